#include "audit/history.h"

#include <math.h>
#include <stdlib.h>

static void keep_worse(double *value, double *bound, double other, double other_bound) {
    bool bounded = *bound > 0 && other_bound > 0;
    if (isnan(*value) || (bounded ? other / other_bound > *value / *bound : other > *value)) {
        *value = other;
        *bound = other_bound;
    }
}

static void merge(wh_sample *sample, const wh_sample *later) {
    sample->iteration = later->iteration;
    sample->t = later->t;
    keep_worse(&sample->gap, &sample->gap_bound, later->gap, later->gap_bound);
    keep_worse(&sample->delta, &sample->delta_bound, later->delta, later->delta_bound);
    for (int claim = 0; claim < WH_CLAIM_COUNT; claim++)
        sample->ratios[claim] = fmaxf(sample->ratios[claim], later->ratios[claim]);
    sample->digits = fminf(sample->digits, later->digits);
}

static bool grow(wh_history *history) {
    if (history->count == WH_HISTORY_SAMPLES) {
        history->count /= 2;
        history->stride *= 2;
        for (size_t i = 0; i < (size_t)history->count; i++) {
            history->samples[i] = history->samples[2 * i];
            merge(&history->samples[i], &history->samples[2 * i + 1]);
        }
    } else if (history->count == history->capacity) {
        int capacity = history->capacity ? 2 * history->capacity : 64;
        wh_sample *samples = realloc(history->samples, (size_t)capacity * sizeof *samples);
        if (!samples)
            return false;
        history->samples = samples;
        history->capacity = capacity;
    }
    return true;
}

bool wh_history_add(wh_history *history, const wh_sample *sample) {
    if (history->stride == 0)
        history->stride = 1;
    if ((sample->iteration - 1) % history->stride != 0)
        merge(&history->samples[history->count - 1], sample);
    else if (grow(history))
        history->samples[history->count++] = *sample;
    else
        return false;
    return true;
}

void wh_history_clear(wh_history *history) {
    free(history->samples);
    *history = (wh_history){0};
}

void wh_history_withdraw_kappa(wh_history *history) {
    for (int i = 0; i < history->count; i++) {
        wh_sample *sample = &history->samples[i];
        sample->gap_bound = sample->delta_bound = NAN;
        for (wh_claim_part part = 0; part < WH_PART_TOTAL; part++)
            if (wh_part(part)->needs_kappa)
                sample->ratios[wh_part(part)->claim] = NAN;
    }
}

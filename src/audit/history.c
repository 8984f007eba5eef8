#include "audit/history.h"

#include <stdlib.h>

static wh_wide wide_of(wh_view view) {
    return view.mp ? wh_wide_from_mpfr(view.mp) : wh_wide_of(view.d ? *view.d : NAN);
}

/* A claim's ratio that a double cannot hold, from the logarithms of those of its parts. */
static wh_wide tiny_ratio(const wh_checked_run *checked, int claim) {
    const wh_claim_table *table = checked->tally.table;
    const wh_findings *findings = &checked->judge.findings;
    double logarithm = -INFINITY;
    for (int part = 0; part < table->part_count; part++)
        if ((int)table->parts[part].claim == claim && table->parts[part].role != WH_PROOF_STEP &&
            fabs(findings->parts[part].ratio) < DBL_MIN &&
            findings->log_ratios[part] < DBL_MIN_10_EXP)
            logarithm = fmax(logarithm, findings->log_ratios[part]);
    return wh_wide_from_log10(logarithm);
}

void wh_sample_take(wh_sample *sample, const wh_checked_run *checked, double digits) {
    const wh_findings *findings = &checked->judge.findings;
    sample->iteration = checked->run.iterations;
    sample->t = wide_of(checked->run.t);
    sample->gap = wide_of(checked->run.gap);
    sample->gap_bound = wh_wide_from_log10(findings->log_gap_bound);
    sample->delta = wh_wide_from_log10(findings->log_delta);
    sample->delta_bound = wh_wide_from_log10(findings->log_delta_bound);
    sample->digits = (float)digits;
    sample->claim_count = checked->tally.table->claim_count;
    for (int claim = 0; claim < sample->claim_count; claim++) {
        double ratio = checked->tally.latest_ratio[claim];
        sample->ratios[claim] =
            ratio >= 0 && ratio < DBL_MIN ? tiny_ratio(checked, claim) : wh_wide_of(ratio);
    }
}

static wh_wide quotient(wh_wide a, wh_wide b) {
    return (wh_wide){a.value / b.value, a.decade - b.decade};
}

static void keep_worse(wh_wide *value, wh_wide *bound, wh_wide other, wh_wide other_bound) {
    bool bounded = bound->value > 0 && other_bound.value > 0;
    if (isnan(value->value) ||
        (bounded ? wh_wide_less(quotient(*value, *bound), quotient(other, other_bound))
                 : wh_wide_less(*value, other))) {
        *value = other;
        *bound = other_bound;
    }
}

void wh_sample_merge(wh_sample *sample, const wh_sample *later) {
    sample->iteration = later->iteration;
    sample->t = later->t;
    keep_worse(&sample->gap, &sample->gap_bound, later->gap, later->gap_bound);
    keep_worse(&sample->delta, &sample->delta_bound, later->delta, later->delta_bound);
    for (int claim = 0; claim < sample->claim_count; claim++)
        if (isnan(sample->ratios[claim].value) ||
            wh_wide_less(sample->ratios[claim], later->ratios[claim]))
            sample->ratios[claim] = later->ratios[claim];
    sample->digits = fminf(sample->digits, later->digits);
}

static bool grow(wh_history *history) {
    if (history->count == WH_HISTORY_SAMPLES) {
        history->count /= 2;
        history->stride *= 2;
        for (size_t i = 0; i < (size_t)history->count; i++) {
            history->samples[i] = history->samples[2 * i];
            wh_sample_merge(&history->samples[i], &history->samples[2 * i + 1]);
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
    if (history->added++ % history->stride != 0)
        wh_sample_merge(&history->samples[history->count - 1], sample);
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

void wh_history_withdraw_kappa(wh_history *history, const wh_claim_table *table) {
    for (int i = 0; i < history->count; i++) {
        wh_sample *sample = &history->samples[i];
        sample->gap_bound = sample->delta_bound = wh_wide_of(NAN);
        for (int part = 0; part < table->part_count; part++)
            if (table->parts[part].needs_kappa)
                sample->ratios[table->parts[part].claim] = wh_wide_of(NAN);
    }
}

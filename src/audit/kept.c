#include "audit/kept.h"

#include "core/memory.h"

#include <stdlib.h>

static whlcp_code make_room(wh_kept *kept, const wh_checked_run *checked, whlcp_error *error) {
    if (kept->count < kept->capacity)
        return WHLCP_OK;
    const wh_run *run = &checked->run;
    long capacity = kept->capacity + kept->capacity / 2 + 16;
    double number = run->x.d ? sizeof(double) : sizeof(mpfr_t) + (double)run->bits / 8;
    double each =
        2 * number * (run->n + 1) + (double)sizeof(wh_margin) * checked->tally.table->claim_count;
    WH_TRY(wh_require_memory((double)capacity * each, "keeping every iterate", error));
    wh_kept_iterate *iterates = realloc(kept->iterates, (size_t)capacity * sizeof *iterates);
    if (!iterates)
        return wh_fail_memory(error);
    kept->iterates = iterates;
    kept->capacity = capacity;
    return WHLCP_OK;
}

static void copy(wh_kept_iterate *iterate, size_t first, wh_view view, int count) {
    bool exists = view.d || view.mp;
    for (int i = 0; i < count; i++) {
        if (iterate->doubles)
            iterate->doubles[first + i] = exists ? wh_view_double(view, i) : NAN;
        else if (exists)
            wh_view_get(iterate->numbers + first + i, view, i);
        else
            mpfr_set_nan(iterate->numbers + first + i);
    }
}

whlcp_code wh_kept_add(wh_kept *kept, const wh_checked_run *checked, const wh_sample *sample,
                       whlcp_error *error) {
    WH_TRY(make_room(kept, checked, error));
    const wh_run *run = &checked->run;
    int claims = checked->tally.table->claim_count;
    size_t count = WH_KEPT_X + 2 * (size_t)run->n;
    wh_kept_iterate *iterate = &kept->iterates[kept->count++];
    *iterate = (wh_kept_iterate){
        .iteration = run->iterations,
        .delta = sample ? sample->delta : wh_wide_of(NAN),
        .doubles = run->x.d ? malloc(count * sizeof(double)) : NULL,
        .numbers = run->x.d ? NULL : wh_vector_new_mp(count, mpfr_get_prec(run->x.mp)),
        .margins = malloc(((size_t)claims + 1) * sizeof(wh_margin))};
    if (!(iterate->doubles || iterate->numbers) || !iterate->margins)
        return wh_fail_memory(error);
    copy(iterate, WH_KEPT_T, run->t, 1);
    copy(iterate, WH_KEPT_GAP, run->gap, 1);
    copy(iterate, WH_KEPT_X, run->x, run->n);
    copy(iterate, WH_KEPT_X + (size_t)run->n, run->s, run->n);
    for (int claim = 0; claim < claims; claim++)
        iterate->margins[claim] =
            sample ? (wh_margin){sample->ratios[claim], checked->tally.latest[claim]}
                   : (wh_margin){wh_wide_of(NAN), WHLCP_NOT_APPLICABLE};
    return WHLCP_OK;
}

void wh_kept_clear(wh_kept *kept) {
    for (long k = 0; k < kept->count; k++) {
        free(kept->iterates[k].doubles);
        wh_vector_free_mp(kept->iterates[k].numbers, 0);
        free(kept->iterates[k].margins);
    }
    free(kept->iterates);
    *kept = (wh_kept){0};
}

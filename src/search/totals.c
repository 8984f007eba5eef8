#include "search/totals.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

double wh_height(const wh_score *score) {
    bool unmeasured = score->first_violation && !(score->worst_ratio >= 1);
    return unmeasured || score->worst_ratio > DBL_MAX ? DBL_MAX
           : isfinite(score->worst_ratio)             ? score->worst_ratio
                                                      : NAN;
}

static void add_counts(long *sum, const long *counts) {
    for (int verdict = 0; verdict < WH_VERDICT_COUNT; verdict++)
        sum[verdict] += counts[verdict];
}

static void offer(wh_totals_cell *cell, double height, long climb, const wh_candidate *candidate) {
    if (isnan(height) || candidate->n == 0)
        return;
    if (cell->closest.n == 0 || height > cell->height ||
        (height == cell->height && climb < cell->climb)) {
        cell->height = height;
        cell->climb = climb;
        cell->closest = *candidate;
    }
}

void wh_totals_record(wh_totals *totals, const wh_candidate_scores *scores,
                      const wh_candidate *candidate, wh_variant variant, long climb) {
    wh_totals_cell *cells =
        totals->cells[variant + (candidate->edge != WH_NO_EDGE ? WH_SEARCH_VARIANTS : 0)];
    totals->runs++;
    totals->iterations += scores->iterations;
    for (int part = 0; part < scores->table->part_count; part++) {
        const wh_score *score = &scores->parts[part];
        wh_claim claim = scores->table->parts[part].claim;
        /* Most runs are cut short on purpose, and so are no test of a count. */
        if (score->reasons[WH_RUN_CUT_SHORT])
            continue;
        add_counts(cells[part].counts, score->counts);
        offer(&cells[part], wh_height(score), climb, candidate);
        if (part == 0 || scores->table->parts[part - 1].claim != claim)
            add_counts(totals->claims[claim], scores->claims[claim].counts);
    }
}

long wh_totals_count(const wh_totals *totals, wh_claim_part part, bool from_edge,
                     whlcp_verdict verdict) {
    long count = 0;
    for (int column = 0; column < WH_SEARCH_COLUMNS; column++)
        if (wh_is_edge_column(column) == from_edge)
            count += totals->cells[column][part].counts[verdict];
    return count;
}

static whlcp_code check_apart(const wh_totals *totals, wh_climb_range range, whlcp_error *error) {
    for (size_t k = 0; k < totals->range_count; k++) {
        wh_climb_range other = totals->done[k];
        if (other.first < range.end && range.first < other.end)
            return wh_fail_input(error, "climb %ld would be counted twice",
                                 other.first > range.first ? other.first : range.first);
    }
    return WHLCP_OK;
}

static whlcp_code reserve(wh_totals *totals, size_t more, whlcp_error *error) {
    wh_climb_range *done = realloc(totals->done, (totals->range_count + more + 1) * sizeof *done);
    totals->done = done ? done : totals->done;
    return done ? WHLCP_OK : wh_fail_memory(error);
}

static void insert(wh_totals *totals, wh_climb_range range) {
    wh_climb_range *done = totals->done;
    size_t place = totals->range_count, kept = 0;
    for (; place > 0 && done[place - 1].first > range.first; place--)
        done[place] = done[place - 1];
    done[place] = range;
    for (size_t k = 1; k <= totals->range_count; k++) {
        if (done[kept].end == done[k].first)
            done[kept].end = done[k].end;
        else
            done[++kept] = done[k];
    }
    totals->range_count = kept + 1;
}

whlcp_code wh_totals_mark(wh_totals *totals, wh_climb_range range, whlcp_error *error) {
    WH_TRY(check_apart(totals, range, error));
    WH_TRY(reserve(totals, 1, error));
    insert(totals, range);
    return WHLCP_OK;
}

whlcp_code wh_totals_add(wh_totals *sum, const wh_totals *part, whlcp_error *error) {
    for (size_t k = 0; k < part->range_count; k++)
        WH_TRY(check_apart(sum, part->done[k], error));
    WH_TRY(reserve(sum, part->range_count, error));
    for (size_t k = 0; k < part->range_count; k++)
        insert(sum, part->done[k]);
    sum->runs += part->runs;
    sum->iterations += part->iterations;
    for (int claim = 0; claim < WH_MOST_CLAIMS; claim++)
        add_counts(sum->claims[claim], part->claims[claim]);
    for (int column = 0; column < WH_SEARCH_COLUMNS; column++) {
        for (int k = 0; k < WH_MOST_PARTS; k++) {
            const wh_totals_cell *cell = &part->cells[column][k];
            add_counts(sum->cells[column][k].counts, cell->counts);
            offer(&sum->cells[column][k], cell->height, cell->climb, &cell->closest);
        }
    }
    return WHLCP_OK;
}

long wh_totals_next(const wh_totals *totals, long climb) {
    for (size_t k = 0; k < totals->range_count; k++)
        if (totals->done[k].first <= climb && climb < totals->done[k].end)
            return totals->done[k].end;
    return climb;
}

long wh_totals_climbs(const wh_totals *totals) {
    long count = 0;
    for (size_t k = 0; k < totals->range_count; k++)
        count += totals->done[k].end - totals->done[k].first;
    return count;
}

void wh_totals_free(wh_totals *totals) {
    if (totals)
        free(totals->done);
    free(totals);
}

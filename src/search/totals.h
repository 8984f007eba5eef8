/* What some climbs have found. Adding totals is commutative and associative, so the order in
 * which threads and shards deliver them does not matter. */
#ifndef WH_SEARCH_TOTALS_H
#define WH_SEARCH_TOTALS_H

#include "search/candidate.h"

enum { WH_SEARCH_VARIANTS = WH_REPAIRED + 1 };

/* One part of a claim, under one variant. */
typedef struct {
    long counts[WH_VERDICT_COUNT];
    double height; /* the largest wh_height; it means nothing while closest.n is 0 */
    long climb;    /* the first that reached it */
    wh_candidate closest;
} wh_totals_cell;

/* Climbs first .. end - 1 */
typedef struct {
    long first, end;
} wh_climb_range;

/* Starts as all zero. */
typedef struct {
    long runs, iterations;
    long claims[WH_CLAIM_COUNT][WH_VERDICT_COUNT];
    wh_totals_cell cells[WH_SEARCH_VARIANTS][WH_PART_TOTAL];
    wh_climb_range *done; /* increasing, and apart */
    size_t range_count;
} wh_totals;

/* The worst ratio; DBL_MAX for a violation of a bound that is not positive; else NaN for none. */
double wh_height(const wh_score *score);

/* Adds one audited run of a climb. */
void wh_totals_record(wh_totals *totals, const wh_candidate_scores *scores,
                      const wh_candidate *candidate, wh_variant variant, long climb);

/* Marks climbs as done; it is an error if one is already. */
whlcp_code wh_totals_mark(wh_totals *totals, wh_climb_range range, whlcp_error *error);

/* Fails, and changes nothing, if the two have a climb in common. */
whlcp_code wh_totals_add(wh_totals *sum, const wh_totals *part, whlcp_error *error);

/* The first climb from `climb` on that is not done. */
long wh_totals_next(const wh_totals *totals, long climb);
long wh_totals_climbs(const wh_totals *totals);

/* Releases one that was allocated with calloc. */
void wh_totals_free(wh_totals *totals);

#endif

/* What some climbs have found. Adding totals is commutative and associative, so the order in
 * which threads and shards deliver them does not matter. */
#ifndef WH_SEARCH_TOTALS_H
#define WH_SEARCH_TOTALS_H

#include "search/candidate.h"

/* A column holds the runs of a variant from the start or, WH_SEARCH_VARIANTS further on, its single
 * iterations from an edge. */
enum { WH_SEARCH_VARIANTS = WH_GENERAL + 1, WH_SEARCH_COLUMNS = 2 * WH_SEARCH_VARIANTS };

static inline wh_variant wh_column_variant(int column) {
    return (wh_variant)(column % WH_SEARCH_VARIANTS);
}

static inline bool wh_is_edge_column(int column) {
    return column >= WH_SEARCH_VARIANTS;
}

/* One part of a claim, in one column. */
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
    long claims[WH_MOST_CLAIMS][WH_VERDICT_COUNT];
    wh_totals_cell cells[WH_SEARCH_COLUMNS][WH_MOST_PARTS];
    wh_climb_range *done; /* increasing, and apart */
    size_t range_count;
} wh_totals;

/* The worst ratio; DBL_MAX for a violation of a bound that is not positive; else NaN for none. */
double wh_height(const wh_score *score);

/* Adds one audited run of a climb. */
void wh_totals_record(wh_totals *totals, const wh_candidate_scores *scores,
                      const wh_candidate *candidate, wh_variant variant, long climb);

/* A part's verdicts under all variants: from the start, or from an edge. */
long wh_totals_count(const wh_totals *totals, wh_claim_part part, bool from_edge,
                     whlcp_verdict verdict);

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

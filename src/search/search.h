/* The inside of a whlcp_search, for its parts and for reports. */
#ifndef WH_SEARCH_SEARCH_H
#define WH_SEARCH_SEARCH_H

#include "search/campaign.h"
#include "core/run.h"
#include "whlcp/search.h"

/* A candidate, with what its rigorous audit says of one part. */
typedef struct {
    wh_candidate candidate; /* n is 0 where there is none */
    double ratio;           /* NaN where there is none */
    long iteration;         /* of the first violation, or else of the ratio */
    bool violated;
} wh_search_example;

/* Of one part in one column. */
typedef struct {
    wh_search_example closest; /* the largest ratio */
    wh_search_example shrunk;  /* only for a violation of a claim that was aimed at */
    char *file, *command;      /* only where that was confirmed and saved */
} wh_search_conclusion;

struct whlcp_search {
    wh_campaign campaign;
    unsigned given; /* a bit for each wh_campaign_setting that is fixed */
    char *checkpoint, *output;
    long threads;
    double time_limit;
    wh_observer observer;
    bool started, merged, interrupted, concluded;
    wh_totals *totals; /* the counts of verdicts, for each claim and each cell */
    wh_search_conclusion conclusions[WH_SEARCH_COLUMNS][WH_MOST_PARTS];
};

/* checkpoint.c. Reading fills in totals that are all zero, and may give the campaign a method,
 * even on failure. */
whlcp_code wh_checkpoint_write(const char *path, const wh_campaign *campaign,
                               const wh_totals *totals, whlcp_error *error);
whlcp_code wh_checkpoint_read(wh_campaign *campaign, wh_totals *totals, const char *path,
                              whlcp_error *error);

/* workers.c: does the climbs that are left, and keeps the checkpoint up to date. */
whlcp_code wh_search_work(whlcp_search *search, whlcp_error *error);

/* shrink.c: simplifies a candidate for as long as it still violates the target. */
whlcp_code wh_search_shrink(wh_candidate *candidate, wh_search_target target, whlcp_error *error);

/* conclude.c */
whlcp_code wh_search_conclude(whlcp_search *search, whlcp_error *error);
void wh_search_clear_conclusions(whlcp_search *search);

#endif

/* A candidate as a problem, and its audit. */
#ifndef WH_SEARCH_CANDIDATE_H
#define WH_SEARCH_CANDIDATE_H

#include "audit/audit.h"
#include "search/genome.h"

/* Removes one index. */
void wh_candidate_drop(wh_candidate *candidate, int index);

/* The settings that differ from the audit's defaults. */
typedef struct {
    int count;
    struct {
        const char *name;
        char value[32 * (WH_SEARCH_MAX_N + 2)];
    } items[7];
} wh_candidate_options;

void wh_candidate_get_options(wh_candidate_options *options, const wh_candidate *candidate,
                              wh_variant variant);

/* Adds the problem, in the native format. */
whlcp_code wh_candidate_add_problem(wh_json *json, const char *key, const wh_candidate *candidate,
                                    whlcp_error *error);
/* The same as the text of a file. Free `text` even on failure. */
whlcp_code wh_candidate_problem_text(char **text, const wh_candidate *candidate,
                                     whlcp_error *error);

typedef struct {
    wh_score parts[WH_PART_TOTAL], claims[WH_CLAIM_COUNT];
    long iterations;
} wh_candidate_scores;

/* A rigorous audit reads the problem back from the text that would be saved. */
whlcp_code wh_candidate_audit(wh_candidate_scores *scores, const wh_candidate *candidate,
                              wh_variant variant, bool rigorous, whlcp_error *error);

#endif

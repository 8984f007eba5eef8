/* A candidate as a problem, and its audit. */
#ifndef WH_SEARCH_CANDIDATE_H
#define WH_SEARCH_CANDIDATE_H

#include "audit/audit.h"
#include "method/method.h"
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
    const wh_claim_table *table;
    wh_score parts[WH_MOST_PARTS], claims[WH_MOST_CLAIMS];
    long iterations;                 /* of a method, the passes of all its loops */
    bool is_refused;                 /* by a method's requires */
    int deviations[WH_SEARCH_MAX_N]; /* as they were used */
} wh_candidate_scores;

/* A method takes the place of the first variant. */
typedef struct {
    wh_claim_part part;
    wh_variant variant;
    const whlcp_method *method; /* or NULL */
} wh_search_target;

static inline const wh_claim_table *wh_claims_of(const whlcp_method *method) {
    return method ? method->algorithm.claims : wh_paper_claims();
}

static inline bool wh_target_is_count(wh_search_target target) {
    const wh_claim_table *table = wh_claims_of(target.method);
    return wh_table_is_count(table, (int)table->parts[target.part].claim);
}

typedef enum {
    WH_QUICK_AUDIT,
    WH_FITTING_AUDIT, /* the same, but it shrinks a method's perturbation to within the invariants */
    WH_RIGOROUS_AUDIT /* it reads the problem back from the text that would be saved */
} wh_audit_kind;

whlcp_code wh_candidate_audit(wh_candidate_scores *scores, const wh_candidate *candidate,
                              wh_search_target target, wh_audit_kind kind, whlcp_error *error);

#endif

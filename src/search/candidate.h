/* A point of the search: a problem and the settings of its audit, all as integers. The problem is
 *
 *     s = Mx + q,   M = diag(1 + scale) (LL' + U - U'),   x0 = e,   s0 = 1 + level + excess,
 *
 * with w = 1 + level, or w = 0. So x0 s0 >= w, and M is a P*(kappa) matrix for
 * 1 + 4 kappa = max (1 + scale) / min (1 + scale), whatever the integers are. */
#ifndef WH_SEARCH_CANDIDATE_H
#define WH_SEARCH_CANDIDATE_H

#include "audit/audit.h"

enum {
    WH_SEARCH_MAX_N = 8,
    WH_SEARCH_MAX_Q = 12,
    WH_SEARCH_MAX_ITERATIONS = 3000,
    WH_SEARCH_MAX_DIGITS = 10,
    WH_GENE_UNIT = 1000000, /* the genes, and theta, count millionths */
    WH_GENE_LIMIT = 1000000000
};

/* Row i of the genes holds these three, which are not negative, and then row i of L + U, where L
 * has the diagonal. */
enum { WH_GENE_SCALE, WH_GENE_LEVEL, WH_GENE_EXCESS, WH_GENE_MATRIX };

typedef struct {
    int n, q;
    int theta;  /* 0 for the theory's */
    int digits; /* eps = 10^-digits */
    int iterations;
    int zero_weights; /* 0 or 1 */
    int genes[WH_SEARCH_MAX_N][WH_GENE_MATRIX + WH_SEARCH_MAX_N];
} wh_candidate;

/* Removes one index. */
void wh_candidate_drop(wh_candidate *candidate, int index);

/* The settings that differ from the audit's defaults. */
typedef struct {
    int count;
    struct {
        const char *name;
        char value[48];
    } items[6];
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

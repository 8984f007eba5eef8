/* The verdicts of one iteration, and their totals over a run. */
#ifndef WH_AUDIT_TALLY_H
#define WH_AUDIT_TALLY_H

#include "audit/claims.h"
#include "scalar/vector.h"

typedef struct {
    whlcp_verdict verdict;
    wh_reason reason;
    double ratio; /* measured side over bound, if the verdict is held or violated and the ratio
                    * is known to two digits; else NaN */
} wh_finding;

/* What the judge makes of one iteration. The doubles are for plots; NaN where there is none. */
typedef struct {
    wh_finding parts[WH_MOST_PARTS];
    double log_ratios[WH_MOST_PARTS]; /* decimal; needed only where a ratio underflows */
    wh_real_mp *sides;                /* of a violated part p: measured at 2p, bound at 2p + 1 */
    double delta, delta_bound, gap_bound; /* at the new iterate */
    /* Their decimal logarithms. Under `general`, sigma takes the place of delta in these. */
    double log_delta, log_delta_bound, log_gap_bound;
    bool gap_above_eps, gap_within_eps; /* each true only when certain */
    bool kappa_refuted;
    double kappa_needed; /* the least kappa that this iteration's directions allow */
} wh_findings;

typedef struct {
    long counts[WH_VERDICT_COUNT];
    long reasons[WH_REASON_COUNT];
    double worst_ratio; /* NaN until there is one */
    long worst_iteration;
    long first_violation; /* 0 until there is one */
} wh_score;

typedef struct {
    const wh_claim_table *table;
    wh_score *claims, *parts;
    wh_real_mp *sides;                    /* of each part's first violation, laid out as above */
    whlcp_verdict latest[WH_MOST_CLAIMS]; /* of the iteration added last */
    double latest_ratio[WH_MOST_CLAIMS];
} wh_tally;

/* NULL when out of memory; release with wh_vector_free_mp. */
wh_real_mp *wh_sides_new(long bits);

whlcp_code wh_tally_init(wh_tally *tally, const wh_claim_table *table, long bits,
                         whlcp_error *error);
void wh_tally_clear(wh_tally *tally);

/* Adds the findings for every claim that is checked at each iteration. */
void wh_tally_add_iteration(wh_tally *tally, const wh_findings *findings, long iteration);

/* Adds the findings for one claim. */
void wh_tally_add_claim(wh_tally *tally, wh_claim claim, const wh_findings *findings,
                        long iteration);

/* Turns every verdict so far that rested on kappa into "not applicable". */
void wh_tally_withdraw_kappa(wh_tally *tally);

bool wh_tally_violated(const wh_tally *tally);

/* The commonest reason, or WH_NO_REASON. */
wh_reason wh_score_reason(const wh_score *score);

#endif

/* The claims that the audit checks, their parts, and why a part may not apply. */
#ifndef WH_AUDIT_CLAIMS_H
#define WH_AUDIT_CLAIMS_H

#include "step/types.h"
#include "whlcp/audit.h"

#include <stdbool.h>
#include <stdint.h>

enum { WH_VERDICT_COUNT = WHLCP_NOT_APPLICABLE + 1 };

typedef enum {
    WH_LEMMA_3_1,
    WH_LEMMA_3_2,
    WH_COROLLARY_3_3,
    WH_LEMMA_3_4,
    WH_LEMMA_3_5,
    WH_COROLLARY_3_6,
    WH_LEMMA_3_7,
    WH_COROLLARY_3_8,
    WH_LEMMA_3_9,
    WH_LEMMA_3_10,
    WH_LEMMA_3_11,
    WH_LEMMA_3_12,
    WH_LEMMA_3_13,
    WH_THEOREM_3_14,
    WH_THETA,
    WH_TAU,
    WH_REPAIRED_1,
    WH_REPAIRED_2,
    WH_REPAIRED_3,
    WH_REPAIRED_4,
    WH_GENERAL_1,
    WH_GENERAL_2,
    WH_GENERAL_3,
    WH_GENERAL_4,
    WH_CLAIM_COUNT
} wh_claim;

/* In the order of their claims. */
typedef enum {
    WH_3_1_MAX,
    WH_3_1_NORM,
    WH_3_1_SIGMA_PLUS,
    WH_3_1_SIGMA_MINUS,
    WH_3_2_LOWER,
    WH_3_2_UPPER,
    WH_3_3_MAX,
    WH_3_3_NORM,
    WH_3_4_FEASIBLE,
    WH_3_5_MIN,
    WH_3_5_DEFECT,
    WH_3_6_FEASIBLE,
    WH_3_6_MIN,
    WH_3_6_DEFECT,
    WH_3_7_DELTA,
    WH_3_8_DELTA,
    WH_3_8_QUADRATIC,
    WH_3_9_NORM,
    WH_3_9_DOT,
    WH_3_9_SQUARES,
    WH_3_10_FEASIBLE,
    WH_3_11_NEXT_TARGET,
    WH_3_11_PAPER_TARGET,
    WH_3_11_DEFECT,
    WH_3_12_DELTA,
    WH_3_13_GAP,
    WH_3_14_COUNT,
    WH_THETA_FOR_3_10,
    WH_THETA_FOR_3_12,
    WH_TAU_FOR_3_4,
    WH_TAU_FOR_3_10,
    WH_TAU_FOR_3_12,
    WH_REPAIRED_CORRECTOR,
    WH_REPAIRED_PREDICTOR,
    WH_REPAIRED_DELTA,
    WH_REPAIRED_GAP,
    WH_REPAIRED_COUNT,
    WH_GENERAL_CORRECTOR,
    WH_GENERAL_PREDICTOR,
    WH_GENERAL_SIGMA_C,
    WH_GENERAL_SIGMA_P,
    WH_GENERAL_GAP,
    WH_GENERAL_COUNT,
    WH_PART_TOTAL
} wh_claim_part;

/* A violation of any part violates its claim. Otherwise: */
typedef enum {
    WH_STATEMENT, /* the claim holds only if this part does */
    WH_RIDER,     /* the same where this part applies; it has a hypothesis of its own */
    WH_PROOF_STEP /* an inequality inside the proof, which has no other effect */
} wh_role;

typedef struct {
    wh_claim claim;
    wh_role role;
    const char *name;
    const char *measured, *relation, *bound;
    bool needs_kappa;
} wh_part_entry;

const wh_part_entry *wh_part(wh_claim_part part);

/* The claims of an audit: the paper's, which the enumerations above index, or a method file's. */
enum { WH_MOST_CLAIMS = 64, WH_MOST_PARTS = 128 };

typedef struct {
    int claim_count, part_count;
    const char *const *names;
    const wh_part_entry *parts; /* in the order of their claims */
    uint64_t counts;            /* a bit for each claim that is judged once, as the run ends */
} wh_claim_table;

const wh_claim_table *wh_paper_claims(void);

/* The claim of that name, or claim_count. */
int wh_table_find(const wh_claim_table *table, const char *name);

static inline bool wh_table_is_count(const wh_claim_table *table, int claim) {
    return table->counts >> claim & 1;
}

/* The paper's claim of that name, or WH_CLAIM_COUNT. */
wh_claim wh_claim_named(const char *name);

/* Whether the claim is about a whole run, and so has one verdict in all. */
static inline bool wh_is_count_claim(wh_claim claim) {
    return wh_table_is_count(wh_paper_claims(), (int)claim);
}

/* False for the claims of another variant's theorem, which a table need not show. */
static inline bool wh_claim_concerns(wh_claim claim, wh_variant variant) {
    return claim < WH_REPAIRED_1 || variant == (claim < WH_GENERAL_1 ? WH_REPAIRED : WH_GENERAL);
}

/* Where a violation of the part is explained. */
const char *wh_part_explanation(wh_claim_part part);

/* Why a verdict is undecided or not applicable. */
typedef enum {
    WH_NO_REASON,
    /* undecided */
    WH_WITHIN_ROUNDING,
    WH_HYPOTHESIS_WITHIN_ROUNDING,
    WH_NOT_ENCLOSED,
    WH_RUN_CUT_SHORT,
    WH_RUN_TOO_LONG,
    WH_WITHIN_PRINTING,
    WH_BRANCH_IN_DOUBT,
    WH_OUTSIDE_DOMAIN,
    WH_ONLY_AGREES,
    /* not applicable, from here on */
    WH_OTHER_PREDICTOR,
    WH_ONLY_REPAIRED,
    WH_NEEDS_Q_5,
    WH_NEEDS_N_2,
    WH_ZERO_WEIGHT,
    WH_MIXED_WEIGHTS,
    WH_START_BELOW_WEIGHTS,
    WH_NO_KAPPA,
    WH_KAPPA_REFUTED,
    WH_DELTA_TOO_LARGE,
    WH_THETA_TOO_LARGE,
    WH_TAU_TOO_LARGE,
    WH_NEEDS_THEORY,
    WH_STEP_NOT_TAKEN,
    WH_ONLY_GENERAL,
    WH_SIGMA_TOO_LARGE,
    WH_OTHER_PARAMETERS,
    WH_NEEDS_STEP,
    WH_HYPOTHESIS_FAILS,
    WH_REQUIRE_FAILS,
    WH_NOT_REACHED, /* by this iteration of a method file; a tally passes over such a part */
    WH_SINGULAR_SYSTEM,
    WH_REASON_COUNT
} wh_reason;

const char *wh_reason_text(wh_reason reason);

/* "held", "violated", "undecided" or "not_applicable". */
const char *wh_verdict_name(whlcp_verdict verdict);

#endif

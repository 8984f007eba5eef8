/* A hypothesis is the reason why it fails or cannot be decided, or WH_NO_REASON if it holds. */
#ifndef WH_AUDIT_JUDGE_HYPOTHESIS_H
#define WH_AUDIT_JUDGE_HYPOTHESIS_H

#include "audit/claims.h"

/*@ assigns \nothing;
    ensures fails: \result == (hypothesis >= WH_OTHER_PREDICTOR ? 1 : 0); */
static inline bool wh_fails(wh_reason hypothesis) {
    return hypothesis >= WH_OTHER_PREDICTOR;
}

/*@ assigns \nothing;
    ensures reason: \result == (holds != 0 ? WH_NO_REASON : otherwise); */
static inline wh_reason wh_require(bool holds, wh_reason otherwise) {
    return holds ? WH_NO_REASON : otherwise;
}

/* The first that fails; failing that, the first that is undecided. */
/*@ assigns \nothing;
    ensures holds: \result == WH_NO_REASON <==> first == WH_NO_REASON && second == WH_NO_REASON;
    ensures fails: FAILS(\result) <==> FAILS(first) || FAILS(second);
    ensures reason: \result == first || \result == second; */
static inline wh_reason wh_both(wh_reason first, wh_reason second) {
    return wh_fails(first) || (first != WH_NO_REASON && !wh_fails(second)) ? first : second;
}

/* What Lemmas 3.10 to 3.13, Theorem 3.14 and the repaired theorem all assume. */
/*@ assigns \nothing;
    ensures meaning: MEANS(\result, q == 5 && n >= 2); */
static inline wh_reason wh_require_q_and_n(long q, int n) {
    return wh_both(wh_require(q == 5, WH_NEEDS_Q_5), wh_require(n >= 2, WH_NEEDS_N_2));
}

#endif

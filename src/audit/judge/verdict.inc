/* Generic: from two balls to a hypothesis or a verdict. Nothing is decided unless it holds for
 * every point of both. This file and decide_*.inc are proved; proofs/wp/judge.h has the terms of
 * their contracts. */

/* All that a verdict depends on. */
typedef struct {
    const WH_T(iteration) *it; /* only its scalars are read */
    const REAL *number;        /* of exact_step.h */
    /* The hypotheses on the problem: kappa is a bound; also c >= omega, with omega > 0 or omega = 0;
     * also omega > 0. */
    wh_reason kappa, balanced, paper;
    bool has_predictor, zero_weights, tau_from_theory;
    wh_findings *findings;
} WH_T(judging);

#ifdef __FRAMAC__
#include "../../../proofs/wp/judge.h"
#endif

/* Keeps a verdict in the findings, with the two sides for display. decide.inc defines it. */
/*@ requires part: 0 <= part < WH_PART_TOTAL;
    assigns wh_verdicts[part];
    ensures kept: wh_verdicts[part] == verdict; */
static void WH(note)(wh_findings *findings, wh_claim_part part, whlcp_verdict verdict,
                     wh_reason hypothesis, REAL measured, REAL bound);

/*@ assigns \nothing;
    ensures verdict: \result == (BELOW(left, strict, right) ? WHLCP_HELD : WHLCP_VIOLATED); */
static whlcp_verdict WH(weigh)(REAL left, bool strict, REAL right) {
    if (strict ? real_less(left, right) : real_at_most(left, right))
        return WHLCP_HELD;
    return (strict ? real_at_most(right, left) : real_less(right, left)) ? WHLCP_VIOLATED
                                                                         : WHLCP_UNDECIDED;
}

/*@ assigns \nothing;
    ensures reason: \result == (BELOW(left, strict, right) ? WH_NO_REASON : otherwise); */
static wh_reason WH(suppose)(REAL left, bool strict, REAL right, wh_reason otherwise) {
    whlcp_verdict verdict = WH(weigh)(left, strict, right);
    return verdict == WHLCP_UNDECIDED ? WH_HYPOTHESIS_WITHIN_ROUNDING
                                      : wh_require(verdict == WHLCP_HELD, otherwise);
}

/*@ requires part: 0 <= part < WH_PART_TOTAL;
    assigns wh_verdicts[part];
    ensures verdict: wh_verdicts[part] == VERDICT(hypothesis, BELOW(measured, strict, bound)); */
static void WH(rule)(wh_findings *findings, wh_claim_part part, wh_reason hypothesis, REAL measured,
                     bool strict, REAL bound) {
    whlcp_verdict verdict = wh_fails(hypothesis) ? WHLCP_NOT_APPLICABLE : WHLCP_UNDECIDED;
    if (hypothesis == WH_NO_REASON)
        verdict = WH(weigh)(measured, strict, bound);
    WH(note)(findings, part, verdict, hypothesis, measured, bound);
}

/* Given the hypothesis, the part claims that `measured` is at most `bound`. */
/*@ requires part: 0 <= part < WH_PART_TOTAL;
    assigns wh_verdicts[part];
    ensures verdict: wh_verdicts[part] == VERDICT(hypothesis, measured <= bound); */
static void WH(check)(wh_findings *findings, wh_claim_part part, wh_reason hypothesis,
                      REAL measured, REAL bound) {
    WH(rule)(findings, part, hypothesis, measured, false, bound);
}

/* It claims that a step stops short of the boundary. */
/*@ requires part: 0 <= part < WH_PART_TOTAL;
    assigns wh_verdicts[part];
    ensures verdict: wh_verdicts[part] == VERDICT(hypothesis, fraction < 1); */
static void WH(check_inside)(wh_findings *findings, wh_claim_part part, wh_reason hypothesis,
                             REAL fraction) {
    real_local(one, fraction);
    real_set_int(one, 1);
    WH(rule)(findings, part, hypothesis, fraction, true, one);
    real_release(one);
}

/* Whether a direction, whose sums over I+ and I- are `plus` and `minus`, certainly breaks (2.5). */
/*@ assigns \nothing;
    ensures eq_2_5: \result != 0 <==> (1 + 4 * kappa) * plus + minus < 0; */
static bool WH(breaks_kappa)(REAL plus, REAL minus, REAL kappa) {
    real_local(gain, plus);
    real_local(loss, plus);
    WH(big_k)(&gain, kappa);
    real_mul(gain, gain, plus);
    real_neg(loss, minus);
    bool breaks = real_less(gain, loss);
    real_release(gain);
    real_release(loss);
    return breaks;
}

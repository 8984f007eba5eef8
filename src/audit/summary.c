#include "audit/summary.h"

#include "audit/audit.h"
#include "audit/judge/hypothesis.h"
#include "scalar/setting.h"

#include <string.h>

/* The first reason for which the claim did not apply, besides that there was no step to judge. */
static wh_reason objection_to(const wh_score *score) {
    for (wh_reason reason = WH_NO_REASON; reason < WH_REASON_COUNT; reason++)
        if (wh_fails(reason) && reason != WH_STEP_NOT_TAKEN && reason != WH_NEEDS_STEP &&
            score->reasons[reason] > 0)
            return reason;
    return WH_NO_REASON;
}

/* Theorem 3.14 is its count. The other two also cover a smaller theta, without a count. */
static wh_reason objection_to_theorem(const wh_checked_run *checked) {
    wh_variant variant = checked->premises->settings->variant;
    /* With a proved kappa it is singular only by rounding. */
    if (checked->run.status == WHLCP_SINGULAR && !checked->refuted_at &&
        checked->premises->kappa_state == WH_KAPPA_ASSUMED)
        return WH_SINGULAR_SYSTEM;
    const wh_score *claims = checked->tally.claims;
    wh_reason count = objection_to(&claims[wh_part(wh_count_part(variant))->claim]);
    if (!WH_AIMS_AT_OMEGA(variant) || (count != WH_NO_REASON && count != WH_NEEDS_THEORY))
        return count;
    const wh_score *gap = &claims[variant == WH_GENERAL ? WH_GENERAL_3 : WH_REPAIRED_3];
    wh_reason reason = objection_to(gap);
    return reason != WH_NO_REASON                                      ? reason
           : gap->counts[WHLCP_HELD] + gap->counts[WHLCP_VIOLATED] > 0 ? WH_NO_REASON
                                                                       : count;
}

static bool any_claim_had(const wh_tally *tally, wh_reason reason) {
    for (int claim = 0; claim < tally->table->claim_count; claim++)
        if (tally->claims[claim].reasons[reason] > 0)
            return true;
    return false;
}

static whlcp_verdict weigh_allowance(const wh_checked_run *checked, wh_reason objection) {
    const wh_rounding_tally *rounding = &checked->judge.rounding_tally;
    const long *counts = rounding->counts;
    const wh_audit_settings *settings = checked->premises->settings;
    /* Only rounding can take a run from the start out of the neighbourhood. */
    if (settings->variant != WH_GENERAL || checked->algorithm || settings->step_from ||
        (objection != WH_NO_REASON && objection != WH_SIGMA_TOO_LARGE))
        return WHLCP_NOT_APPLICABLE;
    if (counts[WHLCP_VIOLATED] > 0)
        return WHLCP_VIOLATED;
    if (counts[WHLCP_HELD] + counts[WHLCP_UNDECIDED] == 0)
        return WHLCP_NOT_APPLICABLE;
    bool in_doubt = objection != WH_NO_REASON || counts[WHLCP_HELD] < checked->run.iterations ||
                    counts[WHLCP_NOT_APPLICABLE] > 0 ||
                    checked->tally.claims[WH_GENERAL_3].reasons[WH_HYPOTHESIS_WITHIN_ROUNDING] > 0;
    return in_doubt ? WHLCP_UNDECIDED : WHLCP_HELD;
}

/* Each further bit halves the rounding error. The allowance shrinks with t, and so with the gap that a
 * run has yet to close, which the last adaptive step may overshoot a thousandfold. */
static double bits_missing_to_the_end(const wh_checked_run *checked) {
    const wh_rounding_tally *rounding = &checked->judge.rounding_tally;
    const wh_audit_settings *settings = checked->premises->settings;
    MPFR_DECL_INIT(left, 64);
    wh_view_get(left, checked->run.gap, 0);
    mpfr_div_q(left, left, settings->eps, MPFR_RNDN);
    double to_come = mpfr_regular_p(left) ? fmax(0, (double)mpfr_get_exp(left)) : 0;
    return fmax(0, rounding->largest_log2_share) + to_come + (settings->theta_adaptive ? 10 : 0);
}

static long bits_needed(const wh_checked_run *checked, const wh_summary *summary) {
    enum { SPARE_BITS = 8, ROUND_TO = 16, WANTED_BITS = 53 };
    double missing = NAN;
    const wh_run *run = &checked->run;
    bool ran_out =
        !checked->algorithm &&
        (run->status == WHLCP_PRECISION_EXHAUSTED ||
         (run->status == WHLCP_SINGULAR && checked->premises->kappa_state == WH_KAPPA_PROVED));
    if (summary->allowance == WHLCP_VIOLATED)
        missing = bits_missing_to_the_end(checked);
    else if (ran_out) /* for a cause that gives no measure, so at least twice the bits */
        missing = fmax(bits_missing_to_the_end(checked), (double)run->bits);
    if (summary->lost_digits)
        missing = fmax(missing, log2(fmin(run->drift.relative_error, 1e300)) + WANTED_BITS);
    if (isnan(missing))
        return 0;
    missing = isinf(missing) ? (double)run->bits : missing;
    return ROUND_TO * (long)ceil(((double)run->bits + missing + SPARE_BITS) / ROUND_TO);
}

static void advise(wh_summary *summary, bool applies, const char *option) {
    size_t length = strlen(summary->advice);
    if (applies)
        snprintf(summary->advice + length, sizeof summary->advice - length, "%s%s",
                 length ? " " : "", option);
}

static void give_advice(wh_summary *summary, const wh_checked_run *checked) {
    const wh_audit_settings *settings = checked->premises->settings;
    if (summary->objection != WH_NO_REASON && !checked->algorithm && !checked->is_foreign &&
        checked->run.status != WHLCP_NOT_SUFFICIENT && summary->objection != WH_SINGULAR_SYSTEM) {
        advise(summary, settings->variant != WH_GENERAL, "--variant general");
        advise(summary, !settings->theta_from_theory, "--theta adaptive");
        advise(summary,
               settings->kappa_setting != WH_KAPPA_LEARN &&
                   (checked->refuted_at || checked->premises->kappa_state == WH_KAPPA_UNKNOWN),
               "--kappa learn");
    }
    char precision[40];
    snprintf(precision, sizeof precision, "--precision %ld", summary->bits_needed);
    advise(summary, summary->bits_needed > 0 && summary->bits_needed <= WH_MAX_BITS, precision);
    const wh_tally *tally = &checked->tally;
    bool for_rounding = any_claim_had(tally, WH_WITHIN_ROUNDING) ||
                        any_claim_had(tally, WH_HYPOTHESIS_WITHIN_ROUNDING) ||
                        any_claim_had(tally, WH_NOT_ENCLOSED) ||
                        summary->allowance == WHLCP_UNDECIDED;
    advise(summary,
           checked->run.status == WHLCP_MAX_ITERATIONS && !checked->is_foreign &&
               any_claim_had(tally, WH_RUN_CUT_SHORT),
           *summary->advice ? "with a larger --max-iter" : "a larger --max-iter");
    advise(summary, for_rounding && settings->no_recheck && !settings->rigorous,
           "without --no-recheck");
}

wh_summary wh_summarise(const wh_checked_run *checked) {
    const wh_tally *tally = &checked->tally;
    wh_variant variant = checked->premises->settings->variant;
    wh_summary summary = {.theorem = checked->algorithm       ? "The method's analysis"
                                     : variant == WH_GENERAL  ? "The general theorem"
                                     : variant == WH_REPAIRED ? "The repaired theorem"
                                                              : "Theorem 3.14"};
    for (int claim = 0; claim < tally->table->claim_count; claim++)
        for (int verdict = 0; verdict < WH_VERDICT_COUNT; verdict++)
            summary.totals[verdict] += tally->claims[claim].counts[verdict];
    summary.objection = !checked->algorithm   ? objection_to_theorem(checked)
                        : checked->refuted_at ? WH_KAPPA_REFUTED
                        : any_claim_had(tally, WH_NO_KAPPA)
                            ? WH_NO_KAPPA
                            : wh_require(!any_claim_had(tally, WH_REQUIRE_FAILS), WH_REQUIRE_FAILS);
    bool assumed = checked->premises->kappa_state == WH_KAPPA_ASSUMED;
    summary.conditional = assumed && summary.objection == WH_NO_REASON;
    summary.allowance = weigh_allowance(checked, summary.objection);
    summary.covered = summary.allowance == WHLCP_HELD && !assumed;
    summary.lost_digits = wh_run_lost_digits(&checked->run);
    summary.bits_needed = bits_needed(checked, &summary);
    give_advice(&summary, checked);
    return summary;
}

long whlcp_audit_total(const whlcp_audit *audit, whlcp_verdict verdict) {
    if ((unsigned)verdict >= WH_VERDICT_COUNT)
        return -1;
    return audit->stage == WH_AUDIT_FINISHED ? wh_summarise(&audit->checked).totals[verdict] : 0;
}

int whlcp_audit_theorem_applied(const whlcp_audit *audit) {
    return audit->stage == WH_AUDIT_FINISHED &&
           wh_summarise(&audit->checked).objection == WH_NO_REASON;
}

int whlcp_audit_covers_rounding(const whlcp_audit *audit) {
    return audit->stage == WH_AUDIT_FINISHED && wh_summarise(&audit->checked).covered;
}

#include "audit/checked_run.h"

#include "audit/judge/hypothesis.h"
#include "scalar/setting.h"

#include <limits.h>

whlcp_code wh_checked_run_init(wh_checked_run *checked, const wh_premises *premises, long bits,
                               whlcp_error *error) {
    *checked = (wh_checked_run){.premises = premises};
    checked->algorithm = premises->settings->algorithm;
    WH_TRY(wh_tally_init(&checked->tally, wh_settings_claims(premises->settings),
                         bits ? bits : WH_DOUBLE_BITS, error));
    if (checked->algorithm)
        return checked->algorithm->init(checked, bits, error);
    WH_TRY(wh_run_init(&checked->run, premises, bits, error));
    return wh_judge_init(&checked->judge, premises, &checked->run, error);
}

void wh_checked_run_clear(wh_checked_run *checked) {
    if (checked->algorithm)
        checked->algorithm->clear(checked);
    checked->algorithm = NULL;
    wh_judge_clear(&checked->judge);
    wh_tally_clear(&checked->tally);
    wh_run_clear(&checked->run);
}

long wh_promised_count(const wh_premises *premises) {
    wh_variant variant = premises->settings->variant;
    return variant == WH_GENERAL    ? premises->general_count
           : variant == WH_REPAIRED ? premises->repaired_count
                                    : premises->paper_count;
}

wh_claim_part wh_count_part(wh_variant variant) {
    return variant == WH_GENERAL    ? WH_GENERAL_COUNT
           : variant == WH_REPAIRED ? WH_REPAIRED_COUNT
                                    : WH_3_14_COUNT;
}

wh_reason wh_count_hypothesis(const wh_checked_run *checked, wh_claim_part part) {
    const wh_premises *premises = checked->premises;
    const wh_audit_settings *settings = premises->settings;
    if (part != wh_count_part(settings->variant))
        return part == WH_GENERAL_COUNT    ? WH_ONLY_GENERAL
               : part == WH_REPAIRED_COUNT ? WH_ONLY_REPAIRED
                                           : WH_OTHER_PREDICTOR;
    bool is_general = part == WH_GENERAL_COUNT;
    wh_reason given = is_general
                          ? wh_premises_need_kappa(premises)
                          : wh_both(wh_require_q_and_n(settings->q, checked->run.n),
                                    wh_premises_objection(premises, part == WH_REPAIRED_COUNT));
    given = wh_both(given, wh_require(!checked->refuted_at, WH_KAPPA_REFUTED));
    return wh_both(
        given, wh_require(settings->theta_from_theory && (is_general || settings->tau_from_theory),
                          WH_NEEDS_THEORY));
}

/* t has been rounded three times in each iteration, and the gap is about proportional to it.
 * Is the gap further from eps, on either side, than that can explain? */
static bool beyond_drift_of_t(const wh_checked_run *checked) {
    MPFR_DECL_INIT(ratio, 64);
    wh_view_get(ratio, checked->run.gap, 0);
    mpfr_div_q(ratio, ratio, checked->premises->settings->eps, MPFR_RNDN);
    return fabs(mpfr_get_d(ratio, MPFR_RNDN) - 1) >
           ldexp(16 * (double)checked->run.iterations, (int)-checked->run.bits);
}

whlcp_code wh_checked_run_step(wh_checked_run *checked, whlcp_error *error) {
    if (checked->algorithm)
        return checked->algorithm->step(checked, error);
    wh_run *run = &checked->run;
    const wh_findings *findings = &checked->judge.findings;
    wh_run_attempt(run);
    long iteration = run->record.iteration, promised = wh_promised_count(checked->premises);
    if (run->record.outcome != WH_CORRECTOR_SINGULAR) {
        WH_TRY(wh_judge_iteration(&checked->judge, &run->record, error));
        if (findings->kappa_refuted && !checked->refuted_at) {
            checked->refuted_at = iteration;
            wh_tally_withdraw_kappa(&checked->tally);
        }
        checked->kappa_needed = fmax(checked->kappa_needed, findings->kappa_needed);
        wh_tally_add_iteration(&checked->tally, findings, iteration);
    }
    bool counted =
        wh_count_hypothesis(checked, wh_count_part(checked->premises->settings->variant)) ==
        WH_NO_REASON;
    WH_TRY(wh_run_conclude(run, counted ? promised + (promised < LONG_MAX) : 0, error));
    if (run->status == WHLCP_SOLVED)
        WH_TRY(wh_checked_run_check_drift(checked, error));
    if (run->iterations == promised && iteration == promised)
        checked->count_exceeded = findings->gap_above_eps && beyond_drift_of_t(checked);
    return WHLCP_OK;
}

/* The iterations that the run took, or that it would at least have taken. */
static long iterations_needed(const wh_run *run) {
    return run->iterations + (run->status != WHLCP_SOLVED);
}

static wh_finding count_finding(const wh_checked_run *checked, long promised) {
    const wh_run *run = &checked->run;
    double ratio = (double)iterations_needed(run) / (double)promised;
    if (checked->count_exceeded) {
        if (checked->judge.verifier &&
            !wh_exact_run_exceeds(checked->premises, checked->judge.verifier, promised))
            return (wh_finding){WHLCP_UNDECIDED, WH_RUN_TOO_LONG, NAN};
        return (wh_finding){WHLCP_VIOLATED, WH_NO_REASON, ratio};
    }
    if (run->status != WHLCP_SOLVED && run->iterations < promised)
        return (wh_finding){WHLCP_UNDECIDED, WH_RUN_CUT_SHORT, NAN};
    if (run->iterations <= promised && run->status == WHLCP_SOLVED &&
        (run->iterations == 0 || checked->judge.findings.gap_within_eps) &&
        (run->iterations < promised || beyond_drift_of_t(checked)))
        return (wh_finding){WHLCP_HELD, WH_NO_REASON, ratio};
    return (wh_finding){WHLCP_UNDECIDED, WH_WITHIN_ROUNDING, NAN};
}

static void judge_count(wh_checked_run *checked, wh_claim_part part) {
    wh_findings *findings = &checked->judge.findings;
    long promised = wh_promised_count(checked->premises);
    wh_reason given = wh_count_hypothesis(checked, part);
    wh_finding finding =
        given ? (wh_finding){WHLCP_NOT_APPLICABLE, given, NAN} : count_finding(checked, promised);
    findings->parts[part] = finding;
    mpfr_set_si(&findings->sides[2 * (size_t)part], iterations_needed(&checked->run), MPFR_RNDN);
    mpfr_set_si(&findings->sides[2 * (size_t)part + 1], promised, MPFR_RNDN);
    long iteration = finding.verdict == WHLCP_VIOLATED ? promised + 1 : checked->run.iterations;
    wh_tally_add_claim(&checked->tally, wh_part(part)->claim, findings, iteration);
}

void wh_checked_run_finish(wh_checked_run *checked) {
    if (checked->algorithm) {
        checked->algorithm->finish(checked);
        return;
    }
    judge_count(checked, WH_3_14_COUNT);
    judge_count(checked, WH_REPAIRED_COUNT);
    judge_count(checked, WH_GENERAL_COUNT);
}

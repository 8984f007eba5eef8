#include "audit/trial.h"

#include "audit/judge/hypothesis.h"

#include <limits.h>

whlcp_code wh_trial_init(wh_trial *trial, const wh_premises *premises, long bits,
                         whlcp_error *error) {
    *trial = (wh_trial){.premises = premises};
    WH_TRY(wh_run_init(&trial->run, premises, bits, error));
    WH_TRY(wh_tally_init(&trial->tally, trial->run.bits, error));
    return wh_judge_init(&trial->judge, premises, &trial->run, error);
}

void wh_trial_clear(wh_trial *trial) {
    wh_judge_clear(&trial->judge);
    wh_tally_clear(&trial->tally);
    wh_run_clear(&trial->run);
}

long wh_promised_count(const wh_premises *premises) {
    return premises->settings->variant == WH_REPAIRED ? premises->repaired_count
                                                      : premises->paper_count;
}

static wh_reason count_hypothesis(const wh_trial *trial, bool of_repaired) {
    const wh_audit_settings *settings = trial->premises->settings;
    wh_reason given = wh_require((settings->variant == WH_REPAIRED) == of_repaired,
                                 of_repaired ? WH_ONLY_REPAIRED : WH_OTHER_PREDICTOR);
    given = wh_both(given, wh_require_q_and_n(settings->q, trial->run.n));
    given = wh_both(given, wh_premises_objection(trial->premises, of_repaired));
    given = wh_both(given, wh_require(!trial->refuted_at, WH_KAPPA_REFUTED));
    return wh_both(given, wh_require(settings->theta_from_theory && settings->tau_from_theory,
                                     WH_NEEDS_THEORY));
}

/* t has been rounded three times in each iteration, and the gap is about proportional to it.
 * Is the gap further from eps, on either side, than that can explain? */
static bool beyond_drift_of_t(const wh_trial *trial) {
    MPFR_DECL_INIT(ratio, 64);
    wh_view_get(ratio, trial->run.gap, 0);
    mpfr_div_q(ratio, ratio, trial->premises->settings->eps, MPFR_RNDN);
    return fabs(mpfr_get_d(ratio, MPFR_RNDN) - 1) >
           ldexp(16 * (double)trial->run.iterations, (int)-trial->run.bits);
}

whlcp_code wh_trial_step(wh_trial *trial, whlcp_error *error) {
    wh_run *run = &trial->run;
    const wh_findings *findings = &trial->judge.findings;
    wh_run_attempt(run);
    long iteration = run->record.iteration, promised = wh_promised_count(trial->premises);
    if (run->record.outcome != WH_CORRECTOR_SINGULAR) {
        WH_TRY(wh_judge_iteration(&trial->judge, &run->record, error));
        if (findings->kappa_refuted && !trial->refuted_at) {
            trial->refuted_at = iteration;
            wh_tally_withdraw_kappa(&trial->tally);
        }
        trial->kappa_needed = fmax(trial->kappa_needed, findings->kappa_needed);
        wh_tally_add_iteration(&trial->tally, findings, iteration);
    }
    bool counted =
        count_hypothesis(trial, trial->premises->settings->variant == WH_REPAIRED) == WH_NO_REASON;
    WH_TRY(wh_run_conclude(run, counted ? promised + (promised < LONG_MAX) : 0, error));
    if (run->status == WHLCP_SOLVED)
        WH_TRY(wh_trial_check_drift(trial, error));
    if (run->iterations == promised && iteration == promised)
        trial->count_exceeded = findings->gap_above_eps && beyond_drift_of_t(trial);
    return WHLCP_OK;
}

/* The iterations that the run took, or that it would at least have taken. */
static long iterations_needed(const wh_run *run) {
    return run->iterations + (run->status != WHLCP_SOLVED);
}

static wh_finding count_finding(const wh_trial *trial, long promised) {
    const wh_run *run = &trial->run;
    double ratio = (double)iterations_needed(run) / (double)promised;
    if (trial->count_exceeded) {
        if (trial->judge.verifier &&
            !wh_exact_run_exceeds(trial->premises, trial->judge.verifier, promised))
            return (wh_finding){WHLCP_UNDECIDED, WH_RUN_TOO_LONG, NAN};
        return (wh_finding){WHLCP_VIOLATED, WH_NO_REASON, ratio};
    }
    if (run->status != WHLCP_SOLVED && run->iterations < promised)
        return (wh_finding){WHLCP_UNDECIDED, WH_RUN_CUT_SHORT, NAN};
    if (run->iterations <= promised && run->status == WHLCP_SOLVED &&
        (run->iterations == 0 || trial->judge.findings.gap_within_eps) &&
        (run->iterations < promised || beyond_drift_of_t(trial)))
        return (wh_finding){WHLCP_HELD, WH_NO_REASON, ratio};
    return (wh_finding){WHLCP_UNDECIDED, WH_WITHIN_ROUNDING, NAN};
}

static void judge_count(wh_trial *trial, wh_claim_part part) {
    wh_findings *findings = &trial->judge.findings;
    long promised = wh_promised_count(trial->premises);
    wh_reason given = count_hypothesis(trial, part == WH_REPAIRED_COUNT);
    wh_finding finding =
        given ? (wh_finding){WHLCP_NOT_APPLICABLE, given, NAN} : count_finding(trial, promised);
    findings->parts[part] = finding;
    mpfr_set_si(&findings->sides[2 * (size_t)part], iterations_needed(&trial->run), MPFR_RNDN);
    mpfr_set_si(&findings->sides[2 * (size_t)part + 1], promised, MPFR_RNDN);
    long iteration = finding.verdict == WHLCP_VIOLATED ? promised + 1 : trial->run.iterations;
    wh_tally_add_claim(&trial->tally, wh_part(part)->claim, findings, iteration);
}

void wh_trial_finish(wh_trial *trial) {
    judge_count(trial, WH_3_14_COUNT);
    judge_count(trial, WH_REPAIRED_COUNT);
}

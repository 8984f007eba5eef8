/* The handle, and the loop that drives a checked run, its trace and its comparison. */
#include "audit/audit.h"

#include "audit/compare/trace.h"
#include "audit/step_from.h"
#include "problem/bounds.h"
#include "scalar/setting.h"

#include <stdlib.h>

whlcp_code whlcp_audit_new(whlcp_audit **audit, const whlcp_problem *problem, whlcp_error *error) {
    *audit = NULL;
    if (!problem)
        return wh_fail_input(error, "an audit needs a problem");
    WH_TRY(wh_problem_refuse_bounds(problem, "an audit", error));
    whlcp_audit *made = *audit = calloc(1, sizeof *made);
    if (!made)
        return wh_fail_memory(error);
    made->problem = problem;
    wh_settings_init(&made->settings);
    mpq_init(made->proved_kappa);
    return WHLCP_OK;
}

static void clear_run(whlcp_audit *audit) {
    wh_history_clear(&audit->history);
    wh_kept_clear(&audit->kept);
    wh_foreign_clear(&audit->foreign);
    wh_comparison_clear(&audit->comparison);
    wh_checked_run_clear(&audit->checked);
}

void wh_audit_reset(whlcp_audit *audit) {
    clear_run(audit);
    audit->restarts = audit->abandoned_iterations = 0;
    wh_premises_clear(&audit->premises);
    wh_start_clear(&audit->start);
    audit->stage = WH_AUDIT_NEW;
}

void whlcp_audit_free(whlcp_audit *audit) {
    if (!audit)
        return;
    wh_audit_reset(audit);
    wh_matrix_clear(&audit->arrays.matrix);
    wh_settings_clear(&audit->settings);
    mpq_clear(audit->proved_kappa);
    free(audit);
}

whlcp_code whlcp_audit_set(whlcp_audit *audit, const char *name, const char *value,
                           whlcp_error *error) {
    if (audit->settings.algorithm) /* the results point into what a setting may replace */
        wh_audit_reset(audit);
    WH_TRY(wh_settings_set(&audit->settings, name, value, error));
    wh_audit_reset(audit);
    return WHLCP_OK;
}

void whlcp_audit_set_callback(whlcp_audit *audit, whlcp_callback callback, void *user) {
    audit->observer = (wh_observer){callback, user};
}

void wh_audit_take_algorithm(whlcp_audit *audit, wh_algorithm *algorithm) {
    wh_algorithm *old = audit->settings.algorithm;
    wh_audit_reset(audit);
    if (old && old->release)
        old->release(old);
    audit->settings.algorithm = algorithm;
}

void wh_audit_know_kappa(whlcp_audit *audit, mpq_srcptr kappa) {
    wh_audit_reset(audit);
    mpq_set(audit->proved_kappa, kappa);
    audit->has_proved_kappa = true;
}

/* Opens the saved run to judge or to compare with, if there is one. `start` receives its offer. */
static whlcp_code open_saved(whlcp_audit *audit, mpfr_srcptr *start, whlcp_error *error) {
    wh_audit_settings *settings = &audit->settings;
    WH_TRY(wh_foreign_open(&audit->foreign, settings, &audit->arrays, audit->problem, error));
    WH_TRY(wh_comparison_open(&audit->comparison, settings, &audit->arrays, audit->problem, error));
    wh_saved *saved = audit->foreign.active ? &audit->foreign.saved : &audit->comparison.saved;
    *start = wh_saved_offer_start(saved, settings->start, audit->problem);
    return WHLCP_OK;
}

static whlcp_code begin_run(whlcp_audit *audit, whlcp_error *error) {
    wh_checked_run *checked = &audit->checked;
    WH_TRY(
        wh_checked_run_init(checked, &audit->premises, wh_settings_bits(&audit->settings), error));
    if (audit->settings.step_from)
        return wh_step_from_place(&checked->run, &audit->premises,
                                  audit->foreign.active || audit->comparison.active, error);
    return audit->foreign.active ? wh_foreign_begin(&audit->foreign, checked, error)
                                 : wh_comparison_start(&audit->comparison, checked, error);
}

static whlcp_code prepare(whlcp_audit *audit, whlcp_error *error) {
    const wh_audit_settings *settings = &audit->settings;
    wh_start_request request = {.choice = settings->start,
                                .bits = wh_settings_bits(settings),
                                .eps = settings->eps,
                                .observer = audit->observer};
    if (settings->algorithm)
        WH_TRY(wh_settings_check_algorithm(settings, error));
    if (settings->algorithm && audit->arrays.are_judged)
        return wh_fail_input(error,
                             "given iterates are judged by the paper's claims, not by a method's");
    WH_TRY(open_saved(audit, &request.saved, error));
    if (audit->foreign.saved.bits > (request.bits ? request.bits : WH_DOUBLE_BITS))
        request.bits = audit->foreign.saved.bits;
    if (settings->algorithm && settings->algorithm->start == WH_NEEDS_NO_START &&
        request.choice == WH_START_DEFAULT)
        request.choice = WH_START_GIVEN;
    WH_TRY(wh_start_settle(&audit->start, audit->problem, &request, error));
    WH_TRY(wh_premises_init(&audit->premises, &audit->start.problem, settings,
                            audit->has_proved_kappa ? audit->proved_kappa : NULL, error));
    return begin_run(audit, error);
}

whlcp_code whlcp_audit_prepare(whlcp_audit *audit, whlcp_error *error) {
    if (audit->stage == WH_AUDIT_PREPARED)
        return WHLCP_OK;
    wh_audit_reset(audit);
    whlcp_code code = prepare(audit, error);
    if (code == WHLCP_OK)
        audit->stage = WH_AUDIT_PREPARED;
    else
        wh_audit_reset(audit);
    return code;
}

long whlcp_audit_expected_iterations(const whlcp_audit *audit) {
    if (audit->stage == WH_AUDIT_NEW || audit->foreign.active)
        return 0;
    return audit->settings.step_from ? 1 : audit->premises.expected_iterations;
}

static whlcp_code record_iterate(whlcp_audit *audit, wh_atomic_file *trace, whlcp_error *error) {
    const wh_checked_run *checked = &audit->checked;
    WH_TRY(wh_comparison_follow(&audit->comparison, checked, error));
    wh_sample sample;
    wh_sample_take(&sample, checked, audit->comparison.active ? audit->comparison.digits : NAN);
    if (!wh_history_add(&audit->history, &sample))
        return wh_fail_memory(error);
    if (audit->settings.keep_iterates)
        WH_TRY(wh_kept_add(&audit->kept, checked, &sample, error));
    return trace->stream ? wh_trace_add_iterate(trace, checked, &sample, error) : WHLCP_OK;
}

static whlcp_code iterate(whlcp_audit *audit, wh_atomic_file *trace, whlcp_error *error) {
    wh_checked_run *checked = &audit->checked;
    wh_run *run = &checked->run;
    WH_TRY(audit->foreign.active ? wh_foreign_step(&audit->foreign, checked, error)
                                 : wh_checked_run_step(checked, error));
    /* An attempt may give no iterate, and a method's step may end within an iteration. */
    if (run->iterations >= run->record.iteration)
        WH_TRY(record_iterate(audit, trace, error));
    else if (!wh_checked_run_is_running(checked))
        return WHLCP_OK;
    if (wh_observer_stops(&audit->observer, run->iterations, audit->premises.expected_iterations,
                          wh_view_double(run->gap, 0)) &&
        wh_checked_run_is_running(checked))
        wh_run_stop(run, WHLCP_INTERRUPTED, "%s", "");
    return WHLCP_OK;
}

static whlcp_code record_start(whlcp_audit *audit, wh_atomic_file *trace, whlcp_error *error) {
    if (audit->settings.trace)
        WH_TRY(wh_trace_start(trace, audit->settings.trace, &audit->checked, &audit->start, error));
    if (audit->settings.keep_iterates)
        WH_TRY(wh_kept_add(&audit->kept, &audit->checked, NULL, error));
    return wh_comparison_follow(&audit->comparison, &audit->checked, error);
}

/* Whether to start again with a larger kappa. Ends the run if none would be of use. */
static bool learns_kappa(whlcp_audit *audit) {
    const double hopeless = 1e100;
    wh_checked_run *checked = &audit->checked;
    if (audit->settings.kappa_setting != WH_KAPPA_LEARN || !checked->refuted_at ||
        checked->run.status == WHLCP_INTERRUPTED)
        return false;
    if (fmax(checked->kappa_needed, wh_rational_get_double(audit->premises.kappa)) < hopeless)
        return true;
    if (isinf(checked->kappa_needed))
        wh_run_stop(&checked->run, WHLCP_NOT_SUFFICIENT,
                    "no kappa covers a Newton direction of iteration %ld", checked->refuted_at);
    else
        wh_run_stop(&checked->run, WHLCP_STALLED, "%s", "the directions need a kappa above 1e100");
    return false;
}

static whlcp_code restart(whlcp_audit *audit, wh_atomic_file *trace, whlcp_error *error) {
    audit->restarts++;
    audit->abandoned_iterations += audit->checked.refuted_at;
    wh_premises_raise_kappa(&audit->premises, audit->checked.kappa_needed);
    wh_atomic_discard(trace);
    clear_run(audit);
    mpfr_srcptr start; /* the run has its start already */
    WH_TRY(open_saved(audit, &start, error));
    return begin_run(audit, error);
}

/* A single iteration has no count to judge, and a state that need not meet the equations. */
static whlcp_code take_one_step(whlcp_audit *audit, wh_atomic_file *trace, whlcp_error *error) {
    WH_TRY(record_start(audit, trace, error));
    WH_TRY(iterate(audit, trace, error));
    if (wh_checked_run_is_running(&audit->checked))
        wh_run_stop(&audit->checked.run, WHLCP_MAX_ITERATIONS, "%s",
                    "one iteration was taken, from the state that counts as the first");
    return WHLCP_OK;
}

static whlcp_code judge_foreign(whlcp_audit *audit, wh_atomic_file *trace, whlcp_error *error) {
    WH_TRY(record_start(audit, trace, error));
    while (wh_checked_run_is_running(&audit->checked))
        WH_TRY(iterate(audit, trace, error));
    wh_foreign_finish(&audit->foreign, &audit->checked);
    return WHLCP_OK;
}

static whlcp_code run_to_end(whlcp_audit *audit, wh_atomic_file *trace, whlcp_error *error) {
    wh_checked_run *checked = &audit->checked;
    WH_TRY(record_start(audit, trace, error));
    while (wh_checked_run_is_running(checked)) {
        WH_TRY(iterate(audit, trace, error));
        if (learns_kappa(audit)) {
            WH_TRY(restart(audit, trace, error));
            WH_TRY(record_start(audit, trace, error));
        }
    }
    if (!checked->algorithm && (audit->settings.variant == WH_GENERAL || audit->problem->m > 0))
        WH_TRY(wh_checked_run_check_drift(checked, error));
    wh_checked_run_finish(checked);
    if (checked->refuted_at)
        wh_history_withdraw_kappa(&audit->history, checked->tally.table);
    WH_TRY(wh_comparison_finish(&audit->comparison, checked, &audit->observer, error));
    return trace->stream ? wh_trace_finish(trace, checked, error) : WHLCP_OK;
}

whlcp_code whlcp_audit_run(whlcp_audit *audit, whlcp_error *error) {
    WH_TRY(whlcp_audit_prepare(audit, error));
    wh_atomic_file trace = {0};
    whlcp_code code = audit->settings.step_from ? take_one_step(audit, &trace, error)
                      : audit->foreign.active   ? judge_foreign(audit, &trace, error)
                                                : run_to_end(audit, &trace, error);
    wh_atomic_discard(&trace);
    if (code == WHLCP_OK)
        audit->stage = WH_AUDIT_FINISHED;
    else
        wh_audit_reset(audit);
    return code;
}

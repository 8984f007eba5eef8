/* The handle, and the loop that drives a checked run, its trace and its comparison. */
#include "audit/audit.h"

#include "audit/compare/trace.h"

#include <stdlib.h>

whlcp_code whlcp_audit_new(whlcp_audit **audit, const whlcp_problem *problem, whlcp_error *error) {
    *audit = NULL;
    if (!problem)
        return wh_fail_input(error, "an audit needs a problem");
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
    wh_comparison_clear(&audit->comparison);
    wh_checked_run_clear(&audit->checked);
}

static void reset(whlcp_audit *audit) {
    clear_run(audit);
    audit->restarts = audit->abandoned_iterations = 0;
    wh_premises_clear(&audit->premises);
    audit->stage = WH_AUDIT_NEW;
}

void whlcp_audit_free(whlcp_audit *audit) {
    if (!audit)
        return;
    reset(audit);
    wh_settings_clear(&audit->settings);
    mpq_clear(audit->proved_kappa);
    free(audit);
}

whlcp_code whlcp_audit_set(whlcp_audit *audit, const char *name, const char *value,
                           whlcp_error *error) {
    WH_TRY(wh_settings_set(&audit->settings, name, value, error));
    reset(audit);
    return WHLCP_OK;
}

void whlcp_audit_set_callback(whlcp_audit *audit, whlcp_callback callback, void *user) {
    audit->observer = (wh_observer){callback, user};
}

void wh_audit_know_kappa(whlcp_audit *audit, mpq_srcptr kappa) {
    reset(audit);
    mpq_set(audit->proved_kappa, kappa);
    audit->has_proved_kappa = true;
}

static whlcp_code begin_run(whlcp_audit *audit, whlcp_error *error) {
    WH_TRY(wh_checked_run_init(&audit->checked, &audit->premises,
                               wh_settings_bits(&audit->settings), error));
    return wh_comparison_start(&audit->comparison, &audit->checked, error);
}

static whlcp_code prepare(whlcp_audit *audit, whlcp_error *error) {
    WH_TRY(wh_comparison_open(&audit->comparison, &audit->settings, audit->problem, error));
    WH_TRY(wh_premises_init(&audit->premises, audit->problem, &audit->settings,
                            audit->has_proved_kappa ? audit->proved_kappa : NULL, error));
    return begin_run(audit, error);
}

whlcp_code whlcp_audit_prepare(whlcp_audit *audit, whlcp_error *error) {
    if (audit->stage == WH_AUDIT_PREPARED)
        return WHLCP_OK;
    reset(audit);
    whlcp_code code = prepare(audit, error);
    if (code == WHLCP_OK)
        audit->stage = WH_AUDIT_PREPARED;
    else
        reset(audit);
    return code;
}

long whlcp_audit_expected_iterations(const whlcp_audit *audit) {
    return audit->stage == WH_AUDIT_NEW ? 0 : audit->premises.expected_iterations;
}

static whlcp_code remember(whlcp_audit *audit, whlcp_error *error) {
    const wh_checked_run *checked = &audit->checked;
    const wh_findings *findings = &checked->judge.findings;
    wh_sample sample = {.iteration = checked->run.iterations,
                        .t = wh_view_double(checked->run.t, 0),
                        .gap = wh_view_double(checked->run.gap, 0),
                        .gap_bound = findings->gap_bound,
                        .delta = findings->delta,
                        .delta_bound = findings->delta_bound,
                        .digits = (float)audit->comparison.digits};
    for (int claim = 0; claim < WH_CLAIM_COUNT; claim++)
        sample.ratios[claim] = (float)checked->tally.latest_ratio[claim];
    return wh_history_add(&audit->history, &sample) ? WHLCP_OK : wh_fail_memory(error);
}

static whlcp_code iterate(whlcp_audit *audit, wh_atomic_file *trace, whlcp_error *error) {
    wh_checked_run *checked = &audit->checked;
    wh_run *run = &checked->run;
    WH_TRY(wh_checked_run_step(checked, error));
    if (run->iterations < run->record.iteration) /* the attempt gave no iterate */
        return WHLCP_OK;
    WH_TRY(wh_comparison_follow(&audit->comparison, checked, error));
    WH_TRY(remember(audit, error));
    if (trace->stream)
        WH_TRY(wh_trace_add_iterate(trace, checked, error));
    if (wh_observer_stops(&audit->observer, run->iterations, audit->premises.expected_iterations,
                          wh_view_double(run->gap, 0)) &&
        wh_checked_run_is_running(checked))
        wh_run_stop(run, WHLCP_INTERRUPTED, "%s", "");
    return WHLCP_OK;
}

static whlcp_code record_start(whlcp_audit *audit, wh_atomic_file *trace, whlcp_error *error) {
    if (audit->settings.trace)
        WH_TRY(wh_trace_start(trace, audit->settings.trace, &audit->checked, error));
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
    WH_TRY(wh_comparison_open(&audit->comparison, &audit->settings, audit->problem, error));
    return begin_run(audit, error);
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
    if (audit->settings.variant == WH_GENERAL || audit->problem->m > 0)
        WH_TRY(wh_checked_run_check_drift(checked, error));
    wh_checked_run_finish(checked);
    if (checked->refuted_at)
        wh_history_withdraw_kappa(&audit->history);
    WH_TRY(wh_comparison_finish(&audit->comparison, checked, &audit->observer, error));
    return trace->stream ? wh_trace_finish(trace, checked, error) : WHLCP_OK;
}

whlcp_code whlcp_audit_run(whlcp_audit *audit, whlcp_error *error) {
    WH_TRY(whlcp_audit_prepare(audit, error));
    wh_atomic_file trace = {0};
    whlcp_code code = run_to_end(audit, &trace, error);
    wh_atomic_discard(&trace);
    if (code == WHLCP_OK)
        audit->stage = WH_AUDIT_FINISHED;
    else
        reset(audit);
    return code;
}

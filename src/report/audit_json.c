/* An audit as JSON; the manual of `whlcp audit` describes the members. */
#include "report/audit_text.h"
#include "report/iterates.h"
#include "report/method_report.h"

#include "handicap/quick.h"

static void optional_double(wh_json *json, const char *key, double value) {
    if (isnan(value))
        wh_json_null(json, key);
    else
        wh_json_double(json, key, value);
}

static void optional_mpq(wh_json *json, const char *key, bool known, mpq_srcptr value) {
    if (known)
        wh_json_mpq(json, key, value);
    else
        wh_json_null(json, key);
}

static void write_score(wh_json *json, const wh_score *score) {
    for (whlcp_verdict verdict = WHLCP_HELD; verdict <= WHLCP_NOT_APPLICABLE; verdict++)
        wh_json_integer(json, wh_verdict_name(verdict), score->counts[verdict]);
    optional_double(json, "worst_ratio", score->worst_ratio);
    wh_json_optional_integer(json, "worst_iteration", score->worst_iteration);
    wh_json_optional_integer(json, "first_violation", score->first_violation);
    wh_json_object(json, "reasons");
    for (wh_reason reason = WH_NO_REASON + 1; reason < WH_REASON_COUNT; reason++)
        if (score->reasons[reason] > 0)
            wh_json_integer(json, wh_reason_text(reason), score->reasons[reason]);
    wh_json_end_object(json);
}

static void write_part(wh_json *json, const wh_checked_run *checked, int part) {
    const wh_tally *tally = &checked->tally;
    const wh_part_entry *entry = &tally->table->parts[part];
    bool is_paper = tally->table == wh_paper_claims();
    char inequality[160];
    snprintf(inequality, sizeof inequality, "%s %s %s", entry->measured, entry->relation,
             entry->bound);
    wh_json_object(json, entry->name);
    wh_json_string(json, "inequality", is_paper ? inequality : entry->measured);
    write_score(json, &tally->parts[part]);
    if (tally->parts[part].first_violation) {
        wh_json_mpfr(json, "measured", &tally->sides[2 * (size_t)part]);
        wh_json_mpfr(json, "bound", &tally->sides[2 * (size_t)part + 1]);
        wh_json_string(json, "see", is_paper ? wh_part_explanation((wh_claim_part)part) : NULL);
    }
    wh_write_method_part(json, checked, part);
    wh_json_end_object(json);
}

static void write_checks(wh_json *json, const wh_checked_run *checked) {
    bool assumed = checked->premises->kappa_state == WH_KAPPA_ASSUMED;
    const wh_claim_table *table = checked->tally.table;
    wh_json_object(json, "checks");
    for (int part = 0; part < table->part_count;) {
        wh_claim claim = table->parts[part].claim;
        wh_json_object(json, table->names[claim]);
        write_score(json, &checked->tally.claims[claim]);
        wh_json_bool(json, "conditional", assumed && table->parts[part].needs_kappa);
        wh_json_object(json, "parts");
        for (; part < table->part_count && table->parts[part].claim == claim; part++)
            write_part(json, checked, part);
        wh_json_end_object(json);
        wh_json_end_object(json);
    }
    wh_json_end_object(json);
}

static void write_run(wh_json *json, const wh_checked_run *checked) {
    const wh_run *run = &checked->run;
    wh_json_string(json, "status", whlcp_status_name(run->status));
    wh_json_string(json, "detail", *run->detail ? run->detail : NULL);
    wh_json_integer(json, "iterations", run->iterations);
    wh_json_view(json, "gap", run->gap);
    if (checked->algorithm)
        wh_json_null(json, "t");
    else
        wh_json_view(json, "t", run->t);
    wh_write_method(json, checked);
    wh_json_string(json, "arithmetic", run->is_double ? "double" : "mpfr");
    wh_json_integer(json, "bits", run->bits);
    wh_json_views(json, "x", run->x, run->n);
    wh_json_views(json, "s", run->s, run->n);
    if (run->y)
        wh_json_mpfrs(json, "y", run->y, (size_t)checked->premises->problem->m);
    wh_write_summary(json, checked);
    write_checks(json, checked);
}

static void write_premises(wh_json *json, const whlcp_audit *audit) {
    const wh_checked_run *checked = &audit->checked;
    static const char *const states[] = {"unknown", "assumed", "proved"};
    const wh_premises *premises = checked->premises;
    wh_json_object(json, "kappa");
    bool trusted =
        premises->kappa_state == WH_KAPPA_PROVED && !wh_handicap_is_checked(premises->kappa_method);
    wh_json_string(json, "state",
                   checked->refuted_at ? "refuted"
                   : trusted           ? "trusted"
                                       : states[premises->kappa_state]);
    optional_mpq(json, "value", premises->kappa_state != WH_KAPPA_UNKNOWN, premises->kappa);
    wh_json_string(json, "method", premises->kappa_method);
    optional_mpq(json, "tilde", premises->has_kappa_tilde, premises->kappa_tilde);
    wh_json_optional_integer(json, "refuted_at", checked->refuted_at);
    wh_json_double(json, "directions_need", checked->kappa_needed);
    if (audit->settings.kappa_setting == WH_KAPPA_LEARN) {
        wh_json_integer(json, "restarts", audit->restarts);
        wh_json_integer(json, "abandoned_iterations", audit->abandoned_iterations);
    }
    wh_json_end_object(json);
    wh_json_object(json, "counts");
    wh_json_optional_integer(json, "paper", premises->paper_count);
    wh_json_optional_integer(json, "corrected", premises->corrected_count);
    wh_json_optional_integer(json, "repaired", premises->repaired_count);
    if (premises->general_count < 0)
        wh_json_null(json, "general");
    else
        wh_json_integer(json, "general", premises->general_count);
    wh_json_integer(json, "expected", premises->expected_iterations);
    wh_json_end_object(json);
    wh_json_double(json, "start_residual", premises->start_residual);
}

static void write_divergence(wh_json *json, const wh_comparison *comparison, int n) {
    if (comparison->diverged_at < 0) {
        wh_json_null(json, "first_divergence");
        return;
    }
    wh_json_object(json, "first_divergence");
    wh_json_integer(json, "iteration", comparison->diverged_at);
    wh_json_string(json, "vector", comparison->diverged_entry < n ? "x" : "s");
    wh_json_integer(json, "component", comparison->diverged_entry % n + 1);
    wh_json_mpfr(json, "value", &comparison->number[WH_OUR_VALUE]);
    wh_json_mpfr(json, "other_value", &comparison->number[WH_OTHER_VALUE]);
    wh_json_end_object(json);
}

static void write_conflicts(wh_json *json, const wh_comparison *comparison,
                            const wh_claim_table *table) {
    wh_json_array(json, "conflicts");
    for (int claim = 0; claim < table->claim_count; claim++) {
        const wh_conflict *conflict = &comparison->conflicts[claim];
        if (conflict->count == 0)
            continue;
        wh_json_object(json, NULL);
        wh_json_string(json, "claim", table->names[claim]);
        wh_json_integer(json, "count", conflict->count);
        wh_json_integer(json, "iteration", conflict->first_iteration);
        wh_json_string(json, "verdict", wh_verdict_name(conflict->ours));
        wh_json_end_object(json);
    }
    wh_json_end_array(json);
}

static void write_digits(wh_json *json, const wh_history *history) {
    wh_json_array(json, "digits");
    for (int i = 0; i < history->count; i++) {
        if (isnan(history->samples[i].digits))
            continue;
        wh_json_object(json, NULL);
        wh_json_integer(json, "iteration", history->samples[i].iteration);
        wh_json_integer(json, "digits", (long)history->samples[i].digits);
        wh_json_end_object(json);
    }
    wh_json_end_array(json);
}

static void write_comparison(wh_json *json, const whlcp_audit *audit) {
    const wh_comparison *comparison = &audit->comparison;
    wh_json_object(json, "comparison");
    wh_json_bool(json, "agree", !wh_comparison_disagrees(comparison));
    wh_json_string(json, "against",
                   !comparison->against_file    ? "double"
                   : comparison->saved.is_trace ? "trace"
                                                : "table");
    wh_json_integer(json, "compared", comparison->compared);
    wh_json_integer(json, "least_digits", (long)comparison->least_digits);
    wh_json_mpfr(json, "tolerance", &comparison->number[WH_TOLERANCE]);
    write_divergence(json, comparison, audit->problem->n);
    wh_json_bool(json, "ends_differ", comparison->ends_differ);
    wh_json_bool(json, "ends_at_edge", comparison->ends_at_edge);
    write_conflicts(json, comparison, audit->checked.tally.table);
    write_digits(json, &audit->history);
    wh_json_object(json, "other");
    if (comparison->against_file) {
        wh_json_string(json, "status",
                       comparison->saved.is_trace ? whlcp_status_name(comparison->other_status)
                                                  : NULL);
        wh_json_integer(json, "iterations", comparison->other_iterations);
    } else {
        write_run(json, &comparison->twin);
    }
    wh_json_end_object(json);
    wh_json_end_object(json);
}

whlcp_code whlcp_audit_json(const whlcp_audit *audit, char **text, whlcp_error *error) {
    *text = NULL;
    WH_TRY(wh_audit_need_results(audit, error));
    wh_json json;
    wh_json_start(&json, true);
    wh_json_object(&json, NULL);
    wh_json_integer(&json, "format", WH_RESULT_FORMAT);
    wh_json_string(&json, "problem", whlcp_problem_name(audit->problem));
    wh_json_integer(&json, "n", audit->problem->n);
    wh_json_object(&json, "settings");
    wh_settings_write(&json, &audit->settings);
    wh_json_end_object(&json);
    wh_json_bool(&json, "rigorous", audit->settings.rigorous);
    wh_start_write(&json, &audit->start);
    wh_write_iterates(&json, audit);
    write_premises(&json, audit);
    write_run(&json, &audit->checked);
    if (audit->comparison.active)
        write_comparison(&json, audit);
    wh_json_end_object(&json);
    return wh_json_finish(&json, text, error);
}

#include "audit/compare/trace.h"

#include <stdlib.h>

static whlcp_code end_line(wh_atomic_file *file, wh_json *json, whlcp_error *error) {
    char *line;
    wh_json_end_object(json);
    WH_TRY(wh_json_finish(json, &line, error));
    bool written = fputs(line, file->stream) >= 0;
    free(line);
    /* After a failed write, committing fails too, and gives the reason. */
    return written ? WHLCP_OK : wh_atomic_commit(file, error);
}

static void start_line(wh_json *json) {
    wh_json_start(json, false);
    wh_json_object(json, NULL);
}

/* The verdicts on either the counts or the other claims; '-' for the rest. */
static void write_verdicts(wh_json *json, const wh_tally *tally, bool of_counts) {
    char letters[WH_MOST_CLAIMS + 1] = {0};
    for (int claim = 0; claim < tally->table->claim_count; claim++)
        letters[claim] = (char)(wh_table_is_count(tally->table, claim) == of_counts
                                    ? WH_VERDICT_LETTERS[tally->latest[claim]]
                                    : '-');
    wh_json_string(json, "verdicts", letters);
}

whlcp_code wh_trace_start(wh_atomic_file *file, const char *path, const wh_checked_run *checked,
                          const wh_start *start, whlcp_error *error) {
    const wh_claim_table *table = checked->tally.table;
    bool is_plain = start->origin == WH_ORIGIN_GIVEN && table == wh_paper_claims();
    WH_TRY(wh_atomic_open(file, path, error));
    wh_json json;
    start_line(&json);
    wh_json_integer(&json, "format", is_plain ? 1 : WH_TRACE_FORMAT);
    wh_json_string(&json, "kind", WH_TRACE_KIND);
    wh_json_string(&json, "problem", whlcp_problem_name(checked->premises->problem));
    wh_json_integer(&json, "n", checked->run.n);
    wh_json_string(&json, "arithmetic", checked->run.is_double ? "double" : "mpfr");
    wh_json_integer(&json, "bits", checked->run.bits);
    wh_json_object(&json, "settings");
    wh_settings_write(&json, checked->premises->settings);
    wh_json_end_object(&json);
    wh_start_write(&json, start);
    wh_json_array(&json, "claims");
    for (int claim = 0; claim < table->claim_count; claim++)
        wh_json_string(&json, NULL, table->names[claim]);
    wh_json_end_array(&json);
    WH_TRY(end_line(file, &json, error));
    return wh_trace_add_iterate(file, checked, NULL, error);
}

static void write_wide(wh_json *json, const char *key, wh_wide value) {
    MPFR_DECL_INIT(number, DBL_MANT_DIG);
    wh_wide_get_mpfr(number, value);
    if (isnan(value.value))
        wh_json_null(json, key);
    else if (value.decade == 0)
        wh_json_double(json, key, value.value);
    else
        wh_json_mpfr(json, key, number);
}

static bool exists(wh_view view) {
    return view.d || view.mp;
}

static void write_direction(wh_json *json, const char *key, const wh_direction_record *direction,
                            int n) {
    wh_json_object(json, key);
    wh_json_views(json, "dx", direction->dx, n);
    wh_json_views(json, "ds", direction->ds, n);
    wh_json_end_object(json);
}

static void write_steps(wh_json *json, const wh_run *run, const wh_sample *sample) {
    const wh_record *record = &run->record;
    if (exists(record->predictor.dx)) {
        write_direction(json, "corrector", &record->corrector, run->n);
        wh_json_views(json, "xc", record->predictor.x, run->n);
        wh_json_views(json, "sc", record->predictor.s, run->n);
        write_direction(json, "predictor", &record->predictor, run->n);
    }
    wh_json_array(json, "margins");
    for (int claim = 0; claim < sample->claim_count; claim++)
        write_wide(json, NULL, sample->ratios[claim]);
    wh_json_end_array(json);
}

whlcp_code wh_trace_add_iterate(wh_atomic_file *file, const wh_checked_run *checked,
                                const wh_sample *sample, whlcp_error *error) {
    const wh_audit_settings *settings = checked->premises->settings;
    const wh_run *run = &checked->run;
    wh_json json;
    start_line(&json);
    wh_json_integer(&json, "iteration", run->iterations);
    if (exists(run->t))
        wh_json_view(&json, "t", run->t);
    wh_json_view(&json, "gap", run->gap);
    if (sample && exists(run->record.theta)) {
        wh_json_view(&json, "theta", run->record.theta);
        write_wide(&json, settings->variant == WH_GENERAL ? "sigma" : "delta", sample->delta);
    }
    if (sample)
        write_verdicts(&json, &checked->tally, false);
    if (sample && settings->trace_steps)
        write_steps(&json, run, sample);
    wh_json_views(&json, "x", run->x, run->n);
    wh_json_views(&json, "s", run->s, run->n);
    return end_line(file, &json, error);
}

whlcp_code wh_trace_finish(wh_atomic_file *file, const wh_checked_run *checked,
                           whlcp_error *error) {
    wh_json json;
    start_line(&json);
    wh_json_string(&json, "status", whlcp_status_name(checked->run.status));
    wh_json_integer(&json, "iterations", checked->run.iterations);
    write_verdicts(&json, &checked->tally, true);
    WH_TRY(end_line(file, &json, error));
    return wh_atomic_commit(file, error);
}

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
    char letters[WH_CLAIM_COUNT + 1] = {0};
    for (wh_claim claim = 0; claim < WH_CLAIM_COUNT; claim++)
        letters[claim] =
            (char)(wh_is_count_claim(claim) == of_counts ? WH_VERDICT_LETTERS[tally->latest[claim]]
                                                         : '-');
    wh_json_string(json, "verdicts", letters);
}

whlcp_code wh_trace_start(wh_atomic_file *file, const char *path, const wh_checked_run *checked,
                          whlcp_error *error) {
    WH_TRY(wh_atomic_open(file, path, error));
    wh_json json;
    start_line(&json);
    wh_json_integer(&json, "format", WH_TRACE_FORMAT);
    wh_json_string(&json, "kind", WH_TRACE_KIND);
    wh_json_string(&json, "problem", whlcp_problem_name(checked->premises->problem));
    wh_json_integer(&json, "n", checked->run.n);
    wh_json_string(&json, "arithmetic", checked->run.is_double ? "double" : "mpfr");
    wh_json_integer(&json, "bits", checked->run.bits);
    wh_json_object(&json, "settings");
    wh_settings_write(&json, checked->premises->settings);
    wh_json_end_object(&json);
    wh_json_array(&json, "claims");
    for (int claim = 0; claim < WH_CLAIM_COUNT; claim++)
        wh_json_string(&json, NULL, whlcp_claim_name(claim));
    wh_json_end_array(&json);
    WH_TRY(end_line(file, &json, error));
    return wh_trace_add_iterate(file, checked, error);
}

whlcp_code wh_trace_add_iterate(wh_atomic_file *file, const wh_checked_run *checked,
                                whlcp_error *error) {
    const wh_run *run = &checked->run;
    wh_json json;
    start_line(&json);
    wh_json_integer(&json, "iteration", run->iterations);
    wh_json_view(&json, "t", run->t);
    wh_json_view(&json, "gap", run->gap);
    if (run->iterations > 0) {
        wh_json_view(&json, "theta", run->record.theta);
        wh_json_double(&json, "delta", checked->judge.findings.delta);
        write_verdicts(&json, &checked->tally, false);
    }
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

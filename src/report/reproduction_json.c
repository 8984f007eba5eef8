#include "report/reproduction.h"

static void add_real(wh_json *json, const char *key, double value) {
    if (isnan(value))
        wh_json_null(json, key);
    else
        wh_json_double(json, key, value);
}

static void add_cell(wh_json *json, const wh_cell *cell) {
    wh_cell_summary summary = wh_cell_summarise(cell);
    wh_json_object(json, NULL);
    wh_json_integer(json, "n", cell->n);
    wh_json_string(json, "s0", cell->s0);
    wh_json_string(json, "theta", cell->theta);
    wh_json_integer(json, "q", cell->q);
    add_real(json, "paper", cell->paper.iterations);
    add_real(json, "ours", summary.ours);
    add_real(json, "least", summary.least);
    add_real(json, "most", summary.most);
    wh_json_integer(json, "seeds", cell->seeds);
    wh_json_integer(json, "solved", summary.solved);
    if (cell->seeds > 0)
        wh_json_bool(json, "matches", summary.matches);
    else
        wh_json_null(json, "matches");
    add_real(json, "paper_seconds", cell->paper.seconds);
    add_real(json, "seconds", summary.seconds);
    wh_json_end_object(json);
}

static void add_runs(wh_json *json, const wh_study *study) {
    wh_run_counts counts = wh_study_count(study);
    wh_json_object(json, "runs");
    wh_json_integer(json, "full", counts.full);
    wh_json_integer(json, "wanted", counts.wanted);
    wh_json_integer(json, "done", counts.done);
    wh_json_integer(json, "resumed", study->resumed);
    wh_json_end_object(json);
    wh_text scope = {0};
    wh_describe_scope(&scope, study);
    wh_json_string(json, "left_out", scope.data);
    json->text.failed |= scope.failed;
    wh_text_clear(&scope);
}

static void add_results(wh_json *json, const wh_reproduction *reproduction) {
    const wh_study *study = &reproduction->study;
    wh_json_object(json, "findings");
    for (int k = 0; k < reproduction->statement_count; k++) {
        const wh_statement *statement = &reproduction->statements[k];
        wh_json_object(json, statement->name);
        wh_json_string(json, "title", statement->title);
        wh_json_string(json, "verdict", wh_agreement_name(statement->agreement));
        wh_json_string(json, "text", statement->text.data);
        wh_json_end_object(json);
    }
    wh_json_end_object(json);
    wh_json_object(json, "tables");
    for (wh_experiment_id id = 0; id < WH_EXPERIMENT_COUNT; id++) {
        wh_json_array(json, wh_experiment_get(id)->name);
        for (int c = study->first[id]; c < study->first[id + 1]; c++)
            add_cell(json, &study->cells[c]);
        wh_json_end_array(json);
    }
    wh_json_end_object(json);
}

whlcp_code wh_reproduction_json(const wh_reproduction *reproduction, const wh_page *page,
                                const char *path, char **text, whlcp_error *error) {
    wh_json json;
    wh_json_start(&json, false);
    wh_json_object(&json, NULL);
    wh_json_integer(&json, "format", WH_RESULT_FORMAT);
    wh_json_string(&json, "status", page ? "complete" : "interrupted");
    add_runs(&json, &reproduction->study);
    if (page) {
        wh_json_string(&json, "page", path);
        wh_json_integer(&json, "plots_missing", page->undrawn);
        add_results(&json, reproduction);
    }
    wh_json_end_object(&json);
    return wh_json_finish(&json, text, error);
}

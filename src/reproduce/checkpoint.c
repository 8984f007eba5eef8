/* The runs that are done, as JSON. Each names its own cell, so their order does not matter. */
#include "reproduce/study.h"

#include "io/json_reader.h"

#include <stdlib.h>
#include <string.h>

enum { FORMAT = 1 };
static const char KIND[] = "whlcp reproduce checkpoint";
static const long LARGEST = 1000000000000;

static void add_run(wh_json *json, const wh_cell *cell, int seed) {
    const wh_outcome *outcome = &cell->outcomes[seed - 1];
    wh_json_object(json, NULL);
    wh_json_string(json, "table", cell->experiment->name);
    wh_json_integer(json, "n", cell->n);
    wh_json_string(json, "s0", cell->s0);
    wh_json_string(json, "theta", cell->theta);
    wh_json_integer(json, "q", cell->q);
    wh_json_integer(json, "seed", seed);
    wh_json_string(json, "status", whlcp_status_name(outcome->status));
    wh_json_integer(json, "iterations", outcome->iterations);
    wh_json_integer(json, "microseconds", lround(1e6 * outcome->seconds));
    wh_json_end_object(json);
}

whlcp_code wh_study_save(const wh_study *study, const char *path, whlcp_error *error) {
    wh_json json;
    wh_json_start(&json, false);
    wh_json_object(&json, NULL);
    wh_json_integer(&json, "format", FORMAT);
    wh_json_string(&json, "kind", KIND);
    wh_json_array(&json, "runs");
    for (int c = 0; c < wh_study_cells(study); c++)
        for (int seed = 1; seed <= WH_MOST_SEEDS; seed++)
            if (study->cells[c].outcomes[seed - 1].status != WHLCP_NOT_RUN)
                add_run(&json, &study->cells[c], seed);
    wh_json_end_array(&json);
    wh_json_end_object(&json);
    return wh_json_save(&json, path, error);
}

static whlcp_code find_cell(wh_cell **found, wh_study *study, const wh_json_value *run,
                            whlcp_error *error) {
    const wh_json_value *table, *s0, *theta;
    long n, q;
    WH_TRY(wh_json_need(&table, run, "table", WH_JSON_STRING, error));
    WH_TRY(wh_json_need(&s0, run, "s0", WH_JSON_STRING, error));
    WH_TRY(wh_json_need(&theta, run, "theta", WH_JSON_STRING, error));
    WH_TRY(wh_json_need_integer(&n, run, "n", 1, LARGEST, error));
    WH_TRY(wh_json_need_integer(&q, run, "q", 1, LARGEST, error));
    for (wh_cell *cell = study->cells; cell < study->cells + wh_study_cells(study); cell++)
        if (cell->n == n && cell->q == q && strcmp(cell->experiment->name, table->text) == 0 &&
            strcmp(cell->s0, s0->text) == 0 && strcmp(cell->theta, theta->text) == 0) {
            *found = cell;
            return WHLCP_OK;
        }
    return wh_fail_input(error, "no table has such a cell");
}

static whlcp_code read_status(whlcp_status *status, const wh_json_value *run, whlcp_error *error) {
    const wh_json_value *name;
    WH_TRY(wh_json_need(&name, run, "status", WH_JSON_STRING, error));
    for (*status = WHLCP_SOLVED; *status <= WHLCP_MAX_ITERATIONS; ++*status)
        if (strcmp(name->text, whlcp_status_name(*status)) == 0)
            return WHLCP_OK;
    return wh_fail_input(error, "\"%.40s\" is not the status of a finished run", name->text);
}

static whlcp_code read_run(wh_study *study, const wh_json_value *run, whlcp_error *error) {
    wh_cell *cell;
    wh_outcome outcome;
    long seed, microseconds;
    WH_TRY(find_cell(&cell, study, run, error));
    WH_TRY(wh_json_need_integer(&seed, run, "seed", 1, WH_MOST_SEEDS, error));
    WH_TRY(read_status(&outcome.status, run, error));
    WH_TRY(wh_json_need_integer(&outcome.iterations, run, "iterations", 0, 1000000, error));
    WH_TRY(wh_json_need_integer(&microseconds, run, "microseconds", 0, LARGEST, error));
    if (cell->outcomes[seed - 1].status != WHLCP_NOT_RUN)
        return wh_fail_input(error, "it repeats an earlier run");
    outcome.seconds = 1e-6 * (double)microseconds;
    cell->outcomes[seed - 1] = outcome;
    return WHLCP_OK;
}

static whlcp_code read_runs(wh_study *study, const wh_json_value *root, whlcp_error *error) {
    const wh_json_value *kind = wh_json_member(root, "kind"), *runs;
    if (!kind || kind->kind != WH_JSON_STRING || strcmp(kind->text, KIND) != 0)
        return wh_fail_input(error, "this is not a checkpoint of whlcp reproduce");
    WH_TRY(wh_json_check_format(root, FORMAT, error));
    WH_TRY(wh_json_need(&runs, root, "runs", WH_JSON_ARRAY, error));
    for (size_t k = 0; k < runs->count; k++) {
        whlcp_code code = read_run(study, &runs->items[k], error);
        if (code != WHLCP_OK) {
            wh_error_prefix(error, "run %zu", k + 1);
            return code;
        }
    }
    study->resumed = wh_study_count(study).done;
    return WHLCP_OK;
}

whlcp_code wh_study_load(wh_study *study, const char *path, whlcp_error *error) {
    wh_json_value root;
    WH_TRY(wh_json_read_file(&root, path, error));
    whlcp_code code = read_runs(study, &root, error);
    if (code != WHLCP_OK)
        wh_error_prefix(error, "%s", path);
    wh_json_value_clear(&root);
    return code;
}

/* The file that holds a campaign and its totals. The format also fixes what each climb does: format 1
 * had no edges and no `general`, and is read as a campaign without them. Format 3 is
 * format 2 with the text of a method, and is written only then. */
#include "search/search.h"

#include "scalar/setting.h"
#include "io/json_reader.h"

#include <stdlib.h>
#include <string.h>

enum {
    FORMAT = 2,
    METHOD_FORMAT = 3,
    HEADER = 6,
    EDGE_HEADER = 2,
    MOST_NUMBERS = HEADER + WH_SEARCH_MAX_N * (WH_GENE_MATRIX + WH_SEARCH_MAX_N)
};
enum { MOST_RANGES = 10000 };
static const char KIND[] = "search checkpoint";
/* Far above any campaign, and such that the counts of all shards still add up. */
static const long MAX_COUNT = 100000000000000;

static void write_numbers(wh_json *json, const char *key, const long *numbers, size_t count) {
    wh_json_array(json, key);
    for (size_t k = 0; k < count; k++)
        wh_json_integer(json, NULL, numbers[k]);
    wh_json_end_array(json);
}

static void write_candidate(wh_json *json, const wh_candidate *x) {
    long numbers[MOST_NUMBERS] = {x->n, x->q, x->theta, x->digits, x->iterations, x->weights};
    size_t count = HEADER;
    for (int i = 0; i < x->n; i++)
        for (int k = 0; k < WH_GENE_MATRIX + x->n; k++)
            numbers[count++] = x->genes[i][k];
    write_numbers(json, "candidate", numbers, count);
    if (x->edge == WH_NO_EDGE)
        return;
    long state[EDGE_HEADER + WH_SEARCH_MAX_N] = {x->edge, x->t};
    for (int i = 0; i < x->n; i++)
        state[EDGE_HEADER + i] = x->deviations[i];
    write_numbers(json, "edge", state, EDGE_HEADER + (size_t)x->n);
}

typedef struct {
    char text[2 * WH_NAME_SIZE + 20];
} cell_key;

static cell_key key_of(const wh_campaign *campaign, int column, int part) {
    cell_key key;
    snprintf(key.text, sizeof key.text, "%s %s %s%s", wh_campaign_claim_name(campaign, part),
             wh_campaign_claims(campaign)->parts[part].name,
             wh_campaign_variant_name(campaign, column), wh_is_edge_column(column) ? " edge" : "");
    return key;
}

static void write_cells(wh_json *json, const wh_campaign *campaign, const wh_totals *totals) {
    wh_json_object(json, "cells");
    for (int column = 0; column < WH_SEARCH_COLUMNS; column++) {
        for (int part = 0; part < wh_campaign_claims(campaign)->part_count; part++) {
            const wh_totals_cell *cell = &totals->cells[column][part];
            static const long nothing[WH_VERDICT_COUNT] = {0};
            if (memcmp(cell->counts, nothing, sizeof nothing) == 0)
                continue;
            cell_key key = key_of(campaign, column, part);
            wh_json_object(json, key.text);
            write_numbers(json, "counts", cell->counts, WH_VERDICT_COUNT);
            if (cell->closest.n > 0) {
                wh_json_double(json, "height", cell->height);
                wh_json_integer(json, "climb", cell->climb);
                write_candidate(json, &cell->closest);
            }
            wh_json_end_object(json);
        }
    }
    wh_json_end_object(json);
}

static void write_method(wh_json *json, const whlcp_method *method) {
    if (!method)
        return;
    wh_json_object(json, "method");
    wh_json_string(json, "file", method->file);
    wh_json_string(json, "text", method->text);
    wh_json_string(json, "overrides", method->overrides);
    wh_json_end_object(json);
}

whlcp_code wh_checkpoint_write(const char *path, const wh_campaign *campaign,
                               const wh_totals *totals, whlcp_error *error) {
    wh_json json;
    wh_json_start(&json, false);
    wh_json_object(&json, NULL);
    wh_json_integer(&json, "format", campaign->method ? METHOD_FORMAT : FORMAT);
    wh_json_string(&json, "kind", KIND);
    write_method(&json, campaign->method);
    wh_campaign_write(&json, "campaign", campaign);
    wh_json_array(&json, "done");
    for (size_t k = 0; k < totals->range_count; k++)
        write_numbers(&json, NULL, (long[]){totals->done[k].first, totals->done[k].end}, 2);
    wh_json_end_array(&json);
    wh_json_integer(&json, "runs", totals->runs);
    wh_json_integer(&json, "iterations", totals->iterations);
    wh_json_object(&json, "claims");
    for (int claim = 0; claim < wh_campaign_claims(campaign)->claim_count; claim++)
        write_numbers(&json, wh_campaign_claims(campaign)->names[claim], totals->claims[claim],
                      WH_VERDICT_COUNT);
    wh_json_end_object(&json);
    write_cells(&json, campaign, totals);
    wh_json_end_object(&json);
    return wh_json_save(&json, path, error);
}

static whlcp_code read_numbers(long *numbers, size_t count, const wh_json_value *array,
                               const char *name, long low, long high, whlcp_error *error) {
    if (!array || array->kind != WH_JSON_ARRAY || array->count != count)
        return wh_fail_input(error, "%s must be a list of %zu integers", name, count);
    for (size_t k = 0; k < count; k++) {
        const char *text = array->items[k].text;
        WH_TRY(wh_setting_integer(&numbers[k], name, text ? text : "", low, high, error));
    }
    return WHLCP_OK;
}

static whlcp_code read_candidate(wh_candidate *x, const wh_json_value *array, wh_variant variant,
                                 bool is_for_method, whlcp_error *error) {
    long v[MOST_NUMBERS] = {0};
    int n = 1;
    while (n < WH_SEARCH_MAX_N &&
           array->count > (size_t)HEADER + (size_t)n * (size_t)(WH_GENE_MATRIX + n))
        n++;
    int width = WH_GENE_MATRIX + n;
    WH_TRY(read_numbers(v, (size_t)HEADER + (size_t)n * (size_t)width, array, "candidate",
                        -WH_GENE_LIMIT, WH_GENE_LIMIT, error));
    const long lows[HEADER] = {
        n, is_for_method ? 5 : 1, variant == WH_GENERAL ? WH_ADAPTIVE_THETA : 0, 1, 1, 0};
    const long highs[HEADER] = {n,
                                is_for_method ? 5 : WH_SEARCH_MAX_Q,
                                is_for_method ? 0 : WH_GENE_UNIT - 1,
                                WH_SEARCH_MAX_DIGITS,
                                WH_SEARCH_MAX_ITERATIONS,
                                variant == WH_GENERAL || is_for_method ? WH_ANY_WEIGHTS
                                                                       : variant == WH_REPAIRED};
    *x = (wh_candidate){.n = n,
                        .q = (int)v[1],
                        .theta = (int)v[2],
                        .digits = (int)v[3],
                        .iterations = (int)v[4],
                        .weights = (wh_weight_rule)v[5],
                        .is_for_method = is_for_method};
    bool valid = true;
    for (int k = 0; k < HEADER; k++)
        valid = valid && v[k] >= lows[k] && v[k] <= highs[k];
    for (int k = 0; k < n * width; k++) {
        x->genes[k / width][k % width] = (int)v[HEADER + k];
        valid = valid && (k % width >= WH_GENE_MATRIX || v[HEADER + k] >= 0);
    }
    return valid ? WHLCP_OK : wh_fail_input(error, "the candidate has an entry out of range");
}

static whlcp_code read_edge(wh_candidate *x, const wh_json_value *array, whlcp_error *error) {
    long v[EDGE_HEADER + WH_SEARCH_MAX_N] = {0};
    WH_TRY(read_numbers(v, EDGE_HEADER + (size_t)x->n, array, "edge", -WH_GENE_LIMIT, WH_GENE_LIMIT,
                        error));
    bool valid = x->is_for_method
                     ? v[0] == WH_INVARIANT_EDGE && v[1] <= WH_SEARCH_MAX_PASS
                     : v[0] > WH_NO_EDGE && v[0] <= WH_PATH_EDGE && v[1] <= WH_GENE_UNIT;
    if (!valid || v[1] < 1)
        return wh_fail_input(error, "the edge has an entry out of range");
    x->edge = (wh_edge)v[0];
    x->t = (int)v[1];
    for (int i = 0; i < x->n; i++)
        x->deviations[i] = (int)v[EDGE_HEADER + i];
    return WHLCP_OK;
}

static whlcp_code read_cell(wh_totals_cell *cell, const wh_json_value *object, int column,
                            bool is_for_method, whlcp_error *error) {
    const wh_json_value *candidate = wh_json_member(object, "candidate"), *height = NULL;
    WH_TRY(read_numbers(cell->counts, WH_VERDICT_COUNT, wh_json_member(object, "counts"), "counts",
                        0, MAX_COUNT, error));
    if (!candidate)
        return WHLCP_OK;
    WH_TRY(wh_json_need_integer(&cell->climb, object, "climb", 0, MAX_COUNT, error));
    WH_TRY(wh_json_need(&height, object, "height", WH_JSON_STRING, error));
    wh_exact value = {0};
    WH_TRY(wh_exact_parse(&value, height->text, strlen(height->text), error));
    cell->height = wh_exact_get_double(&value);
    wh_exact_clear(&value);
    if (!isfinite(cell->height))
        return wh_fail_input(error, "the height is out of range");
    WH_TRY(
        read_candidate(&cell->closest, candidate, wh_column_variant(column), is_for_method, error));
    return wh_is_edge_column(column)
               ? read_edge(&cell->closest, wh_json_member(object, "edge"), error)
               : WHLCP_OK;
}

static whlcp_code read_cells(const wh_campaign *campaign, wh_totals *totals,
                             const wh_json_value *cells, whlcp_error *error) {
    size_t known = 0;
    for (int column = 0; column < WH_SEARCH_COLUMNS; column++) {
        if ((int)wh_column_variant(column) >= wh_campaign_variants(campaign))
            continue;
        for (int part = 0; part < wh_campaign_claims(campaign)->part_count; part++) {
            cell_key key = key_of(campaign, column, part);
            const wh_json_value *object = wh_json_member(cells, key.text);
            known += object != NULL;
            if (object && read_cell(&totals->cells[column][part], object, column,
                                    campaign->method != NULL, error)) {
                wh_error_prefix(error, "%s", key.text);
                return WHLCP_ERROR_INPUT;
            }
        }
    }
    return known == cells->count
               ? WHLCP_OK
               : wh_fail_input(error, "it has a claim that this version does not know");
}

static whlcp_code read_progress(wh_campaign *campaign, wh_totals *totals, const wh_json_value *root,
                                whlcp_error *error) {
    const wh_json_value *settings = NULL, *member = NULL;
    WH_TRY(wh_json_need(&settings, root, "campaign", WH_JSON_OBJECT, error));
    campaign->no_edge = true;
    for (wh_campaign_setting setting = 0; setting < WH_CAMPAIGN_SETTINGS; setting++) {
        if (setting == WH_CAMPAIGN_NO_EDGE && !wh_json_member(settings, wh_campaign_name(setting)))
            continue;
        WH_TRY(wh_json_need(&member, settings, wh_campaign_name(setting), WH_JSON_STRING, error));
        WH_TRY(wh_campaign_set(campaign, setting, member->text, error));
    }
    WH_TRY(wh_json_need(&member, root, "done", WH_JSON_ARRAY, error));
    wh_climb_range own = wh_campaign_range(campaign);
    for (size_t k = 0; k < member->count; k++) {
        long ends[2] = {0, 0};
        WH_TRY(read_numbers(ends, 2, &member->items[k], "done", own.first, own.end, error));
        if (ends[0] >= ends[1] || k >= MOST_RANGES)
            return wh_fail_input(error, "done has an empty range, or over %d", MOST_RANGES);
        WH_TRY(wh_totals_mark(totals, (wh_climb_range){ends[0], ends[1]}, error));
    }
    return WHLCP_OK;
}

static whlcp_code read_method(wh_campaign *campaign, const wh_json_value *object,
                              whlcp_error *error) {
    const wh_json_value *file = NULL, *text = NULL, *overrides = NULL;
    whlcp_method *method = NULL;
    if (!object)
        return WHLCP_OK;
    WH_TRY(wh_json_need(&file, object, "file", WH_JSON_STRING, error));
    WH_TRY(wh_json_need(&text, object, "text", WH_JSON_STRING, error));
    WH_TRY(wh_json_need(&overrides, object, "overrides", WH_JSON_STRING, error));
    WH_TRY(wh_method_new(&method, file->text, text->text, overrides->text, error));
    wh_campaign_take_method(campaign, method);
    return WHLCP_OK;
}

static whlcp_code read_root(wh_campaign *campaign, wh_totals *totals, const wh_json_value *root,
                            whlcp_error *error) {
    const wh_json_value *member = wh_json_member(root, "kind");
    if (!member || !member->text || strcmp(member->text, KIND) != 0)
        return wh_fail_input(error, "this is not a file that a search wrote as its checkpoint");
    WH_TRY(wh_json_check_format(root, METHOD_FORMAT, error));
    WH_TRY(read_method(campaign, wh_json_member(root, "method"), error));
    WH_TRY(read_progress(campaign, totals, root, error));
    WH_TRY(wh_json_need_integer(&totals->runs, root, "runs", 0, MAX_COUNT, error));
    WH_TRY(wh_json_need_integer(&totals->iterations, root, "iterations", 0, MAX_COUNT, error));
    WH_TRY(wh_json_need(&member, root, "claims", WH_JSON_OBJECT, error));
    for (int claim = 0; claim < wh_campaign_claims(campaign)->claim_count; claim++) {
        const char *name = wh_campaign_claims(campaign)->names[claim];
        if (!campaign->method && claim > WH_REPAIRED_4 &&
            !wh_json_member(member, name)) /* not in format 1 */
            continue;
        WH_TRY(read_numbers(totals->claims[claim], WH_VERDICT_COUNT, wh_json_member(member, name),
                            name, 0, MAX_COUNT, error));
    }
    WH_TRY(wh_json_need(&member, root, "cells", WH_JSON_OBJECT, error));
    return read_cells(campaign, totals, member, error);
}

whlcp_code wh_checkpoint_read(wh_campaign *campaign, wh_totals *totals, const char *path,
                              whlcp_error *error) {
    wh_json_value root;
    WH_TRY(wh_json_read_file(&root, path, error));
    whlcp_code code = read_root(campaign, totals, &root, error);
    if (code != WHLCP_OK)
        wh_error_prefix(error, "%s", path);
    wh_json_value_clear(&root);
    return code;
}

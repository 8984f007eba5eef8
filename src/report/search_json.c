#include "search/search.h"

#include <stdlib.h>

static void add_counts(wh_json *json, const long *counts) {
    for (int verdict = 0; verdict < WH_VERDICT_COUNT; verdict++)
        wh_json_integer(json, wh_verdict_name((whlcp_verdict)verdict), counts[verdict]);
}

static void add_ratio(wh_json *json, const char *key, double ratio) {
    if (isfinite(ratio))
        wh_json_double(json, key, ratio);
    else
        wh_json_null(json, key);
}

/* Adds members to an open object. */
static whlcp_code add_example(wh_json *json, const wh_search_example *example, wh_variant variant,
                              whlcp_error *error) {
    wh_candidate_options options;
    wh_candidate_get_options(&options, &example->candidate, variant);
    add_ratio(json, "ratio", example->ratio);
    wh_json_integer(json, "iteration", example->iteration);
    wh_json_object(json, "options");
    for (int k = 0; k < options.count; k++)
        wh_json_string(json, options.items[k].name, options.items[k].value);
    wh_json_end_object(json);
    return wh_candidate_add_problem(json, "problem", &example->candidate, error);
}

static void open_cell(wh_json *json, const whlcp_search *search, wh_claim_part part, int column) {
    wh_json_object(json, NULL);
    wh_json_string(json, "claim", wh_campaign_claim_name(&search->campaign, (int)part));
    wh_json_string(json, "part", wh_campaign_claims(&search->campaign)->parts[part].name);
    wh_json_string(json, "variant", wh_campaign_variant_name(&search->campaign, column));
    wh_json_string(json, "from", wh_is_edge_column(column) ? "edge" : "start");
}

static whlcp_code add_parts(wh_json *json, const whlcp_search *search, wh_claim claim,
                            bool from_edge, double *worst, whlcp_error *error) {
    wh_json_array(json, from_edge ? "edge_parts" : "parts");
    for (int cell = 0; cell < wh_campaign_claims(&search->campaign)->part_count * WH_SEARCH_COLUMNS;
         cell++) {
        wh_claim_part part = (wh_claim_part)(cell / WH_SEARCH_COLUMNS);
        int column = cell % WH_SEARCH_COLUMNS;
        const wh_search_example *closest = &search->conclusions[column][part].closest;
        if (wh_campaign_claims(&search->campaign)->parts[part].claim != claim ||
            wh_is_edge_column(column) != from_edge || closest->candidate.n == 0)
            continue;
        if (wh_campaign_claims(&search->campaign)->parts[part].role != WH_PROOF_STEP)
            *worst = fmax(*worst, closest->ratio);
        open_cell(json, search, part, column);
        add_counts(json, search->totals->cells[column][part].counts);
        WH_TRY(add_example(json, closest, wh_column_variant(column), error));
        wh_json_end_object(json);
    }
    wh_json_end_array(json);
    return WHLCP_OK;
}

static whlcp_code add_claim(wh_json *json, const whlcp_search *search, wh_claim claim,
                            whlcp_error *error) {
    double worst = NAN;
    wh_json_object(json, wh_campaign_claims(&search->campaign)->names[claim]);
    add_counts(json, search->totals->claims[claim]);
    WH_TRY(add_parts(json, search, claim, false, &worst, error));
    WH_TRY(add_parts(json, search, claim, true, &worst, error));
    add_ratio(json, "worst_ratio", worst);
    wh_json_end_object(json);
    return WHLCP_OK;
}

static whlcp_code add_violations(wh_json *json, const whlcp_search *search, whlcp_error *error) {
    wh_json_array(json, "violations");
    for (wh_claim_part part = 0; (int)part < wh_campaign_claims(&search->campaign)->part_count;
         part++) {
        for (int column = 0; column < WH_SEARCH_COLUMNS; column++) {
            const wh_search_conclusion *conclusion = &search->conclusions[column][part];
            if (conclusion->shrunk.candidate.n == 0)
                continue;
            open_cell(json, search, part, column);
            wh_json_bool(json, "confirmed", conclusion->shrunk.violated);
            wh_json_string(json, "file", conclusion->file);
            wh_json_string(json, "command", conclusion->command);
            WH_TRY(add_example(json, &conclusion->shrunk, wh_column_variant(column), error));
            wh_json_end_object(json);
        }
    }
    wh_json_end_array(json);
    return WHLCP_OK;
}

static whlcp_code add_result(wh_json *json, const whlcp_search *search, whlcp_error *error) {
    wh_json_object(json, NULL);
    wh_json_integer(json, "format", WH_RESULT_FORMAT);
    wh_json_string(json, "status",
                   whlcp_search_is_complete(search) ? "complete"
                   : search->interrupted            ? "interrupted"
                                                    : "partial");
    wh_campaign_write(json, "campaign", &search->campaign);
    wh_json_integer(json, "climbs", wh_totals_climbs(search->totals));
    wh_json_integer(json, "runs", search->totals->runs);
    wh_json_integer(json, "iterations", search->totals->iterations);
    wh_json_object(json, "checks");
    for (wh_claim claim = 0; (int)claim < wh_campaign_claims(&search->campaign)->claim_count;
         claim++)
        WH_TRY(add_claim(json, search, claim, error));
    wh_json_end_object(json);
    if (search->concluded)
        WH_TRY(add_violations(json, search, error));
    else
        wh_json_null(json, "violations");
    wh_json_end_object(json);
    return WHLCP_OK;
}

whlcp_code whlcp_search_json(const whlcp_search *search, char **text, whlcp_error *error) {
    wh_json json;
    *text = NULL;
    wh_json_start(&json, false);
    whlcp_code added = add_result(&json, search, error);
    whlcp_code finished = wh_json_finish(&json, text, added == WHLCP_OK ? error : NULL);
    if (added == WHLCP_OK)
        return finished;
    free(*text);
    *text = NULL;
    return added;
}

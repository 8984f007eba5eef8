/* Reading a trace. Members and claims that this version does not know are passed over. */
#include "audit/compare/saved.h"

#include "audit/compare/trace.h"
#include "scalar/setting.h"
#include "io/json_reader.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* The next line that is not blank, or NULL. */
static whlcp_code next_line(wh_source *source, char **line, size_t *length, whlcp_error *error) {
    do
        WH_TRY(wh_source_line(source, line, length, error));
    while (*line && strspn(*line, " \t") == *length);
    return WHLCP_OK;
}

static whlcp_code read_line(wh_json_value *root, wh_source *source, whlcp_error *error) {
    char *line;
    size_t length;
    WH_TRY(next_line(source, &line, &length, error));
    if (!line)
        return wh_fail_input(error, "%s: the trace ends after line %ld, without its closing line",
                             source->name, source->line);
    return wh_source_locate(source,
                            wh_json_parse(root,
                                          "a trace has one JSON object on each line; this one",
                                          line, length, error),
                            error);
}

static whlcp_code read_claims(wh_saved *saved, const wh_json_value *header,
                              const wh_claim_table *table, whlcp_error *error) {
    const wh_json_value *names;
    WH_TRY(wh_json_need(&names, header, "claims", WH_JSON_ARRAY, error));
    saved->claims = calloc(names->count + 1, sizeof *saved->claims);
    if (!saved->claims)
        return wh_fail_memory(error);
    saved->claim_count = names->count;
    for (size_t i = 0; i < names->count; i++) {
        int claim = wh_table_find(table, names->items[i].text);
        saved->claims[i] = claim < table->claim_count ? claim : WH_MOST_CLAIMS;
    }
    return WHLCP_OK;
}

static whlcp_code read_vector(wh_real_mp *vector, int n, const wh_json_value *line, const char *key,
                              whlcp_error *error) {
    const wh_json_value *list;
    WH_TRY(wh_json_need(&list, line, key, WH_JSON_ARRAY, error));
    if (list->count != (size_t)n)
        return wh_fail_input(error, "%s has %zu entries, but must have %d", key, list->count, n);
    for (int i = 0; i < n; i++) {
        const char *text = list->items[i].text ? list->items[i].text : "";
        wh_exact value = {0};
        whlcp_code code = wh_exact_parse(&value, text, strlen(text), error);
        if (code != WHLCP_OK) {
            wh_error_prefix(error, "entry %d of %s", i + 1, key);
            return code;
        }
        wh_exact_get_mpfr(vector + i, &value);
        wh_exact_clear(&value);
    }
    return WHLCP_OK;
}

/* Its decimals are longer than the trace's precision would keep. */
static whlcp_code read_start(wh_saved *saved, const wh_json_value *header, whlcp_error *error) {
    const wh_json_value *start = wh_json_member(header, "start");
    if (!start || !wh_json_member(start, "x0"))
        return WHLCP_OK;
    if (!(saved->start = wh_vector_new_mp(2 * (size_t)saved->n, saved->bits + 64)))
        return wh_fail_memory(error);
    WH_TRY(read_vector(saved->start, saved->n, start, "x0", error));
    return read_vector(saved->start + saved->n, saved->n, start, "s0", error);
}

static whlcp_code read_header(wh_saved *saved, const wh_json_value *header,
                              wh_audit_settings *settings, whlcp_error *error) {
    const wh_json_value *kind = wh_json_member(header, "kind"), *given;
    if (!kind || !kind->text || strcmp(kind->text, WH_TRACE_KIND) != 0)
        return wh_fail_input(error, "this is JSON, but not a trace; --trace writes one");
    WH_TRY(wh_json_check_format(header, WH_TRACE_FORMAT, error));
    long n;
    WH_TRY(wh_json_need_integer(&n, header, "n", 1, WH_MAX_DIMENSION, error));
    if (n != saved->n)
        return wh_fail_input(error, "the trace has n = %ld, but the problem has n = %d", n,
                             saved->n);
    WH_TRY(wh_json_need_integer(&saved->bits, header, "bits", WH_DOUBLE_BITS, WH_MAX_BITS, error));
    WH_TRY(wh_json_need(&given, header, "settings", WH_JSON_OBJECT, error));
    for (size_t i = 0; i < given->count; i++)
        WH_TRY(wh_settings_inherit(settings, given->items[i].key,
                                   given->items[i].text ? given->items[i].text : "", error));
    WH_TRY(read_start(saved, header, error));
    return read_claims(saved, header, wh_settings_claims(settings), error);
}

whlcp_code wh_saved_trace_open(wh_saved *saved, wh_audit_settings *settings, whlcp_error *error) {
    wh_json_value header;
    WH_TRY(read_line(&header, &saved->source, error));
    whlcp_code code = read_header(saved, &header, settings, error);
    wh_json_value_clear(&header);
    return wh_source_locate(&saved->source, code, error);
}

static whlcp_code read_verdicts(wh_saved *saved, const wh_json_value *line, whlcp_error *error) {
    static const char letters[] = WH_VERDICT_LETTERS;
    const wh_json_value *verdicts = wh_json_member(line, "verdicts");
    if (!verdicts)
        return WHLCP_OK;
    if (!verdicts->text || strlen(verdicts->text) != saved->claim_count ||
        verdicts->text[strspn(verdicts->text, WH_VERDICT_LETTERS "-")])
        return wh_fail_input(error,
                             "verdicts must have one of the letters %s- for each of the %zu claims",
                             letters, saved->claim_count);
    for (size_t i = 0; i < saved->claim_count; i++)
        if (saved->claims[i] != WH_MOST_CLAIMS && verdicts->text[i] != '-')
            saved->verdicts[saved->claims[i]] =
                (whlcp_verdict)(strchr(letters, verdicts->text[i]) - letters);
    return WHLCP_OK;
}

static whlcp_code read_iterate(wh_saved *saved, const wh_json_value *line, whlcp_error *error) {
    long iteration;
    WH_TRY(wh_json_need_integer(&iteration, line, "iteration", 0, LONG_MAX, error));
    if (iteration != saved->iteration + 1)
        return wh_fail_input(error, "iteration %ld stands where %ld should", iteration,
                             saved->iteration + 1);
    saved->iteration = iteration;
    WH_TRY(read_vector(saved->point, saved->n, line, "x", error));
    return read_vector(saved->point + saved->n, saved->n, line, "s", error);
}

static whlcp_code read_closing(wh_saved *saved, const wh_json_value *line, whlcp_error *error) {
    const wh_json_value *status;
    long iterations;
    WH_TRY(wh_json_need(&status, line, "status", WH_JSON_STRING, error));
    WH_TRY(wh_json_need_integer(&iterations, line, "iterations", 0, LONG_MAX, error));
    if (iterations != saved->iteration)
        return wh_fail_input(
            error, "the closing line counts %ld iterations, but the trace holds %ld iterates",
            iterations, saved->iteration + 1);
    for (saved->status = WHLCP_SOLVED; saved->status < WHLCP_NOT_RUN; saved->status++)
        if (strcmp(status->text, whlcp_status_name(saved->status)) == 0)
            return WHLCP_OK;
    return wh_fail_input(error, "\"%.40s\" is not a status", status->text);
}

whlcp_code wh_saved_trace_next(wh_saved *saved, whlcp_error *error) {
    wh_json_value line;
    WH_TRY(read_line(&line, &saved->source, error));
    saved->ended = wh_json_member(&line, "status") != NULL;
    whlcp_code code =
        saved->ended ? read_closing(saved, &line, error) : read_iterate(saved, &line, error);
    if (code == WHLCP_OK)
        code = read_verdicts(saved, &line, error);
    wh_json_value_clear(&line);
    if (code == WHLCP_OK && saved->ended) {
        char *more;
        size_t length;
        WH_TRY(next_line(&saved->source, &more, &length, error));
        if (more)
            code = wh_fail_input(error, "there is more after the trace's closing line");
    }
    return wh_source_locate(&saved->source, code, error);
}

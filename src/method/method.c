/* The handle: reading a method, its own settings, and handing it to an audit. */
#include "method/method.h"

#include "audit/audit.h"
#include "io/source.h"
#include "method/language/compile.h"
#include "method/run.h"
#include "scalar/setting.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

void whlcp_method_free(whlcp_method *method) {
    if (!method)
        return;
    wh_program_free(method->program);
    free(method->file);
    free(method->text);
    free(method->overrides);
    free(method->perturbation);
    free(method);
}

static void release(wh_algorithm *algorithm) {
    whlcp_method_free((whlcp_method *)algorithm);
}

/* Takes `overrides` over, even on failure, which leaves the method as it was. */
static whlcp_code recompile(whlcp_method *method, char *overrides, whlcp_error *error) {
    wh_program *program = NULL;
    whlcp_code code =
        overrides ? wh_program_compile(&program, method->file, method->text, overrides, error)
                  : wh_fail_memory(error);
    free(code == WHLCP_OK ? method->overrides : overrides);
    WH_TRY(code);
    wh_program_free(method->program);
    method->program = program;
    method->overrides = overrides;
    wh_algorithm *algorithm = &method->algorithm;
    algorithm->name = *program->name ? program->name : method->file;
    algorithm->claims = &program->claims;
    algorithm->inherits = !*overrides;
    algorithm->uses_kappa = program->uses_kappa;
    algorithm->start = !program->reads_start    ? WH_NEEDS_NO_START
                       : program->uses_residual ? WH_NEEDS_POSITIVE_START
                                                : WH_NEEDS_FEASIBLE_START;
    return WHLCP_OK;
}

whlcp_code wh_method_override(whlcp_method *method, const char *assignments, whlcp_error *error) {
    if (strlen(method->overrides) + strlen(assignments) >= WH_MOST_METHOD_BYTES)
        return wh_fail(error, WHLCP_ERROR_LIMIT, "the values set take over %d bytes",
                       WH_MOST_METHOD_BYTES);
    if (!strchr(assignments, '='))
        return wh_fail_input(error, "set takes NAME=VALUE, not \"%.60s\"", assignments);
    wh_text text = {0};
    char *overrides = NULL;
    wh_text_add(&text, method->overrides);
    wh_text_add_printable(&text, assignments);
    wh_text_add(&text, "\n");
    WH_TRY(wh_text_take(&text, &overrides, error));
    return recompile(method, overrides, error);
}

void wh_method_add_overrides(wh_text *text, const whlcp_method *method) {
    for (const char *line = method->overrides; *line; line += strcspn(line, "\n") + 1) {
        wh_text_add(text, line > method->overrides ? "; " : "");
        wh_text_append(text, line, strcspn(line, "#%\n"));
    }
}

void wh_method_add_perturbation(wh_text *text, long pass, const int *z, int count) {
    wh_text_printf(text, "%ld", pass);
    for (int i = 0; i < count; i++)
        wh_text_printf(text, "%c%.10g", i ? ',' : ':', (double)z[i] / WH_PERTURBATION_UNIT);
}

/* Reads a multiple of the unit, up to the next comma. */
static bool read_entry(int *z, const char *text) {
    wh_exact value = {0};
    mpq_t units;
    mpq_init(units);
    bool valid = wh_exact_parse(&value, text, strcspn(text, ","), NULL) == WHLCP_OK;
    wh_exact_get_mpq(units, &value);
    mpz_mul_ui(mpq_numref(units), mpq_numref(units), WH_PERTURBATION_UNIT);
    mpq_canonicalize(units);
    valid = valid && mpz_cmp_ui(mpq_denref(units), 1) == 0 &&
            mpz_cmpabs_ui(mpq_numref(units), 1000UL * WH_PERTURBATION_UNIT) <= 0;
    *z = (int)mpz_get_si(mpq_numref(units));
    mpq_clear(units);
    wh_exact_clear(&value);
    return valid;
}

static whlcp_code set_perturbation(whlcp_method *method, const char *value, whlcp_error *error) {
    if (!method->program->has_invariants)
        return wh_fail_input(error, "%s has no invariant, so no point can be perturbed",
                             method->file);
    char first[24];
    const char *next = value + strcspn(value, ":");
    snprintf(first, sizeof first, "%.*s", (int)(next - value), value);
    long pass = 0;
    int count = 0, *z = calloc(strlen(value) + 1, sizeof *z);
    if (!z)
        return wh_fail_memory(error);
    bool valid = *next && wh_setting_integer(&pass, "", first, 1, 1000000000, NULL) == WHLCP_OK;
    for (; valid && *next; next += 1 + strcspn(next + 1, ","))
        valid = read_entry(&z[count++], next + 1);
    free(valid ? method->perturbation : z);
    if (!valid)
        return wh_fail_input(
            error,
            "perturb must be PASS:Z1,Z2,..., with each Z at most 1000 in size and of "
            "at most six decimals, not \"%.60s\"",
            value);
    method->perturbation = z;
    method->perturbation_count = count;
    method->perturbed_pass = pass;
    return WHLCP_OK;
}

static whlcp_code set(wh_algorithm *algorithm, const char *name, const char *value,
                      whlcp_error *error) {
    return (strcmp(name, "set") == 0 ? wh_method_override
                                     : set_perturbation)((whlcp_method *)algorithm, value, error);
}

void wh_method_describe(wh_text *text, const whlcp_method *method) {
    wh_text_add(text, "method ");
    wh_text_add_printable(text, method->algorithm.name);
    wh_text_add(text, *method->overrides ? ", " : "");
    wh_method_add_overrides(text, method);
    if (method->perturbed_pass)
        wh_text_printf(text, ", perturbed before pass %ld", method->perturbed_pass);
}

static void write_settings(const wh_algorithm *algorithm, wh_json *json) {
    const whlcp_method *method = (const whlcp_method *)algorithm;
    wh_text text = {0};
    wh_json_string(json, "method", algorithm->name);
    wh_method_add_overrides(&text, method);
    if (text.length)
        wh_json_string(json, "set", text.data);
    text.length = 0;
    if (method->perturbed_pass)
        wh_method_add_perturbation(&text, method->perturbed_pass, method->perturbation,
                                   method->perturbation_count);
    if (text.length)
        wh_json_string(json, "perturb", text.data);
    json->text.failed |= text.failed;
    wh_text_clear(&text);
}

static bool is_in_lines(const char *text) {
    size_t length = strlen(text);
    return length == 0 || (length <= WH_MOST_METHOD_BYTES && text[length - 1] == '\n');
}

whlcp_code wh_method_new(whlcp_method **result, const char *file, const char *text,
                         const char *overrides, whlcp_error *error) {
    *result = NULL;
    if (!is_in_lines(text) || !is_in_lines(overrides))
        return wh_fail_input(error, "the text of the method is too long, or its last line is cut");
    whlcp_method *method = *result = calloc(1, sizeof *method);
    if (!method)
        return wh_fail_memory(error);
    method->algorithm = (wh_algorithm){.init = wh_machine_init,
                                       .step = wh_machine_step,
                                       .finish = wh_machine_finish,
                                       .clear = wh_machine_clear,
                                       .set = set,
                                       .write_settings = write_settings,
                                       .release = release};
    method->file = strdup(file);
    method->text = strdup(text);
    const char *shipped = whlcp_method_shipped_text(file);
    method->is_shipped = shipped && strcmp(shipped, text) == 0;
    whlcp_code code = method->file && method->text ? recompile(method, strdup(overrides), error)
                                                   : wh_fail_memory(error);
    if (code != WHLCP_OK) {
        whlcp_method_free(method);
        *result = NULL;
    }
    return code;
}

whlcp_code wh_method_copy(whlcp_method **copy, const whlcp_method *method, whlcp_error *error) {
    return wh_method_new(copy, method->file, method->text, method->overrides, error);
}

static whlcp_code read_lines(wh_text *text, wh_source *source, whlcp_error *error) {
    for (;;) {
        char *line = NULL;
        size_t length = 0;
        WH_TRY(wh_source_line(source, &line, &length, error));
        if (!line)
            return text->failed ? wh_fail_memory(error) : WHLCP_OK;
        if (text->length + length >= WH_MOST_METHOD_BYTES)
            return wh_fail(error, WHLCP_ERROR_LIMIT, "%s: a method file may have at most %d bytes",
                           source->name, WH_MOST_METHOD_BYTES);
        wh_text_append(text, line, length);
        wh_text_add(text, "\n");
    }
}

/* Closes the source. */
static whlcp_code read_source(whlcp_method **method, wh_source *source, whlcp_error *error) {
    wh_text text = {0};
    whlcp_code code = read_lines(&text, source, error);
    if (code == WHLCP_OK)
        code = wh_method_new(method, source->name, text.data ? text.data : "", "", error);
    wh_text_clear(&text);
    wh_source_close(source);
    return code;
}

whlcp_code whlcp_method_parse(whlcp_method **method, const char *text, size_t length,
                              whlcp_error *error) {
    wh_source source;
    *method = NULL;
    if (!text)
        return wh_fail_input(error, "a method needs its text");
    WH_TRY(wh_source_open_memory(&source, "method", text, length, error));
    return read_source(method, &source, error);
}

whlcp_code whlcp_method_open(whlcp_method **method, const char *name, whlcp_error *error) {
    *method = NULL;
    if (!name)
        return wh_fail_input(error, "a method needs a path or a name");
    struct stat status;
    bool exists = stat(name, &status) == 0 || strcmp(name, "-") == 0;
    const char *shipped = whlcp_method_shipped_text(name);
    if (shipped && exists && S_ISREG(status.st_mode))
        return wh_fail_input(
            error, "%s is both a shipped method and a file; for the file write ./%s", name, name);
    if (shipped)
        return wh_method_new(method, name, shipped, "", error);
    if (!exists && !strchr(name, '/'))
        return wh_fail(error, WHLCP_ERROR_FILE,
                       "%s: there is no such file or shipped method; whlcp methods lists those",
                       name);
    wh_source source;
    WH_TRY(wh_source_open(&source, name, error));
    return read_source(method, &source, error);
}

const char *whlcp_method_name(const whlcp_method *method) {
    return method->algorithm.name;
}

const char *whlcp_method_claim_name(const whlcp_method *method, int index) {
    const wh_claim_table *table = method->algorithm.claims;
    return index >= 0 && index < table->claim_count ? table->names[index] : NULL;
}

whlcp_code wh_method_set_param(whlcp_method *method, const char *name, const char *value,
                               whlcp_error *error) {
    if (!method || !name || !value)
        return wh_fail_input(error, "a param needs a method, a name and a value");
    wh_text text = {0};
    wh_text_printf(&text, "%s=%s", name, value);
    whlcp_code code =
        text.failed ? wh_fail_memory(error) : wh_method_override(method, text.data, error);
    wh_text_clear(&text);
    return code;
}

whlcp_code whlcp_audit_set_param(whlcp_audit *audit, const char *name, const char *value,
                                 whlcp_error *error) {
    wh_audit_reset(audit);
    return wh_method_set_param((whlcp_method *)audit->settings.algorithm, name, value, error);
}

whlcp_code whlcp_audit_set_method(whlcp_audit *audit, const whlcp_method *method,
                                  whlcp_error *error) {
    whlcp_method *copy = NULL;
    if (method)
        WH_TRY(wh_method_copy(&copy, method, error));
    wh_audit_take_algorithm(audit, copy ? &copy->algorithm : NULL);
    return WHLCP_OK;
}

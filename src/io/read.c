/* Problems from files of any format. */
#include "whlcp/io.h"

#include "io/format.h"
#include "io/readers.h"

#include <string.h>

static whlcp_code read_parts(wh_parts *parts, wh_source *source, whlcp_error *error) {
    wh_format format;
    WH_TRY(wh_detect_format(&format, source, error));
    switch (format) {
    case WH_FORMAT_JSON:
        return wh_read_json_problem(parts, source, error);
    case WH_FORMAT_MAT:
        return wh_read_mat(&(wh_request){.parts = parts}, source, error);
    case WH_FORMAT_OCTAVE_TEXT:
        return wh_read_octave_text(&(wh_request){.parts = parts}, source, error);
    case WH_FORMAT_TEXT:
        return wh_read_siconos(parts, source, error);
    case WH_FORMAT_MPS:
        return wh_fail_input(error, "%s: this is a linear or quadratic program; read it as a model",
                             source->name);
    default:
        return wh_fail_input(error,
                             "%s: this is one array, not a whole problem; give each array its own "
                             "file, as with --matrix-m and --vector-q",
                             source->name);
    }
}

static whlcp_code keep_notes(whlcp_problem **problem, const wh_text *notes, whlcp_error *error) {
    whlcp_code code = wh_pass_notes(&(*problem)->notes, notes, error);
    if (code != WHLCP_OK) {
        whlcp_problem_free(*problem);
        *problem = NULL;
    }
    return code;
}

whlcp_code wh_problem_read(whlcp_problem **problem, wh_source *source, whlcp_error *error) {
    *problem = NULL;
    wh_parts parts = {0};
    whlcp_code code = read_parts(&parts, source, error);
    if (code == WHLCP_OK && (code = wh_parts_assemble(&parts, problem, error)) != WHLCP_OK)
        wh_error_prefix(error, "%s", source->name);
    wh_parts_clear(&parts);
    return code == WHLCP_OK ? keep_notes(problem, &source->notes, error) : code;
}

whlcp_code whlcp_problem_read(whlcp_problem **problem, const char *path, whlcp_error *error) {
    *problem = NULL;
    wh_source source;
    WH_TRY(wh_source_open(&source, path, error));
    whlcp_code code = wh_problem_read(problem, &source, error);
    wh_source_close(&source);
    return code;
}

whlcp_code whlcp_problem_parse(whlcp_problem **problem, const char *bytes, size_t length,
                               whlcp_error *error) {
    *problem = NULL;
    wh_source source;
    WH_TRY(wh_source_open_memory(&source, "the text", bytes, length, error));
    whlcp_code code = wh_problem_read(problem, &source, error);
    wh_source_close(&source);
    return code;
}

static whlcp_code read_matrix(wh_matrix *matrix, wh_text *notes, const char *name, const char *path,
                              whlcp_error *error) {
    wh_table table;
    WH_TRY(wh_table_read(&table, path, name, error));
    whlcp_code code = wh_pass_notes(notes, &table.notes, error);
    if (code == WHLCP_OK)
        wh_table_take_matrix(&table, matrix);
    wh_table_clear(&table);
    return code;
}

static whlcp_code read_each(wh_parts *parts, wh_text *notes, int count, const char *const *names,
                            const char *const *paths, whlcp_error *error) {
    for (int k = 0, piped = 0; k < count; k++)
        if (strcmp(paths[k], "-") == 0 && ++piped > 1)
            return wh_fail_input(error, "only one array can come from standard input");
    for (int k = 0; k < count; k++) {
        wh_slot *slot;
        WH_TRY(wh_parts_claim(parts, &slot, names[k], error));
        slot->file = strcmp(paths[k], "-") == 0 ? "standard input" : paths[k];
        WH_TRY(read_matrix(&slot->matrix, notes, names[k], paths[k], error));
    }
    return WHLCP_OK;
}

whlcp_code whlcp_problem_read_files(whlcp_problem **problem, int count, const char *const *names,
                                    const char *const *paths, whlcp_error *error) {
    *problem = NULL;
    wh_parts parts = {0};
    wh_text notes = {0};
    whlcp_code code = read_each(&parts, &notes, count, names, paths, error);
    if (code == WHLCP_OK)
        code = wh_parts_assemble(&parts, problem, error);
    if (code == WHLCP_OK)
        code = keep_notes(problem, &notes, error);
    wh_text_clear(&notes);
    wh_parts_clear(&parts);
    return code;
}

whlcp_code whlcp_problem_read_part(whlcp_problem *problem, whlcp_part part, const char *path,
                                   whlcp_error *error) {
    if ((unsigned)part > WHLCP_UPPER)
        return wh_fail_input(error, "%d is not a whlcp_part", (int)part);
    wh_matrix matrix;
    WH_TRY(read_matrix(&matrix, &problem->notes, wh_part_name(part), path, error));
    whlcp_code code = wh_problem_take(problem, part, &matrix, error);
    if (code != WHLCP_OK)
        wh_error_prefix(error, "%s", path);
    return code;
}

whlcp_code whlcp_problem_complete_start(whlcp_problem *problem, whlcp_error *error) {
    return wh_problem_complete_start(problem, error);
}

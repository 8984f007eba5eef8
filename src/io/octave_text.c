/* What Octave's `save` writes by default, whatever the file is called: for each variable, lines
 * "# key: value" from "# name:" on, and then its numbers. */
#include "io/workspace.h"

#include "io/words.h"
#include "problem/infinity.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef enum { OTHER, SCALAR, DENSE, DIAGONAL, SPARSE, RANGE, CELL, STRING, STRUCT } kind;

typedef struct {
    char *name;
    bool nested, is_range;
    wh_matrix matrix;
    char *fault; /* why there is no matrix, which matters only if the variable is wanted */
} variable;

typedef struct {
    kind kind;
    bool single, has_dimensions;
    long rows, columns, nonzeros, length;
} heading;

typedef struct {
    wh_words words;
    variable variables[WH_MAX_VARIABLES];
    const char *names[WH_MAX_VARIABLES];
    variable *visible[WH_MAX_VARIABLES];
    size_t count, top_count;
    bool only_struct;
    long fields, inner; /* still to come: of a struct at the top, and of anything below */
    wh_entries entries;
    wh_triplets triplets;
} reader;

static const char *after(const reader *r, const char *prefix) {
    const char *line = r->words.rest;
    return line && strncmp(line, prefix, strlen(prefix)) == 0 ? line + strlen(prefix) : NULL;
}

static void set_type(heading *h, const char *type) {
    static const struct {
        const char *name;
        kind kind;
    } types[] = {{"scalar", SCALAR},
                 {"bool", SCALAR},
                 {"matrix", DENSE},
                 {"bool matrix", DENSE},
                 {"null_matrix", DENSE},
                 {"diagonal matrix", DIAGONAL},
                 {"sparse matrix", SPARSE},
                 {"sparse bool matrix", SPARSE},
                 {"range", RANGE},
                 {"double_range", RANGE},
                 {"cell", CELL},
                 {"string", STRING},
                 {"sq_string", STRING},
                 {"null_string", STRING},
                 {"null_sq_string", STRING},
                 {"scalar struct", STRUCT}};
    type += strncmp(type, "global ", 7) == 0 ? 7 : 0;
    h->single = strncmp(type, "float ", 6) == 0;
    type += h->single ? 6 : 0;
    for (size_t i = 0; i < sizeof types / sizeof types[0]; i++)
        if (strcmp(type, types[i].name) == 0)
            h->kind = types[i].kind;
    if (strncmp(type + (*type == 'u'), "int", 3) == 0)
        h->kind = strstr(type, "scalar") ? SCALAR : DENSE;
}

/* Integer, logical and nested arrays give their size on a line of its own. */
static whlcp_code read_dimensions(reader *r, heading *h, whlcp_error *error) {
    h->has_dimensions = true;
    WH_TRY(wh_words_next_line(&r->words, error));
    WH_TRY(wh_words_count(&r->words, true, &h->rows, "a dimension", 0, WH_MAX_DIMENSION, error));
    WH_TRY(wh_words_count(&r->words, true, &h->columns, "a dimension", 0, WH_MAX_DIMENSION, error));
    while (wh_words_next_in_line(&r->words)) {
        long size = 0;
        WH_TRY(wh_parse_count(&size, "a dimension", r->words.word, r->words.length, 0,
                              WH_MAX_DIMENSION / (h->columns + 1), error));
        h->columns *= size;
        h->kind = h->kind == DENSE ? OTHER : h->kind;
    }
    return WHLCP_OK;
}

/* Strings may hold anything, even lines that look like headings. */
static whlcp_code skip_string(reader *r, long bytes, whlcp_error *error) {
    for (size_t length = 0; bytes > 0; bytes -= (long)length + 1) {
        char *line;
        whlcp_code code = wh_source_line(r->words.source, &line, &length, error);
        r->words.located = code != WHLCP_OK;
        if (!line)
            return code;
    }
    return WHLCP_OK;
}

static whlcp_code read_heading(reader *r, heading *h, whlcp_error *error) {
    static const char *const keys[] = {"# rows: ", "# columns: ", "# nnz: ", "# length: "};
    long *values[] = {&h->rows, &h->columns, &h->nonzeros, &h->length};
    for (;;) {
        WH_TRY(wh_words_next_line(&r->words, error));
        if (!after(r, "#") || after(r, "# name: "))
            return WHLCP_OK;
        const char *text = after(r, "# type: ");
        if (text)
            set_type(h, text);
        for (int i = 0; i < 4; i++)
            if ((text = after(r, keys[i])))
                WH_TRY(wh_parse_count(values[i], "a size", text, strlen(text), 0,
                                      i < 2 ? WH_MAX_DIMENSION : WH_MAX_ENTRIES, error));
        if (after(r, "# ndims: "))
            WH_TRY(read_dimensions(r, h, error));
        else if (h->kind == STRING && after(r, "# length: "))
            WH_TRY(skip_string(r, h->length, error));
    }
}

/* The 17 digits that Octave writes stand for a double, which is what its binary files hold. */
static whlcp_code read_number(reader *r, const heading *h, wh_exact *value, whlcp_error *error) {
    if (r->words.rest && !*r->words.rest)
        WH_TRY(wh_words_next_line(&r->words, error));
    if (after(r, "#"))
        return wh_fail_input(error, "the array ends too early");
    WH_TRY(wh_words_number(&r->words, true, value, error));
    if (wh_exact_is_infinite(value))
        return WHLCP_OK;
    double rounded = wh_exact_get_double(value);
    rounded = h->single ? (float)rounded : rounded;
    wh_exact_clear(value);
    if (!isfinite(rounded))
        return wh_fail_input(error, "a number is beyond the range of its type");
    *value = wh_exact_from_double(rounded);
    return WHLCP_OK;
}

static whlcp_code read_dense(reader *r, const heading *h, wh_matrix *a, whlcp_error *error) {
    size_t rows = h->kind == DENSE ? (size_t)h->rows : 1;
    size_t columns = h->kind == DENSE ? (size_t)h->columns : h->kind == RANGE ? 3 : 1;
    WH_TRY(wh_check_dense_size(rows, columns, error));
    for (size_t k = 0; k < rows * columns; k++) {
        wh_exact *value;
        WH_TRY(wh_entries_append(&r->entries, &value, error));
        WH_TRY(read_number(r, h, value, error));
    }
    return wh_entries_finish(&r->entries, a, rows, columns,
                             h->has_dimensions ? WHLCP_COLUMN_MAJOR : WHLCP_ROW_MAJOR, error);
}

static whlcp_code read_sparse(reader *r, const heading *h, wh_matrix *a, whlcp_error *error) {
    long count = h->kind == SPARSE ? h->nonzeros : h->rows < h->columns ? h->rows : h->columns;
    for (long k = 1; k <= count; k++) {
        long i = k, j = k;
        wh_exact value = {0};
        if (h->kind == SPARSE) {
            if (k > 1)
                WH_TRY(wh_words_next_line(&r->words, error));
            if (after(r, "#"))
                return wh_fail_input(error, "the array ends too early");
            WH_TRY(wh_words_count(&r->words, true, &i, "the row", 1, h->rows, error));
            WH_TRY(wh_words_count(&r->words, true, &j, "the column", 1, h->columns, error));
        }
        WH_TRY(read_number(r, h, &value, error));
        WH_TRY(wh_triplets_add(&r->triplets, (int)i - 1, (int)j - 1, &value, error));
    }
    WH_TRY(wh_check_sparse_size(r->words.source, (size_t)h->rows, (size_t)h->columns, error));
    return wh_triplets_finish(&r->triplets, a, (int)h->rows, (int)h->columns, error);
}

static whlcp_code read_matrix(reader *r, const heading *h, variable *v, whlcp_error *error) {
    v->is_range = h->kind == RANGE;
    if (h->kind == SCALAR || h->kind == DENSE || h->kind == RANGE)
        return read_dense(r, h, &v->matrix, error);
    if (h->kind == DIAGONAL || h->kind == SPARSE)
        return read_sparse(r, h, &v->matrix, error);
    return wh_fail_input(error, "this is not a plain real array; saving with -v7 may help");
}

static whlcp_code check_end(reader *r, whlcp_error *error) {
    if (r->words.rest && !*r->words.rest)
        WH_TRY(wh_words_next_line(&r->words, error));
    return !r->words.rest || after(r, "#") || after(r, "%")
               ? WHLCP_OK
               : wh_fail_input(error, "there are more numbers than the heading announces");
}

static whlcp_code read_values(reader *r, const heading *h, variable *v, whlcp_error *error) {
    whlcp_error fault = {{0}};
    wh_source *source = r->words.source;
    bool read_bounds = source->reads_bounds;
    source->reads_bounds |= wh_names_bounds(v->name);
    whlcp_code code = read_matrix(r, h, v, &fault);
    source->reads_bounds = read_bounds;
    if (code == WHLCP_OK)
        code = check_end(r, &fault);
    wh_entries_clear(&r->entries);
    wh_triplets_clear(&r->triplets);
    if (code == WHLCP_OK)
        return WHLCP_OK;
    if (r->words.located || code == WHLCP_ERROR_MEMORY)
        return wh_fail(error, code, "%s", fault.message);
    wh_error_prefix(&fault, "line %ld", r->words.source->line);
    v->fault = strdup(fault.message);
    return v->fault ? WHLCP_OK : wh_fail_memory(error);
}

static whlcp_code read_variable(reader *r, whlcp_error *error) {
    if (r->count == WH_MAX_VARIABLES)
        return wh_too_many_variables(error);
    bool is_inner = r->inner > 0, is_field = !is_inner && r->fields > 0;
    variable *v = &r->variables[r->count];
    if (!is_inner) {
        *v = (variable){.name = strndup(after(r, "# name: "), 64), .nested = is_field};
        if (!v->name)
            return wh_fail_memory(error);
        r->count++;
    }
    heading h = {0};
    WH_TRY(read_heading(r, &h, error));
    long parts = h.kind == CELL ? h.rows * h.columns : h.kind == STRING ? 0 : h.length;
    parts = parts < WH_MAX_ENTRIES ? parts : WH_MAX_ENTRIES;
    r->inner -= is_inner;
    r->fields -= is_field;
    bool is_top = !is_inner && !is_field;
    if (is_top)
        r->only_struct = r->top_count++ == 0 && h.kind == STRUCT;
    *(is_top && h.kind == STRUCT ? &r->fields : &r->inner) += parts;
    return is_inner ? WHLCP_OK : read_values(r, &h, v, error);
}

static whlcp_code read_all(reader *r, whlcp_error *error) {
    WH_TRY(wh_words_next_line(&r->words, error));
    while (r->words.rest) {
        const char *captured = after(r, "# length: "); /* variables, after a function's text */
        long count = 0;
        if (captured)
            WH_TRY(wh_parse_count(&count, "a size", captured, strlen(captured), 0, WH_MAX_ENTRIES,
                                  error));
        r->inner += count;
        WH_TRY(after(r, "# name: ") ? read_variable(r, error)
                                    : wh_words_next_line(&r->words, error));
    }
    return WHLCP_OK;
}

/* A range is its base, limit and step. A constant row, such as ones(1, n), has the step 0 and its
 * length in place of the limit. */
static whlcp_code expand_range(wh_matrix *row, const wh_exact *range, whlcp_error *error) {
    double base = wh_exact_get_double(&range[0]), limit = wh_exact_get_double(&range[1]);
    double step = wh_exact_get_double(&range[2]);
    double count = step == 0 ? limit : floor((limit - base) / step * (1 + 3 * DBL_EPSILON)) + 1;
    if (!(count <= WH_FREE_DIMENSION))
        return wh_fail(error, WHLCP_ERROR_LIMIT, "a range may have at most %d entries",
                       WH_FREE_DIMENSION);
    WH_TRY(wh_matrix_dense(row, 1, count > 0 ? (int)count : 0, error));
    for (int j = 0; j < row->columns; j++) {
        double value = base + j * step;
        row->values[j] = wh_exact_from_double(step > 0   ? fmin(value, limit)
                                              : step < 0 ? fmax(value, limit)
                                                         : base);
    }
    return WHLCP_OK;
}

static whlcp_code load(void *context, size_t index, wh_matrix *result, whlcp_error *error) {
    variable *v = ((reader *)context)->visible[index];
    if (v->fault)
        return wh_fail_input(error, "%s", v->fault);
    if (v->is_range)
        return expand_range(result, v->matrix.values, error);
    *result = v->matrix;
    v->matrix = (wh_matrix){0};
    return WHLCP_OK;
}

whlcp_code wh_read_octave_text(const wh_request *request, wh_source *source, whlcp_error *error) {
    reader *r = calloc(1, sizeof *r);
    if (!r)
        return wh_fail_memory(error);
    r->words.source = source;
    whlcp_code code = wh_words_locate(&r->words, read_all(r, error), error);
    wh_workspace workspace = {r->names, 0, load, r, source};
    for (variable *v = r->variables; v < r->variables + r->count; v++) {
        if (v->nested == r->only_struct) {
            r->visible[workspace.count] = v;
            r->names[workspace.count++] = v->name;
        }
    }
    if (code == WHLCP_OK && (code = wh_workspace_extract(&workspace, request, error)) != WHLCP_OK)
        wh_error_prefix(error, "%s", source->name);
    for (variable *v = r->variables; v < r->variables + r->count; v++) {
        free(v->name);
        free(v->fault);
        wh_matrix_clear(&v->matrix);
    }
    free(r);
    return code;
}

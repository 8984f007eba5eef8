/* mat_level5.c describes the layout. Each length is known before its data, so the file is streamed. */
#include "io/mat.h"

#include "core/atomic_file.h"
#include "io/mat_file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Level 5 limits a variable to 2^31 bytes, and a sparse entry takes 12. */
enum { MOST_ENTRIES = 170000000, MOST_BYTES = INT32_MAX };

static void put(FILE *out, const void *bytes, size_t length) {
    if (length > 0)
        (void)fwrite(bytes, 1, length, out); /* wh_atomic_commit sees a failure */
}

static void put_tag(FILE *out, uint32_t type, size_t length) {
    put(out, (uint32_t[]){type, (uint32_t)length}, WH_MAT_TAG);
}

static size_t element_size(size_t length) {
    return WH_MAT_TAG + (length + 7) / 8 * 8;
}

static void put_element(FILE *out, uint32_t type, const void *bytes, size_t length) {
    put_tag(out, type, length);
    put(out, bytes, length);
    put(out, (char[8]){0}, element_size(length) - WH_MAT_TAG - length);
}

static size_t heading_size(const char *name) {
    return 2 * element_size(8) + element_size(strlen(name));
}

/* `rest` is the length of the elements that follow. */
static void put_heading(FILE *out, const char *name, uint32_t kind, size_t rows, size_t columns,
                        size_t nonzeros, size_t rest) {
    put_tag(out, WH_MI_MATRIX, heading_size(name) + rest);
    put_element(out, WH_MI_UINT32, (uint32_t[]){kind, (uint32_t)nonzeros}, 8);
    put_element(out, WH_MI_INT32, (uint32_t[]){(uint32_t)rows, (uint32_t)columns}, 8);
    put_element(out, WH_MI_INT8, name, strlen(name));
}

static whlcp_code too_large(const char *name, whlcp_error *error) {
    return wh_fail(error, WHLCP_ERROR_LIMIT,
                   "%s exceeds the %d entries or 2 GB that a MAT-file holds", name, MOST_ENTRIES);
}

/* The doubles are to follow. */
static whlcp_code start_dense(FILE *out, const char *name, size_t rows, size_t columns,
                              whlcp_error *error) {
    if (rows * columns > MOST_ENTRIES)
        return too_large(name, error);
    put_heading(out, name, WH_MX_DOUBLE, rows, columns, 0, element_size(8 * rows * columns));
    put_tag(out, WH_MI_DOUBLE, 8 * rows * columns);
    return WHLCP_OK;
}

static whlcp_code start_sparse(FILE *out, const char *name, const wh_matrix *a,
                               whlcp_error *error) {
    size_t count = wh_matrix_stored(a), starts = 4 * ((size_t)a->columns + 1);
    size_t rest = element_size(4 * count) + element_size(starts) + element_size(8 * count);
    if (count > MOST_ENTRIES || rest + heading_size(name) > MOST_BYTES)
        return too_large(name, error);
    put_heading(out, name, WH_MX_SPARSE, (size_t)a->rows, (size_t)a->columns, count ? count : 1,
                rest);
    put_element(out, WH_MI_INT32, a->row_indices, 4 * count);
    put_element(out, WH_MI_INT32, a->starts, starts);
    put_tag(out, WH_MI_DOUBLE, 8 * count);
    return WHLCP_OK;
}

static whlcp_code start(wh_atomic_file *file, const char *path, double version,
                        whlcp_error *error) {
    WH_TRY(wh_atomic_open(file, path, error));
    (void)fprintf(file->stream, "%-116s", "MATLAB 5.0 MAT-file, written by whlcp");
    put(file->stream, (uint16_t[]){0, 0, 0, 0, 0x100, 'M' << 8 | 'I'}, 12);
    (void)start_dense(file->stream, WH_MAT_VERSION_NAME, 1, 1, NULL);
    put(file->stream, &version, sizeof version);
    return WHLCP_OK;
}

static whlcp_code finish(wh_atomic_file *file, const char *path, whlcp_code code,
                         whlcp_error *error) {
    if (code == WHLCP_OK)
        return wh_atomic_commit(file, error);
    wh_error_prefix(error, "%s", path);
    wh_atomic_discard(file);
    return code;
}

static whlcp_code put_matrix(FILE *out, const char *name, const wh_matrix *a, double sign,
                             whlcp_error *error) {
    if (!a->values)
        return WHLCP_OK;
    WH_TRY(a->starts ? start_sparse(out, name, a, error)
                     : start_dense(out, name, (size_t)a->rows, (size_t)a->columns, error));
    for (size_t k = 0; k < wh_matrix_stored(a); k++) {
        const wh_exact *x = &a->values[k];
        bool is_absent = wh_exact_is_infinite(x);
        double value =
            sign * (is_absent ? wh_exact_sign(x) * (double)INFINITY : wh_exact_get_double(x));
        if (!is_absent && (isinf(value) || (value == 0 && !wh_exact_is_zero(x))))
            return wh_fail_input(error, "%s has an entry beyond the range of a double; use JSON",
                                 name);
        put(out, &value, sizeof value);
    }
    return WHLCP_OK;
}

static whlcp_code put_problem(FILE *out, const whlcp_problem *problem, whlcp_error *error) {
    if (wh_problem_has_bounds(problem)) {
        WH_TRY(put_matrix(out, "M", &problem->Q, 1, error));
        WH_TRY(put_matrix(out, "q", &problem->b, -1, error));
        WH_TRY(put_matrix(out, "lower", &problem->lower, 1, error));
        return put_matrix(out, "upper", &problem->upper, 1, error);
    }
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_S0; part++)
        if (part != WHLCP_C || problem->m > 0)
            WH_TRY(put_matrix(out, wh_part_name(part), wh_problem_part(problem, part), 1, error));
    return WHLCP_OK;
}

whlcp_code wh_mat_write_problem(const whlcp_problem *problem, const char *path,
                                whlcp_error *error) {
    wh_atomic_file file;
    WH_TRY(wh_problem_check_bounds(problem, error));
    WH_TRY(start(&file, path,
                 wh_problem_has_bounds(problem) ? WH_BOUNDED_FORMAT : WH_PROBLEM_FORMAT, error));
    return finish(&file, path, put_problem(file.stream, problem, error), error);
}

bool wh_problem_fits_doubles(const whlcp_problem *problem) {
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_UPPER; part++) {
        const wh_matrix *a = wh_problem_part(problem, part);
        for (size_t k = wh_matrix_stored(a); k-- > 0;) {
            const wh_exact *x = &a->values[k];
            if (!x->is_big && !x->fives && !x->divisor_less_one && x->magnitude >> 53 == 0 &&
                abs(x->twos) < 900)
                continue;
            if (wh_exact_is_infinite(x))
                continue;
            double rounded = wh_exact_get_double(x);
            wh_exact back = wh_exact_from_double(isinf(rounded) ? 0 : rounded);
            if (!wh_exact_equal(x, &back))
                return false;
        }
    }
    return true;
}

/* A row of characters. MATLAB, Octave and SciPy agree on the length of ASCII, and of UTF-16 without
 * surrogates, so a character beyond U+FFFF becomes U+FFFD. */
static bool put_string(FILE *out, const char *text) {
    size_t bytes = strlen(text), count = 0;
    uint16_t *units = calloc(bytes + 1, sizeof *units);
    if (!units)
        return false;
    bool ascii = true;
    for (const char *at = text; *at; count++) {
        int length = wh_utf8_length(at);
        unsigned code = (unsigned char)*at & (length > 1 ? 0x7FU >> length : 0x7F);
        for (int i = 1; i < length; i++)
            code = code << 6 | ((unsigned char)at[i] & 0x3FU);
        units[count] = (uint16_t)(length == 0 || length == 4 ? 0xFFFD : code);
        ascii &= length == 1;
        at += length ? length : 1;
    }
    bytes = ascii ? count : 2 * count;
    put_heading(out, "", WH_MX_CHAR, count > 0, count, 0, element_size(bytes));
    put_element(out, ascii ? WH_MI_UTF8 : WH_MI_UTF16, ascii ? (const void *)text : units, bytes);
    free(units);
    return true;
}

/* A cell array of `names`, or if they are NULL of the values of `array` in full. */
static whlcp_code put_strings(FILE *out, const wh_result_array *array, const char *suffix,
                              const char *const *names, size_t rows, size_t columns,
                              whlcp_error *error) {
    char name[64], *bytes = NULL;
    size_t length = 0;
    (void)snprintf(name, sizeof name, "%s%s", array->name, suffix);
    FILE *cells = open_memstream(&bytes, &length);
    bool made = cells != NULL;
    wh_text text = {0};
    for (size_t k = 0; made && k < rows * columns; k++) {
        text.length = 0;
        if (names)
            wh_text_add(&text, names[k] ? names[k] : "");
        else
            wh_result_add_full(&text, array, k % rows * columns + k / rows);
        made = !text.failed && put_string(cells, text.data) && !ferror(cells);
    }
    wh_text_clear(&text);
    made = cells && fclose(cells) == 0 && made;
    bool fits = length + heading_size(name) <= MOST_BYTES;
    if (made && fits) {
        put_heading(out, name, WH_MX_CELL, rows, columns, 0, length);
        put(out, bytes, length);
    }
    free(bytes);
    return !made ? wh_fail_memory(error) : fits ? WHLCP_OK : too_large(name, error);
}

static whlcp_code put_result(FILE *out, const wh_result_array *array, whlcp_error *error) {
    size_t rows = array->rows, columns = array->columns ? array->columns : 1;
    WH_TRY(start_dense(out, array->name, rows, columns, error));
    for (size_t k = 0; k < rows * columns; k++)
        put(out, &(double){wh_result_double(array, k % rows * columns + k / rows)}, 8);
    if (array->type != WHLCP_DOUBLE)
        WH_TRY(put_strings(out, array, array->type == WHLCP_MPQ ? "_exact" : "_digits", NULL, rows,
                           columns, error));
    if (array->row_names)
        WH_TRY(put_strings(out, array, array->columns ? "_rows" : "_names", array->row_names, rows,
                           1, error));
    if (array->column_names)
        WH_TRY(put_strings(out, array, "_columns", array->column_names, 1, columns, error));
    return WHLCP_OK;
}

whlcp_code wh_mat_write_results(const char *path, const wh_result_array *arrays, int count,
                                whlcp_error *error) {
    wh_atomic_file file;
    WH_TRY(start(&file, path, WH_PROBLEM_FORMAT, error));
    whlcp_code code = WHLCP_OK;
    for (int k = 0; k < count && code == WHLCP_OK; k++)
        if (arrays[k].rows > 0)
            code = put_result(file.stream, &arrays[k], error);
    return finish(&file, path, code, error);
}

#include "io/mat.h"

#include "core/atomic_file.h"
#include "core/memory.h"
#include "io/workspace.h"

#include <errno.h>
#include <math.h>
#include <matio.h>
#include <stdlib.h>
#include <string.h>

/* Level 5 limits a variable to 2^31 bytes, and a sparse entry takes 12. */
enum { MOST_ENTRIES = 170000000 };

typedef struct {
    wh_atomic_file file;
    mat_t *mat;
    long count;
} writer;

static whlcp_code cannot_write(whlcp_error *error) {
    char reason[128];
    return wh_fail(error, WHLCP_ERROR_FILE, "cannot write: %s",
                   strerror_r(errno ? errno : EIO, reason, sizeof reason));
}

static bool a_write_failed(void) {
    return errno == ENOSPC || errno == EDQUOT || errno == EFBIG || errno == EIO;
}

/* Takes `variable` over; NULL means that it could not be made. */
static whlcp_code put(writer *w, matvar_t *variable, whlcp_error *error) {
    if (!variable)
        return wh_fail_memory(error);
    errno = 0;
    bool failed = Mat_VarWrite(w->mat, variable, MAT_COMPRESSION_NONE) != 0 || a_write_failed();
    whlcp_code code = failed ? cannot_write(error) : WHLCP_OK;
    Mat_VarFree(variable);
    w->count++;
    return code;
}

static whlcp_code put_doubles(writer *w, const char *name, size_t rows, size_t columns,
                              double *values, whlcp_error *error) {
    return put(w,
               Mat_VarCreate(name, MAT_C_DOUBLE, MAT_T_DOUBLE, 2, (size_t[]){rows, columns}, values,
                             MAT_F_DONT_COPY_DATA),
               error);
}

static whlcp_code start(writer *w, whlcp_error *error) {
    if (!w->file.temporary)
        return wh_fail(error, WHLCP_ERROR_FILE, "a MAT-file cannot go to a device or a pipe");
    w->mat = Mat_CreateVer(w->file.temporary, "MATLAB 5.0 MAT-file, written by whlcp", MAT_FT_MAT5);
    if (!w->mat)
        return cannot_write(error);
    return put_doubles(w, WH_MAT_VERSION_NAME, 1, 1, &(double){WH_PROBLEM_FORMAT}, error);
}

static whlcp_code finish(writer *w, const char *path, whlcp_code code, whlcp_error *error) {
    errno = 0;
    if (w->mat)
        Mat_Close(w->mat);
    if (code == WHLCP_OK &&
        (a_write_failed() || wh_mat_count_variables(w->file.temporary) != w->count))
        code = cannot_write(error);
    if (code == WHLCP_OK)
        return wh_atomic_commit(&w->file, error);
    wh_error_prefix(error, "%s", path);
    wh_atomic_discard(&w->file);
    return code;
}

static whlcp_code new_doubles(double **values, const char *name, size_t count, whlcp_error *error) {
    if (count > MOST_ENTRIES)
        return wh_fail(error, WHLCP_ERROR_LIMIT, "%s exceeds the %d entries that a MAT-file holds",
                       name, MOST_ENTRIES);
    *values = wh_calloc_large(count, sizeof **values);
    return *values ? WHLCP_OK : wh_fail_memory(error);
}

static whlcp_code put_rounded(writer *w, const char *name, const wh_matrix *a, double *values,
                              whlcp_error *error) {
    size_t count = wh_matrix_stored(a), size[] = {(size_t)a->rows, (size_t)a->columns};
    for (size_t k = 0; k < count; k++) {
        values[k] = wh_exact_get_double(&a->values[k]);
        if (isinf(values[k]) || (values[k] == 0 && !wh_exact_is_zero(&a->values[k])))
            return wh_fail_input(error, "%s has an entry beyond the range of a double; use JSON",
                                 name);
    }
    if (!a->starts)
        return put_doubles(w, name, size[0], size[1], values, error);
    mat_sparse_t sparse = {.nzmax = (mat_uint32_t)(count ? count : 1),
                           .ir = (mat_uint32_t *)a->row_indices,
                           .nir = (mat_uint32_t)(count ? count : 1),
                           .jc = (mat_uint32_t *)a->starts,
                           .njc = (mat_uint32_t)a->columns + 1,
                           .ndata = (mat_uint32_t)(count ? count : 1),
                           .data = values};
    return put(
        w, Mat_VarCreate(name, MAT_C_SPARSE, MAT_T_DOUBLE, 2, size, &sparse, MAT_F_DONT_COPY_DATA),
        error);
}

whlcp_code wh_mat_write_problem(const whlcp_problem *problem, const char *path,
                                whlcp_error *error) {
    writer w = {0};
    WH_TRY(wh_atomic_open(&w.file, path, error));
    whlcp_code code = start(&w, error);
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_S0 && code == WHLCP_OK; part++) {
        const wh_matrix *a = wh_problem_part(problem, part);
        double *values = NULL;
        if (a->columns == 0)
            continue;
        code = new_doubles(&values, wh_part_name(part), wh_matrix_stored(a), error);
        if (code == WHLCP_OK)
            code = put_rounded(&w, wh_part_name(part), a, values, error);
        free(values);
    }
    return finish(&w, path, code, error);
}

bool wh_problem_fits_doubles(const whlcp_problem *problem) {
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_S0; part++) {
        const wh_matrix *a = wh_problem_part(problem, part);
        for (size_t k = wh_matrix_stored(a); k-- > 0;) {
            const wh_exact *x = &a->values[k];
            if (!x->is_big && !x->fives && !x->divisor_less_one && x->magnitude >> 53 == 0 &&
                abs(x->twos) < 900)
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
static matvar_t *new_string(const char *text) {
    size_t bytes = strlen(text), count = 0;
    uint16_t *units = calloc(bytes + 1, sizeof *units);
    if (!units)
        return NULL;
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
    matvar_t *string = Mat_VarCreate(NULL, MAT_C_CHAR, ascii ? MAT_T_UTF8 : MAT_T_UTF16, 2,
                                     (size_t[]){count > 0, count}, ascii ? (void *)text : units, 0);
    free(units);
    return string;
}

/* A cell array of `names`, or if they are NULL of the values of `array` in full. */
static whlcp_code put_strings(writer *w, const wh_result_array *array, const char *suffix,
                              const char *const *names, size_t rows, size_t columns,
                              whlcp_error *error) {
    char name[64];
    (void)snprintf(name, sizeof name, "%s%s", array->name, suffix);
    matvar_t *cell =
        Mat_VarCreate(name, MAT_C_CELL, MAT_T_CELL, 2, (size_t[]){rows, columns}, NULL, 0);
    wh_text text = {0};
    for (size_t k = 0; cell && k < rows * columns; k++) {
        text.length = 0;
        if (names)
            wh_text_add(&text, names[k] ? names[k] : "");
        else
            wh_result_add_full(&text, array, k % rows * columns + k / rows);
        matvar_t *string = text.failed ? NULL : new_string(text.data);
        if (string) {
            Mat_VarSetCell(cell, (int)k, string);
        } else {
            Mat_VarFree(cell);
            cell = NULL;
        }
    }
    wh_text_clear(&text);
    return put(w, cell, error);
}

static whlcp_code put_result(writer *w, const wh_result_array *array, whlcp_error *error) {
    size_t rows = array->rows, columns = array->columns ? array->columns : 1;
    double *values = NULL;
    WH_TRY(new_doubles(&values, array->name, rows * columns, error));
    for (size_t k = 0; k < rows * columns; k++)
        values[k] = wh_result_double(array, k % rows * columns + k / rows);
    whlcp_code code = put_doubles(w, array->name, rows, columns, values, error);
    free(values);
    WH_TRY(code);
    if (array->type != WHLCP_DOUBLE)
        WH_TRY(put_strings(w, array, array->type == WHLCP_MPQ ? "_exact" : "_digits", NULL, rows,
                           columns, error));
    if (array->row_names)
        WH_TRY(put_strings(w, array, array->columns ? "_rows" : "_names", array->row_names, rows, 1,
                           error));
    if (array->column_names)
        WH_TRY(put_strings(w, array, "_columns", array->column_names, 1, columns, error));
    return WHLCP_OK;
}

whlcp_code wh_mat_write_results(const char *path, const wh_result_array *arrays, int count,
                                whlcp_error *error) {
    writer w = {0};
    WH_TRY(wh_atomic_open(&w.file, path, error));
    whlcp_code code = start(&w, error);
    for (int k = 0; k < count && code == WHLCP_OK; k++)
        if (arrays[k].rows > 0)
            code = put_result(&w, &arrays[k], error);
    return finish(&w, path, code, error);
}

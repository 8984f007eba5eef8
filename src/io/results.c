/* Results as CSV: a column per vector, or a row per value once there are names or a matrix. */
#include "io/results.h"

#include "core/atomic_file.h"
#include "io/format.h"
#include "io/mat.h"
#include "scalar/vector.h"

#include <string.h>
#include <sys/stat.h>

static void add_decimal(wh_text *text, const wh_result_array *array, size_t index) {
    if (array->type != WHLCP_MPQ) {
        wh_result_add_full(text, array, index);
        return;
    }
    mpq_srcptr value = (mpq_srcptr)array->values + index;
    double rounded = wh_rational_get_double(value);
    if (isnormal(rounded) || mpq_sgn(value) == 0) {
        wh_text_printf(text, "%.17g", rounded);
        return;
    }
    MPFR_DECL_INIT(wide_range, DBL_MANT_DIG);
    mpfr_set_q(wide_range, value, MPFR_RNDN);
    wh_text_add_mpfr(text, wide_range, 0);
}

/* A name, or its number if there are none. An apostrophe in front keeps a spreadsheet from running
 * a name as a formula. */
static void add_name(wh_text *text, const char *const *names, size_t index) {
    const char *name = names ? names[index] : NULL;
    if (!name) {
        wh_text_printf(text, ",%zu", index + 1);
        return;
    }
    char first = name[strspn(name, " ")];
    wh_text_add(text, first && strchr("=+-@", first) ? ",\"'" : ",\"");
    size_t start = text->length;
    for (; *name; name++)
        wh_text_append(text, *name == '"' ? "\"\"" : name, *name == '"' ? 2 : 1);
    if (!text->failed)
        wh_make_printable(text->data + start);
    wh_text_add(text, "\"");
}

static void end_line(wh_text *line, FILE *stream) {
    wh_text_add(line, "\n");
    if (!line->failed)
        (void)fwrite(line->data, 1, line->length, stream); /* commit sees a failure */
    line->length = 0;
}

/* Line 0 is the header. Decimals come first, then the rationals again as fractions. */
static void add_wide_line(wh_text *line, const wh_result_array *arrays, int count, size_t number) {
    for (int k = 0, cells = 0; k < 2 * count; k++) {
        const wh_result_array *array = &arrays[k % count];
        bool exact = k >= count;
        if (array->rows == 0 || (exact && array->type != WHLCP_MPQ))
            continue;
        wh_text_append(line, ",", cells++ > 0);
        if (number == 0)
            wh_text_printf(line, "%s%s", array->name, exact ? "_exact" : "");
        else if (number <= array->rows)
            (exact ? wh_result_add_full : add_decimal)(line, array, number - 1);
    }
}

static void write_long(wh_text *line, FILE *stream, const wh_result_array *arrays, int count) {
    bool has_matrix = false, has_exact = false;
    for (int k = 0; k < count; k++) {
        has_matrix |= arrays[k].rows > 0 && arrays[k].columns > 0;
        has_exact |= arrays[k].rows > 0 && arrays[k].type == WHLCP_MPQ;
    }
    wh_text_printf(line, "array,%s,value%s", has_matrix ? "row,column" : "name",
                   has_exact ? ",exact" : "");
    end_line(line, stream);
    for (const wh_result_array *array = arrays; array < arrays + count; array++) {
        size_t columns = array->columns ? array->columns : 1;
        for (size_t index = 0; index < array->rows * columns; index++) {
            wh_text_add(line, array->name);
            add_name(line, array->row_names, index / columns);
            if (array->columns > 0)
                add_name(line, array->column_names, index % columns);
            wh_text_add(line, has_matrix && array->columns == 0 ? ",," : ",");
            add_decimal(line, array, index);
            wh_text_append(line, ",", has_exact);
            if (array->type == WHLCP_MPQ)
                wh_result_add_full(line, array, index);
            end_line(line, stream);
        }
    }
}

static whlcp_code write_csv(FILE *stream, const wh_result_array *arrays, int count,
                            whlcp_error *error) {
    bool is_wide = true;
    size_t rows = 0;
    for (int k = 0; k < count; k++) {
        is_wide &= arrays[k].rows == 0 || (arrays[k].columns == 0 && !arrays[k].row_names);
        rows = arrays[k].rows > rows ? arrays[k].rows : rows;
    }
    wh_text line = {0};
    for (size_t number = 0; is_wide && number <= rows; number++) {
        add_wide_line(&line, arrays, count, number);
        end_line(&line, stream);
    }
    if (!is_wide)
        write_long(&line, stream, arrays, count);
    whlcp_code code = line.failed ? wh_fail_memory(error) : WHLCP_OK;
    wh_text_clear(&line);
    return code;
}

static whlcp_code check_extension(const char *path, whlcp_error *error) {
    if (!wh_has_extension(path, ".csv") && !wh_has_extension(path, ".mat"))
        return wh_fail_input(error, "%s: the name of a result file must end in .csv or .mat", path);
    return WHLCP_OK;
}

whlcp_code wh_check_writable(const char *path, whlcp_error *error) {
    struct stat status;
    if (stat(path, &status) == 0 && S_ISFIFO(status.st_mode))
        return WHLCP_OK; /* a trial would end its reader's input */
    wh_atomic_file file;
    WH_TRY(wh_atomic_open(&file, path, error));
    wh_atomic_discard(&file);
    return WHLCP_OK;
}

whlcp_code wh_results_check_path(const char *path, whlcp_error *error) {
    WH_TRY(check_extension(path, error));
    return wh_check_writable(path, error);
}

whlcp_code wh_results_write(const char *path, const wh_result_array *arrays, int count,
                            whlcp_error *error) {
    if (wh_has_extension(path, ".mat"))
        return wh_mat_write_results(path, arrays, count, error);
    wh_atomic_file file;
    WH_TRY(check_extension(path, error));
    WH_TRY(wh_atomic_open(&file, path, error));
    whlcp_code code = write_csv(file.stream, arrays, count, error);
    if (code == WHLCP_OK)
        return wh_atomic_commit(&file, error);
    wh_atomic_discard(&file);
    return code;
}

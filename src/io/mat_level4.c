/* Level 4: for each variable five 32-bit numbers (type, rows, columns, whether it is complex, the
 * length of its name), the name, and the values column by column. */
#include "io/mat_file.h"

#include "io/entries.h"

#include <stdlib.h>
#include <string.h>

/* The decimal digits of the type are: byte order, 0, precision, and one of these. */
enum { NUMBERS, TEXT, SPARSE };
enum { HEADER = 20 };

typedef struct {
    const wh_source *source;
    const char *names[WH_MAX_VARIABLES];
    wh_mat_array arrays[WH_MAX_VARIABLES];
} mat_file;

/* Moves `at` past the variable. */
static whlcp_code take_variable(const char **name, wh_mat_array *array, const char **at,
                                const char *end, whlcp_error *error) {
    static const uint32_t precisions[10] = {9, 7, 5, 3, 4, 2}; /* as codes of level 5 */
    if (end - *at < HEADER)
        return wh_mat_damaged(error);
    bool is_big_endian = (*at)[2] || (*at)[3];
    bool swapped = is_big_endian != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
    wh_mat_numbers header = {wh_mat_type(WH_MI_UINT32, swapped), *at, 5};
    size_t type = wh_mat_index(&header, 0), is_complex = wh_mat_index(&header, 3);
    size_t name_length = wh_mat_index(&header, 4);
    if (type >= 2000 && type < 5000)
        return wh_fail_input(error, "the numbers are those of a VAX or a Cray, not of IEEE 754");
    *name = *at + HEADER;
    *array = (wh_mat_array){.is_numeric = type % 10 != TEXT,
                            .is_complex = is_complex,
                            .is_sparse = type % 10 == SPARSE,
                            .rank = 2,
                            .rows = wh_mat_index(&header, 1),
                            .columns = wh_mat_index(&header, 2)};
    wh_mat_numbers *values = &array->values;
    values->type = wh_mat_type(precisions[type / 10 % 10], swapped);
    values->count = array->rows * array->columns;
    size_t left = (size_t)(end - *name), each = values->type.size * (1 + is_complex);
    if (type / 100 != (is_big_endian ? 10 : 0) || type % 10 > SPARSE || is_complex > 1 ||
        each == 0 || name_length > left || !memchr(*name, '\0', name_length) ||
        values->count > (left - name_length) / each)
        return wh_mat_damaged(error);
    values->bytes = *name + name_length;
    *at = *name + name_length + values->count * each;
    return WHLCP_OK;
}

/* A sparse matrix is a table of row, column and value, in any order, with a fourth column if it is
 * complex. The last line holds the size. */
static whlcp_code take_triplets(wh_triplets *list, wh_matrix *result, const wh_mat_array *table,
                                const wh_source *source, whlcp_error *error) {
    const wh_mat_numbers *numbers = &table->values;
    size_t lines = table->rows;
    if (lines == 0 || (table->columns != 3 && table->columns != 4))
        return wh_mat_damaged(error);
    wh_mat_array array = *table;
    array.is_complex |= table->columns == 4;
    array.rows = wh_mat_index(numbers, lines - 1);
    array.columns = wh_mat_index(numbers, 2 * lines - 1);
    WH_TRY(wh_mat_check(&array, source, error));
    for (size_t k = 0; k + 1 < lines; k++) {
        size_t i = wh_mat_index(numbers, k) - 1, j = wh_mat_index(numbers, lines + k) - 1;
        const char *bytes = (const char *)numbers->bytes + (2 * lines + k) * numbers->type.size;
        wh_exact value;
        if (i >= array.rows || j >= array.columns)
            return wh_mat_damaged(error);
        WH_TRY(wh_machine_number(&value, numbers->type, bytes, i, j, source->reads_bounds, error));
        WH_TRY(wh_triplets_add(list, (int)i, (int)j, &value, error));
    }
    return wh_triplets_finish(list, result, (int)array.rows, (int)array.columns, error);
}

static whlcp_code load(void *context, size_t index, wh_matrix *result, whlcp_error *error) {
    const mat_file *file = context;
    if (!file->arrays[index].is_sparse)
        return wh_mat_convert(result, &file->arrays[index], file->source, error);
    wh_triplets list = {0};
    whlcp_code code = take_triplets(&list, result, &file->arrays[index], file->source, error);
    wh_triplets_clear(&list);
    return code;
}

whlcp_code wh_read_mat_4(const wh_request *request, wh_source *source, const char *bytes,
                         size_t length, whlcp_error *error) {
    mat_file *file = malloc(sizeof *file);
    if (!file)
        return wh_fail_memory(error);
    file->source = source;
    wh_workspace workspace = {file->names, 0, load, file, source};
    whlcp_code code = WHLCP_OK;
    for (const char *at = bytes; code == WHLCP_OK && at < bytes + length; workspace.count++) {
        size_t k = workspace.count;
        code = k == WH_MAX_VARIABLES
                   ? wh_too_many_variables(error)
                   : take_variable(&file->names[k], &file->arrays[k], &at, bytes + length, error);
    }
    if (code == WHLCP_OK)
        code = wh_workspace_extract(&workspace, request, error);
    free(file);
    return code;
}

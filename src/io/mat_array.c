/* From the numbers of a MAT-file to a matrix. */
#include "io/mat_file.h"

#include "io/entries.h"

#include <math.h>

wh_machine_type wh_mat_type(uint32_t code, bool swapped) {
    static const char kinds[] = "-iuiuiuf-f--iu", sizes[] = "01122444080088";
    if (code >= sizeof kinds - 1)
        code = 0;
    return (wh_machine_type){kinds[code], (size_t)(sizes[code] - '0'), swapped};
}

static const char *place(const wh_mat_numbers *numbers, size_t k) {
    return (const char *)numbers->bytes + k * numbers->type.size;
}

size_t wh_mat_index(const wh_mat_numbers *numbers, size_t k) {
    wh_exact entry;
    if (k >= numbers->count ||
        wh_machine_number(&entry, numbers->type, place(numbers, k), 0, 0, false, NULL) != WHLCP_OK)
        return SIZE_MAX;
    double value = wh_exact_get_double(&entry);
    return value >= 0 && value <= UINT32_MAX && value == floor(value) ? (size_t)value : SIZE_MAX;
}

whlcp_code wh_mat_check(const wh_mat_array *array, const wh_source *source, whlcp_error *error) {
    if (!array->is_numeric)
        return wh_fail_input(error, "this is not an array of numbers");
    if (array->is_complex)
        return wh_fail_input(error, "the array is complex");
    if (array->rank != 2)
        return wh_fail_input(error, "the array has %zu dimensions, not 2", array->rank);
    if (array->rows == SIZE_MAX || array->columns == SIZE_MAX)
        return wh_mat_damaged(error);
    return array->is_sparse ? wh_check_sparse_size(source, array->rows, array->columns, error)
                            : wh_check_dense_size(array->rows, array->columns, error);
}

static whlcp_code convert_dense(wh_matrix *a, const wh_mat_array *array, const wh_source *source,
                                whlcp_error *error) {
    if (array->values.count != array->rows * array->columns)
        return wh_mat_damaged(error);
    WH_TRY(wh_matrix_dense(a, (int)array->rows, (int)array->columns, error));
    for (size_t j = 0, k = 0; k < array->values.count; j++)
        for (size_t i = 0; i < array->rows; i++, k++)
            WH_TRY(wh_machine_number(&a->values[k], array->values.type, place(&array->values, k), i,
                                     j, source->reads_bounds, error));
    return WHLCP_OK;
}

static whlcp_code collect_sparse(wh_triplets *list, const wh_mat_array *array,
                                 const wh_source *source, whlcp_error *error) {
    if (array->starts.count != array->columns + 1 || wh_mat_index(&array->starts, 0) != 0)
        return wh_mat_damaged(error);
    for (size_t j = 0, k = 0; j < array->columns; j++) {
        size_t end = wh_mat_index(&array->starts, j + 1);
        if (end < k || end > array->values.count)
            return wh_mat_damaged(error);
        for (; k < end; k++) {
            size_t i = wh_mat_index(&array->row_indices, k);
            wh_exact value;
            if (i >= array->rows)
                return wh_mat_damaged(error);
            WH_TRY(wh_machine_number(&value, array->values.type, place(&array->values, k), i, j,
                                     source->reads_bounds, error));
            WH_TRY(wh_triplets_add(list, (int)i, (int)j, &value, error));
        }
    }
    return WHLCP_OK;
}

whlcp_code wh_mat_convert(wh_matrix *result, const wh_mat_array *array, const wh_source *source,
                          whlcp_error *error) {
    WH_TRY(wh_mat_check(array, source, error));
    if (!array->is_sparse)
        return convert_dense(result, array, source, error);
    wh_triplets list = {0};
    whlcp_code code = collect_sparse(&list, array, source, error);
    if (code == WHLCP_OK)
        code = wh_triplets_finish(&list, result, (int)array->rows, (int)array->columns, error);
    wh_triplets_clear(&list);
    return code;
}

#include "problem/matrix.h"

#include "core/error.h"
#include "core/memory.h"

#include <stdlib.h>

whlcp_code wh_triplets_add(wh_triplets *list, int row, int column, wh_exact *value,
                           whlcp_error *error) {
    if (wh_exact_is_zero(value))
        return WHLCP_OK;
    if (list->count == list->capacity) {
        size_t capacity = list->capacity + list->capacity / 2 + 16;
        struct wh_triplet *entries = realloc(list->entries, capacity * sizeof *entries);
        if (!entries) {
            wh_exact_clear(value);
            return wh_fail_memory(error);
        }
        wh_prefer_huge_pages(entries, capacity * sizeof *entries);
        list->entries = entries;
        list->capacity = capacity;
    }
    list->entries[list->count++] = (struct wh_triplet){row, column, *value};
    *value = (wh_exact){0};
    return WHLCP_OK;
}

whlcp_code wh_triplets_add_mpq(wh_triplets *list, int row, int column, mpq_srcptr value,
                               whlcp_error *error) {
    wh_exact exact = {0};
    if (!wh_exact_set_mpq(&exact, value))
        return wh_fail_memory(error);
    return wh_triplets_add(list, row, column, &exact, error);
}

void wh_triplets_clear(wh_triplets *list) {
    for (size_t k = 0; k < list->count; k++)
        wh_exact_clear(&list->entries[k].value);
    free(list->entries);
    *list = (wh_triplets){0};
}

static int by_position(const void *left, const void *right) {
    const struct wh_triplet *a = left, *b = right;
    if (a->column != b->column)
        return a->column < b->column ? -1 : 1;
    return (a->row > b->row) - (a->row < b->row);
}

/* Sorts the entries, and adds each run of repeats into its last member. */
static whlcp_code merge(wh_triplets *list, int rows, int columns, whlcp_error *error) {
    bool sorted = true;
    for (size_t k = 0; k < list->count; k++) {
        const struct wh_triplet *entry = &list->entries[k];
        if (entry->row < 0 || entry->row >= rows || entry->column < 0 || entry->column >= columns)
            return wh_fail_input(error, "entry (%ld, %ld) lies outside the %d x %d matrix",
                                 entry->row + 1L, entry->column + 1L, rows, columns);
        sorted = sorted && (k == 0 || by_position(entry - 1, entry) <= 0);
    }
    if (!sorted)
        qsort(list->entries, list->count, sizeof *list->entries, by_position);
    for (size_t k = 1; k < list->count; k++) {
        struct wh_triplet *entry = &list->entries[k], *previous = entry - 1;
        if (by_position(previous, entry) != 0)
            continue;
        if (!wh_exact_add(&entry->value, &previous->value))
            return wh_fail_memory(error);
        wh_exact_clear(&previous->value);
    }
    return WHLCP_OK;
}

whlcp_code wh_triplets_finish(wh_triplets *list, wh_matrix *a, int rows, int columns,
                              whlcp_error *error) {
    *a = (wh_matrix){0};
    whlcp_code code = merge(list, rows, columns, error);
    if (code == WHLCP_OK)
        code = wh_matrix_sparse(a, rows, columns, list->count, error);
    if (code == WHLCP_OK) {
        size_t stored = 0;
        for (size_t k = 0; k < list->count; k++) {
            const struct wh_triplet *entry = &list->entries[k];
            if (wh_exact_is_zero(&entry->value))
                continue;
            a->starts[entry->column + 1]++;
            a->row_indices[stored] = entry->row;
            a->values[stored++] = entry->value;
        }
        for (int j = 0; j < columns; j++)
            a->starts[j + 1] += a->starts[j];
        list->count = 0; /* the values have moved */
    }
    wh_triplets_clear(list);
    return code;
}

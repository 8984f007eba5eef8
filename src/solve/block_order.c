#include "solve/block_order.h"

#include "core/error.h"

#include <btf.h>
#include <limits.h>
#include <stdlib.h>

/* The search for a matching of rows to columns gives up after this many passes over the entries. */
static const double MATCHING_PASSES = 20;

size_t wh_stored_entries(const whlcp_problem *problem) {
    return wh_matrix_stored(&problem->Q) + wh_matrix_stored(&problem->R) +
           wh_matrix_stored(&problem->C);
}

/* `seen` holds, by row, one more than the last column that met it. */
static void add_rows(int *rows, int *count, int *seen, const wh_matrix *a, int j, int column) {
    for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
        int i = wh_matrix_row(a, j, k);
        if (seen[i] <= column && !wh_exact_is_zero(&a->values[k])) {
            seen[i] = column + 1;
            rows[(*count)++] = i;
        }
    }
}

static int compare(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

static void split(wh_block_order *order, const whlcp_problem *problem, int *work) {
    int n = problem->n, size = n + problem->m, count = 0, matched = 0;
    int *starts = work + 5 * (size_t)size, *rows = starts + size + 1;
    for (int j = 0; j < size; starts[++j] = count) {
        add_rows(rows, &count, work, j < n ? &problem->Q : &problem->C, j < n ? j : j - n, j);
        if (j < n)
            add_rows(rows, &count, work, &problem->R, j, j);
    }
    double done = 0;
    int blocks = btf_order(size, starts, rows, MATCHING_PASSES, &done, order->rows, order->columns,
                           order->starts, &matched, work);
    order->count = matched == size ? blocks : 1;
    for (int k = 0; order->count > 1 && k < blocks; k++) {
        size_t length = (size_t)(order->starts[k + 1] - order->starts[k]);
        qsort(order->rows + order->starts[k], length, sizeof(int), compare);
        qsort(order->columns + order->starts[k], length, sizeof(int), compare);
    }
    for (int k = 0; order->count > 1 && k < size; k++)
        order->place[order->rows[k]] = k;
}

whlcp_code wh_block_order_find(wh_block_order *order, const whlcp_problem *problem,
                               whlcp_error *error) {
    size_t size = (size_t)problem->n + (size_t)problem->m, entries = wh_stored_entries(problem);
    *order = (wh_block_order){.count = 1};
    if (entries > INT_MAX)
        return WHLCP_OK;
    order->rows = calloc(4 * size + 1, sizeof(int));
    int *work = order->rows ? calloc(6 * size + 1 + entries, sizeof(int)) : NULL;
    if (!work)
        return wh_fail_memory(error);
    order->columns = order->rows + size;
    order->place = order->columns + size;
    order->starts = order->place + size;
    split(order, problem, work);
    free(work);
    return WHLCP_OK;
}

void wh_block_order_clear(wh_block_order *order) {
    free(order->rows);
}

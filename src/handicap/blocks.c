#include "handicap/blocks.h"

#include "core/error.h"

#include <stdlib.h>

static int find_root(int *parents, int i) {
    while (parents[i] != i)
        i = parents[i] = parents[parents[i]];
    return i;
}

/* Joins the rows of each column, and the one in firsts[j] if that is not -1. */
static void join_rows(int *parents, int *firsts, const wh_matrix *a) {
    for (int j = 0; j < a->columns; j++) {
        for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
            if (wh_exact_is_zero(&a->values[k]))
                continue;
            int root = find_root(parents, wh_matrix_row(a, j, k));
            firsts[j] = firsts[j] < 0 ? root : find_root(parents, firsts[j]);
            parents[root] = firsts[j];
        }
    }
}

/* Sets the block of each row, then of each index and free variable; returns the number of blocks,
 * or 1 if a column is zero. */
static int label(int *labels, int *parents, const whlcp_problem *pair) {
    int rows = pair->n + pair->m, count = 0;
    for (int i = 0; i < rows; i++) {
        parents[i] = i;
        labels[rows + i] = -1;
    }
    join_rows(parents, labels + rows, &pair->Q);
    join_rows(parents, labels + rows, &pair->R);
    join_rows(parents, labels + rows + pair->n, &pair->C);
    for (int i = 0; i < rows; i++)
        if (parents[i] == i)
            labels[i] = count++;
    for (int i = 0; i < rows; i++)
        labels[i] = labels[find_root(parents, i)];
    for (int j = rows; j < 2 * rows; j++) {
        if (labels[j] < 0)
            return 1;
        labels[j] = labels[labels[j]];
    }
    return count;
}

static bool group(wh_blocks *blocks, int kind, const int *labels, int count) {
    int *starts = blocks->starts[kind] = calloc((size_t)blocks->count + 2, sizeof(int));
    int *members = blocks->members[kind] = calloc((size_t)count + 1, sizeof(int));
    if (!starts || !members)
        return false;
    for (int i = 0; i < count; i++)
        starts[labels[i] + 2]++;
    for (int b = 0; b < blocks->count; b++)
        starts[b + 2] += starts[b + 1];
    for (int i = 0; i < count; i++)
        members[starts[labels[i] + 1]++] = i;
    return true;
}

whlcp_code wh_blocks_find(wh_blocks *blocks, const whlcp_problem *pair, whlcp_error *error) {
    int n = pair->n, rows = n + pair->m;
    int *labels = calloc(2 * (size_t)rows, sizeof *labels);
    *blocks = (wh_blocks){.places = calloc((size_t)rows, sizeof(int))};
    bool fine = labels && blocks->places;
    blocks->count = fine ? label(labels, blocks->places, pair) : 1;
    int count = blocks->count;
    if (fine && count > 1)
        fine = group(blocks, WH_BLOCK_ROWS, labels, rows) &&
               group(blocks, WH_BLOCK_INDICES, labels + rows, n) &&
               group(blocks, WH_BLOCK_FREE, labels + rows + n, pair->m);
    for (int b = 0; fine && count > 1 && b < count; b++) {
        int size = wh_block_size(blocks, WH_BLOCK_ROWS, b);
        if (size !=
            wh_block_size(blocks, WH_BLOCK_INDICES, b) + wh_block_size(blocks, WH_BLOCK_FREE, b))
            blocks->count = 1;
        for (int i = 0; i < size; i++)
            blocks->places[wh_block_members(blocks, WH_BLOCK_ROWS, b)[i]] = i;
    }
    free(labels);
    if (!fine)
        wh_blocks_clear(blocks);
    return fine ? WHLCP_OK : wh_fail_memory(error);
}

void wh_blocks_clear(wh_blocks *blocks) {
    for (int kind = 0; kind < WH_BLOCK_KINDS; kind++) {
        free(blocks->starts[kind]);
        free(blocks->members[kind]);
    }
    free(blocks->places);
    *blocks = (wh_blocks){0};
}

bool wh_append_column(wh_matrix *result, int c, const wh_matrix *a, int j, const int *places) {
    int end = result->starts[c];
    bool copied = true;
    for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
        if (wh_exact_is_zero(&a->values[k]))
            continue;
        int i = wh_matrix_row(a, j, k);
        result->row_indices[end] = places ? places[i] : i;
        copied = wh_exact_copy(&result->values[end++], &a->values[k]) && copied;
    }
    result->starts[c + 1] = end;
    return copied;
}

whlcp_code wh_matrix_select(wh_matrix *result, const wh_matrix *a, int rows, const int *places,
                            int count, const int *columns, whlcp_error *error) {
    size_t stored = 0;
    for (int c = 0; c < count; c++)
        stored += wh_matrix_start(a, columns[c] + 1) - wh_matrix_start(a, columns[c]);
    WH_TRY(wh_matrix_sparse(result, rows, count, stored, error));
    bool copied = true;
    for (int c = 0; c < count; c++)
        copied = wh_append_column(result, c, a, columns[c], places) && copied;
    return copied ? WHLCP_OK : wh_fail_memory(error);
}

whlcp_code wh_block_extract(whlcp_problem *part, const whlcp_problem *pair, const wh_blocks *blocks,
                            int b, whlcp_error *error) {
    int n = wh_block_size(blocks, WH_BLOCK_INDICES, b), m = wh_block_size(blocks, WH_BLOCK_FREE, b);
    const int *indices = wh_block_members(blocks, WH_BLOCK_INDICES, b);
    *part = (whlcp_problem){.n = n, .m = m};
    WH_TRY(wh_matrix_select(&part->Q, &pair->Q, n + m, blocks->places, n, indices, error));
    WH_TRY(wh_matrix_select(&part->R, &pair->R, n + m, blocks->places, n, indices, error));
    return wh_matrix_select(&part->C, &pair->C, n + m, blocks->places, m,
                            wh_block_members(blocks, WH_BLOCK_FREE, b), error);
}

void wh_block_clear(whlcp_problem *pair) {
    wh_matrix_clear(&pair->Q);
    wh_matrix_clear(&pair->R);
    wh_matrix_clear(&pair->C);
}

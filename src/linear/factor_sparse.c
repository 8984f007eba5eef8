/* The sparse backend. It moves each row of A to the place of the column whose partner it is, which
 * makes the pattern of a KKT system symmetric. */
#include "linear/compressed.h"
#include "linear/sparse.h"

#include <stdlib.h>
#include <string.h>
#include <umfpack.h>

typedef struct {
    wh_compressed pattern;
    wh_sparse moved;
    wh_index *place; /* entry k of `pattern` is moved.values[place[k]] */
    double *work;
    wh_sparse_cholesky *cholesky;
    wh_sparse_lu *lu;
} sparse_state;

static void destroy(void *opaque) {
    sparse_state *state = opaque;
    wh_compressed_clear(&state->pattern);
    free(state->moved.starts);
    free(state->moved.rows);
    free(state->moved.values);
    free(state->place);
    free(state->work);
    wh_sparse_cholesky_free(state->cholesky);
    wh_sparse_lu_free(state->lu);
    free(state);
}

static bool move_rows(sparse_state *state, const wh_shape *shape) {
    const wh_compressed *pattern = &state->pattern;
    size_t entries = shape->entries;
    wh_index *rows = wh_calloc_large(2 * entries + (size_t)shape->size, sizeof *rows);
    if (!rows)
        return false;
    wh_index *columns = rows + entries, *owner = columns + entries;
    for (int j = 0; j < shape->size; j++)
        owner[shape->partner[j]] = j;
    for (int j = 0; j < shape->size; j++)
        for (int k = pattern->starts[j]; k < pattern->starts[j + 1]; k++) {
            rows[k] = owner[pattern->rows[k]];
            columns[k] = j;
        }
    wh_index status =
        umfpack_dl_triplet_to_col(shape->size, shape->size, (wh_index)entries, rows, columns, NULL,
                                  state->moved.starts, state->moved.rows, NULL, state->place);
    free(rows);
    return status == UMFPACK_OK;
}

static whlcp_code create(wh_factor *factor, whlcp_error *error) {
    size_t size = (size_t)factor->shape->size, entries = factor->shape->entries;
    sparse_state *state = factor->state = calloc(1, sizeof *state);
    if (!state)
        return wh_fail_memory(error);
    WH_TRY(wh_compressed_start(&state->pattern, factor, error));
    wh_sparse *moved = &state->moved;
    moved->size = (wh_index)size;
    moved->starts = wh_calloc_large(size + 1, sizeof(wh_index));
    moved->rows = wh_calloc_large(entries, sizeof(wh_index));
    moved->values = wh_calloc_large(entries, sizeof(double));
    state->place = wh_calloc_large(entries, sizeof(wh_index));
    state->work = wh_calloc_large(size, sizeof(double));
    if (!moved->starts || !moved->rows || !moved->values || !state->place || !state->work ||
        !move_rows(state, factor->shape))
        return wh_fail_memory(error);
    return WHLCP_OK;
}

static bool factor_sparse(wh_factor *factor) {
    sparse_state *state = factor->state;
    const int *starts = state->pattern.starts;
    for (int j = 0; j < factor->shape->size; j++) {
        wh_compressed_column(&state->pattern, factor, j, state->work);
        for (int k = starts[j]; k < starts[j + 1]; k++)
            state->moved.values[state->place[k]] = state->work[k - starts[j]];
    }
    return factor->cholesky
               ? wh_sparse_cholesky_factor(&state->cholesky, &state->moved, factor->failure)
               : wh_sparse_lu_factor(&state->lu, &state->moved, factor->failure);
}

static bool solve(wh_factor *factor, double *z, bool transposed) {
    sparse_state *state = factor->state;
    if (factor->cholesky) { /* R is diagonal, so no row has moved */
        wh_sparse_cholesky_solve(state->cholesky, z);
        return true;
    }
    const int *partner = factor->shape->partner;
    for (int j = 0; j < factor->shape->size; j++)
        state->work[j] = z[transposed ? j : partner[j]];
    bool solved = wh_sparse_lu_solve(state->lu, state->work, transposed);
    for (int j = 0; j < factor->shape->size; j++)
        z[transposed ? partner[j] : j] = state->work[j];
    return solved;
}

const wh_backend wh_sparse_backend = {create, destroy, NULL, factor_sparse, solve};

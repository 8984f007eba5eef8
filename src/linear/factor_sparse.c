/* The sparse backend: CHOLMOD and UMFPACK. Each analyses the pattern once, on its first use. Both
 * order by minimum degree only: METIS keeps global state, and so is not safe in threads. */
#include "linear/compressed.h"

#include <cholmod.h>
#include <umfpack.h>

#include <stdlib.h>
#include <string.h>

typedef SuiteSparse_long sparse_index; /* 32 bits would limit UMFPACK to 2 GB */

typedef struct {
    wh_compressed pattern;
    double *column;
    /* A with each row moved to the place of the column whose partner it is, which makes the pattern
     * of a KKT system symmetric. Entry k of `pattern` is values[place[k]]. */
    sparse_index *starts, *rows, *place;
    double *values;

    cholmod_common common;
    cholmod_factor *cholesky;
    cholmod_dense *solution, *work_y, *work_e;

    double control[UMFPACK_CONTROL];
    void *symbolic, *numeric;
    sparse_index *index_work;
    double *work;
} sparse_state;

static void destroy(void *opaque) {
    sparse_state *state = opaque;
    wh_compressed_clear(&state->pattern);
    free(state->column);
    free(state->starts);
    free(state->rows);
    free(state->place);
    free(state->values);
    free(state->index_work);
    free(state->work);
    cholmod_l_free_factor(&state->cholesky, &state->common);
    cholmod_l_free_dense(&state->solution, &state->common);
    cholmod_l_free_dense(&state->work_y, &state->common);
    cholmod_l_free_dense(&state->work_e, &state->common);
    cholmod_l_finish(&state->common);
    umfpack_dl_free_symbolic(&state->symbolic);
    umfpack_dl_free_numeric(&state->numeric);
    free(state);
}

static bool move_rows(sparse_state *state, const wh_shape *shape) {
    const wh_compressed *pattern = &state->pattern;
    size_t entries = shape->entries;
    sparse_index *rows = malloc((2 * entries + 1) * sizeof *rows), *owner = state->index_work;
    if (!rows)
        return false;
    sparse_index *columns = rows + entries;
    for (int j = 0; j < shape->size; j++)
        owner[shape->partner[j]] = j;
    for (int j = 0; j < shape->size; j++)
        for (int k = pattern->starts[j]; k < pattern->starts[j + 1]; k++) {
            rows[k] = owner[pattern->rows[k]];
            columns[k] = j;
        }
    sparse_index status =
        umfpack_dl_triplet_to_col(shape->size, shape->size, (sparse_index)entries, rows, columns,
                                  NULL, state->starts, state->rows, NULL, state->place);
    free(rows);
    return status == UMFPACK_OK;
}

static whlcp_code create(wh_factor *factor, whlcp_error *error) {
    size_t size = (size_t)factor->shape->size, entries = factor->shape->entries + 1;
    sparse_state *state = factor->state = calloc(1, sizeof *state);
    if (!state)
        return wh_fail_memory(error);
    cholmod_l_start(&state->common);
    state->common.print = 0;
    state->common.nmethods = 1;
    state->common.method[0].ordering = CHOLMOD_AMD;
    state->common.final_ll = true; /* LDL^T would accept a matrix that is not definite */
    state->common.quick_return_if_not_posdef = true;
    umfpack_dl_defaults(state->control);
    state->control[UMFPACK_SCALE] = UMFPACK_SCALE_NONE;
    state->control[UMFPACK_IRSTEP] = 0;
    state->control[UMFPACK_ORDERING] = UMFPACK_ORDERING_AMD;

    WH_TRY(wh_compressed_start(&state->pattern, factor, error));
    state->column = malloc(size * sizeof(double));
    state->starts = malloc((size + 1) * sizeof(sparse_index));
    state->rows = malloc(entries * sizeof(sparse_index));
    state->place = malloc(entries * sizeof(sparse_index));
    state->values = malloc(entries * sizeof(double));
    state->index_work = malloc(size * sizeof(sparse_index));
    state->work = malloc(2 * size * sizeof(double));
    if (!state->column || !state->starts || !state->rows || !state->place || !state->values ||
        !state->index_work || !state->work || !move_rows(state, factor->shape))
        return wh_fail_memory(error);
    return WHLCP_OK;
}

static bool fail(wh_factor *factor, const char *library, bool out_of_memory, long status) {
    whlcp_error *error = &factor->failure->error;
    factor->failure->code =
        out_of_memory
            ? wh_fail(error, WHLCP_ERROR_MEMORY, "out of memory in a sparse factorisation")
            : wh_fail(error, WHLCP_ERROR_INTERNAL, "%s failed with status %ld", library, status);
    return false;
}

static bool cholmod_failed(wh_factor *factor) {
    int status = ((sparse_state *)factor->state)->common.status;
    return fail(factor, "CHOLMOD", status == CHOLMOD_OUT_OF_MEMORY || status == CHOLMOD_TOO_LARGE,
                status);
}

static bool umfpack_failed(wh_factor *factor, sparse_index status) {
    return fail(factor, "UMFPACK", status == UMFPACK_ERROR_out_of_memory, status);
}

static bool fits(wh_factor *factor, double entries) {
    factor->failure->code =
        wh_check_room(8 * entries, "the sparse factorisation", &factor->failure->error);
    return factor->failure->code == WHLCP_OK;
}

static bool factor_cholesky(wh_factor *factor) {
    sparse_state *state = factor->state;
    size_t size = (size_t)factor->shape->size;
    cholmod_sparse a = {.nrow = size,
                        .ncol = size,
                        .nzmax = factor->shape->entries,
                        .p = state->starts,
                        .i = state->rows,
                        .x = state->values,
                        .stype = 1,
                        .itype = CHOLMOD_LONG,
                        .xtype = CHOLMOD_REAL,
                        .dtype = CHOLMOD_DOUBLE,
                        .sorted = true,
                        .packed = true};
    if (!state->cholesky)
        state->cholesky = cholmod_l_analyze(&a, &state->common);
    if (!state->cholesky)
        return cholmod_failed(factor);
    if (!fits(factor, state->common.lnz))
        return false;
    cholmod_l_factorize(&a, state->cholesky, &state->common);
    if (state->common.status < CHOLMOD_OK)
        return cholmod_failed(factor);
    return state->cholesky->minor == size;
}

static bool factor_lu(wh_factor *factor) {
    sparse_state *state = factor->state;
    sparse_index size = factor->shape->size, status = UMFPACK_OK;
    double info[UMFPACK_INFO];
    if (!state->symbolic) {
        /* UMFPACK reads values only to count the diagonal's nonzeros. Those of the first matrix
         * would make every later factorisation depend on it. */
        double *ones = malloc((factor->shape->entries + 1) * sizeof *ones);
        for (size_t k = 0; ones && k < factor->shape->entries; k++)
            ones[k] = 1;
        status = ones ? umfpack_dl_symbolic(size, size, state->starts, state->rows, ones,
                                            &state->symbolic, state->control, info)
                      : UMFPACK_ERROR_out_of_memory;
        free(ones);
        if (status != UMFPACK_OK)
            return umfpack_failed(factor, status);
        if (info[UMFPACK_STRATEGY_USED] == UMFPACK_STRATEGY_SYMMETRIC &&
            !fits(factor, info[UMFPACK_SYMMETRIC_LUNZ])) {
            umfpack_dl_free_symbolic(&state->symbolic);
            return false;
        }
    }
    umfpack_dl_free_numeric(&state->numeric);
    status = umfpack_dl_numeric(state->starts, state->rows, state->values, state->symbolic,
                                &state->numeric, state->control, info);
    return status < UMFPACK_OK ? umfpack_failed(factor, status) : status == UMFPACK_OK;
}

static bool factor_sparse(wh_factor *factor) {
    sparse_state *state = factor->state;
    const int *starts = state->pattern.starts;
    for (int j = 0; j < factor->shape->size; j++) {
        wh_compressed_column(&state->pattern, factor, j, state->column);
        for (int k = starts[j]; k < starts[j + 1]; k++)
            state->values[state->place[k]] = state->column[k - starts[j]];
    }
    return factor->cholesky ? factor_cholesky(factor) : factor_lu(factor);
}

static bool solve_cholesky(wh_factor *factor, double *z) {
    sparse_state *state = factor->state;
    size_t size = (size_t)factor->shape->size;
    cholmod_dense b = {.nrow = size,
                       .ncol = 1,
                       .nzmax = size,
                       .d = size,
                       .x = z,
                       .xtype = CHOLMOD_REAL,
                       .dtype = CHOLMOD_DOUBLE};
    if (!cholmod_l_solve2(CHOLMOD_A, state->cholesky, &b, NULL, &state->solution, NULL,
                          &state->work_y, &state->work_e, &state->common))
        return cholmod_failed(factor);
    memcpy(z, state->solution->x, size * sizeof *z);
    return true;
}

static bool solve(wh_factor *factor, double *z, bool transposed) {
    if (factor->cholesky)
        return solve_cholesky(factor, z);
    sparse_state *state = factor->state;
    int size = factor->shape->size;
    const int *partner = factor->shape->partner;
    double *b = state->column, *solution = state->work + size;
    for (int j = 0; j < size; j++)
        b[j] = z[transposed ? j : partner[j]];
    sparse_index status =
        umfpack_dl_wsolve(transposed ? UMFPACK_At : UMFPACK_A, NULL, NULL, NULL, solution, b,
                          state->numeric, state->control, NULL, state->index_work, state->work);
    if (status != UMFPACK_OK)
        return status < UMFPACK_OK && umfpack_failed(factor, status);
    for (int j = 0; j < size; j++)
        z[transposed ? partner[j] : j] = solution[j];
    return true;
}

const wh_backend wh_sparse_backend = {create, destroy, factor_sparse, solve};

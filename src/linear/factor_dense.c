/* The dense backend: LAPACK, in double or float, and plain loops for the smallest systems. */
#include "linear/factor.h"
#include "linear/small.h"
#include "step/step.h"

#include <cblas.h>
#include <lapacke.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int order;  /* of A */
    int *kept;  /* the rows and columns of M that A has */
    int *swaps; /* as LAPACK counts them */
    bool in_float;
    void *matrix; /* doubles or floats */
    double *column, *zeros, *packed;
    float *floats;
} dense_state;

static void destroy(void *opaque) {
    dense_state *state = opaque;
    free(state->kept);
    free(state->matrix);
    free(state->column);
    free(state->floats);
    free(state);
}

static whlcp_code create(wh_factor *factor, whlcp_error *error) {
    size_t size = (size_t)factor->shape->size;
    WH_TRY(wh_require_memory(8.0 * (double)size * (double)size, "a dense factorisation", error));
    dense_state *state = factor->state = calloc(1, sizeof *state);
    if (!state)
        return wh_fail_memory(error);
    state->kept = malloc(2 * size * sizeof(int));
    state->matrix = wh_calloc_large(size * size, sizeof(double));
    state->column = calloc(3 * size, sizeof(double));
    state->floats = malloc(size * sizeof(float));
    if (!state->kept || !state->matrix || !state->column || !state->floats)
        return wh_fail_memory(error);
    if (size <= WH_SMALL_ORDER)
        factor->definite_sign = 0; /* the plain loops of LU are quicker than a call of LAPACK */
    state->swaps = state->kept + size;
    state->zeros = state->column + size;
    state->packed = state->zeros + size;
    return WHLCP_OK;
}

static const double *dense_column(const wh_rounded *a, int j, const double *otherwise) {
    return a->pattern->starts ? otherwise : a->values + wh_matrix_start(a->pattern, j);
}

/* Column j of M diag(right), of which only the rows from `first` on are wanted. The kernel runs on
 * the dense parts, and again on each row where a sparse part has an entry. */
static void form_column(const wh_factor *factor, double *column, int j, int first) {
    const wh_shape *shape = factor->shape;
    const double *zeros = ((const dense_state *)factor->state)->zeros;
    bool is_free = j >= shape->n;
    const wh_rounded *Q = is_free ? &factor->pair->C : &factor->pair->Q, *R = &factor->pair->R;
    int own = is_free ? j - shape->n : j;
    double a = is_free ? 1 : factor->a[j], b = is_free ? 0 : factor->b[j];
    const double *q = dense_column(Q, own, zeros), *r = is_free ? zeros : dense_column(R, j, zeros);
    wh_reduce_column_d(column + first, q + first, r + first, a, b, shape->size - first);

    const int *starts = Q->pattern->starts, *rows = Q->pattern->row_indices;
    if (starts)
        for (int k = starts[own]; k < starts[own + 1]; k++)
            wh_reduce_column_d(column + rows[k], Q->values + k, r + rows[k], a, b, 1);
    if (is_free) {
        column[shape->partner[j]] += factor->shift[own];
    } else if (R->pattern->starts) {
        for (int k = R->pattern->starts[j]; k < R->pattern->starts[j + 1]; k++) {
            int i = R->pattern->row_indices[k];
            double entry = q == zeros ? wh_rounded_at(Q, i, j) : q[i];
            wh_reduce_column_d(column + i, &entry, R->values + k, a, b, 1);
        }
    }
}

/* Entries far below float's precision become 0: their products would be subnormal, and slow. */
static void store_floats(float *restrict stored, const double *restrict column, double scale,
                         int count) {
    for (int i = 0; i < count; i++) {
        float value = (float)(column[i] * scale);
        stored[i] = fabsf(value) < 0x1p-50F ? 0 : value;
    }
}

static double largest(const double *values, int count) {
    return fabs(values[cblas_idamax(count, values, 1)]);
}

static void scale_rows(double *restrict to, const double *restrict from,
                       const double *restrict left, int count) {
    for (int i = 0; i < count; i++)
        to[i] = from[i] * left[i];
}

static void form(wh_factor *factor) {
    dense_state *state = factor->state;
    int order = state->order;
    for (int k = 0; k < order; k++) {
        int j = state->kept[k], first = factor->cholesky ? k : 0;
        size_t start = (size_t)k * (size_t)order;
        double *to = state->in_float ? state->packed : (double *)state->matrix + start;
        form_column(factor, state->column, j, state->kept[first]);
        if (factor->principal)
            for (int i = first; i < order; i++)
                to[i] = state->column[state->kept[i]] * factor->left[state->kept[i]];
        else
            scale_rows(to + first, state->column + first, factor->left + first, order - first);
        if (!state->in_float)
            continue;
        double scale = factor->cholesky ? 1 : wh_normaliser(largest(to, order));
        factor->right[j] *= scale;
        if (j < factor->shape->n)
            factor->a[j] *= scale;
        store_floats((float *)state->matrix + start + first, to + first, scale, order - first);
    }
}

static bool forms_while_weighing(const wh_factor *factor) {
    const wh_shape *shape = factor->shape;
    return !factor->cholesky && !factor->principal && !factor->use_float &&
           shape->size == shape->n && shape->n > WH_SMALL_ORDER;
}

/* A few columns at a time, so that the second reading finds them in the cache. */
static bool form_and_weigh(wh_factor *factor) {
    if (!forms_while_weighing(factor))
        return false;
    double *matrix = ((dense_state *)factor->state)->matrix;
    int n = factor->shape->n, stride = wh_quartet_stride(n);
    for (int first = 0; first < stride; first++) {
        wh_rounded_add_quartet_magnitude(factor->weights, &factor->pair->Q, factor->a, first);
        wh_rounded_add_quartet_magnitude(factor->weights, &factor->pair->R, factor->b, first);
        for (int j = first; j < n; j += stride)
            form_column(factor, matrix + (size_t)j * (size_t)n, j, 0);
    }
    return true;
}

/* Rows of like size, and far from the ends of double's range, are left as they are. */
static void equilibrate_if_needed(wh_factor *factor) {
    size_t n = (size_t)factor->shape->n;
    double *left = factor->left, *matrix = ((dense_state *)factor->state)->matrix;
    double low = left[0], high = left[0];
    for (size_t i = 0; i < n; i++) {
        wh_min_d(low, low, left[i]);
        wh_max_d(high, high, left[i]);
    }
    bool needed = high > 8 * low || high > 0x1p100 || low < 0x1p-100;
    for (size_t j = 0; needed && j < n; j++)
        for (size_t i = 0; i < n; i++)
            matrix[j * n + i] *= left[i];
    for (size_t i = 0; !needed && i < n; i++)
        left[i] = 1;
}

static bool factor_floats(dense_state *state, bool cholesky) {
    int n = state->order;
    float *a = state->matrix;
    if (cholesky ? LAPACKE_spotrf_work(LAPACK_COL_MAJOR, 'L', n, a, n)
                 : LAPACKE_sgetrf_work(LAPACK_COL_MAJOR, n, n, a, n, state->swaps))
        return false;
    for (size_t k = 0; k < (size_t)n; k++)
        state->packed[k] = a[k * (size_t)n + k];
    return wh_pivots_are_usable(state->packed, n, 1);
}

static bool factor_dense(wh_factor *factor) {
    dense_state *state = factor->state;
    int n = 0;
    for (int j = 0; j < factor->shape->size; j++)
        if (factor->left[j] != 0)
            state->kept[n++] = j;
    state->order = n;
    state->in_float = factor->use_float && n > WH_SMALL_ORDER;
    if (forms_while_weighing(factor))
        equilibrate_if_needed(factor);
    else
        form(factor);
    double *a = state->matrix;
    if (state->in_float)
        return factor_floats(state, factor->cholesky);
    if (n == 0 || (n <= WH_SMALL_ORDER && !factor->cholesky))
        return wh_small_factor(a, state->swaps, n);
    return (factor->cholesky
                ? LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'L', n, a, n)
                : LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, n, n, a, n, state->swaps)) == 0 &&
           wh_pivots_are_usable(a, n, (size_t)n + 1);
}

/* For one right-hand side, two calls of trsv take less than half the time of potrs. */
static void solve_doubles(const dense_state *state, double *z, bool cholesky, bool transposed) {
    int n = state->order;
    const double *a = state->matrix;
    if (cholesky) {
        cblas_dtrsv(CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, n, a, n, z, 1);
        cblas_dtrsv(CblasColMajor, CblasLower, CblasTrans, CblasNonUnit, n, a, n, z, 1);
    } else if (n <= WH_SMALL_ORDER) {
        wh_small_solve(a, state->swaps, n, z, transposed);
    } else {
        LAPACKE_dgetrs_work(LAPACK_COL_MAJOR, transposed ? 'T' : 'N', n, 1, a, n, state->swaps, z,
                            n);
    }
}

static void solve_floats(const dense_state *state, double *z, bool cholesky, bool transposed) {
    int n = state->order;
    const float *a = state->matrix;
    float *v = state->floats;
    double scale = wh_normaliser(largest(z, n));
    store_floats(v, z, scale, n);
    if (cholesky) {
        cblas_strsv(CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, n, a, n, v, 1);
        cblas_strsv(CblasColMajor, CblasLower, CblasTrans, CblasNonUnit, n, a, n, v, 1);
    } else {
        LAPACKE_sgetrs_work(LAPACK_COL_MAJOR, transposed ? 'T' : 'N', n, 1, a, n, state->swaps, v,
                            n);
    }
    for (int i = 0; i < n; i++)
        z[i] = v[i] / scale;
}

static bool solve(wh_factor *factor, double *z, bool transposed) {
    dense_state *state = factor->state;
    double *v = factor->principal ? state->packed : z;
    for (int k = 0; factor->principal && k < state->order; k++)
        v[k] = z[state->kept[k]];
    if (state->in_float)
        solve_floats(state, v, factor->cholesky, transposed);
    else if (state->order > 0)
        solve_doubles(state, v, factor->cholesky, transposed);
    for (int k = 0; factor->principal && k < state->order; k++)
        z[state->kept[k]] = v[k];
    return true;
}

const wh_backend wh_dense_backend = {create, destroy, form_and_weigh, factor_dense, solve};

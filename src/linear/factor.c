#include "linear/factor.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* M = (Q - R diag(beta / alpha)) diag(alpha), and the first factor can be definite only if the
 * diagonal of R has one sign throughout, and that of Q the other. */
static int find_definite_sign(const wh_factor *factor) {
    int sign = factor->R_diagonal[0] < 0 ? 1 : -1;
    for (int j = 0; j < factor->shape->n; j++)
        if (sign * factor->R_diagonal[j] >= 0 || sign * factor->Q_diagonal[j] < 0)
            return 0;
    return sign;
}

whlcp_code wh_factor_start(wh_factor *factor, const wh_shape *shape, const wh_pair *pair,
                           bool allow_cholesky, wh_failure *failure, whlcp_error *error) {
    *factor = (wh_factor){.shape = shape, .pair = pair, .failure = failure};
    double **vectors[] = {&factor->left,    &factor->right,      &factor->a,
                          &factor->b,       &factor->shift,      &factor->work,
                          &factor->weights, &factor->Q_diagonal, &factor->R_diagonal};
    size_t count = sizeof vectors / sizeof *vectors, size = (size_t)shape->size;
    double *block = wh_calloc_large(count * size, sizeof *block);
    if (!block)
        return wh_fail_memory(error);
    for (size_t k = 0; k < count; k++)
        *vectors[k] = block + k * size;
    for (int j = 0; shape->diagonal_R && j < shape->n; j++) {
        factor->Q_diagonal[j] = wh_rounded_at(&pair->Q, j, j);
        factor->R_diagonal[j] = wh_rounded_at(&pair->R, j, j);
    }
    if (allow_cholesky && shape->diagonal_R && pair->Q.symmetric)
        factor->definite_sign = find_definite_sign(factor);
    factor->backend = shape->form == WH_FORM_DENSE    ? &wh_dense_backend
                      : shape->form == WH_FORM_BANDED ? &wh_banded_backend
                                                      : &wh_sparse_backend;
    return factor->backend->create(factor, error);
}

void wh_factor_clear(wh_factor *factor) {
    if (factor->state)
        factor->backend->destroy(factor->state);
    free(factor->left);
    *factor = (wh_factor){0};
}

/* Marks column j as outside A. False if that column is zero. */
static bool leave_out(wh_factor *factor, int j, double beta) {
    factor->principal = true;
    factor->left[j] = factor->a[j] = factor->b[j] = 0;
    factor->right[j] = -1 / (factor->R_diagonal[j] * beta);
    return isfinite(factor->right[j]);
}

static bool scale_for_cholesky(wh_factor *factor, const double *alpha, const double *beta) {
    factor->cholesky = true;
    factor->principal = false;
    for (int j = 0; j < factor->shape->n; j++) {
        if (alpha[j] == 0) {
            if (!leave_out(factor, j, beta[j]))
                return false;
            continue;
        }
        double ratio = beta[j] / alpha[j], scale = 1;
        double pivot =
            factor->definite_sign * (factor->Q_diagonal[j] - factor->R_diagonal[j] * ratio);
        if (factor->use_float) /* whose range is short */
            scale = wh_normaliser(sqrt(pivot));
        factor->a[j] = scale;
        factor->b[j] = scale * ratio;
        factor->left[j] = scale * factor->definite_sign;
        factor->right[j] = scale / alpha[j];
        if (!(pivot >= DBL_MIN && pivot <= DBL_MAX) || !isnormal(factor->right[j]))
            return false;
    }
    return true;
}

static void find_weights(wh_factor *factor) {
    const wh_shape *shape = factor->shape;
    wh_rounded_add_magnitude(factor->weights, &factor->pair->Q, factor->a);
    wh_rounded_add_magnitude(factor->weights, &factor->pair->R, factor->b);
    wh_rounded_add_magnitude(factor->weights, &factor->pair->C, factor->right + shape->n);
    for (int j = shape->n; j < shape->size; j++)
        factor->weights[shape->partner[j]] += fabs(factor->shift[j - shape->n]);
}

static bool scale_for_lu(wh_factor *factor, const double *alpha, const double *beta) {
    const wh_shape *shape = factor->shape;
    factor->cholesky = factor->principal = false;
    for (int j = 0; j < shape->size; j++) {
        factor->right[j] = 1;
        factor->weights[j] = 0;
    }
    for (int j = 0; j < shape->n; j++) {
        factor->a[j] = alpha[j];
        factor->b[j] = beta[j];
        factor->principal |= alpha[j] == 0 && shape->diagonal_R && shape->form == WH_FORM_DENSE;
    }
    if (!factor->backend->form_and_weigh || !factor->backend->form_and_weigh(factor))
        find_weights(factor);
    for (int i = 0; i < shape->size; i++) {
        if (!(factor->weights[i] > 0 && factor->weights[i] <= DBL_MAX))
            return false;
        factor->left[i] = wh_normaliser(factor->weights[i]);
    }
    for (int j = 0; factor->principal && j < shape->n; j++)
        if (alpha[j] == 0 && !leave_out(factor, j, beta[j]))
            return false;
    return true;
}

bool wh_factor_compute(wh_factor *factor, const double *alpha, const double *beta) {
    factor->factored = factor->definite_sign && scale_for_cholesky(factor, alpha, beta) &&
                       factor->backend->factor(factor);
    if (!factor->factored && factor->failure->code == WHLCP_OK)
        factor->factored = scale_for_lu(factor, alpha, beta) && factor->backend->factor(factor);
    return factor->factored;
}

/* Each row that A leaves out has one unknown of its own, and the others are known by then. */
static bool solve_principal(wh_factor *factor, double *z) {
    int n = factor->shape->n;
    double *rest = memcpy(factor->work, z, (size_t)n * sizeof *z);
    for (int j = 0; j < n; j++)
        z[j] *= factor->left[j];
    if (!factor->backend->solve(factor, z, false))
        return false;
    /* -alpha z, for the product with Q, has a vector of its own: with m = 0, `shift` is free. */
    for (int j = 0; j < n; j++)
        factor->shift[j] = -factor->a[j] * z[j];
    wh_rounded_add_product(rest, &factor->pair->Q, factor->shift);
    for (int j = 0; j < n; j++)
        if (factor->left[j] == 0)
            z[j] = rest[j];
    return true;
}

bool wh_factor_solve(wh_factor *factor, double *z, bool transposed) {
    if (!factor->factored)
        return false;
    int size = factor->shape->size;
    const double *before = transposed ? factor->right : factor->left;
    const double *after = transposed ? factor->left : factor->right;
    for (int i = 0; !factor->principal && i < size; i++)
        z[i] *= before[i];
    bool solved = factor->principal ? !transposed && solve_principal(factor, z)
                                    : factor->backend->solve(factor, z, transposed);
    for (int i = 0; i < size; i++) {
        z[i] *= after[i];
        solved &= fabs(z[i]) <= DBL_MAX;
    }
    return solved;
}

const char *wh_factor_method(const wh_factor *factor, bool refined) {
#define METHODS(form)                                                                              \
    {                                                                                              \
        {form " LU", form " LU, refined"}, {                                                       \
            form " Cholesky", form " Cholesky, refined"                                            \
        }                                                                                          \
    }
    static const char *const names[][2][2] = {METHODS("dense"), METHODS("banded"),
                                              METHODS("sparse")};
    return names[factor->shape->form - WH_FORM_DENSE][factor->cholesky][refined];
}

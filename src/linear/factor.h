/* M factored in double. What is factored is A = diag(left) M diag(right), where the scalings either
 * equilibrate the rows, for LU, or make A symmetric, for Cholesky. A backend for each form stores
 * and factors A. */
#ifndef WH_LINEAR_FACTOR_H
#define WH_LINEAR_FACTOR_H

#include "linear/failure.h"
#include "core/memory.h"
#include "linear/pair.h"
#include "linear/shape.h"

#include <math.h>
#include <string.h>

typedef struct wh_factor wh_factor;

typedef struct {
    /* Sets `state`, which is destroyed even if this fails. */
    whlcp_code (*create)(wh_factor *factor, whlcp_error *error);
    void (*destroy)(void *state);
    /* May be NULL. Forms A with left = 1 and fills in `weights`, in one pass over the data, or
     * declines. `factor` then has only the rows to scale. */
    bool (*form_and_weigh)(wh_factor *factor);
    bool (*factor)(wh_factor *factor);
    bool (*solve)(wh_factor *factor, double *z, bool transposed);
} wh_backend;

extern const wh_backend wh_dense_backend, wh_banded_backend, wh_sparse_backend;

struct wh_factor {
    const wh_shape *shape;
    const wh_pair *pair;
    wh_failure *failure;
    const wh_backend *backend;
    void *state;

    int definite_sign;               /* Cholesky is tried on this multiple of M; 0 for never */
    double *Q_diagonal, *R_diagonal; /* if R is diagonal */
    bool use_float;                  /* read by the dense backend */

    /* Column j of M diag(right) is Q a[j] - R b[j], or that of C, plus shift[j - n] at its partner.
     * A backend may scale `right` further. */
    double *left, *right, *a, *b, *shift;
    bool factored, cholesky;
    /* With R diagonal, a column with alpha = 0 is a multiple of a unit vector. If `principal`, A
     * leaves out that column and its row, and marks them with left[j] = 0. */
    bool principal;
    /* If LU is in use, the sizes of the rows: |Q||alpha| + |R||beta| + |C|e + |shift|. */
    double *weights;
    double *work;
};

/* Borrows its arguments. Clear the factor even if this fails. */
whlcp_code wh_factor_start(wh_factor *factor, const wh_shape *shape, const wh_pair *pair,
                           bool allow_cholesky, wh_failure *failure, whlcp_error *error);
void wh_factor_clear(wh_factor *factor);

/* Factors M, with the `shift` that the caller has filled in. False if a pivot is zero or not finite,
 * or on a failure. */
bool wh_factor_compute(wh_factor *factor, const double *alpha, const double *beta);

/* z = M^-1 z, or M^-T z, which needs alpha > 0. False if the result is not finite, or if the last
 * factorisation failed. */
bool wh_factor_solve(wh_factor *factor, double *z, bool transposed);

/* Such as "dense Cholesky"; with `refined`, "dense Cholesky, refined". */
const char *wh_factor_method(const wh_factor *factor, bool refined);

/* For backends: true if none of these is zero, infinite or NaN. */
static inline bool wh_pivots_are_usable(const double *pivots, int count, size_t stride) {
    for (size_t k = 0; k < (size_t)count; k++)
        if (pivots[k * stride] == 0 || !isfinite(pivots[k * stride]))
            return false;
    return true;
}

/* The power of two that brings a positive `size` into [1, 2), as far as double's range allows. It
 * works on the bits, because frexp and ldexp would take a good part of a small solve. */
static inline double wh_normaliser(double size) {
    const uint64_t twice_bias = 2046;
    uint64_t bits;
    memcpy(&bits, &size, sizeof bits);
    uint64_t exponent = bits >> 52 & 0x7FF;
    bits = (exponent < twice_bias ? twice_bias - exponent : 1) << 52;
    memcpy(&size, &bits, sizeof size);
    return size;
}

#endif

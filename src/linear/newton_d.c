/* newton.h in double. */
#include "core/random.h"
#include "linear/handle_d.h"

#include <float.h>
#include <string.h>

static bool solve_in_double(wh_linear_d *linear, double *z, bool transposed) {
    return wh_factor_solve(&linear->factor, z, transposed);
}

static bool is_below_power_of_two(const double *value, long exponent) {
    return *value < (double)(UINT64_C(1) << exponent);
}

#define WH_ARITHMETIC d
#include "linear/condition.inc"

static double absolute_sum(const double *a, const double *b, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++)
        sum += fabs(a[i]) + fabs(b[i]);
    return sum;
}

/* What underflow can add to an entry of Q a + R b, or take from one of |Q||a| + |R||b|. Each of 2n
 * products, and each entry of the data, loses at most half of DBL_TRUE_MIN. */
static double underflow_bound(const wh_linear_d *linear, const double *a, const double *b) {
    int n = linear->shape.n;
    if (linear->pair.underflowed)
        return (2.0 * n + 4 + absolute_sum(a, b, n)) * DBL_TRUE_MIN;
    /* The same, from its bits: arithmetic with a subnormal result is slow on some processors. */
    uint64_t units = 2 * (uint64_t)n + 4;
    double bound;
    memcpy(&bound, &units, sizeof bound);
    return bound;
}

/* Leaves Q dx + R ds in `residual`, and gives the backward error of newton.h; see README.md for
 * the derivation. `worth_refining` is whether the residual is far above its own rounding error. */
static double bound_backward_error(wh_linear_d *linear, bool *worth_refining, const double *u,
                                   const double *x, const double *s, const double *rhs) {
    int n = linear->shape.n;
    double *dx = linear->dx, *ds = linear->ds, *residual = linear->residual;
    double *magnitude = linear->magnitude;
    wh_recover_d(dx, ds, u, rhs, x, s, n);
    double largest_u = 0;
    for (int i = 0; i < n; i++) {
        residual[i] = magnitude[i] = 0;
        wh_max_d(largest_u, largest_u, fabs(u[i]));
    }
    *worth_refining = false;
    if (absolute_sum(dx, ds, n) == 0)
        return 0;
    wh_rounded_add_both(residual, magnitude, &linear->pair.Q, dx, linear->work);
    wh_rounded_add_both(residual, magnitude, &linear->pair.R, ds, linear->work);

    double gained = underflow_bound(linear, dx, ds), lost = underflow_bound(linear, x, s);
    double bound = 0;
    for (int i = 0; i < n; i++) {
        double rounding = (linear->depth[i] + 2) * WH_UNIT_ROUNDOFF, g = linear->weights[i] - lost;
        double ratio = (fabs(residual[i]) + rounding * magnitude[i] + gained) / g;
        if (!(g > 0 && ratio <= DBL_MAX))
            return INFINITY;
        wh_max_d(bound, bound, ratio);
        *worth_refining |= fabs(residual[i]) > 4 * rounding * (magnitude[i] + g * largest_u);
    }
    return (bound + DBL_TRUE_MIN) * (1 + 0x1p-20);
}

int wh_newton_solve_d(wh_linear_d *linear, double *u, double *backward_error, double *condition,
                      const double *x, const double *s, const double *rhs) {
    int n = linear->shape.n;
    linear->failure.code = WHLCP_OK;
    linear->factor.use_float = false;
    if (!wh_factor_compute(&linear->factor, x, s))
        return 0;
    if (linear->factor.cholesky)
        wh_linear_absolute_product_d(linear, linear->weights, x, s, NULL);
    else
        memcpy(linear->weights, linear->factor.weights, (size_t)n * sizeof(double));
    if (!estimate_condition(linear, condition, DBL_MANT_DIG))
        return 0;

    wh_reduce_rhs_d(linear->ds, rhs, x, n);
    wh_linear_product_d(linear, u, NULL, linear->ds, NULL);
    for (int i = 0; i < n; i++)
        u[i] = -u[i];
    if (!solve_in_double(linear, u, false))
        return 0;

    /* Cholesky, and the threshold pivoting of sparse LU, can leave a small row a large residual. */
    const int max_refinements = 3;
    bool worth_refining;
    *backward_error = bound_backward_error(linear, &worth_refining, u, x, s, rhs);
    for (int step = 0; worth_refining && step < max_refinements; step++) {
        if (!solve_in_double(linear, linear->residual, false))
            return 0;
        for (int i = 0; i < n; i++)
            u[i] -= linear->residual[i];
        *backward_error = bound_backward_error(linear, &worth_refining, u, x, s, rhs);
    }
    return 1;
}

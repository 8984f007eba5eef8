/* newton.h in double. The solution (u, dy) is worked on in the handle's `kept`. */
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

static void times_power_of_two(double *result, const double *value, int exponent) {
    *result = ldexp(*value, exponent);
}

#define WH_ARITHMETIC d
#include "linear/condition.inc"

static double absolute_sum(const double *a, int n) {
    double sum = 0;
    for (int i = 0; a && i < n; i++)
        sum += fabs(a[i]);
    return sum;
}

/* What underflow can add to an entry of Qa + Rb + Cy, or take from one of |Q||a| + |R||b|. Each
 * product, and each entry of the data, loses at most half of DBL_TRUE_MIN. */
static double underflow_bound(const wh_linear_d *linear, const double *a, const double *b,
                              const double *y) {
    int n = linear->shape.n, size = linear->shape.size;
    if (linear->pair.underflowed)
        return (2.0 * size + 4 + absolute_sum(a, n) + absolute_sum(b, n) +
                absolute_sum(y, size - n)) *
               DBL_TRUE_MIN;
    /* The same, from its bits: arithmetic with a subnormal result is slow on some processors. */
    uint64_t units = 2 * (uint64_t)size + 4;
    double bound;
    memcpy(&bound, &units, sizeof bound);
    return bound;
}

/* Leaves Q dx + R ds + C dy - r in `residual`, and gives the backward error of newton.h; see
 * README.md for the derivation. `worth_refining` is whether the residual is far above its own
 * rounding error. */
static double bound_backward_error(wh_linear_d *linear, bool *worth_refining, const double *x,
                                   const double *s, const double *rhs, const double *r) {
    int n = linear->shape.n, size = linear->shape.size;
    const double *u = linear->kept, *dy = u + n;
    double *dx = linear->dx, *ds = linear->ds, *residual = linear->residual;
    double *magnitude = linear->magnitude;
    wh_recover_d(dx, ds, u, rhs, x, s, n);
    double largest_u = 0;
    for (int i = 0; i < n; i++)
        wh_max_d(largest_u, largest_u, fabs(u[i]));
    for (int i = 0; i < size; i++) {
        residual[i] = r ? -r[i] : 0;
        magnitude[i] = fabs(residual[i]);
    }
    *worth_refining = false;
    if (absolute_sum(dx, n) + absolute_sum(ds, n) + absolute_sum(r, size) == 0)
        return 0;
    wh_rounded_add_both(residual, magnitude, &linear->pair.Q, dx, linear->work);
    wh_rounded_add_both(residual, magnitude, &linear->pair.R, ds, linear->work);
    wh_rounded_add_both(residual, magnitude, &linear->pair.C, dy, linear->work);

    double gained = underflow_bound(linear, dx, ds, dy), lost = underflow_bound(linear, x, s, NULL);
    double bound = 0;
    for (int i = 0; i < size; i++) {
        double rounding = (linear->depth[i] + 2) * WH_UNIT_ROUNDOFF, g = linear->weights[i] - lost;
        double ratio = (fabs(residual[i]) + rounding * magnitude[i] + gained) / g;
        if (!(g > 0 && ratio <= DBL_MAX))
            return INFINITY;
        wh_max_d(bound, bound, ratio);
        *worth_refining |= fabs(residual[i]) > 4 * rounding * (magnitude[i] + g * largest_u);
    }
    return (bound + DBL_TRUE_MIN) * (1 + 0x1p-20);
}

static int solve_factored(wh_linear_d *linear, double *u, double *backward_error, const double *x,
                          const double *s, const double *rhs, const double *r) {
    int n = linear->shape.n, size = linear->shape.size;
    double *z = linear->kept;
    wh_reduce_rhs_d(linear->ds, rhs, x, n);
    wh_linear_product_d(linear, z, NULL, linear->ds, NULL);
    for (int i = 0; i < size; i++)
        z[i] = r ? r[i] - z[i] : -z[i];
    if (!solve_in_double(linear, z, false))
        return 0;

    /* Cholesky, and the threshold pivoting of sparse LU, can leave a small row a large residual. */
    const int max_refinements = 3;
    bool worth_refining;
    *backward_error = bound_backward_error(linear, &worth_refining, x, s, rhs, r);
    for (int step = 0; worth_refining && step < max_refinements; step++) {
        if (!solve_in_double(linear, linear->residual, false))
            return 0;
        for (int i = 0; i < size; i++)
            z[i] -= linear->residual[i];
        *backward_error = bound_backward_error(linear, &worth_refining, x, s, rhs, r);
    }
    memcpy(u, z, (size_t)n * sizeof *u);
    return 1;
}

int wh_newton_solve_with_d(wh_linear_d *linear, double *u, double *backward_error,
                           double *condition, const double *x, const double *s, const double *rhs,
                           const double *r) {
    size_t n = (size_t)linear->shape.n, m = (size_t)linear->shape.size - n;
    linear->failure.code = WHLCP_OK;
    linear->factor.use_float = false;
    memset(linear->factor.shift, 0, m * sizeof(double));
    if (!wh_factor_compute(&linear->factor, x, s))
        return 0;
    if (linear->factor.cholesky || m > 0)
        weigh_rows(linear, x, s);
    else
        memcpy(linear->weights, linear->factor.weights, n * sizeof(double));
    return estimate_condition(linear, condition, DBL_MANT_DIG) &&
           solve_factored(linear, u, backward_error, x, s, rhs, r);
}

int wh_newton_solve_d(wh_linear_d *linear, double *u, double *backward_error, double *condition,
                      const double *x, const double *s, const double *rhs) {
    return wh_newton_solve_with_d(linear, u, backward_error, condition, x, s, rhs, NULL);
}

int wh_newton_solve_nearby_d(wh_linear_d *linear, double *u, double *backward_error,
                             const double *x, const double *s, const double *rhs) {
    weigh_rows(linear, x, s);
    return solve_factored(linear, u, backward_error, x, s, rhs, NULL);
}

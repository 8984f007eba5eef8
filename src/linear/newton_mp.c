/* newton.h in MPFR. The solution (u, dy) is left in the handle's `residual`. */
#include "core/random.h"
#include "linear/handle_mp.h"

/* A factorisation in double cannot be trusted to show a condition number beyond 2 to this power. */
enum { ESTIMATE_BITS = 48 };

static bool solve_in_double(wh_linear_mp *linear, mpfr_ptr z, bool transposed) {
    return linear->refining ? wh_preconditioner_solve(linear->preconditioner, z, transposed)
                            : wh_direct_solve(linear->direct, z, transposed);
}

static bool is_below_power_of_two(mpfr_srcptr value, long exponent) {
    return mpfr_regular_p(value) && mpfr_get_exp(value) <= exponent;
}

static void times_power_of_two(mpfr_ptr result, mpfr_srcptr value, int exponent) {
    mpfr_mul_2si(result, value, exponent, MPFR_RNDN);
}

#define WH_ARITHMETIC mp
#include "linear/condition.inc"

/* The residual is enclosed in balls, and the weights are lower bounds. */
static void bound_backward_error(wh_linear_mp *linear, mpfr_ptr bound, mpfr_srcptr r) {
    MPFR_DECL_INIT(ratio, WH_GUARD_BITS);
    arf_ptr upper = arb_midref(linear->term);
    wh_linear_load_mp(linear, linear->dx, linear->ds, linear->residual + linear->shape.n);
    mpfr_set_zero(bound, 1);
    for (int i = 0; i < linear->shape.size; i++) {
        wh_ball_rows_enclose(linear->sum, &linear->rows, i, linear->bits + WH_GUARD_BITS);
        if (r) {
            arf_set_mpfr(upper, r + i);
            arb_sub_arf(linear->sum, linear->sum, upper, linear->bits + WH_GUARD_BITS);
        }
        arb_get_abs_ubound_arf(upper, linear->sum, WH_GUARD_BITS);
        arf_get_mpfr(ratio, upper, MPFR_RNDU);
        mpfr_div(ratio, ratio, linear->weights + i, MPFR_RNDU);
        if (mpfr_nan_p(ratio))
            mpfr_set_inf(ratio, 1);
        mpfr_max(bound, bound, ratio, MPFR_RNDU);
    }
}

static int solve_factored(wh_linear_mp *linear, mpfr_ptr u, mpfr_ptr backward_error, mpfr_srcptr x,
                          mpfr_srcptr s, mpfr_srcptr rhs, mpfr_srcptr r) {
    int n = linear->shape.n;
    mpfr_ptr z = linear->residual;
    wh_reduce_rhs_mp(linear->ds, rhs, x, n);
    wh_linear_product_mp(linear, z, NULL, linear->ds, NULL);
    for (int i = 0; i < linear->shape.size; i++) {
        wh_neg_mp(z[i], z[i]);
        if (r)
            wh_add_mp(z[i], z[i], r[i]);
    }
    if (!wh_linear_solve_mp(linear, z, 1, 0))
        return 0;
    for (int i = 0; i < n; i++)
        wh_set_mp(u[i], z[i]);
    wh_recover_mp(linear->dx, linear->ds, u, rhs, x, s, n);
    bound_backward_error(linear, backward_error, r);
    return 1;
}

int wh_newton_solve_with_mp(wh_linear_mp *linear, mpfr_ptr u, mpfr_ptr backward_error,
                            mpfr_ptr condition, mpfr_srcptr x, mpfr_srcptr s, mpfr_srcptr rhs,
                            mpfr_srcptr r) {
    if (!wh_linear_factor_mp(linear, x, s, 0))
        return 0;
    if (linear->shape.size > linear->shape.n)
        weigh_rows(linear, x, s);
    else
        for (int i = 0; i < linear->shape.n; i++)
            wh_set_mp(linear->weights[i], linear->row_sizes[i]);
    if (linear->refining && !estimate_condition(linear, condition, ESTIMATE_BITS) &&
        !wh_linear_go_direct_mp(linear))
        return 0;
    return solve_factored(linear, u, backward_error, x, s, rhs, r) &&
           (linear->refining || estimate_condition(linear, condition, linear->bits));
}

int wh_newton_solve_mp(wh_linear_mp *linear, mpfr_ptr u, mpfr_ptr backward_error,
                       mpfr_ptr condition, mpfr_srcptr x, mpfr_srcptr s, mpfr_srcptr rhs) {
    return wh_newton_solve_with_mp(linear, u, backward_error, condition, x, s, rhs, NULL);
}

int wh_newton_solve_nearby_mp(wh_linear_mp *linear, mpfr_ptr u, mpfr_ptr backward_error,
                              mpfr_srcptr x, mpfr_srcptr s, mpfr_srcptr rhs) {
    weigh_rows(linear, x, s);
    return linear->factored && solve_factored(linear, u, backward_error, x, s, rhs, NULL);
}

/* newton.h in MPFR. */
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

#define WH_ARITHMETIC mp
#include "linear/condition.inc"

/* The residual is enclosed in balls, and the weights are lower bounds. */
static void bound_backward_error(wh_linear_mp *linear, mpfr_ptr bound) {
    MPFR_DECL_INIT(ratio, WH_GUARD_BITS);
    arf_ptr upper = arb_midref(linear->term);
    wh_linear_load_mp(linear, linear->dx, linear->ds, NULL);
    mpfr_set_zero(bound, 1);
    for (int i = 0; i < linear->shape.n; i++) {
        wh_ball_rows_enclose(linear->sum, &linear->rows, i, linear->bits + WH_GUARD_BITS);
        arb_get_abs_ubound_arf(upper, linear->sum, WH_GUARD_BITS);
        arf_get_mpfr(ratio, upper, MPFR_RNDU);
        mpfr_div(ratio, ratio, linear->weights + i, MPFR_RNDU);
        if (mpfr_nan_p(ratio))
            mpfr_set_inf(ratio, 1);
        mpfr_max(bound, bound, ratio, MPFR_RNDU);
    }
}

int wh_newton_solve_mp(wh_linear_mp *linear, mpfr_ptr u, mpfr_ptr backward_error,
                       mpfr_ptr condition, mpfr_srcptr x, mpfr_srcptr s, mpfr_srcptr rhs) {
    int n = linear->shape.n;
    if (!wh_linear_factor_mp(linear, x, s, 0))
        return 0;
    for (int i = 0; i < n; i++)
        wh_set_mp(linear->weights[i], linear->row_sizes[i]);
    if (linear->refining && !estimate_condition(linear, condition, ESTIMATE_BITS) &&
        !wh_linear_go_direct_mp(linear))
        return 0;

    wh_reduce_rhs_mp(linear->ds, rhs, x, n);
    wh_linear_product_mp(linear, u, NULL, linear->ds, NULL);
    for (int i = 0; i < n; i++)
        wh_neg_mp(u[i], u[i]);
    if (!wh_linear_solve_mp(linear, u, 1, 0) ||
        (!linear->refining && !estimate_condition(linear, condition, linear->bits)))
        return 0;
    wh_recover_mp(linear->dx, linear->ds, u, rhs, x, s, n);
    bound_backward_error(linear, backward_error);
    return 1;
}

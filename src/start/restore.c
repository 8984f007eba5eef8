/* A small residual does not show that a point is near the interior: where the equations force x_j to
 * 0, they hold to 1e-20 at x_j = 1e-20. A small step to exact feasibility does show it. */
#include "start/interior.h"

#include "linear/linear.h"

enum { MOST_STEPS = 4, LARGEST_CHANGE = -4 /* log2 */ };

/* Takes one step, and returns log2 of the largest relative change, rounded up; 0 if it failed. */
static long take_step(mpfr_ptr point, mpfr_ptr u, const whlcp_problem *problem,
                      wh_linear_mp *linear) {
    int n = problem->n;
    mpfr_ptr x = point, s = x + n, y = s + n;
    wh_local_mp(b, *point);
    wh_linear_product_mp(linear, u, x, s, y);
    for (int i = 0; i < n + problem->m; i++) {
        wh_exact_get_mpfr(&b, &problem->b.values[i]);
        wh_sub_mp(u[i], b, u[i]);
    }
    if (!wh_linear_factor_mp(linear, x, s, 0) || !wh_linear_solve_mp(linear, u, 1, 0))
        return 0;
    long largest = -wh_bits_mp(*point);
    for (int j = 0; j < n; j++) {
        if (!mpfr_number_p(u + j))
            return 0;
        if (!mpfr_zero_p(u + j) && mpfr_get_exp(u + j) > largest)
            largest = mpfr_get_exp(u + j);
        wh_addmul_mp(x[j], x[j], u[j]);
        wh_submul_mp(s[j], s[j], u[j]);
    }
    for (int j = 0; j < problem->m; j++)
        wh_add_mp(y[j], y[j], u[n + j]);
    return largest;
}

whlcp_code wh_restore_feasibility(mpfr_ptr point, const whlcp_problem *problem, long bits,
                                  bool *restored, whlcp_error *error) {
    *restored = false;
    for (int j = 0; j < 2 * problem->n; j++)
        if (!wh_is_positive_mp(point[j]))
            return WHLCP_OK;
    size_t rows = (size_t)problem->n + (size_t)problem->m;
    wh_linear_mp *linear;
    WH_TRY(wh_linear_new_mp(&linear, problem, wh_bits_mp(*point), NULL, error));
    mpfr_ptr u = wh_vector_new_mp(rows, wh_bits_mp(*point));
    for (int step = 0; u && step < MOST_STEPS && !*restored; step++) {
        long change = take_step(point, u, problem, linear);
        if (change > LARGEST_CHANGE)
            break;
        *restored = change <= -bits;
    }
    whlcp_code code = u ? wh_linear_failure_mp(linear, error) : wh_fail_memory(error);
    wh_vector_free_mp(u, rows);
    wh_linear_free_mp(linear);
    return code;
}

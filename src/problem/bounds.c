#include "problem/bounds.h"

#include "core/error.h"

const wh_exact *wh_lower_bound(const whlcp_problem *problem, int i) {
    static const wh_exact zero = {0};
    return problem->lower.values ? &problem->lower.values[i] : &zero;
}

const wh_exact *wh_upper_bound(const whlcp_problem *problem, int i) {
    static const wh_exact infinity = {
        .magnitude = UINT64_MAX, .twos = INT16_MAX, .fives = INT16_MAX};
    return problem->upper.values ? &problem->upper.values[i] : &infinity;
}

bool wh_problem_has_bounds(const whlcp_problem *problem) {
    for (int i = 0; (problem->lower.values || problem->upper.values) && i < problem->n; i++)
        if (!wh_exact_is_zero(wh_lower_bound(problem, i)) ||
            !wh_exact_is_infinite(wh_upper_bound(problem, i)))
            return true;
    return false;
}

int whlcp_problem_has_bounds(const whlcp_problem *problem) {
    return wh_problem_has_bounds(problem);
}

bool wh_problem_is_lcp(const whlcp_problem *problem) {
    wh_exact minus_one = wh_exact_dyadic(-1, 0);
    for (int j = 0; j < problem->n; j++)
        if (!wh_exact_equal(wh_matrix_at(&problem->R, j, j), &minus_one))
            return false;
    return problem->m == 0 && wh_matrix_nonzeros(&problem->R) == (size_t)problem->n;
}

static bool exceeds(const wh_exact *lower, const wh_exact *upper) {
    if (wh_exact_is_infinite(lower) || wh_exact_is_infinite(upper))
        return false;
    mpq_t a, b;
    mpq_inits(a, b, NULL);
    wh_exact_get_mpq(a, lower);
    wh_exact_get_mpq(b, upper);
    bool result = mpq_cmp(a, b) > 0;
    mpq_clears(a, b, NULL);
    return result;
}

whlcp_code wh_problem_check_bounds(const whlcp_problem *problem, whlcp_error *error) {
    if (!wh_problem_has_bounds(problem))
        return WHLCP_OK;
    if (!wh_problem_is_lcp(problem))
        return wh_fail_input(error, "lower and upper go only with an LCP, given by M and q");
    if (wh_matrix_nonzeros(&problem->w) > 0)
        return wh_fail_input(error, "lower and upper do not go with weights");
    for (int i = 0; i < problem->n; i++)
        if (exceeds(wh_lower_bound(problem, i), wh_upper_bound(problem, i)))
            return wh_fail_input(error, "entry %d of upper is below %s", i + 1,
                                 problem->lower.values
                                     ? "that of lower"
                                     : "0, which is the lower bound unless lower is given");
    return WHLCP_OK;
}

whlcp_code wh_problem_refuse_bounds(const whlcp_problem *problem, const char *who,
                                    whlcp_error *error) {
    if (wh_problem_has_bounds(problem))
        return wh_fail_input(
            error,
            "%s does not take a problem with the bounds lower and upper; solve and verify do", who);
    return WHLCP_OK;
}

/* Certificates of the LCP s = Mx + q with bounds, where Q = M, R = -I and b = -q. */
#include "check/bounds.h"

/* Sets `value` to the upper or the lower bound of x_i; false if it has none. */
static bool get_bound(mpq_ptr value, const wh_check *check, size_t i, bool upper) {
    const wh_exact *bound = (upper ? wh_upper_bound : wh_lower_bound)(check->problem, (int)i);
    if (wh_exact_is_infinite(bound))
        return false;
    wh_check_entry(value, bound);
    return true;
}

static bool is_solution(wh_check *check) {
    mpq_srcptr x = wh_check_unknowns(check, "x", "s", "y");
    for (size_t k = 0; x && k < 2 * check->n; k++) {
        size_t i = k / 2;
        int side = k % 2 ? 1 : -1;
        const char *name = side > 0 ? "upper" : "lower";
        int order = get_bound(check->a, check, i, side > 0) ? mpq_cmp(x + i, check->a) : -side;
        if (side > 0 ? order > 0 : order < 0)
            return wh_reject(check, "entry %zu of x is beyond its %s bound", i + 1, name);
        if (mpq_sgn(x + check->n + i) == -side && order != 0)
            return wh_reject(check, "entry %zu of s is %s, but x is not at its %s bound there",
                             i + 1, side > 0 ? "negative" : "positive", name);
    }
    mpq_srcptr residual = x ? wh_check_residual(check, x, false) : NULL;
    for (size_t i = 0; residual && i < check->rows; i++)
        if (mpq_sgn(residual + i) != 0)
            return wh_reject(check, "row %zu of s = Mx + q does not hold", i + 1);
    if (residual)
        wh_text_add(&check->statement,
                    "the point is an exact solution: s = Mx + q, lower <= x <= upper, "
                    "and x is at its lower bound where s > 0 and at its upper bound where s < 0");
    return residual != NULL;
}

/* A solution has z's >= 0, since s_i < 0 needs an upper bound and s_i > 0 a lower one. But
 * z's = (M'z)'x + q'z, and the most that this can be within the bounds is negative. */
static bool is_farkas_vector(wh_check *check) {
    mpq_srcptr z = wh_check_member(check, "z", check->rows);
    mpq_srcptr slopes = z ? wh_check_transposed(check, z) : NULL;
    if (!slopes)
        return false;
    mpq_set_ui(check->b, 0, 1);
    for (size_t i = 0; i < check->n; i++) {
        int sign = mpq_sgn(z + i), slope = mpq_sgn(slopes + i);
        if (sign != 0 && get_bound(check->a, check, i, sign > 0))
            return wh_reject(check, "entry %zu of z is %s bound there", i + 1,
                             sign > 0 ? "positive, but x has an upper"
                                      : "negative, but x has a lower");
        if (slope != 0 && !get_bound(check->a, check, i, slope > 0))
            return wh_reject(check, "entry %zu of M'z is %s bound there", i + 1,
                             slope > 0 ? "positive, but x has no upper"
                                       : "negative, but x has no lower");
        mpq_mul(check->a, check->a, slopes + i);
        mpq_add(check->b, check->b, check->a);
        wh_check_entry(check->a, &check->problem->b.values[i]);
        mpq_mul(check->a, check->a, z + i);
        mpq_sub(check->b, check->b, check->a);
    }
    if (mpq_sgn(check->b) >= 0)
        return wh_reject(check, "z'(Mx + q) is not negative for every x within the bounds");
    wh_text_add(&check->statement, "the problem has no solution: no x within the bounds gives "
                                   "s = Mx + q the signs that the absent bounds demand");
    return true;
}

bool wh_check_with_bounds(wh_check *check) {
    whlcp_error why = {{0}};
    if (wh_problem_check_bounds(check->problem, &why) != WHLCP_OK)
        return wh_reject(check, "%s", why.message);
    if (check->certificate->kind == WHLCP_CERTIFICATE_ENCLOSURE)
        return wh_check_enclosure(check);
    return check->certificate->kind == WHLCP_CERTIFICATE_EXACT ? is_solution(check)
                                                               : is_farkas_vector(check);
}

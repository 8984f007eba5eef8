/* The kinds of certificate that are one vector: a solution, a Farkas vector, a witness. */
#include "check/check.h"
#include "problem/bounds.h"
#include "scalar/decimal.h"

static const char *left_side(const wh_check *check, bool homogeneous) {
    if (homogeneous)
        return check->m ? "Qu + Rr + Cy" : "Qu + Rr";
    return check->m ? "Qx + Rs + Cy" : "Qx + Rs";
}

static bool meets_equations(wh_check *check, mpq_srcptr v, bool homogeneous) {
    mpq_srcptr residual = wh_check_residual(check, v, homogeneous);
    for (size_t i = 0; residual && i < check->rows; i++)
        if (mpq_sgn(residual + i) != 0)
            return wh_reject(check, "row %zu of %s = %s does not hold", i + 1,
                             left_side(check, homogeneous), homogeneous ? "0" : "b");
    return residual != NULL;
}

static bool meets_weights(wh_check *check, mpq_srcptr x) {
    mpq_srcptr s = x + check->n;
    for (size_t i = 0; i < check->n; i++) {
        if (mpq_sgn(x + i) < 0 || mpq_sgn(s + i) < 0)
            return wh_reject(check, "entry %zu of %s is negative", i + 1,
                             mpq_sgn(x + i) < 0 ? "x" : "s");
        mpq_mul(check->a, x + i, s + i);
        wh_check_entry(check->b, &check->problem->w.values[i]);
        if (!mpq_equal(check->a, check->b))
            return wh_reject(check, "entry %zu of xs = w does not hold", i + 1);
    }
    return true;
}

bool wh_check_exact(wh_check *check) {
    mpq_srcptr x = wh_check_unknowns(check, "x", "s", "y");
    if (!x || !meets_weights(check, x) || !meets_equations(check, x, false))
        return false;
    wh_text_printf(&check->statement,
                   "the point is an exact solution: %s = b, xs = w and x, s >= 0",
                   left_side(check, false));
    return true;
}

/* Data that were rounded can lose their solution. This shows how little. */
static bool solves_nearby_problem(wh_check *check) {
    mpq_srcptr distance = wh_check_member(check, "distance", 1);
    mpq_srcptr x = distance ? wh_check_unknowns(check, "x", "s", "y") : NULL;
    mpq_ptr residual = x && meets_weights(check, x) ? wh_check_residual(check, x, false) : NULL;
    for (size_t i = 0; residual && i < check->rows; i++) {
        mpq_abs(residual + i, residual + i);
        if (mpq_cmp(residual + i, distance) > 0)
            return wh_reject(check, "row %zu of %s = b is missed by more than the distance", i + 1,
                             left_side(check, false));
    }
    return residual != NULL;
}

/* Follows the statement of a refutation, and replaces it if the certificate's distance is false. */
static bool add_distance(wh_check *check) {
    const wh_member *distance = wh_certificate_member(check->certificate, "distance");
    if (!distance ||
        wh_problem_has_bounds(check->problem)) /* the point would not be held to them */
        return true;
    wh_text proved = check->statement;
    check->statement = (wh_text){.failed = proved.failed};
    if (!solves_nearby_problem(check)) {
        wh_text_clear(&proved);
        return false;
    }
    check->statement = proved;
    wh_text_add(&check->statement, "; the point solves the problem once each entry of b is moved "
                                   "by at most the distance, about ");
    wh_text_add_decimal(&check->statement, distance->values, 3);
    return true;
}

bool wh_check_infeasible(wh_check *check) {
    mpq_srcptr z = wh_check_member(check, "z", check->rows);
    mpq_srcptr sums = z ? wh_check_transposed(check, z) : NULL;
    if (!sums)
        return false;
    for (size_t j = 0; j < check->m; j++)
        if (mpq_sgn(sums + 2 * check->n + j) != 0)
            return wh_reject(check, "entry %zu of C'z is not 0", j + 1);
    size_t n = check->n, forced = 0; /* from 1: a weighted pair of which b'z = 0 makes one 0 */
    for (size_t j = 0; j < 2 * n; j++) {
        size_t pair = j < n ? j : j - n;
        if (mpq_sgn(sums + j) > 0)
            return wh_reject(check, "entry %zu of %s'z is positive", pair + 1, j < n ? "Q" : "R");
        wh_check_entry(check->a, &check->problem->w.values[pair]);
        if (mpq_sgn(sums + j) < 0 && mpq_sgn(check->a) > 0)
            forced = pair + 1;
    }
    mpq_set_ui(check->b, 0, 1);
    for (size_t i = 0; i < check->rows; i++) {
        wh_check_entry(check->a, &check->problem->b.values[i]);
        mpq_mul(check->a, check->a, z + i);
        mpq_add(check->b, check->b, check->a);
    }
    if (mpq_sgn(check->b) < 0 || (mpq_sgn(check->b) == 0 && !forced))
        return wh_reject(check, "b'z is not positive");
    wh_text_printf(&check->statement, "the problem has no solution: %s = b ",
                   left_side(check, false));
    if (mpq_sgn(check->b) > 0)
        wh_text_add(&check->statement, "cannot hold with x, s >= 0");
    else
        wh_text_printf(&check->statement,
                       "and x, s >= 0 force entry %zu of xs to be 0, but its weight is positive",
                       forced);
    return add_distance(check);
}

/* Leaves u'r in check->b, and the sum of the positive products u_i r_i in check->c. */
static bool read_witness(wh_check *check) {
    mpq_srcptr u = wh_check_unknowns(check, "u", "r", "y");
    if (!u || !meets_equations(check, u, true))
        return false;
    mpq_set_ui(check->b, 0, 1);
    mpq_set_ui(check->c, 0, 1);
    for (size_t i = 0; i < check->n; i++) {
        mpq_mul(check->a, u + i, u + check->n + i);
        mpq_add(check->b, check->b, check->a);
        if (mpq_sgn(check->a) > 0)
            mpq_add(check->c, check->c, check->a);
    }
    return true;
}

static bool refutes_columns(wh_check *check) {
    if (!read_witness(check))
        return false;
    if (mpq_sgn(check->c) > 0)
        return wh_reject(check, "a product u_i r_i is positive, so some kappa covers u and r");
    return mpq_sgn(check->b) < 0 || wh_reject(check, "no product u_i r_i is negative");
}

/* A P*(kappa) pair is also row sufficient, which can fail where no single u, r shows anything. */
static bool refutes_rows(wh_check *check) {
    if (check->m > 0) /* the argument would need C to have full rank */
        return wh_reject(check, "a witness z proves nothing when there are free variables");
    mpq_srcptr z = wh_check_member(check, "z", check->rows);
    mpq_srcptr sums = z ? wh_check_transposed(check, z) : NULL;
    if (!sums)
        return false;
    bool positive = false;
    for (size_t i = 0; i < check->n; i++) {
        int sign = mpq_sgn(sums + i) * mpq_sgn(sums + check->n + i);
        if (sign < 0)
            return wh_reject(check, "entry %zu of (Q'z)(R'z) is negative", i + 1);
        positive |= sign > 0;
    }
    return positive || wh_reject(check, "no entry of (Q'z)(R'z) is positive");
}

bool wh_check_not_sufficient(wh_check *check) {
    if (!(wh_certificate_member(check->certificate, "z") ? refutes_rows : refutes_columns)(check))
        return false;
    wh_text_add(&check->statement, "(Q, R) is not sufficient: it is a P*(kappa) pair for no kappa. "
                                   "This does not say whether the problem has a solution");
    return add_distance(check);
}

bool wh_check_handicap(wh_check *check) {
    mpq_srcptr kappa = wh_check_member(check, "kappa", 1);
    if (!kappa || !read_witness(check))
        return false;
    if (mpq_sgn(kappa) < 0)
        return wh_reject(check, "kappa is negative");
    /* P*(k) asks for u'r + 4k (sum of the positive products) >= 0. */
    mpq_mul(check->c, check->c, kappa);
    mpq_mul_2exp(check->c, check->c, 2);
    mpq_add(check->c, check->c, check->b);
    if (mpq_sgn(kappa) > 0 && (mpq_sgn(check->b) >= 0 || mpq_sgn(check->c) > 0))
        return wh_reject(check, "a smaller kappa covers u and r");
    wh_text_add(&check->statement, "the handicap of (Q, R) is at least ");
    wh_check_add_kappa(check, kappa);
    return true;
}

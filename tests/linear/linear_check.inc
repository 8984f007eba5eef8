/* Generic: products and solves, held against exact arithmetic. */
#include "linear/convert.inc"

/* How many bits of `computed` agree with `exact`, relative to its largest entry. */
static double WH(agreement)(const REAL *computed, mpq_srcptr exact, int count) {
    mpq_ptr values = WH(exactly)(computed, count);
    double bits = agreement(values, exact, count);
    wh_rationals_free(values, (size_t)count);
    return bits;
}

static void WH(check_products)(const whlcp_problem *problem, long bits, wh_random *random) {
    int n = problem->n, size = n + problem->m, total = n + size;
    const wh_matrix *parts[] = {&problem->Q, &problem->R, &problem->C};
    mpq_ptr v = pair_random_vector(total, 2, true, random);
    mpq_ptr sum = wh_rationals_new(3 * (size_t)total), magnitude = sum + total;
    mpq_ptr transposed = magnitude + total;
    for (int p = 0, at = 0; p < 3; p++, at += n) {
        wh_matrix_add_product(sum, parts[p], v + at);
        pair_add_magnitude(magnitude, parts[p], v + at);
        wh_matrix_add_transposed_product(transposed + at, parts[p], v);
    }
    WH_T(linear) *linear;
    assert_ok(WH(linear_new)(&linear, problem, bits, NULL, &error));
    REAL *x = WH(rounded)(v, total, bits), *result = WH(rounded)(NULL, total, bits);
    WH(linear_product)(linear, result, x, x + n, x + n + n);
    assert_true(WH(agreement)(result, sum, size) > (double)bits - 6);
    WH(linear_absolute_product)(linear, result, x, x + n, x + n + n);
    assert_true(WH(agreement)(result, magnitude, size) > 20);
    WH(linear_transposed_product)(linear, result, result + n, result + n + n, x);
    assert_true(WH(agreement)(result, transposed, total) > (double)bits - 6);
    WH(linear_free)(linear);
    WH(vector_free)(x, (size_t)total);
    WH(vector_free)(result, (size_t)total);
    wh_rationals_free(v, (size_t)total);
    wh_rationals_free(sum, 3 * (size_t)total);
}

/* Solves for the two right-hand sides of the system, and gives the bits that are right. */
static double WH(solve_bits)(WH_T(linear) *linear, const linear_system *it, long bits,
                             double regularisation, int refinements) {
    int n = it->problem->n, count = 2 * (n + it->problem->m);
    REAL *alpha = WH(rounded)(it->alpha, n, bits), *beta = WH(rounded)(it->beta, n, bits);
    REAL *z = WH(rounded)(it->rhs, count, bits);
    bool factored = WH(linear_factor)(linear, alpha, beta, regularisation);
    bool solved = WH(linear_solve)(linear, z, 2, refinements);
    assert_true(factored || !solved);
    assert_ok(WH(linear_failure)(linear, &error));
    double right = solved ? WH(agreement)(z, it->solution, count) : -1;
    WH(vector_free)(alpha, (size_t)n);
    WH(vector_free)(beta, (size_t)n);
    WH(vector_free)(z, (size_t)count);
    return right;
}

static outcome WH(check_solve)(const linear_system *it, long bits, wh_linear_options options,
                               double regularisation, int refinements) {
    WH_T(linear) *linear;
    assert_ok(WH(linear_new)(&linear, it->problem, bits, &options, &error));
    outcome result = {WH(solve_bits)(linear, it, bits, regularisation, refinements), NULL};
    result.method = WH(linear_method)(linear);
    WH(linear_free)(linear);
    return result;
}

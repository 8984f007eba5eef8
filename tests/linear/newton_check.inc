/* Generic: one Newton solve, held against exact arithmetic. */
#include "linear/convert.inc"

static outcome WH(check_newton)(const instance *it, long bits, wh_linear_options options) {
    int n = it->problem->n;
    WH_T(linear) *linear;
    assert_ok(WH(linear_new)(&linear, it->problem, bits, &options, &error));
    REAL *x = WH(rounded)(it->x, n, bits), *s = WH(rounded)(it->s, n, bits);
    REAL *rhs = WH(rounded)(it->rhs, n, bits), *block = WH(rounded)(NULL, 3 * n + 2, bits);
    REAL *u = block, *dx = u + n, *ds = dx + n, *reported = ds + n;
    outcome result = {0};
    result.solved = WH(newton_solve)(linear, u, reported, reported + 1, x, s, rhs);
    result.method = WH(linear_method)(linear);
    assert_ok(WH(linear_failure)(linear, &error));
    if (result.solved) {
        WH(recover)(dx, ds, u, rhs, x, s, n);
        mpq_ptr exact = WH(exactly)(block, 3 * n + 2);
        judge(&result, it, exact, bits);
        wh_rationals_free(exact, 3 * (size_t)n + 2);
    }
    WH(vector_free)(x, (size_t)n);
    WH(vector_free)(s, (size_t)n);
    WH(vector_free)(rhs, (size_t)n);
    WH(vector_free)(block, 3 * (size_t)n + 2);
    WH(linear_free)(linear);
    return result;
}

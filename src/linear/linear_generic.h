/* Generic, for `d` and `mp`; see linear.h. Vectors have the precision of the handle, and are always
 * in the units of the problem. Results use nothing from before the last factorisation. */

typedef struct WH_T(linear) WH_T(linear);

/* Rounds Q, R and C once, and chooses how to store and factor M. `d` ignores `bits`, and refuses an
 * entry that overflows with WHLCP_ERROR_LIMIT. `options` may be NULL. Borrows the problem. */
whlcp_code WH(linear_new)(WH_T(linear) **linear, const whlcp_problem *problem, long bits,
                          const wh_linear_options *options, whlcp_error *error);
void WH(linear_free)(WH_T(linear) *linear);

/* "dense", "banded" or "sparse". */
const char *WH(linear_name)(const WH_T(linear) *linear);
/* The last factorisation, such as "dense Cholesky" or "sparse LU, refined". */
const char *WH(linear_method)(const WH_T(linear) *linear);

/* result = Qx + Rs + Cy, with n + m entries. Any of x, s and y may be NULL, for zero. */
void WH(linear_product)(WH_T(linear) *linear, REAL *result, const REAL *x, const REAL *s,
                        const REAL *y);
/* result = |Q||x| + |R||s| + |C||y|, likewise. It is a scale: `mp` gets only 20 bits right. */
void WH(linear_absolute_product)(WH_T(linear) *linear, REAL *result, const REAL *x, const REAL *s,
                                 const REAL *y);
/* x = Q^T v, s = R^T v and y = C^T v. Any of the three may be NULL. */
void WH(linear_transposed_product)(WH_T(linear) *linear, REAL *x, REAL *s, REAL *y, const REAL *v);

/* Factors M, for alpha and beta of n entries, which it copies. It equilibrates the rows itself, and
 * uses Cholesky where it can. Entries may be 0; where R is diagonal, a column with alpha = 0 costs
 * a dense factorisation nothing. Returns 1, or 0 if a pivot is zero or not finite.
 *
 * A `regularisation` above 0 is for mixed problems with dependent rows or free columns. That much,
 * in the units of wh_scaling (scaling.h), is added where free column j meets the j-th row in which
 * R is zero, with the sign that keeps a KKT system quasi-definite. Try 1e-10 in double. */
int WH(linear_factor)(WH_T(linear) *linear, const REAL *alpha, const REAL *beta,
                      double regularisation);

/* Replaces each of `count` right-hand sides, stored one after another in z, by M^-1 times it. Up to
 * `refinements` steps of iterative refinement against M without regularisation follow, while they
 * help. With 0 of them `mp` still solves to its precision. Returns 1, or 0 if M proves singular. */
int WH(linear_solve)(WH_T(linear) *linear, REAL *z, int count, int refinements);

/* newton_solve of step/newton.h, for Q dx + R ds + C dy = r. NULL stands for r = 0. */
int WH(newton_solve_with)(WH_T(linear) *linear, REAL *u, REAL *backward_error, REAL *condition,
                          const REAL *x, const REAL *s, const REAL *rhs, const REAL *r);

/* newton_solve with the last factorisation, which should be of a nearby point. The backward error is
 * that at (x, s), and so shows whether it was near enough. */
int WH(newton_solve_nearby)(WH_T(linear) *linear, REAL *u, REAL *backward_error, const REAL *x,
                            const REAL *s, const REAL *rhs);

/* After a return of 0 here or from newton_solve: WHLCP_OK if the matrix was singular, and otherwise
 * the failure, such as a factorisation that does not fit in memory. */
whlcp_code WH(linear_failure)(const WH_T(linear) *linear, whlcp_error *error);

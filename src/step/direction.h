/* Generic: the Newton systems
 *
 *     Q dx + R ds = 0,   s dx + x ds = rhs.
 *
 * With dx = x u and ds = rhs / x - s u the second equation holds for any u, and the first becomes
 * the reduced system (Q diag(x) - R diag(s)) u = -R (rhs / x). */

/* The corrector, (2.4) with (2.10): (2 / q) target v (v^(1 - q) - v). */
void WH(corrector_rhs)(REAL *rhs, const REAL *x, const REAL *s, const REAL *target, int q, int n);

/* The paper's predictor, (2.19): -xs. */
void WH(paper_rhs)(REAL *rhs, const REAL *x, const REAL *s, int n);

/* The repaired predictor: omega - xs. */
void WH(repaired_rhs)(REAL *rhs, const REAL *x, const REAL *s, const REAL *omega, int n);

/* `count` entries of a column of the reduced matrix, from the same entries of Q and R and that
 * column's x and s. Dense, banded and sparse matrices are all formed by this. */
void WH(reduce_column)(REAL *column, const REAL *Q, const REAL *R, REAL x, REAL s, int count);

/* rhs / x, the value of ds at u = 0. */
void WH(reduce_rhs)(REAL *offset, const REAL *rhs, const REAL *x, int n);

/* dx and ds from the solution u of the reduced system. */
void WH(recover)(REAL *dx, REAL *ds, const REAL *u, const REAL *rhs, const REAL *x, const REAL *s,
                 int n);

/* (2.16) and (2.20): x + step dx. */
void WH(move)(REAL *next, const REAL *x, const REAL *dx, REAL step, int n);

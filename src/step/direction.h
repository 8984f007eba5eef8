/* Generic: the Newton systems
 *
 *     Q dx + R ds = 0,   s dx + x ds = rhs.
 *
 * With dx = x u and ds = rhs / x - s u the second equation holds for any u, and the first becomes
 * the reduced system (Q diag(x) - R diag(s)) u = -R (rhs / x). */

/* The corrector, (2.4) with (2.10): (2 / q) target v (v^(1 - q) - v). */
/*@ requires size: n >= 0;
    requires inputs: Readable(x, n) && Readable(s, n) && Readable(target, n);
    requires output: \valid(CELLS(rhs, n));
    requires apart: \separated(CELLS(rhs, n), \union(CELLS(x, n), CELLS(s, n), CELLS(target, n)));
    requires domain: Interior(x, s, n) && Positive(target, n) && q >= 1;
    assigns rhs[0 .. n - 1];
    ensures eq_2_4: IsCorrectorRhs(rhs, x, s, target, q, n); */
void WH(corrector_rhs)(REAL *rhs, const REAL *x, const REAL *s, const REAL *target, int q, int n);

/* The paper's predictor, (2.19): -xs. */
/*@ requires size: n >= 0;
    requires inputs: Readable(x, n) && Readable(s, n);
    requires output: \valid(CELLS(rhs, n));
    requires apart: \separated(CELLS(rhs, n), \union(CELLS(x, n), CELLS(s, n)));
    assigns rhs[0 .. n - 1];
    ensures eq_2_19: IsPaperRhs(rhs, x, s, n); */
void WH(paper_rhs)(REAL *rhs, const REAL *x, const REAL *s, int n);

/* The repaired predictor: omega - xs. */
/*@ requires size: n >= 0;
    requires inputs: Readable(x, n) && Readable(s, n) && Readable(omega, n);
    requires output: \valid(CELLS(rhs, n));
    requires apart: \separated(CELLS(rhs, n), \union(CELLS(x, n), CELLS(s, n), CELLS(omega, n)));
    assigns rhs[0 .. n - 1];
    ensures repaired: IsRepairedRhs(rhs, x, s, omega, n); */
void WH(repaired_rhs)(REAL *rhs, const REAL *x, const REAL *s, const REAL *omega, int n);

/* `count` entries of a column of the reduced matrix, from the same entries of Q and R and that
 * column's x and s. Dense, banded and sparse matrices are all formed by this. */
/*@ requires size: count >= 0;
    requires inputs: Readable(Q, count) && Readable(R, count);
    requires output: \valid(CELLS(column, count));
    requires apart: \separated(CELLS(column, count), \union(CELLS(Q, count), CELLS(R, count)));
    assigns column[0 .. count - 1];
    ensures reduced: IsReducedColumn(column, Q, R, x, s, count); */
void WH(reduce_column)(REAL *column, const REAL *Q, const REAL *R, REAL x, REAL s, int count);

/* rhs / x, the value of ds at u = 0. */
/*@ requires size: n >= 0;
    requires inputs: Readable(rhs, n) && Readable(x, n);
    requires output: \valid(CELLS(offset, n));
    requires apart: \separated(CELLS(offset, n), \union(CELLS(rhs, n), CELLS(x, n)));
    requires domain: Positive(x, n);
    assigns offset[0 .. n - 1];
    ensures reduced: IsQuotient(offset, rhs, x, n); */
void WH(reduce_rhs)(REAL *offset, const REAL *rhs, const REAL *x, int n);

/* dx and ds from the solution u of the reduced system. */
/*@ requires size: n >= 0;
    requires inputs: Readable(u, n) && Readable(rhs, n) && Readable(x, n) && Readable(s, n);
    requires output: \valid(CELLS(dx, n)) && \valid(CELLS(ds, n));
    requires apart: \separated(CELLS(dx, n), CELLS(ds, n),
                               \union(CELLS(u, n), CELLS(rhs, n), CELLS(x, n), CELLS(s, n)));
    requires domain: Positive(x, n);
    assigns dx[0 .. n - 1], ds[0 .. n - 1];
    ensures recovered: Recovered(dx, ds, u, rhs, x, s, n);
    ensures second_equation: Linearised(dx, ds, x, s, rhs, n); */
void WH(recover)(REAL *dx, REAL *ds, const REAL *u, const REAL *rhs, const REAL *x, const REAL *s,
                 int n);

/* (2.16) and (2.20): x + step dx. */
/*@ requires size: n >= 0;
    requires inputs: Readable(x, n) && Readable(dx, n);
    requires output: \valid(CELLS(next, n));
    requires apart: \separated(CELLS(next, n), \union(CELLS(x, n), CELLS(dx, n)));
    assigns next[0 .. n - 1];
    ensures eq_2_16: Moved(next, x, dx, step, n); */
void WH(move)(REAL *next, const REAL *x, const REAL *dx, REAL step, int n);

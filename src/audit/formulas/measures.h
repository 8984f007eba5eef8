/* Generic: the measured sides of the inequalities in Section 3. Directions are unscaled; by (2.8)
 * the paper's d_x d_s is dx ds / target. Vectors have n >= 1 entries. */

/* The sums of the positive and of the negative entries of dx ds, as in (2.5). */
/*@ requires size: n >= 1;
    requires inputs: Readable(dx, n) && Readable(ds, n);
    requires output: \valid(plus) && \valid(minus);
    requires apart: \separated(plus, minus, \union(CELLS(dx, n), CELLS(ds, n)));
    assigns *plus, *minus;
    ensures eq_2_5_plus: *plus == \old(PlusPart(dx, ds, n));
    ensures eq_2_5_minus: *minus == \old(MinusPart(dx, ds, n)); */
void WH(signed_parts)(REAL *plus, REAL *minus, const REAL *dx, const REAL *ds, int n);

/* The same for d_x d_s: sigma+ of (3.2) and sigma- of (3.3). */
/*@ requires size: n >= 1;
    requires inputs: Readable(dx, n) && Readable(ds, n) && Readable(target, n);
    requires output: \valid(plus) && \valid(minus);
    requires apart: \separated(plus, minus, \union(CELLS(dx, n), CELLS(ds, n), CELLS(target, n)));
    requires domain: Positive(target, n);
    assigns *plus, *minus;
    ensures eq_3_2: *plus == \old(SigmaPlus(dx, ds, target, n));
    ensures eq_3_3: *minus == \old(SigmaMinus(dx, ds, target, n)); */
void WH(sigmas)(REAL *plus, REAL *minus, const REAL *dx, const REAL *ds, const REAL *target, int n);

/* The infinity norm and the 2-norm of d_x d_s. */
/*@ requires size: n >= 1;
    requires inputs: Readable(dx, n) && Readable(ds, n) && Readable(target, n);
    requires output: \valid(largest) && \valid(norm);
    requires apart:
      \separated(largest, norm, \union(CELLS(dx, n), CELLS(ds, n), CELLS(target, n)));
    requires domain: Positive(target, n);
    assigns *largest, *norm;
    ensures infinity_norm: *largest == \old(ProductMax(dx, ds, target, n));
    ensures two_norm: *norm == \old(ProductNorm(dx, ds, target, n)); */
void WH(product_norms)(REAL *largest, REAL *norm, const REAL *dx, const REAL *ds,
                       const REAL *target, int n);

/* The sum of xs / target: |v|^2 of an iterate, and d_x^T d_s of a direction. */
/*@ requires size: n >= 1;
    requires inputs: Readable(x, n) && Readable(s, n) && Readable(target, n);
    requires output: \valid(sum);
    requires apart: \separated(sum, \union(CELLS(x, n), CELLS(s, n), CELLS(target, n)));
    requires domain: Positive(target, n);
    assigns *sum;
    ensures eq_3_25: *sum == \old(ScaledDot(x, s, target, n)); */
void WH(scaled_dot)(REAL *sum, const REAL *x, const REAL *s, const REAL *target, int n);

/* |d_x|^2 + |d_s|^2, with the scaling (2.7) at (x, s). */
/*@ requires size: n >= 1;
    requires inputs: Readable(dx, n) && Readable(ds, n) && Readable(x, n) && Readable(s, n)
      && Readable(target, n);
    requires output: \valid(sum);
    requires apart: \separated(sum,
      \union(CELLS(dx, n), CELLS(ds, n), CELLS(x, n), CELLS(s, n), CELLS(target, n)));
    requires domain: Interior(x, s, n) && Positive(target, n);
    assigns *sum;
    ensures eq_3_26: *sum == \old(ScaledSquares(dx, ds, x, s, target, n)); */
void WH(scaled_squares)(REAL *sum, const REAL *dx, const REAL *ds, const REAL *x, const REAL *s,
                        const REAL *target, int n);

/* min v and max v */
/*@ requires size: n >= 1;
    requires inputs: Readable(x, n) && Readable(s, n) && Readable(target, n);
    requires output: \valid(least) && \valid(largest);
    requires apart: \separated(least, largest, \union(CELLS(x, n), CELLS(s, n), CELLS(target, n)));
    requires domain: Interior(x, s, n) && Positive(target, n);
    assigns *least, *largest;
    ensures least: *least == \old(MinV(x, s, target, n));
    ensures largest: *largest == \old(MaxV(x, s, target, n)); */
void WH(v_range)(REAL *least, REAL *largest, const REAL *x, const REAL *s, const REAL *target,
                 int n);

/* |e - v^2| */
/*@ requires size: n >= 1;
    requires inputs: Readable(x, n) && Readable(s, n) && Readable(target, n);
    requires output: \valid(defect);
    requires domain: Positive(target, n);
    assigns *defect;
    ensures lemma_3_5: *defect == \old(Defect(x, s, target, n)); */
void WH(defect)(REAL *defect, const REAL *x, const REAL *s, const REAL *target, int n);

/* The largest of 0 and 1 - next / x: below 1 just when `next` is positive. */
/*@ requires size: n >= 1;
    requires inputs: Readable(next, n) && Readable(x, n);
    requires output: \valid(fraction);
    requires apart: \separated(fraction, \union(CELLS(next, n), CELLS(x, n)));
    requires domain: Positive(x, n);
    assigns *fraction;
    ensures fraction: *fraction == \old(BoundaryFraction(next, x, n));
    ensures meaning: *fraction < 1 <==> \old(Positive(next, n)); */
void WH(boundary_fraction)(REAL *fraction, const REAL *next, const REAL *x, int n);

/* Generic: the measured sides of the inequalities in Section 3. Directions are unscaled; by (2.8)
 * the paper's d_x d_s is dx ds / target. Vectors have n >= 1 entries. */

/* The sums of the positive and of the negative entries of dx ds, as in (2.5). */
void WH(signed_parts)(REAL *plus, REAL *minus, const REAL *dx, const REAL *ds, int n);

/* The same for d_x d_s: sigma+ of (3.2) and sigma- of (3.3). */
void WH(sigmas)(REAL *plus, REAL *minus, const REAL *dx, const REAL *ds, const REAL *target, int n);

/* The infinity norm and the 2-norm of d_x d_s. */
void WH(product_norms)(REAL *largest, REAL *norm, const REAL *dx, const REAL *ds,
                       const REAL *target, int n);

/* The sum of xs / target: |v|^2 of an iterate, and d_x^T d_s of a direction. */
void WH(scaled_dot)(REAL *sum, const REAL *x, const REAL *s, const REAL *target, int n);

/* |d_x|^2 + |d_s|^2, with the scaling (2.7) at (x, s). */
void WH(scaled_squares)(REAL *sum, const REAL *dx, const REAL *ds, const REAL *x, const REAL *s,
                        const REAL *target, int n);

/* min v and max v */
void WH(v_range)(REAL *least, REAL *largest, const REAL *x, const REAL *s, const REAL *target,
                 int n);

/* |e - v^2| */
void WH(defect)(REAL *defect, const REAL *x, const REAL *s, const REAL *target, int n);

/* The largest of 0 and 1 - next / x: below 1 just when `next` is positive. */
void WH(boundary_fraction)(REAL *fraction, const REAL *next, const REAL *x, int n);

/* Generic: the bounds of general-1 to general-4, and what the theorem allows for rounding; see
 * theory/general.md. gamma, rho, H and sigma are in step/general.h. */

/* general-2: sigma is at most 1 / H at an iterate, and 1 / (2 H) after the corrector. */
/*@ requires output: \valid(bound);
    requires domain: H > 0;
    assigns *bound;
    ensures general_2: *bound == SigmaBound(H); */
void WH(sigma_bound)(REAL *bound, REAL H);

/*@ requires output: \valid(bound);
    requires domain: H > 0;
    assigns *bound;
    ensures general_2: *bound == CorrectedSigmaBound(H); */
void WH(corrected_sigma_bound)(REAL *bound, REAL H);

/* general-3 bounds the gap of an iterate by its own t times gamma (rho + 1 / H). */
/*@ requires output: \valid(scale);
    requires domain: H > 0;
    assigns *scale;
    ensures general_3: *scale == GeneralScale(gamma, rho, H); */
void WH(general_scale)(REAL *scale, REAL gamma, REAL rho, REAL H);

/* general-4 is the ceiling of (2 + H rho) log(scale / eps), or 0 if that is negative. */
/*@ requires output: \valid(count);
    requires domain: scale > 0 && eps > 0;
    assigns *count;
    ensures general_4: *count == GeneralCount(scale, eps, H, rho); */
void WH(general_count)(REAL *count, REAL scale, REAL eps, REAL H, REAL rho);

/* ||rounded_x rounded_s - x s|| */
/*@ requires size: n >= 0;
    requires inputs: Readable(rounded_x, n) && Readable(rounded_s, n) && Readable(x, n)
      && Readable(s, n);
    requires output: \valid(error);
    assigns *error;
    ensures error: *error == \old(ProductError(rounded_x, rounded_s, x, s, n)); */
void WH(product_error)(REAL *error, const REAL *rounded_x, const REAL *rounded_s, const REAL *x,
                       const REAL *s, int n);

/* How large that may be after a step whose target is at t: gamma t / (16 H). If t is rounded too,
 * its error counts towards this, times the scale of general-3. */
/*@ requires output: \valid(allowance);
    requires domain: H > 0;
    assigns *allowance;
    ensures allowance: *allowance == ProductAllowance(gamma, t, H); */
void WH(product_allowance)(REAL *allowance, REAL gamma, REAL t, REAL H);

/* general-4 holds for a rounded run if each next t is at most (1 - theta / 2)^2 t, with theta at
 * its limit. */
/*@ requires output: \valid(bound);
    requires domain: H > 0 && rho >= 0;
    assigns *bound;
    ensures general_4: *bound == SlowestT(t, H, rho); */
void WH(slowest_t)(REAL *bound, REAL t, REAL H, REAL rho);

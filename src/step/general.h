/* Generic: the constants, the proximity measure and theta of the variant `general`; see
 * theory/general.md. */

/* gamma = min c */
/*@ requires size: n >= 1;
    requires inputs: Readable(c, n);
    requires output: \valid(gamma);
    requires apart: \separated(gamma, CELLS(c, n));
    assigns *gamma;
    ensures gamma: *gamma == \old(Min(c, n)); */
void WH(gamma)(REAL *gamma, const REAL *c, int n);

/* rho = ||c - omega|| / gamma */
/*@ requires size: n >= 1;
    requires inputs: Readable(c, n) && Readable(omega, n);
    requires output: \valid(rho);
    requires domain: gamma > 0;
    assigns *rho;
    ensures rho: *rho == \old(Distance(c, omega, n)) / gamma; */
void WH(rho)(REAL *rho, const REAL *c, const REAL *omega, REAL gamma, int n);

/* H = q + 2 + 4 kappa */
/*@ requires output: \valid(H);
    assigns *H;
    ensures big_h: *H == BigH(kappa, q); */
void WH(big_h)(REAL *H, REAL kappa, int q);

/* sigma = ||xs - target|| / (gamma t) */
/*@ requires size: n >= 0;
    requires inputs: Readable(x, n) && Readable(s, n) && Readable(target, n);
    requires output: \valid(sigma);
    requires domain: gamma > 0 && t > 0;
    assigns *sigma;
    ensures sigma: *sigma == \old(Sigma(x, s, target, gamma, t, n)); */
void WH(sigma)(REAL *sigma, const REAL *x, const REAL *s, const REAL *target, REAL gamma, REAL t,
               int n);

/* ||dx ds|| / (gamma t) */
/*@ requires size: n >= 0;
    requires inputs: Readable(dx, n) && Readable(ds, n);
    requires output: \valid(curvature);
    requires domain: gamma > 0 && t > 0;
    assigns *curvature;
    ensures curvature: *curvature == \old(Curvature(dx, ds, gamma, t, n));
    ensures sign: *curvature >= 0; */
void WH(curvature)(REAL *curvature, const REAL *dx, const REAL *ds, REAL gamma, REAL t, int n);

/* The limit on a constant theta: 1 / (2 + H rho). */
/*@ requires output: \valid(theta);
    requires domain: H > 0 && rho >= 0;
    assigns *theta;
    ensures limit: *theta == GeneralTheta(H, rho);
    ensures fraction: 0 < *theta < 1; */
void WH(general_theta)(REAL *theta, REAL H, REAL rho);

/* The root of sigma + curvature theta^2 / (1 - theta) = 7 / (8 H), but at most 999 / 1000. sigma is
 * that of the corrected point. Above 1 / (2 H), which the theorem rules out, it counts as that. */
/*@ requires output: \valid(theta);
    requires domain: H > 0 && curvature >= 0;
    assigns *theta;
    ensures adaptive: *theta == AdaptiveTheta(sigma, curvature, H);
    ensures fraction: 0 < *theta < 1; */
void WH(adaptive_theta)(REAL *theta, REAL sigma, REAL curvature, REAL H);

/* That theta, for the predictor's direction (dx, ds) at the corrected point (x, s). */
/*@ requires size: n >= 0;
    requires inputs: Readable(dx, n) && Readable(ds, n) && Readable(x, n) && Readable(s, n)
      && Readable(target, n);
    requires output: \valid(theta);
    requires domain: gamma > 0 && H > 0 && t > 0;
    assigns *theta;
    ensures adaptive: *theta == \old(Reach(dx, ds, x, s, target, gamma, H, t, n));
    ensures fraction: 0 < *theta < 1; */
void WH(reach)(REAL *theta, const REAL *dx, const REAL *ds, const REAL *x, const REAL *s,
               const REAL *target, REAL gamma, REAL H, REAL t, int n);

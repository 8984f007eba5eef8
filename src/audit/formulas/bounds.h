/* Generic: the bounds of Section 3 and of the repaired theorem, as the audit evaluates them.
 * kt is the paper's kappa tilde. */

/* (3.2): delta^2 / q^2 */
void WH(sigma_plus_bound)(REAL *bound, REAL delta, int q);

/* (3.3), and the first part of Lemma 3.1: (1 + 4 kt) delta^2 / q^2 */
void WH(product_max_bound)(REAL *bound, REAL delta, REAL kt, int q);

/* The second part of Lemma 3.1: (3 + 8 kt) delta^2 / (2 q^2) */
void WH(product_norm_bound)(REAL *bound, REAL delta, REAL kt, int q);

/* Lemmas 3.4, 3.5 and 3.7 need delta below q / sqrt(2^lambda + 4 kt). */
void WH(corrector_limit)(REAL *limit, REAL kt, int q);

/* (3.8), squared and as it is. */
void WH(eta_squared)(REAL *result, REAL delta, REAL kt, int q);
void WH(eta)(REAL *eta, REAL delta, REAL kt, int q);

/* Lemma 3.5 (ii) */
void WH(zeta)(REAL *zeta, REAL delta, REAL kt, int q);

/* h of Lemma 3.7; at q = 5 it is g of Lemma 3.12. */
void WH(factor_h)(REAL *h, REAL v, int q);

/* Lemma 3.7: h(eta) zeta */
void WH(corrected_bound)(REAL *bound, REAL delta, REAL kt, int q);

/* Corollary 3.8: below 4 / sqrt(1 + 4 kt), delta leads to at most 2 (4 + kt) delta^2. */
void WH(quadratic_limit)(REAL *limit, REAL kt);
void WH(quadratic_bound)(REAL *bound, REAL delta, REAL kt);

/* (3.25), negated: kt |vc|^2 */
void WH(predictor_dot_bound)(REAL *bound, REAL vc_squared, REAL kt);

/* (3.26): (1 + 2 kt) |vc|^2 */
void WH(predictor_squares_bound)(REAL *bound, REAL vc_squared, REAL kt);

/* Lemma 3.9 */
void WH(predictor_product_bound)(REAL *bound, REAL delta, REAL kt, int n);

/* Lemmas 3.10 and 3.11 need delta below 1 / sqrt(3 (1 + 4 kt)), and theta below
 * 1 / sqrt(3 n (1 + 2 kt)). */
void WH(predictor_delta_limit)(REAL *limit, REAL kt);
void WH(predictor_theta_limit)(REAL *limit, REAL kt, int n);

/* z of (3.28) */
void WH(lower_z)(REAL *z, REAL delta, REAL theta, REAL t, REAL kt, int n);

/* (3.31): 31 delta^2 / 50 + 1 - z */
void WH(predicted_defect_bound)(REAL *bound, REAL delta, REAL z);

/* Lemma 3.11 */
void WH(predicted_bound)(REAL *bound, REAL delta, REAL z);

/* The radius of the neighbourhood: tau t in Lemma 3.12, and tau m(t) in repaired-2. */
void WH(neighbourhood_bound)(REAL *bound, REAL radius, REAL kt);

/* m(t) = min(1, r t), for omega > 0. */
void WH(radius)(REAL *m, REAL r, REAL t);

/* Lemma 3.13 and repaired-3 bound the gap by t times a scale. `largest` is max c, and `distance`
 * is ||c - omega||. */
void WH(paper_scale)(REAL *scale, REAL kt, REAL largest, REAL distance);
void WH(repaired_scale)(REAL *scale, REAL largest, REAL distance);

/* (3.39) and repaired-4 are the ceilings of these, plus 1. */
void WH(paper_count)(REAL *count, REAL scale, REAL eps, REAL kt, int n);
void WH(repaired_count)(REAL *count, REAL scale, REAL eps, REAL kt, int n);

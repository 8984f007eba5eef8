/* Generic: the bounds of Section 3 and of the repaired theorem, as the audit evaluates them.
 * kt is the paper's kappa tilde. */

/* (3.2): delta^2 / q^2 */
/*@ requires output: \valid(bound);
    requires domain: q >= 1;
    assigns *bound;
    ensures eq_3_2: *bound == SigmaPlusBound(delta, q); */
void WH(sigma_plus_bound)(REAL *bound, REAL delta, int q);

/* (3.3), and the first part of Lemma 3.1: (1 + 4 kt) delta^2 / q^2 */
/*@ requires output: \valid(bound);
    requires domain: q >= 1;
    assigns *bound;
    ensures eq_3_3: *bound == ProductMaxBound(delta, kt, q); */
void WH(product_max_bound)(REAL *bound, REAL delta, REAL kt, int q);

/* The second part of Lemma 3.1: (3 + 8 kt) delta^2 / (2 q^2) */
/*@ requires output: \valid(bound);
    requires domain: q >= 1;
    assigns *bound;
    ensures lemma_3_1: *bound == ProductNormBound(delta, kt, q); */
void WH(product_norm_bound)(REAL *bound, REAL delta, REAL kt, int q);

/* Lemmas 3.4, 3.5 and 3.7 need delta below q / sqrt(2^lambda + 4 kt). */
/*@ requires output: \valid(limit);
    requires domain: kt >= 0;
    assigns *limit;
    ensures lemma_3_4: *limit == CorrectorLimit(kt, q); */
void WH(corrector_limit)(REAL *limit, REAL kt, int q);

/* (3.8), squared and as it is. */
/*@ requires output: \valid(result);
    requires domain: q >= 1;
    assigns *result;
    ensures eq_3_8: *result == EtaSquared(delta, kt, q); */
void WH(eta_squared)(REAL *result, REAL delta, REAL kt, int q);

/*@ requires output: \valid(eta);
    requires domain: q >= 1 && EtaSquared(delta, kt, q) >= 0;
    assigns *eta;
    ensures eq_3_8: *eta == Eta(delta, kt, q);
    ensures sign: EtaSquared(delta, kt, q) > 0 ==> *eta > 0; */
void WH(eta)(REAL *eta, REAL delta, REAL kt, int q);

/* 1 - eta, with no cancellation when delta is small. */
/*@ requires output: \valid(deficit);
    requires domain: q >= 1 && EtaSquared(delta, kt, q) >= 0;
    assigns *deficit;
    ensures eq_3_8: *deficit == 1 - Eta(delta, kt, q); */
void WH(eta_deficit)(REAL *deficit, REAL delta, REAL kt, int q);

/* Lemma 3.5 (ii) */
/*@ requires output: \valid(zeta);
    requires domain: q >= 1;
    assigns *zeta;
    ensures lemma_3_5: *zeta == Zeta(delta, kt, q); */
void WH(zeta)(REAL *zeta, REAL delta, REAL kt, int q);

/* h of Lemma 3.7; at q = 5 it is g of Lemma 3.12. */
/*@ requires output: \valid(h);
    requires domain: v > 0 && q >= 1;
    assigns *h;
    ensures lemma_3_7: *h == FactorH(v, q); */
void WH(factor_h)(REAL *h, REAL v, int q);

/* Lemma 3.7: h(eta) zeta */
/*@ requires output: \valid(bound);
    requires domain: q >= 1 && EtaSquared(delta, kt, q) > 0;
    assigns *bound;
    ensures lemma_3_7: *bound == CorrectedBound(delta, kt, q); */
void WH(corrected_bound)(REAL *bound, REAL delta, REAL kt, int q);

/* Corollary 3.8: below 4 / sqrt(1 + 4 kt), delta leads to at most 2 (4 + kt) delta^2. */
/*@ requires output: \valid(limit);
    requires domain: kt >= 0;
    assigns *limit;
    ensures corollary_3_8: *limit == QuadraticLimit(kt); */
void WH(quadratic_limit)(REAL *limit, REAL kt);

/*@ requires output: \valid(bound);
    assigns *bound;
    ensures corollary_3_8: *bound == QuadraticBound(delta, kt); */
void WH(quadratic_bound)(REAL *bound, REAL delta, REAL kt);

/* (3.25), negated: kt |vc|^2 */
/*@ requires output: \valid(bound);
    assigns *bound;
    ensures eq_3_25: *bound == kt * vc_squared; */
void WH(predictor_dot_bound)(REAL *bound, REAL vc_squared, REAL kt);

/* (3.26): (1 + 2 kt) |vc|^2 */
/*@ requires output: \valid(bound);
    assigns *bound;
    ensures eq_3_26: *bound == (1 + 2 * kt) * vc_squared; */
void WH(predictor_squares_bound)(REAL *bound, REAL vc_squared, REAL kt);

/* Lemma 3.9 */
/*@ requires output: \valid(bound);
    requires domain: EtaSquared(delta, kt, 5) > 0;
    assigns *bound;
    ensures lemma_3_9: *bound == PredictorProductBound(delta, kt, n); */
void WH(predictor_product_bound)(REAL *bound, REAL delta, REAL kt, int n);

/* Lemmas 3.10 and 3.11 need delta below 1 / sqrt(3 (1 + 4 kt)), and theta below
 * 1 / sqrt(3 n (1 + 2 kt)). */
/*@ requires output: \valid(limit);
    requires domain: kt >= 0;
    assigns *limit;
    ensures lemma_3_10: *limit == PredictorDeltaLimit(kt); */
void WH(predictor_delta_limit)(REAL *limit, REAL kt);

/*@ requires output: \valid(limit);
    requires domain: kt >= 0 && n >= 1;
    assigns *limit;
    ensures lemma_3_10: *limit == PredictorThetaLimit(kt, n); */
void WH(predictor_theta_limit)(REAL *limit, REAL kt, int n);

/* 1 - z, for z of (3.28). z itself is too close to 1 to carry the digits. */
/*@ requires output: \valid(deficit);
    requires domain: EtaSquared(delta, kt, 5) > 0 && theta * t < 1;
    assigns *deficit;
    ensures eq_3_28: 1 - *deficit == LowerZ(delta, theta, t, kt, n); */
void WH(z_deficit)(REAL *deficit, REAL delta, REAL theta, REAL t, REAL kt, int n);

/* (3.31): 31 delta^2 / 50 + 1 - z */
/*@ requires output: \valid(bound);
    assigns *bound;
    ensures eq_3_31: *bound == PredictedDefectBound(delta, 1 - deficit); */
void WH(predicted_defect_bound)(REAL *bound, REAL delta, REAL deficit);

/* Lemma 3.11 */
/*@ requires output: \valid(bound);
    requires domain: deficit < 1;
    assigns *bound;
    ensures lemma_3_11: *bound == PredictedBound(delta, 1 - deficit); */
void WH(predicted_bound)(REAL *bound, REAL delta, REAL deficit);

/* The radius of the neighbourhood: tau t in Lemma 3.12, and tau m(t) in repaired-2. */
/*@ requires output: \valid(bound);
    requires domain: kt >= 0;
    assigns *bound;
    ensures lemma_3_12: *bound == NeighbourhoodBound(radius, kt); */
void WH(neighbourhood_bound)(REAL *bound, REAL radius, REAL kt);

/* m(t) = min(1, r t), for omega > 0. */
/*@ requires output: \valid(m);
    assigns *m;
    ensures repaired_2: *m == Radius(r, t); */
void WH(radius)(REAL *m, REAL r, REAL t);

/* Lemma 3.13 and repaired-3 bound the gap by t times a scale. `largest` is max c, and `distance`
 * is ||c - omega||. */
/*@ requires output: \valid(scale);
    requires domain: kt >= 0;
    assigns *scale;
    ensures lemma_3_13: *scale == PaperScale(kt, largest, distance); */
void WH(paper_scale)(REAL *scale, REAL kt, REAL largest, REAL distance);

/*@ requires output: \valid(scale);
    assigns *scale;
    ensures repaired_3: *scale == RepairedScale(largest, distance); */
void WH(repaired_scale)(REAL *scale, REAL largest, REAL distance);

/* (3.39) and repaired-4 are the ceilings of these, plus 1. */
/*@ requires output: \valid(count);
    requires domain: scale > 0 && eps > 0 && n >= 1;
    assigns *count;
    ensures eq_3_39: *count == PaperCount(scale, eps, kt, n); */
void WH(paper_count)(REAL *count, REAL scale, REAL eps, REAL kt, int n);

/*@ requires output: \valid(count);
    requires domain: scale > 0 && eps > 0 && n >= 1;
    assigns *count;
    ensures repaired_4: *count == RepairedCount(scale, eps, kt, n); */
void WH(repaired_count)(REAL *count, REAL scale, REAL eps, REAL kt, int n);

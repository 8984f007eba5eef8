/* a + b kt */
/*@ requires output: \valid(result);
    assigns *result;
    ensures value: *result == a + b * kt; */
static void WH(affine)(REAL *result, int a, int b, REAL kt) {
    real_mul_int(*result, kt, b);
    real_add_int(*result, *result, a);
}

void WH(sigma_plus_bound)(REAL *bound, REAL delta, int q) {
    expect_size(q >= 1);
    real_div_int(*bound, delta, q);
    real_mul(*bound, *bound, *bound);
}

/* (a + b kt) delta^2 / q^2 */
/*@ requires output: \valid(result);
    requires domain: q >= 1;
    assigns *result;
    ensures value: *result == (a + b * kt) * SigmaPlusBound(delta, q); */
static void WH(quadratic)(REAL *result, int a, int b, REAL delta, REAL kt, int q) {
    real_local(factor, *result);
    WH(affine)(&factor, a, b, kt);
    WH(sigma_plus_bound)(result, delta, q);
    real_mul(*result, *result, factor);
    real_release(factor);
}

void WH(product_max_bound)(REAL *bound, REAL delta, REAL kt, int q) {
    WH(quadratic)(bound, 1, 4, delta, kt, q);
}

void WH(product_norm_bound)(REAL *bound, REAL delta, REAL kt, int q) {
    WH(quadratic)(bound, 3, 8, delta, kt, q);
    real_div_int(*bound, *bound, 2);
}

void WH(corrector_limit)(REAL *limit, REAL kt, int q) {
    expect_at_least(kt, 0);
    WH(affine)(limit, q == 1 ? 2 : 1, 4, kt);
    real_sqrt(*limit, *limit);
    real_int_div(*limit, q, *limit);
}

void WH(eta_squared)(REAL *result, REAL delta, REAL kt, int q) {
    WH(quadratic)(result, q == 1 ? 2 : 1, 4, delta, kt, q);
    real_int_sub(*result, 1, *result);
}

void WH(eta)(REAL *eta, REAL delta, REAL kt, int q) {
    WH(eta_squared)(eta, delta, kt, q);
    expect_at_least(*eta, 0);
    real_sqrt(*eta, *eta);
}

void WH(eta_deficit)(REAL *deficit, REAL delta, REAL kt, int q) {
    real_local(divisor, *deficit);
    WH(eta)(&divisor, delta, kt, q);
    real_add_int(divisor, divisor, 1);
    WH(quadratic)(deficit, q == 1 ? 2 : 1, 4, delta, kt, q);
    //@ assert square: *deficit == 1 - EtaSquared(delta, kt, q);
    //@ assert root: Square(divisor - 1) == EtaSquared(delta, kt, q);
    //@ assert factors: *deficit == (2 - divisor) * divisor;
    real_div(*deficit, *deficit, divisor);
    real_release(divisor);
}

void WH(zeta)(REAL *zeta, REAL delta, REAL kt, int q) {
    real_local(factor, *zeta);
    real_local(square, *zeta);
    /* 2 q^2 - 4 q + 3 is 2 (q - 1)^2 + 1, which as an int would overflow for large q. */
    WH(affine)(&factor, q == 1 ? 5 : 1, 8, kt);
    real_set_int(square, q - 1);
    real_mul(square, square, square);
    real_mul_int(square, square, 2);
    real_add(factor, factor, square);
    WH(sigma_plus_bound)(zeta, delta, q);
    real_mul(*zeta, *zeta, factor);
    real_div_int(*zeta, *zeta, 2);
    real_release(factor);
    real_release(square);
}

void WH(factor_h)(REAL *h, REAL v, int q) {
    expect_above(v, 0);
    real_local(sum, *h);
    /*@ loop invariant range: 0 <= i <= q;
        loop invariant sum: sum == InversePowers(v, i);
        loop assigns i, sum;
        loop variant q - i; */
    for (int i = 0; i < q; i++) { /* 1 + 1/v + ... + 1/v^(q - 1), by Horner's rule */
        real_div(sum, sum, v);
        real_add_int(sum, sum, 1);
    }
    real_add_int(*h, v, 1);
    real_div(*h, sum, *h);
    real_release(sum);
}

void WH(corrected_bound)(REAL *bound, REAL delta, REAL kt, int q) {
    real_local(eta, *bound);
    real_local(h, *bound);
    WH(eta)(&eta, delta, kt, q);
    WH(factor_h)(&h, eta, q);
    WH(zeta)(bound, delta, kt, q);
    real_mul(*bound, h, *bound);
    real_release(eta);
    real_release(h);
}

void WH(quadratic_limit)(REAL *limit, REAL kt) {
    expect_at_least(kt, 0);
    WH(affine)(limit, 1, 4, kt);
    real_sqrt(*limit, *limit);
    real_int_div(*limit, 4, *limit);
}

void WH(quadratic_bound)(REAL *bound, REAL delta, REAL kt) {
    WH(quadratic)(bound, 8, 2, delta, kt, 1);
}

void WH(predictor_dot_bound)(REAL *bound, REAL vc_squared, REAL kt) {
    real_mul(*bound, kt, vc_squared);
}

void WH(predictor_squares_bound)(REAL *bound, REAL vc_squared, REAL kt) {
    WH(affine)(bound, 1, 2, kt);
    real_mul(*bound, *bound, vc_squared);
}

void WH(predictor_product_bound)(REAL *bound, REAL delta, REAL kt, int n) {
    real_local(largest, *bound);
    WH(corrected_bound)(&largest, delta, kt, 5);
    real_add_int(largest, largest, 1);
    real_mul(largest, largest, largest);
    WH(affine)(bound, 1, 2, kt);
    real_mul_int(*bound, *bound, n);
    real_div_int(*bound, *bound, 2);
    real_mul(*bound, *bound, largest);
    real_release(largest);
}

void WH(predictor_delta_limit)(REAL *limit, REAL kt) {
    expect_at_least(kt, 0);
    WH(affine)(limit, 3, 12, kt);
    real_sqrt(*limit, *limit);
    real_int_div(*limit, 1, *limit);
}

void WH(predictor_theta_limit)(REAL *limit, REAL kt, int n) {
    expect_at_least(kt, 0);
    expect_size(n >= 1);
    WH(affine)(limit, 3, 6, kt);
    real_mul_int(*limit, *limit, n);
    real_sqrt(*limit, *limit);
    real_int_div(*limit, 1, *limit);
}

void WH(z_deficit)(REAL *deficit, REAL delta, REAL theta, REAL t, REAL kt, int n) {
    real_local(weight, *deficit);
    real_local(term, *deficit);
    real_mul(weight, theta, t);
    real_int_sub(term, 1, weight);
    expect_above(term, 0);
    real_mul(weight, weight, weight);
    real_div(weight, weight, term);
    WH(predictor_product_bound)(&term, delta, kt, n);
    WH(product_max_bound)(deficit, delta, kt, 5);
    real_addmul(*deficit, weight, term);
    real_release(weight);
    real_release(term);
}

void WH(predicted_defect_bound)(REAL *bound, REAL delta, REAL deficit) {
    real_mul(*bound, delta, delta);
    real_mul_int(*bound, *bound, 31);
    real_div_int(*bound, *bound, 50);
    real_add(*bound, *bound, deficit);
}

void WH(predicted_bound)(REAL *bound, REAL delta, REAL deficit) {
    real_local(root, *bound);
    real_local(g, *bound);
    real_int_sub(root, 1, deficit);
    expect_above(root, 0);
    real_sqrt(root, root);
    WH(factor_h)(&g, root, 5);
    WH(predicted_defect_bound)(bound, delta, deficit);
    real_mul(*bound, g, *bound);
    real_release(root);
    real_release(g);
}

void WH(neighbourhood_bound)(REAL *bound, REAL radius, REAL kt) {
    WH(tau)(bound, kt);
    real_mul(*bound, *bound, radius);
}

void WH(radius)(REAL *m, REAL r, REAL t) {
    real_local(one, *m);
    real_set_int(one, 1);
    real_mul(*m, r, t);
    real_min(*m, one, *m);
    real_release(one);
}

void WH(paper_scale)(REAL *scale, REAL kt, REAL largest, REAL distance) {
    expect_at_least(kt, 0);
    real_local(phi, *scale);
    WH(big_k)(scale, kt);
    real_mul(*scale, *scale, *scale);
    real_mul_int(*scale, *scale, 300);
    WH(affine)(&phi, 89, 214, kt);
    real_div(phi, phi, *scale);
    real_set(*scale, distance);
    real_addmul(*scale, phi, largest);
    real_release(phi);
}

void WH(repaired_scale)(REAL *scale, REAL largest, REAL distance) {
    real_div_int(*scale, largest, 7);
    real_add(*scale, *scale, distance);
}

void WH(paper_count)(REAL *count, REAL scale, REAL eps, REAL kt, int n) {
    expect_above(scale, 0);
    expect_above(eps, 0);
    expect_size(n >= 1);
    real_local(factor, *count);
    real_set_int(factor, n);
    real_mul_int(factor, factor, 10);
    real_sqrt(factor, factor);
    real_mul_int(factor, factor, 2);
    WH(big_k)(count, kt);
    real_mul(factor, factor, *count);
    real_div(*count, scale, eps);
    real_log(*count, *count);
    real_mul(*count, factor, *count);
    real_release(factor);
}

void WH(repaired_count)(REAL *count, REAL scale, REAL eps, REAL kt, int n) {
    WH(paper_count)(count, scale, eps, kt, n);
    real_mul_int(*count, *count, 2);
}

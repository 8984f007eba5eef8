void WH(kappa_tilde)(REAL *kappa_tilde, REAL kappa, REAL r) {
    real_mul_int(*kappa_tilde, kappa, 4);
    real_add_int(*kappa_tilde, *kappa_tilde, 1);
    real_mul(*kappa_tilde, *kappa_tilde, r);
    real_add_int(*kappa_tilde, *kappa_tilde, -1);
    real_div_int(*kappa_tilde, *kappa_tilde, 4);
}

void WH(big_k)(REAL *K, REAL kappa_tilde) {
    real_mul_int(*K, kappa_tilde, 4);
    real_add_int(*K, *K, 1);
}

void WH(theta)(REAL *theta, REAL t, REAL kappa_tilde, int n) {
    expect_at_least(kappa_tilde, 0);
    expect_size(n >= 1);
    real_local(K, *theta);
    real_local(divisor, *theta);
    WH(big_k)(&K, kappa_tilde);
    real_set_int(divisor, n);
    real_mul_int(divisor, divisor, 10);
    real_sqrt(divisor, divisor);
    real_mul_int(divisor, divisor, 4);
    real_mul(divisor, divisor, K);
    real_add_int(*theta, t, 1);
    real_div(*theta, *theta, divisor);
    //@ assert value: *theta == Theta(t, kappa_tilde, n);
    real_release(K);
    real_release(divisor);
}

void WH(tau)(REAL *tau, REAL kappa_tilde) {
    expect_at_least(kappa_tilde, 0);
    real_local(divisor, *tau);
    real_set_int(divisor, 6);
    real_sqrt(divisor, divisor);
    WH(big_k)(tau, kappa_tilde);
    real_mul(divisor, divisor, *tau);
    real_int_div(*tau, 1, divisor);
    real_release(divisor);
}

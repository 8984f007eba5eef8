void WH(sigma_bound)(REAL *bound, REAL H) {
    expect_above(H, 0);
    real_int_div(*bound, 1, H);
}

void WH(corrected_sigma_bound)(REAL *bound, REAL H) {
    expect_above(H, 0);
    real_mul_int(*bound, H, 2);
    real_int_div(*bound, 1, *bound);
}

void WH(general_scale)(REAL *scale, REAL gamma, REAL rho, REAL H) {
    WH(sigma_bound)(scale, H);
    real_add(*scale, rho, *scale);
    real_mul(*scale, gamma, *scale);
}

void WH(general_count)(REAL *count, REAL scale, REAL eps, REAL H, REAL rho) {
    expect_above(scale, 0);
    expect_above(eps, 0);
    real_local(factor, *count);
    real_mul(factor, H, rho);
    real_add_int(factor, factor, 2);
    real_div(*count, scale, eps);
    real_log(*count, *count);
    real_mul(*count, factor, *count);
    real_release(factor);
}

void WH(product_error)(REAL *error, const REAL *rounded_x, const REAL *rounded_s, const REAL *x,
                       const REAL *s, int n) {
    real_local(difference, *error);
    real_local(sum, *error);
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant sum: sum == ProductErrorSquared{Pre}(rounded_x, rounded_s, x, s, i)
          && sum >= 0;
        loop assigns i, difference, sum;
        loop variant n - i; */
    for (int i = 0; i < n; i++) {
        real_mul(difference, rounded_x[i], rounded_s[i]);
        real_submul(difference, x[i], s[i]);
        real_addmul(sum, difference, difference);
    }
    real_sqrt_nonnegative(*error, sum);
    real_release(difference);
    real_release(sum);
}

void WH(product_allowance)(REAL *allowance, REAL gamma, REAL t, REAL H) {
    expect_above(H, 0);
    real_local(divisor, *allowance);
    real_mul_int(divisor, H, 16);
    real_mul(*allowance, gamma, t);
    real_div(*allowance, *allowance, divisor);
    real_release(divisor);
}

void WH(slowest_t)(REAL *bound, REAL t, REAL H, REAL rho) {
    WH(general_theta)(bound, H, rho);
    real_div_int(*bound, *bound, 2);
    real_int_sub(*bound, 1, *bound);
    real_mul(*bound, *bound, *bound);
    real_mul(*bound, *bound, t);
}

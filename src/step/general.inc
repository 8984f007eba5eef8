void WH(gamma)(REAL *gamma, const REAL *c, int n) {
    expect_size(n >= 1);
    real_set(*gamma, c[0]);
    /*@ loop invariant range: 1 <= i <= n;
        loop invariant least: *gamma == Min{Pre}(c, i);
        loop assigns i, *gamma;
        loop variant n - i; */
    for (int i = 1; i < n; i++)
        real_min(*gamma, *gamma, c[i]);
}

void WH(rho)(REAL *rho, const REAL *c, const REAL *omega, REAL gamma, int n) {
    expect_above(gamma, 0);
    real_local(difference, *rho);
    real_local(sum, *rho);
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant sum: sum == DistanceSquared{Pre}(c, omega, i) && sum >= 0;
        loop assigns i, difference, sum;
        loop variant n - i; */
    for (int i = 0; i < n; i++) {
        real_sub(difference, c[i], omega[i]);
        real_addmul(sum, difference, difference);
    }
    real_sqrt_nonnegative(*rho, sum);
    real_div(*rho, *rho, gamma);
    real_release(difference);
    real_release(sum);
}

void WH(big_h)(REAL *H, REAL kappa, int q) {
    real_mul_int(*H, kappa, 4);
    real_add_int(*H, *H, q);
    real_add_int(*H, *H, 2);
}

void WH(sigma)(REAL *sigma, const REAL *x, const REAL *s, const REAL *target, REAL gamma, REAL t,
               int n) {
    expect_above(gamma, 0);
    expect_above(t, 0);
    real_local(unit, *sigma);
    real_mul(unit, gamma, t);
    WH(gap)(sigma, x, s, target, n);
    real_div(*sigma, *sigma, unit);
    real_release(unit);
}

void WH(curvature)(REAL *curvature, const REAL *dx, const REAL *ds, REAL gamma, REAL t, int n) {
    expect_above(gamma, 0);
    expect_above(t, 0);
    real_local(product, *curvature);
    real_local(sum, *curvature);
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant sum: sum == CrossSquared{Pre}(dx, ds, i) && sum >= 0;
        loop assigns i, product, sum;
        loop variant n - i; */
    for (int i = 0; i < n; i++) {
        real_mul(product, dx[i], ds[i]);
        real_addmul(sum, product, product);
    }
    real_sqrt_nonnegative(*curvature, sum);
    real_mul(product, gamma, t);
    real_div(*curvature, *curvature, product);
    real_release(product);
    real_release(sum);
}

void WH(general_theta)(REAL *theta, REAL H, REAL rho) {
    expect_above(H, 0);
    expect_at_least(rho, 0);
    real_mul(*theta, H, rho);
    real_add_int(*theta, *theta, 2);
    real_int_div(*theta, 1, *theta);
}

/* 7 / 8 - min(H sigma, 1 / 2): how far H sigma may grow in the predictor. */
/*@ requires output: \valid(margin);
    assigns *margin;
    ensures margin: *margin == Margin(sigma, H);
    ensures sign: *margin > 0; */
static void WH(margin)(REAL *margin, REAL sigma, REAL H) {
    real_local(four, *margin);
    real_set_int(four, 4);
    real_mul(*margin, H, sigma);
    real_mul_int(*margin, *margin, 8);
    real_min(*margin, *margin, four);
    real_int_sub(*margin, 7, *margin);
    real_div_int(*margin, *margin, 8);
    real_release(four);
}

void WH(adaptive_theta)(REAL *theta, REAL sigma, REAL curvature, REAL H) {
    expect_above(H, 0);
    expect_at_least(curvature, 0);
    real_local(term, *theta);
    WH(margin)(&term, sigma, H);
    real_mul(*theta, H, curvature);
    real_mul_int(*theta, *theta, 4);
    real_div(*theta, *theta, term);
    real_add_int(*theta, *theta, 1);
    real_sqrt(*theta, *theta);
    real_add_int(*theta, *theta, 1);
    real_int_div(*theta, 2, *theta);
    real_set_int(term, 999);
    real_div_int(term, term, 1000);
    real_min(*theta, *theta, term);
    real_release(term);
}

void WH(reach)(REAL *theta, const REAL *dx, const REAL *ds, const REAL *x, const REAL *s,
               const REAL *target, REAL gamma, REAL H, REAL t, int n) {
    real_local(sigma, *theta);
    real_local(curvature, *theta);
    WH(sigma)(&sigma, x, s, target, gamma, t, n);
    WH(curvature)(&curvature, dx, ds, gamma, t, n);
    WH(adaptive_theta)(theta, sigma, curvature, H);
    real_release(sigma);
    real_release(curvature);
}

void WH(signed_parts)(REAL *plus, REAL *minus, const REAL *dx, const REAL *ds, int n) {
    real_local(zero, *plus);
    real_local(product, *plus);
    real_local(part, *plus);
    real_set(*plus, zero);
    real_set(*minus, zero);
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant plus: *plus == PlusPart{Pre}(dx, ds, i);
        loop invariant minus: *minus == MinusPart{Pre}(dx, ds, i);
        loop assigns i, product, part, *plus, *minus;
        loop variant n - i; */
    for (int i = 0; i < n; i++) {
        real_mul(product, dx[i], ds[i]);
        real_max(part, product, zero);
        real_add(*plus, *plus, part);
        real_min(part, product, zero);
        real_add(*minus, *minus, part);
    }
    real_release(zero);
    real_release(product);
    real_release(part);
}

/* x s / target */
/*@ requires output: \valid(product);
    requires domain: target > 0;
    assigns *product;
    ensures eq_2_8: *product == x * s / target; */
static void WH(scaled_product)(REAL *product, REAL x, REAL s, REAL target) {
    expect_above(target, 0);
    real_mul(*product, x, s);
    real_div(*product, *product, target);
}

void WH(sigmas)(REAL *plus, REAL *minus, const REAL *dx, const REAL *ds, const REAL *target,
                int n) {
    real_local(zero, *plus);
    real_local(product, *plus);
    real_local(part, *plus);
    real_set(*plus, zero);
    real_set(*minus, zero);
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant plus: *plus == SigmaPlus{Pre}(dx, ds, target, i);
        loop invariant minus: *minus == SigmaMinus{Pre}(dx, ds, target, i);
        loop assigns i, product, part, *plus, *minus;
        loop variant n - i; */
    for (int i = 0; i < n; i++) {
        WH(scaled_product)(&product, dx[i], ds[i], target[i]);
        real_max(part, product, zero);
        real_add(*plus, *plus, part);
        real_min(part, product, zero);
        real_add(*minus, *minus, part);
    }
    real_release(zero);
    real_release(product);
    real_release(part);
}

void WH(product_norms)(REAL *largest, REAL *norm, const REAL *dx, const REAL *ds,
                       const REAL *target, int n) {
    real_local(product, *norm);
    real_local(sum, *norm);
    real_set_int(*largest, 0);
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant largest: *largest == ProductMax{Pre}(dx, ds, target, i);
        loop invariant sum: sum == ProductSquared{Pre}(dx, ds, target, i) && sum >= 0;
        loop assigns i, product, sum, *largest;
        loop variant n - i; */
    for (int i = 0; i < n; i++) {
        WH(scaled_product)(&product, dx[i], ds[i], target[i]);
        real_addmul(sum, product, product);
        real_abs(product, product);
        real_max(*largest, *largest, product);
    }
    real_sqrt_nonnegative(*norm, sum);
    real_release(product);
    real_release(sum);
}

void WH(scaled_dot)(REAL *sum, const REAL *x, const REAL *s, const REAL *target, int n) {
    real_local(product, *sum);
    real_set_int(*sum, 0);
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant sum: *sum == ScaledDot{Pre}(x, s, target, i);
        loop assigns i, product, *sum;
        loop variant n - i; */
    for (int i = 0; i < n; i++) {
        WH(scaled_product)(&product, x[i], s[i], target[i]);
        real_add(*sum, *sum, product);
    }
    real_release(product);
}

void WH(scaled_squares)(REAL *sum, const REAL *dx, const REAL *ds, const REAL *x, const REAL *s,
                        const REAL *target, int n) {
    real_local(v, *sum);
    real_local(scaled, *sum);
    real_set_int(*sum, 0);
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant sum: *sum == ScaledSquares{Pre}(dx, ds, x, s, target, i);
        loop assigns i, v, scaled, *sum;
        loop variant n - i; */
    for (int i = 0; i < n; i++) {
        WH(v)(&v, x[i], s[i], target[i]);
        WH(scaled_product)(&scaled, v, dx[i], x[i]);
        real_addmul(*sum, scaled, scaled);
        WH(scaled_product)(&scaled, v, ds[i], s[i]);
        real_addmul(*sum, scaled, scaled);
    }
    real_release(v);
    real_release(scaled);
}

void WH(v_range)(REAL *least, REAL *largest, const REAL *x, const REAL *s, const REAL *target,
                 int n) {
    real_local(v, *least);
    WH(v)(least, x[0], s[0], target[0]);
    real_set(*largest, *least);
    /*@ loop invariant range: 1 <= i <= n;
        loop invariant least: *least == MinV{Pre}(x, s, target, i);
        loop invariant largest: *largest == MaxV{Pre}(x, s, target, i);
        loop assigns i, v, *least, *largest;
        loop variant n - i; */
    for (int i = 1; i < n; i++) {
        WH(v)(&v, x[i], s[i], target[i]);
        real_min(*least, *least, v);
        real_max(*largest, *largest, v);
    }
    real_release(v);
}

void WH(defect)(REAL *defect, const REAL *x, const REAL *s, const REAL *target, int n) {
    real_local(term, *defect);
    real_local(sum, *defect);
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant sum: sum == DefectSquared{Pre}(x, s, target, i) && sum >= 0;
        loop assigns i, term, sum;
        loop variant n - i; */
    for (int i = 0; i < n; i++) {
        WH(scaled_product)(&term, x[i], s[i], target[i]);
        real_int_sub(term, 1, term);
        real_addmul(sum, term, term);
    }
    real_sqrt_nonnegative(*defect, sum);
    real_release(term);
    real_release(sum);
}

void WH(boundary_fraction)(REAL *fraction, const REAL *next, const REAL *x, int n) {
    expect_positive(x, n);
    real_local(term, *fraction);
    real_set_int(*fraction, 0);
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant fraction: *fraction == BoundaryFraction{Pre}(next, x, i);
        loop invariant meaning: *fraction < 1 <==> Positive{Pre}(next, i);
        loop assigns i, term, *fraction;
        loop variant n - i; */
    for (int i = 0; i < n; i++) {
        real_div(term, next[i], x[i]);
        real_int_sub(term, 1, term);
        real_max(*fraction, *fraction, term);
    }
    real_release(term);
}

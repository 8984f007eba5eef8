void WH(power)(REAL *result, REAL base, int k) {
    expect_size(k >= 0);
    real_set_int(*result, 1);
    /*@ loop invariant range: 0 <= i <= k;
        loop invariant power: *result == Power(base, i);
        loop invariant sign: base > 0 ==> *result > 0;
        loop assigns i, *result;
        loop variant k - i; */
    for (int i = 0; i < k; i++)
        real_mul(*result, *result, base);
}

void WH(target)(REAL *target, const REAL *c, const REAL *omega, REAL t, int n) {
    real_local(rest, t);
    real_int_sub(rest, 1, t);
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant done: OnPath(target, c, omega, t, i);
        loop assigns i, target[0 .. n - 1];
        loop variant n - i; */
    for (int i = 0; i < n; i++) {
        real_mul(target[i], t, c[i]);
        real_addmul(target[i], rest, omega[i]);
    }
    real_release(rest);
}

void WH(shrunk_target)(REAL *target, const REAL *c, REAL shrink, int n) {
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant done: Multiple(target, c, shrink, i);
        loop assigns i, target[0 .. n - 1];
        loop variant n - i; */
    for (int i = 0; i < n; i++)
        real_mul(target[i], shrink, c[i]);
}

void WH(v)(REAL *v, REAL x, REAL s, REAL target) {
    expect_above(x, 0);
    expect_above(s, 0);
    expect_above(target, 0);
    real_mul(*v, x, s);
    real_div(*v, *v, target);
    real_sqrt(*v, *v);
}

void WH(deviation)(REAL *result, REAL v, int q) {
    expect_above(v, 0);
    WH(power)(result, v, q - 1);
    real_int_div(*result, 1, *result);
    real_sub(*result, *result, v);
}

void WH(delta)(REAL *delta, const REAL *x, const REAL *s, const REAL *target, int q, int n) {
    real_local(v, *delta);
    real_local(deviation, *delta);
    real_local(sum, *delta);
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant sum: sum == DeltaSquared{Pre}(x, s, target, q, i) && sum >= 0;
        loop assigns i, v, deviation, sum;
        loop variant n - i; */
    for (int i = 0; i < n; i++) {
        WH(v)(&v, x[i], s[i], target[i]);
        WH(deviation)(&deviation, v, q);
        real_addmul(sum, deviation, deviation);
    }
    real_sqrt_nonnegative(*delta, sum);
    real_release(v);
    real_release(deviation);
    real_release(sum);
}

void WH(gap)(REAL *gap, const REAL *x, const REAL *s, const REAL *omega, int n) {
    real_local(difference, *gap);
    real_local(sum, *gap);
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant sum: sum == GapSquared(x, s, omega, i) && sum >= 0;
        loop assigns i, difference, sum;
        loop variant n - i; */
    for (int i = 0; i < n; i++) {
        real_mul(difference, x[i], s[i]);
        real_sub(difference, difference, omega[i]);
        real_addmul(sum, difference, difference);
    }
    real_sqrt_nonnegative(*gap, sum);
    real_release(difference);
    real_release(sum);
}

int WH(is_interior)(const REAL *x, const REAL *s, int n) {
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant so_far: Interior(x, s, i);
        loop assigns i;
        loop variant n - i; */
    for (int i = 0; i < n; i++)
        if (!real_is_positive(x[i]) || !real_is_positive(s[i]))
            return 0;
    return 1;
}

int WH(is_exterior)(const REAL *x, const REAL *s, int n) {
    real_local(zero, x[0]);
    int i = 0;
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant so_far: Interior(x, s, i);
        loop assigns i;
        loop variant n - i; */
    while (i < n && !real_at_most(x[i], zero) && !real_at_most(s[i], zero))
        i++;
    real_release(zero);
    return i < n;
}

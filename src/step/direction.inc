void WH(corrector_rhs)(REAL *rhs, const REAL *x, const REAL *s, const REAL *target, int q, int n) {
    real_local(v, rhs[0]);
    real_local(a, rhs[0]);
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant done: IsCorrectorRhs(rhs, x, s, target, q, i);
        loop assigns i, v, a, rhs[0 .. n - 1];
        loop variant n - i; */
    for (int i = 0; i < n; i++) {
        WH(v)(&v, x[i], s[i], target[i]);
        WH(deviation)(&a, v, q);
        real_mul(a, a, v);
        real_mul(a, a, target[i]);
        real_mul_int(a, a, 2);
        //@ assert value: a / q == CorrectorRhs(x[i], s[i], target[i], q);
        real_div_int(rhs[i], a, q);
    }
    real_release(v);
    real_release(a);
}

void WH(paper_rhs)(REAL *rhs, const REAL *x, const REAL *s, int n) {
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant done: IsPaperRhs(rhs, x, s, i);
        loop assigns i, rhs[0 .. n - 1];
        loop variant n - i; */
    for (int i = 0; i < n; i++) {
        real_mul(rhs[i], x[i], s[i]);
        real_neg(rhs[i], rhs[i]);
    }
}

void WH(repaired_rhs)(REAL *rhs, const REAL *x, const REAL *s, const REAL *omega, int n) {
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant done: IsRepairedRhs(rhs, x, s, omega, i);
        loop assigns i, rhs[0 .. n - 1];
        loop variant n - i; */
    for (int i = 0; i < n; i++) {
        real_mul(rhs[i], x[i], s[i]);
        real_sub(rhs[i], omega[i], rhs[i]);
    }
}

void WH(reduce_column)(REAL *column, const REAL *Q, const REAL *R, REAL x, REAL s, int count) {
    /*@ loop invariant range: 0 <= i <= count;
        loop invariant done: IsReducedColumn(column, Q, R, x, s, i);
        loop assigns i, column[0 .. count - 1];
        loop variant count - i; */
    for (int i = 0; i < count; i++) {
        real_mul(column[i], Q[i], x);
        real_submul(column[i], R[i], s);
    }
}

void WH(reduce_rhs)(REAL *offset, const REAL *rhs, const REAL *x, int n) {
    expect_positive(x, n);
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant done: IsQuotient(offset, rhs, x, i);
        loop assigns i, offset[0 .. n - 1];
        loop variant n - i; */
    for (int i = 0; i < n; i++)
        real_div(offset[i], rhs[i], x[i]);
}

void WH(recover)(REAL *dx, REAL *ds, const REAL *u, const REAL *rhs, const REAL *x, const REAL *s,
                 int n) {
    expect_positive(x, n);
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant done: Recovered(dx, ds, u, rhs, x, s, i);
        loop assigns i, dx[0 .. n - 1], ds[0 .. n - 1];
        loop variant n - i; */
    for (int i = 0; i < n; i++) {
        real_mul(dx[i], x[i], u[i]);
        real_div(ds[i], rhs[i], x[i]);
        real_submul(ds[i], s[i], u[i]);
    }
}

void WH(move)(REAL *next, const REAL *x, const REAL *dx, REAL step, int n) {
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant done: Moved(next, x, dx, step, i);
        loop assigns i, next[0 .. n - 1];
        loop variant n - i; */
    for (int i = 0; i < n; i++) {
        real_set(next[i], x[i]);
        real_addmul(next[i], step, dx[i]);
    }
}

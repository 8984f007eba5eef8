/* Generic: the central path and the distance from it (Sections 2.1 and 2.2). c is x0 s0, and
 * `target` is omega(t). Vectors have n entries. */

/* base^k, for k >= 0. */
/*@ requires output: \valid(result);
    requires domain: k >= 0;
    assigns *result;
    ensures power: *result == Power(base, k);
    ensures sign: base > 0 ==> *result > 0; */
void WH(power)(REAL *result, REAL base, int k);

/* (2.1): t c + (1 - t) omega. */
/*@ requires size: n >= 0;
    requires inputs: Readable(c, n) && Readable(omega, n);
    requires output: \valid(CELLS(target, n));
    requires apart: \separated(CELLS(target, n), \union(CELLS(c, n), CELLS(omega, n)));
    assigns target[0 .. n - 1];
    ensures eq_2_1: OnPath(target, c, omega, t, n); */
void WH(target)(REAL *target, const REAL *c, const REAL *omega, REAL t, int n);

/* The target that line 8 of Algorithm 1 leads to: a multiple of c. */
/*@ requires size: n >= 0;
    requires inputs: Readable(c, n);
    requires output: \valid(CELLS(target, n));
    requires apart: \separated(CELLS(target, n), CELLS(c, n));
    assigns target[0 .. n - 1];
    ensures line_8: Multiple(target, c, shrink, n); */
void WH(shrunk_target)(REAL *target, const REAL *c, REAL shrink, int n);

/* (2.6), one component: sqrt(x s / target). */
/*@ requires output: \valid(v);
    requires domain: x > 0 && s > 0 && target > 0;
    assigns *v;
    ensures eq_2_6: *v == V(x, s, target);
    ensures sign: *v > 0; */
void WH(v)(REAL *v, REAL x, REAL s, REAL target);

/* v^(1 - q) - v, which is q / 2 times p_v of (2.10). */
/*@ requires output: \valid(result);
    requires domain: v > 0 && q >= 1;
    assigns *result;
    ensures eq_2_10: *result == Deviation(v, q); */
void WH(deviation)(REAL *result, REAL v, int q);

/* (2.11) */
/*@ requires size: n >= 0;
    requires inputs: Readable(x, n) && Readable(s, n) && Readable(target, n);
    requires output: \valid(delta);
    requires domain: Interior(x, s, n) && Positive(target, n) && q >= 1;
    assigns *delta;
    ensures eq_2_11: *delta == \old(Delta(x, s, target, q, n)); */
void WH(delta)(REAL *delta, const REAL *x, const REAL *s, const REAL *target, int q, int n);

/* ||xs - omega|| */
/*@ requires size: n >= 0;
    requires inputs: Readable(x, n) && Readable(s, n) && Readable(omega, n);
    requires output: \valid(gap);
    assigns *gap;
    ensures gap: *gap == \old(Gap(x, s, omega, n)); */
void WH(gap)(REAL *gap, const REAL *x, const REAL *s, const REAL *omega, int n);

/* 1 if x and s are certainly positive, and 0 otherwise. */
/*@ requires size: n >= 0;
    requires inputs: Readable(x, n) && Readable(s, n);
    assigns \nothing;
    ensures answer: Interior(x, s, n) ? \result == 1 : \result == 0; */
int WH(is_interior)(const REAL *x, const REAL *s, int n);

/* 1 if some entry of x or s is certainly not positive. A ball may be neither this nor interior. */
/*@ requires size: n >= 1;
    requires inputs: Readable(x, n) && Readable(s, n);
    assigns \nothing;
    ensures answer: Interior(x, s, n) ? \result == 0 : \result == 1; */
int WH(is_exterior)(const REAL *x, const REAL *s, int n);

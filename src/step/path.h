/* Generic: the central path and the distance from it (Sections 2.1 and 2.2). c is x0 s0, and
 * `target` is omega(t). Vectors have n entries. */

/* base^k, for k >= 0. */
void WH(power)(REAL *result, REAL base, int k);

/* (2.1): t c + (1 - t) omega. */
void WH(target)(REAL *target, const REAL *c, const REAL *omega, REAL t, int n);

/* The target that line 8 of Algorithm 1 leads to: a multiple of c. */
void WH(shrunk_target)(REAL *target, const REAL *c, REAL shrink, int n);

/* (2.6), one component: sqrt(x s / target). */
void WH(v)(REAL *v, REAL x, REAL s, REAL target);

/* v^(1 - q) - v, which is q / 2 times p_v of (2.10). */
void WH(deviation)(REAL *result, REAL v, int q);

/* (2.11) */
void WH(delta)(REAL *delta, const REAL *x, const REAL *s, const REAL *target, int q, int n);

/* ||xs - omega|| */
void WH(gap)(REAL *gap, const REAL *x, const REAL *s, const REAL *omega, int n);

/* 1 if x and s are certainly positive, and 0 otherwise. */
int WH(is_interior)(const REAL *x, const REAL *s, int n);

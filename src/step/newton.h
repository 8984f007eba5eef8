/* Generic, for `d` and `mp`: the one call that an iteration makes to the linear algebra. */

struct WH_T(linear);

/* Solves (Q diag(x) - R diag(s)) u = -R (rhs / x), for positive x and s; see step/direction.h.
 * Returns 1, or 0 if the matrix is singular at the working precision: a pivot is zero, or the
 * condition estimate reaches 2^bits. It replaces the handle's factorisation.
 *
 * With m free variables, their columns join the matrix, and the handle keeps their direction. To
 * the proofs, (Q, R) is then the pair of order n that is left when they are eliminated.
 *
 * With M that matrix and the row weights g = |Q| x + |R| s, it also reports
 * - backward_error: an upper bound on max_i |Q dx + R ds|_i / g_i, for the exact Q and R of the
 *   problem and for the dx and ds that `recover` computes from u. It counts the rounding of the
 *   data and of the residual itself, and is 0 if rhs is 0.
 * - condition: an estimate, meant to err upwards, of the largest entry of |M^-1| g.
 * Their product estimates the error of u.
 *
 * The proofs assume the contract below, in real arithmetic; see proofs/README.md. */
/*@ requires inputs:
      Readable(x, Order(linear)) && Readable(s, Order(linear)) && Readable(rhs, Order(linear));
    requires output: \valid(CELLS(u, Order(linear))) && \valid(backward_error) && \valid(condition);
    requires apart: \separated(CELLS(u, Order(linear)), backward_error, condition,
      \union(CELLS(x, Order(linear)), CELLS(s, Order(linear)), CELLS(rhs, Order(linear))));
    requires domain: Interior(x, s, Order(linear));
    assigns u[0 .. Order(linear) - 1], *backward_error, *condition, SOLVER;
    ensures failure: \result == 0 ==> wh_unsolved == rhs;
    ensures solved:
      \result != 0 ==> SolvesReduced(PairQ(linear), PairR(linear), u, x, s, rhs, Order(linear)); */
int WH(newton_solve)(struct WH_T(linear) *linear, REAL *u, REAL *backward_error, REAL *condition,
                     const REAL *x, const REAL *s, const REAL *rhs);

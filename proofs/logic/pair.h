/* The pair (Q, R), the reduced Newton system, and the identities that one iteration satisfies.
 *
 * Q, R and b are lists, the matrices by columns. They belong to no memory state, so no assignment
 * can change them, and "for all vectors" in PStarPair does not depend on what is in memory. */
#ifndef WH_LOGIC_PAIR_H
#define WH_LOGIC_PAIR_H

#include "step.h"

/*@
  logic real Entry(\list<real> M, integer i, integer j, integer size) = \nth(M, j * size + i);

  // Row i of Qx + Rs, over the first n columns.
  logic real Row{L}(\list<real> Q, \list<real> R, double *x, double *s,
                    integer i, integer size, integer n) =
    n <= 0 ? 0.0
           : Row(Q, R, x, s, i, size, n - 1)
             + (Entry(Q, i, n - 1, size) * x[n - 1] + Entry(R, i, n - 1, size) * s[n - 1]);

  predicate Feasible{L}(\list<real> Q, \list<real> R, \list<real> b,
                        double *x, double *s, integer n) =
    \forall integer i; 0 <= i < n ==> Row(Q, R, x, s, i, n, n) == \nth(b, i);

  predicate Null{L}(\list<real> Q, \list<real> R, double *dx, double *ds, integer n) =
    \forall integer i; 0 <= i < n ==> Row(Q, R, dx, ds, i, n, n) == 0;

  // An entry of QX - RS.
  logic real ReducedEntry(real Q, real R, real x, real s) = Q * x - R * s;

  // Row i of (QX - RS) u + R (rhs / x), over the first n columns.
  logic real ReducedRow{L}(\list<real> Q, \list<real> R, double *u, double *x, double *s,
                           double *rhs, integer i, integer size, integer n) =
    n <= 0 ? 0.0
           : ReducedRow(Q, R, u, x, s, rhs, i, size, n - 1)
             + (ReducedEntry(Entry(Q, i, n - 1, size), Entry(R, i, n - 1, size), x[n - 1], s[n - 1])
                * u[n - 1] + Entry(R, i, n - 1, size) * (rhs[n - 1] / x[n - 1]));

  predicate SolvesReduced{L}(\list<real> Q, \list<real> R, double *u, double *x, double *s,
                             double *rhs, integer n) =
    \forall integer i; 0 <= i < n ==> ReducedRow(Q, R, u, x, s, rhs, i, n, n) == 0;

  predicate Recovered{L}(double *dx, double *ds, double *u, double *rhs, double *x, double *s,
                         integer n) =
    \forall integer i; 0 <= i < n ==> dx[i] == x[i] * u[i] && ds[i] == rhs[i] / x[i] - s[i] * u[i];

  // Row, PlusPart and MinusPart for vectors that are lists.
  logic real ListRow(\list<real> Q, \list<real> R, \list<real> u, \list<real> r,
                     integer i, integer size, integer n) =
    n <= 0 ? 0.0
           : ListRow(Q, R, u, r, i, size, n - 1)
             + (Entry(Q, i, n - 1, size) * \nth(u, n - 1)
                + Entry(R, i, n - 1, size) * \nth(r, n - 1));

  logic real ListPlusPart(\list<real> u, \list<real> r, integer n) =
    n <= 0 ? 0.0 : ListPlusPart(u, r, n - 1) + \max(\nth(u, n - 1) * \nth(r, n - 1), 0.0);

  logic real ListMinusPart(\list<real> u, \list<real> r, integer n) =
    n <= 0 ? 0.0 : ListMinusPart(u, r, n - 1) + \min(\nth(u, n - 1) * \nth(r, n - 1), 0.0);

  // The definition of a P*(kappa) pair in Section 2.1.
  predicate PStarPair(\list<real> Q, \list<real> R, real kappa, integer n) =
    \forall \list<real> u, \list<real> r;
      (\forall integer i; 0 <= i < n ==> ListRow(Q, R, u, r, i, n, n) == 0)
      ==> (1 + 4 * kappa) * ListPlusPart(u, r, n) + ListMinusPart(u, r, n) >= 0;

  // v^(2 - q) is written v / v^(q - 1), because Power has no negative exponents.
  predicate Equation_3_9{L}(double *xc, double *sc, double *dx, double *ds, double *x, double *s,
                            double *W, integer q, integer n) =
    \forall integer i; 0 <= i < n ==>
      xc[i] * sc[i] / W[i] == 2.0 / q * (V(x[i], s[i], W[i]) / Power(V(x[i], s[i], W[i]), q - 1))
                              + (q - 2.0) / q * Square(V(x[i], s[i], W[i])) + dx[i] * ds[i] / W[i];

  // With beta = 1 and step = theta t.
  predicate Equation_3_27{L}(double *xp, double *sp, double *px, double *ps, double *xc, double *sc,
                             double *W, real step, integer n) =
    \forall integer i; 0 <= i < n ==>
      xp[i] * sp[i] / (W[i] * (1 - step))
      == Square(V(xc[i], sc[i], W[i])) + Square(step) / (1 - step) * (px[i] * ps[i] / W[i]);

  // What takes the place of (3.27) under `repaired`.
  predicate RepairedProduct{L}(double *xp, double *sp, double *px, double *ps, double *xc,
                               double *sc, double *w, real step, integer n) =
    \forall integer i; 0 <= i < n ==>
      xp[i] * sp[i] == (1 - step) * (xc[i] * sc[i]) + step * w[i] + Square(step) * (px[i] * ps[i]);
*/

#endif

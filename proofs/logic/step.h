/* Section 2 of the paper: the path, the proximity measure and the Newton directions.
 *
 * c is x0 s0, w is the weight vector omega, and W is the current target omega(t). Directions (dx,
 * ds) are unscaled: they are the paper's (Delta x, Delta s). */
#ifndef WH_LOGIC_STEP_H
#define WH_LOGIC_STEP_H

#include "vectors.h"

/*@
  // (2.1)
  logic real Target(real c, real w, real t) = t * c + (1 - t) * w;

  predicate OnPath{L}(double *W, double *c, double *w, real t, integer n) =
    \forall integer i; 0 <= i < n ==> W[i] == Target(c[i], w[i], t);

  // Line 8 of Algorithm 1, with step = theta t.
  predicate Shrunk{L}(double *next, double *W, real step, integer n) =
    \forall integer i; 0 <= i < n ==> next[i] == (1 - step) * W[i];

  // t_p
  logic real NextT(real t, real theta) = (1 - theta) * t;

  // (2.6)
  logic real V(real x, real s, real W) = \sqrt(x * s / W);

  // One component of v^(1 - q) - v.
  logic real Deviation(real v, integer q) = 1 / Power(v, q - 1) - v;

  logic real DeltaSquared{L}(double *x, double *s, double *W, integer q, integer n) =
    n <= 0 ? 0.0
    : DeltaSquared(x, s, W, q, n - 1) + Square(Deviation(V(x[n - 1], s[n - 1], W[n - 1]), q));

  // (2.11)
  logic real Delta{L}(double *x, double *s, double *W, integer q, integer n) =
    \sqrt(DeltaSquared(x, s, W, q, n));

  logic real GapSquared{L}(double *x, double *s, double *w, integer n) =
    n <= 0 ? 0.0 : GapSquared(x, s, w, n - 1) + Square(x[n - 1] * s[n - 1] - w[n - 1]);

  // The stopping criterion, |xs - w|.
  logic real Gap{L}(double *x, double *s, double *w, integer n) = \sqrt(GapSquared(x, s, w, n));

  // a_phi of (2.4), which is W v p_v with p_v from (2.10).
  logic real CorrectorRhs(real x, real s, real W, integer q) =
    2.0 / q * W * V(x, s, W) * Deviation(V(x, s, W), q);

  // (2.19) unscaled; the variants `printed` and `tables`.
  logic real PaperRhs(real x, real s) = -(x * s);

  logic real RepairedRhs(real x, real s, real w) = w - x * s;

  predicate Interior{L}(double *x, double *s, integer n) = Positive(x, n) && Positive(s, n);

  // The second equation of each Newton system.
  predicate CorrectorDirection{L}(double *dx, double *ds, double *x, double *s, double *W,
                                  integer q, integer n) =
    \forall integer i; 0 <= i < n ==>
      s[i] * dx[i] + x[i] * ds[i] == CorrectorRhs(x[i], s[i], W[i], q);

  predicate PaperDirection{L}(double *dx, double *ds, double *x, double *s, integer n) =
    \forall integer i; 0 <= i < n ==> s[i] * dx[i] + x[i] * ds[i] == PaperRhs(x[i], s[i]);

  predicate RepairedDirection{L}(double *dx, double *ds, double *x, double *s, double *w,
                                 integer n) =
    \forall integer i; 0 <= i < n ==> s[i] * dx[i] + x[i] * ds[i] == RepairedRhs(x[i], s[i], w[i]);

  // (2.16) and (2.20)
  predicate Moved{L}(double *next, double *x, double *dx, real step, integer n) =
    \forall integer i; 0 <= i < n ==> next[i] == x[i] + step * dx[i];

  // The sums over I+ and I- in (2.5).
  logic real PlusPart{L}(double *dx, double *ds, integer n) =
    n <= 0 ? 0.0 : PlusPart(dx, ds, n - 1) + \max(dx[n - 1] * ds[n - 1], 0.0);

  logic real MinusPart{L}(double *dx, double *ds, integer n) =
    n <= 0 ? 0.0 : MinusPart(dx, ds, n - 1) + \min(dx[n - 1] * ds[n - 1], 0.0);

  // (2.5). A P*(kappa) pair gives this for every (dx, ds) with Q dx + R ds = 0.
  predicate PStar{L}(double *dx, double *ds, real kappa, integer n) =
    (1 + 4 * kappa) * PlusPart(dx, ds, n) + MinusPart(dx, ds, n) >= 0;
*/

#endif

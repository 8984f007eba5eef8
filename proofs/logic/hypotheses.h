/* What the lemmas assume of the problem, the target and the iterate. */
#ifndef WH_LOGIC_HYPOTHESES_H
#define WH_LOGIC_HYPOTHESES_H

#include "bounds.h"
#include "measures.h"

/*@
  // c >= w > 0, or c > 0 and w = 0.
  predicate Weights{L}(double *c, double *w, integer n) =
    Positive(c, n) && ((\forall integer i; 0 <= i < n ==> 0 < w[i] <= c[i])
                       || (\forall integer i; 0 <= i < n ==> w[i] == 0));

  // r and m(t), in both cases of Weights.
  logic real Ratio{L}(double *c, double *w, integer n) =
    Max(c, n) / (Min(w, n) > 0 ? Min(w, n) : Min(c, n));

  logic real PathRadius{L}(double *c, double *w, real t, integer n) =
    Min(w, n) > 0 ? Radius(Ratio(c, w, n), t) : 1.0;

  // All that Section 3 uses of the target: it is positive, and kt allows for its spread.
  predicate Balanced{L}(double *W, real kappa, real kt, integer n) =
    n >= 1 && kappa >= 0 && Positive(W, n)
    && (1 + 4 * kappa) * Max(W, n) <= (1 + 4 * kt) * Min(W, n);

  // (dx, ds) solves the corrector system (2.12) at the interior point (x, s).
  predicate Corrector{L}(double *dx, double *ds, double *x, double *s, double *W,
                         real kappa, real kt, integer q, integer n) =
    q >= 1 && Balanced(W, kappa, kt, n) && Interior(x, s, n)
    && CorrectorDirection(dx, ds, x, s, W, q, n) && PStar(dx, ds, kappa, n);

  // The full step (2.16) along it leads to (xc, sc).
  predicate CorrectorStep{L}(double *xc, double *sc, double *dx, double *ds, double *x, double *s,
                             double *W, real kappa, real kt, integer q, integer n) =
    Corrector(dx, ds, x, s, W, kappa, kt, q, n) && Moved(xc, x, dx, 1, n) && Moved(sc, s, ds, 1, n);

  // (px, ps) solves (2.19) at (xc, sc), and the step (2.20) along it leads to (xp, sp).
  predicate PaperStep{L}(double *xp, double *sp, double *px, double *ps, double *xc, double *sc,
                         real step, real kappa, integer n) =
    PaperDirection(px, ps, xc, sc, n) && PStar(px, ps, kappa, n)
    && Moved(xp, xc, px, step, n) && Moved(sp, sc, ps, step, n);

  // The same for the predictor of `repaired`.
  predicate RepairedStep{L}(double *xp, double *sp, double *px, double *ps, double *xc, double *sc,
                            double *w, real step, real kappa, integer n) =
    RepairedDirection(px, ps, xc, sc, w, n) && PStar(px, ps, kappa, n)
    && Moved(xp, xc, px, step, n) && Moved(sp, sc, ps, step, n);

  // The hypotheses of the repaired theorem on the problem.
  predicate Setting{L}(double *c, double *w, real kappa, real kt, integer n) =
    n >= 2 && kappa >= 0 && Weights(c, w, n) && kt == KappaTilde(kappa, Ratio(c, w, n));

  // repaired-2: (x, s) is positive and within tau m(t) of the point W of the path.
  predicate Neighbourhood{L}(double *x, double *s, double *W, double *c, double *w, real t, real kt,
                             integer n) =
    0 < t <= 1 && OnPath(W, c, w, t, n) && Interior(x, s, n)
    && Delta(x, s, W, 5, n) <= Tau(kt) * PathRadius(c, w, t, n);

  // What the corrector makes of a point of that neighbourhood; the predictor needs no more.
  predicate Corrected{L}(double *x, double *s, double *W, double *c, double *w, real t, real kt,
                         integer n) =
    0 < t <= 1 && OnPath(W, c, w, t, n) && Interior(x, s, n)
    && Defect(x, s, W, n) <= 0.11 * Square(PathRadius(c, w, t, n)) / (1 + 4 * kt)
    && Square(MinV(x, s, W, n)) >= 149.0 / 150;
*/

#endif

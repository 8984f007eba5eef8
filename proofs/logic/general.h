/* The general theorem (theory/general.md): its measures, its bounds and its hypotheses. */
#ifndef WH_LOGIC_GENERAL_H
#define WH_LOGIC_GENERAL_H

#include "hypotheses.h"

/*@
  logic real BigH(real kappa, integer q) = q + 2.0 + 4 * kappa;

  logic real Sigma{L}(double *x, double *s, double *W, real gamma, real t, integer n) =
    Gap(x, s, W, n) / (gamma * t);

  logic real CrossSquared{L}(double *dx, double *ds, integer n) =
    n <= 0 ? 0.0 : CrossSquared(dx, ds, n - 1) + Square(dx[n - 1] * ds[n - 1]);

  // |dx ds| / (gamma t)
  logic real Curvature{L}(double *dx, double *ds, real gamma, real t, integer n) =
    \sqrt(CrossSquared(dx, ds, n)) / (gamma * t);

  logic real GeneralTheta(real H, real rho) = 1 / (2 + H * rho);

  // The root of H curvature theta^2 / (1 - theta) = Margin, but at most 0.999.
  logic real Margin(real sigma, real H) = (7 - \min(H * sigma * 8, 4.0)) / 8;
  logic real AdaptiveTheta(real sigma, real curvature, real H) =
    \min(2 / (\sqrt(H * curvature * 4 / Margin(sigma, H) + 1) + 1), 999.0 / 1000);

  // That theta, for the direction (px, ps) at (xc, sc).
  logic real Reach{L}(double *px, double *ps, double *xc, double *sc, double *W, real gamma, real H,
                      real t, integer n) =
    AdaptiveTheta(Sigma(xc, sc, W, gamma, t, n), Curvature(px, ps, gamma, t, n), H);

  // general-2 to general-4
  logic real SigmaBound(real H) = 1 / H;
  logic real CorrectedSigmaBound(real H) = 1 / (2 * H);
  logic real GeneralScale(real gamma, real rho, real H) = gamma * (rho + 1 / H);
  logic real GeneralCount(real scale, real eps, real H, real rho) =
    (2 + H * rho) * \log(scale / eps);

  // The count needs each next t to be at most this.
  logic real SlowestT(real t, real H, real rho) = Square(1 - GeneralTheta(H, rho) / 2) * t;

  logic real ProductErrorSquared{L}(double *y, double *z, double *x, double *s, integer n) =
    n <= 0 ? 0.0
           : ProductErrorSquared(y, z, x, s, n - 1)
             + Square(y[n - 1] * z[n - 1] - x[n - 1] * s[n - 1]);

  // |yz - xs|
  logic real ProductError{L}(double *y, double *z, double *x, double *s, integer n) =
    \sqrt(ProductErrorSquared(y, z, x, s, n));

  logic real ProductAllowance(real gamma, real t, real H) = gamma * t / (16 * H);

  // All that the theorem assumes of the problem.
  predicate GeneralSetting{L}(double *c, double *w, real kappa, real gamma, real rho, real H,
                              integer q, integer n) =
    n >= 1 && q >= 1 && kappa >= 0 && Positive(c, n) && NonNegative(w, n) && gamma == Min(c, n)
    && rho == Distance(c, w, n) / gamma && H == BigH(kappa, q);

  // (x, s) is positive, and sigma from the point W of the path is at most the radius.
  predicate Within{L}(double *x, double *s, double *W, double *c, double *w, real t, real gamma,
                      real radius, integer n) =
    0 < t <= 1 && OnPath(W, c, w, t, n) && Interior(x, s, n)
    && Sigma(x, s, W, gamma, t, n) <= radius;

  // The two neighbourhoods of general-2.
  predicate Near{L}(double *x, double *s, double *W, double *c, double *w, real t, real gamma,
                    real H, integer n) = Within(x, s, W, c, w, t, gamma, SigmaBound(H), n);

  predicate Centred{L}(double *x, double *s, double *W, double *c, double *w, real t, real gamma,
                       real H, integer n) =
    Within(x, s, W, c, w, t, gamma, CorrectedSigmaBound(H), n);

  // The two steps.
  predicate FullStep{L}(double *xc, double *sc, double *dx, double *ds, double *x, double *s,
                        double *W, real kappa, integer q, integer n) =
    CorrectorDirection(dx, ds, x, s, W, q, n) && PStar(dx, ds, kappa, n)
    && Moved(xc, x, dx, 1, n) && Moved(sc, s, ds, 1, n);

  // Any theta up to the limit, or up to the adaptive one.
  predicate GeneralStep{L}(double *xp, double *sp, double *px, double *ps, double *xc, double *sc,
                           double *W, double *w, real t, real theta, real kappa, real gamma,
                           real rho, real H, integer n) =
    RepairedStep(xp, sp, px, ps, xc, sc, w, theta, kappa, n) && theta > 0
    && (theta <= GeneralTheta(H, rho) || theta <= Reach(px, ps, xc, sc, W, gamma, H, t, n));

  // All hypotheses of an exact step in one predicate, which gives Z3 a single term to match.
  predicate GeneralCorrector{L}(double *xc, double *sc, double *dx, double *ds, double *x,
                                double *s, double *W, double *c, double *w, real t, real kappa,
                                real gamma, real rho, real H, integer q, integer n) =
    GeneralSetting(c, w, kappa, gamma, rho, H, q, n) && Near(x, s, W, c, w, t, gamma, H, n)
    && CorrectorDirection(dx, ds, x, s, W, q, n) && PStar(dx, ds, kappa, n)
    && Moved(xc, x, dx, 1, n) && Moved(sc, s, ds, 1, n);

  predicate GeneralPredictor{L}(double *xp, double *sp, double *Wp, double *px, double *ps,
                                double *xc, double *sc, double *W, double *c, double *w, real t,
                                real tp, real theta, real kappa, real gamma, real rho, real H,
                                integer q, integer n) =
    GeneralSetting(c, w, kappa, gamma, rho, H, q, n) && Centred(xc, sc, W, c, w, t, gamma, H, n)
    && RepairedDirection(px, ps, xc, sc, w, n) && PStar(px, ps, kappa, n)
    && Moved(xp, xc, px, theta, n) && Moved(sp, sc, ps, theta, n) && theta > 0
    && (theta <= GeneralTheta(H, rho) || theta == Reach(px, ps, xc, sc, W, gamma, H, t, n))
    && tp == NextT(t, theta) && OnPath(Wp, c, w, tp, n);

  // The positive point (y, z) at rounded_t stands in for (x, s) at t.
  predicate Rounded{L}(double *y, double *z, real rounded_t, double *x, double *s, real t,
                       real gamma, real rho, real H, integer n) =
    Interior(y, z, n) && rounded_t <= 1
    && ProductError(y, z, x, s, n) + GeneralScale(gamma, rho, H) * \abs(rounded_t - t)
       <= ProductAllowance(gamma, t, H);
*/

#endif

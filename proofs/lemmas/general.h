/* The general theorem (theory/general.md), for every n >= 1, q >= 1 and w >= 0, with exact and with
 * rounded steps. It assumes P*(kappa) only of the two directions. proofs/coq proves each. */
#ifndef WH_LEMMAS_GENERAL_H
#define WH_LEMMAS_GENERAL_H

#include "../logic/general.h"

/*@
  lemma general_start{L}:
    \forall double *x, *s, *W, *c, *w, real kappa, gamma, rho, H, integer q, n;
      GeneralSetting(c, w, kappa, gamma, rho, H, q, n) && Interior(x, s, n) && OnPath(W, c, w, 1, n)
      && (\forall integer i; 0 <= i < n ==> c[i] == x[i] * s[i])
      ==> Near(x, s, W, c, w, 1, gamma, H, n);

  // general-1 and general-2 for each step, with the room that rounding may use.
  lemma general_corrector{L}:
    \forall double *xc, *sc, *dx, *ds, *x, *s, *W, *c, *w, real t, kappa, gamma, rho, H,
            integer q, n;
      GeneralSetting(c, w, kappa, gamma, rho, H, q, n) && Near(x, s, W, c, w, t, gamma, H, n)
      && FullStep(xc, sc, dx, ds, x, s, W, kappa, q, n)
      ==> Within(xc, sc, W, c, w, t, gamma, 7 / (16 * H), n);

  lemma general_predictor{L}:
    \forall double *xp, *sp, *Wp, *px, *ps, *xc, *sc, *W, *c, *w,
            real t, theta, kappa, gamma, rho, H, integer q, n;
      GeneralSetting(c, w, kappa, gamma, rho, H, q, n) && Centred(xc, sc, W, c, w, t, gamma, H, n)
      && GeneralStep(xp, sp, px, ps, xc, sc, W, w, t, theta, kappa, gamma, rho, H, n)
      && OnPath(Wp, c, w, NextT(t, theta), n)
      ==> Within(xp, sp, Wp, c, w, NextT(t, theta), gamma, 7 / (8 * H), n);

  lemma adaptive_is_no_shorter{L}:
    \forall double *px, *ps, *xc, *sc, *W, *c, *w, real t, kappa, gamma, rho, H, integer q, n;
      GeneralSetting(c, w, kappa, gamma, rho, H, q, n) && Centred(xc, sc, W, c, w, t, gamma, H, n)
      && RepairedDirection(px, ps, xc, sc, w, n) && PStar(px, ps, kappa, n)
      ==> GeneralTheta(H, rho) <= Reach(px, ps, xc, sc, W, gamma, H, t, n);

  lemma rounded_corrector{L}:
    \forall double *y, *z, *xc, *sc, *W, *c, *w, real t, kappa, gamma, rho, H, integer q, n;
      GeneralSetting(c, w, kappa, gamma, rho, H, q, n)
      && Within(xc, sc, W, c, w, t, gamma, 7 / (16 * H), n)
      && Rounded(y, z, t, xc, sc, t, gamma, rho, H, n)
      ==> Centred(y, z, W, c, w, t, gamma, H, n);

  lemma rounded_predictor{L}:
    \forall double *y, *z, *W, *xp, *sp, *Wp, *c, *w, real rounded_t, t, kappa, gamma, rho, H,
            integer q, n;
      GeneralSetting(c, w, kappa, gamma, rho, H, q, n)
      && Within(xp, sp, Wp, c, w, t, gamma, 7 / (8 * H), n)
      && Rounded(y, z, rounded_t, xp, sp, t, gamma, rho, H, n) && OnPath(W, c, w, rounded_t, n)
      ==> Near(y, z, W, c, w, rounded_t, gamma, H, n);

  // So a run with no rounding is a rounded run too.
  lemma exact_is_rounded{L}:
    \forall double *x, *s, real t, gamma, rho, H, integer n;
      Interior(x, s, n) && 0 < t <= 1 && gamma > 0 && H > 0
      ==> Rounded(x, s, t, x, s, t, gamma, rho, H, n);

  lemma general_3{L}:
    \forall double *x, *s, *W, *c, *w, real t, kappa, gamma, rho, H, integer q, n;
      GeneralSetting(c, w, kappa, gamma, rho, H, q, n) && Near(x, s, W, c, w, t, gamma, H, n)
      ==> Gap(x, s, w, n) <= GapBound(GeneralScale(gamma, rho, H), t);

  // The history of `count` iterations; the vectors of iteration k start at cell k n of each array.
  // The corrector leads from (x, s) to (xc, sc), which is rounded to (yc, zc). The predictor leads
  // from there to (xp, sp), which is rounded to the next (x, s).
  predicate GeneralRun{L}(double *x, double *s, double *W, double *dx, double *ds, double *xc,
                          double *sc, double *yc, double *zc, double *px, double *ps, double *xp,
                          double *sp, double *Wp, double *c, double *w, double *t, double *theta,
                          real kappa, real gamma, real rho, real H, integer q, integer n,
                          integer count) =
    GeneralSetting(c, w, kappa, gamma, rho, H, q, n) && Near(x, s, W, c, w, t[0], gamma, H, n)
    && \forall integer k; 0 <= k < count ==>
         FullStep(xc + k * n, sc + k * n, dx + k * n, ds + k * n, x + k * n, s + k * n, W + k * n,
                  kappa, q, n)
         && Rounded(yc + k * n, zc + k * n, t[k], xc + k * n, sc + k * n, t[k], gamma, rho, H, n)
         && GeneralStep(xp + k * n, sp + k * n, px + k * n, ps + k * n, yc + k * n, zc + k * n,
                        W + k * n, w, t[k], theta[k], kappa, gamma, rho, H, n)
         && OnPath(Wp + k * n, c, w, NextT(t[k], theta[k]), n)
         && Rounded(x + (k + 1) * n, s + (k + 1) * n, t[k + 1], xp + k * n, sp + k * n,
                    NextT(t[k], theta[k]), gamma, rho, H, n)
         && OnPath(W + (k + 1) * n, c, w, t[k + 1], n);

  // general-1 to general-3 at every iteration of a run.
  lemma general_run{L}:
    \forall double *x, *s, *W, *dx, *ds, *xc, *sc, *yc, *zc, *px, *ps, *xp, *sp, *Wp, *c, *w, *t,
            *theta, real kappa, gamma, rho, H, integer q, n, count, k;
      GeneralRun(x, s, W, dx, ds, xc, sc, yc, zc, px, ps, xp, sp, Wp, c, w, t, theta, kappa, gamma,
                 rho, H, q, n, count) && 0 <= k < count
      ==> Interior(xc + k * n, sc + k * n, n) && Interior(xp + k * n, sp + k * n, n)
          && Centred(yc + k * n, zc + k * n, W + k * n, c, w, t[k], gamma, H, n)
          && Near(x + (k + 1) * n, s + (k + 1) * n, W + (k + 1) * n, c, w, t[k + 1], gamma, H, n)
          && Gap(x + (k + 1) * n, s + (k + 1) * n, w, n) <= GeneralScale(gamma, rho, H) * t[k + 1];

  // By general_pace, an exact t falls fast enough if theta is at its limit or adaptive.
  lemma general_4{L}:
    \forall double *x, *s, *W, *dx, *ds, *xc, *sc, *yc, *zc, *px, *ps, *xp, *sp, *Wp, *c, *w, *t,
            *theta, real kappa, gamma, rho, H, eps, integer q, n, count;
      GeneralRun(x, s, W, dx, ds, xc, sc, yc, zc, px, ps, xp, sp, Wp, c, w, t, theta, kappa, gamma,
                 rho, H, q, n, count)
      && (\forall integer k; 0 <= k < count ==> t[k + 1] <= SlowestT(t[k], H, rho))
      && eps > 0 && count >= 0
      && count >= \ceil(GeneralCount(GeneralScale(gamma, rho, H), eps, H, rho))
      ==> Gap(x + count * n, s + count * n, w, n) <= eps;

  lemma general_pace:
    \forall real t, theta, H, rho;
      t > 0 && theta >= GeneralTheta(H, rho) ==> NextT(t, theta) <= SlowestT(t, H, rho);
*/

#endif

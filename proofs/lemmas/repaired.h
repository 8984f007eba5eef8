/* The repaired theorem (theory/repaired.md), for w > 0 and for w = 0. proofs/coq proves each. */
#ifndef WH_LEMMAS_REPAIRED_H
#define WH_LEMMAS_REPAIRED_H

#include "../logic/hypotheses.h"

/*@
  // One iteration from (x, s) with target W, through (xc, sc), to (xp, sp) with target Wp.
  predicate RepairedIteration{L}(double *xp, double *sp, double *Wp, double *px, double *ps,
                                 double *xc, double *sc, double *dx, double *ds, double *x,
                                 double *s, double *W, double *c, double *w, real t, real theta,
                                 real kappa, integer n) =
    CorrectorDirection(dx, ds, x, s, W, 5, n) && PStar(dx, ds, kappa, n)
    && Moved(xc, x, dx, 1, n) && Moved(sc, s, ds, 1, n)
    && RepairedStep(xp, sp, px, ps, xc, sc, w, theta, kappa, n)
    && OnPath(Wp, c, w, (1 - theta) * t, n);

  lemma repaired_start{L}:
    \forall double *x, *s, *W, *c, *w, real kappa, kt, integer n;
      Setting(c, w, kappa, kt, n) && Interior(x, s, n) && OnPath(W, c, w, 1, n)
      && (\forall integer i; 0 <= i < n ==> c[i] == x[i] * s[i])
      ==> Neighbourhood(x, s, W, c, w, 1, kt, n);

  lemma repaired_1{L}:
    \forall double *xp, *sp, *Wp, *px, *ps, *xc, *sc, *dx, *ds, *x, *s, *W, *c, *w,
            real t, theta, kappa, kt, integer n;
      Setting(c, w, kappa, kt, n) && Neighbourhood(x, s, W, c, w, t, kt, n)
      && 0 < theta <= Theta(t, kt, n)
      && RepairedIteration(xp, sp, Wp, px, ps, xc, sc, dx, ds, x, s, W, c, w, t, theta, kappa, n)
      ==> Interior(xc, sc, n) && Interior(xp, sp, n);

  lemma repaired_2{L}:
    \forall double *xp, *sp, *Wp, *px, *ps, *xc, *sc, *dx, *ds, *x, *s, *W, *c, *w,
            real t, theta, kappa, kt, integer n;
      Setting(c, w, kappa, kt, n) && Neighbourhood(x, s, W, c, w, t, kt, n)
      && 0 < theta <= Theta(t, kt, n)
      && RepairedIteration(xp, sp, Wp, px, ps, xc, sc, dx, ds, x, s, W, c, w, t, theta, kappa, n)
      ==> Neighbourhood(xp, sp, Wp, c, w, (1 - theta) * t, kt, n);

  lemma repaired_3{L}:
    \forall double *xp, *sp, *Wp, *px, *ps, *xc, *sc, *dx, *ds, *x, *s, *W, *c, *w,
            real t, theta, kappa, kt, integer n;
      Setting(c, w, kappa, kt, n) && Neighbourhood(x, s, W, c, w, t, kt, n)
      && 0 < theta <= Theta(t, kt, n)
      && RepairedIteration(xp, sp, Wp, px, ps, xc, sc, dx, ds, x, s, W, c, w, t, theta, kappa, n)
      ==> Gap(xp, sp, w, n) <= RepairedScale(Max(c, n), Distance(c, w, n)) * t;

  // The history of a run of `count` iterations. The vectors of iteration k start at cell k n of
  // each array.
  predicate RepairedRun{L}(double *x, double *s, double *W, double *px, double *ps, double *xc,
                           double *sc, double *dx, double *ds, double *c, double *w, double *t,
                           double *theta, real kappa, real kt, integer n, integer count) =
    Setting(c, w, kappa, kt, n) && Interior(x, s, n) && t[0] == 1 && OnPath(W, c, w, 1, n)
    && (\forall integer i; 0 <= i < n ==> c[i] == x[i] * s[i])
    && \forall integer k; 0 <= k < count ==>
         0 < theta[k] <= Theta(t[k], kt, n) && t[k + 1] == (1 - theta[k]) * t[k]
         && RepairedIteration(x + (k + 1) * n, s + (k + 1) * n, W + (k + 1) * n,
                              px + k * n, ps + k * n, xc + k * n, sc + k * n,
                              dx + k * n, ds + k * n, x + k * n, s + k * n, W + k * n,
                              c, w, t[k], theta[k], kappa, n);

  // repaired-1 to repaired-3 at every iteration of a run.
  lemma repaired_run{L}:
    \forall double *x, *s, *W, *px, *ps, *xc, *sc, *dx, *ds, *c, *w, *t, *theta,
            real kappa, kt, integer n, count, k;
      RepairedRun(x, s, W, px, ps, xc, sc, dx, ds, c, w, t, theta, kappa, kt, n, count)
      && 0 <= k < count
      ==> Interior(xc + k * n, sc + k * n, n)
          && Neighbourhood(x + (k + 1) * n, s + (k + 1) * n, W + (k + 1) * n, c, w, t[k + 1], kt, n)
          && Gap(x + (k + 1) * n, s + (k + 1) * n, w, n)
             <= RepairedScale(Max(c, n), Distance(c, w, n)) * t[k];

  // Theta(0, kt, n) is theta_min. If the logarithm is negative, the start point already meets eps.
  lemma repaired_4{L}:
    \forall double *x, *s, *W, *px, *ps, *xc, *sc, *dx, *ds, *c, *w, *t, *theta,
            real kappa, kt, eps, integer n, count;
      RepairedRun(x, s, W, px, ps, xc, sc, dx, ds, c, w, t, theta, kappa, kt, n, count)
      && (\forall integer k; 0 <= k < count ==> theta[k] >= Theta(0, kt, n))
      && eps > 0 && count >= 0
      && count >= \ceil(RepairedCount(RepairedScale(Max(c, n), Distance(c, w, n)), eps, kt, n)) + 1
      ==> Gap(x + count * n, s + count * n, w, n) <= eps;
*/

#endif

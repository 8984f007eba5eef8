/* The general theorem in the form that WP uses; see composition.h. proofs/coq proves each. */
#ifndef WH_LEMMAS_GENERAL_COMPOSITION_H
#define WH_LEMMAS_GENERAL_COMPOSITION_H

#include "../logic/general.h"

/*@
  lemma reach_frame{A, B}:
    \forall double *px, *ps, *xc, *sc, *W, real gamma, H, t, integer n;
      Same{A, B}(px, px, n) && Same{A, B}(ps, ps, n) && Same{A, B}(xc, xc, n)
      && Same{A, B}(sc, sc, n) && Same{A, B}(W, W, n)
      ==> Reach{A}(px, ps, xc, sc, W, gamma, H, t, n) == Reach{B}(px, ps, xc, sc, W, gamma, H, t, n);

  lemma general_setting_frame{A, B}:
    \forall double *c, *w, real kappa, gamma, rho, H, integer q, n;
      GeneralSetting{A}(c, w, kappa, gamma, rho, H, q, n) && Same{A, B}(c, c, n)
      && Same{A, B}(w, w, n)
      ==> GeneralSetting{B}(c, w, kappa, gamma, rho, H, q, n);

  lemma near_frame{A, B}:
    \forall double *x, *s, *W, *W2, *c, *w, real t, gamma, H, integer n;
      Near{A}(x, s, W, c, w, t, gamma, H, n) && Same{A, B}(x, x, n) && Same{A, B}(s, s, n)
      && Same{A, B}(c, c, n) && Same{A, B}(w, w, n) && OnPath{B}(W2, c, w, t, n)
      ==> Near{B}(x, s, W2, c, w, t, gamma, H, n);

  lemma general_centres{L}:
    \forall double *xc, *sc, *dx, *ds, *x, *s, *W, *c, *w, real t, kappa, gamma, rho, H,
            integer q, n;
      GeneralCorrector(xc, sc, dx, ds, x, s, W, c, w, t, kappa, gamma, rho, H, q, n)
      ==> Interior(xc, sc, n) && Centred(xc, sc, W, c, w, t, gamma, H, n);

  lemma general_advances{L}:
    \forall double *xp, *sp, *Wp, *px, *ps, *xc, *sc, *W, *c, *w,
            real t, tp, theta, kappa, gamma, rho, H, integer q, n;
      GeneralPredictor(xp, sp, Wp, px, ps, xc, sc, W, c, w, t, tp, theta, kappa, gamma, rho, H, q, n)
      ==> Interior(xp, sp, n) && Near(xp, sp, Wp, c, w, tp, gamma, H, n)
          && Gap(xp, sp, w, n) <= GapBound(GeneralScale(gamma, rho, H), tp)
          && GeneralTheta(H, rho) <= Reach(px, ps, xc, sc, W, gamma, H, t, n);

  // t has fallen as far as k iterations with theta at its limit take it.
  predicate Fallen(real t, real H, real rho, integer k) =
    H > 0 && rho >= 0 && 0 < t <= Power(1 - GeneralTheta(H, rho), k);

  lemma fall_starts: \forall real t, H, rho; H > 0 && rho >= 0 && 0 < t <= 1 ==> Fallen(t, H, rho, 0);

  lemma fall_continues:
    \forall real t, next_t, theta, H, rho, integer k, next_k;
      k >= 0 && Fallen(t, H, rho, k) && GeneralTheta(H, rho) <= theta < 1
      && next_t == NextT(t, theta) && next_k == k + 1
      ==> Fallen(next_t, H, rho, next_k);

  lemma fall_suffices:
    \forall real scale, eps, t, H, rho, integer k;
      eps > 0 && k >= 0 && k >= GeneralCount(scale, eps, H, rho) && Fallen(t, H, rho, k)
      ==> GapBound(scale, t) <= eps;
*/

#endif

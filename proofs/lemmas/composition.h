/* The lemmas from which WP proves the contracts of whole iterations. proofs/coq proves each.
 *
 * No predicate here takes arithmetic as an argument, so that SMT provers can match on it. */
#ifndef WH_LEMMAS_COMPOSITION_H
#define WH_LEMMAS_COMPOSITION_H

#include "../logic/hypotheses.h"
#include "../logic/pair.h"

/*@
  lemma reduced_frame{A, B}:
    \forall \list<real> Q, \list<real> R, double *u, *x, *s, *rhs, integer n;
      SolvesReduced{A}(Q, R, u, x, s, rhs, n) && Same{A, B}(u, u, n) && Same{A, B}(x, x, n)
      && Same{A, B}(s, s, n) && Same{A, B}(rhs, rhs, n)
      ==> SolvesReduced{B}(Q, R, u, x, s, rhs, n);

  lemma null_frame{A, B}:
    \forall \list<real> Q, \list<real> R, double *dx, *ds, integer n;
      Null{A}(Q, R, dx, ds, n) && Same{A, B}(dx, dx, n) && Same{A, B}(ds, ds, n)
      ==> Null{B}(Q, R, dx, ds, n);

  lemma feasible_frame{A, B}:
    \forall \list<real> Q, \list<real> R, \list<real> b, double *x, *s, integer n;
      Feasible{A}(Q, R, b, x, s, n) && Same{A, B}(x, x, n) && Same{A, B}(s, s, n)
      ==> Feasible{B}(Q, R, b, x, s, n);

  lemma gap_frame{A, B}:
    \forall double *x, *s, *w, integer n;
      Same{A, B}(x, x, n) && Same{A, B}(s, s, n) && Same{A, B}(w, w, n)
      ==> Gap{A}(x, s, w, n) == Gap{B}(x, s, w, n);

  lemma setting_frame{A, B}:
    \forall double *c, *w, real kappa, kt, integer n;
      Setting{A}(c, w, kappa, kt, n) && Same{A, B}(c, c, n) && Same{A, B}(w, w, n)
      ==> Setting{B}(c, w, kappa, kt, n) && Max{A}(c, n) == Max{B}(c, n)
          && Distance{A}(c, w, n) == Distance{B}(c, w, n);

  lemma neighbourhood_frame{A, B}:
    \forall double *x, *s, *W, *W2, *c, *w, real t, kt, integer n;
      n >= 1 && Neighbourhood{A}(x, s, W, c, w, t, kt, n) && Same{A, B}(x, x, n)
      && Same{A, B}(s, s, n) && Same{A, B}(c, c, n) && Same{A, B}(w, w, n)
      && OnPath{B}(W2, c, w, t, n)
      ==> Neighbourhood{B}(x, s, W2, c, w, t, kt, n);

  lemma recovered_is_null{L}:
    \forall \list<real> Q, \list<real> R, double *dx, *ds, *u, *x, *s, *rhs, integer n;
      SolvesReduced(Q, R, u, x, s, rhs, n) && Recovered(dx, ds, u, rhs, x, s, n)
      ==> Null(Q, R, dx, ds, n);

  lemma move_stays_feasible{L}:
    \forall \list<real> Q, \list<real> R, \list<real> b, double *xc, *sc, *dx, *ds, *x, *s,
            real step, integer n;
      Feasible(Q, R, b, x, s, n) && Null(Q, R, dx, ds, n)
      && Moved(xc, x, dx, step, n) && Moved(sc, s, ds, step, n)
      ==> Feasible(Q, R, b, xc, sc, n);

  lemma null_is_p_star{L}:
    \forall \list<real> Q, \list<real> R, double *dx, *ds, real kappa, integer n;
      n >= 0 && PStarPair(Q, R, kappa, n) && Null(Q, R, dx, ds, n) ==> PStar(dx, ds, kappa, n);

  lemma equation_3_9{L}:
    \forall double *xc, *sc, *dx, *ds, *x, *s, *W, integer q, n;
      q >= 1 && Interior(x, s, n) && Positive(W, n) && CorrectorDirection(dx, ds, x, s, W, q, n)
      && Moved(xc, x, dx, 1, n) && Moved(sc, s, ds, 1, n)
      ==> Equation_3_9(xc, sc, dx, ds, x, s, W, q, n);

  lemma equation_3_27{L}:
    \forall double *xp, *sp, *px, *ps, *xc, *sc, *W, real step, integer n;
      step < 1 && Interior(xc, sc, n) && Positive(W, n) && PaperDirection(px, ps, xc, sc, n)
      && Moved(xp, xc, px, step, n) && Moved(sp, sc, ps, step, n)
      ==> Equation_3_27(xp, sp, px, ps, xc, sc, W, step, n);

  lemma repaired_product{L}:
    \forall double *xp, *sp, *px, *ps, *xc, *sc, *w, real step, integer n;
      RepairedDirection(px, ps, xc, sc, w, n)
      && Moved(xp, xc, px, step, n) && Moved(sp, sc, ps, step, n)
      ==> RepairedProduct(xp, sp, px, ps, xc, sc, w, step, n);

  lemma repaired_corrector{L}:
    \forall double *xc, *sc, *dx, *ds, *x, *s, *W, *c, *w, real t, kappa, kt, integer n;
      Setting(c, w, kappa, kt, n) && Neighbourhood(x, s, W, c, w, t, kt, n)
      && CorrectorDirection(dx, ds, x, s, W, 5, n) && PStar(dx, ds, kappa, n)
      && Moved(xc, x, dx, 1, n) && Moved(sc, s, ds, 1, n)
      ==> Interior(xc, sc, n);

  lemma repaired_step{L}:
    \forall double *xp, *sp, *Wp, *px, *ps, *xc, *sc, *dx, *ds, *x, *s, *W, *c, *w,
            real t, tp, theta, kappa, kt, integer n;
      Setting(c, w, kappa, kt, n) && Neighbourhood(x, s, W, c, w, t, kt, n)
      && 0 < theta <= Theta(t, kt, n)
      && CorrectorDirection(dx, ds, x, s, W, 5, n) && PStar(dx, ds, kappa, n)
      && Moved(xc, x, dx, 1, n) && Moved(sc, s, ds, 1, n)
      && RepairedDirection(px, ps, xc, sc, w, n) && PStar(px, ps, kappa, n)
      && Moved(xp, xc, px, theta, n) && Moved(sp, sc, ps, theta, n)
      && tp == NextT(t, theta) && OnPath(Wp, c, w, tp, n)
      ==> Interior(xp, sp, n) && Neighbourhood(xp, sp, Wp, c, w, tp, kt, n)
          && Gap(xp, sp, w, n) <= GapBound(RepairedScale(Max(c, n), Distance(c, w, n)), t);

  lemma count_suffices:
    \forall real scale, eps, t, kt, integer n, k;
      n >= 2 && kt >= 0 && scale > 0 && eps > 0 && k >= 0 && k >= RepairedCount(scale, eps, kt, n)
      && 0 <= t <= Power(1 - Theta(0, kt, n), k)
      ==> scale * t <= eps;
*/

#endif

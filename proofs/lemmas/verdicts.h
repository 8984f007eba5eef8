/* The lemmas in the form in which WP applies them to the judge; see composition.h. proofs/coq
 * derives each from the statements in the other headers. */
#ifndef WH_LEMMAS_VERDICTS_H
#define WH_LEMMAS_VERDICTS_H

#include "../logic/general.h"

/*@
  // These need neither kappa nor a balanced target.
  lemma judged_alone{L}:
    \forall double *dx, *ds, *x, *s, *W, integer q, n;
      q >= 1 && n >= 1 && Interior(x, s, n) && Positive(W, n)
      && CorrectorDirection(dx, ds, x, s, W, q, n)
      ==> SigmaPlus(dx, ds, W, n) <= SigmaPlusBound(Delta(x, s, W, q, n), q)
          && 1 - MinV(x, s, W, n) <= Delta(x, s, W, q, n)
          && MaxV(x, s, W, n) - 1 <= Delta(x, s, W, q, n);

  // The target after line 8, as src/step computes it and as (3.22) defines it.
  predicate Line8{L}(double *next, double *Wp, double *W, double *c, real shrink, real step,
                     integer n) =
    Multiple(W, c, shrink, n) && Multiple(next, c, NextT(shrink, step), n) && Shrunk(Wp, W, step, n);

  lemma judged_line_8{L}:
    \forall double *x, *s, *next, *Wp, *W, *c, real shrink, step, integer q, n;
      Line8(next, Wp, W, c, shrink, step, n) ==> Delta(x, s, next, q, n) == Delta(x, s, Wp, q, n);

  lemma judged_corrector{L}:
    \forall double *xc, *sc, *dx, *ds, *x, *s, *W, real delta, kappa, kt, integer q, n;
      CorrectorStep(xc, sc, dx, ds, x, s, W, kappa, kt, q, n) && delta == Delta(x, s, W, q, n)
      ==> -SigmaMinus(dx, ds, W, n) <= ProductMaxBound(delta, kt, q)
          && ProductMax(dx, ds, W, n) <= ProductMaxBound(delta, kt, q)
          && ProductNorm(dx, ds, W, n) <= ProductNormBound(delta, kt, q)
          && (delta < CorrectorLimit(kt, q)
              ==> Interior(xc, sc, n) && MinV(xc, sc, W, n) >= Eta(delta, kt, q)
                  && Defect(xc, sc, W, n) <= Zeta(delta, kt, q)
                  && Delta(xc, sc, W, q, n) <= CorrectedBound(delta, kt, q))
          && (q == 5 && delta < QuadraticLimit(kt)
              ==> Delta(xc, sc, W, q, n) <= QuadraticBound(delta, kt));

  // Both steps of the paper at q = 5, and the target Wp of line 8.
  predicate PaperIteration{L}(double *xp, double *sp, double *Wp, double *px, double *ps,
                              double *xc, double *sc, double *dx, double *ds, double *x, double *s,
                              double *W, real t, real theta, real kappa, real kt, integer n) =
    CorrectorStep(xc, sc, dx, ds, x, s, W, kappa, kt, 5, n) && 0 < t <= 1 && 0 < theta
    && PaperStep(xp, sp, px, ps, xc, sc, theta * t, kappa, n) && Shrunk(Wp, W, theta * t, n);

  lemma judged_predictor{L}:
    \forall double *xp, *sp, *Wp, *px, *ps, *xc, *sc, *dx, *ds, *x, *s, *W,
            real delta, t, theta, kappa, kt, integer n;
      PaperIteration(xp, sp, Wp, px, ps, xc, sc, dx, ds, x, s, W, t, theta, kappa, kt, n)
      && delta == Delta(x, s, W, 5, n)
      ==> (delta < CorrectorLimit(kt, 5)
           ==> ProductNorm(px, ps, W, n) <= PredictorProductBound(delta, kt, n)
               && -ScaledDot(px, ps, W, n) <= kt * ScaledDot(xc, sc, W, n)
               && ScaledSquares(px, ps, xc, sc, W, n) <= (1 + 2 * kt) * ScaledDot(xc, sc, W, n))
          && (n >= 2 && delta < PredictorDeltaLimit(kt) && theta < PredictorThetaLimit(kt, n)
              ==> Interior(xp, sp, n)
                  && Defect(xp, sp, Wp, n)
                     <= PredictedDefectBound(delta, LowerZ(delta, theta, t, kt, n))
                  && Delta(xp, sp, Wp, 5, n)
                     <= PredictedBound(delta, LowerZ(delta, theta, t, kt, n)));

  lemma judged_neighbourhood{L}:
    \forall double *xp, *sp, *Wp, *px, *ps, *xc, *sc, *dx, *ds, *x, *s, *W,
            real t, theta, kappa, kt, integer n;
      PaperIteration(xp, sp, Wp, px, ps, xc, sc, dx, ds, x, s, W, t, theta, kappa, kt, n)
      && n >= 2 && Delta(x, s, W, 5, n) <= NeighbourhoodBound(t, kt) && theta <= Theta(t, kt, n)
      ==> Interior(xp, sp, n) && Delta(xp, sp, Wp, 5, n) <= NeighbourhoodBound(NextT(t, theta), kt);

  lemma judged_gap{L}:
    \forall double *xp, *sp, *Wp, *px, *ps, *xc, *sc, *dx, *ds, *x, *s, *W, *c, *w,
            real t, theta, kappa, kt, integer n;
      PaperIteration(xp, sp, Wp, px, ps, xc, sc, dx, ds, x, s, W, t, theta, kappa, kt, n)
      && Weights(c, w, n) && OnPath(W, c, w, t, n)
      && n >= 2 && Delta(x, s, W, 5, n) <= NeighbourhoodBound(t, kt) && theta <= Theta(t, kt, n)
      ==> Gap(xp, sp, w, n) <= GapBound(PaperScale(kt, Max(c, n), Distance(c, w, n)), t);

  lemma judged_repaired{L}:
    \forall double *xp, *sp, *Wp, *px, *ps, *xc, *sc, *dx, *ds, *x, *s, *W, *c, *w,
            real t, theta, kappa, kt, integer n;
      Setting(c, w, kappa, kt, n) && CorrectorStep(xc, sc, dx, ds, x, s, W, kappa, kt, 5, n)
      && 0 < t <= 1 && OnPath(W, c, w, t, n)
      && Delta(x, s, W, 5, n) <= NeighbourhoodBound(PathRadius(c, w, t, n), kt)
      && 0 < theta <= Theta(t, kt, n) && RepairedStep(xp, sp, px, ps, xc, sc, w, theta, kappa, n)
      && OnPath(Wp, c, w, NextT(t, theta), n)
      ==> Interior(xp, sp, n)
          && Delta(xp, sp, Wp, 5, n) <= NeighbourhoodBound(PathRadius(c, w, NextT(t, theta), n), kt)
          && Gap(xp, sp, w, n) <= GapBound(RepairedScale(Max(c, n), Distance(c, w, n)), t);

  lemma judged_repaired_corrector{L}:
    \forall double *xc, *sc, *dx, *ds, *x, *s, *W, *c, *w, real t, kappa, kt, integer n;
      Setting(c, w, kappa, kt, n) && CorrectorStep(xc, sc, dx, ds, x, s, W, kappa, kt, 5, n)
      && 0 < t <= 1 && OnPath(W, c, w, t, n)
      && Delta(x, s, W, 5, n) <= NeighbourhoodBound(PathRadius(c, w, t, n), kt)
      ==> Interior(xc, sc, n);

  lemma judged_general_corrector{L}:
    \forall double *xc, *sc, *dx, *ds, *x, *s, *W, *c, *w, real t, kappa, gamma, rho, H,
            integer q, n;
      GeneralSetting(c, w, kappa, gamma, rho, H, q, n) && Near(x, s, W, c, w, t, gamma, H, n)
      && FullStep(xc, sc, dx, ds, x, s, W, kappa, q, n)
      ==> Centred(xc, sc, W, c, w, t, gamma, H, n);

  lemma judged_general_predictor{L}:
    \forall double *xp, *sp, *Wp, *px, *ps, *xc, *sc, *W, *c, *w,
            real t, theta, kappa, gamma, rho, H, integer q, n;
      GeneralSetting(c, w, kappa, gamma, rho, H, q, n) && Centred(xc, sc, W, c, w, t, gamma, H, n)
      && GeneralStep(xp, sp, px, ps, xc, sc, W, w, t, theta, kappa, gamma, rho, H, n)
      && OnPath(Wp, c, w, NextT(t, theta), n)
      ==> Near(xp, sp, Wp, c, w, NextT(t, theta), gamma, H, n)
          && Gap(xp, sp, w, n) <= GapBound(GeneralScale(gamma, rho, H), NextT(t, theta));

  lemma judged_parameters:
    \forall real t, kt, rounding, integer q, n;
      n >= 2 && q >= 1 && kt >= 0 && 0 < t <= 1 && rounding >= 0
      ==> Theta(t, kt, n) < PredictorThetaLimit(kt, n)
          && Theta(t, kt, n) <= Loosened(Theta(t, kt, n), rounding)
          && Tau(kt) * t < CorrectorLimit(kt, q) && Tau(kt) * t < PredictorDeltaLimit(kt)
          && Tau(kt) <= Loosened(Tau(kt), rounding);
*/

#endif

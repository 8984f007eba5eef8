/* The lemmas in the form in which WP applies them to the judge; see composition.h. proofs/coq
 * derives each from the statements in the other headers. */
#ifndef WH_LEMMAS_VERDICTS_H
#define WH_LEMMAS_VERDICTS_H

#include "../logic/hypotheses.h"

/*@
  // These need neither kappa nor a balanced target.
  lemma judged_alone{L}:
    \forall double *dx, *ds, *x, *s, *W, integer q, n;
      q >= 1 && n >= 1 && Interior(x, s, n) && Positive(W, n)
      && CorrectorDirection(dx, ds, x, s, W, q, n)
      ==> SigmaPlus(dx, ds, W, n) <= SigmaPlusBound(Delta(x, s, W, q, n), q)
          && 1 - MinV(x, s, W, n) <= Delta(x, s, W, q, n)
          && MaxV(x, s, W, n) - 1 <= Delta(x, s, W, q, n);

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
                  && Delta(xp, sp, Wp, 5, n) <= PredictedBound(delta, LowerZ(delta, theta, t, kt, n)))
          && (n >= 2 && delta <= Tau(kt) * t && theta <= Theta(t, kt, n)
              ==> Interior(xp, sp, n) && Delta(xp, sp, Wp, 5, n) <= Tau(kt) * NextT(t, theta));

  lemma judged_gap{L}:
    \forall double *xp, *sp, *Wp, *px, *ps, *xc, *sc, *dx, *ds, *x, *s, *W, *c, *w,
            real t, theta, kappa, kt, integer n;
      PaperIteration(xp, sp, Wp, px, ps, xc, sc, dx, ds, x, s, W, t, theta, kappa, kt, n)
      && Weights(c, w, n) && OnPath(W, c, w, t, n)
      && n >= 2 && Delta(x, s, W, 5, n) <= Tau(kt) * t && theta <= Theta(t, kt, n)
      ==> Gap(xp, sp, w, n) <= GapBound(PaperScale(kt, Max(c, n), Distance(c, w, n)), t);

  lemma judged_parameters:
    \forall real t, kt, rounding, integer q, n;
      n >= 2 && q >= 1 && kt >= 0 && 0 < t <= 1 && rounding >= 0
      ==> Theta(t, kt, n) < PredictorThetaLimit(kt, n)
          && Theta(t, kt, n) <= Loosened(Theta(t, kt, n), rounding)
          && Tau(kt) * t < CorrectorLimit(kt, q) && Tau(kt) * t < PredictorDeltaLimit(kt)
          && Tau(kt) <= Loosened(Tau(kt), rounding);
*/

#endif

/* Lemmas 3.9 to 3.13, about the paper's predictor, for every n at q = 5. proofs/coq proves each.
 * (px, ps) is the predictor's direction, and Wp is the target (1 - theta t) W of line 8. */
#ifndef WH_LEMMAS_PREDICTOR_H
#define WH_LEMMAS_PREDICTOR_H

#include "../logic/hypotheses.h"

/*@
  lemma inequality_3_25{L}:
    \forall double *px, *ps, *xc, *sc, *W, real kappa, kt, integer n;
      Balanced(W, kappa, kt, n) && Interior(xc, sc, n)
      && PaperDirection(px, ps, xc, sc, n) && PStar(px, ps, kappa, n)
      ==> ScaledDot(px, ps, W, n) >= -kt * ScaledDot(xc, sc, W, n);

  lemma inequality_3_26{L}:
    \forall double *px, *ps, *xc, *sc, *W, real kappa, kt, integer n;
      Balanced(W, kappa, kt, n) && Interior(xc, sc, n)
      && PaperDirection(px, ps, xc, sc, n) && PStar(px, ps, kappa, n)
      ==> ScaledSquares(px, ps, xc, sc, W, n) <= (1 + 2 * kt) * ScaledDot(xc, sc, W, n);

  lemma lemma_3_9{L}:
    \forall double *px, *ps, *xc, *sc, *dx, *ds, *x, *s, *W, real kappa, kt, integer n;
      CorrectorStep(xc, sc, dx, ds, x, s, W, kappa, kt, 5, n)
      && Delta(x, s, W, 5, n) < CorrectorLimit(kt, 5)
      && PaperDirection(px, ps, xc, sc, n) && PStar(px, ps, kappa, n)
      ==> ProductNorm(px, ps, W, n) <= PredictorProductBound(Delta(x, s, W, 5, n), kt, n);

  lemma lemma_3_10{L}:
    \forall double *xp, *sp, *px, *ps, *xc, *sc, *dx, *ds, *x, *s, *W,
            real t, theta, kappa, kt, integer n;
      CorrectorStep(xc, sc, dx, ds, x, s, W, kappa, kt, 5, n)
      && PaperStep(xp, sp, px, ps, xc, sc, theta * t, kappa, n) && n >= 2 && 0 < t <= 1
      && Delta(x, s, W, 5, n) < PredictorDeltaLimit(kt) && 0 < theta < PredictorThetaLimit(kt, n)
      ==> Interior(xp, sp, n) && LowerZ(Delta(x, s, W, 5, n), theta, t, kt, n) > 0;

  lemma inequalities_3_30_and_3_31{L}:
    \forall double *xp, *sp, *px, *ps, *xc, *sc, *dx, *ds, *x, *s, *W, *Wp,
            real t, theta, kappa, kt, z, integer n;
      CorrectorStep(xc, sc, dx, ds, x, s, W, kappa, kt, 5, n)
      && PaperStep(xp, sp, px, ps, xc, sc, theta * t, kappa, n) && n >= 2 && 0 < t <= 1
      && Delta(x, s, W, 5, n) < PredictorDeltaLimit(kt) && 0 < theta < PredictorThetaLimit(kt, n)
      && Shrunk(Wp, W, theta * t, n) && z == LowerZ(Delta(x, s, W, 5, n), theta, t, kt, n)
      ==> MinV(xp, sp, Wp, n) >= \sqrt(z)
          && Defect(xp, sp, Wp, n) <= PredictedDefectBound(Delta(x, s, W, 5, n), z);

  lemma lemma_3_11{L}:
    \forall double *xp, *sp, *px, *ps, *xc, *sc, *dx, *ds, *x, *s, *W, *Wp,
            real t, theta, kappa, kt, z, integer n;
      CorrectorStep(xc, sc, dx, ds, x, s, W, kappa, kt, 5, n)
      && PaperStep(xp, sp, px, ps, xc, sc, theta * t, kappa, n) && n >= 2 && 0 < t <= 1
      && Delta(x, s, W, 5, n) < PredictorDeltaLimit(kt) && 0 < theta < PredictorThetaLimit(kt, n)
      && Shrunk(Wp, W, theta * t, n) && z == LowerZ(Delta(x, s, W, 5, n), theta, t, kt, n)
      ==> Delta(xp, sp, Wp, 5, n) <= PredictedBound(Delta(x, s, W, 5, n), z);

  // The parameters of Theorem 3.14 meet the hypotheses of Lemmas 3.4 and 3.10.
  lemma theory_parameters_are_admissible:
    \forall real t, kt, integer n;
      n >= 2 && kt >= 0 && 0 < t <= 1
      ==> Tau(kt) < PredictorDeltaLimit(kt) < CorrectorLimit(kt, 5)
          && Theta(t, kt, n) < PredictorThetaLimit(kt, n);

  // With 1 + 4 kt outside the roots, as in Theorem 3.14. It is false with that under them, as the
  // lemma is stated, and false if Wp is taken from (2.1), as in `tables`.
  lemma lemma_3_12_printed{L}:
    \forall double *xp, *sp, *px, *ps, *xc, *sc, *dx, *ds, *x, *s, *W, *Wp,
            real t, theta, kappa, kt, integer n;
      CorrectorStep(xc, sc, dx, ds, x, s, W, kappa, kt, 5, n)
      && PaperStep(xp, sp, px, ps, xc, sc, theta * t, kappa, n) && n >= 2 && 0 < t <= 1
      && Delta(x, s, W, 5, n) <= Tau(kt) * t && 0 < theta <= Theta(t, kt, n)
      && Shrunk(Wp, W, theta * t, n)
      ==> Interior(xp, sp, n) && Delta(xp, sp, Wp, 5, n) <= Tau(kt) * ((1 - theta) * t);

  // False if W has left the path (2.1), as in `printed`.
  lemma lemma_3_13_on_path{L}:
    \forall double *xp, *sp, *px, *ps, *xc, *sc, *dx, *ds, *x, *s, *W, *c, *w,
            real t, theta, kappa, kt, integer n;
      CorrectorStep(xc, sc, dx, ds, x, s, W, kappa, kt, 5, n)
      && PaperStep(xp, sp, px, ps, xc, sc, theta * t, kappa, n) && n >= 2 && 0 < t <= 1
      && Delta(x, s, W, 5, n) <= Tau(kt) * t && 0 < theta <= Theta(t, kt, n)
      && Weights(c, w, n) && OnPath(W, c, w, t, n)
      ==> Gap(xp, sp, w, n) <= PaperScale(kt, Max(c, n), Distance(c, w, n)) * t;
*/

#endif

/* Lemmas 3.1 to 3.8, for every n and every q >= 1. proofs/coq proves each statement. */
#ifndef WH_LEMMAS_CORRECTOR_H
#define WH_LEMMAS_CORRECTOR_H

#include "../logic/hypotheses.h"

/*@
  lemma inequality_3_2{L}:
    \forall double *dx, *ds, *x, *s, *W, real kappa, kt, integer q, n;
      Corrector(dx, ds, x, s, W, kappa, kt, q, n)
      ==> SigmaPlus(dx, ds, W, n) <= SigmaPlusBound(Delta(x, s, W, q, n), q);

  lemma inequality_3_3{L}:
    \forall double *dx, *ds, *x, *s, *W, real kappa, kt, integer q, n;
      Corrector(dx, ds, x, s, W, kappa, kt, q, n)
      ==> -SigmaMinus(dx, ds, W, n) <= ProductMaxBound(Delta(x, s, W, q, n), kt, q);

  lemma lemma_3_1{L}:
    \forall double *dx, *ds, *x, *s, *W, real kappa, kt, integer q, n;
      Corrector(dx, ds, x, s, W, kappa, kt, q, n)
      ==> ProductMax(dx, ds, W, n) <= ProductMaxBound(Delta(x, s, W, q, n), kt, q)
          && ProductNorm(dx, ds, W, n) <= ProductNormBound(Delta(x, s, W, q, n), kt, q);

  // The difference (dx, ds) of two solutions of one Newton system is zero.
  lemma lemma_3_1_unique{L}:
    \forall double *dx, *ds, *x, *s, real kappa, integer n;
      Interior(x, s, n) && PStar(dx, ds, kappa, n)
      && (\forall integer i; 0 <= i < n ==> s[i] * dx[i] + x[i] * ds[i] == 0)
      ==> \forall integer i; 0 <= i < n ==> dx[i] == 0 && ds[i] == 0;

  lemma lemma_3_2{L}:
    \forall double *x, *s, *W, integer q, n;
      q >= 1 && n >= 1 && Interior(x, s, n) && Positive(W, n)
      ==> 1 - Delta(x, s, W, q, n) <= MinV(x, s, W, n)
          && MaxV(x, s, W, n) <= 1 + Delta(x, s, W, q, n);

  lemma corollary_3_3{L}:
    \forall double *dx, *ds, *x, *s, *W, real kappa, kt, integer n;
      Corrector(dx, ds, x, s, W, kappa, kt, 5, n)
      ==> ProductMax(dx, ds, W, n) <= (1 + 4 * kt) / 25 * Square(Delta(x, s, W, 5, n))
          && ProductNorm(dx, ds, W, n) <= (3 + 8 * kt) / 50 * Square(Delta(x, s, W, 5, n));

  lemma lemma_3_4{L}:
    \forall double *xc, *sc, *dx, *ds, *x, *s, *W, real kappa, kt, integer q, n;
      CorrectorStep(xc, sc, dx, ds, x, s, W, kappa, kt, q, n)
      && Delta(x, s, W, q, n) < CorrectorLimit(kt, q)
      ==> Interior(xc, sc, n);

  lemma lemma_3_5{L}:
    \forall double *xc, *sc, *dx, *ds, *x, *s, *W, real kappa, kt, integer q, n;
      CorrectorStep(xc, sc, dx, ds, x, s, W, kappa, kt, q, n)
      && Delta(x, s, W, q, n) < CorrectorLimit(kt, q)
      ==> MinV(xc, sc, W, n) >= Eta(Delta(x, s, W, q, n), kt, q)
          && Defect(xc, sc, W, n) <= Zeta(Delta(x, s, W, q, n), kt, q);

  lemma corollary_3_6{L}:
    \forall double *xc, *sc, *dx, *ds, *x, *s, *W, real kappa, kt, integer n;
      CorrectorStep(xc, sc, dx, ds, x, s, W, kappa, kt, 5, n)
      && Delta(x, s, W, 5, n) < 5 / \sqrt(1 + 4 * kt)
      ==> Interior(xc, sc, n)
          && MinV(xc, sc, W, n) >= \sqrt(1 - (1 + 4 * kt) / 25 * Square(Delta(x, s, W, 5, n)))
          && Defect(xc, sc, W, n) <= (33 + 8 * kt) / 50 * Square(Delta(x, s, W, 5, n));

  lemma lemma_3_7{L}:
    \forall double *xc, *sc, *dx, *ds, *x, *s, *W, real kappa, kt, integer q, n;
      CorrectorStep(xc, sc, dx, ds, x, s, W, kappa, kt, q, n)
      && Delta(x, s, W, q, n) < CorrectorLimit(kt, q)
      ==> Delta(xc, sc, W, q, n) <= CorrectedBound(Delta(x, s, W, q, n), kt, q);

  // FactorH is the sum that Lemma 3.7 prints, for odd and for even q.
  lemma factor_h_as_printed:
    \forall real v, integer q;
      v > 0 && q >= 0
      ==> FactorH(v, 0) == 0 && FactorH(v, 1) == 1 / (1 + v) && FactorH(v, 5) == FactorG(v)
          && FactorH(v, q + 2) == FactorH(v, q) + 1 / Power(v, q + 1);

  lemma corollary_3_8{L}:
    \forall double *xc, *sc, *dx, *ds, *x, *s, *W, real kappa, kt, delta, integer n;
      CorrectorStep(xc, sc, dx, ds, x, s, W, kappa, kt, 5, n)
      && delta == Delta(x, s, W, 5, n) && delta < 5 / \sqrt(1 + 4 * kt)
      ==> Delta(xc, sc, W, 5, n)
          <= FactorG(Eta(delta, kt, 5)) * ((33 + 8 * kt) / 50 * Square(delta));

  lemma corollary_3_8_quadratic{L}:
    \forall double *xc, *sc, *dx, *ds, *x, *s, *W, real kappa, kt, integer n;
      CorrectorStep(xc, sc, dx, ds, x, s, W, kappa, kt, 5, n)
      && Delta(x, s, W, 5, n) < QuadraticLimit(kt)
      ==> Delta(xc, sc, W, 5, n) <= QuadraticBound(Delta(x, s, W, 5, n), kt);
*/

#endif

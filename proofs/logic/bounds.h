/* The parameters and bounds of Section 3 and of the repaired theorem. kt is kappa tilde. */
#ifndef WH_LOGIC_BOUNDS_H
#define WH_LOGIC_BOUNDS_H

#include "vectors.h"

/*@
  // (3.1), with r = max c / min w.
  logic real KappaTilde(real kappa, real r) = (0.25 + kappa) * r - 0.25;

  // Theorem 3.14
  logic real Theta(real t, real kt, integer n) = (1 + t) / (4 * \sqrt(10.0 * n) * (1 + 4 * kt));
  logic real Tau(real kt) = 1 / (\sqrt(6.0) * (1 + 4 * kt));

  // A limit, with a relative allowance for the rounding of a value that should equal it.
  logic real Loosened(real limit, real rounding) = limit + limit * rounding;

  // (3.2), (3.3) and Lemma 3.1
  logic real SigmaPlusBound(real delta, integer q) = Square(delta) / Square(q);
  logic real ProductMaxBound(real delta, real kt, integer q) =
    (1 + 4 * kt) * Square(delta) / Square(q);
  logic real ProductNormBound(real delta, real kt, integer q) =
    (3 + 8 * kt) * Square(delta) / (2 * Square(q));

  // The hypothesis of Lemmas 3.4, 3.5 and 3.7 is delta < CorrectorLimit.
  logic real CorrectorLimit(real kt, integer q) = q / \sqrt((q == 1 ? 2.0 : 1.0) + 4 * kt);

  // (3.8), and (3.18) at q = 5.
  logic real EtaSquared(real delta, real kt, integer q) =
    q == 1 ? 1 - (2 + 4 * kt) * Square(delta) : 1 - (1 + 4 * kt) * Square(delta) / Square(q);
  logic real Eta(real delta, real kt, integer q) = \sqrt(EtaSquared(delta, kt, q));

  // Lemma 3.5 (ii), and (3.19) at q = 5.
  logic real Zeta(real delta, real kt, integer q) =
    q == 1 ? (5 + 8 * kt) / 2 * Square(delta)
           : (2 * Square(q) - 4.0 * q + 3 + 8 * kt) / (2 * Square(q)) * Square(delta);

  // 1 + 1/v + ... + 1/v^(q - 1)
  logic real InversePowers(real v, integer q) =
    q <= 0 ? 0.0 : InversePowers(v, q - 1) + 1 / Power(v, q - 1);

  // h of Lemma 3.7, and g of Lemma 3.12, which is h at q = 5.
  logic real FactorH(real v, integer q) = InversePowers(v, q) / (1 + v);
  logic real FactorG(real v) = 1 / Square(Square(v)) + 1 / Square(v) + 1 / (1 + v);

  // Lemma 3.7
  logic real CorrectedBound(real delta, real kt, integer q) =
    FactorH(Eta(delta, kt, q), q) * Zeta(delta, kt, q);

  // Corollary 3.8, second part: the bound holds if delta < QuadraticLimit.
  logic real QuadraticLimit(real kt) = 4 / \sqrt(1 + 4 * kt);
  logic real QuadraticBound(real delta, real kt) = 2 * (4 + kt) * Square(delta);

  // Lemma 3.9
  logic real PredictorProductBound(real delta, real kt, integer n) =
    n * (1 + 2 * kt) / 2 * Square(1 + CorrectedBound(delta, kt, 5));

  // Lemmas 3.10 and 3.11 assume delta < PredictorDeltaLimit and theta < PredictorThetaLimit.
  logic real PredictorDeltaLimit(real kt) = 1 / \sqrt(3 * (1 + 4 * kt));
  logic real PredictorThetaLimit(real kt, integer n) = 1 / \sqrt(3.0 * n * (1 + 2 * kt));

  // (3.28)
  logic real LowerZ(real delta, real theta, real t, real kt, integer n) =
    EtaSquared(delta, kt, 5)
    - Square(theta * t) / (1 - theta * t) * PredictorProductBound(delta, kt, n);

  // (3.31) and Lemma 3.11, given z.
  logic real PredictedDefectBound(real delta, real z) = 31.0 / 50 * Square(delta) + 1 - z;
  logic real PredictedBound(real delta, real z) =
    FactorG(\sqrt(z)) * PredictedDefectBound(delta, z);

  // Lemma 3.13 bounds the gap by t times the scale. largest is max c and distance is |c - w|.
  logic real Phi(real kt) = (89 + 214 * kt) / (300 * Square(1 + 4 * kt));
  logic real PaperScale(real kt, real largest, real distance) = Phi(kt) * largest + distance;

  // (3.39) is the ceiling of this, plus 1.
  logic real PaperCount(real scale, real eps, real kt, integer n) =
    2 * \sqrt(10.0 * n) * (1 + 4 * kt) * \log(scale / eps);

  // The bound on delta in Lemma 3.12, with radius t, and in repaired-2, with radius m(t).
  logic real NeighbourhoodBound(real radius, real kt) = Tau(kt) * radius;

  // m(t) for w > 0.
  logic real Radius(real r, real t) = \min(1.0, r * t);

  // repaired-3: the gap is at most t times this.
  logic real RepairedScale(real largest, real distance) = largest / 7 + distance;

  logic real GapBound(real scale, real t) = scale * t;

  // repaired-4 is the ceiling of this, plus 1.
  logic real RepairedCount(real scale, real eps, real kt, integer n) =
    4 * \sqrt(10.0 * n) * (1 + 4 * kt) * \log(scale / eps);
*/

#endif

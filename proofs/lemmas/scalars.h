/* Facts about single numbers that WP's provers do not find. proofs/coq proves each. */
#ifndef WH_LEMMAS_SCALARS_H
#define WH_LEMMAS_SCALARS_H

#include "../logic/bounds.h"
#include "../logic/step.h"

/*@
  lemma root_is_positive: \forall real x; x > 0 ==> \sqrt(x) > 0;

  lemma target_is_positive:
    \forall real c, w, t; c > 0 && w >= 0 && 0 < t <= 1 ==> Target(c, w, t) > 0;

  lemma theta_is_a_fraction:
    \forall real t, kt, integer n;
      0 <= t <= 1 && kt >= 0 && n >= 1 ==> 0 < Theta(t, kt, n) < 1;

  lemma corrector_rhs_divides_last:
    \forall real x, s, W, integer q;
      CorrectorRhs(x, s, W, q) == Deviation(V(x, s, W), q) * V(x, s, W) * W * 2 / q;

  lemma eta_is_a_root:
    \forall real delta, kt, integer q;
      EtaSquared(delta, kt, q) >= 0 ==> Square(Eta(delta, kt, q)) == EtaSquared(delta, kt, q);

  lemma horner_step:
    \forall real v, integer i, next;
      v > 0 && i >= 0 && next == i + 1 ==> InversePowers(v, next) == InversePowers(v, i) / v + 1;

  lemma g_is_h_at_five: \forall real v; v > 0 ==> FactorH(v, 5) == FactorG(v);
*/

#endif

/* How t falls under the theory's theta, for the loop in proofs/wp/run.c. proofs/coq proves each. */
#ifndef WH_LEMMAS_DECAY_H
#define WH_LEMMAS_DECAY_H

#include "../logic/hypotheses.h"

/*@
  // Theta(0, kt, n) is theta_min.
  predicate Decayed(real t, real kt, integer n, integer k) =
    0 < t <= 1 && t <= Power(1 - Theta(0, kt, n), k);

  lemma decay_starts: \forall real t, kt, integer n; 0 < t <= 1 ==> Decayed(t, kt, n, 0);

  lemma decay_continues:
    \forall real t, next_t, kt, integer n, k, next_k;
      n >= 1 && kt >= 0 && k >= 0 && Decayed(t, kt, n, k)
      && next_t == NextT(t, Theta(t, kt, n)) && next_k == k + 1
      ==> Decayed(next_t, kt, n, next_k);

  lemma decay_suffices:
    \forall real scale, eps, t, kt, integer n, k;
      n >= 2 && kt >= 0 && eps > 0 && k >= 0 && k >= RepairedCount(scale, eps, kt, n)
      && Decayed(t, kt, n, k)
      ==> GapBound(scale, t) <= eps;
*/

#endif

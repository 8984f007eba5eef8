/* The targets of the paper's variants and of `repaired` are Balanced, so Section 3 applies. */
#ifndef WH_LEMMAS_TARGETS_H
#define WH_LEMMAS_TARGETS_H

#include "../logic/hypotheses.h"

/*@
  // `tables` and `repaired` follow (2.1).
  lemma path_is_balanced{L}:
    \forall double *W, *c, *w, real t, kappa, integer n;
      n >= 1 && kappa >= 0 && Weights(c, w, n) && 0 < t <= 1 && OnPath(W, c, w, t, n)
      ==> Balanced(W, kappa, KappaTilde(kappa, Ratio(c, w, n)), n);

  // `printed` starts on the path and follows line 8.
  lemma line_8_stays_balanced{L}:
    \forall double *Wp, *W, real step, kappa, kt, integer n;
      Balanced(W, kappa, kt, n) && step < 1 && Shrunk(Wp, W, step, n)
      ==> Balanced(Wp, kappa, kt, n);

  // So its target is always a positive multiple of c, which is how src/step holds it.
  lemma multiple_of_c_is_balanced{L}:
    \forall double *W, *c, *w, real shrink, kappa, integer n;
      n >= 1 && kappa >= 0 && Weights(c, w, n) && shrink > 0 && Multiple(W, c, shrink, n)
      ==> Balanced(W, kappa, KappaTilde(kappa, Ratio(c, w, n)), n);

  // (3.1) as the paper prints it.
  lemma ratio_for_positive_weights{L}:
    \forall double *c, *w, integer n;
      n >= 1 && Positive(w, n) ==> Ratio(c, w, n) == Max(c, n) / Min(w, n);

  lemma ratio_for_zero_weights{L}:
    \forall double *c, *w, real t, integer n;
      n >= 1 && (\forall integer i; 0 <= i < n ==> w[i] == 0)
      ==> Ratio(c, w, n) == Max(c, n) / Min(c, n) && PathRadius(c, w, t, n) == 1;
*/

#endif

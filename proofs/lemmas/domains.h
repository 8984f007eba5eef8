/* Under its lemma's hypothesis, each bound that the judge evaluates is defined. proofs/coq proves
 * each statement. */
#ifndef WH_LEMMAS_DOMAINS_H
#define WH_LEMMAS_DOMAINS_H

#include "../logic/bounds.h"

/*@
  lemma eta_is_defined:
    \forall real delta, kt, integer q;
      q >= 1 && kt >= 0 && 0 <= delta < CorrectorLimit(kt, q) ==> EtaSquared(delta, kt, q) > 0;

  lemma eta_is_defined_for_z:
    \forall real delta, kt;
      kt >= 0 && 0 <= delta < PredictorDeltaLimit(kt) ==> EtaSquared(delta, kt, 5) > 0;

  lemma z_is_defined:
    \forall real delta, theta, t, kt, integer n;
      n >= 2 && kt >= 0 && 0 < t <= 1 && 0 <= delta < PredictorDeltaLimit(kt)
      && 0 < theta < PredictorThetaLimit(kt, n)
      ==> LowerZ(delta, theta, t, kt, n) > 0;
*/

#endif

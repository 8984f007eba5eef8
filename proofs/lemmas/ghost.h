/* The repaired theorem as ghost lemma functions, for the contracts on the C code to call.
 *
 * They have no bodies. WP assumes each contract, and proofs/coq proves it. A call adds one instance to the goal,
 * so the SMT provers never meet a quantified nonlinear lemma. */
#ifndef WH_LEMMAS_GHOST_H
#define WH_LEMMAS_GHOST_H

#include "../logic/hypotheses.h"

/*@ ghost
  /@ requires setting: Setting(c, w, kappa, kt, n);
     requires near: Neighbourhood(x, s, W, c, w, t, kt, n);
     requires newton: CorrectorDirection(dx, ds, x, s, W, 5, n);
     requires p_star: PStar(dx, ds, kappa, n);
     requires moved_x: Moved(xc, x, dx, 1, n);
     requires moved_s: Moved(sc, s, ds, 1, n);
     terminates \true;
     assigns \nothing;
     ensures repaired_1: Interior(xc, sc, n);
     ensures corrected: Corrected(xc, sc, W, c, w, t, kt, n);
  @/
  void wh_lemma_corrector(int n, const double *c, const double *w, const double *W, const double *x,
                          const double *s, const double *dx, const double *ds, const double *xc, const double *sc,
                          double t, double kappa, double kt);
*/

/*@ ghost
  /@ requires setting: Setting(c, w, kappa, kt, n);
     requires corrected: Corrected(xc, sc, W, c, w, t, kt, n);
     requires short_step: 0 < theta <= Theta(t, kt, n);
     requires newton: RepairedDirection(dx, ds, xc, sc, w, n);
     requires p_star: PStar(dx, ds, kappa, n);
     requires moved_x: Moved(xp, xc, dx, theta, n);
     requires moved_s: Moved(sp, sc, ds, theta, n);
     requires next_target: OnPath(Wp, c, w, (1 - theta) * t, n);
     terminates \true;
     assigns \nothing;
     ensures repaired_2: Neighbourhood(xp, sp, Wp, c, w, (1 - theta) * t, kt, n);
     ensures repaired_3: Gap(xp, sp, w, n) <= RepairedScale(Max(c, n), Distance(c, w, n)) * t;
  @/
  void wh_lemma_predictor(int n, const double *c, const double *w, const double *W, const double *xc,
                          const double *sc, const double *dx, const double *ds, const double *xp, const double *sp,
                          const double *Wp, double t, double theta, double kappa, double kt);
*/

#endif

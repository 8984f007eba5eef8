/* The repaired and the general theorem for a whole run of the shipped iteration. The loops here are
 * not part of the library. They show that each iteration leaves what the next requires. */
#include "scalar/double.h"
#include "step/types.h"

#define WH_ARITHMETIC d
#include "step/step_generic.h"
#include "step/newton.h"
#include "step/iterate.h"

/*@ requires ready: Ready(it) && Order(linear) == it->n && it->theta_from_theory;
    requires neighbourhood: Repairable(it, linear, W, kappa);
    assigns CORRECTOR_RESULTS, PREDICTOR_RESULTS, SOLVER,
            it->x, it->s, it->xp, it->sp, it->t, it->shrink;
    ensures singular: GaveUp(it, \result);
    ensures repaired_1: \result != WH_CORRECTOR_OUTSIDE && \result != WH_PREDICTOR_OUTSIDE;
    ensures ready: \result == WH_STEP_COMPLETE ==> Ready(it);
    ensures repaired_2: \result == WH_STEP_COMPLETE
      ==> Repairable(it, linear, it->next_target, kappa);
    ensures repaired_3: \result == WH_STEP_COMPLETE
      ==> Gap(it->x, it->s, it->omega, it->n) <= \old(GapBound(Scale(it), it->t));
    ensures feasible: \forall \list<real> b;
      \result == WH_STEP_COMPLETE && \old(FEASIBLE(it->x, it->s)) ==> FEASIBLE(it->x, it->s);
    ensures next_t: \result == WH_STEP_COMPLETE
      ==> it->t == \old(NextT(it->t, Theta(it->t, it->kappa_tilde, it->n)));
    ensures problem: Scale(it) == \old(Scale(it)) && it->kappa_tilde == \old(it->kappa_tilde);
    ensures places: (it->x == \old(it->x) && it->s == \old(it->s)
                     && it->xp == \old(it->xp) && it->sp == \old(it->sp))
                    || (it->x == \old(it->xp) && it->s == \old(it->sp)
                        && it->xp == \old(it->x) && it->sp == \old(it->s)); */
wh_step_outcome repaired_turn(wh_iteration_d *it, struct wh_linear_d *linear, double *W,
                              double kappa) {
    wh_step_outcome outcome = wh_iterate_d(it, linear);
    //@ assert setting: Setting(it->c, it->omega, kappa, it->kappa_tilde, it->n);
    //@ assert scale: Scale(it) == \at(Scale(it), Pre);
    if (outcome != WH_STEP_COMPLETE)
        return outcome;
    //@ assert record: it->gap == Gap(it->xp, it->sp, it->omega, it->n);
    //@ assert gap: it->gap <= \at(GapBound(Scale(it), it->t), Pre);
    wh_advance_d(it);
    //@ assert record_kept: it->gap == Gap(it->x, it->s, it->omega, it->n);
    //@ assert path: OnPath(it->next_target, it->c, it->omega, it->t, it->n);
    //@ assert setting_kept: Setting(it->c, it->omega, kappa, it->kappa_tilde, it->n);
    //@ assert scale_kept: Scale(it) == \at(Scale(it), Pre);
    return outcome;
}

/*@ requires ready: Ready(it) && Order(linear) == it->n && it->theta_from_theory;
    requires start: Repairable(it, linear, W, kappa);
    requires count: count >= 1;
    assigns CORRECTOR_RESULTS, PREDICTOR_RESULTS, ALL(x), ALL(s), SOLVER,
            it->x, it->s, it->xp, it->sp, it->t, it->shrink;
    ensures singular: GaveUp(it, \result);
    ensures repaired_1: \result != WH_CORRECTOR_OUTSIDE && \result != WH_PREDICTOR_OUTSIDE;
    ensures repaired_2: \result == WH_STEP_COMPLETE
      ==> Neighbourhood(it->x, it->s, it->next_target, it->c, it->omega, it->t, it->kappa_tilde,
                        it->n);
    ensures repaired_4: \forall real eps;
      \result == WH_STEP_COMPLETE && eps > 0
      && count - 1 >= \old(RepairedCount(Scale(it), eps, it->kappa_tilde, it->n))
      ==> Gap(it->x, it->s, it->omega, it->n) <= eps;
    ensures feasible: \forall \list<real> b;
      \result == WH_STEP_COMPLETE && \old(FEASIBLE(it->x, it->s)) ==> FEASIBLE(it->x, it->s); */
wh_step_outcome repaired_run(wh_iteration_d *it, struct wh_linear_d *linear, double *W,
                             double kappa, int count) {
    double *x = it->x, *s = it->s, *xp = it->xp, *sp = it->sp;
    double previous_t = it->t;
    /*@ loop invariant range: 0 <= k <= count;
        loop invariant ready: Ready(it) && Repairable(it, linear, W, kappa);
        loop invariant problem: Scale(it) == \at(Scale(it), Pre)
          && it->kappa_tilde == \at(it->kappa_tilde, Pre);
        loop invariant decay: Decayed(it->t, it->kappa_tilde, it->n, k);
        loop invariant gap: k > 0
          ==> W == it->next_target && Decayed(previous_t, it->kappa_tilde, it->n, k - 1)
              && Gap(it->x, it->s, it->omega, it->n) <= GapBound(Scale(it), previous_t);
        loop invariant feasible: \forall \list<real> b;
          \at(FEASIBLE(it->x, it->s), Pre) ==> FEASIBLE(it->x, it->s);
        loop invariant places: (it->x == x && it->s == s && it->xp == xp && it->sp == sp)
          || (it->x == xp && it->s == sp && it->xp == x && it->sp == s);
        loop assigns k, W, previous_t, SOLVER, CORRECTOR_RESULTS, it->step, SOLVED(predictor),
          it->next_t, it->next_shrink, ALL(next_target), it->gap, it->t, it->shrink,
          it->x, it->s, it->xp, it->sp, x[0 .. it->n - 1], s[0 .. it->n - 1],
          xp[0 .. it->n - 1], sp[0 .. it->n - 1];
        loop variant count - k; */
    for (int k = 0; k < count; k++) {
        previous_t = it->t;
        wh_step_outcome outcome = repaired_turn(it, linear, W, kappa);
        if (outcome != WH_STEP_COMPLETE)
            return outcome;
        W = it->next_target;
    }
    return WH_STEP_COMPLETE;
}

#define FIXED_CONSTANTS(L)                                                                         \
    it->gamma == \at(it->gamma, L) && it->rho == \at(it->rho, L) && it->H == \at(it->H, L)

/*@ requires ready: Ready(it) && Order(linear) == it->n;
    requires near: Covered(it, W, kappa) && PStarPair(PAIR, kappa, it->n);
    assigns CORRECTOR_RESULTS, PREDICTOR_RESULTS, SOLVER,
            it->x, it->s, it->xp, it->sp, it->t, it->shrink;
    ensures singular: GaveUp(it, \result);
    ensures general_1: \result != WH_CORRECTOR_OUTSIDE && \result != WH_PREDICTOR_OUTSIDE;
    ensures ready: \result == WH_STEP_COMPLETE ==> Ready(it);
    ensures general_2: \result == WH_STEP_COMPLETE ==> Covered(it, it->next_target, kappa);
    ensures general_3: \result == WH_STEP_COMPLETE
      ==> Gap(it->x, it->s, it->omega, it->n) <= GapBound(GENERAL_SCALE, it->t);
    ensures feasible: \forall \list<real> b;
      \result == WH_STEP_COMPLETE && \old(FEASIBLE(it->x, it->s)) ==> FEASIBLE(it->x, it->s);
    ensures next_t: \result == WH_STEP_COMPLETE
      ==> it->t == NextT(\old(it->t), it->theta) && it->theta < 1
          && (it->theta_from_theory ==> it->theta >= GeneralTheta(it->H, it->rho));
    ensures problem: FIXED_CONSTANTS(Pre);
    ensures places: (it->x == \old(it->x) && it->s == \old(it->s)
                     && it->xp == \old(it->xp) && it->sp == \old(it->sp))
                    || (it->x == \old(it->xp) && it->s == \old(it->sp)
                        && it->xp == \old(it->x) && it->sp == \old(it->s)); */
wh_step_outcome general_turn(wh_iteration_d *it, struct wh_linear_d *linear, double *W,
                             double kappa) {
    wh_step_outcome outcome = wh_iterate_d(it, linear);
    if (outcome != WH_STEP_COMPLETE)
        return outcome;
    //@ assert p_star: P_STAR(corrector) && P_STAR(predictor);
    /*@ assert setting:
          GeneralSetting(it->c, it->omega, kappa, it->gamma, it->rho, it->H, it->q, it->n); */
    //@ assert near: NEAR(it->xp, it->sp, it->next_target, it->next_t);
    //@ assert record: it->gap == Gap(it->xp, it->sp, it->omega, it->n);
    //@ assert gap: it->gap <= GapBound(GENERAL_SCALE, it->next_t);
    wh_advance_d(it);
    //@ assert record_kept: it->gap == Gap(it->x, it->s, it->omega, it->n);
    //@ assert path: OnPath(it->next_target, it->c, it->omega, it->t, it->n);
    /*@ assert setting_kept:
          GeneralSetting(it->c, it->omega, kappa, it->gamma, it->rho, it->H, it->q, it->n); */
    //@ assert near_kept: NEAR(it->x, it->s, it->next_target, it->t);
    return outcome;
}

/* theta is any constant up to the limit, or the limit, or adaptive. The count is for the last two. */
/*@ requires ready: Ready(it) && Order(linear) == it->n && it->H > 0 && it->rho >= 0;
    requires start: Covered(it, W, kappa) && PStarPair(PAIR, kappa, it->n);
    requires count: count >= 1;
    assigns CORRECTOR_RESULTS, PREDICTOR_RESULTS, ALL(x), ALL(s), SOLVER,
            it->x, it->s, it->xp, it->sp, it->t, it->shrink;
    ensures singular: GaveUp(it, \result);
    ensures general_1: \result != WH_CORRECTOR_OUTSIDE && \result != WH_PREDICTOR_OUTSIDE;
    ensures general_2: \result == WH_STEP_COMPLETE ==> NEAR(it->x, it->s, it->next_target, it->t);
    ensures general_3: \result == WH_STEP_COMPLETE
      ==> Gap(it->x, it->s, it->omega, it->n) <= GapBound(GENERAL_SCALE, it->t);
    ensures general_4: \forall real eps;
      \result == WH_STEP_COMPLETE && it->theta_from_theory && eps > 0
      && count >= GeneralCount(GENERAL_SCALE, eps, it->H, it->rho)
      ==> Gap(it->x, it->s, it->omega, it->n) <= eps;
    ensures problem: FIXED_CONSTANTS(Pre);
    ensures feasible: \forall \list<real> b;
      \result == WH_STEP_COMPLETE && \old(FEASIBLE(it->x, it->s)) ==> FEASIBLE(it->x, it->s); */
wh_step_outcome general_run(wh_iteration_d *it, struct wh_linear_d *linear, double *W, double kappa,
                            int count) {
    double *x = it->x, *s = it->s, *xp = it->xp, *sp = it->sp;
    /*@ loop invariant range: 0 <= k <= count;
        loop invariant ready: Ready(it) && Covered(it, W, kappa);
        loop invariant problem: FIXED_CONSTANTS(Pre);
        loop invariant fallen: it->theta_from_theory ==> Fallen(it->t, it->H, it->rho, k);
        loop invariant gap: k > 0
          ==> W == it->next_target
              && Gap(it->x, it->s, it->omega, it->n) <= GapBound(GENERAL_SCALE, it->t);
        loop invariant feasible: \forall \list<real> b;
          \at(FEASIBLE(it->x, it->s), Pre) ==> FEASIBLE(it->x, it->s);
        loop invariant places: (it->x == x && it->s == s && it->xp == xp && it->sp == sp)
          || (it->x == xp && it->s == sp && it->xp == x && it->sp == s);
        loop assigns k, W, SOLVER, CORRECTOR_RESULTS, it->step, SOLVED(predictor),
          it->next_t, it->next_shrink, ALL(next_target), it->gap, it->t, it->shrink,
          it->x, it->s, it->xp, it->sp, x[0 .. it->n - 1], s[0 .. it->n - 1],
          xp[0 .. it->n - 1], sp[0 .. it->n - 1];
        loop variant count - k; */
    for (int k = 0; k < count; k++) {
        wh_step_outcome outcome = general_turn(it, linear, W, kappa);
        if (outcome != WH_STEP_COMPLETE)
            return outcome;
        W = it->next_target;
    }
    return WH_STEP_COMPLETE;
}

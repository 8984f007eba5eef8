/* Generic, for `d` and `mp`: lines 4 to 8 of Algorithm 1. x, s and t are left as they were, so a
 * failed iteration loses nothing. */
/*@ requires ready: Ready(it) && Order(linear) == it->n;
    assigns CORRECTOR_RESULTS, PREDICTOR_RESULTS, SOLVER;
    ensures problem: KeepsProblem{Pre, Post}(it);
    ensures given_theta: !it->theta_from_theory ==> it->theta == \old(it->theta);
    ensures outcome: WH_CORRECTOR_SINGULAR <= \result <= WH_STEP_COMPLETE;
    ensures singular: GaveUp(it, \result);
    ensures record: Reached(it, linear, \result);

    ensures feasible: \forall \list<real> b;
      \result == WH_STEP_COMPLETE && \old(FEASIBLE(it->x, it->s))
      ==> FEASIBLE(it->xc, it->sc) && FEASIBLE(it->xp, it->sp);

    ensures eq_3_9: \result >= WH_CORRECTOR_OUTSIDE
      ==> Equation_3_9(it->xc, it->sc, it->corrector.dx, it->corrector.ds, it->x, it->s,
                       it->target, it->q, it->n);

    ensures eq_3_27: \result >= WH_PREDICTOR_OUTSIDE && !WH_AIMS_AT_OMEGA(it->variant)
      ==> Equation_3_27(it->xp, it->sp, it->predictor.dx, it->predictor.ds, it->xc, it->sc,
                        it->target, it->step, it->n);

    ensures repaired_product: \result >= WH_PREDICTOR_OUTSIDE && WH_AIMS_AT_OMEGA(it->variant)
      ==> RepairedProduct(it->xp, it->sp, it->predictor.dx, it->predictor.ds, it->xc, it->sc,
                          it->omega, it->step, it->n);

    ensures repaired_1: \forall double *W, real kappa;
      \old(Repairable(it, linear, W, kappa))
      ==> \result != WH_CORRECTOR_OUTSIDE && \result != WH_PREDICTOR_OUTSIDE;

    ensures repaired_2: \forall double *W, real kappa;
      \old(Repairable(it, linear, W, kappa)) && \result == WH_STEP_COMPLETE
      ==> Neighbourhood(it->xp, it->sp, it->next_target, it->c, it->omega, it->next_t,
                        it->kappa_tilde, it->n);

    ensures repaired_3: \forall double *W, real kappa;
      \old(Repairable(it, linear, W, kappa)) && \result == WH_STEP_COMPLETE
      ==> it->gap <= GapBound(Scale(it), it->t);

    ensures p_star: \forall real kappa; PStarPair(PAIR, kappa, it->n)
      ==> (\result >= WH_CORRECTOR_OUTSIDE ==> P_STAR(corrector))
          && (\result >= WH_PREDICTOR_OUTSIDE ==> P_STAR(predictor));

    ensures general_corrector: \forall double *W, real kappa;
      \old(Covered(it, W, kappa)) && \result >= WH_CORRECTOR_OUTSIDE && P_STAR(corrector)
      ==> \result != WH_CORRECTOR_OUTSIDE
          && Centred(it->xc, it->sc, it->target, it->c, it->omega, it->t, it->gamma, it->H, it->n);

    ensures general_predictor: \forall double *W, real kappa;
      \old(Covered(it, W, kappa)) && \result >= WH_PREDICTOR_OUTSIDE && P_STAR(corrector)
      && P_STAR(predictor)
      ==> \result == WH_STEP_COMPLETE && NEAR(it->xp, it->sp, it->next_target, it->next_t)
          && it->gap <= GapBound(GENERAL_SCALE, it->next_t)
          && (it->theta_from_theory ==> it->theta >= GeneralTheta(it->H, it->rho)); */
wh_step_outcome WH(iterate)(WH_T(iteration) *it, struct WH_T(linear) *linear);

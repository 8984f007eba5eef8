/*@ requires layout: Layout(it) && Order(linear) == it->n;
    requires domain: Interior(it->x, it->s, it->n);
    assigns ALL(corrector.u), it->corrector.backward_error, it->corrector.condition, SOLVER;
    ensures problem: KeepsProblem{Pre, Post}(it);
    ensures aim: KeepsAim{Pre, Post}(it);
    ensures failure: \result == 0 ==> wh_unsolved == it->corrector.rhs;
    ensures rhs: Same{Pre, Post}(it->corrector.rhs, it->corrector.rhs, it->n);
    ensures solved: \result != 0
      ==> SolvesReduced(PAIR, it->corrector.u, it->x, it->s, it->corrector.rhs, it->n); */
static int WH(solve_corrector)(WH_T(iteration) *it, struct WH_T(linear) *linear) {
    return WH(newton_solve)(linear, it->corrector.u, &it->corrector.backward_error,
                            &it->corrector.condition, it->x, it->s, it->corrector.rhs);
}

/*@ requires layout: Layout(it) && Order(linear) == it->n;
    requires domain: Interior(it->xc, it->sc, it->n);
    assigns ALL(predictor.u), it->predictor.backward_error, it->predictor.condition, SOLVER;
    ensures problem: KeepsProblem{Pre, Post}(it);
    ensures aim: KeepsAim{Pre, Post}(it);
    ensures corrector: KeepsCorrector{Pre, Post}(it);
    ensures step: it->step == \old(it->step);
    ensures failure: \result == 0 ==> wh_unsolved == it->predictor.rhs;
    ensures rhs: Same{Pre, Post}(it->predictor.rhs, it->predictor.rhs, it->n);
    ensures solved: \result != 0
      ==> SolvesReduced(PAIR, it->predictor.u, it->xc, it->sc, it->predictor.rhs, it->n); */
static int WH(solve_predictor)(WH_T(iteration) *it, struct WH_T(linear) *linear) {
    return WH(newton_solve)(linear, it->predictor.u, &it->predictor.backward_error,
                            &it->predictor.condition, it->xc, it->sc, it->predictor.rhs);
}

/* Lines 4 and 5. Returns 0 if the system is singular. */
/*@ requires ready: Ready(it) && Order(linear) == it->n;
    assigns CORRECTOR_RESULTS, SOLVER;
    ensures problem: KeepsProblem{Pre, Post}(it);
    ensures given_theta: !it->theta_from_theory ==> it->theta == \old(it->theta);
    ensures failure: \result == 0 ==> wh_unsolved == it->corrector.rhs;
    ensures taken: \result != 0 ==> CorrectorTaken(it, linear); */
static int WH(correct)(WH_T(iteration) *it, struct WH_T(linear) *linear) {
    WH(begin_corrector)(it);
    if (!WH(solve_corrector)(it, linear))
        return 0;
    WH(finish_corrector)(it);
    //@ assert aimed: Aimed(it);
    //@ assert rhs: IsCorrectorRhs(it->corrector.rhs, it->x, it->s, it->target, it->q, it->n);
    //@ assert solved: SolvesReduced(PAIR, it->corrector.u, it->x, it->s, it->corrector.rhs, it->n);
    return 1;
}

/* Lines 6 to 8. Returns 0 if the system is singular. */
/*@ requires layout: Layout(it) && Order(linear) == it->n;
    requires domain: Interior(it->xc, it->sc, it->n) && FRACTIONS(it) && CanAdapt(it);
    assigns PREDICTOR_RESULTS, SOLVER;
    ensures problem: KeepsProblem{Pre, Post}(it);
    ensures target: KeepsTarget{Pre, Post}(it);
    ensures theta: 0 < it->theta < 1 && (!it->theta_adaptive ==> it->theta == \old(it->theta));
    ensures corrector: KeepsCorrector{Pre, Post}(it);
    ensures failure: \result == 0 ==> wh_unsolved == it->predictor.rhs;
    ensures taken: \result != 0 ==> PredictorTaken(it, linear); */
static int WH(predict)(WH_T(iteration) *it, struct WH_T(linear) *linear) {
    WH(begin_predictor)(it);
    if (!WH(solve_predictor)(it, linear))
        return 0;
    WH(finish_predictor)(it);
    //@ assert rhs: IsPredictorRhs(it);
    /*@ assert solved:
          SolvesReduced(PAIR, it->predictor.u, it->xc, it->sc, it->predictor.rhs, it->n); */
    return 1;
}

/* The iteration. WH(iterate) draws the paper's conclusions from what this contract records. */
/*@ requires ready: Ready(it) && Order(linear) == it->n;
    assigns CORRECTOR_RESULTS, PREDICTOR_RESULTS, SOLVER;
    ensures problem: KeepsProblem{Pre, Post}(it);
    ensures given_theta: !it->theta_from_theory ==> it->theta == \old(it->theta);
    ensures outcome: WH_CORRECTOR_SINGULAR <= \result <= WH_STEP_COMPLETE;
    ensures singular: GaveUp(it, \result);
    ensures record: Reached(it, linear, \result); */
static wh_step_outcome WH(take_steps)(WH_T(iteration) *it, struct WH_T(linear) *linear) {
    if (!WH(correct)(it, linear))
        return WH_CORRECTOR_SINGULAR;
    if (!WH(is_interior)(it->xc, it->sc, it->n))
        return WH_CORRECTOR_OUTSIDE;
    int solved = WH(predict)(it, linear);
    //@ assert corrector: CorrectorTaken(it, linear);
    //@ assert interior: Interior(it->xc, it->sc, it->n);
    if (!solved)
        return WH_PREDICTOR_SINGULAR;
    return WH(is_interior)(it->xp, it->sp, it->n) ? WH_STEP_COMPLETE : WH_PREDICTOR_OUTSIDE;
}

wh_step_outcome WH(iterate)(WH_T(iteration) *it, struct WH_T(linear) *linear) {
    wh_step_outcome outcome = WH(take_steps)(it, linear);
    //@ assert interior: Interior(it->x, it->s, it->n);
    /*@ assert feasible: \forall \list<real> b;
          \at(FEASIBLE(it->x, it->s), Pre) ==> FEASIBLE(it->x, it->s); */
    /*@ assert repairable: \forall double *W, real kappa;
          \at(Repairable(it, linear, W, kappa), Pre) && outcome != WH_CORRECTOR_SINGULAR
          ==> Repairable(it, linear, it->target, kappa); */
    /*@ assert p_star: \forall real kappa;
          Repairable(it, linear, it->target, kappa) && outcome >= WH_PREDICTOR_OUTSIDE
          ==> PStar(it->corrector.dx, it->corrector.ds, kappa, it->n)
              && PStar(it->predictor.dx, it->predictor.ds, kappa, it->n); */
    /*@ assert corrected: \forall real kappa;
          Repairable(it, linear, it->target, kappa) && outcome >= WH_CORRECTOR_OUTSIDE
          ==> Interior(it->xc, it->sc, it->n); */
    /*@ assert predicted: \forall real kappa;
          Repairable(it, linear, it->target, kappa) && outcome >= WH_PREDICTOR_OUTSIDE
          ==> Neighbourhood(it->xp, it->sp, it->next_target, it->c, it->omega, it->next_t,
                            it->kappa_tilde, it->n); */
    /*@ assert covered: \forall double *W, real kappa;
          \at(Covered(it, W, kappa), Pre) && outcome != WH_CORRECTOR_SINGULAR
          ==> Covered(it, it->target, kappa); */
    /*@ assert general_corrector: \forall real kappa;
          Covered(it, it->target, kappa) && outcome >= WH_CORRECTOR_OUTSIDE && P_STAR(corrector)
          ==> GeneralCorrector(it->xc, it->sc, it->corrector.dx, it->corrector.ds, it->x, it->s,
                               it->target, it->c, it->omega, it->t, kappa, it->gamma, it->rho,
                               it->H, it->q, it->n); */
    /*@ assert general_predictor: \forall real kappa;
          Covered(it, it->target, kappa) && outcome >= WH_PREDICTOR_OUTSIDE && P_STAR(corrector)
          && P_STAR(predictor)
          ==> GeneralPredictor(it->xp, it->sp, it->next_target, it->predictor.dx, it->predictor.ds,
                               it->xc, it->sc, it->target, it->c, it->omega, it->t, it->next_t,
                               it->theta, kappa, it->gamma, it->rho, it->H, it->q, it->n); */
    return outcome;
}

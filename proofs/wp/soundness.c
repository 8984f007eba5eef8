/* In real arithmetic, the judge reports no proved claim as violated. Each function here calls the
 * shipped one that decides some claims. The assertions name the hypotheses of the lemmas. */
#include "judge.c"
// clang-format off

#define CORRECTOR it->xc, it->sc, it->corrector.dx, it->corrector.ds, it->x, it->s, it->target
#define PAPER_STEPS                                                                                \
    PaperIteration(it->xp, it->sp, Wp, it->predictor.dx, it->predictor.ds, CORRECTOR, it->t,       \
                   it->theta, kappa, it->kappa_tilde, it->n)
#define SPARED(first, last)                                                                        \
    (\forall integer part; first <= part <= last ==> wh_verdicts[part] != WHLCP_VIOLATED)

/*@
  // The three hypotheses on the problem, and the constants of the run, mean what they say.
  predicate Premises{L}(wh_judging_d *judging, wh_iteration_d *it, real kappa) =
    Judging(judging) && judging->it == it && (PAPER ==> BALANCED) && (BALANCED ==> KAPPA)
    && (KAPPA ==> kappa >= 0 && P_STAR(corrector) && (PREDICTED ==> P_STAR(predictor)))
    && (KAPPA && it->variant == WH_GENERAL
        ==> GeneralSetting(it->c, it->omega, kappa, it->gamma, it->rho, it->H, it->q, it->n)
            && M(GENERAL_SCALE) == GENERAL_SCALE)
    && (BALANCED
        ==> Weights(it->c, it->omega, it->n) && M(RATIO_R) == Ratio(it->c, it->omega, it->n)
            && it->kappa_tilde == KappaTilde(kappa, Ratio(it->c, it->omega, it->n))
            && (judging->zero_weights == 0 <==> Min(it->omega, it->n) > 0)
            && M(REPAIRED_SCALE) == Scale(it)
            && M(PAPER_SCALE) == PaperScale(KT, Max(it->c, it->n), Distance(it->c, it->omega, it->n)))
    && (it->theta_from_theory != 0 ==> M(THETA_USED) == it->theta)
    && (THEORY_TAU ==> M(TAU_USED) == Tau(KT));

  // The record is as `iterate` leaves it, and Wp is the target of (3.22).
  predicate Taken{L}(wh_judging_d *judging, wh_iteration_d *it, struct wh_linear_d *linear,
                     double *Wp) =
    CanAdapt(it) && it->shrink > 0 && Interior(it->x, it->s, it->n) && CorrectorTaken(it, linear)
    && (PREDICTED ==> PredictorTaken(it, linear))
    && (PREDICTED && PAPER_PREDICTOR ==> Shrunk(Wp, it->target, it->step, it->n));

  // The numbers are as measure.inc leaves them.
  predicate Measured{L}(wh_judging_d *judging, wh_iteration_d *it, double *Wp) =
    CORRECTOR_MEASURED(judging->number, it)
    && (PREDICTED ==> PREDICTOR_MEASURED(judging->number, it))
    && (PREDICTED && PAPER_PREDICTOR ==> PAPER_PREDICTOR_MEASURED(judging->number, it, Wp));
*/

#define EXACT Premises(judging, it, kappa) && Taken(judging, it, linear, Wp) && Measured(judging, it, Wp)
#define PARAMETERS wh_judging_d *judging, wh_iteration_d *it, struct wh_linear_d *linear, double *Wp, double kappa
#define ARGUMENTS judging, it, linear, Wp, kappa

/*@ requires exact: EXACT;
    assigns \nothing;
    ensures corrector: BALANCED ==> CorrectorStep(CORRECTOR, kappa, it->kappa_tilde, it->q, it->n);
    ensures predictor: BALANCED && FIFTH && PAPER_PREDICTOR && PREDICTED ==> PAPER_STEPS; */
void recall_steps(PARAMETERS) {
    //@ assert balanced: BALANCED ==> Balanced(it->target, kappa, it->kappa_tilde, it->n);
}

/* Under `printed`, the next target is that of (3.22). */
/*@ requires exact: EXACT;
    assigns \nothing;
    ensures line_8: it->variant == WH_PRINTED && PREDICTED
      ==> Delta(it->xp, it->sp, it->next_target, it->q, it->n) == Delta(it->xp, it->sp, Wp, it->q, it->n);
*/
void recall_line_8(PARAMETERS) {
    /*@ assert line_8: it->variant == WH_PRINTED && PREDICTED
          ==> Line8(it->next_target, Wp, it->target, it->c, it->shrink, it->step, it->n); */
}

/*@ requires exact: EXACT;
    assigns wh_verdicts[WH_3_1_MAX .. WH_3_8_QUADRATIC];
    ensures lemmas_3_1_to_3_3: SPARED(WH_3_1_MAX, WH_3_3_NORM);
    ensures lemmas_3_4_to_3_8: SPARED(WH_3_4_FEASIBLE, WH_3_8_QUADRATIC); */
void sound_on_corrector(PARAMETERS) {
    recall_steps(ARGUMENTS);
    wh_decide_products_d(judging);
    wh_decide_corrector_d(judging);
}

/* Lemma 3.11 for the next target is false under `tables`. */
/*@ requires exact: EXACT;
    assigns wh_verdicts[WH_3_9_NORM .. WH_3_11_DEFECT];
    ensures lemmas_3_9_and_3_10: SPARED(WH_3_9_NORM, WH_3_10_FEASIBLE);
    ensures lemma_3_11: SPARED(WH_3_11_PAPER_TARGET, WH_3_11_DEFECT);
    ensures next_target: it->variant == WH_PRINTED ==> !IS(WH_3_11_NEXT_TARGET, VIOLATED); */
void sound_on_predictor(PARAMETERS) {
    recall_steps(ARGUMENTS);
    recall_line_8(ARGUMENTS);
    wh_decide_predictor_products_d(judging);
    wh_decide_predictor_d(judging);
}

/* Lemma 3.12 is false under `tables`, and Lemma 3.13 under `printed`. */
/*@ requires exact: EXACT;
    assigns wh_verdicts[WH_3_12_DELTA .. WH_REPAIRED_GAP];
    ensures lemma_3_12: it->variant == WH_PRINTED ==> !IS(WH_3_12_DELTA, VIOLATED);
    ensures lemma_3_13: it->variant == WH_TABLES ==> !IS(WH_3_13_GAP, VIOLATED);
    ensures repaired: SPARED(WH_REPAIRED_CORRECTOR, WH_REPAIRED_GAP); */
void sound_on_path(PARAMETERS) {
    recall_steps(ARGUMENTS);
    recall_line_8(ARGUMENTS);
    //@ assert setting: GIVEN_REPAIRED ==> Setting(it->c, it->omega, kappa, it->kappa_tilde, it->n);
    /*@ assert predictor: GIVEN_REPAIRED && PREDICTED
          ==> RepairedStep(it->xp, it->sp, it->predictor.dx, it->predictor.ds, it->xc, it->sc,
                           it->omega, it->theta, kappa, it->n); */
    wh_decide_path_d(judging);
}

/*@ requires exact: EXACT;
    assigns wh_verdicts[WH_GENERAL_CORRECTOR .. WH_GENERAL_GAP];
    ensures general: SPARED(WH_GENERAL_CORRECTOR, WH_GENERAL_GAP); */
void sound_on_general(PARAMETERS) {
    //@ assert near: GIVEN_GENERAL ==> NEAR(it->x, it->s, it->target, it->t);
    //@ assert corrector: GIVEN_GENERAL ==> FullStep(CORRECTOR, kappa, it->q, it->n);
    /*@ assert predictor: GIVEN_GENERAL && PREDICTED
          ==> GeneralStep(it->xp, it->sp, it->predictor.dx, it->predictor.ds, it->xc, it->sc,
                          it->target, it->omega, it->t, it->theta, kappa, it->gamma, it->rho, it->H,
                          it->n); */
    /*@ assert centred: GIVEN_GENERAL
          ==> Centred(it->xc, it->sc, it->target, it->c, it->omega, it->t, it->gamma, it->H, it->n); */
    //@ assert next: GIVEN_GENERAL && PREDICTED ==> NEAR(it->xp, it->sp, it->next_target, it->next_t);
    wh_decide_general_d(judging);
}

/*@ requires exact: EXACT && rounding >= 0;
    assigns wh_verdicts[WH_THETA_FOR_3_10 .. WH_TAU_FOR_3_12];
    ensures parameters: SPARED(WH_THETA_FOR_3_10, WH_TAU_FOR_3_12); */
void sound_on_parameters(PARAMETERS, double rounding) {
    wh_decide_theta_d(judging, rounding);
    wh_decide_tau_d(judging, rounding);
}

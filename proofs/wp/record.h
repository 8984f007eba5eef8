/* Predicates on the record of an iteration. src/step/iteration.h includes this after the type. */

#define VECTOR(name) CELLS(it->name, it->n)
#define DIRECTION(name) VECTOR(name.rhs), VECTOR(name.u), VECTOR(name.dx), VECTOR(name.ds)
#define STATIONARY                                                                                 \
    VECTOR(c), VECTOR(omega), VECTOR(target), DIRECTION(corrector), VECTOR(xc), VECTOR(sc),        \
        DIRECTION(predictor), VECTOR(next_target)
#define FRACTIONS(it) (0 < it->theta < 1 && 0 < it->t <= 1 && it->shrink > 0)
#define REACH                                                                                      \
    Reach(it->predictor.dx, it->predictor.ds, it->xc, it->sc, it->target, it->gamma, it->H, it->t, \
          it->n)
#define KEPT(name) Same{A, B}(\at(it->name, A), \at(it->name, A), \at(it->n, A))
#define FIXED(name) (\at(it->name, A) == \at(it->name, B))
#define CONSTANTS FIXED(kappa_tilde) && FIXED(gamma) && FIXED(rho) && FIXED(H)

/*@
  // x, s, xp and sp change places, so the demand on each of them is stated once.
  predicate Swappable{L}(wh_iteration_d *it, double *v) =
    \valid(CELLS(v, it->n)) && \separated(CELLS(v, it->n), it)
    && \separated(CELLS(v, it->n), \union(STATIONARY));

  // Every vector has n entries, and no two overlap.
  predicate Layout{L}(wh_iteration_d *it) =
    \valid(it) && it->n >= 1 && \valid(\union(STATIONARY)) && \separated(it, STATIONARY)
    && Swappable(it, it->x) && Swappable(it, it->s) && Swappable(it, it->xp)
    && Swappable(it, it->sp) && \separated(VECTOR(x), VECTOR(s), VECTOR(xp), VECTOR(sp));

  predicate CanAdapt{L}(wh_iteration_d *it) =
    it->theta_adaptive
    ==> it->variant == WH_GENERAL && it->theta_from_theory && it->gamma > 0 && it->H > 0;

  // An iteration can start, and will meet no zero divisor and no negative radicand.
  predicate Ready{L}(wh_iteration_d *it) =
    Layout(it) && it->q >= 1 && Positive(it->c, it->n) && NonNegative(it->omega, it->n)
    && Interior(it->x, it->s, it->n) && 0 < it->t <= 1 && it->shrink > 0
    && CanAdapt(it) && (!it->theta_from_theory ==> 0 < it->theta < 1)
    && (it->theta_from_theory
        ==> (it->variant == WH_GENERAL ? it->H > 0 && it->rho >= 0 : it->kappa_tilde >= 0));

  logic real TheoryTheta{L}(wh_iteration_d *it) =
    it->variant == WH_GENERAL ? GeneralTheta(it->H, it->rho) : Theta(it->t, it->kappa_tilde, it->n);

  predicate IsTarget{L}(double *W, wh_iteration_d *it, real t, real shrink) =
    it->variant == WH_PRINTED ? Multiple(W, it->c, shrink, it->n)
                              : OnPath(W, it->c, it->omega, t, it->n);

  predicate Aimed{L}(wh_iteration_d *it) =
    (it->theta_from_theory && !it->theta_adaptive ==> it->theta == TheoryTheta(it))
    && 0 < it->theta < 1 && IsTarget(it->target, it, it->t, it->shrink)
    && Positive(it->target, it->n);

  logic real Step{L}(wh_iteration_d *it) =
    WH_AIMS_AT_OMEGA(it->variant) ? (real)it->theta : it->theta * it->t;

  predicate NextAimed{L}(wh_iteration_d *it) =
    it->next_t == NextT(it->t, it->theta) && it->next_shrink == NextT(it->shrink, it->step)
    && 0 < it->next_t <= 1 && it->next_shrink > 0
    && IsTarget(it->next_target, it, it->next_t, it->next_shrink);

  predicate IsPredictorRhs{L}(wh_iteration_d *it) =
    WH_AIMS_AT_OMEGA(it->variant)
    ? IsRepairedRhs(it->predictor.rhs, it->xc, it->sc, it->omega, it->n)
    : IsPaperRhs(it->predictor.rhs, it->xc, it->sc, it->n);

  predicate IsRecovered{L}(wh_direction_d *it, double *x, double *s, integer n) =
    Recovered(it->dx, it->ds, it->u, it->rhs, x, s, n) && Linearised(it->dx, it->ds, x, s, it->rhs, n);

  // These follow from the `assigns` clauses. Stating them spares each caller that argument.
  predicate KeepsProblem{A, B}(wh_iteration_d *it) =
    KEPT(c) && KEPT(omega) && KEPT(x) && KEPT(s) && FIXED(t) && FIXED(shrink) && CONSTANTS;

  predicate KeepsTarget{A, B}(wh_iteration_d *it) = KEPT(target);

  predicate KeepsAim{A, B}(wh_iteration_d *it) = KEPT(target) && FIXED(theta);

  predicate KeepsCorrector{A, B}(wh_iteration_d *it) =
    KEPT(corrector.dx) && KEPT(corrector.ds) && KEPT(xc) && KEPT(sc);

  predicate KeepsPredictor{A, B}(wh_iteration_d *it) =
    KEPT(predictor.dx) && KEPT(predictor.ds) && KEPT(xp) && KEPT(sp) && FIXED(step);

  predicate KeepsNext{A, B}(wh_iteration_d *it) =
    KEPT(c) && KEPT(omega) && KEPT(xp) && KEPT(sp) && KEPT(next_target)
    && CONSTANTS && FIXED(theta) && FIXED(gap);

  predicate KeepsSystem{A, B}(wh_direction_d *it, integer n) =
    Same{A, B}(\at(it->rhs, A), \at(it->rhs, A), n) && Same{A, B}(\at(it->u, A), \at(it->u, A), n);

  predicate KeepsDirection{A, B}(wh_direction_d *it, integer n) =
    Same{A, B}(\at(it->dx, A), \at(it->dx, A), n) && Same{A, B}(\at(it->ds, A), \at(it->ds, A), n);
*/

#define PAIR PairQ(linear), PairR(linear)
#define FEASIBLE(x, s) Feasible(PAIR, b, x, s, it->n)
#define P_STAR(name) PStar(it->name.dx, it->name.ds, kappa, it->n)
#define NEAR(x, s, W, t) Near(x, s, W, it->c, it->omega, t, it->gamma, it->H, it->n)
#define GENERAL_SCALE GeneralScale(it->gamma, it->rho, it->H)
#define ALL(name) it->name[0..it->n - 1]
#define SOLVED(name)                                                                               \
    ALL(name.rhs), ALL(name.u), ALL(name.dx), ALL(name.ds), it->name.backward_error,               \
        it->name.condition
#define CORRECTOR_RESULTS it->theta, ALL(target), SOLVED(corrector), ALL(xc), ALL(sc)
#define PREDICTOR_RESULTS                                                                          \
    it->theta, it->step, SOLVED(predictor), ALL(xp), ALL(sp), it->next_t, it->next_shrink,         \
        ALL(next_target), it->gap

/*@
  // Lines 4 and 5 of Algorithm 1 have been carried out.
  predicate CorrectorTaken{L}(wh_iteration_d *it, struct wh_linear_d *linear) =
    Aimed(it) && Null(PAIR, it->corrector.dx, it->corrector.ds, it->n)
    && CorrectorDirection(it->corrector.dx, it->corrector.ds, it->x, it->s, it->target, it->q, it->n)
    && Moved(it->xc, it->x, it->corrector.dx, 1, it->n)
    && Moved(it->sc, it->s, it->corrector.ds, 1, it->n);

  // So have lines 6 to 8.
  predicate PredictorTaken{L}(wh_iteration_d *it, struct wh_linear_d *linear) =
    it->step == Step(it) && 0 < it->step < 1 && (it->theta_adaptive ==> it->theta == REACH)
    && Null(PAIR, it->predictor.dx, it->predictor.ds, it->n)
    && (WH_AIMS_AT_OMEGA(it->variant)
        ? RepairedDirection(it->predictor.dx, it->predictor.ds, it->xc, it->sc, it->omega, it->n)
        : PaperDirection(it->predictor.dx, it->predictor.ds, it->xc, it->sc, it->n))
    && Moved(it->xp, it->xc, it->predictor.dx, it->step, it->n)
    && Moved(it->sp, it->sc, it->predictor.ds, it->step, it->n)
    && NextAimed(it) && it->gap == Gap(it->xp, it->sp, it->omega, it->n);

  // What each outcome says of the record.
  predicate Reached{L}(wh_iteration_d *it, struct wh_linear_d *linear, integer outcome) =
    (outcome >= WH_CORRECTOR_OUTSIDE
     ==> CorrectorTaken(it, linear)
         && (Interior(it->xc, it->sc, it->n) <==> outcome != WH_CORRECTOR_OUTSIDE))
    && (outcome >= WH_PREDICTOR_OUTSIDE
        ==> PredictorTaken(it, linear)
            && (Interior(it->xp, it->sp, it->n) <==> outcome != WH_PREDICTOR_OUTSIDE));

  // A singular outcome is the failure of that step's solve.
  predicate GaveUp{L}(wh_iteration_d *it, integer outcome) =
    (outcome == WH_CORRECTOR_SINGULAR ==> wh_unsolved == it->corrector.rhs)
    && (outcome == WH_PREDICTOR_SINGULAR ==> wh_unsolved == it->predictor.rhs);

  // The hypotheses of the repaired theorem, where W is any array that holds omega(t).
  predicate Repairable{L}(wh_iteration_d *it, struct wh_linear_d *linear, double *W, real kappa) =
    it->variant == WH_REPAIRED && it->q == 5
    && (it->theta_from_theory || it->theta <= Theta(it->t, it->kappa_tilde, it->n))
    && PStarPair(PAIR, kappa, it->n) && Setting(it->c, it->omega, kappa, it->kappa_tilde, it->n)
    && Neighbourhood(it->x, it->s, W, it->c, it->omega, it->t, it->kappa_tilde, it->n);

  logic real Scale{L}(wh_iteration_d *it) =
    RepairedScale(Max(it->c, it->n), Distance(it->c, it->omega, it->n));

  // Those of the general theorem, but for P*(kappa), which it needs only of the directions.
  predicate Covered{L}(wh_iteration_d *it, double *W, real kappa) =
    it->variant == WH_GENERAL
    && (it->theta_from_theory || it->theta <= GeneralTheta(it->H, it->rho))
    && GeneralSetting(it->c, it->omega, kappa, it->gamma, it->rho, it->H, it->q, it->n)
    && NEAR(it->x, it->s, W, it->t);
*/

/* Generic: one iteration of Algorithm 1, and the record that it leaves. */

/* One Newton direction; see direction.h. */
typedef struct {
    REAL *rhs, *u, *dx, *ds;
    REAL backward_error, condition; /* of the solve that gave u; see step/newton.h */
} WH_T(direction);

/* Every vector has n entries, and no two overlap. */
typedef struct {
    /* Fixed for a run. */
    int n, q;
    wh_variant variant;
    int theta_from_theory; /* if 0, theta is given, and the constants below are not read */
    int theta_adaptive;    /* for WH_GENERAL with theta_from_theory: the predictor enlarges theta */
    REAL *c, *omega;
    REAL kappa_tilde;   /* not read under WH_GENERAL */
    REAL gamma, rho, H; /* of general.h; read only under WH_GENERAL */

    /* The iterate. Under WH_PRINTED the target is shrink * c; otherwise it is (2.1). */
    REAL *x, *s;
    REAL t, shrink;

    /* What the iteration computes, in order. */
    REAL theta;
    REAL *target;
    WH_T(direction) corrector;
    REAL *xc, *sc;
    WH_T(direction) predictor;
    REAL step; /* theta t, or theta if the predictor aims at omega */
    REAL *xp, *sp;
    REAL next_t, next_shrink;
    REAL *next_target;
    REAL gap; /* of (xp, sp) */
} WH_T(iteration);

#ifdef __FRAMAC__
#include "../../proofs/wp/record.h" /* the predicates of the contracts below */
#endif

/* An iteration is these four phases, with a solve for u after the first and after the third. */

/* theta, target and the corrector's right-hand side. */
/*@ requires ready: Ready(it);
    assigns it->theta, ALL(target), ALL(corrector.rhs);
    ensures problem: KeepsProblem{Pre, Post}(it);
    ensures given_theta: !it->theta_from_theory ==> it->theta == \old(it->theta);
    ensures aimed: Aimed(it);
    ensures eq_2_4: IsCorrectorRhs(it->corrector.rhs, it->x, it->s, it->target, it->q, it->n); */
void WH(begin_corrector)(WH_T(iteration) *it);

/* Lines 4 and 5: the corrector's direction, xc and sc. */
/*@ requires layout: Layout(it);
    requires domain: Positive(it->x, it->n);
    assigns ALL(corrector.dx), ALL(corrector.ds), ALL(xc), ALL(sc);
    ensures problem: KeepsProblem{Pre, Post}(it);
    ensures aim: KeepsAim{Pre, Post}(it);
    ensures system: KeepsSystem{Pre, Post}(&it->corrector, it->n);
    ensures direction: IsRecovered(&it->corrector, it->x, it->s, it->n);
    ensures eq_2_16_x: Moved(it->xc, it->x, it->corrector.dx, 1, it->n);
    ensures eq_2_16_s: Moved(it->sc, it->s, it->corrector.ds, 1, it->n); */
void WH(finish_corrector)(WH_T(iteration) *it);

/* The predictor's right-hand side, and its step. */
/*@ requires layout: Layout(it);
    requires domain: FRACTIONS(it);
    assigns it->step, ALL(predictor.rhs);
    ensures problem: KeepsProblem{Pre, Post}(it);
    ensures aim: KeepsAim{Pre, Post}(it);
    ensures corrector: KeepsCorrector{Pre, Post}(it);
    ensures step: it->step == Step(it) && 0 < it->step < 1;
    ensures eq_2_19: IsPredictorRhs(it); */
void WH(begin_predictor)(WH_T(iteration) *it);

/* Lines 6 to 8: the predictor's direction, xp, sp, the next target and the gap. */
/*@ requires layout: Layout(it);
    requires domain: Positive(it->xc, it->n) && FRACTIONS(it) && 0 < it->step < 1 && CanAdapt(it);
    assigns ALL(predictor.dx), ALL(predictor.ds), it->theta, it->step, ALL(xp), ALL(sp), it->next_t,
            it->next_shrink, ALL(next_target), it->gap;
    ensures problem: KeepsProblem{Pre, Post}(it);
    ensures target: KeepsTarget{Pre, Post}(it);
    ensures corrector: KeepsCorrector{Pre, Post}(it);
    ensures fixed: !it->theta_adaptive ==> it->theta == \old(it->theta) && it->step == \old(it->step);
    ensures adapted: it->theta_adaptive
      ==> it->theta == REACH && 0 < it->theta < 1 && it->step == it->theta;
    ensures system: KeepsSystem{Pre, Post}(&it->predictor, it->n);
    ensures direction: IsRecovered(&it->predictor, it->xc, it->sc, it->n);
    ensures eq_2_20_x: Moved(it->xp, it->xc, it->predictor.dx, it->step, it->n);
    ensures eq_2_20_s: Moved(it->sp, it->sc, it->predictor.ds, it->step, it->n);
    ensures line_8: NextAimed(it);
    ensures gap: it->gap == Gap(it->xp, it->sp, it->omega, it->n); */
void WH(finish_predictor)(WH_T(iteration) *it);

/* Lines 9 and 10. The old iterate stays in xp and sp until the next iteration. */
/*@ requires layout: Layout(it);
    assigns it->x, it->s, it->xp, it->sp, it->t, it->shrink;
    ensures layout: Layout(it);
    ensures iterate: it->x == \old(it->xp) && it->s == \old(it->sp);
    ensures spare: it->xp == \old(it->x) && it->sp == \old(it->s);
    ensures path: it->t == \old(it->next_t) && it->shrink == \old(it->next_shrink);
    ensures rest: KeepsNext{Pre, Post}(it); */
void WH(advance)(WH_T(iteration) *it);

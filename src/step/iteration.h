/* Generic: one iteration of Algorithm 1, and the record that it leaves. */

/* One Newton direction; see direction.h. */
typedef struct {
    REAL *rhs, *u, *dx, *ds;
    REAL backward_error, condition; /* of the solve that gave u; see linear/newton.h */
} WH_T(direction);

/* Every vector has n entries, and no two overlap. */
typedef struct {
    /* Fixed for a run. */
    int n, q;
    wh_variant variant;
    int theta_from_theory; /* if 0, theta is given, and kappa_tilde is not read */
    REAL *c, *omega;
    REAL kappa_tilde;

    /* The iterate. Under WH_PRINTED the target is shrink * c; otherwise it is (2.1). */
    REAL *x, *s;
    REAL t, shrink;

    /* What the iteration computes, in order. */
    REAL theta;
    REAL *target;
    WH_T(direction) corrector;
    REAL *xc, *sc;
    WH_T(direction) predictor;
    REAL step; /* theta t, or theta under WH_REPAIRED */
    REAL *xp, *sp;
    REAL next_t, next_shrink;
    REAL *next_target;
    REAL gap; /* of (xp, sp) */
} WH_T(iteration);

/* An iteration is these four phases, with a solve for u after the first and after the third. */

/* theta, target and the corrector's right-hand side. */
void WH(begin_corrector)(WH_T(iteration) *it);
/* Lines 4 and 5: the corrector's direction, xc and sc. */
void WH(finish_corrector)(WH_T(iteration) *it);
/* The predictor's right-hand side, and its step. */
void WH(begin_predictor)(WH_T(iteration) *it);
/* Lines 6 to 8: the predictor's direction, xp, sp, the next target and the gap. */
void WH(finish_predictor)(WH_T(iteration) *it);

/* Lines 9 and 10. The old iterate stays in xp and sp until the next iteration. */
void WH(advance)(WH_T(iteration) *it);

/* What an iteration needs that does not depend on the arithmetic. */
#ifndef WH_STEP_TYPES_H
#define WH_STEP_TYPES_H

/* The readings of Algorithm 1; see theory/algorithm.md and theory/general.md. */
typedef enum { WH_PRINTED, WH_TABLES, WH_REPAIRED, WH_GENERAL } wh_variant;

/* The predictor aims at omega, with step theta. The paper's aims at 0, with step theta t. */
#define WH_AIMS_AT_OMEGA(variant) ((variant) >= WH_REPAIRED)

/* How far an iteration got. */
typedef enum {
    WH_CORRECTOR_SINGULAR,
    WH_CORRECTOR_OUTSIDE, /* (xc, sc) is not positive */
    WH_PREDICTOR_SINGULAR,
    WH_PREDICTOR_OUTSIDE, /* (xp, sp) is not positive */
    WH_STEP_COMPLETE
} wh_step_outcome;

#endif

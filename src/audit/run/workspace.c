#include "audit/run/workspace.h"

/* The vectors share one block, which begins at c. */
enum { VECTOR_COUNT = 18 };
#define DIRECTION(d) &(d).rhs, &(d).u, &(d).dx, &(d).ds
#define VECTORS(it)                                                                                \
    &(it)->c, &(it)->omega, &(it)->x, &(it)->s, &(it)->target, DIRECTION((it)->corrector),         \
        &(it)->xc, &(it)->sc, DIRECTION((it)->predictor), &(it)->xp, &(it)->sp, &(it)->next_target
#define SCALARS(it)                                                                                \
    &(it)->kappa_tilde, &(it)->gamma, &(it)->rho, &(it)->H, &(it)->t, &(it)->shrink, &(it)->theta, \
        &(it)->step, &(it)->next_t, &(it)->next_shrink, &(it)->gap,                                \
        &(it)->corrector.backward_error, &(it)->corrector.condition,                               \
        &(it)->predictor.backward_error, &(it)->predictor.condition

#define WH_GENERIC "audit/run/workspace.inc"
#include "scalar/each.h"

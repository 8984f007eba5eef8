/* The inside of the engine at one precision; the functions are in state_generic.h. */
#ifndef WH_ENGINE_STATE_H
#define WH_ENGINE_STATE_H

#include "core/random.h"
#include "linear/linear.h"
#include "engine/convergence.h"
#include "engine/engine.h"
#include "engine/centring.h"
#include "engine/units.h"

/* What outlasts a change of precision. */
typedef struct {
    const whlcp_problem *problem;
    wh_units units;
    wh_centring centring;
    double *shares;    /* by block: how much of its units a point uses */
    signed char *side; /* the active set that finishing tries, by wh_side */
    wh_goal goal;      /* with its defaults filled in */
    long iterations, factorisations;
    long last_iteration; /* of this run */
    int grace;           /* see wh_convergence */
    double gap;          /* that the observer was last told */
    char method[64];
    bool settled; /* the weighted pairs of the iterate are known to be near their limits */
    bool interrupted;
    bool diverged; /* the last attempt ended far from the equations */
} wh_context;

/* Which of a pair is free to be positive. */
typedef enum { WH_SIDE_S = -1, WH_SIDE_BOTH, WH_SIDE_X } wh_side;

/* How far a point is from the tolerance: each is at most 1 when its part is met. */
typedef struct {
    double equations, products;
} wh_distance;

#define WH_GENERIC "engine/state_generic.h"
#include "scalar/each_working.h"

/* Asks the observer whether to stop. `user` is a wh_context. */
static inline int wh_context_poll(const whlcp_progress *progress, void *user) {
    wh_context *context = user;
    (void)progress;
    return context->interrupted |=
           wh_observer_stops(&context->goal.observer, context->iterations, 0, context->gap);
}

/* Counts an iteration and reports it. */
static inline void wh_context_count(wh_context *context, double gap) {
    context->iterations++;
    context->gap = gap;
    wh_context_poll(NULL, context);
}

static inline bool wh_context_exhausted(const wh_context *context) {
    return context->interrupted || context->iterations >= context->last_iteration;
}

#endif

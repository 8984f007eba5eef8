/* The inside of a wh_engine. */
#ifndef WH_ENGINE_ATTEMPTS_H
#define WH_ENGINE_ATTEMPTS_H

#include "engine/state.h"

struct wh_engine {
    wh_context context;
    wh_state_d *d;   /* kept while `mp` is in use, for the next restart */
    wh_state_mp *mp; /* holds the iterate when not NULL */
    bool has_point, has_guess, has_units;
    size_t next_start;           /* the starts before it have failed */
    bool is_lost;                /* so the iterate is not worth going on from */
    double *best, best_distance; /* the failed attempt that ended nearest; 0 before any */
    double *guess;               /* x, s and y */
};

#define WITH_STATE(engine, name, ...)                                                              \
    ((engine)->mp ? wh_state_##name##_mp((engine)->mp, __VA_ARGS__)                                \
                  : wh_state_##name##_d((engine)->d, __VA_ARGS__))
#define ON_STATE(engine, name)                                                                     \
    ((engine)->mp ? wh_state_##name##_mp((engine)->mp) : wh_state_##name##_d((engine)->d))

static inline int size_of(const wh_engine *engine) {
    return 2 * engine->context.problem->n + engine->context.problem->m;
}

#endif

#include "engine/state.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

/* The precision is raised instead. */
static double wh_closer_residual_mp(wh_state_mp *state, const wh_real_mp *point) {
    (void)state;
    (void)point;
    return 1;
}

static bool wh_choose_float_mp(wh_state_mp *state, bool wanted) {
    (void)state;
    (void)wanted;
    return false;
}

#define WH_ARITHMETIC mp
#include "engine/method.inc"

/* Where the theory puts iterate k, in balls: its t, its target, and the bounds there. */
#ifndef WH_AUDIT_FOREIGN_PATH_H
#define WH_AUDIT_FOREIGN_PATH_H

#include "audit/premises.h"
#include "audit/run/workspace.h"

enum {
    WH_PATH_DISTANCE, /* delta, or sigma */
    WH_PATH_DISTANCE_BOUND,
    WH_PATH_GAP_BOUND,
    WH_PATH_FRACTION, /* of the way to the boundary, from the iterate before */
    WH_PATH_ONE,
    WH_PATH_EPS,
    WH_PATH_R,
    WH_PATH_SCALE,
    WH_PATH_PREVIOUS_T,
    WH_PATH_TERM,
    WH_PATH_OTHER_TERM,
    WH_PATH_NUMBERS
};

typedef struct {
    const wh_premises *premises;
    wh_iteration_ball it; /* x, s, t, target and gap are of the latest iterate */
    wh_real_ball *number;
    long iteration;
    wh_reason theta; /* whether every theta so far was small enough for the theorem */
} wh_path;

/* Begins at the start, whose products may be off by `relative_error`. False when out of memory. Clear
 * it either way; {0} may be cleared. */
bool wh_path_init(wh_path *path, const wh_premises *premises, long bits, double relative_error);
void wh_path_clear(wh_path *path);

/* Goes on to a later iterate, whose x and then s are in `point`, and fills in the numbers. */
void wh_path_move(wh_path *path, long iteration, mpfr_srcptr point, mpfr_srcptr radius);

#endif

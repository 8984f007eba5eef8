/* The search for a strictly feasible point, or for a proof that there is none. */
#ifndef WH_START_INTERIOR_H
#define WH_START_INTERIOR_H

#include "core/run.h"
#include "problem/problem.h"
#include "scalar/vector.h"

typedef struct {
    const whlcp_problem *problem, *regular; /* the user's, and that without dependent equations */
    long bits;                              /* to which the point must be feasible */
    mpq_srcptr eps;
    wh_observer observer;
    /* The results. The point is x and s, with more bits than `bits`. */
    mpfr_ptr point;
    mpq_ptr level;
    bool is_centred; /* each x s is at the level */
} wh_interior_search;

/* Fails with WHLCP_ERROR_INPUT, and says what is known, if it finds none. */
whlcp_code wh_find_interior(wh_interior_search *search, whlcp_error *error);

/* restore.c: moves a positive point onto the equations, to `bits`, by Newton steps that keep xs to first
 * order. It gives up, and may spoil the point, if an entry would have to change by a sixteenth. */
whlcp_code wh_restore_feasibility(mpfr_ptr point, const whlcp_problem *problem, long bits,
                                  bool *restored, whlcp_error *error);

#endif

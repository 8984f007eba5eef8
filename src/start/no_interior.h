/* The error for a problem that has no interior point. */
#ifndef WH_START_NO_INTERIOR_H
#define WH_START_NO_INTERIOR_H

#include "problem/problem.h"

/* z is a checked Farkas vector of the problem, or of the problem with positive weights. */
whlcp_code wh_fail_no_interior(const whlcp_problem *problem, mpq_srcptr z, whlcp_error *error);

#endif

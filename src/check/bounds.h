#ifndef WH_CHECK_BOUNDS_H
#define WH_CHECK_BOUNDS_H

#include "check/check.h"
#include "problem/bounds.h"

/* Checks a solution, an enclosure or a Farkas vector against a problem that has bounds. The kinds that are about
 * the matrices alone need no such test. */
bool wh_check_with_bounds(wh_check *check);

#endif

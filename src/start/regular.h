/* Dependent equations, as many linear programs have, make every Newton system singular. */
#ifndef WH_START_REGULAR_H
#define WH_START_REGULAR_H

#include "problem/problem.h"

/* Where k columns of C depend on the others, and k equations too, makes a problem in which each such
 * equation has given way to y_j = 0 for such a column. It has the same feasible x and s, but no w and
 * no start. Leaves `regular` NULL where C has full rank. Refuses equations that contradict each other,
 * and counts that differ. */
whlcp_code wh_make_regular(whlcp_problem **regular, int *dependent, const whlcp_problem *problem,
                           whlcp_error *error);

/* Fails if more equations are dependent than wh_make_regular can leave out. That takes a factorisation
 * of them all, so it is for explaining a failure. */
whlcp_code wh_refuse_dependent_rows(const whlcp_problem *problem, whlcp_error *error);

#endif

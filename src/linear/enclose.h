/* Verified solutions of the reduced Newton system of newton.h. Free variables add their columns to the
 * matrix, and their part of the solution is not given. */
#ifndef WH_LINEAR_ENCLOSE_H
#define WH_LINEAR_ENCLOSE_H

#include "core/error.h"
#include "scalar/ball.h"
#include "whlcp/problem.h"

typedef struct wh_enclosure wh_enclosure;

/* Borrows the problem. */
whlcp_code wh_enclosure_new(wh_enclosure **enclosure, const whlcp_problem *problem,
                            whlcp_error *error);
void wh_enclosure_free(wh_enclosure *enclosure);

/* Works at the precision u[0].bits, which may change between calls. Returns 1 when it has proved,
 * for the exact Q and R and every point of the balls x, s and rhs, that Q diag(x) - R diag(s) is
 * nonsingular and that u contains the solution of (Q diag(x) - R diag(s)) u = -R (rhs / x).
 * Otherwise it returns 0, and more bits may help. */
int wh_newton_enclose(wh_enclosure *enclosure, wh_real_ball *u, const wh_real_ball *x,
                      const wh_real_ball *s, const wh_real_ball *rhs);

/* The same for Q dx + R ds + C dy = r, for every point of the n + m balls r. NULL stands for 0. */
int wh_newton_enclose_with(wh_enclosure *enclosure, wh_real_ball *u, const wh_real_ball *x,
                           const wh_real_ball *s, const wh_real_ball *rhs, const wh_real_ball *r);

/* After a return of 0: WHLCP_OK if the proof failed, and otherwise the lack of memory. */
whlcp_code wh_enclosure_failure(const wh_enclosure *enclosure, whlcp_error *error);

#endif

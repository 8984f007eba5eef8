/* An LCP with bounds as a problem without them. Each x_i is measured from its bound nearer to 0,
 * downwards if that is the upper one: x_i = origin_i + sign_i x'. A second bound adds a pair (t, c),
 * with c the distance to it and s_i = sign_i (s' - t). With no bound x_i is a free variable, and
 * between equal ones s_i is. A monotone M gives a monotone form. */
#ifndef WH_SOLVE_MIXED_FORM_H
#define WH_SOLVE_MIXED_FORM_H

#include "problem/bounds.h"

typedef struct {
    bool has[2]; /* whether the lower and the upper bound are kept; the caller's choice */
    bool is_fixed;
    int sign;
    int row;    /* its equation, and its pair; from the form's n on, its free variable */
    int second; /* the same for (t, c), or -1 */
} wh_bounded_variable;

typedef struct {
    const whlcp_problem *given;
    wh_bounded_variable *variables;
    mpq_ptr bounds[2], origin; /* an absent bound is 0 here */
    whlcp_problem *problem;    /* NULL until it is built */
} wh_mixed_form;

/* Keeps every bound. Clear the form even after a failure. */
whlcp_code wh_mixed_form_init(wh_mixed_form *form, const whlcp_problem *given, whlcp_error *error);
void wh_mixed_form_clear(wh_mixed_form *form);
/* Makes `problem` anew, for the bounds that are kept. */
whlcp_code wh_mixed_form_build(wh_mixed_form *form, whlcp_error *error);

/* From x, s and y of the form, in one vector, to x and s of the given problem. A direction has no
 * origin. */
void wh_mixed_form_point(mpq_ptr point, const wh_mixed_form *form, mpq_srcptr mixed,
                         bool is_direction);
/* From multipliers of the form's rows to those of the given ones. */
void wh_mixed_form_multipliers(mpq_ptr z, const wh_mixed_form *form, mpq_srcptr mixed);
/* The reverse of wh_mixed_form_point, for a guess. */
void wh_mixed_form_guess(double *mixed, const wh_mixed_form *form, const double *point);

#endif

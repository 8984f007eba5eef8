/* Are another program's iterates on Qx + Rs + Cy = b, as far as their digits and rounding can tell? */
#ifndef WH_AUDIT_FOREIGN_FEASIBILITY_H
#define WH_AUDIT_FOREIGN_FEASIBILITY_H

#include "start/equations.h"
#include "whlcp/audit.h"

typedef struct {
    wh_equations equations;
    mpfr_ptr share;     /* of a row's terms that the program's rounding may have lost */
    mpfr_ptr largest;   /* each row's size so far: what a step has lost, later ones keep */
    mpfr_ptr allowance; /* of each row at the latest iterate */
    long counts[WHLCP_UNDECIDED + 1];
    /* Of the first iterate that is off: its iteration, or 0; its worst row; the residual there, and
     * after it the allowance. */
    long first_off;
    int row;
    mpfr_ptr sides;
} wh_feasibility;

/* `bits` is the precision of the other program. Clear even on failure; {0} may be cleared. */
whlcp_code wh_feasibility_init(wh_feasibility *feasibility, const whlcp_problem *problem, long bits,
                               double start_residual, whlcp_error *error);
void wh_feasibility_clear(wh_feasibility *feasibility);

/* `point` and `radius` hold x and then s. Iteration 0 only sets the sizes. */
whlcp_code wh_feasibility_judge(wh_feasibility *feasibility, whlcp_verdict *verdict, long iteration,
                                mpfr_srcptr point, mpfr_srcptr radius, whlcp_error *error);

#endif

/* The primal and the dual simplex method in double, for the linear part of a scaled model. A
 * variable that is not basic may lie between its bounds, so any point can be the start. */
#ifndef WH_MODEL_PROGRAM_SIMPLEX_H
#define WH_MODEL_PROGRAM_SIMPLEX_H

#include "core/random.h"
#include "linear/program/basis.h"
#include "model/program/interior.h"

typedef enum {
    WH_SIMPLEX_OPTIMAL,
    WH_SIMPLEX_INFEASIBLE,
    WH_SIMPLEX_UNBOUNDED,
    WH_SIMPLEX_HALTED /* by its limit on work, by the observer, or for lack of memory */
} wh_simplex_result;

typedef struct {
    const wh_scaled *program;
    const wh_observer *observer;
    wh_float_basis basis;
    double *low, *high, *cost; /* they start as the model's, and the caller may change them */
    double *v, *d;
    double *column;            /* B^-1 times the entering column, by place */
    double *inverse_row, *row; /* the leaving row of B^-1, and of B^-1 M */
    int *row_support, row_count;
    bool *in_support;
    double *weights, *saved, *scratch;
    wh_random random;
    long steps;
    double work, work_when_asked;
    bool halted, out_of_memory;
    wh_pool pool;
} wh_simplex;

/* pivots.c. False when out of memory; clear it either way. */
bool wh_simplex_start(wh_simplex *simplex, const wh_scaled *program, const wh_observer *observer);
void wh_simplex_clear(wh_simplex *simplex);

/* crossover.c: makes a basis from an interior point, which is optimal if the point nearly was. */
void wh_simplex_cross_over(wh_simplex *simplex, const wh_interior_point *point);

/* simplex.c: goes on from the basis, and from the values of the variables that are not in it. */
wh_simplex_result wh_simplex_solve(wh_simplex *simplex);

/* The rest is what those two share, from pivots.c. */

static const double WH_SIMPLEX_TOLERANCE = 1e-9;

/* Counts a step, and tells whether to give up. */
bool wh_simplex_halts(wh_simplex *simplex);
void wh_simplex_factor(wh_simplex *simplex, const int *candidates, int count, double least_pivot);

void wh_simplex_load_column(wh_simplex *simplex, int entering);
void wh_simplex_load_row(wh_simplex *simplex, int place);

/* Harris's ratio tests. The first is for moving the variable of `column` by `change`, and gives the
 * place that blocks. The second is for d -= change * row, and gives the variable that blocks. Each
 * cuts `change` short accordingly, or gives -1. */
int wh_simplex_primal_test(const wh_simplex *simplex, double *change, double least_pivot);
int wh_simplex_dual_test(const wh_simplex *simplex, double *change, double least_pivot);

void wh_simplex_move_primal(wh_simplex *simplex, int entering, double change);
void wh_simplex_move_dual(wh_simplex *simplex, int place, double change);

/* Needs `column`. True if the basis has been factored anew, which may change every place. */
bool wh_simplex_exchange(wh_simplex *simplex, int place, int entering);

#endif

/* Where M = [Q diag(alpha) - R diag(beta), C] has entries, whatever the arithmetic. */
#ifndef WH_LINEAR_SHAPE_H
#define WH_LINEAR_SHAPE_H

#include "linear/options.h"
#include "linear/scaling.h"

typedef struct {
    const whlcp_problem *problem;
    int n, size; /* size = n + m */
    wh_linear_form form;
    int below, above; /* bandwidths */
    size_t entries;   /* at most this many are not zero */
    bool diagonal_R;  /* m = 0, and R is diagonal and nonsingular */

    /* In a KKT system each column has a row of its own: the one entry of R in that column, or a row
     * in which R is zero. Where R is not of that kind, partner[j] = j. */
    int *partner;
    /* Of each free column: the sign of regularisation at its partner. */
    signed char *sign;
} wh_shape;

/* With `form` automatic, it chooses one. */
whlcp_code wh_shape_find(wh_shape *shape, const whlcp_problem *problem, wh_linear_form form,
                         whlcp_error *error);
void wh_shape_clear(wh_shape *shape);

/* An order of the columns that limits the fill of LU, by COLAMD. False when out of memory. */
bool wh_shape_order_columns(const wh_shape *shape, int *order);

const char *wh_form_name(wh_linear_form form);

/* The regularisation of free column j is 2 to this power times its value in scaled units. */
static inline int wh_shift_exponent(const wh_shape *shape, const wh_scaling *scaling, int j) {
    return -scaling->row[shape->partner[shape->n + j]] - scaling->y[j];
}

/* Walks down one column of M. Each step gives a row, and the indices of its entries in `first` (Q,
 * or C in a free column) and in R, with -1 for none. A free column always includes its partner. */
typedef struct {
    const wh_matrix *first, *R;
    int column, partner;
    size_t next_first, end_first, next_R, end_R;
    int row;
    long in_first, in_R;
} wh_column_walk;

wh_column_walk wh_column_start(const wh_shape *shape, int column);
bool wh_column_next(wh_column_walk *walk);

#endif

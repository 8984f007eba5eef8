/* The equations as a dense tableau in double, solved for a basis. Its columns are x, s and y, scaled,
 * then the cover of Lemke's method, and then the values of the basic variables. */
#ifndef WH_ENGINE_TABLEAU_H
#define WH_ENGINE_TABLEAU_H

#include "linear/scaling.h"

typedef struct {
    int n, rows, cover, values; /* the last two are columns */
    wh_scaling scaling;
    double *entries, *start;  /* by rows: now, and at the first basis */
    int *basic, *first_basic; /* by row: a variable, or -1 where the row depends on others */
    int *ties;
    bool *wanted; /* by variable */
    double work;  /* multiplications so far */
} wh_float_tableau;

/* Sets `usable` if double holds the data, and a first basis is found that has every y that it can and
 * one of each pair. Clear the tableau even after a failure. */
whlcp_code wh_float_tableau_init(wh_float_tableau *t, bool *usable, const whlcp_problem *problem,
                                 whlcp_error *error);
void wh_float_tableau_clear(wh_float_tableau *t);

static inline double *wh_float_tableau_row(const wh_float_tableau *t, double *entries, int row) {
    return entries + (size_t)row * ((size_t)t->values + 1);
}

/* Whether the basic variable of a row may not be negative. */
static inline bool wh_float_tableau_is_signed(const wh_float_tableau *t, int row) {
    return t->basic[row] >= 0 && (t->basic[row] < 2 * t->n || t->basic[row] == t->cover);
}

/* Returns to the first basis. */
void wh_float_tableau_restart(wh_float_tableau *t);
/* Computes the tableau afresh, which sheds the rounding errors of its pivots. False if singular. */
bool wh_float_tableau_refresh(wh_float_tableau *t);
void wh_float_tableau_pivot(wh_float_tableau *t, int row, int variable);

/* The row whose variable first falls to 0 as `entering` rises, or -1; with `sign` -1, the one that
 * last rises to 0. Ties go to the cover, and then by the lexicographic rule. */
int wh_float_tableau_blocking(wh_float_tableau *t, int entering, int sign);
bool wh_float_tableau_is_feasible(const wh_float_tableau *t);

#endif

/* The basis of the simplex method: columns of M = [A -I], factored by Markowitz's rule and updated
 * in product form. Each basic variable has the place of its pivot's row. The libraries' LUs need a
 * square matrix that is not singular, where this one must pick a basis from any set of columns. */
#ifndef WH_LINEAR_PROGRAM_BASIS_H
#define WH_LINEAR_PROGRAM_BASIS_H

#include "core/pool.h"
#include "linear/program/columns.h"

typedef struct {
    const wh_columns *M;
    int rows;
    int *variable_at; /* by place */
    int *place;       /* by variable; -1 if it is not basic */
    int *row_at;      /* by step of the last factorisation */
    double factor_work, update_work;

    wh_pool pool;
    double *pivots;
    wh_columns L, U;                       /* by step: a column of L, and a row of U */
    wh_columns L_transposed, U_transposed; /* by place */
    wh_columns updates;                    /* each begins with its pivot */
} wh_float_basis;

/* Those that give a bool give false when out of memory. Clear the basis in any case. */
bool wh_float_basis_start(wh_float_basis *basis, const wh_columns *M, int rows);
void wh_float_basis_clear(wh_float_basis *basis);

/* Takes as many of the candidates as have pivots above `least_pivot`, and fills up with slacks.
 * `candidates` may be `variable_at`. */
bool wh_float_basis_factor(wh_float_basis *basis, const int *candidates, int count,
                           double least_pivot);

/* v = B^-1 v, and v = B^-T v. */
void wh_float_basis_solve(wh_float_basis *basis, double *v);
void wh_float_basis_solve_transposed(wh_float_basis *basis, double *v);

/* `column` is B^-1 times that of the variable that enters at `place`. */
bool wh_float_basis_exchange(wh_float_basis *basis, int place, int entering, const double *column);

#endif

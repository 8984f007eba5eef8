/* A basis of a system's columns, factored modulo a prime, and exact solves with it.
 *
 * Columns that are independent modulo the prime are independent. The converse, and the rule that
 * ends a lifting, can fail by a chance of about 2^-40; the checker then rejects the result. */
#ifndef WH_CERTIFY_EXACT_MODULAR_H
#define WH_CERTIFY_EXACT_MODULAR_H

#include "certify/exact/system.h"

#include <flint/nmod_vec.h>

/* Far from every power of 2 and 10, which data is full of. */
#define WH_PRIME UWORD(0x2F1B7C93D5A64E0F)

typedef struct {
    size_t *starts, capacity;
    int *rows;
    ulong *values;
} wh_triangle;

/* Sparse LU, a column at a time. FLINT's is dense, and cannot prefer one column to another. */
typedef struct {
    wh_system *system;
    nmod_t modulus;
    int rank;
    int *variable_at, *row_at; /* by step */
    int *step_of_row;          /* -1 for a row with no pivot yet */
    bool *is_basic;            /* by variable */
    wh_triangle lower, upper;
    ulong *inverse_pivots;
    ulong *column, *pending; /* the column in hand, and a bit for each step that it still needs */
    int *pattern, *row_counts;
    bool *in_pattern;
    bool stops_at_negative; /* wh_modular_solve fails at the first negative x or s */
} wh_modular;

/* False when out of memory. Clear it either way. */
bool wh_modular_init(wh_modular *factor, wh_system *system);
void wh_modular_clear(wh_modular *factor);
void wh_modular_reset(wh_modular *factor);

/* Adds a variable if it is independent of the basis so far; in `preferred_row` if that can be. */
void wh_modular_add(wh_modular *factor, int variable, int preferred_row);
/* Adds those of the variables that are independent of the basis so far, in an order that keeps the
 * factors sparse. */
void wh_modular_extend(wh_modular *factor, const int *variables, int count);
/* Adds artificial variables until the basis is square. False if the system has halted. */
bool wh_modular_complete(wh_modular *factor);

/* Modulo the prime: Bv = c takes c by rows and gives v by steps; B'v = c does the reverse. Each
 * overwrites c. */
void wh_modular_solve_residues(const wh_modular *factor, ulong *v, ulong *c, bool transposed);

/* Exactly, by Dixon's lifting; false if the system has halted. The first sets the entries of `v`,
 * which is by variable, that belong to the basis, so that Bv = c. The second solves B'z = c, for a c
 * by steps. The third gives the row of the inverse that belongs to a basic variable. */
bool wh_modular_solve(wh_modular *factor, fmpq *v, const fmpq *c);
bool wh_modular_solve_transposed(wh_modular *factor, fmpq *z, const fmpq *c);
bool wh_modular_inverse_row(wh_modular *factor, fmpq *z, int variable);

#endif

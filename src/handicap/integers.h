/* A pair in FLINT's numbers. Scaling a row of [Q R C] changes nothing that concerns the handicap,
 * so each row is multiplied by the least common multiple of its denominators. */
#ifndef WH_HANDICAP_INTEGERS_H
#define WH_HANDICAP_INTEGERS_H

#include "handicap/effort.h"
#include "problem/certificate.h"
#include "problem/problem.h"
#include "scalar/arb_library.h"

#include <flint/fmpq_mat.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_vec.h>

/* Modular ranks use this prime, and the ones after it. */
#define WH_FIRST_PRIME UWORD(1152921504606847009)

void wh_exact_get_fmpq(fmpq_t result, const wh_exact *x);
/* False when out of memory. */
bool wh_exact_set_fmpq(wh_exact *x, const fmpq_t value);
whlcp_code wh_triplets_add_fmpq(wh_triplets *list, int row, int column, const fmpq_t value,
                                whlcp_error *error);
whlcp_code wh_certificate_set_fmpq(whlcp_certificate *certificate, const char *name,
                                   const fmpq *values, slong count, whlcp_error *error);

/* An e that brings value / 4^e near 1; and value / 2^shift, rounded, and cut off near 2^100. */
long wh_half_exponent(const fmpq_t value);
double wh_round_shifted(const fmpq_t value, long shift);

/* The row of the only nonzero in column j, or -1. */
int wh_only_row(const wh_matrix *a, int j);

/* Writes a matrix into `result`, from its column `first` on, and returns the most bits of an entry. */
double wh_rational_columns(fmpq_mat_t result, slong first, const wh_matrix *a);

/* The multipliers of the n + m rows; release them with _fmpz_vec_clear. */
fmpz *wh_row_multipliers(const whlcp_problem *pair);

/* Column j of Q, R or C, with its rows multiplied. */
void wh_integer_column(fmpz *column, const wh_matrix *a, int j, const fmpz *multipliers);
/* Writes all of Q, R or C into `result`, from its column `first` on. */
void wh_integer_columns(fmpz_mat_t result, slong first, const wh_matrix *a,
                        const fmpz *multipliers);

/* Initialises `basis` with rows (u, r, y) that are a basis of the solutions of Qu + Rr + Cy = 0,
 * or returns false if that costs too much. */
bool wh_null_space(fmpz_mat_t basis, const whlcp_problem *pair, wh_effort *effort);

/* Divides a vector by the greatest common divisor of its entries. */
void wh_make_primitive(fmpz *vector, slong length);

#endif

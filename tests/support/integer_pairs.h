/* Pairs made from integer matrices, for the tests of the handicap. */
#ifndef WH_TESTS_INTEGER_PAIRS_H
#define WH_TESTS_INTEGER_PAIRS_H

#include "handicap/integers.h"
#include "core/random.h"

/* Each of these initialises `a`. */
void integers_from(fmpz_mat_t a, int rows, int columns, const long *by_rows);
void random_integers(fmpz_mat_t a, int rows, int columns, long size, wh_random *random);
/* A'A for a random A with `rank` rows. */
void random_gram_matrix(fmpz_mat_t a, int n, int rank, long size, wh_random *random);

/* (Q, R), or with R NULL the pair (Q, -I). */
whlcp_problem *integer_pair(const fmpz_mat_t Q, const fmpz_mat_t R);

/* (M, -I) with some u_i and r_i exchanged, times a random invertible matrix: the same handicap. */
whlcp_problem *hidden_pair(const fmpz_mat_t M, wh_random *random);

/* (M, -I) for the M with these three constant diagonals, and `corner` added at both ends of the
 * main one. With `mixed`, each row but the last has the next one added to it. */
whlcp_problem *tridiagonal_pair(int n, long below, long diagonal, long above, long corner,
                                bool mixed);

#endif

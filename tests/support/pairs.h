/* Random matrices for the tests of the linear algebra, and exact answers to compare with. */
#ifndef WH_TESTS_PAIRS_H
#define WH_TESTS_PAIRS_H

#include "core/random.h"
#include "problem/problem.h"
#include "scalar/arb_library.h"

#include <flint/fmpq_mat.h>

typedef enum {
    PAIR_GENERAL,   /* Q and R both fill the pattern */
    PAIR_LCP,       /* R is diagonal */
    PAIR_SYMMETRIC, /* and Q is positive definite */
    PAIR_KINDS
} pair_kind;

typedef struct {
    int n, m;
    pair_kind kind;
    int band;       /* the most that a row and a column of an entry differ by; 0 for any */
    int sparsity;   /* one entry in this many is kept, besides the diagonal; 0 for all */
    int row_spread; /* rows are scaled by powers of two up to this one, either way */
    bool decimal;   /* entries are tenths, which no precision holds */
} pair_recipe;

whlcp_problem *pair_random(pair_recipe recipe, wh_random *random);

/* From the text of each entry, row by row. C is NULL when m = 0. */
whlcp_problem *pair_from_text(int n, int m, const char *const *Q, const char *const *R,
                              const char *const *C);

/* Initialises M as [Q diag(alpha) - R diag(beta), C]. */
void pair_exact_matrix(fmpq_mat_t M, const whlcp_problem *problem, mpq_srcptr alpha,
                       mpq_srcptr beta);

/* z = M^-1 z. False if M is singular. */
bool pair_exact_solve(const fmpq_mat_t M, mpq_ptr z);

/* u of step/newton.h. False if the matrix is singular. */
bool pair_exact_newton(mpq_ptr u, const whlcp_problem *problem, mpq_srcptr x, mpq_srcptr s,
                       mpq_srcptr rhs);

/* sum += |A||v| */
void pair_add_magnitude(mpq_ptr sum, const wh_matrix *a, mpq_srcptr v);

/* Numbers of 30 bits times powers of two up to `spread` either way; of both signs if `any_sign`. */
mpq_ptr pair_random_vector(int n, int spread, bool any_sign, wh_random *random);

#endif

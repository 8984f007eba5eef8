/* Two proofs that every matrix in a ball matrix A is nonsingular, each with a bound on A^-1 r. */
#ifndef WH_LINEAR_INVERSE_BOUND_H
#define WH_LINEAR_INVERSE_BOUND_H

#include "linear/shape.h"
#include "scalar/ball.h"

/* Row by row, with the rows scaled to absolute sums near 1. */
typedef struct {
    int n;
    size_t *starts;
    int *columns;
    arb_ptr entries;
} wh_ball_system;

/* Both proofs set the radii of `error` so that they bound |A^-1 r| for all |r| <= radii of `r`. */

/* By an inverse in double: n^3 quick operations, for condition numbers up to about 10^15 / n. */
typedef struct wh_inverse_proof wh_inverse_proof;

whlcp_code wh_inverse_proof_new(wh_inverse_proof **proof, int n, whlcp_error *error);
void wh_inverse_proof_free(wh_inverse_proof *proof);
bool wh_inverse_prove(wh_inverse_proof *proof, const wh_ball_system *A, arb_ptr error,
                      arb_srcptr r);

/* By a Cholesky factorisation of A A^T - sigma^2 I, which shows that no singular value is much below
 * sigma. It keeps a band, and works at any condition number. */
typedef struct wh_gram_proof wh_gram_proof;

/* Reads the pattern of A only. */
whlcp_code wh_gram_proof_new(wh_gram_proof **proof, const wh_ball_system *A, const wh_shape *shape,
                             whlcp_error *error);
void wh_gram_proof_free(wh_gram_proof *proof);
bool wh_gram_is_quicker(const wh_gram_proof *proof);
/* Makes room for proofs with sigma = 2^-exponent. */
whlcp_code wh_gram_reserve(wh_gram_proof *proof, long exponent, whlcp_error *error);
bool wh_gram_prove(wh_gram_proof *proof, const wh_ball_system *A, long exponent, arb_ptr error,
                   arb_srcptr r);

#endif

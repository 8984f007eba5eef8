/* Complementary bases. A basis takes C and, for each i, column i of R or, where `swapped[i]`, of Q.
 * Exchanging u_i and r_i keeps their product, so the pair has the handicap of the matrix M that
 * gives the basic variables from the others. A sufficient pair has such a basis. */
#ifndef WH_HANDICAP_BASIS_H
#define WH_HANDICAP_BASIS_H

#include "handicap/bracket.h"

/* Whether R = -I and there are no free variables, so that M is Q. */
bool wh_is_standard(const whlcp_problem *pair);

/* Finds a basis; or refutes the pair in `bracket`; or does neither, for lack of effort or because
 * the columns of C are dependent. */
whlcp_code wh_basis_find(bool *found, bool *swapped, const whlcp_problem *pair, wh_bracket *bracket,
                         wh_effort *effort, whlcp_error *error);

/* The basic columns, with C last, or the n others. */
whlcp_code wh_basis_columns(wh_matrix *result, const whlcp_problem *pair, const bool *swapped,
                            bool basic, whlcp_error *error);

/* Each column of `values` gives the n variables outside the basis. Completes each to (u, r, y),
 * and offers it to the bracket. */
whlcp_code wh_basis_offer(wh_bracket *bracket, const whlcp_problem *pair, const bool *swapped,
                          const fmpq_mat_t values, wh_effort *effort, whlcp_error *error);

/* Refutes the pair from a row witness z of (M, -I). */
whlcp_code wh_basis_offer_row(wh_bracket *bracket, const whlcp_problem *pair, const bool *swapped,
                              const fmpq *z, wh_effort *effort, whlcp_error *error);

/* M, exactly; {0} if that costs too much. */
whlcp_code wh_basis_matrix(wh_matrix *M, const whlcp_problem *pair, const bool *swapped,
                           wh_effort *effort, whlcp_error *error);

/* Overwrites X with the solution of BX = X; `solved` is false if B is singular or too costly. */
whlcp_code wh_basis_solve(bool *solved, fmpq_mat_t X, const wh_matrix *B, wh_effort *effort,
                          whlcp_error *error);

#endif

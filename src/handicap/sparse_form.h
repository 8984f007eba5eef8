/* Sparse symmetric rational matrices that are sums of products. */
#ifndef WH_HANDICAP_SPARSE_FORM_H
#define WH_HANDICAP_SPARSE_FORM_H

#include "handicap/semidefinite.h"

/* Both triangles, in compressed columns with sorted rows. Some stored entries may be zero. */
typedef struct {
    int n;
    size_t *starts;
    int *rows;
    fmpq *values;
} wh_sparse_form;

/* The multiplications that the product A B' takes. */
double wh_product_terms(const wh_matrix *A, const wh_matrix *B);

/* sign * (A_1 B_1' + ... + A_count B_count'), which must be symmetric; count <= 3. */
whlcp_code wh_sparse_form_init(wh_sparse_form *S, int sign, int count, const wh_matrix *const *A,
                               const wh_matrix *const *B, whlcp_error *error);
void wh_sparse_form_clear(wh_sparse_form *S);

whlcp_code wh_semidefinite_sparse(wh_definiteness *result, const wh_sparse_form *S,
                                  wh_effort *effort, whlcp_error *error);

/* Exact elimination on one connected component, within `limit` of the effort. Its `size` members
 * are increasing, and `places` is the inverse of that list. */
whlcp_code wh_eliminate_sparse(wh_definiteness *result, const wh_sparse_form *S, int size,
                               const int *members, const int *places, double limit,
                               wh_effort *effort, whlcp_error *error);

#endif

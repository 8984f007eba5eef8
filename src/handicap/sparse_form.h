/* Sparse symmetric rational matrices. */
#ifndef WH_HANDICAP_SPARSE_FORM_H
#define WH_HANDICAP_SPARSE_FORM_H

#include "handicap/integers.h"

/* Both triangles, in compressed columns with sorted rows. It stores no zeros. */
typedef struct {
    int n;
    size_t *starts;
    int *rows;
    fmpq *values;
} wh_sparse_form;

/* The multiplications that the product A B' takes. */
double wh_product_terms(const wh_matrix *A, const wh_matrix *B);

/* sign * (A_1 B_1' + ... + A_count B_count'), which must be symmetric; count <= 4. `starts` is NULL
 * if that costs too much. */
whlcp_code wh_sparse_form_init(wh_sparse_form *S, int sign, int count, const wh_matrix *const *A,
                               const wh_matrix *const *B, wh_effort *effort, whlcp_error *error);
/* False when out of memory. */
bool wh_sparse_form_from_dense(wh_sparse_form *S, const fmpq_mat_t dense);
void wh_sparse_form_clear(wh_sparse_form *S);

#endif

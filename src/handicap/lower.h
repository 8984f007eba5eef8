/* Lower bounds: local search in double, and exact witnesses from what it finds. */
#ifndef WH_HANDICAP_LOWER_H
#define WH_HANDICAP_LOWER_H

#include "handicap/bracket.h"

/* The largest M that is searched whole, as a dense matrix. */
enum { WH_LARGEST_TABLEAU = 4000 };

/* M of a basis, rounded, by columns; to be freed. NULL if it is too large or out of range. */
whlcp_code wh_rounded_matrix(double **M, const whlcp_problem *pair, const bool *swapped,
                             wh_effort *effort, whlcp_error *error);

/* Searches the principal submatrix of M on `size` indices (all, if `indices` is NULL),
 * which is given rounded, until `patience` restarts in a row have found nothing better. */
whlcp_code wh_search_witness(wh_bracket *bracket, const whlcp_problem *pair, const bool *swapped,
                             const double *M, int size, const int *indices, int patience,
                             wh_effort *effort, whlcp_error *error);

/* For a large pair with R = -I: searches the submatrices around its worst entries, and looks for a
 * direction of negative curvature in the whole. */
whlcp_code wh_search_windows(wh_bracket *bracket, const whlcp_problem *pair, wh_effort *effort,
                             whlcp_error *error);

/* For a large sparse pair without a basis at hand: searches the null vectors that vanish outside
 * small sets of neighbouring indices. */
whlcp_code wh_search_patches(wh_bracket *bracket, const whlcp_problem *pair, wh_effort *effort,
                             whlcp_error *error);

#endif

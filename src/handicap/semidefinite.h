/* Finding a proof that an exact symmetric matrix is positive semidefinite. */
#ifndef WH_HANDICAP_SEMIDEFINITE_H
#define WH_HANDICAP_SEMIDEFINITE_H

#include "handicap/proof.h"
#include "handicap/sparse_form.h"

/* A connected component of a form. */
typedef struct {
    const wh_sparse_form *S;
    int size, *members; /* increasing */
    int *places;        /* of each index of S within its component; -1 before it is reached */
    int *names;         /* of each member in the proof */
} wh_component;

/* Adds the proof for S, by the cheapest means that works on each component. With `strict`, it
 * uses only those that can prove a matrix definite. */
wh_definiteness wh_prove_semidefinite(wh_proof *proof, const wh_sparse_form *S, bool strict);

#endif

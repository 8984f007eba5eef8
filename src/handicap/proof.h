/* A proof of semidefiniteness on its way to a certificate; check/semidefinite.h says what it is. */
#ifndef WH_HANDICAP_PROOF_H
#define WH_HANDICAP_PROOF_H

#include "handicap/integers.h"
#include "problem/certificate.h"

/* What is known of a symmetric matrix. WH_INDEFINITE may rest on floating point. */
typedef enum {
    WH_INDEFINITE,
    WH_UNPROVED,
    WH_NEARLY_SEMIDEFINITE, /* to within rounding, which proves nothing */
    WH_SEMIDEFINITE,
    WH_DEFINITE
} wh_definiteness;

typedef struct {
    int n, columns; /* of the factor */
    fmpq *scale;
    wh_triplets shear, factor, pivots;
    int negative; /* if indefinite: an index that moves along a direction of negative curvature */
    bool failed;  /* for lack of memory */
    wh_effort *effort;
    double exact_work; /* a further limit on the exact methods, for each component */
} wh_proof;

void wh_proof_init(wh_proof *proof, int n, wh_effort *effort);
void wh_proof_add(wh_proof *proof, wh_triplets *list, int row, int column, const fmpq *value);

/* A place to go back to after a method has failed on the indices in `names`. */
typedef struct {
    int columns;
    size_t entries, pivots, shear;
} wh_proof_mark;

wh_proof_mark wh_proof_get_mark(const wh_proof *proof);
void wh_proof_rewind(wh_proof *proof, wh_proof_mark mark, const int *names, int count);

/* Releases the proof. If `result` is one, it first sets the members that begin with `prefix`. */
whlcp_code wh_proof_finish(wh_proof *proof, wh_definiteness result, whlcp_certificate *certificate,
                           const char *prefix, whlcp_error *error);

/* Adds an approximate Cholesky factor of a matrix, if that leaves a dominant remainder. Entry (i, j)
 * is 2^(exponents[i] + exponents[j]) times that of the upper triangle in compressed columns, whose
 * diagonal should be near 1. Its index i is names[i] in the proof. */
wh_definiteness wh_prove_by_cholesky(wh_proof *proof, int n, const int *names, long *starts,
                                     long *rows, double *values, const long *exponents);

#endif

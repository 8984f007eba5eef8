/* The matrix A of factor.h in compressed columns, for the banded and sparse backends. */
#ifndef WH_LINEAR_COMPRESSED_H
#define WH_LINEAR_COMPRESSED_H

#include "linear/factor.h"

typedef struct {
    int *starts, *rows;
    double *Q, *R; /* on that pattern, with C after Q */
} wh_compressed;

/* Clear the matrix even if this fails. */
whlcp_code wh_compressed_start(wh_compressed *a, const wh_factor *factor, whlcp_error *error);
void wh_compressed_clear(wh_compressed *a);

/* Writes the entries of column j to `column`. One that A leaves out becomes a unit vector. */
void wh_compressed_column(const wh_compressed *a, const wh_factor *factor, int j, double *column);

#endif

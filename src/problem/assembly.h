/* A sparse problem, put together from entries and from blocks of other matrices. */
#ifndef WH_PROBLEM_ASSEMBLY_H
#define WH_PROBLEM_ASSEMBLY_H

#include "problem/problem.h"

/* Starts as {0}. A failed allocation is remembered, and reported by wh_assembly_finish. */
typedef struct {
    wh_triplets parts[WHLCP_W + 1];
    bool failed;
} wh_assembly;

/* Each adds `sign` times its value to Q, R, C, b or w. Repeated entries add up. */
void wh_assembly_add(wh_assembly *assembly, whlcp_part part, int row, int column, int sign,
                     const wh_exact *value);
void wh_assembly_add_unit(wh_assembly *assembly, whlcp_part part, int row, int column, int sign);

/* Adds a matrix, or its transpose, with its first entry at (row, column). */
void wh_assembly_add_block(wh_assembly *assembly, whlcp_part part, int row, int column,
                           const wh_matrix *block, bool transposed);

/* Makes the problem, or leaves it NULL. Empties the assembly either way. */
whlcp_code wh_assembly_finish(wh_assembly *assembly, whlcp_problem **problem, int n, int m,
                              whlcp_error *error);

#endif

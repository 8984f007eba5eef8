/* Exact matrices from the arrays that users of the API give. `name` goes into messages. */
#ifndef WH_PROBLEM_ARRAYS_H
#define WH_PROBLEM_ARRAYS_H

#include "problem/matrix.h"

whlcp_code wh_matrix_import(wh_matrix *a, const char *name, int rows, int columns,
                            whlcp_layout layout, whlcp_type type, const void *values,
                            whlcp_error *error);
/* From compressed columns, as whlcp_problem_set_sparse takes them. */
whlcp_code wh_matrix_import_sparse(wh_matrix *a, const char *name, int height, int columns,
                                   const int *starts, const int *rows, whlcp_type type,
                                   const void *values, whlcp_error *error);

#endif

/* Writing MAT-files of level 5, which MATLAB, Octave and SciPy all load. */
#ifndef WH_IO_MAT_H
#define WH_IO_MAT_H

#include "io/results.h"

#include <stdbool.h>

whlcp_code wh_mat_write_problem(const whlcp_problem *problem, const char *path, whlcp_error *error);
whlcp_code wh_mat_write_results(const char *path, const wh_result_array *arrays, int count,
                                whlcp_error *error);

/* Whether every entry is a double, so that a MAT-file holds the problem exactly. */
bool wh_problem_fits_doubles(const whlcp_problem *problem);

#endif

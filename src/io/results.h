/* Writing named result arrays for spreadsheets, MATLAB and NumPy. */
#ifndef WH_IO_RESULTS_H
#define WH_IO_RESULTS_H

#include "core/text.h"
#include "whlcp/problem.h"

typedef struct {
    const char *name;                                   /* a MATLAB identifier, such as "x" */
    whlcp_type type;                                    /* WHLCP_DOUBLE, WHLCP_MPFR or WHLCP_MPQ */
    const void *values;                                 /* row by row */
    size_t rows;                                        /* an array with none is left out */
    size_t columns;                                     /* 0 for a vector */
    const char *const *row_names, *const *column_names; /* users' text, or NULL */
} wh_result_array;

/* Refuses a path that ends in neither .csv nor .mat, or cannot be written: for before a long run. */
whlcp_code wh_results_check_path(const char *path, whlcp_error *error);

/* For a file of any kind: fails if it could not be written now, and leaves no trace. */
whlcp_code wh_check_writable(const char *path, whlcp_error *error);

/* Writes the file atomically, in the format of its extension. Every value is there as a decimal or
 * a double, and rationals and MPFR numbers also in full; io/README.md gives the layouts. */
whlcp_code wh_results_write(const char *path, const wh_result_array *arrays, int count,
                            whlcp_error *error);

/* values[index] as the nearest double, and as text that loses nothing. */
double wh_result_double(const wh_result_array *array, size_t index);
void wh_result_add_full(wh_text *text, const wh_result_array *array, size_t index);

#endif

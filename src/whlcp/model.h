/* Linear and convex quadratic programs:
 *
 *     minimise (or maximise) c0 + c'x + x'Hx/2,   with bounds on each x_j and each row of Ax.
 *
 * The dual value y_i of a row is the rate at which the optimum changes with the row's active
 * bound, and the reduced costs are s = c + Hx - A'y. src/model/README.md has an example. */
#ifndef WHLCP_MODEL_H
#define WHLCP_MODEL_H

#include "certificate.h"

typedef struct whlcp_model whlcp_model;

/* Reads MPS or QPS, in fixed or free form, from a file ("-" is standard input) or from the `length`
 * bytes of one. Numbers mean exactly what is written. Integer variables are refused. */
WHLCP_API whlcp_code whlcp_model_read(whlcp_model **model, const char *path, whlcp_error *error);
WHLCP_API whlcp_code whlcp_model_parse(whlcp_model **model, const char *bytes, size_t length,
                                       whlcp_error *error);
WHLCP_API void whlcp_model_free(whlcp_model *model);

/* Columns are the variables. The objective is not one of the rows. */
WHLCP_API int whlcp_model_columns(const whlcp_model *model);
WHLCP_API int whlcp_model_rows(const whlcp_model *model);
/* Counted from 0 in the order of the file, and NULL out of range. The model owns the text. */
WHLCP_API const char *whlcp_model_column_name(const whlcp_model *model, int column);
WHLCP_API const char *whlcp_model_row_name(const whlcp_model *model, int row);

/* Makes a new mixed problem, as sparse as the model, from its optimality conditions. The pair is
 * monotone if the objective is convex, which this call does not check. */
WHLCP_API whlcp_code whlcp_model_problem(whlcp_problem **problem, const whlcp_model *model,
                                         whlcp_error *error);

#endif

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

/* A model from arrays. A new one minimises 0 over x >= 0, with A = 0 and no bounds on its rows,
 * of which there may be none. Rows are named R1, R2, ... and columns C1, C2, ... The setters work as
 * those of a problem do, and must not be called while an optimizer has the model. */
WHLCP_API whlcp_code whlcp_model_new(whlcp_model **model, int rows, int columns,
                                     whlcp_error *error);

typedef enum {
    WHLCP_MODEL_MATRIX = 0, /* A: rows x columns */
    WHLCP_MODEL_HESSIAN,    /* H: columns x columns, and exactly symmetric */
    WHLCP_MODEL_COST,       /* c: columns */
    WHLCP_MODEL_CONSTANT    /* c0: one number */
} whlcp_model_part;

WHLCP_API whlcp_code whlcp_model_set_dense(whlcp_model *model, whlcp_model_part part,
                                           whlcp_layout layout, whlcp_type type, const void *values,
                                           whlcp_error *error);
WHLCP_API whlcp_code whlcp_model_set_sparse(whlcp_model *model, whlcp_model_part part,
                                            const int *starts, const int *rows, whlcp_type type,
                                            const void *values, whlcp_error *error);

/* A bound is absent where its entry is infinite (as text: "inf", "-inf" or NULL), and everywhere if
 * its array is NULL. Equal bounds make an equation. The bounds of a row must not cross. */
WHLCP_API whlcp_code whlcp_model_set_column_bounds(whlcp_model *model, whlcp_type type,
                                                   const void *lower, const void *upper,
                                                   whlcp_error *error);
WHLCP_API whlcp_code whlcp_model_set_row_bounds(whlcp_model *model, whlcp_type type,
                                                const void *lower, const void *upper,
                                                whlcp_error *error);
WHLCP_API void whlcp_model_set_maximise(whlcp_model *model, int maximise);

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

/* As whlcp_verify, against the model itself. These kinds of certificate are about a model:
 *
 *     optimum             primal, dual, objective   x, y and the optimal value
 *     optimum_enclosure   primal, tangent, dual,    a feasible x; w and y, which are feasible for the
 *                         objective_low and _high   dual; and the bounds on the optimum that follow
 *     no_feasible_point   dual                      multipliers of the rows that contradict the bounds
 *     unbounded           primal, ray               a feasible x, and a way to improve it for ever
 *
 * An optimum is accepted only if the objective is also proved convex (concave, to maximise). */
WHLCP_API whlcp_code whlcp_model_verify(const whlcp_model *model,
                                        const whlcp_certificate *certificate, int *accepted,
                                        char **statement, whlcp_error *error);

/* Solves a model, which it borrows. */
typedef struct whlcp_optimizer whlcp_optimizer;

/* Refuses an objective that is not convex (concave, to maximise). */
WHLCP_API whlcp_code whlcp_optimizer_new(whlcp_optimizer **optimizer, const whlcp_model *model,
                                         whlcp_error *error);
WHLCP_API void whlcp_optimizer_free(whlcp_optimizer *optimizer);

/* The settings are those of whlcp_solver_set. */
WHLCP_API whlcp_code whlcp_optimizer_set(whlcp_optimizer *optimizer, const char *name,
                                         const char *value, whlcp_error *error);
WHLCP_API void whlcp_optimizer_set_callback(whlcp_optimizer *optimizer, whlcp_callback callback,
                                            void *user);

WHLCP_API whlcp_code whlcp_optimizer_run(whlcp_optimizer *optimizer, whlcp_error *error);

/* The rest describes the last run. WHLCP_INFEASIBLE and WHLCP_UNBOUNDED are always proved. */
WHLCP_API whlcp_status whlcp_optimizer_status(const whlcp_optimizer *optimizer);

/* The solution, or without one the last iterate, rounded to nearest: the objective, x and s for
 * each column, and y for each row. Any of the four may be NULL. */
WHLCP_API whlcp_code whlcp_optimizer_get(const whlcp_optimizer *optimizer, double *objective,
                                         double *x, double *s, double *y, whlcp_error *error);

/* The proof behind the status, owned by the optimizer until its next run, or NULL. An optimum has
 * one when the setting `certify` is true and one could be found. */
WHLCP_API const whlcp_certificate *whlcp_optimizer_certificate(const whlcp_optimizer *optimizer);

/* The result as `whlcp solve` prints it, with and without --json. See whlcp_text_free. */
WHLCP_API whlcp_code whlcp_optimizer_json(const whlcp_optimizer *optimizer, char **text,
                                          whlcp_error *error);
WHLCP_API whlcp_code whlcp_optimizer_text(const whlcp_optimizer *optimizer, char **text,
                                          whlcp_error *error);
/* Writes the solution to a .csv or .mat file, atomically. */
WHLCP_API whlcp_code whlcp_optimizer_write(const whlcp_optimizer *optimizer, const char *path,
                                           whlcp_error *error);

#endif

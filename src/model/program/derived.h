/* Models whose solutions prove something about another. Free each even after a failure. */
#ifndef WH_MODEL_PROGRAM_DERIVED_H
#define WH_MODEL_PROGRAM_DERIVED_H

#include "problem/program.h"

/* An LP that minimises the sum by which the rows miss their bounds. Its first columns are the
 * model's. At an optimum of 0 they are feasible, and otherwise the duals are a Farkas vector. */
whlcp_code wh_model_elastic(whlcp_model **made, const whlcp_model *model, whlcp_error *error);

/* An LP over the directions d in [-1, 1] that meet no bound and have Hd = 0. */
whlcp_code wh_model_recession(whlcp_model **made, const whlcp_model *model, whlcp_error *error);

/* The constraints of Dorn's dual. Its columns are a point w and then y, and its rows are Hw - A'y.
 * They give each y_i, and each entry of c + Hw - A'y, the sign of a finite bound. The row of a
 * column with two finite bounds is empty. */
whlcp_code wh_model_dual(whlcp_model **made, const whlcp_model *model, whlcp_error *error);

#endif

/* The MEX gateway. It calls only the public C API, and what MATLAB and Octave share.
 *
 *     result = whlcp_mex(action, data, settings)
 *
 * private/whlcp_call.m makes the arguments. `data` is a struct of real double arrays, or names a
 * `file`, `model` or `spec`; `settings` is a cell array of names and values, all text. */
#ifndef WH_OCTAVE_GATEWAY_H
#define WH_OCTAVE_GATEWAY_H

#include "core/error.h" /* for WH_TRY, and an error on the stack */
#include "whlcp.h"

#include <mex.h>

/* One call, with all that must be freed at its end. */
typedef struct {
    const mxArray *data, *settings;
    mxArray *result;
    whlcp_problem *problem;
    whlcp_model *model;
    whlcp_solver *solver;
    whlcp_optimizer *optimizer;
    whlcp_method *method;
    whlcp_audit *audit;
    whlcp_certificate *certificate;
    whlcp_error error;
} wh_call;

/* arrays.c */

/* Says why the input is refused. */
whlcp_code wh_call_refuse(wh_call *call, const char *format, ...) WH_PRINTF(2, 3);
/* A member of `data`, or NULL. Text lasts until the gateway returns. */
const mxArray *wh_call_member(const wh_call *call, const char *name);
const char *wh_call_text(const wh_call *call, const char *name);
/* Sets `problem`, or for an MPS or QPS file `model`. */
whlcp_code wh_call_load(wh_call *call);

#endif

/* From the caller's arrays, or a file, to a problem. */
#include "octave/gateway.h"

#include <limits.h>
#include <stdarg.h>

whlcp_code wh_call_refuse(wh_call *call, const char *format, ...) {
    va_list values;
    va_start(values, format);
    (void)vsnprintf(call->error.message, sizeof call->error.message, format, values);
    va_end(values);
    return WHLCP_ERROR_INPUT;
}

const mxArray *wh_call_member(const wh_call *call, const char *name) {
    return mxGetField(call->data, 0, name);
}

const char *wh_call_text(const wh_call *call, const char *name) {
    const mxArray *member = wh_call_member(call, name);
    return member && mxIsChar(member) ? mxArrayToString(member) : NULL;
}

static whlcp_code check_size(wh_call *call, const char *name, size_t rows, size_t columns) {
    const mxArray *a = wh_call_member(call, name);
    if (!mxIsDouble(a) || mxIsComplex(a) || mxGetNumberOfDimensions(a) != 2)
        return wh_call_refuse(call, "%s must be a real matrix", name);
    if (mxGetM(a) != rows || mxGetN(a) != columns)
        return wh_call_refuse(call, "%s is %zu x %zu, but must be %zu x %zu", name, mxGetM(a),
                              mxGetN(a), rows, columns);
    return WHLCP_OK;
}

static int *narrow(const mwIndex *indices, size_t count) {
    int *copy = mxCalloc(count + 1, sizeof *copy);
    for (size_t k = 0; k < count; k++)
        copy[k] = (int)indices[k];
    return copy;
}

static whlcp_code set_part(wh_call *call, whlcp_part part, const char *name, size_t rows,
                           size_t columns) {
    const mxArray *a = wh_call_member(call, name);
    if (!a)
        return WHLCP_OK;
    WH_TRY(check_size(call, name, rows, columns));
    if (!mxIsSparse(a))
        return whlcp_problem_set_dense(call->problem, part, WHLCP_COLUMN_MAJOR, WHLCP_DOUBLE,
                                       mxGetPr(a), &call->error);
    size_t count = (size_t)mxGetJc(a)[columns];
    if (count > INT_MAX)
        return wh_call_refuse(call, "%s has too many entries", name);
    return whlcp_problem_set_sparse(call->problem, part, narrow(mxGetJc(a), columns + 1),
                                    narrow(mxGetIr(a), count), WHLCP_DOUBLE, mxGetPr(a),
                                    &call->error);
}

static whlcp_code load_matrices(wh_call *call) {
    const mxArray *M = wh_call_member(call, "M"), *q = wh_call_member(call, "q");
    const mxArray *first = M ? M : wh_call_member(call, "Q"), *C = wh_call_member(call, "C");
    if (!first || (M && (!q || mxIsSparse(q))))
        return wh_call_refuse(call, "a problem needs Q, R and b, or M and q");
    size_t n = mxGetN(first), m = C ? mxGetN(C) : 0;
    if (n + m > INT_MAX)
        return wh_call_refuse(call, "the problem is too large");
    WH_TRY(whlcp_problem_new(&call->problem, (int)n, (int)m, &call->error));
    WH_TRY(set_part(call, WHLCP_Q, M ? "M" : "Q", n + m, n));
    if (M) {
        WH_TRY(check_size(call, "q", n, 1));
        return whlcp_problem_set_lcp(call->problem, WHLCP_DOUBLE, mxGetPr(q), &call->error);
    }
    WH_TRY(set_part(call, WHLCP_R, "R", n + m, n));
    WH_TRY(set_part(call, WHLCP_C, "C", n + m, m));
    return set_part(call, WHLCP_B, "b", n + m, 1);
}

/* One number stands for a vector full of it. */
static whlcp_code set_vector(wh_call *call, whlcp_part part, const char *name) {
    const mxArray *a = wh_call_member(call, name);
    if (a && !call->problem)
        return wh_call_refuse(call, "%s does not apply to an LP or a QP", name);
    if (!a)
        return WHLCP_OK;
    size_t n = (size_t)whlcp_problem_size(call->problem);
    if (mxGetNumberOfElements(a) != 1)
        return set_part(call, part, name, n, 1);
    double *values = mxCalloc(n + 1, sizeof *values);
    for (size_t i = 0; i < n; i++)
        values[i] = mxGetScalar(a);
    return whlcp_problem_set_dense(call->problem, part, WHLCP_COLUMN_MAJOR, WHLCP_DOUBLE, values,
                                   &call->error);
}

whlcp_code wh_call_load(wh_call *call) {
    static const char *const vectors[] = {"w", "x0", "s0", "lower", "upper"};
    const char *file = wh_call_text(call, "file"), *model = wh_call_text(call, "model");
    const char *spec = wh_call_text(call, "spec");
    WH_TRY(file    ? whlcp_problem_read(&call->problem, file, &call->error)
           : model ? whlcp_model_read(&call->model, model, &call->error)
           : spec  ? whlcp_problem_generate(&call->problem, spec, &call->error)
                   : load_matrices(call));
    for (int k = 0; k < 5; k++)
        WH_TRY(set_vector(call, (whlcp_part)(WHLCP_W + k), vectors[k]));
    return call->problem ? whlcp_problem_complete_start(call->problem, &call->error) : WHLCP_OK;
}

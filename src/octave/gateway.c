#include "octave/gateway.h"

#include <signal.h>
#include <string.h>

#ifdef HAVE_OCTAVE
extern sig_atomic_t octave_interrupt_state;
#endif

/* Ctrl-C ends the run, and Octave then acts on it. MATLAB has no documented way to ask. */
static int is_interrupted(const whlcp_progress *progress, void *user) {
    (void)progress;
    (void)user;
#ifdef HAVE_OCTAVE
    return octave_interrupt_state > 0;
#else
    return 0;
#endif
}

static void put(mxArray *to, const char *name, mxArray *value) {
    mxAddField(to, name);
    mxSetField(to, 0, name, value);
}

static double *put_matrix(mxArray *to, const char *name, size_t rows, size_t columns) {
    mxArray *matrix = mxCreateDoubleMatrix((mwSize)rows, (mwSize)columns, mxREAL);
    put(to, name, matrix);
    return mxGetPr(matrix);
}

/* `code` is that of the call that made `*text`. */
static whlcp_code put_text(wh_call *call, const char *name, whlcp_code code, char **text) {
    if (code == WHLCP_OK) {
        put(call->result, name, mxCreateString(*text));
        whlcp_text_free(*text);
    }
    return code;
}

static whlcp_code put_certificate(wh_call *call, const whlcp_certificate *certificate) {
    char *text;
    if (!certificate)
        return WHLCP_OK;
    return put_text(call, "certificate", whlcp_certificate_json(certificate, &text, &call->error),
                    &text);
}

static whlcp_code configure(wh_call *call) {
    for (size_t k = 0; k + 1 < mxGetNumberOfElements(call->settings); k += 2) {
        const char *name = mxArrayToString(mxGetCell(call->settings, (mwIndex)k));
        const char *value = mxArrayToString(mxGetCell(call->settings, (mwIndex)k + 1));
        whlcp_error *error = &call->error;
        if (!name || !value)
            return wh_call_refuse(call, "the names and values of settings are text");
        WH_TRY(call->solver      ? whlcp_solver_set(call->solver, name, value, error)
               : call->optimizer ? whlcp_optimizer_set(call->optimizer, name, value, error)
               : *name == '='    ? whlcp_audit_set_param(call->audit, name + 1, value, error)
                                 : whlcp_audit_set(call->audit, name, value, error));
    }
    return WHLCP_OK;
}

static whlcp_code optimize(wh_call *call) {
    whlcp_error *error = &call->error;
    char *text;
    WH_TRY(whlcp_optimizer_new(&call->optimizer, call->model, error));
    WH_TRY(configure(call));
    whlcp_optimizer_set_callback(call->optimizer, is_interrupted, NULL);
    WH_TRY(whlcp_optimizer_run(call->optimizer, error));
    WH_TRY(put_text(call, "json", whlcp_optimizer_json(call->optimizer, &text, error), &text));
    WH_TRY(put_text(call, "report", whlcp_optimizer_text(call->optimizer, &text, error), &text));
    return put_certificate(call, whlcp_optimizer_certificate(call->optimizer));
}

static whlcp_code solve(wh_call *call) {
    whlcp_error *error = &call->error;
    char *text;
    WH_TRY(whlcp_solver_new(&call->solver, call->problem, error));
    WH_TRY(configure(call));
    whlcp_solver_set_callback(call->solver, is_interrupted, NULL);
    WH_TRY(whlcp_solver_run(call->solver, error));
    WH_TRY(put_text(call, "json", whlcp_solver_json(call->solver, &text, error), &text));
    WH_TRY(put_text(call, "report", whlcp_solver_text(call->solver, &text, error), &text));
    return put_certificate(call, whlcp_solver_certificate(call->solver));
}

/* The member is {X, S}, with a column for each iterate. */
static whlcp_code give_iterates(wh_call *call, const char *name, whlcp_iterates_use use) {
    const mxArray *pair = wh_call_member(call, name);
    if (!pair)
        return WHLCP_OK;
    const mxArray *x = mxGetCell(pair, 0), *s = mxGetCell(pair, 1);
    size_t n = (size_t)whlcp_problem_size(call->problem), count = mxGetN(x);
    if (mxGetM(x) != n || mxGetM(s) != n || mxGetN(s) != count || count == 0)
        return wh_call_refuse(call, "%s: X and S need %zu rows, and a column for each iterate",
                              name, n);
    return whlcp_audit_set_iterates(call->audit, use, (long)count, NULL, WHLCP_DOUBLE, mxGetPr(x),
                                    mxGetPr(s), &call->error);
}

/* The margins have a column for each claim, in the order of the JSON. */
static whlcp_code put_iterates(wh_call *call) {
    static const char *const names[] = {"x", "s", "iteration", "t", "gap", "delta"};
    size_t n = (size_t)whlcp_problem_size(call->problem);
    size_t count = (size_t)whlcp_audit_kept(call->audit);
    if (count == 0)
        return WHLCP_OK;
    mxArray *kept = mxCreateStructMatrix(1, 1, 0, NULL);
    put(call->result, "iterates", kept);
    for (int k = 0; k < 6; k++)
        WH_TRY(whlcp_audit_get_kept(call->audit, names[k], WHLCP_DOUBLE,
                                    put_matrix(kept, names[k], k < 2 ? n : 1, count),
                                    &call->error));
    size_t claims = 0;
    while (whlcp_audit_claim_name(call->audit, (int)claims))
        claims++;
    double *margins = put_matrix(kept, "margins", count, claims);
    for (size_t k = 0; k < claims; k++)
        WH_TRY(whlcp_audit_get_margins(call->audit, whlcp_audit_claim_name(call->audit, (int)k),
                                       WHLCP_DOUBLE, margins + k * count, NULL, &call->error));
    return WHLCP_OK;
}

static whlcp_code audit(wh_call *call) {
    whlcp_error *error = &call->error;
    const char *method = wh_call_text(call, "method");
    char *text;
    if (call->model)
        WH_TRY(whlcp_model_problem(&call->problem, call->model, error));
    WH_TRY(whlcp_audit_new(&call->audit, call->problem, error));
    if (method) {
        WH_TRY(whlcp_method_open(&call->method, method, error));
        WH_TRY(whlcp_audit_set_method(call->audit, call->method, error));
    }
    WH_TRY(configure(call));
    WH_TRY(give_iterates(call, "iterates", WHLCP_JUDGE_ITERATES));
    WH_TRY(give_iterates(call, "against", WHLCP_COMPARE_ITERATES));
    whlcp_audit_set_callback(call->audit, is_interrupted, NULL);
    WH_TRY(whlcp_audit_run(call->audit, error));
    put(call->result, "theorem_applied",
        mxCreateLogicalScalar(whlcp_audit_theorem_applied(call->audit) != 0));
    put(call->result, "violated", mxCreateLogicalScalar(whlcp_audit_violated(call->audit) != 0));
    put(call->result, "disagrees", mxCreateLogicalScalar(whlcp_audit_disagrees(call->audit) != 0));
    WH_TRY(put_text(call, "json", whlcp_audit_json(call->audit, &text, error), &text));
    WH_TRY(put_text(call, "report", whlcp_audit_text(call->audit, 0, &text, error), &text));
    return put_iterates(call);
}

static whlcp_code verify(wh_call *call) {
    whlcp_error *error = &call->error;
    const char *given = wh_call_text(call, "certificate");
    if (!given)
        return wh_call_refuse(call, "there is no certificate");
    WH_TRY(*given == '{' ? whlcp_certificate_parse(&call->certificate, given, strlen(given), error)
                         : whlcp_certificate_read(&call->certificate, given, error));
    int accepted = 0;
    char *text;
    whlcp_code code =
        call->model ? whlcp_model_verify(call->model, call->certificate, &accepted, &text, error)
                    : whlcp_verify(call->problem, call->certificate, &accepted, &text, error);
    put(call->result, "accepted", mxCreateLogicalScalar(accepted != 0));
    return put_text(call, "statement", code, &text);
}

static whlcp_code act(wh_call *call, const char *action) {
    WH_TRY(wh_call_load(call));
    put(call->result, "notes",
        mxCreateString(call->model ? whlcp_model_notes(call->model)
                                   : whlcp_problem_notes(call->problem)));
    if (strcmp(action, "solve") == 0)
        return call->model ? optimize(call) : solve(call);
    return strcmp(action, "audit") == 0 ? audit(call) : verify(call);
}

__attribute__((visibility("default"))) void mexFunction(int result_count, mxArray *results[],
                                                        int count, const mxArray *arguments[]) {
    static const char *const identifiers[] = {
        "", "whlcp:input", "whlcp:file", "whlcp:memory", "whlcp:limit", "whlcp:internal"};
    if (result_count > 1 || count != 3 || !mxIsChar(arguments[0]) || !mxIsStruct(arguments[1]) ||
        !mxIsCell(arguments[2]))
        mexErrMsgIdAndTxt("whlcp:input", "call whlcp_solve, whlcp_audit or whlcp_verify");
    wh_call call = {.data = arguments[1],
                    .settings = arguments[2],
                    .result = mxCreateStructMatrix(1, 1, 0, NULL)};
    whlcp_code code = act(&call, mxArrayToString(arguments[0]));
    whlcp_audit_free(call.audit);
    whlcp_method_free(call.method);
    whlcp_solver_free(call.solver);
    whlcp_optimizer_free(call.optimizer);
    whlcp_certificate_free(call.certificate);
    whlcp_problem_free(call.problem);
    whlcp_model_free(call.model);
    /* The caller raises the error, under the name of the function that the user called. */
    if (code != WHLCP_OK) {
        put(call.result, "identifier",
            mxCreateString(identifiers[code < WHLCP_ERROR_INTERNAL ? code : WHLCP_ERROR_INTERNAL]));
        put(call.result, "message", mxCreateString(call.error.message));
    }
    results[0] = call.result;
}

#include "model/program/optimizer.h"

#include "model/program/convexity.h"

#include <stdlib.h>

whlcp_code wh_require_convexity(const whlcp_model *model, bool checked, bool *proved,
                                const wh_observer *observer, whlcp_error *error) {
    wh_curvature curvature;
    WH_TRY(wh_model_curvature(&curvature, model, checked, observer, error));
    *proved = curvature.verdict == WH_CURVATURE_RIGHT && !curvature.is_unproved;
    if (curvature.verdict == WH_CURVATURE_RIGHT)
        return WHLCP_OK;
    wh_text reason = {0};
    wh_describe_curvature(&reason, model, &curvature);
    whlcp_code code = curvature.verdict == WH_CURVATURE_WRONG ? WHLCP_ERROR_INPUT
                      : checked                               ? WHLCP_OK
                                                              : WHLCP_ERROR_LIMIT;
    code = reason.failed ? wh_fail_memory(error) : wh_fail(error, code, "%s", reason.data);
    wh_text_clear(&reason);
    return code;
}

static whlcp_code prepare(whlcp_optimizer *optimizer, whlcp_error *error) {
    WH_TRY(wh_model_point_init(&optimizer->point, optimizer->model, error));
    WH_TRY(whlcp_problem_new(&optimizer->empty, 1, 0, error));
    return whlcp_solver_new(&optimizer->keeper, optimizer->empty, error);
}

whlcp_code whlcp_optimizer_new(whlcp_optimizer **optimizer, const whlcp_model *model,
                               whlcp_error *error) {
    *optimizer = NULL;
    bool is_convex;
    WH_TRY(wh_require_convexity(model, false, &is_convex, NULL, error));
    whlcp_optimizer *made = malloc(sizeof *made);
    if (!made)
        return wh_fail_memory(error);
    *made =
        (whlcp_optimizer){.model = model, .is_nearly_convex = !is_convex, .status = WHLCP_NOT_RUN};
    whlcp_code code = prepare(made, error);
    if (code == WHLCP_OK)
        *optimizer = made;
    else
        whlcp_optimizer_free(made);
    return code;
}

void whlcp_optimizer_free(whlcp_optimizer *optimizer) {
    if (!optimizer)
        return;
    whlcp_certificate_free(optimizer->certificate);
    whlcp_solver_free(optimizer->keeper);
    whlcp_problem_free(optimizer->empty);
    wh_model_point_clear(&optimizer->point);
    free(optimizer);
}

whlcp_code whlcp_optimizer_set(whlcp_optimizer *optimizer, const char *name, const char *value,
                               whlcp_error *error) {
    return whlcp_solver_set(optimizer->keeper, name, value, error);
}

void whlcp_optimizer_set_callback(whlcp_optimizer *optimizer, whlcp_callback callback, void *user) {
    optimizer->observer = (wh_observer){callback, user};
}

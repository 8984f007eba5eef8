#include "model/program/convexity.h"

#include "check/check.h"
#include "handicap/semidefinite.h"

#include <stdlib.h>

/* In estimated nanoseconds, counted and not timed. */
static const double WORK = 6e10, UNCHECKED_WORK = 3e8;

static whlcp_code find_proof(wh_curvature *curvature, whlcp_certificate *members,
                             const whlcp_model *model, bool checked, const wh_observer *observer,
                             whlcp_error *error) {
    wh_effort effort = {.work = WORK, .observer = observer};
    wh_matrix minus_identity;
    WH_TRY(wh_matrix_minus_identity(&minus_identity, model->columns.count, error));
    const wh_matrix *left = &model->H, *right = &minus_identity;
    wh_sparse_form S;
    whlcp_code code =
        wh_sparse_form_init(&S, model->maximise ? 1 : -1, 1, &left, &right, &effort, error);
    wh_matrix_clear(&minus_identity);
    WH_TRY(code);
    wh_proof proof;
    wh_proof_init(&proof, model->columns.count, &effort);
    proof.exact_work = checked ? WORK : UNCHECKED_WORK;
    wh_definiteness result = wh_prove_semidefinite(&proof, &S, false);
    wh_sparse_form_clear(&S);
    if (result == WH_INDEFINITE)
        *curvature = (wh_curvature){.verdict = WH_CURVATURE_WRONG, .column = proof.negative};
    curvature->is_unproved = result == WH_NEARLY_SEMIDEFINITE;
    WH_TRY(wh_proof_finish(&proof, checked ? result : WH_UNPROVED, members, "convexity", error));
    int accepted = result >= (checked ? WH_SEMIDEFINITE : WH_NEARLY_SEMIDEFINITE);
    if (accepted && checked)
        WH_TRY(wh_check_convexity(model, members, &accepted, error));
    if (accepted)
        curvature->verdict = WH_CURVATURE_RIGHT;
    return WHLCP_OK;
}

whlcp_code wh_model_curvature(wh_curvature *curvature, const whlcp_model *model, bool checked,
                              const wh_observer *observer, whlcp_error *error) {
    *curvature = (wh_curvature){.verdict = wh_model_is_quadratic(model) ? WH_CURVATURE_UNKNOWN
                                                                        : WH_CURVATURE_RIGHT};
    if (curvature->verdict == WH_CURVATURE_RIGHT)
        return WHLCP_OK;
    whlcp_certificate *members;
    WH_TRY(wh_certificate_new(&members, WHLCP_CERTIFICATE_OPTIMUM, error));
    whlcp_code code = find_proof(curvature, members, model, checked, observer, error);
    whlcp_certificate_free(members);
    return code;
}

void wh_describe_curvature(wh_text *text, const whlcp_model *model, const wh_curvature *curvature) {
    const char *shape = model->maximise ? "concave" : "convex";
    if (curvature->verdict == WH_CURVATURE_UNKNOWN) {
        wh_text_printf(text, "the objective could not be proved %s within the limit on work",
                       shape);
        return;
    }
    wh_text_printf(text, "the objective is %s: it curves %s along a direction in which \"",
                   model->maximise ? "maximised but not concave, so the problem is non-convex"
                                   : "not convex",
                   model->maximise ? "upwards" : "downwards");
    wh_text_add_printable(text, model->columns.names[curvature->column]);
    wh_text_add(text, "\" changes (each number is taken exactly as written)");
}

whlcp_code wh_model_verify(const whlcp_model *model, const whlcp_certificate *certificate,
                           bool is_convex, int *accepted, char **statement, whlcp_error *error) {
    WH_TRY(wh_check_program(model, certificate, accepted, statement, error));
    bool is_optimum = certificate->kind == WHLCP_CERTIFICATE_OPTIMUM ||
                      certificate->kind == WHLCP_CERTIFICATE_OPTIMUM_ENCLOSURE;
    if (!*accepted || is_convex || !is_optimum || !wh_model_is_quadratic(model))
        return WHLCP_OK;
    wh_curvature curvature;
    wh_text text = {.failed = wh_model_curvature(&curvature, model, true, NULL, error) != WHLCP_OK};
    *accepted = curvature.verdict == WH_CURVATURE_RIGHT;
    if (!statement)
        return text.failed ? wh_fail_memory(error) : WHLCP_OK;
    if (*accepted)
        wh_text_printf(&text, "%s; the objective is %s, by exact arithmetic", *statement,
                       model->maximise ? "concave" : "convex");
    else
        wh_describe_curvature(&text, model, &curvature);
    free(*statement);
    *statement = NULL;
    return wh_text_take(&text, statement, error);
}

whlcp_code whlcp_model_verify(const whlcp_model *model, const whlcp_certificate *certificate,
                              int *accepted, char **statement, whlcp_error *error) {
    return wh_model_verify(model, certificate, false, accepted, statement, error);
}

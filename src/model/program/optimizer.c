/* Solving a model through its optimality conditions. Where those have no solution, their Farkas
 * vector either shows that the model has no feasible point, or holds a ray along which the
 * objective improves. A second run, with no objective, then tells infeasible from unbounded. */
#include "model/program/optimizer.h"

#include "problem/certificate.h"
#include "model/program/convexity.h"
#include "problem/problem.h"
#include "scalar/vector.h"
#include "solve/solver.h"

#include <stdlib.h>

static size_t point_size(const whlcp_model *model) {
    return 2 * ((size_t)model->columns.count + (size_t)model->rows.count) + 1;
}

static whlcp_code require_convexity(const whlcp_model *model, whlcp_error *error) {
    wh_curvature curvature;
    WH_TRY(wh_model_curvature(&curvature, model, false, error));
    if (curvature.verdict == WH_CURVATURE_RIGHT)
        return WHLCP_OK;
    wh_text reason = {0};
    wh_describe_curvature(&reason, model, &curvature);
    whlcp_code code =
        curvature.verdict == WH_CURVATURE_WRONG ? WHLCP_ERROR_INPUT : WHLCP_ERROR_LIMIT;
    code = reason.failed ? wh_fail_memory(error) : wh_fail(error, code, "%s", reason.data);
    wh_text_clear(&reason);
    return code;
}

static whlcp_code prepare(whlcp_optimizer *optimizer, whlcp_error *error) {
    const whlcp_model *model = optimizer->model;
    wh_model_point *point = &optimizer->point;
    point->x = wh_rationals_new(point_size(model));
    if (!point->x)
        return wh_fail_memory(error);
    point->s = point->x + model->columns.count;
    point->y = point->s + model->columns.count;
    point->activity = point->y + model->rows.count;
    point->objective = point->activity + model->rows.count;
    WH_TRY(wh_conditions_make(&optimizer->conditions, model, true, error));
    return whlcp_solver_new(&optimizer->solver, optimizer->conditions.problem, error);
}

whlcp_code whlcp_optimizer_new(whlcp_optimizer **optimizer, const whlcp_model *model,
                               whlcp_error *error) {
    *optimizer = NULL;
    WH_TRY(require_convexity(model, error));
    whlcp_optimizer *made = malloc(sizeof *made);
    if (!made)
        return wh_fail_memory(error);
    *made = (whlcp_optimizer){.model = model, .status = WHLCP_NOT_RUN};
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
    whlcp_solver_free(optimizer->solver);
    wh_conditions_clear(&optimizer->conditions);
    wh_rationals_free(optimizer->point.x, point_size(optimizer->model));
    free(optimizer);
}

whlcp_code whlcp_optimizer_set(whlcp_optimizer *optimizer, const char *name, const char *value,
                               whlcp_error *error) {
    return whlcp_solver_set(optimizer->solver, name, value, error);
}

void whlcp_optimizer_set_callback(whlcp_optimizer *optimizer, whlcp_callback callback, void *user) {
    optimizer->observer = (wh_observer){callback, user};
}

static bool has_proof(const whlcp_solver *solver, whlcp_certificate_kind kind) {
    const whlcp_certificate *certificate = whlcp_solver_certificate(solver);
    return certificate && certificate->kind == kind;
}

/* The solver's x or y: exact if it has a certificate. */
static whlcp_code fetch(mpq_ptr values, const whlcp_solver *solver, whlcp_variable variable,
                        size_t count, whlcp_error *error) {
    if (has_proof(solver, WHLCP_CERTIFICATE_EXACT)) {
        for (size_t k = 0; k < count; k++)
            WH_TRY(whlcp_certificate_get(whlcp_solver_certificate(solver),
                                         variable == WHLCP_X ? "x" : "y", k, &values[k], error));
        return WHLCP_OK;
    }
    mpfr_ptr numbers = wh_vector_new_mp(count + 1, whlcp_solver_precision(solver));
    if (!numbers)
        return wh_fail_memory(error);
    whlcp_code code = whlcp_solver_get_mpfr(solver, variable, numbers, error);
    for (size_t k = 0; k < count && code == WHLCP_OK; k++)
        mpfr_get_q(&values[k], &numbers[k]);
    wh_vector_free_mp(numbers, count + 1);
    return code;
}

/* Completes a point from x and the multipliers of the problem to minimise. */
static void complete(wh_model_point *point, const whlcp_model *model) {
    for (int i = 0; i < model->rows.count; i++) {
        mpq_set_ui(&point->activity[i], 0, 1);
        if (model->maximise)
            mpq_neg(&point->y[i], &point->y[i]);
    }
    wh_matrix_add_product(point->activity, &model->A, point->x);
    wh_model_gradient(point->s, model, point->x);
    wh_model_objective(point->objective, model, point->x, point->s);
    wh_model_reduce(point->s, model, point->y);
}

/* Runs a solver on the conditions, with or without the objective, and takes over its result. */
static whlcp_code run_solver(whlcp_optimizer *optimizer, whlcp_solver *solver, whlcp_error *error) {
    whlcp_solver_set_callback(solver, optimizer->observer.callback, optimizer->observer.user);
    WH_TRY(whlcp_solver_run(solver, error));
    optimizer->status = whlcp_solver_status(solver);
    optimizer->iterations += whlcp_solver_iterations(solver);
    optimizer->gap = whlcp_solver_gap(solver);
    optimizer->bits = whlcp_solver_precision(solver);
    wh_error_set(&optimizer->note, "%s", whlcp_solver_note(solver));
    const wh_conditions *conditions = &optimizer->conditions;
    size_t n = (size_t)conditions->problem->n, m = (size_t)conditions->problem->m;
    mpq_ptr v = wh_rationals_new(n + m);
    whlcp_code code = v ? fetch(v, solver, WHLCP_X, n, error) : wh_fail_memory(error);
    if (code == WHLCP_OK)
        code = fetch(v + n, solver, WHLCP_Y, m, error);
    if (code == WHLCP_OK) {
        wh_conditions_columns(optimizer->point.x, conditions, v, false);
        wh_conditions_multipliers(optimizer->point.y, conditions, v);
        complete(&optimizer->point, optimizer->model);
    }
    wh_rationals_free(v, n + m);
    return code;
}

/* Drops the certificate unless the checker accepts it, which with `must_hold` is a failure. */
static whlcp_code check(whlcp_optimizer *optimizer, bool must_hold, whlcp_error *error) {
    int accepted;
    char *statement;
    WH_TRY(wh_model_verify(optimizer->model, optimizer->certificate, true, &accepted, &statement,
                           error));
    if (!accepted) {
        whlcp_certificate_free(optimizer->certificate);
        optimizer->certificate = NULL;
    }
    if (!accepted && must_hold)
        wh_error_set(error, "the checker rejects the result: %s", statement);
    free(statement);
    return accepted || !must_hold ? WHLCP_OK : WHLCP_ERROR_INTERNAL;
}

static whlcp_code start_certificate(whlcp_optimizer *optimizer, whlcp_certificate_kind kind,
                                    const char *member, mpq_srcptr values, int count,
                                    whlcp_error *error) {
    WH_TRY(wh_certificate_new(&optimizer->certificate, kind, error));
    return wh_certificate_set(optimizer->certificate, member, values, (size_t)count, error);
}

/* The model's results are rounded from the exact optimum one by one, so it is solved even if the
 * solver's precision cannot hold a point with small residuals. */
static whlcp_code certify_optimum(whlcp_optimizer *optimizer, whlcp_error *error) {
    const wh_model_point *point = &optimizer->point;
    optimizer->status = WHLCP_SOLVED;
    optimizer->gap = 0;
    WH_TRY(start_certificate(optimizer, WHLCP_CERTIFICATE_OPTIMUM, "primal", point->x,
                             optimizer->model->columns.count, error));
    WH_TRY(wh_certificate_set(optimizer->certificate, "dual", point->y,
                              (size_t)optimizer->model->rows.count, error));
    WH_TRY(wh_certificate_set_scalar(optimizer->certificate, "objective", point->objective, error));
    return check(optimizer, true, error);
}

static mpq_srcptr farkas_vector(const whlcp_solver *solver) {
    return wh_certificate_member(whlcp_solver_certificate(solver), "z")->values;
}

/* Here and below, `work` has room for the rows and for the columns. */
static whlcp_code certify_infeasible(whlcp_optimizer *optimizer, const whlcp_solver *solver,
                                     bool must_hold, mpq_ptr work, whlcp_error *error) {
    wh_conditions_multipliers(work, &optimizer->conditions, farkas_vector(solver));
    WH_TRY(start_certificate(optimizer, WHLCP_CERTIFICATE_NO_FEASIBLE_POINT, "dual", work,
                             optimizer->model->rows.count, error));
    return check(optimizer, must_hold, error);
}

static whlcp_code certify_unbounded(whlcp_optimizer *optimizer, mpq_ptr work, whlcp_error *error) {
    int columns = optimizer->model->columns.count;
    optimizer->status = WHLCP_UNBOUNDED;
    wh_conditions_columns(work, &optimizer->conditions, farkas_vector(optimizer->solver), true);
    WH_TRY(start_certificate(optimizer, WHLCP_CERTIFICATE_UNBOUNDED, "primal", optimizer->point.x,
                             columns, error));
    WH_TRY(wh_certificate_set(optimizer->certificate, "ray", work, (size_t)columns, error));
    return check(optimizer, true, error);
}

static whlcp_code seek_feasible_point(whlcp_optimizer *optimizer, whlcp_solver *solver,
                                      mpq_ptr work, whlcp_error *error) {
    WH_TRY(whlcp_solver_set(solver, "certify", "true", error));
    WH_TRY(run_solver(optimizer, solver, error));
    if (has_proof(solver, WHLCP_CERTIFICATE_EXACT))
        return certify_unbounded(optimizer, work, error);
    if (has_proof(solver, WHLCP_CERTIFICATE_INFEASIBLE))
        return certify_infeasible(optimizer, solver, true, work, error);
    if (optimizer->status == WHLCP_SOLVED)
        optimizer->status = WHLCP_STALLED;
    wh_error_set(&optimizer->note, "the model is infeasible or unbounded, but which is not proved");
    return WHLCP_OK;
}

static whlcp_code explain_no_optimum(whlcp_optimizer *optimizer, mpq_ptr work, whlcp_error *error) {
    WH_TRY(certify_infeasible(optimizer, optimizer->solver, false, work, error));
    if (optimizer->certificate)
        return WHLCP_OK;
    wh_conditions constraints;
    whlcp_solver *solver = NULL;
    WH_TRY(wh_conditions_make(&constraints, optimizer->model, false, error));
    whlcp_code code = whlcp_solver_new(&solver, constraints.problem, error);
    if (code == WHLCP_OK)
        code = seek_feasible_point(optimizer, solver, work, error);
    whlcp_solver_free(solver);
    wh_conditions_clear(&constraints);
    return code;
}

/* Replaces a solution that is poor in the model's terms by the exact one, unless the user has chosen
 * the tolerance. */
static whlcp_code insist_on_accuracy(whlcp_optimizer *optimizer, whlcp_error *error) {
    wh_solver_settings *settings = &optimizer->solver->settings;
    bool accurate = optimizer->status != WHLCP_SOLVED || mpq_sgn(settings->eps) > 0 ||
                    has_proof(optimizer->solver, WHLCP_CERTIFICATE_EXACT);
    if (!accurate)
        WH_TRY(wh_optimizer_is_accurate(&accurate, optimizer, error));
    if (!accurate && !settings->certify) {
        settings->certify = true;
        whlcp_code code = run_solver(optimizer, optimizer->solver, error);
        if (code == WHLCP_OK)
            code = insist_on_accuracy(optimizer, error);
        settings->certify = false;
        return code;
    }
    if (!accurate) {
        optimizer->status = WHLCP_PRECISION_EXHAUSTED;
        wh_error_set(&optimizer->note, "the best point found misses the model's tolerances; "
                                       "try --digits, or remove bounds that stand for infinity");
    }
    return WHLCP_OK;
}

static whlcp_code run(whlcp_optimizer *optimizer, whlcp_error *error) {
    WH_TRY(run_solver(optimizer, optimizer->solver, error));
    WH_TRY(insist_on_accuracy(optimizer, error));
    optimizer->digits = optimizer->solver->result.digits;
    if (has_proof(optimizer->solver, WHLCP_CERTIFICATE_EXACT))
        return certify_optimum(optimizer, error);
    if (!has_proof(optimizer->solver, WHLCP_CERTIFICATE_INFEASIBLE))
        return WHLCP_OK;
    mpq_ptr work = wh_rationals_new(point_size(optimizer->model));
    whlcp_code code = work ? explain_no_optimum(optimizer, work, error) : wh_fail_memory(error);
    wh_rationals_free(work, point_size(optimizer->model));
    return code;
}

static void forget_result(whlcp_optimizer *optimizer) {
    whlcp_certificate_free(optimizer->certificate);
    optimizer->certificate = NULL;
    optimizer->status = WHLCP_NOT_RUN;
    optimizer->iterations = 0;
}

whlcp_code whlcp_optimizer_run(whlcp_optimizer *optimizer, whlcp_error *error) {
    forget_result(optimizer);
    whlcp_code code = run(optimizer, error);
    if (code != WHLCP_OK)
        forget_result(optimizer);
    return code;
}

#include "model/program/stages.h"

#include "model/program/enclosure.h"
#include "model/program/through_conditions.h"
#include "model/program/vertex.h"
#include "scalar/setting.h"

#include <math.h>

/* An LP needs only enough to tell its basis. */
static const double LP_TOLERANCE = 1e-8, QP_TOLERANCE = 1e-13, LOOSEST_SOLUTION = 1e-7;

static void adopt_candidate(wh_optimization *run) {
    wh_model_point before = run->optimizer->point;
    run->optimizer->point = run->candidate;
    run->candidate = before;
}

whlcp_code wh_optimization_offer(wh_optimization *run, whlcp_certificate *certificate,
                                 whlcp_status status, whlcp_code code, whlcp_error *error) {
    whlcp_optimizer *optimizer = run->optimizer;
    int accepted = optimizer->is_derived; /* what it is used for is checked */
    if (code == WHLCP_OK && certificate && !accepted)
        code = wh_model_verify(run->model, certificate, true, &accepted, NULL, error);
    if (code != WHLCP_OK || !certificate || !accepted) {
        whlcp_certificate_free(certificate);
        return code;
    }
    optimizer->certificate = certificate;
    optimizer->status = status;
    optimizer->note.message[0] = 0;
    if (status != WHLCP_INFEASIBLE)
        adopt_candidate(run);
    return WHLCP_OK;
}

static whlcp_code describe_optimum(whlcp_certificate **certificate, const wh_optimization *run,
                                   whlcp_error *error) {
    const wh_model_point *point = &run->candidate;
    WH_TRY(wh_certificate_new(certificate, WHLCP_CERTIFICATE_OPTIMUM, error));
    WH_TRY(wh_certificate_set(*certificate, "primal", point->x, (size_t)run->model->columns.count,
                              error));
    WH_TRY(
        wh_certificate_set(*certificate, "dual", point->y, (size_t)run->model->rows.count, error));
    return wh_certificate_set_scalar(*certificate, "objective", point->objective, error);
}

/* The candidate is an exact solution of the conditions, and so an optimum if the model is convex. */
static whlcp_code offer_optimum(wh_optimization *run, whlcp_error *error) {
    whlcp_optimizer *optimizer = run->optimizer;
    whlcp_certificate *certificate = NULL;
    optimizer->gap = 0;
    if (!run->is_convex) {
        optimizer->status = WHLCP_SOLVED;
        adopt_candidate(run);
        return WHLCP_OK;
    }
    whlcp_code code = describe_optimum(&certificate, run, error);
    return wh_optimization_offer(run, certificate, WHLCP_SOLVED, code, error);
}

/* Makes a point in double the result, unless it is worse than the one that there is. */
static whlcp_code offer_point(wh_optimization *run, const double *v, const double *y, double gap,
                              bool is_near, whlcp_error *error) {
    const wh_scaled *p = &run->scaled;
    wh_model_point *point = &run->candidate;
    for (int j = 0; j < p->size; j++) {
        double value = j < p->n ? v[j] * p->unit[j] : y[j - p->n] * p->objective_unit / p->unit[j];
        mpq_set_d(j < p->n ? point->x + j : point->y + j - p->n, isfinite(value) ? value : 0);
    }
    wh_model_point_complete(point, run->model);
    bool accurate = false;
    if (is_near)
        WH_TRY(wh_model_point_is_accurate(&accurate, point, run->model, error));
    if (accurate || run->optimizer->status != WHLCP_SOLVED) {
        adopt_candidate(run);
        run->optimizer->gap = gap;
    }
    if (accurate)
        run->optimizer->status = WHLCP_SOLVED;
    return WHLCP_OK;
}

/* What is 0 or on a bound but for rounding is made so. */
static whlcp_code offer_interior_point(wh_optimization *run, whlcp_error *error) {
    const double negligible = 1e-12;
    const wh_scaled *p = &run->scaled;
    wh_interior_point *at = &run->interior;
    double *v;
    if (!WH_TAKE(&at->pool, v, p->size))
        return wh_fail_memory(error);
    bool is_near = at->error <= LOOSEST_SOLUTION;
    for (int tidy = is_near; tidy >= 0 && run->optimizer->status != WHLCP_SOLVED; tidy--) {
        for (int j = 0; j < p->size; j++) {
            double multiplier = at->multiplier[j], share = fabs(multiplier) / at->distance[j];
            if (j >= p->n)
                v[j] = tidy && multiplier != 0 && share < negligible ? 0 : at->y[j - p->n];
            else if (tidy && share > 1 / negligible)
                v[j] = multiplier > 0 ? p->low[j] : p->high[j];
            else
                v[j] = fmin(fmax(at->v[j], p->low[j]), p->high[j]);
        }
        WH_TRY(offer_point(run, v, v + p->n, at->gap, is_near, error));
    }
    return WHLCP_OK;
}

whlcp_code wh_optimize_by_interior(wh_optimization *run, whlcp_error *error) {
    bool is_quadratic = wh_model_is_quadratic(run->model);
    WH_TRY(wh_scaled_make(&run->scaled, run->model, error));
    if (!run->scaled.in_range)
        return WHLCP_OK;
    WH_TRY(wh_interior_solve(&run->interior, &run->scaled,
                             is_quadratic ? QP_TOLERANCE : LP_TOLERANCE, &run->request.observer,
                             error));
    run->lacks_optimum = run->interior.trend != WH_INTERIOR_BOUNDED ||
                         (is_quadratic && run->interior.error > LOOSEST_SOLUTION);
    return is_quadratic || run->is_stopped || run->lacks_optimum ? offer_interior_point(run, error)
                                                                 : WHLCP_OK;
}

/* Where the constraints have no inside the multipliers grow, until the regularisation of the rows
 * spoils the steps. They are smaller if the objective is. The better of the two iterates is kept. */
whlcp_code wh_optimize_by_rescaling(wh_optimization *run, whlcp_error *error) {
    const double factor = 0x1p-10;
    wh_interior_point second;
    wh_scaled_multiply_objective(&run->scaled, factor);
    whlcp_code code =
        wh_interior_solve(&second, &run->scaled, QP_TOLERANCE, &run->request.observer, error);
    run->has_better_iterate = code == WHLCP_OK && second.error < run->interior.error;
    wh_pool_clear(run->has_better_iterate ? &run->interior.pool : &second.pool);
    if (!run->has_better_iterate) {
        wh_scaled_multiply_objective(&run->scaled, 1 / factor);
        return code;
    }
    run->interior = second;
    return offer_interior_point(run, error);
}

static whlcp_code use_vertex(wh_optimization *run, wh_simplex *simplex, whlcp_error *error) {
    const double *y = simplex->d + run->scaled.n;
    bool found;
    if (!run->wants_proof)
        WH_TRY(offer_point(run, simplex->v, y, 0, true, error));
    if (!run->wants_proof && run->optimizer->status == WHLCP_SOLVED)
        return WHLCP_OK;
    run->watch.stage = "exact vertex";
    WH_TRY(wh_exact_vertex(&run->candidate, &found, simplex, &run->request, error));
    return found ? offer_optimum(run, error) : WHLCP_OK;
}

whlcp_code wh_optimize_by_simplex(wh_optimization *run, whlcp_error *error) {
    wh_simplex simplex;
    whlcp_code code = WHLCP_OK;
    run->has_pivoted = true;
    if (wh_simplex_start(&simplex, &run->scaled, &run->request.observer)) {
        wh_simplex_cross_over(&simplex, &run->interior);
        if (wh_simplex_solve(&simplex) == WH_SIMPLEX_OPTIMAL)
            code = use_vertex(run, &simplex, error);
    }
    wh_simplex_clear(&simplex);
    WH_TRY(simplex.out_of_memory ? wh_fail_memory(error) : code);
    run->lacks_optimum = run->optimizer->status != WHLCP_SOLVED;
    return run->lacks_optimum ? offer_interior_point(run, error) : WHLCP_OK;
}

static whlcp_code need_conditions(wh_optimization *run, whlcp_error *error) {
    return run->conditions.problem ? WHLCP_OK
                                   : wh_conditions_make(&run->conditions, run->model, error);
}

whlcp_code wh_optimize_by_rounding(wh_optimization *run, whlcp_error *error) {
    enum { LARGE_MODEL = 10000 };
    bool found;
    if (run->scaled.size > LARGE_MODEL) /* whose long solution takes longer still to check */
        run->request.effort /= 4;
    WH_TRY(need_conditions(run, error));
    WH_TRY(wh_conditions_round(&run->candidate, &found, &run->conditions, &run->scaled,
                               &run->interior, &run->request, error));
    run->lacks_optimum = !found; /* if only by a hair */
    return found ? offer_optimum(run, error) : WHLCP_OK;
}

whlcp_code wh_optimize_by_enclosure(wh_optimization *run, whlcp_error *error) {
    whlcp_certificate *certificate;
    whlcp_code code = wh_enclose_optimum(&certificate, &run->candidate, &run->scaled,
                                         &run->interior, &run->request, error);
    run->lacks_optimum = !certificate; /* if only by a hair */
    return wh_optimization_offer(run, certificate, WHLCP_SOLVED, code, error);
}

static whlcp_code take_result(wh_optimization *run, const whlcp_solver *solver,
                              whlcp_error *error) {
    whlcp_optimizer *optimizer = run->optimizer;
    const whlcp_certificate *proof = whlcp_solver_certificate(solver);
    whlcp_status status = whlcp_solver_status(solver);
    bool accurate = mpq_sgn(run->settings->eps) > 0; /* the user has chosen the tolerance */
    bool is_exact = proof && proof->kind == WHLCP_CERTIFICATE_EXACT;
    WH_TRY(wh_conditions_result(&run->candidate, &run->conditions, solver, error));
    wh_error_set(&optimizer->note, "%s", whlcp_solver_note(solver));
    if (status == WHLCP_SOLVED && !accurate && !is_exact)
        WH_TRY(wh_model_point_is_accurate(&accurate, &run->candidate, run->model, error));
    if (status == WHLCP_SOLVED && !accurate && !is_exact) {
        status = WHLCP_PRECISION_EXHAUSTED;
        wh_error_set(&optimizer->note, "the best point found misses the model's tolerances; "
                                       "try --digits, or remove bounds that stand for infinity");
    }
    run->lacks_optimum = status == WHLCP_INFEASIBLE;
    if (run->lacks_optimum) {
        optimizer->status = status = WHLCP_STALLED;
        wh_error_set(&optimizer->note,
                     "the model is infeasible or unbounded, but which is not proved");
    }
    if (!is_exact && status != WHLCP_SOLVED && optimizer->status == WHLCP_SOLVED &&
        !optimizer->digits)
        return WHLCP_OK;
    optimizer->bits = whlcp_solver_precision(solver);
    if (is_exact)
        return offer_optimum(run, error);
    optimizer->status = status;
    optimizer->gap = whlcp_solver_gap(solver);
    adopt_candidate(run);
    return WHLCP_OK;
}

/* The general solver counts its own iterations from 1. */
typedef struct {
    wh_optimization *run;
    long earlier;
} relay;

static int pass_on(const whlcp_progress *progress, void *user) {
    const relay *to = user;
    to->run->optimizer->iterations = to->earlier + progress->iteration;
    to->run->is_stopped |=
        wh_watch_stops(&to->run->watch, to->run->optimizer->iterations, progress->gap);
    return to->run->is_stopped;
}

/* A solution that is poor in the model's terms is replaced by the exact one. */
whlcp_code wh_optimize_by_conditions(wh_optimization *run, whlcp_error *error) {
    whlcp_optimizer *optimizer = run->optimizer;
    whlcp_solver *solver;
    WH_TRY(need_conditions(run, error));
    WH_TRY(whlcp_solver_new(&solver, run->conditions.problem, error));
    wh_solver_settings own = solver->settings;
    solver->settings = *run->settings; /* borrowed */
    solver->is_monotone = true;
    whlcp_code code = WHLCP_OK;
    for (int certify = run->wants_proof && run->settings->certify; certify < 2; certify++) {
        relay to = {run, optimizer->iterations};
        long limit = run->settings->max_iterations;
        solver->settings.certify = certify;
        solver->settings.max_iterations = limit > to.earlier ? limit - to.earlier : limit > 0;
        whlcp_solver_set_callback(solver, pass_on, &to);
        code = whlcp_solver_run(solver, error);
        optimizer->iterations = to.earlier + whlcp_solver_iterations(solver);
        if (code == WHLCP_OK)
            code = take_result(run, solver, error);
        if (code != WHLCP_OK || whlcp_solver_status(solver) != WHLCP_SOLVED ||
            optimizer->status == WHLCP_SOLVED)
            break;
    }
    solver->settings = own;
    whlcp_solver_free(solver);
    return code;
}

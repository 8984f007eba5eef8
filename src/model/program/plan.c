/* What is tried on an LP or a QP, and in what order. */
#include "model/program/derived.h"
#include "model/program/stages.h"
#include "scalar/setting.h"

/* Up to this many rows and columns, the general solver may seek an exact optimum before an
 * enclosure is settled for. */
enum { SMALL_MODEL = 1000 };

static bool is_open(const wh_optimization *run) {
    const whlcp_optimizer *optimizer = run->optimizer;
    return !run->is_stopped && !optimizer->certificate &&
           (optimizer->status != WHLCP_SOLVED || run->wants_proof);
}

/* The user's --eps and --precision describe the general solver. */
static bool is_automatic(const wh_optimization *run) {
    return mpq_sgn(run->settings->eps) == 0 && run->settings->bits < 0;
}

static bool is_unpivoted_lp(const wh_optimization *run) {
    return run->interior.v && !wh_model_is_quadratic(run->model) && !run->has_pivoted;
}

static bool is_bounded_lp(const wh_optimization *run) {
    return is_unpivoted_lp(run) && !run->lacks_optimum;
}

static bool is_iterated_qp(const wh_optimization *run) {
    return run->interior.v && wh_model_is_quadratic(run->model);
}

static bool is_near_qp(const wh_optimization *run) {
    return is_iterated_qp(run) && run->interior.error < 1e-5;
}

static bool rounds_again(const wh_optimization *run) {
    return run->has_better_iterate && is_near_qp(run) && !run->request.too_large;
}

static bool may_enclose(const wh_optimization *run) {
    return run->interior.v && run->optimizer->status == WHLCP_SOLVED && !run->optimizer->digits;
}

static bool encloses_first(const wh_optimization *run) {
    return may_enclose(run) && (run->scaled.size > SMALL_MODEL || run->request.too_large);
}

static bool encloses_again(const wh_optimization *run) {
    return run->has_better_iterate && encloses_first(run);
}

static bool encloses_last(const wh_optimization *run) {
    return may_enclose(run) && !encloses_first(run);
}

static bool may_lack_optimum(const wh_optimization *run) {
    return run->lacks_optimum && !run->has_sought_ray && !run->optimizer->is_derived;
}

static bool always(const wh_optimization *run) {
    return run != NULL;
}

static wh_model_stage seek_ray;

/* The effort multiplies the limits on exact work, which are about a minute at 1. */
static const struct {
    const char *name;
    bool (*applies)(const wh_optimization *run);
    wh_model_stage *run;
    double effort;
} plan[] = {{"interior point", is_automatic, wh_optimize_by_interior, 1},
            {"simplex", is_bounded_lp, wh_optimize_by_simplex, 1},
            {"infeasible or unbounded", may_lack_optimum, seek_ray, 1},
            {"simplex", is_unpivoted_lp, wh_optimize_by_simplex, 1},
            {"rounding", is_near_qp, wh_optimize_by_rounding, 0.04},
            {"enclosure", encloses_first, wh_optimize_by_enclosure, 1},
            {"infeasible or unbounded", may_lack_optimum, seek_ray, 1},
            {"interior point", is_iterated_qp, wh_optimize_by_rescaling, 1},
            {"rounding", rounds_again, wh_optimize_by_rounding, 0.04},
            {"enclosure", encloses_again, wh_optimize_by_enclosure, 1},
            {"optimality conditions", always, wh_optimize_by_conditions, 1},
            {"infeasible or unbounded", may_lack_optimum, seek_ray, 1},
            {"enclosure", encloses_last, wh_optimize_by_enclosure, 1}};

/* The interior-point method reports 1 for a step that it is about to take. The user sees one rising count. */
static int count_and_ask(const whlcp_progress *progress, void *user) {
    wh_optimization *run = user;
    whlcp_optimizer *optimizer = run->optimizer;
    long limit = run->settings->max_iterations;
    if (run->is_iterating && progress->iteration == 1) {
        run->is_stopped |= limit > 0 && optimizer->iterations == limit;
        optimizer->iterations += !run->is_stopped;
        optimizer->gap = progress->gap;
    }
    run->is_stopped |= wh_watch_stops(&run->watch, optimizer->iterations, optimizer->gap);
    return run->is_stopped;
}

static whlcp_code follow_plan(wh_optimization *run, whlcp_error *error) {
    whlcp_optimizer *optimizer = run->optimizer;
    whlcp_error doubt = {{0}};
    WH_TRY(wh_model_point_init(&run->candidate, run->model, error));
    if (run->wants_proof && !run->is_convex) {
        run->watch.stage = "convexity";
        whlcp_code code =
            wh_require_convexity(run->model, true, &run->is_convex, &run->request.observer, &doubt);
        if (code != WHLCP_OK)
            return wh_fail(error, code, "%s", doubt.message);
        run->wants_proof = run->is_convex || optimizer->digits;
    }
    for (size_t k = 0; k < sizeof plan / sizeof *plan && is_open(run); k++) {
        if (!plan[k].applies(run))
            continue;
        run->watch.stage = plan[k].name;
        run->request.effort = plan[k].effort;
        run->is_iterating =
            plan[k].run == wh_optimize_by_interior || plan[k].run == wh_optimize_by_rescaling;
        WH_TRY(plan[k].run(run, error));
    }
    if (run->is_stopped && !optimizer->certificate &&
        (optimizer->status != WHLCP_SOLVED || run->wants_proof))
        optimizer->status = wh_watch_stops(&run->watch, optimizer->iterations, optimizer->gap)
                                ? wh_watch_status(&run->watch, WHLCP_INTERRUPTED)
                                : WHLCP_MAX_ITERATIONS;
    if (doubt.message[0] && !run->is_stopped && !optimizer->certificate)
        wh_error_set(&optimizer->note, "no certificate was found: %s", doubt.message);
    else if (optimizer->status == WHLCP_SOLVED && optimizer->is_nearly_convex && !run->is_convex)
        wh_error_set(&optimizer->note, "H is semidefinite to within rounding, which does not prove "
                                       "that the point is optimal; --certify seeks a proof");
    return WHLCP_OK;
}

whlcp_code whlcp_optimizer_run(whlcp_optimizer *optimizer, whlcp_error *error) {
    wh_solver_settings *settings = &optimizer->keeper->settings;
    whlcp_certificate_free(optimizer->certificate);
    optimizer->certificate = NULL;
    optimizer->status = WHLCP_STALLED;
    optimizer->iterations = 0;
    optimizer->gap = 0;
    optimizer->note.message[0] = 0;
    optimizer->digits = settings->digits;
    long bits = wh_bits_for_digits(settings->digits);
    optimizer->bits = bits > WH_DOUBLE_BITS ? bits : WH_DOUBLE_BITS;
    wh_optimization run = {.optimizer = optimizer,
                           .model = optimizer->model,
                           .settings = settings,
                           .request.observer = {count_and_ask, &run},
                           .wants_proof = settings->certify || settings->digits,
                           .is_convex = !wh_model_is_quadratic(optimizer->model)};
    wh_watch_start(&run.watch, &optimizer->observer, settings->time_limit);
    whlcp_code code = follow_plan(&run, error);
    wh_scaled_clear(&run.scaled);
    wh_pool_clear(&run.interior.pool);
    wh_conditions_clear(&run.conditions);
    wh_model_point_clear(&run.candidate);
    if (code != WHLCP_OK) {
        whlcp_certificate_free(optimizer->certificate);
        optimizer->certificate = NULL;
        optimizer->status = WHLCP_NOT_RUN;
    }
    return code;
}

/* Solves a derived LP by this same plan. If it has an exact optimum, that gives x and y. */
static whlcp_code solve_derived(wh_optimization *run, wh_model_point *point, bool *found,
                                whlcp_code (*derive)(whlcp_model **, const whlcp_model *,
                                                     whlcp_error *),
                                whlcp_error *error) {
    whlcp_model *model = NULL;
    whlcp_optimizer *inner = NULL;
    whlcp_code code = derive(&model, run->model, error);
    if (code == WHLCP_OK)
        code = whlcp_optimizer_new(&inner, model, error);
    if (code == WHLCP_OK) {
        inner->is_derived = inner->keeper->settings.certify = true;
        inner->observer = run->request.observer;
        code = whlcp_optimizer_run(inner, error);
    }
    *found = code == WHLCP_OK && wh_optimizer_is_exact(inner);
    for (int j = 0; *found && j < run->model->columns.count; j++)
        mpq_swap(point->x + j, inner->point.x + j);
    for (int i = 0; *found && i < run->model->rows.count; i++)
        mpq_swap(point->y + i, inner->point.y + i);
    if (*found)
        mpq_swap(point->objective, inner->point.objective);
    whlcp_optimizer_free(inner);
    whlcp_model_free(model);
    return code;
}

/* `dual` may be NULL, for zeros. */
static whlcp_code offer_farkas(wh_optimization *run, mpq_srcptr dual, whlcp_error *error) {
    whlcp_certificate *made = NULL;
    whlcp_code code = wh_certificate_new(&made, WHLCP_CERTIFICATE_NO_FEASIBLE_POINT, error);
    if (code == WHLCP_OK)
        code = wh_certificate_set(made, "dual", dual, (size_t)run->model->rows.count, error);
    return wh_optimization_offer(run, made, WHLCP_INFEASIBLE, code, error);
}

/* The candidate is feasible. */
static whlcp_code offer_ray(wh_optimization *run, mpq_srcptr ray, whlcp_error *error) {
    size_t n = (size_t)run->model->columns.count;
    whlcp_certificate *made = NULL;
    wh_model_point_complete(&run->candidate, run->model);
    whlcp_code code = wh_certificate_new(&made, WHLCP_CERTIFICATE_UNBOUNDED, error);
    if (code == WHLCP_OK)
        code = wh_certificate_set(made, "primal", run->candidate.x, n, error);
    if (code == WHLCP_OK)
        code = wh_certificate_set(made, "ray", ray, n, error);
    return wh_optimization_offer(run, made, WHLCP_UNBOUNDED, code, error);
}

static whlcp_code seek_ray(wh_optimization *run, whlcp_error *error) {
    bool found = false;
    run->has_sought_ray = true;
    WH_TRY(offer_farkas(run, NULL, error)); /* which serves if a column's bounds cross */
    if (!run->optimizer->certificate)
        WH_TRY(solve_derived(run, &run->candidate, &found, wh_model_elastic, error));
    if (!found || mpq_sgn(run->candidate.objective) > 0)
        return found ? offer_farkas(run, run->candidate.y, error) : WHLCP_OK;
    wh_model_point ray;
    WH_TRY(wh_model_point_init(&ray, run->model, error));
    whlcp_code code = solve_derived(run, &ray, &found, wh_model_recession, error);
    if (code == WHLCP_OK && found && mpq_sgn(ray.objective) != 0)
        code = offer_ray(run, ray.x, error);
    wh_model_point_clear(&ray);
    return code;
}

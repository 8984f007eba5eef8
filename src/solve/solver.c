/* The solver's handle: settings, and access to the result. */
#include "solve/solver.h"

#include "scalar/setting.h"
#include "problem/bounds.h"
#include "scalar/vector.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

whlcp_code whlcp_solver_new(whlcp_solver **result, const whlcp_problem *problem,
                            whlcp_error *error) {
    *result = NULL;
    if (!problem)
        return wh_fail_input(error, "a solver needs a problem");
    whlcp_solver *solver = calloc(1, sizeof *solver);
    if (!solver)
        return wh_fail_memory(error);
    solver->problem = problem;
    solver->settings.bits = -1;
    solver->effort = 1;
    solver->result.digits_estimated = -1;
    solver->result.status = WHLCP_NOT_RUN;
    mpq_init(solver->settings.eps);
    mpfr_inits2(WH_DOUBLE_BITS, solver->result.gap, solver->result.residual, (mpfr_ptr)NULL);
    whlcp_code code = wh_engine_new(&solver->engine, problem, error);
    if (code == WHLCP_OK)
        *result = solver;
    else
        whlcp_solver_free(solver);
    return code;
}

void whlcp_solver_free(whlcp_solver *solver) {
    if (!solver)
        return;
    wh_engine_free(solver->engine);
    whlcp_certificate_free(solver->result.certificate);
    wh_vector_free_mp(solver->result.point, 0);
    free(solver->guess);
    mpq_clear(solver->settings.eps);
    mpfr_clears(solver->result.gap, solver->result.residual, (mpfr_ptr)NULL);
    free(solver);
}

static whlcp_code set_eps(wh_solver_settings *settings, const char *value, whlcp_error *error) {
    mpq_t eps, least;
    mpq_inits(eps, least, NULL);
    mpq_set_ui(least, 1, 1);
    mpz_ui_pow_ui(mpq_denref(least), 10, WH_SOLVER_MAX_DIGITS);
    whlcp_code code = wh_setting_positive(eps, "eps", value, false, error);
    if (code == WHLCP_OK && mpq_cmp(eps, least) < 0)
        code = wh_fail_input(error, "eps must be at least 1e-%d, not %.60s", WH_SOLVER_MAX_DIGITS,
                             value);
    if (code == WHLCP_OK)
        mpq_swap(settings->eps, eps);
    mpq_clears(eps, least, NULL);
    return code;
}

static whlcp_code set_time_limit(wh_solver_settings *settings, const char *value,
                                 whlcp_error *error) {
    mpq_t seconds;
    mpq_init(seconds);
    whlcp_code code = wh_setting_positive(seconds, "time-limit", value, true, error);
    if (code == WHLCP_OK)
        settings->time_limit = mpq_sgn(seconds) ? fmax(wh_rational_get_double(seconds), 1e-9) : 0;
    mpq_clear(seconds);
    return code;
}

whlcp_code whlcp_solver_set(whlcp_solver *solver, const char *name, const char *value,
                            whlcp_error *error) {
    enum { EPS, DIGITS, PRECISION, MAX_ITER, CERTIFY, WARM_START, TIME_LIMIT };
    static const char *const names[] = {"eps",     "digits",     "precision",  "max-iter",
                                        "certify", "warm-start", "time-limit", NULL};
    wh_solver_settings *settings = &solver->settings;
    if (!name || !value)
        return wh_fail_input(error, "a setting needs a name and a value");
    int which = 0;
    WH_TRY(wh_setting_choice(&which, "a setting of the solver", name, names, error));
    bool automatic = strcmp(value, "auto") == 0;
    switch (which) {
    case EPS:
        if (!automatic)
            return set_eps(settings, value, error);
        mpq_set_ui(settings->eps, 0, 1);
        return WHLCP_OK;
    case PRECISION:
        if (!automatic)
            return wh_setting_precision(&settings->bits, name, value, error);
        settings->bits = -1;
        return WHLCP_OK;
    case TIME_LIMIT:
        return set_time_limit(settings, strcmp(value, "none") == 0 ? "0" : value, error);
    case DIGITS:
        return wh_setting_integer(&settings->digits, name, value, 0, WH_SOLVER_MAX_DIGITS, error);
    case MAX_ITER:
        if (!automatic)
            return wh_setting_integer(&settings->max_iterations, name, value, 1, 1000000000, error);
        settings->max_iterations = 0;
        return WHLCP_OK;
    default:
        return wh_setting_flag(which == CERTIFY ? &settings->certify : &settings->warm_start, name,
                               value, error);
    }
}

void whlcp_solver_set_callback(whlcp_solver *solver, whlcp_callback callback, void *user) {
    solver->observer = (wh_observer){callback, user};
}

int wh_solver_length(const whlcp_solver *solver, whlcp_variable variable) {
    return variable == WHLCP_Y ? solver->problem->m : solver->problem->n;
}

whlcp_code whlcp_solver_set_start(whlcp_solver *solver, const double *x, const double *s,
                                  const double *y, whlcp_error *error) {
    const double *parts[] = {x, s, y};
    bool bounded = wh_problem_has_bounds(solver->problem);
    if (!x || !s)
        return wh_fail_input(error, "a start needs both x and s");
    for (whlcp_variable part = WHLCP_X; part <= WHLCP_Y; part++) {
        for (int i = 0; parts[part] && i < wh_solver_length(solver, part); i++) {
            if (!isfinite(parts[part][i]))
                return wh_fail_input(error, "the start's %c[%d] is not finite", "xsy"[part], i);
            if (part != WHLCP_Y && !bounded && parts[part][i] < 0)
                return wh_fail_input(error, "the start's %c[%d] is negative", "xsy"[part], i);
        }
    }
    size_t n = (size_t)solver->problem->n;
    if (bounded) {
        if (!solver->guess && !(solver->guess = malloc(2 * n * sizeof *x)))
            return wh_fail_memory(error);
        memcpy(solver->guess, x, n * sizeof *x);
        memcpy(solver->guess + n, s, n * sizeof *s);
    } else {
        WH_TRY(wh_engine_guess(solver->engine, x, s, y, error));
    }
    solver->has_guess = true;
    return WHLCP_OK;
}

whlcp_status whlcp_solver_status(const whlcp_solver *solver) {
    return solver->result.status;
}

long whlcp_solver_iterations(const whlcp_solver *solver) {
    return solver->result.iterations;
}

double whlcp_solver_gap(const whlcp_solver *solver) {
    return mpfr_get_d(solver->result.gap, MPFR_RNDN);
}

long whlcp_solver_precision(const whlcp_solver *solver) {
    return solver->result.point ? mpfr_get_prec(solver->result.point)
                                : wh_engine_bits(solver->engine);
}

long whlcp_solver_digits_estimated(const whlcp_solver *solver) {
    return solver->result.digits_estimated;
}

const char *wh_solver_method(const whlcp_solver *solver) {
    return solver->result.method[0] ? solver->result.method : wh_engine_method(solver->engine);
}

void wh_solver_entry(const whlcp_solver *solver, whlcp_variable variable, int i, mpfr_ptr value) {
    if (solver->result.point)
        mpfr_set(value, solver->result.point + variable * (size_t)solver->problem->n + i,
                 MPFR_RNDN);
    else
        wh_engine_get(solver->engine, variable, i, value);
}

void wh_solver_rationals(mpq_ptr values, const whlcp_solver *solver) {
    mpfr_t value;
    mpfr_init2(value, whlcp_solver_precision(solver));
    for (int j = 0; j < 2 * solver->problem->n + solver->problem->m; j++) {
        wh_solver_entry(solver, WHLCP_X, j, value);
        mpfr_get_q(values + j, value);
    }
    mpfr_clear(value);
}

whlcp_code wh_solver_hold_point(whlcp_solver *solver, const whlcp_solver *derived,
                                whlcp_error *error) {
    wh_solver_result *result = &solver->result;
    snprintf(result->method, sizeof result->method, "%s", wh_solver_method(derived));
    result->point =
        wh_vector_new_mp(2 * (size_t)solver->problem->n, whlcp_solver_precision(derived));
    return result->point ? WHLCP_OK : wh_fail_memory(error);
}

const whlcp_certificate *whlcp_solver_certificate(const whlcp_solver *solver) {
    return solver->result.certificate;
}

const char *whlcp_solver_note(const whlcp_solver *solver) {
    return solver->result.note.message;
}

whlcp_code wh_solver_require_result(const whlcp_solver *solver, whlcp_error *error) {
    if (solver->result.status == WHLCP_NOT_RUN)
        return wh_fail_input(error, "the solver has no result: it has not run, or its run failed");
    return WHLCP_OK;
}

static whlcp_code check_request(const whlcp_solver *solver, whlcp_variable variable,
                                const void *values, whlcp_error *error) {
    if ((unsigned)variable > WHLCP_Y)
        return wh_fail_input(error, "there is no variable %d", (int)variable);
    if (!values && wh_solver_length(solver, variable) > 0)
        return wh_fail_input(error, "the array for %c is NULL", "xsy"[variable]);
    return wh_solver_require_result(solver, error);
}

whlcp_code whlcp_solver_get(const whlcp_solver *solver, whlcp_variable variable, double *values,
                            whlcp_error *error) {
    mpfr_srcptr held = solver->result.point;
    size_t n = (size_t)solver->problem->n;
    WH_TRY(check_request(solver, variable, values, error));
    for (int i = 0; values && i < wh_solver_length(solver, variable); i++)
        values[i] = held ? mpfr_get_d(held + variable * n + i, MPFR_RNDN)
                         : wh_engine_get_double(solver->engine, variable, i);
    return WHLCP_OK;
}

whlcp_code whlcp_solver_get_mpfr(const whlcp_solver *solver, whlcp_variable variable,
                                 mpfr_ptr values, whlcp_error *error) {
    WH_TRY(check_request(solver, variable, values, error));
    for (int i = 0; values && i < wh_solver_length(solver, variable); i++)
        wh_solver_entry(solver, variable, i, &values[i]);
    return WHLCP_OK;
}

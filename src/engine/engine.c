/* The engine's handle, its guesses, and access to its iterate. */
#include "engine/attempts.h"

#include "core/memory.h"
#include "problem/bounds.h"
#include "scalar/setting.h"

#include <stdlib.h>
#include <string.h>

whlcp_code wh_engine_new(wh_engine **result, const whlcp_problem *problem, whlcp_error *error) {
    wh_engine *engine = *result = calloc(1, sizeof *engine);
    if (!engine)
        return wh_fail_memory(error);
    wh_context *context = &engine->context;
    context->problem = problem;
    context->side = calloc((size_t)problem->n, 1);
    context->shares = wh_calloc_large((size_t)problem->n + (size_t)problem->m, sizeof(double));
    if (context->side && context->shares && wh_centring_init(&context->centring, problem->n))
        return WHLCP_OK;
    wh_engine_free(engine);
    *result = NULL;
    return wh_fail_memory(error);
}

whlcp_code wh_engine_find_units(wh_engine *engine, whlcp_error *error) {
    wh_units *units = &engine->context.units;
    whlcp_code code =
        units->problem ? WHLCP_OK : wh_units_init(units, engine->context.problem, error);
    if (code != WHLCP_OK)
        wh_units_clear(units);
    else if (!engine->has_units)
        wh_units_fit(units);
    engine->has_units = code == WHLCP_OK;
    return code;
}

void wh_engine_free(wh_engine *engine) {
    if (!engine)
        return;
    wh_state_free_d(engine->d);
    wh_state_free_mp(engine->mp);
    wh_units_clear(&engine->context.units);
    wh_centring_clear(&engine->context.centring);
    free(engine->context.side);
    free(engine->context.shares);
    free(engine->guess);
    free(engine->best);
    free(engine);
}

const whlcp_problem *wh_engine_problem(const wh_engine *engine) {
    return engine->context.problem;
}

void wh_engine_forget(wh_engine *engine) {
    wh_state_free_mp(engine->mp);
    engine->mp = NULL;
    engine->has_point = engine->has_units = engine->is_lost = false;
    engine->next_start = 0;
    engine->best_distance = 0;
    engine->context.iterations = engine->context.factorisations = 0;
    engine->context.method[0] = 0;
}

static double *allocate_guess(wh_engine *engine) {
    if (!engine->guess)
        engine->guess = malloc((size_t)size_of(engine) * sizeof(double));
    engine->has_guess = engine->guess != NULL;
    return engine->guess;
}

whlcp_code wh_engine_guess(wh_engine *engine, const double *x, const double *s, const double *y,
                           whlcp_error *error) {
    int n = engine->context.problem->n;
    if (!allocate_guess(engine))
        return wh_fail_memory(error);
    for (int j = 0; j < size_of(engine); j++)
        engine->guess[j] = j < n ? x[j] : j - n < n ? s[j - n] : y ? y[j - n - n] : 0;
    return WHLCP_OK;
}

whlcp_code wh_engine_guess_again(wh_engine *engine, whlcp_error *error) {
    if (!allocate_guess(engine))
        return wh_fail_memory(error);
    for (int j = 0; j < size_of(engine); j++) {
        engine->guess[j] = wh_engine_get_double(engine, WHLCP_X, j);
        engine->has_guess &= isfinite(engine->guess[j]) != 0;
    }
    return WHLCP_OK;
}

void wh_engine_residuals(wh_engine *engine, mpfr_ptr gap, mpfr_ptr residual) {
    if (engine->has_point)
        WITH_STATE(engine, residuals, gap, residual);
}

double wh_engine_digits(wh_engine *engine) {
    char method[sizeof engine->context.method];
    memcpy(method, engine->context.method, sizeof method);
    double digits = ON_STATE(engine, digits);
    memcpy(engine->context.method, method, sizeof method);
    return digits;
}

bool wh_engine_keeps_x(const wh_engine *engine, int i) {
    return engine->context.side[i] != WH_SIDE_S;
}

bool wh_engine_has_z_matrix(const wh_engine *engine) {
    const wh_matrix *M = &engine->context.problem->Q;
    for (int j = 0; j < M->columns; j++) {
        if (wh_exact_sign(wh_matrix_at(M, j, j)) <= 0)
            return false;
        for (size_t k = wh_matrix_start(M, j); k < wh_matrix_start(M, j + 1); k++)
            if (wh_matrix_row(M, j, k) != j && wh_exact_sign(&M->values[k]) > 0)
                return false;
    }
    return wh_problem_is_lcp(engine->context.problem);
}

const char *wh_engine_method(const wh_engine *engine) {
    return engine->context.method;
}

bool wh_engine_diverged(const wh_engine *engine) {
    return engine->context.diverged;
}

long wh_engine_iterations(const wh_engine *engine) {
    return engine->context.iterations;
}

long wh_engine_factorisations(const wh_engine *engine) {
    return engine->context.factorisations;
}

long wh_engine_bits(const wh_engine *engine) {
    return engine->mp ? engine->mp->bits : WH_DOUBLE_BITS;
}

static int place(const wh_engine *engine, whlcp_variable variable, int i) {
    return (int)variable * engine->context.problem->n + i;
}

void wh_engine_get(const wh_engine *engine, whlcp_variable variable, int i, mpfr_ptr value) {
    if (engine->mp)
        mpfr_set(value, &engine->mp->point[place(engine, variable, i)], MPFR_RNDN);
    else
        mpfr_set_d(value, wh_engine_get_double(engine, variable, i), MPFR_RNDN);
}

double wh_engine_get_double(const wh_engine *engine, whlcp_variable variable, int i) {
    int j = place(engine, variable, i);
    if (!engine->has_point)
        return 0;
    return engine->mp ? mpfr_get_d(&engine->mp->point[j], MPFR_RNDN) : engine->d->point[j];
}

double wh_engine_unit(const wh_engine *engine, int j) {
    return engine->context.units.variable[j];
}

double wh_engine_leaning(const wh_engine *engine, int i) {
    const float *unit = engine->context.units.variable;
    MPFR_DECL_INIT(x, WH_DOUBLE_BITS);
    MPFR_DECL_INIT(s, WH_DOUBLE_BITS);
    wh_engine_get(engine, WHLCP_X, i, x);
    wh_engine_get(engine, WHLCP_S, i, s);
    if (mpfr_zero_p(x))
        return -INFINITY;
    mpfr_div(x, x, s, MPFR_RNDN);
    mpfr_log2(x, x, MPFR_RNDN);
    return mpfr_get_d(x, MPFR_RNDN) - unit[i] + unit[place(engine, WHLCP_S, i)];
}

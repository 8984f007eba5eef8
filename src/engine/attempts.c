/* A run of the engine: each failure is answered by more bits or by another start. */
#include "engine/attempts.h"

#include "linear/handle_d.h"
#include "scalar/setting.h"

#include <stdlib.h>

enum {
    DEFAULT_ITERATIONS = 500,
    FIRST_MP_BITS = 128,
    DOUBLE_RANGE = 200 /* of log2 of the data, so that products of three numbers stay finite */
};

/* Beyond this many multiplications in a factorisation, MPFR is too slow to try on a mere chance. */
static const double LARGE_WORK = 1e8;
static const double SMALL_WORK = 3e5; /* the same, for a brief run */

/* Moves to MPFR at `bits`, with the iterate if there is one. */
static whlcp_code raise_precision(wh_engine *engine, long bits, whlcp_error *error) {
    wh_state_mp *next = NULL, *old = engine->mp;
    WH_TRY(wh_state_new_mp(&next, &engine->context, bits, error));
    wh_state_load_mp(next);
    wh_state_aim_mp(next);
    if (engine->has_point) {
        for (int j = 0; j < next->size; j++)
            wh_engine_get(engine, WHLCP_X, j, &next->point[j]);
        for (int j = 0; j < next->n; j++) {
            if (old)
                mpfr_set(&next->start[j], &old->start[j], MPFR_RNDN);
            else
                mpfr_set_d(&next->start[j], engine->d->start[j], MPFR_RNDN);
        }
        next->is_interior = old ? old->is_interior : engine->d->is_interior;
    }
    wh_state_free_mp(old);
    engine->mp = next;
    return WHLCP_OK;
}

double wh_engine_work(const wh_engine *engine) {
    double rows = engine->context.problem->n + engine->context.problem->m, entries = 0;
    for (int i = 0; i < rows; i++)
        entries += engine->context.units.terms[i];
    const wh_shape *shape = engine->d ? &engine->d->linear->shape : NULL;
    if (shape && shape->form == WH_FORM_BANDED)
        return 20 * entries + rows * shape->below * (shape->below + shape->above);
    return fmin(rows * rows * rows / 3, entries * (20 + entries / rows + sqrt(rows)));
}

static void set_goal(wh_engine *engine, const wh_goal *given) {
    wh_context *context = &engine->context;
    wh_goal *goal = &context->goal;
    *goal = *given;
    goal->accuracy = given->accuracy ? given->accuracy : WH_DEFAULT_ACCURACY;
    if (!goal->max_bits) {
        double work = wh_engine_work(engine);
        goal->max_bits = 2 * goal->accuracy + (work < 1e5 ? 1024 : work < 1e7 ? 512 : 128);
    }
    goal->max_bits = goal->max_bits < WH_MAX_BITS ? goal->max_bits : WH_MAX_BITS;
    context->last_iteration =
        context->iterations + (given->max_iterations ? given->max_iterations : DEFAULT_ITERATIONS);
    context->interrupted = false;
    context->grace = 0;
}

static void set_point(wh_engine *engine, const double *point) {
    for (int j = 0; j < size_of(engine); j++) {
        if (engine->mp)
            mpfr_set_d(&engine->mp->point[j], point[j], MPFR_RNDN);
        else
            engine->d->point[j] = point[j];
    }
    *(engine->mp ? &engine->mp->is_interior : &engine->d->is_interior) = false;
}

/* Makes the state that a run begins in. */
static whlcp_code prepare(wh_engine *engine, whlcp_error *error) {
    wh_context *context = &engine->context;
    const wh_goal *goal = &context->goal;
    bool only_double = !goal->bits && goal->max_bits <= WH_DOUBLE_BITS;
    bool beyond_double = context->units.extreme > (only_double ? 2.4 : 1) * DOUBLE_RANGE;
    if (beyond_double && only_double)
        return wh_fail(error, WHLCP_ERROR_LIMIT,
                       "the data span too wide a range for double; give the precision in bits");
    if (!engine->has_point && !goal->bits && !beyond_double) {
        whlcp_code code = engine->d ? WHLCP_OK : wh_state_new_d(&engine->d, context, 53, error);
        beyond_double = code == WHLCP_ERROR_LIMIT && goal->max_bits > WH_DOUBLE_BITS;
        if (code == WHLCP_OK)
            wh_state_load_d(engine->d);
        else if (!beyond_double)
            return code;
    }
    long bits = goal->bits ? goal->bits : beyond_double ? FIRST_MP_BITS : 0;
    if (bits > (engine->mp ? engine->mp->bits : 0))
        WH_TRY(raise_precision(engine, bits, error));
    ON_STATE(engine, aim);
    context->settled &= engine->has_point;
    if (engine->has_guess)
        set_point(engine, engine->guess);
    engine->has_point |= engine->has_guess;
    engine->has_guess = false;
    return WHLCP_OK;
}

/* The next precision, or 0 when it may not rise. */
static long more_bits(const wh_engine *engine) {
    const wh_goal *goal = &engine->context.goal;
    long bits = wh_engine_bits(engine), fitting = (goal->accuracy + 127) / 64 * 64;
    long next = engine->mp ? 2 * bits : FIRST_MP_BITS;
    next = next > fitting ? next : fitting;
    return bits >= goal->max_bits ? 0 : next < goal->max_bits ? next : goal->max_bits;
}

static bool is_final(whlcp_status status) {
    return status == WHLCP_SOLVED || status == WHLCP_INTERRUPTED || status == WHLCP_MAX_ITERATIONS;
}

static double distance_of(wh_engine *engine) {
    wh_distance distance = engine->mp ? wh_state_measure_mp(engine->mp, engine->mp->point)
                                      : wh_state_measure_d(engine->d, engine->d->point);
    return fmax(distance.equations, distance.products);
}

/* Without memory there is only the last iterate to go back to. */
static void keep_if_best(wh_engine *engine) {
    double distance = distance_of(engine);
    if (!(distance < (engine->best_distance > 0 ? engine->best_distance : INFINITY)))
        return;
    if (!engine->best && !(engine->best = malloc((size_t)size_of(engine) * sizeof(double))))
        return;
    engine->best_distance = distance;
    for (int j = 0; j < size_of(engine); j++) {
        engine->best[j] = wh_engine_get_double(engine, WHLCP_X, j);
        engine->best_distance = isfinite(engine->best[j]) ? engine->best_distance : 0;
    }
}

void wh_engine_recall_best(wh_engine *engine) {
    if (engine->best_distance > 0 && engine->best_distance < distance_of(engine))
        set_point(engine, engine->best);
}

/* Goes on from the point that the engine holds, with more bits while they are what is lacking. */
static whlcp_code pursue(wh_engine *engine, bool is_near, whlcp_status *status,
                         whlcp_error *error) {
    bool is_brief = engine->context.goal.is_brief;
    int patience = wh_engine_work(engine) < (is_brief ? SMALL_WORK : LARGE_WORK);
    /* With free variables, an infeasible problem can seem to converge from a far start. */
    bool may_rise = patience || engine->next_start == 0 || engine->context.problem->m == 0;
    for (int stalls = 0;;) {
        *status = is_near ? ON_STATE(engine, resume) : WITH_STATE(engine, follow, true);
        WH_TRY(engine->mp ? wh_linear_failure_mp(engine->mp->linear, error)
                          : wh_linear_failure_d(engine->d->linear, error));
        if (engine->context.interrupted && *status != WHLCP_SOLVED)
            *status = WHLCP_INTERRUPTED;
        if (*status != WHLCP_SOLVED)
            keep_if_best(engine);
        stalls += *status != WHLCP_PRECISION_EXHAUSTED;
        if (is_final(*status) || engine->context.diverged || stalls > patience || !may_rise ||
            !more_bits(engine))
            return WHLCP_OK;
        WH_TRY(raise_precision(engine, more_bits(engine), error));
        is_near = true;
    }
}

typedef enum { FROM_UNITS, FROM_LEVEL, FROM_GIVEN, FROM_ABOVE } start_kind;

/* An infeasible start must not lie far short of a solution, whose size is unknown, and a pair with a
 * large handicap may have a far shorter path from one side than from another. */
static const struct {
    start_kind kind;
    int lift;  /* log2 of the start, in units */
    long bits; /* at least */
    int grace; /* iterations before a lack of progress counts, if the problem is small */
} STARTS[] = {{FROM_UNITS, -2, 0, 0},
              {FROM_ABOVE, 0, 0, 0},
              {FROM_GIVEN, 0, 0, 0},
              {FROM_LEVEL, 16, 0, 0},
              {FROM_UNITS, 4, 256, 250}};

/* False if that start does not apply, or has failed already. */
static bool begin(wh_engine *engine, start_kind kind, double lift) {
    const whlcp_problem *problem = engine->context.problem;
    if (kind == FROM_GIVEN)
        return wh_problem_has_start(problem) && ON_STATE(engine, start_as_given);
    if (kind == FROM_ABOVE)
        return wh_engine_has_z_matrix(engine) && ON_STATE(engine, start_above);
    WITH_STATE(engine, start, lift, kind == FROM_LEVEL);
    return true;
}

static whlcp_code try_starts(wh_engine *engine, whlcp_status *status, whlcp_error *error) {
    wh_context *context = &engine->context;
    for (; engine->next_start < sizeof STARTS / sizeof *STARTS; engine->next_start++) {
        size_t k = engine->next_start;
        long bits = STARTS[k].bits;
        if (bits > 0 && (context->goal.is_brief || wh_engine_work(engine) > LARGE_WORK))
            break;
        if (bits > wh_engine_bits(engine) && bits > context->goal.max_bits)
            break;
        if (bits > wh_engine_bits(engine))
            WH_TRY(raise_precision(engine, bits, error));
        context->settled = false;
        context->grace = wh_engine_work(engine) < SMALL_WORK ? STARTS[k].grace : 0;
        if (!wh_context_exhausted(context) && begin(engine, STARTS[k].kind, STARTS[k].lift))
            WH_TRY(pursue(engine, false, status, error));
        if (wh_context_exhausted(context) && *status != WHLCP_SOLVED)
            *status = context->interrupted ? WHLCP_INTERRUPTED : WHLCP_MAX_ITERATIONS;
        if (is_final(*status) || *status == WHLCP_PRECISION_EXHAUSTED)
            return WHLCP_OK;
    }
    engine->is_lost = true;
    return WHLCP_OK;
}

/* True if that solves the problem. With b = 0 and w = 0 the point 0 is itself a solution. */
static bool begin_at_zero(wh_engine *engine) {
    bool is_zero = engine->mp ? mpfr_zero_p(engine->mp->scale) : *engine->d->scale == 0;
    ON_STATE(engine, clear);
    engine->has_point = true;
    return engine->context.settled = is_zero || ON_STATE(engine, crash);
}

whlcp_code wh_engine_run(wh_engine *engine, const wh_goal *goal, whlcp_status *status,
                         whlcp_error *error) {
    *status = WHLCP_STALLED;
    WH_TRY(wh_engine_find_units(engine, error));
    set_goal(engine, goal);
    WH_TRY(prepare(engine, error));
    if (!engine->is_lost) {
        if (engine->has_point)
            WH_TRY(pursue(engine, true, status, error));
        if (is_final(*status) || *status == WHLCP_PRECISION_EXHAUSTED)
            return WHLCP_OK;
        if (engine->next_start == 0 && begin_at_zero(engine)) {
            *status = WHLCP_SOLVED;
            return WHLCP_OK;
        }
    }
    engine->is_lost = false;
    return try_starts(engine, status, error);
}

whlcp_code wh_engine_pivot(wh_engine *engine, const wh_goal *goal, whlcp_status *status,
                           whlcp_error *error) {
    wh_context *context = &engine->context;
    WH_TRY(wh_engine_find_units(engine, error));
    set_goal(engine, goal);
    WH_TRY(prepare(engine, error));
    if (!engine->has_point)
        ON_STATE(engine, clear);
    engine->has_point = true;
    wh_engine_recall_best(engine);
    ON_STATE(engine, choose_sides);
    for (;;) {
        *status = ON_STATE(engine, pivot);
        WH_TRY(engine->mp ? wh_linear_failure_mp(engine->mp->linear, error)
                          : wh_linear_failure_d(engine->d->linear, error));
        if (context->interrupted && *status != WHLCP_SOLVED)
            *status = WHLCP_INTERRUPTED;
        engine->is_lost &= *status != WHLCP_SOLVED;
        if (*status != WHLCP_PRECISION_EXHAUSTED || !more_bits(engine))
            return WHLCP_OK;
        WH_TRY(raise_precision(engine, more_bits(engine), error));
    }
}

whlcp_code wh_engine_adopt(wh_engine *engine, mpq_srcptr x, mpq_srcptr s, mpq_srcptr y,
                           const wh_goal *goal, whlcp_status *status, whlcp_error *error) {
    int n = engine->context.problem->n;
    WH_TRY(wh_engine_find_units(engine, error));
    set_goal(engine, goal);
    /* Each precision costs only one residual here, so the usual limit would save nothing. */
    if (!goal->max_bits)
        engine->context.goal.max_bits = WH_MAX_BITS;
    wh_state_free_mp(engine->mp);
    engine->mp = NULL;
    engine->has_point = engine->is_lost = false;
    WH_TRY(prepare(engine, error));
    engine->has_point = engine->context.settled = true;
    for (;;) {
        bool in_range = true;
        for (int j = 0; j < size_of(engine); j++) {
            mpq_srcptr value = j < n ? &x[j] : j - n < n ? &s[j - n] : &y[j - n - n];
            if (engine->mp) {
                wh_from_mpq_mp(&engine->mp->point[j], value);
                continue;
            }
            double near = wh_rational_get_double(value);
            in_range &= mpq_sgn(value) == 0 || isnormal(near);
            engine->d->point[j] = isfinite(near) ? near : 0;
        }
        bool met = ON_STATE(engine, holds_solution) && in_range;
        *status = met ? WHLCP_SOLVED : WHLCP_PRECISION_EXHAUSTED;
        if (met || !more_bits(engine))
            return WHLCP_OK;
        WH_TRY(raise_precision(engine, more_bits(engine), error));
    }
}

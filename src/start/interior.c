/* A centred start solves the problem with every weight set to one level. For a sufficient pair that
 * has a solution exactly when there is an interior point, and a Farkas vector otherwise. */
#include "start/interior.h"

#include "solve/stages.h"
#include "engine/units.h"
#include "problem/assembly.h"
#include "scalar/setting.h"
#include "start/no_interior.h"
#include "start/regular.h"

#include <math.h>

enum { LEAST_LEVEL = 100 /* times eps */, HIGH_ACCURACY = 100, BARRIER_WEIGHT = 2 /* log2 */ };

static const double BRIEF_PIVOTING = 2e-4;

typedef struct {
    wh_interior_search *search;
    whlcp_problem levelled; /* the regular problem, with the level for its weights */
    wh_units units;
    wh_certify_request request;
    whlcp_status status; /* of the engine's last run */
    bool found;
    whlcp_error *error;
} attempt;

/* Twice the largest weight keeps kappa~ small and leaves a path to follow. Without weights it is the
 * power of ten next below the size that the data suggest. */
static void choose_level(wh_interior_search *search, const wh_units *units) {
    const whlcp_problem *problem = search->regular;
    mpq_ptr level = search->level;
    mpq_t other;
    mpq_init(other);
    double log_size = 0;
    for (int j = 0; j < problem->n; j++) {
        wh_exact_get_mpq(other, &problem->w.values[j]);
        mpq_add(other, other, other);
        if (mpq_cmp(other, level) > 0)
            mpq_set(level, other);
        log_size += (double)units->variable[j] + units->variable[problem->n + j];
    }
    if (mpq_sgn(level) == 0) {
        long exponent = (long)floor(log_size * log10(2) / problem->n);
        mpz_ui_pow_ui(mpq_numref(level), 10, (unsigned long)labs(exponent));
        if (exponent < 0)
            mpq_inv(level, level);
    }
    mpq_set_ui(other, LEAST_LEVEL, 1);
    mpq_mul(other, other, search->eps);
    if (mpq_cmp(other, level) > 0)
        mpq_set(level, other);
    mpq_clear(other);
}

static wh_exact power_of_two(float exponent) {
    return wh_exact_dyadic(1, (int)fmaxf(-INT16_MAX, fminf(INT16_MAX, exponent)));
}

static bool is_open(const attempt *a) {
    return !a->found && !a->request.interrupted;
}

/* Takes the engine's solution if it can be made feasible. The barrier problem's x is our x and s. */
static whlcp_code accept(attempt *a, const wh_engine *engine, const whlcp_problem *problem) {
    wh_interior_search *search = a->search;
    int n = problem->n, ours = search->regular->n;
    long bits = wh_bits_mp(*search->point) + wh_engine_bits(engine) - WH_DOUBLE_BITS;
    size_t count = 2 * (size_t)n + (size_t)problem->m;
    mpfr_ptr point = wh_vector_new_mp(count, bits);
    if (!point)
        return wh_fail_memory(a->error);
    for (int j = 0; j < n; j++) {
        wh_engine_get(engine, WHLCP_X, j, point + j);
        wh_engine_get(engine, WHLCP_S, j, point + n + j);
    }
    for (int j = 0; j < problem->m; j++)
        wh_engine_get(engine, WHLCP_Y, j, point + n + n + j);
    whlcp_code code = wh_restore_feasibility(point, problem, search->bits, &a->found, a->error);
    for (int j = 0; j < 2 * ours; j++)
        wh_set_mp(search->point[j], point[j]);
    search->is_centred = a->found && n == ours;
    wh_vector_free_mp(point, count);
    return code;
}

/* Runs the engine on the levelled problem, or on the barrier problem. */
static whlcp_code approximate(attempt *a, const whlcp_problem *problem, wh_goal goal) {
    if (!is_open(a))
        return WHLCP_OK;
    wh_engine *engine;
    WH_TRY(wh_engine_new(&engine, problem, a->error));
    goal.observer = a->search->observer;
    a->status = WHLCP_NOT_RUN;
    whlcp_code code = wh_engine_run(engine, &goal, &a->status, a->error);
    if (code == WHLCP_OK && a->status == WHLCP_SOLVED)
        code = accept(a, engine, problem);
    else if (code == WHLCP_ERROR_LIMIT && goal.max_bits) /* the data are beyond double */
        code = WHLCP_OK;
    a->request.interrupted = a->status == WHLCP_INTERRUPTED;
    wh_engine_free(engine);
    return code;
}

/* Whatever the pair, an interior point v = (x, s) minimises g'v - sum log v on A v + C y = b, for
 * any g > 0. The conditions, sigma - A'z = g, C'z = 0 and v sigma = e, are a monotone problem. */
static whlcp_code use_barrier(attempt *a) {
    const whlcp_problem *problem = &a->levelled;
    int n = problem->n, m = problem->m, first_row = 2 * n + m;
    const wh_matrix *blocks[] = {&problem->Q, &problem->R, &problem->C};
    wh_assembly assembly = {0};
    for (int k = 0; k < 3; k++) {
        wh_assembly_add_block(&assembly, WHLCP_C, k * n, m, blocks[k], true);
        wh_assembly_add_block(&assembly, k < 2 ? WHLCP_Q : WHLCP_C, first_row, k % 2 * n, blocks[k],
                              false);
    }
    wh_assembly_add_block(&assembly, WHLCP_B, first_row, 0, &problem->b, false);
    for (int j = 0; j < 2 * n; j++) {
        wh_exact g = power_of_two(-a->units.variable[j] - BARRIER_WEIGHT);
        wh_assembly_add_unit(&assembly, WHLCP_R, j, j, 1);
        wh_assembly_add(&assembly, WHLCP_B, j, 0, 1, &g);
        wh_assembly_add_unit(&assembly, WHLCP_W, j, 0, 1);
    }
    whlcp_problem *barrier;
    WH_TRY(wh_assembly_finish(&assembly, &barrier, 2 * n, n + 2 * m, a->error));
    whlcp_code code = approximate(a, barrier, (wh_goal){0});
    whlcp_problem_free(barrier);
    return code;
}

/* Fails with the proof, if z is one for the user's own equations. */
static whlcp_code judge_multipliers(attempt *a, mpq_srcptr z) {
    whlcp_problem weighted = *a->search->problem;
    weighted.w = a->levelled.w;
    whlcp_certificate *proof;
    WH_TRY(wh_certificate_infeasible(&proof, &weighted, z, a->error));
    WH_TRY(wh_keep_if_accepted(&proof, &weighted, a->error));
    whlcp_code code = proof ? wh_fail_no_interior(&weighted, z, a->error) : WHLCP_OK;
    whlcp_certificate_free(proof);
    return code;
}

/* There is an interior point exactly when A v + C y = b tau has a solution with tau >= 1 and v at
 * least its units. Unlike the levelled problem, that is infeasible by a wide margin if at all. */
static whlcp_code make_homogeneous(whlcp_problem **made, const attempt *a) {
    const whlcp_problem *problem = a->search->problem;
    int n = problem->n, rows = n + problem->m;
    const wh_matrix *blocks[] = {&problem->Q, &problem->R, &problem->C, &problem->b};
    wh_assembly assembly = {0};
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_B; part++)
        wh_assembly_add_block(&assembly, part, 0, 0, blocks[part], false);
    for (int i = 0; i < rows; i++)
        wh_assembly_add(&assembly, WHLCP_Q, i, n, -1, &problem->b.values[i]);
    wh_assembly_add_unit(&assembly, WHLCP_R, rows, n, 1); /* tau's partner is 0 */
    mpq_ptr unit = wh_rationals_new(2 * (size_t)n + (size_t)rows);
    assembly.failed |= !unit;
    if (unit) {
        mpq_ptr shift = unit + 2 * (size_t)n;
        for (int j = 0; j < 2 * n; j++) {
            wh_exact size = power_of_two(a->units.variable[j]);
            wh_exact_get_mpq(unit + j, &size);
        }
        wh_matrix_add_product(shift, &problem->Q, unit);
        wh_matrix_add_product(shift, &problem->R, unit + n);
        for (int i = 0; i < rows; i++) {
            mpq_neg(shift + i, shift + i);
            assembly.failed |=
                wh_triplets_add_mpq(&assembly.parts[WHLCP_B], i, 0, shift + i, NULL) != WHLCP_OK;
        }
    }
    wh_rationals_free(unit, 2 * (size_t)n + (size_t)rows);
    return wh_assembly_finish(&assembly, made, n + 1, problem->m, a->error);
}

static whlcp_code prove_by_engine(attempt *a) {
    if (!is_open(a))
        return WHLCP_OK;
    whlcp_problem *homogeneous;
    whlcp_certificate *proof = NULL;
    WH_TRY(make_homogeneous(&homogeneous, a));
    whlcp_code code = wh_find_farkas(&proof, homogeneous, &a->request, whlcp_solver_run, a->error);
    if (code == WHLCP_OK && proof)
        code = judge_multipliers(a, wh_certificate_member(proof, "z")->values);
    whlcp_certificate_free(proof);
    whlcp_problem_free(homogeneous);
    return code;
}

/* `share` is of the limit on the work of pivoting. */
static whlcp_code prove_by_pivoting(attempt *a, double share) {
    if (!is_open(a))
        return WHLCP_OK;
    whlcp_problem weighted = *a->search->problem;
    weighted.w = a->levelled.w;
    whlcp_certificate *proof;
    bool exhausted;
    whlcp_code code = wh_pivot(&proof, &weighted, NULL, share, &exhausted, &a->request, a->error);
    if (code == WHLCP_OK && proof && proof->kind == WHLCP_CERTIFICATE_INFEASIBLE)
        code = judge_multipliers(a, wh_certificate_member(proof, "z")->values);
    whlcp_certificate_free(proof);
    return code;
}

static whlcp_code try_in_turn(attempt *a) {
    WH_TRY(approximate(a, &a->levelled, (wh_goal){.is_brief = true, .max_bits = WH_DOUBLE_BITS}));
    WH_TRY(prove_by_pivoting(a, BRIEF_PIVOTING));
    WH_TRY(prove_by_engine(a));
    WH_TRY(approximate(a, &a->levelled, (wh_goal){.accuracy = HIGH_ACCURACY}));
    if (a->status == WHLCP_SOLVED) /* but not closely enough to tell that it is inside */
        WH_TRY(approximate(a, &a->levelled, (wh_goal){.accuracy = 5L * HIGH_ACCURACY}));
    if (is_open(a))
        WH_TRY(use_barrier(a));
    WH_TRY(prove_by_pivoting(a, 1));
    if (a->found)
        return WHLCP_OK;
    if (is_open(a))
        WH_TRY(wh_refuse_dependent_rows(a->search->problem, a->error));
    return wh_fail_input(a->error, "%s; give x0 and s0, or use whlcp solve, which needs none",
                         a->request.interrupted
                             ? "interrupted before a start point was found"
                             : "no interior point was found, and no proof that there is none");
}

static whlcp_code level_weights(attempt *a) {
    WH_TRY(wh_matrix_dense(&a->levelled.w, a->levelled.n, 1, a->error));
    WH_TRY(wh_units_init(&a->units, &a->levelled, a->error));
    wh_units_fit(&a->units);
    choose_level(a->search, &a->units);
    for (int j = 0; j < a->levelled.n; j++)
        if (!wh_exact_set_mpq(&a->levelled.w.values[j], a->search->level))
            return wh_fail_memory(a->error);
    wh_units_fit(&a->units);
    return WHLCP_OK;
}

whlcp_code wh_find_interior(wh_interior_search *search, whlcp_error *error) {
    attempt a = {.search = search,
                 .levelled = *search->regular,
                 .request = {.observer = search->observer},
                 .error = error};
    whlcp_code code = level_weights(&a);
    if (code == WHLCP_OK)
        code = try_in_turn(&a);
    wh_units_clear(&a.units);
    wh_matrix_clear(&a.levelled.w);
    return code;
}

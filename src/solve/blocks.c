/* The stage that solves a reducible problem block by block. Errors can grow from each block to the
 * next as fast as the solution does, so the precision doubles until two passes agree. */
#include "solve/block_order.h"
#include "solve/stages.h"

#include "core/memory.h"
#include "scalar/setting.h"
#include "scalar/vector.h"

#include <math.h>

enum {
    AGREED_DIGITS = 16,
    AGREED_BITS = 56,
    ZERO_BITS = 64,   /* an entry this far below its unit counts as 0 */
    GUARD_BITS = 64,  /* of a pass, beyond the accuracy of its blocks */
    BLOCK_COST = 2000 /* of a solver's run, in multiplications, beside its factorisations */
};

typedef struct {
    wh_task *task;
    const whlcp_problem *problem;
    wh_block_order order;
    long bits;
    mpfr_ptr point;      /* x, s and y */
    mpfr_ptr b, scratch; /* what the blocks so far leave of b; 4 numbers */
} substitution;

/* The matrix that holds variable j, of x, s and y in turn. */
static whlcp_part part_of(const whlcp_problem *problem, int j, int *column) {
    int part = j < problem->n ? 0 : j - problem->n < problem->n ? 1 : 2;
    *column = j - part * problem->n;
    return (whlcp_part)part;
}

/* ax + rs = b and xs = w, in closed form. False unless a and r have opposite signs. */
static bool solve_pair(const substitution *p, int row, int j) {
    const wh_exact *a = wh_matrix_at(&p->problem->Q, row, j),
                   *r = wh_matrix_at(&p->problem->R, row, j);
    if (wh_exact_sign(a) * wh_exact_sign(r) >= 0)
        return false;
    mpfr_ptr own = p->scratch, other = own + 1, w = own + 2, root = own + 3, b = p->b + row;
    /* The variable whose term has the sign of b comes with no cancellation. */
    bool is_x = mpfr_sgn(b) * wh_exact_sign(a) > 0;
    mpfr_ptr large = p->point + j + (is_x ? 0 : p->problem->n);
    mpfr_ptr small = p->point + j + (is_x ? p->problem->n : 0);
    wh_exact_get_mpfr(own, is_x ? a : r);
    wh_exact_get_mpfr(other, is_x ? r : a);
    wh_exact_get_mpfr(w, &p->problem->w.values[j]);
    mpfr_mul(other, other, w, MPFR_RNDN);
    mpfr_div(other, other, own, MPFR_RNDN);
    mpfr_div(large, b, own, MPFR_RNDN);
    mpfr_div_2ui(large, large, 1, MPFR_RNDN);
    mpfr_fms(root, large, large, other, MPFR_RNDN);
    mpfr_sqrt(root, root, MPFR_RNDN);
    mpfr_add(large, large, root, MPFR_RNDN);
    mpfr_abs(large, large, MPFR_RNDN);
    if (mpfr_zero_p(w))
        mpfr_set_zero(small, 1);
    else
        mpfr_div(small, w, large, MPFR_RNDN);
    return true;
}

/* The variables of a block's column: x_j and s_j, or one of y. Returns how many. */
static int variables_of(int *variables, const whlcp_problem *problem, int column) {
    variables[0] = problem->n + column;
    variables[1] = column;
    return column < problem->n ? 2 : 1;
}

static whlcp_code gather(wh_triplets *parts, const substitution *p, int first, int size, int pairs,
                         whlcp_error *error) {
    for (int k = 0; k < size; k++) {
        int variables[2], j = 0;
        for (int v = variables_of(variables, p->problem, p->order.columns[first + k]); v-- > 0;) {
            whlcp_part part = part_of(p->problem, variables[v], &j);
            const wh_matrix *a = wh_problem_part(p->problem, part);
            for (size_t e = wh_matrix_start(a, j); e < wh_matrix_start(a, j + 1); e++) {
                int row = p->order.place[wh_matrix_row(a, j, e)] - first;
                wh_exact value = {0};
                if (row < 0 || row >= size)
                    continue;
                if (!wh_exact_copy(&value, &a->values[e]))
                    return wh_fail_memory(error);
                WH_TRY(
                    wh_triplets_add(&parts[part], row, k < pairs ? k : k - pairs, &value, error));
            }
        }
        wh_exact b = {0};
        WH_TRY(wh_exact_import(&b, WHLCP_MPFR, p->b, (size_t)p->order.rows[first + k], error));
        WH_TRY(wh_triplets_add(&parts[WHLCP_B], k, 0, &b, error));
    }
    return WHLCP_OK;
}

static whlcp_code make_block(whlcp_problem **block, const substitution *p, int first, int size,
                             whlcp_error *error) {
    const int *columns = p->order.columns + first;
    int pairs = 0;
    while (pairs < size && columns[pairs] < p->problem->n)
        pairs++;
    WH_TRY(whlcp_problem_new(block, pairs, size - pairs, error));
    for (int k = 0; k < pairs; k++)
        if (!wh_exact_copy(&(*block)->w.values[k], &p->problem->w.values[columns[k]]))
            return wh_fail_memory(error);
    wh_triplets parts[WHLCP_B + 1] = {{0}};
    whlcp_code code = gather(parts, p, first, size, pairs, error);
    if (code == WHLCP_OK)
        code = wh_problem_take_triplets(*block, parts, error);
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_B; part++)
        wh_triplets_clear(&parts[part]);
    return code;
}

static whlcp_code solve_block(const substitution *p, bool *solved, int first, int size,
                              whlcp_error *error) {
    whlcp_problem *block = NULL;
    whlcp_solver *solver = NULL;
    whlcp_code code = make_block(&block, p, first, size, error);
    if (code == WHLCP_OK)
        code = whlcp_solver_new(&solver, block, error);
    if (code == WHLCP_OK) {
        solver->is_block = true;
        solver->extra_accuracy = p->bits - GUARD_BITS - WH_DEFAULT_ACCURACY;
        whlcp_solver_set_callback(solver, wh_solver_poll, p->task->solver);
        code = p->task->run_derived(solver, error);
    }
    *solved = code == WHLCP_OK && solver->result.status == WHLCP_SOLVED;
    for (int k = 0; *solved && k < size; k++) {
        int given[2], own[2];
        variables_of(own, block, k);
        for (int v = variables_of(given, p->problem, p->order.columns[first + k]); v-- > 0;)
            wh_solver_entry(solver, WHLCP_X, own[v], p->point + given[v]);
    }
    whlcp_solver_free(solver);
    whlcp_problem_free(block);
    /* A right-hand side may have grown beyond the limits on data. */
    return code == WHLCP_ERROR_MEMORY ? code : WHLCP_OK;
}

/* Moves the terms of a solved column to the right-hand side. Returns their number. */
static size_t eliminate(const substitution *p, int column) {
    int variables[2], j = 0;
    size_t terms = 1;
    for (int v = variables_of(variables, p->problem, column); v-- > 0;) {
        const wh_matrix *a = wh_problem_part(p->problem, part_of(p->problem, variables[v], &j));
        mpfr_srcptr value = p->point + variables[v];
        for (size_t e = wh_matrix_start(a, j); !mpfr_zero_p(value) && e < wh_matrix_start(a, j + 1);
             e++) {
            if (wh_exact_is_zero(&a->values[e]))
                continue;
            mpfr_ptr b = p->b + wh_matrix_row(a, j, e);
            wh_exact_get_mpfr(p->scratch, &a->values[e]);
            mpfr_mul(p->scratch, p->scratch, value, MPFR_RNDN);
            mpfr_sub(b, b, p->scratch, MPFR_RNDN);
            terms++;
        }
    }
    return terms;
}

static whlcp_code substitute(const substitution *p, bool *solved, whlcp_error *error) {
    enum { LIMBS_BETWEEN_QUESTIONS = 100000 };
    const wh_block_order *order = &p->order;
    size_t work = 0;
    for (int i = 0; i < p->problem->b.rows; i++)
        wh_exact_get_mpfr(p->b + i, &p->problem->b.values[i]);
    *solved = true;
    for (int block = order->count - 1; block >= 0 && *solved; block--) {
        int first = order->starts[block], size = order->starts[block + 1] - first;
        if (size > 1 || order->columns[first] >= p->problem->n ||
            !solve_pair(p, order->rows[first], order->columns[first]))
            WH_TRY(solve_block(p, solved, first, size, error));
        for (int k = 0; k < size && *solved; k++)
            work += eliminate(p, order->columns[first + k]) * (size_t)(p->bits / 64);
        if (work > LIMBS_BETWEEN_QUESTIONS) {
            *solved &= !wh_solver_poll(NULL, p->task->solver);
            work = 0;
        }
    }
    return WHLCP_OK;
}

static bool agrees(const substitution *p, mpfr_srcptr earlier, int size) {
    for (int j = 0; j < size; j++) {
        mpfr_sub(p->scratch, p->point + j, earlier + j, MPFR_RNDN);
        double least = wh_engine_unit(p->task->solver->engine, j) - ZERO_BITS;
        double own = mpfr_regular_p(p->point + j) ? (double)mpfr_get_exp(p->point + j) : least;
        if (!mpfr_number_p(p->scratch) ||
            (!mpfr_zero_p(p->scratch) &&
             (double)mpfr_get_exp(p->scratch) > fmax(own, least) - AGREED_BITS))
            return false;
    }
    return true;
}

/* Makes the point the result if it meets the tolerance. */
static whlcp_code adopt(const substitution *p, size_t size, whlcp_error *error) {
    wh_solver_result *result = p->task->result;
    wh_goal goal = p->task->goal;
    goal.max_bits = p->bits;
    size_t n = (size_t)p->problem->n;
    mpq_ptr v = wh_rationals_new(size);
    if (!v)
        return wh_fail_memory(error);
    for (size_t j = 0; j < size; j++)
        mpfr_get_q(v + j, p->point + j);
    whlcp_code code = wh_engine_adopt(p->task->solver->engine, v, v + n, v + 2 * n, &goal,
                                      &result->status, error);
    wh_rationals_free(v, size);
    if (code == WHLCP_OK && result->status == WHLCP_SOLVED) {
        p->task->bits = wh_engine_bits(p->task->solver->engine);
        result->digits_estimated = AGREED_DIGITS - (p->task->bits == WH_DOUBLE_BITS);
        snprintf(result->method, sizeof result->method, "substitution through %d blocks",
                 p->order.count);
    }
    return code;
}

static whlcp_code solve_in_turn(substitution *p, whlcp_error *error) {
    size_t rows = (size_t)p->problem->b.rows, size = rows + (size_t)p->problem->n;
    mpfr_ptr earlier = NULL;
    whlcp_code code = wh_engine_find_units(p->task->solver->engine, error);
    bool solved = true;
    for (p->bits = p->task->goal.accuracy + GUARD_BITS + 34;
         code == WHLCP_OK && solved && p->bits <= WH_MAX_BITS &&
         p->task->result->status != WHLCP_SOLVED;
         p->bits *= 2) {
        code = wh_require_memory((double)(size + rows) * (double)p->bits, "substitution", error);
        p->point = code == WHLCP_OK ? wh_vector_new_mp(size + rows + 4, p->bits) : NULL;
        if (!p->point) {
            code = code == WHLCP_OK ? wh_fail_memory(error) : code;
            break;
        }
        p->b = p->point + size;
        p->scratch = p->b + rows;
        code = substitute(p, &solved, error);
        if (code == WHLCP_OK && solved && earlier && agrees(p, earlier, (int)size))
            code = adopt(p, size, error);
        wh_vector_free_mp(earlier, size + rows + 4);
        earlier = p->point;
    }
    wh_vector_free_mp(earlier, size + rows + 4);
    return code;
}

whlcp_code wh_stage_solve_blocks(wh_task *task, double budget, whlcp_error *error) {
    substitution p = {.task = task, .problem = task->problem};
    double cost = (double)wh_stored_entries(task->problem);
    if (cost > budget)
        return WHLCP_OK;
    whlcp_code code = wh_block_order_find(&p.order, task->problem, error);
    for (int k = 0; p.order.count > 1 && k < p.order.count; k++) {
        double size = p.order.starts[k + 1] - p.order.starts[k];
        cost += size > 1 ? BLOCK_COST + 10 * size * size * size : 0;
    }
    task->has_tried_blocks = p.order.count == 1 || cost <= budget;
    if (code == WHLCP_OK && p.order.count > 1 && cost <= budget)
        code = solve_in_turn(&p, error);
    if (task->solver->watch.stopped)
        task->result->status = WHLCP_INTERRUPTED;
    wh_block_order_clear(&p.order);
    return code;
}

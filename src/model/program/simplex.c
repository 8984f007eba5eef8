/* The dual method makes the basis feasible, for costs that are shifted to suit it; the primal method
 * then makes it optimal. Each perturbs the problem when it stalls, so they take turns until neither
 * has anything to do. */
#include "model/program/simplex.h"

#include <math.h>
#include <string.h>

enum { MAX_TURNS = 20, STALLED_STEPS = 30 };
static const double LEAST_PIVOT = 1e-7, LAST_RESORT_PIVOT = 1e-10, PERTURBATION = 1e-6;

static void compute_values(wh_simplex *s) {
    const wh_scaled *p = s->program;
    for (int j = 0; j < p->size; j++)
        s->v[j] = s->basis.place[j] >= 0 ? 0 : fmin(fmax(s->v[j], s->low[j]), s->high[j]);
    for (int refinement = 0; refinement < 2; refinement++) {
        for (int i = 0; i < p->m; i++)
            s->scratch[i] = wh_column_dot(&p->M_transposed, i, s->v);
        wh_float_basis_solve(&s->basis, s->scratch);
        for (int i = 0; i < p->m; i++)
            s->v[s->basis.variable_at[i]] -= s->scratch[i];
    }
}

static void compute_multipliers(wh_simplex *s) {
    const wh_scaled *p = s->program;
    memcpy(s->d, s->cost, (size_t)p->size * sizeof(double));
    for (int refinement = 0; refinement < 2; refinement++) {
        for (int i = 0; i < p->m; i++)
            s->scratch[i] = s->d[s->basis.variable_at[i]];
        wh_float_basis_solve_transposed(&s->basis, s->scratch);
        for (int j = 0; j < p->size; j++)
            s->d[j] -= wh_column_dot(&p->M, j, s->scratch);
    }
    for (int i = 0; i < p->m; i++)
        s->d[s->basis.variable_at[i]] = 0;
}

static void recompute(wh_simplex *s) {
    if (s->basis.updates.count > 0)
        wh_simplex_factor(s, s->basis.variable_at, s->basis.rows, 0);
    if (s->out_of_memory)
        return;
    compute_values(s);
    compute_multipliers(s);
}

static double bound_violation(const wh_simplex *s, int j) {
    double excess = s->v[j] < s->low[j] ? s->low[j] - s->v[j] : s->v[j] - s->high[j];
    return excess > WH_SIMPLEX_TOLERANCE * (1 + 1e-3 * fabs(s->v[j])) ? excess : 0;
}

static double sign_violation(const wh_simplex *s, int j) {
    bool can_move = s->d[j] < 0 ? s->v[j] < s->high[j] : s->v[j] > s->low[j];
    return fabs(s->d[j]) > WH_SIMPLEX_TOLERANCE && can_move ? fabs(s->d[j]) : 0;
}

/* The variable with the greatest violation for its weight, or -1. */
static int choose(const wh_simplex *s, bool basic) {
    int best = -1;
    double most = 0;
    for (int k = 0; k < (basic ? s->program->m : s->program->size); k++) {
        int j = basic ? s->basis.variable_at[k] : k;
        double violation = basic ? bound_violation(s, j) : sign_violation(s, j);
        if (violation * violation > most * s->weights[j]) {
            most = violation * violation / s->weights[j];
            best = j;
        }
    }
    return best;
}

static double jitter(wh_simplex *s, double size) {
    return size * (1 + wh_random_unit(&s->random));
}

/* Gives every multiplier its right sign, by a margin of about `size`. */
static void shift_costs(wh_simplex *s, double size) {
    for (int j = 0; j < s->program->size; j++) {
        if (s->basis.place[j] >= 0 || s->low[j] >= s->high[j])
            continue;
        double side = (s->v[j] == s->low[j]) - (s->v[j] == s->high[j]);
        double wanted = side * s->d[j] > size ? s->d[j] : side * jitter(s, size);
        s->cost[j] += wanted - s->d[j];
        s->d[j] = wanted;
    }
}

static void widen_bounds(wh_simplex *s, double size) {
    for (int i = 0; i < s->program->m; i++) {
        int j = s->basis.variable_at[i];
        s->low[j] = fmin(s->low[j], s->v[j] - jitter(s, size));
        s->high[j] = fmax(s->high[j], s->v[j] + jitter(s, size));
    }
}

/* The pivot has been computed twice. If the two differ, an updated basis is factored anew. */
static bool is_sound(wh_simplex *s, int place, int entering) {
    if (fabs(s->row[entering] - s->column[place]) <= 1e-6 * fabs(s->column[place]) ||
        (s->basis.updates.count == 0 && s->row[entering] * s->column[place] > 0))
        return true;
    s->halted |= s->basis.updates.count == 0;
    recompute(s);
    return false;
}

static void exchange(wh_simplex *s, int place, int entering, double leaving_value) {
    s->v[s->basis.variable_at[place]] = leaving_value;
    s->d[entering] = 0;
    if (wh_simplex_exchange(s, place, entering))
        recompute(s);
}

/* Forrest and Goldfarb's steepest edge: the squared lengths of the rows of B^-1. */
static void update_row_weights(wh_simplex *s, int place, int entering) {
    double own = 0, pivot = s->column[place];
    for (int i = 0; i < s->program->m; i++)
        own += s->inverse_row[i] * s->inverse_row[i];
    wh_float_basis_solve(&s->basis, s->inverse_row);
    for (int i = 0; i < s->program->m; i++) {
        double ratio = s->column[i] / pivot, *weight = &s->weights[s->basis.variable_at[i]];
        if (ratio != 0)
            *weight = fmax(*weight + ratio * (ratio * own - 2 * s->inverse_row[i]),
                           1e-4 * (1 + ratio * ratio));
    }
    s->weights[entering] = own / (pivot * pivot);
}

/* Each step gives its progress: 0 if it is degenerate, and -1 if nothing blocks it. */
static double dual_step(wh_simplex *s, int leaving) {
    int place = s->basis.place[leaving];
    bool is_below = s->v[leaving] < s->low[leaving];
    double change = is_below ? -INFINITY : INFINITY;
    wh_simplex_load_row(s, place);
    int entering = wh_simplex_dual_test(s, &change, LEAST_PIVOT);
    if (entering < 0 && s->basis.updates.count == 0)
        entering = wh_simplex_dual_test(s, &change, LAST_RESORT_PIVOT);
    if (entering < 0)
        return -1;
    wh_simplex_load_column(s, entering);
    if (!is_sound(s, place, entering))
        return 0;
    s->cost[entering] -= s->d[entering] - change * s->row[entering];
    double bound = is_below ? s->low[leaving] : s->high[leaving];
    wh_simplex_move_dual(s, place, change);
    wh_simplex_move_primal(s, entering, (s->v[leaving] - bound) / s->column[place]);
    update_row_weights(s, place, entering);
    exchange(s, place, entering, bound);
    return fabs(change);
}

/* Harris's Devex weights. */
static void update_column_weights(wh_simplex *s, int leaving, int entering) {
    double own = fmin(s->weights[entering] / (s->row[entering] * s->row[entering]), 1e12);
    for (int k = 0; k < s->row_count; k++) {
        int j = s->row_support[k];
        s->weights[j] = fmax(s->weights[j], own * s->row[j] * s->row[j]);
    }
    s->weights[leaving] = fmax(own, 1);
}

static double primal_step(wh_simplex *s, int entering) {
    double far_bound = s->d[entering] < 0 ? s->high[entering] : s->low[entering];
    double change = far_bound - s->v[entering];
    wh_simplex_load_column(s, entering);
    int place = wh_simplex_primal_test(s, &change, LEAST_PIVOT);
    if (isinf(change) && s->basis.updates.count == 0)
        place = wh_simplex_primal_test(s, &change, LAST_RESORT_PIVOT);
    if (isinf(change))
        return -1;
    if (place < 0) {
        wh_simplex_move_primal(s, entering, change);
        s->v[entering] = far_bound;
        return fabs(change);
    }
    wh_simplex_load_row(s, place);
    if (!is_sound(s, place, entering))
        return 0;
    int leaving = s->basis.variable_at[place];
    bool falls = (s->column[place] > 0) == (s->d[entering] < 0);
    wh_simplex_move_primal(s, entering, change);
    double *bound = falls ? &s->low[leaving] : &s->high[leaving];
    if (change == 0) /* it may be slightly outside */
        *bound = s->v[leaving];
    wh_simplex_move_dual(s, place, s->d[entering] / s->row[entering]);
    update_column_weights(s, leaving, entering);
    exchange(s, place, entering, *bound);
    return fabs(change);
}

/* False if a step is not blocked, even with a fresh factorisation. */
static bool iterate(wh_simplex *s, bool dual, double perturbation) {
    for (int j = 0; j < s->program->size; j++)
        s->weights[j] = 1;
    if (dual)
        shift_costs(s, 0);
    for (int stalled = 0, j; !wh_simplex_halts(s) && (j = choose(s, dual)) >= 0;) {
        double progress = dual ? dual_step(s, j) : primal_step(s, j);
        if (progress < 0 && s->basis.updates.count == 0)
            return false;
        if (progress < 0)
            recompute(s);
        stalled = progress > WH_SIMPLEX_TOLERANCE / 100 ? 0 : stalled + 1;
        if (stalled % STALLED_STEPS == STALLED_STEPS - 1)
            (dual ? shift_costs : widen_bounds)(s, perturbation);
    }
    return true;
}

/* Runs one method, and takes back what it has changed in the problem. */
static bool take_turn(wh_simplex *s, bool dual, double perturbation) {
    int size = s->program->size;
    size_t bytes = (size_t)size * sizeof(double);
    memcpy(s->saved, dual ? s->cost : s->low, bytes);
    memcpy(s->saved + size, s->high, bytes);
    bool blocked = iterate(s, dual, perturbation);
    for (int j = 0; !dual && j < size; j++)
        s->v[j] = s->v[j] == s->low[j]    ? s->saved[j]
                  : s->v[j] == s->high[j] ? s->saved[size + j]
                                          : s->v[j];
    memcpy(dual ? s->cost : s->low, s->saved, bytes);
    memcpy(s->high, s->saved + size, bytes);
    return blocked;
}

wh_simplex_result wh_simplex_solve(wh_simplex *s) {
    for (int turn = 0; turn < MAX_TURNS && !s->halted; turn++) {
        recompute(s);
        for (int j = 0; j < s->program->size; j++)
            s->weights[j] = 1;
        if (s->halted)
            break;
        bool dual = choose(s, true) >= 0;
        if (!dual && choose(s, false) < 0)
            return WH_SIMPLEX_OPTIMAL;
        if (!take_turn(s, dual, fmax(ldexp(PERTURBATION, -turn), 4 * WH_SIMPLEX_TOLERANCE)))
            return dual ? WH_SIMPLEX_INFEASIBLE : WH_SIMPLEX_UNBOUNDED;
    }
    return WH_SIMPLEX_HALTED;
}

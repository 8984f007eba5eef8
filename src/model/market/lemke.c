/* Lemke's method on Eaves' problem, in rationals and with the lexicographic rule. It ends at an
 * equilibrium of any irreducible exchange. A basis is solved only for its z and z0, of which there
 * are at most twice as many as nodes: the basic f form a forest. */
#include "model/market/eaves.h"

#include "core/random.h"
#include "model/market/rows.h"

#include <math.h>
#include <stdlib.h>

/* The solutions of the basis that are kept. */
enum { VALUE, CHANGE, PERTURBED, VECTORS };

typedef struct {
    int index; /* lcp.size is z0 */
    bool is_z;
} variable;

typedef struct {
    wh_eaves lcp;
    bool *w_is_basic;
    int *slot; /* of a basic z or z0 among the unknowns of the basis; otherwise -1 */
    int unknowns, capacity;
    variable entering;
    int perturbation; /* -1 for a seeded vector, which all but always settles a tie; or a unit's */
    mpq_ptr solved;   /* VECTORS vectors of `unknowns` entries */
    long double *rounded;
    variable *tied;
    int tied_count;
    mpq_t least, ratio, rate, term;
} lemke;

static void right_side(mpq_ptr value, const lemke *state, int vector, int row) {
    const wh_eaves *lcp = &state->lcp;
    wh_random random = {(uint64_t)row};
    mpq_set_si(value, 0, 1);
    if (vector == VALUE)
        mpq_set(value, lcp->q[row]);
    else if (vector == PERTURBED && state->perturbation < 0)
        mpq_set_si(value, wh_random_integer(&random, 1, 1L << 30), 1);
    else if (vector == PERTURBED)
        mpq_set_si(value, row == state->perturbation, 1);
    else if (!state->entering.is_z)
        mpq_set_si(value, -(row == state->entering.index), 1);
    else
        for (size_t k = lcp->starts[row]; k < lcp->starts[row + 1]; k++)
            if (lcp->entries[k].column == state->entering.index)
                (lcp->entries[k].negated ? mpq_neg : mpq_set)(value, lcp->entries[k].value);
}

/* -(M d) z = the right-hand sides, in a row whose w is 0. */
static bool make_equation(wh_row *equation, lemke *state, int row, int first, int end) {
    const wh_eaves *lcp = &state->lcp;
    bool made = true;
    for (size_t k = lcp->starts[row]; k < lcp->starts[row + 1] && made; k++) {
        if (state->slot[lcp->entries[k].column] < 0)
            continue;
        (lcp->entries[k].negated ? mpq_set : mpq_neg)(state->term, lcp->entries[k].value);
        made = wh_row_append(equation, state->slot[lcp->entries[k].column], state->term);
    }
    for (int vector = first; vector < end && made; vector++) {
        right_side(state->term, state, vector, row);
        made = wh_row_append(equation, state->unknowns + vector - first, state->term);
    }
    return made;
}

/* Solves the basis for the vectors from `first` up to `end`. */
static whlcp_code solve(lemke *state, int first, int end, whlcp_error *error) {
    state->unknowns = 0;
    for (int index = 0; index <= state->lcp.size; index++)
        if (state->slot[index] >= 0)
            state->slot[index] = state->unknowns++;
    int size = state->unknowns;
    wh_row *rows = calloc((size_t)size + 1, sizeof *rows);
    bool made = rows != NULL;
    for (int row = 0, count = 0; row < state->lcp.size && made; row++)
        if (!state->w_is_basic[row])
            made = make_equation(&rows[count++], state, row, first, end);
    mpq_ptr x = state->solved + (size_t)first * (size_t)size;
    whlcp_code code =
        made ? wh_rows_solve(x, rows, size, end - first, error) : wh_fail_memory(error);
    wh_rows_free(rows, size);
    for (int k = first * size; k < end * size; k++)
        state->rounded[k] = wh_long_double(&state->solved[k]);
    return code;
}

/* A basic variable's entry in one of the vectors. */
static void evaluate(mpq_ptr value, lemke *state, int vector, variable basic) {
    const wh_eaves *lcp = &state->lcp;
    mpq_srcptr z = state->solved + (size_t)vector * (size_t)state->unknowns;
    if (basic.is_z) {
        mpq_set(value, &z[state->slot[basic.index]]);
        return;
    }
    right_side(value, state, vector, basic.index);
    for (size_t k = lcp->starts[basic.index]; k < lcp->starts[basic.index + 1]; k++) {
        const wh_eaves_entry *entry = &lcp->entries[k];
        if (state->slot[entry->column] < 0)
            continue;
        mpq_mul(state->term, entry->value, &z[state->slot[entry->column]]);
        (entry->negated ? mpq_sub : mpq_add)(value, value, state->term);
    }
}

/* Whether floating point shows that a row's w is still positive after a step of this length. */
static bool is_far(const lemke *state, int row, long double length) {
    const wh_eaves *lcp = &state->lcp;
    long double sum = wh_long_double(lcp->q[row]), size = fabsl(sum);
    for (size_t k = lcp->starts[row]; k < lcp->starts[row + 1]; k++) {
        const wh_eaves_entry *entry = &lcp->entries[k];
        int slot = state->slot[entry->column];
        bool enters = state->entering.is_z && entry->column == state->entering.index;
        long double value = slot < 0 ? 0 : state->rounded[slot];
        long double change = length * (slot < 0 ? enters : state->rounded[state->unknowns + slot]);
        sum += entry->rounded * (value + change);
        size += fabsl(entry->rounded) * (fabsl(value) + fabsl(change));
    }
    return sum > 0x1p-40L * size;
}

/* Keeps the falling variables with the least ratio of `vector` to their rate of fall. */
static void compare(lemke *state, int vector, variable basic) {
    evaluate(state->rate, state, CHANGE, basic);
    if (mpq_sgn(state->rate) >= 0)
        return;
    evaluate(state->ratio, state, vector, basic);
    mpq_div(state->ratio, state->ratio, state->rate);
    mpq_neg(state->ratio, state->ratio);
    int order = state->tied_count > 0 ? mpq_cmp(state->ratio, state->least) : -1;
    if (order < 0) {
        mpq_swap(state->least, state->ratio);
        state->tied_count = 0;
    }
    if (order <= 0)
        state->tied[state->tied_count++] = basic;
}

/* Leaves the variable that blocks the entering one in tied[0]. z0 wins any tie that it is in. */
static whlcp_code find_leaving(lemke *state, whlcp_error *error) {
    int size = state->lcp.size;
    state->tied_count = 0;
    for (int index = size; index >= 0; index--)
        if (state->slot[index] >= 0)
            compare(state, VALUE, (variable){index, true});
    for (int row = 0; row < size; row++)
        if (state->w_is_basic[row] &&
            (state->tied_count == 0 || !is_far(state, row, wh_long_double(state->least))))
            compare(state, VALUE, (variable){row, false});
    if (state->tied_count == 0)
        return wh_fail(error, WHLCP_ERROR_INTERNAL, "pivoting has left along a ray");
    for (state->perturbation = -1; state->tied_count > 1 && state->tied[0].index < size;
         state->perturbation++) {
        WH_TRY(solve(state, PERTURBED, VECTORS, error));
        int count = state->tied_count;
        state->tied_count = 0;
        for (int k = 0; k < count; k++)
            compare(state, PERTURBED, state->tied[k]);
    }
    return WHLCP_OK;
}

static void set_basic(lemke *state, variable which, bool is_basic) {
    if (which.is_z)
        state->slot[which.index] = is_basic ? 0 : -1;
    else
        state->w_is_basic[which.index] = is_basic;
}

static whlcp_code pivot_to_the_end(lemke *state, wh_market_effort *effort, whlcp_error *error) {
    int size = state->lcp.size;
    for (int index = 0; index < size; index++) {
        state->w_is_basic[index] = true;
        state->slot[index] = -1;
    }
    state->entering = (variable){size, true};
    variable leaving = {0, false};
    for (;;) {
        effort->pivots++;
        set_basic(state, state->entering, true);
        set_basic(state, leaving, false);
        if (leaving.index == size)
            return solve(state, VALUE, CHANGE, error);
        if (wh_market_stops(effort))
            return WHLCP_OK;
        state->entering = (variable){leaving.index, !leaving.is_z};
        WH_TRY(solve(state, VALUE, PERTURBED, error));
        WH_TRY(find_leaving(state, error));
        leaving = state->tied[0];
    }
}

static void read_off(wh_forest *forest, const lemke *state) {
    const wh_economy *economy = forest->economy;
    for (int good = economy->traders; good < economy->nodes; good++) {
        mpq_set(&forest->z[good], &state->lcp.floor[good]);
        if (state->slot[good] >= 0)
            mpq_add(&forest->z[good], &forest->z[good], &state->solved[state->slot[good]]);
    }
    forest->count = 0;
    for (int e = 0; e < economy->wants.count; e++)
        if (state->slot[economy->nodes + e] >= 0)
            forest->edges[forest->count++] = e;
}

whlcp_code wh_exchange_by_pivoting(wh_forest *forest, const wh_guess *guess,
                                   wh_market_effort *effort, whlcp_error *error) {
    lemke state = {.capacity = 2 * forest->economy->nodes};
    WH_TRY(wh_eaves_make(&state.lcp, forest->economy, guess, error));
    size_t size = (size_t)state.lcp.size + 1, needed = (size_t)VECTORS * (size_t)state.capacity;
    state.w_is_basic = calloc(size, sizeof *state.w_is_basic);
    state.slot = calloc(size, sizeof *state.slot);
    state.tied = calloc(size, sizeof *state.tied);
    state.rounded = calloc(needed, sizeof *state.rounded);
    state.solved = wh_rationals_new(needed);
    mpq_inits(state.least, state.ratio, state.rate, state.term, NULL);
    whlcp_code code = state.w_is_basic && state.slot && state.tied && state.rounded && state.solved
                          ? pivot_to_the_end(&state, effort, error)
                          : wh_fail_memory(error);
    if (code == WHLCP_OK && !effort->interrupted)
        read_off(forest, &state);
    mpq_clears(state.least, state.ratio, state.rate, state.term, NULL);
    wh_rationals_free(state.solved, needed);
    free(state.rounded);
    free(state.tied);
    free(state.slot);
    free(state.w_is_basic);
    wh_eaves_clear(&state.lcp, forest->economy);
    return code;
}

/* The steps that the simplex methods and the crossover are made of. */
#include "model/program/simplex.h"

#include <math.h>
#include <string.h>

/* Work is counted, not timed; a unit is very roughly a nanosecond. */
static const double WORK_LIMIT = 2e11, WORK_BETWEEN_QUESTIONS = 1e7;
static const double SINGULAR = 1e-11, NEGLIGIBLE = 1e-14;
enum { MAX_UPDATES = 200, STEPS_PER_VARIABLE = 30 };

bool wh_simplex_start(wh_simplex *s, const wh_scaled *p, const wh_observer *observer) {
    *s = (wh_simplex){.program = p, .observer = observer};
    double **vectors[] = {&s->low,    &s->high, &s->cost,    &s->v,       &s->d,
                          &s->column, &s->row,  &s->weights, &s->scratch, &s->inverse_row};
    for (size_t k = 0; k < sizeof vectors / sizeof *vectors; k++)
        WH_TAKE(&s->pool, *vectors[k], p->size);
    WH_TAKE(&s->pool, s->saved, 2 * p->size);
    WH_TAKE(&s->pool, s->row_support, p->size);
    WH_TAKE(&s->pool, s->in_support, p->size);
    s->out_of_memory = s->pool.failed || !wh_float_basis_start(&s->basis, &p->M, p->m);
    if (s->out_of_memory)
        return false;
    size_t bytes = (size_t)p->size * sizeof(double);
    memcpy(s->low, p->low, bytes);
    memcpy(s->high, p->high, bytes);
    memcpy(s->cost, p->cost, bytes);
    return true;
}

void wh_simplex_clear(wh_simplex *s) {
    wh_float_basis_clear(&s->basis);
    wh_pool_clear(&s->pool);
}

bool wh_simplex_halts(wh_simplex *s) {
    const wh_float_basis *b = &s->basis;
    s->work += 20.0 * b->rows + s->program->size + b->L.stored + b->U.stored + b->updates.stored;
    if (s->work > s->work_when_asked + WORK_BETWEEN_QUESTIONS) {
        s->work_when_asked = s->work;
        s->halted |= wh_observer_stops(s->observer, 0, 0, 0);
    }
    s->halted |= s->out_of_memory || s->work > WORK_LIMIT ||
                 ++s->steps > 1000 + STEPS_PER_VARIABLE * (long)s->program->size;
    return s->halted;
}

void wh_simplex_factor(wh_simplex *s, const int *candidates, int count, double least_pivot) {
    s->out_of_memory |=
        !wh_float_basis_factor(&s->basis, candidates, count, fmax(least_pivot, SINGULAR));
    s->halted |= s->out_of_memory;
    s->work += s->basis.factor_work;
}

void wh_simplex_load_column(wh_simplex *s, int entering) {
    memset(s->column, 0, (size_t)s->program->m * sizeof(double));
    wh_column_add_to(s->column, &s->program->M, entering, 1);
    wh_float_basis_solve(&s->basis, s->column);
    s->basis.update_work += s->basis.updates.stored;
}

void wh_simplex_load_row(wh_simplex *s, int place) {
    const wh_columns *rows = &s->program->M_transposed;
    memset(s->inverse_row, 0, (size_t)rows->count * sizeof(double));
    s->inverse_row[place] = 1;
    wh_float_basis_solve_transposed(&s->basis, s->inverse_row);
    for (int k = 0; k < s->row_count; k++) {
        s->row[s->row_support[k]] = 0;
        s->in_support[s->row_support[k]] = false;
    }
    s->row_count = 0;
    for (int i = 0; i < rows->count; i++) {
        if (fabs(s->inverse_row[i]) < NEGLIGIBLE)
            continue;
        wh_column_add_to(s->row, rows, i, s->inverse_row[i]);
        for (int k = rows->starts[i]; k < rows->starts[i + 1]; k++)
            if (!s->in_support[rows->rows[k]])
                s->in_support[s->row_support[s->row_count++] = rows->rows[k]] = true;
        s->work += 3.0 * (rows->starts[i + 1] - rows->starts[i]);
    }
}

/* The first pass finds how far the step can go with the bounds relaxed by the tolerance, and the
 * second takes the largest pivot that blocks within that. */
typedef struct {
    double limit, length, pivot;
    int blocking;
} ratio_test;

static void consider(ratio_test *test, int pass, int candidate, double slack, double rate) {
    slack = slack > 0 ? slack : 0;
    if (pass == 0 && slack + WH_SIMPLEX_TOLERANCE / 2 < test->limit * rate)
        test->limit = (slack + WH_SIMPLEX_TOLERANCE / 2) / rate;
    if (pass == 1 && rate > test->pivot && slack <= test->limit * rate && isfinite(slack))
        *test = (ratio_test){test->limit, slack / rate, rate, candidate};
}

int wh_simplex_primal_test(const wh_simplex *s, double *change, double least_pivot) {
    ratio_test test = {fabs(*change), fabs(*change), 0, -1};
    for (int pass = 0; pass == 0 || (pass == 1 && test.limit < fabs(*change)); pass++)
        for (int i = 0; i < s->program->m; i++) {
            if (fabs(s->column[i]) <= least_pivot)
                continue;
            int j = s->basis.variable_at[i];
            bool falls = (s->column[i] > 0) == (*change > 0);
            consider(&test, pass, i, falls ? s->v[j] - s->low[j] : s->high[j] - s->v[j],
                     fabs(s->column[i]));
        }
    *change = copysign(test.length, *change);
    return test.blocking;
}

int wh_simplex_dual_test(const wh_simplex *s, double *change, double least_pivot) {
    ratio_test test = {fabs(*change), fabs(*change), 0, -1};
    for (int pass = 0; pass == 0 || (pass == 1 && test.limit < fabs(*change)); pass++)
        for (int k = 0; k < s->row_count; k++) {
            int j = s->row_support[k];
            if (fabs(s->row[j]) <= least_pivot || s->basis.place[j] >= 0)
                continue;
            bool falls = (s->row[j] > 0) == (*change > 0);
            if (falls ? s->v[j] < s->high[j] : s->v[j] > s->low[j])
                consider(&test, pass, j, falls ? s->d[j] : -s->d[j], fabs(s->row[j]));
        }
    *change = copysign(test.length, *change);
    return test.blocking;
}

void wh_simplex_move_primal(wh_simplex *s, int entering, double change) {
    s->v[entering] += change;
    for (int i = 0; change != 0 && i < s->program->m; i++)
        s->v[s->basis.variable_at[i]] -= change * s->column[i];
}

void wh_simplex_move_dual(wh_simplex *s, int place, double change) {
    for (int k = 0; k < s->row_count; k++)
        if (s->basis.place[s->row_support[k]] < 0)
            s->d[s->row_support[k]] -= change * s->row[s->row_support[k]];
    s->d[s->basis.variable_at[place]] -= change;
}

bool wh_simplex_exchange(wh_simplex *s, int place, int entering) {
    wh_float_basis *b = &s->basis;
    s->out_of_memory |= !wh_float_basis_exchange(b, place, entering, s->column);
    s->halted |= s->out_of_memory;
    if (b->updates.count < MAX_UPDATES && b->update_work < 2 * b->factor_work)
        return false;
    wh_simplex_factor(s, b->variable_at, b->rows, 0);
    return true;
}

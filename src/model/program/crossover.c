/* Megiddo's way from a complementary pair of points to a basis that is optimal for both. The
 * variables that are far from their bounds form as much of the basis as they can. Then the
 * multipliers of the other basic variables are pushed to 0, and the far variables that are not
 * basic to a bound. A push that is blocked ends in an exchange, so each takes one step. */
#include "model/program/simplex.h"

#include <math.h>

static const double LEAST_FIRST_PIVOT = 1e-4, LEAST_PIVOT = 1e-6;

static void choose_basis(wh_simplex *s, const wh_interior_point *point) {
    const wh_scaled *p = s->program;
    int count = 0;
    for (int j = 0; j < p->size; j++) {
        double multiplier = point->multiplier[j];
        double bound = multiplier < 0 ? s->high[j] : s->low[j];
        if (point->distance[j] > fabs(multiplier) || isinf(bound)) {
            s->v[j] = fmin(fmax(point->v[j], s->low[j]), s->high[j]);
            s->row_support[count++] = j;
        } else {
            s->v[j] = bound;
            s->d[j] = multiplier != 0 ? multiplier : s->cost[j] - wh_column_dot(&p->M, j, point->y);
        }
    }
    wh_simplex_factor(s, s->row_support, count, LEAST_FIRST_PIVOT);
}

static void push_multiplier(wh_simplex *s, int j) {
    int place = s->basis.place[j];
    double change = s->d[j];
    wh_simplex_load_row(s, place);
    int entering = wh_simplex_dual_test(s, &change, LEAST_PIVOT);
    wh_simplex_move_dual(s, place, change);
    if (entering < 0)
        return;
    s->d[entering] = 0;
    wh_simplex_load_column(s, entering);
    if (fabs(s->column[place]) > LEAST_PIVOT / 2)
        wh_simplex_exchange(s, place, entering);
}

/* To the nearer bound, or without one to 0. */
static void push_value(wh_simplex *s, int j) {
    double goal = s->v[j] - s->low[j] < s->high[j] - s->v[j] ? s->low[j] : s->high[j];
    double change = (isfinite(goal) ? goal : 0) - s->v[j];
    wh_simplex_load_column(s, j);
    int place = wh_simplex_primal_test(s, &change, LEAST_PIVOT);
    wh_simplex_move_primal(s, j, change);
    if (place < 0) {
        s->v[j] = isfinite(goal) ? goal : 0;
        return;
    }
    int leaving = s->basis.variable_at[place];
    bool falls = (s->column[place] > 0) != (signbit(change) != 0);
    s->v[leaving] = falls ? s->low[leaving] : s->high[leaving];
    wh_simplex_exchange(s, place, j);
}

void wh_simplex_cross_over(wh_simplex *s, const wh_interior_point *point) {
    choose_basis(s, point);
    for (int j = 0; j < s->program->size && !s->halted; j++)
        if (s->basis.place[j] >= 0 && s->d[j] != 0 && !wh_simplex_halts(s))
            push_multiplier(s, j);
    for (int j = 0; j < s->program->size && !s->halted; j++)
        if (s->basis.place[j] < 0 && s->v[j] != s->low[j] && s->v[j] != s->high[j] &&
            !wh_simplex_halts(s))
            push_value(s, j);
}

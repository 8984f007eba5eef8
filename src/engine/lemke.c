#include "engine/lemke.h"

#include <math.h>

enum { MAX_RAYS = 8, PATHS_PER_DOUBLING = 16, MAX_PATHS = 400 };
static const double WORK_BETWEEN_QUESTIONS = 2e7;

typedef enum { SOLUTION, RAY, CUT_SHORT } path_end;

whlcp_code wh_float_lemke_init(wh_float_lemke *lemke, const whlcp_problem *problem, double limit,
                               const wh_observer *observer, whlcp_error *error) {
    *lemke = (wh_float_lemke){
        .limit = limit, .work_when_asked = -INFINITY, .observer = observer, .random = {1}};
    return wh_float_tableau_init(&lemke->tableau, &lemke->usable, problem, error);
}

static bool may_go_on(wh_float_lemke *lemke) {
    if (lemke->tableau.work >= lemke->work_when_asked + WORK_BETWEEN_QUESTIONS) {
        lemke->work_when_asked = lemke->tableau.work;
        lemke->interrupted |= wh_observer_stops(lemke->observer, 0, 0, 0);
    }
    return !lemke->interrupted && lemke->tableau.work < lemke->limit;
}

/* Whether no nonbasic variable raises the basic one of this row, as with the slack of a bound. */
static bool only_falls(const wh_float_tableau *t, const double *row) {
    for (int j = 0; j < 2 * t->n; j++)
        if (row[j] < 0)
            return false;
    return row[t->values] > 0;
}

/* The first cover leaves bounds alone, so that a problem within a box has no ray. The second is all
 * ones, and the later ones are random. */
static void set_cover(wh_float_lemke *lemke, int number) {
    wh_float_tableau *t = &lemke->tableau;
    for (int i = 0; i < t->rows; i++) {
        double *row = wh_float_tableau_row(t, t->start, i);
        bool is_pair = t->first_basic[i] >= 0 && t->first_basic[i] < 2 * t->n;
        row[t->cover] = !is_pair || (number != 1 && only_falls(t, row)) ? 0
                        : number < 2                                    ? -1
                                     : -exp2(-4 * wh_random_unit(&lemke->random));
    }
}

static bool starts_all_negative(const wh_float_tableau *t) {
    for (int i = 0; i < t->rows; i++)
        if (t->first_basic[i] >= 0 && t->first_basic[i] < 2 * t->n &&
            wh_float_tableau_row(t, t->start, i)[t->values] >= 0)
            return false;
    return true;
}

static int partner(const wh_float_tableau *t, int variable) {
    return variable < t->n ? variable + t->n : variable - t->n;
}

/* Raises `first`, and then the partner of whatever leaves the basis, until the path closes. The first
 * `repairs` pivots make the basis feasible. */
static path_end follow(wh_float_lemke *lemke, int first, int repairs) {
    wh_float_tableau *t = &lemke->tableau;
    long longest = (5L * t->rows + 50) << lemke->paths / PATHS_PER_DOUBLING;
    wh_float_tableau_restart(t);
    if (lemke->paths == 0 && wh_float_tableau_is_feasible(t))
        return SOLUTION;
    int entering = first;
    for (long pivots = 1; pivots <= longest && may_go_on(lemke); pivots++) {
        int row = wh_float_tableau_blocking(t, entering, pivots <= repairs ? -1 : 1);
        if (row < 0)
            return RAY;
        int left = t->basic[row];
        wh_float_tableau_pivot(t, row, entering);
        bool closes = left == first || (first != t->cover && left == partner(t, first));
        bool is_stale = pivots % (2L * t->rows + 50) == 0;
        if (((closes || is_stale) && !wh_float_tableau_refresh(t)) ||
            ((closes || is_stale || pivots == repairs) && !wh_float_tableau_is_feasible(t)))
            return RAY;
        if (closes)
            return SOLUTION;
        entering = partner(t, left);
    }
    return CUT_SHORT;
}

static void read_solution(const wh_float_tableau *t, mpfr_ptr point, double *leaning) {
    for (int j = 0; j < t->cover; j++)
        mpfr_set_zero(point + j, 1);
    for (int j = 0; j < t->n; j++)
        leaning[j] = -INFINITY;
    for (int i = 0; i < t->rows; i++) {
        int j = t->basic[i], n = t->n;
        if (j < 0)
            continue;
        int exponent = j < n       ? t->scaling.x[j]
                       : j < 2 * n ? t->scaling.s[j - n]
                                   : t->scaling.y[j - 2 * n];
        mpfr_set_d(point + j, wh_float_tableau_row(t, t->entries, i)[t->values], MPFR_RNDN);
        mpfr_mul_2si(point + j, point + j, exponent, MPFR_RNDN);
        if (j < n)
            leaning[j] = INFINITY;
    }
}

/* The lengths of the paths differ widely, so many short tries beat a long one. */
bool wh_float_lemke_next(wh_float_lemke *lemke, mpfr_ptr point, double *leaning) {
    wh_float_tableau *t = &lemke->tableau;
    bool has_labels = lemke->usable && starts_all_negative(t);
    path_end end = RAY;
    for (; lemke->usable && end != SOLUTION && lemke->paths < MAX_PATHS && may_go_on(lemke);
         lemke->paths++) {
        int number = lemke->paths / 2,
            label = t->first_basic[wh_random_integer(&lemke->random, 0, t->rows - 1)];
        if (lemke->paths % 2 == 0 && lemke->rays < MAX_RAYS) {
            set_cover(lemke, number);
            end = follow(lemke, t->cover, 1);
            lemke->rays += end == RAY;
        } else if (has_labels && label >= 0 && label < 2 * t->n) {
            end = follow(lemke, partner(t, label), 2);
        }
    }
    if (end == SOLUTION)
        read_solution(t, point, leaning);
    return end == SOLUTION;
}

#include "engine/tableau.h"

#include "core/error.h"
#include "core/memory.h"
#include "linear/pair.h"

#include <cblas.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A pivot is at least this share of its column's largest entry, and ratios this close are tied. */
static const double TOLERANCE = 1e-9;

static double *row_of(const wh_float_tableau *t, int row) {
    return wh_float_tableau_row(t, t->entries, row);
}

static size_t size_of(const wh_float_tableau *t) {
    return (size_t)t->rows * ((size_t)t->values + 1);
}

void wh_float_tableau_pivot(wh_float_tableau *t, int row, int variable) {
    int width = t->values + 1;
    double *pivot = row_of(t, row);
    cblas_dscal(width, 1 / pivot[variable], pivot, 1);
    pivot[variable] = 1;
    for (int i = 0; i < t->rows; i++) {
        double *other = row_of(t, i);
        if (i != row && other[variable] != 0) {
            cblas_daxpy(width, -other[variable], pivot, 1, other, 1);
            t->work += width;
        }
    }
    t->work += 20.0 * t->rows;
    t->basic[row] = variable;
}

/* Makes `variable` basic in the best row that holds no wanted one. False if there is none. */
static bool bring_in(wh_float_tableau *t, int variable, double least) {
    int best = -1;
    for (int i = 0; i < t->rows; i++) {
        double size = fabs(row_of(t, i)[variable]);
        if (t->basic[i] == variable)
            return true;
        if (size > least && (t->basic[i] < 0 || !t->wanted[t->basic[i]])) {
            least = size;
            best = i;
        }
    }
    if (best >= 0)
        wh_float_tableau_pivot(t, best, variable);
    t->wanted[variable] = best >= 0;
    return best >= 0;
}

static bool load(wh_float_tableau *t, const whlcp_problem *problem, const wh_pair *pair) {
    const wh_rounded *parts[] = {&pair->Q, &pair->R, &pair->C};
    for (int part = 0; part < 3; part++) {
        const wh_matrix *a = parts[part]->pattern;
        for (int j = 0; j < a->columns; j++)
            for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++)
                row_of(t, wh_matrix_row(a, j, k))[part * t->n + j] = parts[part]->values[k];
    }
    for (int i = 0; i < t->rows; i++) {
        t->basic[i] = -1;
        row_of(t, i)[t->values] =
            ldexp(wh_exact_get_double(&problem->b.values[i]), t->scaling.row[i]);
        if (!isfinite(row_of(t, i)[t->values]))
            return false;
    }
    for (int j = 2 * t->n; j < t->cover; j++)
        bring_in(t, j, TOLERANCE);
    for (int j = t->n; j < 2 * t->n; j++)
        bring_in(t, j, TOLERANCE);
    for (int j = 0; j < t->n; j++)
        if (!t->wanted[t->n + j] && !bring_in(t, j, TOLERANCE))
            return false;
    memcpy(t->start, t->entries, size_of(t) * sizeof(double));
    memcpy(t->first_basic, t->basic, (size_t)t->rows * sizeof(int));
    return true;
}

whlcp_code wh_float_tableau_init(wh_float_tableau *t, bool *usable, const whlcp_problem *problem,
                                 whlcp_error *error) {
    int n = problem->n, rows = n + problem->m;
    *t = (wh_float_tableau){.n = n, .rows = rows, .cover = n + rows, .values = n + rows + 1};
    t->entries = wh_calloc_large(2 * size_of(t), sizeof(double));
    t->basic = calloc(3 * (size_t)rows, sizeof(int));
    t->wanted = calloc((size_t)t->values, sizeof(bool));
    if (!t->entries || !t->basic || !t->wanted)
        return wh_fail_memory(error);
    t->start = t->entries + size_of(t);
    t->first_basic = t->basic + rows;
    t->ties = t->first_basic + rows;
    WH_TRY(wh_scaling_find(&t->scaling, problem, error));
    wh_pair pair;
    whlcp_code code = wh_pair_round(&pair, problem, &t->scaling, error);
    *usable = code == WHLCP_OK && load(t, problem, &pair);
    wh_pair_clear(&pair);
    return code;
}

void wh_float_tableau_clear(wh_float_tableau *t) {
    wh_scaling_clear(&t->scaling);
    free(t->entries);
    free(t->basic);
    free(t->wanted);
}

void wh_float_tableau_restart(wh_float_tableau *t) {
    memcpy(t->entries, t->start, size_of(t) * sizeof(double));
    memcpy(t->basic, t->first_basic, (size_t)t->rows * sizeof(int));
    t->work += (double)size_of(t);
}

bool wh_float_tableau_refresh(wh_float_tableau *t) {
    memset(t->wanted, 0, (size_t)t->values);
    for (int i = 0; i < t->rows; i++)
        if (t->basic[i] >= 0)
            t->wanted[t->basic[i]] = true;
    wh_float_tableau_restart(t);
    for (int j = 0; j <= t->cover; j++)
        if (t->wanted[j] && !bring_in(t, j, 0))
            return false;
    return true;
}

/* Keeps those of `count` tied rows with the least ratio of `column` to `entering`. */
static int narrow(wh_float_tableau *t, int count, int column, int entering, int sign) {
    double least = INFINITY, scale = 0;
    for (int k = 0; k < count; k++) {
        const double *row = row_of(t, t->ties[k]);
        least = fmin(least, sign * row[column] / row[entering]);
        scale = fmax(scale, fabs(row[column]));
    }
    int kept = 0;
    for (int k = 0; k < count; k++) {
        const double *row = row_of(t, t->ties[k]);
        double step = least * sign * row[entering];
        if (row[column] - step <= TOLERANCE * fabs(step) + 1e-12 * fmin(1, fmax(scale, 1e-3)))
            t->ties[kept++] = t->ties[k];
    }
    return kept;
}

int wh_float_tableau_blocking(wh_float_tableau *t, int entering, int sign) {
    double largest = 0;
    int count = 0;
    for (int i = 0; i < t->rows; i++)
        largest = fmax(largest, fabs(row_of(t, i)[entering]));
    for (int i = 0; i < t->rows; i++)
        if (wh_float_tableau_is_signed(t, i) && sign * row_of(t, i)[entering] > TOLERANCE * largest)
            t->ties[count++] = i;
    count = narrow(t, count, t->values, entering, sign);
    for (int k = 0; k < count; k++)
        if (t->basic[t->ties[k]] == t->cover)
            return t->ties[k];
    for (int i = 0; i < t->rows && count > 1; i++)
        if (t->first_basic[i] >= 0 && t->first_basic[i] < 2 * t->n)
            count = narrow(t, count, t->first_basic[i], entering, sign);
    return count > 0 ? t->ties[0] : -1;
}

bool wh_float_tableau_is_feasible(const wh_float_tableau *t) {
    double largest = 0, least = 0;
    for (int i = 0; i < t->rows; i++) {
        largest = fmax(largest, fabs(row_of(t, i)[t->values]));
        least = wh_float_tableau_is_signed(t, i) ? fmin(least, row_of(t, i)[t->values]) : least;
    }
    return isfinite(largest) && least >= -TOLERANCE * largest;
}

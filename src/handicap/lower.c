#include "handicap/lower.h"

#include "handicap/basis.h"
#include "handicap/tableau.h"
#include "core/error.h"
#include "core/memory.h"
#include "core/random.h"

#include <lapacke.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SHORT_SUPPORT = 10, SMALL = 100, MOST_ROUNDS = 20 };

static bool round_columns(double *dense, const whlcp_problem *pair, const bool *swapped,
                          bool basic) {
    size_t rows = (size_t)pair->n + (size_t)pair->m;
    bool finite = true;
    for (int j = 0; j < (basic ? (int)rows : pair->n); j++) {
        const wh_matrix *a = j >= pair->n ? &pair->C : swapped[j] == basic ? &pair->Q : &pair->R;
        int c = j < pair->n ? j : j - pair->n;
        for (size_t k = wh_matrix_start(a, c); k < wh_matrix_start(a, c + 1); k++) {
            double value = wh_exact_get_double(&a->values[k]);
            dense[(size_t)j * rows + (size_t)wh_matrix_row(a, c, k)] = basic ? -value : value;
            finite = finite && isfinite(value);
        }
    }
    return finite;
}

whlcp_code wh_rounded_matrix(double **M, const whlcp_problem *pair, const bool *swapped,
                             wh_effort *effort, whlcp_error *error) {
    int n = pair->n, rows = n + pair->m;
    size_t size = (size_t)rows;
    bool standard = wh_is_standard(pair) && !memchr(swapped, true, (size_t)n);
    *M = NULL;
    if (rows > WH_LARGEST_TABLEAU ||
        !wh_effort_spend(effort, (double)rows * rows * (20 + (standard ? 0 : 0.1 * rows))))
        return WHLCP_OK;
    double *N = wh_calloc_large(size * (size_t)n, sizeof *N);
    double *B = calloc(standard ? 1 : size * size, sizeof *B);
    lapack_int *pivots = calloc(size, sizeof *pivots);
    bool allocated = N && B && pivots;
    bool usable = allocated && round_columns(N, pair, swapped, false);
    if (usable && !standard)
        usable = round_columns(B, pair, swapped, true) &&
                 LAPACKE_dgesv_work(LAPACK_COL_MAJOR, rows, n, B, rows, pivots, N, rows) == 0;
    for (size_t j = 0; j < (size_t)n && usable; j++)
        memmove(N + j * (size_t)n, N + j * size, (size_t)n * sizeof *N);
    free(B);
    free(pivots);
    if (usable)
        *M = N;
    else
        free(N);
    return allocated ? WHLCP_OK : wh_fail_memory(error);
}

typedef struct {
    wh_bracket *bracket;
    const whlcp_problem *pair;
    const bool *swapped;
    const int *indices;
    wh_tableau t;
    wh_random random;
    wh_effort *effort;
    double best; /* the largest ratio that has been made exact */
} search;

/* Short fractions often hit the optimum exactly, so several roundings of the point are offered. */
static whlcp_code make_exact(search *s, whlcp_error *error) {
    static const double tolerances[] = {1e-2, 1e-4, 1e-7, 1e-11, 0};
    const wh_tableau *t = &s->t;
    int support = 0;
    double largest = 0;
    for (int i = 0; i < t->n; i++) {
        support += t->z[i] != 0;
        largest = fmax(largest, fabs(t->z[i]));
    }
    bool *swapped = malloc((size_t)s->pair->n * sizeof *swapped);
    if (!swapped)
        return wh_fail_memory(error);
    memcpy(swapped, s->swapped, (size_t)s->pair->n * sizeof *swapped);
    int count = support <= SHORT_SUPPORT && s->pair->n <= SMALL ? 5 : 1;
    fmpq_mat_t values;
    fmpq_mat_init(values, s->pair->n, count);
    for (int i = 0; i < t->n; i++) {
        int index = s->indices ? s->indices[i] : i;
        swapped[index] = swapped[index] != t->pivoted[i];
        for (int k = 0; k < count; k++)
            wh_fraction_near(fmpq_mat_entry(values, index, k), t->z[i] / largest,
                             count > 1 ? tolerances[k] : 0);
    }
    whlcp_code code = wh_basis_offer(s->bracket, s->pair, swapped, values, s->effort, error);
    fmpq_mat_clear(values);
    free(swapped);
    return code;
}

static whlcp_code keep_if_better(search *s, bool *improved, whlcp_error *error) {
    if (s->bracket->refuted || !(s->t.ratio > s->best * (1 + 1e-11)))
        return WHLCP_OK;
    *improved = *improved || s->t.ratio > s->best * (1 + 1e-6);
    WH_TRY(make_exact(s, error));
    /* A ratio that rounding made up must not hide the true ones below it. */
    s->best = fmax(s->best, 1 + 4 * fmpq_get_d(s->bracket->lower));
    return WHLCP_OK;
}

/* Moves to the eigenvector of the least eigenvalue of T + T', scaled to a unit diagonal. */
static whlcp_code start_at_eigenvector(wh_tableau *t, whlcp_error *error) {
    size_t n = (size_t)t->n;
    double *S = malloc(n * n * sizeof *S), *scales = t->sizes;
    if (!S)
        return wh_fail_memory(error);
    bool finite = true;
    for (int j = 0; j < t->n; j++) {
        scales[j] = *wh_tableau_at(t, j, j) > 0 ? 1 / sqrt(*wh_tableau_at(t, j, j)) : 1;
        for (int i = 0; i <= j; i++) {
            double sum =
                (*wh_tableau_at(t, i, j) + *wh_tableau_at(t, j, i)) * scales[i] * scales[j];
            S[(size_t)j * n + (size_t)i] = sum;
            finite = finite && isfinite(sum);
        }
    }
    lapack_int found = 0, support[2];
    if (finite)
        LAPACKE_dsyevr(LAPACK_COL_MAJOR, 'V', 'I', 'U', t->n, S, t->n, 0, 0, 1, 1, 0, &found, t->r,
                       t->z, t->n, support);
    for (size_t i = 0; i < n; i++)
        t->z[i] = found == 1 ? t->z[i] * scales[i] : 1;
    free(S);
    return WHLCP_OK;
}

/* Rounds take turns: the best pair, the eigenvector, a random point. After the first three each
 * begins with random pivots. */
static whlcp_code run_round(search *s, const double *M, int round, bool *improved,
                            whlcp_error *error) {
    wh_tableau *t = &s->t;
    double n = t->n;
    memcpy(t->T, M, (size_t)t->n * (size_t)t->n * sizeof *M);
    memset(t->pivoted, 0, (size_t)t->n * sizeof *t->pivoted);
    for (long left = round < 3 ? 0 : wh_random_integer(&s->random, 1, t->n < 40 ? t->n : 40);
         left > 0; left--) {
        int k = (int)wh_random_integer(&s->random, 0, t->n - 1);
        if (*wh_tableau_at(t, k, k) > 0 && wh_effort_spend(s->effort, 2 * n * n))
            wh_tableau_pivot(t, k);
    }
    if (round % 3 == 0) {
        wh_climb_by_pairs(t, s->effort);
    } else if (round % 3 == 1 && wh_effort_spend(s->effort, 5000 + 0.2 * n * n * n)) {
        WH_TRY(start_at_eigenvector(t, error));
    } else {
        for (int i = 0; i < t->n; i++)
            t->z[i] = 2 * wh_random_unit(&s->random) - 1;
    }
    wh_tableau_measure(t);
    WH_TRY(keep_if_better(s, improved, error));
    if (!s->bracket->refuted)
        wh_climb_by_coordinates(t, t->n <= SMALL ? 200 : 20, s->effort);
    return keep_if_better(s, improved, error);
}

whlcp_code wh_search_witness(wh_bracket *bracket, const whlcp_problem *pair, const bool *swapped,
                             const double *M, int size, const int *indices, int patience,
                             wh_effort *effort, whlcp_error *error) {
    search s = {.bracket = bracket,
                .pair = pair,
                .swapped = swapped,
                .indices = indices,
                .random = {1},
                .effort = effort,
                .best = 1 + 4 * fmpq_get_d(bracket->lower)};
    whlcp_code code = wh_tableau_init(&s.t, size, error);
    for (int round = 0, idle = 0;
         code == WHLCP_OK && idle < patience && !bracket->refuted && round < MOST_ROUNDS * patience;
         round++) {
        bool improved = false;
        if (!wh_effort_spend(effort, 5.0 * size * size))
            break;
        code = run_round(&s, M, round, &improved, error);
        idle = improved ? 0 : idle + 1;
    }
    wh_tableau_clear(&s.t);
    return code;
}

/* A witness for a principal submatrix of M, extended by zeros, is one for M. */
#include "handicap/lower.h"

#include "handicap/basis.h"
#include "handicap/tableau.h"
#include "core/error.h"

#include <cblas.h>
#include <math.h>
#include <stdlib.h>

enum { WINDOW = 100, WINDOWS = 8, GRADIENT_STEPS = 2000 };

typedef struct {
    const whlcp_problem *pair;
    int n;
    double *values; /* of Q, rounded */
    double *scores; /* the best ratio of a 2 x 2 submatrix with each index; -1 once searched */
    int *partners;  /* the other index of that submatrix */
    int *places;    /* in the window, counted from 1; 0 outside */
    bool *swapped;  /* all false */
    wh_effort *effort;
} large_matrix;

static double rounded(const large_matrix *a, int i, int j) {
    return wh_exact_get_double(wh_matrix_at(&a->pair->Q, i, j));
}

static void score(large_matrix *a) {
    const wh_matrix *Q = &a->pair->Q;
    for (int j = 0; j < a->n; j++) {
        double diagonal = rounded(a, j, j), x = 0;
        a->scores[j] = diagonal < 0 ? INFINITY : 0;
        a->partners[j] = j;
        for (size_t k = wh_matrix_start(Q, j); k < wh_matrix_start(Q, j + 1); k++) {
            int i = wh_matrix_row(Q, j, k);
            a->values[k] = wh_exact_get_double(&Q->values[k]);
            double ratio = i == j ? 0
                                  : wh_best_of_two(rounded(a, i, i), a->values[k], rounded(a, j, i),
                                                   diagonal, &x);
            if (ratio > a->scores[j]) {
                a->scores[j] = ratio;
                a->partners[j] = i;
            }
        }
    }
}

/* Gathers the neighbours of the best index left, breadth first, and returns their number. */
static int open_window(large_matrix *a, int *window) {
    const wh_matrix *Q = &a->pair->Q;
    int size = 1, best = 0;
    for (int j = 1; j < a->n; j++)
        best = a->scores[j] > a->scores[best] ? j : best;
    if (a->scores[best] < 0)
        return 0;
    window[0] = best;
    if (a->partners[best] != best)
        window[size++] = a->partners[best];
    for (int p = 0; p < size; p++)
        a->places[window[p]] = p + 1;
    for (int next = 0; next < size; next++) {
        int j = window[next];
        for (size_t k = wh_matrix_start(Q, j); k < wh_matrix_start(Q, j + 1) && size < WINDOW;
             k++) {
            int i = wh_matrix_row(Q, j, k);
            if (a->places[i] == 0) {
                window[size++] = i;
                a->places[i] = size;
            }
        }
    }
    return size;
}

static whlcp_code search_window(wh_bracket *bracket, large_matrix *a, double *M,
                                whlcp_error *error) {
    int window[WINDOW], size = open_window(a, window);
    bool finite = size > 0;
    for (int p = 0; p < size; p++) {
        a->places[window[p]] = 0;
        a->scores[window[p]] = -1;
        for (int i = 0; i < size; i++) {
            M[p * size + i] = rounded(a, window[i], window[p]);
            finite = finite && isfinite(M[p * size + i]);
        }
    }
    return finite ? wh_search_witness(bracket, a->pair, a->swapped, M, size, window, 3, a->effort,
                                      error)
                  : WHLCP_OK;
}

/* y = (M + M') x */
static void apply_form(double *y, const large_matrix *a, const double *x) {
    const wh_matrix *Q = &a->pair->Q;
    for (int i = 0; i < a->n; i++)
        y[i] = 0;
    for (int j = 0; j < a->n; j++) {
        for (size_t k = wh_matrix_start(Q, j); k < wh_matrix_start(Q, j + 1); k++) {
            int i = wh_matrix_row(Q, j, k);
            y[i] += a->values[k] * x[j];
            y[j] += a->values[k] * x[i];
        }
    }
}

/* Conjugate gradients on an indefinite matrix meet a direction p of negative curvature. */
static bool find_negative_curvature(double *p, double *residual, double *product,
                                    const large_matrix *a) {
    int n = a->n;
    for (int i = 0; i < n; i++)
        p[i] = residual[i] = 0.5 + sin((double)i * i);
    double norm = cblas_ddot(n, p, 1, p, 1), least = 1e-28 * norm;
    double cost = 3 * (double)wh_matrix_stored(&a->pair->Q) + 5.0 * n;
    for (int step = 0; step < GRADIENT_STEPS && norm > least && wh_effort_spend(a->effort, cost);
         step++) {
        apply_form(product, a, p);
        double curvature = cblas_ddot(n, p, 1, product, 1), previous = norm;
        if (!(curvature > 0))
            return curvature < 0 && isfinite(curvature);
        cblas_daxpy(n, -norm / curvature, product, 1, residual, 1);
        norm = cblas_ddot(n, residual, 1, residual, 1);
        for (int i = 0; i < n; i++)
            p[i] = residual[i] + norm / previous * p[i];
    }
    return false;
}

static whlcp_code search_whole(wh_bracket *bracket, const large_matrix *a, whlcp_error *error) {
    double *p = calloc(3 * (size_t)a->n, sizeof *p);
    if (!p)
        return wh_fail_memory(error);
    whlcp_code code = WHLCP_OK;
    if (find_negative_curvature(p, p + a->n, p + 2 * (size_t)a->n, a)) {
        double largest = fabs(p[cblas_idamax(a->n, p, 1)]);
        fmpq_mat_t values;
        fmpq_mat_init(values, a->n, 1);
        for (int i = 0; i < a->n; i++)
            fmpq_set_si(fmpq_mat_entry(values, i, 0), lrint(p[i] / largest * 0x1p40), 1);
        code = wh_basis_offer(bracket, a->pair, a->swapped, values, a->effort, error);
        fmpq_mat_clear(values);
    }
    free(p);
    return code;
}

whlcp_code wh_search_windows(wh_bracket *bracket, const whlcp_problem *pair, wh_effort *effort,
                             whlcp_error *error) {
    size_t n = (size_t)pair->n, stored = wh_matrix_stored(&pair->Q);
    if (!wh_effort_spend(effort, 100 * (double)stored))
        return WHLCP_OK;
    double *reals = calloc(stored + n + (size_t)WINDOW * WINDOW, sizeof *reals);
    int *indices = calloc(2 * n, sizeof *indices);
    bool *swapped = calloc(n, sizeof *swapped);
    whlcp_code code = reals && indices && swapped ? WHLCP_OK : wh_fail_memory(error);
    if (code == WHLCP_OK) {
        large_matrix a = {pair,    pair->n,     reals,   reals + stored,
                          indices, indices + n, swapped, effort};
        score(&a);
        for (int k = 0; k < WINDOWS && code == WHLCP_OK && !bracket->refuted; k++)
            code = search_window(bracket, &a, reals + stored + n, error);
        if (code == WHLCP_OK && !bracket->witness)
            code = search_whole(bracket, &a, error);
    }
    free(reals);
    free(indices);
    free(swapped);
    return code;
}

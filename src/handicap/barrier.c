#include "handicap/barrier.h"

#include "core/error.h"

#include <cblas.h>
#include <lapacke.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { CENTRING_STEPS = 60, STAGES = 400 };

#define AT(a, i, j) (a)[(size_t)(j) * (size_t)n + (size_t)(i)]

/* The barrier without its linear term, infinite outside the domain. Leaves the Cholesky factor of
 * the matrix in W. */
static double value_at(wh_barrier *b, const double *point) {
    int n = b->n;
    double s = point[n], low = b->feasible, high = b->feasible ? s : 1, value = 0;
    for (int j = 0; j < n; j++) {
        if (!(point[j] > low && point[j] < high))
            return INFINITY;
        value -= log(point[j] - low) + log(high - point[j]);
        for (int i = 0; i <= j; i++)
            AT(b->W, i, j) = point[i] * AT(b->M, i, j) + point[j] * AT(b->M, j, i);
        AT(b->W, j, j) += b->feasible ? 0 : s * AT(b->M, j, j);
    }
    if (LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'U', n, b->W, n) != 0)
        return INFINITY;
    for (int j = 0; j < n; j++)
        value -= 2 * log(AT(b->W, j, j));
    return isnan(value) ? INFINITY : value;
}

/* Sets the gradient and the upper triangle of the Hessian, after value_at. */
static void differentiate(wh_barrier *b) {
    int n = b->n;
    double *g = b->gradient, *last = b->hessian + (size_t)n * (size_t)(n + 1), *d = b->point;
    LAPACKE_dpotri_work(LAPACK_COL_MAJOR, 'U', n, b->W, n);
    for (int j = 0; j < n; j++)
        for (int i = 0; i < j; i++)
            AT(b->W, j, i) = AT(b->W, i, j);
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, n, n, n, 1, b->M, n, b->W, n, 0, b->MW,
                n);
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, n, n, n, 1, b->MW, n, b->M, n, 0, b->MWM,
                n);
    g[n] = b->weight;
    last[n] = 0;
    for (int j = 0; j < n; j++) {
        double *column = b->hessian + (size_t)j * (size_t)(n + 1);
        double below = 1 / (d[j] - b->feasible), above = 1 / ((b->feasible ? d[n] : 1) - d[j]);
        for (int i = 0; i <= j; i++)
            column[i] = 2 * (AT(b->MW, i, j) * AT(b->MW, j, i) + AT(b->W, i, j) * AT(b->MWM, i, j));
        column[j] += below * below + above * above;
        g[j] = above - below - 2 * AT(b->MW, j, j);
        g[n] -= b->feasible ? above : AT(b->W, j, j) * AT(b->M, j, j);
        last[j] = b->feasible ? -above * above : 0;
        last[n] -= last[j];
        for (int k = 0; k < n && !b->feasible; k++) {
            double weighted = AT(b->M, k, k) * AT(b->W, k, j);
            last[j] += 2 * AT(b->MW, j, k) * weighted;
            last[n] += AT(b->M, j, j) * AT(b->W, k, j) * weighted;
        }
    }
}

/* Newton's method with backtracking. False if it cannot go on. */
static bool centre(wh_barrier *b, wh_effort *effort) {
    int n = b->n;
    double size = n, value = value_at(b, b->point);
    for (int round = 0; round < CENTRING_STEPS; round++) {
        if (!isfinite(value) || !wh_effort_spend(effort, 3000 + size * size * (30 + 0.3 * size)))
            return false;
        differentiate(b);
        for (int i = 0; i <= n; i++)
            b->step[i] = -b->gradient[i];
        if (LAPACKE_dposv_work(LAPACK_COL_MAJOR, 'U', n + 1, 1, b->hessian, n + 1, b->step, n + 1))
            return false;
        double decrease = -cblas_ddot(n + 1, b->gradient, 1, b->step, 1), next = INFINITY;
        if (decrease < 0.05)
            return true;
        for (int halvings = 0;; halvings++) {
            double length = ldexp(1, -halvings);
            for (int i = 0; i <= n; i++)
                b->candidate[i] = b->point[i] + length * b->step[i];
            next = value_at(b, b->candidate);
            if (next - value + b->weight * length * b->step[n] <= -0.1 * length * decrease)
                break;
            if (halvings == 30)
                return false;
        }
        value = next;
        memcpy(b->point, b->candidate, ((size_t)n + 1) * sizeof *b->point);
        if (!b->feasible && b->point[n] < 0)
            break;
    }
    return true;
}

/* Rescales d into the domain of the second phase, and enters it if the matrix is definite. */
static bool enter(wh_barrier *b) {
    int n = b->n;
    double *d = b->point, least = INFINITY, most = 0;
    for (int i = 0; i < n; i++) {
        least = fmin(least, d[i]);
        most = fmax(most, d[i]);
    }
    for (int i = 0; i < n; i++)
        d[i] *= 2 / least;
    d[n] = 4 * most / least;
    b->weight = n / d[n];
    b->feasible = true;
    return b->feasible = isfinite(value_at(b, d));
}

/* If the comparison matrix A, with its diagonal times `share`, has Ax = e and A'y = e positive,
 * then d = y / x serves. That covers triangular matrices, however wide d must be. */
static bool start_by_comparison(wh_barrier *b, double share) {
    int n = b->n;
    double *x = b->step, *y = b->point;
    for (int j = 0; j < n; j++) {
        x[j] = y[j] = 1;
        for (int i = 0; i < n; i++)
            AT(b->W, i, j) = i == j ? share * AT(b->M, j, j) : -fabs(AT(b->M, i, j));
    }
    if (LAPACKE_dgesv_work(LAPACK_COL_MAJOR, n, 1, b->W, n, b->pivots, x, n) != 0)
        return false;
    LAPACKE_dgetrs_work(LAPACK_COL_MAJOR, 'T', n, 1, b->W, n, b->pivots, y, n);
    for (int i = 0; i < n; i++) {
        if (!(x[i] > 0 && y[i] > 0))
            return false;
        y[i] /= x[i];
    }
    return enter(b);
}

/* Drives the shift s below zero. */
static void start_by_shifting(wh_barrier *b, wh_effort *effort) {
    int n = b->n;
    for (int i = 0; i < n; i++)
        b->point[i] = 0.5;
    b->point[n] = 1;
    for (int k = 0; k < 100 && !isfinite(value_at(b, b->point)); k++)
        b->point[n] *= 8;
    b->weight = n / b->point[n];
    while (b->weight < 1e14 * n && centre(b, effort) && b->point[n] >= 0)
        b->weight *= 6;
    if (b->point[n] < 0)
        enter(b);
}

whlcp_code wh_barrier_start(wh_barrier *b, const double *M, int n, wh_effort *effort,
                            whlcp_error *error) {
    size_t side = (size_t)n + 1;
    *b = (wh_barrier){.n = n, .M = M};
    for (int i = 0; i < n; i++)
        if (!(AT(M, i, i) > 0))
            return WHLCP_OK;
    if (!wh_effort_spend(effort, 0.3 * n * n * n))
        return WHLCP_OK;
    b->point = calloc(4 * side * (side + 1), sizeof(double));
    b->pivots = calloc(side, sizeof(int));
    if (!b->point || !b->pivots)
        return wh_fail_memory(error);
    b->candidate = b->point + side;
    b->step = b->candidate + side;
    b->gradient = b->step + side;
    b->hessian = b->gradient + side;
    b->W = b->hessian + side * side;
    b->MW = b->W + side * side;
    b->MWM = b->MW + side * side;
    if (!start_by_comparison(b, 0.9) && !start_by_comparison(b, 1))
        start_by_shifting(b, effort);
    return WHLCP_OK;
}

void wh_barrier_clear(wh_barrier *barrier) {
    free(barrier->point);
    free(barrier->pivots);
}

bool wh_barrier_improve(wh_barrier *b, double gap, wh_effort *effort) {
    for (int stage = 0; stage < STAGES && centre(b, effort); stage++) {
        if (3 * b->n <= gap * b->weight * b->point[b->n])
            return true;
        b->weight *= 8;
    }
    return false;
}

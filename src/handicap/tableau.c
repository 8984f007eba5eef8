#include "handicap/tableau.h"

#include "core/error.h"
#include "core/memory.h"

#include <math.h>
#include <stdlib.h>

/* What is left of a cancellation, relative to its terms, is taken as zero below this. */
static const double NOISE = 1e-13;
/* How far out a supremum that is not attained is approached. */
static const double FAR = 0x1p40;

whlcp_code wh_tableau_init(wh_tableau *t, int n, whlcp_error *error) {
    size_t size = (size_t)n;
    *t = (wh_tableau){.n = n,
                      .T = wh_calloc_large(size * (size + 3), sizeof(double)),
                      .pivoted = calloc(size, sizeof(bool)),
                      .kinks = calloc(size + 1, sizeof(struct wh_kink))};
    if (!t->T || !t->pivoted || !t->kinks)
        return wh_fail_memory(error);
    t->z = t->T + size * size;
    t->r = t->z + n;
    t->sizes = t->r + n;
    return WHLCP_OK;
}

void wh_tableau_clear(wh_tableau *t) {
    free(t->T);
    free(t->pivoted);
    free(t->kinks);
    *t = (wh_tableau){0};
}

static double difference(double a, double b) {
    return fabs(a - b) <= NOISE * fabs(a) ? 0 : a - b;
}

void wh_tableau_pivot(wh_tableau *t, int k) {
    double *pivot_column = wh_tableau_at(t, 0, k), pivot = pivot_column[k];
    for (int j = 0; j < t->n; j++) {
        double *column = wh_tableau_at(t, 0, j), factor = column[k] / pivot;
        if (j == k || factor == 0)
            continue;
        for (int i = 0; i < t->n; i++)
            column[i] = difference(column[i], pivot_column[i] * factor);
        column[k] = -factor;
    }
    for (int i = 0; i < t->n; i++)
        pivot_column[i] /= pivot;
    pivot_column[k] = 1 / pivot;
    double z = t->z[k];
    t->z[k] = t->r[k];
    t->r[k] = z;
    t->pivoted[k] = !t->pivoted[k];
}

static double ratio_of(double negative, double positive) {
    double ratio = negative > 0 ? negative / positive : 0;
    return isnan(ratio) ? 0 : ratio;
}

void wh_tableau_measure(wh_tableau *t) {
    double largest = 0, sums[2] = {0, 0};
    for (int i = 0; i < t->n; i++) {
        largest = fmax(largest, fabs(t->z[i]));
        t->r[i] = t->sizes[i] = 0;
    }
    for (int j = 0; j < t->n; j++) {
        if (t->z[j] == 0)
            continue;
        const double *column = wh_tableau_at(t, 0, j);
        double z = t->z[j] = ldexp(t->z[j], isnormal(largest) ? -ilogb(largest) : 0);
        for (int i = 0; i < t->n; i++) {
            t->r[i] += column[i] * z;
            t->sizes[i] += fabs(column[i] * z);
        }
    }
    for (int i = 0; i < t->n; i++) {
        double product = t->z[i] == 0 ? 0 : t->z[i] * t->r[i] + NOISE * fabs(t->z[i]) * t->sizes[i];
        sums[product > 0] += fabs(product);
    }
    t->ratio = isfinite(sums[0] + sums[1]) ? ratio_of(sums[0], sums[1]) : 0;
}

static double ratio_of_two(double a, double b, double c, double d, double x) {
    double first = x * (a * x + b) + NOISE * (fabs(a * x * x) + fabs(b * x));
    double second = c * x + d + NOISE * (fabs(c * x) + fabs(d));
    double low = first < second ? first : second, high = first < second ? second : first;
    return isfinite(first + second) ? ratio_of(-low, high > 0 ? high : 0) : 0;
}

double wh_best_of_two(double a, double b, double c, double d, double *x) {
    double determinant = difference(a * d, b * c), best = 0;
    *x = NAN;
    if (determinant < 0 && (a > 0 || d > 0))
        return INFINITY;
    double candidates[4] = {1, -1, 1, -1};
    int count = 4;
    if (a > 0 && d > 0) { /* the stationary points solve a c x^2 + 2 a d x + b d = 0 */
        double q = -(a * d + sqrt(a * d) * sqrt(determinant));
        candidates[0] = q / (a * c);
        candidates[1] = b * d / q;
        count = 2;
    } else if (a > 0 || d > 0) {
        candidates[2] = a > 0 ? fmax(fabs(b), fabs(c)) / a / FAR : d / fmax(fabs(b), fabs(c)) * FAR;
        candidates[3] = -candidates[2];
    }
    *x = 1;
    for (int k = 0; k < count; k++) {
        double ratio = ratio_of_two(a, b, c, d, candidates[k]);
        if (ratio > best) {
            best = ratio;
            *x = candidates[k];
        }
    }
    return best;
}

typedef struct {
    int i, j, pivot; /* the pair, after a pivot unless that is -1 */
    double ratio, x;
} move;

static double after_pivot(const wh_tableau *t, int i, int j, int k) {
    double entry = *wh_tableau_at(t, i, j);
    return k < 0 ? entry
                 : difference(entry, *wh_tableau_at(t, i, k) *
                                         (*wh_tableau_at(t, k, j) / *wh_tableau_at(t, k, k)));
}

static void consider(move *best, const wh_tableau *t, int i, int j, int k) {
    if (k >= 0 && !(*wh_tableau_at(t, k, k) > 0))
        return;
    double b = after_pivot(t, i, j, k), c = after_pivot(t, j, i, k), x = 1;
    if (b == 0 && c == 0)
        return;
    double ratio = wh_best_of_two(after_pivot(t, i, i, k), b, c, after_pivot(t, j, j, k), &x);
    if (ratio > best->ratio * (1 + 1e-9))
        *best = (move){i, j, k, ratio, x};
}

static bool move_to_negative_diagonal(wh_tableau *t) {
    for (int i = 0; i < t->n; i++) {
        if (*wh_tableau_at(t, i, i) < 0) {
            t->z[i] = 1;
            return true;
        }
    }
    return false;
}

/* Scans all pairs, then tries a third index with the best: any of the three may be the pivot. */
static move climb(wh_tableau *t, wh_effort *effort) {
    move best = {0, 0, -1, 0, 1};
    double n = t->n;
    for (int j = 1; j < t->n && wh_effort_spend(effort, 30.0 * j); j++)
        for (int i = 0; i < j; i++)
            consider(&best, t, i, j, -1);
    for (int step = 0; step < 4 * t->n && best.ratio > 0 && isfinite(best.ratio); step++) {
        move next = best;
        for (int k = 0; k < t->n; k++) {
            if (k == best.i || k == best.j)
                continue;
            consider(&next, t, best.i, best.j, k);
            consider(&next, t, k, best.j, best.i);
            consider(&next, t, best.i, k, best.j);
        }
        if (next.pivot < 0 || !wh_effort_spend(effort, n * (2 * n + 150)))
            break;
        wh_tableau_pivot(t, next.pivot);
        best = next;
        best.pivot = -1;
    }
    return best;
}

void wh_climb_by_pairs(wh_tableau *t, wh_effort *effort) {
    for (int i = 0; i < t->n; i++)
        t->z[i] = t->r[i] = 0;
    if (!move_to_negative_diagonal(t)) {
        move best = climb(t, effort);
        if (isnan(best.x))
            wh_tableau_pivot(t, *wh_tableau_at(t, best.i, best.i) > 0 ? best.i : best.j);
        if (!move_to_negative_diagonal(t)) {
            t->z[best.i] = isnan(best.x) ? 1 : best.x;
            t->z[best.j] = 1;
        }
    }
    wh_tableau_measure(t);
}

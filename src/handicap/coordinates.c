/* With K the current ratio, f = sum max(K p_i, p_i) over the products p_i is zero, and any point
 * where it is negative has a larger ratio. Along a coordinate f is convex and piecewise quadratic,
 * so it is minimised exactly. A minimum at a kink r_i = 0 is followed by a pivot, which turns that
 * kink into a coordinate plane, so that later steps can move along it. */
#include "handicap/tableau.h"

#include <math.h>
#include <stdlib.h>

static int by_position(const void *left, const void *right) {
    const struct wh_kink *a = left, *b = right;
    return a->t != b->t ? (a->t > b->t) - (a->t < b->t) : a->index - b->index;
}

/* Lists the kinks along coordinate j, in order, and sets the slope of the other terms before the
 * first. The kinks of term j have the index j where r_j = 0, and -1 where z_j = 0. */
static int list_kinks(const wh_tableau *t, int j, double K, double *slope) {
    const double *column = wh_tableau_at(t, 0, j);
    int count = 0;
    *slope = 0;
    for (int i = 0; i < t->n; i++) {
        double rate = t->z[i] * column[i];
        if (i == j || rate == 0 || !isfinite(t->r[i] / column[i]))
            continue;
        *slope += rate < 0 ? K * rate : rate;
        t->kinks[count++] = (struct wh_kink){-t->r[i] / column[i], (K - 1) * fabs(rate), i};
    }
    t->kinks[count++] = (struct wh_kink){-t->z[j], 0, -1};
    if (column[j] > 0 && isfinite(t->r[j] / column[j]))
        t->kinks[count++] = (struct wh_kink){-t->r[j] / column[j], 0, j};
    qsort(t->kinks, (size_t)count, sizeof *t->kinks, by_position);
    return count;
}

/* The best step along coordinate j, and the kink that it ends on, or -2. */
static double best_step(const wh_tableau *t, int j, double K, int *kink) {
    double slope = 0, curve = 2 * *wh_tableau_at(t, j, j), own = t->r[j] + t->z[j] * curve / 2;
    int count = list_kinks(t, j, K, &slope);
    bool positive = curve > 0 || own < 0;
    *kink = -2;
    for (int k = 0; k <= count; k++) {
        double weight = positive ? K : 1;
        if (k > 0 && slope + weight * (own + curve * t->kinks[k - 1].t) >= 0) {
            *kink = t->kinks[k - 1].index;
            return t->kinks[k - 1].t;
        }
        if (k == count || slope + weight * (own + curve * t->kinks[k].t) > 0) {
            if (curve > 0)
                return -(slope / weight + own) / curve;
            return k == 0 ? fmin(t->kinks[0].t, 0) - 4 : fmax(t->kinks[k - 1].t, 0) + 4;
        }
        slope += t->kinks[k].rise;
        positive = positive != (t->kinks[k].index == j || t->kinks[k].index == -1);
    }
    return 0;
}

static void step_along(wh_tableau *t, int j, double K, wh_effort *effort) {
    const double *column = wh_tableau_at(t, 0, j);
    int kink = -2;
    double step = column[j] < 0 ? 0 : best_step(t, j, K, &kink);
    if (!isfinite(step))
        return;
    t->z[j] += step;
    for (int i = 0; i < t->n && step != 0; i++)
        t->r[i] += step * column[i];
    if (kink < 0 || K == 1 || t->z[kink] == 0)
        return;
    /* A small pivot would ruin the tableau. */
    if (*wh_tableau_at(t, kink, kink) * fabs(t->z[kink]) > 1e-6 * t->sizes[kink] &&
        wh_effort_spend(effort, 2.0 * t->n * t->n)) {
        t->r[kink] = 0;
        wh_tableau_pivot(t, kink);
    }
}

void wh_climb_by_coordinates(wh_tableau *t, int sweeps, wh_effort *effort) {
    wh_tableau_measure(t);
    for (int sweep = 0; sweep < sweeps && isfinite(t->ratio); sweep++) {
        double before = t->ratio;
        for (int j = 0; j < t->n && wh_effort_spend(effort, 60.0 * t->n); j++)
            step_along(t, j, fmax(before, 1), effort);
        wh_tableau_measure(t);
        if (before > 1 ? t->ratio <= before * (1 + 1e-13) : t->ratio == 0 && sweep > 10)
            break;
    }
}

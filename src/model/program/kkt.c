#include "model/program/kkt.h"

#include <math.h>
#include <string.h>

enum { MAX_STEPS = 16, MAX_SLOW_STEPS = 2, LONGEST_STEP = 10000 };
/* The regularisation; see that function. */
static const double ROW_SHIFT = 1e-16, COLUMN_SHIFT = 1e-12;
static const double RELATIVE_SHIFT = 1e-11, LARGEST_ROW_SHIFT = 1e-9;
static const double LEAST_FREE_SHIFT = 1e-10, LARGEST_FREE_SHIFT = 1e-6;

static void copy_column(wh_kkt *kkt, const wh_columns *a, int j, int offset, double sign) {
    int own = kkt->K.count;
    for (int k = a->starts[j]; !kkt->is_left_out[own] && k < a->starts[j + 1]; k++) {
        int i = a->rows[k] + offset;
        if (i != own && !kkt->is_left_out[i])
            wh_columns_add(&kkt->K, i, sign * a->values[k]);
        else if (i == own && a == &kkt->program->H)
            kkt->curvature[own] = a->values[k];
    }
}

/* K = [-H A'; A 0]. */
static void assemble(wh_kkt *kkt, bool with_H) {
    const wh_scaled *p = kkt->program;
    for (int j = 0; j < p->size; j++)
        kkt->is_left_out[j] = j < p->n ? isinf(kkt->theta[j]) : kkt->theta[j] == 0;
    for (int j = 0; j < p->size; j++) {
        if (with_H)
            copy_column(kkt, &p->H, j, 0, -1);
        if (j < p->n)
            copy_column(kkt, &p->M, j, p->n, 1);
        else
            copy_column(kkt, &p->M_transposed, j - p->n, 0, 1);
        wh_columns_end(&kkt->K);
    }
}

whlcp_code wh_kkt_start(wh_kkt *kkt, const wh_scaled *program, const double *theta, bool with_H,
                        const wh_observer *observer, whlcp_error *error) {
    *kkt = (wh_kkt){.program = program, .theta = theta, .observer = observer};
    size_t size = (size_t)program->size;
    double **vectors[] = {&kkt->curvature, &kkt->diagonal, &kkt->weights, &kkt->residual,
                          &kkt->solution};
    for (size_t k = 0; k < sizeof vectors / sizeof *vectors; k++)
        WH_TAKE(&kkt->pool, *vectors[k], size);
    WH_TAKE(&kkt->pool, kkt->is_left_out, size);
    WH_TAKE(&kkt->pool, kkt->steps, MAX_STEPS * size);
    WH_TAKE(&kkt->pool, kkt->images, MAX_STEPS * size);
    if (!kkt->pool.failed)
        assemble(kkt, with_H);
    if (kkt->pool.failed || kkt->K.failed)
        return wh_fail_memory(error);
    return wh_quasidefinite_start(&kkt->factor, &kkt->K, program->n, error);
}

void wh_kkt_clear(wh_kkt *kkt) {
    wh_quasidefinite_clear(&kkt->factor);
    wh_columns_clear(&kkt->K);
    wh_pool_clear(&kkt->pool);
}

/* A tiny pivot that is taken before its neighbours swamps their entries. That is a free column, or
 * a row that comes before some of its columns, and so lacks their terms of the normal equations. */
static double regularisation(const wh_kkt *kkt, int j, double free_shift) {
    if (j < kkt->program->n)
        return kkt->diagonal[j] == 0 ? free_shift : COLUMN_SHIFT;
    const wh_columns *K = &kkt->K;
    double lacking = 0;
    for (int k = K->starts[j]; k < K->starts[j + 1]; k++)
        if (kkt->factor.position[K->rows[k]] > kkt->factor.position[j])
            lacking +=
                K->values[k] * K->values[k] / (COLUMN_SHIFT + fabs(kkt->diagonal[K->rows[k]]));
    return ROW_SHIFT + fmin(LARGEST_ROW_SHIFT, RELATIVE_SHIFT * lacking);
}

bool wh_kkt_factor(wh_kkt *kkt) {
    const wh_scaled *p = kkt->program;
    /* A free column is made about as stiff as the freest of the others. */
    double free_shift = LARGEST_FREE_SHIFT;
    for (int j = 0; j < p->size; j++)
        if (kkt->theta[j] > 0 && kkt->theta[j] < free_shift)
            free_shift = kkt->theta[j];
    free_shift = fmax(free_shift, LEAST_FREE_SHIFT);
    for (int j = 0; j < p->size; j++) {
        double sign = j < p->n ? -1 : 1;
        kkt->diagonal[j] = kkt->is_left_out[j] ? sign
                           : j < p->n          ? -(kkt->curvature[j] + kkt->theta[j])
                                               : 1 / kkt->theta[j];
        kkt->residual[j] = kkt->diagonal[j] + sign * regularisation(kkt, j, free_shift);
    }
    return wh_quasidefinite_factor(&kkt->factor, kkt->residual, kkt->observer);
}

static double dot(const double *a, const double *b, int count) {
    double sums[2] = {0, count % 2 ? a[count - 1] * b[count - 1] : 0};
    for (int j = 0; j + 1 < count; j += 2) {
        sums[0] += a[j] * b[j];
        sums[1] += a[j + 1] * b[j + 1];
    }
    return sums[0] + sums[1];
}

static void add(double *restrict to, const double *restrict v, double factor, int count) {
    for (int j = 0; j < count; j++)
        to[j] += factor * v[j];
}

/* The residual and the images are weighted, so that a norm of 1 is good enough. Most systems need
 * only the first step, which is taken in full. */
static void refine(wh_kkt *kkt) {
    int size = kkt->program->size;
    double squares[MAX_STEPS], norm = INFINITY;
    for (int k = 0, slow = 0; k < MAX_STEPS && norm > 1 && slow < MAX_SLOW_STEPS; k++) {
        double *step = kkt->steps + (size_t)k * size, *image = kkt->images + (size_t)k * size;
        for (int j = 0; j < size; j++)
            step[j] = kkt->residual[j] / kkt->weights[j];
        wh_quasidefinite_solve(&kkt->factor, step);

        for (int j = 0; j < size; j++)
            image[j] =
                kkt->weights[j] * (kkt->diagonal[j] * step[j] + wh_column_dot(&kkt->K, j, step));
        for (int earlier = 1; earlier < k; earlier++) {
            const double *other = kkt->images + (size_t)earlier * size;
            double share = dot(image, other, size) / squares[earlier];
            add(image, other, -share, size);
            add(step, kkt->steps + (size_t)earlier * size, -share, size);
        }
        squares[k] = dot(image, image, size);
        double length = k == 0 ? 1 : dot(image, kkt->residual, size) / squares[k], before = norm;
        if (!isfinite(length))
            return;
        add(kkt->residual, image, -length, size);
        norm = sqrt(dot(kkt->residual, kkt->residual, size));
        /* Noise in a singular system would be chased by ever longer steps. */
        if (k > 0 && fabs(length) > LONGEST_STEP)
            return;
        add(kkt->solution, step, length, size);
        slow = norm > 0.5 * before ? slow + 1 : 0;
        if (k > 0 && wh_observer_stops(kkt->observer, 0, 0, 0))
            return;
    }
}

void wh_kkt_solve(wh_kkt *kkt, double *dv, double *dy, const double *g, const double *r,
                  double g_tolerance, double r_tolerance) {
    const wh_scaled *p = kkt->program;
    const double *theta = kkt->theta;
    int n = p->n;
    /* The equation of a row with a small theta is met by its activity, and the error goes to g. */
    for (int j = 0; j < p->size; j++) {
        kkt->weights[j] = j < n || kkt->is_left_out[j]           ? 1 / g_tolerance
                          : theta[j] * r_tolerance < g_tolerance ? theta[j] / g_tolerance
                                                                 : 1 / r_tolerance;
        double side = kkt->is_left_out[j] ? 0 : j < n ? -g[j] : r[j - n] + g[j] / theta[j];
        kkt->residual[j] = kkt->weights[j] * side;
        kkt->solution[j] = 0;
    }
    refine(kkt);
    memcpy(dv, kkt->solution, (size_t)n * sizeof *dv);
    memcpy(dy, kkt->solution + n, (size_t)p->m * sizeof *dy);
    for (int i = 0, j = n; i < p->m; i++, j++) {
        dv[j] = 0;
        dv[j] = theta[j] * r_tolerance < g_tolerance ? wh_column_dot(&p->M_transposed, i, dv) - r[i]
                                                     : (g[j] - dy[i]) / theta[j];
    }
}

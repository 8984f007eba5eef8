#include "engine/centring.h"

#include "core/memory.h"
#include "step/step.h"

#include <stdlib.h>

/* Found by measurement, on families, random problems, Netlib and Maros-Meszaros; the counts of
 * factorisations change by a few per cent when any one of them is halved or doubled. */
enum { POWER = 5 };                       /* q of the power-function corrector */
static const double LOW = 0.3, HIGH = 10; /* products, over their targets, that it leaves alone */
static const double FLOOR = 0.01;         /* of the same ratio, after a step */
static const double MARGIN = 0.02; /* the share of the way to the boundary that is not gone */

bool wh_centring_init(wh_centring *centring, int n) {
    double **vectors[] = {&centring->product,     &centring->weight,      &centring->excess,
                          &centring->direction.u, &centring->direction.v, &centring->corrector.u,
                          &centring->corrector.v, &centring->request,     &centring->scale};
    size_t count = sizeof vectors / sizeof *vectors;
    centring->n = n;
    centring->storage = wh_calloc_large(count * (size_t)n, sizeof(double));
    for (size_t k = 0; centring->storage && k < count; k++)
        *vectors[k] = centring->storage + k * (size_t)n;
    return centring->storage != NULL;
}

void wh_centring_clear(wh_centring *centring) {
    free(centring->storage);
    *centring = (wh_centring){0};
}

static double smaller(double a, double b) {
    return a < b ? a : b;
}

static double larger(double a, double b) {
    return a > b ? a : b;
}

double wh_centring_reach(const wh_centring *centring, double weight) {
    wh_slopes d = centring->direction, e = centring->corrector;
    double steepest = -0.25;
#pragma omp simd reduction(min : steepest)
    for (int j = 0; j < centring->n; j++)
        steepest = smaller(steepest, smaller(d.u[j] + weight * e.u[j], d.v[j] + weight * e.v[j]));
    return -1 / steepest;
}

/* (xs - w) / c after relative moves u and v. Each form avoids a cancellation. */
static inline double excess_after(const wh_centring *centring, int j, double u, double v) {
    double by_product = centring->product[j] * (1 + u) * (1 + v);
    double by_change = centring->excess[j] + centring->product[j] * (u + v + u * v);
    return centring->weight[j] > 0 ? by_change : by_product;
}

double wh_centring_merit(const wh_centring *centring, double weight, double step) {
    wh_slopes d = centring->direction, e = centring->corrector;
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int j = 0; j < centring->n; j++)
        sum +=
            centring->scale[j] * fabs(excess_after(centring, j, step * (d.u[j] + weight * e.u[j]),
                                                   step * (d.v[j] + weight * e.v[j])));
    return sum / centring->n;
}

/* A mean of the excess in which a pair counts by 1 / (weight + mu)^2. In a plain mean, a small
 * relative error at a large weight would hide how far the pairs with small weights have come. */
static double fit_mu(const wh_centring *centring) {
    double mu = 0, least = INFINITY;
#pragma omp simd reduction(+ : mu) reduction(min : least)
    for (int j = 0; j < centring->n; j++) {
        mu += larger(centring->excess[j], 0);
        least = smaller(least, centring->weight[j]);
    }
    mu /= centring->n;
    for (int round = 0; round < 30 && mu > 0; round++) {
        double sum = 0, total = 0, before = mu;
#pragma omp simd reduction(+ : sum, total)
        for (int j = 0; j < centring->n; j++) {
            double say = (least + before) / (centring->weight[j] + before);
            sum += say * say * larger(centring->excess[j], 0);
            total += say * say;
        }
        mu = sum / total;
        if (fabs(mu - before) < 0.1 * mu)
            break;
    }
    return mu;
}

void wh_centring_locate(wh_centring *centring) {
    double mu = centring->mu = fit_mu(centring), sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int j = 0; j < centring->n; j++) {
        centring->scale[j] = 1 / larger(centring->weight[j] + mu, 1e-300);
        sum += fabs(centring->excess[j]) * centring->scale[j];
    }
    centring->merit = sum / centring->n;
}

double wh_centring_second_order(wh_centring *centring) {
    double step = smaller(1, wh_centring_reach(centring, 0));
    double left = centring->merit > 0 ? wh_centring_merit(centring, 0, step) / centring->merit : 0;
    double goal = smaller(left * left * left, 0.5) * centring->mu;
    /* After a short predictor the second-order term of a full step is no guide. */
    double trust = step < 0.1 ? step : 1;
    for (int j = 0; j < centring->n; j++)
        centring->request[j] = goal / centring->product[j] -
                               trust * centring->direction.u[j] * centring->direction.v[j];
    return goal;
}

void wh_centring_centre(wh_centring *centring, double goal, double step) {
    const double mu = (1 - step) * centring->mu + step * goal, one = 1;
    for (int j = 0; j < centring->n; j++) {
        double target = centring->weight[j] + mu;
        double after = centring->product[j] * (1 + step * centring->direction.u[j]) *
                       (1 + step * centring->direction.v[j]) / target;
        double pull = 0;
        if (after < LOW || after > HIGH) {
            /* The power function is unbounded at both ends, so it sees a clipped product. */
            double clipped = after < LOW ? LOW : smaller(after, 2 * HIGH);
            wh_corrector_rhs_d(&pull, &clipped, &one, &one, POWER, 1);
            pull += after < 0 ? -after : 0;
        }
        centring->request[j] = pull * target / (step * centring->product[j]);
    }
}

void wh_centring_aim(wh_centring *centring, double goal) {
    for (int j = 0; j < centring->n; j++)
        centring->request[j] =
            (goal - excess_after(centring, j, centring->direction.u[j], centring->direction.v[j])) /
            centring->product[j];
}

double wh_centring_bias(const wh_centring *centring) {
    double x = 0, s = 0;
    for (int j = 0; j < centring->n; j++) {
        x += larger(centring->direction.u[j], 0);
        s += larger(centring->direction.v[j], 0);
    }
    return x + s > 0 ? (x - s) / (x + s) : 0;
}

void wh_centring_blend(wh_centring *centring, double weight) {
    for (int j = 0; j < centring->n; j++) {
        centring->direction.u[j] += weight * centring->corrector.u[j];
        centring->direction.v[j] += weight * centring->corrector.v[j];
    }
}

/* The least product after a step, over its place on the path at that mu. */
static double centrality(const wh_centring *centring, double weight, double step, double mu) {
    wh_slopes d = centring->direction, e = centring->corrector;
    double least = 1;
#pragma omp simd reduction(min : least)
    for (int j = 0; j < centring->n; j++)
        least = smaller(least, centring->product[j] * (1 + step * (d.u[j] + weight * e.u[j])) *
                                   (1 + step * (d.v[j] + weight * e.v[j])) /
                                   (centring->weight[j] + mu));
    return least;
}

wh_stride wh_centring_step(const wh_centring *centring, double weight) {
    double reach = wh_centring_reach(centring, weight), left = 0;
    double floor = smaller(FLOOR, 0.7 * centrality(centring, 0, 0, centring->mu));
    double per_merit = centring->merit > 0 ? 1 / centring->merit : 0;
    /* The margin shrinks with what the step leaves, which makes the last steps superlinear. */
    double margin = 0.1 * wh_centring_merit(centring, weight, smaller(1, reach)) * per_merit;
    margin = larger(1e-8, smaller(margin, MARGIN));
    double step = smaller(1, (1 - margin) * reach);
    /* Meeting the equations may take larger products: on the way out from a short start, and when
     * the weights have been met first. */
    bool may_grow = centring->infeasibility > 0.01 * centring->mu || centring->merit < 1e-4;
    for (int tries = 0; tries < 60; tries++) {
        double merit = wh_centring_merit(centring, weight, step);
        left = merit * per_merit;
        if ((may_grow ? merit <= larger(2 * centring->merit, 0.5) : left <= 1 - 0.01 * step) &&
            centrality(centring, weight, step, smaller(left, 2) * centring->mu) >= floor)
            break;
        margin = smaller(4 * margin, 0.25);
        step *= 1 - margin;
    }
    return (wh_stride){step, may_grow ? step : 1 - left};
}

#include "solve/steer.h"

#include "core/memory.h"
#include "step/step.h"

#include <stdlib.h>

/* Found by measurement, on families, random problems, Netlib and Maros-Meszaros; the counts of
 * factorisations change by a few per cent when any one of them is halved or doubled. */
enum { POWER = 5 };                       /* q of the power-function corrector */
static const double LOW = 0.3, HIGH = 10; /* products, over their targets, that it leaves alone */
static const double FLOOR = 0.01;         /* of the same ratio, after a step */
static const double MARGIN = 0.02; /* the share of the way to the boundary that is not gone */

bool wh_steer_init(wh_steer *steer, int n) {
    double **vectors[] = {&steer->product,     &steer->weight,      &steer->excess,
                          &steer->direction.u, &steer->direction.v, &steer->corrector.u,
                          &steer->corrector.v, &steer->request,     &steer->scale};
    size_t count = sizeof vectors / sizeof *vectors;
    steer->n = n;
    steer->storage = wh_calloc_large(count * (size_t)n, sizeof(double));
    for (size_t k = 0; steer->storage && k < count; k++)
        *vectors[k] = steer->storage + k * (size_t)n;
    return steer->storage != NULL;
}

void wh_steer_clear(wh_steer *steer) {
    free(steer->storage);
    *steer = (wh_steer){0};
}

static double smaller(double a, double b) {
    return a < b ? a : b;
}

static double larger(double a, double b) {
    return a > b ? a : b;
}

double wh_steer_reach(const wh_steer *steer, double weight) {
    wh_slopes d = steer->direction, e = steer->corrector;
    double steepest = -0.25;
#pragma omp simd reduction(min : steepest)
    for (int j = 0; j < steer->n; j++)
        steepest = smaller(steepest, smaller(d.u[j] + weight * e.u[j], d.v[j] + weight * e.v[j]));
    return -1 / steepest;
}

/* (xs - w) / c after relative moves u and v. Each form avoids a cancellation. */
static inline double excess_after(const wh_steer *steer, int j, double u, double v) {
    double by_product = steer->product[j] * (1 + u) * (1 + v);
    double by_change = steer->excess[j] + steer->product[j] * (u + v + u * v);
    return steer->weight[j] > 0 ? by_change : by_product;
}

double wh_steer_merit(const wh_steer *steer, double weight, double step) {
    wh_slopes d = steer->direction, e = steer->corrector;
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int j = 0; j < steer->n; j++)
        sum += steer->scale[j] * fabs(excess_after(steer, j, step * (d.u[j] + weight * e.u[j]),
                                                   step * (d.v[j] + weight * e.v[j])));
    return sum / steer->n;
}

/* A mean of the excess in which a pair counts by 1 / (weight + mu)^2. In a plain mean, a small
 * relative error at a large weight would hide how far the pairs with small weights have come. */
static double fit_mu(const wh_steer *steer) {
    double mu = 0, least = INFINITY;
#pragma omp simd reduction(+ : mu) reduction(min : least)
    for (int j = 0; j < steer->n; j++) {
        mu += larger(steer->excess[j], 0);
        least = smaller(least, steer->weight[j]);
    }
    mu /= steer->n;
    for (int round = 0; round < 30 && mu > 0; round++) {
        double sum = 0, total = 0, before = mu;
#pragma omp simd reduction(+ : sum, total)
        for (int j = 0; j < steer->n; j++) {
            double say = (least + before) / (steer->weight[j] + before);
            sum += say * say * larger(steer->excess[j], 0);
            total += say * say;
        }
        mu = sum / total;
        if (fabs(mu - before) < 0.1 * mu)
            break;
    }
    return mu;
}

void wh_steer_locate(wh_steer *steer) {
    double mu = steer->mu = fit_mu(steer), sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int j = 0; j < steer->n; j++) {
        steer->scale[j] = 1 / larger(steer->weight[j] + mu, 1e-300);
        sum += fabs(steer->excess[j]) * steer->scale[j];
    }
    steer->merit = sum / steer->n;
}

double wh_steer_second_order(wh_steer *steer) {
    double step = smaller(1, wh_steer_reach(steer, 0));
    double left = steer->merit > 0 ? wh_steer_merit(steer, 0, step) / steer->merit : 0;
    double goal = smaller(left * left * left, 0.5) * steer->mu;
    /* After a short predictor the second-order term of a full step is no guide. */
    double trust = step < 0.1 ? step : 1;
    for (int j = 0; j < steer->n; j++)
        steer->request[j] =
            goal / steer->product[j] - trust * steer->direction.u[j] * steer->direction.v[j];
    return goal;
}

void wh_steer_centre(wh_steer *steer, double goal, double step) {
    const double mu = (1 - step) * steer->mu + step * goal, one = 1;
    for (int j = 0; j < steer->n; j++) {
        double target = steer->weight[j] + mu;
        double after = steer->product[j] * (1 + step * steer->direction.u[j]) *
                       (1 + step * steer->direction.v[j]) / target;
        double pull = 0;
        if (after < LOW || after > HIGH) {
            /* The power function is unbounded at both ends, so it sees a clipped product. */
            double clipped = after < LOW ? LOW : smaller(after, 2 * HIGH);
            wh_corrector_rhs_d(&pull, &clipped, &one, &one, POWER, 1);
            pull += after < 0 ? -after : 0;
        }
        steer->request[j] = pull * target / (step * steer->product[j]);
    }
}

void wh_steer_aim(wh_steer *steer, double goal) {
    for (int j = 0; j < steer->n; j++)
        steer->request[j] =
            (goal - excess_after(steer, j, steer->direction.u[j], steer->direction.v[j])) /
            steer->product[j];
}

double wh_steer_bias(const wh_steer *steer) {
    double x = 0, s = 0;
    for (int j = 0; j < steer->n; j++) {
        x += larger(steer->direction.u[j], 0);
        s += larger(steer->direction.v[j], 0);
    }
    return x + s > 0 ? (x - s) / (x + s) : 0;
}

void wh_steer_blend(wh_steer *steer, double weight) {
    for (int j = 0; j < steer->n; j++) {
        steer->direction.u[j] += weight * steer->corrector.u[j];
        steer->direction.v[j] += weight * steer->corrector.v[j];
    }
}

/* The least product after a step, over its place on the path at that mu. */
static double centrality(const wh_steer *steer, double weight, double step, double mu) {
    wh_slopes d = steer->direction, e = steer->corrector;
    double least = 1;
#pragma omp simd reduction(min : least)
    for (int j = 0; j < steer->n; j++)
        least =
            smaller(least, steer->product[j] * (1 + step * (d.u[j] + weight * e.u[j])) *
                               (1 + step * (d.v[j] + weight * e.v[j])) / (steer->weight[j] + mu));
    return least;
}

wh_stride wh_steer_step(const wh_steer *steer, double weight) {
    double reach = wh_steer_reach(steer, weight), left = 0;
    double floor = smaller(FLOOR, 0.7 * centrality(steer, 0, 0, steer->mu));
    double per_merit = steer->merit > 0 ? 1 / steer->merit : 0;
    /* The margin shrinks with what the step leaves, which makes the last steps superlinear. */
    double margin = 0.1 * wh_steer_merit(steer, weight, smaller(1, reach)) * per_merit;
    margin = larger(1e-8, smaller(margin, MARGIN));
    double step = smaller(1, (1 - margin) * reach);
    /* Meeting the equations may take larger products: on the way out from a short start, and when
     * the weights have been met first. */
    bool may_grow = steer->infeasibility > 0.01 * steer->mu || steer->merit < 1e-4;
    for (int tries = 0; tries < 60; tries++) {
        double merit = wh_steer_merit(steer, weight, step);
        left = merit * per_merit;
        if ((may_grow ? merit <= larger(2 * steer->merit, 0.5) : left <= 1 - 0.01 * step) &&
            centrality(steer, weight, step, smaller(left, 2) * steer->mu) >= floor)
            break;
        margin = smaller(4 * margin, 0.25);
        step *= 1 - margin;
    }
    return (wh_stride){step, may_grow ? step : 1 - left};
}

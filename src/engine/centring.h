/* The choices within one iteration: how much to centre, what each corrector asks for, and how far
 * to step. They need few digits and only ratios, so they are made in double at every precision.
 *
 * With c the products xs at the start, the path is xs = w + mu c. */
#ifndef WH_ENGINE_CENTRING_H
#define WH_ENGINE_CENTRING_H

#include <stdbool.h>

/* A direction, relative to the iterate: dx / x and ds / s. */
typedef struct {
    double *u, *v;
} wh_slopes;

typedef struct {
    int n;
    double *product, *weight, *excess; /* xs / c, w / c and (xs - w) / c */
    double mu;
    double *scale;        /* 1 / (weight + mu) */
    double merit;         /* the mean of |excess| scale, which is 1 where w = 0 */
    double infeasibility; /* the share of the first residual that is left */
    wh_slopes direction, corrector;
    double *request; /* the right-hand side of a corrector, over xs */
    double *storage;
} wh_centring;

bool wh_centring_init(wh_centring *centring, int n);
void wh_centring_clear(wh_centring *centring);

/* Sets mu, scale and merit from the excess. */
void wh_centring_locate(wh_centring *centring);

/* The step along direction + weight corrector that reaches the boundary, or a number above 1. */
double wh_centring_reach(const wh_centring *centring, double weight);
/* The merit after a step along direction + weight corrector. */
double wh_centring_merit(const wh_centring *centring, double weight, double step);

/* These fill in `request`, for a target of w + goal c.
 * - From the predictor: its second-order term, after Mehrotra. Returns the goal that it chose.
 * - The power-function corrector, for the pairs that would be far from the path after `step`.
 * - What a full step would still miss the target by. */
double wh_centring_second_order(wh_centring *centring);
void wh_centring_centre(wh_centring *centring, double goal, double step);
void wh_centring_aim(wh_centring *centring, double goal);

/* From 1, if the direction only raises x, to -1, if it only raises s. */
double wh_centring_bias(const wh_centring *centring);

/* direction += weight corrector */
void wh_centring_blend(wh_centring *centring, double weight);

typedef struct {
    double step;
    double
        gain; /* the share of the infeasibility, or once that is small of the merit, that it removes */
} wh_stride;

/* The step to take: near the boundary, but with no product far below the path. */
wh_stride wh_centring_step(const wh_centring *centring, double weight);

#endif

/* A predictor-corrector method on the weighted problem of newton.h. It follows the path
 *
 *     x_ij s_ij = mu income_i / (the number of goods that i wants),   v_i pi_i = (1 - mu) income_i
 *
 * from mu near 1 towards 0. Its result is only a guess, which exact methods check and finish. */
#include "model/market/newton.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    wh_market_system system;
    wh_market_point step;
    double *wanted;   /* per trader: the number of goods */
    double *log_size; /* per node: log2 of the budget or the supply */
    double *storage;
    double primal, dual; /* the lengths of the step in x and v, and in s and z */
} interior;

static const double final_mu = 1e-13, to_boundary = 0.995;
enum { PATIENCE = 12 };

static double *carve(double **next, size_t count) {
    *next += count;
    return *next - count;
}

static bool allocate(interior *method, const wh_economy *economy) {
    wh_market_system *system = &method->system;
    int traders = economy->traders, goods = economy->nodes - traders;
    *system =
        traders <= goods
            ? (wh_market_system){economy, .kept = traders, .first_gone = traders, .gone = goods}
            : (wh_market_system){economy, .first_kept = traders, .kept = goods, .gone = traders};
    size_t pairs = (size_t)economy->wants.count, nodes = (size_t)economy->nodes;
    size_t kept = (size_t)system->kept, block = kept * (size_t)system->gone;
    double *next = method->storage =
        calloc(5 * pairs + (size_t)economy->owns.count + 8 * nodes + 2 * block + kept * kept,
               sizeof *next);
    system->pivots = calloc(kept, sizeof *system->pivots);
    if (!next || !system->pivots)
        return false;
    double **per_pair[] = {&system->u, &system->at.x, &system->at.s, &method->step.x,
                           &method->step.s};
    double **per_node[] = {&system->income, &system->diagonal, &system->at.v,   &system->at.z,
                           &method->step.v, &method->step.z,   &method->wanted, &method->log_size};
    for (int k = 0; k < 5; k++)
        *per_pair[k] = carve(&next, pairs);
    for (int k = 0; k < 8; k++)
        *per_node[k] = carve(&next, nodes);
    system->share = carve(&next, (size_t)economy->owns.count);
    system->kept_rows = carve(&next, block);
    system->gone_rows = carve(&next, block);
    system->schur = next;
    return true;
}

/* Data of any range fits: what is cut off here only makes the guess worse. */
static double from_log(double log_value) {
    return exp2(fmax(log_value, -150));
}

/* Scales each supply, each trader's largest utility and the largest budget to 1. */
static void round_data(interior *method) {
    wh_market_system *system = &method->system;
    const wh_economy *economy = system->economy;
    double *best = system->diagonal /* as yet unused */, richest = -INFINITY;
    for (int node = 0; node < economy->nodes; node++) {
        method->log_size[node] = wh_log2(&economy->quantity[node]);
        best[node] = -INFINITY;
    }
    for (int e = 0; e < economy->wants.count; e++) {
        wh_pair ends = economy->wants.ends[e];
        system->u[e] = economy->wants.logs[e] + method->log_size[ends.good];
        best[ends.trader] = fmax(best[ends.trader], system->u[e]);
        method->wanted[ends.trader]++;
    }
    for (int e = 0; e < economy->wants.count; e++)
        system->u[e] = from_log(system->u[e] - best[economy->wants.ends[e].trader]);
    for (int e = 0; e < economy->owns.count; e++)
        system->share[e] =
            from_log(economy->owns.logs[e] - method->log_size[economy->owns.ends[e].good]);
    for (int i = 0; i < economy->traders; i++)
        richest = fmax(richest, method->log_size[i]);
    for (int i = 0; i < economy->traders; i++)
        system->income[i] = from_log(method->log_size[i] - richest);
}

/* In an exchange, the incomes follow the prices. */
static void update_incomes(wh_market_system *system) {
    const wh_economy *economy = system->economy;
    for (int i = 0; i < economy->traders && economy->owns.count > 0; i++)
        system->income[i] = 0;
    for (int e = 0; e < economy->owns.count; e++) {
        wh_pair ends = economy->owns.ends[e];
        system->income[ends.trader] += system->share[e] * system->at.z[ends.good];
    }
}

static double even_bid(const interior *method, int trader) {
    return method->system.income[trader] / method->wanted[trader];
}

static void set_prices_from_even_bids(interior *method) {
    const wh_economy *economy = method->system.economy;
    double *z = method->system.at.z;
    for (int good = economy->traders; good < economy->nodes; good++)
        z[good] = 0;
    for (int e = 0; e < economy->wants.count; e++)
        z[economy->wants.ends[e].good] += even_bid(method, economy->wants.ends[e].trader);
}

/* At mu = 1 each trader spreads the income evenly. Half of the largest feasible pi then gives a
 * strictly feasible point whose products xs are within a factor of 2 of those on the path. */
static void start(interior *method) {
    wh_market_system *system = &method->system;
    const wh_economy *economy = system->economy;
    wh_market_point *at = &system->at;
    set_prices_from_even_bids(method);
    for (int i = 0; i < economy->traders; i++)
        at->z[i] = INFINITY;
    for (int e = 0; e < economy->wants.count; e++) {
        wh_pair ends = economy->wants.ends[e];
        at->x[e] = even_bid(method, ends.trader) / at->z[ends.good];
        at->v[ends.trader] += system->u[e] * at->x[e];
        at->z[ends.trader] = fmin(at->z[ends.trader], at->z[ends.good] / system->u[e] / 2);
    }
    for (int e = 0; e < economy->wants.count; e++) {
        wh_pair ends = economy->wants.ends[e];
        at->s[e] = at->z[ends.good] - system->u[e] * at->z[ends.trader];
    }
    update_incomes(system);
}

/* mu after a step of length alpha. Each trader counts the same, however poor. */
static double mu_after(const interior *method, double alpha) {
    const wh_market_system *system = &method->system;
    const wh_market_point *at = &system->at, *step = &method->step;
    double sum = 0;
    for (int e = 0; e < system->economy->wants.count; e++)
        sum += (at->x[e] + alpha * step->x[e]) * (at->s[e] + alpha * step->s[e]) /
               system->income[system->economy->wants.ends[e].trader];
    return sum / system->economy->traders;
}

/* The length, up to `alpha`, at which a value would reach 0; 0 if the step is not finite. */
static double limit(double alpha, const double *values, const double *changes, int count) {
    for (int k = 0; k < count; k++) {
        if (!isfinite(changes[k]))
            return 0;
        if (values[k] + alpha * changes[k] < 0)
            alpha = -values[k] / changes[k];
    }
    return alpha;
}

/* Sets both lengths, and returns the shorter. */
static double step_length(interior *method) {
    const wh_economy *economy = method->system.economy;
    const wh_market_point *at = &method->system.at, *step = &method->step;
    double primal = limit(1 / to_boundary, at->x, step->x, economy->wants.count);
    double dual = limit(1 / to_boundary, at->s, step->s, economy->wants.count);
    method->primal = to_boundary * limit(primal, at->v, step->v, economy->traders);
    method->dual = to_boundary * limit(dual, at->z, step->z, economy->nodes);
    return fmin(method->primal, method->dual);
}

/* Aims at the path's point for `mu`, less `curvature` times the products of the last direction. */
static double aim(interior *method, double mu, double curvature) {
    const wh_market_system *system = &method->system;
    const wh_market_point *at = &system->at;
    wh_market_point *step = &method->step;
    for (int e = 0; e < system->economy->wants.count; e++)
        step->x[e] = mu * even_bid(method, system->economy->wants.ends[e].trader) -
                     at->x[e] * at->s[e] - curvature * step->x[e] * step->s[e];
    for (int i = 0; i < system->economy->traders; i++)
        step->v[i] = (1 - mu) * system->income[i] - at->v[i] * at->z[i] -
                     curvature * step->v[i] * step->z[i];
    wh_market_direction(system, step);
    return step_length(method);
}

static void move(interior *method) {
    wh_market_system *system = &method->system;
    const wh_economy *economy = system->economy;
    for (int e = 0; e < economy->wants.count; e++) {
        system->at.x[e] += method->primal * method->step.x[e];
        system->at.s[e] += method->dual * method->step.s[e];
    }
    for (int i = 0; i < economy->traders; i++)
        system->at.v[i] += method->primal * method->step.v[i];
    for (int node = 0; node < economy->nodes; node++)
        system->at.z[node] += method->dual * method->step.z[node];
    update_incomes(system);
}

static bool iterate(interior *method, double mu) {
    if (!wh_market_factor(&method->system))
        return false;
    double alpha = aim(method, 0, 0);
    double sigma = fmin(pow(mu_after(method, alpha) / mu, 3), 0.9);
    alpha = aim(method, fmin(sigma * mu, 0.9), alpha < 0.3 ? alpha : 1);
    if (alpha > 0)
        move(method);
    return alpha > 0;
}

static void follow_path(interior *method, wh_market_effort *effort) {
    double mark = INFINITY;
    for (long done = 0, idle = 0; done < effort->max_iterations && idle < PATIENCE; done++) {
        double mu = effort->gap = mu_after(method, 0);
        idle = mu < 0.9 * mark ? 0 : idle + 1;
        mark = idle == 0 ? mu : mark;
        if (!(mu > final_mu) || wh_market_stops(effort) || !iterate(method, mu))
            return;
        effort->iterations++;
    }
}

static void read_off(wh_guess *guess, const interior *method) {
    const wh_economy *economy = method->system.economy;
    const wh_market_point *at = &method->system.at;
    for (int e = 0; e < economy->wants.count; e++) {
        wh_pair ends = economy->wants.ends[e];
        double price = at->z[ends.good];
        guess->spending[e] = at->x[e] * price;
        guess->evidence[e] = guess->spending[e] / fmin(price, method->system.income[ends.trader]) /
                             (at->s[e] / price);
    }
    for (int good = economy->traders; good < economy->nodes; good++)
        guess->log_prices[good] =
            log2(fmin(fmax(at->z[good], 1e-300), 1e300)) - method->log_size[good];
}

whlcp_code wh_guess_equilibrium(wh_guess *guess, const wh_economy *economy,
                                wh_market_effort *effort, whlcp_error *error) {
    interior method = {0};
    *guess = (wh_guess){calloc((size_t)economy->wants.count, sizeof(double)),
                        calloc((size_t)economy->wants.count, sizeof(double)),
                        calloc((size_t)economy->nodes, sizeof(double))};
    bool ready =
        guess->spending && guess->evidence && guess->log_prices && allocate(&method, economy);
    if (ready) {
        round_data(&method);
        start(&method);
        follow_path(&method, effort);
        read_off(guess, &method);
    } else {
        wh_guess_clear(guess);
    }
    free(method.storage);
    free(method.system.pivots);
    return ready ? WHLCP_OK : wh_fail_memory(error);
}

void wh_guess_clear(wh_guess *guess) {
    free(guess->spending);
    free(guess->evidence);
    free(guess->log_prices);
    *guess = (wh_guess){0};
}

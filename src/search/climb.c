#include "search/climb.h"

#include "core/random.h"
#include "search/edge.h"

#include <string.h>

/* Nearer the end, the path's neighbourhood is too thin for double. */
enum { LEAST_T = WH_GENE_UNIT / 10000 };

/* For each step of a climb, so many runs that a method's requires refuse are not counted. */
enum { MOST_REFUSED = 2 };

typedef struct {
    wh_search_target target;
    wh_claim claim;
    int size;
    wh_random random;
    wh_edge edge; /* of the present stage */
} climber;

static int pick(climber *c, int low, int high) {
    return (int)wh_random_integer(&c->random, low, high);
}

static bool chance(climber *c, int one_in) {
    return pick(c, 1, one_in) == 1;
}

/* Between 2^low and 2^(high + 1), about uniform in its logarithm, and the same on every machine. */
static double magnitude(climber *c, int low, int high) {
    int exponent = pick(c, low, high);
    return ldexp(1 + wh_random_unit(&c->random), exponent);
}

static double signed_magnitude(climber *c, int low, int high) {
    double size = magnitude(c, low, high);
    return chance(c, 2) ? size : -size;
}

static int clamp(double value, int low, int high) {
    return value < low ? low : value > high ? high : (int)lrint(value);
}

static void set_gene(wh_candidate *x, int i, int k, double value) {
    x->genes[i][k] = clamp(value, k < WH_GENE_MATRIX ? 0 : -WH_GENE_LIMIT, WH_GENE_LIMIT);
}

static bool takes_any_q(wh_claim claim) {
    return claim == WH_LEMMA_3_1 || claim == WH_LEMMA_3_2 || claim == WH_LEMMA_3_4 ||
           claim == WH_LEMMA_3_5 || claim == WH_LEMMA_3_7 || claim >= WH_GENERAL_1;
}

/* The claims about the path need a small theta, and so many iterations. The others are tightest
 * just after a long step has left the path. */
static bool follows_path(wh_claim claim) {
    return claim >= WH_LEMMA_3_12;
}

static void choose_theta(climber *c, wh_candidate *x) {
    if (c->target.variant == WH_GENERAL) {
        x->theta = chance(c, 3) ? WH_ADAPTIVE_THETA : 0;
        return;
    }
    bool theory = wh_is_count_claim(c->claim) || (follows_path(c->claim) && !chance(c, 4));
    double theta = follows_path(c->claim) ? magnitude(c, -7, -5) : magnitude(c, -4, -1);
    x->theta = theory ? 0 : clamp(theta * WH_GENE_UNIT, 1, WH_GENE_UNIT - 1);
}

static void choose_t(climber *c, wh_candidate *x) {
    x->t = clamp(magnitude(c, chance(c, 2) ? -1 : -12, 0) * WH_GENE_UNIT, LEAST_T, WH_GENE_UNIT);
}

static void start_at_edge(climber *c, wh_candidate *x) {
    x->edge = c->edge;
    choose_t(c, x);
    for (int i = 0; i < x->n; i++)
        x->deviations[i] = (int)(signed_magnitude(c, -3, 0) * WH_GENE_UNIT);
}

/* Mostly early, since the passes before it must be run. */
static void choose_pass(climber *c, wh_candidate *x) {
    x->t = chance(c, 3) ? 1 : clamp(magnitude(c, 0, chance(c, 16) ? 9 : 3), 1, WH_SEARCH_MAX_PASS);
}

/* Nothing is known of a method's hypotheses, so each kind of structure is drawn half the time: a
 * monotone pair, a centred start, and a skew-symmetric matrix, whose directions are the worst. */
static void start_for_method(climber *c, wh_candidate *x) {
    bool counts = wh_target_is_count(c->target), is_skew = chance(c, 2), is_monotone = chance(c, 2);
    *x = (wh_candidate){.q = 5, .is_for_method = 1};
    x->n = pick(c, 1, chance(c, 2) || c->size < 4 ? c->size : 4);
    x->digits = counts ? pick(c, 1, 8) : WH_SEARCH_MAX_DIGITS;
    x->iterations = counts || c->edge ? WH_SEARCH_MAX_ITERATIONS
                    : chance(c, 64)   ? 1000
                    : chance(c, 8)    ? 50
                                      : 6;
    x->weights = chance(c, 2)   ? WH_ZERO_WEIGHTS
                 : chance(c, 2) ? WH_POSITIVE_WEIGHTS
                                : WH_ANY_WEIGHTS;
    int top = pick(c, -3, 2);
    for (int k = 0; k < WH_GENE_MATRIX + x->n; k++) {
        bool absent = k == WH_GENE_SCALE ? is_monotone : k < WH_GENE_MATRIX && chance(c, 2);
        int size = k < WH_GENE_MATRIX ? pick(c, -3, 2) : top;
        for (int i = 0; i < x->n && !absent; i++) {
            double value = signed_magnitude(c, size - 3, size) * WH_GENE_UNIT;
            if (!is_skew || k < WH_GENE_MATRIX || k - WH_GENE_MATRIX > i)
                set_gene(x, i, k, k < WH_GENE_MATRIX ? fabs(value) : value);
        }
    }
    x->edge = c->edge;
    if (c->edge == WH_NO_EDGE)
        return;
    choose_pass(c, x);
    for (int i = 0; i < x->n; i++) /* beyond most neighbourhoods; the audit shrinks them to fit */
        x->deviations[i] = (int)(signed_magnitude(c, -3, 1) * WH_GENE_UNIT);
}

static void start(climber *c, wh_candidate *x) {
    bool counts = wh_is_count_claim(c->claim), is_general = c->target.variant == WH_GENERAL;
    *x = (wh_candidate){.n = 2, .q = 5, .digits = WH_SEARCH_MAX_DIGITS};
    x->n = chance(c, 3) ? 2 : pick(c, is_general ? 1 : 2, c->size);
    x->q = takes_any_q(c->claim) ? pick(c, 1, WH_SEARCH_MAX_Q) : 5;
    x->digits = counts ? pick(c, 1, WH_SEARCH_MAX_DIGITS) : WH_SEARCH_MAX_DIGITS;
    x->iterations = counts ? WH_SEARCH_MAX_ITERATIONS : follows_path(c->claim) ? 40 : 5;
    x->weights = is_general                                  ? WH_ANY_WEIGHTS
                 : c->claim >= WH_REPAIRED_1 && chance(c, 4) ? WH_ZERO_WEIGHTS
                                                             : WH_POSITIVE_WEIGHTS;
    choose_theta(c, x);
    for (int k = 0; k < WH_GENE_MATRIX + x->n; k++) {
        bool absent = k < WH_GENE_EXCESS && chance(c, 2);
        int top = k < WH_GENE_MATRIX ? pick(c, -7, counts ? -1 : 2) : pick(c, -1, 2);
        for (int i = 0; i < x->n && !absent; i++) {
            double value = signed_magnitude(c, top - 3, top) * WH_GENE_UNIT;
            set_gene(x, i, k, k < WH_GENE_MATRIX ? fabs(value) : value);
        }
    }
    for (int i = 0; is_general && i < x->n; i++) /* weights near the start, or 0 */
        set_gene(x, i, WH_GENE_LEVEL, chance(c, 4) ? 0 : magnitude(c, -2, 1) * WH_GENE_UNIT);
    if (c->edge != WH_NO_EDGE)
        start_at_edge(c, x);
}

/* Changes one gene or, now and then, the same gene of every row. */
static void change_genes(climber *c, wh_candidate *x) {
    int k = pick(c, 0, WH_GENE_MATRIX + x->n - 1), row = pick(c, 0, x->n - 1), kind = pick(c, 0, 7);
    bool all = chance(c, 5);
    double change = signed_magnitude(c, -7, 0), model = x->genes[pick(c, 0, x->n - 1)][k];
    for (int i = all ? 0 : row; i < (all ? x->n : row + 1); i++) {
        double old = x->genes[i][k];
        set_gene(x, i, k,
                 kind == 0   ? 0
                 : kind == 1 ? model
                 : kind <= 3 ? old + change * WH_GENE_UNIT
                             : old * (1 + change));
    }
}

static void change_state(climber *c, wh_candidate *x) {
    int *deviation = &x->deviations[pick(c, 0, x->n - 1)], kind = pick(c, 0, 7);
    double change = signed_magnitude(c, -6, 0);
    if (kind == 0)
        choose_t(c, x);
    else if (kind == 1)
        x->t = clamp(x->t * (1 + change), LEAST_T, WH_GENE_UNIT);
    else
        *deviation = clamp(kind == 2   ? 0
                           : kind == 3 ? -*deviation
                                       : *deviation + change * WH_GENE_UNIT,
                           -WH_GENE_LIMIT, WH_GENE_LIMIT);
}

static void change(climber *c, wh_candidate *x) {
    if (x->edge != WH_NO_EDGE && chance(c, 3)) {
        change_state(c, x);
        return;
    }
    int kind = pick(c, 0, 19);
    if (kind == 0 && takes_any_q(c->claim)) {
        x->q = pick(c, 1, WH_SEARCH_MAX_Q);
    } else if (kind == 1 && wh_is_count_claim(c->claim)) {
        x->digits = pick(c, 1, WH_SEARCH_MAX_DIGITS);
    } else if (kind == 1) {
        choose_theta(c, x);
    } else if (kind <= 4 && x->theta > 0) {
        x->theta = clamp(x->theta * (1 + signed_magnitude(c, -9, -1)), 1, WH_GENE_UNIT - 1);
    } else {
        change_genes(c, x);
    }
}

static void change_for_method(climber *c, wh_candidate *x) {
    int kind = pick(c, 0, 19), *deviation = &x->deviations[pick(c, 0, x->n - 1)];
    if (kind == 0 && wh_target_is_count(c->target)) {
        x->digits = pick(c, 1, 8);
    } else if (x->edge == WH_NO_EDGE || kind >= 10) {
        change_genes(c, x);
    } else if (kind == 0) {
        choose_pass(c, x);
    } else if (kind <= 2) { /* out to the edge again */
        for (int i = 0; i < x->n; i++)
            x->deviations[i] = clamp(1.5 * x->deviations[i], -WH_GENE_LIMIT, WH_GENE_LIMIT);
    } else {
        double size = WH_GENE_UNIT / 1000.0;
        for (int i = 0; i < x->n; i++)
            size = fmax(size, fabs((double)x->deviations[i]));
        *deviation = clamp(kind == 3   ? 0
                           : kind == 4 ? -*deviation
                                       : *deviation + signed_magnitude(c, -5, 0) * size,
                           -WH_GENE_LIMIT, WH_GENE_LIMIT);
    }
}

static whlcp_code ascend(climber *c, wh_totals *totals, long steps, long index,
                         const atomic_bool *stop, whlcp_error *error) {
    wh_candidate best = {0};
    double height = -INFINITY;
    long spare = MOST_REFUSED * steps;
    for (long step = 0; step < steps && !atomic_load(stop); step++) {
        wh_candidate x = best;
        if (step < steps / 8 || best.n == 0)
            (c->target.method ? start_for_method : start)(c, &x);
        else
            do
                (c->target.method ? change_for_method : change)(c, &x);
            while (chance(c, 2));
        wh_candidate_scores scores;
        WH_TRY(wh_candidate_audit(&scores, &x, c->target, WH_FITTING_AUDIT, error));
        memcpy(x.deviations, scores.deviations, sizeof x.deviations);
        step -= scores.is_refused && spare-- > 0;
        wh_totals_record(totals, &scores, &x, c->target.variant, index);
        if (wh_height(&scores.parts[c->target.part]) >= height) {
            height = wh_height(&scores.parts[c->target.part]);
            best = x;
        }
    }
    return WHLCP_OK;
}

static wh_edge edge_of(wh_search_target target) {
    if (!target.method)
        return wh_edge_of(target.part);
    return target.method->program->has_invariants && !wh_target_is_count(target) ? WH_INVARIANT_EDGE
                                                                                 : WH_NO_EDGE;
}

whlcp_code wh_search_climb(wh_totals *totals, const wh_campaign *campaign, long index,
                           const atomic_bool *stop, whlcp_error *error) {
    wh_search_target targets[WH_SEARCH_VARIANTS * WH_MOST_PARTS];
    int count = wh_campaign_targets(targets, campaign);
    wh_random seeds = {(uint64_t)campaign->seed};
    seeds.state = wh_random_bits(&seeds) ^ (uint64_t)index;
    wh_search_target target = targets[index % count];
    climber c = {.target = target,
                 .claim = wh_campaign_claims(campaign)->parts[target.part].claim,
                 .size = (int)campaign->size,
                 .random = {wh_random_bits(&seeds)}};
    /* A count takes a whole run, some hundred times the iterations of another. */
    long steps = wh_target_is_count(target) ? (campaign->steps + 3) / 4 : campaign->steps;
    WH_TRY(ascend(&c, totals, steps, index, stop, error));
    c.edge = campaign->no_edge ? WH_NO_EDGE : edge_of(target);
    if (c.edge != WH_NO_EDGE)
        WH_TRY(ascend(&c, totals, steps, index, stop, error));
    return atomic_load(stop) ? WHLCP_OK
                             : wh_totals_mark(totals, (wh_climb_range){index, index + 1}, error);
}

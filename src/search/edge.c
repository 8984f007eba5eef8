#include "search/edge.h"

#include "audit/formulas/formulas.h"

/* So far inside that double can decide the hypothesis. */
static const double INSIDE = 1 - 1e-5;

wh_edge wh_edge_of(wh_claim_part part) {
    wh_claim claim = wh_part(part)->claim;
    if (claim < WH_LEMMA_3_4 || claim == WH_THETA || claim == WH_TAU || wh_is_count_claim(claim))
        return WH_NO_EDGE;
    return part == WH_3_8_QUADRATIC ? WH_QUADRATIC_EDGE
           : claim <= WH_LEMMA_3_9  ? WH_CORRECTOR_EDGE
           : claim <= WH_LEMMA_3_11 ? WH_PREDICTOR_EDGE
                                    : WH_PATH_EDGE;
}

typedef struct {
    double c[WH_SEARCH_MAX_N], omega[WH_SEARCH_MAX_N], target[WH_SEARCH_MAX_N];
    double direction[WH_SEARCH_MAX_N]; /* of length 1, or 0 */
    double kappa, r;
} geometry;

static geometry survey(const wh_candidate *candidate) {
    geometry g = {0};
    double length = 0, most_c = 0, least = INFINITY;
    for (int i = 0; i < candidate->n; i++) {
        g.c[i] = (double)wh_candidate_start(candidate, i) / WH_GENE_UNIT;
        g.omega[i] = (double)wh_candidate_weight(candidate, i) / WH_GENE_UNIT;
        most_c = fmax(most_c, g.c[i]);
        least = fmin(least, g.omega[i] > 0 ? g.omega[i] : g.c[i]);
        length += (double)candidate->deviations[i] * candidate->deviations[i];
    }
    for (int i = 0; length > 0 && i < candidate->n; i++)
        g.direction[i] = candidate->deviations[i] / sqrt(length);
    wh_fraction kappa = wh_candidate_kappa(candidate);
    g.kappa = (double)kappa.numerator / (double)kappa.denominator;
    g.r = most_c / least;
    return g;
}

static double largest_delta(const wh_candidate *candidate, wh_variant variant, const geometry *g,
                            double t) {
    double kappa_tilde = (g->kappa + 0.25) * g->r - 0.25, limit, radius = t;
    if (variant == WH_REPAIRED && candidate->weights == WH_ZERO_WEIGHTS)
        radius = 1;
    else if (variant == WH_REPAIRED)
        wh_radius_d(&radius, g->r, t);
    if (candidate->edge == WH_CORRECTOR_EDGE)
        wh_corrector_limit_d(&limit, kappa_tilde, candidate->q);
    else if (candidate->edge == WH_QUADRATIC_EDGE)
        wh_quadratic_limit_d(&limit, kappa_tilde);
    else if (candidate->edge == WH_PREDICTOR_EDGE)
        wh_predictor_delta_limit_d(&limit, kappa_tilde);
    else
        wh_neighbourhood_bound_d(&limit, radius, kappa_tilde);
    return limit;
}

/* The v whose v^(1 - q) - v is `deviation`, by bisection: that function falls. */
static double invert_deviation(double deviation, int q) {
    double low = 0, high = 2 + fabs(deviation), found;
    for (int step = 0; step < 54; step++) {
        double v = (low + high) / 2;
        wh_deviation_d(&found, v, q);
        *(found > deviation ? &low : &high) = v;
    }
    return high;
}

wh_edge_state wh_edge_locate(const wh_candidate *candidate, wh_variant variant) {
    int n = candidate->n;
    geometry g = survey(candidate);
    wh_edge_state state = {.t = (double)candidate->t / WH_GENE_UNIT, .shrink = 1};
    if (variant == WH_PRINTED) {
        /* Close to exp(t - 1), where small steps take it, and the same on every machine. */
        state.shrink = (1 + state.t) / (3 - state.t);
        wh_shrunk_target_d(g.target, g.c, state.shrink, n);
    } else {
        wh_target_d(g.target, g.c, g.omega, state.t, n);
    }
    if (variant == WH_GENERAL) {
        double gamma, H, sigma;
        wh_gamma_d(&gamma, g.c, n);
        wh_big_h_d(&H, g.kappa, candidate->q);
        wh_sigma_bound_d(&sigma, H);
        for (int i = 0; i < n; i++)
            state.s[i] = g.target[i] + INSIDE * sigma * gamma * state.t * g.direction[i];
        return state;
    }
    double delta = INSIDE * largest_delta(candidate, variant, &g, state.t);
    for (int i = 0; i < n; i++) {
        double v = invert_deviation(delta * g.direction[i], candidate->q);
        state.s[i] = g.target[i] * v * v;
    }
    return state;
}

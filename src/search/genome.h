/* A point of the search: a problem and the settings of its audit, all as integers. The problem is
 *
 *     s = Mx + q,   M = diag(1 + scale) (LL' + U - U'),   x0 = e.
 *
 * M is a P*(kappa) matrix for 1 + 4 kappa = max (1 + scale) / min (1 + scale), whatever the integers
 * are. */
#ifndef WH_SEARCH_GENOME_H
#define WH_SEARCH_GENOME_H

#include "audit/claims.h"

enum {
    WH_SEARCH_MAX_N = 8,
    WH_SEARCH_MAX_Q = 12,
    WH_SEARCH_MAX_ITERATIONS = 3000,
    WH_SEARCH_MAX_DIGITS = 10,
    WH_SEARCH_MAX_PASS = 2000,
    WH_GENE_UNIT = 1000000, /* the genes, theta and t count millionths */
    WH_GENE_LIMIT = 1000000000,
    WH_ADAPTIVE_THETA = -1
};

/* Row i of the genes holds these three, which are not negative, and then row i of L + U, where L
 * has the diagonal. */
enum { WH_GENE_SCALE, WH_GENE_LEVEL, WH_GENE_EXCESS, WH_GENE_MATRIX };

typedef enum {
    WH_POSITIVE_WEIGHTS, /* w = 1 + level, and s0 = w + excess */
    WH_ZERO_WEIGHTS,     /* w = 0, with the same s0 */
    WH_ANY_WEIGHTS       /* w = level, and s0 = 1 + excess */
} wh_weight_rule;

/* The limits on delta of Lemma 3.4, Corollary 3.8 and Lemma 3.10, and the variant's own. */
typedef enum {
    WH_NO_EDGE,
    WH_CORRECTOR_EDGE,
    WH_QUADRATIC_EDGE,
    WH_PREDICTOR_EDGE,
    WH_PATH_EDGE,
    WH_INVARIANT_EDGE /* of a method file: `t` is the pass, and the deviations are its perturbation */
} wh_edge;

typedef struct {
    int n, q;
    int theta;  /* 0 for the theory's, or WH_ADAPTIVE_THETA */
    int digits; /* eps = 10^-digits */
    int iterations;
    wh_weight_rule weights;
    int is_for_method; /* 1 or 0; then q and theta mean nothing */
    int genes[WH_SEARCH_MAX_N][WH_GENE_MATRIX + WH_SEARCH_MAX_N];
    /* With an edge, one iteration is taken from there, at this t and in this direction from the path. */
    wh_edge edge;
    int t, deviations[WH_SEARCH_MAX_N];
} wh_candidate;

/* Entry i of w and of s0, in millionths. */
static inline long wh_candidate_weight(const wh_candidate *candidate, int i) {
    long level = candidate->genes[i][WH_GENE_LEVEL];
    return candidate->weights == WH_POSITIVE_WEIGHTS ? WH_GENE_UNIT + level
           : candidate->weights == WH_ANY_WEIGHTS    ? level
                                                     : 0;
}

static inline long wh_candidate_start(const wh_candidate *candidate, int i) {
    long level = candidate->weights == WH_ANY_WEIGHTS ? 0 : candidate->genes[i][WH_GENE_LEVEL];
    return WH_GENE_UNIT + level + candidate->genes[i][WH_GENE_EXCESS];
}

typedef struct {
    long numerator, denominator;
} wh_fraction;

static inline wh_fraction wh_candidate_kappa(const wh_candidate *candidate) {
    long least = WH_GENE_LIMIT, most = 0;
    for (int i = 0; i < candidate->n; i++) {
        long scale = candidate->genes[i][WH_GENE_SCALE];
        least = scale < least ? scale : least;
        most = scale > most ? scale : most;
    }
    return (wh_fraction){most - least, 4 * (WH_GENE_UNIT + least)};
}

#endif

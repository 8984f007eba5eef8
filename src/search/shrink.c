#include "search/search.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_PASSES = 6 };

typedef struct {
    wh_candidate *best;
    wh_search_target target;
    double margin; /* the height to keep, so that the violation is not a near tie */
    bool changed;
    whlcp_code code;
    whlcp_error *error;
} shrinker;

/* Keeps x if it violates the target. */
static bool attempt(shrinker *s, wh_candidate x) {
    wh_candidate_scores scores;
    if (s->code != WHLCP_OK || memcmp(&x, s->best, sizeof x) == 0)
        return false;
    s->code = wh_candidate_audit(&scores, &x, s->target, WH_QUICK_AUDIT, s->error);
    const wh_score *score = &scores.parts[s->target.part];
    if (s->code != WHLCP_OK || !score->first_violation || wh_height(score) < s->margin)
        return false;
    *s->best = x;
    s->changed = true;
    return true;
}

/* Orders values by their significant digits, and then by how far their scale is from 1. */
static int complexity(long value) {
    int digits = 0, zeros = 0;
    for (value = labs(value); value > 0 && value % 10 == 0; value /= 10)
        zeros++;
    int last = (int)(value % 10);
    for (; value > 0; value /= 10)
        digits++;
    return digits == 0 ? 0 : 1000 * digits + 10 * abs(zeros - 6) + last;
}

/* Tries 0, round numbers, and the value rounded to more and more digits. `gene` lies in the
 * workspace x. */
static void simplify(shrinker *s, wh_candidate *x, int *gene, int low, int high) {
    *x = *s->best;
    long old = *gene, sign = old < 0 ? -1 : 1, trials[32] = {0};
    int count = 1;
    for (long power = WH_GENE_UNIT; power >= WH_GENE_UNIT / 1000; power /= 10)
        trials[count++] = sign * power;
    for (long power = WH_GENE_LIMIT; power > 1; power /= 10) {
        trials[count++] = old / power * power;
        trials[count++] = (old / power + sign) * power;
    }
    for (int k = 0; k < count; k++) {
        if (trials[k] < low || trials[k] > high || complexity(trials[k]) >= complexity(old))
            continue;
        *gene = (int)trials[k];
        if (attempt(s, *x))
            return;
    }
}

static void simplify_settings(shrinker *s) {
    wh_candidate x = *s->best;
    x.q = 5;
    attempt(s, x);
    if (!wh_target_is_count(s->target))
        simplify(s, &x, &x.theta, 0, WH_GENE_UNIT - 1);
    for (int pass = 1; x.edge == WH_INVARIANT_EDGE && pass < s->best->t; pass += 1 + pass / 4) {
        x = *s->best;
        x.t = pass;
        attempt(s, x);
    }
    if (x.edge != WH_NO_EDGE && !x.is_for_method)
        simplify(s, &x, &x.t, 1, WH_GENE_UNIT);
    for (int i = 0; x.edge != WH_NO_EDGE && i < x.n; i++)
        simplify(s, &x, &x.deviations[i], -WH_GENE_LIMIT, WH_GENE_LIMIT);
    for (int digits = 4; digits < s->best->digits; digits++) {
        x = *s->best;
        x.digits = digits;
        attempt(s, x);
    }
}

static void simplify_problem(shrinker *s) {
    for (int i = s->best->n - 1; i >= 0 && s->best->n > 1; i--) {
        wh_candidate x = *s->best;
        wh_candidate_drop(&x, i);
        attempt(s, x);
    }
    for (int k = 0; k < WH_GENE_MATRIX + s->best->n; k++) {
        wh_candidate x = *s->best;
        for (int i = 0; i < x.n; i++)
            x.genes[i][k] = 0;
        attempt(s, x);
        for (int i = 0; i < x.n; i++)
            simplify(s, &x, &x.genes[i][k], k < WH_GENE_MATRIX ? 0 : -WH_GENE_LIMIT, WH_GENE_LIMIT);
    }
}

whlcp_code wh_search_shrink(wh_candidate *candidate, wh_search_target target, whlcp_error *error) {
    wh_candidate_scores scores;
    WH_TRY(wh_candidate_audit(&scores, candidate, target, WH_QUICK_AUDIT, error));
    double margin = fmin(1.05, (1 + wh_height(&scores.parts[target.part])) / 2);
    shrinker s = {candidate, target, margin, true, WHLCP_OK, error};
    for (int pass = 0; pass < MOST_PASSES && s.changed; pass++) {
        s.changed = false;
        simplify_problem(&s);
        simplify_settings(&s);
    }
    WH_TRY(s.code);
    WH_TRY(wh_candidate_audit(&scores, candidate, target, WH_QUICK_AUDIT, error));
    long first = scores.parts[target.part].first_violation;
    if (first > 0 && first < candidate->iterations && !wh_target_is_count(target))
        candidate->iterations = (int)first;
    return WHLCP_OK;
}

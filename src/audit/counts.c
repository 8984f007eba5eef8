/* How many iterations the theorems promise, and how many to expect. */
#include "audit/premises.h"

#include "audit/formulas/formulas.h"
#include "scalar/vector.h"

#include <limits.h>

#define WH_ARITHMETIC ball

enum { KAPPA, LARGEST, DISTANCE, EPS, SCALE, COUNT, C, W, GAMMA, RHO, BIG_H, NUMBERS };

/* The ceiling of the ball's upper end, and at least 0, plus `more`: a count is never understated. */
static long whole_count(const REAL *count, long more) {
    arf_t upper;
    arf_init(upper);
    arb_get_ubound_arf(upper, &count->value, count->bits);
    long result = !real_is_finite(*count) || arf_cmp_si(upper, LONG_MAX / 2) > 0 ? LONG_MAX
                  : arf_sgn(upper) <= 0                                          ? more
                                        : arf_get_si(upper, ARF_RND_CEIL) + more;
    arf_clear(upper);
    return result;
}

static void count_theorems(wh_premises *premises, REAL *v) {
    int n = premises->problem->n;
    WH(from_mpq)(&v[KAPPA], premises->kappa_tilde);
    WH(from_mpq)(&v[LARGEST], premises->largest_c);
    WH(paper_scale)(&v[SCALE], v[KAPPA], v[LARGEST], v[DISTANCE]);
    WH(paper_count)(&v[COUNT], v[SCALE], v[EPS], v[KAPPA], n);
    premises->paper_count = whole_count(&v[COUNT], 1);
    WH(repaired_count)(&v[COUNT], v[SCALE], v[EPS], v[KAPPA], n); /* (3.39), theta_min halved */
    premises->corrected_count = whole_count(&v[COUNT], 1);
    WH(repaired_scale)(&v[SCALE], v[LARGEST], v[DISTANCE]);
    WH(repaired_count)(&v[COUNT], v[SCALE], v[EPS], v[KAPPA], n);
    premises->repaired_count = whole_count(&v[COUNT], 1);
}

static long count_general(const wh_premises *premises, REAL *v) {
    WH(from_mpq)(&v[KAPPA], premises->kappa);
    WH(from_mpq)(&v[GAMMA], premises->least_c);
    real_div(v[RHO], v[DISTANCE], v[GAMMA]);
    WH(big_h)(&v[BIG_H], v[KAPPA], (int)premises->settings->q);
    WH(general_scale)(&v[SCALE], v[GAMMA], v[RHO], v[BIG_H]);
    WH(general_count)(&v[COUNT], v[SCALE], v[EPS], v[BIG_H], v[RHO]);
    return whole_count(&v[COUNT], 0);
}

/* On the path the gap is t ||c - omega||, so the run ends near log t = -folds. The paper's
 * theta = rate (1 + t) takes about log((1 + t) / (2t)) / rate iterations to reach t. */
static long expected_iterations(const wh_premises *premises, REAL *v) {
    const wh_audit_settings *settings = premises->settings;
    real_div(v[COUNT], v[DISTANCE], v[EPS]);
    real_log(v[COUNT], v[COUNT]);
    double folds = real_get_double(v[COUNT]);
    if (!(folds > 0) || settings->theta_adaptive)
        return 0;
    double count = -folds / log1p(-wh_rational_get_double(settings->theta));
    if (settings->theta_from_theory && settings->variant == WH_GENERAL) {
        WH(general_theta)(&v[COUNT], v[BIG_H], v[RHO]);
        count = -folds / log1p(-real_get_double(v[COUNT]));
    } else if (settings->theta_from_theory) {
        double K = 1 + 4 * wh_rational_get_double(premises->kappa_tilde);
        count = 4 * sqrt(10.0 * premises->problem->n) * K * (folds + log((1 + exp(-folds)) / 2));
    }
    return count < (double)settings->max_iterations ? (long)ceil(count) : settings->max_iterations;
}

void wh_premises_count(wh_premises *premises) {
    REAL v[NUMBERS];
    for (int i = 0; i < NUMBERS; i++)
        WH(init)(&v[i], 128);
    for (int i = 0; i < premises->problem->n; i++) {
        WH(from_exact)(&v[C], &premises->c.values[i]);
        WH(from_exact)(&v[W], &premises->problem->w.values[i]);
        real_sub(v[C], v[C], v[W]);
        real_addmul(v[DISTANCE], v[C], v[C]);
    }
    real_sqrt_nonnegative(v[DISTANCE], v[DISTANCE]);
    WH(from_mpq)(&v[EPS], premises->settings->eps);
    if (premises->has_kappa_tilde)
        count_theorems(premises, v);
    premises->general_count =
        premises->kappa_state == WH_KAPPA_UNKNOWN ? -1 : count_general(premises, v);
    premises->expected_iterations = expected_iterations(premises, v);
    for (int i = 0; i < NUMBERS; i++)
        WH(clear)(&v[i]);
}

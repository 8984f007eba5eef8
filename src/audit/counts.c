/* How many iterations the theorems promise, and how many to expect. */
#include "audit/premises.h"

#include "audit/formulas/formulas.h"
#include "scalar/vector.h"

#include <limits.h>

#define WH_ARITHMETIC ball

enum { KT, LARGEST, DISTANCE, EPS, SCALE, COUNT, C, W, NUMBERS };

/* The ceiling plus 1, of the ball's upper end: a count is never understated. */
static long whole_count(const REAL *count) {
    arf_t upper;
    arf_init(upper);
    arb_get_ubound_arf(upper, &count->value, count->bits);
    long result = !real_is_finite(*count) || arf_cmp_si(upper, LONG_MAX / 2) > 0 ? LONG_MAX
                  : arf_sgn(upper) <= 0                                          ? 1
                                        : arf_get_si(upper, ARF_RND_CEIL) + 1;
    arf_clear(upper);
    return result;
}

static void count_theorems(wh_premises *premises, REAL *v) {
    int n = premises->problem->n;
    WH(from_mpq)(&v[KT], premises->kappa_tilde);
    WH(from_mpq)(&v[LARGEST], premises->largest_c);
    WH(paper_scale)(&v[SCALE], v[KT], v[LARGEST], v[DISTANCE]);
    WH(paper_count)(&v[COUNT], v[SCALE], v[EPS], v[KT], n);
    premises->paper_count = whole_count(&v[COUNT]);
    WH(repaired_count)(&v[COUNT], v[SCALE], v[EPS], v[KT], n); /* (3.39) with theta_min halved */
    premises->corrected_count = whole_count(&v[COUNT]);
    WH(repaired_scale)(&v[SCALE], v[LARGEST], v[DISTANCE]);
    WH(repaired_count)(&v[COUNT], v[SCALE], v[EPS], v[KT], n);
    premises->repaired_count = whole_count(&v[COUNT]);
}

/* On the path the gap is t ||c - omega||, so the run ends near log t = -folds. The theory's
 * theta = rate (1 + t) takes about log((1 + t) / (2t)) / rate iterations to reach t. */
static long expected_iterations(const wh_premises *premises, double folds) {
    const wh_audit_settings *settings = premises->settings;
    if (!(folds > 0))
        return 0;
    double count = -folds / log1p(-wh_rational_get_double(settings->theta));
    if (settings->theta_from_theory) {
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
    real_div(v[COUNT], v[DISTANCE], v[EPS]);
    real_log(v[COUNT], v[COUNT]);
    premises->expected_iterations = expected_iterations(premises, real_get_double(v[COUNT]));
    for (int i = 0; i < NUMBERS; i++)
        WH(clear)(&v[i]);
}

#include "handicap/bracket.h"

#include <math.h>

const char *wh_bound_method_name(wh_bound_method method) {
    static const char *const names[] = {NULL, "monotonicity", "diagonal scaling to a monotone pair",
                                        "exhaustive search over sign patterns"};
    return names[method];
}

void wh_bracket_init(wh_bracket *bracket, slong n, slong m) {
    *bracket = (wh_bracket){.n = n, .m = m};
    fmpq_init(bracket->lower);
    fmpq_init(bracket->upper);
}

void wh_bracket_clear(wh_bracket *bracket) {
    fmpq_clear(bracket->lower);
    fmpq_clear(bracket->upper);
    if (bracket->scaling)
        _fmpq_vec_clear(bracket->scaling, bracket->n);
    if (bracket->witness)
        _fmpq_vec_clear(bracket->witness, 2 * bracket->n + bracket->m);
    if (bracket->row_witness)
        _fmpq_vec_clear(bracket->row_witness, bracket->n + bracket->m);
}

void wh_bracket_offer(wh_bracket *bracket, const fmpq *witness) {
    if (bracket->refuted)
        return;
    slong n = bracket->n, length = 2 * n + bracket->m;
    fmpq_t positive, kappa;
    fmpq_init(positive);
    fmpq_init(kappa);
    for (slong i = 0; i < n; i++) {
        int sign = fmpq_sgn(witness + i) * fmpq_sgn(witness + n + i);
        if (sign != 0)
            fmpq_addmul(sign > 0 ? positive : kappa, witness + i, witness + n + i);
    }
    bracket->refuted = fmpq_is_zero(positive) && !fmpq_is_zero(kappa);
    if (!fmpq_is_zero(positive)) { /* kappa = -u'r / (4 sum of the positive products) */
        fmpq_add(kappa, kappa, positive);
        fmpq_div(kappa, kappa, positive);
        fmpq_div_2exp(kappa, kappa, 2);
        fmpq_neg(kappa, kappa);
    }
    if (bracket->refuted || fmpq_cmp(kappa, bracket->lower) > 0) {
        if (!bracket->refuted)
            fmpq_set(bracket->lower, kappa);
        if (!bracket->witness)
            bracket->witness = _fmpq_vec_init(length);
        for (slong i = 0; i < length; i++)
            fmpq_set(bracket->witness + i, witness + i);
    }
    fmpq_clear(positive);
    fmpq_clear(kappa);
}

void wh_bracket_bound(wh_bracket *bracket, const fmpq_t upper, wh_bound_method method,
                      const fmpq *scaling) {
    if (bracket->method == WH_BY_NOTHING || fmpq_cmp(upper, bracket->upper) < 0) {
        fmpq_set(bracket->upper, upper);
        bracket->method = method;
        if (method == WH_BY_SCALING && !bracket->scaling)
            bracket->scaling = _fmpq_vec_init(bracket->n);
        for (slong i = 0; method == WH_BY_SCALING && i < bracket->n; i++)
            fmpq_set(bracket->scaling + i, scaling + i);
    }
}

bool wh_bracket_is_closed(const wh_bracket *bracket, const fmpq_t tolerance) {
    if (bracket->refuted || bracket->method == WH_BY_NOTHING)
        return bracket->refuted;
    fmpq_t width;
    fmpq_init(width);
    fmpq_sub(width, bracket->upper, bracket->lower);
    bool closed = fmpq_cmp(width, tolerance) <= 0;
    fmpq_clear(width);
    return closed;
}

void wh_short_fraction(fmpq_t result, const fmpq_t low, const fmpq_t width) {
    fmpq_t high, simplest;
    fmpq_init(high);
    fmpq_init(simplest);
    fmpq_add(high, low, width);
    fmpq_simplest_between(simplest, low, high);
    fmpq_swap(result, simplest);
    fmpq_clear(high);
    fmpq_clear(simplest);
}

static void set_double(fmpq_t result, double value) {
    wh_exact exact = wh_exact_from_double(value);
    wh_exact_get_fmpq(result, &exact);
}

void wh_fraction_near(fmpq_t result, double value, double tolerance) {
    fmpq_t width;
    fmpq_init(width);
    set_double(width, fabs(value) * (2 * tolerance));
    set_double(result, fabs(value) * (1 - tolerance));
    wh_short_fraction(result, result, width);
    if (value < 0)
        fmpq_neg(result, result);
    fmpq_clear(width);
}

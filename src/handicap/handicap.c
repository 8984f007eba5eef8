#include "handicap/handicap.h"

#include "problem/certificate.h"
#include "handicap/bound.h"
#include "handicap/monotone.h"
#include "handicap/patterns.h"
#include "core/error.h"
#include "problem/bounds.h"
#include "scalar/setting.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_SECONDS = 30, FIRST_PATTERN_SIZE = 5 };
static const double CERTIFICATE_WORK = 3e10;

whlcp_code whlcp_handicap_new(whlcp_handicap **handicap, const whlcp_problem *problem,
                              whlcp_error *error) {
    *handicap = NULL;
    WH_TRY(wh_problem_refuse_bounds(problem, "handicap", error));
    if (problem->n == 0)
        return wh_fail_input(error, "a problem with free variables alone has no handicap");
    whlcp_handicap *h = *handicap = calloc(1, sizeof *h);
    if (!h)
        return wh_fail_memory(error);
    h->problem = problem;
    h->time_limit = DEFAULT_SECONDS;
    fmpq_init(h->tolerance);
    fmpq_set_si(h->tolerance, 1, 1000000000);
    wh_bracket_init(&h->bracket, problem->n, problem->m);
    return WHLCP_OK;
}

void whlcp_handicap_free(whlcp_handicap *handicap) {
    if (!handicap)
        return;
    fmpq_clear(handicap->tolerance);
    wh_bracket_clear(&handicap->bracket);
    whlcp_certificate_free(handicap->certificate);
    whlcp_certificate_free(handicap->upper_certificate);
    free(handicap);
}

whlcp_code whlcp_handicap_set(whlcp_handicap *handicap, const char *name, const char *value,
                              whlcp_error *error) {
    bool is_limit = strcmp(name, "time-limit") == 0;
    if (!is_limit && strcmp(name, "tolerance") != 0)
        return wh_fail_input(error, "there is no setting \"%.60s\"; use time-limit or tolerance",
                             name);
    mpq_t number;
    mpq_init(number);
    whlcp_code code = wh_setting_positive(number, name, value, is_limit, error);
    if (code == WHLCP_OK && is_limit)
        handicap->time_limit = mpq_sgn(number) ? fmax(wh_rational_get_double(number), 1e-9) : 0;
    else if (code == WHLCP_OK)
        fmpq_set_mpq(handicap->tolerance, number);
    mpq_clear(number);
    return code;
}

void whlcp_handicap_set_callback(whlcp_handicap *handicap, whlcp_callback callback, void *user) {
    handicap->observer = (wh_observer){callback, user};
}

/* The cheap methods come first on every block, so that a time limit finds some bound on each. */
static whlcp_code narrow(whlcp_handicap *h, wh_effort *effort, whlcp_error *error) {
    whlcp_certificate_free(h->upper_certificate);
    WH_TRY(wh_certify_scaling(&h->upper_certificate, h->problem, NULL, NULL, effort, error));
    if (h->upper_certificate) {
        wh_bracket_bound(&h->bracket, h->bracket.lower, WH_BY_MONOTONICITY, NULL);
        return WHLCP_OK;
    }
    wh_plan plan = {
        .effort = effort, .tolerance = h->tolerance, .pattern_size = FIRST_PATTERN_SIZE};
    fmpq_init(plan.enough);
    whlcp_code code = wh_bound_handicap(&h->bracket, h->problem, &plan, error);
    if (code == WHLCP_OK && plan.postponed && !wh_bracket_is_closed(&h->bracket, h->tolerance)) {
        plan.pattern_size = WH_MAX_PATTERN_SIZE;
        code = wh_bound_handicap(&h->bracket, h->problem, &plan, error);
    }
    fmpq_clear(plan.enough);
    WH_TRY(code);
    /* The parts have been proved already, so this is like the check of a witness. */
    wh_effort last = {.work = CERTIFICATE_WORK};
    return wh_certify_upper(&h->upper_certificate, &h->bracket, h->problem, &last, error);
}

static whlcp_code make_certificate(whlcp_handicap *h, whlcp_error *error) {
    const wh_bracket *bracket = &h->bracket;
    const fmpq *source = bracket->row_witness ? bracket->row_witness : bracket->witness;
    size_t n = (size_t)bracket->n, count = (bracket->row_witness ? n : 2 * n) + (size_t)bracket->m;
    mpq_ptr values = wh_rationals_new(count);
    if (!values)
        return wh_fail_memory(error);
    for (size_t i = 0; i < count; i++)
        fmpq_get_mpq(values + i, source + i);
    whlcp_code code = WHLCP_OK;
    if (bracket->row_witness) {
        code = wh_certificate_new(&h->certificate, WHLCP_CERTIFICATE_NOT_SUFFICIENT, error);
        if (code == WHLCP_OK)
            code = wh_certificate_set(h->certificate, "z", values, count, error);
    } else {
        code = wh_certificate_witness(&h->certificate, h->problem, values, values + n,
                                      values + 2 * n, error);
    }
    wh_rationals_free(values, count);
    return wh_certificate_finish(&h->certificate, code);
}

/* The independent checker has the last word on every witness. */
static whlcp_code certify(whlcp_handicap *h, whlcp_error *error) {
    const wh_bracket *bracket = &h->bracket;
    whlcp_certificate_free(h->certificate);
    h->certificate = NULL;
    /* The checker takes a row witness only where there are no free variables. */
    if (bracket->row_witness ? bracket->m > 0 : !bracket->witness)
        return WHLCP_OK;
    WH_TRY(make_certificate(h, error));
    int accepted = 0;
    whlcp_code code = whlcp_verify(h->problem, h->certificate, &accepted, NULL, error);
    if (code == WHLCP_OK && !accepted)
        code = wh_fail(error, WHLCP_ERROR_INTERNAL, "the checker rejected the witness");
    return wh_certificate_finish(&h->certificate, code);
}

whlcp_code whlcp_handicap_run(whlcp_handicap *h, whlcp_error *error) {
    wh_effort effort = {.work = INFINITY,
                        .deadline = h->time_limit > 0 ? wh_seconds() + h->time_limit : 0,
                        .observer = &h->observer};
    if (!wh_bracket_is_closed(&h->bracket, h->tolerance))
        WH_TRY(narrow(h, &effort, error));
    h->stop = wh_bracket_is_closed(&h->bracket, h->tolerance) ? WH_HANDICAP_CLOSED
              : effort.interrupted                            ? WH_HANDICAP_INTERRUPTED
              : effort.refused                                ? WH_HANDICAP_TIME_LIMIT
                                                              : WH_HANDICAP_METHODS_EXHAUSTED;
    return certify(h, error);
}

whlcp_handicap_status whlcp_handicap_get_status(const whlcp_handicap *handicap) {
    return handicap->bracket.refuted                   ? WHLCP_HANDICAP_NOT_SUFFICIENT
           : handicap->bracket.method == WH_BY_NOTHING ? WHLCP_HANDICAP_UNKNOWN
                                                       : WHLCP_HANDICAP_SUFFICIENT;
}

void whlcp_handicap_lower(const whlcp_handicap *handicap, mpq_ptr bound) {
    fmpq_get_mpq(bound, handicap->bracket.lower);
}

int whlcp_handicap_upper(const whlcp_handicap *handicap, mpq_ptr bound) {
    bool known = whlcp_handicap_get_status(handicap) == WHLCP_HANDICAP_SUFFICIENT;
    if (known)
        fmpq_get_mpq(bound, handicap->bracket.upper);
    return known;
}

const whlcp_certificate *whlcp_handicap_certificate(const whlcp_handicap *handicap) {
    return handicap->certificate;
}

const whlcp_certificate *whlcp_handicap_upper_certificate(const whlcp_handicap *handicap) {
    return handicap->upper_certificate;
}

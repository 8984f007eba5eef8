/* The bounds on a handicap, as JSON and as text. */
#include "handicap/handicap.h"
#include "io/json_writer.h"

#include <stdlib.h>

enum { SHORT_BITS = 70, DIGITS = 12, SHOWN_ENTRIES = 8 };

/* The bound that the checker has accepted, or NULL. */
static mpq_srcptr certified_upper(const whlcp_handicap *handicap) {
    const whlcp_certificate *certificate = handicap->upper_certificate;
    return certificate ? wh_certificate_member(certificate, "kappa")->values : NULL;
}

static void add_json_number(wh_json *json, const char *key, const fmpq *value) {
    mpq_t copy;
    mpq_init(copy);
    fmpq_get_mpq(copy, value);
    wh_json_mpq(json, key, copy);
    mpq_clear(copy);
}

static void add_json_vector(wh_json *json, const char *key, const fmpq *values, slong count) {
    wh_json_array(json, key);
    for (slong i = 0; i < count; i++)
        add_json_number(json, NULL, values + i);
    wh_json_end_array(json);
}

static void add_json_witness(wh_json *json, const wh_bracket *b) {
    if (!b->row_witness && !b->witness) {
        wh_json_null(json, "witness");
        return;
    }
    wh_json_object(json, "witness");
    if (b->row_witness) {
        add_json_vector(json, "z", b->row_witness, b->n + b->m);
    } else {
        add_json_vector(json, "u", b->witness, b->n);
        add_json_vector(json, "r", b->witness + b->n, b->n);
        if (b->m > 0)
            add_json_vector(json, "y", b->witness + 2 * b->n, b->m);
    }
    wh_json_end_object(json);
}

whlcp_code whlcp_handicap_json(const whlcp_handicap *handicap, char **text, whlcp_error *error) {
    static const char *const statuses[] = {"unknown", "sufficient", "not_sufficient"};
    static const char *const methods[] = {NULL, "monotone", "scaling", "sign_patterns"};
    static const char *const stops[] = {"not_run", "closed", "methods_exhausted", "time_limit",
                                        "interrupted"};
    const wh_bracket *b = &handicap->bracket;
    whlcp_handicap_status status = whlcp_handicap_get_status(handicap);
    wh_json json;
    wh_json_start(&json, false);
    wh_json_object(&json, NULL);
    wh_json_integer(&json, "format", WH_RESULT_FORMAT);
    wh_json_string(&json, "status", statuses[status]);
    add_json_number(&json, "lower", b->lower);
    if (status == WHLCP_HANDICAP_SUFFICIENT)
        add_json_number(&json, "upper", b->upper);
    else
        wh_json_null(&json, "upper");
    if (certified_upper(handicap))
        wh_json_mpq(&json, "certified_upper", certified_upper(handicap));
    else
        wh_json_null(&json, "certified_upper");
    wh_json_string(&json, "method", methods[b->method]);
    wh_json_string(&json, "stop", stops[handicap->stop]);
    add_json_witness(&json, b);
    wh_json_end_object(&json);
    return wh_json_finish(&json, text, error);
}

static bool is_short(const fmpq *value) {
    return fmpz_bits(fmpq_numref(value)) <= SHORT_BITS && fmpz_bits(fmpq_denref(value)) <= 14;
}

/* A short fraction as it is; otherwise a decimal, rounded so that it is still a bound. */
static void add_number(wh_text *text, const fmpq *value, mpfr_rnd_t direction) {
    if (is_short(value)) {
        char digits[SHORT_BITS];
        wh_text_add(text, fmpq_get_str(digits, 10, value));
        return;
    }
    char digits[DIGITS + 2];
    mpfr_exp_t exponent = 0;
    mpfr_t rounded;
    mpfr_init2(rounded, 128);
    fmpq_get_mpfr(rounded, value, direction);
    mpfr_get_str(digits, &exponent, 10, DIGITS, rounded, direction);
    int lead = 1 + (digits[0] == '-');
    if (exponent > 0 && exponent < DIGITS)
        wh_text_printf(text, "%.*s.%s", lead + (int)exponent - 1, digits,
                       digits + lead + exponent - 1);
    else if (exponent <= 0 && exponent > -4)
        wh_text_printf(text, "%.*s0.%.*s%s", lead - 1, "-", (int)-exponent, "000",
                       digits + lead - 1);
    else
        wh_text_printf(text, "%.*s.%se%ld", lead, digits, digits + lead, (long)exponent - 1);
    mpfr_clear(rounded);
}

static void add_vector(wh_text *text, const char *name, const fmpq *values, slong count) {
    wh_text_printf(text, "  %s = (", name);
    for (slong i = 0; i < count; i++) {
        wh_text_add(text, i ? ", " : "");
        add_number(text, values + i, MPFR_RNDN);
    }
    wh_text_add(text, ")\n");
}

static void add_witness(wh_text *text, const wh_bracket *b) {
    if (!b->row_witness && !b->witness)
        return;
    if (b->n + b->m > SHOWN_ENTRIES) {
        wh_text_add(text,
                    "--json gives the witness, and --certify FILE saves it for `whlcp verify`.\n");
    } else if (b->row_witness) {
        add_vector(text, "z", b->row_witness, b->n + b->m);
    } else {
        add_vector(text, "u", b->witness, b->n);
        add_vector(text, "r", b->witness + b->n, b->n);
        if (b->m > 0)
            add_vector(text, "y", b->witness + 2 * b->n, b->m);
    }
}

static void add_upper_proof(wh_text *text, const wh_bracket *b, mpq_srcptr certified) {
    const char *method = wh_bound_method_name(b->method);
    if (certified && b->method != WH_BY_SIGN_PATTERNS) {
        wh_text_printf(text, "\nThe upper bound is proved by %s.\n", method);
        return;
    }
    wh_text_printf(text, "\nThe upper bound is found by %s, and has no certificate.\n", method);
    if (!certified)
        return;
    fmpq_t bound;
    fmpq_init(bound);
    fmpq_set_mpq(bound, certified);
    wh_text_add(text, "A certificate by diagonal scaling proves kappa <= ");
    add_number(text, bound, MPFR_RNDU);
    wh_text_add(text, ".\n");
    fmpq_clear(bound);
}

static void add_bounds(wh_text *text, const wh_bracket *b, mpq_srcptr certified) {
    bool bounded = b->method != WH_BY_NOTHING;
    wh_text_add(text, bounded ? "sufficient: " : "unknown: ");
    if (bounded && fmpq_equal(b->lower, b->upper) && is_short(b->upper)) {
        wh_text_add(text, "kappa = ");
    } else {
        add_number(text, b->lower, MPFR_RNDD);
        wh_text_add(text, bounded ? " <= kappa <= " : " <= kappa, and no upper bound is proved\n");
    }
    if (bounded) {
        add_number(text, b->upper, MPFR_RNDU);
        add_upper_proof(text, b, certified);
    }
    if (b->witness)
        wh_text_add(text,
                    "The lower bound is forced by an exact null vector (u, r) of the pair.\n");
}

whlcp_code whlcp_handicap_text(const whlcp_handicap *handicap, char **result, whlcp_error *error) {
    static const char *const stops[] = {
        "", "",
        "No method here narrows this further; the exhaustive one needs blocks of n <= 10.\n",
        "The time limit ended the search; a larger --time-limit may narrow this.\n",
        "The search was interrupted.\n"};
    const wh_bracket *b = &handicap->bracket;
    wh_text text = {0};
    if (!b->refuted)
        add_bounds(&text, b, certified_upper(handicap));
    else
        wh_text_printf(
            &text, "not sufficient: (Q, R) is a P*(kappa) pair for no kappa\n%s.\n",
            b->row_witness
                ? "An exact z has every (Q'z)_i (R'z)_i >= 0, and one above 0"
                : "An exact null vector of the pair has every u_i r_i <= 0, and one below 0");
    add_witness(&text, b);
    wh_text_add(&text, stops[handicap->stop]);
    return wh_text_take(&text, result, error);
}

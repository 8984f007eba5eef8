/* Exact numbers from text and from the arrays of the API. */
#include "scalar/exact.h"

#include "core/error.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The digits from `first` up to `end`, which may hold a point, times 10^exponent. */
typedef struct {
    const char *first, *end;
    long exponent;
    uint64_t magnitude; /* those digits as an integer, unless `is_long` */
    bool negative, is_long;
} decimal;

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static const char *scan_sign(bool *negative, const char *at, const char *end) {
    *negative = at < end && *at == '-';
    return at < end && (*at == '-' || *at == '+') ? at + 1 : at;
}

/* The end of the exponent at `at`, or NULL. A huge one is clamped, to be refused later. */
static const char *scan_exponent(long *exponent, const char *at, const char *end) {
    bool negative;
    at = scan_sign(&negative, at, end);
    const char *first = at;
    for (*exponent = 0; at < end && is_digit(*at); at++)
        if (*exponent <= WH_MAX_EXPONENT)
            *exponent = 10 * *exponent + (*at - '0');
    if (negative)
        *exponent = -*exponent;
    return at > first ? at : NULL;
}

static whlcp_code scan_decimal(decimal *number, const char *at, const char *end) {
    *number = (decimal){0};
    number->first = at = scan_sign(&number->negative, at, end);
    long digits = 0, places = 0;
    for (bool after_point = false; at < end; at++) {
        if (is_digit(*at)) {
            number->is_long |= __builtin_mul_overflow(number->magnitude, 10, &number->magnitude);
            number->is_long |=
                __builtin_add_overflow(number->magnitude, *at - '0', &number->magnitude);
            digits++;
            places += after_point;
        } else if (*at == '.' && !after_point) {
            after_point = true;
        } else {
            break;
        }
    }
    number->end = at;
    if (at < end && (*at == 'e' || *at == 'E' || *at == 'd' || *at == 'D'))
        at = scan_exponent(&number->exponent, at + 1, end);
    if (digits == 0 || at != end)
        return WHLCP_ERROR_INPUT;
    if (digits > WH_MAX_DIGITS || labs(number->exponent) > WH_MAX_EXPONENT)
        return WHLCP_ERROR_LIMIT;
    number->exponent -= places;
    number->is_long |= labs(number->exponent) > WH_MAX_EXPONENT;
    return WHLCP_OK;
}

static bool decimal_to_mpq(mpq_ptr value, const decimal *number) {
    char *digits = malloc((size_t)(number->end - number->first) + 1), *out = digits;
    if (!digits)
        return false;
    for (const char *at = number->first; at < number->end; at++)
        if (*at != '.')
            *out++ = *at;
    *out = '\0';
    mpz_ptr top = mpq_numref(value), bottom = mpq_denref(value);
    mpz_set_str(top, digits, 10);
    free(digits);
    mpz_ui_pow_ui(bottom, 10, (unsigned long)labs(number->exponent));
    if (number->exponent > 0) {
        mpz_mul(top, top, bottom);
        mpz_set_ui(bottom, 1);
    }
    mpq_canonicalize(value);
    if (number->negative)
        mpq_neg(value, value);
    return true;
}

static bool divide_in_word(wh_exact *x, const decimal *top, const decimal *bottom) {
    if (top->is_long || bottom->is_long || bottom->exponent != 0)
        return false;
    int zeros = __builtin_ctzll(bottom->magnitude);
    uint64_t divisor = bottom->magnitude >> zeros;
    if (divisor > 1U << 30)
        return false;
    wh_exact_clear(x);
    if (top->magnitude != 0)
        *x = (wh_exact){.magnitude = top->magnitude,
                        .twos = (int16_t)(top->exponent - zeros),
                        .fives = (int16_t)top->exponent,
                        .divisor_less_one = (unsigned)(divisor - 1),
                        .negative = top->negative != bottom->negative};
    return true;
}

static bool divide_in_gmp(wh_exact *x, const decimal *top, const decimal *bottom) {
    mpq_t value, divisor;
    mpq_inits(value, divisor, NULL);
    bool done = decimal_to_mpq(value, top) && decimal_to_mpq(divisor, bottom);
    if (done) {
        mpq_div(value, value, divisor);
        done = wh_exact_set_mpq(x, value);
    }
    mpq_clears(value, divisor, NULL);
    return done;
}

static bool is_zero(const decimal *number) {
    for (const char *at = number->first; at < number->end; at++)
        if (*at != '0' && *at != '.')
            return false;
    return true;
}

whlcp_code wh_exact_parse(wh_exact *x, const char *text, size_t length, whlcp_error *error) {
    static const char one[] = "1";
    const char *end = text + length, *slash = memchr(text, '/', length);
    decimal top, bottom = {.first = one, .end = one + 1, .magnitude = 1};
    whlcp_code code = scan_decimal(&top, text, slash ? slash : end);
    if (code == WHLCP_OK && slash)
        code = scan_decimal(&bottom, slash + 1, end);
    int shown = length > 40 ? 40 : (int)length;
    const char *more = length > 40 ? "..." : "";
    if (code == WHLCP_ERROR_LIMIT)
        return wh_fail(error, code,
                       "\"%.*s%s\" exceeds the limit of %d digits and an exponent of %d", shown,
                       text, more, WH_MAX_DIGITS, WH_MAX_EXPONENT);
    if (code != WHLCP_OK)
        return wh_fail(error, code, "\"%.*s%s\" is not a number", shown, text, more);
    if (is_zero(&bottom))
        return wh_fail_input(error, "\"%.*s%s\" divides by zero", shown, text, more);
    if (!divide_in_word(x, &top, &bottom) && !divide_in_gmp(x, &top, &bottom))
        return wh_fail_memory(error);
    return WHLCP_OK;
}

whlcp_code wh_rational_parse(mpq_ptr x, const char *text, whlcp_error *error) {
    wh_exact value = {0};
    WH_TRY(wh_exact_parse(&value, text, strlen(text), error));
    wh_exact_get_mpq(x, &value);
    wh_exact_clear(&value);
    return WHLCP_OK;
}

static whlcp_code import_mpfr(wh_exact *x, mpfr_srcptr value, whlcp_error *error) {
    if (!mpfr_number_p(value))
        return wh_fail_input(error, "the value is not finite");
    if (mpfr_regular_p(value) && labs(mpfr_get_exp(value)) > WH_MAX_EXPONENT * 10L / 3)
        return wh_fail(error, WHLCP_ERROR_LIMIT, "the exponent exceeds the limit of 10^%d",
                       WH_MAX_EXPONENT);
    mpq_t rational;
    mpq_init(rational);
    mpfr_get_q(rational, value);
    bool done = wh_exact_set_mpq(x, rational);
    mpq_clear(rational);
    return done ? WHLCP_OK : wh_fail_memory(error);
}

whlcp_code wh_exact_import(wh_exact *x, whlcp_type type, const void *values, size_t index,
                           whlcp_error *error) {
    switch (type) {
    case WHLCP_DOUBLE: {
        double value = ((const double *)values)[index];
        if (!isfinite(value))
            return wh_fail_input(error, "the value is not finite");
        wh_exact_clear(x);
        *x = wh_exact_from_double(value);
        return WHLCP_OK;
    }
    case WHLCP_MPFR:
        return import_mpfr(x, (mpfr_srcptr)values + index, error);
    case WHLCP_MPQ: {
        mpq_srcptr value = (mpq_srcptr)values + index;
        if (mpz_sgn(mpq_denref(value)) <= 0)
            return wh_fail_input(error, "the denominator is not positive");
        return wh_exact_set_mpq(x, value) ? WHLCP_OK : wh_fail_memory(error);
    }
    case WHLCP_TEXT: {
        const char *text = ((const char *const *)values)[index];
        return text ? wh_exact_parse(x, text, strlen(text), error)
                    : wh_fail_input(error, "the text is NULL");
    }
    }
    return wh_fail_input(error, "%d is not a whlcp_type", (int)type);
}

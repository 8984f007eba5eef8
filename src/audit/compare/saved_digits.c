/* How far a table's numbers can be trusted: the digits that were printed, and the precision of the
 * program. x and s are weighed apart, since each may have been printed in its own format. */
#include "audit/compare/saved.h"

#include "scalar/setting.h"

#include <limits.h>
#include <string.h>

/* Where few numbers change, short ones are not put down to printing: 0.5 may well mean 0.5000. */
enum { FEW_CHANGES = 6, LEAST_DIGITS = 4 };
/* A double is seldom printed with more digits than this. */
enum { MOST_DIGITS_OF_DOUBLE = 21 };

/* Decimal places and significant digits; LONG_MAX for a number that has no end. */
typedef struct {
    long places, digits;
} length;

typedef struct {
    length longest;
    long changes; /* entries that differ from the one above */
    bool all_doubles, all_floats;
} survey;

static length longer(length a, length b) {
    return (length){a.places > b.places ? a.places : b.places,
                    a.digits > b.digits ? a.digits : b.digits};
}

static length length_of(const wh_exact *value) {
    length result = {LONG_MAX, LONG_MAX};
    mpq_t number;
    mpz_t factor;
    mpq_init(number);
    mpz_init_set_ui(factor, 5);
    wh_exact_get_mpq(number, value);
    mpz_ptr top = mpq_numref(number), bottom = mpq_denref(number);
    long twos = (long)mpz_scan1(bottom, 0), fives = (long)mpz_remove(bottom, bottom, factor);
    if (mpz_popcount(bottom) == 1) {
        result.places = twos > fives ? twos : fives;
        mpz_ui_pow_ui(factor, twos > fives ? 5 : 2, (unsigned long)labs(twos - fives));
        mpz_mul(top, top, factor);
        mpz_set_ui(factor, 10);
        mpz_remove(top, top, factor);
        result.digits = (long)mpz_sizeinbase(top, 10); /* which may be one too many */
        mpz_ui_pow_ui(factor, 10, (unsigned long)result.digits - 1);
        result.digits -= mpz_cmpabs(top, factor) < 0;
    }
    mpq_clear(number);
    mpz_clear(factor);
    return result;
}

/* A short decimal that went through a double, as 0.1 becomes 0.10000000000000001, is still short. */
static void see_through_double(length *result, double value) {
    MPFR_DECL_INIT(number, DBL_MANT_DIG);
    char text[DBL_DIG + 24];
    mpfr_exp_t exponent;
    mpfr_set_d(number, fabs(value), MPFR_RNDN);
    mpfr_get_str(text, &exponent, 10, DBL_DIG, number, MPFR_RNDN);
    long digits = DBL_DIG;
    while (digits > 1 && text[digits - 1] == '0')
        digits--;
    long places = digits - exponent;
    snprintf(text + digits, sizeof text - (size_t)digits, "e%ld", -places);
    mpfr_set_str(number, text, 10, MPFR_RNDN);
    if (mpfr_cmp_d(number, fabs(value)) == 0)
        *result = (length){places, digits};
}

static void take_in(survey *seen, const wh_exact *value) {
    double rounded = wh_exact_get_double(value);
    wh_exact back = wh_exact_from_double(isfinite(rounded) ? rounded : 0);
    bool is_double = wh_exact_equal(&back, value);
    length own = length_of(value);
    if (seen->longest.digits <= DBL_DIG && own.digits > DBL_DIG && isnormal(rounded) &&
        (is_double || own.digits <= MOST_DIGITS_OF_DOUBLE))
        see_through_double(&own, rounded);
    seen->longest = longer(seen->longest, own);
    seen->all_doubles &= is_double;
    seen->all_floats &= fabs(rounded) <= FLT_MAX && (double)(float)rounded == rounded;
}

/* The first row is left out, since a start is often printed by a statement of its own. */
static survey survey_of(const wh_saved *saved, const int *columns) {
    const wh_matrix *rows = saved->rows;
    survey seen = {.longest = {0, 1}, .all_doubles = true, .all_floats = true};
    for (int i = 0; i < saved->n; i++) {
        for (int row = rows->rows > 1; row < rows->rows; row++) {
            const wh_exact *value = wh_matrix_at(rows, row, columns[i]);
            take_in(&seen, value);
            seen.changes +=
                row > 0 && !wh_exact_equal(value, wh_matrix_at(rows, row - 1, columns[i]));
        }
    }
    return seen;
}

static void set_power_of_ten(mpfr_ptr result, long exponent) {
    mpfr_set_ui(result, 10, MPFR_RNDN);
    mpfr_pow_si(result, result, exponent, MPFR_RNDU);
}

whlcp_code wh_saved_find_digits(wh_saved *saved, whlcp_error *error) {
    const survey seen[] = {survey_of(saved, saved->columns),
                           survey_of(saved, saved->columns + saved->n)};
    length overall =
        longer(longer(seen[0].longest, seen[1].longest), (length){LEAST_DIGITS, LEAST_DIGITS});
    bool all_doubles = seen[0].all_doubles && seen[1].all_doubles;
    if (seen[0].all_floats && seen[1].all_floats && overall.digits > FLT_DECIMAL_DIG &&
        overall.digits < LONG_MAX && seen[0].changes + seen[1].changes >= FEW_CHANGES)
        saved->bits = FLT_MANT_DIG;
    for (size_t half = 0; half < 2; half++) {
        length own = seen[half].changes < FEW_CHANGES ? overall : seen[half].longest;
        if (own.digits == LONG_MAX || (all_doubles && own.digits > MOST_DIGITS_OF_DOUBLE))
            continue;
        if (!saved->units && !(saved->units = wh_vector_new_mp(4, WH_DOUBLE_BITS)))
            return wh_fail_memory(error);
        set_power_of_ten(saved->units + 2 * half, 1 - own.digits);
        set_power_of_ten(saved->units + 2 * half + 1, -own.places);
        saved->digits = own.digits < saved->digits ? own.digits : saved->digits;
    }
    /* A few digits to spare, as programs print them. */
    if (saved->units && saved->digits > MOST_DIGITS_OF_DOUBLE && saved->bits == WH_DOUBLE_BITS)
        saved->bits = (long)fmin((double)(saved->digits - 3) * log2(10), WH_MAX_BITS);
    return WHLCP_OK;
}

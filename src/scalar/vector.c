#include "scalar/vector.h"

#include "core/memory.h"

#include <stdlib.h>
#include <string.h>

void wh_text_add_mpfr(wh_text *text, mpfr_srcptr value, long digits) {
    if (!mpfr_regular_p(value)) {
        wh_text_add(text, mpfr_zero_p(value)    ? "0"
                          : mpfr_nan_p(value)   ? "nan"
                          : mpfr_sgn(value) > 0 ? "inf"
                                                : "-inf");
        return;
    }
    mpfr_exp_t exponent;
    char *string = mpfr_get_str(NULL, &exponent, 10, (size_t)digits, value, MPFR_RNDN);
    int lead = string[0] == '-' ? 2 : 1;
    wh_text_printf(text, "%.*s%s%se%+03ld", lead, string, string[lead] ? "." : "", string + lead,
                   (long)exponent - 1);
    mpfr_free_str(string);
}

void wh_text_add_mpq(wh_text *text, mpq_srcptr value) {
    char *string =
        malloc(mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10) + 3);
    if (string)
        wh_text_add(text, mpq_get_str(string, 10, value));
    else
        text->failed = true;
    free(string);
}

/* double */

double *wh_vector_new_d(size_t count, long bits) {
    (void)bits;
    return wh_calloc_large(count, sizeof(double));
}

void wh_vector_free_d(double *vector, size_t count) {
    (void)count;
    free(vector);
}

void wh_init_d(double *number, long bits) {
    (void)bits;
    *number = 0;
}

void wh_clear_d(double *number) {
    (void)number;
}

void wh_from_exact_d(double *result, const wh_exact *value) {
    *result = wh_exact_get_double(value);
}

void wh_from_mpq_d(double *result, mpq_srcptr value) {
    *result = wh_rational_get_double(value);
}

void wh_from_mpfr_d(double *result, mpfr_srcptr value) {
    *result = mpfr_get_d(value, MPFR_RNDN);
}

void wh_to_mpfr_d(mpfr_ptr result, const double *value) {
    mpfr_set_d(result, *value, MPFR_RNDN);
}

void wh_to_text_d(wh_text *text, const double *value) {
    if (*value == 0 || isnan(*value))
        wh_text_add(text, *value == 0 ? "0" : "nan");
    else
        wh_text_printf(text, "%.16e", *value);
}

/* MPFR */

wh_real_mp *wh_vector_new_mp(size_t count, long bits) {
    size_t limb_bytes = mpfr_custom_get_size(bits);
    wh_real_mp *vector = wh_calloc_large(count, sizeof *vector + limb_bytes);
    for (size_t i = 0; vector && i < count; i++)
        (mpfr_custom_init_set)(vector + i, MPFR_ZERO_KIND, 0, bits,
                               (char *)(vector + count) + i * limb_bytes);
    return vector;
}

void wh_vector_free_mp(wh_real_mp *vector, size_t count) {
    (void)count;
    free(vector);
}

void wh_init_mp(wh_real_mp *number, long bits) {
    mpfr_init2(number, bits);
    mpfr_set_zero(number, 1);
}

void wh_clear_mp(wh_real_mp *number) {
    mpfr_clear(number);
}

void wh_from_exact_mp(wh_real_mp *result, const wh_exact *value) {
    wh_exact_get_mpfr(result, value);
}

void wh_from_mpq_mp(wh_real_mp *result, mpq_srcptr value) {
    mpfr_set_q(result, value, MPFR_RNDN);
}

void wh_from_mpfr_mp(wh_real_mp *result, mpfr_srcptr value) {
    mpfr_set(result, value, MPFR_RNDN);
}

void wh_to_mpfr_mp(mpfr_ptr result, const wh_real_mp *value) {
    mpfr_set(result, value, MPFR_RNDN);
}

void wh_to_text_mp(wh_text *text, const wh_real_mp *value) {
    wh_text_add_mpfr(text, value, 0);
}

/* double balls */

wh_real_dball *wh_vector_new_dball(size_t count, long bits) {
    (void)bits;
    return wh_calloc_large(count, sizeof(wh_real_dball));
}

void wh_vector_free_dball(wh_real_dball *vector, size_t count) {
    (void)count;
    free(vector);
}

void wh_init_dball(wh_real_dball *number, long bits) {
    (void)bits;
    *number = wh_dball_point(0);
}

void wh_clear_dball(wh_real_dball *number) {
    (void)number;
}

void wh_from_exact_dball(wh_real_dball *result, const wh_exact *value) {
    *result = wh_exact_is_zero(value) ? wh_dball_point(0)
                                      : wh_dball_rounded(wh_exact_get_double(value), 0);
}

void wh_from_mpq_dball(wh_real_dball *result, mpq_srcptr value) {
    *result = mpq_sgn(value) == 0 ? wh_dball_point(0)
                                  : wh_dball_rounded(wh_rational_get_double(value), 0);
}

void wh_from_mpfr_dball(wh_real_dball *result, mpfr_srcptr value) {
    double middle = mpfr_get_d(value, MPFR_RNDN);
    *result = mpfr_cmp_d(value, middle) == 0 ? wh_dball_point(middle) : wh_dball_rounded(middle, 0);
}

void wh_to_mpfr_dball(mpfr_ptr result, const wh_real_dball *value) {
    wh_to_mpfr_d(result, &value->middle);
}

void wh_to_text_dball(wh_text *text, const wh_real_dball *value) {
    wh_to_text_d(text, &value->middle);
}

/* Arb */

wh_real_ball *wh_vector_new_ball(size_t count, long bits) {
    wh_real_ball *vector = wh_calloc_large(count, sizeof *vector);
    for (size_t i = 0; vector && i < count; i++)
        wh_init_ball(vector + i, bits);
    return vector;
}

void wh_vector_free_ball(wh_real_ball *vector, size_t count) {
    for (size_t i = 0; vector && i < count; i++)
        arb_clear(&vector[i].value);
    free(vector);
}

void wh_init_ball(wh_real_ball *number, long bits) {
    arb_init(&number->value);
    number->bits = bits;
}

void wh_clear_ball(wh_real_ball *number) {
    arb_clear(&number->value);
}

void wh_from_exact_ball(wh_real_ball *result, const wh_exact *value) {
    if (!value->is_big && value->fives == 0 && value->divisor_less_one == 0) {
        arb_set_ui(&result->value, value->magnitude);
        arb_mul_2exp_si(&result->value, &result->value, value->twos);
        if (value->negative)
            arb_neg(&result->value, &result->value);
        return;
    }
    mpq_t rational;
    mpq_init(rational);
    wh_exact_get_mpq(rational, value);
    wh_from_mpq_ball(result, rational);
    mpq_clear(rational);
}

void wh_from_mpq_ball(wh_real_ball *result, mpq_srcptr value) {
    fmpq_t rational;
    fmpq_init(rational);
    fmpq_set_mpq(rational, value);
    arb_set_fmpq(&result->value, rational, result->bits);
    fmpq_clear(rational);
}

void wh_from_mpfr_ball(wh_real_ball *result, mpfr_srcptr value) {
    arf_set_mpfr(arb_midref(&result->value), value);
    mag_zero(arb_radref(&result->value));
}

void wh_to_mpfr_ball(mpfr_ptr result, const wh_real_ball *value) {
    arf_get_mpfr(result, arb_midref(&value->value), MPFR_RNDN);
}

void wh_to_text_ball(wh_text *text, const wh_real_ball *value) {
    mpfr_t middle;
    mpfr_init2(middle, value->bits);
    wh_to_mpfr_ball(middle, value);
    wh_text_add_mpfr(text, middle, 0);
    mpfr_clear(middle);
}

void whlcp_thread_cleanup(void) {
    flint_cleanup(); /* which frees MPFR's too */
}

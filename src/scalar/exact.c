#include "scalar/exact.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(sizeof(wh_exact) == 16, "a dense matrix takes 16 bytes per entry");
_Static_assert(sizeof(unsigned long) == sizeof(uint64_t), "GMP's _ui functions take a magnitude");

__extension__ typedef unsigned __int128 wide;

void wh_exact_clear(wh_exact *x) {
    if (x->is_big) {
        mpq_clear(x->big);
        free(x->big);
    }
    *x = (wh_exact){0};
}

wh_exact wh_exact_dyadic(int64_t mantissa, int twos) {
    uint64_t magnitude = mantissa < 0 ? -(uint64_t)mantissa : (uint64_t)mantissa;
    if (magnitude == 0)
        return (wh_exact){0};
    return (wh_exact){.magnitude = magnitude, .twos = (int16_t)twos, .negative = mantissa < 0};
}

wh_exact wh_exact_from_double(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    int biased = (int)(bits >> 52 & 0x7FF); /* 0 for a subnormal, which has no leading 1 */
    uint64_t magnitude = (bits & ((UINT64_C(1) << 52) - 1)) | (uint64_t)(biased != 0) << 52;
    if (magnitude == 0)
        return (wh_exact){0};
    int zeros = __builtin_ctzll(magnitude);
    return (wh_exact){.magnitude = magnitude >> zeros,
                      .twos = (int16_t)((biased ? biased : 1) - 1075 + zeros),
                      .negative = value < 0};
}

/* Divides z, which is not 0, by 2^twos 5^fives. */
static void strip(mpz_ptr odd, long *twos, long *fives, mpz_srcptr z) {
    static const mp_limb_t five_limb = 5;
    mpz_t five;
    *twos = (long)mpz_scan1(z, 0);
    mpz_tdiv_q_2exp(odd, z, (mp_bitcnt_t)*twos);
    mpz_abs(odd, odd);
    *fives = mpz_size(odd) == 1 && mpz_cmp_ui(odd, 1UL << 30) <= 0
                 ? 0
                 : (long)mpz_remove(odd, odd, mpz_roinit_n(five, &five_limb, 1));
}

static bool fit_in_word(wh_exact *x, mpq_srcptr value) {
    mpz_t top, bottom;
    long top_twos, top_fives, bottom_twos, bottom_fives;
    mpz_inits(top, bottom, NULL);
    strip(top, &top_twos, &top_fives, mpq_numref(value));
    strip(bottom, &bottom_twos, &bottom_fives, mpq_denref(value));
    long twos = top_twos - bottom_twos, fives = top_fives - bottom_fives;
    bool fits = mpz_fits_ulong_p(top) && mpz_cmp_ui(bottom, 1UL << 30) <= 0 &&
                labs(twos) <= INT16_MAX && labs(fives) <= INT16_MAX;
    if (fits)
        *x = (wh_exact){.magnitude = mpz_get_ui(top),
                        .twos = (int16_t)twos,
                        .fives = (int16_t)fives,
                        .divisor_less_one = (unsigned)(mpz_get_ui(bottom) - 1),
                        .negative = mpq_sgn(value) < 0};
    mpz_clears(top, bottom, NULL);
    return fits;
}

bool wh_exact_set_mpq(wh_exact *x, mpq_srcptr value) {
    wh_exact old = *x;
    if (mpq_sgn(value) == 0) {
        *x = (wh_exact){0};
    } else if (!fit_in_word(x, value)) {
        mpq_ptr big = malloc(sizeof *big);
        if (!big)
            return false;
        mpq_init(big);
        mpq_set(big, value);
        *x = (wh_exact){.negative = mpq_sgn(value) < 0, .is_big = 1};
        x->big = big;
    }
    wh_exact_clear(&old);
    return true;
}

bool wh_exact_copy(wh_exact *x, const wh_exact *value) {
    if (value->is_big)
        return wh_exact_set_mpq(x, value->big);
    wh_exact copy = *value;
    wh_exact_clear(x);
    *x = copy;
    return true;
}

bool wh_exact_add(wh_exact *x, const wh_exact *addend) {
    mpq_t a, b;
    mpq_inits(a, b, NULL);
    wh_exact_get_mpq(a, x);
    wh_exact_get_mpq(b, addend);
    mpq_add(a, a, b);
    bool done = wh_exact_set_mpq(x, a);
    mpq_clears(a, b, NULL);
    return done;
}

void wh_exact_negate(wh_exact *x) {
    if (x->is_big)
        mpq_neg(x->big, x->big);
    if (!wh_exact_is_zero(x))
        x->negative = !x->negative;
}

bool wh_exact_equal(const wh_exact *a, const wh_exact *b) {
    if (wh_exact_sign(a) != wh_exact_sign(b) || wh_exact_is_zero(a))
        return wh_exact_sign(a) == wh_exact_sign(b);
    if (!a->is_big && !b->is_big && a->twos == b->twos && a->fives == b->fives &&
        a->divisor_less_one == b->divisor_less_one)
        return a->magnitude == b->magnitude;
    mpq_t left, right;
    mpq_inits(left, right, NULL);
    wh_exact_get_mpq(left, a);
    wh_exact_get_mpq(right, b);
    bool equal = mpq_equal(left, right);
    mpq_clears(left, right, NULL);
    return equal;
}

void wh_exact_get_mpq(mpq_ptr result, const wh_exact *x) {
    if (x->is_big) {
        mpq_set(result, x->big);
        return;
    }
    mpz_ptr top = mpq_numref(result), bottom = mpq_denref(result);
    mpq_set_ui(result, 1, 1);
    if (x->fives != 0)
        mpz_ui_pow_ui(x->fives > 0 ? top : bottom, 5, (unsigned long)abs(x->fives));
    mpz_mul_ui(top, top, x->magnitude);
    mpz_mul_ui(bottom, bottom, x->divisor_less_one + 1UL);
    if (mpz_cmp_ui(bottom, 1) != 0)
        mpq_canonicalize(result);
    if (x->twos >= 0)
        mpq_mul_2exp(result, result, (mp_bitcnt_t)x->twos);
    else
        mpq_div_2exp(result, result, (mp_bitcnt_t)-x->twos);
    if (x->negative)
        mpq_neg(result, result);
}

double wh_rational_get_double(mpq_srcptr x) {
    /* Rounding to odd with two spare bits makes the second rounding harmless, subnormals too. */
    MPFR_DECL_INIT(rounded, DBL_MANT_DIG + 3);
    if (mpfr_set_q(rounded, x, MPFR_RNDZ) != 0 && mpfr_min_prec(rounded) < DBL_MANT_DIG + 3) {
        if (mpq_sgn(x) > 0)
            mpfr_nextabove(rounded);
        else
            mpfr_nextbelow(rounded);
    }
    return mpfr_get_d(rounded, MPFR_RNDN);
}

/* |x|, rounded once, when 128 bits are enough to find it. */
static bool round_in_words(double *result, const wh_exact *x) {
    if (x->is_big || abs(x->fives) > 27 || abs(x->twos) > 800) /* 5^27 < 2^63 */
        return false;
    uint64_t power = 1;
    for (int i = abs(x->fives); i > 0; i--)
        power *= 5;
    wide top = (wide)x->magnitude * (x->fives > 0 ? power : 1);
    wide bottom = (wide)(x->divisor_less_one + 1U) * (x->fives < 0 ? power : 1);
    int twos = x->twos;
    if (top >> DBL_MANT_DIG == 0 && bottom >> DBL_MANT_DIG == 0) {
        *result = (double)(uint64_t)top / (double)(uint64_t)bottom;
    } else if (top >> 64 == 0 && bottom >> 64 == 0) {
        int shift = 64 + __builtin_clzll((uint64_t)top);
        top <<= shift;
        wide quotient = top / bottom; /* at least 64 bits; the last one records a remainder */
        *result = (double)(quotient | (quotient * bottom != top));
        twos -= shift;
    } else {
        return false;
    }
    uint64_t bits = (uint64_t)(1023 + twos) << 52;
    double scale;
    memcpy(&scale, &bits, sizeof scale);
    *result *= scale;
    return true;
}

double wh_exact_get_double(const wh_exact *x) {
    double result = 0;
    if (wh_exact_is_zero(x) || round_in_words(&result, x))
        return x->negative ? -result : result;
    mpq_t value;
    mpq_init(value);
    wh_exact_get_mpq(value, x);
    result = wh_rational_get_double(value);
    mpq_clear(value);
    return result;
}

void wh_exact_get_mpfr(mpfr_ptr result, const wh_exact *x) {
    if (!x->is_big && x->fives == 0 && x->divisor_less_one == 0) {
        mpfr_set_ui_2exp(result, x->magnitude, x->twos, MPFR_RNDN);
        if (x->negative)
            mpfr_neg(result, result, MPFR_RNDN);
        return;
    }
    mpq_t value;
    mpq_init(value);
    wh_exact_get_mpq(value, x);
    mpfr_set_q(result, value, MPFR_RNDN);
    mpq_clear(value);
}

mpq_ptr wh_rationals_new(size_t count) {
    mpq_ptr values = calloc(count ? count : 1, sizeof *values);
    for (size_t i = 0; values && i < count; i++)
        mpq_init(values + i);
    return values;
}

void wh_rationals_free(mpq_ptr values, size_t count) {
    for (size_t i = 0; values && i < count; i++)
        mpq_clear(values + i);
    free(values);
}

/* The operations of scalar/real.h in MPFR, rounding to nearest. */
#ifndef WH_SCALAR_MP_H
#define WH_SCALAR_MP_H

#include "scalar/real.h"

#include <stdio.h>

#include <mpfr.h>

typedef __mpfr_struct wh_real_mp;

/* Temporaries live on the stack, so that an iteration does not allocate; WH_MAX_BITS bounds them. */
#define wh_local_mp(name, like)                                                                    \
    mp_limb_t name##_limbs[(wh_bits_mp(like) - 1) / GMP_NUMB_BITS + 1];                            \
    wh_real_mp name; /* NOLINT(bugprone-macro-parentheses) */                                      \
    (mpfr_custom_init_set)(&(name), MPFR_ZERO_KIND, 0, wh_bits_mp(like), name##_limbs)
#define wh_release_mp(name) ((void)0)

#define wh_set_mp(r, a) mpfr_set(&(r), &(a), MPFR_RNDN)
#define wh_set_int_mp(r, k) mpfr_set_si(&(r), (k), MPFR_RNDN)
#define wh_neg_mp(r, a) mpfr_neg(&(r), &(a), MPFR_RNDN)
#define wh_abs_mp(r, a) mpfr_abs(&(r), &(a), MPFR_RNDN)
#define wh_sqrt_mp(r, a) mpfr_sqrt(&(r), &(a), MPFR_RNDN)
#define wh_sqrt_nonnegative_mp(r, a) wh_sqrt_mp(r, a)
#define wh_log_mp(r, a) mpfr_log(&(r), &(a), MPFR_RNDN)
#define wh_add_mp(r, a, b) mpfr_add(&(r), &(a), &(b), MPFR_RNDN)
#define wh_sub_mp(r, a, b) mpfr_sub(&(r), &(a), &(b), MPFR_RNDN)
#define wh_mul_mp(r, a, b) mpfr_mul(&(r), &(a), &(b), MPFR_RNDN)
#define wh_div_mp(r, a, b) mpfr_div(&(r), &(a), &(b), MPFR_RNDN)
#define wh_min_mp(r, a, b) mpfr_min(&(r), &(a), &(b), MPFR_RNDN)
#define wh_max_mp(r, a, b) mpfr_max(&(r), &(a), &(b), MPFR_RNDN)
#define wh_add_int_mp(r, a, k) mpfr_add_si(&(r), &(a), (k), MPFR_RNDN)
#define wh_mul_int_mp(r, a, k) mpfr_mul_si(&(r), &(a), (k), MPFR_RNDN)
#define wh_div_int_mp(r, a, k) mpfr_div_si(&(r), &(a), (k), MPFR_RNDN)
#define wh_int_sub_mp(r, k, a) mpfr_si_sub(&(r), (k), &(a), MPFR_RNDN)
#define wh_int_div_mp(r, k, a) mpfr_si_div(&(r), (k), &(a), MPFR_RNDN)
#define wh_addmul_mp(r, a, b) mpfr_fma(&(r), &(a), &(b), &(r), MPFR_RNDN)
#define wh_submul_mp(r, a, b) (mpfr_fms(&(r), &(a), &(b), &(r), MPFR_RNDN), wh_neg_mp(r, r))

#define wh_less_mp(a, b) mpfr_less_p(&(a), &(b))
#define wh_at_most_mp(a, b) mpfr_lessequal_p(&(a), &(b))
#define wh_is_positive_mp(a) (!mpfr_nan_p(&(a)) && mpfr_sgn(&(a)) > 0)
#define wh_is_zero_mp(a) mpfr_zero_p(&(a))
#define wh_is_finite_mp(a) mpfr_number_p(&(a))

#define wh_set_double_mp(r, value) mpfr_set_d(&(r), (value), MPFR_RNDN)
#define wh_get_double_mp(a) mpfr_get_d(&(a), MPFR_RNDN)
#define wh_bits_mp(a) ((long)mpfr_get_prec(&(a)))

#endif

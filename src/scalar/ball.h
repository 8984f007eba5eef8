/* The operations of scalar/real.h in Arb: each result contains the true one. */
#ifndef WH_SCALAR_BALL_H
#define WH_SCALAR_BALL_H

#include "scalar/arb_library.h"
#include "scalar/real.h"

typedef struct {
    arb_struct value;
    slong bits; /* the precision of results stored here; it may be changed at any time */
} wh_real_ball;

#define wh_local_ball(name, like)                                                                  \
    wh_real_ball name; /* NOLINT(bugprone-macro-parentheses) */                                    \
    arb_init(&(name).value);                                                                       \
    (name).bits = (like).bits
#define wh_release_ball(name) arb_clear(&(name).value)

#define WH_ARB_UNARY(operation, r, a) operation(&(r).value, &(a).value, (r).bits)
#define WH_ARB_BINARY(operation, r, a, b) operation(&(r).value, &(a).value, &(b).value, (r).bits)
#define WH_ARB_INT(operation, r, a, k) operation(&(r).value, &(a).value, (k), (r).bits)

#define wh_set_ball(r, a) arb_set(&(r).value, &(a).value)
#define wh_set_int_ball(r, k) arb_set_si(&(r).value, (k))
#define wh_neg_ball(r, a) arb_neg(&(r).value, &(a).value)
#define wh_abs_ball(r, a) arb_abs(&(r).value, &(a).value)
#define wh_sqrt_ball(r, a) WH_ARB_UNARY(arb_sqrt, r, a)
/* arb_sqrtpos would turn an unknown value into a bounded one. */
#define wh_sqrt_nonnegative_ball(r, a)                                                             \
    (wh_is_finite_ball(a) ? WH_ARB_UNARY(arb_sqrtpos, r, a) : arb_indeterminate(&(r).value))
#define wh_log_ball(r, a) WH_ARB_UNARY(arb_log, r, a)
#define wh_add_ball(r, a, b) WH_ARB_BINARY(arb_add, r, a, b)
#define wh_sub_ball(r, a, b) WH_ARB_BINARY(arb_sub, r, a, b)
#define wh_mul_ball(r, a, b) WH_ARB_BINARY(arb_mul, r, a, b)
#define wh_div_ball(r, a, b) WH_ARB_BINARY(arb_div, r, a, b)
#define wh_min_ball(r, a, b) WH_ARB_BINARY(wh_arb_min, r, a, b)
#define wh_max_ball(r, a, b) WH_ARB_BINARY(wh_arb_max, r, a, b)
#define wh_add_int_ball(r, a, k) WH_ARB_INT(arb_add_si, r, a, k)
#define wh_mul_int_ball(r, a, k) WH_ARB_INT(arb_mul_si, r, a, k)
#define wh_div_int_ball(r, a, k) WH_ARB_INT(arb_div_si, r, a, k)
#define wh_int_sub_ball(r, k, a) (WH_ARB_INT(arb_sub_si, r, a, k), wh_neg_ball(r, r))
#define wh_int_div_ball(r, k, a) (WH_ARB_UNARY(arb_inv, r, a), wh_mul_int_ball(r, r, k))
#define wh_addmul_ball(r, a, b) WH_ARB_BINARY(arb_addmul, r, a, b)
#define wh_submul_ball(r, a, b) WH_ARB_BINARY(arb_submul, r, a, b)

#define wh_less_ball(a, b) arb_lt(&(a).value, &(b).value)
#define wh_at_most_ball(a, b) arb_le(&(a).value, &(b).value)
#define wh_is_positive_ball(a) arb_is_positive(&(a).value)
#define wh_is_zero_ball(a) arb_is_zero(&(a).value)
#define wh_is_finite_ball(a) arb_is_finite(&(a).value)

#define wh_set_double_ball(r, number) arb_set_d(&(r).value, (number))
#define wh_get_double_ball(a) arf_get_d(arb_midref(&(a).value), ARF_RND_NEAR)
#define wh_bits_ball(a) ((long)(a).bits)

/* arb_min and arb_max widen the radius a little on every call, which adds up over a long vector.
 * These return an operand unchanged when it is certainly the answer. */
static inline void wh_arb_min(arb_ptr r, arb_srcptr a, arb_srcptr b, slong bits) {
    if (arb_le(a, b))
        arb_set(r, a);
    else if (arb_le(b, a))
        arb_set(r, b);
    else
        arb_min(r, a, b, bits);
}

static inline void wh_arb_max(arb_ptr r, arb_srcptr a, arb_srcptr b, slong bits) {
    if (arb_le(a, b))
        arb_set(r, b);
    else if (arb_le(b, a))
        arb_set(r, a);
    else
        arb_max(r, a, b, bits);
}

#endif

/* The operations of scalar/real.h on exact fractions. A result that is irrational, undefined or too
 * long is unknown, and satisfies no comparison. */
#ifndef WH_METHOD_EVALUATE_RATIONAL_H
#define WH_METHOD_EVALUATE_RATIONAL_H

#include "scalar/arb_library.h"

#include <stdbool.h>

enum { WH_MOST_RATIONAL_BITS = 1 << 12 };

typedef struct {
    fmpq value;
    bool is_unknown;
} wh_real_rational;

static inline wh_real_rational
wh_rational_whole(long k) { /* for |k| < 2^62, which needs no memory */
    return (wh_real_rational){{k, 1}, false};
}

static inline void wh_rational_apply(void (*operation)(fmpq *, const fmpq *, const fmpq *),
                                     wh_real_rational *r, wh_real_rational a, wh_real_rational b) {
    r->is_unknown =
        a.is_unknown || b.is_unknown || (operation == fmpq_div && fmpq_is_zero(&b.value));
    if (r->is_unknown)
        return;
    fmpq_t result; /* a and b are shallow copies, and may share memory with r */
    fmpq_init(result);
    operation(result, &a.value, &b.value);
    fmpq_swap(&r->value, result);
    fmpq_clear(result);
    r->is_unknown = fmpz_bits(&r->value.num) + fmpz_bits(&r->value.den) > WH_MOST_RATIONAL_BITS;
}

static inline void wh_rational_min(fmpq *r, const fmpq *a, const fmpq *b) {
    fmpq_set(r, fmpq_cmp(a, b) < 0 ? a : b);
}

static inline void wh_rational_max(fmpq *r, const fmpq *a, const fmpq *b) {
    fmpq_set(r, fmpq_cmp(a, b) > 0 ? a : b);
}

static inline void wh_rational_sqrt(wh_real_rational *r, const wh_real_rational *a) {
    r->is_unknown =
        a->is_unknown || !fmpz_is_square(&a->value.num) || !fmpz_is_square(&a->value.den);
    if (r->is_unknown)
        return;
    fmpz_sqrt(&r->value.num, &a->value.num);
    fmpz_sqrt(&r->value.den, &a->value.den);
}

#define wh_local_rational(name, like)                                                              \
    wh_real_rational name = wh_rational_whole(0) /* NOLINT(bugprone-macro-parentheses) */
#define wh_release_rational(name) fmpq_clear(&(name).value)

#define WH_FMPQ_UNARY(operation, r, a)                                                             \
    (operation(&(r).value, &(a).value), (r).is_unknown = (a).is_unknown)
#define WH_FMPQ_BELOW(a, b, limit)                                                                 \
    (!(a).is_unknown && !(b).is_unknown && fmpq_cmp(&(a).value, &(b).value) < (limit))

#define wh_set_rational(r, a) WH_FMPQ_UNARY(fmpq_set, r, a)
#define wh_set_int_rational(r, k)                                                                  \
    (fmpz_set_si(&(r).value.num, (k)), fmpz_one(&(r).value.den), (r).is_unknown = false)
#define wh_neg_rational(r, a) WH_FMPQ_UNARY(fmpq_neg, r, a)
#define wh_abs_rational(r, a) WH_FMPQ_UNARY(fmpq_abs, r, a)
#define wh_sqrt_rational(r, a) wh_rational_sqrt(&(r), &(a))
#define wh_sqrt_nonnegative_rational(r, a) wh_sqrt_rational(r, a)
#define wh_add_rational(r, a, b) wh_rational_apply(fmpq_add, &(r), a, b)
#define wh_sub_rational(r, a, b) wh_rational_apply(fmpq_sub, &(r), a, b)
#define wh_mul_rational(r, a, b) wh_rational_apply(fmpq_mul, &(r), a, b)
#define wh_div_rational(r, a, b) wh_rational_apply(fmpq_div, &(r), a, b)
#define wh_min_rational(r, a, b) wh_rational_apply(wh_rational_min, &(r), a, b)
#define wh_max_rational(r, a, b) wh_rational_apply(wh_rational_max, &(r), a, b)
#define wh_mul_int_rational(r, a, k) wh_mul_rational(r, a, wh_rational_whole(k))
#define wh_int_div_rational(r, k, a) wh_div_rational(r, wh_rational_whole(k), a)
#define wh_addmul_rational(r, a, b) wh_rational_fused(fmpq_add, &(r), a, b)
#define wh_submul_rational(r, a, b) wh_rational_fused(fmpq_sub, &(r), a, b)

#define wh_less_rational(a, b) WH_FMPQ_BELOW(a, b, 0)
#define wh_at_most_rational(a, b) WH_FMPQ_BELOW(a, b, 1)
#define wh_is_positive_rational(a) (!(a).is_unknown && fmpq_sgn(&(a).value) > 0)
#define wh_is_zero_rational(a) (!(a).is_unknown && fmpq_is_zero(&(a).value))
#define wh_is_finite_rational(a) (!(a).is_unknown)
#define wh_get_double_rational(a) fmpq_get_d(&(a).value)

static inline void wh_rational_fused(void (*operation)(fmpq *, const fmpq *, const fmpq *),
                                     wh_real_rational *r, wh_real_rational a, wh_real_rational b) {
    wh_local_rational(product, a);
    wh_mul_rational(product, a, b);
    wh_rational_apply(operation, r, *r, product);
    wh_release_rational(product);
}

#endif

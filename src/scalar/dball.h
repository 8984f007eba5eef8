/* The operations of scalar/real.h on a double with a running bound on its error: the true value
 * lies within `radius` of `middle`. This is ball arithmetic at a few times the cost of double.
 *
 * With u = 2^-53, a rounded result m is off by at most u |m|, or by less than DBL_MIN if it
 * underflows. A radius is itself computed in a few rounded operations on positive terms, which
 * the factor 1 + 16u covers. Overflow and NaN give a ball that is not finite, and that satisfies
 * no comparison. */
#ifndef WH_SCALAR_DBALL_H
#define WH_SCALAR_DBALL_H

#include "scalar/real.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>

typedef struct {
    double middle, radius;
} wh_real_dball;

#define WH_UNIT_ROUNDOFF 0x1p-53
#define WH_RADIUS_GROWTH (1 + 0x1p-49)

static inline wh_real_dball wh_dball_point(double value) {
    return (wh_real_dball){value, 0};
}

static inline wh_real_dball wh_dball_unknown(void) {
    return (wh_real_dball){NAN, INFINITY};
}

static inline bool wh_dball_is_finite(wh_real_dball a) {
    return isfinite(a.middle) && isfinite(a.radius);
}

static inline bool wh_dball_is_zero(wh_real_dball a) {
    return a.middle == 0 && a.radius == 0;
}

/* The ball around a rounded result whose operands contributed an error of `inherited`. */
static inline wh_real_dball wh_dball_rounded(double middle, double inherited) {
    return (wh_real_dball){middle, (inherited + WH_UNIT_ROUNDOFF * fabs(middle) + DBL_MIN) *
                                       WH_RADIUS_GROWTH};
}

/* A sum that underflows is exact, so sums need no DBL_MIN, and 0 + 0 stays exactly 0. */
static inline wh_real_dball wh_dball_add(wh_real_dball a, wh_real_dball b) {
    double middle = a.middle + b.middle;
    return (wh_real_dball){middle, (a.radius + b.radius + WH_UNIT_ROUNDOFF * fabs(middle)) *
                                       WH_RADIUS_GROWTH};
}

static inline wh_real_dball wh_dball_neg(wh_real_dball a) {
    return (wh_real_dball){-a.middle, a.radius};
}

static inline wh_real_dball wh_dball_abs(wh_real_dball a) {
    return (wh_real_dball){fabs(a.middle), a.radius};
}

static inline wh_real_dball wh_dball_sub(wh_real_dball a, wh_real_dball b) {
    return wh_dball_add(a, wh_dball_neg(b));
}

static inline wh_real_dball wh_dball_mul(wh_real_dball a, wh_real_dball b) {
    double middle = a.middle * b.middle;
    if (middle == 0 && ((wh_dball_is_zero(a) && wh_dball_is_finite(b)) ||
                        (wh_dball_is_zero(b) && wh_dball_is_finite(a))))
        return wh_dball_point(0);
    return wh_dball_rounded(middle,
                            fabs(a.middle) * b.radius + a.radius * (fabs(b.middle) + b.radius));
}

static inline wh_real_dball wh_dball_div(wh_real_dball a, wh_real_dball b) {
    double least = fabs(b.middle) - b.radius;
    if (!(least > 0))
        return wh_dball_unknown();
    if (wh_dball_is_zero(a))
        return a;
    double middle = a.middle / b.middle;
    /* Dividing first, and keeping each factor above DBL_MIN, stops an underflow from being magnified. */
    double spread = b.radius == 0 ? 0 : b.radius / least + DBL_MIN;
    return wh_dball_rounded(middle, a.radius / least + (fabs(middle) + DBL_MIN) * spread);
}

/* |sqrt(x) - sqrt(m)| = |x - m| / (sqrt(x) + sqrt(m)) <= radius / sqrt(m). */
static inline wh_real_dball wh_dball_sqrt(wh_real_dball a) {
    if (wh_dball_is_zero(a))
        return a;
    if (!(a.middle >= a.radius))
        return wh_dball_unknown();
    double middle = sqrt(a.middle);
    return wh_dball_rounded(middle, a.radius / middle);
}

static inline wh_real_dball wh_dball_sqrt_nonnegative(wh_real_dball a) {
    if (a.middle >= a.radius || !wh_dball_is_finite(a))
        return wh_dball_sqrt(a);
    return wh_dball_rounded(a.middle > 0 ? sqrt(a.middle) : 0, sqrt(a.radius));
}

/* The C library's logarithm is taken to be within two units in the last place. */
static inline wh_real_dball wh_dball_log(wh_real_dball a) {
    if (!(a.middle > a.radius))
        return wh_dball_unknown();
    double middle = log(a.middle);
    return wh_dball_rounded(middle,
                            a.radius / (a.middle - a.radius) + 4 * WH_UNIT_ROUNDOFF * fabs(middle));
}

static inline bool wh_dball_less(wh_real_dball a, wh_real_dball b) {
    return wh_dball_is_finite(a) && wh_dball_is_finite(b) &&
           b.middle - a.middle > (a.radius + b.radius) * WH_RADIUS_GROWTH;
}

static inline bool wh_dball_at_most(wh_real_dball a, wh_real_dball b) {
    return wh_dball_less(a, b) ||
           (a.middle == b.middle && a.radius + b.radius == 0 && isfinite(a.middle));
}

static inline wh_real_dball wh_dball_max(wh_real_dball a, wh_real_dball b) {
    if (wh_dball_less(a, b))
        return b;
    if (wh_dball_less(b, a))
        return a;
    if (!wh_dball_is_finite(a) || !wh_dball_is_finite(b))
        return wh_dball_unknown();
    return (wh_real_dball){a.middle > b.middle ? a.middle : b.middle,
                           a.radius > b.radius ? a.radius : b.radius};
}

static inline wh_real_dball wh_dball_min(wh_real_dball a, wh_real_dball b) {
    return wh_dball_neg(wh_dball_max(wh_dball_neg(a), wh_dball_neg(b)));
}

#define wh_local_dball(name, like)                                                                 \
    wh_real_dball name = {0, 0} /* NOLINT(bugprone-macro-parentheses) */
#define wh_release_dball(name) ((void)0)

/* Integer operands are below 2^53, and so exact. */
#define WH_DBALL_INT(k) wh_dball_point((double)(k))

#define wh_set_dball(r, a) ((r) = (a))
#define wh_set_int_dball(r, k) ((r) = WH_DBALL_INT(k))
#define wh_neg_dball(r, a) ((r) = wh_dball_neg(a))
#define wh_abs_dball(r, a) ((r) = wh_dball_abs(a))
#define wh_sqrt_dball(r, a) ((r) = wh_dball_sqrt(a))
#define wh_sqrt_nonnegative_dball(r, a) ((r) = wh_dball_sqrt_nonnegative(a))
#define wh_log_dball(r, a) ((r) = wh_dball_log(a))
#define wh_add_dball(r, a, b) ((r) = wh_dball_add(a, b))
#define wh_sub_dball(r, a, b) ((r) = wh_dball_sub(a, b))
#define wh_mul_dball(r, a, b) ((r) = wh_dball_mul(a, b))
#define wh_div_dball(r, a, b) ((r) = wh_dball_div(a, b))
#define wh_min_dball(r, a, b) ((r) = wh_dball_min(a, b))
#define wh_max_dball(r, a, b) ((r) = wh_dball_max(a, b))
#define wh_add_int_dball(r, a, k) ((r) = wh_dball_add(a, WH_DBALL_INT(k)))
#define wh_mul_int_dball(r, a, k) ((r) = wh_dball_mul(a, WH_DBALL_INT(k)))
#define wh_div_int_dball(r, a, k) ((r) = wh_dball_div(a, WH_DBALL_INT(k)))
#define wh_int_sub_dball(r, k, a) ((r) = wh_dball_sub(WH_DBALL_INT(k), a))
#define wh_int_div_dball(r, k, a) ((r) = wh_dball_div(WH_DBALL_INT(k), a))
#define wh_addmul_dball(r, a, b) ((r) = wh_dball_add(r, wh_dball_mul(a, b)))
#define wh_submul_dball(r, a, b) ((r) = wh_dball_sub(r, wh_dball_mul(a, b)))

#define wh_less_dball(a, b) wh_dball_less(a, b)
#define wh_at_most_dball(a, b) wh_dball_at_most(a, b)
#define wh_is_positive_dball(a) wh_dball_less(wh_dball_point(0), a)
#define wh_is_zero_dball(a) wh_dball_is_zero(a)
#define wh_is_finite_dball(a) wh_dball_is_finite(a)

#define wh_set_double_dball(r, value) ((r) = wh_dball_point(value))
#define wh_get_double_dball(a) ((a).middle)
#define wh_bits_dball(a) 53L

#endif

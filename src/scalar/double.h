/* The operations of scalar/real.h in double. They are plain C, which is what Frama-C sees. */
#ifndef WH_SCALAR_DOUBLE_H
#define WH_SCALAR_DOUBLE_H

#include "scalar/real.h"

#include <math.h>

typedef double wh_real_d;

#define wh_local_d(name, like) double name = 0 /* NOLINT(bugprone-macro-parentheses) */
#define wh_release_d(name) ((void)0)

#define wh_set_d(r, a) ((r) = (a))
#define wh_set_int_d(r, k) ((r) = (double)(k))
#define wh_neg_d(r, a) ((r) = -(a))
#define wh_abs_d(r, a) ((r) = fabs(a))
#define wh_sqrt_d(r, a) ((r) = sqrt(a))
#define wh_sqrt_nonnegative_d(r, a) ((r) = sqrt(a))
#define wh_log_d(r, a) ((r) = log(a))
#define wh_add_d(r, a, b) ((r) = (a) + (b))
#define wh_sub_d(r, a, b) ((r) = (a) - (b))
#define wh_mul_d(r, a, b) ((r) = (a) * (b))
#define wh_div_d(r, a, b) ((r) = (a) / (b))
#define wh_min_d(r, a, b) ((r) = (a) < (b) ? (a) : (b))
#define wh_max_d(r, a, b) ((r) = (a) > (b) ? (a) : (b))
#define wh_add_int_d(r, a, k) ((r) = (a) + (double)(k))
#define wh_mul_int_d(r, a, k) ((r) = (a) * (double)(k))
#define wh_div_int_d(r, a, k) ((r) = (a) / (double)(k))
#define wh_int_sub_d(r, k, a) ((r) = (double)(k) - (a))
#define wh_int_div_d(r, k, a) ((r) = (double)(k) / (a))
#define wh_addmul_d(r, a, b) ((r) = (r) + (a) * (b))
#define wh_submul_d(r, a, b) ((r) = (r) - (a) * (b))

#define wh_less_d(a, b) ((a) < (b))
#define wh_at_most_d(a, b) ((a) <= (b))
#define wh_is_positive_d(a) ((a) > 0)
#define wh_is_zero_d(a) ((a) == 0)
#define wh_is_finite_d(a) isfinite(a)

#define wh_set_double_d(r, value) ((r) = (value))
#define wh_get_double_d(a) (a)
#define wh_bits_d(a) 53L

#endif

/* Solving at the working precision with a factorisation in double. Each step corrects the solution
 * by a rough solve on its residual, and gains about 53 bits less the logarithm of the condition
 * number. The residual is computed only to the precision that the step can use. */
#include "linear/handle_mp.h"

#include <float.h>
#include <limits.h>

/* A step that gains fewer bits than this has failed. */
enum { LEAST_GAIN = 6, BITS_AHEAD = 128 };
#define EXACTLY_ZERO (LONG_MIN / 2)

/* About log2 of the largest |v_i| / row_sizes_i. */
static long relative_exponent(const wh_linear_mp *linear, mpfr_srcptr v) {
    long top = EXACTLY_ZERO;
    for (int i = 0; i < linear->shape.size; i++)
        if (mpfr_regular_p(v + i) && mpfr_regular_p(linear->row_sizes + i)) {
            long exponent = mpfr_get_exp(v + i) - mpfr_get_exp(linear->row_sizes + i);
            top = exponent > top ? exponent : top;
        }
    return top;
}

static void multiply(arb_ptr result, arb_srcptr a, arb_srcptr b, long bits) {
    arf_mul(arb_midref(result), arb_midref(a), arb_midref(b), bits, ARF_RND_DOWN);
    mag_zero(arb_radref(result));
}

/* defect = rhs - M solution */
static void find_defect(wh_linear_mp *linear, mpfr_srcptr rhs, long bits) {
    int n = linear->shape.n, size = linear->shape.size;
    arb_ptr operand = linear->rows.operand;
    for (int j = 0; j < n; j++) {
        multiply(operand + j, linear->multipliers + j, linear->solution + j, bits);
        multiply(operand + n + j, linear->multipliers + n + j, linear->solution + j, bits);
    }
    for (int j = n; j < size; j++)
        arb_set(operand + n + j, linear->solution + j);
    arf_ptr sum = arb_midref(linear->sum), term = arb_midref(linear->term);
    for (int j = 0; j < size; j++) {
        int i = linear->shape.partner[j];
        wh_ball_rows_approximate(linear->sum, &linear->rows, i, bits);
        if (j >= n)
            arf_addmul(sum, arb_midref(linear->multipliers + n + j),
                       arb_midref(linear->solution + j), bits, ARF_RND_DOWN);
        arf_set_mpfr(term, rhs + i);
        arf_sub(sum, term, sum, WH_GUARD_BITS, ARF_RND_DOWN);
        arf_get_mpfr(linear->defect + i, sum, MPFR_RNDN);
    }
}

static bool correct(wh_linear_mp *linear) {
    if (!wh_rough_solve(linear->rough, linear->defect, false))
        return false;
    for (int j = 0; j < linear->shape.size; j++) {
        arf_ptr entry = arb_midref(linear->solution + j);
        arf_set_mpfr(arb_midref(linear->term), linear->defect + j);
        arf_add(entry, entry, arb_midref(linear->term), linear->bits + WH_GUARD_BITS, ARF_RND_NEAR);
    }
    return true;
}

bool wh_linear_converge_mp(wh_linear_mp *linear, mpfr_ptr z) {
    int size = linear->shape.size;
    long full = linear->bits + WH_GUARD_BITS, first = relative_exponent(linear, z), gained = 0;
    for (int j = 0; j < size; j++) {
        arb_zero(linear->solution + j);
        wh_set_mp(linear->defect[j], z[j]);
    }
    long least_gain = DBL_MANT_DIG;
    for (bool finishing = false;;) {
        if (!correct(linear))
            return false;
        if (finishing)
            break;
        long bits = gained + BITS_AHEAD < full ? gained + BITS_AHEAD : full;
        find_defect(linear, z, bits);
        long now = first - relative_exponent(linear, linear->defect);
        /* A gain that reaches the noise of this residual is not yet known to be real. */
        if (bits < full && now > bits - WH_GUARD_BITS) {
            find_defect(linear, z, full);
            now = first - relative_exponent(linear, linear->defect);
        }
        if (now > linear->bits || first == EXACTLY_ZERO)
            break;
        least_gain = now - gained < least_gain ? now - gained : least_gain;
        if (least_gain < LEAST_GAIN)
            return false;
        gained = now;
        /* The dearest residual is the last, and it is not needed when its result is plain. */
        finishing = bits == full && gained + least_gain - LEAST_GAIN > linear->bits;
    }
    for (int j = 0; j < size; j++)
        arf_get_mpfr(z + j, arb_midref(linear->solution + j), MPFR_RNDN);
    return true;
}

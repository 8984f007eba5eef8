/* Solving at the working precision with a factorisation in double. One such solve on a residual gains
 * about 53 bits less the logarithm of the condition number. Each step makes two, with a short and
 * cheap residual between them, and ends with a long one, to the precision that the next can use. */
#include "linear/handle_mp.h"

#include <float.h>
#include <limits.h>

/* A step that gains fewer bits than this has failed. */
enum { LEAST_GAIN = 12, MOST_GAIN = 2 * DBL_MANT_DIG, BITS_AHEAD = 192 };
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

/* defect = rhs - M z. The first two may be the same vector. */
static void find_defect(wh_linear_mp *linear, mpfr_srcptr rhs, arb_srcptr z, long bits) {
    int n = linear->shape.n, size = linear->shape.size;
    arb_ptr operand = linear->rows.operand;
    for (int j = 0; j < n; j++) {
        multiply(operand + j, linear->multipliers + j, z + j, bits);
        multiply(operand + n + j, linear->multipliers + n + j, z + j, bits);
    }
    for (int j = n; j < size; j++)
        arb_set(operand + n + j, z + j);
    arf_ptr sum = arb_midref(linear->sum), term = arb_midref(linear->term);
    for (int j = 0; j < size; j++) {
        int i = linear->shape.partner[j];
        wh_ball_rows_approximate(linear->sum, &linear->rows, i, bits);
        if (j >= n)
            arf_addmul(sum, arb_midref(linear->multipliers + n + j), arb_midref(z + j), bits,
                       ARF_RND_DOWN);
        arf_set_mpfr(term, rhs + i);
        arf_sub(sum, term, sum, WH_SHORT_BITS, ARF_RND_DOWN);
        arf_get_mpfr(linear->defect + i, sum, MPFR_RNDN);
    }
}

/* Sets `correction` to about M^-1 defect, and adds it to the solution. */
static bool correct(wh_linear_mp *linear) {
    int size = linear->shape.size;
    mpfr_ptr preconditioner = linear->defect + size;
    for (int i = 0; i < size; i++)
        wh_set_mp(preconditioner[i], linear->defect[i]);
    if (!wh_preconditioner_solve(linear->preconditioner, preconditioner, false))
        return false;
    for (int j = 0; j < size; j++) {
        arf_ptr entry = arb_midref(linear->solution + j);
        arf_ptr correction = arb_midref(linear->correction + j);
        arf_set_mpfr(correction, preconditioner + j);
        arf_add(entry, entry, correction, linear->bits + WH_GUARD_BITS, ARF_RND_NEAR);
    }
    return true;
}

static bool correct_twice(wh_linear_mp *linear) {
    if (!correct(linear))
        return false;
    find_defect(linear, linear->defect, linear->correction, WH_SHORT_BITS);
    return correct(linear);
}

bool wh_linear_converge_mp(wh_linear_mp *linear, mpfr_ptr z) {
    int size = linear->shape.size;
    long full = linear->bits + WH_GUARD_BITS, first = relative_exponent(linear, z), gained = 0;
    for (int j = 0; j < size; j++) {
        arb_zero(linear->solution + j);
        wh_set_mp(linear->defect[j], z[j]);
    }
    long least_gain = MOST_GAIN;
    bool is_long = (double)linear->rows.starts[size] * (double)linear->bits > 1e7;
    for (bool finishing = false;;) {
        if ((is_long && wh_observer_stops(&linear->observer, 0, 0, 0)) || !correct_twice(linear))
            return false;
        if (finishing)
            break;
        long bits = gained + BITS_AHEAD < linear->bits ? gained + BITS_AHEAD : full;
        find_defect(linear, z, linear->solution, bits);
        long now = first - relative_exponent(linear, linear->defect);
        /* A gain that reaches the noise of this residual is not yet known to be real. */
        if (bits < full && now > bits - WH_GUARD_BITS) {
            find_defect(linear, z, linear->solution, full);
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

#include "linear/preconditioner.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

/* Products of an entry and a multiplier, each within its range, cannot overflow or underflow. */
enum { DATA_RANGE = 200, MULTIPLIER_RANGE = 600 };
#define NO_EXPONENT (LONG_MIN / 2)

bool wh_preconditioner_suits_unscaled(const whlcp_problem *problem) {
    const wh_matrix *parts[] = {&problem->Q, &problem->R, &problem->C};
    for (int p = 0; p < 3; p++)
        for (size_t k = 0, count = wh_matrix_stored(parts[p]); k < count; k++) {
            const wh_exact *value = &parts[p]->values[k];
            if (!wh_exact_is_zero(value) && abs(wh_exact_exponent(value)) > DATA_RANGE)
                return false;
        }
    return true;
}

whlcp_code wh_preconditioner_new(wh_preconditioner **result, const wh_shape *shape,
                                 const wh_scaling *scaling, bool allow_cholesky,
                                 wh_failure *failure, whlcp_error *error) {
    size_t size = (size_t)shape->size;
    wh_preconditioner *preconditioner = *result = calloc(1, sizeof *preconditioner);
    if (!preconditioner)
        return wh_fail_memory(error);
    preconditioner->scaling = scaling;
    preconditioner->exponents = calloc(size, sizeof(long));
    preconditioner->alpha = malloc(3 * size * sizeof(double));
    if (!preconditioner->exponents || !preconditioner->alpha)
        return wh_fail_memory(error);
    preconditioner->beta = preconditioner->alpha + size;
    preconditioner->z = preconditioner->beta + size;
    WH_TRY(wh_pair_round(&preconditioner->pair, shape->problem, scaling, error));
    return wh_factor_start(&preconditioner->factor, shape, &preconditioner->pair, allow_cholesky,
                           failure, error);
}

void wh_preconditioner_free(wh_preconditioner *preconditioner) {
    if (!preconditioner)
        return;
    wh_factor_clear(&preconditioner->factor);
    wh_pair_clear(&preconditioner->pair);
    free(preconditioner->exponents);
    free(preconditioner->alpha);
    free(preconditioner);
}

static long exponent_of(mpfr_srcptr value) {
    return mpfr_regular_p(value) ? mpfr_get_exp(value) : NO_EXPONENT;
}

/* value * 2^shift, or the nearer end of the range 2^-limit to 2^limit, unless it is 0. */
static double scaled(mpfr_srcptr value, long shift, long limit) {
    long exponent = 0;
    double fraction = mpfr_get_d_2exp(&exponent, value, MPFR_RNDN);
    exponent += shift;
    return ldexp(fraction, (int)(exponent < -limit ? -limit : exponent > limit ? limit : exponent));
}

static long row_exponent(const wh_preconditioner *preconditioner, int i) {
    return preconditioner->scaling ? preconditioner->scaling->row[i] : 0;
}

bool wh_preconditioner_factor(wh_preconditioner *preconditioner, mpfr_srcptr alpha,
                              mpfr_srcptr beta, mpfr_srcptr shift) {
    const wh_shape *shape = preconditioner->factor.shape;
    const wh_scaling *scaling = preconditioner->scaling;
    for (int j = 0; j < shape->n; j++) {
        long x = scaling ? scaling->x[j] : 0, s = scaling ? scaling->s[j] : 0;
        long first = exponent_of(alpha + j) - x, second = exponent_of(beta + j) - s;
        long top = preconditioner->exponents[j] = first > second ? first : second;
        if (top < NO_EXPONENT / 2)
            return false;
        preconditioner->alpha[j] = scaled(alpha + j, -x - top, MULTIPLIER_RANGE);
        preconditioner->beta[j] = scaled(beta + j, -s - top, MULTIPLIER_RANGE);
    }
    for (int j = shape->n; j < shape->size; j++) {
        long y = scaling ? scaling->y[j - shape->n] : 0;
        preconditioner->exponents[j] = -y;
        preconditioner->factor.shift[j - shape->n] =
            scaled(shift + (j - shape->n), row_exponent(preconditioner, shape->partner[j]) + y,
                   MULTIPLIER_RANGE);
    }
    return wh_factor_compute(&preconditioner->factor, preconditioner->alpha, preconditioner->beta);
}

/* The exponent by which entry i is scaled on the side of the rows, or of the columns. */
static long side_exponent(const wh_preconditioner *preconditioner, int i, bool of_rows) {
    return of_rows ? row_exponent(preconditioner, i) : -preconditioner->exponents[i];
}

bool wh_preconditioner_solve(wh_preconditioner *preconditioner, mpfr_ptr z, bool transposed) {
    const long past_underflow = 1100;
    int size = preconditioner->factor.shape->size;
    long top = NO_EXPONENT;
    for (int i = 0; i < size; i++) {
        long exponent = exponent_of(z + i) + side_exponent(preconditioner, i, !transposed);
        top = exponent > top ? exponent : top;
    }
    if (top < NO_EXPONENT / 2)
        top = 0;
    for (int i = 0; i < size; i++)
        preconditioner->z[i] =
            scaled(z + i, side_exponent(preconditioner, i, !transposed) - top, past_underflow);
    if (!wh_factor_solve(&preconditioner->factor, preconditioner->z, transposed))
        return false;
    for (int i = 0; i < size; i++) {
        mpfr_set_d(z + i, preconditioner->z[i], MPFR_RNDN);
        mpfr_mul_2si(z + i, z + i, side_exponent(preconditioner, i, transposed) + top, MPFR_RNDN);
    }
    return true;
}

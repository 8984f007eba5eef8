/* A rational number, in 16 bytes when it has the form
 *
 *     +-magnitude * 2^twos * 5^fives / divisor,
 *
 * as every double, every decimal of up to 19 digits and every short fraction has, and in GMP
 * otherwise. Zeroed memory is the number 0. A setter releases the value that it replaces; plain
 * assignment moves a value. The form is not unique: compare with wh_exact_equal. */
#ifndef WH_SCALAR_EXACT_H
#define WH_SCALAR_EXACT_H

#include "whlcp/problem.h"

#include <stdbool.h>
#include <stdint.h>

/* Limits on the text of one number. Certificates, whose numbers are longer, have their own. */
enum { WH_MAX_DIGITS = 100000, WH_MAX_EXPONENT = 20000 };

typedef struct {
    union {
        uint64_t magnitude;
        mpq_ptr big; /* never 0 */
    };
    int16_t twos, fives;
    unsigned divisor_less_one : 30, negative : 1, is_big : 1;
} wh_exact;

void wh_exact_clear(wh_exact *x);

static inline bool wh_exact_is_zero(const wh_exact *x) {
    return !x->is_big && x->magnitude == 0;
}

static inline int wh_exact_sign(const wh_exact *x) {
    return wh_exact_is_zero(x) ? 0 : x->negative ? -1 : 1;
}

/* mantissa * 2^twos, with |twos| < 2^15. The result owns no memory. */
wh_exact wh_exact_dyadic(int64_t mantissa, int twos);

/* `value` must be finite. The result owns no memory. */
wh_exact wh_exact_from_double(double value);

/* These return false when out of memory. */
bool wh_exact_set_mpq(wh_exact *x, mpq_srcptr value);
bool wh_exact_copy(wh_exact *x, const wh_exact *value);
bool wh_exact_add(wh_exact *x, const wh_exact *addend);

void wh_exact_negate(wh_exact *x);
bool wh_exact_equal(const wh_exact *a, const wh_exact *b);

void wh_exact_get_mpq(mpq_ptr result, const wh_exact *x);

/* Each rounds once, to nearest. A double overflows to infinity. */
double wh_exact_get_double(const wh_exact *x);
double wh_rational_get_double(mpq_srcptr x);
void wh_exact_get_mpfr(mpfr_ptr result, const wh_exact *x);

/* Reads all of `text`: a decimal, with an exponent after e, E, d or D, or two such around a '/'. */
whlcp_code wh_exact_parse(wh_exact *x, const char *text, size_t length, whlcp_error *error);
whlcp_code wh_rational_parse(mpq_ptr x, const char *text, whlcp_error *error);

/* Reads values[index] from an array that a user of the API gave. */
whlcp_code wh_exact_import(wh_exact *x, whlcp_type type, const void *values, size_t index,
                           whlcp_error *error);

/* `count` initialised rationals, or NULL. */
mpq_ptr wh_rationals_new(size_t count);
void wh_rationals_free(mpq_ptr values, size_t count);

#endif

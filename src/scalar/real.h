/* One set of operations over four arithmetics.
 *
 *     d      double                              mp     MPFR
 *     dball  a double with a bound on its error  ball   Arb
 *
 * A generic source is included once per arithmetic, with WH_ARITHMETIC defined as one of those
 * names. In it, WH(name) is wh_name_d, wh_name_mp and so on, and REAL is the type of a number.
 *
 * Operations take the destination first, and every argument is a REAL lvalue, but for the `long`
 * k of the _int forms. The destination may be an operand. Each number of `mp` and `ball` carries
 * its precision, and a result is rounded to that of its destination. Arguments may be evaluated
 * more than once.
 *
 * Generic functions take scalar inputs by value. For `mp` and `ball` that is a shallow, read-only
 * view, so the same number must not also be an output of the call. */
#ifndef WH_SCALAR_REAL_H
#define WH_SCALAR_REAL_H

#define WH_PASTE_NOW(a, b) a##b
#define WH_PASTE(a, b) WH_PASTE_NOW(a, b)
#define WH(name) WH_PASTE(wh_##name##_, WH_ARITHMETIC)
#define WH_T(name) WH(name) /* for a type, so that clang-format knows it as one */
#define REAL WH(real)

/* Declares a temporary with the precision of `like`. It must be released before its block ends. */
#define real_local(name, like) WH(local)(name, like)
#define real_release(name) WH(release)(name)

#define real_set(r, a) WH(set)(r, a)
#define real_set_int(r, k) WH(set_int)(r, k)
#define real_neg(r, a) WH(neg)(r, a)
#define real_abs(r, a) WH(abs)(r, a)
#define real_sqrt(r, a) WH(sqrt)(r, a)
#define real_log(r, a) WH(log)(r, a)
#define real_add(r, a, b) WH(add)(r, a, b)
#define real_sub(r, a, b) WH(sub)(r, a, b)
#define real_mul(r, a, b) WH(mul)(r, a, b)
#define real_div(r, a, b) WH(div)(r, a, b)
#define real_min(r, a, b) WH(min)(r, a, b)
#define real_max(r, a, b) WH(max)(r, a, b)
#define real_add_int(r, a, k) WH(add_int)(r, a, k)
#define real_mul_int(r, a, k) WH(mul_int)(r, a, k)
#define real_div_int(r, a, k) WH(div_int)(r, a, k)
#define real_int_sub(r, k, a) WH(int_sub)(r, k, a) /* k - a */
#define real_int_div(r, k, a) WH(int_div)(r, k, a) /* k / a */
#define real_addmul(r, a, b) WH(addmul)(r, a, b)   /* r + a b */
#define real_submul(r, a, b) WH(submul)(r, a, b)   /* r - a b */
/* The root of a sum of squares: a ball that dips below 0 is first cut off there. */
#define real_sqrt_nonnegative(r, a) WH(sqrt_nonnegative)(r, a)

/* True only when certain: a ball must satisfy the relation throughout, and NaN satisfies none. */
#define real_less(a, b) WH(less)(a, b)
#define real_at_most(a, b) WH(at_most)(a, b)
#define real_is_positive(a) WH(is_positive)(a)
#define real_is_zero(a) WH(is_zero)(a)
#define real_is_finite(a) WH(is_finite)(a)

#define real_set_double(r, value) WH(set_double)(r, value)
#define real_get_double(a) WH(get_double)(a) /* of a ball, its midpoint */
#define real_bits(a) WH(bits)(a)

#endif

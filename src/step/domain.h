/* Generic: the sanitizer build asserts the preconditions named `domain`. An assertion fails only
 * when its condition certainly does, so a ball that is unknown or straddles the limit passes. A
 * function leaves to its callees what they assert. */
#ifdef __SANITIZE_ADDRESS__
#ifndef expect_above
#include <assert.h>
#define expect_size(condition) assert(condition)
#define expect_above(a, k) assert(WH(may_exceed)(&(a), 1, k, 1))
#define expect_at_least(a, k) assert(WH(may_exceed)(&(a), 1, k, 0))
#define expect_below(a, k) assert(WH(may_be_under)(&(a), k, 1))
#define expect_at_most(a, k) assert(WH(may_be_under)(&(a), k, 0))
#define expect_positive(vector, n) assert(WH(may_exceed)(vector, n, 0, 1))
#endif

static inline int WH(may_exceed)(const REAL *vector, int n, int k, int strictly) {
    int fails = 0;
    for (int i = 0; i < n; i++) {
        real_local(limit, vector[i]);
        real_set_int(limit, k);
        fails |= strictly ? real_at_most(vector[i], limit) : real_less(vector[i], limit);
        real_release(limit);
    }
    return !fails;
}

static inline int WH(may_be_under)(const REAL *value, int k, int strictly) {
    real_local(limit, *value);
    real_set_int(limit, k);
    int fails = strictly ? real_at_most(limit, *value) : real_less(limit, *value);
    real_release(limit);
    return !fails;
}
#elif !defined(expect_above)
#define expect_size(condition) ((void)0)
#define expect_above(a, k) ((void)0)
#define expect_at_least(a, k) ((void)0)
#define expect_below(a, k) ((void)0)
#define expect_at_most(a, k) ((void)0)
#define expect_positive(vector, n) ((void)0)
#endif

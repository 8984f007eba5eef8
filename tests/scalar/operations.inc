/* Every operation of scalar/real.h in one arithmetic. `like` gives the precision. */

#define EXPECT(operation, value)                                                                   \
    do {                                                                                           \
        real_set_int(r, 10);                                                                       \
        operation;                                                                                 \
        assert_true(fabs(real_get_double(r) - (value)) <= 1e-15 * fabs((double)(value)));          \
    } while (0)

static void WH(values)(REAL like, double x, double y) {
    (void)like;
    real_local(a, like);
    real_local(b, like);
    real_local(r, like);
    real_set_double(a, x);
    real_set_double(b, y);
    EXPECT(real_set(r, a), x);
    EXPECT(real_set_int(r, -3), -3);
    EXPECT(real_neg(r, a), -x);
    EXPECT(real_abs(r, a), fabs(x));
    EXPECT(real_add(r, a, b), x + y);
    EXPECT(real_sub(r, a, b), x - y);
    EXPECT(real_mul(r, a, b), x * y);
    EXPECT(real_div(r, a, b), x / y);
    EXPECT(real_min(r, a, b), fmin(x, y));
    EXPECT(real_max(r, a, b), fmax(x, y));
    EXPECT(real_add_int(r, a, 7), x + 7);
    EXPECT(real_mul_int(r, a, 7), x * 7);
    EXPECT(real_div_int(r, a, 7), x / 7);
    EXPECT(real_int_sub(r, 7, a), 7 - x);
    EXPECT(real_int_div(r, 7, b), 7 / y);
    EXPECT(real_addmul(r, a, b), 10 + x * y);
    EXPECT(real_submul(r, a, b), 10 - x * y);
    if (x >= 0) {
        EXPECT(real_sqrt(r, a), sqrt(x));
        EXPECT(real_sqrt_nonnegative(r, a), sqrt(x));
    }
    if (x > 0)
        EXPECT(real_log(r, a), log(x));
    assert_int_equal(!!real_less(a, b), x < y);
    assert_int_equal(!!real_at_most(a, b), x <= y);
    assert_int_equal(!!real_is_positive(a), x > 0);
    assert_int_equal(!!real_is_zero(a), x == 0);
    assert_true(real_is_finite(a));
    real_release(a);
    real_release(b);
    real_release(r);
}

static void WH(unknown_values)(REAL like) {
    (void)like;
    real_local(unknown, like);
    real_local(one, like);
    real_set_int(one, 1);
    real_set_int(unknown, -1);
    real_sqrt(unknown, unknown);
    for (int round = 0; round < 2; round++) {
        assert_false(real_is_finite(unknown) || real_is_positive(unknown) || real_is_zero(unknown));
        assert_false(real_less(unknown, one) || real_less(one, unknown));
        assert_false(real_at_most(unknown, one) || real_at_most(one, unknown));
        real_sqrt_nonnegative(unknown, unknown);
    }
    real_release(unknown);
    real_release(one);
}

static void WH(operations)(REAL like) {
    static const double numbers[] = {-2.5, 0.25, 3, 0};
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 3; j++)
            WH(values)(like, numbers[i], numbers[j]);
    WH(unknown_values)(like);
}

#undef EXPECT

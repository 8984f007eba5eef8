#include "linear/ball_rows.h"
#include "linear/enclose.h"
#include "linear/inverse_bound.h"
#include "scalar/vector.h"
#include "support/pairs.h"
#include "support/support.h"

typedef struct {
    whlcp_problem *problem;
    wh_enclosure *enclosure;
    mpq_ptr point[3]; /* x, s and rhs */
    wh_real_ball *u;
} instance;

static instance instance_new(whlcp_problem *problem, int spread, wh_random *random) {
    instance it = {.problem = problem, .u = wh_vector_new_ball((size_t)problem->n, 64)};
    require(it.u);
    assert_ok(wh_enclosure_new(&it.enclosure, problem, &error));
    for (int k = 0; k < 3; k++)
        it.point[k] = pair_random_vector(problem->n, spread, k == 2, random);
    return it;
}

static void instance_free(instance *it) {
    for (int k = 0; k < 3; k++)
        wh_rationals_free(it->point[k], (size_t)it->problem->n);
    wh_vector_free_ball(it->u, (size_t)it->problem->n);
    wh_enclosure_free(it->enclosure);
    whlcp_problem_free(it->problem);
}

/* With `width` > 0 the point lies at an end of balls of relative radius 2^-width. */
static bool enclose(instance *it, long bits, long width) {
    int n = it->problem->n;
    wh_real_ball *balls = wh_vector_new_ball(3 * (size_t)n, bits), *s = balls + n;
    require(balls);
    arb_t offset;
    arb_init(offset);
    for (int k = 0; k < 3 * n; k++) {
        arb_ptr ball = &balls[k].value;
        it->u[k % n].bits = bits;
        wh_from_mpq_ball(balls + k, it->point[k / n] + k % n);
        if (width == 0)
            continue;
        arb_mul_2exp_si(offset, ball, -width);
        (k % 3 ? arb_add : arb_sub)(ball, ball, offset, bits);
        arb_add_error(ball, offset);
    }
    bool proved = wh_newton_enclose(it->enclosure, it->u, balls, s, s + n);
    assert_ok(wh_enclosure_failure(it->enclosure, &error));
    arb_clear(offset);
    wh_vector_free_ball(balls, 3 * (size_t)n);
    return proved;
}

static void assert_contains_solution(const instance *it) {
    int n = it->problem->n;
    mpq_ptr u = wh_rationals_new((size_t)n);
    require(pair_exact_newton(u, it->problem, it->point[0], it->point[1], it->point[2]));
    fmpq_t value;
    fmpq_init(value);
    for (int i = 0; i < n; i++) {
        fmpq_set_mpq(value, u + i);
        assert_true(arb_contains_fmpq(&it->u[i].value, value));
    }
    fmpq_clear(value);
    wh_rationals_free(u, (size_t)n);
}

/* Relative to the largest entry. */
static void assert_accurate(const instance *it, long bits) {
    double largest = 0, radius = 0;
    for (int i = 0; i < it->problem->n; i++) {
        largest = fmax(largest, fabs(wh_get_double_ball(it->u[i])));
        radius = fmax(radius, mag_get_d(arb_radref(&it->u[i].value)));
    }
    if (!(radius <= ldexp(largest, (int)-bits)))
        fail_msg("%g bits, not %ld", log2(largest / radius), bits);
}

static void enclosures_hold_the_exact_solution(void **state) {
    (void)state;
    wh_random random = {1};
    for (int trial = 0; trial < 60; trial++) {
        pair_recipe recipe = {.n = (int)wh_random_integer(&random, 1, 25),
                              .kind = (pair_kind)(trial % PAIR_KINDS),
                              .band = trial % 4,
                              .row_spread = trial % 5 ? 0 : 3000,
                              .decimal = trial % 2};
        if (trial < 6) /* long bands, and scattered entries */
            recipe = (pair_recipe){.n = 130, .band = trial % 3, .sparsity = trial % 3 ? 0 : 300};
        instance it = instance_new(pair_random(recipe, &random), 2, &random);
        for (long bits = 256, width = 0; bits >= 128; bits -= 128, width += 60) {
            assert_true(enclose(&it, bits, width));
            assert_contains_solution(&it);
            assert_accurate(&it, (width ? width : bits) - 40);
        }
        instance_free(&it);
    }
}

/* With x = s = e the matrix is [1 1; 1 1 + gap]. */
static instance nearly_singular(const char *gap, wh_random *random) {
    const char *Q[] = {"0", "1", "1", gap}, *R[] = {"-1", "0", "0", "-1"};
    instance it = instance_new(pair_from_text(2, 0, Q, R, NULL), 0, random);
    for (int k = 0; k < 4; k++)
        mpq_set_ui(it.point[k / 2] + k % 2, 1, 1);
    return it;
}

static void nothing_is_proved_of_a_singular_matrix(void **state) {
    (void)state;
    wh_random random = {2};
    instance it = nearly_singular("0", &random);
    assert_false(enclose(&it, 256, 0));
    assert_false(enclose(&it, 256, 20)); /* the midpoint is regular, and an end is not */
    assert_false(enclose(&it, 256, 100));
    instance_free(&it);
}

static void more_bits_overcome_a_large_condition_number(void **state) {
    (void)state;
    wh_random random = {3};
    instance it = nearly_singular("1e-50", &random);
    assert_false(enclose(&it, 128, 0));
    assert_true(enclose(&it, 256, 0));
    assert_contains_solution(&it);
    assert_accurate(&it, 70);
    assert_true(enclose(&it, 256, 200));
    assert_contains_solution(&it);
    instance_free(&it);
}

/* Elimination on balls would lose bits in proportion to n on such a band. */
static void a_long_band_loses_few_bits(void **state) {
    (void)state;
    wh_random random = {4};
    instance it =
        instance_new(pair_random((pair_recipe){.n = 5000, .band = 2}, &random), 1, &random);
    assert_true(enclose(&it, 128, 0));
    assert_accurate(&it, 100);
    for (int i = 0; i < 5000; i++)
        mpq_set_ui(it.point[2] + i, 0, 1);
    assert_true(enclose(&it, 128, 0));
    for (int i = 0; i < 5000; i++)
        assert_true(wh_is_zero_ball(it.u[i]));
    instance_free(&it);
}

/* A = [1 1; 1 1 + 2^-10] has its smaller singular value near 2^-11, and A^-1 (1, -1) > 2^11. */
static void each_proof_checks_its_claim(void **state) {
    (void)state;
    size_t starts[] = {0, 2, 4};
    int columns[] = {0, 1, 0, 1};
    arb_ptr balls = wh_balls_new(8), r = balls + 4, bound = r + 2;
    wh_ball_system A = {2, starts, columns, balls};
    for (int k = 0; k < 4; k++) {
        arb_set_d(balls + k, k < 3 ? 1 : 1 + 0x1p-10);
        mag_one(arb_radref(r + k % 2));
    }
    wh_gram_proof *gram;
    wh_inverse_proof *inverse;
    assert_ok(wh_gram_proof_new(&gram, &A, &(wh_shape){.form = WH_FORM_DENSE}, &error));
    assert_ok(wh_gram_reserve(gram, 12, &error));
    assert_ok(wh_inverse_proof_new(&inverse, 2, &error));
    assert_false(wh_gram_prove(gram, &A, 10, bound, r));
    assert_true(wh_gram_prove(gram, &A, 12, bound, r));
    assert_true(mag_get_d(arb_radref(bound)) >= 2049);
    assert_true(wh_inverse_prove(inverse, &A, bound, r));
    assert_true(mag_get_d(arb_radref(bound)) >= 2049);

    arb_add_error_2exp_si(balls + 3, -10);
    assert_false(wh_gram_prove(gram, &A, 12, bound, r));
    assert_false(wh_inverse_prove(inverse, &A, bound, r));
    wh_gram_proof_free(gram);
    wh_inverse_proof_free(inverse);
    wh_balls_free(balls, 8);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(enclosures_hold_the_exact_solution),
        cmocka_unit_test(nothing_is_proved_of_a_singular_matrix),
        cmocka_unit_test(more_bits_overcome_a_large_condition_number),
        cmocka_unit_test(a_long_band_loses_few_bits),
        cmocka_unit_test(each_proof_checks_its_claim),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

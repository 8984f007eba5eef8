#include "linear/linear.h"
#include "support/pairs.h"
#include "support/support.h"

typedef struct {
    whlcp_problem *problem;
    mpq_ptr x, s, rhs;
    mpq_ptr g;
    arb_t condition; /* the true one */
} instance;

typedef struct {
    bool solved;
    const char *method;
    double backward_units;  /* the bound, over 2^-bits times the size of the direction */
    double condition_ratio; /* the estimate, over the truth */
} outcome;

static void set_ball(arb_t ball, mpq_srcptr value) {
    fmpq_t rational;
    fmpq_init(rational);
    fmpq_set_mpq(rational, value);
    arb_set_fmpq(ball, rational, 64);
    fmpq_clear(rational);
}

/* The largest entry of |M^-1| g, from an inverse in balls; infinite if there is none. */
static void find_condition(instance *it) {
    int n = it->problem->n;
    fmpq_mat_t M;
    arb_mat_t balls, inverse;
    arb_t sum, term;
    pair_exact_matrix(M, it->problem, it->x, it->s);
    for (int i = 0; i < n; i++) {
        fmpq_t g;
        fmpq_init(g);
        fmpq_set_mpq(g, it->g + i);
        for (int j = 0; j < n; j++)
            fmpq_div(fmpq_mat_entry(M, i, j), fmpq_mat_entry(M, i, j), g);
        fmpq_clear(g);
    }
    arb_mat_init(balls, n, n);
    arb_mat_init(inverse, n, n);
    arb_init(sum);
    arb_init(term);
    arb_mat_set_fmpq_mat(balls, M, 512);
    if (!arb_mat_inv(inverse, balls, 512))
        arb_pos_inf(it->condition);
    for (int i = 0; i < n && arb_is_finite(it->condition); i++) {
        arb_zero(sum);
        for (int j = 0; j < n; j++) {
            arb_abs(term, arb_mat_entry(inverse, i, j));
            arb_add(sum, sum, term, 64);
        }
        arb_max(it->condition, it->condition, sum, 64);
    }
    arb_clear(sum);
    arb_clear(term);
    arb_mat_clear(balls);
    arb_mat_clear(inverse);
    fmpq_mat_clear(M);
}

static instance instance_new(whlcp_problem *problem, int spread, wh_random *random) {
    int n = problem->n;
    instance it = {.problem = problem, .g = wh_rationals_new((size_t)n)};
    it.x = pair_random_vector(n, abs(spread), false, random);
    it.s = pair_random_vector(n, abs(spread), false, random);
    it.rhs = pair_random_vector(n, 2, true, random);
    for (int i = 0; i < n; i++) {
        if (spread < 0) /* x = s */
            mpq_set(it.s + i, it.x + i);
        mpq_mul(it.rhs + i, it.rhs + i, it.x + i);
        mpq_mul(it.rhs + i, it.rhs + i, it.s + i);
        mpq_set_d(it.rhs + i, mpq_get_d(it.rhs + i));
    }
    pair_add_magnitude(it.g, &problem->Q, it.x);
    pair_add_magnitude(it.g, &problem->R, it.s);
    arb_init(it.condition);
    find_condition(&it);
    return it;
}

static void instance_free(instance *it) {
    mpq_ptr vectors[] = {it->x, it->s, it->rhs, it->g};
    for (int k = 0; k < 4; k++)
        wh_rationals_free(vectors[k], (size_t)it->problem->n);
    arb_clear(it->condition);
    whlcp_problem_free(it->problem);
}

/* `answer` holds u, dx, ds, the backward error and the condition estimate. */
static void judge(outcome *result, const instance *it, mpq_srcptr answer, long bits) {
    int n = it->problem->n;
    mpq_srcptr u = answer, dx = u + n, ds = dx + n, backward_error = ds + n;
    mpq_ptr residual = wh_rationals_new((size_t)n);
    wh_matrix_add_product(residual, &it->problem->Q, dx);
    wh_matrix_add_product(residual, &it->problem->R, ds);
    double size = 4; /* of rhs / xs */
    for (int i = 0; i < n; i++) {
        mpq_abs(residual + i, residual + i);
        mpq_div(residual + i, residual + i, it->g + i);
        assert_true(mpq_cmp(residual + i, backward_error) <= 0);
        size = fmax(size, fabs(mpq_get_d(u + i)));
    }
    mpq_mul_2exp(residual, backward_error, (mp_bitcnt_t)bits);
    result->backward_units = mpq_get_d(residual) / size;
    wh_rationals_free(residual, (size_t)n);
    arb_t ratio;
    arb_init(ratio);
    set_ball(ratio, backward_error + 1);
    arb_div(ratio, ratio, it->condition, 64);
    result->condition_ratio = arf_get_d(arb_midref(ratio), ARF_RND_NEAR);
    arb_clear(ratio);
}

#define WH_ARITHMETIC d
#include "linear/newton_check.inc"
#undef WH_ARITHMETIC
#define WH_ARITHMETIC mp
#include "linear/newton_check.inc"

static void assert_good(outcome result) {
    if (!result.solved || !(result.backward_units < 200) || !(result.condition_ratio >= 1) ||
        !(result.condition_ratio < 17))
        fail_msg("%s: solved %d, %g units of backward error, condition estimate %g times the truth",
                 result.method, result.solved, result.backward_units, result.condition_ratio);
}

static pair_recipe random_recipe(wh_random *random) {
    return (pair_recipe){.n = (int)wh_random_integer(random, 1, 24),
                         .kind = (pair_kind)wh_random_integer(random, 0, PAIR_KINDS - 1),
                         .band = (int)wh_random_integer(random, 0, 3),
                         .sparsity = 3 * (int)wh_random_integer(random, 0, 1),
                         .row_spread = wh_random_integer(random, 0, 2) ? 0 : 60,
                         .decimal = wh_random_integer(random, 0, 1)};
}

static void bounds_hold_in_every_form_and_method(void **state) {
    (void)state;
    wh_random random = {1};
    for (int trial = 0; trial < 120; trial++) {
        pair_recipe recipe = random_recipe(&random);
        if (trial % 40 == 0)
            recipe.n = 70; /* more than one panel */
        instance it = instance_new(pair_random(recipe, &random), trial % 3 * 6, &random);
        for (wh_linear_form form = WH_FORM_DENSE; form <= WH_FORM_SPARSE; form++) {
            assert_good(wh_check_newton_d(&it, 53, (wh_linear_options){.form = form}));
            for (wh_mp_method method = WH_MP_REFINE; method <= WH_MP_DIRECT; method++)
                assert_good(
                    wh_check_newton_mp(&it, trial % 2 ? 256 : 53 + trial,
                                       (wh_linear_options){.form = form, .mp_method = method}));
        }
        instance_free(&it);
    }
}

/* Q - R is the identity but for a block [1 1; 1 1 + gap]. */
static instance nearly_singular(int n, const char *corner, wh_random *random) {
    const char *Q[144], *R[144];
    for (int k = 0; k < n * n; k++) {
        Q[k] = "0";
        R[k] = k % (n + 1) ? "0" : "-1";
    }
    Q[1] = Q[n] = "1";
    Q[n + 1] = corner;
    return instance_new(pair_from_text(n, 0, Q, R, NULL), -3, random);
}

static void nearly_singular_systems_are_solved_or_refused(void **state) {
    (void)state;
    wh_random random = {2};
    wh_linear_options refine = {.form = WH_FORM_DENSE, .mp_method = WH_MP_REFINE};
    for (int n = 2; n <= 12; n += 10) {
        instance it = nearly_singular(n, "1e-9", &random);
        assert_good(wh_check_newton_d(&it, 53, refine));
        assert_string_equal(wh_check_newton_mp(&it, 256, refine).method, "dense LU, refined");
        instance_free(&it);

        it = nearly_singular(n, "1e-40", &random);
        assert_false(wh_check_newton_d(&it, 53, refine).solved);
        assert_false(wh_check_newton_mp(&it, 100, refine).solved);
        outcome result = wh_check_newton_mp(&it, 256, refine);
        assert_good(result);
        assert_null(strstr(result.method, "refined"));
        instance_free(&it);

        it = nearly_singular(n, "0", &random);
        for (refine.form = WH_FORM_DENSE; refine.form <= WH_FORM_SPARSE; refine.form++) {
            assert_false(wh_check_newton_d(&it, 53, refine).solved);
            assert_false(wh_check_newton_mp(&it, 256, refine).solved);
        }
        refine.form = WH_FORM_DENSE;
        instance_free(&it);
    }
}

static void refinement_reaches_beyond_the_range_of_double(void **state) {
    (void)state;
    wh_random random = {3};
    wh_linear_options refine = {.mp_method = WH_MP_REFINE};
    instance it = instance_new(
        pair_random((pair_recipe){.n = 20, .row_spread = 5000, .decimal = true}, &random), 3,
        &random);
    for (int i = 0; i < 20; i++) {
        mpq_ptr vectors[] = {it.x, it.s, it.g, it.rhs, it.rhs};
        for (int k = 0; k < 5; k++)
            mpq_div_2exp(vectors[k] + i, vectors[k] + i, 3000);
    }
    outcome result = wh_check_newton_mp(&it, 2000, refine);
    assert_good(result);
    assert_string_equal(result.method, "dense LU, refined");
    wh_linear_d *linear;
    assert_refused(wh_linear_new_d(&linear, it.problem, 53, NULL, &error), "too large for double");
    instance_free(&it);
}

/* judge() checks the bound; here it may be far above the unit roundoff. */
static void the_bound_counts_underflow(void **state) {
    (void)state;
    wh_random random = {4};
    const char *Q[] = {"3e-308", "1e-322", "1e-400", "1"}, *R[] = {"-1e-315", "0", "0", "-1"};
    int solved = 0;
    for (int trial = 0; trial < 100; trial++) {
        instance it = instance_new(pair_from_text(2, 0, Q, R, NULL), 20, &random);
        solved += wh_check_newton_d(&it, 53, (wh_linear_options){0}).solved;
        instance_free(&it);
    }
    assert_true(solved > 90);
}

static void a_zero_right_hand_side_has_no_error(void **state) {
    (void)state;
    wh_random random = {5};
    instance it =
        instance_new(pair_random((pair_recipe){.n = 20, .decimal = true}, &random), 3, &random);
    for (int i = 0; i < 20; i++)
        mpq_set_ui(it.rhs + i, 0, 1);
    outcome results[] = {
        wh_check_newton_d(&it, 53, (wh_linear_options){0}),
        wh_check_newton_mp(&it, 128, (wh_linear_options){.mp_method = WH_MP_REFINE}),
        wh_check_newton_mp(&it, 128, (wh_linear_options){.mp_method = WH_MP_DIRECT})};
    for (int k = 0; k < 3; k++)
        assert_true(results[k].solved && results[k].backward_units == 0);
    instance_free(&it);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bounds_hold_in_every_form_and_method),
        cmocka_unit_test(nearly_singular_systems_are_solved_or_refused),
        cmocka_unit_test(refinement_reaches_beyond_the_range_of_double),
        cmocka_unit_test(the_bound_counts_underflow),
        cmocka_unit_test(a_zero_right_hand_side_has_no_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Exact solves, and the fallbacks that need no good approximation. */
#include "support/known_answers.h"

#include "certify/exact/basis.h"
#include "solve/stages.h"

#include <flint/fmpq_mat.h>

static whlcp_problem *generate(const char *spec) {
    whlcp_problem *problem;
    assert_ok(whlcp_problem_generate(&problem, spec, &error));
    return problem;
}

static void compare_with_flint(wh_basis *basis) {
    wh_system *system = basis->system;
    int size = system->rows, last = basis->factor.variable_at[size - 1];
    fmpq_mat_t inverse;
    fmpq_mat_init(inverse, size, size);
    for (int step = 0; step < size; step++) {
        int j = basis->factor.variable_at[step];
        for (size_t k = system->starts[j]; k < system->starts[j + 1]; k++)
            fmpz_set(fmpq_mat_entry_num(inverse, system->row_indices[k], step), system->values + k);
    }
    require(fmpq_mat_inv(inverse, inverse));
    require(wh_modular_solve(&basis->factor, basis->direction, system->b));
    require(wh_modular_inverse_row(&basis->factor, basis->by_row, last));
    for (int step = 0; step < size; step++) {
        fmpq *value = basis->direction + basis->factor.variable_at[step];
        for (int i = 0; i < size; i++)
            fmpq_submul(value, fmpq_mat_entry(inverse, step, i), system->b + i);
        assert_true(fmpq_is_zero(value));
        assert_true(fmpq_equal(basis->by_row + step, fmpq_mat_entry(inverse, size - 1, step)));
    }
    fmpq_mat_clear(inverse);
}

static void lifting_agrees_with_dense_inversion(void **state) {
    (void)state;
    wh_random random = {1};
    for (uint64_t seed = 0; seed < 60; seed++) {
        known_problem known = known_problem_new(seed, 16);
        whlcp_problem *problem = seed == 0 ? generate("obstacle:side=6") : known.problem;
        double leaning[36];
        for (int i = 0; i < 36; i++)
            leaning[i] = wh_random_unit(&random) - 0.2;
        wh_system system;
        wh_basis basis;
        wh_certify_request request = {0};
        assert_ok(wh_system_init(&system, problem, &request, &error));
        require(wh_basis_init(&basis, &system) && wh_basis_choose(&basis, leaning, 0, true));
        assert_true(wh_basis_is_complementary(&basis));
        compare_with_flint(&basis);
        wh_basis_clear(&basis);
        wh_system_clear(&system);
        if (seed == 0)
            whlcp_problem_free(problem);
        known_problem_clear(&known);
    }
}

static void pivoting_alone_settles_sufficient_problems(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 400; seed++) {
        known_problem known = known_problem_new(seed, 14);
        whlcp_certificate *certificate;
        assert_ok(whlcp_certify(&certificate, known.problem, WHLCP_DOUBLE, NULL, NULL, NULL, NULL,
                                NULL, &error));
        if (known.answer >= KNOWN_WEIGHTED)
            assert_null(certificate);
        else
            assert_true(certificate && agrees_with_plant(&known, certificate));
        whlcp_certificate_free(certificate);
        known_problem_clear(&known);
    }
}

static whlcp_certificate *farkas_vector(const whlcp_problem *problem) {
    whlcp_certificate *certificate;
    assert_ok(
        wh_find_farkas(&certificate, problem, &(wh_certify_request){0}, whlcp_solver_run, &error));
    return certificate;
}

static void a_linear_program_gives_a_farkas_vector(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 120; seed += 4) {
        known_problem known = known_problem_new(seed, 10);
        whlcp_certificate *certificate = farkas_vector(known.problem);
        assert_int_equal(certificate != NULL, known.answer == KNOWN_INFEASIBLE);
        whlcp_certificate_free(certificate);
        known_problem_clear(&known);
    }
}

/* With no structure at all, but with a solution. */
static whlcp_problem *arbitrary_problem(wh_random *random, int n, bool solvable) {
    double parts[2][64], point[2][8] = {{0}}, b[8];
    whlcp_problem *problem;
    assert_ok(whlcp_problem_new(&problem, n, 0, &error));
    for (int i = 0; i < n; i++) {
        point[wh_random_integer(random, 0, 1)][i] = (double)wh_random_integer(random, 0, 2);
        b[i] = solvable ? 0 : (double)wh_random_integer(random, -3, 3);
    }
    for (int part = 0; part < 2; part++) {
        for (int k = 0; k < n * n; k++) {
            parts[part][k] =
                (double)(wh_random_integer(random, -2, 2) * wh_random_integer(random, 0, 1));
            b[k % n] += parts[part][k] * point[part][k / n];
        }
        assert_ok(whlcp_problem_set_dense(problem, part ? WHLCP_R : WHLCP_Q, WHLCP_COLUMN_MAJOR,
                                          WHLCP_DOUBLE, parts[part], &error));
    }
    assert_ok(whlcp_problem_set_dense(problem, WHLCP_B, WHLCP_ROW_MAJOR, WHLCP_DOUBLE, b, &error));
    return problem;
}

static void small_problems_of_any_kind_are_solved_if_they_can_be(void **state) {
    (void)state;
    wh_random random = {5};
    int kinds[WH_CERTIFICATE_KINDS] = {0}, open = 0;
    for (int trial = 0; trial < 1200; trial++) {
        whlcp_problem *problem = arbitrary_problem(&random, 1 + trial / 2 % 8, trial % 2);
        whlcp_certificate *certificate;
        assert_ok(whlcp_certify(&certificate, problem, WHLCP_DOUBLE, NULL, NULL, NULL, NULL, NULL,
                                &error));
        if (trial % 2)
            assert_true(certificate && certificate->kind == WHLCP_CERTIFICATE_EXACT);
        if (certificate)
            kinds[certificate->kind]++;
        open += !certificate;
        whlcp_certificate_free(certificate);
        whlcp_problem_free(problem);
    }
    assert_true(kinds[WHLCP_CERTIFICATE_INFEASIBLE] > 50);
    assert_true(kinds[WHLCP_CERTIFICATE_NOT_SUFFICIENT] > 50);
    assert_in_range(open, 0, 12);
}

static void the_hard_families_are_solved_exactly(void **state) {
    (void)state;
    /* Csizmadia's solution is x = 0; the others' is a unit vector. */
    static const char *const specs[] = {"csizmadia:n=200", "murty:n=200", "fathi:n=200"};
    for (int k = 0; k < 3; k++) {
        whlcp_problem *problem = generate(specs[k]);
        whlcp_certificate *certificate = certificate_of(problem, 0);
        assert_int_equal(certificate->kind, WHLCP_CERTIFICATE_EXACT);
        for (int i = 0; i < 200; i++)
            assert_rational(member_of(certificate, "x") + i, k > 0 && i == 0 ? "1" : "0");
        whlcp_certificate_free(certificate);
        whlcp_problem_free(problem);
    }
}

static void a_weight_that_no_feasible_point_can_meet_is_infeasible(void **state) {
    (void)state;
    whlcp_problem *problem =
        problem_from_text("{'M': [[0, 1], [-1, 0]], 'q': [1, 0], 'w': [1, 1]}");
    whlcp_certificate *certificate = certificate_of(problem, 0);
    assert_int_equal(certificate->kind, WHLCP_CERTIFICATE_INFEASIBLE);
    whlcp_certificate_free(certificate);
    certificate = farkas_vector(problem);
    assert_non_null(certificate);
    whlcp_certificate_free(certificate);
    whlcp_problem_free(problem);
}

static void a_failure_of_row_sufficiency_alone_has_a_witness(void **state) {
    (void)state;
    whlcp_problem *problem = problem_from_text("{'M': [[0, 1], [0, 1]], 'q': [-1, 0]}");
    whlcp_certificate *certificate = certificate_of(problem, 0);
    assert_int_equal(certificate->kind, WHLCP_CERTIFICATE_NOT_SUFFICIENT);
    whlcp_certificate_free(certificate);
    whlcp_problem_free(problem);
}

static int stop_at_once(const whlcp_progress *progress, void *calls) {
    (void)progress;
    return ++*(int *)calls;
}

static void long_pivoting_ends_at_the_limit_or_on_request(void **state) {
    (void)state;
    whlcp_problem *problem = generate("problem2-monotone:n=150,w=0");
    whlcp_certificate *certificate;
    whlcp_error why = {{0}};
    int calls = 0;
    assert_int_equal(wh_certify_by_pivoting(&certificate, problem, NULL,
                                            &(wh_certify_request){.effort = 1e-4}, &why),
                     WHLCP_OK);
    assert_true(!certificate && strstr(why.message, "limit on work"));
    assert_int_equal(whlcp_certify(&certificate, problem, WHLCP_DOUBLE, NULL, NULL, NULL,
                                   stop_at_once, &calls, &why),
                     WHLCP_OK);
    assert_true(!certificate && calls == 1 && strstr(why.message, "interrupted"));
    whlcp_problem_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lifting_agrees_with_dense_inversion),
        cmocka_unit_test(pivoting_alone_settles_sufficient_problems),
        cmocka_unit_test(a_linear_program_gives_a_farkas_vector),
        cmocka_unit_test(small_problems_of_any_kind_are_solved_if_they_can_be),
        cmocka_unit_test(the_hard_families_are_solved_exactly),
        cmocka_unit_test(a_weight_that_no_feasible_point_can_meet_is_infeasible),
        cmocka_unit_test(a_failure_of_row_sufficiency_alone_has_a_witness),
        cmocka_unit_test(long_pivoting_ends_at_the_limit_or_on_request)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The solver on seeded problems, judged in rationals. */
#include "engine/engine.h"
#include "support/solve_cases.h"
#include "support/support.h"

#include <math.h>

enum { COMBINATIONS = CASE_MATRICES * CASE_WEIGHTINGS * CASE_DISGUISES * 2 };

/* Returns the solver, once it has solved the problem by iterating. */
static whlcp_solver *solve(const whlcp_problem *problem, const char *name, const char *value,
                           double tolerance, int number) {
    whlcp_solver *solver = NULL;
    assert_ok(whlcp_solver_new(&solver, problem, &error));
    assert_ok(whlcp_solver_set(solver, name, value, &error));
    assert_ok(whlcp_solver_run(solver, &error));
    double reached = solve_case_error(problem, solver);
    if (whlcp_solver_status(solver) != WHLCP_SOLVED || !(reached <= tolerance))
        fail_msg("case %d: %s, with error %g", number,
                 whlcp_status_name(whlcp_solver_status(solver)), reached);
    return solver;
}

/* Whether double meets the tolerance, but with too few digits for the solver to leave it at that. */
static bool double_gives_few_digits(const whlcp_problem *problem) {
    whlcp_solver *solver = NULL;
    assert_ok(whlcp_solver_new(&solver, problem, &error));
    assert_ok(whlcp_solver_set(solver, "precision", "double", &error));
    assert_ok(whlcp_solver_run(solver, &error));
    bool few =
        whlcp_solver_status(solver) == WHLCP_SOLVED && whlcp_solver_digits_estimated(solver) < 6;
    whlcp_solver_free(solver);
    return few;
}

static void every_kind_is_solved(void **state) {
    (void)state;
    int in_double = 0, refined = 0, by_iterating = 0, count = 5 * COMBINATIONS;
    for (int number = 0; number < count; number++) {
        solve_case recipe = solve_case_number(number, number % 5 ? 12 : 2);
        whlcp_problem *problem = solve_case_problem(&recipe);
        whlcp_solver *solver = solve(problem, "precision", "auto", 1e-9, number);
        by_iterating += !whlcp_solver_certificate(solver);
        in_double += whlcp_solver_precision(solver) == 53;
        refined += whlcp_solver_precision(solver) > 53 && double_gives_few_digits(problem);
        whlcp_solver_free(solver);
        whlcp_problem_free(problem);
    }
    assert_true(in_double > 0.9 * count);
    assert_true(in_double + refined > 0.99 * count);
    assert_true(by_iterating > 0.99 * count);
}

static void the_same_in_mpfr(void **state) {
    (void)state;
    for (int number = 0; number < COMBINATIONS; number++) {
        solve_case recipe = solve_case_number(number, 6);
        whlcp_problem *problem = solve_case_problem(&recipe);
        whlcp_solver *solver = solve(problem, "precision", "300", 1e-9, number);
        assert_int_equal(whlcp_solver_precision(solver), 300);
        whlcp_solver_free(solver);
        solver = solve(problem, "eps", "1e-60", 1e-40, number);
        assert_true(whlcp_solver_gap(solver) <= 1e-60);
        whlcp_solver_free(solver);
        whlcp_problem_free(problem);
    }
}

static void infeasible_problems_are_proved_so(void **state) {
    (void)state;
    for (int number = 0; number < COMBINATIONS; number += 3) {
        solve_case recipe = solve_case_number(number, 10);
        recipe.matrix = CASE_LOW_RANK;
        recipe.infeasible = true;
        recipe.disguise = recipe.disguise == CASE_WIDE_SOLUTION ? CASE_PLAIN : recipe.disguise;
        whlcp_problem *problem = solve_case_problem(&recipe);
        whlcp_solver *solver = NULL;
        int accepted = 0;
        assert_ok(whlcp_solver_new(&solver, problem, &error));
        assert_ok(whlcp_solver_run(solver, &error));
        assert_string_equal(whlcp_status_name(whlcp_solver_status(solver)), "infeasible");
        assert_ok(whlcp_verify(problem, whlcp_solver_certificate(solver), &accepted, NULL, &error));
        assert_true(accepted);
        whlcp_solver_free(solver);
        whlcp_problem_free(problem);
    }
}

/* The engine alone, with no exact arithmetic to fall back on. */
static long factorisations(const char *spec, long *bits) {
    whlcp_problem *problem = NULL;
    wh_engine *engine = NULL;
    whlcp_status status = WHLCP_NOT_RUN;
    assert_ok(whlcp_problem_generate(&problem, spec, &error));
    assert_ok(wh_engine_new(&engine, problem, &error));
    assert_ok(wh_engine_run(engine, &(wh_goal){0}, &status, &error));
    if (status != WHLCP_SOLVED)
        fail_msg("%s: %s", spec, whlcp_status_name(status));
    long count = wh_engine_factorisations(engine);
    *bits = wh_engine_bits(engine);
    wh_engine_free(engine);
    whlcp_problem_free(problem);
    return count;
}

static void families_take_few_factorisations(void **state) {
    (void)state;
    static const char *const specs[] = {
        "problem1:n=2000",  "problem2-monotone:n=300",  "problem3:n=220",
        "obstacle:side=40", "csizmadia:n=200",          "murty:n=200",
        "fathi:n=200",      "handicap:n=20,kappa=1e12", "fathi:n=200,w=0.5"};
    long bits = 0;
    for (size_t k = 0; k < sizeof specs / sizeof *specs; k++) {
        assert_in_range(factorisations(specs[k], &bits), 1, 20);
        assert_int_equal(bits, 53);
    }
}

static void a_huge_handicap_is_survived(void **state) {
    (void)state;
    long bits = 0;
    factorisations("csizmadia:n=30,w=0.5", &bits);
    /* Here x doubles from each entry to the next, and the rows cancel beyond what double holds. */
    factorisations("csizmadia:n=100,w=2", &bits);
    assert_true(bits > 53);
}

/* The tails of a load fall to 10^-190, far below the solution there. */
static void tiny_entries_of_b_do_not_cost_precision(void **state) {
    (void)state;
    enum { SIDE = 20, N = SIDE * SIDE };
    whlcp_problem *problem = NULL;
    double b[N];
    for (int j = 0; j < SIDE; j++)
        for (int i = 0; i < SIDE; i++)
            b[j * SIDE + i] = exp(-pow(i - 4, 2) - pow(j - 4, 2));
    assert_ok(whlcp_problem_generate(&problem, "obstacle:side=20", &error));
    assert_ok(whlcp_problem_set_dense(problem, WHLCP_B, 0, WHLCP_DOUBLE, b, &error));
    whlcp_solver *solver = solve(problem, "precision", "double", 1e-9, 0);
    assert_null(whlcp_solver_certificate(solver));
    whlcp_solver_free(solver);
    whlcp_problem_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_kind_is_solved),
                                       cmocka_unit_test(the_same_in_mpfr),
                                       cmocka_unit_test(infeasible_problems_are_proved_so),
                                       cmocka_unit_test(families_take_few_factorisations),
                                       cmocka_unit_test(tiny_entries_of_b_do_not_cost_precision),
                                       cmocka_unit_test(a_huge_handicap_is_survived)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

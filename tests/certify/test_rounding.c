/* From a point near a solution to an exact one, without pivoting. */
#include "support/known_answers.h"

#include "certify/certify.h"
#include "scalar/vector.h"

/* Most of these have no planted point because they have many solutions. */
static void rounding_alone_settles_nearly_all(void **state) {
    (void)state;
    int rounded = 0;
    for (uint64_t seed = 0; seed < 800; seed += 8) {
        known_problem known = known_problem_new(seed, 14);
        whlcp_solver *solver;
        wh_point point;
        whlcp_certificate *certificate;
        assert_ok(whlcp_solver_new(&solver, known.problem, &error));
        assert_ok(whlcp_solver_set(solver, "max-iter", "500", &error));
        assert_ok(whlcp_solver_run(solver, &error));
        assert_ok(wh_point_init(&point, known.problem, whlcp_solver_precision(solver), &error));
        for (whlcp_variable k = WHLCP_X; k <= WHLCP_Y; k++)
            assert_ok(whlcp_solver_get_mpfr(solver, k, point.values + k * (size_t)known.n, &error));
        assert_ok(wh_certify_point(&certificate, known.problem, &point.view,
                                   &(wh_certify_request){0}, &error));
        rounded += certificate && agrees_with_plant(&known, certificate);
        whlcp_certificate_free(certificate);
        wh_point_clear(&point);
        whlcp_solver_free(solver);
        known_problem_clear(&known);
    }
    assert_in_range(rounded, 85, 100);
}

/* M = A'A for two chains 1000 x_i + x_(i+1), which run in opposite directions, and x = e / 3 is
 * one of many solutions. Whichever end of a chain is left out of the basis, one of the two
 * magnifies an error there by 10^33. */
static void an_ill_conditioned_basis_does_no_harm(void **state) {
    (void)state;
    enum { CHAIN = 12, N = 2 * CHAIN };
    double M[N][N] = {{0}};
    for (int i = 0; i + 1 < N; i++) {
        double a = i < CHAIN ? 1000 : 1, b = 1001 - a;
        if (i == CHAIN - 1)
            continue;
        M[i][i] += 3 * a * a;
        M[i + 1][i + 1] += 3 * b * b;
        M[i][i + 1] = M[i + 1][i] = 3 * a * b;
    }
    double q[N] = {0};
    mpfr_ptr v = wh_vector_new_mp(2L * N, 53);
    require(v);
    for (int i = 0; i < N; i++) {
        for (int j = 0; j < N; j++)
            q[i] -= M[i][j] / 3;
        mpfr_set_d(v + i, 0.333333333, MPFR_RNDN);
    }
    whlcp_problem *problem;
    whlcp_certificate *certificate;
    assert_ok(whlcp_problem_new(&problem, N, 0, &error));
    assert_ok(whlcp_problem_set_dense(problem, WHLCP_Q, WHLCP_ROW_MAJOR, WHLCP_DOUBLE, M, &error));
    assert_ok(whlcp_problem_set_lcp(problem, WHLCP_DOUBLE, q, &error));
    assert_ok(wh_certify_point(&certificate, problem, &(wh_approximation){.x = v, .s = v + N},
                               &(wh_certify_request){0}, &error));
    assert_non_null(certificate);
    whlcp_certificate_free(certificate);
    whlcp_problem_free(problem);
    wh_vector_free_mp(v, 2L * N);
}

static void another_solvers_answer_is_made_exact(void **state) {
    (void)state;
    whlcp_problem *problem = problem_from_text("{'M': [[2, 1], [1, 2]], 'q': [-5, -6]}");
    const char *x[] = {"1.33", "2.33"}, *s[] = {"1e-3", "-1e-9"}, *bad[] = {"1", "one"};
    whlcp_certificate *c;
    for (int wrong = 0; wrong < 2; wrong++) {
        assert_ok(whlcp_certify(&c, problem, WHLCP_TEXT, wrong ? s : x, wrong ? x : s, NULL, NULL,
                                NULL, &error));
        require(c);
        assert_rational(member_of(c, "x"), "4/3");
        whlcp_certificate_free(c);
    }
    assert_refused(whlcp_certify(&c, problem, WHLCP_TEXT, x, bad, NULL, NULL, NULL, &error),
                   "entry 2 of s");
    assert_refused(whlcp_certify(&c, problem, WHLCP_TEXT, x, NULL, NULL, NULL, NULL, &error),
                   "both");
    whlcp_problem_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(rounding_alone_settles_nearly_all),
                                       cmocka_unit_test(an_ill_conditioned_basis_does_no_harm),
                                       cmocka_unit_test(another_solvers_answer_is_made_exact)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

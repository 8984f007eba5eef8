/* What is settled before a run, on problems small enough to work it out. */
#include "support/audited.h"

#include <math.h>
#include <stdio.h>

/* With s = Mx + q and c = x0 s0 = (3, 2, 8). */
static whlcp_problem *problem_with(const char *corner, const char *weights) {
    char text[300];
    snprintf(
        text, sizeof text,
        "{\"Q\": [[1, 0, 0], [%s, 1, 0], [0, 0, 1]], \"R\": [[-1, 0, 0], [0, -1, 0], [0, 0, -1]], "
        "\"b\": [-2, %ld, -2], \"x0\": [1, 2, 2], \"s0\": [3, 1, 4], \"w\": [%s]}",
        corner, strtol(corner, NULL, 10) + 1, weights);
    return audit_problem(text);
}

static void the_constants_of_a_problem(void **state) {
    (void)state;
    static const struct {
        const char *w, *r, *kappa_tilde; /* with kappa = 3/4 */
        wh_weights weights;
        wh_reason balanced, paper;
    } cases[] = {{"1, 2, 0.5", "16", "63/4", WH_WEIGHTS_POSITIVE, WH_NO_REASON, WH_NO_REASON},
                 {"0.5, 2, 1", "16", "63/4", WH_WEIGHTS_POSITIVE, WH_NO_REASON, WH_NO_REASON},
                 {"0, 0, 0", "4", "15/4", WH_WEIGHTS_ZERO, WH_NO_REASON, WH_ZERO_WEIGHT},
                 {"1, 0, 1", "4", NULL, WH_WEIGHTS_MIXED, WH_MIXED_WEIGHTS, WH_ZERO_WEIGHT},
                 {"4, 1, 1", "8", "31/4", WH_WEIGHTS_POSITIVE, WH_START_BELOW_WEIGHTS,
                  WH_START_BELOW_WEIGHTS},
                 {"9, 9, 9", "1", "3/4", WH_WEIGHTS_POSITIVE, WH_START_BELOW_WEIGHTS,
                  WH_START_BELOW_WEIGHTS}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        whlcp_problem *problem = problem_with("-4", cases[k].w);
        whlcp_audit *audit = configured_audit(problem, "theta=0.1");
        assert_ok(whlcp_audit_prepare(audit, &error));
        const wh_premises *premises = &audit->premises;
        assert_rational(premises->least_c, "2");
        assert_rational(premises->largest_c, "8");
        assert_rational(premises->r, cases[k].r);
        assert_int_equal(premises->weights, cases[k].weights);
        assert_int_equal(premises->has_kappa_tilde, cases[k].kappa_tilde != NULL);
        if (cases[k].kappa_tilde)
            assert_rational(premises->kappa_tilde, cases[k].kappa_tilde);
        assert_int_equal(wh_premises_objection(premises, true), cases[k].balanced);
        assert_int_equal(wh_premises_objection(premises, false), cases[k].paper);
        whlcp_audit_free(audit);
        whlcp_problem_free(problem);
    }
}

static void what_is_known_of_kappa(void **state) {
    (void)state;
    static const struct {
        const char *settings, *kappa;
        wh_kappa_state state;
    } cases[] = {{"kappa=auto", "3/4", WH_KAPPA_PROVED},
                 {"kappa=0.75", "3/4", WH_KAPPA_PROVED},
                 {"kappa=2", "2", WH_KAPPA_PROVED},
                 {"kappa=0.5", "1/2", WH_KAPPA_ASSUMED},
                 {"kappa=none theta=0.1", "0", WH_KAPPA_UNKNOWN},
                 {"kappa=learn variant=general", "0", WH_KAPPA_ASSUMED}};
    whlcp_problem *problem = problem_with("-4", "1, 1, 1");
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        whlcp_audit *audit = configured_audit(problem, "%s", cases[k].settings);
        assert_ok(whlcp_audit_prepare(audit, &error));
        wh_premises *premises = &audit->premises;
        assert_rational(premises->kappa, cases[k].kappa);
        assert_int_equal(premises->kappa_state, cases[k].state);
        assert_int_equal(premises->kappa_method != NULL, cases[k].state == WH_KAPPA_PROVED);
        assert_int_equal(premises->general_count == -1, cases[k].state == WH_KAPPA_UNKNOWN);
        for (int round = 0; round < 3 && strstr(cases[k].settings, "learn"); round++) {
            long before = premises->general_count;
            wh_premises_raise_kappa(premises, round < 2 ? 0.1 : 99.1); /* H is 7, 14, 28 */
            assert_rational(premises->kappa, round == 0 ? "7/4" : round == 1 ? "21/4" : "397/4");
            assert_true(premises->general_count > before);
            assert_true(mpq_get_d(premises->kappa_tilde) == 8 * mpq_get_d(premises->kappa) + 1.75);
        }
        whlcp_audit_free(audit);
    }
    whlcp_audit *audit = configured_audit(problem, "kappa=auto");
    mpq_t known;
    mpq_init(known);
    mpq_set_ui(known, 5, 1);
    wh_audit_know_kappa(audit, known);
    assert_ok(whlcp_audit_prepare(audit, &error));
    assert_rational(audit->premises.kappa, "5");
    assert_non_null(audit->premises.kappa_method);
    whlcp_audit_free(audit);
    mpq_clear(known);
    whlcp_problem_free(problem);
}

static void settings_that_the_theory_cannot_serve(void **state) {
    (void)state;
    static const char *const cases[][3] = {{"1, 0, 1", "variant=repaired", "some weights are 0"},
                                           {"0, 0, 0", "variant=tables", "w = 0"},
                                           {"1, 1, 1", "kappa=none", "needs kappa"},
                                           {"1, 1, 1", "keep-going=true", "needs max-iter"},
                                           {"1, 1, 1", "theta=adaptive", "needs --variant general"},
                                           {"1, 1, 1", "kappa=learn", "needs --variant general"}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        whlcp_problem *problem = problem_with("0", cases[k][0]);
        whlcp_audit *audit = configured_audit(problem, "%s", cases[k][1]);
        assert_refused(whlcp_audit_prepare(audit, &error), cases[k][2]);
        whlcp_audit_free(audit);
        whlcp_problem_free(problem);
    }
}

static void a_method_gets_the_start_that_it_needs(void **state) {
    (void)state;
    whlcp_problem *problem =
        audit_problem("{\"Q\": [[1]], \"R\": [[-1]], \"b\": [5], \"x0\": [1], \"s0\": [1]}");
    for (int needs_feasible = 0; needs_feasible < 2; needs_feasible++) {
        whlcp_method *method;
        whlcp_audit *audit = configured_audit(problem, "max-iter=1");
        assert_ok(whlcp_method_open(&method, needs_feasible ? "classical" : "infeasible", &error));
        assert_ok(whlcp_audit_set_method(audit, method, &error));
        assert_int_equal(whlcp_audit_prepare(audit, NULL) != WHLCP_OK, needs_feasible);
        whlcp_audit_free(audit);
        whlcp_method_free(method);
    }
    whlcp_problem_free(problem);
}

/* The estimate is for the progress line. It must be near the length of the run. */
static void the_expected_iterations(void **state) {
    (void)state;
    static const char *const settings[] = {"variant=repaired theta=0.05", "variant=general",
                                           "variant=repaired eps=3", "variant=repaired max-iter=7",
                                           "variant=general theta=0.02"};
    whlcp_problem *problem = problem_with("0", "2, 1.5, 2");
    for (size_t k = 0; k < sizeof settings / sizeof *settings; k++) {
        whlcp_audit *audit = finished_audit(problem, "%s", settings[k]);
        double done = (double)audit->checked.run.record.iteration;
        if (fabs((double)audit->premises.expected_iterations - done) > 1 + 0.03 * done)
            fail_msg("%s: %ld for %g", settings[k], audit->premises.expected_iterations, done);
        whlcp_audit_free(audit);
    }
    whlcp_problem_free(problem);
}

/* K = (1 + 4 kappa) r = 32, and ||c - w||^2 = 54. With a large eps each count is its least. */
static void the_counts(void **state) {
    (void)state;
    whlcp_problem *problem = problem_with("-4", "1, 1, 1");
    whlcp_audit *audit = finished_audit(problem, "max-iter=0");
    double distance = sqrt(54), rate = 4 * sqrt(30) * 32;
    assert_int_equal(audit->premises.repaired_count,
                     ceil(rate * log((8.0 / 7 + distance) / 1e-4)) + 1);
    assert_in_range(audit->premises.corrected_count - 2 * audit->premises.paper_count + 2, 0, 1);
    whlcp_audit_free(audit);
    audit = finished_audit(problem, "max-iter=0 eps=1e9");
    assert_int_equal(audit->premises.paper_count, 1);
    assert_int_equal(audit->premises.general_count, 0);
    assert_int_equal(audit->premises.expected_iterations, 0);
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_constants_of_a_problem),
                                       cmocka_unit_test(what_is_known_of_kappa),
                                       cmocka_unit_test(settings_that_the_theory_cannot_serve),
                                       cmocka_unit_test(the_counts),
                                       cmocka_unit_test(a_method_gets_the_start_that_it_needs),
                                       cmocka_unit_test(the_expected_iterations)};
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    whlcp_thread_cleanup();
    return failed;
}

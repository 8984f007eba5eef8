/* The variant `general`: its figures, its claims on random problems, learning kappa, and rounding. */
#include "support/variations.h"

#include "audit/summary.h"

static const char *const step_claims[] = {"general-1", "general-2", "general-3"};

static void assert_all_held(const whlcp_audit *audit, const char *what) {
    long iterations = whlcp_audit_iterations(audit);
    if (whlcp_audit_status(audit) != WHLCP_SOLVED || whlcp_audit_violated(audit))
        fail_msg("%s: %s, or a violation", what, whlcp_status_name(whlcp_audit_status(audit)));
    for (int k = 0; k < 3; k++)
        if (whlcp_audit_count(audit, step_claims[k], WHLCP_HELD) != iterations)
            fail_msg("%s: %s did not hold throughout", what, step_claims[k]);
    if (whlcp_audit_count(audit, "general-4", WHLCP_HELD) != 1 ||
        (iterations > 0 && wh_summarise(&audit->checked).allowance != WHLCP_HELD))
        fail_msg("%s: the count or the allowance for rounding did not hold", what);
    assert_int_equal(whlcp_audit_covers_rounding(audit),
                     iterations > 0 && audit->premises.kappa_state == WH_KAPPA_PROVED);
}

static void problem_1_takes_a_few_hundred_iterations(void **state) {
    (void)state;
    static const struct {
        const char *spec, *theta;
        long iterations, promised;
    } cases[] = {{"problem1:n=60", "theory", 350, 357},
                 {"problem1:n=1000", "theory", 1554, 1561},
                 {"problem1:n=60", "adaptive", 8, 357},
                 {"problem1:n=1000", "adaptive", 14, 1561}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        whlcp_problem *problem = audit_problem(cases[i].spec);
        whlcp_audit *audit = finished_audit(problem, "variant=general theta=%s", cases[i].theta);
        assert_all_held(audit, cases[i].spec);
        assert_int_equal(whlcp_audit_iterations(audit), cases[i].iterations);
        assert_int_equal(audit->premises.general_count, cases[i].promised);
        assert_int_equal(whlcp_audit_count(audit, "lemma-3.1", WHLCP_HELD), cases[i].iterations);
        assert_int_equal(whlcp_audit_total(audit, WHLCP_UNDECIDED), 0);
        whlcp_audit_free(audit);
        whlcp_problem_free(problem);
    }
}

static whlcp_problem *draw_problem(wh_random *random, uint64_t seed, mpq_ptr kappa) {
    if (seed % 7 == 0) {
        char text[160];
        snprintf(text, sizeof text,
                 "{\"Q\": [[%ld]], \"R\": [[-1]], \"b\": [0], \"x0\": [0.7], \"s0\": [1.1]}",
                 wh_random_integer(random, 0, 5));
        whlcp_problem *problem = audit_problem(text);
        assert_ok(wh_problem_fit_to_start(problem, &error));
        mpq_set_ui(kappa, 0, 1);
        return problem;
    }
    return random_audit_problem(random, (pair_kind)(seed % PAIR_KINDS), seed % 5 == 0, kappa);
}

static void audit_many(uint64_t count, const char *arithmetic) {
    mpq_t kappa;
    mpq_init(kappa);
    for (uint64_t seed = 0; seed < count; seed++) {
        wh_random random = {seed};
        whlcp_problem *problem = draw_problem(&random, seed, kappa);
        if (seed % 5 >= 2)
            draw_any_weights(problem, &random);
        if (seed % 3 == 0 && seed % PAIR_KINDS != PAIR_BADLY_SCALED)
            add_free_variables(&problem, (int)wh_random_integer(&random, 1, 3), &random);
        long q = wh_random_integer(&random, 1, 12), mode = wh_random_integer(&random, 0, 5);
        char settings[160];
        snprintf(settings, sizeof settings, "variant=general q=%ld theta=%s kappa=%s %s", q,
                 mode == 0 ? "theory eps=0.01" : "adaptive eps=1e-6", mode == 1 ? "learn" : "auto",
                 arithmetic);
        whlcp_audit *audit = configured_audit(problem, "%s", settings);
        wh_audit_know_kappa(audit, kappa);
        assert_ok(whlcp_audit_run(audit, &error));
        char what[200];
        snprintf(what, sizeof what, "seed %lu, %s", seed, settings);
        assert_all_held(audit, what);
        /* Learning stops at the latest with the doubling that passes the handicap. */
        assert_true(mpq_get_d(audit->premises.kappa) <= 2 * mpq_get_d(kappa) + (double)(q + 2) / 4);
        whlcp_audit_free(audit);
        whlcp_problem_free(problem);
    }
    mpq_clear(kappa);
}

static void its_claims_hold_on_any_problem(void **state) {
    (void)state;
    audit_many(840, "precision=double");
    audit_many(84, "precision=128");
    audit_many(42, "rigorous=true");
}

/* Eliminating the free variables gives the old problem back, and so the same iterates. */
static void free_variables_change_no_iterate(void **state) {
    (void)state;
    mpq_t kappa;
    mpq_init(kappa);
    for (uint64_t seed = 0; seed < 24; seed++) {
        wh_random random = {seed};
        whlcp_problem *problem = random_audit_problem(&random, (pair_kind)(seed % 3), false, kappa);
        double x[2][6];
        for (int mixed = 0; mixed < 2; mixed++) {
            if (mixed)
                add_free_variables(&problem, 3, &random);
            whlcp_audit *audit =
                finished_audit(problem, "kappa=none theta=0.1 max-iter=20 precision=%s",
                               seed % 2 ? "double" : "100");
            assert_ok(whlcp_audit_iterate(audit, WHLCP_DOUBLE, x[mixed], NULL, &error));
            assert_true(!mixed || audit->checked.run.drift.log2_residual < -40);
            whlcp_audit_free(audit);
        }
        for (int i = 0; i < problem->n; i++)
            assert_true(fabs(x[1][i] / x[0][i] - 1) < 1e-11);
        whlcp_problem_free(problem);
    }
    mpq_clear(kappa);
}

/* gamma = 1, rho = 1/2 and H = 7, so theta may be 2/11. */
static void theta_may_be_anything_up_to_its_limit(void **state) {
    (void)state;
    whlcp_problem *problem = audit_problem(
        "{\"Q\": [[3]], \"R\": [[-1]], \"b\": [2], \"w\": [0.5], \"x0\": [1], \"s0\": [1]}");
    for (int above = 0; above < 2; above++) {
        whlcp_audit *audit =
            finished_audit(problem, "variant=general theta=%s", above ? "0.18182" : "0.18181");
        assert_int_equal(
            whlcp_audit_count(audit, "general-2", above ? WHLCP_NOT_APPLICABLE : WHLCP_HELD),
            whlcp_audit_iterations(audit));
        assert_int_equal(whlcp_audit_count(audit, "general-4", WHLCP_NOT_APPLICABLE), 1);
        assert_int_equal(whlcp_audit_theorem_applied(audit), !above);
        assert_int_equal(whlcp_audit_covers_rounding(audit), !above);
        whlcp_audit_free(audit);
    }
    whlcp_problem_free(problem);
}

#define START "\"R\": [[-1, 0], [0, -1]], \"b\": [0, 0], \"x0\": [1, 1], \"s0\": [1, 1]"

static whlcp_audit *learned(whlcp_problem **problem, const char *text) {
    *problem = audit_problem(text);
    assert_ok(wh_problem_fit_to_start(*problem, &error));
    return finished_audit(*problem, "variant=general theta=adaptive kappa=learn");
}

static void kappa_is_learned_from_the_directions(void **state) {
    (void)state;
    whlcp_problem *problem; /* of handicap 24.75 */
    whlcp_audit *audit =
        learned(&problem, "{\"Q\": [[1, 0], [-20, 1]], \"w\": [0.9, 0.9], " START "}");
    assert_all_held(audit, "a skewed pair");
    double kappa = mpq_get_d(audit->premises.kappa);
    assert_true(audit->restarts > 0 && kappa >= audit->checked.kappa_needed && kappa > 20);
    assert_int_equal(audit->history.count, whlcp_audit_iterations(audit));
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);

    audit = learned(&problem, "{\"Q\": [[-3, 0], [0, -3]], \"w\": [0.9, 0.9], " START "}");
    assert_int_equal(whlcp_audit_status(audit), WHLCP_NOT_SUFFICIENT);
    assert_false(whlcp_audit_violated(audit) || whlcp_audit_theorem_applied(audit));
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

/* Rounding moves a product by about 1e-16, and the allowance is some eps / 1000. */
static void the_bits_that_it_names_would_do(void **state) {
    (void)state;
    static const char *const settings[] = {"eps=1e-14", "eps=1e-14 theta=adaptive", "eps=1e-30",
                                           "eps=1e-60 theta=adaptive",
                                           "eps=1e-14 rigorous=true theta=adaptive"};
    whlcp_problem *problem = audit_problem("problem1:n=4,w=0.5");
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
        whlcp_audit *audit = finished_audit(problem, "variant=general %s", settings[i]);
        wh_summary summary = wh_summarise(&audit->checked);
        assert_int_equal(summary.allowance, WHLCP_VIOLATED);
        assert_false(whlcp_audit_violated(audit));
        assert_true(summary.bits_needed <= 64 - 3.4 * log10(mpq_get_d(audit->settings.eps)));
        whlcp_audit_free(audit);
        audit = finished_audit(problem, "variant=general %s precision=%ld", settings[i],
                               summary.bits_needed);
        assert_all_held(audit, settings[i]);
        whlcp_audit_free(audit);
    }
    whlcp_problem_free(problem);
}

/* After one step with gamma = 1, rho = 1 and H = 7, t is 8/9 and the allowance t / 112. */
static void the_allowance_is_that_of_the_theorem(void **state) {
    (void)state;
    whlcp_problem *problem =
        audit_problem("{\"Q\": [[3]], \"R\": [[-1]], \"b\": [2], \"x0\": [1], \"s0\": [1]}");
    whlcp_audit *audit = configured_audit(problem, "variant=general");
    assert_ok(whlcp_audit_prepare(audit, &error));
    wh_run_attempt(&audit->checked.run);
    const wh_record exact = audit->checked.run.record;
    const double allowance = 8.0 / 9 / 112;
    static const struct {
        double in_product, in_t; /* as shares of the allowance */
        whlcp_verdict verdict;
    } cases[] = {{0.99, 0, WHLCP_HELD},
                 {1.01, 0, WHLCP_VIOLATED},
                 {-1.01, 0, WHLCP_VIOLATED},
                 {0.5, -0.49, WHLCP_HELD},
                 {0.5, -0.51, WHLCP_VIOLATED},
                 /* t may rise by theta^2 / 4, which is 4/9 of the allowance. */
                 {0, 0.44, WHLCP_HELD},
                 {0, 0.45, WHLCP_VIOLATED}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        double x = *exact.next_x.d + cases[i].in_product * allowance / *exact.next_s.d;
        double t = *exact.next_t.d + cases[i].in_t * allowance * 7 / 8;
        wh_record record = exact;
        record.next_x.d = &x;
        record.next_t.d = &t;
        assert_ok(wh_judge_iteration(&audit->checked.judge, &record, &error));
        assert_int_equal(audit->checked.judge.rounding.verdict, cases[i].verdict);
    }
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(problem_1_takes_a_few_hundred_iterations),
                                       cmocka_unit_test(its_claims_hold_on_any_problem),
                                       cmocka_unit_test(free_variables_change_no_iterate),
                                       cmocka_unit_test(theta_may_be_anything_up_to_its_limit),
                                       cmocka_unit_test(kappa_is_learned_from_the_directions),
                                       cmocka_unit_test(the_bits_that_it_names_would_do),
                                       cmocka_unit_test(the_allowance_is_that_of_the_theorem)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* A claim whose hypotheses fail is not applicable, for the right reason, and is no violation. */
#include "support/audited.h"

#define PAIR                                                                                       \
    "\"Q\": [[4, -2], [1, 4]], \"R\": [[-1, 0], [0, -1]], \"b\": [1, 4], \"x0\": [1, 1], \"s0\": " \
    "[1, 1]"

static void assert_excused(const char *text, const char *settings, wh_claim claim,
                           wh_reason reason) {
    whlcp_problem *problem = audit_problem(text);
    whlcp_audit *audit = finished_audit(problem, "max-iter=10 %s", settings);
    const wh_score *score = &audit->checked.tally.claims[claim];
    assert_int_equal(score->counts[WHLCP_NOT_APPLICABLE], wh_is_count_claim(claim) ? 1 : 10);
    assert_int_equal(wh_score_reason(score), reason);
    assert_true(isnan(score->worst_ratio));
    assert_true(whlcp_audit_count(audit, "lemma-3.2", WHLCP_HELD) > 0);
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

static void each_hypothesis_is_tested(void **state) {
    (void)state;
    const char *plain = "{" PAIR ", \"w\": [0.5, 0.6]}";
    assert_excused(plain, "theta=0.3", WH_LEMMA_3_12, WH_THETA_TOO_LARGE);
    assert_excused(plain, "theta=0.4", WH_LEMMA_3_10, WH_THETA_TOO_LARGE);
    assert_excused(plain, "theta=0.3", WH_THETA, WH_THETA_TOO_LARGE);
    assert_excused(plain, "theta=0.3", WH_THEOREM_3_14, WH_NEEDS_THEORY);
    assert_excused(plain, "theta=0.3 variant=repaired", WH_REPAIRED_2, WH_THETA_TOO_LARGE);
    assert_excused(plain, "tau=0.9", WH_TAU, WH_TAU_TOO_LARGE);
    assert_excused(plain, "q=3", WH_COROLLARY_3_8, WH_NEEDS_Q_5);
    assert_excused(plain, "q=3", WH_LEMMA_3_9, WH_NEEDS_Q_5);
    assert_excused(plain, "variant=repaired", WH_LEMMA_3_13, WH_OTHER_PREDICTOR);
    assert_excused(plain, "variant=tables", WH_REPAIRED_1, WH_ONLY_REPAIRED);
    assert_excused(plain, "theta=0.1 kappa=none", WH_LEMMA_3_1, WH_NO_KAPPA);
    assert_excused("{" PAIR ", \"w\": [0.5, 1.5]}", "theta=0.1", WH_LEMMA_3_1,
                   WH_START_BELOW_WEIGHTS);
    assert_excused("{" PAIR "}", "theta=0.01", WH_LEMMA_3_12, WH_ZERO_WEIGHT);
    assert_excused("{" PAIR ", \"w\": [0.5, 0]}", "theta=0.01 variant=repaired", WH_REPAIRED_3,
                   WH_MIXED_WEIGHTS);
    assert_excused("problem1:n=1,w=0.5", "q=5", WH_LEMMA_3_10, WH_NEEDS_N_2);
}

static void a_large_theta_is_no_violation(void **state) {
    (void)state;
    whlcp_problem *problem = audit_problem("problem1:n=20");
    whlcp_audit *audit = finished_audit(problem, "theta=0.3");
    assert_int_equal(whlcp_audit_status(audit), WHLCP_SOLVED);
    assert_false(whlcp_audit_violated(audit));
    assert_true(whlcp_audit_count(audit, "lemma-3.1", WHLCP_HELD) > 0);
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

static void theory_needs_a_finite_k(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"{" PAIR ", \"w\": [0.5, 0]}", "variant=repaired", "no finite K"},
        {"{" PAIR "}", "variant=tables", "--variant repaired"},
        {"{" PAIR ", \"w\": [0.5, 0.5]}", "kappa=none", "needs kappa"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        whlcp_problem *problem = audit_problem(cases[i][0]);
        whlcp_audit *audit = configured_audit(problem, "%s", cases[i][1]);
        assert_refused(whlcp_audit_run(audit, &error), cases[i][2]);
        whlcp_audit_free(audit);
        whlcp_problem_free(problem);
    }
}

static void the_repaired_theorem_covers_zero_weights(void **state) {
    (void)state;
    whlcp_problem *problem = audit_problem("{" PAIR "}");
    whlcp_audit *audit = finished_audit(problem, "variant=repaired");
    assert_int_equal(whlcp_audit_count(audit, "repaired-3", WHLCP_HELD),
                     whlcp_audit_iterations(audit));
    assert_int_equal(whlcp_audit_count(audit, "repaired-4", WHLCP_HELD), 1);
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

/* Its handicap is 24.75. */
static const char skewed[] =
    "{\"Q\": [[1, 0], [-20, 1]], \"R\": [[-1, 0], [0, -1]], \"b\": [0, -20],"
    " \"w\": [0.9, 0.9], \"x0\": [1, 1], \"s0\": [1, 1]}";

static void a_refuted_kappa_withdraws_its_verdicts(void **state) {
    (void)state;
    whlcp_problem *problem = audit_problem(skewed);
    for (int rigorous = 0; rigorous < 2; rigorous++) {
        whlcp_audit *audit = finished_audit(problem, "kappa=0 theta=0.01 max-iter=30 rigorous=%s",
                                            rigorous ? "true" : "false");
        assert_int_equal(audit->checked.refuted_at, 1);
        assert_true(audit->checked.kappa_needed > 20 &&
                    audit->checked.kappa_needed <= 24.75 + 1e-9);
        assert_false(whlcp_audit_violated(audit));
        assert_int_equal(whlcp_audit_count(audit, "lemma-3.1", WHLCP_NOT_APPLICABLE), 30);
        assert_true(whlcp_audit_count(audit, "lemma-3.2", WHLCP_HELD) > 0);
        whlcp_audit_free(audit);
    }
    whlcp_problem_free(problem);
}

static void a_late_refutation_reaches_back(void **state) {
    (void)state;
    whlcp_problem *problem = audit_problem(skewed);
    whlcp_audit *first = finished_audit(problem, "kappa=none theta=0.01 max-iter=1");
    whlcp_audit *audit = finished_audit(problem, "kappa=%.9f theta=0.01 max-iter=30",
                                        first->checked.kappa_needed + 1e-6);
    assert_true(audit->checked.refuted_at > 1);
    assert_int_equal(whlcp_audit_count(audit, "lemma-3.1", WHLCP_HELD), 0);
    assert_int_equal(audit->checked.tally.claims[WH_LEMMA_3_1].reasons[WH_KAPPA_REFUTED], 30);
    assert_true(isnan(audit->history.samples[0].ratios[WH_LEMMA_3_9].value));
    whlcp_audit_free(first);
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_hypothesis_is_tested),
                                       cmocka_unit_test(a_large_theta_is_no_violation),
                                       cmocka_unit_test(theory_needs_a_finite_k),
                                       cmocka_unit_test(the_repaired_theorem_covers_zero_weights),
                                       cmocka_unit_test(a_refuted_kappa_withdraws_its_verdicts),
                                       cmocka_unit_test(a_late_refutation_reaches_back)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

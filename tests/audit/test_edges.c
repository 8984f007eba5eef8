/* Each threshold of the audit, from both sides. */
#include "support/audited.h"

#define PAIR                                                                                       \
    "\"Q\": [[4, -2], [1, 4]], \"R\": [[-1, 0], [0, -1]], \"b\": [1, 4], \"x0\": [1, 1], \"s0\": " \
    "[1, 1]"

/* The verdict on the second step, had one of its measured numbers been exactly `value`. */
static whlcp_verdict verdict_if(const char *text, const char *variant, int number, double value,
                                wh_claim_part part) {
    whlcp_problem *problem = audit_problem(text);
    whlcp_audit *audit = configured_audit(problem, "variant=%s theta=0.001", variant);
    assert_ok(whlcp_audit_prepare(audit, &error));
    assert_ok(wh_checked_run_step(&audit->checked, &error));
    wh_run_attempt(&audit->checked.run);
    wh_judge *judge = &audit->checked.judge;
    wh_exact_step_enclose_dball(judge->quick, &audit->checked.run.record);
    wh_exact_step_measure_dball(judge->quick);
    judge->quick->number[number] = wh_dball_point(value);
    wh_exact_step_decide_dball(judge->quick, false, &judge->findings);
    whlcp_verdict verdict = judge->findings.parts[part].verdict;
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
    return verdict;
}

static void each_limit_is_where_the_claim_puts_it(void **state) {
    (void)state;
    const char *weighted = "{" PAIR ", \"w\": [0.25, 0.5]}" /* K = 4 */, *zero = "{" PAIR "}";
    const double t = 0.999, tau = 1 / sqrt(6);
    const struct {
        const char *problem, *variant;
        int number;
        double limit;
        wh_claim_part part;
        whlcp_verdict beyond;
    } cases[] = {
        {weighted, "tables", WH_DELTA, 2.5, WH_3_4_FEASIBLE, WHLCP_NOT_APPLICABLE},
        {weighted, "tables", WH_DELTA, 2, WH_3_8_QUADRATIC, WHLCP_NOT_APPLICABLE},
        {weighted, "tables", WH_DELTA, 1 / sqrt(12), WH_3_10_FEASIBLE, WHLCP_NOT_APPLICABLE},
        {weighted, "tables", WH_DELTA, tau / 4 * t, WH_3_12_DELTA, WHLCP_NOT_APPLICABLE},
        {weighted, "tables", WH_DELTA_P, tau / 4 * t * t, WH_3_12_DELTA, WHLCP_VIOLATED},
        {weighted, "repaired", WH_DELTA, tau / 4, WH_REPAIRED_DELTA, WHLCP_NOT_APPLICABLE},
        {zero, "repaired", WH_DELTA, tau, WH_REPAIRED_DELTA, WHLCP_NOT_APPLICABLE},
        {zero, "repaired", WH_DELTA_P, tau, WH_REPAIRED_DELTA, WHLCP_VIOLATED},
        {zero, "tables", WH_DELTA, 5, WH_3_4_FEASIBLE, WHLCP_NOT_APPLICABLE},
        {zero, "general", WH_SIGMA, 1.0 / 7, WH_GENERAL_GAP, WHLCP_NOT_APPLICABLE},
        {zero, "general", WH_SIGMA_C, 1.0 / 14, WH_GENERAL_SIGMA_C, WHLCP_VIOLATED},
        {zero, "general", WH_SIGMA_P, 1.0 / 7, WH_GENERAL_SIGMA_P, WHLCP_VIOLATED}};
    for (size_t i = 0; i < 2 * sizeof cases / sizeof *cases; i++) {
        size_t k = i / 2;
        if (verdict_if(cases[k].problem, cases[k].variant, cases[k].number,
                       cases[k].limit * (i % 2 ? 1.0001 : 0.9999),
                       cases[k].part) != (i % 2 ? cases[k].beyond : WHLCP_HELD))
            fail_msg("case %zu, %s its limit", k, i % 2 ? "beyond" : "within");
    }
    /* A step that ends on the boundary is not strictly feasible. */
    assert_int_equal(verdict_if(weighted, "tables", WH_FRACTION, 1, WH_3_4_FEASIBLE),
                     WHLCP_VIOLATED);
    assert_int_equal(verdict_if(zero, "general", WH_P_FRACTION, 1, WH_GENERAL_PREDICTOR),
                     WHLCP_VIOLATED);
}

static whlcp_audit *prepared_with_eps(const whlcp_problem *problem, const char *variant,
                                      mpfr_srcptr eps) {
    wh_text text = {0};
    wh_text_add_mpfr(&text, eps, 200);
    whlcp_audit *audit = configured_audit(problem, "variant=%s eps=%s", variant, text.data);
    wh_text_clear(&text);
    assert_ok(whlcp_audit_prepare(audit, &error));
    return audit;
}

/* general-4 is the ceiling of 5.5 log(9 / (14 eps)), and this eps makes that 20 + 1e-60. */
static void a_count_is_never_understated(void **state) {
    (void)state;
    whlcp_problem *problem = audit_problem(
        "{\"Q\": [[3]], \"R\": [[-1]], \"b\": [2], \"w\": [0.5], \"x0\": [1], \"s0\": [1]}");
    MPFR_DECL_INIT(eps, 700);
    mpfr_set_d(eps, -1e-60, MPFR_RNDN);
    mpfr_sub_ui(eps, eps, 20, MPFR_RNDN);
    mpfr_div_d(eps, eps, 5.5, MPFR_RNDN);
    mpfr_exp(eps, eps, MPFR_RNDN);
    mpfr_mul_ui(eps, eps, 9, MPFR_RNDN);
    mpfr_div_ui(eps, eps, 14, MPFR_RNDN);
    whlcp_audit *audit = prepared_with_eps(problem, "general", eps);
    assert_int_equal(audit->premises.general_count, 21);
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

static void each_count_has_its_own_scale(void **state) {
    (void)state;
    whlcp_problem *problem = audit_problem("problem1:n=2,w=0.99");
    whlcp_audit *audit = finished_audit(problem, "max-iter=0");
    double K = 1 / 0.99, scale = 1.0 / 7 + sqrt(2) / 100;
    assert_int_equal(audit->premises.paper_count, 74);
    assert_int_equal(audit->premises.corrected_count, 147);
    assert_int_equal(audit->premises.repaired_count,
                     ceil(4 * sqrt(20) * K * log(scale / 1e-4)) + 1);
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

/* eps is within 1e-150 of the first gap, which the first precision that is tried cannot resolve. */
static void the_exact_run_exceeds_eps_only_if_that_is_certain(void **state) {
    (void)state;
    whlcp_problem *problem = audit_problem("{" PAIR ", \"w\": [0.25, 0.5]}");
    whlcp_audit *first = finished_audit(problem, "precision=700 max-iter=1");
    wh_enclosure *verifier = NULL;
    assert_ok(wh_enclosure_new(&verifier, problem, &error));
    for (int below = 0; below < 2; below++) {
        MPFR_DECL_INIT(eps, 700);
        mpfr_add_d(eps, first->checked.run.gap.mp, below ? -1e-150 : 1e-150, MPFR_RNDN);
        whlcp_audit *audit = prepared_with_eps(problem, "tables", eps);
        assert_int_equal(wh_exact_run_exceeds(&audit->premises, verifier, 1), below);
        whlcp_audit_free(audit);
    }
    wh_enclosure_free(verifier);
    whlcp_audit_free(first);
    whlcp_problem_free(problem);
}

static void every_weight_is_compared_with_the_start(void **state) {
    (void)state;
    static const char *const weights[] = {"1.01, 0.5", "0.5, 1.01", "2, 2", "50, 50", "1, 1"};
    for (int i = 0; i < 5; i++) {
        char text[200];
        snprintf(text, sizeof text, "{" PAIR ", \"w\": [%s]}", weights[i]);
        whlcp_problem *problem = audit_problem(text);
        whlcp_audit *audit = finished_audit(problem, "variant=repaired max-iter=3");
        assert_int_equal(wh_premises_objection(&audit->premises, true),
                         i < 4 ? WH_START_BELOW_WEIGHTS : WH_NO_REASON);
        assert_true(mpq_sgn(audit->premises.kappa_tilde) >= 0); /* as the step requires */
        whlcp_audit_free(audit);
        whlcp_problem_free(problem);
    }
}

/* The premises work it out in rationals, so that reports can give it exactly. */
static void kappa_tilde_is_that_of_the_proved_formula(void **state) {
    (void)state;
    mpq_t kappa;
    mpq_init(kappa);
    wh_real_ball *v = wh_vector_new_ball(4, 256);
    require(v);
    for (uint64_t seed = 0; seed < 40; seed++) {
        wh_random random = {seed};
        whlcp_problem *problem = random_audit_problem(&random, PAIR_HANDICAP, seed % 2, kappa);
        whlcp_audit *audit = configured_audit(problem, "variant=repaired");
        wh_audit_know_kappa(audit, kappa);
        assert_ok(whlcp_audit_prepare(audit, &error));
        wh_from_mpq_ball(&v[0], kappa);
        wh_from_mpq_ball(&v[1], audit->premises.r);
        wh_from_mpq_ball(&v[2], audit->premises.kappa_tilde);
        wh_kappa_tilde_ball(&v[3], v[0], v[1]);
        assert_true(arb_overlaps(&v[2].value, &v[3].value) &&
                    arb_rel_accuracy_bits(&v[3].value) > 200);
        whlcp_audit_free(audit);
        whlcp_problem_free(problem);
    }
    wh_vector_free_ball(v, 4);
    mpq_clear(kappa);
}

static void no_step_is_taken_outside_its_contract(void **state) {
    (void)state;
    static const char *const settings[] = {"theta=0.99999999999999999999", "theta=1e-400",
                                           "kappa=1e400", "kappa=1e400 variant=general"};
    whlcp_problem *problem = audit_problem("{" PAIR ", \"w\": [0.25, 0.5]}");
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
        whlcp_audit *audit = finished_audit(problem, "%s", settings[i]);
        assert_int_equal(whlcp_audit_status(audit), WHLCP_PRECISION_EXHAUSTED);
        assert_int_equal(audit->checked.run.record.iteration, 0);
        whlcp_audit_free(audit);
    }
    whlcp_audit *audit =
        finished_audit(problem, "variant=printed theta=0.5 keep-going=true max-iter=2000");
    assert_string_equal(audit->checked.run.detail, "t underflows at 53 bits; raise --precision");
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

static void comparisons_in_mpfr_are_right_at_equality(void **state) {
    (void)state;
    MPFR_DECL_INIT(zero, 64);
    mpfr_set_zero(zero, 1);
    assert_true(wh_at_most_mp(*zero, *zero));
    assert_false(wh_less_mp(*zero, *zero) || wh_is_positive_mp(*zero));
}

static void a_large_problem_is_not_given_up(void **state) {
    (void)state;
    whlcp_problem *problem = audit_problem("problem1:n=6000");
    whlcp_audit *audit = finished_audit(problem, "variant=general theta=adaptive");
    assert_int_equal(whlcp_audit_status(audit), WHLCP_SOLVED);
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_limit_is_where_the_claim_puts_it),
        cmocka_unit_test(a_count_is_never_understated),
        cmocka_unit_test(each_count_has_its_own_scale),
        cmocka_unit_test(the_exact_run_exceeds_eps_only_if_that_is_certain),
        cmocka_unit_test(every_weight_is_compared_with_the_start),
        cmocka_unit_test(kappa_tilde_is_that_of_the_proved_formula),
        cmocka_unit_test(no_step_is_taken_outside_its_contract),
        cmocka_unit_test(comparisons_in_mpfr_are_right_at_equality),
        cmocka_unit_test(a_large_problem_is_not_given_up)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

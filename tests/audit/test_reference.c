/* Runs whose results come from a separate implementation in 130-digit decimal arithmetic. */
#include "support/audited.h"

#include "io/json_reader.h"

#define DATA "tests/audit/data/"

static const char *text_of(const wh_json_value *object, const char *key) {
    const wh_json_value *member = wh_json_member(object, key);
    require(member && member->text);
    return member->text;
}

static void assert_digits(wh_view found, int i, const char *expected, double digits) {
    MPFR_DECL_INIT(value, 512);
    MPFR_DECL_INIT(reference, 512);
    wh_view_get(value, found, i);
    mpfr_set_str(reference, expected, 10, MPFR_RNDN);
    mpfr_reldiff(value, reference, value, MPFR_RNDN);
    if (!(fabs(mpfr_get_d(value, MPFR_RNDN)) <= pow(10, -digits)))
        fail_msg("%s is off by %g", expected, mpfr_get_d(value, MPFR_RNDN));
}

static void check_run(const wh_json_value *expected, const char *precision, double digits) {
    char path[200];
    snprintf(path, sizeof path, DATA "%s", text_of(expected, "problem"));
    whlcp_problem *problem = NULL;
    assert_ok(whlcp_problem_read(&problem, path, &error));
    whlcp_audit *audit =
        finished_audit(problem, "variant=%s q=%s theta=%s kappa=%s eps=%s max-iter=%s precision=%s",
                       text_of(expected, "variant"), text_of(expected, "q"),
                       text_of(expected, "theta"), text_of(expected, "kappa"),
                       text_of(expected, "eps"), text_of(expected, "max_iter"), precision);
    const wh_run *run = &audit->checked.run;
    assert_string_equal(whlcp_status_name(run->status), text_of(expected, "status"));
    assert_int_equal(run->iterations, strtol(text_of(expected, "iterations"), NULL, 10));
    assert_digits(run->gap, 0, text_of(expected, "gap"),
                  digits - 1); /* xs - w cancels four digits */
    const wh_json_value *x = wh_json_member(expected, "x"), *s = wh_json_member(expected, "s");
    require(x && s && x->count == (size_t)run->n);
    for (int i = 0; i < run->n; i++) {
        assert_digits(run->x, i, x->items[i].text, digits);
        assert_digits(run->s, i, s->items[i].text, digits);
    }
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

static void all_ten_runs_match(void **state) {
    (void)state;
    wh_json_value runs;
    assert_ok(wh_json_read_file(&runs, DATA "expected.json", &error));
    assert_int_equal(runs.count, 10);
    for (size_t i = 0; i < runs.count; i++) {
        check_run(&runs.items[i], "double", 11);
        check_run(&runs.items[i], "256", 65);
    }
    wh_json_value_clear(&runs);
}

static const char *const arithmetics[] = {"precision=double", "precision=256", "rigorous=true",
                                          "rigorous=true precision=100"};
enum { ARITHMETICS = sizeof arithmetics / sizeof *arithmetics };

static double side(const whlcp_audit *audit, wh_claim_part part, int which) {
    return mpfr_get_d(&audit->checked.tally.sides[2 * (size_t)part + (size_t)which], MPFR_RNDN);
}

static void assert_never_violated(const whlcp_audit *audit, wh_claim first, wh_claim last) {
    for (wh_claim claim = first; claim <= last; claim++) {
        assert_int_equal(audit->checked.tally.claims[claim].counts[WHLCP_VIOLATED], 0);
        assert_true(audit->checked.tally.claims[claim].counts[WHLCP_HELD] > 0);
    }
}

static void tables_breaks_lemma_3_12_and_the_count(void **state) {
    for (int i = 0; i < ARITHMETICS; i++) {
        whlcp_audit *audit = finished_audit(*state, "variant=tables %s", arithmetics[i]);
        assert_int_equal(audit->premises.kappa_state, WH_KAPPA_PROVED);
        assert_int_equal(whlcp_audit_first_violation(audit, "lemma-3.12"), 1);
        assert_true(fabs(side(audit, WH_3_12_DELTA, 0) - 0.44055) < 5e-6);
        assert_true(fabs(side(audit, WH_3_12_DELTA, 1) - 0.35943) < 5e-6);
        assert_int_equal(whlcp_audit_iterations(audit), 102);
        assert_int_equal(audit->premises.paper_count, 74);
        assert_int_equal(audit->premises.corrected_count, 147);
        assert_int_equal(whlcp_audit_first_violation(audit, "theorem-3.14"), 75);
        assert_int_equal(audit->checked.tally.parts[WH_3_11_NEXT_TARGET].first_violation, 1);
        assert_int_equal(audit->checked.tally.parts[WH_3_11_PAPER_TARGET].first_violation, 0);
        assert_never_violated(audit, WH_LEMMA_3_1, WH_LEMMA_3_10);
        assert_never_violated(audit, WH_THETA, WH_TAU);
        whlcp_audit_free(audit);
    }
}

static void printed_breaks_lemma_3_13_and_never_arrives(void **state) {
    for (int i = 0; i < ARITHMETICS; i++) {
        whlcp_audit *audit =
            finished_audit(*state, "variant=printed keep-going=true max-iter=%d %s",
                           i < 3 ? 5000 : 400, arithmetics[i]);
        assert_int_equal(whlcp_audit_first_violation(audit, "lemma-3.13"), 3);
        assert_int_equal(whlcp_audit_status(audit), WHLCP_MAX_ITERATIONS);
        assert_true(fabs(whlcp_audit_gap(audit) - 0.89) < 0.005);
        assert_int_equal(whlcp_audit_first_violation(audit, "theorem-3.14"), 75);
        assert_never_violated(audit, WH_LEMMA_3_1, WH_LEMMA_3_12);
        whlcp_audit_free(audit);
    }
}

static void repaired_keeps_its_theorem(void **state) {
    for (int i = 0; i < ARITHMETICS; i++) {
        whlcp_audit *audit = finished_audit(*state, "variant=repaired %s", arithmetics[i]);
        assert_int_equal(whlcp_audit_iterations(audit), 75);
        assert_false(whlcp_audit_violated(audit));
        assert_never_violated(audit, WH_THETA, WH_REPAIRED_4);
        assert_int_equal(whlcp_audit_count(audit, "repaired-2", WHLCP_HELD), 75);
        for (int claim = WH_LEMMA_3_9; claim <= WH_LEMMA_3_13; claim++)
            assert_int_equal(
                whlcp_audit_count(audit, whlcp_claim_name(claim), WHLCP_NOT_APPLICABLE), 75);
        assert_int_equal(whlcp_audit_count(audit, "theorem-3.14", WHLCP_NOT_APPLICABLE), 1);
        whlcp_audit_free(audit);
    }
}

static int read_counterexample(void **state) {
    whlcp_problem *problem = NULL;
    assert_ok(whlcp_problem_read(&problem, DATA "tridiagonal-2.json", &error));
    *state = problem;
    return 0;
}

static int free_counterexample(void **state) {
    whlcp_problem_free(*state);
    return 0;
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_ten_runs_match),
        cmocka_unit_test(tables_breaks_lemma_3_12_and_the_count),
        cmocka_unit_test(printed_breaks_lemma_3_13_and_never_arrives),
        cmocka_unit_test(repaired_keeps_its_theorem)};
    return cmocka_run_group_tests(tests, read_counterexample, free_counterexample);
}

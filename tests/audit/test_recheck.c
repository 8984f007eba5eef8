/* What the working precision cannot decide is judged again, from the same iterate. */
#include "support/audited.h"

static double undecided_share(const whlcp_audit *audit) {
    double undecided = (double)whlcp_audit_total(audit, WHLCP_UNDECIDED);
    return undecided / (undecided + (double)whlcp_audit_total(audit, WHLCP_HELD) +
                        (double)whlcp_audit_total(audit, WHLCP_VIOLATED));
}

static void problem_1_is_decided_in_double(void **state) {
    (void)state;
    whlcp_problem *problem = audit_problem("problem1:n=60");
    whlcp_audit *audit = finished_audit(problem, "variant=repaired");
    assert_int_equal(whlcp_audit_iterations(audit), 81063);
    assert_int_equal(audit->premises.repaired_count, 86937);
    assert_false(whlcp_audit_violated(audit));
    assert_true(undecided_share(audit) < 0.001);
    assert_true(audit->checked.judge.rechecked_with_more_bits < 81);
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

static void assert_same_verdicts(const whlcp_audit *audit, const whlcp_audit *proved) {
    for (int part = 0; part < WH_PART_TOTAL; part++) {
        const wh_score *ours = &audit->checked.tally.parts[part],
                       *theirs = &proved->checked.tally.parts[part];
        assert_memory_equal(ours->counts, theirs->counts, sizeof ours->counts);
        assert_false(fabs(ours->worst_ratio - theirs->worst_ratio) >
                     0.01 * fabs(theirs->worst_ratio));
    }
}

static void it_gives_the_rigorous_verdicts_and_changes_no_iterate(void **state) {
    (void)state;
    static const char *const variants[] = {"printed theta=0.01", "tables theta=0.05",
                                           "repaired theta=0.05", "general"};
    whlcp_problem *problem = audit_problem("problem1:n=3,w=0.7");
    for (int i = 0; i < 8; i++) {
        static const char *const modes[] = {"no-recheck=false", "no-recheck=true", "rigorous=true"};
        whlcp_audit *audits[3];
        double x[3][3];
        for (int mode = 0; mode < 3; mode++) {
            audits[mode] =
                finished_audit(problem, "variant=%s eps=1e-11 max-iter=600 precision=%s %s",
                               variants[i / 2], i % 2 ? "64" : "double", modes[mode]);
            assert_ok(whlcp_audit_iterate(audits[mode], WHLCP_DOUBLE, x[mode], NULL, &error));
            assert_memory_equal(x[mode], x[0], sizeof x[0]);
        }
        assert_same_verdicts(audits[0], audits[2]);
        assert_true(undecided_share(audits[0]) < 0.001 && undecided_share(audits[1]) > 0.02);
        for (int mode = 0; mode < 3; mode++)
            whlcp_audit_free(audits[mode]);
    }
    whlcp_problem_free(problem);
}

/* The rows differ by 1e-13, so that a solve in double has no digit to spare. */
static void more_bits_decide_an_ill_conditioned_pair(void **state) {
    (void)state;
    whlcp_problem *problem = audit_problem(
        "{\"Q\": [[0.4, -0.2], [0.40000000000001, -0.19999999999996]], \"R\": [[-0.1, 0], [-0.1, "
        "-1e-14]], \"b\": [0, 0], \"w\": [0.3, 0.7], \"x0\": [1, 1], \"s0\": [1, 1]}");
    assert_ok(wh_problem_fit_to_start(problem, &error));
    whlcp_audit *audit = finished_audit(problem, "variant=general max-iter=40");
    whlcp_audit *proved = finished_audit(problem, "variant=general max-iter=40 rigorous=true");
    assert_true(audit->checked.judge.rechecked_with_more_bits > 30);
    assert_same_verdicts(audit, proved);
    whlcp_audit_free(audit);
    whlcp_audit_free(proved);
    whlcp_problem_free(problem);
}

/* For n = 1 and q = 1, delta is |1 - v|: one half of Lemma 3.2 is an equation. */
static void a_tie_stays_undecided_and_cheap(void **state) {
    (void)state;
    whlcp_problem *problem = audit_problem("problem1:n=1,w=0.3");
    whlcp_audit *audit = finished_audit(problem, "variant=general q=1 theta=0.001 max-iter=1000");
    assert_int_equal(whlcp_audit_count(audit, "lemma-3.2", WHLCP_UNDECIDED), 999);
    assert_false(whlcp_audit_violated(audit));
    assert_in_range(audit->checked.judge.rechecked_with_more_bits, 1, 20);
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

/* Late in these runs the corrector's bounds are near the rounding of the working precision. */
static void closest_is_never_taken_from_noise(void **state) {
    (void)state;
    whlcp_problem *problem = audit_problem("problem1:n=4,w=0.5");
    static const char *const settings[] = {"precision=1024 eps=1e-100",
                                           "precision=256 eps=1e-25 no-recheck=true"};
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
        whlcp_audit *audit = finished_audit(problem, "variant=repaired %s", settings[i]);
        assert_true(fabs(whlcp_audit_worst_ratio(audit, "lemma-3.7") - 0.1113) < 5e-4);
        whlcp_audit_free(audit);
    }
    whlcp_problem_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_gives_the_rigorous_verdicts_and_changes_no_iterate),
        cmocka_unit_test(more_bits_decide_an_ill_conditioned_pair),
        cmocka_unit_test(a_tie_stays_undecided_and_cheap),
        cmocka_unit_test(closest_is_never_taken_from_noise),
        cmocka_unit_test(problem_1_is_decided_in_double)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

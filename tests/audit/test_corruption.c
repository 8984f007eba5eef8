/* Every check must be able to fail: each holds on a true step, and fires on a corrupted one. */
#include "support/audited.h"

typedef enum {
    NO_FAULT,
    LONG_CORRECTOR,
    REVERSED_CORRECTOR,
    SHORT_XC,
    NEGATIVE_XC,
    LONG_PREDICTOR,
    SHORT_XP,
    NEGATIVE_SP,
    LARGE_GAP,
    LARGE_THETA,
    LARGE_TAU,
    SMALL_DELTA /* Lemma 3.2 is true of any point, so only a wrong measure can break it */
} fault;

#define WH_GENERIC "audit/corrupt.inc"
#include "scalar/each_enclosing.h"

/* The counts are about whole runs, and have a test of their own. */
static const fault faults[WH_PART_TOTAL] = {[WH_3_1_MAX] = LONG_CORRECTOR,
                                            [WH_3_1_NORM] = LONG_CORRECTOR,
                                            [WH_3_1_SIGMA_PLUS] = LONG_CORRECTOR,
                                            [WH_3_1_SIGMA_MINUS] = REVERSED_CORRECTOR,
                                            [WH_3_2_LOWER] = SMALL_DELTA,
                                            [WH_3_2_UPPER] = SMALL_DELTA,
                                            [WH_3_3_MAX] = LONG_CORRECTOR,
                                            [WH_3_3_NORM] = LONG_CORRECTOR,
                                            [WH_3_4_FEASIBLE] = NEGATIVE_XC,
                                            [WH_3_5_MIN] = SHORT_XC,
                                            [WH_3_5_DEFECT] = SHORT_XC,
                                            [WH_3_6_FEASIBLE] = NEGATIVE_XC,
                                            [WH_3_6_MIN] = SHORT_XC,
                                            [WH_3_6_DEFECT] = SHORT_XC,
                                            [WH_3_7_DELTA] = SHORT_XC,
                                            [WH_3_8_DELTA] = SHORT_XC,
                                            [WH_3_8_QUADRATIC] = SHORT_XC,
                                            [WH_3_9_NORM] = LONG_PREDICTOR,
                                            [WH_3_9_DOT] = LONG_PREDICTOR,
                                            [WH_3_9_SQUARES] = LONG_PREDICTOR,
                                            [WH_3_10_FEASIBLE] = NEGATIVE_SP,
                                            [WH_3_11_NEXT_TARGET] = SHORT_XP,
                                            [WH_3_11_PAPER_TARGET] = SHORT_XP,
                                            [WH_3_11_DEFECT] = SHORT_XP,
                                            [WH_3_12_DELTA] = SHORT_XP,
                                            [WH_3_13_GAP] = LARGE_GAP,
                                            [WH_THETA_FOR_3_10] = LARGE_THETA,
                                            [WH_THETA_FOR_3_12] = LARGE_THETA,
                                            [WH_TAU_FOR_3_4] = LARGE_TAU,
                                            [WH_TAU_FOR_3_10] = LARGE_TAU,
                                            [WH_TAU_FOR_3_12] = LARGE_TAU,
                                            [WH_REPAIRED_CORRECTOR] = NEGATIVE_XC,
                                            [WH_REPAIRED_PREDICTOR] = NEGATIVE_SP,
                                            [WH_REPAIRED_DELTA] = SHORT_XP,
                                            [WH_REPAIRED_GAP] = LARGE_GAP,
                                            [WH_GENERAL_CORRECTOR] = NEGATIVE_XC,
                                            [WH_GENERAL_PREDICTOR] = NEGATIVE_SP,
                                            [WH_GENERAL_SIGMA_C] = SHORT_XC,
                                            [WH_GENERAL_SIGMA_P] = SHORT_XP,
                                            [WH_GENERAL_GAP] = LARGE_GAP};

/* After one step, its first product lies below the target and its second above. */
static const char problem_text[] =
    "{\"Q\": [[1, 0], [-4, 1]], \"R\": [[-1, 0], [0, -1]], \"b\": [0, -4],"
    " \"w\": [0.5, 0.9], \"x0\": [1, 1], \"s0\": [1, 1]}";

static whlcp_audit *at_second_step(const whlcp_problem *problem, const char *variant,
                                   const char *arithmetic) {
    whlcp_audit *audit = configured_audit(problem, "variant=%s %s", variant, arithmetic);
    mpq_t kappa;
    mpq_init(kappa);
    mpq_set_ui(kappa, 3, 4);
    wh_audit_know_kappa(audit, kappa);
    mpq_clear(kappa);
    assert_ok(whlcp_audit_prepare(audit, &error));
    assert_ok(wh_checked_run_step(&audit->checked, &error));
    wh_run_attempt(&audit->checked.run);
    return audit;
}

static whlcp_verdict verdict_with(whlcp_audit *audit, fault kind, wh_claim_part part) {
    wh_judge *judge = &audit->checked.judge;
    if (judge->quick)
        wh_judge_with_dball(judge->quick, &audit->checked.run.record, kind, &judge->findings);
    else
        wh_judge_with_ball(judge->levels[0], &audit->checked.run.record, kind, &judge->findings);
    return judge->findings.parts[part].verdict;
}

static void each_part_fires(void **state) {
    static const char *const arithmetics[] = {"precision=double", "precision=256", "rigorous=true"};
    for (int i = 0; i < 3 * WH_PART_TOTAL; i++) {
        wh_claim_part part = (wh_claim_part)(i / 3);
        wh_claim claim = wh_part(part)->claim;
        if (wh_is_count_claim(claim))
            continue;
        whlcp_audit *audit = at_second_step(*state,
                                            claim >= WH_GENERAL_1    ? "general"
                                            : claim >= WH_REPAIRED_1 ? "repaired"
                                                                     : "printed",
                                            arithmetics[i % 3]);
        if (verdict_with(audit, NO_FAULT, part) != WHLCP_HELD ||
            verdict_with(audit, faults[part], part) != WHLCP_VIOLATED)
            fail_msg("%s %s, %s", whlcp_claim_name((int)claim), wh_part(part)->name,
                     arithmetics[i % 3]);
        wh_tally_add_iteration(&audit->checked.tally, &audit->checked.judge.findings, 2);
        assert_int_equal(audit->checked.tally.claims[claim].first_violation, 2);
        whlcp_audit_free(audit);
    }
}

/* The judge reads the run's own solution: a wrong one that claims a small error is convicted. */
static void a_wrong_solve_fires(void **state) {
    whlcp_audit *audit = at_second_step(*state, "repaired", "no-recheck=true");
    wh_record record = audit->checked.run.record;
    double u[2], dx[2], ds[2];
    for (int i = 0; i < 2; i++) {
        u[i] = record.corrector.u.d[i] + 0.25;
        dx[i] = record.corrector.dx.d[i] + 0.25 * record.corrector.x.d[i];
        ds[i] = record.corrector.ds.d[i] - 0.25 * record.corrector.s.d[i];
    }
    record.corrector.u.d = u;
    record.corrector.dx.d = dx;
    record.corrector.ds.d = ds;
    const wh_finding *finding = &audit->checked.judge.findings.parts[WH_3_1_MAX];
    assert_ok(wh_judge_iteration(&audit->checked.judge, &record, &error));
    assert_int_equal(finding->verdict, WHLCP_VIOLATED);

    double honest_error = 0.25; /* one that owns up to its error proves nothing */
    record.corrector.backward_error.d = &honest_error;
    assert_ok(wh_judge_iteration(&audit->checked.judge, &record, &error));
    assert_int_equal(finding->verdict, WHLCP_UNDECIDED);
    whlcp_audit_free(audit);
}

/* A run whose steps are a quarter of the length that the theorem counts on. */
static void each_count_fires(void **state) {
    static const char *const variants[] = {"tables", "repaired"}, *const claims[] = {"theorem-3.14",
                                                                                     "repaired-4"};
    for (int i = 0; i < 4; i++) {
        bool slowed = i >= 2;
        whlcp_audit *audit =
            configured_audit(*state, "variant=%s kappa=3/4 eps=0.4", variants[i % 2]);
        assert_ok(whlcp_audit_prepare(audit, &error));
        if (slowed) {
            wh_run_clear(&audit->checked.run);
            audit->settings.theta_from_theory = false;
            mpq_set_ui(audit->settings.theta, 1, 572);
            assert_ok(wh_run_init(&audit->checked.run, &audit->premises, 0, &error));
            audit->settings.theta_from_theory = true;
        }
        assert_ok(whlcp_audit_run(audit, &error));
        assert_int_equal(
            whlcp_audit_count(audit, claims[i % 2], slowed ? WHLCP_VIOLATED : WHLCP_HELD), 1);
        whlcp_audit_free(audit);
    }
}

static int make_problem(void **state) {
    *state = audit_problem(problem_text);
    return 0;
}

static int free_problem(void **state) {
    whlcp_problem_free(*state);
    return 0;
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_part_fires),
                                       cmocka_unit_test(a_wrong_solve_fires),
                                       cmocka_unit_test(each_count_fires)};
    return cmocka_run_group_tests(tests, make_problem, free_problem);
}

/* The allowance for rounding rests on an estimate of each solve's error. Here every number that it
 * yields must contain the same number from verified solves at a far higher precision. */
#include "support/variations.h"

static void to_ball(arb_ptr ball, const wh_judge *judge, int index) {
    if (!judge->quick) {
        arb_set(ball, &judge->levels[0]->number[index].value);
        return;
    }
    arb_set_d(ball, judge->quick->number[index].middle);
    mag_set_d(arb_radref(ball), judge->quick->number[index].radius);
}

/* The ways in which a judge measures a step without a proof. */
enum { PLAINLY, IN_DEVIATIONS, WITH_MORE_BITS, WAYS };

static void measure(wh_judge *judge, wh_exact_step_ball *finer, int way, const wh_record *record) {
    if (way == PLAINLY) {
        assert_ok(wh_judge_iteration(judge, record, &error));
    } else if (way == IN_DEVIATIONS) {
        assert_true(judge->quick ? wh_exact_step_measure_deviations_dball(judge->quick, record)
                                 : wh_exact_step_measure_deviations_ball(judge->levels[0], record));
    } else {
        wh_exact_step_enclose_ball(finer, record);
        wh_exact_step_measure_ball(finer);
    }
}

static long check_step(wh_judge *judge, wh_exact_step_ball *finer, wh_exact_step_ball *exact,
                       const wh_record *record) {
    arb_t allowed;
    arb_init(allowed);
    long enclosures = 0;
    wh_exact_step_enclose_ball(exact, record);
    wh_exact_step_measure_ball(exact);
    for (int way = 0; way < WAYS; way++) {
        measure(judge, finer, way, record);
        for (int index = WH_DELTA; index <= WH_PAPER_DEFECT_P; index++) {
            if (way == WITH_MORE_BITS)
                arb_set(allowed, &finer->number[index].value);
            else
                to_ball(allowed, judge, index);
            require(wh_is_finite_ball(exact->number[index]));
            if (arb_is_finite(allowed) && !arb_overlaps(allowed, &exact->number[index].value))
                fail_msg("way %d: number %d of iteration %ld is outside its allowance", way, index,
                         record->iteration);
            enclosures += arb_is_finite(allowed);
        }
    }
    arb_clear(allowed);
    return enclosures;
}

/* Returns how many finite enclosures it checked. */
static long check_run(const whlcp_problem *problem, const char *settings) {
    whlcp_audit *audit =
        configured_audit(problem, "kappa=none max-iter=40 eps=1e-12 no-recheck=true %s", settings);
    assert_ok(whlcp_audit_prepare(audit, &error));
    wh_checked_run *checked = &audit->checked;
    wh_enclosure *verifier = NULL;
    assert_ok(wh_enclosure_new(&verifier, problem, &error));
    wh_exact_step_ball *exact = wh_exact_step_new_ball(&audit->premises, 600, verifier),
                       *finer = wh_exact_step_new_ball(&audit->premises, 192, NULL);
    require(exact && finer);
    assert_ok(wh_exact_step_add_solver_ball(finer, &error));
    long enclosures = 0;
    while (wh_checked_run_is_running(checked)) {
        wh_run_attempt(&checked->run);
        if (checked->run.record.outcome != WH_STEP_COMPLETE)
            break;
        enclosures += check_step(&checked->judge, finer, exact, &checked->run.record);
        assert_ok(wh_run_conclude(&checked->run, 0, &error));
    }
    wh_exact_step_free_ball(exact);
    wh_exact_step_free_ball(finer);
    wh_enclosure_free(verifier);
    whlcp_audit_free(audit);
    return enclosures;
}

static void covers_random_problems(void **state) {
    (void)state;
    static const char *const settings[] = {"theta=0.3",
                                           "theta=0.6 variant=repaired q=1",
                                           "theta=0.001 variant=printed q=8",
                                           "theta=0.5 variant=repaired precision=53",
                                           "theta=0.2 precision=128",
                                           "theta=adaptive variant=general kappa=2 q=3",
                                           "theta=1e-9 variant=general q=2"};
    mpq_t kappa;
    mpq_init(kappa);
    long enclosures = 0;
    for (uint64_t seed = 0; seed < 112; seed++) {
        wh_random random = {seed};
        pair_kind kind = (pair_kind)(seed % PAIR_KINDS);
        whlcp_problem *problem = random_audit_problem(&random, kind, seed % 3 == 0, kappa);
        if (seed % 5 < 2 && kind != PAIR_BADLY_SCALED)
            add_free_variables(&problem, (int)wh_random_integer(&random, 1, 3), &random);
        enclosures += check_run(problem, settings[seed % 7]);
        whlcp_problem_free(problem);
    }
    assert_true(enclosures > 200000);
    mpq_clear(kappa);
}

/* The two rows differ by 10^-k, and no entry is a double. */
static void covers_nearly_dependent_rows(void **state) {
    (void)state;
    for (int k = 4; k <= 12; k += 2) {
        char text[400];
        snprintf(text, sizeof text,
                 "{\"Q\": [[0.4, -0.2], [0.4%0*d1, -0.1%.*s6]], \"R\": [[-0.1, 0], [-0.1, "
                 "-1e-%d]], \"b\": [0, 0],"
                 " \"w\": [0.3, 0.7], \"x0\": [1, 1], \"s0\": [1, 1]}",
                 k - 2, 0, k - 2, "999999999999", k);
        whlcp_problem *problem = audit_problem(text);
        assert_ok(wh_problem_fit_to_start(problem, &error));
        assert_true(check_run(problem, "theta=0.2") > 100);
        whlcp_problem_free(problem);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(covers_random_problems),
                                       cmocka_unit_test(covers_nearly_dependent_rows)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The statements follow the runs: each is fed made-up outcomes, and must change with them. */
#include "support/support.h"

#include "reproduce/curves.h"
#include "reproduce/reproduction.h"

static const wh_scope FULL = {false, WH_LARGEST_SIZE, WH_MOST_SEEDS};

/* Every run takes the paper's count. */
static wh_study study_like_the_paper(wh_scope scope) {
    wh_study study;
    assert_ok(wh_study_init(&study, scope, &error));
    for (int c = 0; c < wh_study_cells(&study); c++)
        for (int k = 0; k < study.cells[c].seeds; k++)
            study.cells[c].outcomes[k] =
                (wh_outcome){WHLCP_SOLVED, lround(study.cells[c].paper.iterations), 1};
    return study;
}

typedef void judge(wh_statement *, const wh_study *, wh_experiment_id);

static void assert_judged(judge *decide, const wh_study *study, wh_experiment_id id,
                          wh_agreement agreement, const char *words) {
    wh_statement statement = {0};
    decide(&statement, study, id);
    if (statement.agreement != agreement || !strstr(statement.text.data, words))
        fail_msg("%s: %s", wh_agreement_name(statement.agreement), statement.text.data);
    wh_text_clear(&statement.text);
}

static void one_seed_off_by_one_spoils_table_7(void **state) {
    (void)state;
    wh_study study = study_like_the_paper(FULL);
    assert_judged(wh_judge_experiment, &study, WH_TABLE_7, WH_MATCHES, "105 of 105 cells");
    study.cells[study.first[WH_TABLE_7]].outcomes[4].iterations++;
    assert_judged(wh_judge_experiment, &study, WH_TABLE_7, WH_DIFFERS, "104 of 105 cells");
    study.cells[study.first[WH_TABLE_7] + 1].outcomes[0].status = WHLCP_SINGULAR;
    assert_judged(wh_judge_experiment, &study, WH_TABLE_7, WH_DIFFERS, "103 of 105 cells");
    assert_judged(wh_judge_experiment, &study, WH_TABLE_7, WH_DIFFERS, "1 failed otherwise");
    wh_study_clear(&study);
}

static void a_median_may_be_three_away_but_not_four(void **state) {
    (void)state;
    wh_study study = study_like_the_paper(FULL);
    for (int k = 0; k < 6; k++)
        study.cells[0].outcomes[k].iterations -= 3;
    assert_judged(wh_judge_experiment, &study, WH_TABLE_4, WH_MATCHES,
                  "ours is 45 and the paper's 48");
    for (int k = 0; k < 6; k++)
        study.cells[0].outcomes[k].iterations--;
    assert_judged(wh_judge_experiment, &study, WH_TABLE_4, WH_DIFFERS, "104 of 105 cells");
    wh_study_clear(&study);
}

static void failed_runs_are_not_dropped(void **state) {
    (void)state;
    wh_cell cell = {.experiment = wh_experiment_get(WH_TABLE_4), .seeds = 3, .paper = {12, 0}};
    cell.outcomes[0] = (wh_outcome){WHLCP_SOLVED, 14, 1};
    cell.outcomes[1] = (wh_outcome){WHLCP_LEFT_INTERIOR, 1, 9};
    cell.outcomes[2] = (wh_outcome){WHLCP_SOLVED, 10, 3};
    wh_cell_summary summary = wh_cell_summarise(&cell);
    assert_true(summary.ours == 14 && summary.least == 10 && summary.most == 14);
    assert_true(summary.seconds == 2 && summary.solved == 2 && summary.left_interior == 1);
    cell.seeds = 2;
    assert_true(isnan(wh_cell_summarise(&cell).ours) && !wh_cell_summarise(&cell).matches);
    cell.seeds = 3;
    cell.experiment = wh_experiment_get(WH_TABLE_6_PROBLEM_1);
    assert_true(isnan(wh_cell_summarise(&cell).ours) && !wh_cell_summarise(&cell).matches);
    cell.outcomes[1] = (wh_outcome){WHLCP_SOLVED, 21, 1};
    assert_true(wh_cell_summarise(&cell).ours == 15 && wh_cell_summarise(&cell).matches);
}

static void what_is_left_out_is_never_a_match(void **state) {
    (void)state;
    wh_study study = study_like_the_paper((wh_scope){true, WH_LARGEST_SIZE, WH_MOST_SEEDS});
    assert_judged(wh_judge_experiment, &study, WH_TABLE_4, WH_MATCHES, "All 1155 runs");
    assert_judged(wh_judge_experiment, &study, WH_TABLE_7, WH_MATCHES_SO_FAR, "other 80 cells");
    wh_study_clear(&study);
    study = study_like_the_paper((wh_scope){false, 10, WH_MOST_SEEDS});
    assert_judged(wh_judge_experiment, &study, WH_TABLE_4, WH_NOT_TESTED, "left out");
    assert_judged(wh_judge_powers, &study, WH_TABLE_6_PROBLEM_1, WH_NOT_TESTED, "Too few");
    wh_study_clear(&study);
}

static void the_fifth_power_wins_only_if_it_beats_both(void **state) {
    (void)state;
    const wh_experiment_id id = WH_TABLE_6_PROBLEM_1;
    wh_study study = study_like_the_paper(FULL);
    assert_judged(wh_judge_powers, &study, id, WH_MATCHES, "Yes.");
    for (int c = study.first[id]; c < study.first[id + 1]; c += 3)
        memcpy(study.cells[c + 1].outcomes, study.cells[c + 2].outcomes,
               sizeof study.cells[c].outcomes);
    assert_judged(wh_judge_powers, &study, id, WH_DIFFERS, "No.");
    for (int wins = 1; wins <= 5; wins++) {
        study.cells[study.first[id] + 1].outcomes[wins].iterations++;
        assert_judged(wh_judge_powers, &study, id, wins < 5 ? WH_DIFFERS : WH_MATCHES, "θ = 0.2");
    }
    wh_study_clear(&study);
}

static void a_checkpoint_of_format_1_is_read(void **state) {
    (void)state;
    wh_study study;
    assert_ok(wh_study_init(&study, FULL, &error));
    assert_ok(wh_study_load(&study, "tests/reproduce/checkpoint-1.json", &error));
    assert_int_equal(study.resumed, 2);
    const wh_outcome *outcome = &study.cells[study.first[WH_TABLE_7 + 1] - 1].outcomes[0];
    assert_true(outcome->status == WHLCP_SOLVED && outcome->iterations == 11);
    assert_true(fabs(outcome->seconds - 2.5) < 1e-9);
    wh_study_clear(&study);
}

static void the_curves_agree_with_the_step_functions(void **state) {
    (void)state;
    const double h = 1e-4;
    for (int q = 1; q <= 5; q++)
        for (int k = 6; k <= 30; k++) {
            double v = k / 10.0, p = wh_paper_p(v, q);
            double above = wh_paper_p(v + h, q), below = wh_paper_p(v - h, q);
            double slope = (above - below) / (2 * h), bend = (above - 2 * p + below) / (h * h);
            assert_true(fabs(slope - wh_paper_slope(v, q)) < 1e-5);
            assert_true(fabs(fabs(bend) / pow(1 + slope * slope, 1.5) - wh_paper_curvature(v, q)) <
                        1e-5);
            if (q > 2)
                assert_true(fabs(wh_paper_xi(v, q) * pow(q * p / 2, 2) - wh_paper_f(v, q)) < 1e-12);
        }
    assert_true(fabs(wh_paper_xi(1, 5) - wh_paper_xi(1.0001, 5)) < 1e-4);
}

static void only_the_swapped_entries_of_table_2_are_wrong(void **state) {
    (void)state;
    for (int k = 0; k < WH_FORMULA_COUNT; k++) {
        wh_formula formula = wh_formula_check(k);
        assert_int_equal(formula.agrees, formula.q > 2 || strcmp(formula.quantity, "φ") != 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_seed_off_by_one_spoils_table_7),
        cmocka_unit_test(a_median_may_be_three_away_but_not_four),
        cmocka_unit_test(failed_runs_are_not_dropped),
        cmocka_unit_test(what_is_left_out_is_never_a_match),
        cmocka_unit_test(the_fifth_power_wins_only_if_it_beats_both),
        cmocka_unit_test(a_checkpoint_of_format_1_is_read),
        cmocka_unit_test(the_curves_agree_with_the_step_functions),
        cmocka_unit_test(only_the_swapped_entries_of_table_2_are_wrong)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

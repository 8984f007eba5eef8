#include "reproduce/reproduction.h"

#include "whlcp.h"

enum { HANDICAP_SIZE = 50 };

const char *wh_agreement_name(wh_agreement agreement) {
    static const char *const names[] = {"matches", "differs", "matches_so_far", "not_tested"};
    return names[agreement];
}

const char *wh_agreement_words(wh_agreement agreement) {
    static const char *const words[] = {"matches", "DIFFERS", "matches so far", "not tested"};
    return words[agreement];
}

void wh_describe_scope(wh_text *text, const wh_study *study) {
    const wh_scope *scope = &study->scope;
    wh_run_counts counts = wh_study_count(study);
    if (counts.wanted == counts.full)
        return;
    wh_text_printf(text,
                   "This leaves out %ld of the full run's %ld runs:", counts.full - counts.wanted,
                   counts.full);
    const char *separator = " ";
    if (scope->quick) {
        wh_text_printf(text, " for Problems 2 and 3, every n above %d and every seed after %d",
                       WH_QUICK_SIZE, WH_QUICK_SEEDS);
        separator = "; ";
    }
    if (scope->max_size < WH_LARGEST_SIZE) {
        wh_text_printf(text, "%severy n above %ld", separator, scope->max_size);
        separator = "; ";
    }
    if (scope->max_seeds < WH_MOST_SEEDS)
        wh_text_printf(text, "%severy seed after %ld", separator, scope->max_seeds);
    wh_text_add(text, ".");
}

static whlcp_code run_trajectory(wh_trajectory *trajectory, const char *family, int n,
                                 whlcp_error *error) {
    WH_TRY(
        whlcp_problem_generate(&trajectory->problem, wh_study_spec(family, n, "1", 1).text, error));
    WH_TRY(whlcp_audit_new(&trajectory->audit, trajectory->problem, error));
    WH_TRY(wh_study_settings(&trajectory->audit->settings, "0.1", 5, error));
    WH_TRY(whlcp_audit_prepare(trajectory->audit, error));
    trajectory->first_gap = wh_view_double(trajectory->audit->checked.run.gap, 0);
    return whlcp_audit_run(trajectory->audit, error);
}

static whlcp_code run_trajectories(wh_reproduction *reproduction, whlcp_error *error) {
    static const struct {
        const char *family;
        int sizes[WH_TRAJECTORY_SIZES];
    } plan[WH_TRAJECTORY_FAMILIES] = {{"problem1", {60, 200, 1200}},
                                      {"problem2-monotone", {50, 100, 300}},
                                      {"problem2", {50, 100, 300}}};
    for (int f = 0; f < WH_TRAJECTORY_FAMILIES; f++)
        for (int k = 0; k < WH_TRAJECTORY_SIZES; k++)
            if (plan[f].sizes[k] <= reproduction->study.scope.max_size)
                WH_TRY(run_trajectory(&reproduction->trajectories[f][k], plan[f].family,
                                      plan[f].sizes[k], error));
    return WHLCP_OK;
}

static whlcp_code judge_handicap(wh_statement *statement, const char *spec,
                                 const whlcp_problem *problem, whlcp_handicap *handicap,
                                 whlcp_error *error) {
    WH_TRY(whlcp_handicap_run(handicap, error));
    whlcp_handicap_status status = whlcp_handicap_get_status(handicap);
    int accepted = 0;
    if (status == WHLCP_HANDICAP_NOT_SUFFICIENT)
        WH_TRY(whlcp_verify(problem, whlcp_handicap_certificate(handicap), &accepted, NULL, error));
    if (accepted || status == WHLCP_HANDICAP_SUFFICIENT)
        statement->agreement = accepted ? WH_DIFFERS : WH_MATCHES_SO_FAR;
    wh_text_printf(&statement->text, "The pair of %s %s.", spec,
                   accepted ? "is P*(κ) for no κ, by a witness checked in exact arithmetic"
                   : status == WHLCP_HANDICAP_SUFFICIENT ? "has a finite handicap"
                                                         : "could not be decided");
    return WHLCP_OK;
}

static whlcp_code judge_problem_2(wh_reproduction *reproduction, whlcp_error *error) {
    wh_statement *statement =
        wh_statement_add(reproduction, "problem-2-pair", "Is Problem 2 as printed a P*(κ) pair?");
    wh_spec spec = wh_study_spec("problem2", HANDICAP_SIZE, "1", 1);
    whlcp_problem *problem = NULL;
    whlcp_handicap *handicap = NULL;
    whlcp_code code = whlcp_problem_generate(&problem, spec.text, error);
    if (code == WHLCP_OK)
        code = whlcp_handicap_new(&handicap, problem, error);
    if (code == WHLCP_OK)
        code = judge_handicap(statement, spec.text, problem, handicap, error);
    whlcp_handicap_free(handicap);
    whlcp_problem_free(problem);
    return code;
}

static void judge_tables(wh_reproduction *reproduction) {
    static const struct {
        wh_experiment_id id;
        const char *name, *title;
    } contests[] = {
        {WH_TABLE_6_PROBLEM_1, "powers-problem1", "Does q = 5 beat q = 1 and 3 on Problem 1?"},
        {WH_TABLE_6_PRINTED, "powers-printed",
         "Does q = 5 beat q = 1 and 3 on Problem 2 as printed?"},
        {WH_TABLE_6_MONOTONE, "powers-monotone",
         "Does q = 5 beat q = 1 and 3 on Problem 2 with R = −I?"}};
    for (wh_experiment_id id = 0; id < WH_EXPERIMENT_COUNT; id++) {
        const wh_experiment *experiment = wh_experiment_get(id);
        wh_judge_experiment(wh_statement_add(reproduction, experiment->name, experiment->title),
                            &reproduction->study, id);
    }
    for (size_t k = 0; k < sizeof contests / sizeof *contests; k++)
        wh_judge_powers(wh_statement_add(reproduction, contests[k].name, contests[k].title),
                        &reproduction->study, contests[k].id);
}

whlcp_code wh_reproduction_conclude(wh_reproduction *reproduction, whlcp_error *error) {
    WH_TRY(run_trajectories(reproduction, error));
    judge_tables(reproduction);
    WH_TRY(judge_problem_2(reproduction, error));
    wh_judge_formulas(reproduction);
    wh_judge_trajectories(reproduction);
    for (int k = 0; k < reproduction->statement_count; k++)
        if (reproduction->statements[k].text.failed)
            return wh_fail_memory(error);
    return WHLCP_OK;
}

void wh_reproduction_clear(wh_reproduction *reproduction) {
    wh_study_clear(&reproduction->study);
    for (int f = 0; f < WH_TRAJECTORY_FAMILIES; f++)
        for (int k = 0; k < WH_TRAJECTORY_SIZES; k++) {
            whlcp_audit_free(reproduction->trajectories[f][k].audit);
            whlcp_problem_free(reproduction->trajectories[f][k].problem);
        }
    for (int k = 0; k < reproduction->statement_count; k++)
        wh_text_clear(&reproduction->statements[k].text);
    *reproduction = (wh_reproduction){0};
}

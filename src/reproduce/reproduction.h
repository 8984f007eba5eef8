/* All that `whlcp reproduce` shows: a finished study, the runs behind Figures 5 to 8, and what
 * follows from them. */
#ifndef WH_REPRODUCE_REPRODUCTION_H
#define WH_REPRODUCE_REPRODUCTION_H

#include "reproduce/study.h"

/* The sizes behind the paper's Figures 5 to 8 are not in its text; three are taken from its tables. */
enum { WH_TRAJECTORY_SIZES = 3 };
typedef enum {
    WH_TRAJECTORY_PROBLEM_1,
    WH_TRAJECTORY_MONOTONE,
    WH_TRAJECTORY_PRINTED,
    WH_TRAJECTORY_FAMILIES
} wh_trajectory_family;

/* An audit from (e, e) with theta = 0.1 and seed 1. `audit` is NULL if the scope leaves it out. */
typedef struct {
    whlcp_problem *problem;
    whlcp_audit *audit;
    double first_gap;
} wh_trajectory;

typedef enum {
    WH_MATCHES,
    WH_DIFFERS,
    WH_MATCHES_SO_FAR, /* in what was run, which is not all */
    WH_NOT_TESTED
} wh_agreement;

typedef struct {
    char name[32];
    const char *title;
    wh_agreement agreement;
    wh_text text;
} wh_statement;

enum { WH_MOST_STATEMENTS = 24 };

/* Starts as {0}, with a study put in. */
typedef struct {
    wh_study study;
    wh_trajectory trajectories[WH_TRAJECTORY_FAMILIES][WH_TRAJECTORY_SIZES];
    wh_statement statements[WH_MOST_STATEMENTS];
    int statement_count;
} wh_reproduction;

/* Once the study is done: runs the trajectories, and draws the conclusions. */
whlcp_code wh_reproduction_conclude(wh_reproduction *reproduction, whlcp_error *error);
/* The study too. */
void wh_reproduction_clear(wh_reproduction *reproduction);

/* For JSON, and for people. */
const char *wh_agreement_name(wh_agreement agreement);
const char *wh_agreement_words(wh_agreement agreement);

/* Says in a sentence or two what the scope leaves out; adds nothing for the full run. */
void wh_describe_scope(wh_text *text, const wh_study *study);

/* For the files that make statements. */

static inline wh_statement *wh_statement_add(wh_reproduction *reproduction, const char *name,
                                             const char *title) {
    wh_statement *statement = &reproduction->statements[reproduction->statement_count++];
    *statement = (wh_statement){.title = title, .agreement = WH_NOT_TESTED};
    snprintf(statement->name, sizeof statement->name, "%s", name);
    return statement;
}

/* judge_tables.c. These two fill in the agreement and the text. */
void wh_judge_experiment(wh_statement *statement, const wh_study *study, wh_experiment_id id);
void wh_judge_powers(wh_statement *statement, const wh_study *study, wh_experiment_id id);

/* judge_figures.c */
void wh_judge_formulas(wh_reproduction *reproduction);
void wh_judge_trajectories(wh_reproduction *reproduction);

#endif

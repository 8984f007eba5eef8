/* The experiments of the paper's Section 4. Each is a grid of starts, sizes, thetas and powers q. */
#ifndef WH_REPRODUCE_EXPERIMENTS_H
#define WH_REPRODUCE_EXPERIMENTS_H

#include <stdbool.h>

typedef struct {
    double iterations, seconds;
} wh_published;

extern const wh_published wh_published_4[], wh_published_5[], wh_published_6_problem1[],
    wh_published_6_problem2[], wh_published_7[];

typedef enum {
    WH_TABLE_4,
    WH_TABLE_5_PRINTED,
    WH_TABLE_5_MONOTONE,
    WH_TABLE_6_PROBLEM_1,
    WH_TABLE_6_PRINTED,
    WH_TABLE_6_MONOTONE,
    WH_TABLE_7,
    WH_TABLE_7_SIGNED,
    WH_EXPERIMENT_COUNT
} wh_experiment_id;

enum { WH_MOST_SEEDS = 11, WH_LARGEST_SIZE = 2000 };

/* What stands beside the paper's count. */
typedef enum {
    WH_BY_MEDIAN,    /* the paper gives one random problem */
    WH_BY_MEAN,      /* it gives the mean of ten */
    WH_BY_EVERY_SEED /* its count does not depend on the random data */
} wh_statistic;

/* Lists end with 0 or NULL. */
typedef struct {
    const char *name, *title, *family;
    bool dense;
    wh_statistic statistic;
    const char *const *starts, *const *thetas;
    const int *sizes, *powers;
    struct {
        int up_to, count;
    } seeds[4]; /* by size */
    const wh_published *published;
} wh_experiment;

const wh_experiment *wh_experiment_get(wh_experiment_id id);

/* The number of seeds of the full run. */
int wh_experiment_seeds(const wh_experiment *experiment, int n);

/* By how many iterations a cell may differ from the paper's, and still match. */
int wh_experiment_tolerance(const wh_experiment *experiment);

#endif

#include "reproduce/experiments.h"

#include <stddef.h>

static const char *const three_starts[] = {"0.5", "1", "2", NULL};
static const char *const unit_start[] = {"1", NULL};
static const char *const market_start[] = {"0.1", NULL};
static const char *const five_thetas[] = {"0.2", "0.3", "0.4", "0.5", "0.6", NULL};
static const char *const two_thetas[] = {"0.2", "0.6", NULL};
static const int fifth_power[] = {5, 0};
static const int three_powers[] = {1, 3, 5, 0};

static const int sizes_4[] = {60, 100, 200, 300, 500, 800, 1200, 0};
static const int sizes_5[] = {50, 80, 100, 300, 600, 1000, 1500, 0};
static const int sizes_6_problem1[] = {80, 120, 160, 200, 240, 280, 320, 360, 400, 440, 0};
static const int sizes_6_problem2[] = {60, 110, 160, 210, 260, 310, 360, 410, 460, 510, 0};
static const int sizes_7[] = {50,   100,  200,  300,  400,  500,  600,  700,  800,  900,  1000,
                              1100, 1200, 1300, 1400, 1500, 1600, 1700, 1800, 1900, 2000, 0};
static const int first_sizes_7[] = {50, 100, 200, 300, 400, 500, 0};

#define TABLE_5_GRID                                                                               \
    true, WH_BY_MEDIAN, three_starts, five_thetas, sizes_5, fifth_power,                           \
        {{100, 11}, {600, 5}, {1500, 3}}, wh_published_5
#define TABLE_6_GRID                                                                               \
    true, WH_BY_MEAN, unit_start, two_thetas, sizes_6_problem2, three_powers, {{510, 10}},         \
        wh_published_6_problem2
#define TABLE_7_GRID(sizes)                                                                        \
    true, WH_BY_EVERY_SEED, market_start, five_thetas, sizes, fifth_power,                         \
        {{300, 5}, {1000, 3}, {2000, 1}}, wh_published_7

/* clang-format off */
static const wh_experiment experiments[WH_EXPERIMENT_COUNT] = {
    {"table-4", "Table 4, Problem 1", "problem1", false, WH_BY_MEDIAN,
     three_starts, five_thetas, sizes_4, fifth_power, {{1200, 11}}, wh_published_4},
    {"table-5-printed", "Table 5, Problem 2 as printed", "problem2", TABLE_5_GRID},
    {"table-5-monotone", "Table 5, Problem 2 with R = −I", "problem2-monotone", TABLE_5_GRID},
    {"table-6-problem1", "Table 6, Problem 1", "problem1", false, WH_BY_MEAN,
     unit_start, two_thetas, sizes_6_problem1, three_powers, {{440, 10}}, wh_published_6_problem1},
    {"table-6-printed", "Table 6, Problem 2 as printed", "problem2", TABLE_6_GRID},
    {"table-6-monotone", "Table 6, Problem 2 with R = −I", "problem2-monotone", TABLE_6_GRID},
    {"table-7", "Table 7, Problem 3", "problem3", TABLE_7_GRID(sizes_7)},
    {"table-7-signed", "Table 7 up to n = 500, with A of both signs", "problem3-signed",
     TABLE_7_GRID(first_sizes_7)}};
/* clang-format on */

const wh_experiment *wh_experiment_get(wh_experiment_id id) {
    return &experiments[id];
}

int wh_experiment_seeds(const wh_experiment *experiment, int n) {
    int k = 0;
    while (experiment->seeds[k].up_to < n)
        k++;
    return experiment->seeds[k].count;
}

int wh_experiment_tolerance(const wh_experiment *experiment) {
    return experiment->statistic == WH_BY_EVERY_SEED ? 0 : 3;
}

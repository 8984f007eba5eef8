#include "reproduce/study.h"

#include <math.h>
#include <stdlib.h>

static int wanted_seeds(const wh_scope *scope, const wh_experiment *experiment, int n) {
    bool reduced = scope->quick && experiment->dense;
    if (n > scope->max_size || (reduced && n > WH_QUICK_SIZE))
        return 0;
    int seeds = wh_experiment_seeds(experiment, n);
    if (reduced && seeds > WH_QUICK_SEEDS)
        seeds = WH_QUICK_SEEDS;
    return seeds < scope->max_seeds ? seeds : (int)scope->max_seeds;
}

/* Returns the number of cells, and fills them in unless `cells` is NULL. */
static int lay_out(wh_cell *cells, const wh_experiment *experiment, const wh_scope *scope) {
    int count = 0;
    for (const char *const *s0 = experiment->starts; *s0; s0++)
        for (const int *n = experiment->sizes; *n; n++)
            for (const char *const *theta = experiment->thetas; *theta; theta++)
                for (const int *q = experiment->powers; *q; q++, count++)
                    if (cells)
                        cells[count] = (wh_cell){.experiment = experiment,
                                                 .s0 = *s0,
                                                 .theta = *theta,
                                                 .n = *n,
                                                 .q = *q,
                                                 .paper = experiment->published[count],
                                                 .seeds = wanted_seeds(scope, experiment, *n)};
    return count;
}

whlcp_code wh_study_init(wh_study *study, wh_scope scope, whlcp_error *error) {
    *study = (wh_study){.scope = scope};
    for (wh_experiment_id id = 0; id < WH_EXPERIMENT_COUNT; id++)
        study->first[id + 1] = study->first[id] + lay_out(NULL, wh_experiment_get(id), &scope);
    study->cells = calloc((size_t)wh_study_cells(study), sizeof *study->cells);
    if (!study->cells)
        return wh_fail_memory(error);
    for (wh_experiment_id id = 0; id < WH_EXPERIMENT_COUNT; id++)
        lay_out(study->cells + study->first[id], wh_experiment_get(id), &scope);
    for (int c = 0; c < wh_study_cells(study); c++)
        for (int k = 0; k < WH_MOST_SEEDS; k++)
            study->cells[c].outcomes[k].status = WHLCP_NOT_RUN;
    return WHLCP_OK;
}

void wh_study_clear(wh_study *study) {
    free(study->cells);
    *study = (wh_study){0};
}

wh_run_counts wh_study_count(const wh_study *study) {
    wh_run_counts counts = {0};
    for (int c = 0; c < wh_study_cells(study); c++) {
        const wh_cell *cell = &study->cells[c];
        counts.full += wh_experiment_seeds(cell->experiment, cell->n);
        counts.wanted += cell->seeds;
        for (int k = 0; k < cell->seeds; k++)
            counts.done += cell->outcomes[k].status != WHLCP_NOT_RUN;
    }
    return counts;
}

static int increasing(const void *a, const void *b) {
    double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

wh_cell_summary wh_cell_summarise(const wh_cell *cell) {
    wh_cell_summary summary = {.ours = NAN, .least = NAN, .most = NAN, .seconds = NAN};
    double counts[WH_MOST_SEEDS], total = 0, seconds = 0;
    for (int k = 0; k < cell->seeds; k++) {
        const wh_outcome *outcome = &cell->outcomes[k];
        bool solved = outcome->status == WHLCP_SOLVED;
        counts[k] = solved ? (double)outcome->iterations : INFINITY;
        total += counts[k];
        seconds += solved ? outcome->seconds : 0;
        summary.solved += solved;
        summary.left_interior += outcome->status == WHLCP_LEFT_INTERIOR;
    }
    if (summary.solved == 0)
        return summary;
    qsort(counts, (size_t)cell->seeds, sizeof *counts, increasing);
    summary.least = counts[0];
    summary.most = counts[summary.solved - 1];
    summary.seconds = seconds / summary.solved;
    wh_statistic statistic = cell->experiment->statistic;
    double ours = statistic == WH_BY_MEAN
                      ? total / cell->seeds
                      : (counts[(cell->seeds - 1) / 2] + counts[cell->seeds / 2]) / 2;
    summary.ours = isfinite(ours) ? ours : NAN;
    /* Means have one decimal, which a double does not hold exactly. */
    double distance = round(1e6 * fabs(ours - cell->paper.iterations)) / 1e6;
    summary.matches = distance <= wh_experiment_tolerance(cell->experiment) &&
                      (statistic != WH_BY_EVERY_SEED || counts[0] == counts[cell->seeds - 1]);
    return summary;
}

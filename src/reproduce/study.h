/* A study holds every run behind Tables 4 to 7, whether or not it is wanted or done. So a quick
 * run and a full one can share a checkpoint, and neither loses what the other has done. */
#ifndef WH_REPRODUCE_STUDY_H
#define WH_REPRODUCE_STUDY_H

#include "audit/audit.h"
#include "reproduce/experiments.h"

/* What a quick run keeps of the dense problems. */
enum { WH_QUICK_SIZE = 400, WH_QUICK_SEEDS = 3 };

typedef struct {
    bool quick;
    long max_size, max_seeds;
} wh_scope;

typedef struct {
    whlcp_status status; /* WHLCP_NOT_RUN until it is done */
    long iterations;
    double seconds; /* of one processor, without making the problem */
} wh_outcome;

typedef struct {
    const wh_experiment *experiment;
    const char *s0, *theta;
    int n, q;
    wh_published paper;
    int seeds;                          /* the scope wants seeds 1 to this; it may be 0 */
    wh_outcome outcomes[WH_MOST_SEEDS]; /* of seed k + 1 */
} wh_cell;

typedef struct {
    wh_scope scope;
    wh_cell *cells;
    int first[WH_EXPERIMENT_COUNT + 1]; /* experiment e has cells first[e] .. first[e + 1] - 1 */
    long resumed;                       /* the wanted runs that came from a checkpoint */
} wh_study;

whlcp_code wh_study_init(wh_study *study, wh_scope scope, whlcp_error *error);
void wh_study_clear(wh_study *study);

static inline int wh_study_cells(const wh_study *study) {
    return study->first[WH_EXPERIMENT_COUNT];
}

typedef struct {
    long full, wanted, done; /* `done` counts only wanted runs */
} wh_run_counts;

wh_run_counts wh_study_count(const wh_study *study);

/* Over the wanted seeds of a cell. A run that failed counts as endless, so the median is NaN unless
 * most were solved, and the mean unless all were. The others are over the solved runs. */
typedef struct {
    int solved, left_interior;
    double ours; /* the median or the mean, as the experiment has it */
    double least, most, seconds;
    bool matches;
} wh_cell_summary;

wh_cell_summary wh_cell_summarise(const wh_cell *cell);

/* perform.c */

typedef struct {
    char text[80];
} wh_spec;

/* The built-in problem, as `whlcp audit` takes it. */
wh_spec wh_study_spec(const char *family, int n, const char *s0, int seed);

/* The settings that all of the paper's runs share, and these two. */
whlcp_code wh_study_settings(wh_audit_settings *settings, const char *theta, int q,
                             whlcp_error *error);

/* Told the runs that are done and an estimate of the seconds left, or NaN. True stops the work. */
typedef bool (*wh_study_observer)(void *user, wh_run_counts counts, double seconds_left);

/* Does the wanted runs that are not done, and keeps the checkpoint up to date. Each thread calls
 * BLAS, so the caller should have told it to use one. */
whlcp_code wh_study_perform(wh_study *study, long threads, const char *checkpoint,
                            wh_study_observer observer, void *user, whlcp_error *error);

/* checkpoint.c */

whlcp_code wh_study_save(const wh_study *study, const char *path, whlcp_error *error);
/* Into a study that has no run done. */
whlcp_code wh_study_load(wh_study *study, const char *path, whlcp_error *error);

#endif

/* Threads take the runs, largest first. The caller's thread reports and writes the checkpoint. */
#include "reproduce/study.h"

#include "whlcp/io.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>

static const double SAVE_EVERY = 2;

typedef struct {
    wh_cell *cell;
    int seed;
    double cost;
} job;

/* All but `stop` is guarded by `lock`, and so are the study's outcomes. */
typedef struct {
    job *jobs;
    long count, taken, working;
    double cost_done, cost_left;
    pthread_mutex_t lock;
    atomic_bool stop;
    whlcp_code code; /* of the first failure */
    whlcp_error error;
} queue;

wh_spec wh_study_spec(const char *family, int n, const char *s0, int seed) {
    wh_spec spec;
    snprintf(spec.text, sizeof spec.text, "%s:n=%d,s0=%s,seed=%d", family, n, s0, seed);
    return spec;
}

whlcp_code wh_study_settings(wh_audit_settings *settings, const char *theta, int q,
                             whlcp_error *error) {
    char power[16];
    snprintf(power, sizeof power, "%d", q);
    const char *const pairs[][2] = {{"variant", "tables"}, {"eps", "1e-4"},  {"kappa", "none"},
                                    {"max-iter", "1000"},  {"theta", theta}, {"q", power}};
    for (size_t k = 0; k < sizeof pairs / sizeof *pairs; k++)
        WH_TRY(wh_settings_set(settings, pairs[k][0], pairs[k][1], error));
    return WHLCP_OK;
}

static double thread_seconds(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* The status stays WHLCP_NOT_RUN if the run is stopped. */
static whlcp_code run_to_end(wh_outcome *outcome, const wh_premises *premises, atomic_bool *stop,
                             whlcp_error *error) {
    double started = thread_seconds();
    wh_checked_run checked = {.premises = premises}; /* without a judge: only the count is wanted */
    wh_run *run = &checked.run;
    whlcp_code code = wh_run_init(run, premises, 0, error);
    while (code == WHLCP_OK && run->status == WHLCP_NOT_RUN && !atomic_load(stop)) {
        wh_run_attempt(run);
        code = wh_run_conclude(run, 0, error);
    }
    double seconds = thread_seconds() - started;
    if (code == WHLCP_OK && run->status == WHLCP_SOLVED)
        code = wh_checked_run_check_drift(&checked, error);
    if (code == WHLCP_OK)
        *outcome = (wh_outcome){run->status, run->iterations, seconds};
    wh_run_clear(run);
    return code;
}

static whlcp_code do_job(wh_outcome *outcome, const job *task, atomic_bool *stop,
                         whlcp_error *error) {
    const wh_cell *cell = task->cell;
    wh_spec spec = wh_study_spec(cell->experiment->family, cell->n, cell->s0, task->seed);
    whlcp_problem *problem = NULL;
    wh_premises premises = {0};
    wh_audit_settings settings;
    wh_settings_init(&settings);
    whlcp_code code = wh_study_settings(&settings, cell->theta, cell->q, error);
    if (code == WHLCP_OK)
        code = whlcp_problem_generate(&problem, spec.text, error);
    if (code == WHLCP_OK)
        code = wh_premises_init(&premises, problem, &settings, NULL, error);
    if (code == WHLCP_OK)
        code = run_to_end(outcome, &premises, stop, error);
    if (code != WHLCP_OK)
        wh_error_prefix(error, "%s", spec.text);
    wh_premises_clear(&premises);
    whlcp_problem_free(problem);
    wh_settings_clear(&settings);
    return code;
}

static void note(queue *work, whlcp_code code, const whlcp_error *error) {
    if (code == WHLCP_OK || work->code != WHLCP_OK)
        return;
    work->code = code;
    work->error = *error;
    atomic_store(&work->stop, true);
}

static void *take_jobs(void *argument) {
    queue *work = argument;
    whlcp_error error = {{0}};
    pthread_mutex_lock(&work->lock);
    while (work->taken < work->count && !atomic_load(&work->stop)) {
        const job *task = &work->jobs[work->taken++];
        wh_outcome outcome = {.status = WHLCP_NOT_RUN};
        pthread_mutex_unlock(&work->lock);
        whlcp_code code = do_job(&outcome, task, &work->stop, &error);
        pthread_mutex_lock(&work->lock);
        note(work, code, &error);
        task->cell->outcomes[task->seed - 1] = outcome;
        work->cost_left -= task->cost;
        work->cost_done += task->cost;
    }
    work->working--;
    pthread_mutex_unlock(&work->lock);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    return NULL;
}

/* A rough count of operations, for the order of the runs and the time that is left. Problem 2 as
 * printed seldom lasts, and with R = -I it takes Cholesky's half of the work. */
static double estimate_cost(const wh_cell *cell) {
    const wh_experiment *experiment = cell->experiment;
    double n = cell->n, iterations = cell->paper.iterations;
    if (experiment == wh_experiment_get(WH_TABLE_5_PRINTED) ||
        experiment == wh_experiment_get(WH_TABLE_6_PRINTED))
        iterations = 3;
    else if (experiment->dense && experiment->statistic != WH_BY_EVERY_SEED)
        iterations /= 2;
    return iterations * n * (experiment->dense ? n * (n + 700) : 1e4);
}

static int costlier_first(const void *a, const void *b) {
    double left = ((const job *)a)->cost, right = ((const job *)b)->cost;
    return (left < right) - (left > right);
}

static void list_jobs(queue *work, wh_study *study) {
    for (wh_cell *cell = study->cells; cell < study->cells + wh_study_cells(study); cell++)
        for (int seed = 1; seed <= cell->seeds; seed++)
            if (cell->outcomes[seed - 1].status == WHLCP_NOT_RUN) {
                work->jobs[work->count++] = (job){cell, seed, estimate_cost(cell)};
                work->cost_left += estimate_cost(cell);
            }
    qsort(work->jobs, (size_t)work->count, sizeof *work->jobs, costlier_first);
}

/* Called with the lock held. */
static void watch(queue *work, const wh_study *study, const char *checkpoint,
                  wh_study_observer observer, void *user) {
    whlcp_error error = {{0}};
    double started = wh_seconds(), saved_at = started, saved_cost = 0;
    while (work->working > 0) {
        double now = wh_seconds();
        double left = work->cost_done > 0.02 * work->cost_left
                          ? (now - started) * work->cost_left / work->cost_done
                          : NAN;
        if (observer(user, wh_study_count(study), left))
            atomic_store(&work->stop, true);
        if (now - saved_at > SAVE_EVERY && work->cost_done > saved_cost) {
            note(work, wh_study_save(study, checkpoint, &error), &error);
            saved_at = wh_seconds();
            saved_cost = work->cost_done;
        }
        pthread_mutex_unlock(&work->lock);
        nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
        pthread_mutex_lock(&work->lock);
    }
}

whlcp_code wh_study_perform(wh_study *study, long threads, const char *checkpoint,
                            wh_study_observer observer, void *user, whlcp_error *error) {
    WH_TRY(wh_study_save(study, checkpoint, error));
    queue work = {.jobs = calloc((size_t)wh_study_count(study).full, sizeof(job)),
                  .lock = PTHREAD_MUTEX_INITIALIZER};
    pthread_t *workers = calloc((size_t)threads, sizeof *workers);
    long started = 0;
    if (work.jobs && workers) {
        list_jobs(&work, study);
        pthread_mutex_lock(&work.lock);
        while (started < threads && pthread_create(&workers[started], NULL, take_jobs, &work) == 0)
            work.working = ++started;
        watch(&work, study, checkpoint, observer, user);
        pthread_mutex_unlock(&work.lock);
    }
    for (long k = 0; k < started; k++)
        pthread_join(workers[k], NULL);
    pthread_mutex_destroy(&work.lock);
    free(workers);
    free(work.jobs);
    if (started == 0)
        return wh_fail(error, WHLCP_ERROR_MEMORY, "cannot start a thread");
    whlcp_code saved = wh_study_save(study, checkpoint, error);
    return work.code == WHLCP_OK ? saved : wh_fail(error, work.code, "%s", work.error.message);
}

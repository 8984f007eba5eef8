/* Threads take climbs in order and add what they find. The caller's thread only reports progress
 * and writes the checkpoint. */
#include "search/search.h"

#include "search/climb.h"
#include "scalar/arb_library.h"

#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static const double SAVE_EVERY = 5;
static const long WAKE_NANOSECONDS = 50000000;

/* All but `stop` is guarded by `lock`, and so are the search's totals. */
typedef struct {
    whlcp_search *search;
    pthread_mutex_t lock;
    pthread_cond_t finished;
    atomic_bool stop;
    long next, end, active;
    whlcp_code code; /* of the first failure */
    whlcp_error error;
} crew;

static void fail(crew *c, whlcp_code code, const whlcp_error *error) {
    if (code != WHLCP_OK && c->code == WHLCP_OK) {
        c->code = code;
        c->error = *error;
        atomic_store(&c->stop, true);
    }
}

/* Called with the lock held, which it gives up meanwhile. */
static whlcp_code do_climb(crew *c, long index, whlcp_error *error) {
    wh_totals *found = calloc(1, sizeof *found);
    if (!found)
        return wh_fail_memory(error);
    pthread_mutex_unlock(&c->lock);
    whlcp_code code = wh_search_climb(found, &c->search->campaign, index, &c->stop, error);
    pthread_mutex_lock(&c->lock);
    if (code == WHLCP_OK && found->range_count > 0)
        code = wh_totals_add(c->search->totals, found, error);
    wh_totals_free(found);
    return code;
}

static void *work(void *argument) {
    crew *c = argument;
    whlcp_error error = {{0}};
    pthread_mutex_lock(&c->lock);
    while (!atomic_load(&c->stop)) {
        long index = wh_totals_next(c->search->totals, c->next);
        if (index >= c->end)
            break;
        c->next = index + 1;
        fail(c, do_climb(c, index, &error), &error);
    }
    c->active--;
    pthread_cond_signal(&c->finished);
    pthread_mutex_unlock(&c->lock);
    whlcp_thread_cleanup();
    return NULL;
}

static whlcp_code save(const whlcp_search *search, whlcp_error *error) {
    return search->checkpoint
               ? wh_checkpoint_write(search->checkpoint, &search->campaign, search->totals, error)
               : WHLCP_OK;
}

static void wait_briefly(crew *c) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += WAKE_NANOSECONDS;
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    pthread_cond_timedwait(&c->finished, &c->lock, &until);
}

/* Called with the lock held. */
static void supervise(crew *c) {
    whlcp_search *search = c->search;
    whlcp_error error = {{0}};
    long total = c->end - wh_campaign_range(&search->campaign).first;
    double started = wh_seconds(), saved = started;
    for (; c->active > 0; wait_briefly(c)) {
        if (atomic_load(&c->stop))
            continue;
        long done = wh_totals_climbs(search->totals);
        search->interrupted = wh_observer_stops(&search->observer, done, total, NAN);
        if (search->interrupted ||
            (search->time_limit > 0 && wh_seconds() - started > search->time_limit))
            atomic_store(&c->stop, true);
        if (wh_seconds() - saved > SAVE_EVERY) {
            fail(c, save(search, &error), &error);
            saved = wh_seconds();
        }
    }
}

/* Those that this process may use, which under a batch system are fewer than the machine has. */
static long count_cores(void) {
    cpu_set_t allowed;
    long count = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                     ? CPU_COUNT(&allowed)
                     : sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? count : 1;
}

whlcp_code wh_search_work(whlcp_search *search, whlcp_error *error) {
    WH_TRY(save(search, error));
    wh_climb_range range = wh_campaign_range(&search->campaign);
    long wanted = search->threads ? search->threads : count_cores(), started = 0;
    pthread_t *threads = calloc((size_t)wanted, sizeof *threads);
    if (!threads)
        return wh_fail_memory(error);
    crew c = {.search = search,
              .lock = PTHREAD_MUTEX_INITIALIZER,
              .finished = PTHREAD_COND_INITIALIZER,
              .next = range.first,
              .end = range.end};
    pthread_mutex_lock(&c.lock);
    while (started < wanted && pthread_create(&threads[started], NULL, work, &c) == 0)
        c.active = ++started;
    supervise(&c);
    pthread_mutex_unlock(&c.lock);
    for (long k = 0; k < started; k++)
        pthread_join(threads[k], NULL);
    pthread_cond_destroy(&c.finished);
    pthread_mutex_destroy(&c.lock);
    free(threads);
    if (started == 0)
        return wh_fail(error, WHLCP_ERROR_INTERNAL, "cannot start a thread");
    whlcp_code saved = save(search, error);
    return c.code == WHLCP_OK ? saved : wh_fail(error, c.code, "%s", c.error.message);
}

/* Errors, statuses and progress: what every part of the API shares.
 *
 * - Objects are opaque handles, made by a _new function and released by a _free function, which
 *   accepts NULL. A handle made from a problem borrows it: the problem must outlive the handle and
 *   must not change meanwhile.
 * - A function that can fail returns a whlcp_code. Its last argument, which may be NULL, receives
 *   a message that names the place and the cause.
 * - Settings are given by name, as text, with the names and values of the command's options.
 * - The library does not print, exit or keep global state. Several threads may work at once on
 *   separate handles, and may share a problem that none of them changes. GMP, MPFR and FLINT abort
 *   the process when they run out of memory; the library cannot catch that.
 * - Enumerations only ever gain values, at their end. */
#ifndef WHLCP_CORE_H
#define WHLCP_CORE_H

#include <stddef.h>

#define WHLCP_VERSION "0.1.0"

#ifdef __cplusplus
#define WHLCP_API extern "C" __attribute__((visibility("default")))
#else
#define WHLCP_API __attribute__((visibility("default")))
#endif

/* The version of the library in use, which may be newer than WHLCP_VERSION. */
WHLCP_API const char *whlcp_version(void);

/* Whether a call did its job. A run that ends without a solution has done its job: its
 * whlcp_status says how it ended. */
typedef enum {
    WHLCP_OK = 0,
    WHLCP_ERROR_INPUT,   /* bad data, setting or order of calls */
    WHLCP_ERROR_FILE,    /* a file could not be read or written */
    WHLCP_ERROR_MEMORY,  /* an allocation failed */
    WHLCP_ERROR_LIMIT,   /* the input exceeds a documented limit */
    WHLCP_ERROR_INTERNAL /* a library that whlcp calls failed */
} whlcp_code;

typedef struct whlcp_error whlcp_error;

/* NULL when out of memory. */
WHLCP_API whlcp_error *whlcp_error_new(void);
WHLCP_API void whlcp_error_free(whlcp_error *error);
/* The message of the last failure, owned by `error`; empty before any. */
WHLCP_API const char *whlcp_error_message(const whlcp_error *error);

/* How a run ended. */
typedef enum {
    WHLCP_SOLVED = 0,
    WHLCP_STALLED,             /* the iterates no longer approach a solution */
    WHLCP_LEFT_INTERIOR,       /* a step left the positive orthant */
    WHLCP_SINGULAR,            /* a Newton system could not be solved */
    WHLCP_PRECISION_EXHAUSTED, /* the tolerance is beyond the working precision */
    WHLCP_MAX_ITERATIONS,
    WHLCP_INFEASIBLE,
    WHLCP_UNBOUNDED,
    WHLCP_NOT_SUFFICIENT, /* (Q, R) is a P*(kappa) pair for no kappa */
    WHLCP_INTERRUPTED,    /* the callback asked to stop */
    WHLCP_NOT_RUN,
    WHLCP_TIME_LIMIT
} whlcp_status;

/* The status as JSON results spell it, such as "left_interior". */
WHLCP_API const char *whlcp_status_name(whlcp_status status);

/* The state of a run, valid only during the callback that receives it. */
typedef struct whlcp_progress whlcp_progress;

/* Called after each iteration. A return other than 0 ends the run as WHLCP_INTERRUPTED. */
typedef int (*whlcp_callback)(const whlcp_progress *progress, void *user);

WHLCP_API long whlcp_progress_iteration(const whlcp_progress *progress);
/* An estimate of the iterations that the whole run takes, or 0 when there is none. */
WHLCP_API long whlcp_progress_expected(const whlcp_progress *progress);
/* What a solver is doing, in a few words, such as "exact pivoting"; empty for other runs. */
WHLCP_API const char *whlcp_progress_stage(const whlcp_progress *progress);
/* ||xs - w||, rounded to double. */
WHLCP_API double whlcp_progress_gap(const whlcp_progress *progress);

/* Releases text that the library returned through a `char **`. */
WHLCP_API void whlcp_text_free(char *text);

/* Releases the small caches that FLINT and MPFR keep for the calling thread. A thread that has used
 * the library leaks them unless it calls this before it ends. */
WHLCP_API void whlcp_thread_cleanup(void);

#endif

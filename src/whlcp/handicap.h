/* Rigorous bounds on the handicap of a pair: the least kappa >= 0 with
 *
 *     (1 + 4 kappa) (sum of the positive u_i r_i) + (sum of the negative u_i r_i) >= 0
 *
 * for all u, r and y with Qu + Rr + Cy = 0. A pair that has one is called sufficient. */
#ifndef WHLCP_HANDICAP_H
#define WHLCP_HANDICAP_H

#include "certificate.h"

typedef struct whlcp_handicap whlcp_handicap;

typedef enum {
    WHLCP_HANDICAP_UNKNOWN = 0,   /* there is a lower bound only */
    WHLCP_HANDICAP_SUFFICIENT,    /* there is an upper bound too */
    WHLCP_HANDICAP_NOT_SUFFICIENT /* no kappa serves */
} whlcp_handicap_status;

WHLCP_API whlcp_code whlcp_handicap_new(whlcp_handicap **handicap, const whlcp_problem *problem,
                                        whlcp_error *error);
WHLCP_API void whlcp_handicap_free(whlcp_handicap *handicap);

/*     time-limit   seconds for one run, or 0 for no limit (30)
 *     tolerance    stop once upper - lower is at most this (1e-9) */
WHLCP_API whlcp_code whlcp_handicap_set(whlcp_handicap *handicap, const char *name,
                                        const char *value, whlcp_error *error);

/* Called about once a millisecond, between steps. Only its return value has a meaning here. */
WHLCP_API void whlcp_handicap_set_callback(whlcp_handicap *handicap, whlcp_callback callback,
                                           void *user);

/* Narrows the bounds. They are valid however it ends, and a later run never widens them. */
WHLCP_API whlcp_code whlcp_handicap_run(whlcp_handicap *handicap, whlcp_error *error);

WHLCP_API whlcp_handicap_status whlcp_handicap_get_status(const whlcp_handicap *handicap);

/* Each writes to an initialised `bound`. The second returns 0, and writes nothing, without one. */
WHLCP_API void whlcp_handicap_lower(const whlcp_handicap *handicap, mpq_ptr bound);
WHLCP_API int whlcp_handicap_upper(const whlcp_handicap *handicap, mpq_ptr bound);

/* The proof that the pair is not sufficient, or else of a lower bound above 0; NULL if there is
 * neither. It belongs to the handle, and lasts until the next run. */
WHLCP_API const whlcp_certificate *whlcp_handicap_certificate(const whlcp_handicap *handicap);
/* The same for an upper bound, which is its member kappa. The search over sign patterns has no
 * certificate, so this bound may be above whlcp_handicap_upper, or missing. */
WHLCP_API const whlcp_certificate *whlcp_handicap_upper_certificate(const whlcp_handicap *handicap);

/* The result for programs, and for people. Release `text` with whlcp_text_free. */
WHLCP_API whlcp_code whlcp_handicap_json(const whlcp_handicap *handicap, char **text,
                                         whlcp_error *error);
WHLCP_API whlcp_code whlcp_handicap_text(const whlcp_handicap *handicap, char **text,
                                         whlcp_error *error);

#endif

/* The search for small problems that break, or come close to, each bound that the audit checks.
 * A campaign is a number of independent climbs, each fixed by the seed and its index, so its result
 * does not depend on threads, shards or interruptions.
 *
 * Settings, with their defaults (the manual of `whlcp search` says more):
 *
 *   claim       the claims to aim at, with commas between (all that have a bound to approach)
 *   variant     the variants to run, likewise (all)
 *   seed        (1)
 *   climbs      (300)
 *   steps       audited runs in each climb (200)
 *   size        the largest n, 2 to 8 (4)
 *   no-edge     true: take no single iterations from the edges of the neighbourhoods (false)
 *   shard       I/N: do only part I of N, counted from 1; needs a checkpoint (1/1)
 *   checkpoint  a file that keeps the progress, and from which a run resumes
 *   output      a folder for the counterexamples (none is saved)
 *   threads     (one for each core)
 *   time-limit  seconds, or 0 for none (0)
 */
#ifndef WHLCP_SEARCH_H
#define WHLCP_SEARCH_H

#include "method.h"

typedef struct whlcp_search whlcp_search;

WHLCP_API whlcp_code whlcp_search_new(whlcp_search **search, whlcp_error *error);
WHLCP_API void whlcp_search_free(whlcp_search *search);

/* All settings come before the first merge or run. */
WHLCP_API whlcp_code whlcp_search_set(whlcp_search *search, const char *name, const char *value,
                                      whlcp_error *error);

/* Searches a method file in place of the paper's variants. The search keeps a copy. It comes before
 * `claim`, and makes the default size 8. The second is also the setting `set`, as NAME=VALUE. */
WHLCP_API whlcp_code whlcp_search_set_method(whlcp_search *search, const whlcp_method *method,
                                             whlcp_error *error);
WHLCP_API whlcp_code whlcp_search_set_param(whlcp_search *search, const char *name,
                                            const char *value, whlcp_error *error);

/* Called several times a second, on the thread that called whlcp_search_run. Its iterations count
 * climbs. */
WHLCP_API void whlcp_search_set_callback(whlcp_search *search, whlcp_callback callback, void *user);

/* Adds the checkpoint of a shard. whlcp_search_run then only draws the conclusions. */
WHLCP_API whlcp_code whlcp_search_merge(whlcp_search *search, const char *path, whlcp_error *error);

/* Does the climbs that are left. Then, unless this is one shard of several, it shrinks, confirms
 * and saves each violation. */
WHLCP_API whlcp_code whlcp_search_run(whlcp_search *search, whlcp_error *error);

/* Whether every climb of the campaign, or of this shard, is done. */
WHLCP_API int whlcp_search_is_complete(const whlcp_search *search);
/* How many violations of the claims aimed at were confirmed in ball arithmetic: at most one for
 * each part and variant. */
WHLCP_API int whlcp_search_violations(const whlcp_search *search);

/* The results as the command prints them. Release the text with whlcp_text_free. */
WHLCP_API whlcp_code whlcp_search_json(const whlcp_search *search, char **text, whlcp_error *error);
WHLCP_API whlcp_code whlcp_search_text(const whlcp_search *search, char **text, whlcp_error *error);

#endif

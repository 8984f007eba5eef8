/* An algorithm with claims of its own, which an audit runs in place of the paper's. Whoever
 * supplies it fills in the same checked run, so traces, comparisons and reports serve it too. */
#ifndef WH_AUDIT_ALGORITHM_H
#define WH_AUDIT_ALGORITHM_H

#include "audit/claims.h"
#include "io/json_writer.h"

struct wh_checked_run;

typedef struct wh_algorithm {
    const char *name;
    const wh_claim_table *claims;
    enum { WH_NEEDS_FEASIBLE_START, WH_NEEDS_POSITIVE_START, WH_NEEDS_NO_START } start;
    bool uses_kappa;
    bool inherits; /* no parameter is set, so a trace may supply them */

    /* As in checked_run.h, once the tally is made. A step may end within an iteration, and then
     * leaves run.record.iteration above run.iterations. */
    whlcp_code (*init)(struct wh_checked_run *checked, long bits, whlcp_error *error);
    whlcp_code (*step)(struct wh_checked_run *checked, whlcp_error *error);
    void (*finish)(struct wh_checked_run *checked);
    void (*clear)(struct wh_checked_run *checked);

    /* Its own settings: `set` and `perturb`. */
    whlcp_code (*set)(struct wh_algorithm *algorithm, const char *name, const char *value,
                      whlcp_error *error);
    void (*write_settings)(const struct wh_algorithm *algorithm, wh_json *json);
    void (*release)(struct wh_algorithm *algorithm); /* NULL if the audit only borrows it */
} wh_algorithm;

#endif

/* Cross-validation: a checked run beside another, which is a checked run in double or a saved run. */
#ifndef WH_AUDIT_COMPARE_COMPARISON_H
#define WH_AUDIT_COMPARE_COMPARISON_H

#include "audit/compare/saved.h"
#include "audit/checked_run.h"
#include "core/run.h"

/* One claim held in one run and was violated in the other. */
typedef struct {
    long count, first_iteration;
    whlcp_verdict ours; /* at the first */
} wh_conflict;

typedef struct {
    bool active, against_file;
    wh_checked_run twin;
    wh_saved saved;

    long compared; /* iterates, the start point among them */
    double digits; /* that agree in the checked run's latest iterate; NaN if it was not compared */
    double least_digits, most_digits;
    long least_iteration;
    long diverged_at;   /* the first iteration beyond the tolerance, or -1 */
    int diverged_entry; /* the first such entry there, counted through x and then s */
    wh_real_mp *number; /* indexed by the enumeration below */
    wh_conflict conflicts[WH_MOST_CLAIMS];

    /* How the other run ended. A table has no status, and gets WHLCP_NOT_RUN. */
    whlcp_status other_status;
    long other_iterations;
    bool ends_differ;
    bool
        ends_at_edge; /* they stop one iteration apart, where the gap is eps to within their difference */
    long at_edge[2]; /* the last two iterations at which it was, or -1 */
} wh_comparison;

/* The tolerance, and the two values at the first divergence. */
enum { WH_TOLERANCE, WH_OUR_VALUE, WH_OTHER_VALUE, WH_COMPARISON_SCRATCH };

/* Opens the file to compare with, if there is one; a trace may change `settings`. `comparison` must
 * be {0}, and must be cleared even on failure. */
whlcp_code wh_comparison_open(wh_comparison *comparison, wh_audit_settings *settings,
                              const wh_iterate_arrays *arrays, const whlcp_problem *problem,
                              whlcp_error *error);
void wh_comparison_clear(wh_comparison *comparison);

/* The rest do nothing unless the comparison is active. */

whlcp_code wh_comparison_start(wh_comparison *comparison, const wh_checked_run *checked,
                               whlcp_error *error);

/* Brings the other run up to the checked run's iterate, and compares the two. */
whlcp_code wh_comparison_follow(wh_comparison *comparison, const wh_checked_run *checked,
                                whlcp_error *error);

/* Once the checked run is finished: takes the other run to its end, and compares how they ended. */
whlcp_code wh_comparison_finish(wh_comparison *comparison, const wh_checked_run *checked,
                                const wh_observer *observer, whlcp_error *error);

bool wh_comparison_disagrees(const wh_comparison *comparison);

#endif

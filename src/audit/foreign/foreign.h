/* Another program's iterates in the place of a run. They show no corrector and no directions, so what
 * is judged is the theorem: feasibility, the neighbourhood, the gap and the count. Each number is a
 * ball as wide as its last digit. */
#ifndef WH_AUDIT_FOREIGN_FOREIGN_H
#define WH_AUDIT_FOREIGN_FOREIGN_H

#include "audit/checked_run.h"
#include "audit/compare/saved.h"
#include "audit/foreign/feasibility.h"
#include "audit/foreign/path.h"

typedef struct {
    bool active;
    wh_saved saved;
    wh_feasibility feasibility;
    wh_path path;
    mpfr_ptr radius;                          /* of the latest x and s */
    mpfr_ptr shown;                           /* x, s, t and the gap, for the run's views */
    long judged;                              /* iterates, without the start */
    long first_possibly_within, first_within; /* eps; -1 until there is one */
    long last_above;                          /* before either of those */
} wh_foreign;

/* Opens the iterates to judge, if there are any; a trace may change `settings`. `foreign` must be {0},
 * and must be cleared even on failure. */
whlcp_code wh_foreign_open(wh_foreign *foreign, wh_audit_settings *settings,
                           const wh_iterate_arrays *arrays, const whlcp_problem *problem,
                           whlcp_error *error);
void wh_foreign_clear(wh_foreign *foreign);

/* These take the places of wh_checked_run_step and wh_checked_run_finish, on a checked run that has
 * just been made. */
whlcp_code wh_foreign_begin(wh_foreign *foreign, wh_checked_run *checked, whlcp_error *error);
whlcp_code wh_foreign_step(wh_foreign *foreign, wh_checked_run *checked, whlcp_error *error);
void wh_foreign_finish(wh_foreign *foreign, wh_checked_run *checked);

#endif

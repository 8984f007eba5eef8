/* The inside of a whlcp_audit, for reports and for the search. */
#ifndef WH_AUDIT_AUDIT_H
#define WH_AUDIT_AUDIT_H

#include "audit/compare/comparison.h"
#include "audit/foreign/foreign.h"
#include "audit/kept.h"

struct whlcp_audit {
    const whlcp_problem *problem;
    wh_audit_settings settings;
    wh_observer observer;
    wh_iterate_arrays arrays;
    bool has_proved_kappa;
    mpq_t proved_kappa;
    enum { WH_AUDIT_NEW, WH_AUDIT_PREPARED, WH_AUDIT_FINISHED } stage;

    /* From the time that it is prepared. */
    wh_start start;
    wh_premises premises;   /* of start.problem */
    wh_checked_run checked; /* the verdicts are in checked.tally */
    wh_comparison comparison;
    wh_foreign foreign;
    wh_history history;
    wh_kept kept;
    long restarts, abandoned_iterations; /* while kappa was being learned */
};

/* Discards what has been prepared and run. */
void wh_audit_reset(whlcp_audit *audit);

/* Runs that algorithm in place of the paper's, or with NULL the paper's again. */
void wh_audit_take_algorithm(whlcp_audit *audit, wh_algorithm *algorithm);

/* Gives a bound on the handicap that the caller has proved, so that the audit need not. */
void wh_audit_know_kappa(whlcp_audit *audit, mpq_srcptr kappa);

/* Fails unless the audit has been run. */
whlcp_code wh_audit_need_results(const whlcp_audit *audit, whlcp_error *error);

#endif

/* Reading the results of an audit. */
#include "audit/audit.h"

static bool finished(const whlcp_audit *audit) {
    return audit->stage == WH_AUDIT_FINISHED;
}

whlcp_code wh_audit_need_results(const whlcp_audit *audit, whlcp_error *error) {
    return finished(audit) ? WHLCP_OK : wh_fail_input(error, "the audit has not been run");
}

whlcp_status whlcp_audit_status(const whlcp_audit *audit) {
    return finished(audit) ? audit->checked.run.status : WHLCP_NOT_RUN;
}

long whlcp_audit_iterations(const whlcp_audit *audit) {
    return audit->checked.run.iterations;
}

double whlcp_audit_gap(const whlcp_audit *audit) {
    return finished(audit) ? wh_view_double(audit->checked.run.gap, 0) : NAN;
}

static void copy_out(void *values, whlcp_type type, wh_view view, int n) {
    for (int i = 0; values && i < n; i++) {
        if (type == WHLCP_DOUBLE)
            ((double *)values)[i] = wh_view_double(view, i);
        else if (type == WHLCP_MPFR)
            wh_view_get((mpfr_ptr)values + i, view, i);
        else if (view.d)
            mpq_set_d((mpq_ptr)values + i, view.d[i]);
        else
            mpfr_get_q((mpq_ptr)values + i, view.mp + i);
    }
}

static whlcp_code check_copy(const whlcp_audit *audit, whlcp_type type, whlcp_error *error) {
    WH_TRY(wh_audit_need_results(audit, error));
    if (type != WHLCP_DOUBLE && type != WHLCP_MPFR && type != WHLCP_MPQ)
        return wh_fail_input(error, "an iterate can be copied to double, MPFR or GMP values");
    return WHLCP_OK;
}

whlcp_code whlcp_audit_free_variables(const whlcp_audit *audit, whlcp_type type, void *y,
                                      whlcp_error *error) {
    WH_TRY(check_copy(audit, type, error));
    if (audit->problem->m > 0 && !audit->checked.run.y)
        return wh_fail_input(error, "this audit did not compute the free variables");
    copy_out(y, type, wh_view_mp(audit->checked.run.y), audit->problem->m);
    return WHLCP_OK;
}

whlcp_code whlcp_audit_iterate(const whlcp_audit *audit, whlcp_type type, void *x, void *s,
                               whlcp_error *error) {
    WH_TRY(check_copy(audit, type, error));
    copy_out(x, type, audit->checked.run.x, audit->problem->n);
    copy_out(s, type, audit->checked.run.s, audit->problem->n);
    return WHLCP_OK;
}

const char *whlcp_audit_claim_name(const whlcp_audit *audit, int index) {
    const wh_claim_table *table = wh_settings_claims(&audit->settings);
    return index >= 0 && index < table->claim_count ? table->names[index] : NULL;
}

/* NULL if there is no such claim. */
static const wh_score *score_of(const whlcp_audit *audit, const char *name) {
    static const wh_score empty = {.worst_ratio = NAN};
    const wh_claim_table *table = wh_settings_claims(&audit->settings);
    int claim = wh_table_find(table, name);
    return claim == table->claim_count ? NULL
           : finished(audit)           ? &audit->checked.tally.claims[claim]
                                       : &empty;
}

long whlcp_audit_count(const whlcp_audit *audit, const char *claim, whlcp_verdict verdict) {
    const wh_score *score = score_of(audit, claim);
    return score && (unsigned)verdict < WH_VERDICT_COUNT ? score->counts[verdict] : -1;
}

double whlcp_audit_worst_ratio(const whlcp_audit *audit, const char *claim) {
    const wh_score *score = score_of(audit, claim);
    return score ? score->worst_ratio : NAN;
}

long whlcp_audit_first_violation(const whlcp_audit *audit, const char *claim) {
    const wh_score *score = score_of(audit, claim);
    return score ? score->first_violation : 0;
}

int whlcp_audit_violated(const whlcp_audit *audit) {
    return finished(audit) && (wh_tally_violated(&audit->checked.tally) ||
                               wh_tally_violated(&audit->comparison.twin.tally));
}

int whlcp_audit_disagrees(const whlcp_audit *audit) {
    return finished(audit) && wh_comparison_disagrees(&audit->comparison);
}

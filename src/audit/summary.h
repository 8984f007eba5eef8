/* What a finished audit amounts to: how much it checked, and what would check more. */
#ifndef WH_AUDIT_SUMMARY_H
#define WH_AUDIT_SUMMARY_H

#include "audit/checked_run.h"

typedef struct {
    long totals[WH_VERDICT_COUNT]; /* over all claims */
    const char *theorem;           /* that of the variant, such as "Theorem 3.14" */
    wh_reason objection;           /* why it did not apply, or WH_NO_REASON */
    bool conditional;              /* it applied only if an assumed kappa holds */
    /* Under `general`: whether every step was within the allowance for rounding. Violated means only
     * that the theorem does not cover the very iterates of this run. */
    whlcp_verdict allowance;
    bool covered; /* it does: the allowance held, and nothing is assumed */
    bool lost_digits;
    long bits_needed; /* by an estimate, for coverage and accuracy; 0 if the run had enough */
    char advice[160]; /* the options that would do better, or empty */
} wh_summary;

wh_summary wh_summarise(const wh_checked_run *checked);

#endif

/* The paragraphs of an audit's text. Each ends with a newline, or is empty. */
#ifndef WH_REPORT_AUDIT_TEXT_H
#define WH_REPORT_AUDIT_TEXT_H

#include "audit/audit.h"

/* The problem, the settings, kappa, and how the run ended. */
void wh_describe_audit(wh_text *text, const whlcp_audit *audit);

/* violations_text.c: each part's first violation, with both sides. */
void wh_describe_violations(wh_text *text, const wh_checked_run *checked);

/* comparison_text.c */
void wh_describe_comparison(wh_text *text, const whlcp_audit *audit);

#endif

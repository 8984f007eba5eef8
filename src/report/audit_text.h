/* The paragraphs of an audit's text. Each ends with a newline, or is empty. */
#ifndef WH_REPORT_AUDIT_TEXT_H
#define WH_REPORT_AUDIT_TEXT_H

#include "audit/audit.h"

/* The problem, the settings, kappa, and how the run ended. */
void wh_describe_audit(wh_text *text, const whlcp_audit *audit);

/* violations_text.c: each part's first violation, with both sides. */
void wh_describe_violations(wh_text *text, const wh_checked_run *checked);

/* audit_summary.c: whether the theorem covers the rounded run, and any digits lost; the last line;
 * and the members of the JSON that say the same. */
void wh_describe_rounding(wh_text *text, const whlcp_audit *audit);
void wh_describe_summary(wh_text *text, const whlcp_audit *audit);
void wh_write_summary(wh_json *json, const wh_checked_run *checked);

/* Writes null in place of 0. */
static inline void wh_json_optional_integer(wh_json *json, const char *key, long value) {
    if (value == 0)
        wh_json_null(json, key);
    else
        wh_json_integer(json, key, value);
}

/* comparison_text.c */
void wh_describe_comparison(wh_text *text, const whlcp_audit *audit);

#endif

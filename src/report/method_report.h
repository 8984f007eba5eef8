/* What an audit's report says only of a method file. Each does nothing for the paper's algorithm. */
#ifndef WH_REPORT_METHOD_REPORT_H
#define WH_REPORT_METHOD_REPORT_H

#include "audit/checked_run.h"

/* A require that fails, a branch in doubt, and the digits in which each identity agrees. */
void wh_describe_method_notes(wh_text *text, const wh_checked_run *checked);

/* Each part's first violation: its line, both sides and the values in it. */
void wh_describe_method_violations(wh_text *text, const wh_checked_run *checked);

/* Members of the open object of the result, and of a part. */
void wh_write_method(wh_json *json, const wh_checked_run *checked);
void wh_write_method_part(wh_json *json, const wh_checked_run *checked, int part);

#endif

/* What an audit says of iterates that it was given. Each does nothing where there were none. */
#ifndef WH_REPORT_ITERATES_H
#define WH_REPORT_ITERATES_H

#include "audit/audit.h"

/* Words such as "mine.csv, a table of 3 iterates, printed to 6 digits". */
void wh_describe_saved(wh_text *text, const wh_saved *saved);
/* Lines for what its reader passed over. */
void wh_describe_saved_notes(wh_text *text, const wh_saved *saved);

/* Lines under the label "iterates". */
void wh_describe_iterates(wh_text *text, const whlcp_audit *audit);
/* The member `iterates`. */
void wh_write_iterates(wh_json *json, const whlcp_audit *audit);

#endif

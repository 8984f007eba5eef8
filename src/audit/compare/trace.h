/* Writing a trace: JSON Lines, with a header, one line per iterate from the start point on, and a
 * closing line. The manual of `whlcp compare` gives the format. */
#ifndef WH_AUDIT_COMPARE_TRACE_H
#define WH_AUDIT_COMPARE_TRACE_H

#include "audit/history.h"
#include "core/atomic_file.h"

/* A trace has format 1 if a reader of that format would repeat its run. Format 2 has a start of its
 * own, or the claims of a method file. */
enum { WH_TRACE_FORMAT = 2 };

#define WH_TRACE_KIND "whlcp-trace"

/* The letter of each verdict, in the order of whlcp_verdict. */
#define WH_VERDICT_LETTERS "hvun"

/* The lines stream to a temporary file, which gets its name when the trace is finished. After a
 * failure, discard `file`. */
whlcp_code wh_trace_start(wh_atomic_file *file, const char *path, const wh_checked_run *checked,
                          const wh_start *start, whlcp_error *error);
/* `sample` is that of the latest iteration, or NULL at the start. */
whlcp_code wh_trace_add_iterate(wh_atomic_file *file, const wh_checked_run *checked,
                                const wh_sample *sample, whlcp_error *error);
whlcp_code wh_trace_finish(wh_atomic_file *file, const wh_checked_run *checked, whlcp_error *error);

#endif

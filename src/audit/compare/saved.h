/* A run that was saved to a file, read one iterate at a time: a trace, or a table of iterates from
 * someone's own program. */
#ifndef WH_AUDIT_COMPARE_SAVED_H
#define WH_AUDIT_COMPARE_SAVED_H

#include "audit/claims.h"
#include "audit/settings.h"
#include "io/table.h"
#include "scalar/vector.h"

typedef struct {
    int n;
    long bits; /* of the run that was saved; a table is taken to come from double */
    bool is_trace;

    /* The iterate read last. Once `ended`, the iteration stays that of the last one. */
    long iteration;
    wh_real_mp *point;                      /* x, then s */
    whlcp_verdict verdicts[WH_CLAIM_COUNT]; /* undecided where the file has none */
    bool ended;
    whlcp_status status; /* from a trace's closing line; otherwise WHLCP_NOT_RUN */

    /* A table's numbers are good only to the digits that were printed. */
    double relative_rounding, absolute_rounding;

    wh_source source;
    wh_claim *claims; /* a trace's claims, in its order */
    size_t claim_count;
    wh_table table;
    int *columns;           /* a table's column for each entry of `point` */
    int iteration_column;   /* or -1 */
    bool begins_with_start; /* the first row is x0, s0, as far as it is printed */
    int row;
} wh_saved;

/* Opens settings->against and reads its first iterate. A trace supplies the settings that the user
 * has not given. Close `saved` even on failure; closing {0} does nothing. */
whlcp_code wh_saved_open(wh_saved *saved, wh_audit_settings *settings, const whlcp_problem *problem,
                         whlcp_error *error);
whlcp_code wh_saved_next(wh_saved *saved, whlcp_error *error);
void wh_saved_close(wh_saved *saved);

/* The two formats; saved.c calls these. */
whlcp_code wh_saved_trace_open(wh_saved *saved, wh_audit_settings *settings, whlcp_error *error);
whlcp_code wh_saved_trace_next(wh_saved *saved, whlcp_error *error);
whlcp_code wh_saved_table_open(wh_saved *saved, const whlcp_problem *problem, whlcp_error *error);
whlcp_code wh_saved_table_next(wh_saved *saved, whlcp_error *error);

/* wh_saved_open on a source that the caller has opened in `saved`, which is otherwise {0}. */
whlcp_code wh_saved_start(wh_saved *saved, wh_audit_settings *settings,
                          const whlcp_problem *problem, whlcp_error *error);

#endif

/* A run that was saved, read one iterate at a time: a trace, or a table of iterates from someone's own
 * program, in a file or in arrays. */
#ifndef WH_AUDIT_COMPARE_SAVED_H
#define WH_AUDIT_COMPARE_SAVED_H

#include "audit/claims.h"
#include "audit/settings.h"
#include "io/table.h"
#include "scalar/vector.h"

/* What whlcp_audit_set_iterates was given; {0} for nothing. */
typedef struct {
    wh_matrix matrix; /* a row for each iterate: its number if it has one, x and s */
    long bits;        /* the precision of their type, or 0 for text */
    bool are_judged;
} wh_iterate_arrays;

typedef struct {
    int n;
    long bits; /* of the run that was saved; a table has double's, unless its digits show another */
    bool is_trace, is_judged;

    /* The iterate read last. Once `ended`, the iteration stays that of the last one. */
    long iteration;
    wh_real_mp *point;                      /* x, then s */
    whlcp_verdict verdicts[WH_MOST_CLAIMS]; /* undecided where the file has none */
    bool ended;
    whlcp_status status; /* from a trace's closing line; otherwise WHLCP_NOT_RUN */

    /* A table's x and s are each good only to the digits of their longest number. This is the fewer,
     * or LONG_MAX where that is no limit. One unit in the last place is the larger of a relative and
     * an absolute one; `units` has those two for x, then for s. */
    long digits;
    wh_real_mp *units;

    wh_source source;
    wh_real_mp *start; /* x0 and s0, if a trace's first line has them */
    int *claims;       /* a trace's claims, in its order; WH_MOST_CLAIMS for one that is not ours */
    size_t claim_count;
    wh_table table;
    const wh_matrix *rows;  /* of the table, or of the arrays */
    int *columns;           /* for each entry of `point` */
    int iteration_column;   /* or -1 */
    bool begins_with_start; /* the first iterate is x0, s0, as far as it is printed */
    bool gave_start;        /* the run starts from the first iterate */
    double start_error;     /* then the largest relative error of its entries, and otherwise 0 */
    bool counts_from_one;   /* so the table's numbers are lowered by 1 */
    int row;
} wh_saved;

/* Opens `path`, or without one the arrays, which it borrows, and reads the first iterate. A trace
 * supplies the settings that the user has not given. Close `saved` even on failure; closing {0} does
 * nothing. */
whlcp_code wh_saved_open(wh_saved *saved, const char *path, const wh_iterate_arrays *arrays,
                         wh_audit_settings *settings, const whlcp_problem *problem,
                         whlcp_error *error);
void wh_saved_close(wh_saved *saved);

/* While the first iterate is at hand: x0 and then s0, if the run is to start where the saved one did,
 * and otherwise NULL. */
mpfr_srcptr wh_saved_offer_start(wh_saved *saved, wh_start_choice choice,
                                 const whlcp_problem *problem);
/* Numbers the first iterate, once `problem` has the start that the run will take. */
void wh_saved_align(wh_saved *saved, const whlcp_problem *problem);

whlcp_code wh_saved_next(wh_saved *saved, whlcp_error *error);

/* How far entry j of `point` may lie from the number that it stands for; and that of every entry. */
void wh_saved_radius(mpfr_ptr radius, const wh_saved *saved, int j);
void wh_saved_radii(mpfr_ptr radii, const wh_saved *saved);

/* The two formats; saved.c calls these. */
whlcp_code wh_saved_trace_open(wh_saved *saved, wh_audit_settings *settings, whlcp_error *error);
whlcp_code wh_saved_trace_next(wh_saved *saved, whlcp_error *error);
whlcp_code wh_saved_table_open(wh_saved *saved, const wh_iterate_arrays *arrays,
                               whlcp_error *error);
whlcp_code wh_saved_table_next(wh_saved *saved, whlcp_error *error);
/* saved_digits.c: sets `digits`, `units` and `bits` from a table's numbers. */
whlcp_code wh_saved_find_digits(wh_saved *saved, whlcp_error *error);

/* wh_saved_open on a source that the caller has opened in `saved`, which is otherwise {0}. */
whlcp_code wh_saved_start(wh_saved *saved, wh_audit_settings *settings,
                          const whlcp_problem *problem, whlcp_error *error);

#endif

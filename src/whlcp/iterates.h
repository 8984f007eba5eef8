/* An audit's iterates as arrays: another program's going in, and its own coming out.
 *
 * An array of iterates holds one after another, each with n entries: that is count x n by rows, as in
 * NumPy, or n x count by columns, as in MATLAB. Results go to doubles, or to initialised mpfr_t or
 * mpq_t. An mpfr_t keeps its precision, and holds numbers beyond the range of double. */
#ifndef WHLCP_ITERATES_H
#define WHLCP_ITERATES_H

#include "audit.h"

typedef enum {
    WHLCP_JUDGE_ITERATES = 0, /* as the setting `iterates`: judge the claims on them */
    WHLCP_COMPARE_ITERATES    /* as the setting `against`: audit a run, and compare them with it */
} whlcp_iterates_use;

/* Copies `count` iterates, in place of any given before; a count of 0 only forgets those. `numbers`
 * is NULL, or has each one's iteration, increasing, with 0 for the start. Text and doubles are taken to
 * be good to the digits that they show, and other types to their precision. Discards the results of an
 * earlier run. */
WHLCP_API whlcp_code whlcp_audit_set_iterates(whlcp_audit *audit, whlcp_iterates_use use,
                                              long count, const long *numbers, whlcp_type type,
                                              const void *x, const void *s, whlcp_error *error);

/* The start point, once the audit is prepared, whether it was given or found. Either may be NULL. */
WHLCP_API whlcp_code whlcp_audit_get_start(const whlcp_audit *audit, whlcp_type type, void *x0,
                                           void *s0, whlcp_error *error);

/* The last iterate's gap, which whlcp_audit_gap rounds to a double. */
WHLCP_API whlcp_code whlcp_audit_get_gap(const whlcp_audit *audit, mpfr_ptr gap,
                                         whlcp_error *error);

/* The rest needs the setting keep-iterates. This is how many were kept, the start among them. */
WHLCP_API long whlcp_audit_kept(const whlcp_audit *audit);

/* Copies, for each kept iterate, the n entries of "x" or "s", or the one of "iteration", "t", "gap" or
 * "delta", which under the variant general is sigma. NaN stands for a value that there is not, and an
 * mpq_t then gets 0. */
WHLCP_API whlcp_code whlcp_audit_get_kept(const whlcp_audit *audit, const char *name,
                                          whlcp_type type, void *values, whlcp_error *error);

/* Copies, for each kept iterate, a claim's measured side over its bound in the iteration that led
 * there, and its verdict. Either array may be NULL. The ratio is NaN where it is not known. At the start
 * no claim applies, and a claim about the whole run has its verdict at the last iterate. */
WHLCP_API whlcp_code whlcp_audit_get_margins(const whlcp_audit *audit, const char *claim,
                                             whlcp_type type, void *ratios, whlcp_verdict *verdicts,
                                             whlcp_error *error);

#endif

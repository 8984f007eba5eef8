/* Audits and problems for the audit's tests. */
#ifndef WH_TESTS_AUDITED_H
#define WH_TESTS_AUDITED_H

#include "support/support.h"

#include "audit/audit.h"
#include "core/random.h"

/* From native JSON, or from a built-in's spec. */
whlcp_problem *audit_problem(const char *text);

/* The settings are "name=value name=value". The first makes the handle, the second runs it too. */
whlcp_audit *configured_audit(const whlcp_problem *problem, const char *format, ...)
    WH_PRINTF(2, 3);
whlcp_audit *finished_audit(const whlcp_problem *problem, const char *format, ...) WH_PRINTF(2, 3);

typedef enum {
    PAIR_MONOTONE,
    PAIR_HANDICAP,
    PAIR_HORIZONTAL,
    PAIR_BADLY_SCALED,
    PAIR_KINDS
} pair_kind;

/* A random problem with 2 <= n <= 6 and x0 s0 >= w, whose handicap is at most `kappa` by
 * construction. The weights are positive, or with `zero_weights` all 0. */
whlcp_problem *random_audit_problem(wh_random *random, pair_kind kind, bool zero_weights,
                                    mpq_ptr kappa);

#endif

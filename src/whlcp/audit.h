/* The audit: run Algorithm 1 of the paper from the problem's start point, check every claim of its
 * Section 3 at each iteration, and optionally cross-validate the run.
 *
 * Settings, with their defaults (the manual of `whlcp audit` says more):
 *
 *   variant     printed, tables, repaired or general (tables)
 *   q           the power in t^(q/2), 1 to 10000 (5)
 *   theta, tau  theory, or a number; under general, theta may be adaptive (theory)
 *   kappa       a bound on the handicap; auto to prove one; none to do without; under general,
 *               learn to raise it from 0 as the directions demand (auto)
 *   start       given, or auto to find one (the problem's own, if it has one)
 *   eps         stop at ||xs - w|| <= eps (1e-4)
 *   max-iter    (no limit)
 *   keep-going  true: do not stop at a stall; needs max-iter (false)
 *   precision   double, or bits for MPFR (double; 256 with compare)
 *   rigorous    true: decide each check in ball arithmetic with verified solves (false)
 *   no-recheck  true: leave a check undecided where the working precision cannot decide it (false)
 *   trace       a file to write the iterates to
 *   trace-steps true: also trace the corrector's point, both directions and the margins (false)
 *   keep-iterates  true: keep every iterate in memory (false)
 *   iterates    a file of another program's iterates, to judge in place of a run
 *   step-from   a state, such as t=0.5,s1=1.2,x2=3, to check one iteration from
 *   compare     true: cross-validate against a run in double, or against `against` (false)
 *   against     a saved trace or a CSV of iterates; a trace supplies the settings not given
 *   tolerance   the relative difference that counts as divergence (half the digits)
 */
#ifndef WHLCP_AUDIT_H
#define WHLCP_AUDIT_H

#include "problem.h"

typedef struct whlcp_audit whlcp_audit;

typedef enum {
    WHLCP_HELD = 0,
    WHLCP_VIOLATED,
    WHLCP_UNDECIDED,     /* the two sides, or those of a hypothesis, agree to within rounding */
    WHLCP_NOT_APPLICABLE /* a hypothesis of the claim does not hold */
} whlcp_verdict;

WHLCP_API whlcp_code whlcp_audit_new(whlcp_audit **audit, const whlcp_problem *problem,
                                     whlcp_error *error);
WHLCP_API void whlcp_audit_free(whlcp_audit *audit);

/* Changing a setting discards the results of an earlier run. */
WHLCP_API whlcp_code whlcp_audit_set(whlcp_audit *audit, const char *name, const char *value,
                                     whlcp_error *error);
WHLCP_API void whlcp_audit_set_callback(whlcp_audit *audit, whlcp_callback callback, void *user);

/* Checks the start point and the settings, and tries to prove kappa. whlcp_audit_run does this
 * itself; call it first to learn the expected number of iterations. */
WHLCP_API whlcp_code whlcp_audit_prepare(whlcp_audit *audit, whlcp_error *error);
WHLCP_API long whlcp_audit_expected_iterations(const whlcp_audit *audit);

/* Runs from the start point. However the run ends, the results hold its last good iterate. */
WHLCP_API whlcp_code whlcp_audit_run(whlcp_audit *audit, whlcp_error *error);

WHLCP_API whlcp_status whlcp_audit_status(const whlcp_audit *audit);
WHLCP_API long whlcp_audit_iterations(const whlcp_audit *audit);
WHLCP_API double whlcp_audit_gap(const whlcp_audit *audit);

/* Copies the last iterate into n initialised elements each, of any type but WHLCP_TEXT. Either
 * array may be NULL. */
WHLCP_API whlcp_code whlcp_audit_iterate(const whlcp_audit *audit, whlcp_type type, void *x,
                                         void *s, whlcp_error *error);

/* Copies the m free variables that go with the last iterate, likewise. */
WHLCP_API whlcp_code whlcp_audit_free_variables(const whlcp_audit *audit, whlcp_type type, void *y,
                                                whlcp_error *error);

/* The claims, such as "lemma-3.12", counted from 0; NULL after the last. */
WHLCP_API const char *whlcp_claim_name(int index);

/* The same for the claims of this audit, which may be a method file's. */
WHLCP_API const char *whlcp_audit_claim_name(const whlcp_audit *audit, int index);

/* How often a claim had a verdict; -1 if there is no such claim. */
WHLCP_API long whlcp_audit_count(const whlcp_audit *audit, const char *claim,
                                 whlcp_verdict verdict);
/* The largest measured side over bound that is known to two digits; NaN if there is none. */
WHLCP_API double whlcp_audit_worst_ratio(const whlcp_audit *audit, const char *claim);
/* The iteration, from 1, at which the claim was first violated; 0 if it never was. */
WHLCP_API long whlcp_audit_first_violation(const whlcp_audit *audit, const char *claim);

/* How often any claim had a verdict; -1 if there is no such verdict. */
WHLCP_API long whlcp_audit_total(const whlcp_audit *audit, whlcp_verdict verdict);
/* Whether the hypotheses of the variant's theorem held. With no check violated or undecided, that is
 * what the command's --strict asks for. */
WHLCP_API int whlcp_audit_theorem_applied(const whlcp_audit *audit);
/* Under general: whether the theorem covers the very iterates of this run. Every step must be within
 * its allowance for rounding, and kappa must not be assumed or learned. */
WHLCP_API int whlcp_audit_covers_rounding(const whlcp_audit *audit);

/* Whether any claim was violated, and whether a comparison found that the runs disagree. */
WHLCP_API int whlcp_audit_violated(const whlcp_audit *audit);
WHLCP_API int whlcp_audit_disagrees(const whlcp_audit *audit);

/* The results as the command prints them. Release the text with whlcp_text_free. With `parts`,
 * the table has a row for each part of each claim. */
WHLCP_API whlcp_code whlcp_audit_json(const whlcp_audit *audit, char **text, whlcp_error *error);
WHLCP_API whlcp_code whlcp_audit_text(const whlcp_audit *audit, int parts, char **text,
                                      whlcp_error *error);

#endif

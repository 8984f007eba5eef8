/* What is known exactly before a run: the hypotheses on the problem, and the constants of the
 * theory. */
#ifndef WH_AUDIT_PREMISES_H
#define WH_AUDIT_PREMISES_H

#include "audit/claims.h"
#include "audit/settings.h"
#include "problem/problem.h"

typedef enum { WH_WEIGHTS_POSITIVE, WH_WEIGHTS_ZERO, WH_WEIGHTS_MIXED } wh_weights;

typedef enum { WH_KAPPA_UNKNOWN, WH_KAPPA_ASSUMED, WH_KAPPA_PROVED } wh_kappa_state;

typedef struct {
    const whlcp_problem *problem;
    const wh_audit_settings *settings;
    wh_matrix c; /* x0 s0 */
    wh_weights weights;
    bool start_above_weights; /* c >= omega */
    double start_residual;    /* the largest in any row, relative to the size of its terms */
    wh_kappa_state kappa_state;
    const char *kappa_method; /* how it was proved */
    bool has_kappa_tilde;
    /* r is max c / min omega, or max c / min c when omega = 0, and at least 1. */
    mpq_t kappa, least_c, largest_c, r, kappa_tilde;
    /* (3.39), the same with the true least theta, and repaired-4; LONG_MAX at most, and 0 without
     * kappa tilde. */
    long paper_count, corrected_count, repaired_count;
    long general_count; /* general-4; -1 without kappa */
    long expected_iterations;
} wh_premises;

/* `proved_kappa` is NULL, or a bound that the caller has proved. Clear `premises` even on failure. */
whlcp_code wh_premises_init(wh_premises *premises, const whlcp_problem *problem,
                            const wh_audit_settings *settings, mpq_srcptr proved_kappa,
                            whlcp_error *error);
void wh_premises_clear(wh_premises *premises);

/* Why the problem fails the hypotheses that every claim with kappa tilde shares, or WH_NO_REASON.
 * Lemmas 3.1 to 3.10 and the repaired theorem also cover omega = 0; the rest of the paper does not. */
wh_reason wh_premises_objection(const wh_premises *premises, bool covers_zero_weights);

/* The same for the general theorem, which needs only kappa. */
static inline wh_reason wh_premises_need_kappa(const wh_premises *premises) {
    return premises->kappa_state == WH_KAPPA_UNKNOWN ? WH_NO_KAPPA : WH_NO_REASON;
}

/* Under `--kappa learn`: raises kappa to `needed` or more, and so that H at least doubles. */
void wh_premises_raise_kappa(wh_premises *premises, double needed);

/* counts.c: fills in the counts and the expected iterations. */
void wh_premises_count(wh_premises *premises);

#endif

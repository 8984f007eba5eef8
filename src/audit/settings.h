/* The settings of an audit; whlcp/audit.h lists them. */
#ifndef WH_AUDIT_SETTINGS_H
#define WH_AUDIT_SETTINGS_H

#include "audit/algorithm.h"
#include "io/json_writer.h"
#include "start/start.h"
#include "step/types.h"

enum { WH_MAX_Q = 10000 };

typedef enum { WH_KAPPA_AUTO, WH_KAPPA_OMITTED, WH_KAPPA_GIVEN, WH_KAPPA_LEARN } wh_kappa_setting;

typedef struct {
    wh_algorithm *algorithm; /* owned; NULL for the paper's */
    wh_variant variant;
    long q;
    bool theta_from_theory, tau_from_theory;
    bool theta_adaptive; /* counts as from the theory */
    mpq_t theta, tau, kappa, eps;
    mpq_t tolerance; /* 0 for the default */
    wh_kappa_setting kappa_setting;
    long max_iterations; /* LONG_MAX for none */
    long bits;           /* 0 for double; see wh_settings_bits */
    wh_start_choice start;
    bool keep_going, rigorous, no_recheck, compare, trace_steps, keep_iterates;
    char *trace, *against, *iterates, *step_from;
    unsigned given; /* one bit for each setting that the user has set */
} wh_audit_settings;

void wh_settings_init(wh_audit_settings *settings);
void wh_settings_clear(wh_audit_settings *settings);

whlcp_code wh_settings_set(wh_audit_settings *settings, const char *name, const char *value,
                           whlcp_error *error);

/* Sets a value that a trace supplies, unless the user has given that setting. Only the settings of
 * wh_settings_write are taken; any other name is passed over. */
whlcp_code wh_settings_inherit(wh_audit_settings *settings, const char *name, const char *value,
                               whlcp_error *error);

/* Adds the settings that determine the iterates to an open object, each as text. */
void wh_settings_write(wh_json *json, const wh_audit_settings *settings);

static inline const wh_claim_table *wh_settings_claims(const wh_audit_settings *settings) {
    return settings->algorithm ? settings->algorithm->claims : wh_paper_claims();
}

/* Under another algorithm, refuses the settings that only the paper's has. */
whlcp_code wh_settings_check_algorithm(const wh_audit_settings *settings, whlcp_error *error);

/* The precision of the run: 0 for double. */
long wh_settings_bits(const wh_audit_settings *settings);

const char *wh_variant_name(wh_variant variant);

/* "theory" or "adaptive"; NULL if theta is a number. */
const char *wh_theta_word(const wh_audit_settings *settings);

#endif

/* The settings of an audit; whlcp/audit.h lists them. */
#ifndef WH_AUDIT_SETTINGS_H
#define WH_AUDIT_SETTINGS_H

#include "io/json_writer.h"
#include "step/types.h"

enum { WH_MAX_Q = 10000 };

typedef enum { WH_KAPPA_AUTO, WH_KAPPA_OMITTED, WH_KAPPA_GIVEN } wh_kappa_setting;

typedef struct {
    wh_variant variant;
    long q;
    bool theta_from_theory, tau_from_theory;
    mpq_t theta, tau, kappa, eps;
    mpq_t tolerance; /* 0 for the default */
    wh_kappa_setting kappa_setting;
    long max_iterations; /* LONG_MAX for none */
    long bits;           /* 0 for double; see wh_settings_bits */
    bool keep_going, rigorous, compare;
    char *trace, *against;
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

/* The precision of the run: 0 for double. */
long wh_settings_bits(const wh_audit_settings *settings);

const char *wh_variant_name(wh_variant variant);

#endif

#include "audit/settings.h"

#include "scalar/setting.h"
#include "scalar/exact.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* Those before PRECISION determine the iterates. */
typedef enum {
    VARIANT,
    Q,
    THETA,
    TAU,
    KAPPA,
    EPS,
    MAX_ITER,
    KEEP_GOING,
    PRECISION,
    RIGOROUS,
    TRACE,
    COMPARE,
    AGAINST,
    NO_RECHECK,
    START,
    ITERATES,
    STEP_FROM,
    TRACE_STEPS,
    KEEP_ITERATES,
    TOLERANCE
} setting;

static const char *const names[] = {
    "variant",       "q",          "theta",     "tau",      "kappa",     "eps",
    "max-iter",      "keep-going", "precision", "rigorous", "trace",     "compare",
    "against",       "no-recheck", "start",     "iterates", "step-from", "trace-steps",
    "keep-iterates", "tolerance",  NULL};
static const char *const variants[] = {"printed", "tables", "repaired", "general", NULL};
static const char *const starts[] = {"given", "auto", NULL};

const char *wh_variant_name(wh_variant variant) {
    return variants[variant];
}

const char *wh_theta_word(const wh_audit_settings *settings) {
    return settings->theta_adaptive ? "adaptive" : settings->theta_from_theory ? "theory" : NULL;
}

void wh_settings_init(wh_audit_settings *settings) {
    *settings = (wh_audit_settings){.variant = WH_TABLES,
                                    .q = 5,
                                    .theta_from_theory = true,
                                    .tau_from_theory = true,
                                    .max_iterations = LONG_MAX};
    mpq_inits(settings->theta, settings->tau, settings->kappa, settings->eps, settings->tolerance,
              NULL);
    mpq_set_ui(settings->eps, 1, 10000);
}

void wh_settings_clear(wh_audit_settings *settings) {
    mpq_clears(settings->theta, settings->tau, settings->kappa, settings->eps, settings->tolerance,
               NULL);
    if (settings->algorithm && settings->algorithm->release)
        settings->algorithm->release(settings->algorithm);
    free(settings->trace);
    free(settings->against);
    free(settings->iterates);
    free(settings->step_from);
}

static whlcp_code set_parameter(mpq_ptr result, bool *from_theory, setting which, const char *value,
                                whlcp_error *error) {
    if (strcmp(value, "theory") == 0 || (which == THETA && strcmp(value, "adaptive") == 0)) {
        *from_theory = true;
        return WHLCP_OK;
    }
    mpq_t number;
    mpq_init(number);
    bool valid = wh_rational_parse(number, value, NULL) == WHLCP_OK && mpq_sgn(number) > 0 &&
                 (which != THETA || mpq_cmp_ui(number, 1, 1) < 0);
    if (valid) {
        mpq_swap(result, number);
        *from_theory = false;
    }
    mpq_clear(number);
    return valid ? WHLCP_OK
                 : wh_fail_input(error, "%s must be theory or a number above 0%s, not \"%.60s\"",
                                 names[which], which == THETA ? " and below 1, or adaptive" : "",
                                 value);
}

static whlcp_code set_kappa(wh_audit_settings *settings, const char *value, whlcp_error *error) {
    wh_kappa_setting kind = strcmp(value, "auto") == 0    ? WH_KAPPA_AUTO
                            : strcmp(value, "none") == 0  ? WH_KAPPA_OMITTED
                            : strcmp(value, "learn") == 0 ? WH_KAPPA_LEARN
                                                          : WH_KAPPA_GIVEN;
    if (kind == WH_KAPPA_GIVEN)
        WH_TRY(wh_setting_positive(settings->kappa, "kappa", value, true, error));
    settings->kappa_setting = kind;
    return WHLCP_OK;
}

static whlcp_code set_path(char **path, const char *name, const char *value, whlcp_error *error) {
    if (!*value)
        return wh_fail_input(error, "%s needs the name of a file", name);
    char *copy = strdup(value);
    if (!copy)
        return wh_fail_memory(error);
    free(*path);
    *path = copy;
    return WHLCP_OK;
}

static whlcp_code assign(wh_audit_settings *settings, setting which, const char *value,
                         whlcp_error *error) {
    const char *name = names[which];
    int choice = 0;
    switch (which) {
    case VARIANT:
        WH_TRY(wh_setting_choice(&choice, name, value, variants, error));
        settings->variant = (wh_variant)choice;
        return WHLCP_OK;
    case Q:
        return wh_setting_integer(&settings->q, name, value, 1, WH_MAX_Q, error);
    case THETA:
        WH_TRY(set_parameter(settings->theta, &settings->theta_from_theory, which, value, error));
        settings->theta_adaptive = strcmp(value, "adaptive") == 0;
        return WHLCP_OK;
    case TAU:
        return set_parameter(settings->tau, &settings->tau_from_theory, which, value, error);
    case KAPPA:
        return set_kappa(settings, value, error);
    case EPS:
        return wh_setting_positive(settings->eps, name, value, false, error);
    case MAX_ITER:
        return wh_setting_integer(&settings->max_iterations, name, value, 0, LONG_MAX, error);
    case KEEP_GOING:
        return wh_setting_flag(&settings->keep_going, name, value, error);
    case PRECISION:
        return wh_setting_precision(&settings->bits, name, value, error);
    case RIGOROUS:
        return wh_setting_flag(&settings->rigorous, name, value, error);
    case TRACE:
        return set_path(&settings->trace, name, value, error);
    case COMPARE:
        return wh_setting_flag(&settings->compare, name, value, error);
    case AGAINST:
        return set_path(&settings->against, name, value, error);
    case NO_RECHECK:
        return wh_setting_flag(&settings->no_recheck, name, value, error);
    case START:
        WH_TRY(wh_setting_choice(&choice, name, value, starts, error));
        settings->start = (wh_start_choice)(WH_START_GIVEN + choice);
        return WHLCP_OK;
    case ITERATES:
        return set_path(&settings->iterates, name, value, error);
    case STEP_FROM:
        return *value ? set_path(&settings->step_from, name, value, error)
                      : wh_fail_input(error, "step-from needs a state, such as t=0.5,s1=1.2");
    case TRACE_STEPS:
        return wh_setting_flag(&settings->trace_steps, name, value, error);
    case KEEP_ITERATES:
        return wh_setting_flag(&settings->keep_iterates, name, value, error);
    case TOLERANCE:
        break;
    }
    return wh_setting_positive(settings->tolerance, name, value, false, error);
}

whlcp_code wh_settings_set(wh_audit_settings *settings, const char *name, const char *value,
                           whlcp_error *error) {
    if (!name || !value)
        return wh_fail_input(error, "a setting needs a name and a value");
    if (strcmp(name, "set") == 0 || strcmp(name, "perturb") == 0)
        return settings->algorithm
                   ? settings->algorithm->set(settings->algorithm, name, value, error)
                   : wh_fail_input(error, "--%s needs a --method", name);
    int which = 0;
    WH_TRY(wh_setting_choice(&which, "the name of an audit's setting", name, names, error));
    WH_TRY(assign(settings, (setting)which, value, error));
    settings->given |= 1U << which;
    return WHLCP_OK;
}

whlcp_code wh_settings_inherit(wh_audit_settings *settings, const char *name, const char *value,
                               whlcp_error *error) {
    wh_algorithm *algorithm = settings->algorithm;
    if (strcmp(name, "method") == 0 && !algorithm)
        return wh_fail_input(error, "the trace is of the method %.60s; give that with --method",
                             value);
    if (algorithm && algorithm->inherits && strcmp(name, "set") == 0)
        return algorithm->set(algorithm, name, value, error);
    /* A method may be compared with a run of the paper's algorithm, whose own settings it lacks. */
    if (algorithm && strcmp(name, names[KAPPA]) == 0 && strcmp(value, "learn") == 0)
        return WHLCP_OK;
    for (setting which = algorithm ? KAPPA : VARIANT; which < (algorithm ? KEEP_GOING : PRECISION);
         which++)
        if (strcmp(name, names[which]) == 0 && !(settings->given & 1U << which))
            return assign(settings, which, value, error);
    return WHLCP_OK;
}

static void write_number(wh_json *json, setting which, const char *word, mpq_srcptr number) {
    if (word)
        wh_json_string(json, names[which], word);
    else
        wh_json_mpq(json, names[which], number);
}

static void write_integer(wh_json *json, setting which, long value) {
    char text[24];
    snprintf(text, sizeof text, "%ld", value);
    wh_json_string(json, names[which], text);
}

void wh_settings_write(wh_json *json, const wh_audit_settings *settings) {
    static const char *const kappa_words[] = {[WH_KAPPA_AUTO] = "auto",
                                              [WH_KAPPA_OMITTED] = "none",
                                              [WH_KAPPA_GIVEN] = NULL,
                                              [WH_KAPPA_LEARN] = "learn"};
    if (settings->algorithm) {
        settings->algorithm->write_settings(settings->algorithm, json);
    } else {
        wh_json_string(json, names[VARIANT], variants[settings->variant]);
        write_integer(json, Q, settings->q);
        write_number(json, THETA, wh_theta_word(settings), settings->theta);
        write_number(json, TAU, settings->tau_from_theory ? "theory" : NULL, settings->tau);
    }
    write_number(json, KAPPA, kappa_words[settings->kappa_setting], settings->kappa);
    write_number(json, EPS, NULL, settings->eps);
    if (settings->max_iterations != LONG_MAX)
        write_integer(json, MAX_ITER, settings->max_iterations);
    if (settings->keep_going)
        wh_json_string(json, names[KEEP_GOING], "true");
}

whlcp_code wh_settings_check_algorithm(const wh_audit_settings *settings, whlcp_error *error) {
    static const setting of_paper[] = {VARIANT,    Q,        THETA,     TAU,
                                       KEEP_GOING, ITERATES, STEP_FROM, TRACE_STEPS};
    for (size_t k = 0; k < sizeof of_paper / sizeof *of_paper; k++) {
        const char *name = names[of_paper[k]];
        bool is_param = of_paper[k] >= Q && of_paper[k] <= TAU;
        if (settings->given & 1U << of_paper[k])
            return wh_fail_input(error,
                                 "--%s is for the paper's algorithm, not for a --method%s%s%s",
                                 name, is_param ? "; for a param write --set " : "",
                                 is_param ? name : "", is_param ? "=VALUE" : "");
    }
    return settings->kappa_setting == WH_KAPPA_LEARN
               ? wh_fail_input(error, "--kappa learn is for --variant general, not for a --method")
               : WHLCP_OK;
}

long wh_settings_bits(const wh_audit_settings *settings) {
    return settings->compare && !(settings->given & 1U << PRECISION) ? 256 : settings->bits;
}

/* The inside of a whlcp_method: a compiled file, and the settings that are its own. */
#ifndef WH_METHOD_METHOD_H
#define WH_METHOD_METHOD_H

#include "audit/algorithm.h"
#include "method/language/program.h"
#include "whlcp/method.h"

enum { WH_PERTURBATION_UNIT = 1000000 };

struct whlcp_method {
    wh_algorithm algorithm; /* first, so that an audit can hold the method as one */
    char *file, *text;      /* `file` is the path, or the name of a shipped method */
    bool is_shipped;
    char *overrides; /* a line NAME=VALUE for each */
    wh_program *program;

    /* The setting `perturb`: before that pass, unless it is 0, move by the Newton direction for the
     * right side z x s. Then stop after it. */
    long perturbed_pass;
    int perturbation_count;
    int *perturbation; /* z, in units of 1 / WH_PERTURBATION_UNIT */
    bool fits;         /* for the search: shrink z, in place, until the invariants hold */
    bool
        is_searched; /* a value that is not defined only ends the run, as does a require that fails */
    bool is_quick;   /* for the search too: kappa is right, and step lengths need few digits */
};

/* Each line of `text` and of `overrides` ends with '\n'. */
whlcp_code wh_method_new(whlcp_method **method, const char *file, const char *text,
                         const char *overrides, whlcp_error *error);
whlcp_code wh_method_copy(whlcp_method **copy, const whlcp_method *method, whlcp_error *error);

/* NAME=VALUE, or several with semicolons between. */
whlcp_code wh_method_override(whlcp_method *method, const char *assignments, whlcp_error *error);

whlcp_code wh_method_set_param(whlcp_method *method, const char *name, const char *value,
                               whlcp_error *error);

/* Its name and its settings, for a reader. */
void wh_method_describe(wh_text *text, const whlcp_method *method);

/* The overrides as one setting, with semicolons between. */
void wh_method_add_overrides(wh_text *text, const whlcp_method *method);
void wh_method_add_perturbation(wh_text *text, long pass, const int *z, int count);

#endif

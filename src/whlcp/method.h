/* Method files: an algorithm and its lemmas as text, which an audit runs in place of the paper's, or
 * in which a search looks for errors. The manual of `whlcp methods` describes the language.
 *
 * Once an audit has a method, every function of audit.h works as before, with the file's claims. It
 * refuses the settings variant, q, theta, tau, keep-going, iterates, step-from and trace-steps, and
 * takes two more:
 *
 *   set      NAME=VALUE for a param of the file; it may be given again, for another
 *   perturb  PASS:Z1,Z2,...: move the point before that pass, and stop after it (none)
 */
#ifndef WHLCP_METHOD_H
#define WHLCP_METHOD_H

#include "audit.h"

typedef struct whlcp_method whlcp_method;

/* From the name of a shipped method or the path of a file, or from a file's bytes. A message about
 * the text has three lines: the place and the cause, the file's line, and a caret. */
WHLCP_API whlcp_code whlcp_method_open(whlcp_method **method, const char *name, whlcp_error *error);
WHLCP_API whlcp_code whlcp_method_parse(whlcp_method **method, const char *text, size_t length,
                                        whlcp_error *error);
WHLCP_API void whlcp_method_free(whlcp_method *method);

/* The name after `method`, or else that of the file. */
WHLCP_API const char *whlcp_method_name(const whlcp_method *method);
/* Its claims, counted from 0; NULL after the last. */
WHLCP_API const char *whlcp_method_claim_name(const whlcp_method *method, int index);

/* The shipped methods, counted from 0, and the text of one; NULL if there is none. */
WHLCP_API const char *whlcp_method_shipped_name(int index);
WHLCP_API const char *whlcp_method_shipped_text(const char *name);

/* The audit keeps a copy, and discards any earlier method with its settings. NULL returns to the
 * paper's algorithm. */
WHLCP_API whlcp_code whlcp_audit_set_method(whlcp_audit *audit, const whlcp_method *method,
                                            whlcp_error *error);
/* The setting `set`. The value may be an expression, such as "1 / (3 * sqrt(n))". */
WHLCP_API whlcp_code whlcp_audit_set_param(whlcp_audit *audit, const char *name, const char *value,
                                           whlcp_error *error);

#endif

/* Parsing the text of a setting. Each failure names the setting, the value and what is allowed,
 * and leaves the result unchanged. */
#ifndef WH_SCALAR_SETTING_H
#define WH_SCALAR_SETTING_H

#include "whlcp/problem.h"

#include <stdbool.h>

enum { WH_DOUBLE_BITS = 53, WH_MAX_BITS = 65536 };

/* Any spelling of a whole number, so "1e6" too. */
whlcp_code wh_setting_integer(long *result, const char *name, const char *value, long low,
                              long high, whlcp_error *error);

/* A number above 0, or with `allow_zero` from 0. */
whlcp_code wh_setting_positive(mpq_ptr result, const char *name, const char *value, bool allow_zero,
                               whlcp_error *error);

/* The index of `value` in `choices`, which ends with NULL. */
whlcp_code wh_setting_choice(int *result, const char *name, const char *value,
                             const char *const *choices, whlcp_error *error);

/* "true" or "false". */
whlcp_code wh_setting_flag(bool *result, const char *name, const char *value, whlcp_error *error);

/* "double", giving 0, or a number of bits for MPFR. */
whlcp_code wh_setting_precision(long *bits, const char *name, const char *value,
                                whlcp_error *error);

#endif

/* CMocka, with the headers that it needs first, and the assertions that all tests share. */
#ifndef WH_TESTS_SUPPORT_H
#define WH_TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "core/error.h"
#include "whlcp.h"

#include <stdlib.h>
#include <string.h>

/* Like assert_true, but static analysis knows that the test ends when it fails. */
#define require(condition)                                                                         \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail_msg("%s", #condition);                                                            \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

/* In both, `call` passes `&error` as its last argument. */
#define assert_ok(call)                                                                            \
    do {                                                                                           \
        whlcp_error error = {{0}};                                                                 \
        if ((call) != WHLCP_OK) {                                                                  \
            fail_msg("%s: %s", #call, error.message);                                              \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

#define assert_refused(call, words)                                                                \
    do {                                                                                           \
        whlcp_error error = {{0}};                                                                 \
        if ((call) == WHLCP_OK || !strstr(error.message, (words)))                                 \
            fail_msg("%s: expected a failure with \"%s\", got \"%s\"", #call, (words),             \
                     error.message);                                                               \
    } while (0)

/* Checks that a rational equals the number that `text` spells. */
void assert_rational(mpq_srcptr value, const char *text);

#endif

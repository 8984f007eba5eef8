/* Filling in a whlcp_error. Inside the library one may live on the stack: `whlcp_error e = {0}`. */
#ifndef WH_CORE_ERROR_H
#define WH_CORE_ERROR_H

#include "whlcp/core.h"

#define WH_PRINTF(string, first) __attribute__((format(printf, string, first)))

struct whlcp_error {
    char message[1024];
};

/* `error` may be NULL. Control characters become '?', since messages quote users' text. */
void wh_error_set(whlcp_error *error, const char *format, ...) WH_PRINTF(2, 3);

/* Puts a place and ": " in front of the message that a callee left, which keeps its lines. */
void wh_error_prefix(whlcp_error *error, const char *format, ...) WH_PRINTF(2, 3);

/* Each has the value `code`. They are macros so that static analysis sees that value. */
#define wh_fail(error, code, ...) (wh_error_set((error), __VA_ARGS__), (code))
#define wh_fail_input(error, ...) wh_fail((error), WHLCP_ERROR_INPUT, __VA_ARGS__)
#define wh_fail_memory(error) wh_fail((error), WHLCP_ERROR_MEMORY, "out of memory")

/* Returns from the caller when `call` fails. */
#define WH_TRY(call)                                                                               \
    do {                                                                                           \
        whlcp_code wh_try_code = (call);                                                           \
        if (wh_try_code != WHLCP_OK)                                                               \
            return wh_try_code;                                                                    \
    } while (0)

#endif

/* What the benchmarks share. Each measures both sides of a ratio in one run. */
#ifndef WH_TESTS_BENCH_H
#define WH_TESTS_BENCH_H

#include "core/error.h"
#include "core/run.h"

#include <stdio.h>
#include <stdlib.h>

/* `call` passes `&error` as its last argument. */
#define bench_ok(call)                                                                             \
    do {                                                                                           \
        whlcp_error error = {{0}};                                                                 \
        if ((call) != WHLCP_OK) {                                                                  \
            fprintf(stderr, "%s: %s\n", #call, error.message);                                     \
            exit(1);                                                                               \
        }                                                                                          \
    } while (0)

/* A missed target is reported, but is not an error: timings depend on the machine. */
static inline void bench_at_most(const char *what, double ratio, double target) {
    printf("%-72s %8.2f  target <= %-5g %s\n", what, ratio, target,
           ratio <= target ? "met" : "MISSED");
}

static inline void bench_at_least(const char *what, double ratio, double target) {
    printf("%-72s %8.2f  target >= %-5g %s\n", what, ratio, target,
           ratio >= target ? "met" : "MISSED");
}

#endif

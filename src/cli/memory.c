#include "cli/memory.h"

#include "core/memory.h"
#include "scalar/arb_library.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BLAS_THREADS "OPENBLAS_NUM_THREADS="
#define NO_OPENMP "OMP_THREAD_LIMIT=1"

enum { MOST_VARIABLES = 4096, STACK_BYTES = 1 << 20 };

/* OpenBLAS starts its threads before main, and OpenMP exits if it cannot start one. Under a limit,
 * the program therefore begins again with settings that give threads a quarter of it at most. */
static void limit_threads(int count, char **words, char **environment) {
    (void)count;
    double limit = wh_address_space_limit();
    if (isinf(limit))
        return;
    long allowed = (long)fmax(1, fmin(limit / 4 / WH_BLAS_THREAD_BYTES, 1024)), asked = 0;
    char setting[sizeof BLAS_THREADS + 24], no_openmp[] = NO_OPENMP;
    char *changed[MOST_VARIABLES + 3] = {setting, no_openmp};
    bool has_no_openmp = false;
    for (int k = 0; environment[k]; k++) {
        if (k == MOST_VARIABLES)
            return;
        changed[k + 2] = environment[k];
        has_no_openmp |= strcmp(environment[k], NO_OPENMP) == 0;
        if (!asked && strncmp(environment[k], BLAS_THREADS, strlen(BLAS_THREADS)) == 0)
            asked = strtol(environment[k] + strlen(BLAS_THREADS), NULL, 10);
    }
    bool fits = asked >= 1 && asked <= allowed;
    (void)snprintf(setting, sizeof setting, BLAS_THREADS "%ld", fits ? asked : allowed);
    if (!fits || !has_no_openmp)
        execve("/proc/self/exe", words, changed);
}

__attribute__((section(".preinit_array"),
               used)) static void (*const before_any_library)(int, char **,
                                                              char **) = limit_threads;

static void *or_give_up(void *block, size_t bytes) {
    static const char message[] = "whlcp: out of memory\n";
    if (block || bytes == 0)
        return block;
    (void)!write(STDERR_FILENO, message, sizeof message - 1);
    _exit(WH_EXIT_BAD_INPUT);
}

static void *allocate(size_t bytes) {
    return or_give_up(malloc(bytes), bytes);
}

static void *allocate_zeros(size_t count, size_t size) {
    return or_give_up(calloc(count, size), count * size);
}

static void *reallocate(void *block, size_t bytes) {
    return or_give_up(realloc(block, bytes), bytes);
}

static void *reallocate_for_gmp(void *block, size_t old_bytes, size_t bytes) {
    (void)old_bytes;
    return reallocate(block, bytes);
}

/* A stack that cannot grow ends the process with no word. */
__attribute__((noinline)) static void grow_stack(void) {
    volatile char block[STACK_BYTES];
    block[0] = 0;
    (void)block[0];
}

static int count_threads(const wh_arguments *arguments) {
    const char *given = wh_argument(arguments, "threads");
    const char *name = arguments->command->name;
    bool has_threads = strcmp(name, "search") == 0 || strcmp(name, "reproduce") == 0;
    long count = given ? strtol(given, NULL, 10) : has_threads ? sysconf(_SC_NPROCESSORS_ONLN) : 1;
    return count >= 1 && count <= INT_MAX ? (int)count : 1;
}

int wh_guard_memory(const wh_arguments *arguments) {
    mp_set_memory_functions(allocate, reallocate_for_gmp, NULL);
    __flint_set_memory_functions(allocate, allocate_zeros, reallocate, free);
    if (!isinf(wh_address_space_limit()))
        grow_stack();
    bool computes_in_gmp_alone = strcmp(arguments->command->name, "verify") == 0;
    whlcp_error error;
    return computes_in_gmp_alone ||
                   whlcp_reserve_memory(count_threads(arguments), &error) == WHLCP_OK
               ? WH_EXIT_OK
               : wh_complain("%s", error.message);
}

#include "cli/memory.h"

#include "core/memory.h"
#include "scalar/arb_library.h"

#include <cblas.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <unistd.h>

#define BLAS_THREADS "OPENBLAS_NUM_THREADS="
#define OPENMP_LIMIT "OMP_THREAD_LIMIT="

enum { MOST_VARIABLES = 4096, STACK_BYTES = 1 << 20 };

/* Threads get a quarter of the limit at most. */
static long most_threads(void) {
    return (long)fmax(1, fmin(wh_address_space_limit() / 4 / WH_BLAS_THREAD_BYTES, 1024));
}

/* What the first variable that starts so holds, or 0. getenv does not work before the C library starts. */
static long number_in(char *const *environment, const char *start) {
    for (; *environment; environment++)
        if (strncmp(*environment, start, strlen(start)) == 0)
            return strtol(*environment + strlen(start), NULL, 10);
    return 0;
}

/* OpenBLAS starts its threads before main, and OpenMP exits if it cannot start one. Under a limit,
 * the program therefore begins again with settings that allow fewer. */
static void limit_threads(int count, char **words, char **environment) {
    (void)count;
    if (isinf(wh_address_space_limit()))
        return;
    long asked = number_in(environment, BLAS_THREADS);
    asked = asked > 0 ? asked : number_in(environment, "OMP_NUM_THREADS=");
    bool fits = asked >= 1 && asked <= most_threads();
    if (fits && number_in(environment, OPENMP_LIMIT) == 1)
        return;
    char setting[sizeof BLAS_THREADS + 24], no_openmp[] = OPENMP_LIMIT "1";
    char *changed[MOST_VARIABLES + 3] = {setting, no_openmp};
    for (int k = 0; environment[k]; k++) {
        if (k == MOST_VARIABLES)
            return;
        changed[k + 2] = environment[k];
    }
    (void)snprintf(setting, sizeof setting, BLAS_THREADS "%ld", fits ? asked : most_threads());
    /* By /proc/self/exe the process would be called "exe", and might be the loader instead. */
    const char *program;
    unsigned long address = getauxval(AT_EXECFN);
    memcpy(&program, &address, sizeof program);
    execve(program ? program : "/proc/self/exe", words, changed);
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

/* Returns the number of threads. A command with the option --threads gets a default that fits. */
static int settle_threads(wh_arguments *arguments) {
    static char fewer[24];
    const char *given = wh_argument(arguments, "threads");
    if (given) {
        long count = strtol(given, NULL, 10);
        return count >= 1 && count <= INT_MAX ? (int)count : 1;
    }
    const wh_option *option = arguments->command->options[0];
    while (option && option->name && strcmp(option->name, "threads") != 0)
        option++;
    if (!option || !option->name)
        return 1;
    int count = (int)fmin(openblas_get_num_procs(), (double)most_threads());
    (void)snprintf(fewer, sizeof fewer, "%d", count);
    arguments->given[arguments->given_count].option = option;
    arguments->given[arguments->given_count++].value = fewer;
    return count;
}

int wh_guard_memory(wh_arguments *arguments) {
    mp_set_memory_functions(allocate, reallocate_for_gmp, NULL);
    __flint_set_memory_functions(allocate, allocate_zeros, reallocate, free);
    if (isinf(wh_address_space_limit()))
        return WH_EXIT_OK;
    grow_stack();
    whlcp_error error;
    return whlcp_reserve_memory(settle_threads(arguments), &error) == WHLCP_OK
               ? WH_EXIT_OK
               : wh_complain("%s", error.message);
}

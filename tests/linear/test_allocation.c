/* After its first solve a handle asks for no memory itself, and it reports any that it is refused. */
#include "linear/linear.h"
#include "support/pairs.h"
#include "support/support.h"

/* The linker sends the library's calls here (see rules.mk), and GMP has hooks of its own. */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *block, size_t size);

static long allocations, refused_one = -1;

void *__wrap_malloc(size_t size) {
    return allocations++ == refused_one ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
    return allocations++ == refused_one ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size) {
    return allocations++ == refused_one ? NULL : __real_realloc(block, size);
}

static long arithmetic_allocations;

static void *gmp_allocate(size_t size) {
    arithmetic_allocations++;
    return __real_malloc(size);
}

static void *gmp_reallocate(void *block, size_t old_size, size_t size) {
    (void)old_size;
    arithmetic_allocations++;
    return __real_realloc(block, size);
}

enum { N = 40, BITS = 256, ROOM = 2 * N + 2 };

#define WH_ARITHMETIC d
#include "linear/allocation_check.inc"
#undef WH_ARITHMETIC
#define WH_ARITHMETIC mp
#include "linear/allocation_check.inc"

static void solves_do_not_allocate_and_failures_are_reported(void **state) {
    (void)state;
    wh_random random = {1};
    mp_set_memory_functions(gmp_allocate, gmp_reallocate, NULL);
    for (pair_kind kind = 0; kind < PAIR_KINDS; kind++) {
        whlcp_problem *problem =
            pair_random((pair_recipe){.n = N, .kind = kind, .sparsity = 10}, &random);
        for (wh_linear_form form = WH_FORM_DENSE; form <= WH_FORM_SPARSE; form++) {
            wh_check_allocations_d(problem, (wh_linear_options){.form = form});
            wh_check_allocations_mp(problem,
                                    (wh_linear_options){.form = form, .mp_method = WH_MP_REFINE});
            wh_check_allocations_mp(problem,
                                    (wh_linear_options){.form = form, .mp_method = WH_MP_DIRECT});
        }
        whlcp_problem_free(problem);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solves_do_not_allocate_and_failures_are_reported)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

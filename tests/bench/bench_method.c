/* A method file beside the compiled audit of the same variant, in the processor's time. */
#include "bench/bench.h"

#include "whlcp.h"

#include <math.h>
#include <time.h>

enum { ROUNDS = 3 };

typedef struct {
    const char *problem, *variant, *theta, *iterations;
    double target;
} comparison;

static double seconds_of(const whlcp_problem *problem, const comparison *c,
                         const whlcp_method *method) {
    whlcp_audit *audit;
    clock_t start = clock();
    bench_ok(whlcp_audit_new(&audit, problem, &error));
    bench_ok(whlcp_audit_set_method(audit, method, &error));
    if (!method)
        bench_ok(whlcp_audit_set(audit, "variant", c->variant, &error));
    if (c->theta && method)
        bench_ok(whlcp_audit_set_param(audit, "theta", c->theta, &error));
    else if (c->theta)
        bench_ok(whlcp_audit_set(audit, "theta", c->theta, &error));
    bench_ok(whlcp_audit_set(audit, "max-iter", c->iterations, &error));
    bench_ok(whlcp_audit_run(audit, &error));
    double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    whlcp_audit_free(audit);
    return seconds;
}

static void compare(const comparison *c) {
    whlcp_problem *problem;
    whlcp_method *method;
    bench_ok(whlcp_problem_generate(&problem, c->problem, &error));
    bench_ok(whlcp_method_open(&method, c->variant, &error));
    double compiled = INFINITY, file = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        compiled = fmin(compiled, seconds_of(problem, c, NULL));
        file = fmin(file, seconds_of(problem, c, method));
    }
    char what[100];
    snprintf(what, sizeof what, "method file / compiled: %s, %s, theta %s", c->problem, c->variant,
             c->theta ? c->theta : "theory");
    bench_at_most(what, file / compiled, c->target);
    whlcp_method_free(method);
    whlcp_problem_free(problem);
}

int main(void) {
    static const comparison comparisons[] = {{"problem1:n=10", "tables", NULL, "100000", 5},
                                             {"problem1:n=10", "repaired", NULL, "100000", 5},
                                             {"problem1:n=10", "general", NULL, "100000", 5},
                                             {"problem1:n=10", "repaired", "0.2", "100000", 5},
                                             {"problem1:n=1000", "repaired", NULL, "10", 2},
                                             {"problem1:n=1000", "tables", "0.2", "10", 2}};
    for (size_t k = 0; k < sizeof comparisons / sizeof *comparisons; k++)
        compare(&comparisons[k]);
    return 0;
}

#include "support/known_answers.h"
#include "certify/certify.h"
#include <time.h>
int main(int c, char **v) {
    for (int a = 1; a < c; a++) {
        whlcp_problem *p;
        whlcp_error e = {{0}};
        wh_engine *g;
        whlcp_status st;
        whlcp_certificate *ce = 0;
        if ((strchr(v[a], ':') ? whlcp_problem_generate : whlcp_problem_read)(&p, v[a], &e)) {
            puts(e.message);
            continue;
        }
        clock_t t0 = clock();
        wh_engine_new(&g, p, &e);
        wh_engine_run(g, &(wh_goal){.is_brief = true, .max_bits = 53}, &st, &e);
        clock_t t1 = clock();
        wh_certify_request r = {.digits = getenv("D") ? atoi(getenv("D")) : 0,
                                .effort = getenv("E") ? atof(getenv("E")) : 0};
        long it = wh_engine_iterations(g);
        int code = getenv("COLD") ? wh_certify_by_pivoting(&ce, p, 0, &r, &e)
                                  : wh_certify_engine(&ce, g, st, &r, &e);
        clock_t t2 = clock();
        int ok;
        if (ce)
            whlcp_verify(p, ce, &ok, 0, 0);
        clock_t t3 = clock();
        printf("%-32s n %d m %d %s it %ld+%ld code %d %s engine %.2f certify %.2f check %.2f inv "
               "%zu %s\n",
               strrchr(v[a], '/') ? strrchr(v[a], '/') : v[a], whlcp_problem_size(p),
               whlcp_problem_free_variables(p), whlcp_status_name(st), it,
               wh_engine_iterations(g) - it, code,
               ce ? whlcp_certificate_kind_name(ce->kind) : "NONE", (t1 - t0) / 1e6,
               (t2 - t1) / 1e6, (t3 - t2) / 1e6, ce ? whlcp_certificate_length(ce, "inverse") : 0,
               ce ? "" : e.message);
        fflush(stdout);
        whlcp_certificate_free(ce);
        wh_engine_free(g);
        whlcp_problem_free(p);
    }
}
#include "certify/exact/basis.h"
#define T (clock() / 1e6)
#pragma GCC diagnostic ignored "-Wmissing-prototypes"
__typeof__(wh_pivot) __real_wh_pivot;
__typeof__(wh_round_exactly) __real_wh_round_exactly;
__typeof__(wh_engine_run) __real_wh_engine_run;
__typeof__(wh_modular_solve) __real_wh_modular_solve;
whlcp_code __wrap_wh_pivot(whlcp_certificate **c, const whlcp_problem *p, const double *l, double s,
                           bool *x, wh_certify_request *r, whlcp_error *e) {
    int k = __real_wh_pivot(c, p, l, s, x, r, e);
    fprintf(stderr, "%.2f pivot n=%d %d %s\n", T, whlcp_problem_size(p), !!*c, e->message);
    return k;
}
whlcp_code __wrap_wh_round_exactly(whlcp_certificate **c, const whlcp_problem *p,
                                   const wh_approximation *l, wh_certify_request *r,
                                   whlcp_error *e) {
    int k = __real_wh_round_exactly(c, p, l, r, e);
    int u = 0;
    for (int i = 0; i < whlcp_problem_size(p); i++)
        u += l->leaning[i] < l->clear && l->leaning[i] > -l->clear;
    fprintf(stderr, "%.2f round %d clear %.1f unclear %d\n", T, !!*c, l->clear, u);
    return k;
}
whlcp_code __wrap_wh_engine_run(wh_engine *g, const wh_goal *o, whlcp_status *s, whlcp_error *e) {
    int k = __real_wh_engine_run(g, o, s, e);
    fprintf(stderr, "%.2f engine acc %ld %s it %ld bits %ld\n", T, o->accuracy,
            whlcp_status_name(*s), wh_engine_iterations(g), wh_engine_bits(g));
    return k;
}
bool __wrap_wh_modular_solve(wh_modular *f, fmpq *v, const fmpq *c) {
    double t = T, w = f->system->work;
    bool k = __real_wh_modular_solve(f, v, c);
    int neg = 0, both = 0, art = 0, n = f->system->n;
    long b = 0;
    for (int j = 0; j < 2 * n; j++) {
        neg += fmpq_sgn(v + j) < 0;
        b = FLINT_MAX(b, (long)fmpz_bits(&v[j].den));
        both += j < n && fmpq_sgn(v + j) && fmpq_sgn(v + n + j);
    }
    for (int j = f->system->unknowns; j < f->system->cover; j++)
        art += !!fmpq_sgn(v + j);
    if (f->system->pivots < 2)
        fprintf(stderr, "   %.2f solve %.2f work %.2f LU %zu bits %ld neg %d both %d art %d\n", T,
                T - t, (f->system->work - w) / 1e9,
                f->lower.starts[f->rank] + f->upper.starts[f->rank], b, neg, both, art);
    return k;
}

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
        wh_engine_run(g, &(wh_goal){0}, &st, &e);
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

#include "support/known_answers.h"
#include "problem/problem.h"
#include "scalar/arb_library.h"
#include <time.h>
int main(void) {
    whlcp_problem *p;
    whlcp_solver *s;
    whlcp_problem_generate(&p, "problem2-monotone:n=500", 0);
    clock_t a = clock();
    whlcp_solver_new(&s, p, 0);
    whlcp_solver_set(s, "digits", "100", 0);
    whlcp_solver_set(s, "certify", "true", 0);
    whlcp_solver_run(s, 0);
    clock_t b = clock();
    arb_mat_t M, r, x;
    arb_mat_init(M, 500, 500);
    arb_mat_init(r, 500, 1);
    arb_mat_init(x, 500, 1);
    for (int i = 0; i < 500; i++) {
        arb_set_d(arb_mat_entry(r, i, 0), wh_exact_get_double(&p->b.values[i]));
        for (int j = 0; j < 500; j++)
            arb_set_d(arb_mat_entry(M, i, j),
                      wh_exact_get_double(wh_matrix_at(&p->Q, i, j)) + (i == j));
    }
    clock_t c = clock();
    int ok = arb_mat_solve(x, M, r, 333);
    printf("kind %d own %.2f arb %.2f ok %d\n",
           whlcp_certificate_get_kind(whlcp_solver_certificate(s)), (b - a) / 1e6,
           (clock() - c) / 1e6, ok);
}

#include "certify/handicap/quick.h"

#include "certify/handicap/monotone.h"

whlcp_code wh_handicap_quick(const whlcp_problem *problem, mpq_ptr upper, bool *proved,
                             const char **method, whlcp_error *error) {
    double n = problem->n + problem->m;
    double stored = (double)(wh_matrix_stored(&problem->Q) + wh_matrix_stored(&problem->R));
    wh_effort effort = {.work = 2e9 + stored * (2000 + (n < 1e4 ? 0.2 * n : 2000))};
    whlcp_code code = wh_prove_monotone(problem, proved, &effort, error);
    if (*proved)
        mpq_set_ui(upper, 0, 1);
    *method = *proved ? "monotonicity" : NULL;
    return code;
}

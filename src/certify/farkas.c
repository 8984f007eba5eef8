/* The linear program "minimise t, with Av + tb = b and x, s, t >= 0" has the conditions
 *
 *     A'z + sigma = 0,   b'z + tau = 1,   Av + tb = b,   v sigma = 0,   t tau = 0,
 *
 * where a free y has sigma = 0. They are a monotone problem that always has a solution. If Av = b
 * has no feasible point, then t = 1 and b'z = 1. Otherwise b'z = 0, and an interior-point method
 * makes sigma positive at each variable that the equations force to 0. */
#include "certify/certify.h"

#include "core/error.h"
#include "problem/assembly.h"

/* Pairs: x, s and t. Free columns: y, then z. Rows: one for each pair and each y, then those of A. */
whlcp_code wh_farkas_program(whlcp_problem **program, const whlcp_problem *problem,
                             whlcp_error *error) {
    int n = problem->n, m = problem->m, t = 2 * n, pairs = t + 1;
    const wh_matrix *blocks[] = {&problem->Q, &problem->R, &problem->b, &problem->C};
    const int firsts[] = {0, n, t, pairs};
    wh_assembly assembly = {0};
    for (int k = 0; k < 4; k++) {
        bool is_free = firsts[k] == pairs;
        wh_assembly_add_block(&assembly, is_free ? WHLCP_C : WHLCP_Q, pairs + m,
                              is_free ? 0 : firsts[k], blocks[k], false);
        wh_assembly_add_block(&assembly, WHLCP_C, firsts[k], m, blocks[k], true);
    }
    for (int j = 0; j < pairs; j++)
        wh_assembly_add_unit(&assembly, WHLCP_R, j, j, 1);
    wh_assembly_add_unit(&assembly, WHLCP_B, t, 0, 1);
    wh_assembly_add_block(&assembly, WHLCP_B, pairs + m, 0, &problem->b, false);
    return wh_assembly_finish(&assembly, program, pairs, n + 2 * m, error);
}

whlcp_code wh_farkas_vector(whlcp_certificate **certificate, const whlcp_problem *problem,
                            const whlcp_certificate *solution, whlcp_error *error) {
    *certificate = NULL;
    if (!solution || solution->kind != WHLCP_CERTIFICATE_EXACT)
        return WHLCP_OK;
    mpq_srcptr z = wh_certificate_member(solution, "y")->values + problem->m;
    WH_TRY(wh_certificate_infeasible(certificate, problem, z, error));
    return wh_keep_if_accepted(certificate, problem, error);
}

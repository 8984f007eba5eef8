/* The linear program "minimise t, with Av + tb = b and x, s, t >= 0" has the conditions
 *
 *     A'z + sigma = 0,   b'z + tau = 1,   Av + tb = b,   v sigma = 0,   t tau = 0,
 *
 * where a free y has sigma = 0. They are a monotone problem that always has a solution. If Av = b
 * has no feasible point, then t = 1 and b'z = 1. Otherwise b'z = 0, and an interior-point method
 * makes sigma positive at each variable that the equations force to 0. */
#include "certify/certify.h"

#include "core/error.h"
#include "problem/problem.h"

/* Pairs: x, s and t. Free columns: y, then z. Rows: one for each pair and each y, then those of A. */
typedef struct {
    int pairs, m;
    wh_triplets parts[WHLCP_B + 1];
} builder;

static whlcp_code add(builder *b, whlcp_part part, int row, int column, const wh_exact *value,
                      whlcp_error *error) {
    wh_exact copy = {0};
    if (wh_exact_is_zero(value))
        return WHLCP_OK;
    if (!wh_exact_copy(&copy, value))
        return wh_fail_memory(error);
    return wh_triplets_add(&b->parts[part], row, column, &copy, error);
}

static whlcp_code add_columns(builder *b, const wh_matrix *a, int first, whlcp_error *error) {
    for (int j = 0; j < a->columns; j++) {
        int variable = first + j;
        bool is_free = variable >= b->pairs;
        for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
            int i = wh_matrix_row(a, j, k);
            WH_TRY(add(b, is_free ? WHLCP_C : WHLCP_Q, b->pairs + b->m + i, is_free ? j : variable,
                       &a->values[k], error));
            WH_TRY(add(b, WHLCP_C, variable, b->m + i, &a->values[k], error));
        }
    }
    return WHLCP_OK;
}

static whlcp_code fill(whlcp_problem **made, builder *b, const whlcp_problem *problem,
                       whlcp_error *error) {
    int rows = problem->n + problem->m, t = b->pairs - 1;
    WH_TRY(add_columns(b, &problem->Q, 0, error));
    WH_TRY(add_columns(b, &problem->R, problem->n, error));
    WH_TRY(add_columns(b, &problem->b, t, error));
    WH_TRY(add_columns(b, &problem->C, b->pairs, error));
    wh_exact one = wh_exact_dyadic(1, 0);
    for (int j = 0; j < b->pairs; j++)
        WH_TRY(add(b, WHLCP_R, j, j, &one, error));
    WH_TRY(add(b, WHLCP_B, t, 0, &one, error));
    for (int i = 0; i < rows; i++)
        WH_TRY(add(b, WHLCP_B, b->pairs + b->m + i, 0, &problem->b.values[i], error));
    WH_TRY(whlcp_problem_new(made, b->pairs, b->m + rows, error));
    return wh_problem_take_triplets(*made, b->parts, error);
}

whlcp_code wh_farkas_program(whlcp_problem **program, const whlcp_problem *problem,
                             whlcp_error *error) {
    builder b = {.pairs = 2 * problem->n + 1, .m = problem->m};
    whlcp_code code = fill(program, &b, problem, error);
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_B; part++)
        wh_triplets_clear(&b.parts[part]);
    return code;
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

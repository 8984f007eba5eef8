/* A Fisher market as a weighted problem, after Ye and Potra. With beta_i what a unit of utility costs
 * buyer i, x_ij the amount of good j that i buys, and p_j its price:
 *
 *     beta_i (sum_j u_ij x_ij) = budget_i,   x_ij (p_j - u_ij beta_i) = 0,   sum_i x_ij = supply_j.
 *
 * x is beta and then the amounts with u_ij > 0, s is their partners, and y is p. */
#include "model/market/market.h"

#include "problem/assembly.h"

#include <stdlib.h>

static const wh_exact *amount_of(const wh_matrix *vector, int index, const wh_exact *otherwise) {
    return vector->values ? &vector->values[index] : otherwise;
}

static void add_goods(wh_assembly *assembly, const whlcp_market *market, int n, bool *wants) {
    const wh_matrix *u = &market->utilities;
    const wh_exact one = wh_exact_dyadic(1, 0);
    for (int j = 0, pair = market->traders; j < market->goods; j++) {
        int first = pair;
        for (size_t k = wh_matrix_start(u, j); k < wh_matrix_start(u, j + 1); k++) {
            int i = wh_matrix_row(u, j, k);
            if (wh_exact_is_zero(&u->values[k]))
                continue;
            wants[i] = true;
            wh_assembly_add(assembly, WHLCP_Q, i, pair, 1, &u->values[k]);
            wh_assembly_add(assembly, WHLCP_Q, pair, i, -1, &u->values[k]);
            wh_assembly_add_unit(assembly, WHLCP_C, pair, j, 1);
            wh_assembly_add_unit(assembly, WHLCP_Q, n + j, pair++, -1);
        }
        if (pair > first)
            wh_assembly_add(assembly, WHLCP_B, n + j, 0, -1, amount_of(&market->supplies, j, &one));
        else /* a good that nobody wants is free */
            wh_assembly_add_unit(assembly, WHLCP_C, n + j, j, 1);
    }
}

whlcp_code whlcp_market_problem(whlcp_problem **problem, const whlcp_market *market,
                                whlcp_error *error) {
    *problem = NULL;
    if (market->kind != WHLCP_FISHER)
        return wh_fail_input(error, "only a Fisher market can be written as a weighted problem: in "
                                    "an exchange the budgets depend on the prices");
    bool *wants = calloc((size_t)market->traders, sizeof *wants);
    if (!wants)
        return wh_fail_memory(error);
    const wh_exact one = wh_exact_dyadic(1, 0);
    int n = market->traders + (int)wh_matrix_nonzeros(&market->utilities);
    wh_assembly assembly = {0};
    add_goods(&assembly, market, n, wants);
    for (int i = 0; i < market->traders; i++) {
        if (wants[i])
            wh_assembly_add(&assembly, WHLCP_W, i, 0, 1, amount_of(&market->budgets, i, &one));
        else /* an idle pair, with s_i = 1, keeps the numbering */
            wh_assembly_add_unit(&assembly, WHLCP_B, i, 0, -1);
    }
    for (int i = 0; i < n; i++)
        wh_assembly_add_unit(&assembly, WHLCP_R, i, i, -1);
    free(wants);
    return wh_assembly_finish(&assembly, problem, n, market->goods, error);
}

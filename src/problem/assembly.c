#include "problem/assembly.h"

#include "core/error.h"

void wh_assembly_add(wh_assembly *assembly, whlcp_part part, int row, int column, int sign,
                     const wh_exact *value) {
    if (assembly->failed || wh_exact_is_zero(value))
        return;
    wh_exact copy = {0};
    assembly->failed = !wh_exact_copy(&copy, value);
    if (sign < 0)
        wh_exact_negate(&copy);
    assembly->failed |=
        wh_triplets_add(&assembly->parts[part], row, column, &copy, NULL) != WHLCP_OK;
}

void wh_assembly_add_unit(wh_assembly *assembly, whlcp_part part, int row, int column, int sign) {
    const wh_exact one = wh_exact_dyadic(1, 0);
    wh_assembly_add(assembly, part, row, column, sign, &one);
}

void wh_assembly_add_block(wh_assembly *assembly, whlcp_part part, int row, int column,
                           const wh_matrix *block, bool transposed) {
    for (int j = 0; j < block->columns; j++) {
        for (size_t k = wh_matrix_start(block, j); k < wh_matrix_start(block, j + 1); k++) {
            int i = wh_matrix_row(block, j, k);
            wh_assembly_add(assembly, part, row + (transposed ? j : i),
                            column + (transposed ? i : j), 1, &block->values[k]);
        }
    }
}

static whlcp_code fill(wh_assembly *assembly, whlcp_problem *problem, whlcp_error *error) {
    wh_matrix weights;
    WH_TRY(wh_problem_take_triplets(problem, assembly->parts, error));
    WH_TRY(wh_triplets_finish(&assembly->parts[WHLCP_W], &weights, problem->n, 1, error));
    return wh_problem_take(problem, WHLCP_W, &weights, error);
}

whlcp_code wh_assembly_finish(wh_assembly *assembly, whlcp_problem **problem, int n, int m,
                              whlcp_error *error) {
    *problem = NULL;
    whlcp_code code =
        assembly->failed ? wh_fail_memory(error) : whlcp_problem_new(problem, n, m, error);
    if (code == WHLCP_OK)
        code = fill(assembly, *problem, error);
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_W; part++)
        wh_triplets_clear(&assembly->parts[part]);
    if (code != WHLCP_OK) {
        whlcp_problem_free(*problem);
        *problem = NULL;
    }
    return code;
}

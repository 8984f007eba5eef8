#include "certify/exact/modular.h"

#include "core/error.h"

#include <stdlib.h>

whlcp_code wh_face_is_point(bool *is_point, const whlcp_problem *problem, const bool *keeps_x,
                            wh_certify_request *request, whlcp_error *error) {
    wh_system system;
    wh_modular factor = {0};
    int n = problem->n, count = 0, *variables = calloc((size_t)n + (size_t)problem->m, sizeof(int));
    whlcp_code code = wh_system_init(&system, problem, request, error);
    if (code == WHLCP_OK && variables && wh_modular_init(&factor, &system)) {
        for (int j = 0; j < system.rows; j++)
            if (j >= n || wh_exact_is_zero(&problem->w.values[j]))
                variables[count++] = j < n && keeps_x[j] ? j : n + j;
        wh_modular_extend(&factor, variables, count);
        *is_point = factor.rank == count;
    }
    if (code == WHLCP_OK && (!variables || system.out_of_memory))
        code = wh_fail_memory(error);
    wh_modular_clear(&factor);
    wh_system_clear(&system);
    free(variables);
    return code;
}

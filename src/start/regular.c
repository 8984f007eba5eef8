#include "start/regular.h"

#include "certify/exact/modular.h"
#include "problem/assembly.h"

#include <stdlib.h>

/* Extends the basis by `count` consecutive variables. */
static void extend(wh_modular *factor, int *list, int first, int count) {
    for (int j = 0; j < count; j++)
        list[j] = first + j;
    wh_modular_extend(factor, list, count);
}

static bool keeps_column(const wh_modular *factor, int j) {
    return factor->is_basic[2 * factor->system->n + j];
}

/* A row whose artificial variable is needed for a basis follows from the others. */
static bool keeps_row(const wh_modular *factor, int i) {
    return !factor->is_basic[factor->system->unknowns + i];
}

/* A left-out row whose right side does not follow from the others, or -1. */
static int find_contradiction(wh_modular *factor) {
    wh_system *system = factor->system;
    ulong *b = calloc(2 * (size_t)system->rows, sizeof *b);
    system->out_of_memory |= !b;
    if (!b)
        return -1;
    ulong *v = b + system->rows, prime = factor->modulus.n;
    for (int i = 0; i < system->rows; i++)
        b[i] = nmod_div(fmpz_fdiv_ui(fmpq_numref(system->b + i), prime),
                        FLINT_MAX(fmpz_fdiv_ui(fmpq_denref(system->b + i), prime), 1),
                        factor->modulus);
    wh_modular_solve_residues(factor, v, b, false);
    int row = -1;
    for (int step = 0; step < system->rows; step++)
        if (factor->variable_at[step] >= system->unknowns && v[step] != 0)
            row = factor->variable_at[step] - system->unknowns;
    free(b);
    return row;
}

static void copy_kept(wh_assembly *assembly, const wh_modular *factor, whlcp_part part) {
    const wh_matrix *a = wh_problem_part(factor->system->problem, part);
    for (int j = 0; j < a->columns; j++)
        for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++)
            if (keeps_row(factor, wh_matrix_row(a, j, k)) &&
                (part != WHLCP_C || keeps_column(factor, j)))
                wh_assembly_add(assembly, part, wh_matrix_row(a, j, k), j, 1, &a->values[k]);
}

static whlcp_code rebuild(whlcp_problem **regular, const wh_modular *factor, whlcp_error *error) {
    const whlcp_problem *problem = factor->system->problem;
    wh_assembly assembly = {0};
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_B; part++)
        copy_kept(&assembly, factor, part);
    for (int j = 0, i = 0; j < problem->m; j++) {
        if (keeps_column(factor, j))
            continue;
        while (keeps_row(factor, i))
            i++;
        wh_assembly_add_unit(&assembly, WHLCP_C, i++, j, 1);
    }
    return wh_assembly_finish(&assembly, regular, problem->n, problem->m, error);
}

static whlcp_code analyse(whlcp_problem **regular, int *dependent, wh_modular *factor, int *list,
                          whlcp_error *error) {
    wh_system *system = factor->system;
    int n = system->n, m = system->rows - n;
    extend(factor, list, 2 * n, m);
    *dependent = m - factor->rank;
    if (*dependent == 0)
        return WHLCP_OK;
    extend(factor, list, 0, 2 * n);
    int spare_rows = system->rows - factor->rank, count = 0;
    /* Leaving out row n + j with column j keeps the symmetry that proves a program monotone. */
    for (int j = 0; j < m; j++)
        if (!keeps_column(factor, j))
            list[count++] = system->unknowns + n + j;
    wh_modular_extend(factor, list, count);
    if (!wh_modular_complete(factor))
        return wh_fail_memory(error);
    int row = find_contradiction(factor);
    if (row >= 0)
        return wh_fail_input(error,
                             "the problem has no interior point, and no feasible point at all: "
                             "row %d of Qx + Rs + Cy = b contradicts the others",
                             row + 1);
    if (spare_rows != *dependent)
        return wh_fail_input(error,
                             "every Newton system of this problem is singular: %d of the columns "
                             "of C and %d of the equations depend on the others; whlcp solve may "
                             "still solve it",
                             *dependent, spare_rows);
    return rebuild(regular, factor, error);
}

whlcp_code wh_make_regular(whlcp_problem **regular, int *dependent, const whlcp_problem *problem,
                           whlcp_error *error) {
    *regular = NULL;
    *dependent = 0;
    if (problem->m == 0)
        return WHLCP_OK;
    wh_certify_request request = {0};
    wh_system system;
    wh_modular factor = {0};
    int *list = calloc(2 * (size_t)problem->n + (size_t)problem->m, sizeof *list);
    whlcp_code code = wh_system_init(&system, problem, &request, error);
    if (code == WHLCP_OK)
        code = list && wh_modular_init(&factor, &system)
                   ? analyse(regular, dependent, &factor, list, error)
                   : wh_fail_memory(error);
    if (system.out_of_memory)
        code = wh_fail_memory(error);
    wh_modular_clear(&factor);
    wh_system_clear(&system);
    free(list);
    return code;
}

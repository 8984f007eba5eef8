#include "start/regular.h"

#include "certify/exact/modular.h"
#include "problem/assembly.h"
#include "start/no_interior.h"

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

static whlcp_code fail_unlucky_prime(whlcp_error *error) {
    return wh_fail(error, WHLCP_ERROR_LIMIT,
                   "the rank of the equations could not be settled, since a minor is a multiple of "
                   "the prime %lu; scale the data, or use whlcp solve",
                   WH_PRIME);
}

/* Whether z'A = 0 in the integer rows. `sum` is to work in. */
static bool cancels(const wh_system *system, const fmpq *z, fmpq_t sum) {
    fmpq_t term;
    fmpq_init(term);
    fmpq_zero(sum);
    for (int j = 0; j < system->unknowns && fmpq_is_zero(sum); j++) {
        for (size_t k = system->starts[j]; k < system->starts[j + 1]; k++) {
            if (fmpq_is_zero(z + system->row_indices[k]))
                continue;
            fmpq_mul_fmpz(term, z + system->row_indices[k], system->values + k);
            fmpq_add(sum, sum, term);
        }
    }
    fmpq_clear(term);
    return fmpq_is_zero(sum);
}

/* z has z'A = 0 and z'b > 0. */
static whlcp_code fail_contradiction(wh_system *system, const fmpq *z, whlcp_error *error) {
    whlcp_certificate *proof = wh_system_certificate(system, WHLCP_CERTIFICATE_INFEASIBLE, z);
    WH_TRY(proof ? wh_keep_if_accepted(&proof, system->problem, error) : wh_fail_memory(error));
    whlcp_code code = proof ? wh_fail_no_interior(system->problem,
                                                  wh_certificate_member(proof, "z")->values, error)
                            : fail_unlucky_prime(error);
    whlcp_certificate_free(proof);
    return code;
}

/* That a row follows from the others, right side and all, is known only modulo the prime. */
static whlcp_code confirm_row(wh_modular *factor, int row, whlcp_error *error) {
    wh_system *system = factor->system;
    fmpq *z = _fmpq_vec_init(system->rows + 1), *sum = z + system->rows;
    whlcp_code code =
        wh_modular_inverse_row(factor, z, system->unknowns + row) && cancels(system, z, sum)
            ? WHLCP_OK
            : fail_unlucky_prime(error);
    for (int i = 0; i < system->rows; i++)
        fmpq_addmul(sum, z + i, system->b + i);
    for (int i = 0; fmpq_sgn(sum) < 0 && i < system->rows; i++)
        fmpq_neg(z + i, z + i);
    if (code == WHLCP_OK && !fmpq_is_zero(sum))
        code = fail_contradiction(system, z, error);
    _fmpq_vec_clear(z, system->rows + 1);
    return code;
}

/* Likewise that a column of C follows from its others. */
static whlcp_code confirm_column(wh_modular *factor, int column, whlcp_error *error) {
    wh_system *system = factor->system;
    slong count = (slong)system->variables + system->rows + 1;
    fmpq *v = _fmpq_vec_init(count), *c = v + system->variables, *one = c + system->rows;
    fmpq_one(one);
    wh_system_add_column(system, c, 2 * system->n + column, one);
    bool follows = wh_modular_solve(factor, v, c);
    for (int j = 2 * system->n; j < system->unknowns; j++) {
        fmpq_neg(v + j, v + j);
        if (!fmpq_is_zero(v + j))
            wh_system_add_column(system, c, j, v + j);
    }
    for (int i = 0; i < system->rows; i++)
        follows &= fmpq_is_zero(c + i);
    _fmpq_vec_clear(v, count);
    return follows ? WHLCP_OK : fail_unlucky_prime(error);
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

/* Without `regular`, the rows are examined even if C has full rank. */
static whlcp_code analyse(whlcp_problem **regular, int *dependent, wh_modular *factor, int *list,
                          whlcp_error *error) {
    wh_system *system = factor->system;
    int n = system->n, m = system->rows - n;
    extend(factor, list, 2 * n, m);
    *dependent = m - factor->rank;
    if (*dependent == 0 && regular)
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
    for (int i = 0; i < system->rows; i++)
        if (!keeps_row(factor, i))
            WH_TRY(confirm_row(factor, i, error));
    for (int j = 0; j < m; j++)
        if (!keeps_column(factor, j))
            WH_TRY(confirm_column(factor, j, error));
    if (spare_rows != *dependent)
        return wh_fail_input(error,
                             "every Newton system of this problem is singular: %d of the equations "
                             "and %d of the free variables depend on the others; whlcp solve may "
                             "still solve it",
                             spare_rows, *dependent);
    return *dependent > 0 && regular ? rebuild(regular, factor, error) : WHLCP_OK;
}

static whlcp_code examine(whlcp_problem **regular, int *dependent, const whlcp_problem *problem,
                          whlcp_error *error) {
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

whlcp_code wh_make_regular(whlcp_problem **regular, int *dependent, const whlcp_problem *problem,
                           whlcp_error *error) {
    *regular = NULL;
    *dependent = 0;
    return problem->m > 0 ? examine(regular, dependent, problem, error) : WHLCP_OK;
}

whlcp_code wh_refuse_dependent_rows(const whlcp_problem *problem, whlcp_error *error) {
    int dependent;
    return examine(NULL, &dependent, problem, error);
}

/* With a sufficient pair the Jacobian is singular only where the columns that enter linearly, those
 * of C and of the pairs of weight 0, are dependent. That is an exact matter, and is settled so. */
#include "certify/enclose/curve.h"
#include "certify/exact/modular.h"

#include <stdlib.h>
#include <string.h>

static const double WORK_LIMIT = 3e9, MAX_MULTIPLIERS = 2e7;

static bool is_linear(const wh_curve *curve, int j) {
    return curve->roles[j] == WH_REGULAR && !wh_curve_is_weighted(curve, j);
}

static int linear_variable(const wh_curve *curve, int j) {
    return j < curve->n && mpfr_sgn(curve->t + j) > 0 ? j : curve->n + j;
}

/* Returns the number of fixed unknowns. */
static int fix_dependent_columns(wh_curve *curve, wh_modular *factor, int *list) {
    int count = 0, fixed = 0;
    for (int j = 0; j < curve->size; j++)
        if (is_linear(curve, j))
            list[count++] = linear_variable(curve, j);
    wh_modular_extend(factor, list, count);
    count = 0;
    for (int j = 0; j < curve->size; j++) {
        if (is_linear(curve, j)) {
            curve->fixed[j] = !factor->is_basic[linear_variable(curve, j)];
        } else if (curve->roles[j] == WH_PINNED) {
            curve->fixed[j] = true;
        } else {
            list[count++] = curve->n + j;
            list[count++] = j;
        }
        fixed += curve->fixed[j];
    }
    if (fixed > 0)
        wh_modular_extend(factor, list, count);
    return fixed;
}

/* The row of the inverse that belongs to an artificial variable annihilates every other column. */
static bool leave_out_rows(wh_curve *curve, wh_modular *factor, size_t count) {
    wh_system *system = factor->system;
    curve->dependencies = wh_rationals_new(count * (size_t)curve->size);
    curve->dependency_count = count * (size_t)curve->size;
    system->out_of_memory |= !curve->dependencies;
    mpq_ptr next = curve->dependencies;
    fmpq *z = _fmpq_vec_init(curve->size + 1), *product = z + curve->size;
    bool consistent = next && wh_modular_complete(factor);
    for (int row = 0; consistent && row < curve->size; row++) {
        curve->left_out[row] = factor->is_basic[system->unknowns + row];
        if (!curve->left_out[row])
            continue;
        consistent = wh_modular_inverse_row(factor, z, system->unknowns + row);
        for (int i = 0; i < curve->size; i++) {
            fmpq_addmul(product, z + i, system->b + i);
            fmpq_mul_fmpz(z + i, z + i, system->row_scale + i);
            fmpq_get_mpq(next++, z + i);
        }
        consistent &= fmpq_is_zero(product);
    }
    _fmpq_vec_clear(z, curve->size + 1);
    return consistent;
}

static bool analyse(wh_curve *curve, wh_modular *factor, int *list) {
    wh_system *system = factor->system;
    system->limit = WORK_LIMIT;
    int fixed = fix_dependent_columns(curve, factor, list);
    if (wh_system_halted(system)) { /* too large to tell: the checker will, if the rank is short */
        memset(curve->fixed, 0, (size_t)curve->size * sizeof(bool));
        return true;
    }
    system->limit = 10 * WORK_LIMIT;
    return fixed == 0 ||
           (factor->rank == curve->size - fixed && (double)fixed * curve->size <= MAX_MULTIPLIERS &&
            leave_out_rows(curve, factor, (size_t)fixed));
}

whlcp_code wh_curve_find_rank(wh_curve *curve, bool *done, whlcp_error *error) {
    wh_rationals_free(curve->dependencies, curve->dependency_count);
    curve->dependencies = NULL;
    curve->dependency_count = 0;
    *done = true;
    for (int j = 0; j < curve->size; j++) {
        curve->fixed[j] = curve->left_out[j] = false;
        *done &= wh_curve_is_weighted(curve, j);
    }
    if (*done)
        return WHLCP_OK;
    wh_system system;
    wh_modular factor = {0};
    int *list = calloc(2 * (size_t)curve->size, sizeof *list);
    whlcp_code code = wh_system_init(&system, curve->problem, curve->request, error);
    if (code == WHLCP_OK && list && wh_modular_init(&factor, &system))
        *done = analyse(curve, &factor, list);
    if (!list || system.out_of_memory)
        code = wh_fail_memory(error);
    wh_modular_clear(&factor);
    wh_system_clear(&system);
    free(list);
    return code;
}

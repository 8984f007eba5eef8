/* Row i of the integer system is row_scale_i A_i x + a_i = 0, so its artificial variable a_i is
 * -row_scale_i times the activity. */
#include "model/program/basic.h"

whlcp_code wh_basic_init(wh_basic *basic, const whlcp_model *model, wh_certify_request *request,
                         whlcp_error *error) {
    *basic = (wh_basic){.model = model};
    const wh_matrix *parts[] = {&model->A, NULL};
    WH_TRY(wh_system_from_matrices(&basic->system, parts, request, error));
    return wh_modular_init(&basic->factor, &basic->system) ? WHLCP_OK : wh_fail_memory(error);
}

whlcp_code wh_basic_clear(wh_basic *basic, whlcp_code code, whlcp_error *error) {
    wh_modular_clear(&basic->factor);
    wh_system_clear(&basic->system);
    return code == WHLCP_OK && basic->system.out_of_memory ? wh_fail_memory(error) : code;
}

bool wh_basic_values(wh_basic *basic, wh_model_point *point) {
    wh_system *system = &basic->system;
    int n = system->unknowns, size = system->cover;
    fmpq *v = _fmpq_vec_init(size + system->rows), *right_side = v + size;
    for (int j = 0; j < size; j++) {
        if (basic->factor.is_basic[j] || mpq_sgn(wh_model_value(point, j)) == 0)
            continue;
        fmpq_set_mpq(v + j, wh_model_value(point, j));
        if (j < n)
            fmpq_neg(v + j, v + j);
        else
            fmpq_mul_fmpz(v + j, v + j, system->row_scale + j - n);
        wh_system_add_column(system, right_side, j, v + j);
    }
    bool solved = wh_modular_solve(&basic->factor, v, right_side);
    for (int step = 0; solved && step < system->rows; step++) {
        int j = basic->factor.variable_at[step];
        if (j >= n) {
            fmpq_div_fmpz(v + j, v + j, system->row_scale + j - n);
            fmpq_neg(v + j, v + j);
        }
        fmpq_get_mpq(wh_model_value(point, j), v + j);
    }
    _fmpq_vec_clear(v, size + system->rows);
    return solved;
}

/* The sums are of integers over one denominator, so that each costs one gcd. */
static bool find_reduced_costs(wh_basic *basic, wh_model_point *point, const fmpq *z) {
    wh_system *system = &basic->system;
    fmpz *whole = _fmpz_vec_init(system->rows + 2), *common = whole + system->rows,
         *sum = common + 1;
    wh_clear_denominators(whole, common, z, system->rows);
    for (int j = 0; j < system->unknowns && !wh_system_halted(system); j++) {
        mpq_ptr s = point->s + j, term = point->objective;
        mpq_set_ui(s, 0, 1);
        if (basic->factor.is_basic[j])
            continue;
        fmpz_zero(sum);
        for (size_t k = system->starts[j]; k < system->starts[j + 1]; k++)
            fmpz_addmul(sum, whole + system->row_indices[k], system->values + k);
        fmpz_get_mpz(mpq_numref(term), sum);
        fmpz_get_mpz(mpq_denref(term), common);
        mpq_canonicalize(term);
        wh_charge_gcd(system, sum);
        wh_exact_get_mpq(s, &basic->model->c.values[j]);
        mpq_sub(s, s, term);
    }
    _fmpz_vec_clear(whole, system->rows + 2);
    return !wh_system_halted(system);
}

static void find_objective(const whlcp_model *model, wh_model_point *point) {
    int n = model->columns.count;
    fmpq *terms = _fmpq_vec_init(n + 1), *sum = terms + n;
    fmpz *whole = _fmpz_vec_init(n);
    for (int j = 0; j < n; j++) {
        wh_exact_get_mpq(point->objective, &model->c.values[j]);
        mpq_mul(point->objective, point->objective, point->x + j);
        fmpq_set_mpq(terms + j, point->objective);
    }
    wh_clear_denominators(whole, fmpq_denref(sum), terms, n);
    _fmpz_vec_sum(fmpq_numref(sum), whole, n);
    fmpq_canonicalise(sum);
    wh_exact_get_mpq(point->objective, &model->c0);
    fmpq_set_mpq(terms, point->objective);
    fmpq_add(sum, sum, terms);
    fmpq_get_mpq(point->objective, sum);
    _fmpz_vec_clear(whole, n);
    _fmpq_vec_clear(terms, n + 1);
}

bool wh_basic_multipliers(wh_basic *basic, wh_model_point *point) {
    wh_system *system = &basic->system;
    fmpq *z = _fmpq_vec_init(2L * system->rows), *costs = z + system->rows;
    for (int step = 0; step < system->rows; step++) {
        int j = basic->factor.variable_at[step];
        if (j < system->unknowns) {
            wh_exact_get_mpq(point->objective, &basic->model->c.values[j]);
            fmpq_set_mpq(costs + step, point->objective);
        }
    }
    bool solved = wh_modular_solve_transposed(&basic->factor, z, costs) &&
                  find_reduced_costs(basic, point, z);
    for (int i = 0; solved && i < system->rows; i++) {
        fmpq_mul_fmpz(z + i, z + i, system->row_scale + i);
        fmpq_get_mpq(point->y + i, z + i);
    }
    _fmpq_vec_clear(z, 2L * system->rows);
    if (solved)
        find_objective(basic->model, point);
    return solved;
}

int wh_range_excess(mpq_ptr excess, const wh_range *range, mpq_srcptr value) {
    for (int sign = -1; sign <= 1; sign += 2) {
        if (!(sign < 0 ? range->has_low : range->has_high))
            continue;
        wh_exact_get_mpq(excess, sign < 0 ? &range->low : &range->high);
        int order = mpq_cmp(value, excess);
        if (sign < 0 ? order < 0 : order > 0) {
            mpq_sub(excess, value, excess);
            return sign;
        }
    }
    mpq_set_ui(excess, 0, 1);
    return 0;
}

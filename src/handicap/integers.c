#include "handicap/integers.h"

#include <math.h>
#include <stdlib.h>

void wh_exact_get_fmpq(fmpq_t result, const wh_exact *x) {
    if (x->is_big || x->fives != 0 || x->divisor_less_one != 0) {
        mpq_t value;
        mpq_init(value);
        wh_exact_get_mpq(value, x);
        fmpq_set_mpq(result, value);
        mpq_clear(value);
        return;
    }
    int zeros = x->magnitude ? __builtin_ctzll(x->magnitude) : 0;
    int twos = x->magnitude ? x->twos + zeros : 0;
    fmpz_set_ui(fmpq_numref(result), x->magnitude >> zeros);
    fmpz_one(fmpq_denref(result));
    fmpz *shifted = twos < 0 ? fmpq_denref(result) : fmpq_numref(result);
    if (twos != 0)
        fmpz_mul_2exp(shifted, shifted, (ulong)abs(twos));
    if (x->negative)
        fmpq_neg(result, result);
}

bool wh_exact_set_fmpq(wh_exact *x, const fmpq_t value) {
    mpq_t copy;
    mpq_init(copy);
    fmpq_get_mpq(copy, value);
    bool done = wh_exact_set_mpq(x, copy);
    mpq_clear(copy);
    return done;
}

whlcp_code wh_triplets_add_fmpq(wh_triplets *list, int row, int column, const fmpq_t value,
                                whlcp_error *error) {
    wh_exact entry = {0};
    return wh_exact_set_fmpq(&entry, value) ? wh_triplets_add(list, row, column, &entry, error)
                                            : wh_fail_memory(error);
}

whlcp_code wh_certificate_set_fmpq(whlcp_certificate *certificate, const char *name,
                                   const fmpq *values, slong count, whlcp_error *error) {
    mpq_ptr member;
    WH_TRY(wh_certificate_add(&member, certificate, name, (size_t)count, error));
    for (slong i = 0; i < count; i++)
        fmpq_get_mpq(member + i, values + i);
    return WHLCP_OK;
}

long wh_half_exponent(const fmpq_t value) {
    return ((long)fmpz_bits(fmpq_numref(value)) - (long)fmpz_bits(fmpq_denref(value))) / 2;
}

double wh_round_shifted(const fmpq_t value, long shift) {
    slong top = 0, bottom = 0;
    double ratio = fmpz_get_d_2exp(&top, fmpq_numref(value));
    ratio /= fmpz_get_d_2exp(&bottom, fmpq_denref(value));
    return ldexp(ratio, (int)FLINT_MIN(top - bottom - shift, 100));
}

int wh_only_row(const wh_matrix *a, int j) {
    int row = -1;
    for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
        if (wh_exact_is_zero(&a->values[k]))
            continue;
        if (row >= 0)
            return -1;
        row = wh_matrix_row(a, j, k);
    }
    return row;
}

double wh_rational_columns(fmpq_mat_t result, slong first, const wh_matrix *a) {
    flint_bitcnt_t most = 1;
    for (int j = 0; j < a->columns; j++)
        for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
            fmpq *entry = fmpq_mat_entry(result, wh_matrix_row(a, j, k), first + j);
            wh_exact_get_fmpq(entry, &a->values[k]);
            most = FLINT_MAX(most, fmpq_height_bits(entry));
        }
    return (double)most;
}

fmpz *wh_row_multipliers(const whlcp_problem *pair) {
    const wh_matrix *parts[] = {&pair->Q, &pair->R, &pair->C};
    fmpz *multipliers = _fmpz_vec_init(pair->Q.rows);
    fmpq_t value;
    fmpq_init(value);
    for (int i = 0; i < pair->Q.rows; i++)
        fmpz_one(multipliers + i);
    for (int part = 0; part < 3; part++) {
        const wh_matrix *a = parts[part];
        for (int j = 0; j < a->columns; j++) {
            for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
                fmpz *multiplier = multipliers + wh_matrix_row(a, j, k);
                wh_exact_get_fmpq(value, &a->values[k]);
                if (!fmpz_divisible(multiplier, fmpq_denref(value)))
                    fmpz_lcm(multiplier, multiplier, fmpq_denref(value));
            }
        }
    }
    fmpq_clear(value);
    return multipliers;
}

void wh_integer_column(fmpz *column, const wh_matrix *a, int j, const fmpz *multipliers) {
    fmpq_t value;
    fmpq_init(value);
    _fmpz_vec_zero(column, a->rows);
    for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
        int i = wh_matrix_row(a, j, k);
        wh_exact_get_fmpq(value, &a->values[k]);
        fmpz_divexact(column + i, multipliers + i, fmpq_denref(value));
        fmpz_mul(column + i, column + i, fmpq_numref(value));
    }
    fmpq_clear(value);
}

void wh_integer_columns(fmpz_mat_t result, slong first, const wh_matrix *a,
                        const fmpz *multipliers) {
    fmpz *column = _fmpz_vec_init(a->rows + 1);
    for (int j = 0; j < a->columns; j++) {
        wh_integer_column(column, a, j, multipliers);
        for (int i = 0; i < a->rows; i++)
            fmpz_swap(fmpz_mat_entry(result, i, first + j), column + i);
    }
    _fmpz_vec_clear(column, a->rows + 1);
}

void wh_make_primitive(fmpz *vector, slong length) {
    fmpz_t divisor;
    fmpz_init(divisor);
    _fmpz_vec_content(divisor, vector, length);
    if (fmpz_cmp_ui(divisor, 1) > 0)
        _fmpz_vec_scalar_divexact_fmpz(vector, vector, length, divisor);
    fmpz_clear(divisor);
}

bool wh_null_space(fmpz_mat_t basis, const whlcp_problem *pair, wh_effort *effort) {
    slong n = pair->n, rows = pair->Q.rows, columns = 2 * n + pair->m;
    double operations = (double)rows * (double)rows * (double)columns;
    if (rows > 1000 || !wh_effort_spend(effort, operations))
        return false;
    fmpz *multipliers = wh_row_multipliers(pair);
    fmpz_mat_t all, kernel;
    fmpz_mat_init(all, rows, columns);
    wh_integer_columns(all, 0, &pair->Q, multipliers);
    wh_integer_columns(all, n, &pair->R, multipliers);
    wh_integer_columns(all, 2 * n, &pair->C, multipliers);
    _fmpz_vec_clear(multipliers, rows);
    double bits = (double)rows * (double)(labs(fmpz_mat_max_bits(all)) + 2);
    bool allowed = wh_effort_spend(effort, operations * wh_integer_cost(bits / 2));
    if (allowed) {
        fmpz_mat_init(kernel, columns, columns);
        slong dimension = fmpz_mat_nullspace(kernel, all);
        fmpz_mat_init(basis, dimension, columns);
        for (slong k = 0; k < dimension; k++) {
            for (slong i = 0; i < columns; i++)
                fmpz_swap(fmpz_mat_entry(basis, k, i), fmpz_mat_entry(kernel, i, k));
            wh_make_primitive(fmpz_mat_entry(basis, k, 0), columns);
        }
        fmpz_mat_clear(kernel);
    }
    fmpz_mat_clear(all);
    return allowed;
}

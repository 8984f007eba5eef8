/* Products of a matrix and a vector. */
#include "check/check.h"

mpq_ptr wh_check_scaled(wh_check *check, mpq_ptr multiple, mpq_srcptr v, size_t count) {
    mpq_ptr scaled = wh_check_rationals(check, count);
    size_t longest = 0;
    for (size_t k = 0; k < count; k++)
        longest = mpz_size(mpq_denref(&v[k])) > longest ? mpz_size(mpq_denref(&v[k])) : longest;
    mpq_set_ui(multiple, 1, 1);
    for (size_t k = 0; k < count && mpz_size(mpq_numref(multiple)) <= 2 * longest + 8; k++)
        mpz_lcm(mpq_numref(multiple), mpq_numref(multiple), mpq_denref(&v[k]));
    for (size_t k = 0; scaled && k < count; k++)
        mpq_mul(&scaled[k], &v[k], multiple);
    return scaled;
}

mpq_ptr wh_check_product(wh_check *check, const wh_matrix *a, mpq_srcptr v, bool transposed) {
    size_t length = (size_t)(transposed ? a->columns : a->rows);
    mpq_ptr scaled =
        wh_check_scaled(check, check->b, v, (size_t)(transposed ? a->rows : a->columns));
    mpq_ptr sums = wh_check_rationals(check, length);
    if (!scaled || !sums)
        return NULL;
    for (int j = 0; j < a->columns; j++)
        for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
            int i = wh_matrix_row(a, j, k);
            wh_check_entry(check->a, &a->values[k]);
            mpq_mul(check->a, check->a, &scaled[transposed ? i : j]);
            if (mpq_sgn(check->a) != 0)
                mpq_add(&sums[transposed ? j : i], &sums[transposed ? j : i], check->a);
        }
    for (size_t k = 0; k < length; k++)
        mpq_div(&sums[k], &sums[k], check->b);
    return sums;
}

mpq_ptr wh_check_residual(wh_check *check, mpq_srcptr v, bool homogeneous) {
    const whlcp_problem *problem = check->problem;
    mpq_ptr residual = wh_check_product(check, &problem->Q, v, false);
    mpq_srcptr second = wh_check_product(check, &problem->R, v + check->n, false);
    mpq_srcptr third = wh_check_product(check, &problem->C, v + 2 * check->n, false);
    if (!residual || !second || !third)
        return NULL;
    for (size_t i = 0; i < check->rows; i++) {
        mpq_add(residual + i, residual + i, second + i);
        if (check->m > 0)
            mpq_add(residual + i, residual + i, third + i);
        wh_check_entry(check->a, &problem->b.values[i]);
        if (!homogeneous)
            mpq_sub(residual + i, residual + i, check->a);
    }
    return residual;
}

mpq_ptr wh_check_transposed(wh_check *check, mpq_srcptr z) {
    const wh_matrix *parts[] = {&check->problem->Q, &check->problem->R, &check->problem->C};
    mpq_ptr sums = wh_check_rationals(check, check->unknowns);
    for (size_t k = 0; sums && k < 3; k++) {
        mpq_ptr part = wh_check_product(check, parts[k], z, true);
        if (!part)
            return NULL;
        for (int j = 0; j < parts[k]->columns; j++)
            mpq_swap(sums + k * check->n + j, part + j);
    }
    return sums;
}

#include "check/checking.h"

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

bool wh_check_blame(wh_check *check, const char *before, const char *name, const char *after) {
    wh_text_printf(&check->statement, "%s \"", before);
    wh_text_add_printable(&check->statement, name);
    return wh_reject(check, "\" %s", after);
}

bool wh_check_nothing_else(wh_check *check, bool proved) {
    for (int k = 0; proved && k < check->certificate->member_count; k++)
        if (!check->used[k]) {
            check->statement.length = 0;
            return wh_reject(check, "a certificate of the kind %s has no member %s",
                             whlcp_certificate_kind_name(check->certificate->kind),
                             check->certificate->members[k].name);
        }
    return proved;
}

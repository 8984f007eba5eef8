/* Reading the certificate and the problem, and ending a check. */
#include "check/check.h"

#include <stdlib.h>

struct wh_check_block {
    struct wh_check_block *next;
    size_t rationals; /* how many of them `data` holds */
    max_align_t data[];
};

void *wh_check_memory(wh_check *check, size_t count, size_t size) {
    struct wh_check_block *block = calloc(1, sizeof *block + count * size);
    if (!block) {
        check->statement.failed = true;
        return NULL;
    }
    block->next = check->blocks;
    check->blocks = block;
    return block->data;
}

mpq_ptr wh_check_rationals(wh_check *check, size_t count) {
    mpq_ptr values = wh_check_memory(check, count, sizeof *values);
    for (size_t i = 0; values && i < count; check->blocks->rationals = ++i)
        mpq_init(values + i);
    return values;
}

mpq_srcptr wh_check_member(wh_check *check, const char *name, size_t count) {
    const wh_member *member = wh_certificate_member(check->certificate, name);
    if ((member ? member->count : 0) != count) {
        wh_text_printf(&check->statement, "%s has %zu entries, where this problem needs %zu", name,
                       member ? member->count : 0, count);
        return NULL;
    }
    if (!member)
        return wh_check_rationals(check, 0);
    check->used[member - check->certificate->members] = true;
    return member->values;
}

size_t *wh_check_indices(wh_check *check, const char *name, size_t count, size_t limit) {
    mpq_srcptr values = wh_check_member(check, name, count);
    size_t *indices = values ? wh_check_memory(check, count, sizeof *indices) : NULL;
    for (size_t i = 0; indices && i < count; i++) {
        if (mpz_cmp_ui(mpq_denref(values + i), 1) != 0 || mpq_sgn(values + i) < 0 ||
            mpq_cmp_ui(values + i, limit, 1) >= 0) {
            wh_text_printf(&check->statement, "entry %zu of %s is not a whole number below %zu",
                           i + 1, name, limit);
            return NULL;
        }
        indices[i] = mpz_get_ui(mpq_numref(values + i));
    }
    return indices;
}

mpq_ptr wh_check_unknowns(wh_check *check, const char *x, const char *s, const char *y) {
    const char *names[] = {x, s, y};
    mpq_ptr v = wh_check_rationals(check, check->unknowns);
    for (size_t part = 0; v && part < 3; part++) {
        size_t count = part < 2 ? check->n : check->m;
        mpq_srcptr values = wh_check_member(check, names[part], count);
        if (!values)
            return NULL;
        for (size_t i = 0; i < count; i++)
            mpq_set(v + part * check->n + i, values + i);
    }
    return v;
}

/* Not wh_exact_get_mpq: a fault there must not reach the solver and the checker alike. */
void wh_check_entry(mpq_ptr value, const wh_exact *stored) {
    if (stored->is_big) {
        mpq_set(value, stored->big);
        return;
    }
    mpz_ptr top = mpq_numref(value), bottom = mpq_denref(value);
    mpq_set_ui(value, 1, 1);
    if (stored->fives != 0)
        mpz_ui_pow_ui(stored->fives > 0 ? top : bottom, 5, (unsigned long)abs(stored->fives));
    mpz_mul_ui(top, top, stored->magnitude);
    mpz_mul_ui(bottom, bottom, stored->divisor_less_one + 1UL);
    if (mpz_cmp_ui(bottom, 1) != 0)
        mpq_canonicalize(value);
    (stored->twos > 0 ? mpq_mul_2exp : mpq_div_2exp)(value, value, (mp_bitcnt_t)abs(stored->twos));
    if (stored->negative)
        mpq_neg(value, value);
}

const wh_matrix *wh_check_column(const wh_check *check, size_t unknown, int *place) {
    size_t part = unknown < 2 * check->n ? unknown / check->n : 2;
    *place = (int)(unknown - part * check->n);
    return part == 0 ? &check->problem->Q : part == 1 ? &check->problem->R : &check->problem->C;
}

bool wh_check_blame(wh_check *check, const char *before, const char *name, const char *after) {
    wh_text_printf(&check->statement, "%s \"", before);
    wh_text_add_printable(&check->statement, name);
    return wh_reject(check, "\" %s", after);
}

void wh_check_add_kappa(wh_check *check, mpq_srcptr kappa) {
    char digits[64];
    bool fits = gmp_snprintf(digits, sizeof digits, "%Qd", kappa) < (int)sizeof digits;
    wh_text_add(&check->statement, fits ? digits : "the certificate's kappa");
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

whlcp_code wh_check_finish(wh_check *check, bool proved, bool name_unchecked, int *accepted,
                           char **statement, whlcp_error *error) {
    for (int k = 0; proved && name_unchecked && k < check->certificate->member_count; k++)
        if (!check->used[k])
            wh_text_printf(&check->statement, "; the member %s was not checked",
                           check->certificate->members[k].name);
    mpq_clears(check->a, check->b, check->c, NULL);
    for (struct wh_check_block *block; (block = check->blocks) != NULL; free(block)) {
        for (size_t i = 0; i < block->rationals; i++)
            mpq_clear((mpq_ptr)block->data + i);
        check->blocks = block->next;
    }
    char *text = NULL;
    whlcp_code code = wh_text_take(&check->statement, &text, error);
    *accepted = code == WHLCP_OK && proved;
    if (statement)
        *statement = text;
    else
        free(text);
    return code;
}

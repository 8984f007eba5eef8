#include "problem/certificate.h"

#include "core/error.h"
#include "core/memory.h"
#include "problem/problem.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

whlcp_code wh_certificate_new(whlcp_certificate **certificate, whlcp_certificate_kind kind,
                              whlcp_error *error) {
    *certificate = calloc(1, sizeof **certificate);
    if (!*certificate)
        return wh_fail_memory(error);
    (*certificate)->kind = kind;
    return WHLCP_OK;
}

static void clear_member(wh_member *member) {
    if (member->limbs)
        free(member->values);
    else
        wh_rationals_free(member->values, member->count);
    free(member->limbs);
}

void whlcp_certificate_free(whlcp_certificate *certificate) {
    for (int k = 0; certificate && k < certificate->member_count; k++)
        clear_member(&certificate->members[k]);
    free(certificate);
}

whlcp_code wh_certificate_finish(whlcp_certificate **certificate, whlcp_code code) {
    if (code != WHLCP_OK) {
        whlcp_certificate_free(*certificate);
        *certificate = NULL;
    }
    return code;
}

whlcp_code wh_certificate_copy(whlcp_certificate **certificate, const whlcp_certificate *source,
                               whlcp_error *error) {
    whlcp_code code = wh_certificate_new(certificate, source->kind, error);
    for (int k = 0; code == WHLCP_OK && k < source->member_count; k++) {
        const wh_member *member = &source->members[k];
        code = wh_certificate_set(*certificate, member->name, member->values, member->count, error);
        (*certificate)->members[k].is_scalar = member->is_scalar;
    }
    return wh_certificate_finish(certificate, code);
}

const wh_member *wh_certificate_member(const whlcp_certificate *certificate, const char *name) {
    for (int k = 0; k < certificate->member_count; k++)
        if (strcmp(certificate->members[k].name, name) == 0)
            return &certificate->members[k];
    return NULL;
}

static whlcp_code set_member(whlcp_certificate *certificate, const char *name, mpq_srcptr values,
                             size_t count, bool is_scalar, whlcp_error *error) {
    size_t length = strlen(name);
    if (length == 0 || length > WH_CERTIFICATE_MAX_NAME ||
        strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_") < length)
        return wh_fail_input(error, "\"%.40s\" is not the name of a member", name);
    wh_member *member = (wh_member *)wh_certificate_member(certificate, name);
    if (!member && certificate->member_count == WH_CERTIFICATE_MAX_MEMBERS)
        return wh_fail(error, WHLCP_ERROR_LIMIT, "a certificate has at most %d members",
                       WH_CERTIFICATE_MAX_MEMBERS);
    wh_member made = {.count = count, .values = wh_rationals_new(count), .is_scalar = is_scalar};
    if (!made.values)
        return wh_fail_memory(error);
    memcpy(made.name, name, length + 1);
    for (size_t i = 0; values && i < count; i++)
        mpq_set(made.values + i, values + i);
    if (member)
        clear_member(member);
    else
        member = &certificate->members[certificate->member_count++];
    *member = made;
    return WHLCP_OK;
}

whlcp_code wh_certificate_set(whlcp_certificate *certificate, const char *name, mpq_srcptr values,
                              size_t count, whlcp_error *error) {
    return set_member(certificate, name, values, count, false, error);
}

whlcp_code wh_certificate_set_scalar(whlcp_certificate *certificate, const char *name,
                                     mpq_srcptr value, whlcp_error *error) {
    return set_member(certificate, name, value, 1, true, error);
}

whlcp_code wh_certificate_add(mpq_ptr *values, whlcp_certificate *certificate, const char *name,
                              size_t count, whlcp_error *error) {
    WH_TRY(wh_certificate_set(certificate, name, NULL, count, error));
    *values = wh_certificate_member(certificate, name)->values;
    return WHLCP_OK;
}

static void view_word(mpq_ptr value, const mp_limb_t *magnitude, int sign) {
    static const mp_limb_t one = 1;
    mpz_roinit_n(mpq_numref(value), magnitude, sign);
    mpz_roinit_n(mpq_denref(value), &one, 1);
}

/* A member of `count` views into `words` limbs, for the caller to fill in. A large factor takes a
 * third of the memory in this form, and no time to allocate. */
static whlcp_code add_views(wh_member **member, whlcp_certificate *certificate, const char *stem,
                            const char *part, size_t count, size_t words, whlcp_error *error) {
    char name[WH_CERTIFICATE_MAX_NAME + 2];
    snprintf(name, sizeof name, "%s%s", stem, part);
    WH_TRY(wh_certificate_set(certificate, name, NULL, 0, error));
    *member = (wh_member *)wh_certificate_member(certificate, name);
    mpq_ptr values = wh_calloc_large(count, sizeof *values);
    mp_limb_t *limbs = wh_calloc_large(words, sizeof *limbs);
    if (!values || !limbs) {
        free(values);
        free(limbs);
        return wh_fail_memory(error);
    }
    clear_member(*member);
    (*member)->values = values;
    (*member)->limbs = limbs;
    (*member)->count = count;
    return WHLCP_OK;
}

static bool is_word(const wh_exact *x) {
    return !x->is_big && x->twos == 0 && x->fives == 0 && x->divisor_less_one == 0;
}

whlcp_code wh_certificate_set_matrix(whlcp_certificate *certificate, const char *name,
                                     const wh_matrix *a, whlcp_error *error) {
    size_t count = wh_matrix_stored(a), starts = (size_t)a->columns + 1, words = 0;
    wh_member *member;
    WH_TRY(add_views(&member, certificate, name, "_starts", starts, starts, error));
    for (size_t j = 0; j < starts; j++) {
        member->limbs[j] = (mp_limb_t)a->starts[j];
        view_word(member->values + j, member->limbs + j, 1);
    }
    WH_TRY(add_views(&member, certificate, name, "_rows", count, (size_t)a->rows, error));
    for (size_t k = 0; k < count; k++) {
        member->limbs[a->row_indices[k]] = (mp_limb_t)a->row_indices[k];
        view_word(member->values + k, member->limbs + a->row_indices[k], 1);
        words += is_word(&a->values[k]);
    }
    if (words < count) {
        mpq_ptr values;
        WH_TRY(wh_certificate_add(&values, certificate, name, count, error));
        for (size_t k = 0; k < count; k++)
            wh_exact_get_mpq(values + k, &a->values[k]);
        return WHLCP_OK;
    }
    WH_TRY(add_views(&member, certificate, name, "", count, count, error));
    for (size_t k = 0; k < count; k++) {
        member->limbs[k] = a->values[k].magnitude;
        view_word(member->values + k, member->limbs + k, wh_exact_sign(&a->values[k]));
    }
    return WHLCP_OK;
}

static whlcp_code with_point(whlcp_certificate **certificate, whlcp_certificate_kind kind,
                             const whlcp_problem *problem, const char *first, mpq_srcptr x,
                             const char *second, mpq_srcptr s, mpq_srcptr y, whlcp_error *error) {
    WH_TRY(wh_certificate_new(certificate, kind, error));
    WH_TRY(wh_certificate_set(*certificate, first, x, (size_t)problem->n, error));
    WH_TRY(wh_certificate_set(*certificate, second, s, (size_t)problem->n, error));
    if (problem->m > 0)
        WH_TRY(wh_certificate_set(*certificate, "y", y, (size_t)problem->m, error));
    return WHLCP_OK;
}

whlcp_code wh_certificate_exact(whlcp_certificate **certificate, const whlcp_problem *problem,
                                mpq_srcptr x, mpq_srcptr s, mpq_srcptr y, whlcp_error *error) {
    return wh_certificate_finish(certificate, with_point(certificate, WHLCP_CERTIFICATE_EXACT,
                                                         problem, "x", x, "s", s, y, error));
}

whlcp_code wh_certificate_infeasible(whlcp_certificate **certificate, const whlcp_problem *problem,
                                     mpq_srcptr z, whlcp_error *error) {
    WH_TRY(wh_certificate_new(certificate, WHLCP_CERTIFICATE_INFEASIBLE, error));
    size_t rows = (size_t)problem->n + (size_t)problem->m;
    return wh_certificate_finish(certificate,
                                 wh_certificate_set(*certificate, "z", z, rows, error));
}

whlcp_code wh_certificate_witness(whlcp_certificate **certificate, const whlcp_problem *problem,
                                  mpq_srcptr u, mpq_srcptr r, mpq_srcptr y, whlcp_error *error) {
    mpq_t product, positive, kappa;
    mpq_inits(product, positive, kappa, NULL);
    for (int i = 0; i < problem->n; i++) {
        mpq_mul(product, u + i, r + i);
        mpq_sub(kappa, kappa, product);
        if (mpq_sgn(product) > 0)
            mpq_add(positive, positive, product);
    }
    /* P*(kappa) asks for u'r + 4 kappa (sum of the positive products) >= 0. */
    bool uncovered = mpq_sgn(kappa) > 0 && mpq_sgn(positive) == 0;
    if (mpq_sgn(kappa) > 0 && !uncovered) {
        mpq_div(kappa, kappa, positive);
        mpq_div_2exp(kappa, kappa, 2);
    } else {
        mpq_set_ui(kappa, 0, 1);
    }
    whlcp_code code = with_point(
        certificate, uncovered ? WHLCP_CERTIFICATE_NOT_SUFFICIENT : WHLCP_CERTIFICATE_HANDICAP,
        problem, "u", u, "r", r, y, error);
    if (code == WHLCP_OK && !uncovered)
        code = wh_certificate_set_scalar(*certificate, "kappa", kappa, error);
    mpq_clears(product, positive, kappa, NULL);
    return wh_certificate_finish(certificate, code);
}

whlcp_certificate_kind whlcp_certificate_get_kind(const whlcp_certificate *certificate) {
    return certificate->kind;
}

const char *whlcp_certificate_kind_name(whlcp_certificate_kind kind) {
    static const char *const names[WH_CERTIFICATE_KINDS] = {"exact",
                                                            "enclosure",
                                                            "infeasible",
                                                            "not_sufficient",
                                                            "handicap",
                                                            "optimum",
                                                            "no_feasible_point",
                                                            "unbounded",
                                                            "fisher_equilibrium",
                                                            "no_fisher_equilibrium",
                                                            "exchange_equilibrium",
                                                            "no_exchange_equilibrium",
                                                            "handicap_upper",
                                                            "optimum_enclosure"};
    return (unsigned)kind < WH_CERTIFICATE_KINDS ? names[kind] : "unknown";
}

size_t whlcp_certificate_length(const whlcp_certificate *certificate, const char *member) {
    const wh_member *found = wh_certificate_member(certificate, member);
    return found ? found->count : 0;
}

whlcp_code whlcp_certificate_get(const whlcp_certificate *certificate, const char *member,
                                 size_t index, mpq_ptr value, whlcp_error *error) {
    const wh_member *found = wh_certificate_member(certificate, member);
    if (!found || index >= found->count)
        return wh_fail_input(error, "the certificate has no %.40s[%zu]", member, index);
    mpq_set(value, found->values + index);
    return WHLCP_OK;
}

whlcp_code whlcp_certificate_get_doubles(const whlcp_certificate *certificate, const char *member,
                                         double *values, whlcp_error *error) {
    const wh_member *found = wh_certificate_member(certificate, member);
    if (!found)
        return wh_fail_input(error, "the certificate has no member %.40s", member);
    for (size_t i = 0; i < found->count; i++)
        values[i] = wh_rational_get_double(found->values + i);
    return WHLCP_OK;
}

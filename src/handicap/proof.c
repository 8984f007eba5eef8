#include "handicap/proof.h"

#include <math.h>
#include <stdio.h>

void wh_proof_init(wh_proof *proof, int n, wh_effort *effort) {
    *proof =
        (wh_proof){.n = n, .scale = _fmpq_vec_init(n), .effort = effort, .exact_work = INFINITY};
    for (int i = 0; i < n; i++)
        fmpq_one(proof->scale + i);
}

void wh_proof_add(wh_proof *proof, wh_triplets *list, int row, int column, const fmpq *value) {
    proof->failed |= wh_triplets_add_fmpq(list, row, column, value, NULL) != WHLCP_OK;
}

wh_proof_mark wh_proof_get_mark(const wh_proof *proof) {
    return (wh_proof_mark){proof->columns, proof->factor.count, proof->pivots.count,
                           proof->shear.count};
}

static void shorten(wh_triplets *list, size_t count) {
    while (list->count > count)
        wh_exact_clear(&list->entries[--list->count].value);
}

void wh_proof_rewind(wh_proof *proof, wh_proof_mark mark, const int *names, int count) {
    proof->columns = mark.columns;
    shorten(&proof->factor, mark.entries);
    shorten(&proof->pivots, mark.pivots);
    shorten(&proof->shear, mark.shear);
    for (int i = 0; i < count; i++)
        fmpq_one(proof->scale + names[i]);
}

static whlcp_code set_matrix(whlcp_certificate *certificate, const char *prefix, const char *part,
                             wh_triplets *list, int rows, int columns, whlcp_error *error) {
    char name[WH_CERTIFICATE_MAX_NAME + 1];
    snprintf(name, sizeof name, "%s_%s", prefix, part);
    wh_matrix a;
    WH_TRY(wh_triplets_finish(list, &a, rows, columns, error));
    whlcp_code code = wh_certificate_set_matrix(certificate, name, &a, error);
    wh_matrix_clear(&a);
    return code;
}

static whlcp_code set_members(wh_proof *proof, whlcp_certificate *certificate, const char *prefix,
                              whlcp_error *error) {
    char name[WH_CERTIFICATE_MAX_NAME + 1];
    bool scaled = false;
    for (int i = 0; i < proof->n; i++)
        scaled = scaled || !fmpq_is_one(proof->scale + i);
    snprintf(name, sizeof name, "%s_scale", prefix);
    if (scaled)
        WH_TRY(wh_certificate_set_fmpq(certificate, name, proof->scale, proof->n, error));
    if (proof->shear.count > 0)
        WH_TRY(set_matrix(certificate, prefix, "shear", &proof->shear, proof->n, proof->n, error));
    if (proof->columns == 0)
        return WHLCP_OK;
    snprintf(name, sizeof name, "%s_pivots", prefix);
    mpq_ptr pivots;
    WH_TRY(wh_certificate_add(&pivots, certificate, name, (size_t)proof->columns, error));
    for (size_t k = 0; k < proof->pivots.count; k++)
        wh_exact_get_mpq(pivots + proof->pivots.entries[k].row, &proof->pivots.entries[k].value);
    return set_matrix(certificate, prefix, "factor", &proof->factor, proof->n, proof->columns,
                      error);
}

whlcp_code wh_proof_finish(wh_proof *proof, wh_definiteness result, whlcp_certificate *certificate,
                           const char *prefix, whlcp_error *error) {
    whlcp_code code = proof->failed ? wh_fail_memory(error) : WHLCP_OK;
    if (code == WHLCP_OK && result >= WH_SEMIDEFINITE)
        code = set_members(proof, certificate, prefix, error);
    _fmpq_vec_clear(proof->scale, proof->n);
    wh_triplets_clear(&proof->shear);
    wh_triplets_clear(&proof->factor);
    wh_triplets_clear(&proof->pivots);
    return code;
}

/* Finds the members that check/monotone.c asks for: E, a proof that the form S is semidefinite, and
 * unless S is definite a proof that [Q R C E] has independent rows. */
#include "handicap/monotone.h"

#include "core/memory.h"
#include "handicap/semidefinite.h"
#include "handicap/slack.h"

#include <cblas.h>
#include <math.h>
#include <stdlib.h>

enum { SMALL = 30 };

typedef struct {
    const whlcp_problem *given, *pair; /* the second with R scaled */
    const fmpq *scaling, *kappa;
    wh_matrix E;
    whlcp_certificate *certificate;
    wh_effort *effort;
} attempt;

static void round_matrix(double *dense, const wh_matrix *a) {
    for (int j = 0; j < a->columns; j++)
        for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++)
            dense[(size_t)j * (size_t)a->rows + (size_t)wh_matrix_row(a, j, k)] =
                wh_exact_get_double(&a->values[k]);
}

/* Sets `product` to QR' or to its transpose. `work` has two zero matrices. */
static void multiply_rounded(double *product, double *work, const whlcp_problem *pair) {
    int n = pair->n;
    size_t size = (size_t)n;
    bool r_is_thin = wh_matrix_stored(&pair->R) <= wh_matrix_stored(&pair->Q);
    const wh_matrix *thin = r_is_thin ? &pair->R : &pair->Q;
    round_matrix(work, r_is_thin ? &pair->Q : &pair->R);
    if (20 * wh_matrix_stored(thin) > size * size) {
        round_matrix(work + size * size, thin);
        cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, n, n, n, 1, work, n,
                    work + size * size, n, 0, product, n);
        return;
    }
    for (int j = 0; j < n; j++)
        for (size_t k = wh_matrix_start(thin, j); k < wh_matrix_start(thin, j + 1); k++)
            cblas_daxpy(n, wh_exact_get_double(&thin->values[k]), work + size * (size_t)j, 1,
                        product + size * (size_t)wh_matrix_row(thin, j, k), 1);
}

/* A dense S costs far less in double. Its rounding errors may hide that it is semidefinite, so it
 * counts as indefinite only where they are small beside its diagonal. */
static wh_definiteness prove_rounded(wh_proof *proof, const whlcp_problem *pair) {
    size_t n = (size_t)pair->n;
    double *product = wh_calloc_large(3 * n * n, sizeof *product);
    long *starts = wh_calloc_large(2 * n + 1 + n * (n + 1) / 2, sizeof *starts);
    int *names = calloc(n, sizeof *names);
    wh_definiteness result = WH_UNPROVED;
    proof->failed |= !product || !starts || !names;
    if (product && starts && names) {
        double *values = product + n * n;
        long *exponents = starts + n + 1, *rows = exponents + n, end = 0;
        multiply_rounded(product, values, pair);
        bool accurate = true;
        for (size_t j = 0; j < n && accurate; starts[++j] = end) {
            double diagonal = 2 * fabs(product[j * n + j]);
            accurate = diagonal > 0x1p-900 && diagonal < 0x1p900;
            names[j] = (int)j;
            exponents[j] = accurate ? ilogb(diagonal) / 2 : 0;
            for (size_t i = 0; i <= j; i++) {
                int shift = (int)-(exponents[i] + exponents[j]);
                accurate = accurate && fabs(ldexp(product[j * n + i], shift)) < 1e5;
                rows[end] = (long)i;
                values[end++] = -ldexp(product[j * n + i] + product[i * n + j], shift);
            }
        }
        if (accurate)
            result = wh_prove_by_cholesky(proof, pair->n, names, starts, rows, values, exponents);
    }
    free(product);
    free(starts);
    free(names);
    return result;
}

static whlcp_code prove_sum(wh_definiteness *result, attempt *a, const char *prefix, int sign,
                            const wh_matrix *const *left, const wh_matrix *const *right,
                            whlcp_error *error) {
    wh_sparse_form S;
    WH_TRY(wh_sparse_form_init(&S, sign, a->pair->m > 0 ? 4 : 2, left, right, a->effort, error));
    wh_proof proof;
    wh_proof_init(&proof, a->pair->Q.rows, a->effort);
    *result = wh_prove_semidefinite(&proof, &S, sign > 0);
    wh_sparse_form_clear(&S);
    return wh_proof_finish(&proof, *result, a->certificate, prefix, error);
}

/* Gives the weight 1 to a column with a single entry for each row that has one, and returns the
 * number of those rows. */
static int choose_singletons(mpq_ptr weights, bool *covered, const wh_matrix *const *parts) {
    int count = 0;
    for (int part = 0; part < 4; weights += parts[part++]->columns)
        for (int j = 0; j < parts[part]->columns; j++) {
            int row = wh_only_row(parts[part], j);
            if (row >= 0 && !covered[row]) {
                covered[row] = true;
                mpq_set_ui(weights + j, 1, 1);
                count++;
            }
        }
    return count;
}

static whlcp_code prove_rank(wh_definiteness *result, attempt *a, whlcp_error *error) {
    const wh_matrix *parts[] = {&a->pair->Q, &a->given->R, &a->pair->C, &a->E};
    int rows = a->pair->Q.rows;
    mpq_ptr weights;
    WH_TRY(wh_certificate_add(&weights, a->certificate, "gram_weights", 2 * (size_t)rows, error));
    bool *covered = calloc((size_t)rows, sizeof *covered);
    if (!covered)
        return wh_fail_memory(error);
    *result = choose_singletons(weights, covered, parts) == rows ? WH_DEFINITE : WH_UNPROVED;
    free(covered);
    if (*result == WH_DEFINITE)
        return WHLCP_OK;
    for (int j = 0; j < 2 * rows; j++)
        mpq_set_ui(weights + j, 1, 1);
    return prove_sum(result, a, "gram", 1, parts, parts, error);
}

static whlcp_code prove_exact_form(wh_definiteness *result, attempt *a, whlcp_error *error) {
    const wh_matrix *Q = &a->pair->Q, *R = &a->pair->R, *C = &a->pair->C;
    const wh_matrix *left[] = {Q, R, C, &a->E}, *right[] = {R, Q, &a->E, C};
    WH_TRY(prove_sum(result, a, "form", -1, left, right, error));
    if (*result == WH_SEMIDEFINITE)
        WH_TRY(prove_rank(result, a, error));
    return *result == WH_DEFINITE && wh_matrix_stored(&a->E) > 0
               ? wh_certificate_set_matrix(a->certificate, "slack", &a->E, error)
               : WHLCP_OK;
}

static whlcp_code prove_rounded_form(wh_definiteness *result, attempt *a, whlcp_error *error) {
    wh_proof proof;
    wh_proof_init(&proof, a->pair->n, a->effort);
    *result = prove_rounded(&proof, a->pair);
    return wh_proof_finish(&proof, *result, a->certificate, "form", error);
}

/* The result is WH_DEFINITE if there is a whole proof, and the checker accepts it. */
static whlcp_code try_form(wh_definiteness *result, attempt *a, bool rounded, whlcp_error *error) {
    whlcp_certificate_free(a->certificate);
    WH_TRY(wh_certificate_new(&a->certificate, WHLCP_CERTIFICATE_HANDICAP_UPPER, error));
    WH_TRY(wh_certificate_set_fmpq(a->certificate, "kappa", a->kappa, 1, error));
    a->certificate->members[0].is_scalar = true;
    if (a->scaling)
        WH_TRY(wh_certificate_set_fmpq(a->certificate, "scaling", a->scaling, a->pair->n, error));
    WH_TRY((rounded ? prove_rounded_form : prove_exact_form)(result, a, error));
    if (*result != WH_DEFINITE)
        return WHLCP_OK;
    const wh_matrix *Q = &a->pair->Q, *R = &a->pair->R;
    double stored = (double)(wh_matrix_stored(Q) + wh_matrix_stored(R));
    int accepted = 0;
    if (wh_effort_spend_on_check(a->effort, 300 * stored + 1.5 * wh_product_terms(Q, R)))
        WH_TRY(whlcp_verify(a->given, a->certificate, &accepted, NULL, error));
    *result = accepted ? WH_DEFINITE : WH_UNPROVED;
    return WHLCP_OK;
}

static whlcp_code search(wh_definiteness *result, attempt *a, whlcp_error *error) {
    const whlcp_problem *pair = a->pair;
    double n = pair->n;
    if (pair->m == 0) {
        if (n > SMALL && wh_product_terms(&pair->Q, &pair->R) > n * n / 8 &&
            wh_effort_spend(a->effort, n * n * (20 + 0.05 * n)))
            WH_TRY(try_form(result, a, true, error));
        return *result != WH_DEFINITE && *result != WH_INDEFINITE
                   ? try_form(result, a, false, error)
                   : WHLCP_OK;
    }
    for (int way = 0; way < WH_SLACK_WAYS && *result != WH_DEFINITE; way++) {
        wh_matrix_clear(&a->E);
        WH_TRY(wh_propose_slack(&a->E, pair, way, a->effort, error));
        if (a->E.values)
            WH_TRY(try_form(result, a, false, error));
    }
    return WHLCP_OK;
}

static whlcp_code scale_columns(wh_matrix *R, const wh_matrix *given, const fmpq *scaling,
                                whlcp_error *error) {
    WH_TRY(wh_matrix_copy(R, given, error));
    bool stored = true;
    fmpq_t value;
    fmpq_init(value);
    for (int j = 0; j < R->columns; j++)
        for (size_t k = wh_matrix_start(R, j); k < wh_matrix_start(R, j + 1); k++) {
            wh_exact_get_fmpq(value, &R->values[k]);
            fmpq_mul(value, value, scaling + j);
            stored = stored && wh_exact_set_fmpq(&R->values[k], value);
        }
    fmpq_clear(value);
    return stored ? WHLCP_OK : wh_fail_memory(error);
}

whlcp_code wh_certify_scaling(whlcp_certificate **certificate, const whlcp_problem *pair,
                              const fmpq *scaling, const fmpq *kappa, wh_effort *effort,
                              whlcp_error *error) {
    static const fmpq zero = {0, 1};
    whlcp_problem scaled = *pair;
    attempt a = {pair, &scaled, scaling, kappa ? kappa : &zero, .effort = effort};
    wh_definiteness result = WH_UNPROVED;
    whlcp_code code = scaling ? scale_columns(&scaled.R, &pair->R, scaling, error) : WHLCP_OK;
    if (code == WHLCP_OK)
        code = search(&result, &a, error);
    if (scaling)
        wh_matrix_clear(&scaled.R);
    wh_matrix_clear(&a.E);
    *certificate = code == WHLCP_OK && result == WH_DEFINITE ? a.certificate : NULL;
    if (!*certificate)
        whlcp_certificate_free(a.certificate);
    return code;
}

whlcp_code wh_prove_scaling(bool *proved, const whlcp_problem *pair, const fmpq *scaling,
                            const fmpq *kappa, wh_effort *effort, whlcp_error *error) {
    whlcp_certificate *certificate;
    whlcp_code code = wh_certify_scaling(&certificate, pair, scaling, kappa, effort, error);
    *proved = certificate != NULL;
    whlcp_certificate_free(certificate);
    return code;
}

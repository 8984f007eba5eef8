/* If ||I - A Y|| <= 1/2 in the maximum norm, then A^-1 = Y (A Y)^-1 exists, and
 * |A^-1 r|_i <= 2 ||r|| sum_j |Y_ij|. Nothing is assumed of Y. Of dgemm it is assumed that each entry
 * is a sum of n products in some order, with each operation correct to one unit in the last place. */
#include "core/memory.h"
#include "linear/inverse_bound.h"

#include <cblas.h>
#include <float.h>
#include <lapacke.h>
#include <stdlib.h>
#include <string.h>

struct wh_inverse_proof {
    double *A, *Y, *product; /* row by row */
    double *row_sums;        /* of |Y| */
    int *swaps;
};

whlcp_code wh_inverse_proof_new(wh_inverse_proof **result, int n, whlcp_error *error) {
    size_t square = (size_t)n * (size_t)n;
    WH_TRY(wh_require_memory(24.0 * (double)square, "a verified solve", error));
    wh_inverse_proof *proof = calloc(1, sizeof *proof);
    if (proof) {
        proof->A = wh_calloc_large(3 * square + (size_t)n, sizeof(double));
        proof->swaps = malloc((size_t)n * sizeof(int));
    }
    if (!proof || !proof->A || !proof->swaps) {
        wh_inverse_proof_free(proof);
        return wh_fail_memory(error);
    }
    proof->Y = proof->A + square;
    proof->product = proof->Y + square;
    proof->row_sums = proof->product + square;
    *result = proof;
    return WHLCP_OK;
}

void wh_inverse_proof_free(wh_inverse_proof *proof) {
    if (!proof)
        return;
    free(proof->A);
    free(proof->swaps);
    free(proof);
}

/* LAPACK sees the transposes, and the inverse of one is the transpose of the other. */
static bool invert(wh_inverse_proof *proof, const wh_ball_system *A) {
    int n = A->n, capacity = n * (n < 64 ? n : 64);
    size_t size = (size_t)n;
    memset(proof->A, 0, size * size * sizeof(double));
    for (size_t i = 0; i < size; i++)
        for (size_t k = A->starts[i]; k < A->starts[i + 1]; k++)
            proof->A[i * size + (size_t)A->columns[k]] =
                arf_get_d(arb_midref(A->entries + k), ARF_RND_DOWN);
    memcpy(proof->Y, proof->A, size * size * sizeof(double));
    return LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, n, n, proof->Y, n, proof->swaps) == 0 &&
           LAPACKE_dgetri_work(LAPACK_COL_MAJOR, n, proof->Y, n, proof->swaps, proof->product,
                               capacity) == 0;
}

/* Row i of |I - A Y|, summed. The computed product differs from the true one by the radii of A,
 * the rounding of its midpoints, the rounding of dgemm, and underflow. */
static double defect_of_row(const wh_inverse_proof *proof, const wh_ball_system *A, size_t i) {
    const double underflow = 0x1p-900;
    size_t n = (size_t)A->n;
    double sum = underflow, rounding = 2 * ((double)n + 2) * DBL_EPSILON;
    for (size_t j = 0; j < n; j++)
        sum += fabs(proof->product[i * n + j] - (i == j));
    for (size_t k = A->starts[i]; k < A->starts[i + 1]; k++) {
        size_t j = (size_t)A->columns[k];
        double radius = mag_get_d(arb_radref(A->entries + k));
        sum += (radius + rounding * fabs(proof->A[i * n + j]) + underflow) * proof->row_sums[j];
    }
    return sum;
}

bool wh_inverse_prove(wh_inverse_proof *proof, const wh_ball_system *A, arb_ptr error,
                      arb_srcptr r) {
    int n = A->n;
    size_t size = (size_t)n;
    if (!invert(proof, A))
        return false;
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, n, n, n, 1, proof->A, n, proof->Y, n, 0,
                proof->product, n);
    for (size_t i = 0; i < size; i++) {
        proof->row_sums[i] = 0;
        for (size_t j = 0; j < size; j++)
            proof->row_sums[i] += fabs(proof->Y[i * size + j]);
    }
    /* The gap from 0.4 to 1/2 covers the rounding of these sums of positive terms. */
    for (size_t i = 0; i < size; i++)
        if (!(defect_of_row(proof, A, i) <= 0.4))
            return false;
    mag_t norm;
    mag_init(norm);
    for (size_t i = 0; i < size; i++)
        mag_max(norm, norm, arb_radref(r + i));
    for (size_t i = 0; i < size; i++) {
        mag_set_d(arb_radref(error + i), 2 * proof->row_sums[i]);
        mag_mul(arb_radref(error + i), arb_radref(error + i), norm);
    }
    mag_clear(norm);
    return true;
}

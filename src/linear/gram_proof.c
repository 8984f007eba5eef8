/* Let B be the midpoints of A, and B B^T - sigma^2 I = L L^T + E for any L. If the Frobenius norm of
 * E is at most 3 sigma^2 / 4, no singular value of B is below sigma / 2. If that of the radii is at
 * most sigma / 4 as well, none of A is below sigma / 4.
 *
 * L comes from Cholesky's method with each entry rounded to its midpoint, and what is rounded off
 * goes to E. So radii do not compound, as they do in elimination on balls, where a long band can
 * need a precision in proportion to n. */
#include "linear/ball_rows.h"
#include "core/memory.h"
#include "linear/inverse_bound.h"

#include <stdlib.h>

/* Row i of L belongs to row order[i] of A, and has entries from column first[i] to the diagonal. */
struct wh_gram_proof {
    int n;
    int *order, *first, *marks;
    size_t *starts;
    arb_ptr L;
    arb_ptr spread, left, right; /* shallow midpoints: one row by column, and two to multiply */
};

void wh_gram_proof_free(wh_gram_proof *proof) {
    if (!proof)
        return;
    wh_balls_free(proof->L, proof->L ? proof->starts[proof->n] : 0);
    free(proof->order);
    free(proof->starts);
    free(proof->spread);
    free(proof);
}

/* Appends to `order`, breadth first, the rows linked to `root` by shared columns, and gives their
 * number. `marks` has the last pass that met each row and then each column. */
static int search_from(int *order, int root, int pass, int *marks, const wh_ball_system *A,
                       const wh_shape *shape) {
    int count = 0;
    order[count++] = root;
    marks[root] = pass;
    for (int done = 0; done < count; done++)
        for (size_t k = A->starts[order[done]]; k < A->starts[order[done] + 1]; k++) {
            int j = A->columns[k];
            if (marks[A->n + j] == pass)
                continue;
            marks[A->n + j] = pass;
            for (wh_column_walk walk = wh_column_start(shape, j); wh_column_next(&walk);)
                if (marks[walk.row] != pass) {
                    marks[walk.row] = pass;
                    order[count++] = walk.row;
                }
        }
    return count;
}

/* Reverse Cuthill-McKee. A first search of each component finds a row on its rim. */
static void narrow_the_band(wh_gram_proof *proof, const wh_ball_system *A, const wh_shape *shape) {
    int n = A->n, *order = proof->order;
    for (int root = 0, placed = 0; root < n; root++)
        if (!proof->marks[root]) {
            int count = search_from(order + placed, root, 1, proof->marks, A, shape);
            placed +=
                search_from(order + placed, order[placed + count - 1], 2, proof->marks, A, shape);
        }
    for (int i = 0, k = n - 1; i < k; i++, k--) {
        int kept = order[i];
        order[i] = order[k];
        order[k] = kept;
    }
}

static void find_envelope(wh_gram_proof *proof, const wh_ball_system *A) {
    int *earliest = proof->marks; /* the first row to meet each column */
    for (int j = 0; j < A->n; j++)
        earliest[j] = A->n;
    for (int i = 0; i < A->n; i++) {
        int row = proof->order[i], first = i;
        for (size_t k = A->starts[row]; k < A->starts[row + 1]; k++) {
            int *met = earliest + A->columns[k];
            *met = *met < i ? *met : i;
            first = *met < first ? *met : first;
        }
        proof->first[i] = first;
        proof->starts[i + 1] = proof->starts[i] + (size_t)(i - first + 1);
    }
}

whlcp_code wh_gram_proof_new(wh_gram_proof **result, const wh_ball_system *A, const wh_shape *shape,
                             whlcp_error *error) {
    size_t n = (size_t)A->n;
    wh_gram_proof *proof = calloc(1, sizeof *proof);
    if (proof) {
        proof->order = calloc(4 * n, sizeof(int));
        proof->starts = calloc(n + 1, sizeof(size_t));
        proof->spread = calloc(3 * n, sizeof(arb_struct));
    }
    if (!proof || !proof->order || !proof->starts || !proof->spread) {
        wh_gram_proof_free(proof);
        return wh_fail_memory(error);
    }
    proof->n = A->n;
    proof->first = proof->order + n;
    proof->marks = proof->first + n;
    proof->left = proof->spread + n;
    proof->right = proof->left + n;
    for (int i = 0; i < A->n; i++)
        proof->order[i] = i;
    if (shape->form == WH_FORM_SPARSE)
        narrow_the_band(proof, A, shape);
    find_envelope(proof, A);
    *result = proof;
    return WHLCP_OK;
}

/* Both costs are in nanoseconds, roughly. */
bool wh_gram_is_quicker(const wh_gram_proof *proof) {
    double n = proof->n, cost = 0;
    for (int i = 0; i < proof->n; i++) {
        double width = i - proof->first[i] + 1;
        cost += width * (3 * width + 200);
    }
    return cost < n * n * (n / 6 + 20);
}

/* Rounding adds about n^2 2^-bits to E at worst. */
static long working_bits(const wh_gram_proof *proof, long exponent) {
    return 2 * exponent + 2 * (long)FLINT_BIT_COUNT((mp_limb_t)proof->n) + 16;
}

whlcp_code wh_gram_reserve(wh_gram_proof *proof, long exponent, whlcp_error *error) {
    size_t count = proof->starts[proof->n];
    double each = (double)sizeof(arb_struct) + (double)working_bits(proof, exponent) / 8;
    WH_TRY(wh_require_memory((double)count * each, "a verified solve", error));
    if (!proof->L)
        proof->L = wh_balls_new(count);
    return proof->L ? WHLCP_OK : wh_fail_memory(error);
}

/* The product of a row of B with the one that is spread out, whose columns are marked with `mark`. */
static void gram_entry(arb_ptr result, wh_gram_proof *proof, const wh_ball_system *A, int row,
                       int mark, long bits) {
    slong count = 0;
    for (size_t k = A->starts[row]; k < A->starts[row + 1]; k++)
        if (proof->marks[A->columns[k]] == mark) {
            *arb_midref(proof->left + count) = *arb_midref(A->entries + k);
            proof->right[count++] = proof->spread[A->columns[k]];
        }
    arb_dot(result, NULL, 0, proof->left, 1, proof->right, 1, count, bits);
}

static arb_ptr entry_of(const wh_gram_proof *proof, int i, int k) {
    return proof->L + proof->starts[i] + (k - proof->first[i]);
}

/* Row i of L. Adds the squares of the entries of E that it settles to `defect`. */
static bool factor_row(wh_gram_proof *proof, const wh_ball_system *A, int i, arb_srcptr shift,
                       mag_ptr defect, long bits) {
    arb_t gram, rest;
    arb_init(gram);
    arb_init(rest);
    for (int k = proof->first[i]; k <= i; k++) {
        int from = proof->first[i] > proof->first[k] ? proof->first[i] : proof->first[k];
        arb_ptr entry = entry_of(proof, i, k);
        gram_entry(gram, proof, A, proof->order[k], i, bits);
        arb_dot(rest, gram, 1, entry_of(proof, i, from), 1, entry_of(proof, k, from), 1, k - from,
                bits);
        if (k < i) {
            arb_div(entry, rest, entry_of(proof, k, k), bits);
        } else {
            arb_sub(rest, rest, shift, bits);
            arb_sqrt(entry, rest, bits);
        }
        mag_zero(arb_radref(entry));
        arb_submul(rest, entry, entry_of(proof, k, k), bits);
        arb_get_mag(arb_radref(gram), rest);
        for (int copy = 0; copy < (k < i ? 2 : 1); copy++)
            mag_addmul(defect, arb_radref(gram), arb_radref(gram));
    }
    arb_clear(gram);
    arb_clear(rest);
    return arb_is_positive(entry_of(proof, i, i));
}

/* The square of the Euclidean norm of the radii. */
static void sum_squared_radii(mag_ptr sum, arb_srcptr balls, size_t count) {
    mag_zero(sum);
    for (size_t k = 0; k < count; k++)
        mag_addmul(sum, arb_radref(balls + k), arb_radref(balls + k));
}

bool wh_gram_prove(wh_gram_proof *proof, const wh_ball_system *A, long exponent, arb_ptr error,
                   arb_srcptr r) {
    int n = A->n;
    mag_t squares;
    arb_t shift;
    mag_init(squares);
    arb_init(shift);
    arb_one(shift);
    arb_mul_2exp_si(shift, shift, -2 * exponent);
    sum_squared_radii(squares, A->entries, A->starts[n]);
    bool proved = mag_cmp_2exp_si(squares, -2 * exponent - 4) <= 0;

    mag_zero(squares);
    for (int j = 0; j < n; j++)
        proof->marks[j] = -1;
    for (int i = 0; proved && i < n; i++) {
        int row = proof->order[i];
        for (size_t k = A->starts[row]; k < A->starts[row + 1]; k++) {
            proof->marks[A->columns[k]] = i;
            *arb_midref(proof->spread + A->columns[k]) = *arb_midref(A->entries + k);
        }
        proved = factor_row(proof, A, i, shift, squares, working_bits(proof, exponent));
    }
    proved = proved && mag_cmp_2exp_si(squares, -4 * exponent - 1) <= 0; /* 1/2 < (3/4)^2 */

    sum_squared_radii(squares, r, (size_t)n);
    mag_sqrt(squares, squares);
    for (int i = 0; proved && i < n; i++)
        mag_mul_2exp_si(arb_radref(error + i), squares, exponent + 2);
    mag_clear(squares);
    arb_clear(shift);
    return proved;
}

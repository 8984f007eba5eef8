/* S stands for -(QR' + RQ'), from which E takes CE' + EC'. */
#include "handicap/slack.h"

#include "core/error.h"

#include <math.h>
#include <stdlib.h>

enum { LARGEST_PROJECTION = 1000 };

/* The optimality conditions of a convex program have m rows in which R is zero, one for each free
 * variable and in their order. E is `sign` times the identity in those. */
static whlcp_code in_empty_rows(wh_matrix *E, const whlcp_problem *pair, int sign,
                                whlcp_error *error) {
    const wh_matrix *R = &pair->R;
    bool *used = calloc((size_t)R->rows, sizeof *used);
    if (!used)
        return wh_fail_memory(error);
    int unused = R->rows;
    for (int j = 0; j < pair->n; j++) {
        for (size_t k = wh_matrix_start(R, j); k < wh_matrix_start(R, j + 1); k++) {
            bool *row = &used[wh_matrix_row(R, j, k)];
            unused -= !*row && !wh_exact_is_zero(&R->values[k]);
            *row = *row || !wh_exact_is_zero(&R->values[k]);
        }
    }
    whlcp_code code =
        unused == pair->m ? wh_matrix_sparse(E, R->rows, unused, (size_t)unused, error) : WHLCP_OK;
    for (int i = 0, j = 0; i < R->rows && E->values; i++) {
        if (used[i])
            continue;
        E->row_indices[j] = i;
        E->values[j] = wh_exact_dyadic(sign, 0);
        E->starts[j + 1] = j + 1;
        j++;
    }
    free(used);
    return code;
}

/* Whether column i of S is `multiple` times column j of C. */
static bool is_multiple(fmpq_t multiple, const wh_sparse_form *S, int i, const wh_matrix *C,
                        int j) {
    size_t p = S->starts[i], end = S->starts[i + 1];
    bool same = true;
    fmpq_t ratio;
    fmpq_init(ratio);
    for (size_t k = wh_matrix_start(C, j); k < wh_matrix_start(C, j + 1) && same; k++) {
        if (wh_exact_is_zero(&C->values[k]))
            continue;
        same = p < end && S->rows[p] == wh_matrix_row(C, j, k);
        if (!same)
            break;
        wh_exact_get_fmpq(ratio, &C->values[k]);
        fmpq_div(ratio, S->values + p, ratio);
        if (p++ == S->starts[i])
            fmpq_set(multiple, ratio);
        same = fmpq_equal(ratio, multiple);
    }
    fmpq_clear(ratio);
    return same && p == end;
}

/* Those conditions in any order and scale: E cancels each column of S that has a zero on the diagonal
 * and is a multiple of a column of C. No two of them meet, so each cancels whatever the others do. */
static whlcp_code by_matching(wh_triplets *list, const wh_sparse_form *S, const wh_matrix *C,
                              whlcp_error *error) {
    wh_matrix rows;
    WH_TRY(wh_matrix_transpose(&rows, C, error));
    bool *removed = calloc((size_t)S->n, sizeof *removed);
    whlcp_code code = removed ? WHLCP_OK : wh_fail_memory(error);
    fmpq_t multiple;
    fmpq_init(multiple);
    for (int i = 0; code == WHLCP_OK && i < S->n; i++) {
        bool apart = S->starts[i] < S->starts[i + 1];
        for (size_t k = S->starts[i]; k < S->starts[i + 1]; k++)
            apart = apart && S->rows[k] != i && !removed[S->rows[k]];
        if (!apart)
            continue;
        int first = S->rows[S->starts[i]];
        for (size_t k = wh_matrix_start(&rows, first);
             k < wh_matrix_start(&rows, first + 1) && !removed[i]; k++) {
            removed[i] = is_multiple(multiple, S, i, C, wh_matrix_row(&rows, first, k));
            if (removed[i])
                code =
                    wh_triplets_add_fmpq(list, i, wh_matrix_row(&rows, first, k), multiple, error);
        }
    }
    fmpq_clear(multiple);
    wh_matrix_clear(&rows);
    free(removed);
    return code;
}

/* From the reduced echelon form of [C Q R I], sets a P with CPC = C. Each z that annihilates
 * [C Q R] goes into E along a null vector of C, which restores the rank and leaves CE' alone. */
static void read_echelon_form(fmpq_mat_t P, fmpq_mat_t E, const fmpq_mat_t reduced, slong *leads) {
    slong rows = fmpq_mat_nrows(E), m = fmpq_mat_ncols(E), first = fmpq_mat_ncols(reduced) - rows;
    for (slong t = 0, lead = 0, dependent = 0, passed = 0; t < rows; t++) {
        while (fmpq_is_zero(fmpq_mat_entry(reduced, t, lead)))
            lead++;
        leads[t] = lead;
        for (slong i = 0; i < rows && lead < m; i++)
            fmpq_set(fmpq_mat_entry(P, lead, i), fmpq_mat_entry(reduced, t, first + i));
        if (lead < first)
            continue;
        for (; dependent < m && leads[passed] == dependent; passed++)
            dependent++;
        for (slong i = 0; i < rows && dependent < m; i++) {
            const fmpq *z = fmpq_mat_entry(reduced, t, first + i);
            fmpq_set(fmpq_mat_entry(E, i, dependent), z);
            for (slong s = 0; leads[s] < m; s++)
                fmpq_submul(fmpq_mat_entry(E, i, leads[s]), z,
                            fmpq_mat_entry(reduced, s, dependent));
        }
        dependent++;
    }
}

/* E += (I - CP/2) S P' leaves (I - CP) S (I - CP)', which is S where C'z = 0. */
static void add_projection(fmpq_mat_t E, const fmpq_mat_t P, const fmpq_mat_t C,
                           const wh_sparse_form *S) {
    fmpq_mat_t SP, inner, outer;
    fmpq_mat_init(SP, S->n, fmpq_mat_ncols(E));
    fmpq_mat_init(outer, S->n, fmpq_mat_ncols(E));
    fmpq_mat_init(inner, fmpq_mat_ncols(E), fmpq_mat_ncols(E));
    for (int j = 0; j < S->n; j++)
        for (slong c = 0; c < fmpq_mat_ncols(E); c++)
            for (size_t k = S->starts[j]; k < S->starts[j + 1]; k++)
                fmpq_addmul(fmpq_mat_entry(SP, j, c), S->values + k,
                            fmpq_mat_entry(P, c, S->rows[k]));
    fmpq_mat_mul(inner, P, SP);
    fmpq_mat_mul(outer, C, inner);
    fmpq_mat_scalar_div_fmpz(outer, outer, (fmpz_t){2});
    fmpq_mat_add(E, E, SP);
    fmpq_mat_sub(E, E, outer);
    fmpq_mat_clear(SP);
    fmpq_mat_clear(inner);
    fmpq_mat_clear(outer);
}

/* Any monotone pair, at the cost of dense exact algebra. */
static whlcp_code by_projection(wh_triplets *list, const wh_sparse_form *S,
                                const whlcp_problem *pair, wh_effort *effort, whlcp_error *error) {
    slong n = pair->n, m = pair->m, rows = n + m;
    slong leads[LARGEST_PROJECTION] = {0};
    fmpq_mat_t all, C, P, E;
    fmpq_mat_init(all, rows, 2 * n + m + rows);
    fmpq_mat_init(C, rows, m);
    fmpq_mat_init(P, m, rows);
    fmpq_mat_init(E, rows, m);
    wh_rational_columns(C, 0, &pair->C);
    double size = (double)rows, bits = wh_rational_columns(all, 0, &pair->C);
    bits = fmax(bits, wh_rational_columns(all, m, &pair->Q));
    bits = fmax(bits, wh_rational_columns(all, m + n, &pair->R));
    for (slong i = 0; i < rows; i++)
        fmpq_one(fmpq_mat_entry(all, i, 2 * n + m + i));
    whlcp_code code = WHLCP_OK;
    if (wh_effort_spend(effort, 3 * size * size * size * wh_integer_cost(size * (bits + 2) / 2))) {
        fmpq_mat_rref(all, all);
        read_echelon_form(P, E, all, leads);
        add_projection(E, P, C, S);
    }
    for (int j = 0; j < m; j++)
        for (int i = 0; i < rows && code == WHLCP_OK; i++)
            code = wh_triplets_add_fmpq(list, i, j, fmpq_mat_entry(E, i, j), error);
    fmpq_mat_clear(all);
    fmpq_mat_clear(C);
    fmpq_mat_clear(P);
    fmpq_mat_clear(E);
    return code;
}

whlcp_code wh_propose_slack(wh_matrix *E, const whlcp_problem *pair, int way, wh_effort *effort,
                            whlcp_error *error) {
    if (way < 2)
        return in_empty_rows(E, pair, way ? 1 : -1, error);
    if (way == 3 && pair->Q.rows > LARGEST_PROJECTION)
        return WHLCP_OK;
    const wh_matrix *left[] = {&pair->Q, &pair->R}, *right[] = {&pair->R, &pair->Q};
    wh_sparse_form S;
    WH_TRY(wh_sparse_form_init(&S, -1, 2, left, right, effort, error));
    if (!S.starts)
        return WHLCP_OK;
    wh_triplets list = {0};
    whlcp_code code = way == 2 ? by_matching(&list, &S, &pair->C, error)
                               : by_projection(&list, &S, pair, effort, error);
    wh_sparse_form_clear(&S);
    if (code == WHLCP_OK)
        code = wh_triplets_finish(&list, E, pair->Q.rows, pair->m, error);
    wh_triplets_clear(&list);
    return code;
}

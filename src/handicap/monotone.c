#include "handicap/monotone.h"

#include "handicap/dense_form.h"
#include "handicap/monotone_mixed.h"
#include "core/error.h"

#include <flint/nmod_mat.h>
#include <stdlib.h>

enum { MODULAR_ENTRIES = 1 << 25 };
static const double TERM_COST = 100;

/* Numbers from 0 the rows that no column with a single entry accounts for, and gives the others
 * -1. Returns how many there are. */
static int number_open_rows(int *numbers, const whlcp_problem *pair) {
    const wh_matrix *parts[] = {&pair->Q, &pair->R, &pair->C};
    for (int part = 0; part < 3; part++) {
        const wh_matrix *a = parts[part];
        for (int j = 0; j < a->columns; j++) {
            int count = 0, last = 0;
            for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1) && count < 2;
                 k++) {
                if (!wh_exact_is_zero(&a->values[k]) && numbers[wh_matrix_row(a, j, k)] == 0) {
                    last = wh_matrix_row(a, j, k);
                    count++;
                }
            }
            if (count == 1)
                numbers[last] = -1;
        }
    }
    int open = 0;
    for (int i = 0; i < pair->n + pair->m; i++)
        numbers[i] = numbers[i] < 0 ? -1 : open++;
    return open;
}

/* Whether the open rows of [Q - R, C] are independent modulo a prime. */
static bool independent_modulo_prime(const whlcp_problem *pair, const int *numbers, int open) {
    const wh_matrix *parts[] = {&pair->Q, &pair->R, &pair->C};
    int rows = pair->n + pair->m;
    fmpz *multipliers = wh_row_multipliers(pair), *column = _fmpz_vec_init(rows);
    nmod_mat_t reduced;
    nmod_mat_init(reduced, open, rows, WH_FIRST_PRIME);
    for (int part = 0; part < 3; part++) {
        for (int j = 0; j < parts[part]->columns; j++) {
            wh_integer_column(column, parts[part], j, multipliers);
            for (int i = 0; i < rows; i++) {
                if (numbers[i] < 0)
                    continue;
                ulong *sum = &nmod_mat_entry(reduced, numbers[i], j + (part == 2 ? pair->n : 0));
                *sum = nmod_sub(fmpz_fdiv_ui(column + i, WH_FIRST_PRIME), *sum, reduced->mod);
            }
        }
    }
    bool independent = nmod_mat_rank(reduced) == open;
    nmod_mat_clear(reduced);
    _fmpz_vec_clear(column, rows);
    _fmpz_vec_clear(multipliers, rows);
    return independent;
}

static whlcp_code has_definite_gram_matrix(bool *proved, const whlcp_problem *pair,
                                           wh_effort *effort, whlcp_error *error) {
    const wh_matrix *parts[] = {&pair->Q, &pair->R, &pair->C};
    double terms = 0, rows = pair->n + pair->m;
    for (int part = 0; part < 3; part++)
        terms += wh_product_terms(parts[part], parts[part]);
    if (terms > rows * rows / 4 || !wh_effort_spend(effort, TERM_COST * terms))
        return WHLCP_OK;
    wh_sparse_form gram;
    wh_definiteness result = WH_UNPROVED;
    WH_TRY(wh_sparse_form_init(&gram, 1, 3, parts, parts, error));
    whlcp_code code = wh_semidefinite_sparse(&result, &gram, effort, error);
    wh_sparse_form_clear(&gram);
    *proved = result == WH_DEFINITE;
    return code;
}

static whlcp_code has_full_row_rank(bool *proved, const whlcp_problem *pair, wh_effort *effort,
                                    whlcp_error *error) {
    double rows = pair->n + pair->m;
    int *numbers = calloc((size_t)rows, sizeof *numbers);
    if (!numbers)
        return wh_fail_memory(error);
    int open = number_open_rows(numbers, pair);
    *proved = open == 0;
    whlcp_code code = *proved ? WHLCP_OK : has_definite_gram_matrix(proved, pair, effort, error);
    if (code == WHLCP_OK && !*proved && open * rows <= MODULAR_ENTRIES &&
        wh_effort_spend(effort, rows * (100 * rows + 0.4 * open * open)))
        *proved = independent_modulo_prime(pair, numbers, open);
    free(numbers);
    return code;
}

static whlcp_code judge_sparse_form(wh_definiteness *result, const whlcp_problem *pair,
                                    wh_effort *effort, whlcp_error *error) {
    const wh_matrix *left[] = {&pair->Q, &pair->R}, *right[] = {&pair->R, &pair->Q};
    wh_sparse_form S;
    WH_TRY(wh_sparse_form_init(&S, -1, 2, left, right, error));
    whlcp_code code = pair->m > 0 ? wh_remove_vanishing_terms(&S, &pair->C, error) : WHLCP_OK;
    if (code == WHLCP_OK)
        code = wh_semidefinite_sparse(result, &S, effort, error);
    wh_sparse_form_clear(&S);
    return code;
}

whlcp_code wh_prove_monotone(const whlcp_problem *pair, bool *proved, wh_effort *effort,
                             whlcp_error *error) {
    double n = pair->n, terms = wh_product_terms(&pair->Q, &pair->R);
    wh_definiteness form = WH_UNPROVED;
    *proved = false;
    if (pair->m == 0 && terms > n * n / 8)
        WH_TRY(wh_dense_form_judge(&form, pair, effort, error));
    else if (wh_effort_spend(effort, 2 * TERM_COST * terms))
        WH_TRY(judge_sparse_form(&form, pair, effort, error));
    if (form == WH_DEFINITE) /* v'Sv > 0 leaves no v with v'[Q R C] = 0 */
        *proved = true;
    else if (form == WH_SEMIDEFINITE)
        WH_TRY(has_full_row_rank(proved, pair, effort, error));
    return !*proved && pair->m > 0 ? wh_prove_mixed_monotone(pair, proved, effort, error)
                                   : WHLCP_OK;
}

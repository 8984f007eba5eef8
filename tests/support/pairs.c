#include "support/pairs.h"

#include "support/support.h"

static void scale(mpq_ptr value, long exponent) {
    if (exponent >= 0)
        mpq_mul_2exp(value, value, (mp_bitcnt_t)exponent);
    else
        mpq_div_2exp(value, value, (mp_bitcnt_t)-exponent);
}

static void add_entry(wh_triplets *list, int i, int j, long numerator, const pair_recipe *recipe,
                      const int *exponents) {
    mpq_t value;
    mpq_init(value);
    mpq_set_si(value, numerator, recipe->decimal ? 10 : 8);
    mpq_canonicalize(value);
    scale(value, exponents[i]);
    assert_ok(wh_triplets_add_mpq(list, i, j, value, &error));
    mpq_clear(value);
}

static void fill_part(whlcp_problem *problem, whlcp_part part, const pair_recipe *recipe,
                      const int *exponents, wh_random *random) {
    int rows, columns;
    wh_problem_shape(problem, part, &rows, &columns);
    bool symmetric = part == WHLCP_Q && recipe->kind == PAIR_SYMMETRIC;
    bool diagonal = part == WHLCP_R && recipe->kind != PAIR_GENERAL;
    wh_triplets list = {0};
    for (int j = 0; j < columns; j++) {
        int own = part == WHLCP_C ? recipe->n + j : j;
        long size = wh_random_integer(random, 1, 1000);
        add_entry(&list, own, j, part == WHLCP_R ? -size : size, recipe, exponents);
        for (int i = 0; i < rows && !diagonal; i++) {
            if (i == own || (recipe->band && abs(i - own) > recipe->band) ||
                (recipe->sparsity && wh_random_integer(random, 1, recipe->sparsity) > 1))
                continue;
            long value = wh_random_integer(random, -1000, 1000);
            add_entry(&list, i, j, value, recipe, exponents);
            if (symmetric && i < columns) {
                add_entry(&list, j, i, value, recipe, exponents);
                add_entry(&list, i, i, labs(value), recipe, exponents);
                add_entry(&list, j, j, labs(value), recipe, exponents);
            }
        }
    }
    wh_matrix matrix;
    assert_ok(wh_triplets_finish(&list, &matrix, rows, columns, &error));
    assert_ok(wh_problem_take(problem, part, &matrix, &error));
}

whlcp_problem *pair_random(pair_recipe recipe, wh_random *random) {
    whlcp_problem *problem;
    assert_ok(whlcp_problem_new(&problem, recipe.n, recipe.m, &error));
    int *exponents = calloc((size_t)recipe.n + (size_t)recipe.m, sizeof(int));
    require(exponents);
    for (int i = 0; i < recipe.n + recipe.m; i++)
        exponents[i] = (int)wh_random_integer(random, -recipe.row_spread, recipe.row_spread);
    fill_part(problem, WHLCP_Q, &recipe, exponents, random);
    fill_part(problem, WHLCP_R, &recipe, exponents, random);
    if (recipe.m > 0)
        fill_part(problem, WHLCP_C, &recipe, exponents, random);
    free(exponents);
    return problem;
}

whlcp_problem *pair_from_text(int n, int m, const char *const *Q, const char *const *R,
                              const char *const *C) {
    whlcp_problem *problem;
    assert_ok(whlcp_problem_new(&problem, n, m, &error));
    assert_ok(whlcp_problem_set_dense(problem, WHLCP_Q, WHLCP_ROW_MAJOR, WHLCP_TEXT, Q, &error));
    assert_ok(whlcp_problem_set_dense(problem, WHLCP_R, WHLCP_ROW_MAJOR, WHLCP_TEXT, R, &error));
    if (C)
        assert_ok(
            whlcp_problem_set_dense(problem, WHLCP_C, WHLCP_ROW_MAJOR, WHLCP_TEXT, C, &error));
    return problem;
}

void pair_exact_matrix(fmpq_mat_t M, const whlcp_problem *problem, mpq_srcptr alpha,
                       mpq_srcptr beta) {
    int n = problem->n, size = n + problem->m;
    mpq_t entry, term;
    mpq_inits(entry, term, NULL);
    fmpq_mat_init(M, size, size);
    for (int j = 0; j < size; j++)
        for (int i = 0; i < size; i++) {
            wh_exact_get_mpq(entry, j < n ? wh_matrix_at(&problem->Q, i, j)
                                          : wh_matrix_at(&problem->C, i, j - n));
            if (j < n) {
                wh_exact_get_mpq(term, wh_matrix_at(&problem->R, i, j));
                mpq_mul(entry, entry, alpha + j);
                mpq_mul(term, term, beta + j);
                mpq_sub(entry, entry, term);
            }
            fmpq_set_mpq(fmpq_mat_entry(M, i, j), entry);
        }
    mpq_clears(entry, term, NULL);
}

bool pair_exact_solve(const fmpq_mat_t M, mpq_ptr z) {
    slong size = fmpq_mat_nrows(M);
    fmpq_mat_t rhs, solution;
    fmpq_mat_init(rhs, size, 1);
    fmpq_mat_init(solution, size, 1);
    for (slong i = 0; i < size; i++)
        fmpq_set_mpq(fmpq_mat_entry(rhs, i, 0), z + i);
    bool solved = fmpq_mat_solve(solution, M, rhs);
    for (slong i = 0; solved && i < size; i++)
        fmpq_get_mpq(z + i, fmpq_mat_entry(solution, i, 0));
    fmpq_mat_clear(rhs);
    fmpq_mat_clear(solution);
    return solved;
}

bool pair_exact_newton(mpq_ptr u, const whlcp_problem *problem, mpq_srcptr x, mpq_srcptr s,
                       mpq_srcptr rhs) {
    mpq_ptr offset = wh_rationals_new((size_t)problem->n);
    require(offset);
    for (int i = 0; i < problem->n; i++) {
        mpq_div(offset + i, rhs + i, x + i);
        mpq_neg(offset + i, offset + i);
        mpq_set_ui(u + i, 0, 1);
    }
    wh_matrix_add_product(u, &problem->R, offset);
    wh_rationals_free(offset, (size_t)problem->n);
    fmpq_mat_t M;
    pair_exact_matrix(M, problem, x, s);
    bool solved = pair_exact_solve(M, u);
    fmpq_mat_clear(M);
    return solved;
}

void pair_add_magnitude(mpq_ptr sum, const wh_matrix *a, mpq_srcptr v) {
    mpq_t term;
    mpq_init(term);
    for (int j = 0; j < a->columns; j++)
        for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
            mpq_ptr entry = sum + wh_matrix_row(a, j, k);
            wh_exact_get_mpq(term, &a->values[k]);
            mpq_mul(term, term, v + j);
            mpq_abs(term, term);
            mpq_add(entry, entry, term);
        }
    mpq_clear(term);
}

mpq_ptr pair_random_vector(int n, int spread, bool any_sign, wh_random *random) {
    mpq_ptr v = wh_rationals_new((size_t)n);
    require(v);
    for (int i = 0; i < n; i++) {
        long size = wh_random_integer(random, 1L << 29, 1L << 30);
        mpq_set_si(v + i, any_sign && wh_random_integer(random, 0, 1) ? -size : size, 1);
        scale(v + i, wh_random_integer(random, -spread, spread) - 30);
    }
    return v;
}

#include "problem/problem.h"

#include "core/error.h"
#include "problem/infinity.h"

#include <stdlib.h>
#include <string.h>

const char *wh_part_name(whlcp_part part) {
    static const char *const names[WH_PART_COUNT] = {"Q",  "R",  "C",     "b",    "w",
                                                     "x0", "s0", "lower", "upper"};
    return names[part];
}

const wh_matrix *wh_problem_part(const whlcp_problem *problem, whlcp_part part) {
    const wh_matrix *const parts[WH_PART_COUNT] = {&problem->Q,  &problem->R,     &problem->C,
                                                   &problem->b,  &problem->w,     &problem->x0,
                                                   &problem->s0, &problem->lower, &problem->upper};
    return parts[part];
}

void wh_problem_shape(const whlcp_problem *problem, whlcp_part part, int *rows, int *columns) {
    *rows = part <= WHLCP_B ? problem->n + problem->m : problem->n;
    *columns = part >= WHLCP_B ? 1 : part == WHLCP_C ? problem->m : problem->n;
}

whlcp_code whlcp_problem_new(whlcp_problem **problem, int n, int m, whlcp_error *error) {
    *problem = NULL;
    if (n < 0 || m < 0 || (n == 0 && m == 0))
        return wh_fail_input(
            error,
            "a problem needs n >= 1 and m >= 0, or free variables alone, not n = %d and m = %d", n,
            m);
    if (n > WH_MAX_DIMENSION - m)
        return wh_fail(error, WHLCP_ERROR_LIMIT, "%ld unknowns exceed the limit of %d", (long)n + m,
                       WH_MAX_DIMENSION);
    whlcp_problem *made = calloc(1, sizeof *made);
    if (!made)
        return wh_fail_memory(error);
    made->n = n;
    made->m = m;
    if (wh_matrix_sparse(&made->Q, n + m, n, 0, error) ||
        wh_matrix_sparse(&made->R, n + m, n, 0, error) ||
        wh_matrix_sparse(&made->C, n + m, m, 0, error) ||
        wh_matrix_dense(&made->b, n + m, 1, error) || wh_matrix_dense(&made->w, n, 1, error)) {
        whlcp_problem_free(made);
        return WHLCP_ERROR_MEMORY;
    }
    *problem = made;
    return WHLCP_OK;
}

void whlcp_problem_free(whlcp_problem *problem) {
    if (!problem)
        return;
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_UPPER; part++)
        wh_matrix_clear((wh_matrix *)wh_problem_part(problem, part));
    wh_text_clear(&problem->notes);
    free(problem->name);
    free(problem);
}

int whlcp_problem_size(const whlcp_problem *problem) {
    return problem->n;
}

int whlcp_problem_free_variables(const whlcp_problem *problem) {
    return problem->m;
}

const char *whlcp_problem_name(const whlcp_problem *problem) {
    return problem->name ? problem->name : "";
}

whlcp_code whlcp_problem_set_name(whlcp_problem *problem, const char *name, whlcp_error *error) {
    char *copy = strdup(name ? name : "");
    if (!copy)
        return wh_fail_memory(error);
    free(problem->name);
    problem->name = copy;
    return WHLCP_OK;
}

static whlcp_code prepare_vector(wh_matrix *vector, const char *name, int length,
                                 whlcp_error *error) {
    if (vector->rows != 1 && vector->columns != 1)
        return wh_fail_input(error, "%s is a %d x %d matrix, but must be a vector of %d entries",
                             name, vector->rows, vector->columns, length);
    if (vector->rows * vector->columns != length)
        return wh_fail_input(error, "%s has %d entries, but must have %d", name,
                             vector->rows * vector->columns, length);
    WH_TRY(wh_matrix_make_dense(vector, error));
    vector->rows = length;
    vector->columns = 1;
    return WHLCP_OK;
}

static whlcp_code prepare_bound(wh_matrix *bound, whlcp_part part, int length, whlcp_error *error) {
    int sign = part == WHLCP_UPPER ? 1 : -1;
    if (bound->rows == 1 && bound->columns == 1) {
        wh_matrix single = *bound;
        whlcp_code code = wh_matrix_dense(bound, length, 1, error);
        for (int i = 0; code == WHLCP_OK && i < length; i++)
            if (!wh_exact_copy(&bound->values[i], wh_matrix_at(&single, 0, 0)))
                code = wh_fail_memory(error);
        wh_matrix_clear(&single);
        WH_TRY(code);
    }
    WH_TRY(prepare_vector(bound, wh_part_name(part), length, error));
    for (int i = 0; i < length; i++) {
        wh_exact *value = &bound->values[i];
        if (wh_exact_is_infinite(value) && value->divisor_less_one == WH_EITHER_SIGN)
            *value = wh_exact_infinity(sign);
        if (wh_exact_is_infinite(value) && wh_exact_sign(value) != sign)
            return wh_fail_input(
                error, "entry %d of %s is %s, which no x can meet; an absent bound is %s", i + 1,
                wh_part_name(part), sign > 0 ? "-inf" : "inf", sign > 0 ? "inf" : "-inf");
    }
    return WHLCP_OK;
}

static whlcp_code prepare(const whlcp_problem *problem, whlcp_part part, wh_matrix *matrix,
                          whlcp_error *error) {
    int rows, columns;
    wh_problem_shape(problem, part, &rows, &columns);
    if (part < WHLCP_B) {
        if (matrix->rows != rows || matrix->columns != columns)
            return wh_fail_input(error, "%s is %d x %d, but must be %d x %d", wh_part_name(part),
                                 matrix->rows, matrix->columns, rows, columns);
        return wh_matrix_compact(matrix, error);
    }
    if (part >= WHLCP_LOWER)
        return prepare_bound(matrix, part, rows, error);
    WH_TRY(prepare_vector(matrix, wh_part_name(part), rows, error));
    for (int i = 0; part == WHLCP_W && i < rows; i++)
        if (wh_exact_sign(&matrix->values[i]) < 0)
            return wh_fail_input(error, "entry %d of w is negative; weights must be 0 or more",
                                 i + 1);
    return WHLCP_OK;
}

whlcp_code wh_problem_take(whlcp_problem *problem, whlcp_part part, wh_matrix *matrix,
                           whlcp_error *error) {
    whlcp_code code = prepare(problem, part, matrix, error);
    if (code == WHLCP_OK) {
        wh_matrix *place = (wh_matrix *)wh_problem_part(problem, part), old = *place;
        *place = *matrix;
        *matrix = old;
    }
    wh_matrix_clear(matrix);
    return code;
}

whlcp_code wh_problem_take_triplets(whlcp_problem *problem, wh_triplets *parts,
                                    whlcp_error *error) {
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_B; part++) {
        wh_matrix matrix;
        int rows, columns;
        wh_problem_shape(problem, part, &rows, &columns);
        WH_TRY(wh_triplets_finish(&parts[part], &matrix, rows, columns, error));
        WH_TRY(wh_problem_take(problem, part, &matrix, error));
    }
    return WHLCP_OK;
}

whlcp_code wh_problem_take_lcp(whlcp_problem *problem, wh_matrix *q, whlcp_error *error) {
    wh_matrix minus_identity;
    whlcp_code code = problem->m > 0 ? wh_fail_input(error, "an LCP has no free variables")
                                     : prepare_vector(q, "q", problem->n, error);
    if (code == WHLCP_OK)
        code = wh_matrix_minus_identity(&minus_identity, problem->n, error);
    if (code == WHLCP_OK)
        code = wh_problem_take(problem, WHLCP_R, &minus_identity, error);
    if (code != WHLCP_OK) {
        wh_matrix_clear(q);
        return code;
    }
    wh_matrix_negate(q);
    return wh_problem_take(problem, WHLCP_B, q, error);
}

mpq_ptr wh_vector_get_rationals(const wh_matrix *vector) {
    mpq_ptr values = wh_rationals_new((size_t)vector->rows);
    for (int i = 0; values && i < vector->rows; i++)
        wh_exact_get_mpq(values + i, &vector->values[i]);
    return values;
}

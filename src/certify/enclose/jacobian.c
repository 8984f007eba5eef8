#include "certify/enclose/curve.h"

#include "core/random.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

/* The entries of one column of Q, R or C, and what multiplies them. */
typedef struct {
    const wh_matrix *matrix;
    int column;
    size_t next, end;
    mpfr_t factor;
} cursor;

typedef struct {
    wh_curve *curve;
    wh_jacobian *jacobian;
    wh_matrix matrix;
    int stored;
    cursor cursors[2];
    mpfr_t entry, term;
    mpq_t rational;
} assembly;

static void open_cursor(cursor *c, const wh_curve *curve, int variable, bool used) {
    const whlcp_problem *problem = curve->problem;
    int n = curve->n;
    c->matrix = variable < n ? &problem->Q : variable < 2 * n ? &problem->R : &problem->C;
    c->column = variable < 2 * n ? variable % n : variable - 2 * n;
    wh_curve_slope(curve, variable, c->factor);
    mpfr_mul_2si(c->factor, c->factor, wh_curve_unit(curve, variable), MPFR_RNDN);
    c->next = c->end = wh_matrix_start(c->matrix, c->column);
    if (used && !mpfr_zero_p(c->factor))
        c->end = wh_matrix_start(c->matrix, c->column + 1);
}

static int row_at(const cursor *c) {
    return c->next < c->end ? wh_matrix_row(c->matrix, c->column, c->next) : INT_MAX;
}

/* Merges the two columns. Sets a->entry and returns its row, or INT_MAX at the end. */
static int next_entry(assembly *a) {
    int first = row_at(&a->cursors[0]), second = row_at(&a->cursors[1]);
    int row = first < second ? first : second;
    mpfr_set_zero(a->entry, 1);
    for (cursor *c = a->cursors; row != INT_MAX && c < a->cursors + 2; c++) {
        if (row_at(c) == row) {
            wh_exact_get_mpfr(a->term, &c->matrix->values[c->next++]);
            mpfr_mul(a->term, a->term, c->factor, MPFR_RNDN);
            mpfr_add(a->entry, a->entry, a->term, MPFR_RNDN);
        }
    }
    return row;
}

static void open_column(assembly *a, int j) {
    open_cursor(&a->cursors[0], a->curve, j, j < a->curve->n && !a->curve->fixed[j]);
    open_cursor(&a->cursors[1], a->curve, a->curve->n + j, !a->curve->fixed[j]);
}

static void find_row_exponents(assembly *a) {
    int *exponents = a->jacobian->row_exponents;
    for (int i = 0; i < a->curve->size; i++)
        exponents[i] = INT_MAX;
    for (int j = 0; j < a->curve->size; j++) {
        open_column(a, j);
        for (int i; (i = next_entry(a)) != INT_MAX;)
            if (-wh_log2(a->entry) < exponents[i])
                exponents[i] = (int)-wh_log2(a->entry);
    }
}

static bool store(assembly *a, int row) {
    wh_exact *value = &a->matrix.values[a->stored];
    double rounded = mpfr_get_d(a->entry, MPFR_RNDN);
    if (a->jacobian->bits == 0) {
        *value = wh_exact_from_double(rounded);
    } else {
        mpfr_get_q(a->rational, a->entry);
        if (!wh_exact_set_mpq(value, a->rational))
            return false;
    }
    a->jacobian->entry_sum += fabs(rounded);
    a->matrix.row_indices[a->stored] = row;
    a->stored += !wh_exact_is_zero(value);
    a->matrix.starts[a->curve->size] = a->stored;
    return true;
}

/* A fixed unknown and a row that is left out meet in a 1 of their own. */
static bool fill(assembly *a) {
    const wh_curve *curve = a->curve;
    bool stored = true;
    find_row_exponents(a);
    for (int j = 0, spare_row = 0; j < curve->size; a->matrix.starts[++j] = a->stored) {
        if (curve->fixed[j]) {
            while (!curve->left_out[spare_row])
                spare_row++;
            mpfr_set_ui(a->entry, 1, MPFR_RNDN);
            stored &= store(a, spare_row++);
        }
        open_column(a, j);
        for (int i; (i = next_entry(a)) != INT_MAX;) {
            mpfr_mul_2si(a->entry, a->entry, a->jacobian->row_exponents[i], MPFR_RNDN);
            stored &= curve->left_out[i] || store(a, i);
        }
    }
    return stored;
}

static whlcp_code assemble(wh_jacobian *jacobian, wh_curve *curve, whlcp_error *error) {
    const whlcp_problem *problem = curve->problem;
    jacobian->row_exponents = calloc((size_t)curve->size, sizeof(int));
    if (!jacobian->row_exponents)
        return wh_fail_memory(error);
    WH_TRY(whlcp_problem_new(&jacobian->holder, curve->size, 0, error));
    assembly a = {.curve = curve, .jacobian = jacobian};
    size_t capacity = wh_matrix_stored(&problem->Q) + wh_matrix_stored(&problem->R) +
                      wh_matrix_stored(&problem->C) + (size_t)curve->size;
    WH_TRY(wh_matrix_sparse(&a.matrix, curve->size, curve->size, capacity, error));
    mpfr_inits2(jacobian->bits ? jacobian->bits : 63, a.entry, a.term, a.cursors[0].factor,
                a.cursors[1].factor, (mpfr_ptr)NULL);
    mpq_init(a.rational);
    bool filled = fill(&a);
    mpq_clear(a.rational);
    mpfr_clears(a.entry, a.term, a.cursors[0].factor, a.cursors[1].factor, (mpfr_ptr)NULL);
    WH_TRY(wh_problem_take(jacobian->holder, WHLCP_Q, &a.matrix, error));
    return filled ? WHLCP_OK : wh_fail_memory(error);
}

static whlcp_code factor_in_double(wh_jacobian *jacobian, size_t size, bool *done,
                                   whlcp_error *error) {
    WH_TRY(wh_linear_new_d(&jacobian->in_double, jacobian->holder, 0, NULL, error));
    double *ones = calloc(2 * size, sizeof *ones);
    if (!ones)
        return wh_fail_memory(error);
    for (size_t j = 0; j < size; j++)
        ones[j] = 1;
    *done = wh_linear_factor_d(jacobian->in_double, ones, ones + size, 0);
    free(ones);
    return *done ? WHLCP_OK : wh_linear_failure_d(jacobian->in_double, error);
}

whlcp_code wh_jacobian_factor(wh_jacobian *jacobian, bool *done, whlcp_error *error) {
    size_t size = (size_t)jacobian->holder->n;
    if (jacobian->bits == 0)
        return factor_in_double(jacobian, size, done, error);
    wh_linear_options options = {.mp_method = WH_MP_DIRECT};
    WH_TRY(wh_linear_new_mp(&jacobian->in_mp, jacobian->holder, jacobian->bits, &options, error));
    mpfr_ptr ones = wh_vector_new_mp(2 * size, jacobian->bits);
    if (!ones)
        return wh_fail_memory(error);
    for (size_t j = 0; j < size; j++)
        mpfr_set_ui(ones + j, 1, MPFR_RNDN);
    *done = wh_linear_factor_mp(jacobian->in_mp, ones, ones + size, 0);
    wh_vector_free_mp(ones, 2 * size);
    return *done ? WHLCP_OK : wh_linear_failure_mp(jacobian->in_mp, error);
}

static whlcp_code solve_in_double(wh_jacobian *jacobian, mpfr_ptr v, size_t size, bool *done,
                                  whlcp_error *error) {
    double *z = calloc(size, sizeof *z);
    if (!z)
        return wh_fail_memory(error);
    long largest = wh_log2(v);
    for (size_t i = 0; i < size; i++)
        largest = wh_log2(v + i) > largest ? wh_log2(v + i) : largest;
    for (size_t i = 0; i < size; i++) {
        mpfr_mul_2si(v + i, v + i, -largest, MPFR_RNDN);
        z[i] = mpfr_get_d(v + i, MPFR_RNDN);
    }
    *done = wh_linear_solve_d(jacobian->in_double, z, 1, 0);
    for (size_t i = 0; i < size; i++) {
        *done &= isfinite(z[i]) != 0;
        mpfr_set_d(v + i, z[i], MPFR_RNDN);
        mpfr_mul_2si(v + i, v + i, largest, MPFR_RNDN);
    }
    free(z);
    return *done ? WHLCP_OK : wh_linear_failure_d(jacobian->in_double, error);
}

whlcp_code wh_jacobian_solve(wh_jacobian *jacobian, mpfr_ptr v, bool *done, whlcp_error *error) {
    size_t size = (size_t)jacobian->holder->n;
    if (jacobian->bits == 0)
        return solve_in_double(jacobian, v, size, done, error);
    mpfr_ptr z = wh_vector_new_mp(size, jacobian->bits);
    if (!z)
        return wh_fail_memory(error);
    for (size_t i = 0; i < size; i++)
        mpfr_set(z + i, v + i, MPFR_RNDN);
    *done = wh_linear_solve_mp(jacobian->in_mp, z, 1, 0);
    for (size_t i = 0; i < size; i++) {
        *done &= mpfr_number_p(z + i) != 0;
        mpfr_set(v + i, z + i, MPFR_RNDN);
    }
    wh_vector_free_mp(z, size);
    return *done ? WHLCP_OK : wh_linear_failure_mp(jacobian->in_mp, error);
}

static whlcp_code estimate_inverse(wh_jacobian *jacobian, wh_curve *curve, bool *done,
                                   whlcp_error *error) {
    wh_random random = {1};
    for (int i = 0; i < curve->size; i++)
        mpfr_set_d(curve->step + i, 3 * wh_random_unit(&random) - 1, MPFR_RNDN);
    WH_TRY(wh_jacobian_solve(jacobian, curve->step, done, error));
    long largest = 0;
    for (int i = 0; i < curve->size; i++)
        largest = wh_log2(curve->step + i) > largest ? wh_log2(curve->step + i) : largest;
    jacobian->log_inverse = largest + ilogb(curve->size) / 2 + 6;
    return WHLCP_OK;
}

whlcp_code wh_jacobian_update(wh_jacobian *jacobian, wh_curve *curve, bool *done,
                              whlcp_error *error) {
    wh_jacobian_clear(jacobian);
    WH_TRY(wh_curve_find_rank(curve, done, error));
    if (!*done)
        return WHLCP_OK;
    WH_TRY(assemble(jacobian, curve, error));
    WH_TRY(wh_jacobian_factor(jacobian, done, error));
    return *done ? estimate_inverse(jacobian, curve, done, error) : WHLCP_OK;
}

void wh_jacobian_clear(wh_jacobian *jacobian) {
    wh_linear_free_d(jacobian->in_double);
    wh_linear_free_mp(jacobian->in_mp);
    whlcp_problem_free(jacobian->holder);
    free(jacobian->row_exponents);
    *jacobian = (wh_jacobian){.bits = jacobian->bits};
}

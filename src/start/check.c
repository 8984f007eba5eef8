/* Is the start point strictly feasible? */
#include "start/start.h"

#include "start/equations.h"

#include <stdlib.h>

enum { BITS = 128, FIT_ERROR = -100 /* log2, relative to a row */ };

typedef struct {
    wh_real_ball *residual;
    mag_ptr size; /* |Q| x0 + |R| s0 + |b| */
    int *terms;
} rows;

static void accumulate(rows *sum, const wh_matrix *a, const wh_exact *vector) {
    wh_real_ball factor, term;
    mag_t magnitude;
    wh_init_ball(&factor, BITS);
    wh_init_ball(&term, BITS);
    mag_init(magnitude);
    for (int j = 0; j < a->columns; j++) {
        wh_from_exact_ball(&factor, &vector[j]);
        for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
            int i = wh_matrix_row(a, j, k);
            wh_from_exact_ball(&term, &a->values[k]);
            wh_mul_ball(term, term, factor);
            wh_add_ball(sum->residual[i], sum->residual[i], term);
            arb_get_mag(magnitude, &term.value);
            mag_add(sum->size + i, sum->size + i, magnitude);
            sum->terms[i] += !wh_is_zero_ball(term);
        }
    }
    wh_clear_ball(&factor);
    wh_clear_ball(&term);
    mag_clear(magnitude);
}

/* Data may have been saved to 15 digits, and b computed as a sum in double. */
static double allowance(int terms) {
    return 1e-14 + terms * DBL_EPSILON;
}

/* Replaces each residual and size by those at the best y. */
static whlcp_code add_free_variables(rows *sum, const whlcp_problem *problem, whlcp_error *error) {
    int n = problem->n;
    wh_equations equations;
    mpfr_ptr point = wh_vector_new_mp(2 * (size_t)n, BITS);
    if (!point)
        return wh_fail_memory(error);
    for (int j = 0; j < n; j++) {
        wh_exact_get_mpfr(point + j, &problem->x0.values[j]);
        wh_exact_get_mpfr(point + n + j, &problem->s0.values[j]);
    }
    whlcp_code code = wh_equations_init(&equations, problem, BITS, error);
    if (code == WHLCP_OK)
        code = wh_equations_fit(&equations, point, point + n, NULL, error);
    for (int i = 0; code == WHLCP_OK && i < n + problem->m; i++) {
        wh_from_mpfr_ball(&sum->residual[i], equations.size + i);
        arb_get_mag(sum->size + i, &sum->residual[i].value);
        wh_from_mpfr_ball(&sum->residual[i], equations.residual + i);
        mag_mul_2exp_si(arb_radref(&sum->residual[i].value), sum->size + i, FIT_ERROR);
    }
    wh_equations_clear(&equations);
    wh_vector_free_mp(point, 2 * (size_t)n);
    return code;
}

static whlcp_code judge_rows(const rows *sum, const whlcp_problem *problem, double *largest,
                             whlcp_error *error) {
    int worst = -1;
    double worst_relative = 0;
    mag_t ratio;
    mag_init(ratio);
    *largest = 0;
    for (int i = 0; i < problem->n + problem->m; i++) {
        arb_get_mag_lower(ratio, &sum->residual[i].value);
        if (mag_is_zero(ratio))
            continue;
        mag_div(ratio, ratio, sum->size + i);
        double relative = mag_get_d(ratio);
        *largest = fmax(*largest, relative);
        if (relative > allowance(sum->terms[i]) && relative > worst_relative) {
            worst = i;
            worst_relative = relative;
        }
    }
    mag_clear(ratio);
    if (worst < 0)
        return WHLCP_OK;
    char *residual = arb_get_str(&sum->residual[worst].value, 6, ARB_STR_NO_RADIUS);
    wh_error_set(
        error,
        "the start point is not on Qx + Rs%s: the residual of row %d is %s, which is %.1e of the "
        "size of its terms; rounding explains at most %.1e",
        problem->m ? " + Cy = b, even with the best y" : " = b", worst + 1, residual,
        worst_relative, allowance(sum->terms[worst]));
    flint_free(residual);
    return WHLCP_ERROR_INPUT;
}

static whlcp_code check_positive(const whlcp_problem *problem, whlcp_part part,
                                 whlcp_error *error) {
    const wh_matrix *vector = wh_problem_part(problem, part);
    if (!vector->values)
        return wh_fail_input(
            error,
            "the method needs a strictly feasible start point, and the problem has no %s; "
            "give x0 and s0, or --start auto to have one found",
            wh_part_name(part));
    for (int i = 0; i < vector->rows; i++)
        if (wh_exact_sign(&vector->values[i]) <= 0)
            return wh_fail_input(error, "the start point is not positive: entry %d of %s is %g",
                                 i + 1, wh_part_name(part),
                                 wh_exact_get_double(&vector->values[i]));
    return WHLCP_OK;
}

whlcp_code wh_check_start(const whlcp_problem *problem, double *relative_residual,
                          whlcp_error *error) {
    WH_TRY(check_positive(problem, WHLCP_X0, error));
    WH_TRY(check_positive(problem, WHLCP_S0, error));
    size_t count = (size_t)problem->n + (size_t)problem->m;
    rows sum = {wh_vector_new_ball(count, BITS), _mag_vec_init((slong)count),
                calloc(count, sizeof(int))};
    whlcp_code code = sum.residual && sum.terms ? WHLCP_OK : wh_fail_memory(error);
    if (code == WHLCP_OK) {
        wh_exact minus_one = wh_exact_dyadic(-1, 0);
        accumulate(&sum, &problem->Q, problem->x0.values);
        accumulate(&sum, &problem->R, problem->s0.values);
        accumulate(&sum, &problem->b, &minus_one);
    }
    if (code == WHLCP_OK && problem->m > 0)
        code = add_free_variables(&sum, problem, error);
    if (code == WHLCP_OK)
        code = judge_rows(&sum, problem, relative_residual, error);
    wh_vector_free_ball(sum.residual, count);
    _mag_vec_clear(sum.size, (slong)count);
    free(sum.terms);
    return code;
}

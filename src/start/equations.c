/* With r = Qx + Rs - b and V the squares of the rows' scales, the least-squares y solves
 *
 *     V z + C y = -r,   C'z = 0.
 *
 * That is the Newton matrix of a problem with Q = [0; C'], R = [-I; 0] and [C; 0] for its C. */
#include "start/equations.h"

#include "problem/assembly.h"

enum { ROW_VECTORS = 8 }; /* `work` takes two */

static whlcp_code prepare_least_squares(wh_equations *equations, long bits, whlcp_error *error) {
    const whlcp_problem *problem = equations->problem;
    int rows = problem->n + problem->m;
    wh_assembly assembly = {0};
    wh_assembly_add_block(&assembly, WHLCP_Q, rows, 0, &problem->C, true);
    wh_assembly_add_block(&assembly, WHLCP_C, 0, 0, &problem->C, false);
    for (int i = 0; i < rows; i++) {
        wh_assembly_add_unit(&assembly, WHLCP_R, i, i, -1);
        wh_set_int_mp(equations->ones[i], 1);
    }
    WH_TRY(wh_assembly_finish(&assembly, &equations->augmented, rows, problem->m, error));
    return wh_linear_new_mp(&equations->least_squares, equations->augmented, bits, NULL, error);
}

whlcp_code wh_equations_init(wh_equations *equations, const whlcp_problem *problem, long bits,
                             whlcp_error *error) {
    size_t rows = (size_t)problem->n + (size_t)problem->m;
    *equations =
        (wh_equations){.problem = problem, .y = wh_vector_new_mp(ROW_VECTORS * rows, bits)};
    if (!equations->y)
        return wh_fail_memory(error);
    mpfr_ptr *vectors[] = {&equations->residual, &equations->size,     &equations->known_size,
                           &equations->ones,     &equations->variance, &equations->work};
    for (size_t k = 0; k < sizeof vectors / sizeof *vectors; k++)
        *vectors[k] = equations->y + (k + 1) * rows;
    WH_TRY(wh_linear_new_mp(&equations->linear, problem, bits, NULL, error));
    return problem->m > 0 ? prepare_least_squares(equations, bits, error) : WHLCP_OK;
}

void wh_equations_clear(wh_equations *equations) {
    wh_linear_free_mp(equations->linear);
    wh_linear_free_mp(equations->least_squares);
    whlcp_problem_free(equations->augmented);
    wh_vector_free_mp(equations->y, 0);
    *equations = (wh_equations){0};
}

/* The least y_j whose term would be as large as the known terms of some row, or 1. */
static void natural_size(mpfr_ptr size, const wh_equations *equations, int j) {
    const wh_matrix *C = &equations->problem->C;
    MPFR_DECL_INIT(quotient, 64);
    mpfr_set_inf(size, 1);
    for (size_t k = wh_matrix_start(C, j); k < wh_matrix_start(C, j + 1); k++) {
        wh_exact_get_mpfr(quotient, &C->values[k]);
        mpfr_div(quotient, equations->known_size + wh_matrix_row(C, j, k), quotient, MPFR_RNDN);
        if (mpfr_regular_p(quotient) && mpfr_cmpabs(quotient, size) < 0)
            mpfr_abs(size, quotient, MPFR_RNDN);
    }
    if (mpfr_inf_p(size))
        mpfr_set_ui(size, 1, MPFR_RNDN);
}

static void find_known_sizes(wh_equations *equations, mpfr_srcptr x, mpfr_srcptr s) {
    const whlcp_problem *problem = equations->problem;
    int rows = problem->n + problem->m;
    mpfr_ptr known = equations->known_size, work = equations->work;
    wh_linear_absolute_product_mp(equations->linear, known, x, s, NULL);
    for (int i = 0; i < rows; i++) {
        wh_exact_get_mpfr(work, &problem->b.values[i]);
        wh_abs_mp(*work, *work);
        wh_add_mp(known[i], known[i], *work);
    }
    if (problem->m == 0)
        return;
    for (int j = 0; j < problem->m; j++)
        natural_size(work + rows + j, equations, j);
    wh_linear_absolute_product_mp(equations->linear, work, NULL, NULL, work + rows);
    for (int i = 0; i < rows; i++)
        if (mpfr_zero_p(known + i))
            wh_set_mp(known[i], work[i]);
}

static void evaluate(wh_equations *equations, mpfr_srcptr x, mpfr_srcptr s) {
    const whlcp_problem *problem = equations->problem;
    wh_linear_product_mp(equations->linear, equations->residual, x, s, equations->y);
    if (problem->m > 0)
        wh_linear_absolute_product_mp(equations->linear, equations->work, NULL, NULL, equations->y);
    for (int i = 0; i < problem->n + problem->m; i++) {
        wh_exact_get_mpfr(equations->size + i, &problem->b.values[i]);
        wh_sub_mp(equations->residual[i], equations->residual[i], equations->size[i]);
        wh_set_mp(equations->size[i], equations->known_size[i]);
        if (problem->m > 0)
            wh_add_mp(equations->size[i], equations->size[i], equations->work[i]);
    }
}

static whlcp_code improve(wh_equations *equations, mpfr_srcptr scale, whlcp_error *error) {
    int m = equations->problem->m, rows = equations->problem->n + m;
    mpfr_ptr work = equations->work;
    for (int i = 0; i < rows; i++) {
        mpfr_sqr(equations->variance + i, scale + i, MPFR_RNDN);
        if (mpfr_zero_p(equations->variance + i)) /* an empty row */
            wh_set_int_mp(equations->variance[i], 1);
        wh_neg_mp(work[i], equations->residual[i]);
        wh_set_int_mp(work[rows + i], 0);
    }
    if (!wh_linear_factor_mp(equations->least_squares, equations->ones, equations->variance, 0) ||
        !wh_linear_solve_mp(equations->least_squares, work, 1, 0)) {
        WH_TRY(wh_linear_failure_mp(equations->least_squares, error));
        return wh_fail_input(error, "the columns of C are too nearly dependent to determine y; "
                                    "raise --precision");
    }
    for (int j = 0; j < m; j++)
        wh_add_mp(equations->y[j], equations->y[j], work[rows + j]);
    return WHLCP_OK;
}

whlcp_code wh_equations_fit(wh_equations *equations, mpfr_srcptr x, mpfr_srcptr s,
                            mpfr_srcptr scale, whlcp_error *error) {
    int m = equations->problem->m;
    for (int j = 0; j < m; j++)
        wh_set_int_mp(equations->y[j], 0);
    find_known_sizes(equations, x, s);
    evaluate(equations, x, s);
    /* The sizes depend on y, so they take a second pass. */
    for (int pass = 0; m > 0 && pass < (scale ? 1 : 2); pass++) {
        WH_TRY(improve(equations, scale ? scale : equations->size, error));
        evaluate(equations, x, s);
    }
    return WHLCP_OK;
}

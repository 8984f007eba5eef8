#include "linear/handle_mp.h"

#include <stdlib.h>

/* Compares the two ways to a Newton solve, in units of one multiplication and addition in MPFR. */
static bool refining_is_cheaper(const wh_linear_mp *linear) {
    const wh_shape *shape = &linear->shape;
    if (shape->form == WH_FORM_SPARSE)
        return true;
    double size = shape->size, below = shape->below, width = below + shape->above + 1;
    double direct =
        shape->form == WH_FORM_DENSE ? size * size * (size / 3 + 6) : size * width * (below + 6);
    double steps = (double)linear->bits / 40 + 2;
    double per_entry = linear->bits > 512 ? 150 / (double)linear->bits : 0.3;
    return steps * (per_entry * (double)linear->rows.starts[shape->size] + 10 * size) < direct;
}

static whlcp_code allocate(wh_linear_mp *linear, whlcp_error *error) {
    mpfr_ptr *vectors[] = {&linear->alpha,   &linear->beta, &linear->shift, &linear->row_sizes,
                           &linear->weights, &linear->dx,   &linear->ds,    &linear->residual,
                           &linear->kept,    &linear->work};
    size_t count = sizeof vectors / sizeof *vectors, size = (size_t)linear->shape.size;
    double each = (double)sizeof(arb_struct) + (double)linear->bits / 8;
    WH_TRY(wh_require_memory(2 * (double)(count * size) * each, "the problem at this precision",
                             error));
    mpfr_ptr block = wh_vector_new_mp(count * size, linear->bits);
    if (!block)
        return wh_fail_memory(error);
    for (size_t k = 0; k < count; k++)
        *vectors[k] = block + k * size;
    return WHLCP_OK;
}

static whlcp_code start(wh_linear_mp *linear, const whlcp_problem *problem,
                        wh_linear_options options, whlcp_error *error) {
    WH_TRY(wh_shape_find(&linear->shape, problem, options.form, error));
    linear->observer = options.observer;
    WH_TRY(allocate(linear, error));
    WH_TRY(wh_ball_rows_start(&linear->rows, problem, linear->bits + WH_GUARD_BITS, error));
    bool refine = options.mp_method == WH_MP_CHEAPER ? refining_is_cheaper(linear)
                                                     : options.mp_method == WH_MP_REFINE;
    bool scale = problem->m > 0 || (refine && !wh_preconditioner_suits_unscaled(problem));
    if (scale)
        WH_TRY(wh_scaling_find(&linear->scaling, problem, error));
    if (!refine) {
        linear->direct = wh_direct_new(&linear->shape, linear->bits, &linear->failure);
        return wh_failure_report(&linear->failure, error);
    }
    size_t size = (size_t)linear->shape.size;
    linear->defect = wh_vector_new_mp(2 * size, WH_SHORT_BITS);
    linear->solution = wh_balls_new(4 * size);
    if (!linear->defect || !linear->solution)
        return wh_fail_memory(error);
    linear->correction = linear->solution + size;
    linear->multipliers = linear->correction + size;
    return wh_preconditioner_new(&linear->preconditioner, &linear->shape,
                                 scale ? &linear->scaling : NULL, !options.no_cholesky,
                                 &linear->failure, error);
}

whlcp_code wh_linear_new_mp(wh_linear_mp **linear, const whlcp_problem *problem, long bits,
                            const wh_linear_options *options, whlcp_error *error) {
    *linear = calloc(1, sizeof **linear);
    if (!*linear)
        return wh_fail_memory(error);
    (*linear)->bits = bits;
    arb_init((*linear)->sum);
    arb_init((*linear)->term);
    whlcp_code code = start(*linear, problem, options ? *options : (wh_linear_options){0}, error);
    if (code != WHLCP_OK) {
        wh_linear_free_mp(*linear);
        *linear = NULL;
    }
    return code;
}

void wh_linear_free_mp(wh_linear_mp *linear) {
    if (!linear)
        return;
    size_t size = (size_t)linear->shape.size;
    wh_preconditioner_free(linear->preconditioner);
    wh_direct_free(linear->direct);
    wh_vector_free_mp(linear->alpha, 0);
    wh_vector_free_mp(linear->defect, 2 * size);
    wh_balls_free(linear->solution, 4 * size);
    arb_clear(linear->sum);
    arb_clear(linear->term);
    wh_ball_rows_clear(&linear->rows);
    wh_scaling_clear(&linear->scaling);
    wh_shape_clear(&linear->shape);
    free(linear);
}

const char *wh_linear_method_mp(const wh_linear_mp *linear) {
    static const char *const direct[] = {"dense LU", "banded LU", "sparse LU"};
    return linear->refining ? wh_factor_method(&linear->preconditioner->factor, true)
                            : direct[linear->shape.form - WH_FORM_DENSE];
}

static void load(arb_ptr balls, mpfr_srcptr values, int count) {
    for (int j = 0; j < count; j++) {
        if (values)
            arf_set_mpfr(arb_midref(balls + j), values + j);
        else
            arf_zero(arb_midref(balls + j));
        mag_zero(arb_radref(balls + j));
    }
}

static void store(mpfr_ptr values, arb_srcptr balls, int count) {
    for (int j = 0; values && j < count; j++)
        arf_get_mpfr(values + j, arb_midref(balls + j), MPFR_RNDN);
}

static void load_parts(arb_ptr balls, const wh_shape *shape, mpfr_srcptr x, mpfr_srcptr s,
                       mpfr_srcptr y) {
    int n = shape->n;
    load(balls, x, n);
    load(balls + n, s, n);
    load(balls + n + n, y, shape->size - n);
}

void wh_linear_load_mp(wh_linear_mp *linear, mpfr_srcptr x, mpfr_srcptr s, mpfr_srcptr y) {
    load_parts(linear->rows.operand, &linear->shape, x, s, y);
}

void wh_linear_product_mp(wh_linear_mp *linear, mpfr_ptr result, mpfr_srcptr x, mpfr_srcptr s,
                          mpfr_srcptr y) {
    wh_linear_load_mp(linear, x, s, y);
    for (int i = 0; i < linear->shape.size; i++) {
        wh_ball_rows_approximate(linear->sum, &linear->rows, i, linear->bits + WH_GUARD_BITS);
        store(result + i, linear->sum, 1);
    }
}

/* The result is a true lower bound, which the backward error of newton.h relies on. */
void wh_linear_absolute_product_mp(wh_linear_mp *linear, mpfr_ptr result, mpfr_srcptr x,
                                   mpfr_srcptr s, mpfr_srcptr y) {
    wh_linear_load_mp(linear, x, s, y);
    for (int i = 0; i < linear->shape.size; i++) {
        wh_ball_rows_magnitude(arb_radref(linear->sum), &linear->rows, i);
        arf_set_mag(arb_midref(linear->sum), arb_radref(linear->sum));
        store(result + i, linear->sum, 1);
    }
}

void wh_linear_transposed_product_mp(wh_linear_mp *linear, mpfr_ptr x, mpfr_ptr s, mpfr_ptr y,
                                     mpfr_srcptr v) {
    const wh_ball_rows *rows = &linear->rows;
    int n = linear->shape.n;
    wh_linear_load_mp(linear, NULL, NULL, NULL);
    for (int i = 0; i < rows->rows; i++) {
        load(linear->term, v + i, 1);
        for (size_t k = rows->starts[i]; k < rows->starts[i + 1]; k++)
            arf_addmul(arb_midref(rows->operand + rows->indices[k]), arb_midref(rows->entries + k),
                       arb_midref(linear->term), linear->bits + WH_GUARD_BITS, ARF_RND_DOWN);
    }
    store(x, rows->operand, n);
    store(s, rows->operand + n, n);
    store(y, rows->operand + n + n, rows->rows - n);
}

bool wh_linear_go_direct_mp(wh_linear_mp *linear) {
    linear->refining = linear->factored = false;
    if (linear->preconditioner && wh_observer_stops(&linear->observer, 0, 0, 0))
        return false;
    if (!linear->direct && linear->failure.code == WHLCP_OK)
        linear->direct = wh_direct_new(&linear->shape, linear->bits, &linear->failure);
    linear->factored = linear->failure.code == WHLCP_OK &&
                       wh_direct_factor(linear->direct, linear->alpha, linear->beta, linear->shift,
                                        linear->row_sizes, &linear->observer);
    return linear->factored;
}

int wh_linear_factor_mp(wh_linear_mp *linear, mpfr_srcptr alpha, mpfr_srcptr beta,
                        double regularisation) {
    const wh_shape *shape = &linear->shape;
    int n = shape->n, m = shape->size - n;
    linear->failure.code = WHLCP_OK;
    for (int j = 0; j < n; j++) {
        wh_set_mp(linear->alpha[j], alpha[j]);
        wh_set_mp(linear->beta[j], beta[j]);
    }
    for (int j = 0; j < m; j++)
        wh_set_int_mp(linear->work[j], 1);
    wh_linear_absolute_product_mp(linear, linear->row_sizes, alpha, beta, linear->work);
    for (int j = 0; j < m; j++) {
        mpfr_ptr shift = linear->shift + j, size = linear->row_sizes + shape->partner[n + j];
        wh_set_double_mp(*shift, regularisation);
        mpfr_mul_2si(shift, shift, wh_shift_exponent(shape, &linear->scaling, j), MPFR_RNDN);
        wh_add_mp(*size, *size, *shift);
        wh_mul_int_mp(*shift, *shift, shape->sign[j]);
    }
    linear->refining = linear->preconditioner &&
                       wh_preconditioner_factor(linear->preconditioner, alpha, beta, linear->shift);
    if (!linear->refining)
        return wh_linear_go_direct_mp(linear);
    linear->factored = true;
    load_parts(linear->multipliers, shape, alpha, beta, linear->shift);
    _arb_vec_neg(linear->multipliers + n, linear->multipliers + n, n);
    return 1;
}

static bool solve_once(wh_linear_mp *linear, mpfr_ptr z) {
    if (linear->refining && wh_linear_converge_mp(linear, z))
        return true;
    if (linear->refining && !wh_linear_go_direct_mp(linear))
        return false;
    return linear->factored && wh_direct_solve(linear->direct, z, false);
}

#define WH_ARITHMETIC mp
#include "linear/linear.inc"

#include "linear/handle_d.h"

#include <stdlib.h>
#include <string.h>

static whlcp_code start(wh_linear_d *linear, const whlcp_problem *problem,
                        wh_linear_options options, whlcp_error *error) {
    WH_TRY(wh_shape_find(&linear->shape, problem, options.form, error));
    WH_TRY(wh_pair_round(&linear->pair, problem, NULL, error));
    if (problem->m > 0)
        WH_TRY(wh_scaling_find(&linear->scaling, problem, error));
    double **vectors[] = {&linear->alpha, &linear->beta, &linear->weights,  &linear->depth,
                          &linear->dx,    &linear->ds,   &linear->residual, &linear->magnitude,
                          &linear->kept,  &linear->work};
    size_t count = sizeof vectors / sizeof *vectors, size = (size_t)linear->shape.size;
    double *block = wh_calloc_large(count * size, sizeof *block);
    if (!block)
        return wh_fail_memory(error);
    for (size_t k = 0; k < count; k++)
        *vectors[k] = block + k * size;
    wh_rounded_add_depth(linear->depth, &linear->pair.Q);
    wh_rounded_add_depth(linear->depth, &linear->pair.R);
    wh_rounded_add_depth(linear->depth, &linear->pair.C);
    return wh_factor_start(&linear->factor, &linear->shape, &linear->pair, !options.no_cholesky,
                           &linear->failure, error);
}

whlcp_code wh_linear_new_d(wh_linear_d **linear, const whlcp_problem *problem, long bits,
                           const wh_linear_options *options, whlcp_error *error) {
    (void)bits;
    *linear = calloc(1, sizeof **linear);
    if (!*linear)
        return wh_fail_memory(error);
    whlcp_code code = start(*linear, problem, options ? *options : (wh_linear_options){0}, error);
    if (code != WHLCP_OK) {
        wh_linear_free_d(*linear);
        *linear = NULL;
    }
    return code;
}

void wh_linear_free_d(wh_linear_d *linear) {
    if (!linear)
        return;
    wh_factor_clear(&linear->factor);
    wh_pair_clear(&linear->pair);
    wh_scaling_clear(&linear->scaling);
    wh_shape_clear(&linear->shape);
    free(linear->alpha);
    free(linear);
}

const char *wh_linear_method_d(const wh_linear_d *linear) {
    return wh_factor_method(&linear->factor, false);
}

const wh_pair *wh_linear_pair_d(const wh_linear_d *linear) {
    return &linear->pair;
}

void wh_linear_use_float_d(wh_linear_d *linear, bool use_float) {
    linear->use_float = use_float;
}

static void sum_parts(void (*add)(double *, const wh_rounded *, const double *),
                      const wh_linear_d *linear, double *result, const double *x, const double *s,
                      const double *y) {
    memset(result, 0, (size_t)linear->shape.size * sizeof *result);
    if (x)
        add(result, &linear->pair.Q, x);
    if (s)
        add(result, &linear->pair.R, s);
    if (y)
        add(result, &linear->pair.C, y);
}

void wh_linear_product_d(wh_linear_d *linear, double *result, const double *x, const double *s,
                         const double *y) {
    sum_parts(wh_rounded_add_product, linear, result, x, s, y);
}

void wh_linear_absolute_product_d(wh_linear_d *linear, double *result, const double *x,
                                  const double *s, const double *y) {
    sum_parts(wh_rounded_add_magnitude, linear, result, x, s, y);
}

void wh_linear_transposed_product_d(wh_linear_d *linear, double *x, double *s, double *y,
                                    const double *v) {
    if (x)
        wh_rounded_transposed_product(x, &linear->pair.Q, v);
    if (s)
        wh_rounded_transposed_product(s, &linear->pair.R, v);
    if (y)
        wh_rounded_transposed_product(y, &linear->pair.C, v);
}

int wh_linear_factor_d(wh_linear_d *linear, const double *alpha, const double *beta,
                       double regularisation) {
    const wh_shape *shape = &linear->shape;
    linear->failure.code = WHLCP_OK;
    memcpy(linear->alpha, alpha, (size_t)shape->n * sizeof *alpha);
    memcpy(linear->beta, beta, (size_t)shape->n * sizeof *beta);
    for (int j = 0; j < shape->size - shape->n; j++)
        linear->factor.shift[j] =
            ldexp(shape->sign[j] * regularisation, wh_shift_exponent(shape, &linear->scaling, j));
    linear->factor.use_float = linear->use_float;
    return wh_factor_compute(&linear->factor, alpha, beta);
}

static bool solve_once(wh_linear_d *linear, double *z) {
    return wh_factor_solve(&linear->factor, z, false);
}

#define WH_ARITHMETIC d
#include "linear/linear.inc"

#include "certify/certify.h"

#include "linear/scaling.h"
#include "scalar/vector.h"

#include <math.h>
#include <stdlib.h>

static int compare_doubles(const void *a, const void *b) {
    double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

/* Along the central path a pair leans by about log2 (1 / gap), unless both sides tend to 0. */
whlcp_code wh_point_finish(wh_point *point, const whlcp_problem *problem, whlcp_error *error) {
    double *sizes = malloc((size_t)problem->n * sizeof *sizes);
    if (!sizes)
        return wh_fail_memory(error);
    size_t count = 0;
    for (int i = 0; i < problem->n; i++) {
        if (isnan(point->leaning[i]))
            point->leaning[i] = 0;
        if (isfinite(point->leaning[i]) && wh_exact_is_zero(&problem->w.values[i]))
            sizes[count++] = fabs(point->leaning[i]);
    }
    qsort(sizes, count, sizeof *sizes, compare_doubles);
    point->view.leaning = point->leaning;
    point->view.clear = fmax(8, count > 0 ? sizes[count * 3 / 4] / 3 : 0);
    free(sizes);
    return WHLCP_OK;
}

static double log2_of(mpfr_srcptr value) {
    long exponent = 0;
    if (!mpfr_regular_p(value) || mpfr_sgn(value) < 0)
        return -INFINITY;
    double mantissa = mpfr_get_d_2exp(&exponent, value, MPFR_RNDN);
    return log2(mantissa) + (double)exponent;
}

whlcp_code wh_point_from_approximation(wh_point *point, const whlcp_problem *problem,
                                       const wh_approximation *given, whlcp_error *error) {
    *point = (wh_point){.view = *given, .leaning = calloc((size_t)problem->n, sizeof(double))};
    if (!point->leaning)
        return wh_fail_memory(error);
    wh_scaling units;
    WH_TRY(wh_scaling_find(&units, problem, error));
    for (int i = 0; i < problem->n; i++)
        point->leaning[i] = given->leaning ? given->leaning[i]
                                           : log2_of(given->x + i) - units.x[i] -
                                                 log2_of(given->s + i) + units.s[i];
    wh_scaling_clear(&units);
    return wh_point_finish(point, problem, error);
}

whlcp_code wh_point_init(wh_point *point, const whlcp_problem *problem, long bits,
                         whlcp_error *error) {
    size_t n = (size_t)problem->n, count = 2 * n + (size_t)problem->m;
    mpfr_ptr v = wh_vector_new_mp(count, bits);
    *point = (wh_point){.values = v, .count = count, .leaning = calloc(n, sizeof(double))};
    if (!v || !point->leaning)
        return wh_fail_memory(error);
    point->view = (wh_approximation){.x = v, .s = v + n, .y = v + 2 * n};
    return WHLCP_OK;
}

void wh_point_clear(wh_point *point) {
    wh_vector_free_mp(point->values, point->count);
    free(point->leaning);
    *point = (wh_point){0};
}

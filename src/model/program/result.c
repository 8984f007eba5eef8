/* Handing out an optimizer's result. */
#include "scalar/setting.h"
#include "io/results.h"
#include "model/program/optimizer.h"
#include "scalar/vector.h"

#include <stdlib.h>

whlcp_code wh_optimizer_require_result(const whlcp_optimizer *optimizer, whlcp_error *error) {
    return optimizer->status != WHLCP_NOT_RUN
               ? WHLCP_OK
               : wh_fail_input(error, "the model has not been solved");
}

whlcp_status whlcp_optimizer_status(const whlcp_optimizer *optimizer) {
    return optimizer->status;
}

const whlcp_certificate *whlcp_optimizer_certificate(const whlcp_optimizer *optimizer) {
    return optimizer->certificate;
}

static void round_all(double *doubles, mpq_srcptr values, size_t count) {
    for (size_t k = 0; doubles && k < count; k++)
        doubles[k] = wh_rational_get_double(&values[k]);
}

whlcp_code whlcp_optimizer_get(const whlcp_optimizer *optimizer, double *objective, double *x,
                               double *s, double *y, whlcp_error *error) {
    WH_TRY(wh_optimizer_require_result(optimizer, error));
    round_all(objective, optimizer->point.objective, 1);
    round_all(x, optimizer->point.x, (size_t)optimizer->model->columns.count);
    round_all(s, optimizer->point.s, (size_t)optimizer->model->columns.count);
    round_all(y, optimizer->point.y, (size_t)optimizer->model->rows.count);
    return WHLCP_OK;
}

/* `values` holds the point's array in the given type, whose elements take `size` bytes. */
static whlcp_code write_point(const whlcp_optimizer *optimizer, const char *path, whlcp_type type,
                              const void *values, size_t size, whlcp_error *error) {
    const wh_model_point *point = &optimizer->point;
    const wh_names *columns = &optimizer->model->columns, *rows = &optimizer->model->rows;
    const struct {
        const char *name;
        mpq_srcptr first;
        const wh_names *names;
    } parts[] = {{"objective", point->objective, NULL},
                 {"primal", point->x, columns},
                 {"reduced_costs", point->s, columns},
                 {"dual", point->y, rows},
                 {"activity", point->activity, rows}};
    enum { PARTS = sizeof parts / sizeof *parts };
    wh_result_array arrays[PARTS];
    for (int k = 0; k < PARTS; k++) {
        const wh_names *names = parts[k].names;
        arrays[k] = (wh_result_array){
            .name = parts[k].name,
            .type = type,
            .values = (const char *)values + (size_t)(parts[k].first - point->x) * size,
            .rows = names ? (size_t)names->count : 1,
            .row_names = names ? (const char *const *)names->names : NULL};
    }
    return wh_results_write(path, arrays, PARTS, error);
}

whlcp_code whlcp_optimizer_write(const whlcp_optimizer *optimizer, const char *path,
                                 whlcp_error *error) {
    const wh_model_point *point = &optimizer->point;
    size_t count = (size_t)(point->objective - point->x) + 1;
    if (optimizer->status != WHLCP_SOLVED)
        return wh_fail_input(error, "there is no solution to write: the status is %s",
                             whlcp_status_name(optimizer->status));
    if (wh_optimizer_is_exact(optimizer))
        return write_point(optimizer, path, WHLCP_MPQ, point->x, sizeof *point->x, error);
    bool is_double = optimizer->bits == WH_DOUBLE_BITS;
    double *doubles = is_double ? calloc(count, sizeof *doubles) : NULL;
    mpfr_ptr numbers = is_double ? NULL : wh_vector_new_mp(count, optimizer->bits);
    if (!doubles && !numbers)
        return wh_fail_memory(error);
    round_all(doubles, point->x, count);
    for (size_t k = 0; numbers && k < count; k++)
        mpfr_set_q(&numbers[k], &point->x[k], MPFR_RNDN);
    whlcp_code code =
        doubles ? write_point(optimizer, path, WHLCP_DOUBLE, doubles, sizeof *doubles, error)
                : write_point(optimizer, path, WHLCP_MPFR, numbers, sizeof *numbers, error);
    free(doubles);
    if (numbers)
        wh_vector_free_mp(numbers, count);
    return code;
}

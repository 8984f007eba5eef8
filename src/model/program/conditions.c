#include "model/program/conditions.h"

#include "problem/problem.h"

#include <math.h>
#include <stdlib.h>

static const double remote = 1e4;

/* M and b on their way to a problem. The first failure is kept, and ends the work. */
typedef struct {
    const wh_conditions *conditions;
    int n;
    wh_triplets Q, C, b;
    mpq_t scratch;
    whlcp_code code;
    whlcp_error *error;
} builder;

/* A column is measured from the bound nearer to 0: sign 1 for the lower, and -1 for the upper. If
 * even that is remote, and 0 lies within the bounds, the digits of the value would be lost in the
 * distance, so the column is left free and the sign is 0. */
static int choose_sign(const wh_range *range) {
    double low = range->has_low ? wh_exact_get_double(&range->low) : -INFINITY;
    double high = range->has_high ? wh_exact_get_double(&range->high) : INFINITY;
    if (low < -remote && high > remote)
        return 0;
    return !range->has_high || (range->has_low && fabs(low) <= fabs(high)) ? 1 : -1;
}

static const wh_exact *origin(const wh_conditions *conditions, int column) {
    static const wh_exact zero;
    const wh_range *range = &conditions->model->column_ranges[column];
    int sign = choose_sign(range);
    return sign > 0 ? &range->low : sign < 0 ? &range->high : &zero;
}

/* Numbers the signed members of v from 0, and the free ones after them. Returns how many are signed.
 */
static int place(wh_conditions *conditions, int *n, int *m) {
    const whlcp_model *model = conditions->model;
    int next = 0;
    for (int j = 0; j < model->columns.count; j++) {
        const wh_range *range = &model->column_ranges[j];
        wh_column_places *column = &conditions->columns[j];
        int sign = choose_sign(range);
        *column = (wh_column_places){-1, sign < 0 ? -1 : 1, {-1, -1}};
        if (wh_range_is_point(range))
            continue;
        column->value = sign != 0 ? next++ : -1;
        column->bounds.low = range->has_low && sign <= 0 ? next++ : -1;
        column->bounds.high = range->has_high && sign >= 0 ? next++ : -1;
    }
    for (int i = 0; i < model->rows.count; i++) {
        const wh_range *range = &model->row_ranges[i];
        bool is_equation = wh_range_is_point(range);
        conditions->rows[i].low = range->has_low && !is_equation ? next++ : -1;
        conditions->rows[i].high = range->has_high && !is_equation ? next++ : -1;
    }
    int signed_count = next;
    *n = next = next > 0 ? next : 1;
    for (int j = 0; j < model->columns.count; j++)
        if (choose_sign(&model->column_ranges[j]) == 0)
            conditions->columns[j].value = next++;
    for (int i = 0; i < model->rows.count; i++)
        if (wh_range_is_point(&model->row_ranges[i]))
            conditions->rows[i].low = next++;
    *m = next - *n;
    return signed_count;
}

static void add(builder *to, wh_triplets *list, int row, int column, int sign,
                const wh_exact *value) {
    wh_exact copy = {0};
    if (to->code != WHLCP_OK || row < 0 || column < 0)
        return;
    if (!wh_exact_copy(&copy, value)) {
        to->code = wh_fail_memory(to->error);
        return;
    }
    if (sign < 0)
        wh_exact_negate(&copy);
    to->code = wh_triplets_add(list, row, column, &copy, to->error);
}

static void add_to_m(builder *to, int row, int column, int sign, const wh_exact *value) {
    if (column < to->n)
        add(to, &to->Q, row, column, sign, value);
    else
        add(to, &to->C, row, column - to->n, sign, value);
}

static void add_skew(builder *to, int multiplier, int column, int sign, const wh_exact *value) {
    add_to_m(to, multiplier, column, sign, value);
    add_to_m(to, column, multiplier, -sign, value);
}

static void add_to_b(builder *to, int row, int sign, mpq_srcptr value) {
    if (to->code != WHLCP_OK || row < 0)
        return;
    mpq_set(to->scratch, value);
    if (sign < 0)
        mpq_neg(to->scratch, to->scratch);
    to->code = wh_triplets_add_mpq(&to->b, row, 0, to->scratch, to->error);
}

/* A term of a row, or of the row that holds only one column, to the slacks of its two sides. */
static void add_term(builder *to, wh_side_places sides, const wh_column_places *column,
                     const wh_exact *coefficient) {
    add_skew(to, sides.low, column->value, column->sign, coefficient);
    add_skew(to, sides.high, column->value, -column->sign, coefficient);
}

static void add_sides(builder *to, wh_side_places sides, const wh_range *range, mpq_srcptr value) {
    add(to, &to->b, sides.low, 0, 1, &range->low);
    add_to_b(to, sides.low, -1, value);
    add(to, &to->b, sides.high, 0, -1, &range->high);
    add_to_b(to, sides.high, 1, value);
}

/* `x` holds the columns' origins, and `activity` is Ax. */
static void add_constraints(builder *to, mpq_srcptr x, mpq_srcptr activity) {
    const whlcp_model *model = to->conditions->model;
    const wh_exact one = wh_exact_dyadic(1, 0);
    for (int j = 0; j < model->columns.count; j++) {
        const wh_column_places *column = &to->conditions->columns[j];
        for (size_t k = wh_matrix_start(&model->A, j); k < wh_matrix_start(&model->A, j + 1); k++)
            add_term(to, to->conditions->rows[wh_matrix_row(&model->A, j, k)], column,
                     &model->A.values[k]);
        add_term(to, column->bounds, column, &one);
        add_sides(to, column->bounds, &model->column_ranges[j], &x[j]);
    }
    for (int i = 0; i < model->rows.count; i++)
        add_sides(to, to->conditions->rows[i], &model->row_ranges[i], &activity[i]);
}

/* `gradient` is c + Hx with every column at its origin. */
static void add_objective(builder *to, mpq_srcptr gradient) {
    const whlcp_model *model = to->conditions->model;
    for (int j = 0; j < model->columns.count; j++) {
        const wh_column_places *column = &to->conditions->columns[j];
        int sign = model->maximise ? -column->sign : column->sign;
        for (size_t k = wh_matrix_start(&model->H, j); k < wh_matrix_start(&model->H, j + 1); k++) {
            const wh_column_places *other =
                &to->conditions->columns[wh_matrix_row(&model->H, j, k)];
            add_to_m(to, other->value, column->value, sign * other->sign, &model->H.values[k]);
        }
        add_to_b(to, column->value, -sign, &gradient[j]);
    }
}

static void add_model(builder *to) {
    const whlcp_model *model = to->conditions->model;
    size_t columns = (size_t)model->columns.count, count = 2 * columns + (size_t)model->rows.count;
    mpq_ptr x = wh_rationals_new(count);
    if (!x) {
        to->code = wh_fail_memory(to->error);
        return;
    }
    mpq_ptr gradient = x + columns, activity = gradient + columns;
    for (size_t j = 0; j < columns; j++)
        wh_exact_get_mpq(&x[j], origin(to->conditions, (int)j));
    wh_matrix_add_product(activity, &model->A, x);
    add_constraints(to, x, activity);
    wh_model_gradient(gradient, model, x);
    add_objective(to, gradient);
    wh_rationals_free(x, count);
}

static void finish_part(builder *to, whlcp_part part, wh_triplets *list) {
    whlcp_problem *problem = to->conditions->problem;
    wh_matrix matrix;
    int rows, columns;
    wh_problem_shape(problem, part, &rows, &columns);
    if (to->code == WHLCP_OK && columns > 0) {
        to->code = wh_triplets_finish(list, &matrix, rows, columns, to->error);
        if (to->code == WHLCP_OK)
            to->code = wh_problem_take(problem, part, &matrix, to->error);
    }
    wh_triplets_clear(list);
}

static whlcp_code build(wh_conditions *conditions, whlcp_error *error) {
    const wh_exact one = wh_exact_dyadic(1, 0);
    builder to = {.conditions = conditions, .error = error};
    int m, signed_count = place(conditions, &to.n, &m);
    WH_TRY(whlcp_problem_new(&conditions->problem, to.n, m, error));
    mpq_init(to.scratch);
    add_model(&to);
    mpq_clear(to.scratch);
    /* A problem needs a pair, so a model with only equations gets an idle one: s = 1. */
    if (signed_count == 0)
        add(&to, &to.b, 0, 0, -1, &one);
    wh_triplets R = {0};
    for (int i = 0; i < to.n; i++)
        add(&to, &R, i, i, -1, &one);
    finish_part(&to, WHLCP_Q, &to.Q);
    finish_part(&to, WHLCP_R, &R);
    finish_part(&to, WHLCP_C, &to.C);
    finish_part(&to, WHLCP_B, &to.b);
    if (to.code != WHLCP_OK || !conditions->model->name)
        return to.code;
    return whlcp_problem_set_name(conditions->problem, conditions->model->name, error);
}

whlcp_code wh_conditions_make(wh_conditions *conditions, const whlcp_model *model,
                              whlcp_error *error) {
    *conditions = (wh_conditions){.model = model};
    conditions->rows = calloc((size_t)model->rows.count + 1, sizeof *conditions->rows);
    conditions->columns = calloc((size_t)model->columns.count, sizeof *conditions->columns);
    whlcp_code code =
        conditions->rows && conditions->columns ? build(conditions, error) : wh_fail_memory(error);
    if (code != WHLCP_OK)
        wh_conditions_clear(conditions);
    return code;
}

void wh_conditions_clear(wh_conditions *conditions) {
    whlcp_problem_free(conditions->problem);
    free(conditions->rows);
    free(conditions->columns);
    *conditions = (wh_conditions){0};
}

void wh_conditions_columns(mpq_ptr x, const wh_conditions *conditions, mpq_srcptr v) {
    for (int j = 0; j < conditions->model->columns.count; j++) {
        const wh_column_places *column = &conditions->columns[j];
        wh_exact_get_mpq(&x[j], origin(conditions, j));
        if (column->value >= 0)
            (column->sign > 0 ? mpq_add : mpq_sub)(&x[j], &x[j], &v[column->value]);
    }
}

void wh_conditions_multipliers(mpq_ptr y, const wh_conditions *conditions, mpq_srcptr v) {
    for (int i = 0; i < conditions->model->rows.count; i++) {
        const wh_side_places *row = &conditions->rows[i];
        mpq_set_ui(&y[i], 0, 1);
        if (row->low >= 0)
            mpq_add(&y[i], &y[i], &v[row->low]);
        if (row->high >= 0)
            mpq_sub(&y[i], &y[i], &v[row->high]);
    }
}

whlcp_code whlcp_model_problem(whlcp_problem **problem, const whlcp_model *model,
                               whlcp_error *error) {
    wh_conditions conditions;
    whlcp_code code = wh_conditions_make(&conditions, model, error);
    *problem = conditions.problem;
    conditions.problem = NULL;
    wh_conditions_clear(&conditions);
    return code;
}

#include "solve/mixed_form.h"

#include "core/error.h"

#include <math.h>
#include <stdlib.h>

whlcp_code wh_mixed_form_init(wh_mixed_form *form, const whlcp_problem *given, whlcp_error *error) {
    size_t n = (size_t)given->n;
    *form = (wh_mixed_form){.given = given,
                            .variables = calloc(n, sizeof *form->variables),
                            .origin = wh_rationals_new(3 * n)};
    if (!form->variables || !form->origin)
        return wh_fail_memory(error);
    for (int side = 0; side < 2; side++) {
        form->bounds[side] = form->origin + (side ? 2 * n : n);
        for (int i = 0; i < given->n; i++) {
            const wh_exact *bound = (side ? wh_upper_bound : wh_lower_bound)(given, i);
            form->variables[i].has[side] = !wh_exact_is_infinite(bound);
            if (form->variables[i].has[side])
                wh_exact_get_mpq(form->bounds[side] + i, bound);
        }
    }
    return WHLCP_OK;
}

void wh_mixed_form_clear(wh_mixed_form *form) {
    whlcp_problem_free(form->problem);
    wh_rationals_free(form->origin, 3 * (size_t)form->given->n);
    free(form->variables);
}

static bool is_pair(const wh_bounded_variable *v) {
    return (v->has[0] || v->has[1]) && !v->is_fixed;
}

/* The pairs come first, which leaves R diagonal. Returns their number, and sets that of the rows. */
static int lay_out(wh_mixed_form *form, int *rows) {
    int n = form->given->n, count = 0;
    for (int i = 0; i < n; i++) {
        wh_bounded_variable *v = &form->variables[i];
        mpq_srcptr lower = form->bounds[0] + i, upper = form->bounds[1] + i;
        mpq_ptr origin = form->origin + i;
        mpq_add(origin, lower, upper);
        bool downwards = v->has[1] && (!v->has[0] || mpq_sgn(origin) < 0);
        v->is_fixed = v->has[0] && v->has[1] && mpq_equal(lower, upper);
        v->sign = downwards && !v->is_fixed ? -1 : 1;
        mpq_set_ui(origin, 0, 1);
        if (v->has[downwards])
            mpq_set(origin, downwards ? upper : lower);
        v->row = is_pair(v) ? count++ : -1;
        v->second = is_pair(v) && v->has[0] && v->has[1] ? count++ : -1;
    }
    *rows = count;
    for (int i = 0; i < n; i++)
        if (form->variables[i].row < 0)
            form->variables[i].row = (*rows)++;
    return count;
}

static whlcp_code add_unit(wh_triplets *list, int row, int column, int sign, whlcp_error *error) {
    wh_exact value = wh_exact_dyadic(sign, 0);
    return wh_triplets_add(list, row, column, &value, error);
}

static whlcp_code add_column(wh_triplets *parts, const wh_mixed_form *form, int j,
                             whlcp_error *error) {
    const wh_bounded_variable *v = &form->variables[j];
    const wh_matrix *M = &form->given->Q;
    int column = is_pair(v) ? v->row : v->row - form->problem->n;
    wh_triplets *list = &parts[is_pair(v) ? WHLCP_Q : WHLCP_C];
    if (v->is_fixed)
        return add_unit(list, v->row, column, -1, error);
    for (size_t k = wh_matrix_start(M, j); k < wh_matrix_start(M, j + 1); k++) {
        const wh_bounded_variable *other = &form->variables[wh_matrix_row(M, j, k)];
        wh_exact value = {0};
        if (!wh_exact_copy(&value, &M->values[k]))
            return wh_fail_memory(error);
        if (other->sign != v->sign)
            wh_exact_negate(&value);
        WH_TRY(wh_triplets_add(list, other->row, column, &value, error));
    }
    if (v->second < 0)
        return WHLCP_OK;
    WH_TRY(add_unit(list, v->second, v->row, -1, error));
    return add_unit(list, v->row, v->second, 1, error);
}

/* `product` is M times the origin. */
static whlcp_code fill(wh_triplets *parts, const wh_mixed_form *form, mpq_ptr product,
                       whlcp_error *error) {
    whlcp_problem *problem = form->problem;
    mpq_ptr b = product + form->given->n;
    for (int i = 0; i < form->given->n; i++) {
        const wh_bounded_variable *v = &form->variables[i];
        WH_TRY(add_column(parts, form, i, error));
        wh_exact_get_mpq(b, &form->given->b.values[i]);
        mpq_sub(b, b, product + i);
        if (v->sign < 0)
            mpq_neg(b, b);
        WH_TRY(wh_triplets_add_mpq(&parts[WHLCP_B], v->row, 0, b, error));
        mpq_sub(b, form->bounds[0] + i, form->bounds[1] + i);
        if (v->second >= 0)
            WH_TRY(wh_triplets_add_mpq(&parts[WHLCP_B], v->second, 0, b, error));
    }
    for (int j = 0; j < problem->n; j++)
        WH_TRY(add_unit(&parts[WHLCP_R], j, j, -1, error));
    return wh_problem_take_triplets(problem, parts, error);
}

whlcp_code wh_mixed_form_build(wh_mixed_form *form, whlcp_error *error) {
    int rows, pairs = lay_out(form, &rows);
    size_t n = (size_t)form->given->n;
    whlcp_problem_free(form->problem);
    WH_TRY(whlcp_problem_new(&form->problem, pairs, rows - pairs, error));
    mpq_ptr product = wh_rationals_new(n + 1);
    if (!product)
        return wh_fail_memory(error);
    wh_matrix_add_product(product, &form->given->Q, form->origin);
    wh_triplets parts[WHLCP_B + 1] = {{0}};
    whlcp_code code = fill(parts, form, product, error);
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_B; part++)
        wh_triplets_clear(&parts[part]);
    wh_rationals_free(product, n + 1);
    return code;
}

void wh_mixed_form_point(mpq_ptr point, const wh_mixed_form *form, mpq_srcptr mixed,
                         bool is_direction) {
    mpq_srcptr slacks = mixed + form->problem->n; /* and after them, y */
    for (int i = 0; i < form->given->n; i++) {
        const wh_bounded_variable *v = &form->variables[i];
        mpq_ptr x = point + i, s = point + form->given->n + i;
        mpq_set_ui(x, 0, 1);
        mpq_set_ui(s, 0, 1);
        mpq_set(is_pair(v) || v->is_fixed ? s : x, slacks + v->row);
        if (is_pair(v))
            mpq_set(x, mixed + v->row);
        if (v->second >= 0)
            mpq_sub(s, s, mixed + v->second);
        /* An approximate x is measured from the nearer bound, so that it can lie exactly on either. */
        bool from_second = !is_direction && v->second >= 0 && mpq_cmp(slacks + v->second, x) < 0;
        if (from_second)
            mpq_neg(x, slacks + v->second);
        if (v->sign < 0) {
            mpq_neg(x, x);
            mpq_neg(s, s);
        }
        if (!is_direction)
            mpq_add(x, x, from_second ? form->bounds[v->sign > 0] + i : form->origin + i);
    }
}

void wh_mixed_form_multipliers(mpq_ptr z, const wh_mixed_form *form, mpq_srcptr mixed) {
    for (int i = 0; i < form->given->n; i++)
        (form->variables[i].sign < 0 ? mpq_neg : mpq_set)(z + i, mixed + form->variables[i].row);
}

void wh_mixed_form_guess(double *mixed, const wh_mixed_form *form, const double *point) {
    double *slacks = mixed + form->problem->n;
    for (int i = 0; i < form->given->n; i++) {
        const wh_bounded_variable *v = &form->variables[i];
        double x = point[i], s = v->sign * point[form->given->n + i];
        slacks[v->row] = is_pair(v) ? fmax(s, 0) : v->is_fixed ? s : x;
        if (is_pair(v))
            mixed[v->row] = fmax(v->sign * (x - wh_rational_get_double(form->origin + i)), 0);
        if (v->second >= 0) {
            double bound = wh_rational_get_double(form->bounds[v->sign > 0] + i);
            mixed[v->second] = fmax(-s, 0);
            slacks[v->second] = fmax(v->sign * (bound - x), 0);
        }
    }
}

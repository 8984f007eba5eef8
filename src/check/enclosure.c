/* Krawczyk's test, in integers. As t_j runs over [-1, 1], the pair (x_j, s_j) runs through its box
 * along x_j s_j = w_j, or a free y_j through its interval. Then, with some |e_j| <= 1,
 *
 *     Qx + Rs + Cy - b = g + sum_j (J_j t_j + E_j e_j).
 *
 * If P = Y diag(row_scale) / unit makes each row of [Pg, PJ - I, PE] sum to less than 1 in size,
 * Brouwer's theorem gives a t at which the left side is 0. */
#include "check/row_sums.h"

#include "problem/bounds.h"

typedef struct {
    wh_check *check;
    mpq_ptr centre, slope, bend; /* of each unknown: v = centre + slope t + bend e */
    bool *moves;                 /* whether t_j has any effect */
    mpq_ptr column;              /* g, and then each column in turn */
    wh_row_sums sums;
} box;

static void add_products(mpq_ptr sum, mpq_srcptr a, mpq_srcptr b, mpq_ptr scratch) {
    mpq_mul(scratch, a, b);
    mpq_add(sum, sum, scratch);
}

/* On xs = w, x = x0 + at and s = s0 - bt + e give xe = w - x0 s0 + (x0 b - s0 a)t + ab t^2. */
static void bound_hyperbola(box *b, size_t i, mpq_srcptr w, mpq_srcptr x_low) {
    size_t k = b->check->n + i;
    mpq_ptr bound = b->bend + k, term = b->check->a, scratch = b->check->b;
    mpq_mul(bound, b->centre + i, b->centre + k);
    mpq_sub(bound, bound, w);
    mpq_abs(bound, bound);
    mpq_mul(term, b->centre + i, b->slope + k);
    add_products(term, b->centre + k, b->slope + i, scratch);
    mpq_abs(term, term);
    mpq_add(bound, bound, term);
    mpq_mul(term, b->slope + i, b->slope + k);
    mpq_sub(bound, bound, term);
    mpq_div(bound, bound, x_low);
}

static bool follow_pair(box *b, size_t i, mpq_srcptr low, mpq_srcptr high) {
    wh_check *check = b->check;
    size_t k = check->n + i;
    mpq_ptr w = check->c;
    wh_check_entry(w, &check->problem->w.values[i]);
    if (mpq_sgn(low + i) < 0 || mpq_sgn(low + k) < 0)
        return wh_reject(check, "the box lets entry %zu of x or s be negative", i + 1);
    mpq_neg(b->slope + k, b->slope + k);
    if (mpq_sgn(w) > 0) {
        mpq_mul(check->a, low + i, high + k);
        mpq_mul(check->b, high + i, low + k);
        if (mpq_cmp(check->a, w) < 0 || mpq_cmp(check->b, w) > 0)
            return wh_reject(check, "the interval of entry %zu of s does not hold w / x", i + 1);
        bound_hyperbola(b, i, w, low + i);
    } else if (mpq_sgn(high + i) > 0 && mpq_sgn(high + k) > 0) {
        if (mpq_sgn(low + i) > 0 || mpq_sgn(low + k) > 0)
            return wh_reject(check, "the box does not keep entry %zu of xs at 0", i + 1);
        /* A corner: x = x_high max(t, 0) and s = s_high max(-t, 0), with |t| = (1 + e) / 2. */
        for (size_t j = i; j <= k; j += check->n) {
            mpq_div_2exp(b->centre + j, high + j, 2);
            mpq_set(b->bend + j, b->centre + j);
        }
    }
    return true;
}

/* The sign of value - bound, where no bound counts as `if_absent`. */
static int compare(wh_check *check, mpq_srcptr value, const wh_exact *bound, int if_absent) {
    if (wh_exact_is_infinite(bound))
        return if_absent;
    wh_check_entry(check->a, bound);
    return mpq_cmp(value, check->a);
}

/* With bounds, x stays at a bound, or s stays 0, or they turn the corner at one bound. */
static bool follow_bounded_pair(box *b, size_t i, mpq_srcptr low, mpq_srcptr high) {
    wh_check *check = b->check;
    size_t k = check->n + i;
    bool is_positive = mpq_sgn(high + k) > 0, is_negative = mpq_sgn(low + k) < 0;
    int from_lower = compare(check, low + i, wh_lower_bound(check->problem, (int)i), 1);
    int from_upper = compare(check, high + i, wh_upper_bound(check->problem, (int)i), -1);
    if (from_lower < 0 || from_upper > 0)
        return wh_reject(check, "the box lets entry %zu of x pass a bound", i + 1);
    bool is_corner = mpq_sgn(b->slope + i) != 0 && (is_positive || is_negative);
    if ((is_positive && from_lower != 0) || (is_negative && from_upper != 0) ||
        (is_corner && mpq_sgn(low + k) != 0 && mpq_sgn(high + k) != 0))
        return wh_reject(check, "the box does not keep entry %zu of x at a bound or of s at 0",
                         i + 1);
    for (size_t j = i; is_corner && j <= k; j += check->n) {
        mpq_div_2exp(b->bend + j, b->slope + j, 1);
        if (is_negative)
            mpq_neg(b->bend + j, b->bend + j);
        mpq_sub(b->centre + j, b->centre + j, b->bend + j);
    }
    mpq_neg(b->slope + k, b->slope + k);
    return true;
}

static bool read_box(box *b) {
    wh_check *check = b->check;
    mpq_srcptr low = wh_check_unknowns(check, "x_low", "s_low", "y_low");
    mpq_srcptr high = low ? wh_check_unknowns(check, "x_high", "s_high", "y_high") : NULL;
    if (!high)
        return false;
    for (size_t j = 0; j < check->unknowns; j++) {
        if (mpq_cmp(low + j, high + j) > 0)
            return wh_reject(check, "the box is empty: a low end is above its high end");
        mpq_add(b->centre + j, high + j, low + j);
        mpq_div_2exp(b->centre + j, b->centre + j, 1);
        mpq_sub(b->slope + j, high + j, b->centre + j);
        b->moves[j < check->n ? j : j - check->n] |= mpq_sgn(b->slope + j) != 0;
    }
    bool has_bounds = wh_problem_has_bounds(check->problem);
    for (size_t i = 0; i < check->n; i++)
        if (!(has_bounds ? follow_bounded_pair : follow_pair)(b, i, low, high))
            return false;
    return true;
}

/* A row whose scale is 0 is left out, and so must follow from the others throughout the box. */
static bool check_rows_left_out(box *b, mpq_srcptr g) {
    wh_check *check = b->check;
    size_t size = check->rows, left_out = 0, fixed = 0;
    for (size_t i = 0; i < size; i++) {
        left_out += mpq_sgn(b->sums.row_scale + i) == 0;
        fixed += !b->moves[i];
    }
    if (left_out != fixed)
        return wh_reject(check, "%zu unknowns are fixed, but %zu rows left out", fixed, left_out);
    mpq_srcptr z = wh_check_member(check, "dependencies", left_out * size);
    for (size_t row = 0; z && row < size; row++) {
        if (mpq_sgn(b->sums.row_scale + row) != 0)
            continue;
        mpq_srcptr sums = wh_check_transposed(check, z);
        if (!sums)
            return false;
        bool follows = true;
        mpq_set_ui(check->b, 0, 1);
        for (size_t i = 0; i < size; i++) {
            follows &= mpq_sgn(b->sums.row_scale + i) != 0 || (mpq_sgn(z + i) != 0) == (i == row);
            add_products(check->b, z + i, g + i, check->a);
        }
        for (size_t j = 0; j < check->unknowns; j++)
            follows &= mpq_sgn(sums + j) == 0 || mpq_sgn(b->slope + j) == 0;
        if (!follows || mpq_sgn(check->b) != 0)
            return wh_reject(check, "row %zu is left out, but not shown to follow", row + 1);
        z += size;
    }
    return z != NULL;
}

/* Pushes J_j or E_j: the columns of A that belong to t_j, times their `factors`. */
static void push_column(box *b, size_t j, mpq_srcptr factors) {
    wh_check *check = b->check;
    for (int pass = 0; pass < 2; pass++) {
        for (size_t unknown = j < check->n ? j : j + check->n; unknown <= j + check->n;
             unknown += check->n) {
            int place;
            const wh_matrix *a = wh_check_column(check, unknown, &place);
            size_t end = mpq_sgn(factors + unknown) != 0 ? wh_matrix_start(a, place + 1) : 0;
            for (size_t k = wh_matrix_start(a, place); k < end; k++) {
                size_t i = (size_t)wh_matrix_row(a, place, k);
                if (pass == 0) {
                    wh_check_entry(check->a, &a->values[k]);
                    add_products(b->column + i, check->a, factors + unknown, check->b);
                } else {
                    wh_row_sums_push(&b->sums, i, b->column + i);
                }
            }
        }
    }
}

static bool contracts(box *b) {
    size_t n = b->check->n, size = b->check->rows;
    for (size_t i = 0; i < size; i++)
        wh_row_sums_push(&b->sums, i, b->column + i);
    wh_row_sums_end_column(&b->sums, size);
    for (size_t j = 0; j < size; j++) {
        push_column(b, j, b->slope);
        wh_row_sums_end_column(&b->sums, j);
        push_column(b, j, b->bend);
        wh_row_sums_end_column(&b->sums, size);
    }
    wh_row_sums_add_rounding(&b->sums);
    for (size_t j = 0; j < size; j++)
        if (b->moves[j] && mpq_cmp(b->sums.total + j, b->sums.unit) >= 0)
            return wh_reject(b->check, "Krawczyk's test fails at entry %zu of %s",
                             j < n ? j + 1 : j - n + 1, j < n ? "x and s" : "y");
    return true;
}

bool wh_check_enclosure(wh_check *check) {
    box b = {.check = check,
             .centre = wh_check_rationals(check, check->unknowns),
             .slope = wh_check_rationals(check, check->unknowns),
             .bend = wh_check_rationals(check, check->unknowns),
             .moves = wh_check_memory(check, check->rows, sizeof(bool))};
    if (!b.centre || !b.slope || !b.bend || !b.moves || !read_box(&b) ||
        !wh_row_sums_start(&b.sums, check))
        return false;
    b.column = wh_check_residual(check, b.centre, false);
    if (!b.column || !check_rows_left_out(&b, b.column) || !contracts(&b))
        return false;
    wh_text_add(&check->statement, "the box holds an exact solution of the problem");
    return true;
}

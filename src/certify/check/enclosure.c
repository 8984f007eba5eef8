/* Krawczyk's test, in integers. As t_j runs over [-1, 1], the pair (x_j, s_j) runs through its box
 * along x_j s_j = w_j, or a free y_j through its interval. Then, with some |e_j| <= 1,
 *
 *     Qx + Rs + Cy - b = g + sum_j (J_j t_j + E_j e_j).
 *
 * If P = Y diag(row_scale) / unit makes each row of [Pg, PJ - I, PE] sum to less than 1 in size,
 * Brouwer's theorem gives a t at which the left side is 0. */
#include "certify/check/check.h"

typedef struct {
    wh_check *check;
    mpq_ptr centre, slope, bend; /* of each unknown: v = centre + slope t + bend e */
    bool *moves;                 /* whether t_j has any effect */
    mpq_srcptr row_scale, unit, inverse;
    size_t *starts, *rows; /* of Y by columns; NULL when it is dense */
    /* One column at a time, and Y times it. Only the numerators of `image` and below are used. */
    mpq_ptr column, image, total;
    size_t *touched, touched_count, *roundings;
    bool *is_touched;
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
    for (size_t i = 0; i < check->n; i++)
        if (!follow_pair(b, i, low, high))
            return false;
    return true;
}

static bool read_preconditioner(box *b) {
    wh_check *check = b->check;
    size_t size = check->rows, count = size * size;
    if (wh_certificate_member(check->certificate, "inverse_starts")) {
        count = whlcp_certificate_length(check->certificate, "inverse");
        b->starts = wh_check_indices(check, "inverse_starts", size + 1, count + 1);
        b->rows = b->starts ? wh_check_indices(check, "inverse_rows", count, size) : NULL;
        if (!b->rows)
            return false;
        for (size_t i = 0; i < size; i++)
            if (b->starts[i] > b->starts[i + 1])
                return wh_reject(check, "inverse_starts decreases");
    }
    b->inverse = wh_check_member(check, "inverse", count);
    b->row_scale = b->inverse ? wh_check_member(check, "row_scale", size) : NULL;
    b->unit = b->row_scale ? wh_check_member(check, "unit", 1) : NULL;
    if (!b->unit)
        return false;
    for (size_t k = 0; k <= count; k++)
        if (mpz_cmp_ui(mpq_denref(k < count ? b->inverse + k : b->unit), 1) != 0)
            return wh_reject(check, "inverse and unit must be whole numbers");
    return true;
}

/* A row whose scale is 0 is left out, and so must follow from the others throughout the box. */
static bool check_rows_left_out(box *b, mpq_srcptr g) {
    wh_check *check = b->check;
    size_t size = check->rows, left_out = 0, fixed = 0;
    for (size_t i = 0; i < size; i++) {
        left_out += mpq_sgn(b->row_scale + i) == 0;
        fixed += !b->moves[i];
    }
    if (left_out != fixed)
        return wh_reject(check, "%zu unknowns are fixed, but %zu rows left out", fixed, left_out);
    mpq_srcptr z = wh_check_member(check, "dependencies", left_out * size);
    for (size_t row = 0; z && row < size; row++) {
        if (mpq_sgn(b->row_scale + row) != 0)
            continue;
        mpq_srcptr sums = wh_check_transposed(check, z);
        if (!sums)
            return false;
        bool follows = true;
        mpq_set_ui(check->b, 0, 1);
        for (size_t i = 0; i < size; i++) {
            follows &= mpq_sgn(b->row_scale + i) != 0 || (mpq_sgn(z + i) != 0) == (i == row);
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

static mpz_ptr image_entry(box *b, size_t j) {
    if (!b->is_touched[j]) {
        b->is_touched[j] = true;
        b->touched[b->touched_count++] = j;
    }
    return mpq_numref(b->image + j);
}

static size_t start(const box *b, size_t i) {
    return b->starts ? b->starts[i] : i * b->check->rows;
}

static size_t row_of(const box *b, size_t i, size_t k) {
    return b->rows ? b->rows[k] : k - i * b->check->rows;
}

/* Takes entry i of the column, and adds Y times it to the image. The scaled entry is cut to a
 * whole number, which changes it by less than 1; `roundings` counts how often. */
static void push(box *b, size_t i) {
    mpq_ptr entry = b->column + i;
    mpz_ptr whole = mpq_numref(entry);
    if (mpq_sgn(entry) == 0)
        return;
    mpq_mul(entry, entry, b->row_scale + i);
    mpz_tdiv_q(whole, whole, mpq_denref(entry));
    b->roundings[i]++;
    for (size_t k = start(b, i); mpz_sgn(whole) != 0 && k < start(b, i + 1); k++)
        mpz_addmul(image_entry(b, row_of(b, i, k)), mpq_numref(b->inverse + k), whole);
    mpq_set_ui(entry, 0, 1);
}

static void add_image_to_total(box *b) {
    while (b->touched_count > 0) {
        size_t j = b->touched[--b->touched_count];
        mpz_ptr entry = mpq_numref(b->image + j), total = mpq_numref(b->total + j);
        mpz_abs(entry, entry);
        mpz_add(total, total, entry);
        mpz_set_ui(entry, 0);
        b->is_touched[j] = false;
    }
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
                    push(b, i);
                }
            }
        }
    }
}

/* b->column holds g. */
static bool contracts(box *b) {
    size_t size = b->check->rows;
    for (size_t i = 0; i < size; i++)
        push(b, i);
    add_image_to_total(b);
    for (size_t j = 0; j < size; j++) {
        push_column(b, j, b->slope);
        mpz_sub(image_entry(b, j), mpq_numref(b->image + j), mpq_numref(b->unit));
        add_image_to_total(b);
        push_column(b, j, b->bend);
        add_image_to_total(b);
    }
    for (size_t i = 0; i < size; i++) {
        for (size_t k = start(b, i); k < start(b, i + 1); k++) {
            mpz_srcptr y = mpq_numref(b->inverse + k);
            mpz_ptr total = mpq_numref(b->total + row_of(b, i, k));
            (mpz_sgn(y) > 0 ? mpz_addmul_ui : mpz_submul_ui)(total, y, b->roundings[i]);
        }
    }
    for (size_t j = 0; j < size; j++)
        if (b->moves[j] && mpq_cmp(b->total + j, b->unit) >= 0)
            return wh_reject(b->check, "Krawczyk's test fails at entry %zu of %s",
                             j < b->check->n ? j + 1 : j - b->check->n + 1,
                             j < b->check->n ? "x and s" : "y");
    return true;
}

bool wh_check_enclosure(wh_check *check) {
    size_t size = check->rows;
    box b = {.check = check,
             .centre = wh_check_rationals(check, check->unknowns),
             .slope = wh_check_rationals(check, check->unknowns),
             .bend = wh_check_rationals(check, check->unknowns),
             .moves = wh_check_memory(check, size, sizeof(bool)),
             .image = wh_check_rationals(check, size),
             .total = wh_check_rationals(check, size),
             .touched = wh_check_memory(check, size, sizeof(size_t)),
             .roundings = wh_check_memory(check, size, sizeof(size_t)),
             .is_touched = wh_check_memory(check, size, sizeof(bool))};
    if (check->statement.failed || !read_box(&b) || !read_preconditioner(&b))
        return false;
    b.column = wh_check_residual(check, b.centre, false);
    if (!b.column || !check_rows_left_out(&b, b.column) || !contracts(&b))
        return false;
    wh_text_add(&check->statement, "the box holds an exact solution of the problem");
    return true;
}

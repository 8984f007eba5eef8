/* The box and the preconditioner of an enclosure, in the form that check/enclosure.c reads.
 *
 * t_j gets the radius 2^radius share_j, and row j of the preconditioner is divided by share_j. */
#include "certify/enclose/curve.h"
#include "scalar/arb_library.h"

#include <math.h>
#include <stdlib.h>

enum { SPARE_BITS = 8, LEAST_FOR_DIAGONAL = 64, MAX_STORED = 1 << 24, MAX_FULL_SIZE = 20000 };

typedef struct {
    int row, column;
    fmpz value;
} inverse_entry;

typedef struct {
    wh_curve *curve;
    wh_jacobian *jacobian;
    long radius, inverse_bits;
    long extra_bits; /* log2 of 1 / (the margin by which the test can pass) */
    double *shares;
    inverse_entry *entries;
    size_t count, capacity;
} proof;

static void drop_entries(proof *p) {
    while (p->count > 0)
        fmpz_clear(&p->entries[--p->count].value);
}

/* Rounds an entry of the inverse, which it overwrites, and keeps it unless that gives 0. */
static whlcp_code add_entry(proof *p, int row, int column, mpfr_ptr value, whlcp_error *error) {
    if (wh_log2(value) + p->inverse_bits < ilogb(p->shares[row]) || p->curve->fixed[row])
        return WHLCP_OK;
    if (p->count == p->capacity) {
        inverse_entry *more = realloc(p->entries, (2 * p->capacity + 64) * sizeof *more);
        if (!more)
            return wh_fail_memory(error);
        p->entries = more;
        p->capacity = 2 * p->capacity + 64;
    }
    if (p->shares[row] != 1)
        mpfr_div_d(value, value, p->shares[row], MPFR_RNDN);
    mpfr_mul_2si(value, value, p->inverse_bits, MPFR_RNDN);
    inverse_entry *entry = &p->entries[p->count++];
    *entry = (inverse_entry){row, column, 0};
    if (wh_log2(value) < FLINT_BITS - 2) {
        fmpz_set_si(&entry->value, mpfr_get_si(value, MPFR_RNDN));
    } else {
        mpz_t whole;
        mpz_init(whole);
        mpfr_get_z(whole, value, MPFR_RNDN);
        fmpz_set_mpz(&entry->value, whole);
        mpz_clear(whole);
    }
    return WHLCP_OK;
}

static whlcp_code new_member(mpq_ptr *values, whlcp_certificate *certificate, const char *name,
                             size_t count, whlcp_error *error) {
    WH_TRY(wh_certificate_set(certificate, name, NULL, count, error));
    *values = wh_certificate_member(certificate, name)->values;
    return WHLCP_OK;
}

static void set_interval(const proof *p, int variable, mpq_ptr low, mpq_ptr high) {
    const wh_curve *curve = p->curve;
    int j = variable < curve->n ? variable : variable - curve->n;
    MPFR_DECL_INIT(radius, 53);
    wh_curve_slope(curve, variable, radius);
    mpfr_mul_d(radius, radius, curve->fixed[j] ? 0 : p->shares[j], MPFR_RNDN);
    mpfr_mul_2si(radius, radius, p->radius + wh_curve_unit(curve, variable), MPFR_RNDN);
    mpfr_get_q(high, radius);
    mpq_abs(high, high);
    if (curve->roles[j] != WH_CORNER) {
        mpfr_get_q(low, curve->v + variable);
        mpq_sub(low, low, high);
    }
    mpq_mul_2exp(high, high, 1);
    mpq_add(high, high, low);
}

static void set_quotient(mpq_ptr result, const wh_exact *w, mpq_srcptr x, mpfr_ptr scratch,
                         mpfr_rnd_t direction) {
    wh_exact_get_mpq(result, w);
    mpfr_set_q(scratch, result, direction);
    mpfr_div_q(scratch, scratch, x, direction);
    mpfr_get_q(result, scratch);
}

static whlcp_code add_box(const proof *p, whlcp_certificate *certificate, whlcp_error *error) {
    static const char *const names[3][2] = {
        {"x_low", "x_high"}, {"s_low", "s_high"}, {"y_low", "y_high"}};
    const wh_curve *curve = p->curve;
    mpq_ptr ends[3][2] = {{NULL}};
    for (int part = 0; part < 3; part++) {
        int count = part < 2 ? curve->n : curve->size - curve->n;
        for (int end = 0; count > 0 && end < 2; end++)
            WH_TRY(
                new_member(&ends[part][end], certificate, names[part][end], (size_t)count, error));
        for (int j = 0; j < count; j++) {
            if (part == 1 && wh_curve_is_weighted(curve, j)) {
                const wh_exact *w = &curve->problem->w.values[j];
                set_quotient(ends[1][0] + j, w, ends[0][1] + j, curve->step, MPFR_RNDD);
                set_quotient(ends[1][1] + j, w, ends[0][0] + j, curve->step, MPFR_RNDU);
            } else {
                set_interval(p, part * curve->n + j, ends[part][0] + j, ends[part][1] + j);
            }
        }
    }
    return WHLCP_OK;
}

static int compare_entries(const void *left, const void *right) {
    const inverse_entry *a = left, *b = right;
    return a->column != b->column ? a->column - b->column : a->row - b->row;
}

static whlcp_code add_inverse(proof *p, whlcp_certificate *certificate, whlcp_error *error) {
    size_t size = (size_t)p->curve->size;
    mpq_ptr values, starts, rows;
    if (2 * p->count + size > size * size) {
        WH_TRY(new_member(&values, certificate, "inverse", size * size, error));
        for (inverse_entry *e = p->entries; e < p->entries + p->count; e++)
            fmpz_get_mpz(mpq_numref(values + (size_t)e->column * size + e->row), &e->value);
        return WHLCP_OK;
    }
    WH_TRY(new_member(&starts, certificate, "inverse_starts", size + 1, error));
    WH_TRY(new_member(&rows, certificate, "inverse_rows", p->count, error));
    WH_TRY(new_member(&values, certificate, "inverse", p->count, error));
    if (p->count > 0)
        qsort(p->entries, p->count, sizeof *p->entries, compare_entries);
    for (size_t column = 0, k = 0; column < size; mpq_set_ui(starts + ++column, k, 1)) {
        for (; k < p->count && (size_t)p->entries[k].column == column; k++) {
            mpq_set_si(rows + k, p->entries[k].row, 1);
            fmpz_get_mpz(mpq_numref(values + k), &p->entries[k].value);
        }
    }
    return WHLCP_OK;
}

static void set_power_of_two(mpq_ptr value, long exponent) {
    mpq_set_ui(value, 1, 1);
    (exponent > 0 ? mpq_mul_2exp : mpq_div_2exp)(value, value, (mp_bitcnt_t)labs(exponent));
}

/* The checker cuts each scaled entry to a whole number, at most 4 (n + m) of them in a row. */
static whlcp_code add_scales(const proof *p, whlcp_certificate *certificate, whlcp_error *error) {
    const wh_curve *curve = p->curve;
    long largest = 0, size_bits = ilogb(curve->size) + 1;
    for (size_t k = 0; k < p->count; k++)
        largest = FLINT_MAX(largest, (long)fmpz_bits(&p->entries[k].value));
    long bits =
        FLINT_MAX(largest - p->inverse_bits, 0) + 2 * size_bits + 2 + SPARE_BITS + p->extra_bits;
    mpq_ptr scales;
    WH_TRY(new_member(&scales, certificate, "row_scale", (size_t)curve->size, error));
    set_power_of_two(scales, bits + p->inverse_bits);
    WH_TRY(wh_certificate_set_scalar(certificate, "unit", scales, error));
    for (int i = 0; i < curve->size; i++) {
        if (curve->left_out[i])
            mpq_set_ui(scales + i, 0, 1);
        else
            set_power_of_two(scales + i, p->jacobian->row_exponents[i] + bits - p->radius);
    }
    if (curve->dependency_count == 0)
        return WHLCP_OK;
    return wh_certificate_set(certificate, "dependencies", curve->dependencies,
                              curve->dependency_count, error);
}

static whlcp_code submit(whlcp_certificate **certificate, proof *p, whlcp_error *error) {
    WH_TRY(wh_certificate_new(certificate, WHLCP_CERTIFICATE_ENCLOSURE, error));
    WH_TRY(add_box(p, *certificate, error));
    WH_TRY(add_scales(p, *certificate, error));
    WH_TRY(add_inverse(p, *certificate, error));
    drop_entries(p);
    return wh_keep_if_accepted(certificate, p->curve->problem, error);
}

/* Solves (|diagonal| - |the rest|) shares = 1, into curve->step. */
static whlcp_code solve_comparison(proof *p, wh_jacobian *comparison, bool *done,
                                   whlcp_error *error) {
    wh_matrix a;
    WH_TRY(whlcp_problem_new(&comparison->holder, p->curve->size, 0, error));
    WH_TRY(wh_matrix_copy(&a, &p->jacobian->holder->Q, error));
    for (int j = 0; j < a.columns; j++) {
        mpfr_set_ui(p->curve->step + j, 1, MPFR_RNDN);
        for (size_t k = wh_matrix_start(&a, j); k < wh_matrix_start(&a, j + 1); k++)
            if ((wh_exact_sign(&a.values[k]) > 0) != (wh_matrix_row(&a, j, k) == j))
                wh_exact_negate(&a.values[k]);
    }
    WH_TRY(wh_problem_take(comparison->holder, WHLCP_Q, &a, error));
    WH_TRY(wh_jacobian_factor(comparison, done, error));
    return *done ? wh_jacobian_solve(comparison, p->curve->step, done, error) : WHLCP_OK;
}

/* Where positive shares make the Jacobian diagonally dominant, its diagonal is proof enough. */
static whlcp_code try_diagonal(whlcp_certificate **certificate, proof *p, whlcp_error *error) {
    wh_curve *curve = p->curve;
    wh_jacobian comparison = {0};
    bool done = false;
    whlcp_code code = solve_comparison(p, &comparison, &done, error);
    wh_jacobian_clear(&comparison);
    double largest = 1;
    for (int j = 0; done && j < curve->size; j++) {
        p->shares[j] = mpfr_get_d(curve->step + j, MPFR_RNDN);
        largest = fmax(largest, p->shares[j]);
        done = p->shares[j] > 0 && largest < 0x1p45;
    }
    p->extra_bits = ilogb(largest);
    p->inverse_bits = SPARE_BITS + p->extra_bits;
    for (int j = 0; code == WHLCP_OK && done && j < curve->size; j++) {
        p->shares[j] /= largest;
        wh_exact_get_mpfr(curve->step, wh_matrix_at(&p->jacobian->holder->Q, j, j));
        mpfr_ui_div(curve->step, 1, curve->step, MPFR_RNDN);
        code = add_entry(p, j, j, curve->step, error);
    }
    return code == WHLCP_OK && done ? submit(certificate, p, error) : code;
}

/* Columns `stride` apart share one solve, and each takes the entries nearest to it. That is right
 * when the stride is the size, or the inverse decays away from its diagonal. */
static whlcp_code try_inverse(whlcp_certificate **certificate, proof *p, int stride,
                              whlcp_error *error) {
    wh_curve *curve = p->curve;
    bool has_corners = false;
    for (int j = 0; j < curve->size; j++) {
        p->shares[j] = curve->roles[j] == WH_CORNER ? curve->shares[j] : 1;
        has_corners |= curve->roles[j] == WH_CORNER;
    }
    p->extra_bits = has_corners ? 3 * SPARE_BITS : 0;
    p->inverse_bits = ilogb(p->jacobian->entry_sum + 1) + SPARE_BITS + p->extra_bits;
    bool done = true;
    drop_entries(p);
    for (int first = 0; done && first < stride; first++) {
        for (int i = 0; i < curve->size; i++)
            mpfr_set_ui(curve->step + i, i % stride == first && !curve->left_out[i], MPFR_RNDN);
        WH_TRY(wh_jacobian_solve(p->jacobian, curve->step, &done, error));
        for (int i = 0, column = first; done && i < curve->size; i++) {
            if (i - column > stride / 2 && column + stride < curve->size)
                column += stride;
            WH_TRY(add_entry(p, i, column, curve->step + i, error));
        }
        /* The columns so far show whether the whole will be too large, or has not decayed. */
        double per_solve = (double)p->count / (first + 1);
        done &= per_solve * stride <= MAX_STORED &&
                (stride == curve->size || per_solve < 0.9 * curve->size) &&
                !wh_certify_stops(curve->request);
    }
    return done ? submit(certificate, p, error) : WHLCP_OK;
}

static whlcp_code try_proofs(whlcp_certificate **certificate, proof *p, whlcp_error *error) {
    int size = p->curve->size;
    bool sparse = p->jacobian->holder->Q.starts != NULL;
    if (size >= LEAST_FOR_DIAGONAL && p->jacobian->bits == 0)
        WH_TRY(try_diagonal(certificate, p, error));
    for (int stride = 64; !*certificate && sparse && stride <= 1024 && 8 * stride <= size;
         stride *= 4)
        WH_TRY(try_inverse(certificate, p, stride, error));
    if (!*certificate && size <= MAX_FULL_SIZE)
        WH_TRY(try_inverse(certificate, p, size, error));
    return WHLCP_OK;
}

whlcp_code wh_prove_box(whlcp_certificate **certificate, wh_curve *curve, wh_jacobian *jacobian,
                        long radius, whlcp_error *error) {
    proof p = {.curve = curve, .jacobian = jacobian, .radius = radius};
    p.shares = calloc((size_t)curve->size, sizeof *p.shares);
    whlcp_code code = p.shares ? try_proofs(certificate, &p, error) : wh_fail_memory(error);
    drop_entries(&p);
    free(p.entries);
    free(p.shares);
    return wh_certificate_finish(certificate, code);
}

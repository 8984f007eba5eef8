#include "certify/exact/polish.h"

#include "linear/scaling.h"

#include <cholmod.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

/* The face's matrix A is seldom of full rank, so each step is A'(AA' + SHIFT I)^-1 residual. */
static const double SHIFT = 0x1p-42;
enum { PATIENCE = 4 };

struct wh_polisher {
    wh_system *system;
    arf_ptr v, residual; /* the second is b - Av, times `denominator`, exactly */
    fmpz_t denominator;
    slong *row_exponents, *column_exponents;
    cholmod_common common;
    cholmod_sparse *A; /* equilibrated, with no entries in the columns off the face */
    cholmod_factor *factor;
    cholmod_dense *right_side;
};

arf_ptr wh_floats_new(int count) {
    arf_ptr values = flint_malloc((size_t)count * sizeof *values);
    for (int i = 0; i < count; i++)
        arf_init(values + i);
    return values;
}

void wh_floats_free(arf_ptr values, int count) {
    for (int i = 0; i < count; i++)
        arf_clear(values + i);
    flint_free(values);
}

static bool find_exponents(wh_polisher *p, const bool *on_face) {
    const wh_system *system = p->system;
    wh_scaling units;
    if (wh_scaling_find(&units, system->problem, NULL) != WHLCP_OK)
        return false;
    for (int i = 0; i < system->rows; i++)
        p->row_exponents[i] = INT_MAX;
    for (int j = 0, n = system->n; j < system->unknowns; j++) {
        p->column_exponents[j] = j < n       ? units.x[j]
                                 : j < 2 * n ? units.s[j - n]
                                             : units.y[j - 2 * n];
        for (size_t k = system->starts[j]; on_face[j] && k < system->starts[j + 1]; k++) {
            slong *exponent = &p->row_exponents[system->row_indices[k]];
            *exponent = FLINT_MIN(*exponent,
                                  -(slong)fmpz_bits(system->values + k) - p->column_exponents[j]);
        }
    }
    wh_scaling_clear(&units);
    return true;
}

static bool factor_face(wh_polisher *p, const bool *on_face) {
    wh_system *system = p->system;
    size_t rows = (size_t)system->rows;
    p->A =
        cholmod_l_allocate_sparse(rows, (size_t)system->unknowns, system->starts[system->unknowns],
                                  true, true, 0, CHOLMOD_REAL, &p->common);
    p->right_side = cholmod_l_zeros(rows, 1, CHOLMOD_REAL, &p->common);
    if (!p->A || !p->right_side)
        return false;
    SuiteSparse_long *starts = p->A->p, *indices = p->A->i, stored = 0;
    for (int j = 0; j < system->unknowns; starts[++j] = stored) {
        for (size_t k = system->starts[j]; on_face[j] && k < system->starts[j + 1]; k++) {
            slong exponent;
            double mantissa = fmpz_get_d_2exp(&exponent, system->values + k);
            indices[stored] = system->row_indices[k];
            exponent += p->row_exponents[indices[stored]] + p->column_exponents[j];
            ((double *)p->A->x)[stored++] = scalbln(mantissa, exponent);
        }
    }
    p->factor = cholmod_l_analyze(p->A, &p->common);
    if (!p->factor || system->work + p->common.fl > system->limit)
        return false;
    system->work += p->common.fl / 4;
    double shift[2] = {SHIFT, 0};
    return cholmod_l_factorize_p(p->A, shift, NULL, 0, p->factor, &p->common) &&
           p->factor->minor == rows;
}

/* residual -= denominator * amount * (a column). Overwrites `amount`. */
static void subtract_column(wh_polisher *p, int j, arf_t amount) {
    wh_system *system = p->system;
    arf_mul_fmpz(amount, amount, p->denominator, ARF_PREC_EXACT, ARF_RND_DOWN);
    for (size_t k = system->starts[j]; k < system->starts[j + 1]; k++)
        arf_submul_fmpz(p->residual + system->row_indices[k], amount, system->values + k,
                        ARF_PREC_EXACT, ARF_RND_DOWN);
    system->work += 100.0 * (double)(system->starts[j + 1] - system->starts[j]);
}

static void start_residual(wh_polisher *p) {
    wh_system *system = p->system;
    fmpz *b = _fmpz_vec_init(system->rows);
    wh_clear_denominators(b, p->denominator, system->b, system->rows);
    for (int i = 0; i < system->rows; i++)
        arf_set_fmpz(p->residual + i, b + i);
    _fmpz_vec_clear(b, system->rows);
    arf_t amount;
    arf_init(amount);
    for (int j = 0; j < system->unknowns; j++) {
        arf_set(amount, p->v + j);
        if (!arf_is_zero(amount))
            subtract_column(p, j, amount);
    }
    arf_clear(amount);
}

wh_polisher *wh_polisher_new(wh_system *system, const bool *on_face, arf_ptr v) {
    wh_polisher *p = calloc(1, sizeof *p);
    system->out_of_memory |= !p;
    if (!p)
        return NULL;
    p->system = system;
    p->v = v;
    p->residual = wh_floats_new(system->rows);
    p->row_exponents = calloc((size_t)system->rows, sizeof(slong));
    p->column_exponents = calloc((size_t)system->unknowns, sizeof(slong));
    cholmod_l_start(&p->common);
    p->common.print = 0;
    system->out_of_memory |=
        !p->row_exponents || !p->column_exponents || !find_exponents(p, on_face);
    if (wh_system_halted(system) || !factor_face(p, on_face)) {
        wh_polisher_free(p);
        return NULL;
    }
    start_residual(p);
    return p;
}

void wh_polisher_free(wh_polisher *p) {
    if (!p)
        return;
    cholmod_l_free_sparse(&p->A, &p->common);
    cholmod_l_free_factor(&p->factor, &p->common);
    cholmod_l_free_dense(&p->right_side, &p->common);
    cholmod_l_finish(&p->common);
    wh_floats_free(p->residual, p->system->rows);
    fmpz_clear(p->denominator);
    free(p->row_exponents);
    free(p->column_exponents);
    free(p);
}

/* log2 of the largest equilibrated entry; very large if the face cannot reach it. */
static slong residual_size(const wh_polisher *p) {
    slong size = -INT_MAX;
    for (int i = 0; i < p->system->rows; i++)
        if (!arf_is_zero(p->residual + i))
            size = FLINT_MAX(size, arf_abs_bound_lt_2exp_si(p->residual + i) + p->row_exponents[i]);
    return size;
}

static bool take_step(wh_polisher *p, slong size) {
    wh_system *system = p->system;
    arf_t number;
    arf_init(number);
    for (int i = 0; i < system->rows; i++) {
        arf_mul_2exp_si(number, p->residual + i, p->row_exponents[i] - size);
        ((double *)p->right_side->x)[i] = arf_get_d(number, ARF_RND_NEAR);
    }
    cholmod_dense *solution = cholmod_l_solve(CHOLMOD_A, p->factor, p->right_side, &p->common);
    system->work += 4 * p->common.lnz;
    const SuiteSparse_long *starts = p->A->p, *indices = p->A->i;
    for (int j = 0; solution && j < system->unknowns; j++) {
        double step = 0;
        for (SuiteSparse_long k = starts[j]; k < starts[j + 1]; k++)
            step += ((double *)p->A->x)[k] * ((double *)solution->x)[indices[k]];
        if (!isnormal(step))
            continue;
        arf_set_d(number, step);
        arf_div_fmpz(number, number, p->denominator, 53, ARF_RND_NEAR);
        arf_mul_2exp_si(number, number, size + p->column_exponents[j]);
        arf_add(p->v + j, p->v + j, number, ARF_PREC_EXACT, ARF_RND_DOWN);
        subtract_column(p, j, number);
    }
    arf_clear(number);
    system->out_of_memory |= !solution;
    cholmod_l_free_dense(&solution, &p->common);
    return !wh_system_halted(system);
}

bool wh_polish(wh_polisher *p, long bits) {
    slong size = residual_size(p), goal = FLINT_MAX(size - bits, -INT_MAX);
    while (size > goal) {
        slong before = size;
        for (int step = 0; step < PATIENCE && size > goal; step++) {
            if (!take_step(p, size))
                return false;
            size = residual_size(p);
        }
        if (size > goal && size > before - PATIENCE)
            return false;
    }
    return true;
}

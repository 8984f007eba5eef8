/* Dixon's method: the solution's digits in base WH_PRIME, one modular solve each, until every entry
 * reads as a fraction that is much shorter than its digits. The work follows the answer's size. */
#include "certify/exact/modular.h"

#include <math.h>
#include <stdlib.h>

enum { SPARE_BITS = 40, MAX_LIMBS = 1 << 26 };

/* A signed sum of products of words. */
typedef struct {
    ulong high, middle, low;
} wide_sum;

typedef struct {
    wh_modular *factor;
    int size, recognised;
    bool transposed;
    fmpz *residual, *expansion;
    fmpz_t modulus, denominator; /* the second is a guess, from the entries recognised so far */
    ulong *residues, *digits;
    wide_sum *sums;
} lifting;

/* residual = (residual - B digits) / WH_PRIME. */
static void update_residual(lifting *l) {
    wh_system *system = l->factor->system;
    for (int step = 0; step < l->size; step++) {
        int variable = l->factor->variable_at[step];
        size_t first = system->starts[variable], end = system->starts[variable + 1];
        if (!l->transposed && l->digits[step] == 0)
            continue;
        for (size_t k = first; k < end; k++) {
            int row = system->row_indices[k], to = l->transposed ? step : row;
            ulong digit = l->digits[l->transposed ? row : step], high, low;
            if (COEFF_IS_MPZ(system->values[k])) {
                fmpz_submul_ui(l->residual + to, system->values + k, digit);
                system->work += 20;
                continue;
            }
            wide_sum *sum = &l->sums[to];
            smul_ppmm(high, low, system->values[k], (slong)digit);
            add_sssaaaaaa(sum->high, sum->middle, sum->low, sum->high, sum->middle, sum->low,
                          FLINT_SIGN_EXT(high), high, low);
        }
        system->work += 2.0 * (double)(end - first);
    }
    fmpz_t term;
    fmpz_init(term);
    for (int i = 0; i < l->size; i++) {
        fmpz_set_signed_uiuiui(term, l->sums[i].high, l->sums[i].middle, l->sums[i].low);
        fmpz_sub(term, l->residual + i, term);
        fmpz_divexact_ui(l->residual + i, term, WH_PRIME);
        l->sums[i] = (wide_sum){0};
    }
    fmpz_clear(term);
}

static void add_digit(lifting *l) {
    for (int i = 0; i < l->size; i++)
        l->residues[i] = fmpz_fdiv_ui(l->residual + i, WH_PRIME);
    wh_modular_solve_residues(l->factor, l->digits, l->residues, l->transposed);
    double limbs = 0, work = 50.0 * l->size;
    for (int i = l->recognised; i < l->size; i++) {
        if (l->digits[i] != 0) {
            fmpz_addmul_ui(l->expansion + i, l->modulus, l->digits[i]);
            limbs += (double)fmpz_size(l->modulus);
            work += 100;
        }
    }
    /* An answer too long to hold counts as too much work, since FLINT aborts without memory. */
    l->factor->system->work += limbs > MAX_LIMBS ? INFINITY : work + limbs;
    fmpz_mul_ui(l->modulus, l->modulus, WH_PRIME);
    update_residual(l);
}

static bool recognise(lifting *l, fmpq_t value, const fmpz_t expansion, fmpz_t scratch) {
    ulong bits = fmpz_bits(l->modulus) - SPARE_BITS;
    fmpz_mul(scratch, expansion, l->denominator);
    fmpz_smod(scratch, scratch, l->modulus);
    wh_charge_gcd(l->factor->system, scratch);
    if (fmpz_bits(scratch) < bits) {
        fmpq_set_fmpz_frac(value, scratch, l->denominator);
        return true;
    }
    fmpz_one(scratch);
    fmpz_mul_2exp(scratch, scratch, bits / 2 - 1);
    if (!fmpq_reconstruct_fmpz_2(value, expansion, l->modulus, scratch, scratch))
        return false;
    fmpz_lcm(l->denominator, l->denominator, fmpq_denref(value));
    if (fmpz_bits(l->denominator) > bits * 3 / 4)
        fmpz_set(l->denominator, fmpq_denref(value));
    return true;
}

/* Entry i of the solution goes to v[places[i]], or to v[i]. */
static bool run(lifting *l, fmpq *v, const int *places, const fmpq *c) {
    fmpz_t scale, scratch;
    fmpz_init(scale);
    fmpz_init(scratch);
    wh_clear_denominators(l->residual, scale, c, l->size);
    for (long count = 1, next = 1; l->recognised < l->size; count++) {
        if (wh_system_halted(l->factor->system))
            break;
        add_digit(l);
        if (count < next)
            continue;
        next += 1 + count / 6;
        for (; l->recognised < l->size; l->recognised++) {
            fmpq *entry = v + (places ? places[l->recognised] : l->recognised);
            if (wh_system_halted(l->factor->system) ||
                !recognise(l, entry, l->expansion + l->recognised, scratch))
                break;
            fmpq_div_fmpz(entry, entry, scale);
            fmpz_zero(l->expansion + l->recognised);
        }
    }
    fmpz_clear(scale);
    fmpz_clear(scratch);
    return l->recognised == l->size;
}

static bool lift(wh_modular *factor, fmpq *v, const fmpq *c, bool transposed) {
    int size = factor->system->rows;
    lifting l = {.factor = factor,
                 .size = size,
                 .transposed = transposed,
                 .residual = _fmpz_vec_init(size),
                 .expansion = _fmpz_vec_init(size),
                 .residues = _nmod_vec_init(size),
                 .digits = _nmod_vec_init(size),
                 .sums = calloc((size_t)size, sizeof(wide_sum))};
    fmpz_init_set_ui(l.modulus, 1);
    fmpz_init_set_ui(l.denominator, 1);
    factor->system->out_of_memory |= !l.sums;
    bool solved = l.sums && run(&l, v, transposed ? NULL : factor->variable_at, c);
    _fmpz_vec_clear(l.residual, size);
    _fmpz_vec_clear(l.expansion, size);
    _nmod_vec_clear(l.residues);
    _nmod_vec_clear(l.digits);
    fmpz_clear(l.modulus);
    fmpz_clear(l.denominator);
    free(l.sums);
    return solved;
}

bool wh_modular_solve(wh_modular *factor, fmpq *v, const fmpq *c) {
    return lift(factor, v, c, false);
}

bool wh_modular_solve_transposed(wh_modular *factor, fmpq *z, const fmpq *c) {
    return lift(factor, z, c, true);
}

bool wh_modular_inverse_row(wh_modular *factor, fmpq *z, int variable) {
    int size = factor->system->rows;
    fmpq *unit = _fmpq_vec_init(size);
    for (int step = 0; step < size; step++)
        if (factor->variable_at[step] == variable)
            fmpq_one(unit + step);
    bool solved = lift(factor, z, unit, true);
    _fmpq_vec_clear(unit, size);
    return solved;
}

/* Dixon's method: the solution's digits in base WH_PRIME, one modular solve each, until every entry
 * reads as a fraction that is much shorter than its digits. The work follows the answer's size. */
#include "certify/exact/modular.h"

#include <math.h>
#include <stdlib.h>

enum { SPARE_BITS = 40, SHORT_DIGITS = 32, MAX_LIMBS = 1 << 26 };

/* A signed sum of products of words. */
typedef struct {
    ulong high, middle, low;
} wide_sum;

typedef struct {
    wh_modular *factor;
    int size, recognised;
    bool transposed;
    fmpz *residual;
    ulong *residues, **digits; /* the second has a vector for each of the `count` steps so far */
    long count, capacity;
    wide_sum *sums;
    fmpz powers[FLINT_BITS]; /* WH_PRIME^(2^k), as far as they have been needed */
    fmpz_t denominator;      /* a guess, from the entries recognised so far */
    fmpz_t modulus, expansion, scratch;
    long modulus_digits;
} lifting;

/* The inverse of WH_PRIME modulo 2^64, by Newton's method. */
static ulong word_inverse(void) {
    ulong inverse = WH_PRIME;
    for (int step = 0; step < 5; step++)
        inverse *= 2 - WH_PRIME * inverse;
    return inverse;
}

/* residual = (residual - sum) / WH_PRIME, which is whole, and seldom longer than a word. */
static void divide(lifting *l, fmpz_t residual, wide_sum sum) {
    if (!COEFF_IS_MPZ(*residual) && sum.high == FLINT_SIGN_EXT(sum.middle) &&
        sum.middle + (UWORD(1) << 59) < UWORD(1) << 60) {
        fmpz_set_si(residual, (slong)(((ulong)*residual - sum.low) * word_inverse()));
        return;
    }
    fmpz_set_signed_uiuiui(l->scratch, sum.high, sum.middle, sum.low);
    fmpz_sub(l->scratch, residual, l->scratch);
    fmpz_divexact_ui(residual, l->scratch, WH_PRIME);
    l->factor->system->work += 100;
}

/* residual = (residual - B digits) / WH_PRIME. */
static void update_residual(lifting *l, const ulong *digits) {
    wh_system *system = l->factor->system;
    for (int step = 0; step < l->size; step++) {
        int variable = l->factor->variable_at[step];
        size_t first = system->starts[variable], end = system->starts[variable + 1];
        if (!l->transposed && digits[step] == 0)
            continue;
        for (size_t k = first; k < end; k++) {
            int row = system->row_indices[k], to = l->transposed ? step : row;
            ulong digit = digits[l->transposed ? row : step], high, low;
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
    for (int i = 0; i < l->size; i++) {
        divide(l, l->residual + i, l->sums[i]);
        l->sums[i] = (wide_sum){0};
    }
}

static void add_digit(lifting *l) {
    wh_system *system = l->factor->system;
    if (l->count == l->capacity) {
        l->capacity = 2 * l->capacity + 16;
        l->digits = flint_realloc(l->digits, (size_t)l->capacity * sizeof *l->digits);
    }
    ulong *digits = l->digits[l->count++] = _nmod_vec_init(l->size);
    for (int i = 0; i < l->size; i++)
        l->residues[i] = fmpz_fdiv_ui(l->residual + i, WH_PRIME);
    wh_modular_solve_residues(l->factor, digits, l->residues, l->transposed);
    update_residual(l, digits);
    /* The work ends now if reading the entries would pass its limit, or if holding them would take
     * too much memory, for lack of which FLINT aborts. */
    double limbs = (double)l->count / 2, unread = 0;
    for (int i = 0; i < l->size; i++)
        unread += digits[i] != 0;
    unread = fmin(unread, l->size - l->recognised);
    bool is_too_long = system->work + unread * wh_gcd_cost(limbs) / 2 > system->limit ||
                       (double)l->count * l->size > MAX_LIMBS;
    system->work += is_too_long ? INFINITY : 50.0 * l->size;
}

/* The number that `count` digits of entry i make, from digit `first` on. */
static void combine(lifting *l, fmpz_t number, int i, long first, long count) {
    if (count <= SHORT_DIGITS) {
        ulong limbs[SHORT_DIGITS + 1] = {0};
        for (long k = 1; k <= count; k++) {
            limbs[k] = mpn_mul_1(limbs, limbs, k, WH_PRIME);
            mpn_add_1(limbs, limbs, k + 1, l->digits[first + count - k][i]);
        }
        fmpz_set_ui_array(number, limbs, count + 1);
        return;
    }
    int level = (int)FLINT_BIT_COUNT((ulong)count - 1) - 1;
    if (fmpz_is_zero(l->powers + level)) {
        fmpz_set_ui(l->powers + level, WH_PRIME);
        fmpz_pow_ui(l->powers + level, l->powers + level, UWORD(1) << level);
    }
    fmpz_t high;
    fmpz_init(high);
    combine(l, number, i, first, 1L << level);
    combine(l, high, i, first + (1L << level), count - (1L << level));
    fmpz_addmul(number, high, l->powers + level);
    fmpz_clear(high);
}

/* Whether the guess makes the first `count` digits of entry i a much shorter whole number. */
static bool fits_denominator(lifting *l, fmpq_t value, int i, long count) {
    if (l->modulus_digits != count) {
        fmpz_set_ui(l->modulus, WH_PRIME);
        fmpz_pow_ui(l->modulus, l->modulus, (ulong)(l->modulus_digits = count));
    }
    combine(l, l->expansion, i, 0, count);
    fmpz_mul(l->scratch, l->expansion, l->denominator);
    fmpz_smod(l->scratch, l->scratch, l->modulus);
    wh_charge_gcd(l->factor->system, l->scratch);
    if (fmpz_bits(l->scratch) + SPARE_BITS >= fmpz_bits(l->modulus))
        return false;
    fmpq_set_fmpz_frac(value, l->scratch, l->denominator);
    return true;
}

/* A numerator is seldom much longer than its denominator, so about half the digits will do. */
static bool recognise(lifting *l, fmpq_t value, int i) {
    long enough = (long)fmpz_size(l->denominator) * 21 / 20 + 4;
    if ((enough < l->count && fits_denominator(l, value, i, enough)) ||
        fits_denominator(l, value, i, l->count))
        return true;
    ulong bits = fmpz_bits(l->modulus) - SPARE_BITS;
    fmpz_one(l->scratch);
    fmpz_mul_2exp(l->scratch, l->scratch, bits / 2 - 1);
    if (!fmpq_reconstruct_fmpz_2(value, l->expansion, l->modulus, l->scratch, l->scratch))
        return false;
    fmpz_lcm(l->denominator, l->denominator, fmpq_denref(value));
    if (fmpz_bits(l->denominator) > bits * 3 / 4)
        fmpz_set(l->denominator, fmpq_denref(value));
    return true;
}

/* Entries are read in the order of substitution, in which their denominators tend to grow. Entry i
 * goes to v[i] if the system is transposed, and otherwise to the place of its variable. */
static void run(lifting *l, fmpq *v, const fmpz_t scale) {
    const wh_modular *factor = l->factor;
    for (long next = 1; l->recognised < l->size && !wh_system_halted(factor->system);) {
        add_digit(l);
        if (l->count < next)
            continue;
        next += 1 + l->count / 8;
        for (; l->recognised < l->size && !wh_system_halted(factor->system); l->recognised++) {
            int i = l->transposed ? factor->row_at[l->recognised] : l->size - 1 - l->recognised;
            fmpq *entry = v + (l->transposed ? i : factor->variable_at[i]);
            if (!recognise(l, entry, i))
                break;
            fmpq_div_fmpz(entry, entry, scale);
            if (factor->stops_at_negative && !l->transposed && fmpq_sgn(entry) < 0 &&
                factor->variable_at[i] < 2 * factor->system->n)
                return;
        }
    }
}

static bool lift(wh_modular *factor, fmpq *v, const fmpq *c, bool transposed) {
    int size = factor->system->rows;
    lifting l = {.factor = factor,
                 .size = size,
                 .transposed = transposed,
                 .residual = _fmpz_vec_init(size + 1),
                 .residues = _nmod_vec_init(size + 1),
                 .sums = calloc((size_t)size + 1, sizeof(wide_sum))};
    fmpz_one(l.denominator);
    factor->system->out_of_memory |= !l.sums;
    wh_clear_denominators(l.residual, l.residual + size, c, size);
    run(&l, v, l.residual + size);
    _fmpz_vec_clear(l.residual, size + 1);
    _nmod_vec_clear(l.residues);
    while (l.count > 0)
        _nmod_vec_clear(l.digits[--l.count]);
    flint_free(l.digits);
    for (int k = 0; k < FLINT_BITS; k++)
        fmpz_clear(l.powers + k);
    fmpz *numbers[] = {l.denominator, l.modulus, l.expansion, l.scratch};
    for (int k = 0; k < 4; k++)
        fmpz_clear(numbers[k]);
    free(l.sums);
    return l.recognised == size;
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

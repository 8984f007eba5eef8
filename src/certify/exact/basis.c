#include "certify/exact/basis.h"

#include <math.h>
#include <stdlib.h>

bool wh_basis_init(wh_basis *basis, wh_system *system) {
    *basis = (wh_basis){.system = system,
                        .direction = _fmpq_vec_init(system->variables),
                        .by_row = _fmpq_vec_init(system->rows),
                        .list = calloc((size_t)system->variables, sizeof(int))};
    for (int term = 0; term < WH_TERMS; term++)
        basis->value[term] = _fmpq_vec_init(system->variables);
    system->out_of_memory |= !basis->list;
    return wh_modular_init(&basis->factor, system) && basis->list;
}

void wh_basis_clear(wh_basis *basis) {
    for (int term = 0; term < WH_TERMS; term++)
        _fmpq_vec_clear(basis->value[term], basis->system->variables);
    _fmpq_vec_clear(basis->direction, basis->system->variables);
    _fmpq_vec_clear(basis->by_row, basis->system->rows);
    free(basis->list);
    wh_modular_clear(&basis->factor);
    whlcp_certificate_free(basis->answer);
    whlcp_certificate_free(basis->witness);
}

static void set_zero(fmpq *values, int count) {
    for (int i = 0; i < count; i++)
        fmpq_zero(values + i);
}

/* Factors the basis anew, in the sparsest order, with one variable exchanged unless they are -1. */
static bool refactor(wh_basis *basis, int entering, int leaving) {
    int rows = basis->system->rows;
    for (int step = 0; step < rows; step++) {
        int j = basis->factor.variable_at[step];
        basis->list[step] = j == leaving ? entering : j;
    }
    wh_modular_reset(&basis->factor);
    wh_modular_extend(&basis->factor, basis->list, rows);
    return basis->factor.rank == rows;
}

/* With a sufficient pair the first three rounds leave nothing to the last: were both columns of a
 * pair spanned by complementary ones, the difference of the two relations would be a witness. */
bool wh_basis_choose(wh_basis *basis, const double *leaning, double clear, bool free_first) {
    enum { CLEAR_SIDES, UNCLEAR_SIDES, OTHER_SIDES, EVERYTHING };
    wh_system *system = basis->system;
    wh_modular *factor = &basis->factor;
    wh_modular_reset(factor);
    int count = 0;
    for (int j = 2 * system->n; j < system->unknowns; j++)
        basis->list[count++] = j;
    if (free_first) {
        wh_modular_extend(factor, basis->list, count);
        count = 0;
    }
    for (int round = CLEAR_SIDES; round <= EVERYTHING; round++, count = 0) {
        for (int i = 0; i < system->n; i++) {
            int side = leaning && leaning[i] > 0 ? i : system->n + i;
            int other = wh_partner(system, side);
            if (round == (leaning && fabs(leaning[i]) < clear ? UNCLEAR_SIDES : CLEAR_SIDES))
                basis->list[count++] = side;
            else if (round == (factor->is_basic[side] ? EVERYTHING : OTHER_SIDES))
                basis->list[count++] = other;
        }
        wh_modular_extend(factor, basis->list, count);
    }
    return wh_modular_complete(factor) &&
           (!free_first || system->rows == system->n || refactor(basis, -1, -1));
}

bool wh_basis_is_complementary(const wh_basis *basis) {
    for (int i = 0; i < basis->system->n; i++)
        if (basis->factor.is_basic[i] == basis->factor.is_basic[basis->system->n + i])
            return false;
    return true;
}

static bool is_bounded(const wh_system *system, int variable) {
    return variable < 2 * system->n || variable == system->cover;
}

/* The row of a basic artificial variable is orthogonal to every column, so its value is fixed. */
static bool check_artificials(wh_basis *basis) {
    wh_system *system = basis->system;
    for (int j = system->unknowns; j < system->cover; j++) {
        int sign = fmpq_sgn(basis->value[WH_TRUE_VALUE] + j);
        if (sign == 0)
            continue;
        if (!wh_modular_inverse_row(&basis->factor, basis->by_row, j))
            return false;
        for (int i = 0; sign < 0 && i < system->rows; i++)
            fmpq_neg(basis->by_row + i, basis->by_row + i);
        basis->answer = wh_system_certificate(system, WHLCP_CERTIFICATE_INFEASIBLE, basis->by_row);
        break;
    }
    return true;
}

bool wh_basis_evaluate(wh_basis *basis) {
    wh_system *system = basis->system;
    for (int term = 0; term < WH_TERMS; term++)
        set_zero(basis->value[term], system->variables);
    set_zero(basis->by_row, system->rows);
    fmpq_t minus_one;
    fmpq_init(minus_one);
    fmpq_set_si(minus_one, -1, 1);
    for (int j = 0; j < 2 * system->n; j++) {
        if (!wh_exact_is_zero(&system->problem->w.values[j % system->n]))
            wh_system_add_column(system, basis->by_row, j, minus_one);
        if (basis->factor.is_basic[j])
            fmpq_set_si(basis->value[WH_TIE_BREAK] + j,
                        wh_random_integer(&basis->random, 1L << 29, 1L << 30), 1);
    }
    fmpq_clear(minus_one);
    return wh_modular_solve(&basis->factor, basis->value[WH_WEIGHT_SHIFT], basis->by_row) &&
           wh_modular_solve(&basis->factor, basis->value[WH_TRUE_VALUE], system->b) &&
           check_artificials(basis);
}

int wh_basis_sign(const wh_basis *basis, int variable) {
    int sign = fmpq_sgn(basis->value[WH_TRUE_VALUE] + variable);
    return sign != 0 ? sign : fmpq_sgn(basis->value[WH_WEIGHT_SHIFT] + variable);
}

bool wh_basis_aim(wh_basis *basis, int entering) {
    wh_system *system = basis->system;
    set_zero(basis->direction, system->variables);
    set_zero(basis->by_row, system->rows);
    for (size_t k = system->starts[entering]; k < system->starts[entering + 1]; k++)
        fmpz_neg(fmpq_numref(basis->by_row + system->row_indices[k]), system->values + k);
    fmpq_one(basis->direction + entering);
    return wh_modular_solve(&basis->factor, basis->direction, basis->by_row);
}

/* Whether value / |direction| is less at i than at j, where the directions have one sign. */
static bool has_smaller_ratio(const wh_basis *basis, int i, int j) {
    const fmpq *d = basis->direction;
    fmpz_t sides[2];
    int order = 0;
    fmpz_init(sides[0]);
    fmpz_init(sides[1]);
    for (int term = 0; order == 0 && term < WH_TERMS; term++) {
        const fmpq *v = basis->value[term];
        for (int k = 0; k < 2; k++) {
            int own = k == 0 ? i : j, other = k == 0 ? j : i;
            fmpz_mul(sides[k], fmpq_numref(v + own), fmpq_denref(d + own));
            fmpz_mul(sides[k], sides[k], fmpq_denref(v + other));
            fmpz_mul(sides[k], sides[k], fmpq_numref(d + other));
        }
        order = fmpz_cmp(sides[0], sides[1]) * fmpq_sgn(d + i);
    }
    fmpz_clear(sides[0]);
    fmpz_clear(sides[1]);
    return order < 0;
}

int wh_basis_blocking(const wh_basis *basis, int sign) {
    int first = -1;
    for (int step = 0; step < basis->system->rows; step++) {
        int j = basis->factor.variable_at[step];
        if (is_bounded(basis->system, j) && fmpq_sgn(basis->direction + j) == -sign &&
            (first < 0 || has_smaller_ratio(basis, j, first)))
            first = j;
    }
    return first;
}

bool wh_basis_pivot(wh_basis *basis, int entering, int leaving) {
    wh_system *system = basis->system;
    fmpq_t length;
    fmpq_init(length);
    for (int term = 0; term < WH_TERMS; term++) {
        fmpq *value = basis->value[term];
        fmpq_div(length, value + leaving, basis->direction + leaving);
        for (int j = 0; !fmpq_is_zero(length) && j < system->variables; j++) {
            if (fmpq_is_zero(basis->direction + j))
                continue;
            fmpq_submul(value + j, length, basis->direction + j);
            for (int gcd = 0; gcd < 3; gcd++)
                wh_charge_gcd(system, fmpq_denref(value + j));
        }
    }
    fmpq_clear(length);
    system->pivots++;
    system->work += 20.0 * system->variables + 2000;
    return refactor(basis, entering, leaving);
}

static slong log2_of(const fmpq_t value) {
    return (slong)fmpz_bits(fmpq_numref(value)) - (slong)fmpz_bits(fmpq_denref(value));
}

/* Raising each negative variable at about its own size keeps the path near a good start. */
static void set_cover_rates(wh_basis *basis, bool raise_all) {
    const fmpq *value = basis->value[WH_TRUE_VALUE];
    slong least = WORD_MAX;
    for (int j = 0; j < 2 * basis->system->n; j++)
        if (wh_basis_sign(basis, j) < 0)
            least = FLINT_MIN(least, log2_of(value + j));
    set_zero(basis->direction, basis->system->variables);
    for (int j = 0; least != WORD_MAX && j < 2 * basis->system->n; j++) {
        fmpz *rate = fmpq_numref(basis->direction + j);
        if (raise_all && basis->factor.is_basic[j]) {
            fmpz_one(rate);
        } else if (wh_basis_sign(basis, j) < 0) {
            fmpz_set_si(rate, wh_random_integer(&basis->random, 64, 127));
            fmpz_mul_2exp(rate, rate, (ulong)(log2_of(value + j) - least));
        }
    }
}

bool wh_basis_cover(wh_basis *basis, bool raise_all, int *left) {
    wh_system *system = basis->system;
    set_cover_rates(basis, raise_all);
    *left = wh_basis_blocking(basis, -1);
    if (*left < 0)
        return true;
    set_zero(basis->by_row, system->rows);
    for (int j = 0; j < 2 * system->n; j++)
        if (!fmpq_is_zero(basis->direction + j))
            wh_system_add_column(system, basis->by_row, j, basis->direction + j);
    size_t place = system->starts[system->cover];
    for (int i = 0; i < system->rows; i++) {
        if (!fmpq_is_zero(basis->by_row + i)) {
            system->row_indices[place] = i;
            fmpz_neg(system->values + place++, fmpq_numref(basis->by_row + i));
        }
    }
    system->starts[system->variables] = place;
    fmpq_one(basis->direction + system->cover);
    return wh_basis_pivot(basis, system->cover, *left);
}

void wh_basis_offer_witness(wh_basis *basis, const fmpq *v) {
    bool negative = false;
    for (int i = 0; i < basis->system->n; i++) {
        int sign = fmpq_sgn(v + i) * fmpq_sgn(v + basis->system->n + i);
        if (sign > 0)
            return;
        negative |= sign < 0;
    }
    if (!negative || basis->witness)
        return;
    basis->system->limit =
        fmin(basis->system->limit, basis->system->work + basis->work_after_witness);
    basis->witness = wh_system_certificate(basis->system, WHLCP_CERTIFICATE_NOT_SUFFICIENT, v);
}

/* The simplex method, to minimise one variable, and a search over the faces x_i = 0 and s_i = 0
 * that is built on it. The search needs nothing of (Q, R), and may take exponential time. */
#include "certify/exact/basis.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_DEPTH = 2000 };

typedef struct {
    wh_basis *basis;
    int *barred_at; /* the depth, from 1, at which a variable was held at 0; or 0 */
    double *rate;   /* how fast each variable lowers the objective: its sign, and a rank by size */
} simplex;

static double log2_of(const fmpz_t value) {
    slong exponent;
    double mantissa = fmpz_get_d_2exp(&exponent, value);
    return log2(fabs(mantissa)) + (double)exponent;
}

/* Leaves the objective's row of the inverse in basis->by_row. */
static bool price(simplex *s, int objective) {
    wh_basis *basis = s->basis;
    wh_system *system = basis->system;
    if (!wh_modular_inverse_row(&basis->factor, basis->by_row, objective))
        return false;
    fmpz *z = _fmpz_vec_init(system->rows + 1), *sum = z + system->rows;
    wh_clear_denominators(z, sum, basis->by_row, system->rows);
    system->work += (20.0 + (double)fmpz_size(sum)) * (double)system->starts[system->unknowns];
    for (int j = 0; j < 2 * system->n; j++) {
        size_t first = system->starts[j], end = system->starts[j + 1];
        fmpz_zero(sum);
        for (size_t k = first; !basis->factor.is_basic[j] && k < end; k++)
            fmpz_addmul(sum, z + system->row_indices[k], system->values + k);
        s->rate[j] = fmpz_sgn(sum);
        if (s->rate[j] > 0) {
            slong length =
                FLINT_ABS(_fmpz_vec_max_bits(system->values + first, (slong)(end - first)));
            s->rate[j] = 0x1p32 + log2_of(sum) - (double)length;
        }
    }
    _fmpz_vec_clear(z, system->rows + 1);
    return true;
}

/* Ends with the objective nonbasic, or with the rates of an optimal basis. */
static bool minimise(simplex *s, int objective) {
    wh_basis *basis = s->basis;
    while (basis->factor.is_basic[objective]) {
        if (!price(s, objective))
            return false;
        int entering = -1;
        for (int j = 0; j < 2 * basis->system->n; j++)
            if (!s->barred_at[j] && s->rate[j] > (entering < 0 ? 0 : s->rate[entering]))
                entering = j;
        if (entering < 0)
            break;
        int leaving = wh_basis_aim(basis, entering) ? wh_basis_blocking(basis, 1) : -1;
        if (leaving < 0 || !wh_basis_pivot(basis, entering, leaving))
            return false;
    }
    return true;
}

/* Keeps a minimised variable where it is, by barring it and all that would raise it. */
static void hold(simplex *s, int variable, int depth) {
    bool basic = s->basis->factor.is_basic[variable];
    for (int j = 0; j < 2 * s->basis->system->n; j++)
        if (!s->barred_at[j] && (basic ? s->rate[j] < 0 : j == variable))
            s->barred_at[j] = depth;
}

/* Every basis on the way is feasible, so going back only lifts the bars. */
static bool search(simplex *s, int depth) {
    wh_basis *basis = s->basis;
    wh_system *system = basis->system;
    const fmpq *value = basis->value[WH_TRUE_VALUE];
    int i = 0;
    while (i < system->n && (fmpq_is_zero(value + i) || fmpq_is_zero(value + system->n + i)))
        i++;
    if (i == system->n) {
        basis->answer = wh_system_certificate(system, WHLCP_CERTIFICATE_EXACT, value);
        return basis->answer != NULL;
    }
    int variable = fmpq_cmp(value + i, value + system->n + i) < 0 ? i : system->n + i;
    for (int side = 0; side < 2 && !basis->answer; side++) {
        if (depth == MAX_DEPTH || !minimise(s, variable))
            return false;
        if (fmpq_is_zero(value + variable)) {
            hold(s, variable, depth);
            if (!search(s, depth + 1))
                return false;
            for (int j = 0; j < 2 * system->n; j++)
                s->barred_at[j] = s->barred_at[j] == depth ? 0 : s->barred_at[j];
        }
        variable = wh_partner(system, variable);
    }
    return true;
}

static bool run(wh_basis *basis, bool then_search) {
    wh_system *system = basis->system;
    simplex s = {basis, calloc(2 * (size_t)system->n, sizeof(int)),
                 calloc(2 * (size_t)system->n, sizeof(double))};
    system->out_of_memory |= !s.barred_at || !s.rate;
    bool ended = s.barred_at && s.rate && minimise(&s, system->cover);
    if (ended && wh_basis_sign(basis, system->cover) > 0) {
        basis->answer = wh_system_certificate(system, WHLCP_CERTIFICATE_INFEASIBLE, basis->by_row);
    } else if (ended && then_search) {
        hold(&s, system->cover, 1);
        ended = search(&s, 2);
    }
    free(s.barred_at);
    free(s.rate);
    return ended;
}

bool wh_remove_cover(wh_basis *basis) {
    return run(basis, false);
}

bool wh_branch(wh_basis *basis) {
    return run(basis, true);
}

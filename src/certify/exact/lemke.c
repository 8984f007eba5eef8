/* Lemke's method from any complementary basis. With a sufficient pair the cover never rises, and
 * the path ends at a solution unless the problem is infeasible. */
#include "certify/exact/basis.h"

void wh_lemke(wh_basis *basis, int left, double limit) {
    wh_system *system = basis->system;
    while (wh_basis_sign(basis, system->cover) > 0 && system->work < limit) {
        int entering = wh_partner(system, left);
        left = wh_basis_aim(basis, entering) ? wh_basis_blocking(basis, 1) : -1;
        if (left < 0 || !wh_basis_pivot(basis, entering, left))
            return;
    }
}

/* Offers first + direction and first - direction. */
static void offer_sums(wh_basis *basis, const fmpq *first) {
    int count = basis->system->unknowns;
    fmpq *sum = _fmpq_vec_init(count);
    for (int sign = 0; sign < 2; sign++) {
        for (int j = 0; j < count; j++)
            (sign ? fmpq_sub : fmpq_add)(sum + j, first + j, basis->direction + j);
        wh_basis_offer_witness(basis, sum);
    }
    _fmpq_vec_clear(sum, count);
}

/* An edge that leaves its partner at rest, together with that of a variable which it moves: a zero
 * on the diagonal of a sufficient matrix forces the signs of its row and column. */
static void scan_pairs(wh_basis *basis, int variable, fmpq **first) {
    wh_system *system = basis->system;
    fmpq *kept = *first;
    *first = basis->direction;
    basis->direction = kept;
    for (int j = 0; j < 2 * system->n && !basis->witness; j++) {
        int partner = wh_partner(system, j);
        if (j == variable || basis->factor.is_basic[j] ||
            (partner != variable && fmpq_is_zero(*first + partner)))
            continue;
        if (!wh_basis_aim(basis, j))
            return;
        if (partner != variable && !fmpq_is_zero(basis->direction + partner)) {
            /* Shrinks this edge until the first one decides the sign of the product at j. */
            fmpq *scale = basis->by_row;
            fmpq_div(scale, *first + partner, basis->direction + partner);
            fmpq_div_2exp(scale, scale, 1);
            for (int k = 0; k < system->unknowns; k++)
                fmpq_mul(basis->direction + k, basis->direction + k, scale);
        }
        offer_sums(basis, *first);
    }
}

void wh_scan_for_witness(wh_basis *basis) {
    wh_system *system = basis->system;
    fmpq *first = _fmpq_vec_init(system->variables);
    for (int pass = 0; pass < 2; pass++) {
        for (int j = 0; j < 2 * system->n && !basis->witness; j++) {
            if (basis->factor.is_basic[j] || !wh_basis_aim(basis, j))
                continue;
            wh_basis_offer_witness(basis, basis->direction);
            if (pass == 1 && fmpq_is_zero(basis->direction + wh_partner(system, j)))
                scan_pairs(basis, j, &first);
        }
    }
    _fmpq_vec_clear(first, system->variables);
}

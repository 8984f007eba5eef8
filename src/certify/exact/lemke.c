/* Lemke's method from any complementary basis. With a sufficient pair the cover never rises, and
 * the path ends at a solution unless the problem is infeasible. */
#include "certify/exact/basis.h"

/* Offers direction - (its cover / the cover of `earlier`) * earlier, which the cover is not in. */
static void offer_difference(wh_basis *basis, const fmpq *earlier) {
    wh_system *system = basis->system;
    fmpq *difference = _fmpq_vec_init(system->unknowns + 1), *ratio = difference + system->unknowns;
    fmpq_div(ratio, basis->direction + system->cover, earlier + system->cover);
    for (int j = 0; j < system->unknowns; j++) {
        fmpq_set(difference + j, basis->direction + j);
        fmpq_submul(difference + j, ratio, earlier + j);
    }
    wh_basis_offer_witness(basis, difference);
    _fmpq_vec_clear(difference, system->unknowns + 1);
}

static void swap_vectors(fmpq **a, fmpq **b) {
    fmpq *kept = *a;
    *a = *b;
    *b = kept;
}

/* `earlier` is the last edge on which the cover changed. Where the cover turns from falling to
 * rising, or back, the two edges differ by a witness. */
static void follow(wh_basis *basis, int left, double limit, fmpq **earlier) {
    wh_system *system = basis->system;
    for (int j = 0; j < system->variables; j++)
        fmpq_neg(*earlier + j, basis->direction + j); /* the ray by which the path came in */
    while (wh_basis_sign(basis, system->cover) > 0 && system->work < limit) {
        int entering = wh_partner(system, left);
        if (!wh_basis_aim(basis, entering))
            return;
        int change = fmpq_sgn(basis->direction + system->cover);
        if (change * fmpq_sgn(*earlier + system->cover) < 0 && !basis->witness)
            offer_difference(basis, *earlier);
        left = wh_basis_blocking(basis, 1);
        if (left < 0)
            return;
        if (!wh_basis_pivot(basis, entering, left))
            return;
        if (change != 0)
            swap_vectors(earlier, &basis->direction);
    }
}

void wh_lemke(wh_basis *basis, int left, double limit) {
    fmpq *earlier = _fmpq_vec_init(basis->system->variables);
    follow(basis, left, limit, &earlier);
    _fmpq_vec_clear(earlier, basis->system->variables);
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
    swap_vectors(first, &basis->direction);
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

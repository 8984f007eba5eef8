/* An interior-point method ends near the middle of a face of solutions. The variables of that face
 * that do not fit in a basis keep their approximate values, and the basis takes up the error. */
#include "certify/exact/basis.h"

#include <math.h>

enum { SHORT_BITS = 12 };

/* Gives each nonbasic y, and each nonbasic side to which its pair leans by `clear`, its value cut
 * to `bits` (all if 0). Moves them to the right-hand side, and returns how many there are. */
static int keep_nonbasic(wh_basis *basis, const wh_approximation *point, double clear, long bits) {
    wh_system *system = basis->system;
    fmpq *value = basis->value[WH_TRUE_VALUE];
    int kept = 0;
    arf_t rounded;
    arf_init(rounded);
    for (int i = 0; i < system->rows; i++)
        fmpq_neg(basis->by_row + i, system->b + i);
    for (int i = 0; i < system->rows; i++) {
        int j = i < system->n && point->leaning[i] > 0 ? i : system->n + i;
        mpfr_srcptr given = wh_approximation_at(point, system->n, j);
        if (basis->factor.is_basic[j] || !given)
            continue;
        fmpq_zero(value + j);
        if (!mpfr_regular_p(given) || (i < system->n && fabs(point->leaning[i]) < clear))
            continue;
        arf_set_mpfr(rounded, given);
        if (bits > 0)
            arf_set_round(rounded, rounded, bits, ARF_RND_NEAR);
        arf_get_fmpq(value + j, rounded);
        wh_system_add_column(system, basis->by_row, j, value + j);
        kept++;
    }
    for (int i = 0; i < system->rows; i++)
        fmpq_neg(basis->by_row + i, basis->by_row + i);
    arf_clear(rounded);
    return kept;
}

static bool solves(wh_basis *basis, const fmpq *right_side) {
    wh_system *system = basis->system;
    fmpq *value = basis->value[WH_TRUE_VALUE];
    if (!wh_modular_solve(&basis->factor, value, right_side))
        return false;
    for (int j = system->unknowns; j < system->cover; j++)
        if (!fmpq_is_zero(value + j))
            return false;
    for (int i = 0; i < system->n; i++) {
        int x = fmpq_sgn(value + i), s = fmpq_sgn(value + system->n + i);
        if (x < 0 || s < 0 || x * s != 0)
            return false;
    }
    basis->answer = wh_system_certificate(system, WHLCP_CERTIFICATE_EXACT, value);
    return true;
}

/* The attempts that give the shortest numbers come first. */
void wh_round(wh_basis *basis, const wh_approximation *point) {
    double clear = point->clear;
    if (!wh_basis_choose(basis, point->leaning, clear, false) || solves(basis, basis->system->b))
        return;
    int kept = keep_nonbasic(basis, point, clear, SHORT_BITS);
    if (kept > 0 && solves(basis, basis->by_row))
        return;
    if (keep_nonbasic(basis, point, clear, 0) > 0 && solves(basis, basis->by_row))
        return;
    if (keep_nonbasic(basis, point, 0, 0) > kept)
        solves(basis, basis->by_row);
}

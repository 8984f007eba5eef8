/* An interior-point method ends near the middle of a face of solutions. The variables of that face
 * that do not fit in a basis keep their approximate values, and the basis takes up the error. */
#include "certify/exact/basis.h"
#include "certify/exact/polish.h"

#include <math.h>
#include <stdlib.h>

enum { SHORT_BITS = 12, FIRST_POLISH = 64, LAST_POLISH = 8192, MAX_FACES = 6 };

typedef struct {
    wh_basis *basis;
    const wh_approximation *point;
    bool *on_face;
    double *leaning; /* scratch */
    arf_ptr v;       /* the approximation, with 0 off the face */
} rounding;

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

/* Gives the nonbasic variables their approximate values, cut to `bits`, and solves for the rest. */
static bool solves_near(rounding *r, long bits) {
    wh_basis *basis = r->basis;
    wh_system *system = basis->system;
    fmpq *value = basis->value[WH_TRUE_VALUE];
    arf_t rounded;
    arf_init(rounded);
    for (int i = 0; i < system->rows; i++)
        fmpq_zero(basis->by_row + i);
    for (int j = 0; j < system->unknowns; j++) {
        arf_set_round(rounded, r->v + j, bits, ARF_RND_NEAR);
        arf_get_fmpq(value + j, rounded);
        if (!basis->factor.is_basic[j] && !arf_is_zero(rounded))
            wh_system_add_column(system, basis->by_row, j, value + j);
    }
    for (int i = 0; i < system->rows; i++)
        fmpq_sub(basis->by_row + i, system->b + i, basis->by_row + i);
    arf_clear(rounded);
    return solves(basis, basis->by_row);
}

/* Takes y, and the sides to which pairs lean clearly. */
static void choose_face(rounding *r) {
    int n = r->basis->system->n;
    for (int j = 0; j < r->basis->system->unknowns; j++) {
        double leaning = j < 2 * n ? r->point->leaning[j % n] : 0;
        mpfr_srcptr given = wh_approximation_at(r->point, n, j);
        r->on_face[j] =
            j >= 2 * n || ((leaning > 0) == (j < n) && fabs(leaning) >= r->point->clear);
        arf_zero(r->v + j);
        if (r->on_face[j] && given && mpfr_regular_p(given))
            arf_set_mpfr(r->v + j, given);
    }
}

static bool exceeds_basis(const rounding *r) {
    for (int j = 0; j < r->basis->system->unknowns; j++)
        if (r->on_face[j] && !r->basis->factor.is_basic[j])
            return true;
    return false;
}

static bool drop_negatives(rounding *r) {
    bool dropped = false;
    for (int j = 0; j < 2 * r->basis->system->n; j++) {
        if (r->on_face[j] && arf_sgn(r->v + j) <= 0) {
            r->on_face[j] = false;
            arf_zero(r->v + j);
            dropped = true;
        }
    }
    return dropped;
}

/* Chooses the basis anew, from the face first, so that what is off it comes out as exactly 0. */
static bool fit_basis(rounding *r) {
    int n = r->basis->system->n;
    for (int i = 0; i < n; i++)
        r->leaning[i] =
            (r->point->leaning[i] > 0 ? 1 : -1) * (r->on_face[i] || r->on_face[n + i] ? 2 : 1);
    return wh_basis_choose(r->basis, r->leaning, 2, false);
}

/* Returns whether the face has become smaller, and is worth another try. */
static bool polish_and_solve(rounding *r) {
    wh_polisher *polisher = wh_polisher_new(r->basis->system, r->on_face, r->v);
    bool dropped = false;
    for (long bits = FIRST_POLISH; polisher && bits <= LAST_POLISH; bits *= 2) {
        if (!wh_polish(polisher, bits))
            break;
        dropped = drop_negatives(r);
        if (dropped || (bits == FIRST_POLISH && !fit_basis(r)) || solves_near(r, ARF_PREC_EXACT))
            break;
    }
    wh_polisher_free(polisher);
    return dropped;
}

/* The attempts that give the shortest numbers come first. */
static void try_faces(rounding *r) {
    wh_basis *basis = r->basis;
    if (!wh_basis_choose(basis, r->point->leaning, r->point->clear, false) ||
        solves(basis, basis->system->b))
        return;
    choose_face(r);
    if (!exceeds_basis(r) || solves_near(r, SHORT_BITS) || solves_near(r, ARF_PREC_EXACT))
        return;
    for (int face = 0; face < MAX_FACES && polish_and_solve(r);)
        face++;
}

void wh_round(wh_basis *basis, const wh_approximation *point) {
    wh_system *system = basis->system;
    rounding r = {basis, point, calloc((size_t)system->unknowns, sizeof(bool)),
                  calloc((size_t)system->n, sizeof(double)), wh_floats_new(system->unknowns)};
    system->out_of_memory |= !r.on_face || !r.leaning;
    basis->factor.stops_at_negative = true;
    if (r.on_face && r.leaning)
        try_faces(&r);
    free(r.on_face);
    free(r.leaning);
    wh_floats_free(r.v, system->unknowns);
}

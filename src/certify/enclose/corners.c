/* At a corner the checker sees T = J^-1 (Q a + R b) as an error, for the slopes a of x and -b of s.
 * Where the corners' Schur complement is an H-matrix, slopes that zero T's diagonal and radii that
 * follow |T| make that error contract. */
#include "certify/enclose/curve.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_CORNERS = 500, TILT_ROUNDS = 3, SHARE_ROUNDS = 100 };

typedef struct {
    int count, *indices;
    double *T, *next; /* on the corners alone, by columns */
} corners;

/* step += |slope| * (a column of Q or R), in the Jacobian's scale. */
static void add_column(wh_curve *curve, const wh_jacobian *jacobian, int variable) {
    const wh_matrix *a = variable < curve->n ? &curve->problem->Q : &curve->problem->R;
    int j = variable % curve->n;
    MPFR_DECL_INIT(term, 64);
    for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
        int i = wh_matrix_row(a, j, k);
        wh_exact_get_mpfr(term, &a->values[k]);
        mpfr_mul_d(term, term, variable < curve->n ? curve->tilts[j] : 1, MPFR_RNDN);
        mpfr_div_d(term, term, curve->tilts[j] + 1, MPFR_RNDN);
        mpfr_mul_2si(term, term, wh_curve_unit(curve, variable) + jacobian->row_exponents[i],
                     MPFR_RNDN);
        if (!curve->left_out[i])
            mpfr_add(curve->step + i, curve->step + i, term, MPFR_RNDN);
    }
}

static whlcp_code find_errors(corners *c, wh_curve *curve, wh_jacobian *jacobian, bool *done,
                              whlcp_error *error) {
    WH_TRY(wh_jacobian_update(jacobian, curve, done, error));
    for (int k = 0; *done && k < c->count; k++) {
        for (int i = 0; i < curve->size; i++)
            mpfr_set_zero(curve->step + i, 1);
        add_column(curve, jacobian, c->indices[k]);
        add_column(curve, jacobian, curve->n + c->indices[k]);
        WH_TRY(wh_jacobian_solve(jacobian, curve->step, done, error));
        for (int i = 0; i < c->count; i++)
            c->T[k * c->count + i] = mpfr_get_d(curve->step + c->indices[i], MPFR_RNDN);
    }
    return WHLCP_OK;
}

/* The shares tend to the solution of (I - |T|) shares = 1, and are then made small. */
static void find_shares(corners *c, wh_curve *curve) {
    double largest = 1;
    for (int round = 0; round < SHARE_ROUNDS && largest < 0x1p30; round++) {
        for (int i = 0; i < c->count; i++) {
            c->next[i] = 1;
            for (int k = 0; k < c->count; k++)
                c->next[i] += fabs(c->T[k * c->count + i]) * curve->shares[c->indices[k]];
        }
        for (int i = 0; i < c->count; i++) {
            curve->shares[c->indices[i]] = fmin(c->next[i], 0x1p30);
            largest = fmax(largest, curve->shares[c->indices[i]]);
        }
    }
    for (int i = 0; i < c->count; i++)
        curve->shares[c->indices[i]] /= ldexp(largest, WH_RADIUS_SPREAD / 3);
}

static whlcp_code balance(corners *c, wh_curve *curve, wh_jacobian *jacobian, bool *done,
                          whlcp_error *error) {
    WH_TRY(find_errors(c, curve, jacobian, done, error));
    for (int round = 0; *done && round < TILT_ROUNDS; round++) {
        for (int k = 0; k < c->count; k++) {
            double diagonal = fmax(fmin(c->T[k * c->count + k], 1 - 1e-9), 1e-9 - 1);
            curve->tilts[c->indices[k]] *= (1 - diagonal) / (1 + diagonal);
        }
        WH_TRY(find_errors(c, curve, jacobian, done, error));
    }
    find_shares(c, curve);
    return WHLCP_OK;
}

whlcp_code wh_turn_corners(wh_curve *curve, wh_jacobian *jacobian, bool *done, whlcp_error *error) {
    int indices[MAX_CORNERS];
    corners c = {.indices = indices};
    *done = false;
    for (int j = 0; j < curve->n; j++) {
        if (curve->roles[j] != WH_PINNED)
            continue;
        if (c.count == MAX_CORNERS)
            return WHLCP_OK;
        curve->roles[j] = WH_CORNER;
        curve->tilts[j] = curve->shares[j] = 1;
        indices[c.count++] = j;
    }
    size_t count = (size_t)c.count;
    c.T = calloc(count * count + count + 1, sizeof *c.T);
    if (!c.T)
        return wh_fail_memory(error);
    c.next = c.T + count * count;
    whlcp_code code = balance(&c, curve, jacobian, done, error);
    free(c.T);
    return code;
}

/* Symmetric fraction-free elimination, on the upper triangle. */
#include "handicap/eliminate.h"

#define S_(i, j) fmpz_mat_entry(S, i, j)

/* Extends z, given from index k on, so that the rows before k vanish on it. z'Sz then has the
 * sign that the Schur complement gives to the tail. */
static void substitute_back(fmpz *z, const fmpz_mat_t S, slong k) {
    slong n = fmpz_mat_nrows(S);
    for (slong i = k - 1; i >= 0; i--) {
        if (fmpz_is_zero(S_(i, i)))
            continue;
        for (slong j = i + 1; j < n; j++) {
            fmpz_submul(z + i, S_(i, j), z + j);
            fmpz_mul(z + j, z + j, S_(i, i));
        }
        wh_make_primitive(z, n);
    }
}

/* Looks in the Schur complement for a negative diagonal entry, or a zero pivot in a nonzero row. */
static bool is_refuted(const fmpz_mat_t S, slong k, fmpz *z) {
    slong n = fmpz_mat_nrows(S);
    for (slong j = k; j < n; j++) {
        bool negative = fmpz_sgn(S_(j, j)) < 0;
        if (!negative && (!fmpz_is_zero(S_(k, k)) || fmpz_is_zero(S_(k, j))))
            continue;
        _fmpz_vec_zero(z, n);
        fmpz_one(z + j);
        if (!negative) { /* [0 b; b c] is -4 b^2 at (c + 1, -2b) */
            fmpz_add_ui(z + k, S_(j, j), 1);
            fmpz_mul_si(z + j, S_(k, j), -2);
        }
        substitute_back(z, S, k);
        return true;
    }
    return false;
}

bool wh_is_semidefinite(fmpz_mat_t S, fmpz *negative) {
    slong n = fmpz_mat_nrows(S);
    const fmpz *previous = NULL;
    for (slong k = 0; k < n; k++) {
        if (is_refuted(S, k, negative))
            return false;
        if (fmpz_is_zero(S_(k, k)))
            continue;
        for (slong i = k + 1; i < n; i++) {
            for (slong j = i; j < n; j++) {
                fmpz_mul(S_(i, j), S_(i, j), S_(k, k));
                fmpz_submul(S_(i, j), S_(k, i), S_(k, j));
                if (previous)
                    fmpz_divexact(S_(i, j), S_(i, j), previous);
            }
        }
        previous = S_(k, k);
    }
    return true;
}

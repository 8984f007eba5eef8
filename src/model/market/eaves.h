/* Eaves' complementarity problem for an irreducible exchange, w = q + Mz + d z0. It has a pair of
 * variables for each node and each wanted pair; a price is its floor plus z_j:
 *
 *     trader i:   w = sum_j f_ij - sum_j endowment_ij price_j + d_i z0,   z = pi_i,
 *     good j:     w = supply_j price_j - sum_i f_ij,                      z = price_j - floor_j,
 *     pair ij:    w = price_j - u_ij pi_i,                                z = f_ij, the spending. */
#ifndef WH_MODEL_MARKET_EAVES_H
#define WH_MODEL_MARKET_EAVES_H

#include "model/market/forest.h"

typedef struct {
    int column; /* `size` stands for z0 */
    bool negated;
    mpq_srcptr value;
    long double rounded; /* with its sign */
} wh_eaves_entry;

/* It must not be moved once made. */
typedef struct {
    int size;
    size_t *starts; /* of the rows of [M d], whose columns increase */
    wh_eaves_entry *entries;
    mpq_srcptr *q;
    mpq_ptr floor, node_q, d, one; /* per node, but for the last; all in one array */
} wh_eaves;

/* The floors are a guess's prices, so that a good guess leaves little pivoting. */
whlcp_code wh_eaves_make(wh_eaves *lcp, const wh_economy *economy, const wh_guess *guess,
                         whlcp_error *error);
void wh_eaves_clear(wh_eaves *lcp, const wh_economy *economy);

/* Within 2^-50 of the value, relatively; NaN if it is so large or small that products of a few
 * such numbers might leave the range of long double. */
long double wh_long_double(mpq_srcptr value);

/* lemke.c: sets the forest's pairs, and z for its goods, to an equilibrium's, unless interrupted. */
whlcp_code wh_exchange_by_pivoting(wh_forest *forest, const wh_guess *guess,
                                   wh_market_effort *effort, whlcp_error *error);

#endif

/* A market as a weighted complementarity problem, in double, with each supply scaled to 1:
 *
 *     sum_i x_ij = 1,   v_i = sum_j u_ij x_ij,   s_ij = p_j - pi_i u_ij,
 *     x_ij s_ij = 0,    v_i pi_i = income_i.
 *
 * The weights are the incomes: budgets in a Fisher market, and sum_j share_ij p_j in an exchange. */
#ifndef WH_MODEL_MARKET_NEWTON_H
#define WH_MODEL_MARKET_NEWTON_H

#include "model/market/economy.h"

/* A point, or a direction. */
typedef struct {
    double *x, *s; /* per wanted pair */
    double *v;     /* per trader */
    double *z;     /* per node: pi for a trader, and p for a good */
} wh_market_point;

typedef struct {
    const wh_economy *economy;
    double *u, *share, *income;
    wh_market_point at;

    /* The Newton matrix is diagonal on the traders and on the goods. The larger of the two groups
     * is eliminated, which leaves a dense Schur complement of order `kept`. */
    int first_kept, kept, first_gone, gone;
    double *diagonal;              /* per node */
    double *kept_rows, *gone_rows; /* the other two blocks, negated; both are kept x gone */
    double *schur;
    int *pivots;
} wh_market_system;

/* False if the matrix is singular. */
bool wh_market_factor(wh_market_system *system);

/* On entry step->x holds the wanted changes of the products xs, and step->v those of v pi less the
 * income. */
void wh_market_direction(const wh_market_system *system, wh_market_point *step);

#endif

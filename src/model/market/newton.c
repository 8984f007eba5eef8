/* The Newton system of a market. Its unknowns are the relative changes dz / z, and each equation is
 * multiplied by its node's z, so that all entries are amounts of money. */
#include "model/market/newton.h"

#include <cblas.h>
#include <lapacke.h>
#include <string.h>

/* Near the end the Schur complement is a small difference of large numbers. This much on the
 * diagonal keeps it positive, and damps the prices that the market leaves undetermined. */
static const double regularisation = 0x1p-48;

/* Adds to the entries that couple a trader and a good, in the equation of each. */
static void couple(wh_market_system *system, wh_pair ends, double for_trader, double for_good) {
    bool traders_kept = system->first_kept == 0;
    int kept = (traders_kept ? ends.trader : ends.good) - system->first_kept;
    int gone = (traders_kept ? ends.good : ends.trader) - system->first_gone;
    size_t place = (size_t)gone * (size_t)system->kept + (size_t)kept;
    system->kept_rows[place] += traders_kept ? for_trader : for_good;
    system->gone_rows[place] +=
        (traders_kept ? for_good : for_trader) / system->diagonal[system->first_gone + gone];
}

static void form_blocks(wh_market_system *system) {
    const wh_economy *economy = system->economy;
    const wh_market_point *at = &system->at;
    size_t bytes = (size_t)system->kept * (size_t)system->gone * sizeof(double);
    memset(system->kept_rows, 0, bytes);
    memset(system->gone_rows, 0, bytes);
    for (int node = 0; node < economy->nodes; node++)
        system->diagonal[node] = node < economy->traders ? at->v[node] * at->z[node] : 0;
    for (int e = 0; e < economy->wants.count; e++) {
        wh_pair ends = economy->wants.ends[e];
        double d = at->x[e] / at->s[e], bid = system->u[e] * at->z[ends.trader];
        system->diagonal[ends.trader] += d * bid * bid;
        system->diagonal[ends.good] += d * at->z[ends.good] * at->z[ends.good];
    }
    for (int e = 0; e < economy->wants.count; e++) {
        wh_pair ends = economy->wants.ends[e];
        double entry = at->x[e] / at->s[e] * system->u[e] * at->z[ends.trader] * at->z[ends.good];
        couple(system, ends, entry, entry);
    }
    for (int e = 0; e < economy->owns.count; e++) {
        wh_pair ends = economy->owns.ends[e];
        couple(system, ends, system->share[e] * at->z[ends.good], 0);
    }
}

bool wh_market_factor(wh_market_system *system) {
    int n = system->kept, largest = 0;
    const double *diagonal = system->diagonal + system->first_kept;
    form_blocks(system);
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, n, n, system->gone, -1, system->kept_rows,
                n, system->gone_rows, n, 0, system->schur, n);
    for (int k = 0; k < n; k++) {
        system->schur[(size_t)k * ((size_t)n + 1)] += diagonal[k] * (1 + regularisation);
        largest = diagonal[k] > diagonal[largest] ? k : largest;
    }
    /* By Walras's law one equation of an exchange follows from the rest, and the prices have no
     * scale. Since the system is consistent, this holds one unknown still. */
    if (system->economy->owns.count > 0)
        system->schur[(size_t)largest * ((size_t)n + 1)] += diagonal[largest];
    return LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, n, n, system->schur, n, system->pivots) == 0;
}

/* In place. */
static void solve(const wh_market_system *system, double *z) {
    int n = system->kept;
    double *kept = z + system->first_kept, *gone = z + system->first_gone;
    for (int k = 0; k < system->gone; k++)
        gone[k] /= system->diagonal[system->first_gone + k];
    cblas_dgemv(CblasColMajor, CblasNoTrans, n, system->gone, 1, system->kept_rows, n, gone, 1, 1,
                kept, 1);
    LAPACKE_dgetrs_work(LAPACK_COL_MAJOR, 'N', n, 1, system->schur, n, system->pivots, kept, n);
    cblas_dgemv(CblasColMajor, CblasTrans, n, system->gone, 1, system->gone_rows, n, kept, 1, 1,
                gone, 1);
}

void wh_market_direction(const wh_market_system *system, wh_market_point *step) {
    const wh_economy *economy = system->economy;
    const wh_market_point *at = &system->at;
    for (int node = 0; node < economy->nodes; node++)
        step->z[node] = node < economy->traders ? step->v[node] : -at->z[node];
    /* First the step with dz = 0, which also makes up for rounding in the linear equations. */
    for (int e = 0; e < economy->wants.count; e++) {
        wh_pair ends = economy->wants.ends[e];
        double bid = system->u[e] * at->z[ends.trader], price = at->z[ends.good];
        step->s[e] = price - bid - at->s[e];
        step->x[e] = (step->x[e] - at->x[e] * step->s[e]) / at->s[e];
        step->z[ends.trader] -= bid * step->x[e];
        step->z[ends.good] += price * (at->x[e] + step->x[e]);
    }
    solve(system, step->z);
    for (int node = 0; node < economy->nodes; node++)
        step->z[node] *= at->z[node];
    memset(step->v, 0, (size_t)economy->traders * sizeof *step->v);
    for (int e = 0; e < economy->wants.count; e++) {
        wh_pair ends = economy->wants.ends[e];
        double ds = step->z[ends.good] - system->u[e] * step->z[ends.trader];
        step->s[e] += ds;
        step->x[e] -= at->x[e] / at->s[e] * ds;
        step->v[ends.trader] += system->u[e] * step->x[e];
    }
}

#include "model/market/eaves.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

long double wh_long_double(mpq_srcptr value) {
    long above, below;
    double ratio = mpz_get_d_2exp(&above, mpq_numref(value));
    ratio /= mpz_get_d_2exp(&below, mpq_denref(value));
    return labs(above - below) > LDBL_MAX_EXP / 4 ? NAN : ldexpl(ratio, (int)(above - below));
}

/* The first pass counts each row's entries, and the second stores them. */
static void put(wh_eaves *lcp, int row, int column, int sign, mpq_srcptr value) {
    if (lcp->entries)
        lcp->entries[lcp->starts[row + 1]++] =
            (wh_eaves_entry){column, sign < 0, value, sign * wh_long_double(value)};
    else
        lcp->starts[row + 2]++;
}

static void put_all(wh_eaves *lcp, const wh_economy *economy) {
    for (int e = 0; e < economy->owns.count; e++)
        put(lcp, economy->owns.ends[e].trader, economy->owns.ends[e].good, -1,
            &economy->owns.values[e]);
    for (int good = economy->traders; good < economy->nodes; good++)
        put(lcp, good, good, 1, &economy->quantity[good]);
    for (int e = 0; e < economy->wants.count; e++) {
        wh_pair ends = economy->wants.ends[e];
        int pair = economy->nodes + e;
        put(lcp, ends.trader, pair, 1, lcp->one);
        put(lcp, ends.good, pair, -1, lcp->one);
        put(lcp, pair, ends.trader, -1, &economy->wants.values[e]);
        put(lcp, pair, ends.good, 1, lcp->one);
    }
    for (int i = 0; i < economy->traders; i++)
        put(lcp, i, lcp->size, 1, &lcp->d[i]);
}

static void set_vectors(wh_eaves *lcp, const wh_economy *economy, const wh_guess *guess) {
    mpq_t term;
    mpq_init(term);
    mpq_set_ui(lcp->one, 1, 1);
    for (int good = economy->traders; good < economy->nodes; good++) {
        wh_from_log2(&lcp->floor[good], guess->log_prices[good], 20);
        mpq_mul(&lcp->node_q[good], &economy->quantity[good], &lcp->floor[good]);
    }
    for (int e = 0; e < economy->owns.count; e++) {
        wh_pair ends = economy->owns.ends[e];
        mpq_mul(term, &economy->owns.values[e], &lcp->floor[ends.good]);
        mpq_sub(&lcp->node_q[ends.trader], &lcp->node_q[ends.trader], term);
    }
    /* Nearly the incomes, but such that trader 0 alone is the last to become feasible. */
    for (int i = 0; i < economy->traders; i++) {
        mpq_set_si(term, -(long)(economy->traders + i), 1);
        mpq_mul(&lcp->d[i], &lcp->node_q[i], term);
    }
    for (int row = 0; row < lcp->size; row++)
        lcp->q[row] = row < economy->nodes
                          ? &lcp->node_q[row]
                          : &lcp->floor[economy->wants.ends[row - economy->nodes].good];
    mpq_clear(term);
}

whlcp_code wh_eaves_make(wh_eaves *lcp, const wh_economy *economy, const wh_guess *guess,
                         whlcp_error *error) {
    size_t nodes = (size_t)economy->nodes, size = nodes + (size_t)economy->wants.count;
    *lcp = (wh_eaves){.size = (int)size,
                      .starts = calloc(size + 2, sizeof(size_t)),
                      .q = calloc(size, sizeof(mpq_srcptr)),
                      .floor = wh_rationals_new(3 * nodes + 1)};
    if (lcp->starts && lcp->q && lcp->floor) {
        lcp->node_q = lcp->floor + nodes;
        lcp->d = lcp->node_q + nodes;
        lcp->one = lcp->d + nodes;
        set_vectors(lcp, economy, guess);
        put_all(lcp, economy);
        for (size_t row = 0; row < size; row++)
            lcp->starts[row + 2] += lcp->starts[row + 1];
        lcp->entries = calloc(lcp->starts[size + 1] + 1, sizeof *lcp->entries);
        if (lcp->entries) {
            put_all(lcp, economy);
            return WHLCP_OK;
        }
    }
    wh_eaves_clear(lcp, economy);
    return wh_fail_memory(error);
}

void wh_eaves_clear(wh_eaves *lcp, const wh_economy *economy) {
    wh_rationals_free(lcp->floor, 3 * (size_t)economy->nodes + 1);
    free(lcp->starts);
    free(lcp->entries);
    free(lcp->q);
    *lcp = (wh_eaves){0};
}

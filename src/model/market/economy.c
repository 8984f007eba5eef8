#include "model/market/economy.h"

#include <math.h>
#include <stdlib.h>

double wh_log2(mpq_srcptr value) {
    long above, below;
    double ratio = mpz_get_d_2exp(&above, mpq_numref(value));
    ratio /= mpz_get_d_2exp(&below, mpq_denref(value));
    return (double)(above - below) + log2(ratio);
}

void wh_from_log2(mpq_ptr value, double log_value, int bits) {
    long exponent = (long)floor(log_value) - bits;
    mpq_set_d(value, round(exp2(log_value - (double)exponent)));
    (exponent < 0 ? mpq_div_2exp : mpq_mul_2exp)(value, value, (mp_bitcnt_t)labs(exponent));
}

/* Counts the entries of `table` between members, and stores them if there is room. */
static int gather(wh_edges *edges, const wh_economy *economy, const wh_matrix *table,
                  const int *node_of) {
    int count = 0;
    for (int good = economy->traders; good < economy->nodes; good++) {
        int j = economy->origin[good];
        for (size_t k = wh_matrix_start(table, j); k < wh_matrix_start(table, j + 1); k++) {
            int trader = node_of[wh_matrix_row(table, j, k)];
            if (trader < 0 || wh_exact_is_zero(&table->values[k]))
                continue;
            if (count < edges->count) {
                edges->ends[count] = (wh_pair){trader, good};
                wh_exact_get_mpq(&edges->values[count], &table->values[k]);
                edges->logs[count] = wh_log2(&edges->values[count]);
            }
            count++;
        }
    }
    return count;
}

static bool make_edges(wh_edges *edges, const wh_economy *economy, const wh_matrix *table,
                       const int *node_of) {
    edges->count = gather(edges, economy, table, node_of);
    edges->ends = calloc((size_t)edges->count + 1, sizeof *edges->ends);
    edges->logs = calloc((size_t)edges->count + 1, sizeof *edges->logs);
    edges->values = wh_rationals_new((size_t)edges->count);
    if (!edges->ends || !edges->logs || !edges->values)
        return false;
    gather(edges, economy, table, node_of);
    return true;
}

whlcp_code wh_economy_make(wh_economy *economy, const whlcp_market *market,
                           const wh_matrix *utilities, const wh_matrix *endowments,
                           const int *members, int count, int *node_of, whlcp_error *error) {
    *economy = (wh_economy){.nodes = count,
                            .origin = calloc((size_t)count, sizeof(int)),
                            .quantity = wh_rationals_new((size_t)count)};
    bool made = economy->origin && economy->quantity;
    for (int v = 0; made && v < count; v++) {
        bool is_trader = members[v] < market->traders;
        node_of[members[v]] = v;
        economy->traders += is_trader;
        economy->origin[v] = is_trader ? members[v] : members[v] - market->traders;
        (is_trader ? wh_market_budget : wh_market_supply)(&economy->quantity[v], market,
                                                          economy->origin[v]);
    }
    made = made && make_edges(&economy->wants, economy, utilities, node_of) &&
           (!endowments || make_edges(&economy->owns, economy, endowments, node_of));
    for (int v = 0; v < count; v++)
        node_of[members[v]] = -1;
    if (made)
        return WHLCP_OK;
    wh_economy_clear(economy);
    return wh_fail_memory(error);
}

static void clear_edges(wh_edges *edges) {
    free(edges->ends);
    free(edges->logs);
    wh_rationals_free(edges->values, (size_t)edges->count);
}

void wh_economy_clear(wh_economy *economy) {
    clear_edges(&economy->wants);
    clear_edges(&economy->owns);
    wh_rationals_free(economy->quantity, (size_t)economy->nodes);
    free(economy->origin);
    *economy = (wh_economy){0};
}

void wh_market_least_price(mpq_ptr price, const whlcp_market *market, const wh_matrix *utilities,
                           int good) {
    mpq_t bid;
    mpq_init(bid);
    mpq_set_ui(price, 0, 1);
    for (size_t k = wh_matrix_start(utilities, good); k < wh_matrix_start(utilities, good + 1);
         k++) {
        wh_exact_get_mpq(bid, &utilities->values[k]);
        mpq_mul(bid, bid, &market->outcome.costs[wh_matrix_row(utilities, good, k)]);
        if (mpq_cmp(bid, price) > 0)
            mpq_swap(bid, price);
    }
    mpq_clear(bid);
}

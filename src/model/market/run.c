/* Running a market, and its result. */
#include "problem/certificate.h"
#include "io/results.h"
#include "model/market/market.h"

#include <stdlib.h>
#include <string.h>

static size_t all_of(const whlcp_market *market) {
    return (size_t)market->traders + (size_t)market->goods;
}

static bool allocate_outcome(whlcp_market *market) {
    wh_outcome *outcome = &market->outcome;
    *outcome = (wh_outcome){.prices = wh_rationals_new(2 * all_of(market)),
                            .pairs = calloc(all_of(market), sizeof(wh_pair)),
                            .blamed = calloc((size_t)market->traders, sizeof(int)),
                            .blamed_good = -1};
    if (!outcome->prices || !outcome->pairs || !outcome->blamed)
        return false;
    outcome->costs = outcome->prices + market->goods;
    outcome->amounts = outcome->costs + market->traders;
    return true;
}

/* A good that is wanted but not in supply must cost enough that nobody asks for it. */
static void price_missing_goods(whlcp_market *market) {
    const wh_matrix *u = &market->utilities;
    for (int j = 0; j < market->goods; j++) {
        mpq_ptr price = &market->outcome.prices[j];
        if (mpq_sgn(price) == 0)
            wh_market_least_price(price, market, u, j);
        for (size_t k = wh_matrix_start(u, j); k < wh_matrix_start(u, j + 1); k++)
            if (mpq_sgn(price) == 0 && !wh_exact_is_zero(&u->values[k]))
                mpq_set_ui(price, 1, 1);
    }
}

static void normalise_prices(whlcp_market *market) {
    mpq_t sum;
    mpq_init(sum);
    for (int j = 0; j < market->goods; j++)
        mpq_add(sum, sum, &market->outcome.prices[j]);
    for (int j = 0; j < market->goods && mpq_sgn(sum) > 0; j++)
        mpq_div(&market->outcome.prices[j], &market->outcome.prices[j], sum);
    for (int i = 0; i < market->traders && mpq_sgn(sum) > 0; i++)
        mpq_div(&market->outcome.costs[i], &market->outcome.costs[i], sum);
    mpq_clear(sum);
}

typedef struct {
    wh_pair pair;
    __mpq_struct amount;
} purchase;

static int by_trader(const void *left, const void *right) {
    wh_pair a = ((const purchase *)left)->pair, b = ((const purchase *)right)->pair;
    return a.trader != b.trader ? a.trader - b.trader : a.good - b.good;
}

static whlcp_code sort_purchases(wh_outcome *outcome, whlcp_error *error) {
    purchase *list = calloc((size_t)outcome->count + 1, sizeof *list);
    if (!list)
        return wh_fail_memory(error);
    for (int k = 0; k < outcome->count; k++)
        list[k] = (purchase){outcome->pairs[k], outcome->amounts[k]};
    qsort(list, (size_t)outcome->count, sizeof *list, by_trader);
    for (int k = 0; k < outcome->count; k++) {
        outcome->pairs[k] = list[k].pair;
        outcome->amounts[k] = list[k].amount;
    }
    free(list);
    return WHLCP_OK;
}

/* `numbers` is workspace for every trader and good. */
static whlcp_code make_certificate(whlcp_market *market, mpq_ptr numbers, whlcp_error *error) {
    static const whlcp_certificate_kind kinds[2][2] = {
        {WHLCP_CERTIFICATE_NO_FISHER_EQUILIBRIUM, WHLCP_CERTIFICATE_FISHER_EQUILIBRIUM},
        {WHLCP_CERTIFICATE_NO_EXCHANGE_EQUILIBRIUM, WHLCP_CERTIFICATE_EXCHANGE_EQUILIBRIUM}};
    const wh_outcome *outcome = &market->outcome;
    bool exists = outcome->blamed_count == 0;
    WH_TRY(wh_certificate_new(&market->certificate, kinds[market->kind][exists], error));
    whlcp_certificate *made = market->certificate;
    if (exists)
        WH_TRY(wh_certificate_set(made, "prices", outcome->prices, (size_t)market->goods, error));
    int count = exists ? outcome->count : outcome->blamed_count;
    for (int k = 0; k < count; k++)
        mpq_set_si(&numbers[k], 1 + (exists ? outcome->pairs[k].trader : outcome->blamed[k]), 1);
    WH_TRY(wh_certificate_set(made, "traders", numbers, (size_t)count, error));
    count = exists ? outcome->count : outcome->blamed_good >= 0;
    for (int k = 0; k < count; k++)
        mpq_set_si(&numbers[k], 1 + (exists ? outcome->pairs[k].good : outcome->blamed_good), 1);
    WH_TRY(wh_certificate_set(made, "goods", numbers, (size_t)count, error));
    return exists ? wh_certificate_set(made, "amounts", outcome->amounts, (size_t)count, error)
                  : WHLCP_OK;
}

static whlcp_code certify(whlcp_market *market, whlcp_error *error) {
    mpq_ptr numbers = wh_rationals_new(all_of(market));
    whlcp_code code = numbers ? make_certificate(market, numbers, error) : wh_fail_memory(error);
    wh_rationals_free(numbers, all_of(market));
    WH_TRY(code);
    int accepted;
    char *statement;
    WH_TRY(whlcp_market_verify(market, market->certificate, &accepted, &statement, error));
    if (!accepted)
        code =
            wh_fail(error, WHLCP_ERROR_INTERNAL, "the checker rejects the result: %s", statement);
    free(statement);
    return code;
}

static whlcp_code run(whlcp_market *market, whlcp_error *error) {
    if (!allocate_outcome(market))
        return wh_fail_memory(error);
    WH_TRY((market->kind == WHLCP_FISHER ? wh_solve_fisher : wh_solve_exchange)(market, error));
    market->status = market->effort.interrupted         ? WHLCP_INTERRUPTED
                     : market->outcome.blamed_count > 0 ? WHLCP_INFEASIBLE
                                                        : WHLCP_SOLVED;
    if (market->status == WHLCP_SOLVED) {
        price_missing_goods(market);
        if (market->kind == WHLCP_EXCHANGE)
            normalise_prices(market);
        WH_TRY(sort_purchases(&market->outcome, error));
    }
    return market->status == WHLCP_INTERRUPTED ? WHLCP_OK : certify(market, error);
}

whlcp_code whlcp_market_run(whlcp_market *market, whlcp_error *error) {
    WH_TRY(wh_market_check_complete(market, error));
    wh_market_forget_result(market);
    market->effort = (wh_market_effort){.observer = market->effort.observer,
                                        .max_iterations = market->effort.max_iterations};
    whlcp_code code = run(market, error);
    if (code != WHLCP_OK)
        wh_market_forget_result(market);
    return code;
}

whlcp_status whlcp_market_status(const whlcp_market *market) {
    return market->status;
}

const whlcp_certificate *whlcp_market_certificate(const whlcp_market *market) {
    return market->certificate;
}

static whlcp_code need_equilibrium(const whlcp_market *market, whlcp_error *error) {
    if (market->status == WHLCP_SOLVED)
        return WHLCP_OK;
    return wh_fail_input(error, "there is no equilibrium to give: the market's status is %s",
                         whlcp_status_name(market->status));
}

static size_t place_of(const whlcp_market *market, int k) {
    wh_pair pair = market->outcome.pairs[k];
    return (size_t)pair.trader * (size_t)market->goods + (size_t)pair.good;
}

whlcp_code whlcp_market_get(const whlcp_market *market, double *prices, double *allocation,
                            whlcp_error *error) {
    WH_TRY(need_equilibrium(market, error));
    for (int j = 0; prices && j < market->goods; j++)
        prices[j] = wh_rational_get_double(&market->outcome.prices[j]);
    if (allocation)
        memset(allocation, 0, (size_t)market->traders * (size_t)market->goods * sizeof *allocation);
    for (int k = 0; allocation && k < market->outcome.count; k++)
        allocation[place_of(market, k)] = wh_rational_get_double(&market->outcome.amounts[k]);
    return WHLCP_OK;
}

whlcp_code whlcp_market_write(const whlcp_market *market, const char *path, whlcp_error *error) {
    WH_TRY(need_equilibrium(market, error));
    size_t traders = (size_t)market->traders, goods = (size_t)market->goods;
    mpq_ptr allocation = wh_rationals_new(traders * goods);
    if (!allocation)
        return wh_fail_memory(error);
    for (int k = 0; k < market->outcome.count; k++)
        mpq_set(&allocation[place_of(market, k)], &market->outcome.amounts[k]);
    const char *const *trader_names = (const char *const *)market->trader_names;
    const char *const *good_names = (const char *const *)market->good_names;
    const wh_result_array arrays[] = {
        {"prices", WHLCP_MPQ, market->outcome.prices, goods, 0, good_names, NULL},
        {"allocation", WHLCP_MPQ, allocation, traders, goods, trader_names, good_names}};
    whlcp_code code = wh_results_write(path, arrays, 2, error);
    wh_rationals_free(allocation, traders * goods);
    return code;
}

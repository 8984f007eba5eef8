#include "core/random.h"
#include "model/market/eaves.h"
#include "support/written.h"

#include <math.h>

enum { LARGEST = 8 };

static void set(whlcp_market *market, whlcp_market_part part, const double *values) {
    if (values)
        assert_ok(
            whlcp_market_set_dense(market, part, WHLCP_ROW_MAJOR, WHLCP_DOUBLE, values, &error));
}

/* `means` are the budgets or the endowments. */
static whlcp_market *make(whlcp_market_kind kind, int traders, int goods, const double *utilities,
                          const double *means, const double *supplies) {
    whlcp_market *market;
    assert_ok(whlcp_market_new(&market, kind, traders, goods, &error));
    set(market, WHLCP_UTILITIES, utilities);
    set(market, kind == WHLCP_FISHER ? WHLCP_BUDGETS : WHLCP_ENDOWMENTS, means);
    set(market, WHLCP_SUPPLIES, supplies);
    return market;
}

static void assert_prices(whlcp_market *market, const char *const prices[3]) {
    assert_ok(whlcp_market_run(market, &error));
    assert_int_equal(whlcp_market_status(market), WHLCP_SOLVED);
    for (int j = 0; j < 3 && prices[j]; j++)
        assert_rational(&market->outcome.prices[j], prices[j]);
    whlcp_market_free(market);
}

static void small_markets_have_their_known_prices(void **state) {
    (void)state;
    assert_prices(make(WHLCP_FISHER, 2, 3, (double[]){1, 2, 0, 1, 1, 0}, (double[]){3, 1}, NULL),
                  (const char *[3]){"4/3", "8/3", "0"});
    /* A buyer who wants nothing keeps the money, and a missing good is priced out of demand. */
    assert_prices(make(WHLCP_FISHER, 2, 2, (double[]){1, 5, 0, 0}, NULL, (double[]){4, 0}),
                  (const char *[3]){"1/4", "5/4"});
    assert_prices(make(WHLCP_FISHER, 1, 1, NULL, NULL, NULL), (const char *[3]){"0"});
    assert_prices(make(WHLCP_EXCHANGE, 2, 2, (double[]){0, 1, 1, 0}, NULL, (double[]){1, 3}),
                  (const char *[3]){"3/4", "1/4"});
    /* Reducible: trader 2 keeps good 2, which must be too dear for trader 1. */
    assert_prices(make(WHLCP_EXCHANGE, 2, 2, (double[]){1, 5, 0, 1}, NULL, NULL),
                  (const char *[3]){"1/6", "5/6"});
    assert_prices(make(WHLCP_EXCHANGE, 2, 2, (double[]){0, 1, 0, 1}, NULL, NULL),
                  (const char *[3]){"0", "1"});
}

static void fill(double *values, int count, wh_random *random, long zeros, long spread) {
    for (int k = 0; k < count; k++)
        values[k] = wh_random_integer(random, 1, 10) <= zeros
                        ? 0
                        : ldexp((double)wh_random_integer(random, 1, 3),
                                (int)wh_random_integer(random, -spread, spread));
}

static whlcp_market *random_market(whlcp_market_kind kind, wh_random *random, long zeros) {
    double utilities[LARGEST * LARGEST], means[LARGEST * LARGEST], supplies[LARGEST];
    int traders = (int)wh_random_integer(random, 1, LARGEST);
    int goods = (int)wh_random_integer(random, 1, LARGEST);
    long spread = (const long[]){0, 0, 0, 10, 900}[wh_random_integer(random, 0, 4)];
    fill(utilities, traders * goods, random, zeros, spread);
    fill(means, traders * goods, random, kind == WHLCP_FISHER ? zeros / 4 : zeros, spread);
    fill(supplies, goods, random, zeros / 4, spread);
    return make(kind, traders, goods, utilities, means, kind == WHLCP_FISHER ? supplies : NULL);
}

/* A run fails unless the checker accepts its result. Fisher prices are unique, whatever the guess. */
static void seeded_markets_clear_from_any_guess(void **state) {
    (void)state;
    int counts[2][2] = {{0}};
    for (uint64_t seed = 0; seed < 1200; seed++) {
        wh_random random = {seed};
        whlcp_market_kind kind = seed % 2 ? WHLCP_EXCHANGE : WHLCP_FISHER;
        whlcp_market *market = random_market(kind, &random, wh_random_integer(&random, 0, 8));
        double prices[2][LARGEST] = {{0}};
        whlcp_status statuses[2];
        for (int k = 0; k < 2; k++) {
            assert_ok(whlcp_market_run(market, &error));
            statuses[k] = whlcp_market_status(market);
            if (statuses[k] == WHLCP_SOLVED && kind == WHLCP_FISHER)
                assert_ok(whlcp_market_get(market, prices[k], NULL, &error));
            assert_ok(whlcp_market_set(market, "max-iter", "0", &error));
        }
        assert_int_equal(statuses[0], statuses[1]);
        assert_memory_equal(prices[0], prices[1], sizeof prices[0]);
        counts[kind][statuses[0] == WHLCP_SOLVED]++;
        whlcp_market_free(market);
    }
    for (int k = 0; k < 4; k++)
        assert_true(counts[k / 2][k % 2] >= 20);
}

/* From equal floors, and with few distinct numbers, nearly every pivot is degenerate. Prices are an
 * equilibrium's exactly if the Fisher market with their incomes has them too. */
static void pivoting_alone_solves_an_irreducible_exchange(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 300; seed++) {
        wh_random random = {seed};
        int n = (int)wh_random_integer(&random, 1, LARGEST), members[2 * LARGEST], map[2 * LARGEST];
        double utilities[LARGEST * LARGEST], owned[LARGEST * LARGEST], logs[2 * LARGEST] = {0};
        fill(utilities, n * n, &random, wh_random_integer(&random, 0, 9), 0);
        fill(owned, n * n, &random, seed % 2 ? 10 : 6, 0);
        for (int i = 0; i < n; i++)
            utilities[i * n + (i + 1) % n] = owned[i * n + i] = 1;
        for (int v = 0; v < 2 * n; v++)
            members[v] = v;
        whlcp_market *market = make(WHLCP_EXCHANGE, n, n, utilities, owned, NULL);
        wh_economy economy;
        wh_forest forest;
        wh_market_effort effort = {0};
        assert_ok(wh_economy_make(&economy, market, &market->utilities, &market->endowments,
                                  members, 2 * n, map, &error));
        assert_ok(wh_forest_new(&forest, &economy, &error));
        assert_ok(
            wh_exchange_by_pivoting(&forest, &(wh_guess){.log_prices = logs}, &effort, &error));
        mpq_ptr prices = wh_rationals_new((size_t)n);
        for (int k = 0; k < n; k++) {
            mpq_set(&prices[k], &forest.z[n + k]);
            mpq_set_ui(&economy.quantity[k], 0, 1);
        }
        wh_matrix_add_product(economy.quantity, &market->endowments, prices);
        assert_ok(wh_forest_equilibrate(&forest, &effort, &error));
        for (int j = 0; j < n; j++)
            assert_true(mpq_equal(&prices[j], &forest.z[n + j]));
        wh_rationals_free(prices, (size_t)n);
        wh_forest_clear(&forest);
        wh_economy_clear(&economy);
        whlcp_market_free(market);
    }
}

static void ties_that_rounding_broke_need_few_pivots(void **state) {
    (void)state;
    enum { N = 30 };
    double factors[2 * N], utilities[N * N];
    wh_random random = {1};
    for (int k = 0; k < 2 * N; k++)
        factors[k] = wh_random_unit(&random);
    for (int k = 0; k < N * N; k++)
        utilities[k] = factors[k / N] * factors[N + k % N];
    whlcp_market *market = make(WHLCP_FISHER, N, N, utilities, NULL, NULL);
    assert_ok(whlcp_market_run(market, &error));
    assert_true(market->effort.pivots < N);
    whlcp_market_free(market);
}

static int stop_later(const whlcp_progress *progress, void *calls_left) {
    (void)progress;
    return (*(int *)calls_left)-- == 0;
}

static void a_run_can_be_stopped_at_any_point(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 12; seed++) {
        wh_random random = {seed};
        whlcp_market *market = random_market(seed % 2 ? WHLCP_EXCHANGE : WHLCP_FISHER, &random, 2);
        assert_ok(whlcp_market_set(market, "max-iter", "1", &error));
        for (int calls = 0, left = -1; left < 0; calls++) {
            left = calls;
            whlcp_market_set_callback(market, stop_later, &left);
            assert_ok(whlcp_market_run(market, &error));
            assert_int_equal(whlcp_market_status(market) == WHLCP_INTERRUPTED, left < 0);
            assert_int_equal(whlcp_market_certificate(market) == NULL, left < 0);
        }
        whlcp_market_free(market);
    }
}

static void the_checker_tests_every_claim(void **state) {
    (void)state;
    const double u[] = {1, 2, 0, 1, 1, 0}, chain[] = {0, 1, 0, 0, 0, 1, 0, 0, 1};
    whlcp_market *markets[] = {
        make(WHLCP_FISHER, 2, 3, u, (double[]){2, 1}, NULL),
        make(WHLCP_FISHER, 2, 2, (double[]){1, 0, 1, 1}, (double[]){1, 0}, NULL),
        make(WHLCP_FISHER, 2, 2, (double[]){1, 0, 1, 1}, NULL, (double[]){0, 1}),
        make(WHLCP_EXCHANGE, 3, 3, chain, NULL, NULL),
        make(WHLCP_EXCHANGE, 2, 2, (double[]){0, 1, 1, 0}, NULL, NULL),
        make(WHLCP_FISHER, 2, 2, (double[]){1, 1, 2, 1}, NULL, NULL),
        make(WHLCP_EXCHANGE, 2, 2, (double[]){1, 0, 0, 0}, NULL, NULL)};
    const char *fisher = "fisher_equilibrium", *no_fisher = "no_fisher_equilibrium";
    const char *exchange = "exchange_equilibrium", *no_exchange = "no_exchange_equilibrium";
#define SWAP "'traders': [1, 2], 'goods': [2, 1], "
    const struct {
        int market;
        const char *kind, *members, *verdict;
    } cases[] = {
        {0, fisher, SWAP "'amounts': [1, 1], 'prices': [1, 2, 0]", "+exact equilibrium"},
        {0, fisher, SWAP "'amounts': [1, 1], 'prices': [1, 2, 0], 'more': 1", "-no member more"},
        {0, fisher, SWAP "'amounts': [1, 1], 'prices': [1, 2, 1]", "-good 3 is not 0"},
        {0, fisher, SWAP "'amounts': [1, 1], 'prices': [0, 2, 0]", "-good 1 is not positive"},
        {0, fisher, SWAP "'amounts': [1, 2], 'prices': [0.5, 2, 0]", "-more of good 1"},
        {0, fisher, SWAP "'amounts': [1, 0.5], 'prices': [2, 2, 0]", "-good 1 is left over"},
        {0, fisher, SWAP "'amounts': [1, -1], 'prices': [1, 2, 0]", "-amount of good 1"},
        {0, fisher, SWAP "'amounts': [1, 1], 'prices': [1, 3, 0]", "-buyer 1 spends too much"},
        {0, fisher, SWAP "'amounts': [1, 1], 'prices': [1, 1, 0]", "-buyer 1 has money left"},
        {0, fisher, "'traders': [1, 2], 'goods': [1, 2], 'amounts': [1, 1], 'prices': [2, 1, 0]",
         "-would get more for the money from good 2"},
        {0, fisher,
         "'traders': [1, 1, 2], 'goods': [2, 1, 1], 'amounts': [1, '1/3', '2/3'], "
         "'prices': [1.5, 1.5, 0]",
         "-another value for money"},
        {0, fisher,
         "'traders': [1, 2, 2], 'goods': [2, 1, 3], 'amounts': [1, 1, 1], "
         "'prices': [1, 2, 0]",
         "-without wanting it"},
        {5, fisher, "'traders': [1, 2], 'goods': [1, 2], 'amounts': [1, 1], 'prices': [1, 1]",
         "-buyer 2 would get more"},
        {2, no_fisher, "'traders': [1], 'goods': [2]", "-buyer 1 does not want"},
        {6, no_exchange, "'traders': [1], 'goods': [1]", "-trader 1 wants good 1"},
        {6, no_exchange, "'traders': [2], 'goods': [1]", "-trader 2 wants nothing"},
        {0, fisher, "'traders': [0], 'goods': [1]", "-counted from 1"},
        {0, fisher, "'traders': [3], 'goods': [1]", "-not a whole number"},
        {0, fisher, "'traders': [1], 'goods': [1, 2]", "-differ in length"},
        {0, exchange, SWAP "'amounts': [1, 1], 'prices': [1, 2, 0]", "-not about a Fisher"},
        {0, no_fisher, "'traders': []", "-must list"},
        {0, no_fisher, "'traders': [1]", "-buyer 1 can buy good 1"},
        {0, no_fisher, "'traders': [1, 2], 'goods': [1]", "-can pay"},
        {1, no_fisher, "'traders': [2], 'goods': [2]", "+buyer 2 alone wants good 2"},
        {1, no_fisher, "'traders': [2], 'goods': [1]", "-buyer 1 also wants"},
        {1, no_fisher, "'traders': [2]", "-has no money"},
        {2, no_fisher, "'traders': [1]", "+buyer 1 has money"},
        {2, no_fisher, "'traders': [1, 2], 'goods': [1]", "-none of good 1"},
        {3, no_exchange, "'traders': [2, 3], 'goods': [2]", "+trader 2 and trader 3 own"},
        {3, no_exchange, "'traders': [2], 'goods': [2]", "-trader 3, who is not listed"},
        {3, no_exchange, "'traders': [3], 'goods': [2]", "-none of those listed"},
        {3, no_exchange, "'traders': [3], 'goods': [3]", "-trader 3 wants good 3"},
        {3, no_exchange, "'traders': [1, 2, 3], 'goods': [1]", "-nobody wants good 1"},
        {3, no_exchange, "'traders': [2, 3]", "-must list"},
        {4, exchange, SWAP "'amounts': [1, 1], 'prices': [7, 7]", "+exact equilibrium"},
        {4, exchange, SWAP "'amounts': [1, 1], 'prices': [1, 2]", "-trader 1 spends too much"}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        whlcp_certificate *certificate = written_certificate(cases[k].kind, cases[k].members);
        int accepted;
        char *statement;
        assert_ok(whlcp_market_verify(markets[cases[k].market], certificate, &accepted, &statement,
                                      &error));
        assert_verdict(accepted, statement, cases[k].verdict);
        whlcp_certificate_free(certificate);
    }
    for (size_t k = 0; k < sizeof markets / sizeof(whlcp_market *); k++)
        whlcp_market_free(markets[k]);
}

static void bad_data_is_refused(void **state) {
    (void)state;
    whlcp_market *market;
    const double values[] = {1, -1};
    assert_refused(whlcp_market_new(&market, WHLCP_FISHER, 0, 1, &error), "needs a trader");
    assert_refused(whlcp_market_new(&market, WHLCP_FISHER, 100000, 100000, &error), "limit");
    market = make(WHLCP_EXCHANGE, 1, 2, NULL, NULL, NULL);
    assert_ok(whlcp_market_set_names(market, NULL, (const char *[]){"tea", "jam"}, &error));
    assert_refused(whlcp_market_set_dense(market, WHLCP_UTILITIES, WHLCP_ROW_MAJOR, WHLCP_DOUBLE,
                                          values, &error),
                   "trader 1 and jam");
    assert_refused(whlcp_market_set_dense(market, WHLCP_BUDGETS, WHLCP_ROW_MAJOR, WHLCP_DOUBLE,
                                          values, &error),
                   "no budgets");
    assert_refused(whlcp_market_run(market, &error), "needs endowments");
    assert_refused(whlcp_market_get(market, NULL, NULL, &error), "not_run");
    whlcp_market_free(market);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_checker_tests_every_claim),
        cmocka_unit_test(small_markets_have_their_known_prices),
        cmocka_unit_test(seeded_markets_clear_from_any_guess),
        cmocka_unit_test(pivoting_alone_solves_an_irreducible_exchange),
        cmocka_unit_test(ties_that_rounding_broke_need_few_pivots),
        cmocka_unit_test(a_run_can_be_stopped_at_any_point),
        cmocka_unit_test(bad_data_is_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

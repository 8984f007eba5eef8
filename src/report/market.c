/* The result of a market, as text and as JSON. */
#include "io/json_writer.h"
#include "model/market/market.h"
#include "report/grid.h"

#include <float.h>
#include <stdlib.h>

enum { DIGITS = 10, SLACK_BITS = 128 };

static whlcp_code need_result(const whlcp_market *market, char **text, whlcp_error *error) {
    *text = NULL;
    return market->status != WHLCP_NOT_RUN ? WHLCP_OK
                                           : wh_fail_input(error, "the market has not been run");
}

/* Adds up the purchases of a trader, which start at `*next`, and moves on to those of the next. */
static void add_up(mpq_ptr spent, mpq_ptr utility, const whlcp_market *market, int trader,
                   int *next) {
    const wh_outcome *outcome = &market->outcome;
    mpq_t term;
    mpq_init(term);
    mpq_set_ui(spent, 0, 1);
    mpq_set_ui(utility, 0, 1);
    for (; *next < outcome->count && outcome->pairs[*next].trader == trader; ++*next) {
        int good = outcome->pairs[*next].good;
        mpq_mul(term, &outcome->prices[good], &outcome->amounts[*next]);
        mpq_add(spent, spent, term);
        wh_exact_get_mpq(term, wh_matrix_at(&market->utilities, trader, good));
        mpq_mul(term, term, &outcome->amounts[*next]);
        mpq_add(utility, utility, term);
    }
    mpq_clear(term);
}

static void add_prices(wh_text *text, const whlcp_market *market) {
    wh_grid grid = {.alignment = "lrrll"};
    mpq_t supply;
    mpq_init(supply);
    wh_grid_words(&grid, (const char *[]){"good", "supply", "price", "exactly", "", NULL});
    for (int j = 0; j < market->goods; j++) {
        mpq_srcptr price = &market->outcome.prices[j];
        wh_market_supply(supply, market, j);
        wh_market_add_good(wh_grid_cell(&grid), market, j);
        wh_text_add_decimal(wh_grid_cell(&grid), supply, DIGITS);
        wh_text_add_decimal(wh_grid_cell(&grid), price, DIGITS);
        wh_text_add_short_fraction(wh_grid_cell(&grid), price);
        wh_text_add(wh_grid_cell(&grid), mpq_sgn(price) == 0 ? "nobody wants it" : "");
    }
    mpq_clear(supply);
    wh_grid_finish(&grid, text);
}

static void add_purchases(wh_text *text, const whlcp_market *market) {
    const wh_outcome *outcome = &market->outcome;
    wh_grid grid = {.alignment = "lrrlrl"};
    mpq_t spent, utility;
    mpq_inits(spent, utility, NULL);
    wh_grid_words(&grid, (const char *[]){market->kind == WHLCP_FISHER ? "buyer" : "trader",
                                          "spends", "utility", "gets", "amount", "exactly", NULL});
    for (int i = 0, end = 0; i < market->traders; i++) {
        int first = end;
        add_up(spent, utility, market, i, &end);
        wh_market_add_trader(wh_grid_cell(&grid), market, i);
        wh_text_add_decimal(wh_grid_cell(&grid), spent, DIGITS);
        wh_text_add_decimal(wh_grid_cell(&grid), utility, DIGITS);
        if (first == end)
            wh_grid_words(&grid, (const char *[]){"nothing", "", "", NULL});
        for (int k = first; k < end; k++) {
            if (k > first)
                wh_grid_words(&grid, (const char *[]){"", "", "", NULL});
            wh_market_add_good(wh_grid_cell(&grid), market, outcome->pairs[k].good);
            wh_text_add_decimal(wh_grid_cell(&grid), &outcome->amounts[k], DIGITS);
            wh_text_add_short_fraction(wh_grid_cell(&grid), &outcome->amounts[k]);
        }
    }
    mpq_clears(spent, utility, NULL);
    wh_grid_finish(&grid, text);
}

static void add_cause(wh_text *text, const whlcp_market *market) {
    const wh_outcome *outcome = &market->outcome;
    wh_market_add_cause(text, market, outcome->blamed, (size_t)outcome->blamed_count,
                        outcome->blamed_good);
}

whlcp_code whlcp_market_text(const whlcp_market *market, char **text, whlcp_error *error) {
    WH_TRY(need_result(market, text, error));
    bool is_fisher = market->kind == WHLCP_FISHER;
    wh_text out = {0};
    wh_text_printf(&out, "%s of %d %s%s and %d good%s: ", is_fisher ? "Fisher market" : "Exchange",
                   market->traders, is_fisher ? "buyer" : "trader", market->traders > 1 ? "s" : "",
                   market->goods, market->goods > 1 ? "s" : "");
    if (market->status == WHLCP_SOLVED) {
        wh_text_add(&out, "exact equilibrium, verified.\n\n");
        add_prices(&out, market);
        wh_text_add(&out, "\n");
        add_purchases(&out, market);
    } else if (market->status == WHLCP_INFEASIBLE) {
        wh_text_add(&out, "no equilibrium exists.\n\nCause: ");
        add_cause(&out, market);
        wh_text_add(&out, ".\n");
    } else {
        wh_text_add(&out, "interrupted.\n");
    }
    return wh_text_take(&out, text, error);
}

static void put_names(wh_json *json, const char *key, char *const *names, int count) {
    if (!names) {
        wh_json_null(json, key);
        return;
    }
    wh_json_array(json, key);
    for (int k = 0; k < count; k++)
        wh_json_string(json, NULL, names[k]);
    wh_json_end_array(json);
}

static void put_equilibrium(wh_json *json, const whlcp_market *market) {
    const wh_outcome *outcome = &market->outcome;
    mpq_t zero, sums[2];
    mpq_inits(zero, sums[0], sums[1], NULL);
    wh_json_object(json, "exact");
    wh_json_mpqs(json, "prices", outcome->prices, (size_t)market->goods);
    wh_json_array(json, "allocation");
    for (int i = 0, k = 0; i < market->traders; i++) {
        wh_json_array(json, NULL);
        for (int j = 0; j < market->goods; j++) {
            bool buys =
                k < outcome->count && outcome->pairs[k].trader == i && outcome->pairs[k].good == j;
            wh_json_mpq(json, NULL, buys ? &outcome->amounts[k++] : zero);
        }
        wh_json_end_array(json);
    }
    wh_json_end_array(json);
    for (int which = 0; which < 2; which++) {
        wh_json_array(json, which == 0 ? "spending" : "utilities");
        for (int i = 0, next = 0; i < market->traders; i++) {
            add_up(sums[0], sums[1], market, i, &next);
            wh_json_mpq(json, NULL, sums[which]);
        }
        wh_json_end_array(json);
    }
    wh_json_end_object(json);
    mpq_clears(zero, sums[0], sums[1], NULL);
}

/* The price of a unit of utility where the trader gets it cheapest; 0 if they want nothing.
 * `bought` is a good that they buy, or -1. */
static void find_cost(mpq_ptr cost, const whlcp_market *market, int trader, int bought) {
    mpq_t ratio;
    mpq_init(ratio);
    mpq_set_ui(cost, 0, 1);
    for (int j = bought < 0 ? 0 : bought; j < (bought < 0 ? market->goods : bought + 1); j++) {
        wh_exact_get_mpq(ratio, wh_matrix_at(&market->utilities, trader, j));
        if (mpq_sgn(ratio) == 0)
            continue;
        mpq_div(ratio, &market->outcome.prices[j], ratio);
        if (mpq_sgn(cost) == 0 || mpq_cmp(ratio, cost) < 0)
            mpq_set(cost, ratio);
    }
    mpq_clear(ratio);
}

/* To the bits of a double, but at any exponent. */
static void put_rounded(wh_json *json, mpfr_srcptr value) {
    MPFR_DECL_INIT(rounded, DBL_MANT_DIG);
    mpfr_set(rounded, value, MPFR_RNDN);
    if (mpfr_zero_p(rounded) || labs(mpfr_get_exp(rounded)) < 1000)
        wh_json_double(json, NULL, mpfr_get_d(rounded, MPFR_RNDN));
    else
        wh_json_mpfr(json, NULL, rounded);
}

/* p_j - u_ij cost for each good. The fractions can be long, so only a near tie is worked out in
 * them. */
static void put_slacks(wh_json *json, const whlcp_market *market, int trader, mpq_srcptr cost) {
    MPFR_DECL_INIT(near_cost, SLACK_BITS);
    MPFR_DECL_INIT(worth, SLACK_BITS);
    MPFR_DECL_INIT(slack, SLACK_BITS);
    mpq_t exact;
    mpq_init(exact);
    mpfr_set_q(near_cost, cost, MPFR_RNDN);
    for (int j = 0; j < market->goods; j++) {
        const wh_exact *utility = wh_matrix_at(&market->utilities, trader, j);
        mpq_srcptr price = &market->outcome.prices[j];
        wh_exact_get_mpfr(worth, utility);
        mpfr_mul(worth, worth, near_cost, MPFR_RNDN);
        mpfr_set_q(slack, price, MPFR_RNDN);
        mpfr_sub(slack, slack, worth, MPFR_RNDN);
        mpfr_div_2ui(worth, worth, SLACK_BITS / 2, MPFR_RNDN);
        if (mpq_sgn(cost) == 0) {
            mpfr_set_zero(slack, 1);
        } else if (mpfr_less_p(slack, worth)) {
            wh_exact_get_mpq(exact, utility);
            mpq_mul(exact, exact, cost);
            mpq_sub(exact, price, exact);
            mpfr_set_q(slack, exact, MPFR_RNDN);
        }
        put_rounded(json, slack);
    }
    mpq_clear(exact);
}

/* The complementary pair of an equilibrium, trader by trader: amounts, and excess prices. */
static void put_pair(wh_json *json, const whlcp_market *market) {
    const wh_outcome *outcome = &market->outcome;
    MPFR_DECL_INIT(amount, DBL_MANT_DIG);
    wh_json_array(json, "x");
    for (int i = 0, k = 0; i < market->traders; i++)
        for (int j = 0; j < market->goods; j++) {
            mpfr_set_zero(amount, 1);
            if (k < outcome->count && outcome->pairs[k].trader == i && outcome->pairs[k].good == j)
                mpfr_set_q(amount, &outcome->amounts[k++], MPFR_RNDN);
            put_rounded(json, amount);
        }
    wh_json_end_array(json);
    mpq_t cost;
    mpq_init(cost);
    wh_json_array(json, "s");
    for (int i = 0, k = 0; i < market->traders; i++) {
        int bought = -1;
        for (; k < outcome->count && outcome->pairs[k].trader == i; k++)
            bought = outcome->pairs[k].good;
        find_cost(cost, market, i, bought);
        put_slacks(json, market, i, cost);
    }
    wh_json_end_array(json);
    mpq_clear(cost);
}

static bool put_cause(wh_json *json, const whlcp_market *market) {
    const wh_outcome *outcome = &market->outcome;
    wh_text reason = {0};
    add_cause(&reason, market);
    wh_json_object(json, "cause");
    wh_json_array(json, "traders");
    for (int k = 0; k < outcome->blamed_count; k++)
        wh_json_integer(json, NULL, outcome->blamed[k] + 1L);
    wh_json_end_array(json);
    if (outcome->blamed_good >= 0)
        wh_json_integer(json, "good", outcome->blamed_good + 1L);
    else
        wh_json_null(json, "good");
    wh_json_string(json, "reason", reason.data);
    wh_json_end_object(json);
    bool complete = !reason.failed;
    wh_text_clear(&reason);
    return complete;
}

whlcp_code whlcp_market_json(const whlcp_market *market, char **text, whlcp_error *error) {
    WH_TRY(need_result(market, text, error));
    wh_json json;
    wh_json_start(&json, true);
    wh_json_object(&json, NULL);
    wh_json_integer(&json, "format", WH_RESULT_FORMAT);
    wh_json_string(&json, "market", market->kind == WHLCP_FISHER ? "fisher" : "exchange");
    wh_json_string(&json, "status", whlcp_status_name(market->status));
    wh_json_integer(&json, "iterations", market->effort.iterations);
    wh_json_integer(&json, "pivots", market->effort.pivots);
    if (market->status == WHLCP_INFEASIBLE)
        wh_json_null(&json, "gap");
    else
        wh_json_double(&json, "gap", market->status == WHLCP_SOLVED ? 0 : market->effort.gap);
    put_names(&json, "trader_names", market->trader_names, market->traders);
    put_names(&json, "good_names", market->good_names, market->goods);
    if (market->status == WHLCP_SOLVED) {
        put_pair(&json, market);
        put_equilibrium(&json, market);
    } else {
        wh_json_null(&json, "x");
        wh_json_null(&json, "s");
    }
    if (market->status == WHLCP_INFEASIBLE && !put_cause(&json, market))
        json.text.failed = true;
    wh_json_end_object(&json);
    return wh_json_finish(&json, text, error);
}

/* The check of a market's certificate against the definitions in theory/markets.md. */
#include "check/check.h"
#include "problem/market.h"

typedef struct {
    wh_check check;
    const whlcp_market *market;
    size_t traders, goods;
    wh_matrix endowments; /* of an exchange */
    mpq_ptr supplies;
    bool *wants_something, *is_wanted;
    size_t listed_traders, listed_goods;
    int *trader_list, *good_list; /* from the certificate, but counted from 0 */
} inspection;

/* Says why: `first` and `second` follow the names of the trader and the good, unless those are -1. */
static bool fault(inspection *in, int trader, const char *first, int good, const char *second) {
    if (trader >= 0)
        wh_market_add_trader(&in->check.statement, in->market, trader);
    wh_text_add(&in->check.statement, first);
    if (good >= 0)
        wh_market_add_good(&in->check.statement, in->market, good);
    return wh_reject(&in->check, "%s", second);
}

static bool wants(const inspection *in, int trader, int good) {
    return !wh_exact_is_zero(wh_matrix_at(&in->market->utilities, trader, good));
}

static bool has_money(const inspection *in, int buyer) {
    const wh_matrix *budgets = &in->market->budgets;
    return !budgets->values || !wh_exact_is_zero(&budgets->values[buyer]);
}

static int *read_list(inspection *in, const char *name, size_t *count, size_t limit) {
    *count = whlcp_certificate_length(in->check.certificate, name);
    size_t *numbers = wh_check_indices(&in->check, name, *count, limit + 1);
    int *list = numbers ? wh_check_memory(&in->check, *count, sizeof *list) : NULL;
    for (size_t k = 0; list && k < *count; k++) {
        if (numbers[k] == 0) {
            wh_text_printf(&in->check.statement, "%s are counted from 1", name);
            return NULL;
        }
        list[k] = (int)numbers[k] - 1;
    }
    return list;
}

static bool prepare(inspection *in) {
    const wh_matrix *u = &in->market->utilities;
    in->supplies = wh_check_rationals(&in->check, in->goods);
    in->wants_something = wh_check_memory(&in->check, in->traders + in->goods, sizeof(bool));
    if (!in->supplies || !in->wants_something)
        return false;
    in->is_wanted = in->wants_something + in->traders;
    for (int j = 0; j < u->columns; j++) {
        wh_market_supply(&in->supplies[j], in->market, j);
        for (size_t k = wh_matrix_start(u, j); k < wh_matrix_start(u, j + 1); k++)
            if (!wh_exact_is_zero(&u->values[k]))
                in->wants_something[wh_matrix_row(u, j, k)] = in->is_wanted[j] = true;
    }
    in->trader_list = read_list(in, "traders", &in->listed_traders, in->traders);
    if (in->trader_list)
        in->good_list = read_list(in, "goods", &in->listed_goods, in->goods);
    return in->trader_list && in->good_list;
}

static bool goods_clear(inspection *in, mpq_srcptr prices, mpq_srcptr amounts) {
    mpq_ptr sold = wh_check_rationals(&in->check, in->goods);
    if (!sold)
        return false;
    for (size_t k = 0; k < in->listed_goods; k++) {
        if (mpq_sgn(&amounts[k]) <= 0)
            return fault(in, in->trader_list[k], " gets an amount of ", in->good_list[k],
                         " that is not positive");
        mpq_add(&sold[in->good_list[k]], &sold[in->good_list[k]], &amounts[k]);
    }
    for (int j = 0; j < in->market->goods; j++) {
        if (mpq_sgn(&prices[j]) != in->is_wanted[j])
            return fault(in, -1, "the price of ", j,
                         in->is_wanted[j] ? " is not positive, though it is wanted"
                                          : " is not 0, though nobody wants it");
        if (mpq_cmp(&sold[j], &in->supplies[j]) > 0)
            return fault(in, -1, "more of ", j, " is sold than there is");
        if (in->is_wanted[j] && !mpq_equal(&sold[j], &in->supplies[j]))
            return fault(in, -1, "some of ", j, " is left over at a positive price");
    }
    return true;
}

static bool incomes_are_spent(inspection *in, mpq_srcptr prices, mpq_srcptr amounts) {
    const whlcp_market *market = in->market;
    mpq_ptr left = market->kind == WHLCP_FISHER
                       ? wh_check_rationals(&in->check, in->traders)
                       : wh_check_product(&in->check, &in->endowments, prices, false);
    if (!left)
        return false;
    for (int i = 0; i < market->traders && market->kind == WHLCP_FISHER; i++)
        if (in->wants_something[i])
            wh_market_budget(&left[i], market, i);
    for (size_t k = 0; k < in->listed_goods; k++) {
        mpq_mul(in->check.a, &amounts[k], &prices[in->good_list[k]]);
        mpq_sub(&left[in->trader_list[k]], &left[in->trader_list[k]], in->check.a);
    }
    for (int i = 0; i < market->traders; i++)
        if (mpq_sgn(&left[i]) != 0)
            return fault(in, i, mpq_sgn(&left[i]) > 0 ? " has money left" : " spends too much", -1,
                         "");
    return true;
}

/* The sign of u_ia / p_a - u_ib / p_b, where the prices are positive. */
static int preference(inspection *in, int trader, int a, int b, mpq_srcptr prices) {
    wh_check *check = &in->check;
    wh_check_entry(check->a, wh_matrix_at(&in->market->utilities, trader, a));
    wh_check_entry(check->b, wh_matrix_at(&in->market->utilities, trader, b));
    mpq_mul(check->a, check->a, &prices[b]);
    mpq_mul(check->b, check->b, &prices[a]);
    return mpq_cmp(check->a, check->b);
}

static bool bundles_are_best(inspection *in, mpq_srcptr given_prices) {
    const wh_matrix *u = &in->market->utilities;
    mpq_ptr prices = wh_check_scaled(&in->check, in->check.c, given_prices, in->goods);
    int *bought = wh_check_memory(&in->check, in->traders, sizeof *bought); /* a good, plus 1 */
    if (!prices || !bought)
        return false;
    for (size_t k = 0; k < in->listed_goods; k++) {
        int i = in->trader_list[k], j = in->good_list[k];
        if (!in->wants_something[i])
            continue;
        if (!wants(in, i, j))
            return fault(in, i, " gets ", j, " without wanting it");
        if (bought[i] && preference(in, i, j, bought[i] - 1, prices) != 0)
            return fault(in, i, " buys ", j, " along with a good of another value for money");
        bought[i] = j + 1;
    }
    for (int j = 0; j < u->columns; j++)
        for (size_t k = wh_matrix_start(u, j); k < wh_matrix_start(u, j + 1); k++) {
            int i = wh_matrix_row(u, j, k);
            if (bought[i] && !wh_exact_is_zero(&u->values[k]) &&
                preference(in, i, j, bought[i] - 1, prices) > 0)
                return fault(in, i, " would get more for the money from ", j, "");
        }
    return true;
}

static bool check_equilibrium(inspection *in) {
    if (in->listed_traders != in->listed_goods)
        return wh_reject(&in->check, "traders and goods differ in length");
    mpq_srcptr prices = wh_check_member(&in->check, "prices", in->goods);
    mpq_srcptr amounts = prices ? wh_check_member(&in->check, "amounts", in->listed_goods) : NULL;
    if (!amounts || !goods_clear(in, prices, amounts) || !incomes_are_spent(in, prices, amounts) ||
        !bundles_are_best(in, prices))
        return false;
    wh_text_printf(&in->check.statement,
                   "an exact equilibrium of the %s: every wanted good is sold out, and everybody "
                   "gets a best bundle that they can afford",
                   in->market->kind == WHLCP_FISHER ? "Fisher market" : "exchange");
    return true;
}

static bool good_is_stranded(inspection *in, int good, const bool *is_blamed) {
    if (mpq_sgn(&in->supplies[good]) == 0)
        return fault(in, -1, "there is none of ", good, "");
    for (int i = 0; i < in->market->traders; i++) {
        if (wants(in, i, good) != is_blamed[i])
            return fault(in, i, is_blamed[i] ? " does not want " : " also wants ", good, "");
        if (is_blamed[i] && has_money(in, i))
            return fault(in, i, " can pay for ", good, "");
    }
    return true;
}

static bool buyers_are_stranded(inspection *in, const bool *is_blamed) {
    for (int i = 0; i < in->market->traders; i++) {
        if (is_blamed[i] && !has_money(in, i))
            return fault(in, i, " has no money", -1, "");
        for (int j = 0; is_blamed[i] && j < in->market->goods; j++)
            if (wants(in, i, j) && mpq_sgn(&in->supplies[j]) > 0)
                return fault(in, i, " can buy ", j, "");
    }
    return true;
}

static bool group_is_too_rich(inspection *in, int extra, const bool *is_blamed) {
    const wh_matrix *owned = &in->endowments;
    for (int j = 0; j < in->market->goods; j++) {
        int wanting = -1, insider = -1, outsider = -1;
        for (int i = 0; i < in->market->traders; i++)
            wanting = is_blamed[i] && wants(in, i, j) ? i : wanting;
        for (size_t k = wh_matrix_start(owned, j); k < wh_matrix_start(owned, j + 1); k++) {
            int i = wh_matrix_row(owned, j, k);
            if (!wh_exact_is_zero(&owned->values[k]))
                *(is_blamed[i] ? &insider : &outsider) = i;
        }
        if (wanting >= 0 && outsider >= 0)
            return fault(in, outsider, ", who is not listed, owns some of ", j, "");
        if (j == extra && wanting >= 0)
            return fault(in, wanting, " wants ", j, "");
        if (j == extra && insider < 0)
            return fault(in, -1, "none of those listed owns any of ", j, "");
    }
    return in->is_wanted[extra] || fault(in, -1, "nobody wants ", extra, "");
}

static bool check_no_equilibrium(inspection *in) {
    bool is_exchange = in->market->kind == WHLCP_EXCHANGE;
    bool *is_blamed = wh_check_memory(&in->check, in->traders, sizeof *is_blamed);
    if (!is_blamed)
        return false;
    if (in->listed_traders == 0 || in->listed_goods > 1 || (is_exchange && in->listed_goods == 0))
        return wh_reject(&in->check, "it must list some traders, and %s good",
                         is_exchange ? "one" : "at most one");
    for (size_t k = 0; k < in->listed_traders; k++) {
        if (!in->wants_something[in->trader_list[k]])
            return fault(in, in->trader_list[k], " wants nothing", -1, "");
        is_blamed[in->trader_list[k]] = true;
    }
    int good = in->listed_goods ? in->good_list[0] : -1;
    if (!(is_exchange ? group_is_too_rich(in, good, is_blamed)
          : good >= 0 ? good_is_stranded(in, good, is_blamed)
                      : buyers_are_stranded(in, is_blamed)))
        return false;
    wh_text_add(&in->check.statement, "there is no equilibrium: ");
    wh_market_add_cause(&in->check.statement, in->market, in->trader_list, in->listed_traders,
                        good);
    return true;
}

static bool check_kind(inspection *in) {
    bool is_fisher = in->market->kind == WHLCP_FISHER;
    whlcp_certificate_kind kind = in->check.certificate->kind;
    if (kind ==
        (is_fisher ? WHLCP_CERTIFICATE_FISHER_EQUILIBRIUM : WHLCP_CERTIFICATE_EXCHANGE_EQUILIBRIUM))
        return prepare(in) && check_equilibrium(in);
    if (kind == (is_fisher ? WHLCP_CERTIFICATE_NO_FISHER_EQUILIBRIUM
                           : WHLCP_CERTIFICATE_NO_EXCHANGE_EQUILIBRIUM))
        return prepare(in) && check_no_equilibrium(in);
    return wh_reject(&in->check, "a certificate of the kind %s is not about %s",
                     whlcp_certificate_kind_name(kind),
                     is_fisher ? "a Fisher market" : "an exchange");
}

whlcp_code whlcp_market_verify(const whlcp_market *market, const whlcp_certificate *certificate,
                               int *accepted, char **statement, whlcp_error *error) {
    inspection in = {.check.certificate = certificate,
                     .market = market,
                     .traders = (size_t)market->traders,
                     .goods = (size_t)market->goods};
    *accepted = 0;
    if (statement)
        *statement = NULL;
    WH_TRY(wh_market_check_complete(market, error));
    if (market->kind == WHLCP_EXCHANGE)
        WH_TRY(wh_market_endowments(&in.endowments, market, error));
    mpq_inits(in.check.a, in.check.b, in.check.c, NULL);
    bool proved = wh_check_nothing_else(&in.check, check_kind(&in));
    wh_matrix_clear(&in.endowments);
    return wh_check_finish(&in.check, proved, false, accepted, statement, error);
}

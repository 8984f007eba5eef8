/* A market's data. */
#include "problem/market.h"

#include "scalar/setting.h"
#include "problem/arrays.h"

#include <stdlib.h>
#include <string.h>

whlcp_code whlcp_market_new(whlcp_market **market, whlcp_market_kind kind, int traders, int goods,
                            whlcp_error *error) {
    *market = NULL;
    if (kind != WHLCP_FISHER && kind != WHLCP_EXCHANGE)
        return wh_fail_input(error, "there is no kind of market numbered %d", (int)kind);
    if (traders < 1 || goods < 1)
        return wh_fail_input(error, "a market needs a trader and a good");
    if ((long long)traders * goods > WH_MAX_MARKET_PAIRS)
        return wh_fail(error, WHLCP_ERROR_LIMIT,
                       "%d traders and %d goods exceed the limit of %d pairs of the two", traders,
                       goods, WH_MAX_MARKET_PAIRS);
    wh_matrix utilities;
    WH_TRY(wh_matrix_sparse(&utilities, traders, goods, 0, error));
    *market = malloc(sizeof **market);
    if (!*market) {
        wh_matrix_clear(&utilities);
        return wh_fail_memory(error);
    }
    **market = (whlcp_market){.kind = kind,
                              .traders = traders,
                              .goods = goods,
                              .utilities = utilities,
                              .effort.max_iterations = 200,
                              .status = WHLCP_NOT_RUN};
    return WHLCP_OK;
}

static void free_names(char **names, int count) {
    for (int k = 0; names && k < count; k++)
        free(names[k]);
    free(names);
}

void wh_market_forget_result(whlcp_market *market) {
    wh_rationals_free(market->outcome.prices,
                      2 * ((size_t)market->traders + (size_t)market->goods));
    free(market->outcome.pairs);
    free(market->outcome.blamed);
    whlcp_certificate_free(market->certificate);
    market->outcome = (wh_outcome){0};
    market->certificate = NULL;
    market->status = WHLCP_NOT_RUN;
}

void whlcp_market_free(whlcp_market *market) {
    if (!market)
        return;
    wh_market_forget_result(market);
    wh_matrix_clear(&market->utilities);
    wh_matrix_clear(&market->endowments);
    wh_matrix_clear(&market->budgets);
    wh_matrix_clear(&market->supplies);
    free_names(market->trader_names, market->traders);
    free_names(market->good_names, market->goods);
    wh_text_clear(&market->notes);
    free(market);
}

int whlcp_market_traders(const whlcp_market *market) {
    return market->traders;
}

int whlcp_market_goods(const whlcp_market *market) {
    return market->goods;
}

const char *wh_market_part_name(whlcp_market_part part) {
    static const char *const names[] = {"utilities", "budgets", "supplies", "endowments"};
    return names[part];
}

whlcp_code wh_market_shape(const whlcp_market *market, whlcp_market_part part, int *rows,
                           int *columns, whlcp_error *error) {
    if ((unsigned)part > WHLCP_ENDOWMENTS)
        return wh_fail_input(error, "a market has no part numbered %d", (int)part);
    if (part == WHLCP_BUDGETS && market->kind == WHLCP_EXCHANGE)
        return wh_fail_input(error, "an exchange has no budgets: incomes come from the endowments");
    if (part == WHLCP_ENDOWMENTS && market->kind == WHLCP_FISHER)
        return wh_fail_input(error, "a Fisher market has budgets and supplies, not endowments");
    if ((part == WHLCP_SUPPLIES && market->endowments.values) ||
        (part == WHLCP_ENDOWMENTS && market->supplies.values))
        return wh_fail_input(error, "the endowments fix the supplies; give only one of the two");
    *rows = part == WHLCP_SUPPLIES ? market->goods : market->traders;
    *columns = part == WHLCP_BUDGETS || part == WHLCP_SUPPLIES ? 1 : market->goods;
    return WHLCP_OK;
}

static whlcp_code refuse_negative(const whlcp_market *market, whlcp_market_part part, int row,
                                  int column, whlcp_error *error) {
    wh_text place = {0};
    (part == WHLCP_SUPPLIES ? wh_market_add_good : wh_market_add_trader)(&place, market, row);
    if (part == WHLCP_UTILITIES || part == WHLCP_ENDOWMENTS) {
        wh_text_add(&place, " and ");
        wh_market_add_good(&place, market, column);
    }
    wh_error_set(error, "%s cannot be negative, as the entry for %.200s is",
                 wh_market_part_name(part), place.failed ? "one place" : place.data);
    wh_text_clear(&place);
    return WHLCP_ERROR_INPUT;
}

static whlcp_code check_signs(const whlcp_market *market, whlcp_market_part part,
                              const wh_matrix *a, whlcp_error *error) {
    for (int j = 0; j < a->columns; j++)
        for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++)
            if (wh_exact_sign(&a->values[k]) < 0)
                return refuse_negative(market, part, wh_matrix_row(a, j, k), j, error);
    return WHLCP_OK;
}

whlcp_code wh_market_take(whlcp_market *market, whlcp_market_part part, wh_matrix *matrix,
                          whlcp_error *error) {
    wh_matrix *parts[] = {&market->utilities, &market->budgets, &market->supplies,
                          &market->endowments};
    whlcp_code code = check_signs(market, part, matrix, error);
    if (code == WHLCP_OK && (part == WHLCP_BUDGETS || part == WHLCP_SUPPLIES))
        code = wh_matrix_make_dense(matrix, error);
    if (code == WHLCP_OK) {
        wh_market_forget_result(market);
        wh_matrix old = *parts[part];
        *parts[part] = *matrix;
        *matrix = old;
    }
    wh_matrix_clear(matrix);
    return code;
}

whlcp_code whlcp_market_set_dense(whlcp_market *market, whlcp_market_part part, whlcp_layout layout,
                                  whlcp_type type, const void *values, whlcp_error *error) {
    int rows, columns;
    wh_matrix matrix;
    WH_TRY(wh_market_shape(market, part, &rows, &columns, error));
    WH_TRY(wh_matrix_import(&matrix, wh_market_part_name(part), rows, columns, layout, type, values,
                            error));
    return wh_market_take(market, part, &matrix, error);
}

static whlcp_code copy_names(char ***copy, const char *const *names, int count,
                             whlcp_error *error) {
    if (!names)
        return WHLCP_OK;
    *copy = calloc((size_t)count, sizeof **copy);
    if (!*copy)
        return wh_fail_memory(error);
    for (int k = 0; k < count; k++) {
        if (!names[k])
            return wh_fail_input(error, "name %d is NULL", k + 1);
        (*copy)[k] = strdup(names[k]);
        if (!(*copy)[k])
            return wh_fail_memory(error);
    }
    return WHLCP_OK;
}

whlcp_code whlcp_market_set_names(whlcp_market *market, const char *const *traders,
                                  const char *const *goods, whlcp_error *error) {
    char **trader_names = NULL, **good_names = NULL;
    whlcp_code code = copy_names(&trader_names, traders, market->traders, error);
    if (code == WHLCP_OK)
        code = copy_names(&good_names, goods, market->goods, error);
    free_names(code == WHLCP_OK ? market->trader_names : trader_names, market->traders);
    free_names(code == WHLCP_OK ? market->good_names : good_names, market->goods);
    if (code == WHLCP_OK) {
        market->trader_names = trader_names;
        market->good_names = good_names;
        wh_market_forget_result(market);
    }
    return code;
}

whlcp_code whlcp_market_set(whlcp_market *market, const char *name, const char *value,
                            whlcp_error *error) {
    if (strcmp(name, "max-iter") != 0)
        return wh_fail_input(error, "a market has no setting \"%.60s\"", name);
    return wh_setting_integer(&market->effort.max_iterations, name, value, 0, 1000000, error);
}

void whlcp_market_set_callback(whlcp_market *market, whlcp_callback callback, void *user) {
    market->effort.observer = (wh_observer){callback, user};
}

static void entry_or_one(mpq_ptr value, const wh_matrix *vector, int index) {
    if (vector->values)
        wh_exact_get_mpq(value, &vector->values[index]);
    else
        mpq_set_ui(value, 1, 1);
}

void wh_market_budget(mpq_ptr budget, const whlcp_market *market, int trader) {
    entry_or_one(budget, &market->budgets, trader);
}

void wh_market_supply(mpq_ptr supply, const whlcp_market *market, int good) {
    const wh_matrix *owned = &market->endowments;
    if (!owned->values) {
        entry_or_one(supply, &market->supplies, good);
        return;
    }
    mpq_t amount;
    mpq_init(amount);
    mpq_set_ui(supply, 0, 1);
    for (size_t k = wh_matrix_start(owned, good); k < wh_matrix_start(owned, good + 1); k++) {
        wh_exact_get_mpq(amount, &owned->values[k]);
        mpq_add(supply, supply, amount);
    }
    mpq_clear(amount);
}

whlcp_code wh_market_check_complete(const whlcp_market *market, whlcp_error *error) {
    if (market->kind == WHLCP_FISHER || market->endowments.values ||
        market->traders == market->goods)
        return WHLCP_OK;
    return wh_fail_input(error,
                         "an exchange of %d traders and %d goods needs endowments: without them "
                         "trader i owns good i",
                         market->traders, market->goods);
}

whlcp_code wh_market_endowments(wh_matrix *endowments, const whlcp_market *market,
                                whlcp_error *error) {
    if (market->endowments.values)
        return wh_matrix_copy(endowments, &market->endowments, error);
    wh_triplets list = {0};
    whlcp_code code = WHLCP_OK;
    mpq_t supply;
    mpq_init(supply);
    for (int j = 0; j < market->goods && code == WHLCP_OK; j++) {
        wh_market_supply(supply, market, j);
        code = wh_triplets_add_mpq(&list, j, j, supply, error);
    }
    mpq_clear(supply);
    if (code == WHLCP_OK)
        return wh_triplets_finish(&list, endowments, market->traders, market->goods, error);
    wh_triplets_clear(&list);
    return code;
}

static void add_name(wh_text *text, char *const *names, const char *noun, int index) {
    if (names && *names[index])
        wh_text_add_printable(text, names[index]);
    else
        wh_text_printf(text, "%s %d", noun, index + 1);
}

void wh_market_add_trader(wh_text *text, const whlcp_market *market, int trader) {
    add_name(text, market->trader_names, market->kind == WHLCP_FISHER ? "buyer" : "trader", trader);
}

void wh_market_add_good(wh_text *text, const whlcp_market *market, int good) {
    add_name(text, market->good_names, "good", good);
}

void wh_market_add_cause(wh_text *text, const whlcp_market *market, const int *traders,
                         size_t count, int good) {
    for (size_t k = 0; k < count; k++) {
        wh_text_add(text, k == 0 ? "" : k + 1 < count ? ", " : " and ");
        wh_market_add_trader(text, market, traders[k]);
    }
    bool one = count == 1;
    if (good < 0) {
        wh_text_add(text, one ? " has money, but wants" : " have money, but want");
        wh_text_add(text, " only goods of which there is no supply");
    } else if (market->kind == WHLCP_FISHER) {
        wh_text_add(text, one ? " alone wants " : " alone want ");
        wh_market_add_good(text, market, good);
        wh_text_add(text, ", so it cannot be free, but there is no money to pay for it");
    } else {
        wh_text_add(text, one ? " owns" : " own");
        wh_text_add(text, " all there is of what they want, and so cannot spend the income from ");
        wh_market_add_good(text, market, good);
        wh_text_add(text, ", which others want and which cannot be free");
    }
}

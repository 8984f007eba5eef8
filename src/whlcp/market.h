/* Exact equilibria of linear markets. src/model/README.md has an example, and theory/markets.md
 * the definitions and methods.
 *
 * Trader i draws the utility u_ij >= 0 from each unit of good j. In a Fisher market the traders
 * bring money; in an exchange their income is the value of the goods that they own. A run ends
 * with an equilibrium in rationals, or with a proof that there is none. Either has been checked. */
#ifndef WHLCP_MARKET_H
#define WHLCP_MARKET_H

#include "certificate.h"

typedef struct whlcp_market whlcp_market;

typedef enum { WHLCP_FISHER = 0, WHLCP_EXCHANGE } whlcp_market_kind;

/* No entry may be negative. */
typedef enum {
    WHLCP_UTILITIES = 0, /* traders x goods */
    WHLCP_BUDGETS,       /* one per trader, in a Fisher market; 1 by default */
    WHLCP_SUPPLIES,      /* one per good; 1 by default */
    WHLCP_ENDOWMENTS     /* traders x goods, in an exchange, in place of the supplies; by default
                          * trader i owns the supply of good i */
} whlcp_market_part;

/* A market of at most 10^7 pairs of a trader and a good, in which nobody wants anything yet. */
WHLCP_API whlcp_code whlcp_market_new(whlcp_market **market, whlcp_market_kind kind, int traders,
                                      int goods, whlcp_error *error);
/* A market with the size, utilities and names of the table in a file. */
WHLCP_API whlcp_code whlcp_market_read(whlcp_market **market, whlcp_market_kind kind,
                                       const char *path, whlcp_error *error);
WHLCP_API void whlcp_market_free(whlcp_market *market);

WHLCP_API int whlcp_market_traders(const whlcp_market *market);
WHLCP_API int whlcp_market_goods(const whlcp_market *market);

/* Each copies its arguments, and discards the result of an earlier run. Where a file and the market
 * both have names, the entries are matched by name. Either list of names may be NULL. */
WHLCP_API whlcp_code whlcp_market_set_dense(whlcp_market *market, whlcp_market_part part,
                                            whlcp_layout layout, whlcp_type type,
                                            const void *values, whlcp_error *error);
WHLCP_API whlcp_code whlcp_market_read_part(whlcp_market *market, whlcp_market_part part,
                                            const char *path, whlcp_error *error);
WHLCP_API whlcp_code whlcp_market_set_names(whlcp_market *market, const char *const *traders,
                                            const char *const *goods, whlcp_error *error);

/* The one setting is max-iter (200): the interior-point iterations that may go into a guess before
 * exact pivoting takes over. It changes the time taken, but never whether there is an answer. */
WHLCP_API whlcp_code whlcp_market_set(whlcp_market *market, const char *name, const char *value,
                                      whlcp_error *error);
WHLCP_API void whlcp_market_set_callback(whlcp_market *market, whlcp_callback callback, void *user);

WHLCP_API whlcp_code whlcp_market_run(whlcp_market *market, whlcp_error *error);

/* WHLCP_SOLVED, WHLCP_INFEASIBLE when no equilibrium exists, WHLCP_INTERRUPTED or WHLCP_NOT_RUN. */
WHLCP_API whlcp_status whlcp_market_status(const whlcp_market *market);

/* The equilibrium, rounded to nearest: a price per good, and the amounts, with a row per trader.
 * Either may be NULL. The prices of an exchange add up to 1, unless nobody wants anything. */
WHLCP_API whlcp_code whlcp_market_get(const whlcp_market *market, double *prices,
                                      double *allocation, whlcp_error *error);

/* The exact answer, owned by the market; NULL without one. Traders and goods are counted from 1.
 *
 *     fisher_equilibrium, exchange_equilibrium         prices; traders[k] gets amounts[k] of goods[k]
 *     no_fisher_equilibrium, no_exchange_equilibrium   the traders and the goods that are the cause */
WHLCP_API const whlcp_certificate *whlcp_market_certificate(const whlcp_market *market);

/* The result as `whlcp market` prints it, with and without --json. See whlcp_text_free. */
WHLCP_API whlcp_code whlcp_market_json(const whlcp_market *market, char **text, whlcp_error *error);
WHLCP_API whlcp_code whlcp_market_text(const whlcp_market *market, char **text, whlcp_error *error);
/* Writes the equilibrium to a .csv or .mat file, atomically. */
WHLCP_API whlcp_code whlcp_market_write(const whlcp_market *market, const char *path,
                                        whlcp_error *error);

/* Makes a new problem, monotone and with free variables, whose solutions are the equilibria of a
 * Fisher market. The manual of `whlcp market` says which unknown is which. */
WHLCP_API whlcp_code whlcp_market_problem(whlcp_problem **problem, const whlcp_market *market,
                                          whlcp_error *error);

/* As whlcp_verify, against the market's data. The market need not have been run. */
WHLCP_API whlcp_code whlcp_market_verify(const whlcp_market *market,
                                         const whlcp_certificate *certificate, int *accepted,
                                         char **statement, whlcp_error *error);

#endif

/* What `verify` needs of `market`. */
#ifndef WH_CLI_MARKET_H
#define WH_CLI_MARKET_H

#include "cli/cli.h"

/* --budgets, --supplies, --endowments */
extern const wh_option wh_market_options[];

/* Whether the certificate, or one of those options, says that the problem is a market. */
bool wh_is_about_market(const wh_arguments *arguments, const whlcp_certificate *certificate);

/* whlcp_market_verify on the market whose utilities are in the file `operand`. */
whlcp_code wh_verify_market(const wh_arguments *arguments, const char *operand,
                            const whlcp_certificate *certificate, int *accepted, char **statement,
                            whlcp_error *error);

#endif

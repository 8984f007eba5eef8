/* The files that --certify and --output ask for. Where there is nothing to write, each says so. */
#ifndef WH_CLI_DELIVER_H
#define WH_CLI_DELIVER_H

#include "cli/cli.h"

/* `certificate` may be NULL. */
whlcp_code wh_deliver_certificate(const wh_arguments *arguments,
                                  const whlcp_certificate *certificate, whlcp_error *error);

/* Where to write the solution, or NULL. */
const char *wh_output_path(const wh_arguments *arguments, bool solved);

#endif

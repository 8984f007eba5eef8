/* The options --method and --set. */
#ifndef WH_CLI_METHODS_H
#define WH_CLI_METHODS_H

#include "cli/cli.h"

extern const wh_option wh_method_options[];

/* wh_complain, for a message that may go on to show a line of a method file and a caret. */
int wh_complain_in_lines(const whlcp_error *error);

#endif

/* The program ends with a message when memory runs out. whlcp/memory.h says what would happen else. */
#ifndef WH_CLI_MEMORY_H
#define WH_CLI_MEMORY_H

#include "cli/cli.h"

/* Before a command runs. Returns an exit status. */
int wh_guard_memory(wh_arguments *arguments);

#endif

/* From the text of a method file to its program. */
#ifndef WH_METHOD_LANGUAGE_COMPILE_H
#define WH_METHOD_LANGUAGE_COMPILE_H

#include "method/language/program.h"

/* `file` names the text in messages. `overrides` has a line NAME=VALUE for each param that is set;
 * of two for one name, the later counts. */
whlcp_code wh_program_compile(wh_program **program, const char *file, const char *text,
                              const char *overrides, whlcp_error *error);
void wh_program_free(wh_program *program);

#endif

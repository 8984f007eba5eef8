/* Certificates written out in a test, and the verdict that each must get. */
#ifndef WH_TESTS_WRITTEN_H
#define WH_TESTS_WRITTEN_H

#include "support/support.h"

/* `members` is JSON with single quotes, such as "'dual': [1, '1/2']". */
whlcp_certificate *written_certificate(const char *kind, const char *members);

/* `expected` is '+' for an acceptance or '-' for a rejection, and then words of the statement, which
 * is freed. */
void assert_verdict(int accepted, char *statement, const char *expected);

#endif

#include "support/support.h"

#include "scalar/exact.h"

void assert_rational(mpq_srcptr value, const char *text) {
    mpq_t expected;
    mpq_init(expected);
    assert_ok(wh_rational_parse(expected, text, &error));
    bool equal = mpq_equal(value, expected);
    mpq_clear(expected);
    if (!equal) {
        char found[200];
        gmp_snprintf(found, sizeof found, "%Qd", value);
        fail_msg("expected %s, found %s", text, found);
    }
}

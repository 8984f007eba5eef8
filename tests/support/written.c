#include "support/written.h"

#include "core/text.h"

whlcp_certificate *written_certificate(const char *kind, const char *members) {
    wh_text text = {0};
    wh_text_printf(&text, "{'format': 1, 'kind': '%s', %s}", kind, members);
    require(!text.failed);
    for (char *quote; (quote = strchr(text.data, '\'')) != NULL;)
        *quote = '"';
    whlcp_certificate *certificate;
    assert_ok(whlcp_certificate_parse(&certificate, text.data, text.length, &error));
    wh_text_clear(&text);
    return certificate;
}

void assert_verdict(int accepted, char *statement, const char *expected) {
    if (accepted != (expected[0] == '+') || !strstr(statement, expected + 1))
        fail_msg("expected %s, got %c%s", expected, accepted ? '+' : '-', statement);
    whlcp_text_free(statement);
}

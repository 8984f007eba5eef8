#include "support/known_answers.h"

#include "problem/certificate.h"

static whlcp_code parse(const char *members, whlcp_error *error) {
    char text[200];
    whlcp_certificate *certificate;
    snprintf(text, sizeof text, "{%s}", members);
    for (char *c = text; (c = strchr(c, '\'')) != NULL;)
        *c = '"';
    whlcp_code code = whlcp_certificate_parse(&certificate, text, strlen(text), error);
    assert_int_equal(certificate != NULL, code == WHLCP_OK);
    whlcp_certificate_free(certificate);
    return code;
}

#define HEAD "'format': 1, 'kind': 'exact', "

static void bad_files_are_refused_with_the_cause(void **state) {
    (void)state;
    assert_ok(parse(HEAD "'x': [1, '-2/4', 0.5, '1e-3'], 'cost': 7, 'y': []", &error));
    assert_refused(parse("'format': 2, 'kind': 'novel'", &error), "format");
    assert_refused(parse("'kind': 'exact'", &error), "not a certificate");
    assert_refused(parse("'M': [[1]], 'q': [1]", &error), "not a certificate");
    assert_refused(parse("'format': 1, 'kind': 'guess'", &error), "\"guess\" is not a kind");
    assert_refused(parse("'format': 1, 'kind': 3", &error), "kind");
    assert_refused(parse(HEAD "'x': [1, '1/0']", &error), "entry 2 of x: the denominator is 0");
    assert_refused(parse(HEAD "'x': ['1 2']", &error), "entry 1 of x");
    assert_refused(parse(HEAD "'x': ['1/']", &error), "entry 1 of x");
    assert_refused(parse(HEAD "'x': ['']", &error), "entry 1 of x");
    assert_refused(parse(HEAD "'x': ['nan']", &error), "entry 1 of x");
    assert_refused(parse(HEAD "'x': [1e1000000000]", &error), "entry 1 of x");
    assert_refused(parse(HEAD "'x': [[1]]", &error), "expected a number");
    assert_refused(parse(HEAD "'x': null", &error), "expected a number");
    assert_refused(parse(HEAD "'x': [1], 'x': [2]", &error), "x");
    assert_refused(parse(HEAD "'X\\u001b': [1]", &error), "not the name of a member");
    assert_refused(parse(HEAD "'x': [1", &error), "line 1");
}

static whlcp_code parse_digits(size_t digits, whlcp_error *error) {
    static const char head[] = "{\"format\": 1, \"kind\": \"exact\", \"x\": \"1/";
    char *text = malloc(sizeof head + digits + 2);
    require(text);
    memset(stpcpy(text, head), '7', digits - 1);
    memcpy(text + strlen(head) + digits - 1, "\"}", 3);
    whlcp_certificate *certificate;
    whlcp_code code = whlcp_certificate_parse(&certificate, text, strlen(text), error);
    whlcp_certificate_free(certificate);
    free(text);
    return code;
}

static void numbers_may_be_longer_than_a_problems(void **state) {
    (void)state;
    assert_ok(parse_digits(300000, &error));
    assert_refused(parse_digits(WH_CERTIFICATE_MAX_DIGITS + 1, &error),
                   "more than 10000000 digits");
}

static void members_survive_copying_and_writing(void **state) {
    (void)state;
    whlcp_certificate *c = certificate_from_text("{" HEAD "'x': [0.1, '-6/4'], 'cost': 2}"), *copy;
    assert_ok(wh_certificate_copy(&copy, c, &error));
    whlcp_certificate_free(c);
    char *text;
    assert_ok(whlcp_certificate_json(copy, &text, &error));
    assert_true(strstr(text, "\"cost\": \"2\"") && strstr(text, "\"-3/2\""));
    assert_ok(whlcp_certificate_parse(&c, text, strlen(text), &error));
    double x[2];
    mpq_t value;
    mpq_init(value);
    assert_int_equal(whlcp_certificate_length(c, "x"), 2);
    assert_int_equal(whlcp_certificate_length(c, "s"), 0);
    assert_ok(whlcp_certificate_get_doubles(c, "x", x, &error));
    assert_true(x[0] == 0.1 && x[1] == -1.5);
    assert_ok(whlcp_certificate_get(c, "x", 0, value, &error));
    assert_rational(value, "1/10");
    assert_refused(whlcp_certificate_get(c, "x", 2, value, &error), "no x[2]");
    assert_refused(whlcp_certificate_get_doubles(c, "s", x, &error), "no member s");
    mpq_clear(value);
    whlcp_text_free(text);
    whlcp_certificate_free(c);
    whlcp_certificate_free(copy);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(bad_files_are_refused_with_the_cause),
                                       cmocka_unit_test(numbers_may_be_longer_than_a_problems),
                                       cmocka_unit_test(members_survive_copying_and_writing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

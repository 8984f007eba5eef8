#include "support/reading.h"

#include "core/random.h"
#include "io/json_reader.h"

static void numbers_are_exact(void **state) {
    (void)state;
    whlcp_problem *p =
        problem_from("{\"Q\": [[0.1, \"-1/3\"], [1e-400, \" 2.5D1 \"]], \"R\": [[1, 0], [0, 1]],"
                     "\"b\": [[12345678901234567890123456789], [-0]], \"w\": [[0.5, 0]], \"x0\": "
                     "null, \"name\": \"caf\xE9\"}");
    assert_matrix(&p->Q, "1/10 -1/3; 1e-400 25", "Q");
    assert_matrix(&p->b, "12345678901234567890123456789; 0", "b");
    assert_matrix(&p->w, "1/2; 0", "w");
    assert_false(wh_problem_has_start(p));
    assert_string_equal(whlcp_problem_name(p), "caf\xC3\xA9");
    whlcp_problem_free(p);
}

static void an_lcp_becomes_a_pair(void **state) {
    (void)state;
    whlcp_problem *p = problem_from("{\"q\": [-5, -6], \"M\": [[2, 1], [3, 2]], \"x0\": [2, 3]}");
    assert_matrix(&p->Q, "2 1; 3 2", "Q");
    assert_matrix(&p->R, "-1 0; 0 -1", "R");
    assert_matrix(&p->b, "5; 6", "b");
    assert_matrix(&p->s0, "2; 6", "s0");
    whlcp_problem_free(p);
    p = problem_from("{\"M\": 2, \"q\": -1}");
    assert_matrix(&p->Q, "2", "a bare number");
    whlcp_problem_free(p);
}

static void mixed_problems_take_the_papers_names(void **state) {
    (void)state;
    whlcp_problem *a =
        problem_from("{\"Q\": [[1, 2], [3, 4], [5, 6]], \"R\": [[0, 0], [1, 0], [0, 1]], \"C\": "
                     "[[0], [7], [8]], \"b\": [1, 2, 3], \"w\": [1, 2]}");
    whlcp_problem *b = problem_from(
        "{\"A\": [[1, 2], [3, 4], [5, 6]], \"C\": [0, 7, 8], \"d\": [1, 2, 3], \"omega\": [1, 2],"
        "\"B\": {\"entries\": [[1, 0, 1], [2, 1, 1]], \"base\": 0, \"rows\": 3, \"columns\": 2}}");
    assert_int_equal(a->m, 1);
    assert_matrix(&a->Q, "1 2; 3 4; 5 6", "Q");
    assert_same_problem(a, b);
    whlcp_problem_free(a);
    whlcp_problem_free(b);
}

static void arrays_stand_alone(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"[1, 2]", "1; 2"},
        {"[[1, 2, 3], [4, 5, 6]]", "1 2 3; 4 5 6"},
        {"{\"rows\": 2, \"columns\": 2.0, \"entries\": [[2, 1, \"1/3\"], [1, 2, 5], [2, 1, 1]]}",
         "0 5; 4/3 0"},
        {"{\"rows\": 1, \"columns\": 2, \"entries\": []}", "0 0"}};
    assert_tables(cases, COUNT(cases));
}

#define SPARSE(members) "{\"q\": [1, 1], \"M\": {\"rows\": 2, \"columns\": 2, " members "}}"

static void errors_name_the_place_and_cause(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"{\"M\": [[1]],\n  \"Weights\": [1]}",
         "the text, line 2, column 3: unknown key \"Weights\""},
        {"{\"M\": [[1, 2],\n [3, \"x\"]]}", "line 2, column 6: M: \"x\" is not a number"},
        {"{\"M\": [[1]], \"M\": [[1]]}", "M is given twice"},
        {"{\"name\": \"a\", \"name\": \"a\"}", "name is given twice"},
        {"{\"Q\": [[1]], \"A\": [[1]]}", "Q and A are two names"},
        {"{\"M\": [[1, 2], [3]]}", "row 2 has 1 entries, but row 1 has 2"},
        {"{\"M\": [[1], 2]}", "either rows or numbers"},
        {"{\"M\": [2, [1]]}", "either rows or numbers"},
        {"{\"M\": [[[1]]]}", "nesting is too deep"},
        {"{\"M\": [[true]]}", "expected a number, not true or false"},
        {"{\"M\": [[NaN]]}", "NaN and Infinity"},
        {"{\"M\": [[1e1000000000]]}", "exceeds the limit"},
        {"{\"M\": [[\"1/0\"]]}", "divides by zero"},
        {"{\"M\": [[1]], \"q\": [1", "ends too early"},
        {"{\"M\": [[1]], \"q\": [1]} {}", "trailing garbage"},
        {"{\"M\": [[1]]}", "q is missing"},
        {"{\"Q\": [[1]], \"b\": [1]}", "R is missing"},
        {"{\"M\": [[1]], \"q\": [1], \"b\": [1]}", "b does not go with M"},
        {"{\"M\": [], \"q\": []}", "M is empty"},
        {"{\"M\": [[1, 2]], \"q\": [1]}", "M is 1 x 2, but must be square"},
        {"{\"M\": [[1]], \"q\": [1, 2]}", "q has 2 entries, but must have 1, since M is 1 x 1"},
        {"{\"M\": [[1]], \"q\": [1], \"w\": []}", "w has 0 entries"},
        {"{\"M\": [[1]], \"q\": [1], \"w\": [-1]}", "entry 1 of w is negative"},
        {"{\"Q\": 1, \"R\": 1, \"b\": 1, \"x0\": 1}", "s0 is missing"},
        {"{\"Q\": 1, \"R\": 1, \"b\": 1, \"C\": 1}", "must have 2 rows"},
        {"{\"format\": 3, \"new\": 1}", "has format 3"},
        {"[[1]]", "must be an object"},
        {" \n", "the file is empty"},
        {"NAME x\nROWS\n N c\n", "linear or quadratic program"},
        {"PK\3\4", "zip archive"},
        {SPARSE("\"entries\": [[0, 1, 1]]"), "\"base\": 0"},
        {SPARSE("\"entries\": [[1, 3, 0]]"), "column 3 lies outside the 2 x 2"},
        {SPARSE("\"entries\": [[1, 1]]"), "[row, column, value]"},
        {SPARSE("\"entries\": [[1, 1, 1, 1]]"), "[row, column, value]"},
        {SPARSE("\"entries\": [[1.5, 1, 1]]"), "whole number"},
        {SPARSE("\"values\": []"), "unknown key \"values\""},
        {SPARSE("\"rows\": 2"), "given twice"},
        {SPARSE("\"base\": 1"), "no \"entries\""}};
    assert_problems_refused(cases, COUNT(cases));
}

/* Enough text for tokens to straddle the source's blocks. */
static void writing_loses_nothing(void **state) {
    (void)state;
    enum { N = 90, M = 3, ROWS = N + M };
    static char numbers[ROWS * N][80];
    static const char *texts[ROWS * N];
    wh_random random = {7};
    whlcp_problem *problem;
    assert_ok(whlcp_problem_new(&problem, N, M, &error));
    assert_ok(whlcp_problem_set_name(problem, "\"quoted\"\n\\ \xC3\xA9", &error));
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_S0; part++) {
        for (int k = 0; k < ROWS * N; k++) {
            unsigned long top = wh_random_bits(&random) >> wh_random_integer(&random, 0, 63);
            unsigned long bottom = k % 3 ? 1UL << wh_random_integer(&random, 0, 63) * (k % 2)
                                         : (unsigned long)wh_random_integer(&random, 1, 130);
            (void)snprintf(numbers[k], sizeof numbers[k], "%s%lu%se%ld/%lu",
                           part < WHLCP_W && k % 5 < 2 ? "-" : "", top, k % 11 ? "" : "1234567",
                           k % 7 < 3 ? 0 : wh_random_integer(&random, -30, 30), bottom);
            texts[k] = part == WHLCP_R && k % 10 ? "0" : numbers[k];
        }
        assert_ok(
            whlcp_problem_set_dense(problem, part, WHLCP_ROW_MAJOR, WHLCP_TEXT, texts, &error));
    }
    char *text;
    assert_ok(whlcp_problem_json(problem, &text, &error));
    assert_non_null(strstr(text, "\"R\": {\"rows\": 93"));
    whlcp_problem *copy = problem_from(text);
    assert_same_problem(problem, copy);
    assert_string_equal(whlcp_problem_name(problem), whlcp_problem_name(copy));
    whlcp_text_free(text);
    whlcp_problem_free(problem);
    whlcp_problem_free(copy);
}

static whlcp_code parse(wh_json_value *root, const char *text, whlcp_error *error) {
    return wh_json_parse(root, "input", text, strlen(text), error);
}

static void the_tree_keeps_text_and_order(void **state) {
    (void)state;
    wh_json_value root;
    const wh_json_value *list;
    long count = 0;
    assert_ok(parse(&root, "{\"format\": 2, \"a\": [0.10, \"\\u00e9\", null, true, {}], \"n\": 7}",
                    &error));
    assert_ok(wh_json_need(&list, &root, "a", WH_JSON_ARRAY, &error));
    require(list->count == 5);
    assert_string_equal(list->items[0].text, "0.10");
    assert_string_equal(list->items[1].text, "\xC3\xA9");
    assert_int_equal(list->items[2].kind, WH_JSON_NULL);
    assert_string_equal(list->items[3].text, "true");
    assert_int_equal(list->items[4].kind, WH_JSON_OBJECT);
    assert_ok(wh_json_need_integer(&count, &root, "n", 0, 7, &error));
    assert_int_equal(count, 7);
    assert_refused(wh_json_need_integer(&count, &root, "n", 0, 6, &error), "from 0 to 6");
    assert_refused(wh_json_need(&list, &root, "n", WH_JSON_STRING, &error), "must be a string");
    assert_refused(wh_json_check_keys(&root, (const char *[]){"format", "a", NULL}, &error),
                   "unknown key \"n\"");
    assert_ok(wh_json_check_format(&root, 2, &error));
    assert_refused(wh_json_check_format(&root, 1, &error), "newer");
    wh_json_value_clear(&root);
}

static void the_tree_is_bounded(void **state) {
    (void)state;
    wh_json_value root;
    char deep[67] = {0};
    memset(deep, '[', 33);
    memset(deep + 33, ']', 32);
    assert_refused(parse(&root, deep, &error), "column 33: the nesting exceeds");
    assert_ok(parse(&root, deep + 1, &error));
    wh_json_value_clear(&root);
    assert_refused(parse(&root, "{\"a\": 1, \"b\": [], \"a\": 2}", &error), "\"a\" twice");
    assert_refused(parse(&root, "[\"a\\u0000b\"]", &error), "U+0000");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(numbers_are_exact),
                                       cmocka_unit_test(an_lcp_becomes_a_pair),
                                       cmocka_unit_test(mixed_problems_take_the_papers_names),
                                       cmocka_unit_test(arrays_stand_alone),
                                       cmocka_unit_test(errors_name_the_place_and_cause),
                                       cmocka_unit_test(writing_loses_nothing),
                                       cmocka_unit_test(the_tree_keeps_text_and_order),
                                       cmocka_unit_test(the_tree_is_bounded)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

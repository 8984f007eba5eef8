#include "problem/program.h"
#include "support/support.h"

static whlcp_model *parse(const char *text) {
    whlcp_model *model;
    assert_ok(whlcp_model_parse(&model, text, strlen(text), &error));
    return model;
}

static void assert_exact(const wh_exact *value, const char *text) {
    mpq_t rational;
    mpq_init(rational);
    wh_exact_get_mpq(rational, value);
    assert_rational(rational, text);
    mpq_clear(rational);
}

/* NULL is an infinite side. */
static void assert_range(const wh_range *range, const char *low, const char *high) {
    assert_int_equal(range->has_low, low != NULL);
    assert_int_equal(range->has_high, high != NULL);
    assert_exact(&range->low, low ? low : "0");
    assert_exact(&range->high, high ? high : "0");
}

static void ranges_follow_the_type_of_the_row(void **state) {
    (void)state;
    whlcp_model *model = parse("ROWS\n L a\n G b\n E c\n E d\n E e\n N obj\n N spare\n L f\n g g\n"
                               "COLUMNS\n x obj 1 spare 2\n"
                               "RHS\n a 1 b 2\n c 3 d 4\n e 5\n obj 0.1 f 1e30\n g 7\n"
                               "RANGES\n r a -0.5 b -0.5\n r c 0.5 d -0.5\n r g 1D+30\nENDATA\n");
    const char *sides[][2] = {{"0.5", "1"}, {"2", "2.5"}, {"3", "3.5"}, {"3.5", "4"},
                              {"5", "5"},   {NULL, NULL}, {NULL, NULL}, {"7", NULL}};
    assert_int_equal(whlcp_model_rows(model), 8);
    for (int i = 0; i < 8; i++)
        assert_range(&model->row_ranges[i], sides[i][0], sides[i][1]);
    assert_exact(&model->c0, "-1/10");
    assert_string_equal(whlcp_model_row_name(model, 5), "spare");
    assert_null(whlcp_model_row_name(model, 8));
    whlcp_model_free(model);
}

static void every_continuous_bound_is_read(void **state) {
    (void)state;
    whlcp_model *model = parse(
        "ROWS\n N o\nCOLUMNS\n a o 1\n b o 1\n c o 1\n d o 1\n e o 1\n f o 1\n g o 1\n h o 1\n"
        " i o 1\n j o 1\nBOUNDS\n LO s b 1/3\n UP c 2\n FX s d -4\n FR e\n MI s f 0\n UP s g -1\n"
        " UP s h -1\n LO s h -2\n UP s i 1\n PL s i\n LO s j -1e30\n UP s j +Infinity\n"
        " UP other a 5\nENDATA\n");
    const char *sides[][2] = {{"0", NULL},  {"1/3", NULL}, {"0", "2"},   {"-4", "-4"},
                              {NULL, NULL}, {NULL, NULL},  {NULL, "-1"}, {"-2", "-1"},
                              {"0", NULL},  {NULL, NULL}};
    for (int j = 0; j < 10; j++)
        assert_range(&model->column_ranges[j], sides[j][0], sides[j][1]);
    assert_non_null(strstr(model->notes.data, "\"other\" is ignored"));
    assert_non_null(strstr(model->notes.data, "lower bound 0 of \"g\"\n"));
    whlcp_model_free(model);
}

static void fixed_form_allows_blanks_in_names(void **state) {
    (void)state;
    whlcp_model *model =
        parse("* a comment\r\n"
              "NAME          TWO WORDS\r\n"
              "OBJSENSE\r\n"
              "    MAX\r\n"
              "ROWS\r\n"
              " N  COST\r\n"
              " L  ROW \xC3\x84\r\n"
              "COLUMNS\r\n"
              "    COL 1     ROW \xC3\x84               2.   COST                1.\r\n"
              "    COL 2     COST               -.5\r\n"
              "              ROW \xC3\x84               3.   $ continued\r\n"
              "RHS\r\n"
              "              ROW \xC3\x84               4.\r\n"
              "BOUNDS\r\n"
              " UP BND 1     COL 2               7.\r\n"
              "ENDATA\r\n");
    assert_string_equal(model->name, "TWO WORDS");
    assert_true(model->maximise);
    assert_string_equal(whlcp_model_column_name(model, 1), "COL 2");
    assert_exact(wh_matrix_at(&model->A, 0, 1), "3");
    assert_exact(&model->c.values[0], "1");
    assert_range(&model->row_ranges[0], NULL, "4");
    assert_range(&model->column_ranges[1], "0", "7");
    whlcp_model_free(model);
}

static void keywords_can_be_names(void **state) {
    (void)state;
    whlcp_model *model = parse("OBJSENSE MAXIMIZE\nOBJNAME second\nROWS\nN first\nN second\n"
                               "COLUMNS\nRHS\tfirst\t1\tsecond\t2\nRHS\nRHS second\u00A03\nENDATA");
    assert_string_equal(whlcp_model_column_name(model, 0), "RHS");
    assert_exact(&model->c.values[0], "2");
    assert_exact(&model->c0, "-3");
    assert_true(model->maximise);
    whlcp_model_free(model);
}

#define HEAD "ROWS\n N o\n G r\nCOLUMNS\n x o 1\n y r 1\n"

static void the_quadratic_sections_agree(void **state) {
    (void)state;
    const char *texts[] = {HEAD "ENDATA\nNAME again\nQUADOBJ\n x x 2 y 0.1\nENDATA\nThe end.",
                           HEAD "QUADOBJ\n x x 2 y 0.1\nENDATA",
                           HEAD "QUADOBJ\n y x 0.1\n x x 2\nENDATA",
                           HEAD "QMATRIX\n x x 2\n x y 0.1\n y x 1/10\nENDATA",
                           HEAD "QSECTION o\n x x 2\n x y 0.1\nENDATA",
                           HEAD "QSECTION o\n x x 2\n x y 0.1\n y x 0.1\nENDATA"};
    for (size_t k = 0; k < sizeof texts / sizeof *texts; k++) {
        whlcp_model *model = parse(texts[k]);
        assert_int_equal(wh_matrix_stored(&model->H), 3);
        assert_exact(wh_matrix_at(&model->H, 0, 0), "2");
        assert_exact(wh_matrix_at(&model->H, 0, 1), "1/10");
        assert_exact(wh_matrix_at(&model->H, 1, 0), "1/10");
        whlcp_model_free(model);
    }
}

static void faults_are_named_with_their_line(void **state) {
    (void)state;
    const char *cases[][2] = {
        {"", "without ENDATA"},
        {HEAD, "without ENDATA"},
        {"hello\nROWS\n", "line 1: expected a section"},
        {"COLUMNS\n", "ROWS must come before COLUMNS"},
        {"ROWS\n N o\nCOLUMNS\nENDATA", "no variables"},
        {"ROWS\n X o\n", "line 2: a row's type"},
        {"ROWS\n N o\n E o\n", "line 3: there are two rows named \"o\""},
        {"OBJSENSE\n UP\n", "MIN or MAX"},
        {"OBJNAME r\n" HEAD "ENDATA", "not a row of type N"},
        {HEAD " z q 1\nENDATA", "line 7: ROWS has no row \"q\""},
        {HEAD " z r\nENDATA", "line 7: the number after \"r\" is missing"},
        {HEAD " z r 1,5\nENDATA", "line 7"},
        {HEAD " z r 1e1000000000\nENDATA", "line 7"},
        {HEAD " z r inf\nENDATA", "line 7"},
        {HEAD " z r 1 o 2 r 3\nENDATA", "too many fields"},
        {HEAD " x o 2\nENDATA", "line 7: line 5 already gave the entry of \"x\" and \"o\""},
        {HEAD " m 'MARKER' 'INTORG'\n k o 1\nENDATA", "\"k\" is an integer"},
        {HEAD "RHS\n b r 1\n b r 2\nENDATA", "line 9: line 8 already gave"},
        {HEAD "RHS\n b o 1\n c r\nENDATA", "line 9: ROWS has no row \"c\""},
        {HEAD "RHS\n b r 1e30\nENDATA", "make the row \"r\" infinite"},
        {HEAD "RHS\nRHS\nENDATA", "two RHS sections"},
        {HEAD "BOUNDS\n BV b x\nENDATA", "\"x\" is an integer"},
        {HEAD "BOUNDS\n UI b y 3\nENDATA", "\"y\" is an integer"},
        {HEAD "BOUNDS\n SC b y 3\nENDATA", "\"y\" is semi-continuous"},
        {HEAD "BOUNDS\n UP b x 1\n BV c y\nENDATA", "\"y\" is an integer"},
        {HEAD "BOUNDS\n UP b x 1\n UP z 1\nENDATA", "COLUMNS has no column \"z\""},
        {HEAD "BOUNDS\n UP b x\nENDATA", "the number after \"x\" is missing"},
        {HEAD "BOUNDS\n LO b x 1e30\nENDATA", "make \"x\" infinite"},
        {HEAD "QUADOBJ\n x y 1\n y x 1\nENDATA", "come in both orders"},
        {HEAD "QMATRIX\n x y 1\nENDATA", "line 8: \"x\" and \"y\" need the same entry"},
        {HEAD "QSECTION r\nENDATA", "the row \"r\" is quadratic"},
        {HEAD "QCMATRIX r\nENDATA", "quadratic constraints"},
        {HEAD "SOS\nENDATA", "special ordered sets"},
        {HEAD "BOUND\nENDATA", "no section called \"BOUND\""}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        whlcp_model *model;
        assert_refused(whlcp_model_parse(&model, cases[k][0], strlen(cases[k][0]), &error),
                       cases[k][1]);
        assert_null(model);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(ranges_follow_the_type_of_the_row),
                                       cmocka_unit_test(every_continuous_bound_is_read),
                                       cmocka_unit_test(fixed_form_allows_blanks_in_names),
                                       cmocka_unit_test(keywords_can_be_names),
                                       cmocka_unit_test(the_quadratic_sections_agree),
                                       cmocka_unit_test(faults_are_named_with_their_line)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

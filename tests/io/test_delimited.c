#include "support/reading.h"

#define CLEAN "1.5 -2; 3000 4"

static void every_spelling_gives_the_clean_table(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"1.5,-2\n3000,4", CLEAN},
        {"\xEF\xBB\xBF"
         "1.5,-2\r\n3000,4\r\n\x1A",
         CLEAN},
        {"1.5,-2\r3000,4\r", CLEAN},
        {"1,5;-2\n3000;4\n", CLEAN},
        {"1,500;-2\n3000;4\n", CLEAN},
        {"1.5;-2;\n3000;4;\n;;\n", CLEAN},
        {"1,5\t-2\n3000\t4\n", CLEAN},
        {"1.5\t\t-2\n3000\t4\n", CLEAN},
        {"1.5 | -2\n3000 | 4\n", CLEAN},
        {"  1.5   -2 \n\n 3000   +4\n", CLEAN},
        {"1,5 -2,0\n3000,0 4,0\n", CLEAN},
        {"\"1,5\",\"-2\"\n\"3000\",\"4\"\n", CLEAN},
        {"0.15D+01, -2d0\n3.E3, 8/2\n", CLEAN},
        {"1.5,\xE2\x88\x92"
         "2\n\xC2\xA0"
         "3000\xC2\xA0,4\n",
         CLEAN},
        {"# made in 2024\n% 1 2\n1.5,-2\n#note\n3000,4\n", CLEAN},
        {"Table 1\n\nleft,right\n1.5,-2\n,\n3000,4\n\nSource: a survey\n", CLEAN},
        {"Exported,2024,May\nleft,right\n1.5,-2\n3000,4\n", CLEAN},
        {",,\n,1.5,-2\n,3000,4\n", CLEAN},
        {",0,1\n0,1.5,-2\n1,3000,4\n", CLEAN},
        {"id,a,b\n17,1.5,-2\n42,3000,4\n", CLEAN},
        {"\"V1\" \"V2\"\n\"1\" 1.5 -2\n\"2\" 3000 4\n", CLEAN},
        {"sep=;\n1,5\n-2\n", "1.5; -2"},
        {"good 1\n1.5\n-2\n", "1.5; -2"},
        {",0\n0,1.5\n1,-2\n", "1.5; -2"},
        {"1,5\n2,5\n", "1 5; 2 5"},
        {"1 2 3", "1 2 3"},
        {"7", "7"}};
    assert_tables(cases, COUNT(cases));
}

static void doubt_and_slips_are_reported(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"1,2x\n3,4\n5,6\n", "input, line 1, column 2: \"2x\" is not a number"},
        {"l,2\n3,4\n", "line 1, column 1: \"l\""},
        {"NaN,NaN\n3,4\n", "line 1, column 1: \"NaN\""},
        {",5\n3,4\n", "line 1, column 1: the cell is empty"},
        {"1,,2\n3,4,5\n", "column 2: the cell is empty"},
        {"a,1,2\nb,,\nc,3,4\n", "line 2, column 2: the cell is empty"},
        {"a,1\nb,2,3\nc,4,5\n", "line 2: the row ends in column 3"},
        {"1,2\n\nx,y\n3,4\n", "line 3: this text is in the middle"},
        {"2 2 4\n1 2\n3 4\n", "line 2: the row ends in column 2"},
        {"1\n2,5\n", "sep=;"},
        {"\"1,234\",5\n6,7\n", "could mark decimals or thousands"},
        {"1.234;5\n6;7\n", "could mark decimals or thousands"},
        {"1.234;5,5\n6;7\n", "one decimal mark"},
        {"1 234\t5\n6\t7\n", "without thousands separators"},
        {"1.234,5;5\n6;7\n", "without thousands separators"},
        {"a,1\nb,2\nTotal,3\n", "last row is called \"Total\""},
        {"\"a,1\nb,2\n", "line 1: a quote is never closed"},
        {"left,right\n", "no row of numbers"},
        {"1e1000000000,1\n2,3\n", "exceeds the limit"}};
    assert_tables_refused(cases, COUNT(cases));
}

static void assert_names(const void *bytes, size_t length, const char *row, const char *column) {
    wh_table table;
    assert_ok(table_from(&table, bytes, length, &error));
    assert_matrix(&table.matrix, "1 2; 3 4", row);
    require(table.row_names && table.column_names);
    assert_string_equal(table.row_names[1], row);
    assert_string_equal(table.column_names[1], column);
    wh_table_clear(&table);
}

static void names_are_kept(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"who,a,\"b, \"\"c\"\"\"\nx,1,2\n\"y\nz\",3,4\n", "y z", "b, \"c\""},
        {";a;\x80\nx;1;2\nJos\xE9;3;4\n", "Jos\xC3\xA9", "\xE2\x82\xAC"},
        {",2020,2021\n#1,1,2\n#2,3,4\n", "#2", "2021"},
        {"name,7,9\nx,1,2\n5\" disk,3,4\n", "5\" disk", "9"},
        {",tea,salt\n-,-,-\nx,1,2\ny,3,4\n", "y", "salt"},
        {",food,food\n,tea,salt\nx,1,2\ny,3,4\n", "y", "salt"},
        {"a b\nx 1 2\ny 3 4\n", "y", "b"},
        {"Bids\n,,good 1,good 2\n,buyer 1,1,2\n,buyer 2,3,4\n", "buyer 2", "good 2"}};
    for (size_t k = 0; k < COUNT(cases); k++)
        assert_names(cases[k][0], strlen(cases[k][0]), cases[k][1], cases[k][2]);
}

static void utf16_is_read_in_both_orders(void **state) {
    (void)state;
    static const uint_least16_t text[] = u"\uFEFFn\ta\t\u4E2D\r\nx\t1\t2\r\n\U0001F600\t3\t4";
    unsigned char bytes[sizeof text - 2];
    for (size_t order = 0; order < 2; order++) {
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = (unsigned char)(text[i / 2] >> (i % 2 == order ? 0 : 8));
        assert_names(bytes, sizeof bytes, "\xF0\x9F\x98\x80", "\xE4\xB8\xAD");
        assert_names(bytes + 2, sizeof bytes - 2, "\xF0\x9F\x98\x80", "\xE4\xB8\xAD");
    }
    wh_table table;
    assert_refused(table_from(&table, bytes, sizeof bytes - 1, &error), "inside a character");
    assert_refused(table_from(&table, "1,2\n3,\0", 7, &error), "line 2: a zero byte");
}

/* Lines of 3 bytes put a CR last in some block of the source, and its LF first in the next. */
static void lines_cross_blocks(void **state) {
    (void)state;
    enum { LINES = 140000, LONG = 300000 };
    wh_text text = {0};
    for (int i = 0; i < LINES; i++)
        wh_text_add(&text, "7\r\n");
    for (int i = 0; i < LONG; i++)
        wh_text_add(&text, "8");
    wh_source source;
    char *line;
    size_t length;
    assert_ok(wh_source_open_memory(&source, "input", text.data, text.length, &error));
    for (int i = 0; i <= LINES; i++) {
        assert_ok(wh_source_line(&source, &line, &length, &error));
        require(line && length == (i < LINES ? 1 : LONG) && strlen(line) == length);
    }
    assert_ok(wh_source_line(&source, &line, &length, &error));
    assert_null(line);
    assert_int_equal(source.line, LINES + 1);
    wh_source_close(&source);
    wh_text_clear(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_gives_the_clean_table),
        cmocka_unit_test(doubt_and_slips_are_reported), cmocka_unit_test(names_are_kept),
        cmocka_unit_test(utf16_is_read_in_both_orders), cmocka_unit_test(lines_cross_blocks)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

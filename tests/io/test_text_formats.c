/* Matrix Market, Siconos and Octave's text. */
#include "support/reading.h"

#define MARKET "%%MatrixMarket matrix "

static void matrix_market_forms(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {MARKET "array real general\n% a note\n\n2 3\n1\n2\n3\n4\n5\n0.1\n", "1 3 5; 2 4 1/10"},
        {MARKET "array integer symmetric\n2 2\n1\n2\n3\n", "1 2; 2 3"},
        {MARKET "array real skew-symmetric\n3 3\n1\n2\n3\n", "0 -1 -2; 1 0 -3; 2 3 0"},
        {MARKET "coordinate real general\r\n2 2 3\r\n2 1 1D1\r\n1 2 5\r\n2 1 1", "0 5; 11 0"},
        {MARKET "coordinate real symmetric\n2 2 2\n1 1 3\n2 1 4\n", "3 4; 4 0"},
        {MARKET "coordinate real skew-symmetric\n2 2 1\n1 2 4\n", "0 4; -4 0"},
        {MARKET "Coordinate PATTERN General\n2 2 1\n1 2\n", "0 1; 0 0"},
        {MARKET "coordinate complex hermitian\n2 2 1\n2 1 7 0\n", "0 7; 7 0"},
        {MARKET "coordinate real general\n1 2 0\n", "0 0"},
        {"%%MatrixMarket vector coordinate real general\n2 1\n2 5\n", "0; 5"}};
    assert_tables(cases, COUNT(cases));
}

static void matrix_market_errors(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {MARKET "dense real general\n", "line 1: the header has \"dense\""},
        {MARKET "array pattern general\n", "coordinate form"},
        {MARKET "array real symmetric\n2 3\n", "must be square"},
        {MARKET "array real general\n2 1\n1\n", "the file ends"},
        {MARKET "array real general\n1 1\n1\n2\n", "line 4: there is more than the 1"},
        {MARKET "array real general\n1000000 1000000\n", "exceeds the limits"},
        {MARKET "coordinate real general\n2 2 2\n1 1 1\n", "after 1 of its 2 entries"},
        {MARKET "coordinate real general\n2 2 1\n0 1 1\n", "line 3: the row must be"},
        {MARKET "coordinate real general\n2 2 1\n1 1\n", "the line ends"},
        {MARKET "coordinate real general\n2 2 1\n1 1 1 1\n", "expected the end of the line"},
        {MARKET "coordinate real general\n100000000 100000000 0\n", "for a file of"},
        {MARKET "coordinate complex general\n1 1 1\n1 1 1 2\n", "not real"},
        {MARKET "coordinate real skew-symmetric\n2 2 1\n1 1 1\n", "zero diagonal"},
        {MARKET "coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1\n", "both sides"}};
    assert_tables_refused(cases, COUNT(cases));
}

/* Blocks of 1 and 2 rows, and of 2 and 1 columns; the top right one is missing. */
#define BLOCKS "3 1 3 3\n3 2 2\n1 3\n2 3\n3 3\n0 1 3\n0 0 1\n"

static void siconos_storages_agree(void **state) {
    (void)state;
    whlcp_problem *dense =
        problem_from("3\n0\n3\n3\n3 3\n1 3 6\n2 4 7\n0 5 8\n-1 0 0.5 caf\xE9 7 x");
    whlcp_problem *blocks = problem_from(BLOCKS "0 1 2\n1 3 6 4 7\n2 5 8\n-1 0 0.5");
    assert_matrix(&dense->Q, "1 2 0; 3 4 5; 6 7 8", "M");
    assert_matrix(&dense->b, "1; 0; -1/2", "b");
    assert_same_problem(dense, blocks);
    whlcp_problem_free(dense);
    whlcp_problem_free(blocks);
}

static void siconos_errors(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"1,2\n3,4\n", "not a whole problem"},
        {"2 0 2 2 2 3", "the number of columns is 3, but must be 2"},
        {"2 0 2 2 2 2\n1 2 3 4\n5", "line 3: the file ends where a number should be"},
        {"1 0 1 1 1 1\n1\nnote", "\"note\" is not a number"},
        {BLOCKS "1 1 2", "the block's number is 1, but must be 0"},
        {"3 1 3 3\n1 1 1\n2", "a cumulative row size"},
        {"3 1 3 3\n1 1 1\n3 3\n2 1\n0 1\n1", "a block column"},
        {"3 1 3 3\n1 1 1\n3 3\n2 1\n1 1\n0", "first row pointer"},
        {"100000000 1 100000000 100000000 0 1 1 100000000 100000000 1 0 0", "the file ends"}};
    assert_problems_refused(cases, COUNT(cases));
}

#define VARIABLE(name, type, rest) "# name: " name "\n# type: " type "\n" rest "\n\n"
#define ONE(name) VARIABLE(name, "scalar", "1")

static void octave_types(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {VARIABLE("a", "matrix", "# rows: 2\n# columns: 2\n 1 2\n 3 4"), "1 2; 3 4"},
        {VARIABLE("a", "int8 matrix", "# ndims: 2\n 2 2\n 1\n 2\n 3\n 4"), "1 3; 2 4"},
        {VARIABLE("a", "diagonal matrix", "# rows: 2\n# columns: 2\n5\n6"), "5 0; 0 6"},
        {VARIABLE("a", "sparse matrix", "# nnz: 2\n# rows: 2\n# columns: 2\n2 1 5\n1 2 6"),
         "0 6; 5 0"},
        {VARIABLE("a", "double_range", "# base, limit, increment\n1 6 2"), "1 3 5"},
        {VARIABLE("a", "range", "# base, length, increment\n1 2 0"), "1 1"},
        {VARIABLE("a", "scalar", "0.10000000000000001"), "3602879701896397/36028797018963968"},
        {VARIABLE("a", "float scalar", "0.100000001"), "13421773/134217728"}};
    assert_tables(cases, COUNT(cases));
}

static void workspace_errors(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {ONE("M") ONE("b"), "needs Q, R and b, or M and q; the file holds M, b"},
        {ONE("M") ONE("q") ONE("Q") ONE("R") ONE("b"), "but not both"},
        {ONE("M") ONE("q") ONE("W"), "W must be called w"},
        {ONE("M") VARIABLE("q", "scalar", "NaN"), "q: line 7: \"NaN\" is not a number"},
        {ONE("M") VARIABLE("q", "complex scalar", "(1,2)"), "not a plain real array"},
        {VARIABLE("M", "matrix", "# rows: 2\n# columns: 2\n1 2") ONE("q"), "ends too early"},
        {ONE("M") ONE("q") VARIABLE("whlcp_format", "scalar", "3"), "has format 3"}};
    assert_problems_refused(cases, COUNT(cases));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matrix_market_forms),    cmocka_unit_test(matrix_market_errors),
        cmocka_unit_test(siconos_storages_agree), cmocka_unit_test(siconos_errors),
        cmocka_unit_test(octave_types),           cmocka_unit_test(workspace_errors)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* MAT-files, .npy and result files. tests/cli/test_files.py checks them against their makers. */
#include "support/reading.h"

#include "core/random.h"
#include "io/machine.h"
#include "io/mat.h"

#include <math.h>
#include <matio.h>
#include <unistd.h>

static char folder[] = "/tmp/whlcp-test-XXXXXX";

static int enter_folder(void **state) {
    (void)state;
    return !mkdtemp(folder) || chdir(folder) != 0;
}

/* This fails if a writer has left a temporary file. */
static int leave_folder(void **state) {
    (void)state;
    unlink("a.mat");
    unlink("a.csv");
    return rmdir(folder);
}

static size_t slurp(const char *path, char *bytes, size_t room) {
    FILE *stream = fopen(path, "rb");
    require(stream);
    size_t length = fread(bytes, 1, room - 1, stream);
    bytes[length] = '\0';
    (void)fclose(stream);
    return length;
}

static void machine_numbers_are_exact(void **state) {
    (void)state;
    wh_random random = {3};
    for (int k = 0; k < 20000; k++) {
        union {
            uint64_t bits;
            double d;
            float f;
            int16_t i;
        } u = {wh_random_bits(&random)};
        wh_machine_type types[] = {{'f', 8, false}, {'f', 4, false}, {'i', 2, false}};
        double expected[] = {u.d, u.f, u.i};
        wh_exact value;
        whlcp_code code = wh_machine_number(&value, types[k % 3], &u, 0, 0, false, NULL);
        assert_int_equal(code == WHLCP_OK, isfinite(expected[k % 3]) != 0);
        assert_true(code != WHLCP_OK || wh_exact_get_double(&value) == expected[k % 3]);
    }
}

static whlcp_code read_npy(wh_table *table, const char *header, const char *data, size_t length,
                           whlcp_error *error) {
    char bytes[256] = "\x93NUMPY\x01";
    bytes[8] = (char)snprintf(bytes + 10, 128, "%s", header);
    memcpy(bytes + 10 + bytes[8], data, length);
    return table_from(table, bytes, 10 + (size_t)bytes[8] + length, error);
}

#define NPY(type, order, shape)                                                                    \
    "{'descr': '" type "', 'fortran_order': " order ", 'shape': " shape ", }"

static void npy_headers(void **state) {
    (void)state;
    wh_table t;
    assert_ok(read_npy(&t, NPY("|i1", "True", "(2, 3)"), "\1\2\3\4\5\x80", 6, &error));
    assert_matrix(&t.matrix, "1 3 5; 2 4 -128", "by columns");
    wh_table_clear(&t);
    assert_ok(read_npy(&t, NPY(">f2", "False", "(2L,)"), "\xBE\0\0\1", 4, &error));
    assert_matrix(&t.matrix, "-1.5; 1/16777216", "half precision");
    wh_table_clear(&t);
    assert_refused(read_npy(&t, NPY(">f2", "False", "(1, 2)"), "\0\0\x7E\0", 4, &error),
                   "entry (1, 2) is NaN");
    assert_refused(read_npy(&t, NPY("|u1", "False", "(3,)"), "ab", 2, &error), "after 2 of its 3");
    assert_refused(read_npy(&t, NPY("|u1", "False", "()"), "ab", 2, &error), "more data");
    assert_refused(read_npy(&t, NPY("|u1", "False", "(0, 2)"), "", 0, &error), "empty");
    assert_refused(read_npy(&t, NPY("|O", "False", "(1,)"), "", 0, &error), "\"|O\"");
    assert_refused(read_npy(&t, NPY("<f8", "False", "(1, 1, 1)"), "", 0, &error), "two dimensions");
}

static void mat_files_read_back(void **state) {
    (void)state;
    static const char *const specs[] = {"problem1:n=12", "problem2:n=5", "murty:n=1"};
    static char bytes[1 << 14];
    for (size_t k = 0; k <= COUNT(specs); k++) {
        whlcp_problem *problem, *copy;
        if (k < COUNT(specs))
            assert_ok(whlcp_problem_generate(&problem, specs[k], &error));
        else /* all zero, and mixed */
            assert_ok(whlcp_problem_new(&problem, 3, 2, &error));
        assert_true(wh_problem_fits_doubles(problem));
        assert_ok(whlcp_problem_write(problem, "a.mat", &error));
        size_t length = slurp("a.mat", bytes, sizeof bytes);
        assert_ok(whlcp_problem_parse(&copy, bytes, length, &error));
        assert_same_problem(problem, copy);
        whlcp_problem_free(copy);
        assert_refused(whlcp_problem_parse(&copy, bytes, length - 8, &error), "cut short");
        whlcp_problem_free(problem);
    }
}

static void a_failed_write_keeps_the_old_file(void **state) {
    (void)state;
    whlcp_problem *good = problem_from("{\"M\": 2, \"q\": 1}"), *copy;
    whlcp_problem *huge = problem_from("{\"M\": 1, \"q\": 1e400}");
    assert_false(wh_problem_fits_doubles(huge));
    assert_ok(whlcp_problem_write(good, "a.mat", &error));
    assert_refused(whlcp_problem_write(huge, "a.mat", &error), "a.mat: b has an entry beyond");
    assert_ok(whlcp_problem_read(&copy, "a.mat", &error));
    assert_same_problem(good, copy);
    whlcp_problem_free(good);
    whlcp_problem_free(huge);
    whlcp_problem_free(copy);
}

static void every_level_is_read(void **state) {
    (void)state;
    static const enum mat_ft levels[] = {MAT_FT_MAT4, MAT_FT_MAT5, MAT_FT_MAT73};
    static char bytes[1 << 14];
    for (size_t k = 0; k < COUNT(levels); k++) {
        mat_t *mat = Mat_CreateVer("a.mat", NULL, levels[k]);
        if (!mat && levels[k] == MAT_FT_MAT73)
            skip(); /* this matio was built without HDF5 */
        for (size_t columns = 2; columns > 0; columns--) {
            matvar_t *v = Mat_VarCreate(columns == 2 ? "M" : "q", MAT_C_DOUBLE, MAT_T_DOUBLE, 2,
                                        (size_t[]){2, columns}, (double[]){1, 2, 3, 0.5}, 0);
            assert_int_equal(Mat_VarWrite(mat, v, MAT_COMPRESSION_ZLIB), 0);
            Mat_VarFree(v);
        }
        Mat_Close(mat);
        whlcp_problem *problem;
        assert_ok(whlcp_problem_read(&problem, "a.mat", &error));
        assert_matrix(&problem->Q, "1 3; 2 1/2", "M");
        assert_matrix(&problem->b, "-1; -2", "b");
        whlcp_problem_free(problem);
        size_t length = slurp("a.mat", bytes, sizeof bytes);
        assert_refused(whlcp_problem_parse(&problem, bytes, length - 8, &error), "cut short");
    }
}

static void assert_csv(const wh_result_array *arrays, int count, const char *expected) {
    char text[1024];
    assert_ok(wh_results_write("a.csv", arrays, count, &error));
    slurp("a.csv", text, sizeof text);
    assert_string_equal(text, expected);
}

static void results_keep_values_and_names(void **state) {
    (void)state;
    mpq_ptr values = wh_rationals_new(2);
    require(values);
    mpq_set_si(values, -1, 4);
    mpq_set_si(values + 1, 4, 3);
    const char *names[] = {"=1+1", "a \"b\",\n"};
    wh_result_array arrays[] = {{"x", WHLCP_MPQ, values, 2, 0, NULL, NULL},
                                {"s", WHLCP_DOUBLE, &(double){0.5}, 1, 0, NULL, NULL},
                                {"none", WHLCP_DOUBLE, NULL, 0, 0, NULL, NULL},
                                {"a", WHLCP_MPQ, values, 1, 2, NULL, names}};
    assert_csv(arrays, 3, "x,s,x_exact\n-0.25,0.5,-1/4\n1.3333333333333333,,4/3\n");
    assert_csv(arrays + 1, 3,
               "array,row,column,value,exact\ns,1,,0.5,\n"
               "a,1,\"'=1+1\",-0.25,-1/4\na,1,\"a \"\"b\"\",?\",1.3333333333333333,4/3\n");
    assert_ok(wh_results_write("a.mat", arrays, 4, &error));
    wh_table table;
    assert_ok(wh_table_read_vector(&table, "a.mat", "a", &error));
    assert_matrix(&table.matrix, "-1/4; 6004799503160661/4503599627370496", "a");
    wh_table_clear(&table);
    assert_refused(wh_table_read(&table, "a.mat", "z", &error),
                   "holds whlcp_format, x, x_exact, s, a, a_exact, a_columns");
    assert_refused(wh_results_check_path("a.xlsx", &error), ".csv or .mat");
    assert_refused(wh_results_check_path("missing/a.csv", &error), "cannot write");
    assert_ok(wh_results_check_path("b.csv", &error));
    assert_int_not_equal(access("b.csv", F_OK), 0);
    wh_rationals_free(values, 2);
}

/* Octave takes the length of UTF-8 for a count of bytes, and SciPy for one of characters. */
static void names_beyond_ascii_are_utf16(void **state) {
    (void)state;
    wh_result_array array = {
        "x", WHLCP_DOUBLE, &(double){1}, 1, 0, (const char *[]){"\xC3\xA9\xE4\xB8\xADz"}, NULL};
    assert_ok(wh_results_write("a.mat", &array, 1, &error));
    mat_t *mat = Mat_Open("a.mat", MAT_ACC_RDONLY);
    matvar_t *names = Mat_VarRead(mat, "x_names"), *name = Mat_VarGetCell(names, 0);
    require(name && name->dims[1] == 3);
    assert_memory_equal(name->data, u"\u00E9\u4E2Dz", 6);
    Mat_VarFree(names);
    Mat_Close(mat);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(machine_numbers_are_exact),
                                       cmocka_unit_test(npy_headers),
                                       cmocka_unit_test(mat_files_read_back),
                                       cmocka_unit_test(a_failed_write_keeps_the_old_file),
                                       cmocka_unit_test(every_level_is_read),
                                       cmocka_unit_test(results_keep_values_and_names),
                                       cmocka_unit_test(names_beyond_ascii_are_utf16)};
    return cmocka_run_group_tests(tests, enter_folder, leave_folder);
}

/* Each condition of the checker, from both sides. */
#include "support/known_answers.h"
#include "support/written.h"

typedef struct {
    const char *subject, *kind, *members, *expected;
} verdict;

static void judge_problems(const verdict *cases, size_t count) {
    for (const verdict *v = cases; v < cases + count; v++) {
        whlcp_problem *problem = problem_from_text(v->subject);
        whlcp_certificate *certificate = written_certificate(v->kind, v->members);
        int accepted;
        char *statement;
        assert_ok(whlcp_verify(problem, certificate, &accepted, &statement, &error));
        assert_verdict(accepted, statement, v->expected);
        whlcp_certificate_free(certificate);
        whlcp_problem_free(problem);
    }
}

#define LCP(M) "{'M': " M ", 'q': [0, 0]}"
#define SHEARED LCP("[[1, 0], [-4, 1]]"), "handicap_upper"
#define IDENTITY LCP("[[1, 0], [0, 1]]"), "handicap_upper"
#define SCALED(kappa, d) "'kappa': " kappa ", 'scaling': " d ", 'gram_weights': [0, 0, 1, 1]"
#define GOOD SCALED("0.75", "[1, 4]")
#define MATRIX(name, starts, rows, values)                                                         \
    ", '" name "_starts': " starts ", '" name "_rows': " rows ", '" name "': " values
#define FACTOR(pivots, starts, rows, values)                                                       \
    ", 'form_pivots': " pivots MATRIX("form_factor", starts, rows, values)
#define PROGRAM                                                                                    \
    "{'Q': [[0], [1]], 'R': [[-1], [0]], 'C': [[-1], [0]], 'b': [0, 1]}", "handicap_upper"
#define SLACK(sign)                                                                                \
    "'kappa': 0, 'gram_weights': [0, 1, 0, 1]" MATRIX("slack", "[0, 1]", "[1]", sign)

static void upper_bounds(void **state) {
    (void)state;
    static const verdict cases[] = {
        {SHEARED, GOOD ", 'form_scale': [2, 1]", "+at most 3/4"},
        {SHEARED, GOOD ", 'form_scale': [-2, 1], 'more': 1", "+more was not checked"},
        {SHEARED, GOOD, "-row 1 of the remainder"},
        {SHEARED, GOOD ", 'form_scale': [0, 1]", "-entry 1 of form_scale is 0"},
        {SHEARED, GOOD ", 'form_scale': [1, 0]", "-entry 2 of form_scale is 0"},
        {SHEARED, GOOD ", 'form_scale': [1]", "-form_scale has 1"},
        {SHEARED, SCALED("0.7499", "[1, 4]"), "-entry 2 of scaling"},
        {SHEARED, SCALED("0.75", "[0.99, 4]"), "-entry 1 of scaling"},
        {SHEARED, SCALED("0.75", "[1]"), "-scaling has 1"},
        {SHEARED, "'kappa': 0.75, 'scaling': [1, 4], 'form_scale': [2, 1]", "-not strictly"},
        {SHEARED, GOOD FACTOR("[2]", "[0, 2]", "[0, 1]", "[1, -2]"), "+at most"},
        {SHEARED, GOOD FACTOR("[0, 2]", "[0, 0, 2]", "[0, 1]", "[1, -2]"), "+at most"},
        {SHEARED, GOOD FACTOR("[-9]", "[0, 1]", "[0]", "[1]"), "-entry 1 of form_pivots"},
        {SHEARED, GOOD FACTOR("[0, -9]", "[0, 0, 1]", "[0]", "[1]"), "-entry 2 of form_pivots"},
        {SHEARED, GOOD FACTOR("[2]", "[1, 2]", "[0, 1]", "[1, -2]"), "-does not run from 0"},
        {SHEARED, GOOD FACTOR("[2]", "[0, 1]", "[0, 1]", "[1, -2]"), "-does not run from 0"},
        {SHEARED, GOOD FACTOR("[2, 2, 2]", "[0, 2, 1, 2]", "[0, 1]", "[1, -2]"), "-decreases"},
        {SHEARED, GOOD FACTOR("[2]", "[0, 2]", "[1, 1]", "[1, -2]"), "-does not increase"},
        {SHEARED, GOOD FACTOR("[2]", "[0, 2]", "[0, 2]", "[1, -2]"), "-below 2"},
        {SHEARED, GOOD FACTOR("[2]", "[0, 2]", "[0, 0.5]", "[1, -2]"), "-not a whole number"},
        {SHEARED, GOOD MATRIX("form_shear", "[0, 0, 1]", "[0]", "[2]"), "+at most"},
        {SHEARED, GOOD MATRIX("form_shear", "[0, 1, 2]", "[1, 0]", "[0.5, 2]"), "-column 1"},
        {SHEARED, GOOD MATRIX("form_shear", "[0, 0, 1]", "[1]", "[-1]"), "-column 2"},
        {IDENTITY, "'first': 1, 'kappa': 0", "+first was not checked"},
        {IDENTITY, "'kappa': 0, 'gram_weights': [0, 1, 1, 0]", "+at most 0"},
        {IDENTITY, "'kappa': 0, 'gram_weights': [1, 0, 0, 1]", "+at most 0"},
        {LCP("[['1/3', 1], [0, 0.7]]"), "handicap_upper", "'kappa': 0, 'form_scale': [3, 2]",
         "-row 1"},
        {IDENTITY, "'kappa': 0", "+at most 0"},
        {IDENTITY, "'kappa': -0.01", "-kappa is negative"},
        {IDENTITY, "'kappa': 1e62", "+at most 100"},
        {IDENTITY, "'kappa': 1e63", "+at most the certificate's kappa"},
        {IDENTITY, "'scaling': [1, 1]", "-kappa has 0"},
        {IDENTITY, "'kappa': 0, 'gram_weights': [0, 0, 0, 0]", "-proof gram is not strictly"},
        {IDENTITY, "'kappa': 0, 'gram_weights': [1, 1]", "-gram_weights has 2"},
        {LCP("[[1, 0], [0, -1]]"), "handicap_upper", "'kappa': 9", "-row 2"},
        /* S is semidefinite, but every u and r with equal sums solve these equations. */
        {"{'Q': [[1, 1], [1, 1]], 'R': [[-1, -1], [-1, -1]], 'b': [0, 0]}", "handicap_upper",
         "'kappa': 0, 'gram_weights': [1, 1, 1, 1]", "-proof gram"},
        {PROGRAM, SLACK("[-1]"), "+at most 0"},
        {PROGRAM, SLACK("[1, 1]"), "-slack"},
        {PROGRAM, SLACK("[1]"), "-proof form"}};
    judge_problems(cases, sizeof cases / sizeof *cases);
}

#define FREE(c) "{'Q': [[1], [0]], 'R': [[1], [0]], 'C': [[" c "], [" c "]], 'b': [1, 2]}"
#define EMPTY "{'M': [[1, -1], [-1, 1]], 'q': [-1, 0]}", "infeasible"
#define NEAR(x, s, distance) "'z': [1, 1], 'x': " x ", 's': " s ", 'distance': " distance

static void solutions_and_refutations(void **state) {
    (void)state;
    static const verdict cases[] = {
        {FREE("-1"), "infeasible", "'z': [-1, 1]", "+no solution"},
        {FREE("-1"), "infeasible", "'z': [-1, 2]", "-C'z is not 0"},
        /* x = s = 0 and y = -1 solve this one. */
        {"{'Q': [[0], [1]], 'R': [[0], [1]], 'C': [[-1], [0]], 'b': [1, 0]}", "infeasible",
         "'z': [1, 0]", "-C'z is not 0"},
        {"{'M': [[1, 0], [0, 1]], 'q': [0, 0], 'w': [0.25, '3/12']}", "exact",
         "'x': [0.5, 0.5], 's': [0.5, 0.5]", "+exact solution"},
        {"{'M': [[1]], 'q': [0], 'w': [2.25]}", "exact", "'x': [1.5], 's': [1.5]",
         "+exact solution"},
        {"{'M': [[0, -1], [1, 0]], 'q': [0, 1], 'w': [0, 1]}", "infeasible", "'z': [1, 0]",
         "+force entry 2"},
        {"{'M': [[0, 0], [1, 0]], 'q': [0, 1], 'w': [0, 1]}", "infeasible", "'z': [1, 0]",
         "-not positive"},
        {LCP("[[1, 0], [0, 1]]"), "handicap", "'u': [1, 0], 'r': [0, 0], 'kappa': 0", "-row 1 of"},
        {EMPTY, NEAR("[0.5, 0]", "[0, 0]", "0.5"), "+distance, about 0.5"},
        {EMPTY, NEAR("[0.25, 0]", "[0, 0]", "0.5"), "-row 1 of"},
        {EMPTY, NEAR("[0.75, 0]", "[0, 0]", "0.5"), "-row 2 of"},
        {EMPTY, NEAR("[1, 0]", "[0, -1]", "0"), "-entry 2 of s is negative"},
        {EMPTY, NEAR("[1, 0]", "[1, 0]", "9"), "-entry 1 of xs = w"},
        {LCP("[[-1, 0], [0, 1]]"), "not_sufficient",
         "'u': [1, 0], 'r': [-1, 0], 'x': [0, 2], 's': [0, 0], 'distance': 2",
         "+has a solution; the point"},
        {LCP("[[-1, 0], [0, 1]]"), "not_sufficient",
         "'u': [1, 0], 'r': [-1, 0], 'x': [0, 2], 's': [0, 0], 'distance': 1", "-row 2 of"},
        {EMPTY, "'z': [1, 1], 'distance': 1", "-x has 0 entries"}};
    judge_problems(cases, sizeof cases / sizeof *cases);
}

#define BOXED(q) "{'M': [[1, 0], [0, 1]], 'q': " q ", 'lower': [-1, 2], 'upper': [1, 3]}"
#define OPEN(M, q, lower, upper)                                                                   \
    "{'M': " M ", 'q': " q ", 'lower': " lower ", 'upper': " upper "}", "infeasible"
/* s_1 = 2 x_2 + q_1 must not be negative, and x_2 is at most 3. */
#define RISING(q) OPEN("[[0, 2], [0, 0]]", "[" q ", 0]", "[5, -1]", "[null, 3]")
#define FALLING(q) OPEN("[[0, 0], [2, 0]]", "[0, " q "]", "[3, null]", "[9, 5]")

static void problems_with_bounds(void **state) {
    (void)state;
    static const verdict cases[] = {
        {BOXED("[2, -4]"), "exact", "'x': [-1, 3], 's': [1, -1]", "+exact solution"},
        {BOXED("[0, -2.5]"), "exact", "'x': [0, 2.5], 's': [0, 0]", "+exact solution"},
        {BOXED("[2, -4]"), "exact", "'x': [-2, 3], 's': [0, -1]", "-1 of x is beyond its lower"},
        {BOXED("[2, -4]"), "exact", "'x': [-1, 4], 's': [1, 0]", "-2 of x is beyond its upper"},
        {BOXED("[2, -4]"), "exact", "'x': [0, 3], 's': [2, -1]", "-1 of s is positive"},
        {BOXED("[2, -4]"), "exact", "'x': [-1, 2], 's': [1, -2]", "-2 of s is negative"},
        {BOXED("[2, -4]"), "exact", "'x': [-1, 3], 's': [2, -1]", "-row 1 of"},
        {BOXED("[2, -4]"), "exact", "'x': [-1, 3], 's': [0, -1]", "-row 1 of"},
        {BOXED("[2, -4]"), "exact", "'x': [-1, 3], 's': [1, 0]", "-row 2 of"},
        {BOXED("[2, -4]"), "enclosure", "'x': [0]", "-x_low has 0"},
        {"{'M': [[0]], 'q': [-1], 'lower': [1]}", "exact", "'x': [1], 's': [-1]", "-is negative"},
        {"{'M': [[1]], 'q': [9], 'lower': [null]}", "exact", "'x': [-9], 's': [0]", "+exact"},
        {BOXED("[2, -4]"), "infeasible", "'z': [1]", "-z has 1"},
        {"{'M': [[-1]], 'q': [0], 'lower': [5]}", "not_sufficient",
         "'u': 1, 'r': -1, 'x': 0, 's': 0, 'distance': 0",
         "+has a solution; the member x was not checked"},
        {RISING("-6.01"), "'z': [1, 0]", "+no solution"},
        {RISING("-6"), "'z': [1, 0]", "-is not negative"},
        {RISING("-7"), "'z': [-1, 0]", "-1 of z is negative"},
        {RISING("-7"), "'z': [1, 1]", "-2 of z is positive"},
        {FALLING("-5.99"), "'z': [0, '-1/3']", "+no solution"},
        {FALLING("-6"), "'z': [0, -3]", "-is not negative"},
        {OPEN("[[1]]", "[-1]", "[1]", "[null]"), "'z': [1]", "-M'z is positive"},
        {OPEN("[[1]]", "[9]", "[null]", "[1]"), "'z': [-1]", "-M'z is negative"}};
    judge_problems(cases, sizeof cases / sizeof *cases);
}

#define LINE(M, q, lower, upper)                                                                   \
    "{'M': [[" M "]], 'q': [" q "], 'lower': [" lower "], 'upper': [" upper "]}", "enclosure"
#define WITHIN(M, q) LINE(M, q, "1", "9")
#define INTERVALS(x_low, x_high, s_low, s_high, scale)                                             \
    "'x_low': " #x_low ", 'x_high': " #x_high ", 's_low': " #s_low ", 's_high': " #s_high          \
    ", 'inverse': 1, 'unit': 1000, 'row_scale': " #scale

/* Where Krawczyk's test fails here, the solution is just outside the box. */
static void boxes_within_bounds(void **state) {
    (void)state;
    static const verdict cases[] = {
        {BOXED("[2, -1]"), "enclosure",
         "'x_low': [-1, 2], 'x_high': [-1, 2], 's_low': [0, 0], 's_high': [2, 2], "
         "'inverse': [1, 0, 0, 1], 'unit': 1000, 'row_scale': [1000, 1000]",
         "+holds"},
        {WITHIN("1", "-2.9"), INTERVALS(1, 3, 0, 2, 500), "+holds"},
        {WITHIN("1", "-3.1"), INTERVALS(1, 3, 0, 2, 500), "-Krawczyk"},
        {WITHIN("3", "-1.1"), INTERVALS(1, 3, 0, 2, 250), "+holds"},
        {WITHIN("3", "-0.9"), INTERVALS(1, 3, 0, 2, 250), "-Krawczyk"},
        {WITHIN("1", "-7.1"), INTERVALS(7, 9, -2, 0, 500), "+holds"},
        {WITHIN("1", "-6.9"), INTERVALS(7, 9, -2, 0, 500), "-Krawczyk"},
        {WITHIN("3", "-28.9"), INTERVALS(7, 9, -2, 0, 250), "+holds"},
        {WITHIN("3", "-29.1"), INTERVALS(7, 9, -2, 0, 250), "-Krawczyk"},
        {WITHIN("1", "-5.9"), INTERVALS(4, 6, 0, 0, 1000), "+holds"},
        {WITHIN("1", "-6.1"), INTERVALS(4, 6, 0, 0, 1000), "-Krawczyk"},
        {WITHIN("1", "1.9"), INTERVALS(1, 1, 1, 3, 1000), "+holds"},
        {WITHIN("1", "2.1"), INTERVALS(1, 1, 1, 3, 1000), "-Krawczyk"},
        {WITHIN("1", "-11.9"), INTERVALS(9, 9, -3, -1, 1000), "+holds"},
        {WITHIN("1", "-12.1"), INTERVALS(9, 9, -3, -1, 1000), "-Krawczyk"},
        {LINE("1", "-1", "1", "1"), INTERVALS(1, 1, -1, 1, 1000), "+holds"},
        {LINE("1", "-5", "null", "null"), INTERVALS(4, 6, 0, 0, 1000), "+holds"},
        {LINE("1", "-4", "null", "9"), INTERVALS(4, 6, 0, 2, 500), "-does not keep"},
        {LINE("1", "-6", "1", "null"), INTERVALS(4, 6, -2, 0, 500), "-does not keep"},
        {WITHIN("1", "-1"), INTERVALS(0, 2, 0, 0, 1000), "-pass a bound"},
        {WITHIN("1", "-9"), INTERVALS(8, 10, 0, 0, 1000), "-pass a bound"},
        {WITHIN("1", "-2"), INTERVALS(2, 4, 0, 2, 500), "-does not keep"},
        {WITHIN("1", "-8"), INTERVALS(6, 8, -2, 0, 500), "-does not keep"},
        {WITHIN("1", "0"), INTERVALS(1, 3, 1, 3, 500), "-does not keep"},
        {WITHIN("1", "-10"), INTERVALS(7, 9, -3, -1, 500), "-does not keep"},
        {WITHIN("1", "-5"), INTERVALS(1, 9, -1, 1, 500), "-does not keep"}};
    judge_problems(cases, sizeof cases / sizeof *cases);
}

/* Only the C API can make these. */
static void crossed_bounds_prove_nothing(void **state) {
    (void)state;
    whlcp_problem *problem = problem_from_text(BOXED("[0, 0]"));
    assert_ok(whlcp_problem_set_dense(problem, WHLCP_LOWER, WHLCP_ROW_MAJOR, WHLCP_DOUBLE,
                                      (double[]){2, 2}, &error));
    whlcp_certificate *certificate = written_certificate("infeasible", "'z': [0, 0]");
    int accepted;
    char *statement;
    assert_ok(whlcp_verify(problem, certificate, &accepted, &statement, &error));
    assert_verdict(accepted, statement, "-lower");
    whlcp_certificate_free(certificate);
    whlcp_problem_free(problem);
}

/* Row 1 is left out, and row 2 with it: z must not lean on row 2, which is false here. */
static void rows_left_out_do_not_lean_on_each_other(void **state) {
    (void)state;
    static const verdict cases[] = {{"{'Q': [[0], [0], [1]], 'R': [[0], [0], [0]], 'C': [[0, 0], "
                                     "[0, 0], [0, 0]], 'b': [1, 1, 1]}",
                                     "enclosure",
                                     "'x_low': [0.5], 'x_high': [1.5], 's_low': [0], 's_high': "
                                     "[0], 'y_low': [0, 0], 'y_high': [0, 0], "
                                     "'inverse': [0, 0, 0, 0, 0, 0, 2, 0, 0], 'row_scale': [0, 0, "
                                     "100], 'unit': 100, 'dependencies': [1, -1, 0, -1, 1, 0]",
                                     "-row 1 is left out"}};
    judge_problems(cases, sizeof cases / sizeof *cases);
}

/* x + rs = b on the hyperbola xs = 1, in the box [1, 4] x [1/4, 1]. */
#define CURVE(r, b) "{'Q': [[1]], 'R': [[" r "]], 'b': [" b "], 'w': [1]}", "enclosure"
#define BOX(unit)                                                                                  \
    "'x_low': [1], 'x_high': [4], 's_low': [0.25], 's_high': [1], 'inverse': [1], "                \
    "'row_scale': [1e6], 'unit': " unit

/* With r = -1 the slope is 15/8, the centre misses by 15/8 - b, and the bend is (9/16 + 9/16) / 1. */
static void the_bend_of_a_hyperbola(void **state) {
    (void)state;
    static const verdict cases[] = {{CURVE("-1", "1.1251"), BOX("1875000"), "+holds"},
                                    {CURVE("-1", "1.1249"), BOX("1875000"), "-Krawczyk"},
                                    {CURVE("-1", "2.6249"), BOX("1875000"), "+holds"},
                                    {CURVE("-1", "2.6251"), BOX("1875000"), "-Krawczyk"}};
    judge_problems(cases, sizeof cases / sizeof *cases);
}

/* The least of 1 - 2x - y + x^2 with x + y <= 3, x >= 0 and 0 <= y <= 2.75 is -9/4, at (1/2, 5/2). */
#define QP(sense, c0, x, y, h)                                                                     \
    "OBJSENSE " sense "\nROWS\n N o\n L a\nCOLUMNS\n x o " x " a 1\n y o " y " a 1\nRHS\n r o " c0 \
    " a 3\nBOUNDS\n UP s y 2.75\nQUADOBJ\n x x " h "\nENDATA",                                     \
        "optimum_enclosure"
#define LEAST QP("MIN", "-1", "-2", "-1", "2")
#define MOST QP("MAX", "1", "2", "1", "-2")
#define BETWEEN(x, tangent, y, low, high)                                                          \
    "'primal': " x ", 'tangent': " tangent ", 'dual': " y ", 'objective_low': " low                \
    ", 'objective_high': " high
#define LOOSE(y, low, high) BETWEEN("['1/3', 2]", "[0.8, 7]", y, low, high)

/* At (1/3, 2) it is -14/9. The tangent at 0.8, with y = -1/2, gives 1 - 0.64 - 1.5 - 1.375. */
static void enclosures_of_an_optimum(void **state) {
    (void)state;
    static const verdict cases[] = {
        {LEAST, LOOSE("[-0.5]", "-2.515", "'-14/9'"), "+minimum lies between about -2.515 and"},
        {LEAST, LOOSE("[-0.5]", "-2.51499", "0"), "-objective_low is above"},
        {LEAST, LOOSE("[-0.5]", "-9", "-1.5556"), "-objective_high is below"},
        {LEAST, LOOSE("[0.5]", "-9", "9"), "-\"a\" has the multiplier"},
        {LEAST, LOOSE("[-0.3]", "-9", "9"), "-\"x\" has the multiplier"},
        {LEAST, BETWEEN("[1, 2.5]", "[1, 1]", "[-1]", "-9", "9"), "-\"a\" is above"},
        {LEAST, "'primal': [0, 0], 'dual': [-2], 'tangent': [0, 0], 'objective_low': -9",
         "-objective_high has 0 entries, where this problem needs 1"},
        {"ROWS\n N o\nCOLUMNS\n x o 1\nENDATA", "optimum", "'primal': [1], 'objective': 1",
         "-a lower bound that it is not at"},
        {LEAST, "'primal': [0, 0], 'dual': [0], 'tangent': [0, 0], 'objective_high': 0",
         "-objective_low has 0"},
        {"ROWS\n N o\n G a\nCOLUMNS\n x a 1\nENDATA", "no_feasible_point", "'dual': []",
         "-dual has 0"},
        {"ROWS\n N o\nCOLUMNS\n x o -1\nENDATA", "unbounded", "'primal': [0]", "-ray has 0"},
        {LEAST, "'primal': [0, 0], 'dual': [0]", "-tangent has 0"},
        {MOST, LOOSE("[0.5]", "'14/9'", "2.515"), "+concave"},
        {MOST, LOOSE("[0.5]", "1.5556", "9"), "-objective_low is above"},
        {MOST, LOOSE("[0.5]", "0", "2.51499"), "-objective_high is below"},
        {QP("MIN", "0", "0", "0", "-2"), BETWEEN("[0, 0]", "[0, 0]", "[0]", "0", "0"),
         "-not convex"}};
    for (const verdict *v = cases; v < cases + sizeof cases / sizeof *cases; v++) {
        whlcp_model *model;
        assert_ok(whlcp_model_parse(&model, v->subject, strlen(v->subject), &error));
        whlcp_certificate *certificate = written_certificate(v->kind, v->members);
        int accepted;
        char *statement;
        assert_ok(whlcp_model_verify(model, certificate, &accepted, &statement, &error));
        assert_verdict(accepted, statement, v->expected);
        whlcp_certificate_free(certificate);
        whlcp_model_free(model);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(upper_bounds),
                                       cmocka_unit_test(problems_with_bounds),
                                       cmocka_unit_test(boxes_within_bounds),
                                       cmocka_unit_test(crossed_bounds_prove_nothing),
                                       cmocka_unit_test(rows_left_out_do_not_lean_on_each_other),
                                       cmocka_unit_test(solutions_and_refutations),
                                       cmocka_unit_test(the_bend_of_a_hyperbola),
                                       cmocka_unit_test(enclosures_of_an_optimum)};
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    whlcp_thread_cleanup();
    return failed;
}

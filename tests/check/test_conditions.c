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
        {PROGRAM, SLACK("[1]"), "-proof form"}};
    judge_problems(cases, sizeof cases / sizeof *cases);
}

#define FREE(c) "{'Q': [[1], [0]], 'R': [[1], [0]], 'C': [[" c "], [" c "]], 'b': [1, 2]}"
#define EMPTY "{'M': [[1, -1], [-1, 1]], 'q': [-1, 0]}", "infeasible"
#define NEAR(x, s, distance) "'z': [1, 1], 'x': " x ", 's': " s ", 'distance': " distance

static void farkas_vectors(void **state) {
    (void)state;
    static const verdict cases[] = {
        {FREE("-1"), "infeasible", "'z': [-1, 1]", "+no solution"},
        {FREE("-1"), "infeasible", "'z': [-1, 2]", "-C'z is not 0"},
        /* x = s = 0 and y = -1 solve this one. */
        {"{'Q': [[0], [1]], 'R': [[0], [1]], 'C': [[-1], [0]], 'b': [1, 0]}", "infeasible",
         "'z': [1, 0]", "-C'z is not 0"},
        {EMPTY, NEAR("[0.5, 0]", "[0, 0]", "0.5"), "+distance, about 0.5"},
        {EMPTY, NEAR("[0.25, 0]", "[0, 0]", "0.5"), "-row 1 of"},
        {EMPTY, NEAR("[0.75, 0]", "[0, 0]", "0.5"), "-row 2 of"},
        {EMPTY, NEAR("[1, 0]", "[0, -1]", "0"), "-entry 2 of s is negative"},
        {EMPTY, NEAR("[1, 0]", "[1, 0]", "9"), "-entry 1 of xs = w"},
        {EMPTY, "'z': [1, 1], 'distance': 1", "-x has 0 entries"}};
    judge_problems(cases, sizeof cases / sizeof *cases);
}

/* x = b on the hyperbola xs = 1, in the box [1, 4] x [1/4, 1], with s in the equation or not. */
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
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(upper_bounds), cmocka_unit_test(farkas_vectors),
        cmocka_unit_test(the_bend_of_a_hyperbola), cmocka_unit_test(enclosures_of_an_optimum)};
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    whlcp_thread_cleanup();
    return failed;
}

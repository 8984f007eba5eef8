#include "model/program/convexity.h"
#include "support/written.h"

#include <math.h>

/* Minimise 1 - 2x - y + x^2 with x + y <= 3, x - y >= -4, x >= 0 and 0 <= y <= 2.75. */
#define BODY                                                                                       \
    "ROWS\n N o\n L a\n G b\nCOLUMNS\n x o -2 a 1\n x b 1\n y o -1 a 1\n y b -1\n"                 \
    "RHS\n r o -1 a 3\n r b -4\nBOUNDS\n UP s y 2.75\n"
static const char convex[] = BODY "QUADOBJ\n x x 2\nENDATA";
static const char infeasible[] = BODY " LO s x 4\nENDATA";
static const char unbounded[] =
    "ROWS\n N o\n G a\nCOLUMNS\n x o -1 a 1\n y a -1\n z o 1\nRHS\n r a 1\n"
    "QUADOBJ\n z z 1\nENDATA";

static whlcp_model *parse(const char *text) {
    whlcp_model *model;
    assert_ok(whlcp_model_parse(&model, text, strlen(text), &error));
    return model;
}

static void expect(const whlcp_model *model, const whlcp_certificate *certificate,
                   const char *expected) {
    int accepted;
    char *statement;
    assert_ok(whlcp_model_verify(model, certificate, &accepted, &statement, &error));
    assert_verdict(accepted, statement, expected);
}

/* `objective` is exact, or NULL without one. The plain run must agree with the certified one. */
static void assert_solves(const char *text, whlcp_status status, const char *objective) {
    whlcp_model *model = parse(text);
    whlcp_optimizer *optimizer;
    double values[2];
    char *report;
    assert_ok(whlcp_optimizer_new(&optimizer, model, &error));
    assert_refused(whlcp_optimizer_json(optimizer, &report, &error), "not been solved");
    for (int certify = 0; certify < 2; certify++) {
        assert_ok(whlcp_optimizer_set(optimizer, "certify", certify ? "true" : "false", &error));
        assert_ok(whlcp_optimizer_run(optimizer, &error));
        assert_int_equal(whlcp_optimizer_status(optimizer), status);
        assert_ok(whlcp_optimizer_get(optimizer, &values[certify], NULL, NULL, NULL, &error));
        assert_ok(
            (certify ? whlcp_optimizer_json : whlcp_optimizer_text)(optimizer, &report, &error));
        assert_non_null(strstr(report, whlcp_status_name(status)));
        whlcp_text_free(report);
    }
    const whlcp_certificate *certificate = whlcp_optimizer_certificate(optimizer);
    require(certificate);
    expect(model, certificate, "+");
    if (objective) {
        mpq_t value;
        mpq_init(value);
        assert_ok(whlcp_certificate_get(certificate, "objective", 0, value, &error));
        assert_rational(value, objective);
        assert_true(fabs(values[0] - values[1]) <= 1e-7 * (1 + fabs(values[1])));
        mpq_clear(value);
    }
    whlcp_optimizer_free(optimizer);
    whlcp_model_free(model);
}

static void optima_are_exact(void **state) {
    (void)state;
    assert_solves(convex, WHLCP_SOLVED, "-9/4");
    assert_solves(BODY "ENDATA", WHLCP_SOLVED, "-5");
    assert_solves("OBJSENSE MAX\n" BODY " FR s x\nQUADOBJ\n x x -4\nENDATA", WHLCP_SOLVED, "3/2");
    assert_solves(BODY " FX s x 1/7\n FX s y 1\nENDATA", WHLCP_SOLVED, "-2/7");
    /* No inequality at all, and the same equation twice. */
    assert_solves("ROWS\n N o\n E a\n E b\nCOLUMNS\n x a 1 b 2\n y a 1 b 2\nRHS\n r a 1 b 2\n"
                  "BOUNDS\n FR s x\n FR s y\nQUADOBJ\n x x 1\n y y 2\nENDATA",
                  WHLCP_SOLVED, "1/3");
    assert_solves("ROWS\n N o\nCOLUMNS\n x o 1\nENDATA", WHLCP_SOLVED, "0");
}

static void remote_bounds_cost_no_accuracy(void **state) {
    (void)state;
    assert_solves(BODY " LO s x -1e10\n UP s x 1e10\nQUADOBJ\n x x 2\nENDATA", WHLCP_SOLVED,
                  "-9/4");
    assert_solves(BODY " UP s x 1e20\n UP s y 1e25\nQUADOBJ\n x x 2\nENDATA", WHLCP_SOLVED, "-9/4");
    assert_solves(BODY " LO s y -1e12\nENDATA", WHLCP_SOLVED, "-1000000000005");
}

static void infeasible_is_told_from_unbounded(void **state) {
    (void)state;
    assert_solves(infeasible, WHLCP_INFEASIBLE, NULL);
    assert_solves(BODY " LO s y 3\nENDATA", WHLCP_INFEASIBLE, NULL);
    assert_solves(unbounded, WHLCP_UNBOUNDED, NULL);
    assert_solves("OBJSENSE MAX\n" BODY " MI s x\n MI s y\nENDATA", WHLCP_UNBOUNDED, NULL);
    /* An improving ray, but no feasible point; and an empty row that cannot hold. */
    assert_solves("ROWS\n N o\n G a\n L b\nCOLUMNS\n x o -1000 a 1\n x b 1\n y a -1 b -1\n"
                  "RHS\n r a 1e-9\nENDATA",
                  WHLCP_INFEASIBLE, NULL);
    assert_solves("ROWS\n N o\n E a\nCOLUMNS\n x o -1\nRHS\n r a 1\nENDATA", WHLCP_INFEASIBLE,
                  NULL);
}

static void the_checker_tests_every_claim(void **state) {
    (void)state;
    const char *cases[][4] = {
        {convex, "optimum", "'primal': [0.5, 2.5], 'dual': [-1, 0], 'objective': -2.25", "+convex"},
        {convex, "optimum", "'primal': [0.5, 2.5], 'dual': [-1, 0], 'objective': -2.26",
         "-claimed"},
        {convex, "optimum", "'primal': [0.5, 2.5], 'dual': [-1, 0]", "-objective has 0 entries"},
        {convex, "optimum", "'primal': [0.5, 2.5], 'dual': [-1, 0], 'objective': -2.25, 'more': 1",
         "-no member more"},
        {convex, "optimum", "'primal': [0.5], 'dual': [-1, 0], 'objective': 0", "-primal has 1"},
        {convex, "optimum", "'primal': [-1, 2], 'dual': [0, 0], 'objective': 2", "-\"x\" is below"},
        {convex, "optimum", "'primal': [1, 2.5], 'dual': [0, 0], 'objective': 0",
         "-\"a\" is above"},
        {convex, "optimum", "'primal': [0.5, 2], 'dual': [-1, 0], 'objective': -1.75",
         "-\"a\" has the multiplier of an upper"},
        {convex, "optimum", "'primal': [0.5, 2.5], 'dual': [1, 0], 'objective': -2.25",
         "-\"a\" has the multiplier of a lower"},
        {convex, "optimum", "'primal': [1, 2], 'dual': [0, 0], 'objective': -2", "-\"y\" has the"},
        {convex, "optimum", "'primal': [0, 3], 'dual': [0, 0], 'objective': 0", "-\"y\" is above"},
        {"ROWS\n N o\nCOLUMNS\n x o 0\nQUADOBJ\n x x -1\nENDATA", "optimum",
         "'primal': [0], 'objective': 0", "-not convex"},
        {infeasible, "no_feasible_point", "'dual': [-1, 0]", "+no feasible point"},
        {infeasible, "no_feasible_point", "'dual': [0, 0]", "-does not contradict"},
        {infeasible, "no_feasible_point", "'dual': [1, 0]", "-\"a\" has the multiplier"},
        {infeasible, "no_feasible_point", "'dual': [0, 1]", "-\"x\" has the multiplier"},
        {convex, "no_feasible_point", "'dual': [-1, 0]", "-does not contradict"},
        {unbounded, "unbounded", "'primal': [1, 0, 0], 'ray': [1, 1, 0]", "+falls for ever"},
        {unbounded, "unbounded", "'primal': [0, 0, 0], 'ray': [1, 1, 0]", "-\"a\" is below"},
        {unbounded, "unbounded", "'primal': [1, 0, 0], 'ray': [1, 2, 0]", "-\"a\" meets a bound"},
        {unbounded, "unbounded", "'primal': [1, 0, 0], 'ray': [1, -1, 0]", "-\"y\" meets a bound"},
        {unbounded, "unbounded", "'primal': [1, 0, 0], 'ray': [2, 0, 1]", "-gradient changes"},
        {unbounded, "unbounded", "'primal': [1, 0, 0], 'ray': [0, 0, 0]", "-does not improve"},
        {convex, "exact", "'x': [0], 's': [0]", "-not about an LP"}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        whlcp_model *model = parse(cases[k][0]);
        whlcp_certificate *certificate = written_certificate(cases[k][1], cases[k][2]);
        expect(model, certificate, cases[k][3]);
        whlcp_certificate_free(certificate);
        whlcp_model_free(model);
    }
}

#define THREE "ROWS\n N o\nCOLUMNS\n x o 0\n y o 0\n z o 0\nQUADOBJ\n"

static void convexity_is_decided_exactly(void **state) {
    (void)state;
    const struct {
        const char *text;
        bool right;
    } cases[] = {
        {THREE " x x 1 y 2\n x z 3\n y y 4 z 6\n z z 9\nENDATA", true},
        {THREE " x x 1 y 2\n x z 3\n y y 4 z 6\n z z 8.99999999999999999999999\nENDATA", false},
        {THREE " x x 1 y 2\n x z 3\n y y 4 z 6.00000000000000000000001\n z z 9\nENDATA", false},
        {THREE " x y 1\n z z 1\nENDATA", false},
        {THREE " x x 2 y -1\n y y 2 z -1\n z z 1\nENDATA", true},
        {"OBJSENSE MAX\n" THREE " x x 1\nENDATA", false},
        {"OBJSENSE MAX\n" THREE " x x -1 y 2\n y y -4\nENDATA", true}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        whlcp_model *model = parse(cases[k].text);
        wh_curvature curvature;
        assert_ok(wh_model_curvature(&curvature, model, true, NULL, &error));
        assert_int_equal(curvature.verdict,
                         cases[k].right ? WH_CURVATURE_RIGHT : WH_CURVATURE_WRONG);
        whlcp_optimizer *optimizer;
        if (!cases[k].right)
            assert_refused(whlcp_optimizer_new(&optimizer, model, &error), "convex");
        whlcp_model_free(model);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(optima_are_exact),
                                       cmocka_unit_test(remote_bounds_cost_no_accuracy),
                                       cmocka_unit_test(infeasible_is_told_from_unbounded),
                                       cmocka_unit_test(the_checker_tests_every_claim),
                                       cmocka_unit_test(convexity_is_decided_exactly)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

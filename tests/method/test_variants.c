/* The shipped files for the four variants against the compiled audit. The two share the linear algebra
 * and the arithmetics, but no formula. */
#include "support/support.h"

#include "core/random.h"
#include "search/candidate.h"

#include <math.h>

enum { PROBLEMS = 500 };

static int draw(wh_random *random, int low, int high) {
    return (int)wh_random_integer(random, low, high);
}

/* One problem in a hundred is run to its end with the theory's theta, so that its count is judged. */
static wh_candidate draw_candidate(wh_random *random, int index) {
    bool is_whole = index % 100 == 0;
    wh_candidate x = {.n = is_whole ? 2 : draw(random, 1, 6), .digits = is_whole ? 2 : 6};
    x.q = is_whole || draw(random, 0, 2) ? 5 : draw(random, 1, 12);
    x.theta = is_whole || draw(random, 0, 1) ? 0 : draw(random, 1, 60) * 10000;
    x.iterations = is_whole ? 3000 : 10;
    x.weights = draw(random, 0, 2) ? WH_POSITIVE_WEIGHTS : (wh_weight_rule)draw(random, 1, 2);
    for (int i = 0; i < x.n; i++) {
        for (int k = 0; k < WH_GENE_MATRIX + x.n; k++) {
            int size = k >= WH_GENE_MATRIX ? 1500 : is_whole ? 200 : 1000;
            x.genes[i][k] = draw(random, k < WH_GENE_MATRIX ? 1 : -size, size) * 1000;
        }
    }
    return x;
}

static whlcp_audit *run(const whlcp_problem *problem, const wh_candidate *x, wh_variant variant,
                        const whlcp_method *method, const char *precision) {
    whlcp_audit *audit = NULL;
    wh_candidate_options options;
    wh_candidate_get_options(&options, x, variant);
    assert_ok(whlcp_audit_new(&audit, problem, &error));
    assert_ok(whlcp_audit_set_method(audit, method, &error));
    assert_ok(whlcp_audit_set(audit, "precision", precision, &error));
    for (int k = method ? 1 : 0; k < options.count; k++) {
        const char *name = options.items[k].name, *value = options.items[k].value;
        if (method && strcmp(value, "adaptive") == 0)
            assert_ok(whlcp_audit_set_param(audit, "adaptive", "1", &error));
        else if (method && (strcmp(name, "q") == 0 || strcmp(name, "theta") == 0))
            assert_ok(whlcp_audit_set_param(audit, name, value, &error));
        else
            assert_ok(whlcp_audit_set(audit, name, value, &error));
    }
    assert_ok(whlcp_audit_run(audit, &error));
    return audit;
}

typedef struct {
    long held, violated, undecided_in_one;
} totals;

static void compare_iterates(const whlcp_audit *compiled, const whlcp_audit *file, int n) {
    double ours[2][WH_SEARCH_MAX_N], theirs[2][WH_SEARCH_MAX_N];
    assert_int_equal(whlcp_audit_status(file), whlcp_audit_status(compiled));
    assert_int_equal(whlcp_audit_iterations(file), whlcp_audit_iterations(compiled));
    assert_ok(whlcp_audit_iterate(compiled, WHLCP_DOUBLE, theirs[0], theirs[1], &error));
    assert_ok(whlcp_audit_iterate(file, WHLCP_DOUBLE, ours[0], ours[1], &error));
    for (int j = 0; j < 2 * n; j++)
        assert_true(fabs(ours[j / n][j % n] / theirs[j / n][j % n] - 1) < 1e-9);
}

/* Where one of the two is undecided, the other may have either verdict. */
static void compare_verdicts(const whlcp_audit *compiled, const whlcp_audit *file, totals *sum,
                             int index) {
    const char *claim = NULL;
    bool has_stopped = whlcp_audit_status(file) == WHLCP_LEFT_INTERIOR;
    for (int k = 0; (claim = whlcp_claim_name(k)); k++) {
        long ours[WH_VERDICT_COUNT], theirs[WH_VERDICT_COUNT];
        bool is_stated = whlcp_audit_count(file, claim, WHLCP_HELD) >= 0;
        for (whlcp_verdict verdict = WHLCP_HELD; verdict <= WHLCP_NOT_APPLICABLE; verdict++) {
            ours[verdict] = is_stated ? whlcp_audit_count(file, claim, verdict) : 0;
            theirs[verdict] = whlcp_audit_count(compiled, claim, verdict);
        }
        for (whlcp_verdict verdict = WHLCP_HELD; verdict <= WHLCP_NOT_APPLICABLE; verdict++) {
            long more = ours[verdict] - theirs[verdict];
            /* A file that stops within a pass does not count the claims below that line. */
            bool is_unreached = !is_stated || (has_stopped && more == -1);
            if (verdict == WHLCP_UNDECIDED || (verdict == WHLCP_NOT_APPLICABLE && is_unreached))
                continue;
            if (more > theirs[WHLCP_UNDECIDED] || -more > ours[WHLCP_UNDECIDED])
                fail_msg("problem %d, %s %s: %ld by the file, %ld compiled", index, claim,
                         wh_verdict_name(verdict), ours[verdict], theirs[verdict]);
            sum->undecided_in_one += labs(more);
        }
        sum->held += ours[WHLCP_HELD];
        sum->violated += ours[WHLCP_VIOLATED];
    }
}

static void agrees(wh_variant variant) {
    whlcp_method *method = NULL;
    assert_ok(whlcp_method_open(&method, wh_variant_name(variant), &error));
    wh_random random = {12};
    totals sum = {0};
    for (int index = 0; index < PROBLEMS; index++) {
        wh_candidate x = draw_candidate(&random, index);
        bool has_theory = x.weights == WH_POSITIVE_WEIGHTS || variant == WH_GENERAL ||
                          (x.weights == WH_ZERO_WEIGHTS && variant == WH_REPAIRED);
        if (x.theta == 0 && (!has_theory || (variant == WH_GENERAL && index % 3 == 0)))
            x.theta = has_theory ? WH_ADAPTIVE_THETA : 200000;
        const char *precision = index % 25 == 1 ? "128" : "double";
        char *text = NULL;
        whlcp_problem *problem = NULL;
        assert_ok(wh_candidate_problem_text(&text, &x, &error));
        assert_ok(whlcp_problem_parse(&problem, text, strlen(text), &error));
        whlcp_audit *compiled = run(problem, &x, variant, NULL, precision);
        whlcp_audit *file = run(problem, &x, variant, method, precision);
        compare_iterates(compiled, file, x.n);
        compare_verdicts(compiled, file, &sum, index);
        whlcp_audit_free(file);
        whlcp_audit_free(compiled);
        whlcp_problem_free(problem);
        free(text);
    }
    print_message("%s: %ld held, %ld violated, %ld decided by only one of the two\n",
                  wh_variant_name(variant), sum.held, sum.violated, sum.undecided_in_one);
    assert_true(sum.held > 10000 && sum.undecided_in_one < sum.held / 100);
    assert_int_equal(sum.violated > 0, variant == WH_PRINTED || variant == WH_TABLES);
    whlcp_method_free(method);
}

static void printed_agrees(void **state) {
    (void)state;
    agrees(WH_PRINTED);
}

static void tables_agrees(void **state) {
    (void)state;
    agrees(WH_TABLES);
}

static void repaired_agrees(void **state) {
    (void)state;
    agrees(WH_REPAIRED);
}

static void general_agrees(void **state) {
    (void)state;
    agrees(WH_GENERAL);
}

int main(int count, char **words) {
    if (count > 1)
        cmocka_set_test_filter(words[1]);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(printed_agrees), cmocka_unit_test(tables_agrees),
        cmocka_unit_test(repaired_agrees), cmocka_unit_test(general_agrees)};
    return cmocka_run_group_tests_name("method files of the variants", tests, NULL, NULL);
}

/* Iterates as arrays, out of one audit and into another. */
#include "support/support.h"

#include "scalar/vector.h"
#include "whlcp/io.h"
#include "whlcp/iterates.h"
#include "whlcp/report.h"

enum { N = 3, MOST = 400 };

static whlcp_audit *general_audit(const whlcp_problem *problem, const char *precision) {
    whlcp_audit *audit;
    assert_ok(whlcp_audit_new(&audit, problem, &error));
    assert_ok(whlcp_audit_set(audit, "variant", "general", &error));
    assert_ok(whlcp_audit_set(audit, "precision", precision, &error));
    assert_ok(whlcp_audit_set(audit, "keep-iterates", "true", &error));
    return audit;
}

static void kept_iterates_go_back_in_as_any_type(void **state) {
    (void)state;
    whlcp_problem *problem;
    assert_ok(whlcp_problem_generate(&problem, "problem1:n=3,w=0.5", &error));
    whlcp_audit *own = general_audit(problem, "double"), *other = general_audit(problem, "double");
    assert_ok(whlcp_audit_run(own, &error));
    long count = whlcp_audit_kept(own);
    require(count == whlcp_audit_iterations(own) + 1 && count <= MOST);
    static double doubles[2][MOST * N];
    static char words[2][MOST * N][16];
    static const char *texts[2][MOST * N];
    size_t size = (size_t)count * N;
    mpfr_ptr numbers = wh_vector_new_mp(2 * size, 53);
    mpq_ptr rationals = wh_rationals_new(2 * size);
    require(numbers && rationals);
    void *arrays[][2] = {[WHLCP_DOUBLE] = {doubles[0], doubles[1]},
                         [WHLCP_MPFR] = {numbers, numbers + size},
                         [WHLCP_MPQ] = {rationals, rationals + size},
                         [WHLCP_TEXT] = {texts[0], texts[1]}};
    for (whlcp_type type = WHLCP_DOUBLE; type <= WHLCP_TEXT; type++) {
        for (int k = 0; k < 2 && type != WHLCP_TEXT; k++)
            assert_ok(whlcp_audit_get_kept(own, k ? "s" : "x", type, arrays[type][k], &error));
        for (size_t k = 0; k < 2 * size && type == WHLCP_TEXT; k++) {
            snprintf(words[k % 2][k / 2], sizeof **words, "%.8g", doubles[k % 2][k / 2]);
            texts[k % 2][k / 2] = words[k % 2][k / 2];
        }
        for (whlcp_iterates_use use = WHLCP_JUDGE_ITERATES; use <= WHLCP_COMPARE_ITERATES; use++) {
            assert_ok(whlcp_audit_set_iterates(other, use, count, NULL, type, arrays[type][0],
                                               arrays[type][1], &error));
            assert_ok(whlcp_audit_run(other, &error));
            assert_int_equal(whlcp_audit_count(other, "general-2", WHLCP_HELD), count - 1);
            assert_int_equal(whlcp_audit_count(other, "lemma-3.2", WHLCP_HELD) > 0, use);
            assert_false(whlcp_audit_violated(other) || whlcp_audit_disagrees(other));
        }
    }
    const long rows[] = {0, 2};
    assert_ok(whlcp_audit_set_iterates(other, WHLCP_COMPARE_ITERATES, 2, rows, WHLCP_DOUBLE,
                                       doubles[0], doubles[1], &error));
    assert_ok(whlcp_audit_run(other, &error));
    assert_true(whlcp_audit_disagrees(other));
    doubles[1][4] = NAN;
    assert_refused(whlcp_audit_set_iterates(other, WHLCP_JUDGE_ITERATES, 2, NULL, WHLCP_DOUBLE,
                                            doubles[0], doubles[1], &error),
                   "entry 2 of s in iterate 2");
    wh_vector_free_mp(numbers, 2 * size);
    wh_rationals_free(rationals, 2 * size);
    whlcp_audit_free(own);
    whlcp_audit_free(other);
    whlcp_problem_free(problem);
}

static void margins_and_gaps_reach_beyond_double(void **state) {
    (void)state;
    whlcp_problem *problem;
    assert_ok(whlcp_problem_generate(&problem, "problem1:n=3,w=0.5", &error));
    whlcp_audit *audit = general_audit(problem, "2048");
    assert_ok(whlcp_audit_set(audit, "theta", "adaptive", &error));
    assert_ok(whlcp_audit_set(audit, "eps", "1e-400", &error));
    assert_ok(whlcp_audit_set(audit, "start", "auto", &error));
    assert_ok(whlcp_audit_run(audit, &error));
    long count = whlcp_audit_kept(audit);
    require(count > 1 && count <= MOST);
    double ratios[MOST], worst = 0, x0[N], s0[N];
    whlcp_verdict verdicts[MOST];
    assert_ok(whlcp_audit_get_margins(audit, "general-2", WHLCP_DOUBLE, ratios, verdicts, &error));
    assert_true(isnan(ratios[0]) && verdicts[0] == WHLCP_NOT_APPLICABLE);
    for (long k = 1; k < count; k++) {
        assert_int_equal(verdicts[k], WHLCP_HELD);
        worst = fmax(worst, ratios[k]);
    }
    assert_true(worst == whlcp_audit_worst_ratio(audit, "general-2"));
    assert_ok(whlcp_audit_get_margins(audit, "general-4", WHLCP_DOUBLE, NULL, verdicts, &error));
    assert_true(verdicts[count - 2] == WHLCP_NOT_APPLICABLE && verdicts[count - 1] == WHLCP_HELD);

    mpfr_ptr values = wh_vector_new_mp(MOST + 1, 64), last = values + count - 1;
    require(values);
    assert_ok(whlcp_audit_get_gap(audit, values + MOST, &error));
    assert_ok(whlcp_audit_get_kept(audit, "gap", WHLCP_MPFR, values, &error));
    assert_true(mpfr_equal_p(last, values + MOST) && mpfr_regular_p(last));
    assert_true(whlcp_audit_gap(audit) == 0);
    assert_ok(whlcp_audit_get_margins(audit, "general-1", WHLCP_MPFR, values, NULL, &error));
    assert_true(mpfr_regular_p(last) && mpfr_get_exp(last) < -1300);
    assert_ok(whlcp_audit_get_start(audit, WHLCP_DOUBLE, x0, s0, &error));
    assert_true(fabs(x0[1] * s0[1] - 1) < 1e-6);
    assert_refused(whlcp_audit_get_kept(audit, "y", WHLCP_DOUBLE, ratios, &error), "gap");
    assert_refused(whlcp_audit_get_margins(audit, "no", WHLCP_DOUBLE, ratios, NULL, &error), "no");

    char *html;
    assert_ok(whlcp_audit_html(audit, NULL, NULL, &html, &error));
    assert_true(strstr(html, "e-40") && strstr(html, "Plots missing"));
    whlcp_text_free(html);
    assert_ok(whlcp_audit_set(audit, "eps", "1", &error));
    assert_ok(whlcp_audit_set(audit, "keep-iterates", "false", &error));
    assert_ok(whlcp_audit_run(audit, &error));
    assert_refused(whlcp_audit_get_kept(audit, "t", WHLCP_DOUBLE, ratios, &error), "keep-iterates");
    wh_vector_free_mp(values, MOST + 1);
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(kept_iterates_go_back_in_as_any_type),
                                       cmocka_unit_test(margins_and_gaps_reach_beyond_double)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

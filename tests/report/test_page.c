#include "support/support.h"

#include "report/html/audit_page.h"
#include "report/reproduction.h"

#include <unistd.h>

static whlcp_code draw_a_dot(const char *script, void *context, wh_text *svg, whlcp_error *error) {
    (void)context;
    (void)error;
    assert_null(strstr(script, "nan"));
    assert_null(strstr(script, "inf"));
    wh_text_add(svg, "<?xml?><svg\n><title>Gnuplot</title><path id='dot'/><use xlink:href='#dot'/>"
                     "</svg>\n");
    return WHLCP_OK;
}

static int occurrences(const char *text, const char *words) {
    int count = 0;
    for (; (text = strstr(text, words)); text++)
        count++;
    return count;
}

static void any_bytes_become_text(void **state) {
    (void)state;
    wh_text html = {0};
    wh_html_text(&html, "<b a=\"'`\">&\033\xff δ\xce");
    assert_string_equal(html.data, "&#60;b a=&#34;&#39;&#96;&#34;&#62;&#38;?? δ?");
    wh_text_clear(&html);
}

static void a_ratio_near_1_does_not_read_as_1(void **state) {
    (void)state;
    wh_text html = {0};
    wh_html_ratio(&html, 0.9999996, false);
    wh_html_ratio(&html, 1.00000003, true);
    wh_html_ratio(&html, 0.123456, false);
    assert_string_equal(html.data, "<td>0.9999996<td class=bad>1.00000003<td>0.1235");
    wh_text_clear(&html);
}

static void awkward_values_stay_out_of_the_script(void **state) {
    (void)state;
    const double values[] = {0, -1, INFINITY, NAN, 5e-324, 1.7e308};
    wh_page page = {.draw = draw_a_dot};
    wh_plot plot = {.x = {.label = "x", .column = "x"}, .y = {"y", "y", .log = true}};
    wh_plot_series(&plot, WH_SOLID, 0, "line");
    for (int k = 0; k < 6; k++)
        wh_plot_point(&plot, 3, values[k]);
    wh_page_figure(&page, &plot, "odd", "Odd.");
    assert_non_null(strstr(page.body.data, "no place for 3 of the values"));
    assert_non_null(strstr(page.body.data, "<path id='p1-dot'/><use xlink:href='#p1-dot'/>"));
    assert_null(strstr(page.body.data, "Gnuplot"));
    wh_page_clear(&page);
}

static void one_bad_iteration_in_a_million_is_still_drawn(void **state) {
    (void)state;
    whlcp_problem *problem;
    whlcp_audit *audit;
    assert_ok(whlcp_problem_generate(&problem, "problem1:n=2,w=0.99", &error));
    assert_ok(whlcp_audit_new(&audit, problem, &error));
    assert_ok(whlcp_audit_run(audit, &error));
    wh_history_clear(&audit->history);
    wh_sample sample = {.gap = wh_wide_of(1),
                        .gap_bound = wh_wide_of(2),
                        .delta_bound = wh_wide_of(1),
                        .claim_count = WH_LEMMA_3_12 + 1};
    for (long k = 1; k <= 1000000; k++) {
        sample.iteration = k;
        sample.delta = sample.ratios[WH_LEMMA_3_12] = wh_wide_of(k == 654321 ? 1.25 : 0.5);
        require(wh_history_add(&audit->history, &sample));
    }
    wh_page page = {.draw = draw_a_dot};
    assert_ok(wh_audit_page(&page, audit, &error));
    assert_int_equal(occurrences(page.body.data, ",1.25%0A"), 2);
    assert_in_range(occurrences(page.body.data, "%22gap%22"), WH_MOST_POINTS / 2, WH_MOST_POINTS);
    assert_non_null(strstr(page.body.data, "the worst of 4096 iterations"));
    wh_page_clear(&page);
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

static bool never_stop(void *user, wh_run_counts counts, double seconds_left) {
    (void)user;
    (void)seconds_left;
    return counts.done > counts.wanted;
}

static void a_small_reproduction_has_every_file(void **state) {
    (void)state;
    char checkpoint[] = "/tmp/whlcp-test-XXXXXX";
    require(close(mkstemp(checkpoint)) == 0);
    wh_reproduction reproduction = {0};
    assert_ok(wh_study_init(&reproduction.study, (wh_scope){false, 60, 1}, &error));
    assert_ok(wh_study_perform(&reproduction.study, 2, checkpoint, never_stop, NULL, &error));
    unlink(checkpoint);
    assert_ok(wh_reproduction_conclude(&reproduction, &error));
    wh_page page = {.draw = draw_a_dot, .keeps_files = true};
    wh_reproduction_page(&page, &reproduction);
    assert_false(page.body.failed);
    assert_int_equal(page.file_count, 1 + 10 + occurrences(page.body.data, "<figure"));
    char *text;
    assert_ok(wh_reproduction_text(&reproduction, "index.html", &text, &error));
    assert_non_null(strstr(text, "every n above 60; every seed after 1"));
    free(text);
    wh_page_clear(&page);
    wh_reproduction_clear(&reproduction);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_bytes_become_text),
        cmocka_unit_test(a_ratio_near_1_does_not_read_as_1),
        cmocka_unit_test(awkward_values_stay_out_of_the_script),
        cmocka_unit_test(one_bad_iteration_in_a_million_is_still_drawn),
        cmocka_unit_test(a_small_reproduction_has_every_file)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

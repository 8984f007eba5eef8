#include "support/support.h"

#include "search/search.h"

#include <unistd.h>

static const char SAMPLE[] = "tests/search/checkpoint-1.json";

static char *result_of(whlcp_search *search) {
    char *json = NULL, *text = NULL;
    assert_ok(whlcp_search_run(search, &error));
    assert_ok(whlcp_search_json(search, &json, &error));
    assert_ok(whlcp_search_text(search, &text, &error));
    assert_true(whlcp_search_is_complete(search));
    assert_non_null(strstr(text, "lemma-3.12, part delta, under tables: violated, confirmed"));
    whlcp_text_free(text);
    whlcp_search_free(search);
    return json;
}

static void a_format_1_sample_gives_the_violations_of_its_campaign(void **state) {
    (void)state;
    whlcp_search *saved = NULL, *fresh = NULL;
    assert_ok(whlcp_search_new(&saved, &error));
    assert_ok(whlcp_search_new(&fresh, &error));
    assert_ok(whlcp_search_merge(saved, SAMPLE, &error));
    assert_refused(whlcp_search_set(saved, "seed", "2", &error), "before");
    fresh->campaign = saved->campaign;
    assert_ok(whlcp_search_set(fresh, "threads", "3", &error));
    char *results[] = {result_of(saved), result_of(fresh)};
    for (int k = 0; k < 2; k++)
        require(strstr(results[k], "\"violations\""));
    assert_string_equal(strstr(results[0], "\"violations\""), strstr(results[1], "\"violations\""));
    whlcp_text_free(results[0]);
    whlcp_text_free(results[1]);
}

static void damaged_checkpoints_are_refused(void **state) {
    (void)state;
    static const char *const edits[][3] = {{"\"format\":1", "\"format\":4", "newer"},
                                           {"\"done\":[[0,", "\"done\":[[9,", "done"},
                                           {"\"candidate\":[", "\"candidate\":[1,", "candidate"},
                                           {"\"candidate\":[", "\"candidate\":[7", "out of range"},
                                           {"\"height\":\"", "\"height\":\"x", "lemma-3.1"},
                                           {"\"counts\":[", "\"counts\":[-", "counts"},
                                           {"max-norm tables", "new-part tables", "does not know"},
                                           {"\"size\":\"4", "\"size\":\"9", "size"}};
    static char sample[30000];
    FILE *file = fopen(SAMPLE, "r");
    require(file && fread(sample, 1, sizeof sample - 1, file) > 0);
    fclose(file);
    for (size_t k = 0; k < sizeof edits / sizeof *edits; k++) {
        char path[] = "/tmp/whlcp-checkpoint-XXXXXX";
        const char *place = strstr(sample, edits[k][0]);
        int descriptor = mkstemp(path);
        require(place && descriptor >= 0);
        dprintf(descriptor, "%.*s%s%s", (int)(place - sample), sample, edits[k][1],
                place + strlen(edits[k][0]));
        close(descriptor);
        whlcp_search *search = NULL;
        assert_ok(whlcp_search_new(&search, &error));
        assert_refused(whlcp_search_merge(search, path, &error), edits[k][2]);
        whlcp_search_free(search);
        unlink(path);
    }
}

static void ranges_join_in_any_order(void **state) {
    (void)state;
    wh_totals *totals = calloc(1, sizeof *totals);
    require(totals);
    for (long k = 0; k < 11; k++) {
        long climb = k * 7 % 11;
        assert_int_equal(wh_totals_next(totals, climb), climb);
        assert_ok(wh_totals_mark(totals, (wh_climb_range){climb, climb + 1}, &error));
        assert_refused(wh_totals_mark(totals, (wh_climb_range){climb, 12}, &error), "twice");
        assert_int_equal(wh_totals_climbs(totals), k + 1);
    }
    assert_int_equal(totals->range_count, 1);
    assert_int_equal(wh_totals_next(totals, 3), 11);
    wh_totals_free(totals);
}

/* A count of violations that the rigorous audit does not bear out. */
static void an_unconfirmed_violation_is_not_counted(void **state) {
    (void)state;
    whlcp_search *search = NULL;
    char *text = NULL;
    assert_ok(whlcp_search_new(&search, &error));
    assert_ok(whlcp_search_merge(search, SAMPLE, &error));
    assert_ok(whlcp_search_run(search, &error));
    int confirmed = whlcp_search_violations(search);
    search->campaign.claims |= 1U << WH_LEMMA_3_2;
    search->totals->cells[WH_TABLES][WH_3_2_UPPER].counts[WHLCP_VIOLATED] = 1;
    assert_ok(whlcp_search_run(search, &error));
    assert_ok(whlcp_search_text(search, &text, &error));
    assert_int_equal(whlcp_search_violations(search), confirmed);
    assert_non_null(strstr(text, "NOT confirmed"));
    whlcp_text_free(text);
    whlcp_search_free(search);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_format_1_sample_gives_the_violations_of_its_campaign),
        cmocka_unit_test(damaged_checkpoints_are_refused),
        cmocka_unit_test(ranges_join_in_any_order),
        cmocka_unit_test(an_unconfirmed_violation_is_not_counted)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

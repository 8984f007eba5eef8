/* What a run leaves behind: certificates, as far as their check, traces, tables of iterates, and
 * checkpoints. */
#include "fuzz/fuzz.h"

#include "audit/compare/saved.h"
#include "search/search.h"
#include "reproduce/study.h"

#include <sys/mman.h>
#include <unistd.h>

static void read_certificate(const whlcp_problem *problem, const char *bytes, size_t size) {
    whlcp_error error = {{0}};
    whlcp_certificate *certificate;
    if (!accepted(whlcp_certificate_parse(&certificate, bytes, size, &error), &error))
        return;
    int verdict = 0;
    char *statement = NULL;
    if (accepted(whlcp_verify(problem, certificate, &verdict, &statement, &error), &error))
        promise(statement && *statement);
    /* The problem has a solution, and its handicap is finite. */
    whlcp_certificate_kind kind = whlcp_certificate_get_kind(certificate);
    promise(!verdict ||
            (kind != WHLCP_CERTIFICATE_INFEASIBLE && kind != WHLCP_CERTIFICATE_NOT_SUFFICIENT));
    whlcp_text_free(statement);
    whlcp_certificate_free(certificate);
}

static void read_run(const whlcp_problem *problem, const char *bytes, size_t size) {
    whlcp_error error = {{0}};
    wh_saved saved = {0};
    wh_audit_settings settings;
    wh_settings_init(&settings);
    bool going =
        accepted(wh_source_open_memory(&saved.source, "input", bytes, size, &error), &error) &&
        accepted(wh_saved_start(&saved, &settings, problem, &error), &error);
    while (going && !saved.ended)
        going = accepted(wh_saved_next(&saved, &error), &error);
    wh_saved_close(&saved);
    wh_settings_clear(&settings);
}

/* Checkpoints are read by path, so the input goes to a file in memory. */
static const char *path_of(const uint8_t *data, size_t size) {
    static int file = -1;
    static char path[40];
    if (file < 0) {
        file = memfd_create("input", 0);
        snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    }
    promise(ftruncate(file, 0) == 0 && pwrite(file, data, size, 0) == (ssize_t)size);
    return path;
}

static void read_candidate(const wh_candidate *candidate) {
    char *text = NULL;
    whlcp_problem *problem = NULL;
    promise(wh_candidate_problem_text(&text, candidate, NULL) == WHLCP_OK);
    promise(whlcp_problem_parse(&problem, text, strlen(text), NULL) == WHLCP_OK);
    whlcp_problem_free(problem);
    free(text);
}

static void read_shard(const char *path) {
    whlcp_error error = {{0}};
    whlcp_search *search;
    promise(whlcp_search_new(&search, NULL) == WHLCP_OK);
    if (accepted(whlcp_search_merge(search, path, &error), &error)) {
        for (int variant = 0; variant < WH_SEARCH_VARIANTS; variant++)
            for (int part = 0; part < WH_PART_TOTAL; part++)
                if (search->totals->cells[variant][part].closest.n > 0)
                    read_candidate(&search->totals->cells[variant][part].closest);
        char *json = NULL, *text = NULL;
        promise(whlcp_search_json(search, &json, NULL) == WHLCP_OK);
        promise(whlcp_search_text(search, &text, NULL) == WHLCP_OK);
        whlcp_text_free(json);
        whlcp_text_free(text);
        /* No climb is counted twice. */
        bool again = accepted(whlcp_search_merge(search, path, &error), &error);
        promise(again == (wh_totals_climbs(search->totals) == 0));
    }
    whlcp_search_free(search);
}

static void read_study(const char *path) {
    whlcp_error error = {{0}};
    wh_study study;
    wh_scope everything = {false, WH_LARGEST_SIZE, WH_MOST_SEEDS};
    promise(wh_study_init(&study, everything, NULL) == WHLCP_OK);
    if (accepted(wh_study_load(&study, path, &error), &error))
        for (int c = 0; c < wh_study_cells(&study); c++)
            promise(wh_cell_summarise(&study.cells[c]).solved <= study.cells[c].seeds);
    wh_study_clear(&study);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static whlcp_problem *problem;
    if (!problem)
        promise(whlcp_problem_generate(&problem, "handicap", NULL) == WHLCP_OK);
    read_certificate(problem, (const char *)data, size);
    if (!is_for_matio(data, size))
        read_run(problem, (const char *)data, size);
    const char *path = path_of(data, size);
    read_shard(path);
    read_study(path);
    return 0;
}

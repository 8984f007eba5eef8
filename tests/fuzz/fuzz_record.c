/* What a run leaves behind: certificates, as far as their check, traces, and tables of iterates. */
#include "fuzz/fuzz.h"

#include "audit/compare/saved.h"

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

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static whlcp_problem *problem;
    if (!problem)
        promise(whlcp_problem_generate(&problem, "handicap", NULL) == WHLCP_OK);
    read_certificate(problem, (const char *)data, size);
    if (!is_for_matio(data, size))
        read_run(problem, (const char *)data, size);
    return 0;
}

#include "audit/compare/saved.h"

#include "scalar/setting.h"
#include "io/format.h"

#include <stdlib.h>

whlcp_code wh_saved_start(wh_saved *saved, wh_audit_settings *settings,
                          const whlcp_problem *problem, whlcp_error *error) {
    saved->n = whlcp_problem_size(problem);
    saved->bits = WH_DOUBLE_BITS;
    saved->iteration = -1;
    saved->status = WHLCP_NOT_RUN;
    wh_format format;
    WH_TRY(wh_detect_format(&format, &saved->source, error));
    saved->is_trace = format == WH_FORMAT_JSON;
    WH_TRY(saved->is_trace ? wh_saved_trace_open(saved, settings, error)
                           : wh_saved_table_open(saved, problem, error));
    /* A table may have any number of digits; a trace reads back exactly at its own precision. */
    long bits = saved->is_trace ? saved->bits : wh_settings_bits(settings) + 128;
    saved->point = wh_vector_new_mp(2 * (size_t)saved->n, bits);
    return saved->point ? wh_saved_next(saved, error) : wh_fail_memory(error);
}

whlcp_code wh_saved_open(wh_saved *saved, wh_audit_settings *settings, const whlcp_problem *problem,
                         whlcp_error *error) {
    *saved = (wh_saved){0};
    WH_TRY(wh_source_open(&saved->source, settings->against, error));
    return wh_saved_start(saved, settings, problem, error);
}

whlcp_code wh_saved_next(wh_saved *saved, whlcp_error *error) {
    for (int claim = 0; claim < WH_CLAIM_COUNT; claim++)
        saved->verdicts[claim] = WHLCP_UNDECIDED;
    return saved->is_trace ? wh_saved_trace_next(saved, error) : wh_saved_table_next(saved, error);
}

void wh_saved_close(wh_saved *saved) {
    wh_source_close(&saved->source);
    wh_table_clear(&saved->table);
    wh_vector_free_mp(saved->point, 2 * (size_t)saved->n);
    free(saved->claims);
    free(saved->columns);
    *saved = (wh_saved){0};
}

/* From the totals to results that can be relied on: each ratio is measured again in ball
 * arithmetic, and each violation is shrunk, confirmed and saved. */
#include "search/search.h"

#include "core/atomic_file.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

void wh_search_clear_conclusions(whlcp_search *search) {
    for (int column = 0; column < WH_SEARCH_COLUMNS; column++) {
        for (int part = 0; part < WH_MOST_PARTS; part++) {
            free(search->conclusions[column][part].file);
            free(search->conclusions[column][part].command);
        }
    }
    memset(search->conclusions, 0, sizeof search->conclusions);
    search->concluded = false;
}

static whlcp_code examine(wh_search_example *example, const wh_candidate *candidate,
                          wh_search_target target, whlcp_error *error) {
    wh_candidate_scores scores;
    WH_TRY(wh_candidate_audit(&scores, candidate, target, WH_RIGOROUS_AUDIT, error));
    const wh_score *score = &scores.parts[target.part];
    *example = (wh_search_example){.candidate = *candidate,
                                   .ratio = score->worst_ratio,
                                   .iteration = score->first_violation ? score->first_violation
                                                                       : score->worst_iteration,
                                   .violated = score->first_violation != 0};
    return WHLCP_OK;
}

/* One word for a POSIX shell, which the program cannot take for an option. */
static void add_quoted_path(wh_text *text, const char *path) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._/-";
    const char *quote = path[strspn(path, plain)] ? "'" : "";
    wh_text_printf(text, "%s%s", quote, path[0] == '-' ? "./" : "");
    for (; *path; path++)
        wh_text_append(text, *path == '\'' ? "'\\''" : path, *path == '\'' ? 4 : 1);
    wh_text_add(text, quote);
}

/* FNV-1a */
static uint32_t hash(uint32_t state, const char *text) {
    for (; *text; text++)
        state = (state ^ (unsigned char)*text) * UINT32_C(16777619);
    return state;
}

typedef struct {
    char *problem;
    wh_text options, name, path, script, command;
    size_t stem; /* the length of the path without its suffix */
} files;

static void add_method_options(wh_text *options, const whlcp_method *method) {
    wh_text overrides = {0};
    wh_method_add_overrides(&overrides, method);
    if (method->is_shipped)
        wh_text_printf(options, " --method %s", method->file);
    if (overrides.length > 0) {
        wh_text_add(options, " --set ");
        add_quoted_path(options, overrides.data);
    }
    options->failed |= overrides.failed;
    wh_text_clear(&overrides);
}

/* A method's claim may have a name that a shell or a file system would not like. */
static void add_plain_name(wh_text *text, const char *name) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.-";
    for (const char *at = name; *at; at++)
        wh_text_append(text, strchr(plain, *at) && (at > name || !strchr(".-", *at)) ? at : "_", 1);
}

/* A user's method is saved too, so that the replay outlasts the next edit of the draft. */
static bool saves_method(wh_search_target target) {
    return target.method && !target.method->is_shipped;
}

static void set_suffix(wh_text *path, size_t stem, const char *suffix) {
    path->length = stem;
    wh_text_add(path, suffix);
}

/* The name holds a hash of the content, so that one campaign does not overwrite another's. */
static whlcp_code compose(files *f, const char *folder, const wh_candidate *candidate,
                          wh_search_target target, whlcp_error *error) {
    wh_candidate_options options;
    wh_candidate_get_options(&options, candidate, target.variant);
    for (int k = 0; k < options.count; k++)
        wh_text_printf(&f->options, " --%s %s", options.items[k].name, options.items[k].value);
    if (target.method)
        add_method_options(&f->options, target.method);
    wh_text_add(&f->options, " --rigorous");
    WH_TRY(wh_candidate_problem_text(&f->problem, candidate, error));
    if (f->options.failed)
        return wh_fail_memory(error);
    const wh_claim_table *table = wh_claims_of(target.method);
    uint32_t content = hash(hash(UINT32_C(2166136261), f->problem), f->options.data);
    add_plain_name(&f->name, table->names[table->parts[target.part].claim]);
    wh_text_printf(&f->name, "-%s-%08x", target.method ? "method" : wh_variant_name(target.variant),
                   hash(content, target.method ? target.method->text : ""));
    if (f->name.failed)
        return wh_fail_memory(error);
    wh_text_printf(&f->script, "#!/bin/sh\nexec whlcp audit \"$(dirname -- \"$0\")/%s.json\"",
                   f->name.data);
    if (saves_method(target))
        wh_text_printf(&f->script, " --method \"$(dirname -- \"$0\")/%s.method\"", f->name.data);
    wh_text_printf(&f->script, "%s \"$@\"\n", f->options.data);
    wh_text_printf(&f->path, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/",
                   f->name.data);
    f->stem = f->path.length;
    wh_text_add(&f->command, "whlcp audit");
    for (int k = 0; k <= saves_method(target); k++) {
        set_suffix(&f->path, f->stem, k ? ".method" : ".json");
        wh_text_add(&f->command, k ? " --method " : " ");
        add_quoted_path(&f->command, f->path.failed ? "" : f->path.data);
    }
    wh_text_add(&f->command, f->options.data);
    return f->script.failed || f->path.failed ? wh_fail_memory(error) : WHLCP_OK;
}

static whlcp_code write_file(files *f, const char *suffix, const char *content,
                             whlcp_error *error) {
    set_suffix(&f->path, f->stem, suffix);
    return f->path.failed ? wh_fail_memory(error)
                          : wh_atomic_write(f->path.data, content, strlen(content), error);
}

static whlcp_code write_files(wh_search_conclusion *conclusion, files *f, const char *folder,
                              wh_search_target target, whlcp_error *error) {
    mkdir(folder, 0777); /* the writes report any failure that matters */
    if (saves_method(target))
        WH_TRY(write_file(f, ".method", target.method->text, error));
    WH_TRY(write_file(f, ".sh", f->script.data, error));
    WH_TRY(write_file(f, ".json", f->problem, error));
    WH_TRY(wh_text_take(&f->command, &conclusion->command, error));
    return wh_text_take(&f->path, &conclusion->file, error);
}

static whlcp_code save(wh_search_conclusion *conclusion, const char *folder,
                       wh_search_target target, whlcp_error *error) {
    files f = {0};
    whlcp_code code = compose(&f, folder, &conclusion->shrunk.candidate, target, error);
    if (code == WHLCP_OK)
        code = write_files(conclusion, &f, folder, target, error);
    wh_text *texts[] = {&f.options, &f.name, &f.path, &f.script, &f.command};
    for (size_t k = 0; k < sizeof texts / sizeof(wh_text *); k++)
        wh_text_clear(texts[k]);
    free(f.problem);
    return code;
}

static whlcp_code conclude_cell(whlcp_search *search, int column, wh_claim_part part,
                                whlcp_error *error) {
    wh_search_target target = {part, wh_column_variant(column), search->campaign.method};
    const wh_totals_cell *cell = &search->totals->cells[column][part];
    wh_search_conclusion *conclusion = &search->conclusions[column][part];
    if (cell->closest.n == 0)
        return WHLCP_OK;
    WH_TRY(examine(&conclusion->closest, &cell->closest, target, error));
    if (cell->counts[WHLCP_VIOLATED] == 0 && !conclusion->closest.violated)
        return WHLCP_OK;
    if (!wh_campaign_aims_at(&search->campaign, (int)part))
        return WHLCP_OK;
    /* A run from the start is the stronger counterexample. */
    if (wh_is_edge_column(column) && search->conclusions[target.variant][part].shrunk.violated)
        return WHLCP_OK;
    wh_candidate small = cell->closest;
    WH_TRY(wh_search_shrink(&small, target, error));
    WH_TRY(examine(&conclusion->shrunk, &small, target, error));
    if (!conclusion->shrunk.violated)
        conclusion->shrunk = conclusion->closest;
    return conclusion->shrunk.violated && search->output
               ? save(conclusion, search->output, target, error)
               : WHLCP_OK;
}

whlcp_code wh_search_conclude(whlcp_search *search, whlcp_error *error) {
    for (int column = 0; column < WH_SEARCH_COLUMNS; column++)
        for (int part = 0; part < wh_campaign_claims(&search->campaign)->part_count; part++)
            WH_TRY(conclude_cell(search, column, (wh_claim_part)part, error));
    search->concluded = true;
    return WHLCP_OK;
}

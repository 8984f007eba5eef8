/* The lines and sections of an MPS file. Nothing in a file says whether it is in free or in fixed
 * form, so it is read as free, and as fixed if that fails: only names with blanks need the latter. */
#include "io/mps.h"

#include "io/mps_reader.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const char *const section_names[WH_MPS_SECTIONS] = {
    "",       "NAME",   "OBJSENSE", "OBJNAME", "ROWS",     "COLUMNS", "RHS",
    "RANGES", "BOUNDS", "QUADOBJ",  "QMATRIX", "QSECTION", "ENDATA"};

static const struct {
    const char *name, *holds;
} unsupported[] = {
    {"QCMATRIX", "quadratic constraints"}, {"CSECTION", "cones"},
    {"SOS", "special ordered sets"},       {"INDICATORS", "indicator constraints"},
    {"GENCONS", "general constraints"},    {"PWLOBJ", "a piecewise-linear objective"},
    {"LAZYCONS", "lazy constraints"},      {"USERCUTS", "cuts"}};

static bool starts_with_word(const char *line, const char *word) {
    return wh_same_word(line, strcspn(line, " \t"), word);
}

static bool is_quadratic(wh_mps_section section) {
    return section >= WH_MPS_QUADOBJ && section <= WH_MPS_QSECTION;
}

static whlcp_code keep(char **copy, const char *text, whlcp_error *error) {
    free(*copy);
    *copy = strdup(text);
    return *copy ? WHLCP_OK : wh_fail_memory(error);
}

/* What follows NAME, OBJSENSE or OBJNAME, on the same line or the next. */
static whlcp_code take_value(wh_mps_reader *reader, const char *value, whlcp_error *error) {
    static const char *const senses[] = {"MIN", "MINIMIZE", "MINIMISE",
                                         "MAX", "MAXIMIZE", "MAXIMISE"};
    if (reader->section == WH_MPS_OBJNAME)
        return keep(&reader->wanted_objective, value, error);
    if (reader->section == WH_MPS_NAME && !reader->model->name)
        return keep(&reader->model->name, value, error);
    if (reader->section != WH_MPS_OBJSENSE)
        return wh_fail_input(error, "expected a section such as ROWS, not \"%.60s\"", value);
    for (int k = 0; k < 6; k++)
        if (wh_mps_is(value, senses[k])) {
            reader->model->maximise = k >= 3;
            return WHLCP_OK;
        }
    return wh_fail_input(error, "OBJSENSE is MIN or MAX, not \"%.60s\"", value);
}

static whlcp_code check_order(const wh_mps_reader *reader, wh_mps_section section,
                              whlcp_error *error) {
    const char *name = section_names[section];
    wh_mps_section needed = section > WH_MPS_COLUMNS ? WH_MPS_COLUMNS : WH_MPS_ROWS;
    if (reader->seen[section])
        return wh_fail_input(error, "there are two %s sections", name);
    if (section >= WH_MPS_COLUMNS && !reader->seen[needed])
        return wh_fail_input(error, "%s must come before %s", section_names[needed], name);
    if (section == WH_MPS_OBJNAME && reader->seen[WH_MPS_ROWS])
        return wh_fail_input(error, "OBJNAME must come before ROWS");
    return WHLCP_OK;
}

static whlcp_code start_section(wh_mps_reader *reader, wh_mps_section section, const char *rest,
                                whlcp_error *error) {
    if (section == WH_MPS_QSECTION && wh_names_find(&reader->model->rows, rest) >= 0)
        return wh_fail_input(error, "the row \"%.60s\" is quadratic; only the objective may be",
                             rest);
    WH_TRY(check_order(reader, section, error));
    if (reader->section == WH_MPS_COLUMNS)
        WH_TRY(wh_mps_close_columns(reader, error));
    reader->section = section;
    reader->seen[section] = section != WH_MPS_ENDATA;
    if (is_quadratic(section)) {
        if (reader->quadratic_section != WH_MPS_START)
            return wh_fail_input(error, "%s has already given the quadratic objective",
                                 section_names[reader->quadratic_section]);
        reader->quadratic_section = section;
    }
    return section < WH_MPS_ROWS && *rest ? take_value(reader, rest, error) : WHLCP_OK;
}

/* A keyword starts a section when it stands alone. With more on the line it may as well be the name
 * of a column or a set, so it must then be in the margin and one that takes a value. */
static wh_mps_section section_of(const wh_mps_reader *reader, const char *text, bool in_margin) {
    for (wh_mps_section s = WH_MPS_NAME; s < WH_MPS_SECTIONS; s++) {
        if (!starts_with_word(text, section_names[s]))
            continue;
        bool takes_value = s == WH_MPS_QSECTION || (s < WH_MPS_ROWS && !reader->seen[s]);
        if (!text[strlen(section_names[s])] ||
            (takes_value && (in_margin || reader->section < WH_MPS_ROWS)))
            return s;
    }
    return WH_MPS_START;
}

static whlcp_code refuse_unsupported(const char *text, whlcp_error *error) {
    for (size_t k = 0; k < sizeof unsupported / sizeof *unsupported; k++)
        if (starts_with_word(text, unsupported[k].name))
            return wh_fail_input(error, "%s holds %s, which only other kinds of solver support",
                                 unsupported[k].name, unsupported[k].holds);
    return WHLCP_OK;
}

/* Some programs append the quadratic part after ENDATA, under the NAME once more. */
static whlcp_code pass_over(wh_mps_reader *reader, const char *text, wh_mps_section section,
                            whlcp_error *error) {
    WH_TRY(refuse_unsupported(text, error));
    if (starts_with_word(text, "NAME") || section == WH_MPS_ENDATA || *text == '\x1A')
        return WHLCP_OK;
    if (section != WH_MPS_START)
        return wh_fail_input(error, "%s comes after ENDATA", section_names[section]);
    reader->stray_text = reader->stray_text ? reader->stray_text : reader->line;
    return WHLCP_OK;
}

static whlcp_code take_line(wh_mps_reader *reader, char *line, whlcp_error *error) {
    bool is_keyword = false;
    for (wh_mps_section s = WH_MPS_OBJSENSE; *line != ' ' && s < WH_MPS_SECTIONS; s++)
        is_keyword |= starts_with_word(line, section_names[s]);
    wh_mps_drop_comment(reader, line, is_keyword || reader->section == WH_MPS_OBJSENSE ? 1 : 2);
    char *text = wh_mps_trim(line);
    bool in_margin = text == line;
    if (wh_mps_is(text, "*SENSE:Maximize")) /* where PuLP keeps it */
        reader->sense_comment = reader->line;
    if (!*text || (*text == '*' && (in_margin || reader->section < WH_MPS_ROWS)))
        return WHLCP_OK;
    wh_mps_section section = section_of(reader, text, in_margin);
    if (reader->section == WH_MPS_ENDATA && !is_quadratic(section))
        return pass_over(reader, text, section, error);
    if (section != WH_MPS_START)
        return start_section(reader, section, wh_mps_trim(text + strlen(section_names[section])),
                             error);
    if (in_margin)
        WH_TRY(refuse_unsupported(text, error));
    if (reader->section < WH_MPS_ROWS)
        return take_value(reader, text, error);
    if (in_margin && !strpbrk(text, " \t"))
        return wh_fail_input(error, "there is no section called \"%.60s\"", text);
    wh_mps_record record;
    WH_TRY(reader->fixed_form ? wh_mps_split_fixed(&record, line, error)
                              : wh_mps_split_free(&record, reader, line, error));
    return wh_mps_take_record(reader, &record, error);
}

static void conclude(wh_mps_reader *reader) {
    whlcp_model *model = reader->model;
    if (reader->stray_text)
        wh_text_printf(&model->notes, "line %ld: the text after ENDATA is passed over\n",
                       reader->stray_text);
    if (!reader->sense_comment || model->maximise)
        return;
    model->maximise = !reader->seen[WH_MPS_OBJSENSE];
    wh_text_printf(&model->notes, "line %ld: %s\n", reader->sense_comment,
                   model->maximise ? "the objective is maximised, as this comment asks"
                                   : "this comment asks to maximise, but OBJSENSE overrules it");
}

/* `lines` holds each line with its terminating zero. */
static whlcp_code take_lines(wh_mps_reader *reader, const wh_text *lines, wh_text *copy,
                             whlcp_error *error) {
    for (size_t at = 0; at < lines->length;) {
        size_t size = strlen(lines->data + at) + 1;
        reader->line++;
        copy->length = 0;
        wh_text_append(copy, lines->data + at, size);
        if (copy->failed)
            return wh_fail_memory(error);
        WH_TRY(take_line(reader, copy->data, error));
        at += size;
    }
    if (reader->section != WH_MPS_ENDATA)
        return wh_fail_input(error, "the file ends without ENDATA; it may have been cut short");
    conclude(reader);
    return wh_mps_assemble(reader, error);
}

static void clear_entries(wh_mps_entries *list) {
    for (size_t k = 0; k < list->count; k++)
        wh_exact_clear(&list->entries[k].value);
    free(list->entries);
}

static void clear_reader(wh_mps_reader *reader) {
    for (int s = 0; s < WH_MPS_SECTIONS; s++)
        free(reader->sets[s]);
    free(reader->objective);
    free(reader->wanted_objective);
    free(reader->low_given);
    wh_text_clear(&reader->row_types);
    clear_entries(&reader->linear);
    clear_entries(&reader->quadratic);
    clear_entries(&reader->rhs);
    clear_entries(&reader->ranges);
}

/* `reached` tells how far a reading that failed got. */
static whlcp_code read_form(whlcp_model **model, long *reached, const char *name,
                            const wh_text *lines, bool fixed_form, whlcp_error *error) {
    wh_mps_reader reader = {.model = calloc(1, sizeof(whlcp_model)), .fixed_form = fixed_form};
    wh_text copy = {0};
    whlcp_code code =
        reader.model ? take_lines(&reader, lines, &copy, error) : wh_fail_memory(error);
    *reached = reader.section == WH_MPS_ENDATA ? LONG_MAX : reader.line;
    if (code == WHLCP_OK)
        *model = reader.model;
    else if (reader.line > 0)
        wh_error_prefix(error, "%s, line %ld", name, reader.line);
    else
        wh_error_prefix(error, "%s", name);
    if (code != WHLCP_OK)
        whlcp_model_free(reader.model);
    clear_reader(&reader);
    wh_text_clear(&copy);
    return code;
}

static whlcp_code read_either_form(whlcp_model **model, const char *name, const wh_text *lines,
                                   whlcp_error *error) {
    whlcp_error errors[2] = {0};
    long reached[2] = {0};
    whlcp_code code = read_form(model, &reached[0], name, lines, false, &errors[0]);
    if (code == WHLCP_ERROR_INPUT &&
        read_form(model, &reached[1], name, lines, true, &errors[1]) == WHLCP_OK)
        return WHLCP_OK;
    if (code != WHLCP_OK && error)
        *error = errors[reached[1] > reached[0]];
    return code;
}

/* Text pasted from a page has no-break spaces for blanks. Returns the new length. */
static size_t plain_blanks(char *line) {
    size_t length = 0;
    for (const char *c = line; *c; c++) {
        bool no_break = c[0] == '\xC2' && c[1] == '\xA0';
        line[length++] = *(no_break ? " " : c);
        c += no_break;
    }
    line[length] = '\0';
    return length;
}

static whlcp_code gather_lines(wh_text *lines, wh_source *source, whlcp_error *error) {
    for (;;) {
        char *line;
        size_t length;
        WH_TRY(wh_source_line(source, &line, &length, error));
        if (!line)
            return WHLCP_OK;
        wh_text_append(lines, line, plain_blanks(line) + 1);
        if (lines->failed)
            return wh_fail_memory(error);
    }
}

whlcp_code wh_model_read(whlcp_model **model, wh_source *source, whlcp_error *error) {
    wh_text lines = {0};
    *model = NULL;
    whlcp_code code = gather_lines(&lines, source, error);
    if (code == WHLCP_OK)
        code = read_either_form(model, source->name, &lines, error);
    wh_text_clear(&lines);
    return code;
}

static whlcp_code read_and_close(whlcp_model **model, wh_source *source, whlcp_error *error) {
    whlcp_code code = wh_model_read(model, source, error);
    wh_source_close(source);
    return code;
}

whlcp_code whlcp_model_read(whlcp_model **model, const char *path, whlcp_error *error) {
    wh_source source;
    *model = NULL;
    WH_TRY(wh_source_open(&source, path, error));
    return read_and_close(model, &source, error);
}

whlcp_code whlcp_model_parse(whlcp_model **model, const char *bytes, size_t length,
                             whlcp_error *error) {
    wh_source source;
    *model = NULL;
    WH_TRY(wh_source_open_memory(&source, "the model", bytes, length, error));
    return read_and_close(model, &source, error);
}

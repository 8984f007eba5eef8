/* What a line of data means in each section of an MPS file. */
#include "io/mps_reader.h"

#include <stdlib.h>
#include <string.h>

int wh_mps_infinite(const wh_exact *value) {
    double rounded = wh_exact_get_double(value);
    return (rounded >= 1e30) - (rounded <= -1e30);
}

static whlcp_code parse_number(wh_exact *value, const char *text, bool may_be_infinite,
                               const char *owner, whlcp_error *error) {
    int infinite = may_be_infinite ? wh_infinity_sign(text, strlen(text)) : 0;
    if (!*text)
        return wh_fail_input(error, "the number after \"%.60s\" is missing", owner);
    if (infinite) {
        *value = wh_exact_dyadic(infinite, 128);
        return WHLCP_OK;
    }
    return wh_exact_parse(value, text, strlen(text), error);
}

static whlcp_code add_name(wh_names *names, const char *name, whlcp_error *error) {
    if (names->count == WH_MAX_MODEL_SIZE)
        return wh_fail(error, WHLCP_ERROR_LIMIT, "a model may have at most %d rows and %d columns",
                       WH_MAX_MODEL_SIZE, WH_MAX_MODEL_SIZE);
    return wh_names_add(names, name, error);
}

static bool is_objective(const wh_mps_reader *reader, const char *name) {
    return reader->objective && strcmp(name, reader->objective) == 0;
}

static whlcp_code find_row(int *row, const wh_mps_reader *reader, const char *name,
                           whlcp_error *error) {
    *row = wh_names_find(&reader->model->rows, name);
    if (*row >= 0)
        return WHLCP_OK;
    *row = WH_MPS_OBJECTIVE;
    return is_objective(reader, name) ? WHLCP_OK
                                      : wh_fail_input(error, "ROWS has no row \"%.60s\"", name);
}

static whlcp_code find_column(int *column, const wh_mps_reader *reader, const char *name,
                              whlcp_error *error) {
    *column = wh_names_find(&reader->model->columns, name);
    return *column >= 0 ? WHLCP_OK : wh_fail_input(error, "COLUMNS has no column \"%.60s\"", name);
}

static whlcp_code take_row(wh_mps_reader *reader, const wh_mps_record *record, whlcp_error *error) {
    const char *name = record->name;
    char type = (char)(record->type[0] & ~0x20);
    if (!type || record->type[1] || !strchr("NELG", type))
        return wh_fail_input(error, "a row's type is N, E, L or G, not \"%.60s\"", record->type);
    if (!*name || *record->pairs[0].name)
        return wh_fail_input(error, "a line of ROWS holds a type and one name");
    if (is_objective(reader, name) || wh_names_find(&reader->model->rows, name) >= 0)
        return wh_fail_input(error, "there are two rows named \"%.60s\"", name);
    if (type == 'N' && !reader->objective &&
        (!reader->wanted_objective || strcmp(name, reader->wanted_objective) == 0)) {
        reader->objective = strdup(name);
        return reader->objective ? WHLCP_OK : wh_fail_memory(error);
    }
    wh_text_append(&reader->row_types, &type, 1);
    if (reader->row_types.failed)
        return wh_fail_memory(error);
    return add_name(&reader->model->rows, name, error);
}

/* Adds the one or two numbers of a line to a column of `list`. */
static whlcp_code take_pairs(wh_mps_reader *reader, wh_mps_entries *list, int column,
                             const wh_mps_record *record, whlcp_error *error) {
    if (!*record->pairs[0].name)
        return wh_fail_input(error, "a name and a number must follow \"%.60s\"", record->name);
    for (int p = 0; p < 2 && (*record->pairs[p].name || *record->pairs[p].value); p++) {
        if (list->count == list->capacity) {
            size_t capacity = list->capacity + list->capacity / 2 + 16;
            struct wh_mps_entry *entries = realloc(list->entries, capacity * sizeof *entries);
            if (!entries)
                return wh_fail_memory(error);
            list->entries = entries;
            list->capacity = capacity;
        }
        struct wh_mps_entry entry = {.column = column, .line = reader->line};
        const char *name = record->pairs[p].name;
        WH_TRY(
            (list == &reader->quadratic ? find_column : find_row)(&entry.row, reader, name, error));
        WH_TRY(parse_number(&entry.value, record->pairs[p].value,
                            list == &reader->rhs || list == &reader->ranges, name, error));
        list->entries[list->count++] = entry;
    }
    return WHLCP_OK;
}

static whlcp_code refuse_discrete(const char *column, const char *kind, whlcp_error *error) {
    return wh_fail_input(error, "the variable \"%.60s\" is %s; only continuous ones are supported",
                         column, kind);
}

static whlcp_code take_marker(wh_mps_reader *reader, const wh_mps_record *record,
                              whlcp_error *error) {
    const char *marker = *record->pairs[0].value ? record->pairs[0].value : record->pairs[1].name;
    if (!wh_mps_is(marker, "'INTORG'") && !wh_mps_is(marker, "'INTEND'"))
        return wh_fail_input(error, "the marker \"%.60s\" is not supported", marker);
    reader->in_integer_block = wh_mps_is(marker, "'INTORG'");
    return WHLCP_OK;
}

static whlcp_code take_column(wh_mps_reader *reader, const wh_mps_record *record,
                              whlcp_error *error) {
    wh_names *columns = &reader->model->columns;
    if (wh_mps_is(record->pairs[0].name, "'MARKER'"))
        return take_marker(reader, record, error);
    if (reader->in_integer_block)
        return refuse_discrete(record->name, "an integer", error);
    /* In fixed form a blank name continues the latest column. */
    int column = *record->name ? wh_names_find(columns, record->name) : columns->count - 1;
    if (column < 0 && !*record->name)
        return wh_fail_input(error, "the name of the column is missing");
    if (column < 0) {
        column = columns->count;
        WH_TRY(add_name(columns, record->name, error));
    }
    return take_pairs(reader, &reader->linear, column, record, error);
}

whlcp_code wh_mps_close_columns(wh_mps_reader *reader, whlcp_error *error) {
    whlcp_model *model = reader->model;
    if (model->columns.count == 0)
        return wh_fail_input(error, "the model has no variables");
    model->column_ranges = calloc((size_t)model->columns.count, sizeof *model->column_ranges);
    reader->low_given = calloc((size_t)model->columns.count, sizeof *reader->low_given);
    if (!model->column_ranges || !reader->low_given)
        return wh_fail_memory(error);
    for (int j = 0; j < model->columns.count; j++)
        model->column_ranges[j].has_low = true;
    return WHLCP_OK;
}

/* A file may hold several right-hand sides, ranges or bounds, of which the first is the model's. */
static whlcp_code in_first_set(bool *wanted, wh_mps_reader *reader, const char *set,
                               whlcp_error *error) {
    char **first = &reader->sets[reader->section];
    if (!*first && *set) {
        *first = strdup(set);
        if (!*first)
            return wh_fail_memory(error);
    }
    *wanted = !*set || strcmp(set, *first) == 0;
    if (!*wanted && !reader->skipped_a_set[reader->section]) {
        reader->skipped_a_set[reader->section] = true;
        wh_text_printf(
            &reader->model->notes,
            "line %ld: the set \"%.60s\" is ignored; only the first, \"%.60s\", is used\n",
            reader->line, set, *first);
    }
    return WHLCP_OK;
}

/* `value` is NULL for no bound. */
static bool set_side(wh_exact *side, bool *present, const wh_exact *value) {
    *present = value && !wh_mps_infinite(value);
    wh_exact_clear(side);
    return !*present || wh_exact_copy(side, value);
}

static whlcp_code set_bound(wh_mps_reader *reader, int column, bool low, bool high,
                            const wh_exact *value, whlcp_error *error) {
    wh_range *range = &reader->model->column_ranges[column];
    const char *name = reader->model->columns.names[column];
    int infinite = value ? wh_mps_infinite(value) : 0;
    if ((low && infinite > 0) || (high && infinite < 0))
        return wh_fail_input(error, "the bound would make \"%.60s\" infinite", name);
    bool replaces = (low && range->has_low && reader->low_given[column] &&
                     !(value && wh_exact_equal(value, &range->low))) ||
                    (high && range->has_high && !(value && wh_exact_equal(value, &range->high)));
    if (replaces && !reader->replaced_a_bound)
        wh_text_printf(&reader->model->notes,
                       "line %ld: \"%.60s\" has had this bound before; the last always counts\n",
                       reader->line, name);
    reader->replaced_a_bound |= replaces;
    if ((low && !set_side(&range->low, &range->has_low, value)) ||
        (high && !set_side(&range->high, &range->has_high, value)))
        return wh_fail_memory(error);
    reader->low_given[column] = reader->low_given[column] || low;
    return WHLCP_OK;
}

static whlcp_code take_bound(wh_mps_reader *reader, const wh_mps_record *record,
                             whlcp_error *error) {
    const char *type = record->type, *name = record->pairs[0].name;
    if (wh_mps_is(type, "BV") || wh_mps_is(type, "LI") || wh_mps_is(type, "UI") ||
        wh_mps_is(type, "SI"))
        return refuse_discrete(name, "an integer", error);
    if (wh_mps_is(type, "SC"))
        return refuse_discrete(name, "semi-continuous", error);
    bool both = wh_mps_is(type, "FX") || wh_mps_is(type, "FR");
    bool low = both || wh_mps_is(type, "LO") || wh_mps_is(type, "MI");
    bool high = both || wh_mps_is(type, "UP") || wh_mps_is(type, "PL");
    if (!low && !high)
        return wh_fail_input(error, "a bound's type is LO, UP, FX, FR, MI or PL, not \"%.60s\"",
                             type);
    if (*record->pairs[1].name)
        return wh_fail_input(error, "a line of BOUNDS holds one bound");
    int column;
    bool wanted;
    WH_TRY(find_column(&column, reader, name, error));
    WH_TRY(in_first_set(&wanted, reader, record->name, error));
    if (!wanted)
        return WHLCP_OK;
    if (wh_mps_is(type, "FR") || wh_mps_is(type, "MI") || wh_mps_is(type, "PL"))
        return set_bound(reader, column, low, high, NULL, error);
    wh_exact value = {0};
    WH_TRY(parse_number(&value, record->pairs[0].value, true, name, error));
    whlcp_code code = set_bound(reader, column, low, high, &value, error);
    wh_exact_clear(&value);
    return code;
}

whlcp_code wh_mps_take_record(wh_mps_reader *reader, const wh_mps_record *record,
                              whlcp_error *error) {
    wh_mps_section section = reader->section;
    if (section == WH_MPS_ROWS)
        return take_row(reader, record, error);
    if (section != WH_MPS_BOUNDS && *record->type)
        return wh_fail_input(error, "in fixed form a name starts at column 5");
    if (section == WH_MPS_COLUMNS)
        return take_column(reader, record, error);
    if (section >= WH_MPS_QUADOBJ) {
        int column;
        WH_TRY(find_column(&column, reader, record->name, error));
        return take_pairs(reader, &reader->quadratic, column, record, error);
    }
    if (section == WH_MPS_BOUNDS)
        return take_bound(reader, record, error);
    /* The row comes first, so that a line that lacks a field cannot pass for another set. */
    int row;
    if (*record->pairs[0].name)
        WH_TRY(find_row(&row, reader, record->pairs[0].name, error));
    bool wanted;
    WH_TRY(in_first_set(&wanted, reader, record->name, error));
    if (!wanted)
        return WHLCP_OK;
    return take_pairs(reader, section == WH_MPS_RHS ? &reader->rhs : &reader->ranges, 0, record,
                      error);
}

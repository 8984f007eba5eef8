/* Delimited text as people and spreadsheets save it. */
#include "io/readers.h"

#include "io/entries.h"
#include "io/format.h"
#include "io/layout.h"
#include "problem/infinity.h"

#include <stdlib.h>
#include <string.h>

/* The sample stops growing at SAMPLE_BYTES once it has a few lines. */
enum { SAMPLE_BYTES = 1 << 20, MOST_LINES_IN_CELL = 100, LONGEST_LIST = 200 };

typedef struct {
    char *text; /* NULL at the end of the file */
    long line;
    bool after_gap;
} record;

typedef struct {
    char **items;
    size_t count;
} names;

/* The lines where a point or a comma was first seen: at all, and as a certain decimal mark. */
typedef struct {
    long seen, decimal;
} mark;

typedef struct {
    wh_source *source;
    wh_layout layout;
    char *sample[WH_SAMPLE_LINES];
    record records[WH_SAMPLE_LINES];
    int sampled;
    wh_text joined, scratch;
    wh_entries entries;
    names row_names, column_names;
    bool *wanted; /* for each column, if a caller has chosen among them */
    size_t rows;
    long first_line, footer_line;
    bool doubted_row_name;
    mark point, comma;
} reader;

/* "#1" may be a name, so a comment needs a blank or another mark after its own. */
static bool is_comment(const char *line) {
    line += strspn(line, " \t");
    return (*line == '#' || *line == '%') && (!line[1] || strchr(" \t#%", line[1]));
}

/* As "% share,3,4" does, whose first cell may be a name. */
static bool ends_like_a_row(const char *line) {
    const char *rest = strpbrk(line, ",;\t|");
    if (!rest)
        return false;
    char delimiter = *rest++;
    bool has_number = false;
    for (wh_cell cell; wh_next_cell(&rest, delimiter, &cell); has_number |= cell.length > 0)
        if (cell.length > 0 && !wh_cell_is_numeric(cell))
            return false;
    return has_number;
}

static whlcp_code join_quoted(reader *r, record *next, whlcp_error *error) {
    r->joined.length = 0;
    wh_text_add(&r->joined, next->text);
    for (int lines = 1; !r->joined.failed && wh_ends_inside_quotes(r->joined.data); lines++) {
        size_t length;
        WH_TRY(wh_source_line(r->source, &next->text, &length, error));
        if (!next->text || lines == MOST_LINES_IN_CELL)
            return wh_fail_input(error, "%s, line %ld: a quote is never closed", r->source->name,
                                 next->line);
        wh_text_printf(&r->joined, " %s", next->text);
    }
    next->text = r->joined.data;
    return r->joined.failed ? wh_fail_memory(error) : WHLCP_OK;
}

static whlcp_code next_record(reader *r, record *next, whlcp_error *error) {
    for (next->after_gap = false;; next->after_gap = true) {
        size_t length;
        WH_TRY(wh_source_line(r->source, &next->text, &length, error));
        next->line = r->source->line;
        if (!next->text)
            return WHLCP_OK;
        if (is_comment(next->text)) {
            if (ends_like_a_row(next->text))
                wh_source_note(r->source, next->line, "\"%.60s\" is taken for a comment",
                               next->text);
        } else if (next->text[strspn(next->text, " \t,;|\"\x1A\xC2\xA0")]) {
            return wh_ends_inside_quotes(next->text) ? join_quoted(r, next, error) : WHLCP_OK;
        } else if (strpbrk(next->text, ",;|\"")) {
            wh_source_note(r->source, next->line, "a row of empty cells is passed over");
        }
    }
}

static whlcp_code take_sample(reader *r, whlcp_error *error) {
    for (size_t bytes = 0;
         r->sampled < WH_SAMPLE_LINES && (bytes < SAMPLE_BYTES || r->sampled < 4);) {
        record *next = &r->records[r->sampled];
        WH_TRY(next_record(r, next, error));
        if (!next->text)
            break;
        const char *declaration = next->text + (*next->text == '"');
        size_t length = strlen(declaration);
        if (r->sampled == 0 && length >= 5 && length <= 6 && wh_same_word(declaration, 4, "sep=")) {
            r->layout.delimiter = declaration[4];
            continue;
        }
        if (!(next->text = r->sample[r->sampled++] = strdup(next->text)))
            return wh_fail_memory(error);
        bytes += length;
    }
    return WHLCP_OK;
}

static whlcp_code add_name(names *list, wh_cell cell, whlcp_error *error) {
    if ((list->count & (list->count - 1)) == 0) {
        char **items = realloc(list->items, (2 * list->count + 1) * sizeof *items);
        if (!items)
            return wh_fail_memory(error);
        list->items = items;
    }
    list->items[list->count] = wh_cell_name(cell);
    return list->items[list->count++] ? WHLCP_OK : wh_fail_memory(error);
}

static void clear_names(names *list) {
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
}

static size_t column_count(const reader *r) {
    return r->layout.width - r->layout.named;
}

static void note_passed_over(reader *r, const record *words) {
    wh_source_note(r->source, words->line,
                   "\"%.60s\" is not a row of the table, and is passed over", words->text);
}

/* Returns whether the name looks like a number, and so has got a note. */
static bool doubt_name(reader *r, wh_cell cell, long line, const char *kind) {
    size_t skip = cell.length > 1 && strchr("('", *cell.text); /* as accounts and Excel write */
    wh_cell bare = {cell.text + skip, cell.length - skip, false};
    if (!wh_cell_is_numeric(cell) && wh_cell_likeness(bare) == WH_A_WORD)
        return false;
    wh_source_note(r->source, line, "\"%.*s\" is taken for the name of a %s, not for a number",
                   cell.length < 40 ? (int)cell.length : 40, cell.text, kind);
    return true;
}

static whlcp_code read_header(reader *r, const record *header, whlcp_error *error) {
    const char *line = header->text;
    bool settled = r->layout.names_declared;
    for (size_t k = 0; r->column_names.count < column_count(r); k++) {
        wh_cell cell = {"", 0, false};
        wh_next_cell(&line, r->layout.delimiter, &cell);
        if (k < r->layout.header_skips)
            continue;
        settled = settled || doubt_name(r, cell, header->line, "column");
        WH_TRY(add_name(&r->column_names, cell, error));
    }
    return WHLCP_OK;
}

static void note_mark(mark *m, char sign, wh_cell cell, long line) {
    if (m->decimal || !memchr(cell.text, sign, cell.length))
        return;
    m->seen = m->seen ? m->seen : line;
    m->decimal = wh_cell_may_group(cell, sign) ? 0 : line;
}

static whlcp_code read_cell(reader *r, wh_cell cell, size_t k, long line, whlcp_error *error) {
    if (k < r->layout.margin)
        return cell.length ? wh_fail_input(error, "the first row has nothing here") : WHLCP_OK;
    if (k == r->layout.margin && r->layout.named) {
        if (!r->layout.names_declared && !r->doubted_row_name)
            r->doubted_row_name = doubt_name(r, cell, line, "row");
        return add_name(&r->row_names, cell, error);
    }
    wh_exact *value;
    WH_TRY(wh_entries_append(&r->entries, &value, error));
    if (r->wanted && !r->wanted[k])
        return WHLCP_OK;
    int infinite = r->source->reads_bounds ? wh_infinity_sign(cell.text, cell.length) : 0;
    if (infinite) {
        *value = wh_exact_infinity(infinite);
        return WHLCP_OK;
    }
    WH_TRY(wh_cell_number(value, cell, &r->scratch, error));
    note_mark(&r->point, '.', cell, line);
    note_mark(&r->comma, ',', cell, line);
    return WHLCP_OK;
}

static whlcp_code read_row(reader *r, const record *row, whlcp_error *error) {
    const char *rest = row->text, *file = r->source->name;
    size_t expected = r->layout.margin + r->layout.width, found = 0;
    wh_cell cell;
    for (size_t k = 0; wh_next_cell(&rest, r->layout.delimiter, &cell); k++) {
        found = cell.length > 0 || (r->wanted && k < expected) ? k + 1 : found;
        whlcp_code code = k < expected ? read_cell(r, cell, k, row->line, error) : WHLCP_OK;
        if (code != WHLCP_OK) {
            wh_error_prefix(error, "%s, line %ld, column %zu", file, row->line, k + 1);
            return code;
        }
    }
    bool one_or_two = found + expected == 3 && r->layout.delimiter == ',';
    if (found != expected)
        return wh_fail_input(
            error, "%s, line %ld: the row ends in column %zu, but that of line %ld in column %zu%s",
            file, row->line, found, r->first_line, expected,
            one_or_two ? WH_DECIMAL_COMMA_HINT : "");
    r->rows++;
    return WHLCP_OK;
}

/* Words that a gap sets off from the table are a note, provided that no numbers follow. */
static whlcp_code read_record(reader *r, const record *next, whlcp_error *error) {
    bool is_marked = *next->text == '#' || *next->text == '%';
    if ((is_marked || next->after_gap || r->footer_line) &&
        wh_line_is_text(next->text, r->layout.delimiter)) {
        r->footer_line = r->footer_line || is_marked ? r->footer_line : next->line;
        note_passed_over(r, next);
        return WHLCP_OK;
    }
    if (r->footer_line)
        return wh_fail_input(error, "%s, line %ld: this text is in the middle of the numbers",
                             r->source->name, r->footer_line);
    return read_row(r, next, error);
}

/* Semicolons go with decimal commas, and other delimiters with decimal points. The other mark is
 * believed only if some number shows that it cannot separate thousands. */
static whlcp_code check_marks(const reader *r, whlcp_error *error) {
    bool semicolons = r->layout.delimiter == ';';
    const mark *other = semicolons ? &r->point : &r->comma;
    if (r->point.seen && r->comma.seen)
        return wh_fail_input(
            error,
            "%s: line %ld has a number with a point and line %ld one with a comma; "
            "use one decimal mark, and no thousands separators",
            r->source->name, r->point.seen, r->comma.seen);
    if (other->seen && !other->decimal)
        return wh_fail_input(error,
                             "%s, line %ld: the %s in a number could mark decimals or thousands; "
                             "write decimals with a %s, and no thousands separators",
                             r->source->name, other->seen, semicolons ? "point" : "comma",
                             semicolons ? "comma" : "point");
    return WHLCP_OK;
}

static whlcp_code check_no_total(const reader *r, const names *list, whlcp_error *error) {
    const char *last = list->count > 1 ? list->items[list->count - 1] : "";
    static const char *const words[] = {"total", "totals", "grand total", "sum", NULL};
    for (const char *const *word = words; *word; word++)
        if (wh_same_word(last, strlen(last), *word))
            return wh_fail_input(error,
                                 "%s: the last %s is called \"%s\"; remove it, or rename it "
                                 "if it is data",
                                 r->source->name, list == &r->row_names ? "row" : "column", last);
    return WHLCP_OK;
}

/* Sets the layout and `wanted` if the caller accepts the line as a header, and wants only a part of it. */
static whlcp_code offer_header(reader *r, const wh_table *table, int line, char delimiter,
                               whlcp_error *error) {
    names cells = {0};
    wh_cell cell;
    whlcp_code code = WHLCP_OK;
    for (const char *rest = r->sample[line]; !code && wh_next_cell(&rest, delimiter, &cell);)
        code = add_name(&cells, cell, error);
    bool *wanted = code == WHLCP_OK ? calloc(cells.count + 1, sizeof *wanted) : NULL;
    wh_text others = {0};
    if (wanted && table->choose(wanted, cells.items, (int)cells.count, table->context))
        for (size_t k = 0; k < cells.count; k++)
            if (!wanted[k] && *cells.items[k] && others.length < LONGEST_LIST)
                wh_text_printf(&others, "%s\"%.30s\"", others.length ? ", " : "", cells.items[k]);
    if (others.data) {
        wh_source_note(r->source, r->records[line].line, "these columns are passed over: %s%s",
                       others.data, others.length < LONGEST_LIST ? "" : ", and any others");
        r->layout = (wh_layout){.delimiter = delimiter,
                                .width = cells.count,
                                .first = line + 1,
                                .header = line,
                                .names_declared = true};
        r->wanted = wanted;
    } else {
        free(wanted);
    }
    wh_text_clear(&others);
    clear_names(&cells);
    return wanted && !others.failed ? WHLCP_OK : wh_fail_memory(error);
}

/* A row of words and numbers would look like a title, so a header that the caller knows comes first. */
static whlcp_code find_layout(reader *r, const wh_table *table, whlcp_error *error) {
    const char declared[] = {r->layout.delimiter, 0}, *delimiters = *declared ? declared : ",;\t| ";
    for (int line = 0; table->choose && line < r->sampled && !r->wanted; line++)
        for (const char *delimiter = delimiters; *delimiter && !r->wanted; delimiter++)
            if (wh_line_is_text(r->sample[line], *delimiter))
                WH_TRY(offer_header(r, table, line, *delimiter, error));
    if (!r->wanted)
        wh_find_layout(&r->layout, r->sample, r->sampled);
    return WHLCP_OK;
}

static whlcp_code read_all(reader *r, wh_table *table, whlcp_error *error) {
    WH_TRY(take_sample(r, error));
    WH_TRY(find_layout(r, table, error));
    if (r->layout.first >= r->sampled)
        return wh_fail_input(error, "%s: no row of numbers was found%s", r->source->name,
                             r->sampled == WH_SAMPLE_LINES ? " near the start" : "");
    r->first_line = r->records[r->layout.first].line;
    for (int i = 0; i < r->layout.first; i++) {
        if (i == r->layout.header)
            WH_TRY(read_header(r, &r->records[i], error));
        else
            note_passed_over(r, &r->records[i]);
    }
    for (int i = r->layout.first; i < r->sampled; i++)
        WH_TRY(read_record(r, &r->records[i], error));
    for (record next;;) {
        WH_TRY(next_record(r, &next, error));
        if (!next.text)
            break;
        WH_TRY(read_record(r, &next, error));
    }
    WH_TRY(check_marks(r, error));
    WH_TRY(check_no_total(r, &r->row_names, error));
    if (!r->wanted)
        WH_TRY(check_no_total(r, &r->column_names, error));
    return wh_source_locate(r->source,
                            wh_entries_finish(&r->entries, &table->matrix, r->rows, column_count(r),
                                              WHLCP_ROW_MAJOR, error),
                            error);
}

whlcp_code wh_read_delimited(wh_table *table, wh_source *source, whlcp_error *error) {
    reader r = {.source = source};
    whlcp_code code = read_all(&r, table, error);
    if (code == WHLCP_OK) {
        table->row_names = r.row_names.items;
        table->column_names = r.column_names.items;
    } else {
        clear_names(&r.row_names);
        clear_names(&r.column_names);
    }
    for (int i = 0; i < r.sampled; i++)
        free(r.sample[i]);
    free(r.wanted);
    wh_text_clear(&r.joined);
    wh_text_clear(&r.scratch);
    wh_entries_clear(&r.entries);
    return code;
}

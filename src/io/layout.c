/* A line with a numeric cell is taken for a title or header only where it cannot be a row, so that
 * a row with a slip in it is reported and never dropped. */
#include "io/layout.h"

#include "io/format.h"

#include <string.h>

/* The cells of a line that are looked at closely. */
enum { SAMPLE_CELLS = 200 };

typedef struct {
    size_t empty, width; /* empty cells at the start; cells up to the last that is not empty */
    size_t numeric;
    wh_likeness likeness; /* the greatest among the cells that are not numeric */
    wh_likeness likeness_after_first;
    wh_cell first; /* the first that is not empty */
    bool starts_numeric, only_first_quoted, counts_up;
    bool has_groups; /* a cell is empty or repeats the last, as under a merged heading */
} shape;

static shape shape_of(const char *line, char delimiter) {
    shape s = {.counts_up = true};
    wh_cell cell, last = {0};
    long previous = -1;
    for (size_t k = 1, seen = 0; wh_next_cell(&line, delimiter, &cell); k++) {
        if (cell.length == 0)
            continue;
        s.has_groups |=
            seen > 0 && (s.width + 1 < k || (cell.length == last.length &&
                                             memcmp(cell.text, last.text, cell.length) == 0));
        last = cell;
        s.width = k;
        if (++seen > SAMPLE_CELLS)
            continue;
        bool numeric = wh_cell_is_numeric(cell);
        s.numeric += numeric;
        wh_likeness likeness = numeric ? WH_A_WORD : wh_cell_likeness(cell);
        s.likeness = likeness > s.likeness ? likeness : s.likeness;
        if (seen > 1 && likeness > s.likeness_after_first)
            s.likeness_after_first = likeness;
        if (seen == 1) {
            s.empty = k - 1;
            s.first = cell;
            s.starts_numeric = numeric;
            previous = cell.text[0] == '1' ? 0 : -1;
        }
        s.only_first_quoted = seen == 1 ? cell.quoted : s.only_first_quoted && !cell.quoted;
        char next[24];
        (void)snprintf(next, sizeof next, "%ld", ++previous);
        s.counts_up = s.counts_up && wh_same_word(cell.text, cell.length, next);
    }
    return s;
}

bool wh_line_is_text(const char *line, char delimiter) {
    return shape_of(line, delimiter).numeric == 0;
}

/* Two tabs in a row may only align columns. */
static bool has_gaps(const char *line, char delimiter) {
    const char *gap = strstr(line + strspn(line, "\t"), "\t\t");
    return delimiter == '\t' && gap && gap[strspn(gap, "\t")];
}

/* A tab, semicolon or bar is the delimiter if it cuts most lines alike. Commas and blanks also occur
 * inside cells, so otherwise the winner is what gives the most numbers, and whole rows of them. */
static char find_delimiter(char *const *lines, int count) {
    char best = ',';
    size_t best_score = 0;
    for (const char *delimiter = "\t;,| "; *delimiter; delimiter++) {
        size_t score = 0, width = 0;
        int alike = 0;
        for (int i = 0; i < count; i++) {
            shape s = shape_of(lines[i], *delimiter);
            size_t cells = s.width - s.empty < SAMPLE_CELLS ? s.width - s.empty : SAMPLE_CELLS;
            score += s.numeric * (s.numeric + !s.starts_numeric == cells ? 2 : 1);
            if (s.numeric > 0 && cells > 1) {
                alike = s.width == width ? alike + 1 : 1;
                width = s.width;
            }
        }
        if (2 * alike > count && strchr("\t;|", *delimiter) &&
            !has_gaps(lines[count - 1], *delimiter))
            return *delimiter;
        if (score > best_score) {
            best = *delimiter;
            best_score = score;
        }
    }
    return best;
}

static int next_numeric(const shape *shapes, int from, int count) {
    while (from < count && shapes[from].numeric == 0)
        from++;
    return from;
}

/* Passes over titles such as "Table 1": a word and numbers, unlike the line of numbers below. */
static int find_first(const shape *shapes, int count) {
    int first = next_numeric(shapes, 0, count);
    while (first < count && !shapes[first].starts_numeric) {
        int next = next_numeric(shapes, first + 1, count);
        if (next == count || shapes[next].width == shapes[first].width ||
            (next == first + 1 && !shapes[next].starts_numeric))
            break;
        first = next;
    }
    return first;
}

static bool heads_names(wh_cell cell) {
    static const char *const words[] = {"id", "index", "name", "row", "buyer", "trader", NULL};
    for (const char *const *word = words; *word; word++)
        if (wh_same_word(cell.text, cell.length, *word))
            return true;
    return false;
}

/* Column names that are numbers show by the corner: it is empty or a word such as "name". Above row
 * names that are numbers too, they must count up, as those of pandas do. */
static bool is_numeric_header(const shape *line, const shape *below) {
    if (line->width != below->width)
        return false;
    if (line->empty == below->empty)
        return heads_names(line->first);
    return line->empty == below->empty + 1 && (!below->starts_numeric || line->counts_up);
}

/* Of two lines of words that both fill the columns, the lower holds units. */
static int header_line(const shape *shapes, int first, char delimiter) {
    const shape *lower = &shapes[first - 1], *upper = first > 1 ? lower - 1 : NULL;
    bool has_units = upper && delimiter != ' ' && upper->width == lower->width &&
                     upper->width > upper->empty + 1 && upper->numeric == 0 && !upper->has_groups;
    return first - 1 - has_units;
}

static void find_header(wh_layout *layout, const shape *shapes, const shape *row) {
    int line = header_line(shapes, layout->first, layout->delimiter);
    const shape *above = &shapes[line];
    layout->header_skips = layout->margin;
    if (above->width == row->width && above->empty <= row->empty + 1 &&
        above->empty >= row->empty) {
        layout->names_declared =
            layout->width > 1 && (above->empty > row->empty || heads_names(above->first));
        layout->named |= layout->names_declared;
        layout->header_skips += layout->named;
    } else if (above->width + 1 == row->width && above->empty == row->empty &&
               (layout->named || row->only_first_quoted)) {
        layout->named = layout->names_declared = true; /* R's write.table leaves the corner out */
    } else {
        return;
    }
    layout->header = line;
}

/* Whether the line of words above the first row of numbers is itself a row that has gone wrong. */
static bool is_spoilt_row(const shape *shapes, int first, const shape *row, char delimiter) {
    const shape *line = &shapes[first - 1], *header = NULL;
    for (int i = first - 2; i >= 0 && !header; i--)
        header = shapes[i].width == row->width && shapes[i].numeric == 0 ? &shapes[i] : NULL;
    bool is_named = !row->starts_numeric;
    wh_likeness likeness = is_named ? line->likeness_after_first : line->likeness;
    if (line->empty != row->empty || heads_names(line->first))
        return false;
    if (line->width != row->width) /* a name, with its numbers left out */
        return header && is_named && delimiter != ' ' && line->width < row->width;
    return likeness == WH_A_MARKED_NUMBER ||
           (likeness == WH_STARTS_WITH_DIGIT && header && header->likeness == WH_A_WORD &&
            !header->has_groups && (is_named || row->width > row->empty + 1));
}

void wh_find_layout(wh_layout *layout, char *const *lines, int count) {
    shape shapes[WH_SAMPLE_LINES];
    char delimiter = layout->delimiter;
    if (!delimiter)
        delimiter = find_delimiter(lines, count);
    for (int i = 0; i < count; i++)
        shapes[i] = shape_of(lines[i], delimiter);
    int first = find_first(shapes, count);
    if (first + 1 < count && is_numeric_header(&shapes[first], &shapes[first + 1]))
        first++;
    *layout = (wh_layout){.delimiter = delimiter, .first = first, .header = -1};
    if (first >= count)
        return;
    const shape *row = &shapes[first], *below = first + 1 < count ? row + 1 : row;
    while (layout->first > 0 && is_spoilt_row(shapes, layout->first, row, delimiter))
        layout->first--;
    layout->margin = below->numeric > 0 && below->empty < row->empty ? below->empty : row->empty;
    layout->width = row->width - layout->margin;
    layout->named = !row->starts_numeric;
    if (layout->first > 0)
        find_header(layout, shapes, row);
    /* One word above a column of numbers is a slip, unless a header says that these are names. */
    if (!layout->names_declared &&
        ((layout->header < 0 && below->starts_numeric) ||
         (layout->named && wh_cell_likeness(row->first) == WH_A_MARKED_NUMBER))) {
        layout->header_skips -= layout->header >= 0 && layout->named;
        layout->named = false;
    }
}

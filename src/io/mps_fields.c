/* Cutting a line of MPS into its fields: at blanks in free form, by position in fixed form. */
#include "io/mps_reader.h"

#include <string.h>

enum { MAX_WORDS = 6, FIELDS = 6, SEQUENCE_COLUMN = 73 };

static const char blanks[] = " \t\f\v";

char *wh_mps_trim(char *line) {
    line += strspn(line, blanks);
    size_t length = strlen(line);
    while (length > 0 && strchr(blanks, line[length - 1]))
        line[--length] = '\0';
    return line;
}

static void fill(wh_mps_record *record, const char *const *fields) {
    *record =
        (wh_mps_record){fields[0], fields[1], {{fields[2], fields[3]}, {fields[4], fields[5]}}};
}

static bool is_name(const wh_mps_reader *reader, const char *word) {
    return wh_names_find(&reader->model->rows, word) >= 0 ||
           wh_names_find(&reader->model->columns, word) >= 0 ||
           (reader->objective && strcmp(word, reader->objective) == 0);
}

/* In fixed form a name may hold blanks, and so a second word. */
static bool is_inside_name(const wh_mps_reader *reader, const char *line, const char *word) {
    int column = 1;
    for (const char *at = line; at < word; at++)
        column += (*at & 0xC0) != 0x80;
    return reader->fixed_form && *line == ' ' &&
           ((column >= 5 && column <= 12) || (column > 15 && column <= 22) ||
            (column > 40 && column <= 47));
}

void wh_mps_drop_comment(const wh_mps_reader *reader, char *line, int kept) {
    if (!strchr(line, '$'))
        return;
    for (char *word = line + strspn(line, blanks); *word; kept--) {
        char *end = word + strcspn(word, blanks), after = *end;
        *end = '\0';
        bool is_comment = *word == '$' && (kept <= 0 || (word == line && !word[1])) &&
                          !is_name(reader, word) && !is_inside_name(reader, line, word);
        *end = after;
        if (is_comment) {
            *word = '\0';
            return;
        }
        word = end + strspn(end, blanks);
    }
}

static bool is_number(const char *word) {
    wh_exact value = {0};
    bool parsed = wh_exact_parse(&value, word, strlen(word), NULL) == WHLCP_OK;
    wh_exact_clear(&value);
    return parsed;
}

/* The name of the set may be left out, and some types take a value that means nothing. So "FR 1 0"
 * frees either of two columns, if both exist; where the words stand then decides. */
static bool bound_names_its_set(wh_mps_reader *reader, const char *line, const char *const *words,
                                int count) {
    if (count != 3)
        return count > 3;
    bool second_is_column = wh_names_find(&reader->model->columns, words[1]) >= 0;
    bool third_is_column = wh_names_find(&reader->model->columns, words[2]) >= 0;
    if (!wh_mps_is(words[0], "FR") && !wh_mps_is(words[0], "MI") && !wh_mps_is(words[0], "PL") &&
        !wh_mps_is(words[0], "BV"))
        return third_is_column && !second_is_column;
    if (!second_is_column || !third_is_column || !is_number(words[2]))
        return third_is_column || !second_is_column;
    long second = words[1] - line + 1, third = words[2] - line + 1;
    const char *set = reader->sets[WH_MPS_BOUNDS];
    if (second >= 15 && second <= 22 && third >= 25)
        return false;
    if (set)
        return strcmp(set, words[1]) == 0;
    if (second > 12 || third < 15)
        wh_text_printf(&reader->model->notes,
                       "line %ld: \"%.60s\" is taken for the set, and \"%.60s\" for the column\n",
                       reader->line, words[1], words[2]);
    return true;
}

whlcp_code wh_mps_split_free(wh_mps_record *record, wh_mps_reader *reader, char *line,
                             whlcp_error *error) {
    const char *words[MAX_WORDS + 1] = {""}, *fields[FIELDS] = {"", "", "", "", "", ""};
    int count = 0;
    char *rest;
    for (char *word = strtok_r(line, blanks, &rest); word && count <= MAX_WORDS;
         word = strtok_r(NULL, blanks, &rest))
        words[count++] = word;
    int word = 0, field = 1;
    if (reader->section == WH_MPS_ROWS || reader->section == WH_MPS_BOUNDS)
        fields[0] = words[word++];
    if (reader->section == WH_MPS_BOUNDS)
        field = bound_names_its_set(reader, line, words, count) ? 1 : 2;
    if (reader->section == WH_MPS_RHS || reader->section == WH_MPS_RANGES)
        field = count % 2 == 1 ? 1 : 2;
    while (word < count && field < FIELDS)
        fields[field++] = words[word++];
    if (word < count)
        return wh_fail_input(error, "too many fields, from \"%.60s\" on", words[word]);
    fill(record, fields);
    return WHLCP_OK;
}

/* Moves on by `count` characters of UTF-8, or to the end. */
static char *advance(char *text, int count) {
    for (; *text && count > 0; count--)
        do
            text++;
        while ((*text & 0xC0) == 0x80);
    return text;
}

whlcp_code wh_mps_split_fixed(wh_mps_record *record, char *line, whlcp_error *error) {
    static const int first[FIELDS + 1] = {2, 5, 15, 25, 40, 50, SEQUENCE_COLUMN};
    static const int last[FIELDS] = {3, 12, 22, 36, 47, 61};
    const char *fields[FIELDS] = {"", "", "", "", "", ""};
    char *start = advance(line, first[0] - 1);
    if (line[0] != ' ')
        return wh_fail_input(error, "in fixed form a line of data starts with a blank");
    for (int f = 0; f < FIELDS && *start; f++) {
        char *end = advance(start, last[f] - first[f] + 1);
        char *next = advance(end, first[f + 1] - last[f] - 1);
        if (strspn(end, " ") < (size_t)(next - end))
            return wh_fail_input(error, "in fixed form a field ends at column %d", last[f]);
        *end = '\0';
        fields[f] = wh_mps_trim(start);
        start = next;
    }
    fill(record, fields);
    return WHLCP_OK;
}

/* Cutting a line of MPS into its fields: at blanks in free form, by position in fixed form. */
#include "io/mps_reader.h"

#include <string.h>
#include <strings.h>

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

/* A word that starts with '$', after the first two and not a name, starts a comment. */
static bool starts_comment(const wh_mps_reader *reader, const char *word, int position) {
    return word[0] == '$' && position >= 2 && wh_names_find(&reader->model->rows, word) < 0 &&
           wh_names_find(&reader->model->columns, word) < 0 &&
           !(reader->objective && strcmp(word, reader->objective) == 0);
}

/* The name of the set may be left out, and some types take a value that means nothing. */
static bool bound_names_its_set(const wh_mps_reader *reader, const char *const *words, int count) {
    bool needs_value = strcasecmp(words[0], "FR") != 0 && strcasecmp(words[0], "MI") != 0 &&
                       strcasecmp(words[0], "PL") != 0 && strcasecmp(words[0], "BV") != 0;
    if (count != 3)
        return count > 3;
    bool second_is_column = wh_names_find(&reader->model->columns, words[1]) >= 0;
    bool third_is_column = wh_names_find(&reader->model->columns, words[2]) >= 0;
    return needs_value ? third_is_column && !second_is_column
                       : third_is_column || !second_is_column;
}

whlcp_code wh_mps_split_free(wh_mps_record *record, const wh_mps_reader *reader, char *line,
                             whlcp_error *error) {
    const char *words[MAX_WORDS + 1] = {""}, *fields[FIELDS] = {"", "", "", "", "", ""};
    int count = 0;
    char *rest;
    for (char *word = strtok_r(line, blanks, &rest);
         word && count <= MAX_WORDS && !starts_comment(reader, word, count);
         word = strtok_r(NULL, blanks, &rest))
        words[count++] = word;
    int word = 0, field = 1;
    if (reader->section == WH_MPS_ROWS || reader->section == WH_MPS_BOUNDS)
        fields[0] = words[word++];
    if (reader->section == WH_MPS_BOUNDS)
        field = bound_names_its_set(reader, words, count) ? 1 : 2;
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
        if ((f == 2 || f == 4) && *start == '$')
            break;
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

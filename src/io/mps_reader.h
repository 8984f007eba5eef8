/* What the parts of the MPS reader share. */
#ifndef WH_IO_MPS_READER_H
#define WH_IO_MPS_READER_H

#include "io/format.h"
#include "problem/program.h"

#include <string.h>

typedef enum {
    WH_MPS_START,
    WH_MPS_NAME,
    WH_MPS_OBJSENSE,
    WH_MPS_OBJNAME,
    WH_MPS_ROWS,
    WH_MPS_COLUMNS,
    WH_MPS_RHS,
    WH_MPS_RANGES,
    WH_MPS_BOUNDS,
    WH_MPS_QUADOBJ,  /* one triangle of H */
    WH_MPS_QMATRIX,  /* all of H */
    WH_MPS_QSECTION, /* either */
    WH_MPS_ENDATA,
    WH_MPS_SECTIONS
} wh_mps_section;

/* The six fields of a line of data. One that is absent is "". */
typedef struct {
    const char *type, *name;
    struct {
        const char *name, *value;
    } pairs[2];
} wh_mps_record;

/* The row of an entry that belongs to the objective. */
enum { WH_MPS_OBJECTIVE = -1 };

/* Numbers with the line that gave them, so that a repeat can be pointed out. */
typedef struct {
    struct wh_mps_entry {
        int row, column;
        long line;
        wh_exact value;
    } * entries;
    size_t count, capacity;
} wh_mps_entries;

typedef struct {
    whlcp_model *model;
    bool fixed_form;
    long line; /* where reading is, or where the fault lies; 0 for a fault of the whole file */
    wh_mps_section section, quadratic_section;
    bool seen[WH_MPS_SECTIONS];
    char *objective, *wanted_objective; /* names of rows */
    char *sets[WH_MPS_SECTIONS];        /* the first set of RHS, RANGES and BOUNDS */
    bool replaced_a_bound;
    bool skipped_a_set[WH_MPS_SECTIONS];
    bool in_integer_block;
    long sense_comment, stray_text; /* the lines of *SENSE:Maximize, and of text after ENDATA */
    wh_text row_types;              /* a letter per row */
    bool *low_given;                /* per column */
    wh_mps_entries linear, quadratic, rhs, ranges;
} wh_mps_reader;

static inline bool wh_mps_is(const char *word, const char *keyword) {
    return wh_same_word(word, strlen(word), keyword);
}

/* mps_fields.c: these cut `line` up in place. */
/* A word that starts with '$' starts a comment, unless it is a name or among the first `kept`. */
void wh_mps_drop_comment(const wh_mps_reader *reader, char *line, int kept);
char *wh_mps_trim(char *line);
whlcp_code wh_mps_split_free(wh_mps_record *record, wh_mps_reader *reader, char *line,
                             whlcp_error *error);
whlcp_code wh_mps_split_fixed(wh_mps_record *record, char *line, whlcp_error *error);

/* mps_records.c */
whlcp_code wh_mps_take_record(wh_mps_reader *reader, const wh_mps_record *record,
                              whlcp_error *error);
/* Gives each column its default bounds, once all are known. */
whlcp_code wh_mps_close_columns(wh_mps_reader *reader, whlcp_error *error);
/* The sign of a value of 10^30 or more in size, and otherwise 0. */
int wh_mps_infinite(const wh_exact *value);

/* mps_assemble.c: turns the entries into the model's matrices and ranges. */
whlcp_code wh_mps_assemble(wh_mps_reader *reader, whlcp_error *error);

#endif

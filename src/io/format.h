/* Telling file formats apart. */
#ifndef WH_IO_FORMAT_H
#define WH_IO_FORMAT_H

#include "io/source.h"
#include "whlcp/problem.h"

typedef enum {
    WH_FORMAT_TEXT, /* anything else: delimited text, or Siconos .dat */
    WH_FORMAT_JSON,
    WH_FORMAT_MATRIX_MARKET,
    WH_FORMAT_MAT,
    WH_FORMAT_OCTAVE_TEXT,
    WH_FORMAT_NPY,
    WH_FORMAT_MPS /* QPS too */
} wh_format;

/* Looks at the start of a source that has just been opened, and consumes nothing. Refuses an empty
 * file, and by name those that no reader takes, such as archives and workbooks. */
whlcp_code wh_detect_format(wh_format *format, wh_source *source, whlcp_error *error);

/* 4 or 5; 7 for version 7.3; 0 if these are not the first bytes of a MAT-file. */
int wh_mat_level(const char *bytes, size_t length);

/* whlcp_problem_read from a source that is open and unread. */
whlcp_code wh_problem_read(whlcp_problem **problem, wh_source *source, whlcp_error *error);

/* Compares ASCII without regard to case, whatever the locale. */
bool wh_same_word(const char *text, size_t length, const char *word);

/* 1 or -1 for the words inf and infinity, which may have a sign; otherwise 0. */
int wh_infinity_sign(const char *text, size_t length);

/* `extension` includes the dot; case is ignored. */
bool wh_has_extension(const char *path, const char *extension);

#endif

/* A file of named variables, as MATLAB, Octave and SciPy save it. If its only variable is a struct,
 * the fields of that are the variables. */
#ifndef WH_IO_WORKSPACE_H
#define WH_IO_WORKSPACE_H

#include "io/parts.h"
#include "io/source.h"
#include "io/table.h"

enum { WH_MAX_VARIABLES = 10000 };

/* The variable that holds the format version of a .mat file that whlcp wrote. */
#define WH_MAT_VERSION_NAME "whlcp_format"

/* What is wanted of the file: a whole problem, or else one matrix. */
typedef struct {
    wh_parts *parts;
    wh_matrix *matrix;
    const char *variable; /* picks the matrix among several; may be NULL */
} wh_request;

typedef struct {
    const char *const *names;
    size_t count;
    /* Called at most once for each variable. */
    whlcp_code (*load)(void *file, size_t index, wh_matrix *result, whlcp_error *error);
    void *file;
    wh_source *source;
} wh_workspace;

#define wh_too_many_variables(error)                                                               \
    wh_fail((error), WHLCP_ERROR_LIMIT, "there must be fewer than %d variables", WH_MAX_VARIABLES)

whlcp_code wh_workspace_extract(const wh_workspace *workspace, const wh_request *request,
                                whlcp_error *error);

/* MAT-files of level 4, level 5 (-v6, -v7) and version 7.3; and Octave's default, which is text. */
whlcp_code wh_read_mat(const wh_request *request, wh_source *source, whlcp_error *error);
whlcp_code wh_read_octave_text(const wh_request *request, wh_source *source, whlcp_error *error);

#endif

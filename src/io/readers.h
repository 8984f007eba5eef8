/* The reader of each format, from a source that is open and unread. Every error names the source.
 * The caller clears the result, also after a failure. */
#ifndef WH_IO_READERS_H
#define WH_IO_READERS_H

#include "io/table.h"
#include "io/workspace.h"

whlcp_code wh_read_json_problem(wh_parts *parts, wh_source *source, whlcp_error *error);
whlcp_code wh_read_json_matrix(wh_matrix *matrix, wh_source *source, whlcp_error *error);
whlcp_code wh_read_siconos(wh_parts *parts, wh_source *source, whlcp_error *error);
whlcp_code wh_read_matrix_market(wh_matrix *matrix, wh_source *source, whlcp_error *error);
whlcp_code wh_read_npy(wh_matrix *matrix, wh_source *source, whlcp_error *error);
whlcp_code wh_read_delimited(wh_table *table, wh_source *source, whlcp_error *error);

#endif

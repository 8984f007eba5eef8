/* Writing a file so that its name always holds either the old content or all of the new. */
#ifndef WH_CORE_ATOMIC_FILE_H
#define WH_CORE_ATOMIC_FILE_H

#include "whlcp/core.h"

#include <stdio.h>

/* Write to `stream`, or have a library write to the file named `temporary`. A path that names a
 * device or a pipe is written in place, and `temporary` is then NULL. */
typedef struct {
    FILE *stream;
    char *path, *temporary;
} wh_atomic_file;

whlcp_code wh_atomic_open(wh_atomic_file *file, const char *path, whlcp_error *error);

/* Reports any failed write, or puts the file in place. Closes `file` either way. */
whlcp_code wh_atomic_commit(wh_atomic_file *file, whlcp_error *error);

/* Drops what was written. Does nothing to a file that is closed or {0}. */
void wh_atomic_discard(wh_atomic_file *file);

whlcp_code wh_atomic_write(const char *path, const char *bytes, size_t length, whlcp_error *error);

#endif

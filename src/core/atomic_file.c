#include "core/atomic_file.h"

#include "core/error.h"

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static whlcp_code cannot_write(wh_atomic_file *file, const char *path, whlcp_error *error) {
    char reason[128];
    wh_error_set(error, "%s: cannot write: %s", path,
                 strerror_r(errno ? errno : EIO, reason, sizeof reason));
    wh_atomic_discard(file);
    return WHLCP_ERROR_FILE;
}

/* Unlike mkstemp, this gives the file the mode that the umask asks for. */
static int create_temporary(wh_atomic_file *file) {
    const char *slash = strrchr(file->path, '/');
    int folder = slash ? (int)(slash + 1 - file->path) : 0;
    for (int attempt = 0; attempt < 1000; attempt++) {
        char *name = NULL;
        if (asprintf(&name, "%.*s.whlcp-%ld-%d.part", folder, file->path, (long)getpid(), attempt) <
            0)
            return -1;
        int descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0) {
            file->temporary = name;
            return descriptor;
        }
        free(name);
        if (errno != EEXIST)
            break;
    }
    return -1;
}

whlcp_code wh_atomic_open(wh_atomic_file *file, const char *path, whlcp_error *error) {
    *file = (wh_atomic_file){0};
    if (!*path)
        return wh_fail(error, WHLCP_ERROR_FILE, "cannot write: the file name is empty");
    struct stat old;
    bool exists = stat(path, &old) == 0;
    bool regular = exists && S_ISREG(old.st_mode);
    file->path = regular ? realpath(path, NULL) : strdup(path); /* keep a link, replace its file */
    if (!file->path)
        return cannot_write(file, path, error);
    int descriptor = exists && !regular ? open(path, O_WRONLY | O_CLOEXEC) : create_temporary(file);
    if (descriptor < 0)
        return cannot_write(file, path, error);
    if (regular)
        (void)fchmod(descriptor, old.st_mode & 0777);
    file->stream = fdopen(descriptor, "wb");
    if (!file->stream) {
        close(descriptor);
        return cannot_write(file, path, error);
    }
    return WHLCP_OK;
}

whlcp_code wh_atomic_commit(wh_atomic_file *file, whlcp_error *error) {
    bool written = fflush(file->stream) == 0 && !ferror(file->stream) &&
                   (!file->temporary || fsync(fileno(file->stream)) == 0);
    written = fclose(file->stream) == 0 && written;
    file->stream = NULL;
    if (!written || (file->temporary && rename(file->temporary, file->path) != 0))
        return cannot_write(file, file->path, error);
    free(file->temporary);
    free(file->path);
    *file = (wh_atomic_file){0};
    return WHLCP_OK;
}

void wh_atomic_discard(wh_atomic_file *file) {
    if (file->stream)
        (void)fclose(file->stream);
    if (file->temporary)
        unlink(file->temporary);
    free(file->temporary);
    free(file->path);
    *file = (wh_atomic_file){0};
}

whlcp_code wh_atomic_write(const char *path, const char *bytes, size_t length, whlcp_error *error) {
    wh_atomic_file file;
    WH_TRY(wh_atomic_open(&file, path, error));
    (void)fwrite(bytes, 1, length, file.stream); /* commit sees a failure */
    return wh_atomic_commit(&file, error);
}

/* Runs gnuplot, without a shell. Its three streams are files in memory, so that neither process
 * ever waits for the other. */
#include "cli/report.h"

#include <errno.h>
#include <spawn.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STREAMS = 3 };

static whlcp_code cannot_start(int number, whlcp_error *error) {
    if (number == ENOENT)
        return wh_fail(error, WHLCP_ERROR_FILE,
                       "gnuplot is not installed, or not on the PATH (Debian: gnuplot-nox)");
    return wh_fail(error, WHLCP_ERROR_FILE, "gnuplot cannot be started: %s", strerror(number));
}

static void read_all(wh_text *text, int descriptor) {
    char block[16384];
    ssize_t length;
    for (off_t at = 0; (length = pread(descriptor, block, sizeof block, at)) > 0; at += length)
        wh_text_append(text, block, (size_t)length);
}

/* Returns 0 or an error number. --default-settings keeps the user's start-up files out. */
static int start(pid_t *child, const int *streams) {
    char program[] = "gnuplot", option[] = "--default-settings";
    char *words[] = {program, option, NULL};
    posix_spawn_file_actions_t actions;
    int number = posix_spawn_file_actions_init(&actions);
    if (number != 0)
        return number;
    for (int k = 0; k < STREAMS && number == 0; k++)
        number = posix_spawn_file_actions_adddup2(&actions, streams[k], k);
    if (number == 0)
        number = posix_spawnp(child, program, &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    return number;
}

static whlcp_code report_failure(int complaints, whlcp_error *error) {
    wh_text said = {0};
    read_all(&said, complaints);
    while (said.length > 0 && strchr(" \n", said.data[said.length - 1]))
        said.data[--said.length] = '\0';
    const char *last = said.length > 0 ? said.data : "it gave no reason";
    if (strchr(last, '\n'))
        last = strrchr(last, '\n') + 1;
    wh_error_set(error, "gnuplot failed: %.200s", last + strspn(last, " "));
    wh_text_clear(&said);
    return WHLCP_ERROR_FILE;
}

static whlcp_code converse(const int *streams, const char *script, wh_text *svg,
                           whlcp_error *error) {
    size_t length = strlen(script);
    if (pwrite(streams[STDIN_FILENO], script, length, 0) != (ssize_t)length)
        return cannot_start(ENOSPC, error);
    pid_t child;
    int status = 0, number = start(&child, streams);
    if (number != 0)
        return cannot_start(number, error);
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    if (status != 0)
        return report_failure(streams[STDERR_FILENO], error);
    read_all(svg, streams[STDOUT_FILENO]);
    return WHLCP_OK;
}

whlcp_code wh_gnuplot(const char *script, void *context, wh_text *svg, whlcp_error *error) {
    (void)context;
    int streams[STREAMS], opened = 0;
    while (opened < STREAMS && (streams[opened] = memfd_create("gnuplot", MFD_CLOEXEC)) >= 0)
        opened++;
    whlcp_code code =
        opened == STREAMS ? converse(streams, script, svg, error) : cannot_start(errno, error);
    while (opened > 0)
        close(streams[--opened]);
    return code;
}

/* Messages, progress and interrupts. */
#include "cli/cli.h"

#include "core/run.h"
#include "core/text.h"

#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

WH_PRINTF(1, 0) static void say(const char *format, va_list values) {
    char message[2048];
    vsnprintf(message, sizeof message, format, values);
    wh_make_printable(message);
    fprintf(stderr, "whlcp: %s\n", message);
}

int wh_complain(const char *format, ...) {
    va_list values;
    va_start(values, format);
    say(format, values);
    va_end(values);
    return WH_EXIT_BAD_INPUT;
}

void wh_remark(const wh_arguments *arguments, const char *format, ...) {
    if (arguments->quiet)
        return;
    va_list values;
    va_start(values, format);
    say(format, values);
    va_end(values);
}

void wh_print_result(const wh_arguments *arguments, char *text) {
    if (arguments->json || !arguments->quiet)
        fputs(text, stdout);
    free(text);
}

enum { ECHO_MILLISECONDS = 30 };

static volatile sig_atomic_t interrupted;

/* A second signal ends the program at once, unless it is a mere echo of the first: `timeout` sends
 * its signal to the process and then to the group. */
static void note_interrupt(int number) {
    static _Atomic long first;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    long milliseconds = now.tv_sec * 1000 + now.tv_nsec / 1000000;
    if (!interrupted) {
        first = milliseconds;
    } else if (milliseconds - first >= ECHO_MILLISECONDS) {
        (void)signal(number, SIG_DFL);
        (void)raise(number);
    }
    interrupted = 1;
}

void wh_catch_interrupts(void) {
    struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = SA_RESTART};
    sigfillset(&action.sa_mask);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGINT, &action, NULL);
}

bool wh_interrupted(void) {
    return interrupted != 0;
}

void wh_progress_start(wh_progress_line *line, const wh_arguments *arguments) {
    double now = wh_seconds();
    *line = (wh_progress_line){
        .visible = !arguments->quiet && isatty(STDERR_FILENO), .started = now, .last_drawn = now};
    wh_catch_interrupts();
}

void wh_progress_show(wh_progress_line *line, const char *format, ...) {
    if (!line->visible || wh_seconds() - line->last_drawn < 0.25)
        return;
    char message[80];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    wh_make_printable(message);
    fprintf(stderr, "\r%s\033[K", message);
    line->drawn = true;
    line->last_drawn = wh_seconds();
}

void wh_progress_end(wh_progress_line *line) {
    if (line->drawn)
        fputs("\r\033[K", stderr);
    line->drawn = false;
}

int wh_progress_callback(const whlcp_progress *progress, void *user) {
    wh_progress_line *line = user;
    long done = whlcp_progress_iteration(progress), expected = whlcp_progress_expected(progress);
    double gap = whlcp_progress_gap(progress);
    if (line->visible && done > 0 && expected > done)
        wh_progress_show(line, "iteration %ld of about %ld, gap %.3e, about %.0f s left", done,
                         expected, gap,
                         (wh_seconds() - line->started) * (double)(expected - done) / (double)done);
    else if (*whlcp_progress_stage(progress))
        wh_progress_show(line, "%s: iteration %ld, gap %.3e, %.0f s",
                         whlcp_progress_stage(progress), done, gap, wh_seconds() - line->started);
    else
        wh_progress_show(line, "iteration %ld, gap %.3e", done, gap);
    return wh_interrupted();
}

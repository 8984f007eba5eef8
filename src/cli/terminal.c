/* Messages, progress and interrupts. */
#include "cli/cli.h"

#include "core/run.h"
#include "core/text.h"

#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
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

static volatile sig_atomic_t interrupted;

static void note_interrupt(int number) {
    (void)number;
    interrupted = 1;
}

void wh_catch_interrupts(void) {
    struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = SA_RESTART};
    sigaction(SIGTERM, &action, NULL);
    action.sa_flags |= (int)SA_RESETHAND; /* a second Ctrl-C ends the program at once */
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
    else
        wh_progress_show(line, "iteration %ld, gap %.3e", done, gap);
    return wh_interrupted();
}

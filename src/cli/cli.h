/* What the commands of the program share. Only this folder prints. */
#ifndef WH_CLI_CLI_H
#define WH_CLI_CLI_H

#include "core/error.h"
#include "whlcp.h"

#include <stdbool.h>

enum {
    WH_EXIT_OK = 0,
    WH_EXIT_VIOLATED = 1,   /* a claim was violated, runs disagree, or a certificate was rejected */
    WH_EXIT_BAD_INPUT = 2,  /* bad usage or input */
    WH_EXIT_NO_SOLUTION = 3 /* the status says why */
};

/* A list of options ends with {0}. */
typedef struct {
    const char *name;       /* without the dashes */
    const char *value_name; /* for the help, such as "FILE"; NULL for a flag */
    const char *help;       /* one line, with the default in brackets */
    bool is_setting;        /* wh_apply_settings hands it to the library under this name */
    char letter;            /* a short form, or 0 */
} wh_option;

enum { WH_MAX_OPTION_LISTS = 4, WH_MAX_OPTIONS = 64 };

typedef struct wh_command wh_command;

typedef struct {
    const wh_command *command;
    char **operands;
    int operand_count;
    bool json, quiet;
    struct {
        const wh_option *option;
        const char *value;   /* "true" for a flag */
    } given[WH_MAX_OPTIONS]; /* an option that is repeated keeps its last value */
    int given_count;
} wh_arguments;

struct wh_command {
    const char *name;
    const char *operands; /* for the usage line, such as "PROBLEM CERTIFICATE" */
    int min_operands, max_operands;
    const char *summary;                           /* one line */
    const char *description;                       /* a paragraph or two, with an example */
    const wh_option *options[WH_MAX_OPTION_LISTS]; /* besides --help, --quiet and --json */
    int (*run)(const wh_arguments *arguments);     /* returns the exit status */
};

/* arguments.c */

/* Fills in `arguments` and returns true, or prints the help or an error and sets `status`. */
bool wh_parse_arguments(wh_arguments *arguments, const wh_command *command, int count, char **words,
                        int *status);

/* The value of an option, or NULL if it was not given. */
const char *wh_argument(const wh_arguments *arguments, const char *name);
/* The name of the first option of a list that was given, or NULL. */
const char *wh_first_given(const wh_arguments *arguments, const wh_option *options);

/* Remarks on each line of what whlcp_problem_notes and its like give. */
void wh_show_notes(const wh_arguments *arguments, const char *notes);

typedef whlcp_code (*wh_setter)(void *handle, const char *name, const char *value,
                                whlcp_error *error);

/* Calls `set` for each given option that is a setting. */
whlcp_code wh_apply_settings(const wh_arguments *arguments, wh_setter set, void *handle,
                             whlcp_error *error);

/* outputs.c */

/* Complains if a file to be written is another of the command's files. Returns an exit status. */
int wh_check_outputs(const wh_arguments *arguments);

/* terminal.c */

/* Prints "whlcp: message" to standard error, and returns WH_EXIT_BAD_INPUT. */
int wh_complain(const char *format, ...) WH_PRINTF(1, 2);

/* A remark on standard error, unless --quiet. */
void wh_remark(const wh_arguments *arguments, const char *format, ...) WH_PRINTF(2, 3);

/* Prints a result to standard output and frees it. --quiet drops text, but never JSON. */
void wh_print_result(const wh_arguments *arguments, char *text);

/* From this call on, the first SIGINT or SIGTERM only makes wh_interrupted true. */
void wh_catch_interrupts(void);
bool wh_interrupted(void);

/* One line of progress on standard error, if that is a terminal and --quiet was not given. */
typedef struct {
    bool visible, drawn;
    double started, last_drawn;
} wh_progress_line;

/* Also calls wh_catch_interrupts. */
void wh_progress_start(wh_progress_line *line, const wh_arguments *arguments);
/* Redraws the line, a few times a second at most. */
void wh_progress_show(wh_progress_line *line, const char *format, ...) WH_PRINTF(2, 3);
void wh_progress_end(wh_progress_line *line);

/* A whlcp_callback whose `user` is a wh_progress_line. It stops the run on an interrupt. */
int wh_progress_callback(const whlcp_progress *progress, void *line);

#endif

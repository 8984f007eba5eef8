/* A file that a command writes must not be one that it reads, or another that it writes. */
#include "cli/cli.h"

#include <string.h>
#include <sys/stat.h>

static bool names_file(const wh_option *option) {
    return option->value_name && strncmp(option->value_name, "FILE", strlen("FILE")) == 0;
}

/* `gen` is left out: its output holds all that it read, so it may convert a file in place. */
static bool is_output(const wh_command *command, const wh_option *option) {
    static const char *const names[] = {"trace",         "report", "certify",
                                        "certify-upper", "output", "export"};
    for (size_t k = 0; k < sizeof names / sizeof *names; k++)
        if (strcmp(option->name, names[k]) == 0)
            return names_file(option) && strcmp(command->name, "gen") != 0;
    return false;
}

/* Writing to a device or a pipe replaces nothing. */
static bool would_replace(const char *path, const char *other) {
    struct stat a, b;
    if (stat(path, &a) != 0)
        return strcmp(path, other) == 0;
    return S_ISREG(a.st_mode) && stat(other, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

static bool is_used_otherwise(const wh_arguments *arguments, int output) {
    const char *path = arguments->given[output].value;
    for (int k = 0; k < arguments->operand_count; k++)
        if (would_replace(path, arguments->operands[k]))
            return true;
    for (int k = 0; k < arguments->given_count; k++)
        if (k != output && names_file(arguments->given[k].option) &&
            would_replace(path, arguments->given[k].value))
            return true;
    return false;
}

int wh_check_outputs(const wh_arguments *arguments) {
    for (int k = 0; k < arguments->given_count; k++) {
        const wh_option *option = arguments->given[k].option;
        const char *path = arguments->given[k].value;
        if (!is_output(arguments->command, option))
            continue;
        if (strcmp(path, "-") == 0)
            return wh_complain("--%s needs the name of a file, not -; standard output carries the "
                               "result",
                               option->name);
        if (is_used_otherwise(arguments, k))
            return wh_complain("%s: --%s would replace another file of this command", path,
                               option->name);
    }
    return WH_EXIT_OK;
}

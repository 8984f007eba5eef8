/* Reading a command's options and operands, and printing its help. */
#include "cli/cli.h"

#include <string.h>

static const wh_option common_options[] = {
    {.name = "json", .help = "print the result as JSON"},
    {.name = "quiet", .help = "print only errors, and JSON if it was asked for"},
    {.name = "help", .help = "print this help", .letter = 'h'},
    {0}};

/* The command's options in order, by index; NULL after the last. */
static const wh_option *option_at(const wh_command *command, int index) {
    for (int list = 0; list <= WH_MAX_OPTION_LISTS; list++) {
        const wh_option *option =
            list < WH_MAX_OPTION_LISTS ? command->options[list] : common_options;
        for (; option && option->name; option++)
            if (index-- == 0)
                return option;
    }
    return NULL;
}

static void print_help(const wh_command *command) {
    enum { HELP_COLUMN = 28 };
    printf("usage: whlcp %s %s%s[options]\n\n%s\n\noptions:\n", command->name, command->operands,
           *command->operands ? " " : "", command->description);
    const wh_option *option;
    for (int i = 0; (option = option_at(command, i)); i++) {
        int width = option->letter ? printf("  -%c, --%s", option->letter, option->name)
                                   : printf("  --%s", option->name);
        if (option->value_name)
            width += printf(" %s", option->value_name);
        if (width > HELP_COLUMN - 2)
            printf("\n%*s%s\n", HELP_COLUMN, "", option->help);
        else
            printf("%*s%s\n", HELP_COLUMN - width, "", option->help);
    }
}

static const wh_option *find_option(const wh_command *command, const char *word) {
    size_t length = strcspn(word + 2, "=");
    const wh_option *option;
    for (int i = 0; (option = option_at(command, i)); i++) {
        if (word[1] == '-'
                ? strlen(option->name) == length && strncmp(option->name, word + 2, length) == 0
                : option->letter == word[1] && !word[2])
            break;
    }
    return option;
}

/* An option with values such as NAME=VALUE is kept each time that it is given. */
static int record(wh_arguments *arguments, const wh_option *option, const char *value) {
    bool repeats = option->value_name && strchr(option->value_name, '=');
    int i = 0;
    while (i < arguments->given_count && (repeats || arguments->given[i].option != option))
        i++;
    if (i == WH_MAX_OPTIONS)
        return wh_complain("a command takes at most %d options", WH_MAX_OPTIONS);
    arguments->given[i].option = option;
    arguments->given[i].value = value;
    if (i == arguments->given_count)
        arguments->given_count++;
    return WH_EXIT_OK;
}

/* Takes the option at words[*at], and its value. Returns an exit status. */
static int read_option(wh_arguments *arguments, int count, char **words, int *at) {
    const char *word = words[*at], *equals = strchr(word, '=');
    const wh_option *option = find_option(arguments->command, word);
    if (!option)
        return wh_complain("%s has no option %.60s; see whlcp %s --help", arguments->command->name,
                           word, arguments->command->name);
    if (!option->value_name && equals)
        return wh_complain("--%s takes no value", option->name);
    if (option->value_name && !equals &&
        (*at + 1 == count || strncmp(words[*at + 1], "--", 2) == 0))
        return wh_complain("--%s needs a value: %s", option->name, option->value_name);
    const char *value = !option->value_name ? "true" : equals ? equals + 1 : words[++*at];
    return record(arguments, option, value);
}

bool wh_parse_arguments(wh_arguments *arguments, const wh_command *command, int count, char **words,
                        int *status) {
    *arguments = (wh_arguments){.command = command, .operands = words};
    *status = WH_EXIT_OK;
    bool options_ended = false;
    for (int at = 0; at < count && *status == WH_EXIT_OK; at++) {
        if (options_ended || words[at][0] != '-' || !words[at][1])
            words[arguments->operand_count++] = words[at];
        else if (strcmp(words[at], "--") == 0)
            options_ended = true;
        else
            *status = read_option(arguments, count, words, &at);
    }
    if (*status != WH_EXIT_OK)
        return false;
    if (wh_argument(arguments, "help")) {
        print_help(command);
        return false;
    }
    arguments->json = wh_argument(arguments, "json") != NULL;
    arguments->quiet = wh_argument(arguments, "quiet") != NULL;
    if (arguments->operand_count < command->min_operands)
        *status = wh_complain("%s needs %s; see whlcp %s --help", command->name, command->operands,
                              command->name);
    else if (arguments->operand_count > command->max_operands)
        *status = wh_complain("%s does not expect \"%.60s\"; see whlcp %s --help", command->name,
                              words[command->max_operands], command->name);
    else
        *status = wh_check_outputs(arguments);
    return *status == WH_EXIT_OK;
}

const char *wh_argument(const wh_arguments *arguments, const char *name) {
    for (int i = 0; i < arguments->given_count; i++)
        if (strcmp(arguments->given[i].option->name, name) == 0)
            return arguments->given[i].value;
    return NULL;
}

whlcp_code wh_apply_settings(const wh_arguments *arguments, wh_setter set, void *handle,
                             whlcp_error *error) {
    for (int i = 0; i < arguments->given_count; i++)
        if (arguments->given[i].option->is_setting)
            WH_TRY(set(handle, arguments->given[i].option->name, arguments->given[i].value, error));
    return WHLCP_OK;
}

void wh_show_notes(const wh_arguments *arguments, const char *notes) {
    for (; *notes; notes += strcspn(notes, "\n") + 1)
        wh_remark(arguments, "%.*s", (int)strcspn(notes, "\n"), notes);
}

const char *wh_first_given(const wh_arguments *arguments, const wh_option *options) {
    for (; options->name; options++)
        if (wh_argument(arguments, options->name))
            return options->name;
    return NULL;
}

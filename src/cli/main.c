#include "cli/memory.h"

#include <errno.h>
#include <string.h>

/* Each is defined in the file of its name. */
extern const wh_command wh_audit_command, wh_compare_command, wh_solve_command, wh_verify_command,
    wh_handicap_command, wh_search_command, wh_reproduce_command, wh_market_command, wh_gen_command,
    wh_methods_command;

static const wh_command *const commands[] = {
    &wh_audit_command,    &wh_compare_command, &wh_solve_command,   &wh_verify_command,
    &wh_handicap_command, &wh_search_command,  &wh_methods_command, &wh_reproduce_command,
    &wh_market_command,   &wh_gen_command};

enum { COMMAND_COUNT = sizeof commands / sizeof(const wh_command *) };

static void print_usage(FILE *stream) {
    fputs("usage: whlcp COMMAND [arguments]\n\n"
          "Weighted horizontal linear complementarity problems: Qx + Rs = b, xs = w, x, s >= 0.\n\n"
          "commands:\n",
          stream);
    for (int i = 0; i < COMMAND_COUNT; i++)
        fprintf(stream, "  %-10s %s\n", commands[i]->name, commands[i]->summary);
    fputs("\nwhlcp COMMAND --help describes one; whlcp --version prints the version.\n", stream);
}

static int dispatch(int count, char **words) {
    if (count < 2) {
        print_usage(stderr);
        return WH_EXIT_BAD_INPUT;
    }
    if (strcmp(words[1], "--help") == 0 || strcmp(words[1], "-h") == 0 ||
        strcmp(words[1], "help") == 0) {
        print_usage(stdout);
        return WH_EXIT_OK;
    }
    if (strcmp(words[1], "--version") == 0) {
        printf("whlcp %s\n", whlcp_version());
        return WH_EXIT_OK;
    }
    for (int i = 0; i < COMMAND_COUNT; i++) {
        if (strcmp(words[1], commands[i]->name) != 0)
            continue;
        wh_arguments arguments;
        int status;
        if (!wh_parse_arguments(&arguments, commands[i], count - 2, words + 2, &status))
            return status;
        status = wh_guard_memory(&arguments);
        return status == WH_EXIT_OK ? commands[i]->run(&arguments) : status;
    }
    return wh_complain("there is no command \"%.60s\"; see whlcp --help", words[1]);
}

int main(int count, char **words) {
    int status = dispatch(count, words);
    if (fflush(stdout) != 0 || ferror(stdout))
        return wh_complain("cannot write the result: %s", strerror(errno));
    return status;
}

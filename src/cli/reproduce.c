#include "cli/report.h"

#include "core/atomic_file.h"
#include "scalar/setting.h"
#include "io/results.h"
#include "report/reproduction.h"

#include <cblas.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const wh_option options[] = {
    {"output", "FOLDER", "for index.html, the CSV files and the checkpoint [reproduction]", false,
     'o'},
    {"quick", NULL, "leave out n above 400 and seeds after 3 in Problems 2 and 3", false, 0},
    {"max-size", "N", "leave out every n above N [2000]", false, 0},
    {"seeds", "N", "at most N seeds in a cell, 1 to 11 [11]", false, 0},
    {"restart", NULL, "do every run again, and replace the checkpoint", false, 0},
    {"threads", "N", "[one for each core]", false, 0},
    {0}};

enum { MOST_THREADS = 1024, LONGEST_FOLDER = 4000 };
/* Seconds between lines of progress where there is no terminal, as in a batch job's log. */
static const double LOG_EVERY = 30;

typedef struct {
    char text[LONGEST_FOLDER + 72];
} file_path;

typedef struct {
    const wh_arguments *arguments;
    const char *folder;
    wh_scope scope;
    long threads;
    wh_progress_line line;
    double logged_at;
    wh_reproduction reproduction;
    wh_page page;
} errand;

static file_path path_of(const errand *job, const char *name) {
    file_path path;
    bool has_slash = job->folder[strlen(job->folder) - 1] == '/';
    snprintf(path.text, sizeof path.text, "%s%s%s", job->folder, has_slash ? "" : "/", name);
    return path;
}

static whlcp_code read_number(long *number, const wh_arguments *arguments, const char *name,
                              long most, whlcp_error *error) {
    const char *value = wh_argument(arguments, name);
    return value ? wh_setting_integer(number, name, value, 1, most, error) : WHLCP_OK;
}

static whlcp_code read_options(errand *job, whlcp_error *error) {
    const wh_arguments *arguments = job->arguments;
    const char *folder = wh_argument(arguments, "output");
    job->folder = folder ? folder : "reproduction";
    if (!*job->folder || strlen(job->folder) > LONGEST_FOLDER)
        return wh_fail_input(error, "output: the folder's name must have 1 to %d bytes",
                             LONGEST_FOLDER);
    job->scope = (wh_scope){wh_argument(arguments, "quick"), WH_LARGEST_SIZE, WH_MOST_SEEDS};
    job->threads = openblas_get_num_procs();
    WH_TRY(read_number(&job->scope.max_size, arguments, "max-size", 1000000000, error));
    WH_TRY(read_number(&job->scope.max_seeds, arguments, "seeds", WH_MOST_SEEDS, error));
    return read_number(&job->threads, arguments, "threads", MOST_THREADS, error);
}

static whlcp_code resume(errand *job, const char *checkpoint, whlcp_error *error) {
    wh_study *study = &job->reproduction.study;
    if (wh_argument(job->arguments, "restart") || access(checkpoint, F_OK) != 0)
        return WHLCP_OK;
    whlcp_error cause = {{0}};
    whlcp_code code = wh_study_load(study, checkpoint, &cause);
    if (code != WHLCP_OK)
        return wh_fail(error, code, "%s; --restart replaces it", cause.message);
    if (study->resumed > 0)
        wh_remark(job->arguments, "%ld of %ld runs are taken from %s; --restart does them again",
                  study->resumed, wh_study_count(study).wanted, checkpoint);
    return WHLCP_OK;
}

static bool show_progress(void *user, wh_run_counts counts, double seconds_left) {
    errand *job = user;
    char left[48] = "";
    if (!isnan(seconds_left))
        snprintf(left, sizeof left, ", about %.0f s left", seconds_left);
    wh_progress_show(&job->line, "%ld of %ld runs, largest first%s", counts.done, counts.wanted,
                     left);
    if (!job->line.visible && wh_seconds() - job->logged_at > LOG_EVERY) {
        wh_remark(job->arguments, "%ld of %ld runs, largest first%s", counts.done, counts.wanted,
                  left);
        job->logged_at = wh_seconds();
    }
    return wh_interrupted();
}

static whlcp_code do_runs(errand *job, whlcp_error *error) {
    wh_study *study = &job->reproduction.study;
    file_path checkpoint = path_of(job, "checkpoint.json");
    if (mkdir(job->folder, 0777) != 0 && errno != EEXIST)
        return wh_fail(error, WHLCP_ERROR_FILE, "%s: cannot make the folder: %s", job->folder,
                       strerror(errno));
    WH_TRY(wh_check_writable(path_of(job, "index.html").text, error));
    WH_TRY(wh_study_init(study, job->scope, error));
    WH_TRY(resume(job, checkpoint.text, error));
    openblas_set_num_threads(1); /* the cores go to separate runs, each timed on its own */
    wh_progress_start(&job->line, job->arguments);
    job->logged_at = wh_seconds();
    whlcp_code code =
        wh_study_perform(study, job->threads, checkpoint.text, show_progress, job, error);
    wh_progress_end(&job->line);
    return code;
}

static whlcp_code deliver(errand *job, whlcp_error *error) {
    wh_page *page = &job->page;
    file_path index = path_of(job, "index.html");
    WH_TRY(wh_reproduction_conclude(&job->reproduction, error));
    wh_reproduction_page(page, &job->reproduction);
    if (page->body.failed)
        return wh_fail_memory(error);
    for (const wh_page_file *file = page->files; file < page->files + page->file_count; file++)
        WH_TRY(wh_atomic_write(path_of(job, file->name).text, file->content.data,
                               file->content.length, error));
    WH_TRY(wh_deliver_page(page, index.text, error));
    char *text = NULL;
    WH_TRY(job->arguments->json
               ? wh_reproduction_json(&job->reproduction, page, index.text, &text, error)
               : wh_reproduction_text(&job->reproduction, index.text, &text, error));
    wh_print_result(job->arguments, text);
    return WHLCP_OK;
}

static whlcp_code report_interrupt(const errand *job, wh_run_counts counts, whlcp_error *error) {
    wh_remark(job->arguments, "interrupted after %ld of %ld runs; the same command%s resumes",
              counts.done, counts.wanted,
              wh_argument(job->arguments, "restart") ? " without --restart" : "");
    if (!job->arguments->json)
        return WHLCP_OK;
    char *text = NULL;
    WH_TRY(wh_reproduction_json(&job->reproduction, NULL, NULL, &text, error));
    wh_print_result(job->arguments, text);
    return WHLCP_OK;
}

static whlcp_code reproduce(errand *job, bool *complete, whlcp_error *error) {
    WH_TRY(read_options(job, error));
    WH_TRY(do_runs(job, error));
    wh_run_counts counts = wh_study_count(&job->reproduction.study);
    *complete = counts.done == counts.wanted;
    return *complete ? deliver(job, error) : report_interrupt(job, counts, error);
}

static int run(const wh_arguments *arguments) {
    whlcp_error error = {{0}};
    errand job = {.arguments = arguments, .page = {.draw = wh_gnuplot, .keeps_files = true}};
    bool complete = false;
    whlcp_code code = reproduce(&job, &complete, &error);
    wh_page_clear(&job.page);
    wh_reproduction_clear(&job.reproduction);
    if (code != WHLCP_OK)
        return wh_complain("%s", error.message);
    return complete ? WH_EXIT_OK : WH_EXIT_NO_SOLUTION;
}

const wh_command wh_reproduce_command = {
    .name = "reproduce",
    .operands = "",
    .summary = "rebuild the paper's tables and figures",
    .description = "Computes Tables 2 to 7 and Figures 1 to 10 anew, sets the paper's values "
                   "beside them in one HTML\n"
                   "page, and says what matches. The full run takes minutes; after an interrupt "
                   "the same command\n"
                   "resumes. The plots need gnuplot.\n\n"
                   "  whlcp reproduce --quick",
    .options = {options},
    .run = run};

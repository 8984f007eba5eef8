/* Specs of the built-in problems: NAME:key=value,... */
#include "problem/families.h"

#include "scalar/setting.h"
#include "core/text.h"
#include "whlcp/io.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { N, SIDE, SEED, S0, W, KAPPA, KEY_COUNT };
static const char *const keys[KEY_COUNT] = {"n", "side", "seed", "s0", "w", "kappa"};

/* The most for which Q has at most WH_MAX_ENTRIES entries. */
enum { DENSE = 44000, SPARSE = WH_MAX_DIMENSION, MAX_SIDE = 10000 };

typedef struct {
    const char *name;
    wh_family_builder *build;
    long least, most;                /* of n */
    const char *defaults[KEY_COUNT]; /* NULL for a key that does not apply */
} family;

static const family families[] = {
    {"problem1", wh_build_problem1, 1, SPARSE, {"60", NULL, "1", "1", "rand"}},
    {"problem2", wh_build_problem2, 1, DENSE, {"50", NULL, "1", "1", "rand"}},
    {"problem2-monotone", wh_build_problem2_monotone, 1, DENSE, {"50", NULL, "1", "1", "rand"}},
    {"problem3", wh_build_problem3, 2, DENSE, {"50", NULL, "1", "0.1", "0.05"}},
    {"problem3-signed", wh_build_problem3_signed, 2, DENSE, {"50", NULL, "1", "0.1", "0.05"}},
    {"csizmadia", wh_build_csizmadia, 1, DENSE, {"10", NULL, "1", NULL, "0"}},
    {"murty", wh_build_murty, 1, DENSE, {"10", NULL, "1", NULL, "0"}},
    {"fathi", wh_build_fathi, 1, DENSE, {"10", NULL, "1", NULL, "0"}},
    {"handicap", wh_build_handicap, 2, SPARSE, {"2", NULL, "1", "1", "0.5", "1"}},
    {"obstacle", wh_build_obstacle, 1, SPARSE, {NULL, "20", "1", NULL, "0"}}};

enum { FAMILY_COUNT = sizeof families / sizeof families[0] };

static const family *find_family(const char *spec) {
    size_t length = strcspn(spec, ":");
    for (int i = 0; i < FAMILY_COUNT; i++)
        if (strlen(families[i].name) == length && memcmp(spec, families[i].name, length) == 0)
            return &families[i];
    return NULL;
}

bool wh_names_family(const char *spec) {
    return find_family(spec) != NULL;
}

static whlcp_code unknown_family(const char *spec, whlcp_error *error) {
    wh_text list = {0};
    for (int i = 0; i < FAMILY_COUNT; i++)
        wh_text_printf(&list, "%s%s", i ? ", " : "", families[i].name);
    int length = (int)strcspn(spec, ":");
    wh_error_set(error, "there is no built-in problem \"%.*s\"; there are %s",
                 length < 60 ? length : 60, spec, list.failed ? "others" : list.data);
    wh_text_clear(&list);
    return WHLCP_ERROR_INPUT;
}

static whlcp_code unknown_key(const family *f, const char *key, whlcp_error *error) {
    wh_text list = {0};
    for (int i = 0; i < KEY_COUNT; i++)
        if (f->defaults[i])
            wh_text_printf(&list, "%s%s", list.length ? ", " : "", keys[i]);
    wh_error_set(error, "unknown key \"%.60s\"; it takes %s", key,
                 list.data ? list.data : "others");
    wh_text_clear(&list);
    return WHLCP_ERROR_INPUT;
}

static char *trim(char *text) {
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == ' ')
        text[--length] = '\0';
    return text + strspn(text, " ");
}

/* Cuts `list` up, and points each of `values` into it or at its default. */
static whlcp_code split(const char **values, const family *f, char *list, whlcp_error *error) {
    char *rest = NULL;
    for (char *item = strtok_r(list, ",", &rest); item; item = strtok_r(NULL, ",", &rest)) {
        char *value = strchr(item, '=');
        if (!value)
            return wh_fail_input(error, "expected key=value, not \"%.60s\"", item);
        *value = '\0';
        item = trim(item);
        int key = 0;
        while (key < KEY_COUNT && !(f->defaults[key] && strcmp(item, keys[key]) == 0))
            key++;
        if (key == KEY_COUNT)
            return unknown_key(f, item, error);
        if (values[key])
            return wh_fail_input(error, "%s is given twice", item);
        values[key] = trim(value + 1);
    }
    for (int key = 0; key < KEY_COUNT; key++)
        values[key] = values[key] ? values[key] : f->defaults[key];
    return WHLCP_OK;
}

static whlcp_code set_random_weights(whlcp_problem *problem, wh_random random, whlcp_error *error) {
    wh_matrix w;
    WH_TRY(wh_matrix_dense(&w, problem->n, 1, error));
    for (int i = 0; i < problem->n; i++)
        w.values[i] = wh_exact_dyadic(wh_random_integer(&random, 1, WH_GRID - 1), -WH_GRID_BITS);
    return wh_problem_take(problem, WHLCP_W, &w, error);
}

static whlcp_code build(whlcp_problem **problem, const family *f, const char *const *values,
                        long largest, wh_family_settings *settings, mpq_ptr weight,
                        whlcp_error *error) {
    long n = 0, seed = 0;
    if (values[SIDE]) {
        WH_TRY(wh_setting_integer(&n, "side", values[SIDE], 1, MAX_SIDE, error));
        settings->side = (int)n;
        n *= n;
    } else {
        WH_TRY(wh_setting_integer(&n, "n", values[N], f->least, f->most, error));
    }
    if (n > largest)
        return wh_fail(error, WHLCP_ERROR_LIMIT, "%ld unknowns exceed the limit of %ld", n,
                       largest);
    WH_TRY(wh_setting_integer(&seed, "seed", values[SEED], 0, LONG_MAX, error));
    mpq_set_ui(settings->s0, 1, 1);
    if (values[S0])
        WH_TRY(wh_setting_positive(settings->s0, "s0", values[S0], false, error));
    if (values[KAPPA])
        WH_TRY(wh_setting_positive(settings->kappa, "kappa", values[KAPPA], true, error));
    bool random_weights = strcmp(values[W], "rand") == 0;
    if (!random_weights)
        WH_TRY(wh_setting_positive(weight, "w (a number, or rand)", values[W], true, error));

    /* Two streams, so that the choice of weights does not change the matrices. */
    wh_random root = {(uint64_t)seed}, for_weights = {wh_random_bits(&root)};
    settings->random = (wh_random){wh_random_bits(&root)};
    WH_TRY(whlcp_problem_new(problem, (int)n, 0, error));
    WH_TRY(f->build(*problem, settings, error));
    return random_weights ? set_random_weights(*problem, for_weights, error)
                          : wh_family_set_constant(*problem, WHLCP_W, weight, error);
}

whlcp_code wh_generate_at_most(whlcp_problem **problem, const char *spec, long largest,
                               whlcp_error *error) {
    *problem = NULL;
    const family *f = find_family(spec);
    if (!f)
        return unknown_family(spec, error);
    const char *values[KEY_COUNT] = {0}, *after = spec + strlen(f->name);
    char *list = strdup(after + (*after == ':'));
    if (!list)
        return wh_fail_memory(error);
    wh_family_settings settings = {0};
    mpq_t weight;
    mpq_inits(settings.s0, settings.kappa, weight, NULL);
    whlcp_code code = split(values, f, list, error);
    if (code == WHLCP_OK)
        code = build(problem, f, values, largest, &settings, weight, error);
    if (code == WHLCP_OK)
        code = whlcp_problem_set_name(*problem, spec, error);
    mpq_clears(settings.s0, settings.kappa, weight, NULL);
    free(list);
    if (code != WHLCP_OK) {
        wh_error_prefix(error, "%s", f->name);
        whlcp_problem_free(*problem);
        *problem = NULL;
    }
    return code;
}

whlcp_code whlcp_problem_generate(whlcp_problem **problem, const char *spec, whlcp_error *error) {
    return wh_generate_at_most(problem, spec, WH_MAX_DIMENSION, error);
}

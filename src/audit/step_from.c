#include "audit/step_from.h"

#include "scalar/setting.h"

#include <string.h>

/* The state is t, shrink, x and s, in one vector. */
enum { T, SHRINK, FIRST_X };

/* The place of a name in the state, or -1. */
static long place_of(const char *name, size_t length, int n) {
    char word[24];
    long index = 0;
    snprintf(word, sizeof word, "%.*s", (int)(length < 20 ? length : 20), name);
    if (strcmp(word, "t") == 0 || strcmp(word, "shrink") == 0)
        return word[1] ? SHRINK : T;
    if ((*word != 'x' && *word != 's') ||
        wh_setting_integer(&index, "", word + 1, 1, n, NULL) != WHLCP_OK)
        return -1;
    return FIRST_X + (*word == 's' ? n : 0) + index - 1;
}

static whlcp_code read_item(mpfr_ptr state, int n, const char *item, size_t length,
                            whlcp_error *error) {
    size_t name = strcspn(item, "=,");
    long place = name < length ? place_of(item, name, n) : -1;
    wh_exact value = {0};
    bool valid = place >= 0 &&
                 wh_exact_parse(&value, item + name + 1, length - name - 1, NULL) == WHLCP_OK &&
                 wh_exact_sign(&value) > 0;
    if (valid)
        wh_exact_get_mpfr(state + place, &value);
    wh_exact_clear(&value);
    if (valid && (place >= FIRST_X || mpfr_cmp_ui(state + place, 1) <= 0))
        return WHLCP_OK;
    return wh_fail_input(error,
                         "step-from takes t and shrink in (0, 1] and positive x1 to s%d, as in "
                         "t=0.5,s1=1.2, not \"%.*s\"",
                         n, (int)(length < 60 ? length : 60), item);
}

whlcp_code wh_step_from_place(wh_run *run, const wh_premises *premises, bool has_other_run,
                              whlcp_error *error) {
    const wh_audit_settings *settings = premises->settings;
    if (settings->trace || has_other_run || settings->algorithm ||
        settings->kappa_setting == WH_KAPPA_LEARN)
        return wh_fail_input(error,
                             "step-from takes a single iteration, so it does not go with a "
                             "trace, a comparison, other iterates, a method file or kappa learn");
    int n = run->n;
    size_t count = FIRST_X + 2 * (size_t)n;
    mpfr_ptr state = wh_vector_new_mp(count, run->bits);
    if (!state)
        return wh_fail_memory(error);
    mpfr_ptr x = state + FIRST_X, s = x + n;
    wh_set_int_mp(state[T], 1);
    wh_set_int_mp(state[SHRINK], 1);
    for (int i = 0; i < n; i++) {
        wh_view_get(x + i, run->x, i);
        wh_view_get(s + i, run->s, i);
    }
    whlcp_code code;
    const char *item = settings->step_from;
    do {
        size_t length = strcspn(item, ",");
        code = read_item(state, n, item, length, error);
        item += length;
    } while (code == WHLCP_OK && *item++);
    if (code == WHLCP_OK) {
        wh_run_place(run, wh_view_mp(x), wh_view_mp(s), wh_view_mp(state + T),
                     wh_view_mp(state + SHRINK));
        run->status = WHLCP_NOT_RUN; /* the start point may have been within eps */
    }
    wh_vector_free_mp(state, count);
    return code;
}

#include "start/start.h"

#include "problem/bounds.h"
#include "scalar/setting.h"
#include "scalar/wide.h"
#include "start/interior.h"
#include "start/regular.h"

#include <string.h>

/* A start is computed with this many bits beyond those of the run. */
enum { GUARD_BITS = 75 };

static whlcp_code round_to_decimals(wh_matrix *vector, mpfr_srcptr values, int n, long digits,
                                    whlcp_error *error) {
    wh_matrix_clear(vector);
    WH_TRY(wh_matrix_dense(vector, n, 1, error));
    wh_text text = {0};
    whlcp_code code = WHLCP_OK;
    for (int i = 0; i < n && code == WHLCP_OK; i++) {
        text.length = 0;
        wh_text_add_mpfr(&text, values + i, digits);
        code = text.failed ? wh_fail_memory(error)
                           : wh_exact_parse(&vector->values[i], text.data, text.length, error);
    }
    wh_text_clear(&text);
    return code;
}

/* Decimals are what a user can give back, so that the run repeats to the last bit. */
static whlcp_code adopt(wh_start *start, mpfr_srcptr point, whlcp_error *error) {
    int n = start->problem.n;
    WH_TRY(round_to_decimals(&start->x0, point, n, start->digits, error));
    WH_TRY(round_to_decimals(&start->s0, point + n, n, start->digits, error));
    start->problem.x0 = start->x0;
    start->problem.s0 = start->s0;
    return WHLCP_OK;
}

/* A table holds its start only to the digits that were printed, so one that misses the equations by
 * little is moved onto them. One that misses by more is left for wh_check_start to refuse. */
static whlcp_code take_saved(wh_start *start, mpfr_srcptr saved, mpfr_ptr point, long bits,
                             whlcp_error *error) {
    bool is_positive = true, restored = false;
    for (int j = 0; j < 2 * start->problem.n; j++) {
        wh_set_mp(point[j], saved[j]);
        is_positive &= wh_is_positive_mp(saved[j]);
    }
    WH_TRY(adopt(start, point, error));
    double residual;
    if (!is_positive || wh_check_start(&start->problem, &residual, NULL) == WHLCP_OK)
        return WHLCP_OK;
    WH_TRY(wh_restore_feasibility(point, &start->problem, bits, &restored, error));
    return restored ? adopt(start, point, error) : WHLCP_OK;
}

static whlcp_code make_point(wh_start *start, const whlcp_problem *problem,
                             const wh_start_request *request, whlcp_error *error) {
    long bits = request->bits ? request->bits : WH_DOUBLE_BITS;
    size_t count = 2 * (size_t)problem->n + (size_t)problem->m;
    start->digits = (long)mpfr_get_str_ndigits(10, bits);
    start->problem.x0 = start->problem.s0 = (wh_matrix){0};
    mpfr_ptr point = wh_vector_new_mp(count, bits + GUARD_BITS);
    if (!point)
        return wh_fail_memory(error);
    whlcp_code code;
    if (start->origin == WH_ORIGIN_SAVED) {
        code = take_saved(start, request->saved, point, bits, error);
    } else {
        wh_interior_search search = {.problem = problem,
                                     .regular = &start->problem,
                                     .bits = bits,
                                     .eps = request->eps,
                                     .observer = request->observer,
                                     .point = point,
                                     .level = start->level};
        code = wh_find_interior(&search, error);
        start->is_centred = search.is_centred;
        if (code == WHLCP_OK)
            code = adopt(start, point, error);
    }
    wh_vector_free_mp(point, count);
    return code;
}

whlcp_code wh_start_settle(wh_start *start, const whlcp_problem *problem,
                           const wh_start_request *request, whlcp_error *error) {
    *start = (wh_start){0};
    WH_TRY(wh_problem_refuse_bounds(problem, "a feasible method", error));
    if (problem->n == 0)
        return wh_fail_input(error, "the problem has only free variables, so there is no path to "
                                    "follow; whlcp solve takes it");
    start->problem = *problem;
    mpq_init(start->level);
    WH_TRY(wh_make_regular(&start->regular, &start->dependent, problem, error));
    if (start->regular) {
        start->problem.Q = start->regular->Q;
        start->problem.R = start->regular->R;
        start->problem.C = start->regular->C;
        start->problem.b = start->regular->b;
    }
    /* Half a start is an error in the data, and no reason to find another. */
    bool has_own = problem->x0.values || problem->s0.values;
    if (request->choice == WH_START_GIVEN ||
        (request->choice == WH_START_DEFAULT && has_own && !request->saved))
        return WHLCP_OK;
    start->origin = request->saved ? WH_ORIGIN_SAVED : WH_ORIGIN_FOUND;
    return make_point(start, problem, request, error);
}

void wh_start_clear(wh_start *start) {
    if (start->problem.n == 0)
        return;
    mpq_clear(start->level);
    wh_matrix_clear(&start->x0);
    wh_matrix_clear(&start->s0);
    whlcp_problem_free(start->regular);
    memset(start, 0, sizeof *start);
}

static void write_decimals(wh_json *json, const char *key, const wh_matrix *vector, long digits) {
    mpfr_t value;
    mpfr_init2(value, 4 * digits);
    wh_text text = {0};
    wh_json_array(json, key);
    for (int i = 0; i < vector->rows; i++) {
        text.length = 0;
        wh_exact_get_mpfr(value, &vector->values[i]);
        wh_text_add_mpfr(&text, value, digits);
        wh_json_string(json, NULL, text.data);
    }
    wh_json_end_array(json);
    json->text.failed |= text.failed;
    wh_text_clear(&text);
    mpfr_clear(value);
}

void wh_start_write(wh_json *json, const wh_start *start) {
    static const char *const origins[] = {"given", "auto", "saved"};
    wh_json_object(json, "start");
    wh_json_string(json, "origin", origins[start->origin]);
    wh_json_integer(json, "dependent_equations", start->dependent);
    if (start->origin == WH_ORIGIN_FOUND)
        wh_json_bool(json, "centred", start->is_centred);
    if (start->origin != WH_ORIGIN_GIVEN) {
        write_decimals(json, "x0", &start->x0, start->digits);
        write_decimals(json, "s0", &start->s0, start->digits);
    }
    wh_json_end_object(json);
}

void wh_start_describe(wh_text *text, const wh_start *start) {
    const char *label = start->origin == WH_ORIGIN_GIVEN ? "start    given; " : "         ";
    if (start->origin == WH_ORIGIN_SAVED) {
        wh_text_add(text, "start    taken from the saved run\n");
    } else if (start->is_centred) {
        MPFR_DECL_INIT(level, 64);
        mpfr_set_q(level, start->level, MPFR_RNDN);
        wh_text_add(text, "start    found by whlcp: strictly feasible, with each x0 s0 = ");
        wh_text_add_wide(text, wh_wide_from_mpfr(level), 4);
        wh_text_add(text, "; --json and --trace keep it\n");
    } else if (start->origin == WH_ORIGIN_FOUND) {
        wh_text_add(text,
                    "start    found by whlcp: strictly feasible, but it could not be centred; "
                    "--json and --trace keep it\n");
    }
    if (start->dependent > 0)
        wh_text_printf(text, "%s%d dependent equation%s left out, and as many of y fixed at 0\n",
                       label, start->dependent, start->dependent == 1 ? " is" : "s are");
}

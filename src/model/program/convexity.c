#include "model/program/convexity.h"

#include "check/check.h"
#include "handicap/monotone.h"
#include "model/rows.h"

#include <limits.h>
#include <stdlib.h>

/* In rough nanoseconds, counted and not timed. */
static const double short_limit = 2e9, long_limit = 3e10;

static bool load_rows(wh_row *rows, const whlcp_model *model) {
    const wh_matrix *H = &model->H;
    bool loaded = true;
    mpq_t value;
    mpq_init(value);
    for (int j = 0; j < H->columns; j++)
        for (size_t k = wh_matrix_start(H, j); k < wh_matrix_start(H, j + 1) && loaded; k++) {
            wh_check_entry(value, &H->values[k]);
            if (model->maximise)
                mpq_neg(value, value);
            loaded = wh_row_append(&rows[j], wh_matrix_row(H, j, k), value);
        }
    mpq_clear(value);
    return loaded;
}

/* By Gershgorin's theorem a symmetric matrix with a dominant diagonal is semidefinite. */
static bool is_dominant(const wh_row *rows, int n) {
    bool dominant = true;
    mpq_t margin;
    mpq_init(margin);
    for (int i = 0; i < n && dominant; i++) {
        mpq_set_ui(margin, 0, 1);
        for (int k = 0; k < rows[i].count; k++) {
            const struct wh_row_entry *entry = &rows[i].entries[k];
            bool adds = entry->column == i || mpq_sgn(entry->value) < 0;
            (adds ? mpq_add : mpq_sub)(margin, margin, entry->value);
        }
        dominant = mpq_sgn(margin) >= 0;
    }
    mpq_clear(margin);
    return dominant;
}

static int shortest(const wh_row *rows, int n) {
    int least = INT_MAX;
    for (int i = 0; i < n; i++)
        if (rows[i].count > 0 && rows[i].count < least)
            least = rows[i].count;
    return least;
}

/* A symmetric matrix with a positive pivot is semidefinite exactly if its Schur complement is, and
 * a row that is not zero must have a positive diagonal. Short rows go first, to limit the fill. */
static bool eliminate(wh_curvature *curvature, wh_row *rows, int n, double limit) {
    double work = 0;
    for (int length; (length = shortest(rows, n)) < INT_MAX; work += n)
        for (int j = 0; j < n; j++) {
            wh_row *pivot = &rows[j];
            if (pivot->count == 0 || pivot->count > length)
                continue;
            mpq_srcptr diagonal = wh_row_find(pivot, j);
            if (!diagonal || mpq_sgn(diagonal) < 0) {
                *curvature = (wh_curvature){.verdict = WH_CURVATURE_WRONG, .column = j};
                return true;
            }
            double limbs =
                (double)(mpz_size(mpq_numref(diagonal)) + mpz_size(mpq_denref(diagonal)));
            work += (double)pivot->count * pivot->count * limbs * (300 + 5 * limbs);
            if (work > limit)
                return true;
            for (int k = 0; k < pivot->count; k++)
                if (pivot->entries[k].column != j &&
                    !wh_row_eliminate(&rows[pivot->entries[k].column], pivot, j))
                    return false;
            wh_row_clear(pivot);
        }
    curvature->verdict = WH_CURVATURE_RIGHT;
    return true;
}

static whlcp_code decide_exactly(wh_curvature *curvature, const whlcp_model *model, double limit,
                                 whlcp_error *error) {
    int n = model->columns.count;
    wh_row *rows = calloc((size_t)n, sizeof *rows);
    bool done = rows && load_rows(rows, model);
    if (done && is_dominant(rows, n))
        curvature->verdict = WH_CURVATURE_RIGHT;
    else
        done = done && eliminate(curvature, rows, n, limit);
    wh_rows_free(rows, n);
    return done ? WHLCP_OK : wh_fail_memory(error);
}

/* The pair (H, -I) is monotone exactly if H is semidefinite. */
static whlcp_code prove_by_factorisation(wh_curvature *curvature, const whlcp_model *model,
                                         whlcp_error *error) {
    whlcp_problem pair = {.n = model->columns.count, .Q = model->H};
    wh_effort effort = {.work = long_limit};
    bool proved = false;
    WH_TRY(wh_matrix_minus_identity(&pair.R, pair.n, error));
    if (model->maximise)
        wh_matrix_negate(&pair.R);
    whlcp_code code = wh_prove_monotone(&pair, &proved, &effort, error);
    wh_matrix_clear(&pair.R);
    if (code == WHLCP_OK && proved)
        *curvature = (wh_curvature){.verdict = WH_CURVATURE_RIGHT, .is_rounded = true};
    return code;
}

whlcp_code wh_model_curvature(wh_curvature *curvature, const whlcp_model *model, bool exact_first,
                              whlcp_error *error) {
    *curvature = (wh_curvature){.verdict = wh_model_is_quadratic(model) ? WH_CURVATURE_UNKNOWN
                                                                        : WH_CURVATURE_RIGHT};
    if (curvature->verdict == WH_CURVATURE_UNKNOWN && exact_first)
        WH_TRY(decide_exactly(curvature, model, short_limit, error));
    if (curvature->verdict == WH_CURVATURE_UNKNOWN)
        WH_TRY(prove_by_factorisation(curvature, model, error));
    if (curvature->verdict == WH_CURVATURE_UNKNOWN)
        WH_TRY(decide_exactly(curvature, model, long_limit, error));
    return WHLCP_OK;
}

void wh_describe_curvature(wh_text *text, const whlcp_model *model, const wh_curvature *curvature) {
    const char *shape = model->maximise ? "concave" : "convex";
    if (curvature->verdict == WH_CURVATURE_UNKNOWN) {
        wh_text_printf(text, "the objective could not be proved %s within the limit on work",
                       shape);
        return;
    }
    wh_text_printf(text, "the objective is %s: it curves %s along a direction in which \"",
                   model->maximise ? "maximised but not concave, so the problem is non-convex"
                                   : "not convex",
                   model->maximise ? "upwards" : "downwards");
    wh_text_add_printable(text, model->columns.names[curvature->column]);
    wh_text_add(text, "\" changes (each number is taken exactly as written)");
}

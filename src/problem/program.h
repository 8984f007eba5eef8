/* The inside of a whlcp_model. */
#ifndef WH_PROBLEM_PROGRAM_H
#define WH_PROBLEM_PROGRAM_H

#include "core/text.h"
#include "problem/names.h"
#include "problem/matrix.h"
#include "whlcp/model.h"

/* Rows, and columns, of one model. */
enum { WH_MAX_MODEL_SIZE = 20000000 };

/* A side that is absent is infinite, and its value is 0. */
typedef struct {
    wh_exact low, high;
    bool has_low, has_high;
} wh_range;

struct whlcp_model {
    char *name; /* may be NULL */
    wh_names rows, columns;
    wh_range *row_ranges, *column_ranges;
    wh_matrix A; /* sparse */
    wh_matrix H; /* sparse and symmetric, with both triangles */
    wh_matrix c; /* dense */
    wh_exact c0;
    bool maximise; /* c0, c and H are as the file gives them, whatever the sense */
    wh_text notes; /* lines on where the reader had to follow a convention */
};

static inline bool wh_range_is_point(const wh_range *range) {
    return range->has_low && range->has_high && wh_exact_equal(&range->low, &range->high);
}

static inline bool wh_model_is_quadratic(const whlcp_model *model) {
    return wh_matrix_stored(&model->H) > 0;
}

/* g = c + Hx. */
void wh_model_gradient(mpq_ptr g, const whlcp_model *model, mpq_srcptr x);

/* c0 + c'x + x'Hx/2, from the gradient at x. */
void wh_model_objective(mpq_ptr value, const whlcp_model *model, mpq_srcptr x, mpq_srcptr g);

/* g -= A'y, which turns the gradient into the reduced costs. */
void wh_model_reduce(mpq_ptr g, const whlcp_model *model, mpq_srcptr y);

/* whlcp_model_verify, which leaves out the proof of convexity if the caller has one. */
whlcp_code wh_model_verify(const whlcp_model *model, const whlcp_certificate *certificate,
                           bool is_convex, int *accepted, char **statement, whlcp_error *error);

#endif

/* The problem as n + m equations in n + m unknowns t, in equilibrated units. A free variable is its
 * own t_j. A pair is the point of x_j s_j = w_j, x_j, s_j >= 0 at which x_j - s_j = t_j. */
#ifndef WH_CERTIFY_ENCLOSE_CURVE_H
#define WH_CERTIFY_ENCLOSE_CURVE_H

#include "certify/certify.h"
#include "linear/linear.h"
#include "linear/scaling.h"

/* What is done with a pair of weight 0 in which both x_j and s_j are 0. */
typedef enum { WH_REGULAR, WH_PINNED, WH_CORNER } wh_pair_role;

typedef struct {
    const whlcp_problem *problem;
    wh_certify_request *request;
    int n, size;
    wh_scaling scaling;
    long bits;
    wh_linear_mp *data;
    mpfr_ptr t, v, step; /* v holds x, s and y, in the problem's own units */
    wh_pair_role *roles;
    double *tilts, *shares; /* of a corner: the ratio of its slopes, and its share of the radius */
    bool *fixed, *left_out; /* unknowns that keep their value, and as many dependent rows */
    mpq_ptr dependencies;   /* for each row left out, the multipliers that show it */
    size_t dependency_count;
} wh_curve;

/* The Jacobian by t, with its rows scaled, and factored. */
typedef struct {
    long bits;             /* 0 for double */
    whlcp_problem *holder; /* the matrix is its Q */
    int *row_exponents;
    double entry_sum;
    long log_inverse; /* a generous estimate of log2 of the norm of the inverse */
    wh_linear_d *in_double;
    wh_linear_mp *in_mp;
} wh_jacobian;

/* Below, `done` is false when the numerical method has failed. */

/* curve.c. Clear the curve even after a failure. */
whlcp_code wh_curve_init(wh_curve *curve, const whlcp_problem *problem, wh_certify_request *request,
                         whlcp_error *error);
void wh_curve_clear(wh_curve *curve);
whlcp_code wh_curve_set_bits(wh_curve *curve, long bits, whlcp_error *error);
void wh_curve_start(wh_curve *curve, const wh_approximation *point);
/* Sets v from t. */
void wh_curve_place(wh_curve *curve);
/* log2 of the unit of x_j, s_j or y_j, numbered as in v. */
int wh_curve_unit(const wh_curve *curve, int variable);
/* The derivative of one of them by its t, in equilibrated units. */
void wh_curve_slope(const wh_curve *curve, int variable, mpfr_ptr slope);
bool wh_curve_is_weighted(const wh_curve *curve, int j);

/* rank.c: sets `fixed`, `left_out` and `dependencies` for the present roles and signs of t. */
whlcp_code wh_curve_find_rank(wh_curve *curve, bool *done, whlcp_error *error);

/* jacobian.c. The first releases what `jacobian` held, and keeps its `bits`. */
whlcp_code wh_jacobian_update(wh_jacobian *jacobian, wh_curve *curve, bool *done,
                              whlcp_error *error);
void wh_jacobian_clear(wh_jacobian *jacobian);
/* Factors the holder's matrix. */
whlcp_code wh_jacobian_factor(wh_jacobian *jacobian, bool *done, whlcp_error *error);
/* Replaces v by the inverse times v, to the precision of the Jacobian. */
whlcp_code wh_jacobian_solve(wh_jacobian *jacobian, mpfr_ptr v, bool *done, whlcp_error *error);

/* corners.c: makes corners of the pinned pairs, and updates the Jacobian. */
whlcp_code wh_turn_corners(wh_curve *curve, wh_jacobian *jacobian, bool *done, whlcp_error *error);

/* proof.c: tries boxes of radius up to 2^radius about t until the checker accepts one. */
whlcp_code wh_prove_box(whlcp_certificate **certificate, wh_curve *curve, wh_jacobian *jacobian,
                        long radius, whlcp_error *error);

/* Radii differ by up to 2^WH_RADIUS_SPREAD. */
enum { WH_RADIUS_SPREAD = 48 };

/* log2 |value|, rounded up; very negative for 0. */
static inline long wh_log2(mpfr_srcptr value) {
    return mpfr_regular_p(value) ? (long)mpfr_get_exp(value) : -(1L << 30);
}

#endif

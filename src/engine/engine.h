/* The interior-point engine: approximations of any accuracy, and no proofs. 
 *
 * An engine holds one iterate (x, s, y), with x, s >= 0. Each run goes on from it, so a caller
 * that needs a better approximation runs again with a higher goal. */
#ifndef WH_ENGINE_ENGINE_H
#define WH_ENGINE_ENGINE_H

#include "core/run.h"
#include "whlcp/solve.h"

typedef struct wh_engine wh_engine;

enum { WH_DEFAULT_ACCURACY = 30 }; /* 2^-30 is just below 10^-9 */

/* Zeroed members take their defaults. */
typedef struct {
    long accuracy;       /* the residuals are to be 2^-accuracy, relative to the data (30) */
    mpfr_srcptr gap;     /* a bound that ||xs - w|| must meet as well (none) */
    long bits;           /* the least working precision (double) */
    long max_bits;       /* how far the precision may rise; 53 keeps to double (by the size) */
    long max_iterations; /* of this run (500) */
    bool is_brief;       /* give up without trying far starts in higher precision */
    wh_observer observer;
} wh_goal;

/* Borrows the problem. */
whlcp_code wh_engine_new(wh_engine **engine, const whlcp_problem *problem, whlcp_error *error);
void wh_engine_free(wh_engine *engine);
const whlcp_problem *wh_engine_problem(const wh_engine *engine);

/* A guess makes the next run start near x, s and y; y may be NULL. It leaves the iterate readable,
 * and the second form takes that iterate as the guess. Forgetting drops the iterate and the counts,
 * and reads b and w again. */
whlcp_code wh_engine_guess(wh_engine *engine, const double *x, const double *s, const double *y,
                           whlcp_error *error);
whlcp_code wh_engine_guess_again(wh_engine *engine, whlcp_error *error);
void wh_engine_forget(wh_engine *engine);

/* Ends as solved, stalled (which is also how an infeasible problem or a pair that is not
 * sufficient ends), singular, precision_exhausted, max_iterations or interrupted. The iterate is
 * finite whatever the status. */
whlcp_code wh_engine_run(wh_engine *engine, const wh_goal *goal, whlcp_status *status,
                         whlcp_error *error);

/* The same by block principal pivoting from the best iterate, where w = 0. Given enough iterations
 * and bits, it solves any problem with a P-matrix. */
whlcp_code wh_engine_pivot(wh_engine *engine, const wh_goal *goal, whlcp_status *status,
                           whlcp_error *error);
/* Goes back to the end of an earlier attempt, if that was nearer to a solution. */
void wh_engine_recall_best(wh_engine *engine);

/* Makes a known solution the iterate, in the least precision at which it meets the goal. Ends as
 * solved or precision_exhausted. */
whlcp_code wh_engine_adopt(wh_engine *engine, mpq_srcptr x, mpq_srcptr s, mpq_srcptr y,
                           const wh_goal *goal, whlcp_status *status, whlcp_error *error);

/* Of the iterate, at its precision: ||xs - w||, and the largest entry of |b - Qx - Rs - Cy|. */
void wh_engine_residuals(wh_engine *engine, mpfr_ptr gap, mpfr_ptr residual);
/* An estimate of the correct digits of a solved iterate, or -1 if this precision cannot tell its
 * Jacobian from a singular one. */
double wh_engine_digits(wh_engine *engine);
/* Whether that Jacobian has the column of x_i. */
bool wh_engine_keeps_x(const wh_engine *engine, int i);
/* A rough count of the multiplications in one factorisation. */
double wh_engine_work(const wh_engine *engine);
/* Whether the problem is an LCP whose M is positive on its diagonal, and nowhere else. */
bool wh_engine_has_z_matrix(const wh_engine *engine);
/* The last factorisation, such as "dense Cholesky". */
const char *wh_engine_method(const wh_engine *engine);
/* Whether the last run failed far from the equations, as it does on an infeasible problem. */
bool wh_engine_diverged(const wh_engine *engine);

/* Since the last restart. */
long wh_engine_iterations(const wh_engine *engine);
long wh_engine_factorisations(const wh_engine *engine);
/* The precision of the iterate: 53 for double. */
long wh_engine_bits(const wh_engine *engine);

/* One entry of the iterate, in the problem's own units. Exact if `value` has wh_engine_bits. */
void wh_engine_get(const wh_engine *engine, whlcp_variable variable, int i, mpfr_ptr value);
double wh_engine_get_double(const wh_engine *engine, whlcp_variable variable, int i);

/* log2 of the natural size of entry j of x, s and y in turn, after a run or the first call. */
whlcp_code wh_engine_find_units(wh_engine *engine, whlcp_error *error);
double wh_engine_unit(const wh_engine *engine, int j);

/* log2(x_i / s_i) in the engine's equilibrated units, and infinite where one of them is 0. Where
 * w_i = 0, a positive value predicts s_i = 0 at the solution and a negative one x_i = 0. */
double wh_engine_leaning(const wh_engine *engine, int i);

#endif

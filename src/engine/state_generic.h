/* Generic, for `d` and `mp`. A point or a direction is x, s and y in one vector of `size`. */

typedef struct {
    wh_context *context;
    WH_T(linear) *linear;
    int n, rows, size;
    long bits;
    bool is_dense_lcp; /* then a factorisation leaves out each column whose x_j is 0 */
    bool may_use_float;
    int correctors;         /* at most, after the second-order one */
    bool has_final_factors; /* the last factorisation was made at, or next to, a solved `point` */
    bool is_interior;       /* `point` can be continued from, and `start` belongs to it */

    REAL *point, *trial, *direction, *corrector, *unit; /* size */
    REAL *b, *residual, *limit, *work, *slack_sizes;    /* rows */
    REAL *w, *start, *rhs, *offset, *alpha, *beta;      /* n; `start` is c */
    REAL *scale;                                        /* the largest of |b| and w */
    REAL *tolerance;                                    /* relative */
    REAL *gap_limit;                                    /* on ||xs - w|| */
    REAL *gap;
    REAL *storage;
    size_t stored;
} WH_T(state);

/* state.inc */

whlcp_code WH(state_new)(WH_T(state) **state, wh_context *context, long bits, whlcp_error *error);
void WH(state_free)(WH_T(state) *state);
/* Reads b, w and the units. */
void WH(state_load)(WH_T(state) *state);
/* Makes the point 0. */
void WH(state_clear)(WH_T(state) *state);
/* Starts 2^lift units out. With `level`, all products start equal. */
void WH(state_start)(WH_T(state) *state, double lift, bool level);
/* Starts from the problem's x0 and s0, which it must have. False if they are not interior. */
bool WH(state_start_as_given)(WH_T(state) *state);
/* Starts from `point`, moved `distance` units into the interior. */
void WH(state_start_near)(WH_T(state) *state, double distance);

/* measure.inc */

/* Sets the tolerances from the goal. */
void WH(state_aim)(WH_T(state) *state);
/* Computes `residual` and `gap` for a point. */
wh_distance WH(state_measure)(WH_T(state) *state, const REAL *point);
/* Whether the point just measured meets the tolerance for the exact data, rounding included.
 * Where the point tightens the limits on the products, their distance is raised. */
bool WH(state_accepts)(WH_T(state) *state, const REAL *point, wh_distance *distance);
/* Both of those, for a `point` that did not come from the path. */
bool WH(state_holds_solution)(WH_T(state) *state);
/* See wh_engine_residuals. */
void WH(state_residuals)(WH_T(state) *state, mpfr_ptr gap, mpfr_ptr residual);
/* Whether rounding a point of this size is enough to miss the tolerance. */
bool WH(state_lacks_bits)(WH_T(state) *state, const REAL *point);

/* finish.inc */

/* Newton's method from `point` on the active set `side`, which it may change in `rounds`
 * factorisations. Replaces the point, and returns true, only by one that is accepted. */
bool WH(state_finish)(WH_T(state) *state, int rounds);
/* Finishes from the point 0, where that is cheap to try: a well-conditioned dense LCP is solved so in
 * less time than two iterations take. */
bool WH(state_crash)(WH_T(state) *state);
/* Sets `side` from the sizes of x and s in the point. False if weighted pairs are not settled. */
bool WH(state_choose_sides)(WH_T(state) *state);

/* Starts from an x at which Qx is the unit of each row. For an M-matrix that lies above the solution,
 * however ill-conditioned it is. False if x is not positive. */
bool WH(state_start_above)(WH_T(state) *state);

/* pivot.inc */

/* Pivots from `side`, where w = 0. Moves the point only to one with no wrong sign. */
whlcp_status WH(state_pivot)(WH_T(state) *state);

/* estimate.inc: see wh_engine_digits. */

double WH(state_digits)(WH_T(state) *state);

/* follow.inc */

/* Iterates from an interior point until it is accepted or this precision and start have failed.
 * A fresh start may be moved outwards. */
whlcp_status WH(state_follow)(WH_T(state) *state, bool is_fresh);
/* Iterates from any point that may be near a solution, which it first tries to finish. */
whlcp_status WH(state_resume)(WH_T(state) *state);

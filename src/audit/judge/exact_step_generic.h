/* Generic, for `dball` and `ball`; see exact_step.h. */

typedef struct {
    const wh_premises *premises;
    wh_enclosure *verifier; /* verified solves; NULL to rely on estimates of their error */
    WH_T(solver) *solver;   /* of its own; NULL to rely on the run's solves */
    WH_T(iteration) it;
    REAL *paper_target; /* (1 - theta t) omega(t) */
    REAL *number;
    WH_T(midpoint) *midpoints; /* for solving again; NULL until that is needed */
    REAL *deviation, *line;    /* of deviations.inc; likewise */
    long run_bits;
    bool at_start, has_predictor;
} WH_T(exact_step);

/* NULL when out of memory. Only `ball` can have a verifier, which it borrows. */
WH_T(exact_step) *WH(exact_step_new)(const wh_premises *premises, long bits,
                                     wh_enclosure *verifier);
void WH(exact_step_free)(WH_T(exact_step) *exact_step);

/* Makes it solve each system itself, at its own precision. */
whlcp_code WH(exact_step_add_solver)(WH_T(exact_step) *exact_step, whlcp_error *error);

/* The record must have got past the corrector's solve. What cannot be enclosed is left unknown. */
void WH(exact_step_enclose)(WH_T(exact_step) *exact_step, const wh_record *record);

/* Fills in the measured numbers. */
void WH(exact_step_measure)(WH_T(exact_step) *exact_step);

/* After the two stages above, at the run's precision: repeats them, in terms of the deviations from the
 * path, which near it are far more accurate. False when out of memory. */
bool WH(exact_step_measure_deviations)(WH_T(exact_step) *exact_step, const wh_record *record);

/* Under `general`, once the step is enclosed. */
wh_rounding_finding WH(exact_step_weigh_rounding)(WH_T(exact_step) *exact_step,
                                                  const wh_record *record);

/* Gives every part that is checked at each iteration its verdict. With `kappa_refuted`, an earlier
 * iteration has shown the given kappa to be too small. */
void WH(exact_step_decide)(WH_T(exact_step) *exact_step, bool kappa_refuted, wh_findings *findings);

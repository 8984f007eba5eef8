/* Generic, for `dball` and `ball`; see exact_step.h. */

typedef struct {
    const wh_premises *premises;
    wh_enclosure *verifier; /* verified solves; NULL to rely on the run's own error estimates */
    WH_T(iteration) it;
    REAL *paper_target; /* (1 - theta t) omega(t) */
    REAL *number;
    long run_bits;
    bool at_start, has_predictor;
} WH_T(exact_step);

/* NULL when out of memory. Only `ball` can have a verifier, which it borrows. */
WH_T(exact_step) *WH(exact_step_new)(const wh_premises *premises, long bits,
                                     wh_enclosure *verifier);
void WH(exact_step_free)(WH_T(exact_step) *exact_step);

/* The record must have got past the corrector's solve. What cannot be enclosed is left unknown. */
void WH(exact_step_enclose)(WH_T(exact_step) *exact_step, const wh_record *record);

/* Fills in the measured numbers. */
void WH(exact_step_measure)(WH_T(exact_step) *exact_step);

/* Gives every part that is checked at each iteration its verdict. With `kappa_refuted`, an earlier
 * iteration has shown the given kappa to be too small. */
void WH(exact_step_decide)(WH_T(exact_step) *exact_step, bool kappa_refuted, wh_findings *findings);

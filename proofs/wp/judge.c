/* The judge in double, for Frama-C. The library has the same text in `dball` and `ball`. */
#include "scalar/double.h"
#include "step/types.h"

#define WH_ARITHMETIC d
#include "step/step_generic.h"
#include "audit/formulas/formulas_generic.h"

/* frama.py cuts these down to their enumerations. */
#include "whlcp/audit.h"
#include "audit/claims.h"
#include "audit/judge/exact_step.h"

#include <stdbool.h>

typedef struct wh_findings wh_findings;

/* A ball that decides nothing. */
/*@ requires output: \valid(number);
    assigns *number;
    ensures nothing: \true; */
void wh_set_unknown_d(double *number);

/* The reason stands for the hypothesis, and is not undecided. */
#define FAILS(reason) ((reason) >= WH_OTHER_PREDICTOR)
#define MEANS(reason, hypothesis) ((hypothesis) ? (reason) == WH_NO_REASON : FAILS(reason))

#include "measured.h"

#include "audit/judge/hypothesis.h"
#include "audit/judge/measure.inc"
#include "audit/judge/verdict.inc"
#include "audit/judge/decide_corrector.inc"
#include "audit/judge/decide_predictor.inc"
#include "audit/judge/decide_path.inc"
#include "audit/judge/decide_parameters.inc"

/* Generic: the definitions for exact_step_generic.h. */
#include "audit/judge/enclose.inc"
#include "audit/judge/measure.inc"
#include "audit/judge/deviations.inc"
#include "audit/judge/rounding.inc"
#include "audit/judge/verdict.inc"
#include "audit/judge/decide_corrector.inc"
#include "audit/judge/decide_predictor.inc"
#include "audit/judge/decide.inc"

/* Generic: the definitions for formulas_generic.h. */
#include "audit/formulas/measures.inc"
#include "audit/formulas/bounds.inc"
#include "audit/formulas/general.inc"

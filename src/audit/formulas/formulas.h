/* Both sides of every inequality that the audit checks. The audit evaluates them in `dball`
 * and `ball`; the proofs read the same source in `d`. */
#ifndef WH_AUDIT_FORMULAS_H
#define WH_AUDIT_FORMULAS_H

#include "step/step.h"

#define WH_GENERIC "audit/formulas/formulas_generic.h"
#include "scalar/each.h"

#endif

/* The storage of an iteration, in every arithmetic. */
#ifndef WH_AUDIT_RUN_WORKSPACE_H
#define WH_AUDIT_RUN_WORKSPACE_H

#include "audit/premises.h"
#include "scalar/vector.h"
#include "step/step.h"

#define WH_GENERIC "audit/run/workspace_generic.h"
#include "scalar/each.h"

#endif

/* Generic: every declaration of this folder. */
#include "audit/formulas/measures.h"
#include "audit/formulas/bounds.h"
#include "audit/formulas/general.h"

/* Generic: every declaration of this folder that all four arithmetics have. */
#include "step/domain.h"
#include "step/path.h"
#include "step/direction.h"
#include "step/parameters.h"
#include "step/general.h"
#include "step/iteration.h"

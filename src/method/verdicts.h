/* From the judge's findings on a stretch to the tally. */
#ifndef WH_METHOD_VERDICTS_H
#define WH_METHOD_VERDICTS_H

#include "method/machine.h"

/* Counts the stretch's claims. Returns the first visit with a value that is not defined, or NULL. */
const wh_visit *wh_count_verdicts(wh_machine *machine);

/* Whether the point that a perturbation has led to certainly meets the invariants. */
bool wh_meets_invariants(const wh_machine *machine);

/* Forgets the last iteration's verdicts. */
void wh_begin_verdicts(wh_machine *machine);

/* Gives the claims after the loops a verdict, if the run has ended before them. */
void wh_count_unreached(wh_machine *machine);

#endif

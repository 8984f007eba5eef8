/* Verdicts on each iteration of a run, in whichever ball arithmetic suits it. */
#ifndef WH_AUDIT_JUDGE_JUDGE_H
#define WH_AUDIT_JUDGE_JUDGE_H

#include "audit/judge/exact_step.h"

/* A rigorous judge starts 64 bits above the run, and doubles the precision up to four times while
 * anything is undecided. */
enum { WH_RIGOROUS_EXTRA_BITS = 64, WH_RIGOROUS_LEVELS = 5 };

typedef struct {
    const wh_premises *premises;
    wh_exact_step_dball *quick;
    wh_exact_step_ball *levels[WH_RIGOROUS_LEVELS]; /* made when first needed */
    wh_enclosure *verifier;                         /* if rigorous */
    long most_bits;                                 /* the highest precision used so far */
    wh_findings findings;                           /* of the last iteration */
} wh_judge;

/* Clear the judge even on failure. */
whlcp_code wh_judge_init(wh_judge *judge, const wh_premises *premises, const wh_run *run,
                         whlcp_error *error);
void wh_judge_clear(wh_judge *judge);

/* The record must have got past the corrector's solve. */
whlcp_code wh_judge_iteration(wh_judge *judge, const wh_record *record, whlcp_error *error);

/* exact_run.c: tries to prove that the exact run from the exact start has a gap above eps at every
 * iterate up to `count`. False means only that the proof failed, or would take too long. */
bool wh_exact_run_exceeds(const wh_premises *premises, wh_enclosure *verifier, long count);

#endif

/* Verdicts on each iteration of a run, in whichever ball arithmetic suits it. */
#ifndef WH_AUDIT_JUDGE_JUDGE_H
#define WH_AUDIT_JUDGE_JUDGE_H

#include "audit/judge/exact_step.h"

/* A rigorous judge starts 64 bits above the run, and doubles the precision up to four times while
 * anything is undecided. Any other starts at the run's precision, and rechecks: first in deviations
 * from the path, then with twice the bits and 86 more, and then with twice those. */
enum { WH_RIGOROUS_EXTRA_BITS = 64, WH_RIGOROUS_LEVELS = 5 };
enum { WH_RECHECK_EXTRA_BITS = 86, WH_RECHECK_LEVELS = 3 };

/* No precision decides an exact tie, and some problems have one at every iteration. So each time that
 * more bits fail a check, it waits twice as long before it calls for them again. */
typedef struct {
    long wait, next_iteration;
} wh_backoff;

/* The rounding findings of a run so far. The shares are NaN until there is one. */
typedef struct {
    long counts[WH_VERDICT_COUNT];
    long first_exceeded; /* 0 until then */
    double largest_log2_share, latest_log2_share;
} wh_rounding_tally;

typedef struct {
    const wh_premises *premises;
    wh_exact_step_dball *quick; /* level 0 of a run in double, unless rigorous */
    wh_exact_step_ball *levels[WH_RIGOROUS_LEVELS]; /* made when first needed */
    wh_enclosure *verifier;                         /* if rigorous */
    long most_bits;                                 /* the highest precision used so far */
    long rechecked, rechecked_with_more_bits;       /* iterations */
    wh_backoff backoffs[WH_PART_TOTAL + 1];         /* of each part, and of `rounding` */
    wh_findings findings;                           /* of the last iteration */
    wh_rounding_finding rounding;                   /* likewise */
    wh_rounding_tally rounding_tally;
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

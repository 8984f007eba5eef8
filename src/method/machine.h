/* A run of a method file, with its judge. README.md explains the scheme.
 *
 * The run goes in stretches, each from the beginning of one pass to that of the next, of whichever
 * loop. No statement comes twice in a stretch. The run does one first, and notes its way; the judge
 * then follows that way in balls, and with more care while anything is undecided. */
#ifndef WH_METHOD_MACHINE_H
#define WH_METHOD_MACHINE_H

#include "audit/checked_run.h"
#include "method/evaluate/evaluator.h"
#include "method/method.h"

enum {
    WH_MOST_OUTER_PASSES = 10000000, /* unless max-iter is given */
    WH_MOST_INNER_PASSES = 1000000,  /* within one outer pass */
    WH_MOST_LEVELS = 2 + WH_RIGOROUS_LEVELS,
    WH_SHOWN_ENTRIES = 6 /* of a vector in a violation */
};

/* A statement that the run has come to, and what the judge makes of it. */
typedef struct {
    int statement;
    bool went_on; /* a branch's condition held in the run */
    wh_truth truth;
    wh_finding finding;  /* of a claim */
    double digits;       /* in which an identity agrees */
    bool in_doubt;       /* the exact run may go another way here */
    bool was_close;      /* the first level could not decide the branch */
    bool is_unconfirmed; /* the run has a violation here, and the finer run has not */
    wh_fault fault;      /* a value that is certainly not defined */
} wh_visit;

typedef struct {
    wh_visit *visits;
    int count;
} wh_way;

/* How a stretch ends, at the last of its visits. */
typedef enum {
    WH_AT_PASS,
    WH_AT_STOP,
    WH_AT_FAULT,
    WH_AT_OUTSIDE,
    WH_AT_SINGULAR,
    WH_AT_EXIT /* from the loop whose pass was perturbed, or at an invariant that fails there */
} wh_ending;

/* What the levels have found out about a comparison, in this stretch or for good. */
typedef struct {
    long stretch; /* counted from 1; 0 for none */
    wh_comparison_result result;
    bool is_firm; /* it holds for every state within the drift, not only for the run's */
    wh_backoff backoff;
} wh_known;

typedef struct {
    wh_evaluator *evaluator; /* made when first needed */
    wh_evaluator_maker *make;
    long bits;
    wh_solves solves;
    bool has_constants;
} wh_level;

/* More of a part than the tally has. */
typedef struct {
    double digits;          /* the fewest in which an identity agreed; else NaN */
    long first_unconfirmed; /* the iteration of a violation that was not confirmed, or 0 */
    int comparison;         /* that decided the first violation; its sides are in the tally */
    bool is_negated;
    int component, first_shown;
    wh_real_mp *shown; /* WH_SHOWN_ENTRIES for each value that the part shows */
} wh_evidence;

typedef enum { WH_ORDINARY, WH_PERTURBING, WH_PERTURBED } wh_course;

typedef struct {
    wh_checked_run *checked;
    const whlcp_method *method;
    const wh_program *program;
    wh_frame frame;
    wh_level levels[WH_MOST_LEVELS];
    int level_count;

    long stretch;   /* the present one, from 0 */
    int first;      /* its first statement */
    bool is_joined; /* its exact state is known, or enclosed, from the stretch before */
    wh_way way, prologue;
    wh_ending ending;
    wh_truth *forced; /* for each branch: the judge's ruling, where the run went wrong */
    wh_known *known;  /* for each node */
    wh_evidence *evidence;

    wh_course course;
    long guarded_passes; /* of loops with invariants */
    int perturbed_pass;  /* that statement */
    wh_exact *perturbation;

    wh_checked_run *witnesses; /* of confirm.c; made at the first violation that needs them */
    long witnessed;            /* the stretches that they have taken */
    bool is_witness, is_confirming, has_parted, has_unconfirmed;

    long passes, inner_passes, close_passes;
    double least_log_gap;
    wh_reason objection; /* of the requires, or of a doubt; it stands for every later claim */
    int objection_statement;
    long objection_iteration;
} wh_machine;

/* NULL unless the run is a method's. */
static inline const wh_machine *wh_machine_of(const wh_checked_run *checked) {
    return checked->machine;
}

static inline const wh_statement *wh_visited(const wh_machine *machine, const wh_visit *visit) {
    return &machine->program->statements[visit->statement];
}

static inline wh_visit *wh_last_visit(const wh_machine *machine) {
    return &machine->way.visits[machine->way.count - 1];
}

#endif

#include "method/verdicts.h"

#include "audit/judge/hypothesis.h"
#include "method/judge.h"

#include <math.h>

static const wh_finding NOT_REACHED = {WHLCP_NOT_APPLICABLE, WH_NOT_REACHED, NAN};

/* A failure takes the place of a doubt, and the first doubt stays. */
static void object(wh_machine *machine, wh_reason reason, const wh_visit *visit, long iteration) {
    if (wh_both(machine->objection, reason) == machine->objection)
        return;
    machine->objection = reason;
    machine->objection_statement = visit->statement;
    machine->objection_iteration = iteration;
}

static void weigh_requires(wh_machine *machine) {
    for (const wh_visit *visit = machine->way.visits; visit <= wh_last_visit(machine); visit++) {
        if (wh_visited(machine, visit)->action != WH_DO_REQUIRE || visit->truth == WH_TRUE)
            continue;
        object(machine,
               visit->truth == WH_FALSE               ? WH_REQUIRE_FAILS
               : visit->finding.reason == WH_NO_KAPPA ? WH_NO_KAPPA
                                                      : WH_HYPOTHESIS_WITHIN_ROUNDING,
               visit, 0);
    }
}

static wh_finding unless_objected(const wh_machine *machine, wh_finding finding) {
    wh_reason reason = machine->checked->refuted_at ? WH_KAPPA_REFUTED : machine->objection;
    if (!reason)
        return finding;
    return (wh_finding){wh_fails(reason) ? WHLCP_NOT_APPLICABLE : WHLCP_UNDECIDED, reason, NAN};
}

static void weigh_kappa(wh_machine *machine, long iteration) {
    wh_checked_run *checked = machine->checked;
    checked->kappa_needed = machine->frame.kappa_needed;
    if (!machine->frame.kappa_refuted || checked->refuted_at || !machine->program->uses_kappa)
        return;
    checked->refuted_at = iteration;
    wh_tally_withdraw_kappa(&checked->tally);
}

/* An inner loop judges a claim many times in one iteration, and the worst is the iteration's. */
static void add_claim(wh_checked_run *checked, int claim, long iteration) {
    static const int rank[WH_VERDICT_COUNT] = {
        [WHLCP_HELD] = 1, [WHLCP_UNDECIDED] = 2, [WHLCP_VIOLATED] = 3};
    wh_tally *tally = &checked->tally;
    whlcp_verdict before = tally->latest[claim];
    double ratio = tally->latest_ratio[claim];
    wh_tally_add_claim(tally, (wh_claim)claim, &checked->judge.findings, iteration);
    tally->latest_ratio[claim] = fmax(tally->latest_ratio[claim], ratio);
    if (rank[before] > rank[tally->latest[claim]])
        tally->latest[claim] = before;
}

/* `reached` has a bit for each claim that has findings. */
static void add_claims(wh_machine *machine, uint64_t reached, long iteration) {
    const wh_claim_table *table = &machine->program->claims;
    for (int claim = 0; reached && claim < table->claim_count; claim++)
        if (reached >> claim & 1)
            add_claim(machine->checked, claim, iteration > 0 ? iteration : 1);
    for (int part = 0; reached && part < table->part_count; part++)
        machine->checked->judge.findings.parts[part] = NOT_REACHED;
}

static uint64_t note(wh_machine *machine, const wh_statement *claim, wh_finding finding) {
    machine->checked->judge.findings.parts[claim->part] = unless_objected(machine, finding);
    return UINT64_C(1) << machine->program->entries[claim->part].claim;
}

const wh_visit *wh_count_verdicts(wh_machine *machine) {
    long completed = machine->checked->run.iterations, iteration = 0;
    const wh_visit *faulty = NULL;
    uint64_t reached = 0;
    weigh_requires(machine);
    weigh_kappa(machine, completed + 1);
    for (const wh_visit *visit = machine->way.visits; visit <= wh_last_visit(machine); visit++) {
        const wh_statement *statement = wh_visited(machine, visit);
        long now = completed + (statement->loops > 0);
        completed += statement->action == WH_DO_COMPLETE;
        if (visit->in_doubt)
            object(machine, WH_BRANCH_IN_DOUBT, visit, now);
        if (!faulty && visit->fault.node && !machine->objection &&
            visit->finding.reason == WH_OUTSIDE_DOMAIN)
            faulty = visit;
        if (statement->action != WH_DO_CLAIM)
            continue;
        if (now != iteration) {
            add_claims(machine, reached, iteration);
            reached = 0;
            iteration = now;
        }
        reached |= note(machine, statement, visit->finding);
        long *unconfirmed = &machine->evidence[statement->part].first_unconfirmed;
        if (visit->is_unconfirmed && !*unconfirmed && !machine->objection)
            *unconfirmed = now > 0 ? now : 1;
        double *digits = &machine->evidence[statement->part].digits;
        if (visit->finding.reason == WH_ONLY_AGREES && !machine->objection)
            *digits = fmin(*digits, visit->digits);
    }
    add_claims(machine, reached, iteration);
    return faulty;
}

bool wh_meets_invariants(const wh_machine *machine) {
    for (const wh_visit *visit = machine->way.visits; visit <= wh_last_visit(machine); visit++) {
        const wh_statement *statement = wh_visited(machine, visit);
        bool is_affected = machine->program->nodes[statement->nodes[0]].depends & WH_ON_POINT;
        if (visit->in_doubt || (statement->action == WH_DO_CLAIM &&
                                (visit->finding.verdict == WHLCP_VIOLATED ||
                                 (visit->finding.verdict == WHLCP_UNDECIDED && is_affected))))
            return false;
    }
    return machine->ending == WH_AT_PASS;
}

void wh_begin_verdicts(wh_machine *machine) {
    wh_tally *tally = &machine->checked->tally;
    for (int part = 0; machine->stretch == 0 && part < tally->table->part_count; part++)
        machine->checked->judge.findings.parts[part] = NOT_REACHED;
    for (int claim = 0; claim < tally->table->claim_count; claim++) {
        if (!wh_table_is_count(tally->table, claim)) {
            tally->latest[claim] = WHLCP_NOT_APPLICABLE;
            tally->latest_ratio[claim] = NAN;
        }
    }
}

void wh_count_unreached(wh_machine *machine) {
    const wh_program *program = machine->program;
    uint64_t reached = 0;
    for (int k = wh_last_visit(machine)->statement + 1; k < program->statement_count; k++) {
        const wh_statement *claim = &program->statements[k];
        if (claim->action != WH_DO_CLAIM || claim->nesting > 0)
            continue;
        bool fails = claim->nodes[1] && machine->prologue.count > 0 &&
                     wh_constants_refute(machine, claim->nodes[1]);
        reached |= note(machine, claim,
                        fails ? (wh_finding){WHLCP_NOT_APPLICABLE, WH_HYPOTHESIS_FAILS, NAN}
                              : (wh_finding){WHLCP_UNDECIDED, WH_RUN_CUT_SHORT, NAN});
    }
    add_claims(machine, reached, machine->checked->run.iterations);
}

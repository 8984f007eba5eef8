#include "method/stretch.h"

#include "method/judge.h"

#include <math.h>

/* Without kappa, a value that needs it is no fault until the run's course depends on it. */
static bool may_be_unknown(const wh_machine *machine, const wh_statement *statement) {
    return statement->action == WH_DO_ASSIGN && statement->variables[0] > WH_VARIABLE_K &&
           !machine->frame.kappa &&
           machine->program->nodes[statement->nodes[0]].depends & WH_ON_KAPPA;
}

static bool has_fault(const wh_machine *machine, const wh_statement *statement) {
    wh_evaluator *run = machine->frame.run;
    for (int k = 0; k < 4 && !may_be_unknown(machine, statement); k++)
        if (statement->nodes[k] && run->call->diagnose(run, statement->nodes[k]).node)
            return true;
    return false;
}

static int end_with(wh_machine *machine, wh_ending ending) {
    machine->ending = ending;
    return -1;
}

static int branch(wh_machine *machine, wh_visit *visit, const wh_statement *statement) {
    wh_truth truth = machine->forced[visit->statement];
    if (truth == WH_UNKNOWN)
        truth = wh_evaluator_decide(machine->frame.run, statement->nodes[0]);
    if (truth == WH_UNKNOWN)
        return end_with(machine, WH_AT_FAULT);
    if ((visit->went_on = truth == WH_TRUE))
        return visit->statement + 1;
    bool leaves_perturbed_loop = machine->course != WH_ORDINARY && statement->is_loop_condition &&
                                 visit->statement < machine->perturbed_pass &&
                                 statement->target > machine->perturbed_pass;
    return leaves_perturbed_loop ? end_with(machine, WH_AT_EXIT) : statement->target;
}

/* An invariant that a perturbation cannot affect may be an identity, which rounding would fail. */
static bool admits(wh_machine *machine, const wh_statement *invariant) {
    wh_evaluator *run = machine->frame.run;
    return !(machine->program->nodes[invariant->nodes[0]].depends & WH_ON_POINT) ||
           (invariant->nodes[1] && wh_evaluator_decide(run, invariant->nodes[1]) == WH_FALSE) ||
           wh_evaluator_decide(run, invariant->nodes[0]) == WH_TRUE;
}

/* Returns the next statement, or -1. */
static int execute(wh_machine *machine, wh_visit *visit) {
    const wh_statement *statement = wh_visited(machine, visit);
    wh_evaluator *run = machine->frame.run;
    wh_solve_outcome outcome = WH_SOLVE_DONE;
    if (statement->action <= WH_DO_NEWTON && has_fault(machine, statement))
        return end_with(machine, WH_AT_FAULT);
    switch (statement->action) {
    case WH_DO_ASSIGN:
        run->call->assign(run, statement->variables[0], statement->nodes[0]);
        break;
    case WH_DO_NEWTON:
        if ((outcome = run->call->newton(run, statement)) != WH_SOLVE_DONE)
            return end_with(machine, outcome == WH_SOLVE_OUTSIDE ? WH_AT_OUTSIDE : WH_AT_SINGULAR);
        break;
    case WH_DO_CLAIM:
        if (machine->course == WH_PERTURBING && !admits(machine, statement))
            return end_with(machine, WH_AT_EXIT);
        break;
    case WH_DO_BRANCH:
        return branch(machine, visit, statement);
    case WH_DO_JUMP:
        return statement->target;
    case WH_DO_PASS:
        return end_with(machine, WH_AT_PASS);
    case WH_DO_STOP:
        return end_with(machine, WH_AT_STOP);
    case WH_DO_COMPLETE:
        run->call->show(run, &machine->checked->run);
        break;
    case WH_DO_REQUIRE:
        break;
    }
    return visit->statement + 1;
}

void wh_stretch_run(wh_machine *machine) {
    wh_evaluator *run = machine->frame.run;
    run->call->begin(run, machine->stretch == 0 ? WH_FROM_START : WH_FROM_KEPT);
    for (int k = 0; k < machine->program->step_length_count; k++) {
        machine->frame.steps[k].taken = NAN;
        machine->frame.steps[k].confirmed = false;
    }
    machine->way.count = 0;
    for (int next = machine->first; next >= 0; next = execute(machine, wh_last_visit(machine)))
        machine->way.visits[machine->way.count++] =
            (wh_visit){.statement = next, .truth = WH_UNKNOWN};
}

void wh_stretch_forget_corrections(wh_machine *machine) {
    for (int k = 0; k < machine->program->statement_count; k++)
        machine->forced[k] = WH_UNKNOWN;
    for (int k = 0; k < machine->program->step_length_count; k++)
        machine->frame.steps[k].ceiling = INFINITY;
}

/* Each branch and each step length is corrected at most once, so this ends. */
whlcp_code wh_stretch_settle(wh_machine *machine, whlcp_error *error) {
    bool corrected = false;
    for (int round = 0;; round++) {
        wh_stretch_run(machine);
        WH_TRY(wh_judge_stretch(machine, &corrected, error));
        if (!corrected) {
            if (round > 0)
                wh_stretch_forget_corrections(machine);
            return WHLCP_OK;
        }
        for (int node = 0; node < machine->program->node_count; node++)
            machine->known[node] = (wh_known){0};
    }
}

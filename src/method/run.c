#include "method/run.h"

#include "method/confirm.h"
#include "method/ending.h"
#include "method/judge.h"
#include "method/stretch.h"
#include "method/verdicts.h"
#include "scalar/setting.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* Each stretch is taken to move the state by this many units in the last place of the larger of
 * its values before and after. */
enum { DRIFT_PER_STRETCH = 16 };
/* A step returns after so many, so that an inner loop can be interrupted. */
enum { STRETCHES_PER_STEP = 16 };
enum { FITTING_STEPS = 10, QUICK_STEP_BITS = 30 };

static void scale_perturbation(wh_machine *machine, long numerator) {
    for (int i = 0; i < machine->frame.n; i++) {
        long z = machine->method->perturbation[i] * numerator / (1L << FITTING_STEPS);
        machine->perturbation[i] = wh_exact_dyadic(z, -6);
        machine->perturbation[i].fives = -6;
    }
}

/* Bisects for the edge of the invariants, which the run alone can find. */
static void fit_perturbation(wh_machine *machine) {
    const long whole = 1L << FITTING_STEPS;
    long fitting = 0;
    for (long bit = whole; bit > 0 && fitting < whole; bit /= 2) {
        scale_perturbation(machine, fitting + bit);
        wh_stretch_run(machine);
        fitting += machine->ending == WH_AT_PASS ? bit : 0;
    }
    for (int i = 0; i < machine->frame.n; i++)
        machine->method->perturbation[i] =
            (int)(machine->method->perturbation[i] * fitting / whole);
}

static void begin_next_stretch(wh_machine *machine) {
    int pass = wh_last_visit(machine)->statement;
    const wh_statement *statement = &machine->program->statements[pass];
    machine->frame.run->call->keep(machine->frame.run);
    machine->levels[0].evaluator->call->keep(machine->levels[0].evaluator);
    if (machine->stretch == 0) {
        machine->prologue.count = machine->way.count;
        memcpy(machine->prologue.visits, machine->way.visits,
               (size_t)machine->way.count * sizeof(wh_visit));
    }
    machine->is_joined = machine->stretch == 0 || machine->course == WH_PERTURBING;
    if (machine->stretch++ > 0)
        machine->frame.drift += DRIFT_PER_STRETCH * machine->frame.shrinkage;
    machine->first = pass + 1;
    if (machine->course != WH_ORDINARY) {
        machine->course = WH_PERTURBED;
    } else if (statement->target && ++machine->guarded_passes == machine->method->perturbed_pass) {
        machine->course = WH_PERTURBING;
        machine->perturbed_pass = pass;
        machine->first = statement->target;
        if (machine->method->fits)
            fit_perturbation(machine);
        scale_perturbation(machine, 1L << FITTING_STEPS);
    }
}

static whlcp_code perturb(wh_machine *machine, whlcp_error *error) {
    WH_TRY(wh_stretch_settle(machine, error));
    if (wh_meets_invariants(machine))
        begin_next_stretch(machine);
    else
        wh_run_stop(&machine->checked->run, WHLCP_LEFT_INTERIOR, "%s",
                    "the perturbed point is not certainly positive and within the invariants");
    return WHLCP_OK;
}

static whlcp_code take_stretch(wh_machine *machine, whlcp_error *error) {
    wh_run *run = &machine->checked->run;
    if (machine->course == WH_PERTURBING)
        return perturb(machine, error);
    if (!machine->is_confirming)
        WH_TRY(wh_stretch_settle(machine, error));
    WH_TRY(wh_confirm_violations(machine, error));
    if (machine->is_confirming)
        return WHLCP_OK;
    const wh_visit *faulty = wh_count_verdicts(machine);
    if (faulty && (faulty != wh_last_visit(machine) || machine->ending != WH_AT_FAULT))
        WH_TRY(wh_blame_claim(machine, faulty, error));
    bool completed = false;
    for (int k = 0; k < machine->way.count; k++)
        completed |= wh_visited(machine, &machine->way.visits[k])->action == WH_DO_COMPLETE;
    run->iterations += completed;
    machine->passes += machine->stretch > 0;
    if (machine->stretch == 0)
        machine->frame.run->call->show(machine->frame.run, run);
    if (machine->course == WH_PERTURBED && machine->ending == WH_AT_PASS &&
        wh_last_visit(machine)->statement == machine->perturbed_pass)
        machine->ending = WH_AT_EXIT;
    if (machine->ending != WH_AT_PASS)
        return wh_end_run(machine, error);
    wh_limit_run(machine, completed);
    begin_next_stretch(machine);
    return WHLCP_OK;
}

whlcp_code wh_machine_step(wh_checked_run *checked, whlcp_error *error) {
    wh_machine *machine = checked->machine;
    wh_run *run = &checked->run;
    if (run->record.iteration == run->iterations)
        wh_begin_verdicts(machine);
    run->record.iteration = run->iterations + 1;
    for (int k = 0; k < STRETCHES_PER_STEP && run->iterations < run->record.iteration &&
                    wh_checked_run_is_running(checked);
         k++) {
        WH_TRY(take_stretch(machine, error));
        if (machine->is_witness || machine->is_confirming)
            break;
    }
    return WHLCP_OK;
}

/* Goes back to where the stretch began, since none of it has been counted. */
static void abandon_stretch(wh_machine *machine) {
    wh_evaluator *run = machine->frame.run;
    run->call->begin(run, WH_FROM_KEPT);
    run->call->show(run, &machine->checked->run);
    machine->way.count = 1;
    machine->way.visits[0] = (wh_visit){.statement = machine->first - 1};
}

void wh_machine_finish(wh_checked_run *checked) {
    wh_machine *machine = checked->machine;
    if (machine->is_confirming)
        abandon_stretch(machine);
    wh_count_unreached(machine);
    if (machine->method->perturbed_pass && machine->course == WH_ORDINARY && !*checked->run.detail)
        wh_run_stop(&checked->run, checked->run.status, "%s",
                    "the run ended before the pass to perturb");
}

static whlcp_code check_fit(const wh_machine *machine, whlcp_error *error) {
    const whlcp_method *method = machine->method;
    const whlcp_problem *problem = machine->checked->premises->problem;
    if (problem->m > 0 && machine->program->uses_residual)
        return wh_fail_input(error,
                             "%s uses the residual, which is not defined for a problem with "
                             "free variables",
                             method->file);
    if (method->perturbed_pass && method->perturbation_count != problem->n)
        return wh_fail_input(error, "perturb has %d entries, but the problem has n = %d",
                             method->perturbation_count, problem->n);
    return WHLCP_OK;
}

static void lay_out(wh_frame *frame) {
    const wh_program *program = frame->program;
    size_t *cell = frame->cells;
    for (int k = 0; k < program->node_count; k++, cell++) {
        const wh_node *node = &program->nodes[k];
        cell[1] = *cell + (!node->is_used || wh_is_condition(node) ? 0
                           : node->is_vector                       ? (size_t)frame->n
                                                                   : 1);
    }
    for (int k = 0; k < program->variable_count; k++, cell++)
        cell[1] = *cell + (program->variables[k].is_vector ? (size_t)frame->n : 1);
}

static whlcp_code allocate(wh_machine *machine, whlcp_error *error) {
    const wh_program *program = machine->program;
    wh_frame *frame = &machine->frame;
    wh_findings *findings = &machine->checked->judge.findings;
    size_t statements = (size_t)program->statement_count, nodes = (size_t)program->node_count;
    frame->cells = calloc(nodes + (size_t)program->variable_count + 1, sizeof *frame->cells);
    frame->solves = calloc((size_t)program->newton_count + 1, sizeof *frame->solves);
    frame->perturbation = machine->perturbation =
        calloc((size_t)machine->method->perturbation_count + 1, sizeof(wh_exact));
    machine->way.visits = malloc(2 * statements * sizeof(wh_visit));
    machine->forced = malloc(statements * sizeof *machine->forced);
    machine->known = calloc(nodes, sizeof *machine->known);
    machine->evidence = calloc((size_t)program->claims.part_count + 1, sizeof *machine->evidence);
    findings->sides = wh_sides_new(frame->bits);
    if (!frame->cells || !frame->solves || !machine->perturbation || !machine->way.visits ||
        !machine->forced || !machine->known || !machine->evidence || !findings->sides)
        return wh_fail_memory(error);
    machine->prologue.visits = machine->way.visits + statements;
    for (int k = 0; k < program->claims.part_count; k++)
        machine->evidence[k].digits = NAN;
    findings->delta = findings->delta_bound = findings->gap_bound = NAN;
    findings->log_delta = findings->log_delta_bound = findings->log_gap_bound = NAN;
    wh_stretch_forget_corrections(machine);
    lay_out(frame);
    size_t state_size = frame->cells[nodes + (size_t)program->variable_count] - frame->cells[nodes];
    if (!(frame->log_errors = malloc(state_size * sizeof(double))))
        return wh_fail_memory(error);
    for (size_t k = 0; k < state_size; k++)
        frame->log_errors[k] = -INFINITY;
    return WHLCP_OK;
}

whlcp_code wh_machine_init(wh_checked_run *checked, long bits, whlcp_error *error) {
    const wh_premises *premises = checked->premises;
    const whlcp_method *method = (const whlcp_method *)checked->algorithm;
    wh_machine *machine = checked->machine = calloc(1, sizeof *machine);
    if (!machine)
        return wh_fail_memory(error);
    checked->run = (wh_run){.n = premises->problem->n,
                            .bits = bits ? bits : WH_DOUBLE_BITS,
                            .is_double = bits == 0,
                            .status = WHLCP_NOT_RUN};
    machine->checked = checked;
    machine->method = method;
    machine->program = method->program;
    machine->least_log_gap = INFINITY;
    machine->frame =
        (wh_frame){.program = method->program,
                   .problem = premises->problem,
                   .n = checked->run.n,
                   .bits = checked->run.bits,
                   .kappa = premises->kappa_state == WH_KAPPA_UNKNOWN ? NULL : premises->kappa,
                   .eps = premises->settings->eps,
                   .step_bits = method->is_quick ? QUICK_STEP_BITS : LONG_MAX,
                   .tests_kappa = !method->is_quick};
    WH_TRY(check_fit(machine, error));
    WH_TRY(allocate(machine, error));
    WH_TRY((bits ? wh_evaluator_new_mp : wh_evaluator_new_d)(&machine->frame.run, &machine->frame,
                                                             checked->run.bits, error));
    WH_TRY(wh_judge_make_levels(machine, error));
    wh_begin_verdicts(machine);
    return take_stretch(machine, error);
}

void wh_machine_clear(wh_checked_run *checked) {
    wh_machine *machine = checked->machine;
    if (!machine)
        return;
    for (int k = 0; k < machine->level_count; k++)
        if (machine->levels[k].evaluator)
            machine->levels[k].evaluator->call->release(machine->levels[k].evaluator);
    if (machine->frame.run)
        machine->frame.run->call->release(machine->frame.run);
    for (int k = 0; machine->evidence && k < machine->program->claims.part_count; k++)
        wh_vector_free_mp(machine->evidence[k].shown, 0);
    wh_confirm_clear(machine);
    wh_enclosure_free(machine->frame.verifier);
    void *blocks[] = {machine->frame.cells,  machine->frame.log_errors, machine->frame.solves,
                      machine->perturbation, machine->way.visits,       machine->forced,
                      machine->known,        machine->evidence,         machine};
    for (size_t k = 0; k < sizeof blocks / sizeof *blocks; k++)
        free(blocks[k]);
    checked->machine = NULL;
}

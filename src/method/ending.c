#include "method/ending.h"

#include "method/language/functions.h"

#include <limits.h>
#include <math.h>

/* Passes in which the loop's condition is within rounding, and the gap finds no new low. */
enum { MOST_CLOSE_PASSES = 1000 };
/* Of inner loops, in one iteration of a run that the search makes. */
enum { MOST_SEARCHED_PASSES = 2000 };

static void describe_outside(wh_text *text, const wh_machine *machine, const wh_statement *newton) {
    wh_evaluator *run = machine->frame.run;
    MPFR_DECL_INIT(entry, 64);
    for (int j = 0; j < 2 * machine->frame.n; j++) {
        int side = j / machine->frame.n, i = j % machine->frame.n;
        run->call->get(run, entry, newton->nodes[3 - side], i);
        if (mpfr_sgn(entry) <= 0) {
            wh_text_printf(text, "%s%d = %.6g", side ? "s" : "x", i + 1,
                           mpfr_get_d(entry, MPFR_RNDN));
            return;
        }
    }
}

static void describe_fault(wh_text *text, const wh_machine *machine, wh_fault fault) {
    const wh_node *node = &machine->program->nodes[fault.node];
    if (!fault.outside_domain)
        wh_text_add(text, "a value overflows");
    else if (node->op == WH_OP_DIVIDE)
        wh_text_add(text, "division by 0");
    else if (node->op == WH_OP_POWER)
        wh_text_printf(text, "%.6g has no such power", fault.operand + 0);
    else if (node->op == WH_OP_LARGEST)
        wh_text_printf(text, "the limit of largest is %.6g, below 0", fault.operand);
    else
        wh_text_printf(text, "%.6g is outside the domain of %s", fault.operand + 0,
                       node->op == WH_OP_SQRT ? "sqrt" : wh_function_of(node->index)->name);
    if (node->is_vector)
        wh_text_printf(text, ", in component %d", fault.component + 1);
}

static void describe_time(wh_text *text, const wh_machine *machine, const wh_statement *statement) {
    if (statement->loops > 0)
        wh_text_printf(text, " of iteration %ld", machine->checked->run.iterations + 1);
}

static whlcp_code blame(const wh_machine *machine, const wh_visit *visit, whlcp_error *error) {
    const wh_statement *statement = wh_visited(machine, visit);
    wh_place place = machine->program->nodes[visit->fault.node].place;
    wh_text cause = {0};
    describe_fault(&cause, machine, visit->fault);
    if (statement->loops > 0 || place.line != statement->place.line) {
        wh_text_printf(&cause, " (at line %d", statement->place.line);
        describe_time(&cause, machine, statement);
        wh_text_add(&cause, ")");
    }
    wh_listing_blame(&machine->program->listing, place, cause.data ? cause.data : "", error);
    wh_text_clear(&cause);
    return WHLCP_ERROR_INPUT;
}

/* An error would lose the verdicts, and these explain the fault better than it could. */
static bool has_findings(const wh_machine *machine) {
    wh_evaluator *run = machine->frame.run;
    return wh_tally_violated(&machine->checked->tally) || machine->has_unconfirmed ||
           machine->objection || machine->course != WH_ORDINARY || machine->method->is_searched ||
           (machine->stretch > 0 && !run->call->is_interior(run));
}

whlcp_code wh_blame_claim(const wh_machine *machine, const wh_visit *visit, whlcp_error *error) {
    return has_findings(machine) ? WHLCP_OK : blame(machine, visit, error);
}

static whlcp_code end_at_fault(wh_machine *machine, wh_text *detail, whlcp_status *status,
                               whlcp_error *error) {
    const wh_visit *visit = wh_last_visit(machine);
    const wh_statement *statement = wh_visited(machine, visit);
    wh_evaluator *run = machine->frame.run;
    wh_fault fault = visit->fault;
    for (int k = 0; k < 4 && !fault.node; k++)
        fault = run->call->diagnose(run, statement->nodes[k]);
    if (!machine->frame.kappa && !machine->program->nodes[fault.node].operands[0] &&
        machine->program->nodes[fault.node].depends & WH_ON_KAPPA) {
        wh_listing_blame(&machine->program->listing, statement->place,
                         "this needs kappa, and no bound on the handicap was proved; give --kappa "
                         "(whlcp handicap may find one)",
                         error);
        return WHLCP_ERROR_INPUT;
    }
    if (visit->fault.node && !has_findings(machine))
        return blame(machine, visit, error);
    describe_fault(detail, machine, fault);
    bool is_outside = visit->fault.node || (fault.outside_domain && !run->call->is_interior(run));
    *status = is_outside ? WHLCP_LEFT_INTERIOR : WHLCP_PRECISION_EXHAUSTED;
    if (!is_outside)
        wh_text_printf(detail, "%s; raise --precision",
                       fault.outside_domain ? ", within rounding" : "");
    return WHLCP_OK;
}

static void end_solved(wh_machine *machine) {
    wh_run *run = &machine->checked->run;
    machine->frame.run->call->show(machine->frame.run, run);
    bool is_negative = false;
    for (int i = 0; i < run->n; i++)
        is_negative |= wh_view_double(run->x, i) < 0 || wh_view_double(run->s, i) < 0;
    wh_run_stop(run, WHLCP_SOLVED, "%s",
                is_negative ? "the file has ended, but x or s has a negative entry" : "");
}

whlcp_code wh_end_run(wh_machine *machine, whlcp_error *error) {
    const wh_statement *statement = wh_visited(machine, wh_last_visit(machine));
    wh_run *run = &machine->checked->run;
    if (machine->ending == WH_AT_STOP && statement->target == WHLCP_SOLVED) {
        end_solved(machine);
        return WHLCP_OK;
    }
    wh_text detail = {0};
    whlcp_status status = WHLCP_LEFT_INTERIOR;
    whlcp_code code = WHLCP_OK;
    wh_text_printf(&detail, "line %d", statement->place.line);
    describe_time(&detail, machine, statement);
    wh_text_add(&detail, ": ");
    if (machine->ending == WH_AT_FAULT) {
        code = end_at_fault(machine, &detail, &status, error);
    } else if (machine->ending == WH_AT_OUTSIDE) {
        wh_text_add(&detail, "newton is asked of a point with ");
        describe_outside(&detail, machine, statement);
    } else if (machine->ending == WH_AT_SINGULAR) {
        status = WHLCP_SINGULAR;
        code = machine->frame.run->call->failure(machine->frame.run, error);
        wh_text_printf(&detail, "the Newton system is singular at %ld bits", run->bits);
    } else {
        status =
            machine->ending == WH_AT_STOP ? (whlcp_status)statement->target : WHLCP_MAX_ITERATIONS;
        wh_text_add(&detail, machine->ending == WH_AT_STOP ? "the file stops"
                                                           : "the perturbed pass is done");
    }
    wh_run_stop(run, status, "%s", detail.data ? detail.data : "");
    wh_text_clear(&detail);
    return code;
}

static bool is_lost_in_rounding(wh_machine *machine) {
    bool was_close = false;
    for (const wh_visit *visit = machine->way.visits; visit <= wh_last_visit(machine); visit++)
        was_close |= visit->was_close && wh_visited(machine, visit)->is_loop_condition;
    MPFR_DECL_INIT(gap, 64);
    wh_view_get(gap, machine->checked->run.gap, 0);
    long exponent = 0;
    double log_gap = was_close ? log2(mpfr_get_d_2exp(&exponent, gap, MPFR_RNDN)) : INFINITY;
    log_gap += (double)exponent;
    if (!was_close || log_gap < machine->least_log_gap) {
        machine->least_log_gap = log_gap;
        machine->close_passes = 0;
    }
    return ++machine->close_passes > MOST_CLOSE_PASSES;
}

void wh_limit_run(wh_machine *machine, bool completed) {
    const wh_statement *pass = wh_visited(machine, wh_last_visit(machine));
    wh_run *run = &machine->checked->run;
    long most = machine->checked->premises->settings->max_iterations;
    bool has_looped = machine->first == wh_last_visit(machine)->statement + 1;
    machine->inner_passes = completed ? 0 : machine->inner_passes + 1;
    if (has_looped && !(completed && machine->program->reads_count) &&
        machine->frame.run->call->is_unchanged(machine->frame.run))
        wh_run_stop(run, WHLCP_STALLED, "the loop of line %d is endless: a pass changes nothing",
                    pass->place.line);
    else if (is_lost_in_rounding(machine))
        wh_run_stop(
            run, WHLCP_PRECISION_EXHAUSTED,
            "the loop of line %d makes no progress that %ld bits can show; raise --precision",
            pass->place.line, run->bits);
    else if (machine->inner_passes >
             (machine->method->is_searched ? MOST_SEARCHED_PASSES : WH_MOST_INNER_PASSES))
        wh_run_stop(run, WHLCP_MAX_ITERATIONS, "the loop of line %d has not ended in %d passes",
                    pass->place.line, WH_MOST_INNER_PASSES);
    else if (run->iterations >= most || (machine->method->is_searched && machine->objection))
        wh_run_stop(run, WHLCP_MAX_ITERATIONS, "%s", "");
    else if (most == LONG_MAX && run->iterations >= WH_MOST_OUTER_PASSES)
        wh_run_stop(run, WHLCP_MAX_ITERATIONS,
                    "the loop of line %d has not ended in %d passes; --max-iter allows more",
                    pass->place.line, WH_MOST_OUTER_PASSES);
}

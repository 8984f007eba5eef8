/* Each level follows the run's way, and adds the comparisons that it can decide to what is known.
 * The first covers every state within the run's drift. The others start from the run's own state, so
 * that beyond the first pass they can show a claim to hold, but not to be violated. */
#include "method/judge.h"

#include "scalar/setting.h"

#include <math.h>

enum { FIRST_LEVEL, RATIONAL_LEVEL, STATE_LEVEL, MOST_OPEN = 64 };

typedef struct {
    wh_machine *machine;
    int level;
    wh_evaluator *evaluator;
    bool only_firm;
    bool is_open; /* a comparison of this statement is unknown, and a later level may decide it */
    bool needs_kappa, is_unbounded;
    int last_open, last_open_control; /* visits; the second is of those that are no claims */
    int open[MOST_OPEN], open_count;  /* comparisons */
    bool corrected;
} walk;

static whlcp_code make_level(wh_machine *machine, wh_level *level, whlcp_error *error) {
    wh_frame *frame = &machine->frame;
    if (level->solves == WH_VERIFIED_SOLVES && !frame->verifier)
        WH_TRY(wh_enclosure_new(&frame->verifier, frame->problem, error));
    WH_TRY(level->make(&level->evaluator, frame, level->bits, error));
    level->evaluator->solves = level->solves;
    return WHLCP_OK;
}

whlcp_code wh_judge_make_levels(wh_machine *machine, whlcp_error *error) {
    const wh_audit_settings *settings = machine->checked->premises->settings;
    wh_level *levels = machine->levels, first = {.make = wh_evaluator_new_ball};
    first.bits = machine->frame.bits + (settings->rigorous ? WH_RIGOROUS_EXTRA_BITS : 0);
    first.solves = settings->rigorous ? WH_VERIFIED_SOLVES : WH_RUN_SOLVES;
    if (machine->checked->run.is_double && !settings->rigorous)
        first.make = wh_evaluator_new_dball;
    levels[FIRST_LEVEL] = levels[STATE_LEVEL] = first;
    levels[RATIONAL_LEVEL] = (wh_level){.make = wh_evaluator_new_rational};
    int rechecks = settings->rigorous     ? WH_RIGOROUS_LEVELS - 1
                   : settings->no_recheck ? 0
                                          : WH_RECHECK_LEVELS;
    machine->level_count = STATE_LEVEL + 1 + rechecks;
    for (int k = STATE_LEVEL + 1; k < machine->level_count; k++) {
        /* More bits in the formulas often suffice, since a small direction has a small error. */
        bool is_fresh = k == STATE_LEVEL + 1 && !settings->rigorous;
        levels[k] = (wh_level){.make = wh_evaluator_new_ball,
                               .bits = 2 * levels[k - 1].bits + (is_fresh ? 22 : 0),
                               .solves = is_fresh ? WH_FRESH_SOLVES : WH_VERIFIED_SOLVES};
    }
    return make_level(machine, &levels[FIRST_LEVEL], error);
}

/* In the first two stretches every level starts from the exact start. */
static bool is_exact(const wh_machine *machine) {
    return machine->stretch == 0 || (machine->is_joined && machine->course == WH_ORDINARY);
}

/* Whether a level beyond the first may speak on the comparison. */
static bool may_revisit(const wh_machine *machine, const wh_node *node) {
    if (node->op == WH_OP_EQUAL && node->depends & WH_ON_NEWTON)
        return false;
    return !(node->depends & WH_ON_STATE) || is_exact(machine) || node->depends & WH_ON_NEWTON;
}

static wh_truth consult(void *context, int id) {
    walk *w = context;
    wh_machine *machine = w->machine;
    const wh_node *node = &machine->program->nodes[id];
    wh_known *known = &machine->known[id];
    bool is_constant = !(node->depends & WH_ON_STATE);
    bool is_current = is_constant ? known->stretch > 0 : known->stretch == machine->stretch + 1;
    if (is_current && known->result.truth != WH_UNKNOWN)
        return known->is_firm || !w->only_firm ? known->result.truth : WH_UNKNOWN;
    if (w->only_firm || (w->level != FIRST_LEVEL && !may_revisit(machine, node)))
        return WH_UNKNOWN;
    double digits = is_current ? known->result.digits : NAN;
    known->result = w->evaluator->call->compare(w->evaluator, id);
    known->result.digits = fmax(known->result.digits, digits);
    known->stretch = machine->stretch + 1;
    known->is_firm = w->level <= RATIONAL_LEVEL || is_constant || is_exact(machine);
    if (known->result.truth != WH_UNKNOWN) {
        known->backoff = (wh_backoff){0};
        return known->result.truth;
    }
    bool is_unbounded =
        w->level == FIRST_LEVEL && w->evaluator->call->diagnose(w->evaluator, id).node;
    w->is_unbounded |= is_unbounded;
    if (is_unbounded && !machine->frame.kappa && node->depends & WH_ON_KAPPA) {
        w->needs_kappa = true;
    } else if (may_revisit(machine, node) && known->backoff.next_iteration <= machine->stretch) {
        w->is_open = true;
        if (w->open_count < MOST_OPEN)
            w->open[w->open_count++] = id;
    }
    return WH_UNKNOWN;
}

static wh_truth decide(walk *w, int condition) {
    return wh_decide(w->machine->program, condition, consult, w);
}

static wh_truth recall(void *context, int id) {
    const wh_machine *machine = context;
    const wh_known *known = &machine->known[id];
    bool is_constant = !(machine->program->nodes[id].depends & WH_ON_STATE);
    return known->stretch == machine->stretch + 1 || (is_constant && known->stretch > 0)
               ? known->result.truth
               : WH_UNKNOWN;
}

/* The comparison that comes closest to failing a condition, or that fails it or leaves it open. */
static int decisive(wh_machine *machine, int condition, bool *is_negated) {
    const wh_node *node = &machine->program->nodes[condition];
    if (node->op < WH_OP_AND)
        return condition;
    *is_negated ^= node->op == WH_OP_NOT;
    if (node->op == WH_OP_NOT)
        return decisive(machine, node->operands[0], is_negated);
    wh_truth whole = wh_decide(machine->program, condition, recall, machine);
    bool agrees[2], negated[2] = {*is_negated, *is_negated};
    for (int k = 0; k < 2; k++)
        agrees[k] = wh_decide(machine->program, node->operands[k], recall, machine) == whole;
    if (!agrees[0] || !agrees[1])
        return decisive(machine, node->operands[!agrees[0]], is_negated);
    int a = decisive(machine, node->operands[0], &negated[0]);
    int b = decisive(machine, node->operands[1], &negated[1]);
    double first = machine->known[a].result.ratio, second = machine->known[b].result.ratio;
    bool takes_second = whole != WH_UNKNOWN && !isnan(second) &&
                        (node->op == WH_OP_AND ? !(second <= first) : !(second >= first));
    *is_negated = negated[takes_second];
    return takes_second ? b : a;
}

static void keep_evidence(walk *w, const wh_statement *claim, int comparison, bool is_negated) {
    wh_machine *machine = w->machine;
    wh_evaluator *evaluator = w->evaluator;
    const wh_file_part *part = &machine->program->parts[claim->part];
    wh_evidence *evidence = &machine->evidence[claim->part];
    int n = machine->frame.n, component = machine->known[comparison].result.component;
    evidence->comparison = comparison;
    evidence->is_negated = is_negated;
    evidence->component = component;
    evidence->first_shown = component / WH_SHOWN_ENTRIES * WH_SHOWN_ENTRIES;
    for (int k = 0; k < 2; k++)
        evaluator->call->get(evaluator,
                             &machine->checked->judge.findings.sides[2 * claim->part + k],
                             machine->program->nodes[comparison].operands[k], component);
    if (!evidence->shown)
        evidence->shown =
            wh_vector_new_mp((size_t)WH_MOST_SHOWN * WH_SHOWN_ENTRIES, machine->frame.bits);
    for (int k = 0; evidence->shown && k < part->shown_count; k++)
        for (int i = 0; i < WH_SHOWN_ENTRIES && evidence->first_shown + i < n; i++)
            evaluator->call->get(evaluator, &evidence->shown[k * WH_SHOWN_ENTRIES + i],
                                 part->shown[k].node, evidence->first_shown + i);
}

/* Notes a value that is certainly not defined. */
static void look_for_fault(walk *w, wh_visit *visit, int node) {
    if (visit->fault.node || (w->level > RATIONAL_LEVEL && !is_exact(w->machine)))
        return;
    wh_fault fault = w->evaluator->call->diagnose(w->evaluator, node);
    if (fault.outside_domain)
        visit->fault = fault;
}

static wh_finding undecided(walk *w, wh_visit *visit, int condition, wh_reason reason) {
    look_for_fault(w, visit, condition);
    if (w->needs_kappa)
        return (wh_finding){WHLCP_NOT_APPLICABLE, WH_NO_KAPPA, NAN};
    bool is_unbounded = w->is_unbounded || visit->finding.reason == WH_NOT_ENCLOSED;
    reason = visit->fault.node ? WH_OUTSIDE_DOMAIN : is_unbounded ? WH_NOT_ENCLOSED : reason;
    return (wh_finding){WHLCP_UNDECIDED, reason, NAN};
}

static wh_finding judge_claim(walk *w, wh_visit *visit, const wh_statement *claim) {
    wh_machine *machine = w->machine;
    wh_truth given = claim->nodes[1] ? decide(w, claim->nodes[1]) : WH_TRUE;
    if (given == WH_FALSE)
        return (wh_finding){WHLCP_NOT_APPLICABLE, WH_HYPOTHESIS_FAILS, NAN};
    wh_finding doubted = {0};
    if (given == WH_UNKNOWN)
        doubted = undecided(w, visit, claim->nodes[1], WH_HYPOTHESIS_WITHIN_ROUNDING);
    /* Even so, since only this level can find the conclusion firmly false. */
    wh_truth truth = decide(w, claim->nodes[0]);
    if (given == WH_UNKNOWN)
        return doubted;
    if (truth == WH_FALSE) {
        w->only_firm = true;
        truth = decide(w, claim->nodes[0]);
        given = claim->nodes[1] ? decide(w, claim->nodes[1]) : WH_TRUE;
        w->only_firm = false;
        if (given == WH_UNKNOWN)
            return undecided(w, visit, claim->nodes[1], WH_HYPOTHESIS_WITHIN_ROUNDING);
    }
    bool is_negated = false;
    int comparison = decisive(machine, claim->nodes[0], &is_negated);
    const wh_comparison_result *result = &machine->known[comparison].result;
    if (truth == WH_UNKNOWN) {
        bool agrees = machine->program->nodes[comparison].op == WH_OP_EQUAL && !is_negated;
        visit->digits = agrees ? result->digits : NAN;
        return undecided(w, visit, claim->nodes[0], agrees ? WH_ONLY_AGREES : WH_WITHIN_ROUNDING);
    }
    if (truth == WH_FALSE && !machine->checked->tally.parts[claim->part].first_violation)
        keep_evidence(w, claim, comparison, is_negated);
    return (wh_finding){truth == WH_TRUE ? WHLCP_HELD : WHLCP_VIOLATED, WH_NO_REASON,
                        is_negated ? NAN : result->ratio};
}

static void judge_condition(walk *w, wh_visit *visit, const wh_statement *statement) {
    visit->truth = decide(w, statement->nodes[0]);
    if (visit->truth == WH_UNKNOWN)
        visit->finding = undecided(w, visit, statement->nodes[0], WH_HYPOTHESIS_WITHIN_ROUNDING);
    if (statement->action != WH_DO_BRANCH)
        return;
    visit->was_close |= visit->truth == WH_UNKNOWN;
    wh_truth *forced = &w->machine->forced[visit->statement];
    bool is_stuck = visit == wh_last_visit(w->machine) && w->machine->ending == WH_AT_FAULT;
    bool went_wrong =
        visit->truth != WH_UNKNOWN && (is_stuck || (visit->truth == WH_TRUE) != visit->went_on);
    visit->in_doubt = visit->truth == WH_UNKNOWN || went_wrong;
    if (went_wrong && *forced == WH_UNKNOWN) {
        *forced = visit->truth;
        w->corrected = true;
    }
}

static void follow(wh_evaluator *evaluator, const wh_statement *statement) {
    if (statement->action == WH_DO_ASSIGN)
        evaluator->call->assign(evaluator, statement->variables[0], statement->nodes[0]);
    else if (statement->action == WH_DO_NEWTON)
        evaluator->call->newton(evaluator, statement);
}

/* Returns whether the visit is still to be decided. */
static bool judge_visit(walk *w, wh_visit *visit, const wh_statement *statement) {
    wh_machine *machine = w->machine;
    if (statement->action == WH_DO_CLAIM) {
        if (w->level == FIRST_LEVEL ? !machine->objection
                                    : visit->finding.verdict == WHLCP_UNDECIDED)
            visit->finding = judge_claim(w, visit, statement);
        return visit->finding.verdict == WHLCP_UNDECIDED && w->is_open;
    }
    wh_evaluator *evaluator = w->evaluator;
    evaluator->step_in_doubt = evaluator->step_too_long = visit->in_doubt = false;
    bool is_last = visit == wh_last_visit(machine), is_open = false;
    if (statement->action == WH_DO_BRANCH || statement->action == WH_DO_REQUIRE) {
        judge_condition(w, visit, statement);
        is_open = visit->truth == WH_UNKNOWN && w->is_open;
    } else if (!is_last) {
        follow(evaluator, statement);
    } else if (machine->ending == WH_AT_FAULT) {
        for (int k = 0; k < 4; k++)
            look_for_fault(w, visit, statement->nodes[k]);
        is_open = !visit->fault.node && is_exact(machine);
    }
    visit->in_doubt |= evaluator->step_in_doubt;
    w->corrected |= evaluator->step_too_long;
    return is_open || evaluator->step_in_doubt;
}

static void enter(walk *w) {
    wh_machine *machine = w->machine;
    wh_level *level = &machine->levels[w->level];
    wh_evaluator *evaluator = w->evaluator = level->evaluator;
    wh_entry entry = w->level == FIRST_LEVEL ? (machine->is_joined ? WH_FROM_KEPT : WH_AROUND_STATE)
                                             : (machine->is_joined ? WH_FROM_HERE : WH_AT_STATE);
    if (machine->stretch == 0) {
        entry = WH_FROM_START;
    } else if (w->level != FIRST_LEVEL && (machine->is_joined || !level->has_constants)) {
        evaluator->call->begin(evaluator, WH_FROM_START);
        for (int k = 0; k < machine->prologue.count; k++)
            follow(evaluator, wh_visited(machine, &machine->prologue.visits[k]));
        level->has_constants = true;
    }
    evaluator->call->begin(evaluator, entry);
}

static void walk_way(walk *w) {
    wh_way *way = &w->machine->way;
    int last = w->last_open;
    w->last_open = w->last_open_control = -1;
    w->open_count = 0;
    enter(w);
    for (int k = 0; k <= last && !w->corrected; k++) {
        const wh_statement *statement = wh_visited(w->machine, &way->visits[k]);
        w->is_open = w->needs_kappa = w->is_unbounded = false;
        if (!judge_visit(w, &way->visits[k], statement))
            continue;
        w->last_open = k;
        if (statement->action != WH_DO_CLAIM)
            w->last_open_control = k;
    }
}

static bool can_help(const walk *w) {
    const wh_machine *machine = w->machine;
    if (w->level != RATIONAL_LEVEL)
        return w->level != STATE_LEVEL || !is_exact(machine);
    bool has_constant = false;
    for (int k = 0; k < w->open_count; k++)
        has_constant |= !(machine->program->nodes[w->open[k]].depends & WH_ON_STATE);
    return (is_exact(machine) || has_constant) &&
           (w->last_open_control >= 0 || !machine->checked->premises->settings->no_recheck);
}

whlcp_code wh_judge_stretch(wh_machine *machine, bool *corrected, whlcp_error *error) {
    wh_judge *judge = &machine->checked->judge;
    walk w = {.machine = machine, .last_open = machine->way.count - 1};
    /* Only the first level knows the state after a perturbation. */
    bool is_final = machine->objection || (machine->is_joined && !is_exact(machine));
    for (; w.level < (is_final ? 1 : machine->level_count) && w.last_open >= 0 && !w.corrected;
         w.level++) {
        wh_level *level = &machine->levels[w.level];
        if (!can_help(&w))
            continue;
        if (!level->evaluator)
            WH_TRY(make_level(machine, level, error));
        walk_way(&w);
        judge->most_bits = level->bits > judge->most_bits ? level->bits : judge->most_bits;
        if (machine->frame.verifier)
            WH_TRY(wh_enclosure_failure(machine->frame.verifier, error));
    }
    judge->rechecked += w.level > STATE_LEVEL + 1;
    judge->rechecked_with_more_bits += w.level > STATE_LEVEL + 1;
    /* As in the paper's judge, an exact tie waits ever longer for the next recheck. */
    for (int k = 0; k < w.open_count && !is_final && machine->level_count > STATE_LEVEL + 1; k++) {
        wh_backoff *backoff = &machine->known[w.open[k]].backoff;
        if (backoff->next_iteration <= machine->stretch)
            *backoff = (wh_backoff){2 * backoff->wait + 1, machine->stretch + 1 + backoff->wait};
    }
    *corrected = w.corrected;
    return WHLCP_OK;
}

static wh_truth compare_constants(void *context, int id) {
    wh_machine *machine = context;
    if (machine->program->nodes[id].depends & WH_ON_STATE)
        return WH_UNKNOWN;
    wh_truth truth = recall(machine, id);
    return truth != WH_UNKNOWN ? truth
                               : wh_evaluator_compare(machine->levels[FIRST_LEVEL].evaluator, id);
}

bool wh_constants_refute(wh_machine *machine, int condition) {
    return wh_decide(machine->program, condition, compare_constants, machine) == WH_FALSE;
}

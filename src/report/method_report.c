#include "report/method_report.h"

#include "method/machine.h"
#include "report/sides.h"

#include <string.h>

static const wh_statement *statement_of(const wh_machine *machine, int part) {
    return &machine->program->statements[machine->program->parts[part].statement];
}

static void add_lines(wh_text *text, const wh_machine *machine, const wh_statement *statement) {
    for (int number = statement->place.line; number <= statement->last_line; number++) {
        const char *line = machine->program->listing.lines[number];
        while (*line == ' ' || *line == '\t')
            line++;
        wh_text_add(text, number == statement->place.line ? "" : "\n        ");
        wh_text_add_printable(text, line);
    }
    wh_text_add(text, "\n");
}

static void add_name(wh_text *text, const wh_file_part *part) {
    wh_text_add(text, part->claim);
    if (strcmp(part->claim, part->name) != 0)
        wh_text_printf(text, ", %s", part->name);
}

static void describe_objection(wh_text *text, const wh_machine *machine) {
    const wh_statement *statement = &machine->program->statements[machine->objection_statement];
    wh_text_printf(text, "note     line %d ", statement->place.line);
    if (machine->objection == WH_BRANCH_IN_DOUBT)
        wh_text_printf(text,
                       "is within rounding at iteration %ld. The exact run may go another\n"
                       "         way, so every later check is undecided",
                       machine->objection_iteration);
    else
        wh_text_add(text, machine->objection == WH_REQUIRE_FAILS ? "fails, so no claim applies"
                          : machine->objection == WH_NO_KAPPA
                              ? "needs kappa, so no claim applies"
                              : "is within rounding, so every check is undecided");
    wh_text_add(text, ":\n           ");
    add_lines(text, machine, statement);
}

/* Where a reader would take a verdict for a proof about the exact run. */
static bool rests_on_allowance(const wh_checked_run *checked) {
    const wh_machine *machine = wh_machine_of(checked);
    return machine->passes > 1 && machine->program->newton_count > 0 &&
           (checked->premises->settings->rigorous || wh_tally_violated(&checked->tally));
}

static void describe_unconfirmed(wh_text *text, const wh_machine *machine, int part) {
    long iteration = machine->evidence[part].first_unconfirmed;
    if (!iteration || !machine->checked->tally.parts[part].reasons[WH_NOT_ENCLOSED])
        return;
    wh_text_add(text, "note     ");
    add_name(text, &machine->program->parts[part]);
    wh_text_printf(text,
                   " fails at iteration %ld of this run, but a run with more bits does not\n"
                   "         confirm it, so that is undecided. The method may amplify rounding; "
                   "raise --precision\n",
                   iteration);
}

void wh_describe_method_notes(wh_text *text, const wh_checked_run *checked) {
    const wh_machine *machine = wh_machine_of(checked);
    if (machine && machine->objection)
        describe_objection(text, machine);
    if (machine && rests_on_allowance(checked))
        wh_text_add(text,
                    "note     after the first pass, a verdict is about one exact pass from the "
                    "run's state.\n         How far rounding has moved that state is estimated, "
                    "not proved\n");
    for (int part = 0; machine && part < machine->program->claims.part_count; part++) {
        describe_unconfirmed(text, machine, part);
        if (checked->tally.parts[part].reasons[WH_ONLY_AGREES] == 0 ||
            checked->tally.parts[part].first_violation)
            continue;
        wh_text_add(text, "identity ");
        add_name(text, &machine->program->parts[part]);
        wh_text_printf(text, ": the sides agree to %.0f digits or more, which is no proof\n",
                       floor(machine->evidence[part].digits));
    }
}

static int shown_entries(const wh_machine *machine, const wh_evidence *evidence) {
    int left = machine->frame.n - evidence->first_shown;
    return left < WH_SHOWN_ENTRIES ? left : WH_SHOWN_ENTRIES;
}

static void add_values(wh_text *text, const wh_machine *machine, int part) {
    const wh_file_part *file_part = &machine->program->parts[part];
    const wh_evidence *evidence = &machine->evidence[part];
    int first = evidence->first_shown, count = shown_entries(machine, evidence);
    for (int k = 0; evidence->shown && k < file_part->shown_count; k++) {
        bool is_vector = machine->program->nodes[file_part->shown[k].node].is_vector;
        wh_text_printf(text, "    %s = %s", file_part->shown[k].name, is_vector ? "(" : "");
        for (int i = 0; i < (is_vector ? count : 1); i++) {
            wh_text_add(text, i > 0 ? ", " : "");
            wh_text_add_side(text, &evidence->shown[k * WH_SHOWN_ENTRIES + i], 6);
        }
        wh_text_add(text, is_vector ? ")" : "");
        if (is_vector && count < machine->frame.n)
            wh_text_printf(text, " in components %d to %d", first + 1, first + count);
        wh_text_add(text, "\n");
    }
}

static bool compares_vectors(const wh_machine *machine, const wh_node *comparison) {
    return machine->program->nodes[comparison->operands[0]].is_vector ||
           machine->program->nodes[comparison->operands[1]].is_vector;
}

/* In the order of the file. */
static void add_sides(wh_text *text, const wh_machine *machine, int part) {
    static const char *const signs[2][3] = {{"<", "<=", "=="}, {">", ">=", "=="}};
    const wh_evidence *evidence = &machine->evidence[part];
    const wh_node *comparison = &machine->program->nodes[evidence->comparison];
    const wh_real_mp *sides = &machine->checked->tally.sides[2 * (size_t)part];
    int left = comparison->version;
    wh_text_add(text, "  but ");
    wh_text_add_side(text, &sides[left], wh_digits_to_show(sides));
    wh_text_printf(text, " %s ", signs[left][comparison->op - WH_OP_LESS]);
    wh_text_add_side(text, &sides[!left], wh_digits_to_show(sides));
    wh_text_add(text, evidence->is_negated ? " is true" : " is false");
    if (compares_vectors(machine, comparison))
        wh_text_printf(text, " in component %d", evidence->component + 1);
    if (mpfr_equal_p(&sides[0], &sides[1]) && comparison->op != WH_OP_LESS && !evidence->is_negated)
        wh_text_add(text, ", by less than these digits show");
    wh_text_add(text, machine->program->parts[part].shown_count > 0 ? ", with\n" : "\n");
}

void wh_describe_method_violations(wh_text *text, const wh_checked_run *checked) {
    const wh_machine *machine = wh_machine_of(checked);
    for (int part = 0; machine && part < machine->program->claims.part_count; part++) {
        long iteration = checked->tally.parts[part].first_violation;
        if (!iteration)
            continue;
        bool conditional =
            machine->program->uses_kappa && checked->premises->kappa_state == WH_KAPPA_ASSUMED;
        wh_text_add(text, "VIOLATED ");
        add_name(text, &machine->program->parts[part]);
        wh_text_printf(text, ", first at iteration %ld%s: ", iteration,
                       conditional ? " (if kappa holds)" : "");
        wh_text_add_printable(text, machine->method->file);
        wh_text_printf(text, ", line %d\n    ", statement_of(machine, part)->place.line);
        add_lines(text, machine, statement_of(machine, part));
        add_sides(text, machine, part);
        add_values(text, machine, part);
    }
}

void wh_write_method(wh_json *json, const wh_checked_run *checked) {
    const wh_machine *machine = wh_machine_of(checked);
    if (!machine)
        return;
    wh_json_object(json, "method");
    wh_json_string(json, "name", machine->method->algorithm.name);
    wh_json_string(json, "file", machine->method->is_shipped ? NULL : machine->method->file);
    if (machine->objection) {
        wh_json_object(json, "objection");
        wh_json_string(json, "reason", wh_reason_text(machine->objection));
        wh_json_integer(json, "line",
                        machine->program->statements[machine->objection_statement].place.line);
        wh_json_integer(json, "iteration", machine->objection_iteration);
        wh_json_end_object(json);
    } else {
        wh_json_null(json, "objection");
    }
    wh_json_end_object(json);
}

void wh_write_method_part(wh_json *json, const wh_checked_run *checked, int part) {
    const wh_machine *machine = wh_machine_of(checked);
    if (!machine)
        return;
    const wh_file_part *file_part = &machine->program->parts[part];
    const wh_evidence *evidence = &machine->evidence[part];
    wh_json_integer(json, "line", statement_of(machine, part)->place.line);
    if (!isnan(evidence->digits))
        wh_json_integer(json, "agreeing_digits", (long)evidence->digits);
    if (evidence->first_unconfirmed)
        wh_json_integer(json, "first_unconfirmed", evidence->first_unconfirmed);
    if (!checked->tally.parts[part].first_violation || !evidence->shown)
        return;
    if (compares_vectors(machine, &machine->program->nodes[evidence->comparison]))
        wh_json_integer(json, "component", evidence->component + 1);
    wh_json_integer(json, "values_from", evidence->first_shown + 1);
    wh_json_object(json, "values");
    for (int k = 0; k < file_part->shown_count; k++) {
        const wh_real_mp *value = &evidence->shown[(size_t)k * WH_SHOWN_ENTRIES];
        if (machine->program->nodes[file_part->shown[k].node].is_vector)
            wh_json_mpfrs(json, file_part->shown[k].name, value,
                          (size_t)shown_entries(machine, evidence));
        else
            wh_json_mpfr(json, file_part->shown[k].name, value);
    }
    wh_json_end_object(json);
}

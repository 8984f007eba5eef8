#include "method/confirm.h"

#include <math.h>
#include <stdlib.h>

/* The finer run amplifies its errors too, only later, and may end where the run did. A replay at the
 * run's own precision goes beside it: while the two are close, the finer has its extra bits left. */
enum { FINER, REPLAY, WITNESSES };
enum { EXTRA_BITS = 86, SHARED_BITS = 10 };

static bool needs_confirming(const wh_machine *machine, const wh_visit *visit) {
    const wh_statement *statement = wh_visited(machine, visit);
    return statement->action == WH_DO_CLAIM && visit->finding.verdict == WHLCP_VIOLATED &&
           !machine->checked->tally.parts[statement->part].first_violation;
}

/* Without a direction no ball begins anew. The search confirms what it reports, and the run in double
 * of a comparison has a finer one beside it already. */
static bool has_work(const wh_machine *machine) {
    const wh_checked_run *checked = machine->checked;
    if (machine->stretch < 2 || machine->program->newton_count == 0 || machine->is_witness ||
        machine->method->is_quick || checked->refuted_at ||
        (checked->run.is_double && wh_settings_bits(checked->premises->settings) != 0))
        return false;
    for (const wh_visit *visit = machine->way.visits; visit <= wh_last_visit(machine); visit++)
        if (needs_confirming(machine, visit))
            return true;
    return false;
}

static whlcp_code start_witnesses(wh_machine *machine, whlcp_error *error) {
    const wh_run *run = &machine->checked->run;
    const long bits[WITNESSES] = {2 * run->bits + EXTRA_BITS, run->is_double ? 0 : run->bits};
    if (!(machine->witnesses = calloc(WITNESSES, sizeof *machine->witnesses)))
        return wh_fail_memory(error);
    for (int k = 0; k < WITNESSES; k++) {
        wh_checked_run *witness = &machine->witnesses[k];
        WH_TRY(wh_checked_run_init(witness, machine->checked->premises, bits[k], error));
        ((wh_machine *)witness->machine)->is_witness = true;
    }
    return WHLCP_OK;
}

/* Whether both begin their next stretch at the same statement, and at nearly the same x and s. */
static bool are_together(const wh_checked_run *witnesses) {
    const wh_machine *finer = wh_machine_of(&witnesses[FINER]);
    const wh_machine *replay = wh_machine_of(&witnesses[REPLAY]);
    if (!wh_checked_run_is_running(finer->checked) || !wh_checked_run_is_running(replay->checked) ||
        finer->first != replay->first)
        return false;
    MPFR_DECL_INIT(value, 64);
    MPFR_DECL_INIT(difference, 64);
    for (int entry = 0; entry < 2 * finer->frame.n; entry++) {
        wh_view_get(value, finer->frame.state, entry);
        wh_view_get(difference, replay->frame.state, entry);
        mpfr_sub(difference, difference, value, MPFR_RNDN);
        mpfr_mul_2ui(difference, difference, SHARED_BITS, MPFR_RNDN);
        if (mpfr_cmpabs(difference, value) > 0)
            return false;
    }
    return true;
}

static whlcp_code advance_witnesses(wh_machine *machine, whlcp_error *error) {
    if (!machine->witnesses)
        return start_witnesses(machine, error);
    machine->has_parted = !are_together(machine->witnesses);
    for (int k = 0; k < WITNESSES && !machine->has_parted; k++)
        WH_TRY(wh_checked_run_step(&machine->witnesses[k], error));
    return WHLCP_OK;
}

/* Whether the finer run has come the same way to that visit, and finds it violated. */
static bool is_confirmed(const wh_machine *machine, int visit) {
    if (machine->has_parted)
        return false;
    const wh_way *way = &wh_machine_of(&machine->witnesses[FINER])->way;
    for (int k = 0; k <= visit; k++)
        if (k == way->count || way->visits[k].in_doubt ||
            way->visits[k].statement != machine->way.visits[k].statement)
            return false;
    return way->visits[visit].finding.verdict == WHLCP_VIOLATED;
}

whlcp_code wh_confirm_violations(wh_machine *machine, whlcp_error *error) {
    if (!has_work(machine))
        return WHLCP_OK;
    if (!machine->has_parted) {
        whlcp_code code = advance_witnesses(machine, error);
        if (code == WHLCP_ERROR_INPUT) /* a value is undefined only with more bits */
            machine->has_parted = true;
        else
            WH_TRY(code);
        machine->witnessed++;
    }
    machine->is_confirming = !machine->has_parted && machine->witnessed <= machine->stretch;
    for (int k = 0; k < machine->way.count && !machine->is_confirming; k++) {
        wh_visit *visit = &machine->way.visits[k];
        if (!needs_confirming(machine, visit) || is_confirmed(machine, k))
            continue;
        visit->finding = (wh_finding){WHLCP_UNDECIDED, WH_NOT_ENCLOSED, NAN};
        visit->is_unconfirmed = machine->has_unconfirmed = true;
    }
    return WHLCP_OK;
}

void wh_confirm_clear(wh_machine *machine) {
    for (int k = 0; machine->witnesses && k < WITNESSES; k++)
        wh_checked_run_clear(&machine->witnesses[k]);
    free(machine->witnesses);
}

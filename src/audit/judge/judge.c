#include "audit/judge/judge.h"

whlcp_code wh_judge_init(wh_judge *judge, const wh_premises *premises, const wh_run *run,
                         whlcp_error *error) {
    *judge = (wh_judge){.premises = premises, .findings.sides = wh_sides_new(run->bits)};
    if (!judge->findings.sides)
        return wh_fail_memory(error);
    if (premises->settings->rigorous)
        return wh_enclosure_new(&judge->verifier, premises->problem, error);
    if (run->is_double && !(judge->quick = wh_exact_step_new_dball(premises, run->bits, NULL)))
        return wh_fail_memory(error);
    return WHLCP_OK;
}

void wh_judge_clear(wh_judge *judge) {
    wh_exact_step_free_dball(judge->quick);
    for (int level = 0; level < WH_RIGOROUS_LEVELS; level++)
        wh_exact_step_free_ball(judge->levels[level]);
    wh_enclosure_free(judge->verifier);
    wh_vector_free_mp(judge->findings.sides, 0);
    *judge = (wh_judge){0};
}

static bool any_undecided(const wh_findings *findings) {
    for (int part = 0; part < WH_PART_TOTAL; part++)
        if (findings->parts[part].verdict == WHLCP_UNDECIDED)
            return true;
    return false;
}

whlcp_code wh_judge_iteration(wh_judge *judge, const wh_record *record, whlcp_error *error) {
    bool refuted = judge->findings.kappa_refuted;
    if (judge->quick) {
        wh_exact_step_enclose_dball(judge->quick, record);
        wh_exact_step_measure_dball(judge->quick);
        wh_exact_step_decide_dball(judge->quick, refuted, &judge->findings);
        return WHLCP_OK;
    }
    long bits = record->bits + (judge->verifier ? WH_RIGOROUS_EXTRA_BITS : 0);
    for (int level = 0; level < WH_RIGOROUS_LEVELS; level++, bits *= 2) {
        wh_exact_step_ball **exact_step = &judge->levels[level];
        if (!*exact_step &&
            !(*exact_step = wh_exact_step_new_ball(judge->premises, bits, judge->verifier)))
            return wh_fail_memory(error);
        judge->most_bits = bits > judge->most_bits ? bits : judge->most_bits;
        wh_exact_step_enclose_ball(*exact_step, record);
        wh_exact_step_measure_ball(*exact_step);
        wh_exact_step_decide_ball(*exact_step, refuted, &judge->findings);
        if (!judge->verifier || !any_undecided(&judge->findings))
            break;
        WH_TRY(wh_enclosure_failure(judge->verifier, error));
    }
    return WHLCP_OK;
}

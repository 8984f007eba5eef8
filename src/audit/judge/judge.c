#include "audit/judge/judge.h"

#include <limits.h>

whlcp_code wh_judge_init(wh_judge *judge, const wh_premises *premises, const wh_run *run,
                         whlcp_error *error) {
    *judge = (wh_judge){.premises = premises, .findings.sides = wh_sides_new(run->bits)};
    judge->rounding_tally.largest_log2_share = judge->rounding_tally.latest_log2_share = NAN;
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

enum { ROUNDING = WH_PART_TOTAL };

static bool is_undecided(const wh_judge *judge, int check) {
    return (check == ROUNDING ? judge->rounding.verdict : judge->findings.parts[check].verdict) ==
           WHLCP_UNDECIDED;
}

/* Whether a check is undecided, and has not been told to wait beyond `iteration`. */
static bool any_undecided(const wh_judge *judge, long iteration) {
    for (int check = 0; check <= ROUNDING; check++)
        if (is_undecided(judge, check) && judge->backoffs[check].next_iteration <= iteration)
            return true;
    return false;
}

static bool any_ratio_missing(const wh_findings *findings) {
    for (int part = 0; part < WH_PART_TOTAL; part++)
        if (findings->parts[part].verdict <= WHLCP_VIOLATED && isnan(findings->parts[part].ratio))
            return true;
    return false;
}

static void back_off(wh_judge *judge, long iteration) {
    for (int check = 0; check <= ROUNDING; check++) {
        wh_backoff *backoff = &judge->backoffs[check];
        if (!is_undecided(judge, check))
            *backoff = (wh_backoff){0};
        else if (backoff->next_iteration <= iteration)
            *backoff = (wh_backoff){2 * backoff->wait + 1, iteration + 1 + backoff->wait};
    }
}

/* Decides from the numbers that were measured at a level. */
static void decide(wh_judge *judge, int level, const wh_record *record) {
    bool refuted = judge->findings.kappa_refuted;
    if (judge->quick && level == 0) {
        wh_exact_step_decide_dball(judge->quick, refuted, &judge->findings);
        judge->rounding = wh_exact_step_weigh_rounding_dball(judge->quick, record);
    } else {
        wh_exact_step_decide_ball(judge->levels[level], refuted, &judge->findings);
        judge->rounding = wh_exact_step_weigh_rounding_ball(judge->levels[level], record);
    }
}

/* The same, but what was certain before stays so where the new balls cannot tell. */
static void decide_again(wh_judge *judge, int level, const wh_record *record) {
    wh_findings before = judge->findings, *now = &judge->findings;
    wh_rounding_finding rounding = judge->rounding;
    decide(judge, level, record);
    for (int part = 0; part < WH_PART_TOTAL; part++) {
        wh_finding *finding = &now->parts[part], old = before.parts[part];
        if (finding->verdict == old.verdict ? isnan(finding->ratio) && !isnan(old.ratio)
                                            : finding->verdict == WHLCP_UNDECIDED)
            *finding = old;
    }
    if (judge->rounding.verdict == WHLCP_UNDECIDED && rounding.verdict != WHLCP_UNDECIDED)
        judge->rounding = rounding;
    now->gap_above_eps |= before.gap_above_eps;
    now->gap_within_eps |= before.gap_within_eps;
    now->kappa_needed = fmax(now->kappa_needed, before.kappa_needed);
}

static whlcp_code measure(wh_judge *judge, int level, long bits, const wh_record *record,
                          whlcp_error *error) {
    judge->most_bits = bits > judge->most_bits ? bits : judge->most_bits;
    if (judge->quick && level == 0) {
        wh_exact_step_enclose_dball(judge->quick, record);
        wh_exact_step_measure_dball(judge->quick);
        return WHLCP_OK;
    }
    wh_exact_step_ball **exact_step = &judge->levels[level];
    if (!*exact_step &&
        !(*exact_step = wh_exact_step_new_ball(judge->premises, bits, judge->verifier)))
        return wh_fail_memory(error);
    if (level > 0 && !judge->verifier && !(*exact_step)->solver)
        WH_TRY(wh_exact_step_add_solver_ball(*exact_step, error));
    wh_exact_step_enclose_ball(*exact_step, record);
    wh_exact_step_measure_ball(*exact_step);
    return WHLCP_OK;
}

static whlcp_code judge_rigorously(wh_judge *judge, const wh_record *record, whlcp_error *error) {
    long bits = record->bits + WH_RIGOROUS_EXTRA_BITS;
    for (int level = 0; level < WH_RIGOROUS_LEVELS; level++, bits *= 2) {
        WH_TRY(measure(judge, level, bits, record, error));
        decide(judge, level, record);
        /* At the start the corrector's bounds are 0, and give no ratio. */
        bool wants_ratio =
            level == 0 && record->iteration > 1 && any_ratio_missing(&judge->findings);
        if (!any_undecided(judge, LONG_MAX) && !wants_ratio)
            break;
        WH_TRY(wh_enclosure_failure(judge->verifier, error));
    }
    return WHLCP_OK;
}

static whlcp_code recheck(wh_judge *judge, const wh_record *record, whlcp_error *error) {
    judge->rechecked++;
    if (!(judge->quick ? wh_exact_step_measure_deviations_dball(judge->quick, record)
                       : wh_exact_step_measure_deviations_ball(judge->levels[0], record)))
        return wh_fail_memory(error);
    decide_again(judge, 0, record);
    judge->rechecked_with_more_bits += any_undecided(judge, record->iteration);
    long bits = 2 * record->bits + WH_RECHECK_EXTRA_BITS;
    for (int level = 1; level < WH_RECHECK_LEVELS && any_undecided(judge, record->iteration);
         level++, bits *= 2) {
        whlcp_code code = measure(judge, level, bits, record, error);
        if (code != WHLCP_OK) {
            wh_error_prefix(error, "rechecking at %ld bits, which --no-recheck leaves out", bits);
            return code;
        }
        decide_again(judge, level, record);
    }
    back_off(judge, record->iteration);
    return WHLCP_OK;
}

static whlcp_code judge_by_estimates(wh_judge *judge, const wh_record *record, whlcp_error *error) {
    WH_TRY(measure(judge, 0, record->bits, record, error));
    decide(judge, 0, record);
    bool in_doubt = any_undecided(judge, LONG_MAX) || any_ratio_missing(&judge->findings);
    return in_doubt && !judge->premises->settings->no_recheck ? recheck(judge, record, error)
                                                              : WHLCP_OK;
}

whlcp_code wh_judge_iteration(wh_judge *judge, const wh_record *record, whlcp_error *error) {
    WH_TRY(judge->verifier ? judge_rigorously(judge, record, error)
                           : judge_by_estimates(judge, record, error));
    wh_rounding_tally *tally = &judge->rounding_tally;
    tally->counts[judge->rounding.verdict]++;
    if (judge->rounding.verdict == WHLCP_VIOLATED && !tally->first_exceeded)
        tally->first_exceeded = record->iteration;
    if (judge->rounding.verdict <= WHLCP_VIOLATED) {
        tally->latest_log2_share = judge->rounding.log2_share;
        tally->largest_log2_share = fmax(tally->largest_log2_share, tally->latest_log2_share);
    }
    return WHLCP_OK;
}

#include "audit/tally.h"

#include <math.h>
#include <stdlib.h>

static const size_t side_count = 2 * (size_t)WH_MOST_PARTS;

wh_real_mp *wh_sides_new(long bits) {
    return wh_vector_new_mp(side_count, bits);
}

whlcp_code wh_tally_init(wh_tally *tally, const wh_claim_table *table, long bits,
                         whlcp_error *error) {
    *tally = (wh_tally){.table = table, .sides = wh_sides_new(bits)};
    tally->claims =
        calloc((size_t)table->claim_count + (size_t)table->part_count + 1, sizeof(wh_score));
    if (!tally->claims || !tally->sides)
        return wh_fail_memory(error);
    tally->parts = tally->claims + table->claim_count;
    for (int claim = 0; claim < table->claim_count; claim++) {
        tally->claims[claim].worst_ratio = tally->latest_ratio[claim] = NAN;
        tally->latest[claim] = WHLCP_NOT_APPLICABLE;
    }
    for (int part = 0; part < table->part_count; part++)
        tally->parts[part].worst_ratio = NAN;
    return WHLCP_OK;
}

void wh_tally_clear(wh_tally *tally) {
    wh_vector_free_mp(tally->sides, side_count);
    free(tally->claims);
    *tally = (wh_tally){0};
}

static void add(wh_score *score, wh_finding finding, long iteration) {
    score->counts[finding.verdict]++;
    score->reasons[finding.reason]++;
    if (!isnan(finding.ratio) && !(finding.ratio <= score->worst_ratio)) {
        score->worst_ratio = finding.ratio;
        score->worst_iteration = iteration;
    }
    if (finding.verdict == WHLCP_VIOLATED && !score->first_violation)
        score->first_violation = iteration;
}

static bool counts_towards_claim(wh_role role, whlcp_verdict verdict) {
    return role == WH_STATEMENT || verdict == WHLCP_VIOLATED ||
           (role == WH_RIDER && verdict != WHLCP_NOT_APPLICABLE);
}

/* Adds the claim whose parts begin at `part`, and returns the first part of the next. */
static int add_claim(wh_tally *tally, int part, const wh_findings *findings, long iteration) {
    static const int rank[WH_VERDICT_COUNT] = {
        [WHLCP_HELD] = 0, [WHLCP_UNDECIDED] = 1, [WHLCP_NOT_APPLICABLE] = 2, [WHLCP_VIOLATED] = 3};
    wh_claim claim = tally->table->parts[part].claim;
    wh_finding whole = {WHLCP_HELD, WH_NO_REASON, NAN};
    bool counted = false, needs_step = false;
    for (; part < tally->table->part_count && tally->table->parts[part].claim == claim; part++) {
        wh_finding finding = findings->parts[part];
        if (finding.reason == WH_NOT_REACHED)
            continue;
        if (finding.verdict == WHLCP_VIOLATED && !tally->parts[part].first_violation)
            for (size_t side = 2 * (size_t)part; side < 2 * (size_t)part + 2; side++)
                mpfr_set(tally->sides + side, findings->sides + side, MPFR_RNDN);
        add(&tally->parts[part], finding, iteration);
        needs_step |= finding.reason == WH_NEEDS_STEP;
        if (finding.reason == WH_NEEDS_STEP ||
            !counts_towards_claim(tally->table->parts[part].role, finding.verdict))
            continue;
        counted = true;
        finding.ratio = whole.ratio = fmax(whole.ratio, finding.ratio);
        if (rank[finding.verdict] > rank[whole.verdict])
            whole = finding;
    }
    if (!counted && needs_step)
        whole = (wh_finding){WHLCP_NOT_APPLICABLE, WH_NEEDS_STEP, NAN};
    else if (!counted)
        return part;
    if (whole.verdict != WHLCP_HELD && whole.verdict != WHLCP_VIOLATED)
        whole.ratio = NAN;
    add(&tally->claims[claim], whole, iteration);
    tally->latest[claim] = whole.verdict;
    tally->latest_ratio[claim] = whole.ratio;
    return part;
}

void wh_tally_add_iteration(wh_tally *tally, const wh_findings *findings, long iteration) {
    for (int part = 0; part < tally->table->part_count;)
        part = wh_table_is_count(tally->table, (int)tally->table->parts[part].claim)
                   ? part + 1
                   : add_claim(tally, part, findings, iteration);
}

void wh_tally_add_claim(wh_tally *tally, wh_claim claim, const wh_findings *findings,
                        long iteration) {
    int part = 0;
    while (tally->table->parts[part].claim != claim)
        part++;
    add_claim(tally, part, findings, iteration);
}

static void withdraw(wh_score *score) {
    long withdrawn =
        score->counts[WHLCP_HELD] + score->counts[WHLCP_VIOLATED] + score->counts[WHLCP_UNDECIDED];
    score->counts[WHLCP_HELD] = score->counts[WHLCP_VIOLATED] = score->counts[WHLCP_UNDECIDED] = 0;
    score->counts[WHLCP_NOT_APPLICABLE] += withdrawn;
    for (int reason = WH_NO_REASON; reason < WH_OTHER_PREDICTOR; reason++)
        score->reasons[reason] = 0;
    score->reasons[WH_KAPPA_REFUTED] += withdrawn;
    score->worst_ratio = NAN;
    score->worst_iteration = score->first_violation = 0;
}

void wh_tally_withdraw_kappa(wh_tally *tally) {
    for (int part = 0; part < tally->table->part_count; part++) {
        if (tally->table->parts[part].needs_kappa) {
            withdraw(&tally->parts[part]);
            withdraw(&tally->claims[tally->table->parts[part].claim]);
        }
    }
}

bool wh_tally_violated(const wh_tally *tally) {
    for (int part = 0; tally->parts && part < tally->table->part_count; part++)
        if (tally->parts[part].first_violation)
            return true;
    return false;
}

wh_reason wh_score_reason(const wh_score *score) {
    wh_reason commonest = WH_NO_REASON;
    long most = 0;
    for (wh_reason reason = WH_NO_REASON + 1; reason < WH_REASON_COUNT; reason++) {
        if (score->reasons[reason] > most) {
            most = score->reasons[reason];
            commonest = reason;
        }
    }
    return commonest;
}

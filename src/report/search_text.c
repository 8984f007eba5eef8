#include "search/search.h"

static void add_summary(wh_text *text, const whlcp_search *search) {
    const wh_campaign *campaign = &search->campaign;
    wh_climb_range range = wh_campaign_range(campaign);
    if (campaign->shards > 1)
        wh_text_printf(text, "Shard %ld/%ld: ", campaign->shard, campaign->shards);
    wh_text_printf(text,
                   "%ld of %ld climbs, seed %ld, n <= %ld: %ld runs, %ld audited iterations\n",
                   wh_totals_climbs(search->totals), range.end - range.first, campaign->seed,
                   campaign->size, search->totals->runs, search->totals->iterations);
    if (!whlcp_search_is_complete(search))
        wh_text_add(text, search->merged ? "Incomplete: a shard is missing or unfinished.\n"
                          : search->checkpoint
                              ? "Incomplete: the same command resumes.\n"
                              : "Incomplete, and without --checkpoint it cannot resume.\n");
    if (campaign->shards > 1)
        wh_text_add(text,
                    "For the results, give every shard's checkpoint to whlcp search --merge.\n");
}

/* A ratio below 1 is cut, not rounded, so that it never reads as 1. */
static void add_ratio(wh_text *text, const wh_search_example *closest) {
    double ratio = closest->ratio;
    if (closest->candidate.n == 0 || isnan(ratio))
        wh_text_printf(text, " %9s", "-");
    else if (fabs(ratio) < 1e4)
        wh_text_printf(text, " %9.4f", (closest->violated ? ceil : floor)(ratio * 1e4) / 1e4);
    else
        wh_text_printf(text, " %9.2e", ratio);
}

static void add_row(wh_text *text, const whlcp_search *search, wh_claim_part part, bool from_edge) {
    long sums[WH_VERDICT_COUNT];
    for (whlcp_verdict verdict = WHLCP_HELD; verdict <= WHLCP_NOT_APPLICABLE; verdict++)
        sums[verdict] = wh_totals_count(search->totals, part, from_edge, verdict);
    bool aimed = search->campaign.claims >> wh_part(part)->claim & 1;
    if (!aimed || sums[WHLCP_HELD] + sums[WHLCP_VIOLATED] + sums[WHLCP_UNDECIDED] == 0)
        return;
    wh_text_printf(text, "%-13s %-12s %10ld %9ld %9ld", whlcp_claim_name(wh_part(part)->claim),
                   wh_part(part)->name, sums[WHLCP_HELD], sums[WHLCP_VIOLATED],
                   sums[WHLCP_UNDECIDED]);
    for (int column = 0; column < WH_SEARCH_COLUMNS; column++)
        if (wh_is_edge_column(column) == from_edge)
            add_ratio(text, &search->conclusions[column][part].closest);
    wh_text_add(text, "\n");
}

static void add_table(wh_text *text, const whlcp_search *search, bool from_edge) {
    wh_text rows = {0};
    for (wh_claim_part part = 0; part < WH_PART_TOTAL; part++)
        add_row(&rows, search, part, from_edge);
    if (rows.data) {
        wh_text_printf(text, "\n%-57s%40s\n%-13s %-12s %10s %9s %9s",
                       from_edge ? "Single iterations from the edge of a neighbourhood"
                                 : "Runs from the start",
                       "largest measured side / bound", "claim", "part", "held", "violated",
                       "undecided");
        for (int variant = 0; variant < WH_SEARCH_VARIANTS; variant++)
            wh_text_printf(text, " %9s", wh_variant_name((wh_variant)variant));
        wh_text_printf(text, "\n%s", rows.data);
    }
    text->failed |= rows.failed;
    wh_text_clear(&rows);
}

static void add_violation(wh_text *text, const wh_search_conclusion *conclusion, wh_claim_part part,
                          int column) {
    const wh_search_example *example = &conclusion->shrunk;
    wh_text_printf(text, "\n%s, part %s, under %s: ", whlcp_claim_name(wh_part(part)->claim),
                   wh_part(part)->name, wh_variant_name(wh_column_variant(column)));
    if (!example->violated) {
        wh_text_add(text, "violated in double, but NOT confirmed; --json has the problem\n");
        return;
    }
    wh_text_printf(text, "violated, confirmed with n = %d ", example->candidate.n);
    if (wh_is_edge_column(column))
        wh_text_add(text, "in one iteration from the edge");
    else
        wh_text_printf(text, "at iteration %ld", example->iteration);
    wh_text_printf(text, "\n  see %s\n", wh_part_explanation(part));
    if (conclusion->command) {
        wh_text_add(text, "  ");
        wh_text_add_printable(text, conclusion->command);
        wh_text_add(text, "\n");
    }
}

static void add_other_claims(wh_text *text, const whlcp_search *search) {
    int count = 0;
    for (int claim = 0; claim < WH_CLAIM_COUNT; claim++)
        if (!(search->campaign.claims >> claim & 1) &&
            search->totals->claims[claim][WHLCP_VIOLATED])
            wh_text_printf(
                text, "%s%s",
                count++ ? ","
                        : "\nThese runs also violated other claims; to confirm that, use --claim ",
                whlcp_claim_name(claim));
    wh_text_add(text, count ? "\n" : "");
}

whlcp_code whlcp_search_text(const whlcp_search *search, char **result, whlcp_error *error) {
    wh_text text = {0};
    add_summary(&text, search);
    if (!search->concluded || search->totals->runs == 0)
        return wh_text_take(&text, result, error);
    add_table(&text, search, false);
    add_table(&text, search, true);
    for (wh_claim_part part = 0; part < WH_PART_TOTAL; part++)
        for (int column = 0; column < WH_SEARCH_COLUMNS; column++)
            if (search->conclusions[column][part].shrunk.candidate.n > 0)
                add_violation(&text, &search->conclusions[column][part], part, column);
    if (whlcp_search_violations(search) == 0)
        wh_text_add(&text,
                    "\nNo violation of these claims was confirmed. That is evidence, not proof.\n");
    add_other_claims(&text, search);
    return wh_text_take(&text, result, error);
}

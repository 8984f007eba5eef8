#include "search/search.h"

#include <string.h>

static void add_summary(wh_text *text, const whlcp_search *search) {
    const wh_campaign *campaign = &search->campaign;
    wh_climb_range range = wh_campaign_range(campaign);
    if (campaign->method) {
        wh_method_describe(text, campaign->method);
        wh_text_add(text, "\n");
    }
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

/* Empty for a method's claim of one line. */
static const char *part_name(const whlcp_search *search, wh_claim_part part) {
    const char *name = wh_campaign_claims(&search->campaign)->parts[part].name;
    return strcmp(name, wh_campaign_claim_name(&search->campaign, (int)part)) == 0 ? "" : name;
}

static void add_row(wh_text *text, const whlcp_search *search, wh_claim_part part, bool from_edge) {
    long sums[WH_VERDICT_COUNT];
    for (whlcp_verdict verdict = WHLCP_HELD; verdict <= WHLCP_NOT_APPLICABLE; verdict++)
        sums[verdict] = wh_totals_count(search->totals, part, from_edge, verdict);
    bool aimed = wh_campaign_aims_at(&search->campaign, (int)part);
    if (!aimed || sums[WHLCP_HELD] + sums[WHLCP_VIOLATED] + sums[WHLCP_UNDECIDED] == 0)
        return;
    wh_text_printf(text, "%-13s %-12s %10ld %9ld %9ld",
                   wh_campaign_claim_name(&search->campaign, (int)part), part_name(search, part),
                   sums[WHLCP_HELD], sums[WHLCP_VIOLATED], sums[WHLCP_UNDECIDED]);
    for (int column = 0; column < WH_SEARCH_COLUMNS; column++)
        if (wh_is_edge_column(column) == from_edge &&
            (int)wh_column_variant(column) < wh_campaign_variants(&search->campaign))
            add_ratio(text, &search->conclusions[column][part].closest);
    wh_text_add(text, "\n");
}

static void add_table(wh_text *text, const whlcp_search *search, bool from_edge) {
    wh_text rows = {0};
    for (wh_claim_part part = 0; (int)part < wh_campaign_claims(&search->campaign)->part_count;
         part++)
        add_row(&rows, search, part, from_edge);
    if (rows.data) {
        wh_text_printf(text, "\n%-57s%*s\n%-13s %-12s %10s %9s %9s",
                       from_edge ? "Single iterations from the edge of a neighbourhood"
                                 : "Runs from the start",
                       10 * wh_campaign_variants(&search->campaign),
                       search->campaign.method ? "largest" : "largest measured side / bound",
                       "claim", "part", "held", "violated", "undecided");
        for (int variant = 0; variant < wh_campaign_variants(&search->campaign); variant++)
            wh_text_printf(text, " %9s",
                           search->campaign.method
                               ? "ratio"
                               : wh_campaign_variant_name(&search->campaign, variant));
        wh_text_printf(text, "\n%s", rows.data);
    }
    text->failed |= rows.failed;
    wh_text_clear(&rows);
}

static void add_violation(wh_text *text, const whlcp_search *search, wh_claim_part part,
                          int column) {
    const wh_search_conclusion *conclusion = &search->conclusions[column][part];
    const wh_search_example *example = &conclusion->shrunk;
    const whlcp_method *method = search->campaign.method;
    const wh_part_entry *entry = &wh_campaign_claims(&search->campaign)->parts[part];
    wh_text_printf(text, "\n%s", wh_campaign_claim_name(&search->campaign, (int)part));
    if (*part_name(search, part))
        wh_text_printf(text, ", part %s", entry->name);
    if (method)
        wh_text_printf(
            text, ", line %d: ",
            method->program->statements[method->program->parts[part].statement].place.line);
    else
        wh_text_printf(text, ", under %s: ", wh_campaign_variant_name(&search->campaign, column));
    if (!example->violated) {
        wh_text_add(text, "violated in double, but NOT confirmed; --json has the problem\n");
        return;
    }
    wh_text_printf(text, "violated, confirmed with n = %d ", example->candidate.n);
    if (wh_is_edge_column(column))
        wh_text_add(text, "in one iteration from the edge");
    else
        wh_text_printf(text, "at iteration %ld", example->iteration);
    wh_text_printf(text, "\n  %s%s\n", method ? "" : "see ",
                   method ? entry->measured : wh_part_explanation(part));
    if (conclusion->command) {
        wh_text_add(text, "  ");
        wh_text_add_printable(text, conclusion->command);
        wh_text_add(text, "\n");
    }
}

static void add_other_claims(wh_text *text, const whlcp_search *search) {
    int count = 0;
    for (int claim = 0; (int)claim < wh_campaign_claims(&search->campaign)->claim_count; claim++)
        if (!(search->campaign.claims >> claim & 1) &&
            search->totals->claims[claim][WHLCP_VIOLATED])
            wh_text_printf(
                text, "%s%s",
                count++ ? ","
                        : "\nThese runs also violated other claims; to confirm that, use --claim ",
                wh_campaign_claims(&search->campaign)->names[claim]);
    wh_text_add(text, count ? "\n" : "");
}

static void add_untested(wh_text *text, const whlcp_search *search) {
    const wh_program *program = search->campaign.method->program;
    long from_edge = 0;
    for (int part = 0; part < program->claims.part_count; part++) {
        long decided = 0;
        for (int k = 0; k < 4; k++) {
            long count = wh_totals_count(search->totals, (wh_claim_part)part, k / 2,
                                         k % 2 ? WHLCP_HELD : WHLCP_VIOLATED);
            decided += count;
            from_edge += k / 2 * count;
        }
        if (decided == 0 && wh_campaign_aims_at(&search->campaign, part))
            wh_text_printf(text, "Never decided: %s, line %d.\n", program->parts[part].claim,
                           program->statements[program->parts[part].statement].place.line);
    }
    if (!program->has_invariants)
        wh_text_add(text, "The method has no invariant, so only runs from the start were tried.\n");
    else if (from_edge == 0 && !search->campaign.no_edge)
        wh_text_add(text, "No pass from the edge of the invariants was decided.\n");
}

whlcp_code whlcp_search_text(const whlcp_search *search, char **result, whlcp_error *error) {
    wh_text text = {0};
    add_summary(&text, search);
    if (!search->concluded || search->totals->runs == 0)
        return wh_text_take(&text, result, error);
    add_table(&text, search, false);
    add_table(&text, search, true);
    for (wh_claim_part part = 0; (int)part < wh_campaign_claims(&search->campaign)->part_count;
         part++)
        for (int column = 0; column < WH_SEARCH_COLUMNS; column++)
            if (search->conclusions[column][part].shrunk.candidate.n > 0)
                add_violation(&text, search, part, column);
    if (whlcp_search_violations(search) == 0)
        wh_text_add(&text,
                    "\nNo violation of these claims was confirmed. That is evidence, not proof.\n");
    add_other_claims(&text, search);
    if (search->campaign.method)
        add_untested(&text, search);
    return wh_text_take(&text, result, error);
}

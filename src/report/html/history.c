/* An audit's history as plots. Where a point stands for many iterations it shows the worst of
 * them, so that thinning never hides a violation. */
#include "report/html/audit_page.h"

static const wh_axis BY_ITERATION = {.label = "iteration", .column = "iteration", .whole = true};

static int samples_per_point(const wh_history *history) {
    return history->count > 0 ? (history->count + WH_MOST_POINTS - 1) / WH_MOST_POINTS : 1;
}

long wh_iterations_per_point(const wh_history *history) {
    return history->count > 0 ? samples_per_point(history) * history->stride : 1;
}

static int count_points(const wh_history *history) {
    return (history->count + samples_per_point(history) - 1) / samples_per_point(history);
}

static wh_sample point_at(const wh_history *history, int index) {
    int span = samples_per_point(history), first = index * span;
    wh_sample worst = history->samples[first];
    for (int k = first + 1; k < first + span && k < history->count; k++)
        wh_sample_merge(&worst, &history->samples[k]);
    return worst;
}

typedef enum { GAP, GAP_BOUND, DELTA, DELTA_BOUND, DIGITS, FIRST_RATIO } quantity;

static void add_points(wh_plot *plot, const wh_history *history, int what) {
    for (int k = 0; k < count_points(history); k++) {
        wh_sample sample = point_at(history, k);
        const wh_wide values[] = {sample.gap, sample.gap_bound, sample.delta, sample.delta_bound,
                                  wh_wide_of(sample.digits)};
        wh_plot_wide_point(plot, (double)sample.iteration,
                           what < FIRST_RATIO ? values[what] : sample.ratios[what - FIRST_RATIO]);
    }
}

static void add_level(wh_plot *plot, const whlcp_audit *audit, const char *label, wh_wide level) {
    wh_plot_series(plot, WH_DASHED, WH_PLOT_GREY, "%s", label);
    wh_plot_wide_point(plot, 0, level);
    wh_plot_wide_point(plot, (double)audit->checked.run.iterations, level);
}

/* The worst of the last stretch may be above eps, where the run is not. */
static void add_last_gap(wh_plot *plot, const wh_run *run) {
    MPFR_DECL_INIT(gap, 64);
    wh_view_get(gap, run->gap, 0);
    wh_plot_wide_point(plot, (double)run->iterations, wh_wide_from_mpfr(gap));
}

static bool was_decided(const wh_score *score) {
    return score->counts[WHLCP_HELD] + score->counts[WHLCP_VIOLATED] > 0;
}

/* A curve above a bound that does not apply violates nothing, so the caption must say which. A method
 * file has no claim that is known to be the bound: its `claim` is WH_CLAIM_COUNT. */
static void add_against_bound(wh_page *page, wh_plot *plot, const whlcp_audit *audit,
                              const char *prefix, quantity measured, wh_claim claim) {
    const char *symbol = measured == GAP ? "gap" : plot->y.label;
    wh_plot_series(plot, WH_SOLID, 0, "%s", symbol);
    add_points(plot, &audit->history, (int)measured);
    if (measured == GAP && wh_iterations_per_point(&audit->history) > 1)
        add_last_gap(plot, &audit->checked.run);
    wh_text caption = {0};
    if (measured == GAP)
        wh_text_add(&caption, "The gap after each iteration.");
    else
        wh_text_printf(&caption, "The distance %s from the next target, after each predictor.",
                       symbol);
    if (claim != WH_CLAIM_COUNT) {
        const wh_score *score = &audit->checked.tally.claims[claim];
        wh_plot_series(plot, WH_DASHED, 1, "bound of %s", whlcp_claim_name((int)claim));
        add_points(plot, &audit->history, (int)measured + 1);
        long exempt = score->counts[WHLCP_NOT_APPLICABLE];
        if (exempt > 0 && was_decided(score))
            wh_text_printf(&caption, " The claim does not apply at %ld of the iterations.", exempt);
        else if (exempt > 0)
            wh_text_printf(&caption, " The claim does not apply to this run: %s.",
                           wh_reason_text(wh_score_reason(score)));
    }
    char name[48];
    snprintf(name, sizeof name, "%s%s", prefix, plot->y.column);
    wh_page_figure(page, plot, name, caption.data ? caption.data : "");
    page->body.failed |= caption.failed;
    wh_text_clear(&caption);
}

void wh_figures_of_gap_and_delta(wh_page *page, const whlcp_audit *audit, const char *prefix) {
    wh_variant variant = audit->settings.variant;
    bool is_paper = audit->checked.tally.table == wh_paper_claims(),
         is_general = variant == WH_GENERAL;
    /* In each theorem the claim about the gap follows that about the neighbourhood. */
    wh_claim near = is_general               ? WH_GENERAL_2
                    : variant == WH_REPAIRED ? WH_REPAIRED_2
                                             : WH_LEMMA_3_12;
    MPFR_DECL_INIT(eps, 64);
    mpfr_set_q(eps, audit->settings.eps, MPFR_RNDN);
    wh_plot plot = {.x = BY_ITERATION, .y = {.label = "‖xs − ω‖", .column = "gap", .log = true}};
    add_level(&plot, audit, "ε", wh_wide_from_mpfr(eps));
    add_against_bound(page, &plot, audit, prefix, GAP, is_paper ? near + 1 : WH_CLAIM_COUNT);
    if (!is_paper)
        return;
    plot = (wh_plot){.x = BY_ITERATION,
                     .y = {.label = is_general ? "σ" : "δ",
                           .column = is_general ? "sigma" : "delta",
                           .log = true}};
    add_against_bound(page, &plot, audit, prefix, DELTA, near);
}

typedef struct {
    const char *name, *caption;
    int first, last;
} group;

static void add_margins(wh_page *page, const whlcp_audit *audit, const char *prefix, group claims) {
    const wh_tally *tally = &audit->checked.tally;
    wh_plot plot = {.x = BY_ITERATION,
                    .y = {.label = "measured side / bound", .column = "ratio", .log = true}};
    add_level(&plot, audit, "the bound", wh_wide_of(1));
    int lines = 0;
    for (int claim = claims.first; claim <= claims.last && claim < tally->table->claim_count;
         claim++) {
        if (wh_table_is_count(tally->table, claim) || !was_decided(&tally->claims[claim]))
            continue;
        /* A corollary often lies on top of its lemma. */
        const char *name = tally->table->names[claim];
        bool corollary = strncmp(name, "corollary", strlen("corollary")) == 0;
        wh_plot_series(&plot, corollary ? WH_DASHED : WH_SOLID, lines++, "%s", name);
        add_points(&plot, &audit->history, FIRST_RATIO + claim);
    }
    char name[48];
    snprintf(name, sizeof name, "%s%s", prefix, claims.name);
    if (lines > 0)
        wh_page_figure(page, &plot, name, claims.caption);
    wh_plot_clear(&plot);
}

void wh_figures_of_margins(wh_page *page, const whlcp_audit *audit, const char *prefix) {
    static const group groups[] = {
        {"corrector", "The claims about the corrector. Several may lie on one line.", WH_LEMMA_3_1,
         WH_COROLLARY_3_8},
        {"predictor", "The claims about the paper's predictor.", WH_LEMMA_3_9, WH_LEMMA_3_13},
        {"repaired", "The repaired theorem.", WH_REPAIRED_1, WH_REPAIRED_3},
        {"general", "The general theorem.", WH_GENERAL_1, WH_GENERAL_3}};
    const wh_claim_table *table = audit->checked.tally.table;
    bool is_paper = table == wh_paper_claims();
    for (size_t k = 0; is_paper && k < sizeof groups / sizeof *groups; k++)
        add_margins(page, audit, prefix, groups[k]);
    for (int first = 0; !is_paper && first < table->claim_count; first += WH_PLOT_COLOURS) {
        char name[24];
        snprintf(name, sizeof name, "claims-%d", first / WH_PLOT_COLOURS + 1);
        add_margins(page, audit, prefix,
                    (group){name, "The method's claims.", first, first + WH_PLOT_COLOURS - 1});
    }
}

void wh_figure_of_digits(wh_page *page, const whlcp_audit *audit) {
    wh_plot plot = {.x = BY_ITERATION,
                    .y = {.label = "agreeing digits", .column = "digits", .from_zero = true}};
    wh_plot_series(&plot, WH_SOLID, 0, "the worst entry of x and s");
    add_points(&plot, &audit->history, DIGITS);
    wh_page_figure(page, &plot, "digits", "The decimal digits in which the two runs agree.");
}

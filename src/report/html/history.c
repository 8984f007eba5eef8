/* An audit's history as plots. Where a point stands for many iterations it shows the worst of
 * them, so that thinning never hides a violation. */
#include "report/html/audit_page.h"

#include <limits.h>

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
    /* With a stride that never ends, all is merged into the one sample, and nothing can fail. */
    wh_history one = {.samples = &worst, .count = 1, .capacity = 1, .stride = LONG_MAX};
    for (int k = first + 1; k < first + span && k < history->count; k++)
        wh_history_add(&one, &history->samples[k]);
    return worst;
}

typedef enum { GAP, GAP_BOUND, DELTA, DELTA_BOUND, DIGITS, FIRST_RATIO } quantity;

static void add_points(wh_plot *plot, const wh_history *history, int what) {
    for (int k = 0; k < count_points(history); k++) {
        wh_sample sample = point_at(history, k);
        const double values[] = {sample.gap, sample.gap_bound, sample.delta, sample.delta_bound,
                                 sample.digits};
        wh_plot_point(plot, (double)sample.iteration,
                      what < FIRST_RATIO ? values[what] : sample.ratios[what - FIRST_RATIO]);
    }
}

static void add_level(wh_plot *plot, const whlcp_audit *audit, const char *label, double level) {
    wh_plot_series(plot, WH_DASHED, WH_PLOT_GREY, "%s", label);
    wh_plot_point(plot, 0, level);
    wh_plot_point(plot, (double)audit->checked.run.iterations, level);
}

static bool was_decided(const wh_score *score) {
    return score->counts[WHLCP_HELD] + score->counts[WHLCP_VIOLATED] > 0;
}

/* A curve above a bound that does not apply violates nothing, so the caption must say which. */
static void add_against_bound(wh_page *page, wh_plot *plot, const whlcp_audit *audit,
                              const char *name, quantity measured, wh_claim claim) {
    const wh_score *score = &audit->checked.tally.claims[claim];
    wh_plot_series(plot, WH_SOLID, 0, "%s", measured == GAP ? "gap" : "δ");
    add_points(plot, &audit->history, (int)measured);
    wh_plot_series(plot, WH_DASHED, 1, "bound of %s", whlcp_claim_name((int)claim));
    add_points(plot, &audit->history, (int)measured + 1);
    wh_text caption = {0};
    wh_text_add(&caption, measured == GAP ? "The gap after each iteration."
                                          : "The distance δ from the next target, after each "
                                            "predictor.");
    long exempt = score->counts[WHLCP_NOT_APPLICABLE];
    if (exempt > 0 && was_decided(score))
        wh_text_printf(&caption, " The claim does not apply at %ld of the iterations.", exempt);
    else if (exempt > 0)
        wh_text_printf(&caption, " The claim does not apply to this run: %s.",
                       wh_reason_text(wh_score_reason(score)));
    wh_page_figure(page, plot, name, caption.data ? caption.data : "");
    page->body.failed |= caption.failed;
    wh_text_clear(&caption);
}

void wh_figures_of_gap_and_delta(wh_page *page, const whlcp_audit *audit, const char *prefix) {
    bool repaired = audit->settings.variant == WH_REPAIRED;
    char name[48];
    wh_plot plot = {.x = BY_ITERATION, .y = {.label = "‖xs − ω‖", .column = "gap", .log = true}};
    add_level(&plot, audit, "ε", wh_rational_get_double(audit->settings.eps));
    snprintf(name, sizeof name, "%sgap", prefix);
    add_against_bound(page, &plot, audit, name, GAP, repaired ? WH_REPAIRED_3 : WH_LEMMA_3_13);
    plot = (wh_plot){.x = BY_ITERATION, .y = {.label = "δ", .column = "delta", .log = true}};
    snprintf(name, sizeof name, "%sdelta", prefix);
    add_against_bound(page, &plot, audit, name, DELTA, repaired ? WH_REPAIRED_2 : WH_LEMMA_3_12);
}

static void add_margins(wh_page *page, const whlcp_audit *audit, const char *name,
                        const char *caption, wh_claim first, wh_claim last) {
    wh_plot plot = {.x = BY_ITERATION,
                    .y = {.label = "measured side / bound", .column = "ratio", .log = true}};
    add_level(&plot, audit, "the bound", 1);
    int lines = 0;
    for (wh_claim claim = first; claim <= last; claim++) {
        if (wh_is_count_claim(claim) || !was_decided(&audit->checked.tally.claims[claim]))
            continue;
        /* A corollary often lies on top of its lemma. */
        bool corollary = *whlcp_claim_name((int)claim) == 'c';
        wh_plot_series(&plot, corollary ? WH_DASHED : WH_SOLID, lines++, "%s",
                       whlcp_claim_name((int)claim));
        add_points(&plot, &audit->history, FIRST_RATIO + (int)claim);
    }
    if (lines > 0)
        wh_page_figure(page, &plot, name, caption);
    wh_plot_clear(&plot);
}

void wh_figures_of_margins(wh_page *page, const whlcp_audit *audit, const char *prefix) {
    static const struct {
        const char *name, *caption;
        wh_claim first, last;
    } groups[] = {
        {"corrector", "The claims about the corrector. Several may lie on one line.", WH_LEMMA_3_1,
         WH_COROLLARY_3_8},
        {"predictor", "The claims about the paper's predictor.", WH_LEMMA_3_9, WH_LEMMA_3_13},
        {"repaired", "The repaired theorem.", WH_REPAIRED_1, WH_REPAIRED_3}};
    for (size_t k = 0; k < sizeof groups / sizeof *groups; k++) {
        char name[48];
        snprintf(name, sizeof name, "%s%s", prefix, groups[k].name);
        add_margins(page, audit, name, groups[k].caption, groups[k].first, groups[k].last);
    }
}

void wh_figure_of_digits(wh_page *page, const whlcp_audit *audit) {
    wh_plot plot = {.x = BY_ITERATION,
                    .y = {.label = "agreeing digits", .column = "digits", .from_zero = true}};
    wh_plot_series(&plot, WH_SOLID, 0, "the worst entry of x and s");
    add_points(&plot, &audit->history, DIGITS);
    wh_page_figure(page, &plot, "digits", "The decimal digits in which the two runs agree.");
}

#include "report/reproduction.h"

static const char INTRODUCTION[] =
    "<p>Tables 2 to 7 and Figures 1 to 10 of Chi, Gan, Cheng and Chen, <i>A predictor-corrector "
    "interior-point algorithm using a special power function for P*(κ)-weighted horizontal linear "
    "complementarity problem</i>, computed anew. The runs are Algorithm 1 in double precision with "
    "ε = 10⁻⁴, in the variant <code>tables</code>, which takes the next target from (2.1) and not "
    "from line 8. The paper's random problems are not published, so each cell is run on seeds of "
    "our own.</p>\n";

static const char HOW_TO_READ[] =
    "<p>Each cell has <b>our iterations</b> / the paper's, and below them the range over the "
    "seeds, or how many seeds were solved if not all were. Ours is the median, where a failed run "
    "counts as endless, and in Table 6 the mean. A dash means that too many runs failed to give "
    "one, and a dot that the cell was left out. <span class=bad>A shaded cell with ≠</span> has no "
    "count, or is more than 3 from the paper's. In Table 7 every seed must give the paper's count; "
    "where the median does and some seed does not, the shaded cell says “but”.</p>\n"
    "<p>The paper's seconds are from MATLAB on another machine, and ours are processor time on one "
    "core of the machine that did the runs. Both are shown, but their ratio says nothing about "
    "either program.</p>\n";

static const char *const NOTES[WH_EXPERIMENT_COUNT] = {
    [WH_TABLE_5_PRINTED] = "Q = AᵀA with A in [−1, 1], and R with entries in (0, 1).",
    [WH_TABLE_5_MONOTONE] = "The same Q with R = −I, which is monotone. The paper does not state "
                            "this problem; its counts stand beside ours for comparison.",
    [WH_TABLE_7] = "The paper does not say how its random markets are made, and their sizes do not "
                   "fit its formulas. Ours is the pair of Ax = b, s − Aᵀy = d for A = [I B] with "
                   "⌊n/2⌋ rows and B in (0, 1), so that the feasible set is bounded as (4.9) asks.",
    [WH_TABLE_7_SIGNED] = "The same with B in [−1, 1], to show how much rests on that choice."};

static void add_findings(wh_text *html, const wh_reproduction *reproduction) {
    static const char *const classes[] = {[WH_MATCHES] = "good",
                                          [WH_DIFFERS] = "bad",
                                          [WH_MATCHES_SO_FAR] = "note",
                                          [WH_NOT_TESTED] = "note"};
    wh_text_add(html, "<h2>What matches</h2>\n<ul class=findings>\n");
    for (int k = 0; k < reproduction->statement_count; k++) {
        const wh_statement *statement = &reproduction->statements[k];
        wh_text_printf(html, "<li><span class=%s>%s</span> <b>", classes[statement->agreement],
                       wh_agreement_words(statement->agreement));
        wh_html_text(html, statement->title);
        wh_text_add(html, "</b><br>");
        wh_html_text(html, statement->text.data);
        wh_text_add(html, "\n");
    }
    wh_text_add(html, "</ul>\n");
}

static void add_scope(wh_page *page, const wh_study *study) {
    wh_text scope = {0};
    wh_describe_scope(&scope, study);
    if (scope.data)
        wh_text_printf(&page->body, "<p class=note>%s</p>\n", scope.data);
    page->body.failed |= scope.failed;
    wh_text_clear(&scope);
    wh_text_printf(&page->body, "<p>Each of the %ld runs is a row of ", wh_study_count(study).done);
    wh_download_of_runs(page, study);
    wh_text_add(&page->body, ". Go to <a href=#formulas>Tables 2 and 3</a>, <a href=#figure-1>"
                             "Figures 1 to 4</a>, <a href=#counts>Tables 4 to 7</a>, "
                             "<a href=#figure-5>Figures 5 to 8</a> or "
                             "<a href=#figure-9-iterations>Figures 9 and 10</a>.</p>\n");
}

void wh_reproduction_page(wh_page *page, const wh_reproduction *reproduction) {
    const wh_study *study = &reproduction->study;
    wh_text *html = &page->body;
    snprintf(page->title, sizeof page->title, "The paper's tables and figures, reproduced");
    wh_text_add(html, INTRODUCTION);
    add_scope(page, study);
    add_findings(html, reproduction);
    wh_text_add(html, "<h2 id=formulas>Tables 2 and 3: the power functions</h2>\n"
                      "<p>Each printed entry against its definition, for v from 0.5 to 2. The "
                      "difference is the largest, over 1 + the size of the value.</p>\n");
    wh_table_of_formulas(page, 2);
    wh_table_of_formulas(page, 3);
    wh_text_add(html, "<h2>Figures 1 to 4: the functions of the analysis</h2>\n");
    wh_figures_of_curves(page);
    wh_text_printf(html, "<h2 id=counts>Tables 4 to 7: iterations</h2>\n%s", HOW_TO_READ);
    for (wh_experiment_id id = 0; id < WH_EXPERIMENT_COUNT; id++) {
        const wh_experiment *experiment = wh_experiment_get(id);
        wh_text_printf(html, "<h3 id=%s>%s</h3>\n", experiment->name, experiment->title);
        if (NOTES[id])
            wh_text_printf(html, "<p>%s</p>\n", NOTES[id]);
        wh_table_of_experiment(page, study, id);
    }
    wh_text_add(html, "<h2>Figures 5 to 8: the course of a run</h2>\n"
                      "<p>From (e, e) with θ = 0.1 and seed 1; the sizes are our choice. t falls "
                      "to the right, as the run goes on.</p>\n");
    wh_figures_of_trajectories(page, reproduction);
    wh_text_add(html, "<h2>Figures 9 and 10: the three powers</h2>\n"
                      "<p>The means of Table 6 at θ = 0.2. Marks of different shapes on one spot "
                      "are equal values.</p>\n");
    wh_figures_of_powers(page, study);
}

/* Tables 2 and 3, and what the paper's text says of Figures 1 to 8. */
#include "reproduce/reproduction.h"

#include "reproduce/curves.h"

static void judge_table(wh_statement *statement, int table) {
    int entries = 0, agreeing = 0;
    for (int k = 0; k < WH_FORMULA_COUNT; k++) {
        wh_formula formula = wh_formula_check(k);
        entries += formula.table == table;
        agreeing += formula.table == table && formula.agrees;
    }
    statement->agreement = agreeing == entries ? WH_MATCHES : WH_DIFFERS;
    wh_text_printf(&statement->text, "%d of %d entries agree with their definitions.", agreeing,
                   entries);
    for (int k = 0; k < WH_FORMULA_COUNT; k++) {
        wh_formula formula = wh_formula_check(k);
        if (formula.table == table && !formula.agrees)
            wh_text_printf(&statement->text, " For q = %d, %s is printed as %s, which is not %s.",
                           formula.q, formula.quantity, formula.printed, formula.derived);
    }
}

static void judge_slopes(wh_statement *statement) {
    double first = wh_paper_slope(1, 1), third = wh_paper_slope(1, 3), fifth = wh_paper_slope(1, 5);
    statement->agreement = fifth < fmin(first, third) - 1e-12 ? WH_MATCHES : WH_DIFFERS;
    wh_text_printf(&statement->text,
                   "At v = 1 the slopes for q = 1, 3 and 5 are %.6g, %.6g and %.6g.", first, third,
                   fifth);
    for (int side = -1; side <= 1; side += 2) {
        double v = 1 + 0.1 * side;
        wh_text_printf(&statement->text, " At v = %.1f they are %.3g, %.3g and %.3g.", v,
                       wh_paper_slope(v, 1), wh_paper_slope(v, 3), wh_paper_slope(v, 5));
    }
}

static void judge_peaks(wh_statement *statement) {
    double third = wh_curvature_peak(3), fifth = wh_curvature_peak(5);
    statement->agreement =
        wh_paper_curvature(fifth, 5) > wh_paper_curvature(third, 3) ? WH_MATCHES : WH_DIFFERS;
    wh_text_printf(&statement->text,
                   "The peaks are %.4f at v = %.3f for q = 3, and %.4f at v = %.3f for q = 5.",
                   wh_paper_curvature(third, 3), third, wh_paper_curvature(fifth, 5), fifth);
}

static void judge_f_and_xi(wh_statement *statement) {
    int points = 0, f_holds = 0, xi_holds = 0;
    for (int q = 3; q <= 5; q++)
        for (int k = 2; k <= 1000; k++, points++) {
            double sigma = k / 100.0, xi = wh_paper_xi(sigma, q);
            f_holds += wh_paper_f(1, q) == 0 && wh_paper_f(sigma, q) >= 0;
            xi_holds += xi > 0 && xi > wh_paper_xi((k - 1) / 100.0, q) && xi < (q - 2.0) / q;
        }
    statement->agreement = f_holds == points && xi_holds == points ? WH_MATCHES : WH_DIFFERS;
    wh_text_printf(&statement->text,
                   "Of %d points with q = 3, 4, 5 and ς up to 10, f ≥ f(1) = 0 at %d, and ξ is "
                   "positive, rising and below (q − 2)/q at %d.",
                   points, f_holds, xi_holds);
}

void wh_judge_formulas(wh_reproduction *reproduction) {
    judge_table(wh_statement_add(reproduction, "table-2", "Table 2"), 2);
    judge_table(wh_statement_add(reproduction, "table-3", "Table 3"), 3);
    judge_slopes(wh_statement_add(reproduction, "figure-1",
                                  "Figure 1: does p_v near v = 1 reach 0 fastest for q = 5?"));
    judge_peaks(wh_statement_add(reproduction, "figure-2",
                                 "Figure 2: does the curvature peak highest for q = 5?"));
    judge_f_and_xi(wh_statement_add(reproduction, "figure-3", "Figures 3 and 4"));
}

/* The paper's finding (ii): the gap falls, and delta tends to 0 after a peak. */
static bool behaves_as_described(const wh_trajectory *trajectory) {
    const wh_history *history = &trajectory->audit->history;
    if (whlcp_audit_status(trajectory->audit) != WHLCP_SOLVED || history->count == 0)
        return false;
    double gap = trajectory->first_gap, peak = 0;
    for (int k = 0; k < history->count; k++) {
        if (!(wh_wide_get_double(history->samples[k].gap) < gap))
            return false;
        gap = wh_wide_get_double(history->samples[k].gap);
        peak = fmax(peak, wh_wide_get_double(history->samples[k].delta));
    }
    return wh_wide_get_double(history->samples[history->count - 1].delta) < peak / 100;
}

static void judge_family(wh_statement *statement, const wh_trajectory *trajectories) {
    int tried = 0, behaving = 0;
    for (; tried < WH_TRAJECTORY_SIZES && trajectories[tried].audit; tried++)
        behaving += behaves_as_described(&trajectories[tried]);
    if (tried == 0) {
        wh_text_add(&statement->text, "Every size was left out.");
        return;
    }
    statement->agreement = behaving < tried              ? WH_DIFFERS
                           : tried < WH_TRAJECTORY_SIZES ? WH_MATCHES_SO_FAR
                                                         : WH_MATCHES;
    wh_text_printf(&statement->text,
                   "In %d of %d runs the gap falls at every iteration to ε, and δ ends below a "
                   "hundredth of its peak:",
                   behaving, tried);
    for (int k = 0; k < tried; k++) {
        const wh_run *run = &trajectories[k].audit->checked.run;
        wh_text_printf(&statement->text, " n = %d %s after %ld%s", run->n,
                       whlcp_status_name(run->status), run->iterations,
                       k + 1 < tried ? "," : " iterations.");
    }
}

void wh_judge_trajectories(wh_reproduction *reproduction) {
    static const char *const names[WH_TRAJECTORY_FAMILIES][2] = {
        {"figure-5", "Figures 5 and 6, Problem 1"},
        {"figure-7-monotone", "Figures 7 and 8, Problem 2 with R = −I"},
        {"figure-7-printed", "Figures 7 and 8, Problem 2 as printed"}};
    for (int f = 0; f < WH_TRAJECTORY_FAMILIES; f++)
        judge_family(wh_statement_add(reproduction, names[f][0], names[f][1]),
                     reproduction->trajectories[f]);
}

/* How two runs agree, as text. */
#include "report/audit_text.h"
#include "report/iterates.h"

enum { MOST_COLUMNS = 12 };

static void describe_other(wh_text *text, const whlcp_audit *audit) {
    const wh_comparison *comparison = &audit->comparison;
    const wh_saved *saved = &comparison->saved;
    wh_text_add(text, "against  ");
    if (comparison->against_file)
        wh_describe_saved(text, saved);
    else
        wh_text_add(text, "the run in double");
    if (!comparison->against_file || saved->is_trace)
        wh_text_printf(text, ": %s after %ld iterations",
                       whlcp_status_name(comparison->other_status), comparison->other_iterations);
    wh_text_add(text, "\n");
    wh_describe_saved_notes(text, saved);
}

/* Two rows: the last iteration of each stretch, and the fewest digits that agree within it. */
static void describe_digits(wh_text *text, const wh_history *history) {
    wh_text iterations = {0}, digits = {0};
    int span = (history->count + MOST_COLUMNS - 1) / MOST_COLUMNS;
    for (int first = 0; first < history->count; first += span) {
        float least = NAN;
        long last = 0;
        for (int i = first; i < first + span && i < history->count; i++) {
            least = fminf(least, history->samples[i].digits);
            last = isnan(history->samples[i].digits) ? last : history->samples[i].iteration;
        }
        if (isnan(least))
            continue;
        size_t before = iterations.length;
        wh_text_printf(&iterations, " %5ld", last);
        wh_text_printf(&digits, "%*.1f", (int)(iterations.length - before),
                       floor(10.0 * least) / 10);
    }
    if (iterations.data && digits.data)
        wh_text_printf(text, "  up to iteration %s\n  agreeing digits %s\n", iterations.data,
                       digits.data);
    text->failed |= iterations.failed || digits.failed;
    wh_text_clear(&iterations);
    wh_text_clear(&digits);
}

static void describe_divergence(wh_text *text, const wh_comparison *comparison, int n) {
    long digits = (long)fmax(17, comparison->least_digits + 5);
    wh_text_printf(text, "DIVERGED first at iteration %ld, in %s%d, beyond a relative ",
                   comparison->diverged_at, comparison->diverged_entry < n ? "x" : "s",
                   comparison->diverged_entry % n + 1);
    wh_text_add_mpfr(text, &comparison->number[WH_TOLERANCE], 2);
    wh_text_add(text, "\n  this run:  ");
    wh_text_add_mpfr(text, &comparison->number[WH_OUR_VALUE], digits);
    wh_text_add(text, "\n  the other: ");
    wh_text_add_mpfr(text, &comparison->number[WH_OTHER_VALUE], digits);
    wh_text_add(text, "\n");
    const wh_saved *saved = &comparison->saved;
    if (saved->begins_with_start && comparison->diverged_at == 1 && saved->iteration_column >= 0 &&
        !wh_exact_is_zero(wh_matrix_at(saved->rows, 0, saved->iteration_column)))
        wh_text_add(text,
                    "  The table's iteration 1 is the start point, which here is iteration 0.\n");
    if (saved->gave_start && saved->digits < DBL_DIG)
        wh_text_printf(
            text,
            "  This run began at the table's start, of %ld digits, whose error long steps can "
            "magnify.\n  Print more digits, or give x0 and s0, to rule that out.\n",
            saved->digits);
}

void wh_describe_comparison(wh_text *text, const whlcp_audit *audit) {
    const wh_comparison *comparison = &audit->comparison;
    const wh_run *run = &audit->checked.run;
    describe_other(text, audit);
    describe_digits(text, &audit->history);
    if (comparison->diverged_at >= 0)
        describe_divergence(text, comparison, run->n);
    if (comparison->ends_differ)
        wh_text_printf(text,
                       "ENDS DIFFER: this run is %s after %ld iterations, and the other %s %ld\n",
                       whlcp_status_name(run->status), run->iterations,
                       comparison->other_iterations > run->iterations ? "goes on to" : "ends after",
                       comparison->other_iterations);
    if (comparison->ends_at_edge)
        wh_text_printf(text,
                       "This run stops after %ld iterations and the other after %ld: at the first "
                       "of those the gap is eps,\nto within their difference.\n",
                       run->iterations, comparison->other_iterations);
    const wh_claim_table *table = audit->checked.tally.table;
    for (int claim = 0; claim < table->claim_count; claim++) {
        const wh_conflict *conflict = &comparison->conflicts[claim];
        if (conflict->count > 0)
            wh_text_printf(text, "CONFLICT on %s, %ld in all: at iteration %ld it %s\n",
                           table->names[claim], conflict->count, conflict->first_iteration,
                           conflict->ours == WHLCP_HELD ? "held here and was violated there"
                                                        : "was violated here and held there");
    }
    if (wh_tally_violated(&comparison->twin.tally) && !wh_tally_violated(&audit->checked.tally)) {
        wh_text_add(text, "In the run in double:\n");
        wh_describe_violations(text, &comparison->twin);
    }
    if (!wh_comparison_disagrees(comparison))
        wh_text_printf(
            text, "The runs agree: %ld of %ld iterates compared, to %.1f digits or more%s.\n",
            comparison->compared, run->iterations + 1, floor(10 * comparison->least_digits) / 10,
            comparison->against_file && !comparison->saved.is_trace ? ""
                                                                    : ", and no verdicts conflict");
}

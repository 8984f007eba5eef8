/* An audit on one screen. */
#include "report/audit_text.h"

#include "method/method.h"
#include "report/method_report.h"
#include "report/iterates.h"
#include "handicap/quick.h"

#include <limits.h>

static bool is_shown_as_fraction(mpq_srcptr value) {
    bool is_short =
        mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10) <= 8;
    bool is_decimal = mpz_gcd_ui(NULL, mpq_denref(value), 1000000) == mpz_get_ui(mpq_denref(value));
    return is_short && !is_decimal;
}

/* Exactly if that is short, and otherwise to six digits. */
static void add_rational(wh_text *text, mpq_srcptr value) {
    double rounded = wh_rational_get_double(value);
    if (is_shown_as_fraction(value)) {
        wh_text_add_mpq(text, value);
    } else if (isnormal(rounded) || mpq_sgn(value) == 0) {
        wh_text_printf(text, "%.6g", rounded);
    } else {
        MPFR_DECL_INIT(wide, 64);
        mpfr_set_q(wide, value, MPFR_RNDN);
        wh_text_add_mpfr(text, wide, 6);
    }
}

/* Rounded up, so that what is shown is still an upper bound. */
static void add_upper_bound(wh_text *text, mpq_srcptr value) {
    if (mpq_sgn(value) == 0 || is_shown_as_fraction(value)) {
        add_rational(text, value);
        return;
    }
    mpq_t unit, shown;
    mpq_inits(unit, shown, NULL);
    mpq_set_ui(unit, 1, 1);
    long size = (long)mpz_sizeinbase(mpq_numref(value), 10) -
                (long)mpz_sizeinbase(mpq_denref(value), 10) - 8;
    mpz_ui_pow_ui(size > 0 ? mpq_numref(unit) : mpq_denref(unit), 10, (unsigned long)labs(size));
    mpq_div(shown, value, unit);
    mpz_ptr digits = mpq_numref(shown);
    mpz_cdiv_q(digits, digits, mpq_denref(shown));
    mpz_set_ui(mpq_denref(shown), 1);
    for (; mpz_cmp_ui(digits, 1000000) > 0; mpq_canonicalize(unit)) {
        mpz_cdiv_q_ui(digits, digits, 10);
        mpz_mul_ui(mpq_numref(unit), mpq_numref(unit), 10);
    }
    mpq_mul(shown, shown, unit);
    add_rational(text, shown);
    mpq_clears(unit, shown, NULL);
}

static void add_parameter(wh_text *text, const char *name, const char *word, mpq_srcptr value) {
    wh_text_printf(text, ", %s = %s", name, word ? word : "");
    if (!word)
        add_rational(text, value);
}

static void describe_algorithm(wh_text *text, const wh_audit_settings *settings) {
    if (settings->algorithm) {
        wh_method_describe(text, (const whlcp_method *)settings->algorithm);
        return;
    }
    wh_text_printf(text, "%s, q = %ld", wh_variant_name(settings->variant), settings->q);
    add_parameter(text, "theta", wh_theta_word(settings), settings->theta);
    if (settings->variant != WH_GENERAL)
        add_parameter(text, "tau", settings->tau_from_theory ? "theory" : NULL, settings->tau);
}

static void describe_settings(wh_text *text, const whlcp_audit *audit) {
    const wh_audit_settings *settings = &audit->settings;
    const wh_run *run = &audit->checked.run;
    const char *name = whlcp_problem_name(audit->problem);
    wh_text_add(text, "problem  ");
    wh_text_add_printable(text, name);
    wh_text_printf(text, "%sn = %d, %s\n", *name ? ", " : "", run->n, run->structure);
    wh_text_add(text, "run      ");
    describe_algorithm(text, settings);
    add_parameter(text, "eps", NULL, settings->eps);
    if (run->is_double)
        wh_text_add(text, ", in double\n");
    else
        wh_text_printf(text, ", at %ld bits\n", run->bits);
    if (settings->rigorous && audit->checked.judge.most_bits > 0)
        wh_text_printf(text, "verdicts proved in ball arithmetic, with up to %ld bits\n",
                       audit->checked.judge.most_bits);
}

static void describe_kappa(wh_text *text, const whlcp_audit *audit) {
    const wh_checked_run *checked = &audit->checked;
    const wh_premises *premises = checked->premises;
    wh_text_add(text, "kappa    ");
    if (premises->kappa_state == WH_KAPPA_UNKNOWN)
        wh_text_add(text, "not known, so only the claims that need none were checked");
    else if (premises->kappa_state == WH_KAPPA_PROVED)
        add_upper_bound(text, premises->kappa);
    else
        add_rational(text, premises->kappa);
    if (checked->refuted_at)
        wh_text_printf(
            text,
            " is REFUTED by a Newton direction of iteration %ld: the hypothesis failed,\n"
            "         not the lemmas, and every verdict that rested on it is withdrawn",
            checked->refuted_at);
    else if (audit->settings.kappa_setting == WH_KAPPA_LEARN)
        wh_text_printf(
            text,
            ", learned with %ld restart%s, after %ld iteration%s not counted below: no direction\n"
            "         of this run refuted it, and verdicts marked * are conditional on it",
            audit->restarts, audit->restarts == 1 ? "" : "s", audit->abandoned_iterations,
            audit->abandoned_iterations == 1 ? "" : "s");
    else if (premises->kappa_state == WH_KAPPA_ASSUMED)
        wh_text_add(
            text,
            ", assumed: no direction refuted it, and verdicts marked * are conditional on it");
    else if (premises->kappa_state == WH_KAPPA_PROVED)
        wh_text_printf(text,
                       wh_handicap_is_checked(premises->kappa_method)
                           ? ", proved by %s"
                           : ", found by %s (trusted: no certificate)",
                       premises->kappa_method);
    if (premises->kappa_state == WH_KAPPA_PROVED && premises->has_kappa_tilde) {
        wh_text_add(text, "; kappa~ = ");
        add_rational(text, premises->kappa_tilde);
    }
    if (isinf(checked->kappa_needed))
        wh_text_add(text, "\n         a direction shows that the pair is not sufficient");
    else if (checked->kappa_needed > 0 && premises->kappa_state != WH_KAPPA_PROVED)
        wh_text_printf(text, "\n         the directions need kappa >= %.4g", checked->kappa_needed);
    wh_text_add(text, "\n");
}

static void describe_result(wh_text *text, const wh_checked_run *checked) {
    const wh_run *run = &checked->run;
    const wh_premises *premises = checked->premises;
    MPFR_DECL_INIT(gap, 64);
    wh_view_get(gap, run->gap, 0);
    wh_text_printf(text, "result   %s after %ld iteration%s, gap ", whlcp_status_name(run->status),
                   run->iterations, run->iterations == 1 ? "" : "s");
    wh_text_add_mpfr(text, gap, 5);
    wh_text_printf(text, "\n%s%s%s", *run->detail ? "         " : "", run->detail,
                   *run->detail ? "\n" : "");
    wh_describe_method_notes(text, checked);
    if (checked->algorithm)
        return;
    wh_claim claim = wh_part(wh_count_part(premises->settings->variant))->claim;
    const long *verdicts = checked->tally.claims[claim].counts;
    long promised = wh_promised_count(premises);
    if (verdicts[WHLCP_NOT_APPLICABLE] ||
        (claim == WH_THEOREM_3_14 ? premises->corrected_count : promised) == LONG_MAX)
        return;
    if (claim == WH_THEOREM_3_14)
        wh_text_printf(text,
                       "count    (3.39) promises %ld; with the least theta corrected it is %ld\n",
                       premises->paper_count, premises->corrected_count);
    else
        wh_text_printf(text, "count    %s promises %ld\n", whlcp_claim_name((int)claim), promised);
    if (premises->settings->rigorous && verdicts[WHLCP_HELD])
        wh_text_add(text,
                    "         that it held is proved of this run, whose iterates are rounded\n");
}

void wh_describe_audit(wh_text *text, const whlcp_audit *audit) {
    describe_settings(text, audit);
    wh_start_describe(text, &audit->start);
    wh_describe_iterates(text, audit);
    if (!audit->settings.algorithm || audit->settings.algorithm->uses_kappa)
        describe_kappa(text, audit);
    describe_result(text, &audit->checked);
    wh_describe_rounding(text, audit);
}

static int characters(const char *name) {
    int count = 0;
    for (; *name; name++)
        count += ((unsigned char)*name & 0xC0) != 0x80;
    return count;
}

/* Of the first column. */
static int label_width(const wh_claim_table *table) {
    int width = 16;
    for (int part = 0; part < table->part_count; part++) {
        int claim = characters(table->names[table->parts[part].claim]) + 2;
        int own = characters(table->parts[part].name) + 4;
        width = claim > width ? claim : width;
        width = own > width ? own : width;
    }
    return width;
}

static void add_row(wh_text *text, int width, const char *indent, const char *name,
                    bool conditional, const wh_score *score) {
    wh_text_printf(text, "%s%s%-*s", indent, name, width - characters(indent) - characters(name),
                   conditional ? " *" : "");
    for (int verdict = 0; verdict < WH_VERDICT_COUNT; verdict++) {
        if (score->counts[verdict])
            wh_text_printf(text, " %9ld", score->counts[verdict]);
        else
            wh_text_printf(text, " %9s", ".");
    }
    if (isnan(score->worst_ratio))
        wh_text_printf(text, " %10s", ".");
    else
        wh_text_printf(text, " %10.4g", score->worst_ratio);
    wh_reason reason = wh_score_reason(score);
    wh_text_printf(text, "%s%s\n", reason ? "  " : "", wh_reason_text(reason));
}

static void add_table(wh_text *text, const wh_checked_run *checked, bool all_parts) {
    const wh_tally *tally = &checked->tally;
    bool assumed = checked->premises->kappa_state == WH_KAPPA_ASSUMED && !checked->refuted_at;
    wh_variant variant = checked->premises->settings->variant;
    const wh_claim_table *table = tally->table;
    bool is_paper = table == wh_paper_claims();
    int width = label_width(table);
    wh_text_printf(text, "\n%-*s %9s %9s %9s %9s %10s  %s\n", width, "claim", "held", "violated",
                   "undecided", "n/a", "closest", "why not decided");
    for (int part = 0; part < table->part_count; part++) {
        const wh_part_entry *entry = &table->parts[part];
        if (is_paper && !wh_claim_concerns(entry->claim, variant))
            continue;
        bool first = part == 0 || entry[-1].claim != entry->claim;
        bool only = first && (part + 1 == table->part_count || entry[1].claim != entry->claim);
        bool two_targets = is_paper && variant == WH_TABLES && entry->claim == WH_LEMMA_3_11 &&
                           entry->role == WH_STATEMENT;
        if (first)
            add_row(text, width, "", table->names[entry->claim], assumed && entry->needs_kappa,
                    &tally->claims[entry->claim]);
        if (two_targets || (all_parts && !only))
            add_row(text, width, "  ", entry->name, assumed && entry->needs_kappa,
                    &tally->parts[part]);
    }
    wh_text_add(text,
                "closest: the largest measured side over its bound; above 1 is a violation\n");
}

whlcp_code whlcp_audit_text(const whlcp_audit *audit, int parts, char **result,
                            whlcp_error *error) {
    *result = NULL;
    WH_TRY(wh_audit_need_results(audit, error));
    wh_text text = {0};
    wh_describe_audit(&text, audit);
    if (!audit->settings.compare || parts)
        add_table(&text, &audit->checked, parts);
    if (wh_tally_violated(&audit->checked.tally))
        wh_text_add(&text, "\n");
    wh_describe_violations(&text, &audit->checked);
    if (audit->comparison.active) {
        wh_text_add(&text, "\n");
        wh_describe_comparison(&text, audit);
    }
    wh_text_add(&text, "\n");
    wh_describe_summary(&text, audit);
    return wh_text_take(&text, result, error);
}

/* How much an audit checked, and what rounding did to its run, as text and JSON. */
#include "report/audit_text.h"

#include "audit/summary.h"

/* Two digits, rounded up, of a number that is given by its logarithm. */
static void add_power_of_two(wh_text *text, double exponent) {
    MPFR_DECL_INIT(value, 64);
    mpfr_set_d(value, exponent + log2(1.05), MPFR_RNDU);
    mpfr_exp2(value, value, MPFR_RNDU);
    wh_text_add_mpfr(text, value, 2);
}

static void describe_coverage(wh_text *text, const wh_checked_run *checked,
                              const wh_summary *summary) {
    const wh_rounding_tally *rounding = &checked->judge.rounding_tally;
    if (summary->allowance == WHLCP_HELD) {
        wh_text_printf(text, "rounding %s: no step used over ",
                       summary->covered ? "the theorem covers this very run"
                                        : "the theorem covers this run if kappa holds");
        add_power_of_two(text, rounding->largest_log2_share);
        wh_text_add(text, " of its allowance,\n         and b has moved by at most ");
        add_power_of_two(text, checked->run.drift.log2_residual);
        wh_text_add(text, "\n");
    } else if (summary->allowance == WHLCP_VIOLATED) {
        wh_text_printf(text,
                       "rounding the theorem does not cover this run: iteration %ld is beyond its "
                       "allowance;\n         about %ld bits would do\n",
                       rounding->first_exceeded, summary->bits_needed);
    } else if (summary->allowance == WHLCP_UNDECIDED) {
        wh_text_add(
            text,
            "rounding it is undecided whether every step is within the theorem's allowance\n");
    }
}

static void describe_lost_digits(wh_text *text, const wh_checked_run *checked) {
    if (!wh_run_lost_digits(&checked->run))
        return;
    if (checked->run.is_double)
        wh_text_add(text, "note     double was not enough");
    else
        wh_text_printf(text, "note     %ld bits were not enough", checked->run.bits);
    wh_text_add(text, ": an entry of x or s is off by about ");
    add_power_of_two(text, log2(checked->run.drift.relative_error));
    wh_text_add(text, " of itself\n");
}

void wh_describe_rounding(wh_text *text, const whlcp_audit *audit) {
    wh_summary summary = wh_summarise(&audit->checked);
    describe_coverage(text, &audit->checked, &summary);
    describe_lost_digits(text, &audit->checked);
    describe_lost_digits(text, &audit->comparison.twin);
}

void wh_describe_summary(wh_text *text, const whlcp_audit *audit) {
    const wh_checked_run *checked = &audit->checked;
    wh_summary summary = wh_summarise(checked);
    const long *totals = summary.totals;
    if (totals[WHLCP_VIOLATED] > 0)
        wh_text_printf(text, "Violated: %ld check%s; %ld held", totals[WHLCP_VIOLATED],
                       totals[WHLCP_VIOLATED] == 1 ? "" : "s", totals[WHLCP_HELD]);
    else
        wh_text_printf(text, "%s: %ld check%s held",
                       whlcp_audit_violated(audit) ? "Violated in double, but not in this run"
                       : whlcp_audit_disagrees(audit)
                           ? "No claim was violated, but the runs disagree"
                           : "No claim was violated",
                       totals[WHLCP_HELD], totals[WHLCP_HELD] == 1 ? "" : "s");
    wh_text_printf(text, ", %ld undecided, %ld not applicable. %s ", totals[WHLCP_UNDECIDED],
                   totals[WHLCP_NOT_APPLICABLE], summary.theorem);
    if (checked->refuted_at)
        wh_text_add(text, "did not apply: kappa was refuted.");
    else if (summary.objection != WH_NO_REASON)
        wh_text_printf(text, "did not apply: %s%s.",
                       summary.objection == WH_REQUIRE_FAILS ? "" : "it ",
                       wh_reason_text(summary.objection));
    else
        wh_text_printf(
            text, "applied%s%s.", summary.conditional ? ", if kappa holds" : "",
            summary.allowance == WHLCP_VIOLATED ? ", but does not cover this run's rounding" : "");
    if (summary.lost_digits && !checked->run.is_double)
        wh_text_add(text, " The iterate has lost digits.");
    else if (summary.lost_digits || wh_run_lost_digits(&audit->comparison.twin.run))
        wh_text_add(text, " In double the iterate has lost digits.");
    if (*summary.advice)
        wh_text_printf(text, " Try %s.", summary.advice);
    wh_text_add(text, "\n");
}

static void write_power_of_two(wh_json *json, const char *key, double exponent) {
    MPFR_DECL_INIT(value, 24);
    mpfr_set_d(value, exponent, MPFR_RNDU);
    mpfr_exp2(value, value, MPFR_RNDU);
    if (isnan(exponent))
        wh_json_null(json, key);
    else
        wh_json_mpfr(json, key, value);
}

static void write_rounding(wh_json *json, const wh_checked_run *checked,
                           const wh_summary *summary) {
    const wh_rounding_tally *rounding = &checked->judge.rounding_tally;
    const wh_drift *drift = &checked->run.drift;
    bool weighed = summary->allowance != WHLCP_NOT_APPLICABLE;
    wh_json_object(json, "rounding");
    if (summary->covered || summary->allowance == WHLCP_VIOLATED)
        wh_json_bool(json, "covered", summary->covered);
    else
        wh_json_null(json, "covered");
    write_power_of_two(json, "allowance_used", weighed ? rounding->largest_log2_share : NAN);
    wh_json_optional_integer(json, "first_exceeded", weighed ? rounding->first_exceeded : 0);
    write_power_of_two(json, "b_moved", drift->measured ? drift->log2_residual : NAN);
    write_power_of_two(json, "iterate_error", drift->measured ? log2(drift->relative_error) : NAN);
    wh_json_bool(json, "lost_digits", summary->lost_digits);
    wh_json_optional_integer(json, "bits_needed", summary->bits_needed);
    wh_json_end_object(json);
}

void wh_write_summary(wh_json *json, const wh_checked_run *checked) {
    wh_summary summary = wh_summarise(checked);
    wh_json_object(json, "summary");
    for (whlcp_verdict verdict = WHLCP_HELD; verdict <= WHLCP_NOT_APPLICABLE; verdict++)
        wh_json_integer(json, wh_verdict_name(verdict), summary.totals[verdict]);
    wh_json_end_object(json);
    wh_json_object(json, "theorem");
    wh_json_bool(json, "applied", summary.objection == WH_NO_REASON);
    wh_json_bool(json, "conditional", summary.conditional);
    wh_json_string(json, "reason", summary.objection ? wh_reason_text(summary.objection) : NULL);
    wh_json_end_object(json);
    wh_json_string(json, "advice", *summary.advice ? summary.advice : NULL);
    write_rounding(json, checked, &summary);
    wh_json_object(json, "rechecks");
    wh_json_integer(json, "iterations", checked->judge.rechecked);
    wh_json_integer(json, "with_more_bits", checked->judge.rechecked_with_more_bits);
    wh_json_optional_integer(json, "most_bits", checked->judge.most_bits);
    wh_json_end_object(json);
}

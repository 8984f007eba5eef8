#include "report/iterates.h"

#include <limits.h>

/* More digits than this say all of a double. */
enum { NOTABLE_DIGITS = 12 };

void wh_describe_saved(wh_text *text, const wh_saved *saved) {
    wh_text_add_printable(text, saved->source.name);
    if (saved->is_trace) {
        wh_text_printf(text, ", a trace at %ld bits", saved->bits);
        return;
    }
    wh_text_printf(text, ", a table of %d iterate%s", saved->rows->rows,
                   saved->rows->rows == 1 ? "" : "s");
    if (saved->ended)
        wh_text_printf(text, " up to iteration %ld", saved->iteration);
    if (saved->digits <= NOTABLE_DIGITS)
        wh_text_printf(text, ", printed to %ld digits", saved->digits);
    if (saved->bits == FLT_MANT_DIG)
        wh_text_add(text, ", all in single precision");
}

void wh_describe_saved_notes(wh_text *text, const wh_saved *saved) {
    for (const char *note = saved->table.notes.data; note && *note; note += strcspn(note, "\n") + 1)
        wh_text_printf(text, "         %.*s\n", (int)strcspn(note, "\n"), note);
    if (saved->counts_from_one)
        wh_text_add(
            text, "         its iteration 1 is the start point, so each number is lowered by 1\n");
}

void wh_describe_iterates(wh_text *text, const whlcp_audit *audit) {
    const wh_foreign *foreign = &audit->foreign;
    const wh_feasibility *feasibility = &foreign->feasibility;
    if (!foreign->active)
        return;
    wh_text_add(text, "iterates ");
    wh_describe_saved(text, &foreign->saved);
    wh_text_add(text, "\n");
    wh_describe_saved_notes(text, &foreign->saved);
    wh_text_add(text, "         they show no corrector and no directions, so only the theorem's "
                      "claims are judged\n");
    if (audit->settings.theta_adaptive)
        wh_text_add(text, "         each t is the one that fits its iterate best\n");
    wh_text_printf(text, "         %ld of %ld are on Qx + Rs%s = b",
                   feasibility->counts[WHLCP_HELD], foreign->judged,
                   audit->problem->m ? " + Cy" : "");
    if (feasibility->counts[WHLCP_UNDECIDED])
        wh_text_printf(text, ", and %ld may be", feasibility->counts[WHLCP_UNDECIDED]);
    if (feasibility->first_off) {
        wh_text_printf(text, "; iterate %ld is OFF row %d by ", feasibility->first_off,
                       feasibility->row + 1);
        wh_text_add_mpfr(text, feasibility->sides, 3);
        wh_text_add(text, ", where rounding explains ");
        wh_text_add_mpfr(text, feasibility->sides + 1, 3);
    }
    wh_text_add(text, "\n");
}

void wh_write_iterates(wh_json *json, const whlcp_audit *audit) {
    const wh_foreign *foreign = &audit->foreign;
    const wh_feasibility *feasibility = &foreign->feasibility;
    if (!foreign->active)
        return;
    wh_json_object(json, "iterates");
    wh_json_string(json, "kind", foreign->saved.is_trace ? "trace" : "table");
    wh_json_integer(json, "judged", foreign->judged);
    if (foreign->saved.digits == LONG_MAX)
        wh_json_null(json, "digits");
    else
        wh_json_integer(json, "digits", foreign->saved.digits);
    wh_json_string(json, "notes", foreign->saved.table.notes.data);
    wh_json_object(json, "equations");
    for (whlcp_verdict verdict = WHLCP_HELD; verdict <= WHLCP_UNDECIDED; verdict++)
        wh_json_integer(json, wh_verdict_name(verdict), feasibility->counts[verdict]);
    if (feasibility->first_off) {
        wh_json_integer(json, "first_violation", feasibility->first_off);
        wh_json_integer(json, "row", feasibility->row + 1);
        wh_json_mpfr(json, "residual", feasibility->sides);
        wh_json_mpfr(json, "allowance", feasibility->sides + 1);
    } else {
        wh_json_null(json, "first_violation");
    }
    wh_json_end_object(json);
    wh_json_end_object(json);
}

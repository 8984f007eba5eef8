#include "report/audit_text.h"

#include "report/method_report.h"
#include "report/sides.h"

void wh_describe_violations(wh_text *text, const wh_checked_run *checked) {
    wh_describe_method_violations(text, checked);
    for (wh_claim_part part = 0; checked->tally.table == wh_paper_claims() && part < WH_PART_TOTAL;
         part++) {
        const wh_part_entry *entry = wh_part(part);
        const wh_real_mp *sides = &checked->tally.sides[2 * (size_t)part];
        long iteration = checked->tally.parts[part].first_violation;
        if (!iteration)
            continue;
        bool is_open_count = wh_is_count_claim(entry->claim) && checked->run.status != WHLCP_SOLVED;
        bool conditional = entry->needs_kappa && checked->premises->kappa_state == WH_KAPPA_ASSUMED;
        /* The strict inequalities are those of feasibility, which includes the equations. */
        bool is_off = !entry->relation[1] && iteration == checked->first_off_equations;
        wh_text_printf(text, "VIOLATED %s, %s, first at iteration %ld%s: %s%s\n  %s %s ",
                       whlcp_claim_name((int)entry->claim), entry->name, iteration,
                       conditional && !is_off ? " (if kappa holds)" : "",
                       checked->is_foreign ? "by the iterates that were given" : "see ",
                       checked->is_foreign ? "" : wh_part_explanation(part),
                       is_off ? "the residual" : entry->measured, is_open_count ? ">=" : "=");
        wh_text_add_side(text, &sides[0], wh_digits_to_show(sides));
        wh_text_printf(text, " %s %s = ", entry->relation[1] ? ">" : ">=",
                       is_off ? "what rounding explains" : entry->bound);
        wh_text_add_side(text, &sides[1], wh_digits_to_show(sides));
        wh_text_add(text, "\n");
    }
}

#include "report/audit_text.h"

#include "scalar/vector.h"

/* Five digits, or as many as it takes to tell the two sides apart. */
static long digits_to_show(const wh_real_mp *sides) {
    MPFR_DECL_INIT(difference, 64);
    mpfr_sub(difference, &sides[0], &sides[1], MPFR_RNDN);
    if (!mpfr_regular_p(difference) || !mpfr_regular_p(&sides[0]))
        return 5;
    long digits = 3 + (mpfr_get_exp(&sides[0]) - mpfr_get_exp(difference)) * 3 / 10;
    return digits < 5 ? 5 : digits;
}

static void add_side(wh_text *text, const wh_real_mp *side, long digits) {
    double value = mpfr_get_d(side, MPFR_RNDN);
    if (digits <= 15 && isnormal(value))
        wh_text_printf(text, "%.*g", mpfr_integer_p(side) ? 15 : (int)digits, value);
    else
        wh_text_add_mpfr(text, side, digits);
}

void wh_describe_violations(wh_text *text, const wh_checked_run *checked) {
    for (wh_claim_part part = 0; part < WH_PART_TOTAL; part++) {
        const wh_part_entry *entry = wh_part(part);
        const wh_real_mp *sides = &checked->tally.sides[2 * (size_t)part];
        long iteration = checked->tally.parts[part].first_violation;
        if (!iteration)
            continue;
        bool is_open_count = wh_is_count_claim(entry->claim) && checked->run.status != WHLCP_SOLVED;
        bool conditional = entry->needs_kappa && checked->premises->kappa_state == WH_KAPPA_ASSUMED;
        wh_text_printf(text, "VIOLATED %s, %s, first at iteration %ld%s: see %s\n  %s %s ",
                       whlcp_claim_name((int)entry->claim), entry->name, iteration,
                       conditional ? " (if kappa holds)" : "", wh_part_explanation(part),
                       entry->measured, is_open_count ? ">=" : "=");
        add_side(text, &sides[0], digits_to_show(sides));
        wh_text_printf(text, " %s %s = ", entry->relation[1] ? ">" : ">=", entry->bound);
        add_side(text, &sides[1], digits_to_show(sides));
        wh_text_add(text, "\n");
    }
}

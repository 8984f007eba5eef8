#include "audit/compare/comparison.h"

#include "scalar/setting.h"

enum { OURS = WH_COMPARISON_SCRATCH, THEIRS, DIFFERENCE, LARGEST, NUMBER_COUNT };

whlcp_code wh_comparison_open(wh_comparison *comparison, wh_audit_settings *settings,
                              const whlcp_problem *problem, whlcp_error *error) {
    comparison->against_file = settings->against != NULL;
    comparison->active = settings->compare || comparison->against_file;
    if (comparison->against_file)
        return wh_saved_open(&comparison->saved, settings, problem, error);
    if (settings->compare && wh_settings_bits(settings) == 0)
        return wh_fail_input(error, "a run in double cannot cross-validate itself; give "
                                    "--precision BITS, or --against FILE");
    return WHLCP_OK;
}

void wh_comparison_clear(wh_comparison *comparison) {
    wh_checked_run_clear(&comparison->twin);
    wh_saved_close(&comparison->saved);
    wh_vector_free_mp(comparison->number, NUMBER_COUNT);
    *comparison = (wh_comparison){0};
}

whlcp_code wh_comparison_start(wh_comparison *comparison, const wh_checked_run *checked,
                               whlcp_error *error) {
    comparison->digits = NAN;
    if (!comparison->active)
        return WHLCP_OK;
    long ours = checked->run.bits,
         theirs = comparison->against_file ? comparison->saved.bits : WH_DOUBLE_BITS;
    long fewer = ours < theirs ? ours : theirs;
    comparison->number = wh_vector_new_mp(NUMBER_COUNT, ours + theirs - fewer);
    if (!comparison->number)
        return wh_fail_memory(error);
    if (mpq_sgn(checked->premises->settings->tolerance) > 0)
        mpfr_set_q(&comparison->number[WH_TOLERANCE], checked->premises->settings->tolerance,
                   MPFR_RNDN);
    else
        mpfr_set_ui_2exp(&comparison->number[WH_TOLERANCE], 1, -(fewer / 2), MPFR_RNDN);
    /* A table may come from any precision, so only ours limits what can be seen to agree. */
    bool is_table = comparison->against_file && !comparison->saved.is_trace;
    comparison->least_digits = comparison->most_digits =
        (double)(is_table ? ours : fewer) * log10(2);
    comparison->diverged_at = -1;
    return comparison->against_file
               ? WHLCP_OK
               : wh_checked_run_init(&comparison->twin, checked->premises, 0, error);
}

/* DIFFERENCE holds the relative difference of OURS and THEIRS. */
static bool beyond_tolerance(const wh_comparison *comparison) {
    const wh_real_mp *number = comparison->number;
    if (mpfr_lessequal_p(&number[DIFFERENCE], &number[WH_TOLERANCE]))
        return false;
    const wh_saved *saved = &comparison->saved;
    double printing = fmax(saved->relative_rounding,
                           saved->absolute_rounding / mpfr_get_d(&number[OURS], MPFR_RNDN));
    return mpfr_cmp_d(&number[DIFFERENCE],
                      printing + mpfr_get_d(&number[WH_TOLERANCE], MPFR_RNDD)) > 0;
}

static void compare_iterates(wh_comparison *comparison, const wh_run *run, wh_view x, wh_view s) {
    wh_real_mp *number = comparison->number;
    mpfr_set_zero(&number[LARGEST], 1);
    for (int entry = 0; entry < 2 * run->n; entry++) {
        bool in_x = entry < run->n;
        wh_view_get(&number[OURS], in_x ? run->x : run->s, entry % run->n);
        wh_view_get(&number[THEIRS], in_x ? x : s, entry % run->n);
        wh_sub_mp(number[DIFFERENCE], number[THEIRS], number[OURS]);
        wh_abs_mp(number[DIFFERENCE], number[DIFFERENCE]);
        wh_div_mp(number[DIFFERENCE], number[DIFFERENCE],
                  number[OURS]); /* an iterate is positive */
        wh_max_mp(number[LARGEST], number[LARGEST], number[DIFFERENCE]);
        if (comparison->diverged_at < 0 && beyond_tolerance(comparison)) {
            comparison->diverged_at = run->iterations;
            comparison->diverged_entry = entry;
            wh_set_mp(number[WH_OUR_VALUE], number[OURS]);
            wh_set_mp(number[WH_OTHER_VALUE], number[THEIRS]);
        }
    }
    long exponent;
    double mantissa = mpfr_get_d_2exp(&exponent, &number[LARGEST], MPFR_RNDN);
    comparison->digits =
        fmax(0, fmin(comparison->most_digits, -log10(mantissa) - (double)exponent * log10(2)));
    if (comparison->digits < comparison->least_digits) {
        comparison->least_digits = comparison->digits;
        comparison->least_iteration = run->iterations;
    }
    comparison->compared++;
}

static void compare_verdicts(wh_comparison *comparison, const wh_checked_run *checked,
                             const whlcp_verdict *theirs, bool of_counts) {
    for (wh_claim claim = 0; claim < WH_CLAIM_COUNT; claim++) {
        whlcp_verdict ours = checked->tally.latest[claim];
        wh_conflict *conflict = &comparison->conflicts[claim];
        bool opposed = (ours == WHLCP_HELD && theirs[claim] == WHLCP_VIOLATED) ||
                       (ours == WHLCP_VIOLATED && theirs[claim] == WHLCP_HELD);
        if (wh_is_count_claim(claim) == of_counts && opposed && conflict->count++ == 0) {
            conflict->first_iteration = checked->run.iterations;
            conflict->ours = ours;
        }
    }
}

whlcp_code wh_comparison_follow(wh_comparison *comparison, const wh_checked_run *checked,
                                whlcp_error *error) {
    if (!comparison->active)
        return WHLCP_OK;
    const wh_run *run = &checked->run;
    wh_saved *saved = &comparison->saved;
    wh_checked_run *twin = &comparison->twin;
    comparison->digits = NAN;
    if (comparison->against_file) {
        if (saved->ended || saved->iteration != run->iterations)
            return WHLCP_OK;
        compare_iterates(comparison, run, wh_view_mp(saved->point),
                         wh_view_mp(saved->point + run->n));
        compare_verdicts(comparison, checked, saved->verdicts, false);
        return wh_saved_next(saved, error);
    }
    if (twin->run.iterations < run->iterations && wh_checked_run_is_running(twin))
        WH_TRY(wh_checked_run_step(twin, error));
    if (twin->run.iterations == run->iterations) {
        compare_iterates(comparison, run, twin->run.x, twin->run.s);
        compare_verdicts(comparison, checked, twin->tally.latest, false);
    }
    return WHLCP_OK;
}

static whlcp_code finish_twin(wh_checked_run *twin, bool interrupted, const wh_observer *observer,
                              whlcp_error *error) {
    while (wh_checked_run_is_running(twin)) {
        if (interrupted ||
            wh_observer_stops(observer, twin->run.iterations, 0, wh_view_double(twin->run.gap, 0)))
            wh_run_stop(&twin->run, WHLCP_INTERRUPTED, "%s", "");
        else
            WH_TRY(wh_checked_run_step(twin, error));
    }
    wh_checked_run_finish(twin);
    return WHLCP_OK;
}

/* A run that was cut off may be shorter than the other, but not longer than one that ended of
 * itself. A table says nothing of how it ended, and so counts as cut off. */
static bool ends_differ(whlcp_status status, long iterations, whlcp_status other,
                        long other_iterations) {
    bool cut = status == WHLCP_INTERRUPTED || status == WHLCP_MAX_ITERATIONS;
    bool other_cut =
        other == WHLCP_INTERRUPTED || other == WHLCP_MAX_ITERATIONS || other == WHLCP_NOT_RUN;
    if (cut || other_cut)
        return (!other_cut && iterations > other_iterations) ||
               (!cut && other_iterations > iterations);
    return status != other || iterations != other_iterations;
}

whlcp_code wh_comparison_finish(wh_comparison *comparison, const wh_checked_run *checked,
                                const wh_observer *observer, whlcp_error *error) {
    if (!comparison->active)
        return WHLCP_OK;
    const wh_run *run = &checked->run;
    wh_saved *saved = &comparison->saved;
    wh_checked_run *twin = &comparison->twin;
    if (comparison->against_file) {
        while (!saved->ended)
            WH_TRY(wh_saved_next(saved, error));
        if (comparison->compared == 0)
            return wh_fail_input(
                error,
                "%s: nothing to compare: the run ended at iteration %ld, before the file's first",
                saved->source.name, run->iterations);
        if (!saved->is_trace && saved->iteration == 0 && run->iterations > 0 &&
            comparison->diverged_at < 0)
            return wh_fail_input(error, "%s: nothing to compare: it holds only the start point",
                                 saved->source.name);
    } else {
        WH_TRY(finish_twin(twin, run->status == WHLCP_INTERRUPTED, observer, error));
    }
    compare_verdicts(comparison, checked,
                     comparison->against_file ? saved->verdicts : twin->tally.latest, true);
    comparison->other_status = comparison->against_file ? saved->status : twin->run.status;
    comparison->other_iterations =
        comparison->against_file ? saved->iteration : twin->run.iterations;
    comparison->ends_differ = ends_differ(run->status, run->iterations, comparison->other_status,
                                          comparison->other_iterations);
    return WHLCP_OK;
}

bool wh_comparison_disagrees(const wh_comparison *comparison) {
    for (int claim = 0; claim < WH_CLAIM_COUNT; claim++)
        if (comparison->conflicts[claim].count > 0)
            return true;
    return comparison->active && (comparison->diverged_at >= 0 || comparison->ends_differ);
}

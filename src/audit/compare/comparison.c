#include "audit/compare/comparison.h"

#include "scalar/setting.h"

#include <stdlib.h>

enum { OURS = WH_COMPARISON_SCRATCH, THEIRS, DIFFERENCE, LARGEST, NUMBER_COUNT };

/* A gap that differs from eps by this share of it is not at its edge, however few digits there are. */
static const double EDGE_SHARE = 0.5;
/* How much an error in the start may grow in a run, and the tolerance at which any runs would agree. */
static const double START_GROWTH = 10, USELESS_TOLERANCE = 0.5;

whlcp_code wh_comparison_open(wh_comparison *comparison, wh_audit_settings *settings,
                              const wh_iterate_arrays *arrays, const whlcp_problem *problem,
                              whlcp_error *error) {
    bool has_arrays = arrays->matrix.values && !arrays->are_judged;
    if (has_arrays && settings->against)
        return wh_fail_input(error, "a run is compared with a file or with arrays, not with both");
    comparison->against_file = settings->against || has_arrays;
    comparison->active = settings->compare || comparison->against_file;
    if (comparison->against_file)
        return wh_saved_open(&comparison->saved, settings->against, arrays, settings, problem,
                             error);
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
    if (comparison->against_file && wh_problem_has_start(checked->premises->problem))
        wh_saved_align(&comparison->saved, checked->premises->problem);
    if (START_GROWTH * comparison->saved.start_error >= USELESS_TOLERANCE)
        return wh_fail_input(error,
                             "%s: its start point has too few digits to repeat the run from; print "
                             "more, or give x0 and s0",
                             comparison->saved.source.name);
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
    comparison->diverged_at = comparison->at_edge[0] = comparison->at_edge[1] = -1;
    return comparison->against_file
               ? WHLCP_OK
               : wh_checked_run_init(&comparison->twin, checked->premises, 0, error);
}

/* DIFFERENCE holds the relative difference of OURS and THEIRS, which are that entry of x and s. */
static bool beyond_tolerance(const wh_comparison *comparison, int entry) {
    const wh_real_mp *number = comparison->number;
    if (mpfr_lessequal_p(&number[DIFFERENCE], &number[WH_TOLERANCE]))
        return false;
    if (!comparison->saved.units)
        return true;
    MPFR_DECL_INIT(allowed, 64);
    wh_saved_radius(allowed, &comparison->saved, entry);
    mpfr_div(allowed, allowed, &number[OURS], MPFR_RNDN);
    mpfr_abs(allowed, allowed, MPFR_RNDN);
    /* The last digit of a start from the table is an error of our whole run. */
    mpfr_add_d(allowed, allowed, START_GROWTH * comparison->saved.start_error, MPFR_RNDN);
    mpfr_add(allowed, allowed, &number[WH_TOLERANCE], MPFR_RNDN);
    return mpfr_greater_p(&number[DIFFERENCE], allowed);
}

/* Notes an iterate whose gap is nearer to eps than the two runs' products are to each other, with
 * their last digits allowed for. One run may stop there and the other not. */
static void note_edge(wh_comparison *comparison, const wh_checked_run *checked, wh_view x,
                      wh_view s) {
    const wh_run *run = &checked->run;
    wh_real_mp *number = comparison->number, *distance = &number[LARGEST];
    mpq_srcptr eps = checked->premises->settings->eps;
    MPFR_DECL_INIT(blur, 64);
    MPFR_DECL_INIT(share, 64);
    MPFR_DECL_INIT(term, 64);
    wh_view_get(distance, run->gap, 0);
    mpfr_sub_q(distance, distance, eps, MPFR_RNDN);
    mpfr_div_q(share, distance, eps, MPFR_RNDN);
    if (!(fabs(mpfr_get_d(share, MPFR_RNDN)) < EDGE_SHARE))
        return;
    mpfr_set_zero(blur, 1);
    for (int i = 0; i < run->n; i++) {
        mpfr_set_ui_2exp(share, 1, 3 - (x.d ? WH_DOUBLE_BITS : run->bits), MPFR_RNDN);
        for (int entry = i; comparison->against_file && entry < 2 * run->n; entry += run->n) {
            wh_saved_radius(term, &comparison->saved, entry);
            mpfr_div(term, term, comparison->saved.point + entry, MPFR_RNDN);
            mpfr_hypot(share, share, term, MPFR_RNDN);
        }
        wh_view_get(&number[THEIRS], x, i);
        wh_view_get(&number[DIFFERENCE], s, i);
        wh_mul_mp(number[THEIRS], number[THEIRS], number[DIFFERENCE]);
        wh_view_get(&number[OURS], run->x, i);
        wh_view_get(&number[DIFFERENCE], run->s, i);
        wh_mul_mp(number[OURS], number[OURS], number[DIFFERENCE]);
        mpfr_mul(term, share, &number[OURS], MPFR_RNDN);
        mpfr_hypot(blur, blur, term, MPFR_RNDN);
        mpfr_sub(term, &number[OURS], &number[THEIRS], MPFR_RNDN);
        mpfr_hypot(blur, blur, term, MPFR_RNDN);
    }
    mpfr_mul_2ui(blur, blur, 1, MPFR_RNDN);
    if (mpfr_cmpabs(distance, blur) <= 0) {
        comparison->at_edge[0] = comparison->at_edge[1];
        comparison->at_edge[1] = run->iterations;
    }
}

static void compare_iterates(wh_comparison *comparison, const wh_checked_run *checked, wh_view x,
                             wh_view s) {
    const wh_run *run = &checked->run;
    note_edge(comparison, checked, x, s);
    wh_real_mp *number = comparison->number;
    mpfr_set_zero(&number[LARGEST], 1);
    for (int entry = 0; entry < 2 * run->n; entry++) {
        bool in_x = entry < run->n;
        wh_view_get(&number[OURS], in_x ? run->x : run->s, entry % run->n);
        wh_view_get(&number[THEIRS], in_x ? x : s, entry % run->n);
        wh_sub_mp(number[DIFFERENCE], number[THEIRS], number[OURS]);
        if (wh_is_zero_mp(number[DIFFERENCE]))
            continue;
        wh_div_mp(number[DIFFERENCE], number[DIFFERENCE], number[OURS]);
        wh_abs_mp(number[DIFFERENCE], number[DIFFERENCE]);
        wh_max_mp(number[LARGEST], number[LARGEST], number[DIFFERENCE]);
        if (comparison->diverged_at < 0 && beyond_tolerance(comparison, entry)) {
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
    const wh_claim_table *table = checked->tally.table;
    for (int claim = 0; claim < table->claim_count; claim++) {
        whlcp_verdict ours = checked->tally.latest[claim];
        wh_conflict *conflict = &comparison->conflicts[claim];
        bool opposed = (ours == WHLCP_HELD && theirs[claim] == WHLCP_VIOLATED) ||
                       (ours == WHLCP_VIOLATED && theirs[claim] == WHLCP_HELD);
        if (wh_table_is_count(table, claim) == of_counts && opposed && conflict->count++ == 0) {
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
        compare_iterates(comparison, checked, wh_view_mp(saved->point),
                         wh_view_mp(saved->point + run->n));
        compare_verdicts(comparison, checked, saved->verdicts, false);
        return wh_saved_next(saved, error);
    }
    while (twin->run.iterations < run->iterations && wh_checked_run_is_running(twin))
        WH_TRY(wh_checked_run_step(twin, error));
    if (twin->run.iterations == run->iterations) {
        compare_iterates(comparison, checked, twin->run.x, twin->run.s);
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

static bool ends_at_edge(const wh_comparison *comparison, const wh_run *run) {
    long other = comparison->other_iterations,
         first = other < run->iterations ? other : run->iterations;
    bool other_solved =
        comparison->other_status == WHLCP_SOLVED || comparison->other_status == WHLCP_NOT_RUN;
    return run->status == WHLCP_SOLVED && other_solved && labs(other - run->iterations) == 1 &&
           comparison->diverged_at < 0 &&
           (comparison->at_edge[0] == first || comparison->at_edge[1] == first);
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
    comparison->ends_at_edge = ends_at_edge(comparison, run);
    comparison->ends_differ = !comparison->ends_at_edge &&
                              ends_differ(run->status, run->iterations, comparison->other_status,
                                          comparison->other_iterations);
    return WHLCP_OK;
}

bool wh_comparison_disagrees(const wh_comparison *comparison) {
    for (int claim = 0; claim < WH_MOST_CLAIMS; claim++)
        if (comparison->conflicts[claim].count > 0)
            return true;
    return comparison->active && (comparison->diverged_at >= 0 || comparison->ends_differ);
}

#include "audit/foreign/foreign.h"

#include "audit/judge/hypothesis.h"
#include "scalar/setting.h"
#include "scalar/wide.h"

#include <string.h>

/* t is followed through the iterations that a table leaves out, at a few microseconds each. */
enum { GUARD_BITS = 64, MOST_LEFT_OUT = 10000000 };

/* The parts of a variant's theorem that iterates can show. */
typedef struct {
    wh_claim_part feasible, distance, gap;
} theorem;

static theorem theorem_of(wh_variant variant) {
    return variant == WH_GENERAL
               ? (theorem){WH_GENERAL_PREDICTOR, WH_GENERAL_SIGMA_P, WH_GENERAL_GAP}
           : variant == WH_REPAIRED
               ? (theorem){WH_REPAIRED_PREDICTOR, WH_REPAIRED_DELTA, WH_REPAIRED_GAP}
               : (theorem){WH_3_10_FEASIBLE, WH_3_12_DELTA, WH_3_13_GAP};
}

whlcp_code wh_foreign_open(wh_foreign *foreign, wh_audit_settings *settings,
                           const wh_iterate_arrays *arrays, const whlcp_problem *problem,
                           whlcp_error *error) {
    bool has_arrays = arrays->matrix.values != NULL,
         judges_arrays = has_arrays && arrays->are_judged;
    foreign->active = settings->iterates || judges_arrays;
    if (!foreign->active)
        return WHLCP_OK;
    if (settings->compare || settings->against || (has_arrays && settings->iterates))
        return wh_fail_input(error,
                             "iterates are judged by audit --iterates, or compared with a run "
                             "by --against, but not both at once");
    if (settings->algorithm)
        return wh_fail_input(error,
                             "a method file's claims stand among its steps, which iterates do "
                             "not show; use --against");
    if (settings->trace)
        return wh_fail_input(error, "--iterates takes no steps, so there is nothing to trace");
    WH_TRY(wh_saved_open(&foreign->saved, settings->iterates, arrays, settings, problem, error));
    foreign->saved.is_judged = true;
    if (settings->kappa_setting == WH_KAPPA_LEARN)
        return wh_fail_input(error, "kappa is learned from directions, which iterates do not show; "
                                    "give --kappa NUMBER");
    if (settings->start == WH_START_DEFAULT && !problem->x0.values && !problem->s0.values &&
        foreign->saved.iteration > 0)
        return wh_fail_input(error,
                             "%s begins at iteration %ld, and the problem has no start point; put "
                             "the start first, as iteration 0, or give x0 and s0, or --start auto",
                             foreign->saved.source.name, foreign->saved.iteration);
    return WHLCP_OK;
}

void wh_foreign_clear(wh_foreign *foreign) {
    if (!foreign->active)
        return;
    wh_saved_close(&foreign->saved);
    wh_feasibility_clear(&foreign->feasibility);
    wh_path_clear(&foreign->path);
    wh_vector_free_mp(foreign->radius, 0);
    wh_vector_free_mp(foreign->shown, 0);
    memset(foreign, 0, sizeof *foreign);
}

static void show(wh_foreign *foreign, wh_run *run) {
    const wh_iteration_ball *it = &foreign->path.it;
    mpfr_ptr x = foreign->shown, s = x + run->n, t = s + run->n, gap = t + 1;
    for (int i = 0; i < run->n; i++) {
        wh_to_mpfr_ball(x + i, &it->x[i]);
        wh_to_mpfr_ball(s + i, &it->s[i]);
    }
    wh_to_mpfr_ball(t, &it->t);
    wh_to_mpfr_ball(gap, &it->gap);
    for (int j = 0; j < foreign->feasibility.equations.problem->m; j++)
        mpfr_set(run->y + j, foreign->feasibility.equations.y + j, MPFR_RNDN);
    run->x = wh_view_mp(x);
    run->s = wh_view_mp(s);
    run->t = wh_view_mp(t);
    run->gap = wh_view_mp(gap);
    run->iterations = foreign->path.iteration;
}

/* Notes where the gap stands, and ends the run after the last iterate. */
static void conclude(wh_foreign *foreign, wh_checked_run *checked) {
    wh_run *run = &checked->run;
    const wh_real_ball *gap = &foreign->path.it.gap, *eps = &foreign->path.number[WH_PATH_EPS];
    bool above = wh_less_ball(*eps, *gap), within = wh_at_most_ball(*gap, *eps);
    show(foreign, run);
    if (above && foreign->first_possibly_within < 0)
        foreign->last_above = run->iterations;
    if (!above && foreign->first_possibly_within < 0)
        foreign->first_possibly_within = run->iterations;
    if (within && foreign->first_within < 0)
        foreign->first_within = run->iterations;
    if (!foreign->saved.ended && run->iterations < checked->premises->settings->max_iterations)
        run->status = WHLCP_NOT_RUN;
    else if (above)
        wh_run_stop(run, WHLCP_MAX_ITERATIONS, "%s",
                    foreign->saved.ended ? "the iterates end with a gap above eps" : "");
    else
        wh_run_stop(run, WHLCP_SOLVED, "%s",
                    within ? ""
                           : "the digits that are given do not settle that the gap is within eps");
}

/* The start sets the sizes of the rows. One from the file has been moved onto the equations, which
 * must not hide a miss that its digits do not explain. */
static whlcp_code measure_start(wh_foreign *foreign, const wh_run *run, whlcp_error *error) {
    const wh_saved *saved = &foreign->saved;
    for (int i = 0; i < run->n; i++) {
        wh_view_get(foreign->shown + i, run->x, i);
        wh_view_get(foreign->shown + run->n + i, run->s, i);
    }
    whlcp_verdict verdict;
    WH_TRY(wh_feasibility_judge(&foreign->feasibility, &verdict, 0,
                                saved->gave_start ? saved->point : foreign->shown, foreign->radius,
                                error));
    if (verdict == WHLCP_VIOLATED && saved->gave_start)
        return wh_fail_input(error,
                             "%s: its start point misses the problem's equations by more than its "
                             "digits explain",
                             saved->source.name);
    return WHLCP_OK;
}

whlcp_code wh_foreign_begin(wh_foreign *foreign, wh_checked_run *checked, whlcp_error *error) {
    const wh_premises *premises = checked->premises;
    wh_saved *saved = &foreign->saved;
    size_t count = 2 * (size_t)saved->n;
    wh_saved_align(saved, premises->problem);
    if (saved->iteration == 0 && !saved->begins_with_start)
        return wh_fail_input(
            error,
            "%s: iteration 0 is not the start point; leave --start out to take the "
            "start from there",
            saved->source.name);
    checked->is_foreign = true;
    foreign->first_possibly_within = foreign->first_within = foreign->last_above = -1;
    foreign->radius = wh_vector_new_mp(count, GUARD_BITS);
    long bits = saved->bits > WH_DOUBLE_BITS ? saved->bits : WH_DOUBLE_BITS;
    size_t m = (size_t)premises->problem->m;
    foreign->shown = wh_vector_new_mp(count + 2, bits);
    checked->run.y = m > 0 ? wh_vector_new_mp(m, bits) : NULL;
    if (!foreign->radius || !foreign->shown || (m > 0 && !checked->run.y))
        return wh_fail_memory(error);
    wh_saved_radii(foreign->radius, saved);
    if (!wh_path_init(&foreign->path, premises, saved->bits + GUARD_BITS,
                      saved->start_error * (2 + saved->start_error) /* of x0 s0 */))
        return wh_fail_memory(error);
    WH_TRY(wh_feasibility_init(&foreign->feasibility, premises->problem, saved->bits,
                               premises->start_residual, error));
    WH_TRY(measure_start(foreign, &checked->run, error));
    if (saved->iteration == 0)
        WH_TRY(wh_saved_next(saved, error));
    conclude(foreign, checked);
    if (saved->ended && checked->run.status != WHLCP_SOLVED)
        return wh_fail_input(error, "%s: nothing to judge: it holds only the start point",
                             saved->source.name);
    return WHLCP_OK;
}

static double log10_of(const wh_real_ball *ball) {
    MPFR_DECL_INIT(middle, 64);
    wh_to_mpfr_ball(middle, ball);
    return wh_wide_log10(wh_wide_from_mpfr(middle));
}

static void check(wh_findings *findings, wh_claim_part part, wh_reason given,
                  const wh_real_ball *measured, const wh_real_ball *bound) {
    wh_finding *finding = &findings->parts[part];
    *finding = (wh_finding){wh_fails(given) ? WHLCP_NOT_APPLICABLE : WHLCP_UNDECIDED, given, NAN};
    if (given != WH_NO_REASON)
        return;
    bool strict = strcmp(wh_part(part)->relation, "<") == 0;
    if (strict ? wh_less_ball(*measured, *bound) : wh_at_most_ball(*measured, *bound)) {
        finding->verdict = WHLCP_HELD;
    } else if (strict ? wh_at_most_ball(*bound, *measured) : wh_less_ball(*bound, *measured)) {
        finding->verdict = WHLCP_VIOLATED;
        wh_to_mpfr_ball(&findings->sides[2 * (size_t)part], measured);
        wh_to_mpfr_ball(&findings->sides[2 * (size_t)part + 1], bound);
    } else {
        finding->reason = WH_WITHIN_PRINTING;
        return;
    }
    wh_local_ball(ratio, *bound);
    wh_div_ball(ratio, *measured, *bound);
    if (arb_rel_accuracy_bits(&ratio.value) >= 8) { /* two digits */
        finding->ratio = wh_get_double_ball(ratio);
        findings->log_ratios[part] = log10_of(&ratio);
    }
    wh_release_ball(ratio);
}

static wh_reason hypothesis_on_data(const wh_premises *premises) {
    const wh_audit_settings *settings = premises->settings;
    if (settings->variant == WH_GENERAL)
        return wh_premises_need_kappa(premises);
    return wh_both(wh_require_q_and_n(settings->q, premises->problem->n),
                   wh_premises_objection(premises, settings->variant == WH_REPAIRED));
}

/* The repaired and the general theorem are about every iterate. The paper's lemmas are about one step
 * from inside the neighbourhood, so they need the iterate before. */
static wh_reason hypothesis_on_previous(const wh_path *path, long iteration) {
    const wh_real_ball *delta = &path->number[WH_PATH_DISTANCE];
    const wh_real_ball *bound = &path->number[WH_PATH_DISTANCE_BOUND];
    if (WH_AIMS_AT_OMEGA(path->it.variant) || iteration == 1)
        return WH_NO_REASON;
    if (iteration > path->iteration + 1)
        return WH_NEEDS_STEP;
    return wh_at_most_ball(*delta, *bound) ? WH_NO_REASON
           : wh_less_ball(*bound, *delta)  ? WH_DELTA_TOO_LARGE
                                           : WH_WITHIN_PRINTING;
}

static void decide(wh_foreign *foreign, wh_findings *findings, wh_reason previous,
                   whlcp_verdict on_equations) {
    const wh_path *path = &foreign->path;
    const wh_real_ball *m = path->number;
    theorem parts = theorem_of(path->it.variant);
    wh_reason data = hypothesis_on_data(path->premises);
    wh_reason given = wh_both(wh_both(data, path->theta), previous);
    for (wh_claim_part part = 0; part < WH_PART_TOTAL; part++) {
        wh_claim claim = wh_part(part)->claim;
        wh_reason other = claim < WH_GENERAL_1 ? WH_ONLY_REPAIRED : WH_ONLY_GENERAL;
        findings->parts[part] =
            (wh_finding){WHLCP_NOT_APPLICABLE,
                         wh_claim_concerns(claim, path->it.variant) ? WH_NEEDS_STEP : other, NAN};
    }
    check(findings, parts.feasible, given, &m[WH_PATH_FRACTION], &m[WH_PATH_ONE]);
    check(findings, parts.distance, given, &m[WH_PATH_DISTANCE], &m[WH_PATH_DISTANCE_BOUND]);
    check(findings, parts.gap, given, &path->it.gap, &m[WH_PATH_GAP_BOUND]);
    /* Newton steps keep the equations whatever the parameters are. */
    wh_finding *feasible = &findings->parts[parts.feasible];
    if (on_equations == WHLCP_VIOLATED) {
        *feasible = (wh_finding){WHLCP_VIOLATED, WH_NO_REASON, NAN};
        for (size_t side = 0; side < 2; side++)
            mpfr_set(&findings->sides[2 * (size_t)parts.feasible + side],
                     foreign->feasibility.sides + side, MPFR_RNDN);
    } else if (on_equations == WHLCP_UNDECIDED && feasible->verdict == WHLCP_HELD) {
        *feasible = (wh_finding){WHLCP_UNDECIDED, WH_WITHIN_PRINTING, NAN};
    }
    findings->log_delta = log10_of(&m[WH_PATH_DISTANCE]);
    findings->log_delta_bound = data ? NAN : log10_of(&m[WH_PATH_DISTANCE_BOUND]);
    findings->log_gap_bound = data ? NAN : log10_of(&m[WH_PATH_GAP_BOUND]);
}

/* The first entry of x and s that is certainly not positive, or -1. */
static int find_outside(const wh_foreign *foreign) {
    for (int j = 0; j < 2 * foreign->saved.n; j++)
        if (mpfr_sgn(foreign->saved.point + j) <= 0 &&
            mpfr_cmpabs(foreign->saved.point + j, foreign->radius + j) >= 0)
            return j;
    return -1;
}

whlcp_code wh_foreign_step(wh_foreign *foreign, wh_checked_run *checked, whlcp_error *error) {
    wh_saved *saved = &foreign->saved;
    wh_run *run = &checked->run;
    long iteration = run->record.iteration = saved->iteration;
    if (iteration - foreign->judged > MOST_LEFT_OUT)
        return wh_fail(error, WHLCP_ERROR_LIMIT,
                       "%s: over %d iterations are left out before iteration %ld",
                       saved->source.name, MOST_LEFT_OUT, iteration);
    whlcp_verdict on_equations;
    wh_saved_radii(foreign->radius, saved);
    WH_TRY(wh_feasibility_judge(&foreign->feasibility, &on_equations, iteration, saved->point,
                                foreign->radius, error));
    wh_reason previous = hypothesis_on_previous(&foreign->path, iteration);
    wh_path_move(&foreign->path, iteration, saved->point, foreign->radius);
    decide(foreign, &checked->judge.findings, previous, on_equations);
    wh_tally_add_iteration(&checked->tally, &checked->judge.findings, iteration);
    foreign->judged++;
    checked->first_off_equations = foreign->feasibility.first_off;
    int outside = find_outside(foreign);
    if (outside >= 0) {
        wh_run_stop(run, WHLCP_LEFT_INTERIOR,
                    "iterate %ld has %s%d = %.6g; later ones are not read", iteration,
                    outside < run->n ? "x" : "s", outside % run->n + 1,
                    mpfr_get_d(saved->point + outside, MPFR_RNDN));
        return WHLCP_OK;
    }
    WH_TRY(wh_saved_next(saved, error));
    conclude(foreign, checked);
    return WHLCP_OK;
}

static wh_finding count_finding(const wh_foreign *foreign, long promised, long *needed) {
    *needed = foreign->first_within;
    if (*needed >= 0 && *needed <= promised)
        return (wh_finding){WHLCP_HELD, WH_NO_REASON, (double)*needed / (double)promised};
    *needed = foreign->last_above + 1;
    if (*needed > promised)
        return (wh_finding){WHLCP_VIOLATED, WH_NO_REASON, (double)*needed / (double)promised};
    return (wh_finding){WHLCP_UNDECIDED,
                        foreign->first_possibly_within < 0 ? WH_RUN_CUT_SHORT : WH_WITHIN_PRINTING,
                        NAN};
}

void wh_foreign_finish(wh_foreign *foreign, wh_checked_run *checked) {
    wh_findings *findings = &checked->judge.findings;
    long promised = wh_promised_count(checked->premises), needed = 0;
    for (wh_claim_part part = 0; part < WH_PART_TOTAL; part++) {
        if (!wh_is_count_claim(wh_part(part)->claim))
            continue;
        wh_reason given = wh_count_hypothesis(checked, part);
        wh_finding finding = given ? (wh_finding){WHLCP_NOT_APPLICABLE, given, NAN}
                                   : count_finding(foreign, promised, &needed);
        findings->parts[part] = finding;
        mpfr_set_si(&findings->sides[2 * (size_t)part], needed, MPFR_RNDN);
        mpfr_set_si(&findings->sides[2 * (size_t)part + 1], promised, MPFR_RNDN);
        wh_tally_add_claim(&checked->tally, wh_part(part)->claim, findings,
                           finding.verdict == WHLCP_VIOLATED ? promised + 1
                                                             : checked->run.iterations);
    }
}

/* The stage that solves a problem with bounds through its mixed form. Measuring x from a far bound
 * would cancel its digits. So far bounds are left out until a solution crosses them, and where one
 * must stay without being met, the accuracy rises by the bits that it cancels. */
#include "solve/bounded_box.h"
#include "solve/mixed_form.h"
#include "solve/stages.h"

#include "scalar/vector.h"

#include <math.h>
#include <stdlib.h>

enum { FAR_BITS = 10, SPARE_DIGITS = 4 };

typedef struct {
    wh_task *task;
    wh_mixed_form form;
    whlcp_solver *solver; /* of the form */
    size_t n;
    mpq_ptr point;  /* x and s, in the user's terms */
    long cancelled; /* the bits that the accuracy makes up for */
    long lost;      /* the digits that refinement makes up for */
    bool has_tried_box;
} bounded;

static double log2_of(mpq_srcptr value) {
    return mpq_sgn(value) == 0 ? -INFINITY
                               : (double)mpz_sizeinbase(mpq_numref(value), 2) -
                                     (double)mpz_sizeinbase(mpq_denref(value), 2);
}

/* log2 of a bound over the natural size of its variable. */
static double farness(const bounded *b, int i, int side) {
    return log2_of(b->form.bounds[side] + i) - wh_engine_unit(b->task->solver->engine, i);
}

static void drop_far_bounds(bounded *b) {
    for (int i = 0; i < (int)b->n; i++)
        for (int side = 0; side < 2; side++)
            if (mpq_sgn(b->form.bounds[side] + i) == (side ? 1 : -1) &&
                farness(b, i, side) > FAR_BITS)
                b->form.variables[i].has[side] = false;
}

/* Brings back the bounds that the point crosses, or all. False if there is none. */
static bool restore_bounds(bounded *b, bool all) {
    bool restored = false;
    for (int i = 0; i < (int)b->n; i++) {
        for (int side = 0; side < 2; side++) {
            bool *has = &b->form.variables[i].has[side];
            mpq_srcptr bound = b->form.bounds[side] + i; /* one that was dropped is not 0 */
            if (*has || mpq_sgn(bound) == 0)
                continue;
            int order = mpq_cmp(b->point + i, bound);
            *has = all || (side ? order > 0 : order < 0);
            restored |= *has;
        }
    }
    return restored;
}

static bool is_complementary(const bounded *b) {
    for (size_t i = 0; i < b->n; i++) {
        int sign = mpq_sgn(b->point + b->n + i);
        if (sign != 0 && !mpq_equal(b->point + i, b->form.bounds[sign < 0] + i))
            return false;
    }
    return true;
}

/* A bound cancels nothing of an x that is as large. But where only the tolerance holds the point near
 * its face, any far bound has slackened that. */
static long cancelled_bits(const bounded *b) {
    bool is_on_face = is_complementary(b);
    double most = 0;
    for (int i = 0; i < (int)b->n; i++) {
        for (int side = 0; side < 2; side++) {
            double excess = log2_of(b->form.bounds[side] + i) - log2_of(b->point + i);
            if (b->form.variables[i].has[side])
                most = fmax(most, fmin(farness(b, i, side), is_on_face ? excess : INFINITY));
        }
    }
    return lround(most);
}

/* The form's digits are those of the distance to a bound. They are fewer of an x that is smaller,
 * which counts as a thousandth of the largest at least. */
static long lost_digits(const bounded *b) {
    enum { SMALL_BITS = 10 };
    double most = (double)cancelled_bits(b), least = -INFINITY;
    for (size_t i = 0; i < b->n; i++)
        least = fmax(least, log2_of(b->point + i) - SMALL_BITS);
    for (size_t i = 0; i < b->n && isfinite(least); i++)
        for (int side = 0; side < 2; side++)
            if (b->form.variables[i].has[side] && mpq_sgn(b->point + b->n + i) == 0)
                most = fmax(most,
                            log2_of(b->form.bounds[side] + i) - fmax(log2_of(b->point + i), least));
    return lround(0.3 * most);
}

static whlcp_code pass_guess(const bounded *b, whlcp_error *error) {
    const whlcp_problem *mixed = b->form.problem;
    size_t n = (size_t)mixed->n;
    double *v = calloc(2 * n + (size_t)mixed->m, sizeof *v);
    if (!v)
        return wh_fail_memory(error);
    wh_mixed_form_guess(v, &b->form, b->task->solver->guess);
    /* It is refused only if it has overflowed, and is then no help. */
    (void)whlcp_solver_set_start(b->solver, v, v + n, v + 2 * n, NULL);
    free(v);
    return WHLCP_OK;
}

/* Sets `point` from the members of a certificate with these one-letter names, or from the iterate. */
static whlcp_code fetch(bounded *b, const char *names, whlcp_error *error) {
    size_t n = (size_t)b->form.problem->n, size = 2 * n + (size_t)b->form.problem->m;
    mpq_ptr v = wh_rationals_new(size);
    if (!v)
        return wh_fail_memory(error);
    for (size_t part = 0; names && part < 3; part++) {
        const wh_member *member =
            wh_certificate_member(b->solver->result.certificate, (char[]){names[part], 0});
        for (size_t i = 0; member && i < member->count; i++)
            mpq_set(v + part * n + i, member->values + i);
    }
    if (!names)
        wh_solver_rationals(v, b->solver);
    wh_mixed_form_point(b->point, &b->form, v, names && names[0] == 'u');
    wh_rationals_free(v, size);
    return WHLCP_OK;
}

/* The form's certificate in the user's terms, if it holds for the bounds that were dropped too. */
static whlcp_code translate(bounded *b, whlcp_error *error) {
    const whlcp_certificate *mixed = b->solver->result.certificate;
    const whlcp_problem *problem = b->task->problem;
    whlcp_certificate **certificate = &b->task->result->certificate;
    const wh_member *z = wh_certificate_member(mixed, "z");
    if (z) {
        wh_mixed_form_multipliers(b->point, &b->form, z->values);
        WH_TRY(wh_certificate_new(certificate, mixed->kind, error));
        WH_TRY(wh_certificate_set(*certificate, "z", b->point, b->n, error));
    } else if (mixed->kind == WHLCP_CERTIFICATE_NOT_SUFFICIENT) {
        WH_TRY(fetch(b, "ury", error));
        WH_TRY(
            wh_certificate_witness(certificate, problem, b->point, b->point + b->n, NULL, error));
    } else {
        WH_TRY(fetch(b, "xsy", error));
        WH_TRY(wh_certificate_exact(certificate, problem, b->point, b->point + b->n, NULL, error));
    }
    return wh_keep_if_accepted(certificate, problem, error);
}

static int forward(const whlcp_progress *progress, void *user) {
    whlcp_solver *solver = user;
    solver->watch.stage = progress->stage;
    return wh_watch_stops(&solver->watch, solver->result.iterations + progress->iteration,
                          progress->gap);
}

static whlcp_code solve_form(bounded *b, whlcp_error *error) {
    whlcp_solver *outer = b->task->solver;
    const wh_solver_settings *given = &outer->settings;
    whlcp_solver_free(b->solver);
    b->solver = NULL;
    whlcp_certificate_free(outer->result.certificate);
    outer->result.certificate = NULL;
    WH_TRY(wh_mixed_form_build(&b->form, error));
    WH_TRY(whlcp_solver_new(&b->solver, b->form.problem, error));
    wh_solver_settings *settings = &b->solver->settings;
    mpq_set(settings->eps, given->eps);
    settings->bits = given->bits;
    settings->certify = given->certify;
    settings->digits = given->digits;
    if (given->digits && given->bits < 0)
        settings->digits += SPARE_DIGITS + b->cancelled / 3;
    if (given->max_iterations)
        settings->max_iterations = given->max_iterations - outer->result.iterations;
    b->solver->extra_accuracy = b->cancelled;
    b->solver->extra_digits = b->lost;
    b->solver->is_mixed_form = true;
    b->solver->needs_exact = !given->certify || b->has_tried_box;
    whlcp_solver_set_callback(b->solver, forward, outer);
    if (outer->guess)
        WH_TRY(pass_guess(b, error));
    WH_TRY(b->task->run_derived(b->solver, error));
    const whlcp_certificate *certificate = b->solver->result.certificate;
    outer->result.iterations += b->solver->result.iterations;
    outer->result.factorisations += b->solver->result.factorisations;
    if (certificate)
        WH_TRY(translate(b, error));
    return certificate && certificate->kind == WHLCP_CERTIFICATE_EXACT ? WHLCP_OK
                                                                       : fetch(b, NULL, error);
}

/* Whether to solve again, for which this changes the form or the accuracy. */
static bool is_unsettled(bounded *b, bool is_last_chance) {
    const wh_solver_result *mixed = &b->solver->result;
    const whlcp_certificate *certificate = b->task->result->certificate;
    if (mixed->status == WHLCP_INTERRUPTED ||
        (certificate && certificate->kind != WHLCP_CERTIFICATE_NOT_SUFFICIENT))
        return false;
    if (mixed->status != WHLCP_SOLVED)
        return restore_bounds(b, true);
    if (restore_bounds(b, false)) {
        restore_bounds(b, is_last_chance);
        return true;
    }
    long cancelled = cancelled_bits(b), lost = lost_digits(b), digits = mixed->digits_estimated;
    if (cancelled > b->cancelled + FAR_BITS + 1)
        b->cancelled = cancelled;
    else if (!certificate && digits >= WH_WANTED_DIGITS + b->lost &&
             digits < WH_WANTED_DIGITS + lost)
        b->lost = lost;
    else
        return false;
    return true;
}

/* For a solution that is too long to be given exactly. */
static whlcp_code enclose(bounded *b, whlcp_error *error) {
    wh_task *task = b->task;
    wh_goal goal = {.accuracy = task->goal.accuracy + b->cancelled};
    wh_certify_request request = {.observer = task->goal.observer,
                                  .digits = wh_digits_of_box(b->solver, &goal)};
    b->has_tried_box = true;
    task->solver->watch.stage = "enclosing";
    WH_TRY(wh_enclose_within_bounds(&task->result->certificate, b->point, task->solver->engine,
                                    &request, error));
    if (request.interrupted)
        b->solver->result.status = WHLCP_INTERRUPTED;
    if (task->result->certificate)
        b->solver->result.note.message[0] = 0;
    return WHLCP_OK;
}

static whlcp_code report(const bounded *b, bool is_settled, whlcp_error *error) {
    wh_solver_result *result = b->task->result;
    const wh_solver_result *mixed = &b->solver->result;
    bool solved = is_settled && mixed->status == WHLCP_SOLVED;
    bool unproved = mixed->certificate && !result->certificate;
    result->status = !is_settled ? WHLCP_MAX_ITERATIONS : unproved ? WHLCP_STALLED : mixed->status;
    result->note = mixed->note;
    result->by_pivoting = mixed->by_pivoting;
    result->raised_bits = solved ? mixed->raised_bits : 0;
    result->digits_state = solved ? mixed->digits_state : WH_DIGITS_NONE;
    long lost = mixed->certificate ? 0 : lost_digits(b);
    if (solved && mixed->digits_estimated >= 0)
        result->digits_estimated =
            mixed->digits_estimated > lost ? mixed->digits_estimated - lost : 0;
    mpfr_set(result->gap, mixed->gap, MPFR_RNDN);
    mpfr_set(result->residual, mixed->residual, MPFR_RNDN);
    WH_TRY(wh_solver_hold_point(b->task->solver, b->solver, error));
    for (size_t j = 0; j < 2 * b->n; j++)
        mpfr_set_q(result->point + j, b->point + j, MPFR_RNDN);
    return WHLCP_OK;
}

static whlcp_code solve(bounded *b, double rounds, whlcp_error *error) {
    long limit = b->task->solver->settings.max_iterations;
    bool again = true;
    drop_far_bounds(b);
    for (int round = 1; again && !(limit && b->task->result->iterations >= limit); round++) {
        WH_TRY(solve_form(b, error));
        again = is_unsettled(b, round >= rounds);
        const wh_solver_result *mixed = &b->solver->result;
        if (again || mixed->status != WHLCP_SOLVED || !mixed->is_too_long || b->solver->needs_exact)
            continue;
        WH_TRY(enclose(b, error));
        again = mixed->status == WHLCP_SOLVED && !b->task->result->certificate;
    }
    return report(b, !again, error);
}

whlcp_code wh_stage_solve_with_bounds(wh_task *task, double budget, whlcp_error *error) {
    bounded b = {.task = task, .n = (size_t)task->problem->n};
    WH_TRY(wh_problem_check_bounds(task->problem, error));
    WH_TRY(wh_engine_find_units(task->solver->engine, error));
    task->is_finished = true;
    whlcp_code code = wh_mixed_form_init(&b.form, task->problem, error);
    b.point = wh_rationals_new(2 * b.n);
    if (code == WHLCP_OK)
        code = b.point ? solve(&b, budget, error) : wh_fail_memory(error);
    whlcp_solver_free(b.solver);
    wh_rationals_free(b.point, 2 * b.n);
    wh_mixed_form_clear(&b.form);
    return code;
}

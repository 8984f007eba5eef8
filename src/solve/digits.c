/* Correct digits. An entry has N of them when its error is at most 10^-N times its size, or, where
 * the entry cannot be told from 0, times the largest entry of its vector. If no entry of that vector
 * can, the largest of x, s and y stands in. */
#include "solve/stages.h"

#include "scalar/setting.h"
#include "problem/problem.h"
#include "scalar/vector.h"

static const char *const NAMES[][3] = {
    {"x", "x_low", "x_high"}, {"s", "s_low", "s_high"}, {"y", "y_low", "y_high"}};

long wh_bits_for_digits(long digits) {
    return digits * 3322 / 1000 + 4;
}

static mpq_srcptr values_of(const whlcp_certificate *certificate, const char *name) {
    const wh_member *member = wh_certificate_member(certificate, name);
    return member ? member->values : NULL;
}

static bool excludes_zero(mpq_srcptr low, mpq_srcptr high) {
    return mpq_sgn(low) * mpq_sgn(high) > 0;
}

/* Sets `middle` to the centre of the box of one vector, and `largest` to the size of its largest
 * entry that can be told from 0, if there is one. */
static void centre(mpq_ptr middle, mpq_ptr largest, const whlcp_solver *solver, whlcp_variable k) {
    mpq_srcptr low = values_of(solver->result.certificate, NAMES[k][1]);
    mpq_srcptr high = values_of(solver->result.certificate, NAMES[k][2]);
    mpq_t size;
    mpq_init(size);
    for (int i = 0; i < wh_solver_length(solver, k); i++) {
        mpq_add(&middle[i], &low[i], &high[i]);
        mpq_div_2exp(&middle[i], &middle[i], 1);
        mpq_abs(size, &middle[i]);
        if (excludes_zero(&low[i], &high[i]) && mpq_cmp(size, largest) > 0)
            mpq_set(largest, size);
    }
    mpq_clear(size);
}

static bool is_narrow(mpq_srcptr middle, mpq_srcptr largest, const whlcp_solver *solver,
                      whlcp_variable k) {
    mpq_srcptr low = values_of(solver->result.certificate, NAMES[k][1]);
    mpq_srcptr high = values_of(solver->result.certificate, NAMES[k][2]);
    mpq_t size, width, power;
    mpq_inits(size, width, power, NULL);
    mpz_ui_pow_ui(mpq_numref(power), 10, (unsigned long)solver->result.digits);
    bool narrow = true;
    for (int i = 0; i < wh_solver_length(solver, k) && solver->result.digits > 0; i++) {
        /* The error is half the width; the other half is left for rounding the centre. */
        mpq_sub(width, &high[i], &low[i]);
        mpq_mul(width, width, power);
        mpq_abs(size, &middle[i]);
        narrow &= mpq_cmp(width, excludes_zero(&low[i], &high[i]) ? size : largest) <= 0;
    }
    mpq_clears(size, width, power, NULL);
    return narrow;
}

/* Sets `middle` to the centre of the certificate's box. True if that has the digits asked for. */
static bool centre_of_box(mpq_ptr middle, const whlcp_solver *solver) {
    size_t n = (size_t)solver->problem->n;
    mpq_t largest[3];
    mpq_inits(largest[0], largest[1], largest[2], NULL);
    mpq_srcptr overall = largest[0];
    for (whlcp_variable k = WHLCP_X; k <= WHLCP_Y; k++) {
        centre(middle + k * n, largest[k], solver, k);
        overall = mpq_cmp(largest[k], overall) > 0 ? largest[k] : overall;
    }
    bool narrow = true;
    for (whlcp_variable k = WHLCP_X; k <= WHLCP_Y; k++)
        narrow &= is_narrow(middle + k * n, mpq_sgn(largest[k]) ? largest[k] : overall, solver, k);
    mpq_clears(largest[0], largest[1], largest[2], NULL);
    return narrow;
}

/* The goal, with room for the digits. */
static wh_goal widened(const whlcp_solver *solver, const wh_goal *goal) {
    wh_goal wider = *goal;
    long bits = wh_bits_for_digits(solver->result.digits);
    if (solver->settings.bits < 0 && bits > WH_DOUBLE_BITS)
        wider.bits = (bits + 63) / 64 * 64;
    return wider;
}

/* Those that the iterate keeps of an exact solution, or of a box that was made for this goal. */
static long digits_of_proof(const whlcp_solver *solver, const wh_goal *goal, bool is_box) {
    long held = wh_engine_bits(solver->engine) * 3 / 10, narrow = wh_digits_of_box(solver, goal);
    return is_box && narrow < held ? narrow : held;
}

long wh_digits_of_box(const whlcp_solver *solver, const wh_goal *goal) {
    long digits = goal->accuracy * 31 / 100 + 8;
    return solver->settings.digits + 2 > digits ? solver->settings.digits + 2 : digits;
}

whlcp_code wh_solver_adopt(whlcp_solver *solver, const wh_goal *goal, whlcp_error *error) {
    wh_solver_result *result = &solver->result;
    const whlcp_certificate *certificate = result->certificate;
    bool is_box = certificate->kind == WHLCP_CERTIFICATE_ENCLOSURE;
    size_t n = (size_t)solver->problem->n, size = is_box ? 2 * n + (size_t)solver->problem->m : 1;
    mpq_ptr middle = wh_rationals_new(size);
    if (!middle)
        return wh_fail_memory(error);
    bool proved = !is_box || centre_of_box(middle, solver);
    mpq_srcptr parts[3];
    for (whlcp_variable k = WHLCP_X; k <= WHLCP_Y; k++)
        parts[k] = is_box ? middle + k * n : values_of(certificate, NAMES[k][0]);
    wh_goal wider = widened(solver, goal);
    whlcp_code code = wh_engine_adopt(solver->engine, parts[0], parts[1], parts[2], &wider,
                                      &result->status, error);
    wh_rationals_free(middle, size);
    if (code != WHLCP_OK || result->status == WHLCP_SOLVED || !is_box) {
        result->digits_estimated = digits_of_proof(solver, goal, is_box);
        if (result->digits && proved && result->status == WHLCP_SOLVED)
            result->digits_state = WH_DIGITS_PROVED;
        return code;
    }
    result->digits_estimated = -1;
    return wh_solver_advance(solver, &wider, error);
}

/* Sets `value` to an entry of the iterate, and `change` to its difference from `earlier`. True if
 * the entry cannot be told from 0. */
static bool vanishes(mpfr_ptr value, mpfr_ptr change, const whlcp_solver *solver, whlcp_variable k,
                     int i, mpfr_srcptr earlier) {
    wh_engine_get(solver->engine, k, i, value);
    mpfr_sub(change, value, earlier, MPFR_RNDA);
    return mpfr_cmpabs(change, value) >= 0;
}

/* Whether the iterate agrees with `earlier` to `bits` bits; then replaces that. */
static bool agrees(const whlcp_solver *solver, mpfr_ptr earlier, long bits) {
    size_t n = (size_t)solver->problem->n;
    mpfr_t value, largest[3];
    MPFR_DECL_INIT(change, 32);
    mpfr_init2(value, mpfr_get_prec(earlier));
    mpfr_srcptr overall = largest[0];
    for (whlcp_variable k = WHLCP_X; k <= WHLCP_Y; k++) {
        mpfr_init2(largest[k], 32);
        mpfr_set_zero(largest[k], 1);
        for (int i = 0; i < wh_solver_length(solver, k); i++)
            if (!vanishes(value, change, solver, k, i, earlier + k * n + i) &&
                mpfr_cmpabs(value, largest[k]) > 0)
                mpfr_abs(largest[k], value, MPFR_RNDN);
        overall = mpfr_greater_p(largest[k], overall) ? largest[k] : overall;
    }
    bool same = true;
    for (whlcp_variable k = WHLCP_X; k <= WHLCP_Y; k++) {
        mpfr_srcptr size_of_zero = mpfr_zero_p(largest[k]) ? overall : largest[k];
        for (int i = 0; i < wh_solver_length(solver, k); i++) {
            bool vanishing = vanishes(value, change, solver, k, i, earlier + k * n + i);
            mpfr_mul_2si(change, change, bits, MPFR_RNDN);
            same &= mpfr_cmpabs(change, vanishing ? size_of_zero : value) <= 0;
            mpfr_set(earlier + k * n + i, value, MPFR_RNDN);
        }
    }
    mpfr_clears(value, largest[0], largest[1], largest[2], (mpfr_ptr)NULL);
    return same;
}

whlcp_code wh_stage_confirm_digits(wh_task *task, double budget, whlcp_error *error) {
    enum { MARGIN = 24 };
    whlcp_solver *solver = task->solver;
    const wh_goal *goal = &task->goal;
    wh_solver_result *result = &solver->result;
    long bits = wh_bits_for_digits(result->digits);
    size_t n = (size_t)solver->problem->n, size = 2 * n + (size_t)solver->problem->m;
    mpfr_ptr earlier = wh_vector_new_mp(size + 1, bits + MARGIN);
    if (!earlier)
        return wh_fail_memory(error);
    wh_goal higher = widened(solver, goal);
    higher.accuracy = bits > goal->accuracy ? bits : goal->accuracy;
    whlcp_code code = WHLCP_OK;
    /* In a fixed precision there is nothing better to compare with. */
    int rounds = solver->settings.bits < 0 ? (int)budget : 0;
    for (int round = 0; round < rounds && result->digits_state == WH_DIGITS_NONE; round++) {
        code = wh_solver_advance(solver, &higher, error);
        if (code != WHLCP_OK || result->status != WHLCP_SOLVED)
            break;
        bool same = agrees(solver, earlier, bits) && round > 0;
        result->digits_state = same ? WH_DIGITS_ESTIMATED : WH_DIGITS_NONE;
        /* Past what the present precision holds, so that the next run has to move. */
        higher.accuracy = wh_engine_bits(solver->engine) + MARGIN;
    }
    wh_vector_free_mp(earlier, size + 1);
    result->digits_estimated = result->digits;
    if (result->digits_state == WH_DIGITS_NONE && result->status == WHLCP_SOLVED)
        result->status = WHLCP_PRECISION_EXHAUSTED;
    if (result->status == WHLCP_PRECISION_EXHAUSTED)
        wh_error_set(&result->note, "%ld digits could not be confirmed", result->digits);
    return code;
}

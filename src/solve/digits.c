/* Correct digits. An entry has N of them when its error is at most 10^-N times its size, or, where
 * the entry cannot be told from 0, times the largest entry of its vector. */
#include "solve/solver.h"

#include "core/setting.h"
#include "problem/problem.h"
#include "scalar/vector.h"

static const char *const NAMES[][3] = {
    {"x", "x_low", "x_high"}, {"s", "s_low", "s_high"}, {"y", "y_low", "y_high"}};

long wh_bits_for_digits(long digits) {
    return digits * 3322 / 1000 + 4;
}

/* Sets `middle` to the centre of a box. True if that has `digits` correct digits. */
static bool centre(mpq_ptr middle, mpq_srcptr low, mpq_srcptr high, int count, long digits) {
    mpq_t largest, size, width, power;
    mpq_inits(largest, size, width, power, NULL);
    mpz_ui_pow_ui(mpq_numref(power), 10, (unsigned long)digits);
    for (int i = 0; i < count; i++) {
        mpq_add(&middle[i], &low[i], &high[i]);
        mpq_div_2exp(&middle[i], &middle[i], 1);
        mpq_abs(size, &middle[i]);
        if (mpq_cmp(size, largest) > 0)
            mpq_set(largest, size);
    }
    bool narrow = true;
    for (int i = 0; i < count && digits > 0; i++) {
        /* The error is half the width; the other half is left for rounding the centre. */
        mpq_sub(width, &high[i], &low[i]);
        mpq_mul(width, width, power);
        mpq_abs(size, &middle[i]);
        narrow &= mpq_cmp(width, mpq_sgn(&low[i]) * mpq_sgn(&high[i]) > 0 ? size : largest) <= 0;
    }
    mpq_clears(largest, size, width, power, NULL);
    return narrow;
}

static mpq_srcptr values_of(const whlcp_certificate *certificate, const char *name) {
    const wh_member *member = wh_certificate_member(certificate, name);
    return member ? member->values : NULL;
}

/* The goal, with room for the digits. */
static wh_goal widened(const whlcp_solver *solver, const wh_goal *goal) {
    wh_goal wider = *goal;
    long bits = wh_bits_for_digits(solver->result.digits);
    if (solver->settings.bits < 0 && bits > WH_DOUBLE_BITS)
        wider.bits = (bits + 63) / 64 * 64;
    return wider;
}

whlcp_code wh_solver_adopt(whlcp_solver *solver, const wh_goal *goal, whlcp_error *error) {
    wh_solver_result *result = &solver->result;
    const whlcp_certificate *certificate = result->certificate;
    bool is_box = certificate->kind == WHLCP_CERTIFICATE_ENCLOSURE, proved = true;
    size_t n = (size_t)solver->problem->n, size = is_box ? 2 * n + (size_t)solver->problem->m : 1;
    mpq_ptr middle = wh_rationals_new(size);
    if (!middle)
        return wh_fail_memory(error);
    mpq_srcptr parts[3];
    for (whlcp_variable k = WHLCP_X; k <= WHLCP_Y; k++) {
        parts[k] = is_box ? middle + k * n : values_of(certificate, NAMES[k][0]);
        if (is_box)
            proved &= centre(middle + k * n, values_of(certificate, NAMES[k][1]),
                             values_of(certificate, NAMES[k][2]), wh_solver_length(solver, k),
                             result->digits);
    }
    wh_goal wider = widened(solver, goal);
    whlcp_code code = wh_engine_adopt(solver->engine, parts[0], parts[1], parts[2], &wider,
                                      &result->status, error);
    wh_rationals_free(middle, size);
    if (code != WHLCP_OK || result->status == WHLCP_SOLVED || !is_box) {
        if (result->digits && proved && result->status == WHLCP_SOLVED)
            result->digits_state = WH_DIGITS_PROVED;
        return code;
    }
    return wh_solver_advance(solver, &wider, error);
}

/* Whether the iterate's part `variable` agrees with `earlier` to `bits` bits; then replaces that. */
static bool agrees(const whlcp_solver *solver, whlcp_variable variable, mpfr_ptr earlier,
                   long bits) {
    int count = wh_solver_length(solver, variable);
    mpfr_t value;
    MPFR_DECL_INIT(largest, 32);
    MPFR_DECL_INIT(change, 32);
    mpfr_init2(value, mpfr_get_prec(earlier));
    mpfr_set_zero(largest, 1);
    for (int i = 0; i < count; i++) {
        wh_engine_get(solver->engine, variable, i, change);
        mpfr_abs(change, change, MPFR_RNDN);
        mpfr_max(largest, largest, change, MPFR_RNDN);
    }
    bool same = true;
    for (int i = 0; i < count; i++) {
        wh_engine_get(solver->engine, variable, i, value);
        mpfr_sub(change, value, &earlier[i], MPFR_RNDA);
        bool vanishing = mpfr_cmpabs(change, value) >= 0;
        mpfr_mul_2si(change, change, bits, MPFR_RNDN);
        same &= mpfr_cmpabs(change, vanishing ? largest : value) <= 0;
        mpfr_set(&earlier[i], value, MPFR_RNDN);
    }
    mpfr_clear(value);
    return same;
}

whlcp_code wh_solver_estimate_digits(whlcp_solver *solver, const wh_goal *goal,
                                     whlcp_error *error) {
    enum { ROUNDS = 5, MARGIN = 24 };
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
    int rounds = solver->settings.bits < 0 ? ROUNDS : 0;
    for (int round = 0; round < rounds && result->digits_state == WH_DIGITS_NONE; round++) {
        code = wh_solver_advance(solver, &higher, error);
        if (code != WHLCP_OK || result->status != WHLCP_SOLVED)
            break;
        bool same = round > 0;
        for (whlcp_variable k = WHLCP_X; k <= WHLCP_Y; k++)
            same &= agrees(solver, k, earlier + k * n, bits);
        result->digits_state = same ? WH_DIGITS_ESTIMATED : WH_DIGITS_NONE;
        /* Past what the present precision holds, so that the next run has to move. */
        higher.accuracy = wh_engine_bits(solver->engine) + MARGIN;
    }
    wh_vector_free_mp(earlier, size + 1);
    if (result->digits_state == WH_DIGITS_NONE && result->status == WHLCP_SOLVED)
        result->status = WHLCP_PRECISION_EXHAUSTED;
    if (result->status == WHLCP_PRECISION_EXHAUSTED)
        wh_error_set(&result->note, "%ld digits could not be confirmed", result->digits);
    return code;
}

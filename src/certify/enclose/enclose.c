/* Newton's method takes the point well inside a box that is small enough to be proved. */
#include "certify/enclose/curve.h"
#include "scalar/setting.h"
#include "scalar/arb_library.h"

#include <math.h>

enum { DEFAULT_DIGITS = 20, GUARD_BITS = 32, MAX_JACOBIANS = 24, MAX_JACOBIAN_BITS = 4096 };
enum { UNCLEAR_BITS = 36 };
static const double MAX_PRECISE_WORK = 3e8; /* products of 128 bits, over all Jacobians */

typedef struct {
    wh_curve curve;
    wh_jacobian jacobian;
    long wanted_bits; /* of relative width */
    long scale;       /* log2 of the largest of t, b and sqrt w, in equilibrated units */
    double work_left; /* beyond double */
    bool needs_bits;  /* a Jacobian has been too ill-conditioned for its precision */
} enclosing;

/* log2 of the size of a pair, or of a free variable. */
static long log_size(const wh_curve *curve, int j) {
    int other = curve->n + j;
    long size = wh_log2(curve->v + other) - wh_curve_unit(curve, other);
    return j < curve->n ? FLINT_MAX(size, wh_log2(curve->v + j) - wh_curve_unit(curve, j)) : size;
}

/* log2 of the error in t that rounding may leave. */
static long noise(const enclosing *e) {
    return e->scale + e->jacobian.log_inverse + ilogb(e->curve.size) + 4 - e->curve.bits;
}

static bool is_zero(const enclosing *e, int j) {
    return !wh_curve_is_weighted(&e->curve, j) && log_size(&e->curve, j) < noise(e) + 8;
}

/* The work of factoring or inverting, at most. */
static double precise_work(const enclosing *e, long bits) {
    const whlcp_problem *problem = e->curve.problem;
    double size = e->curve.size,
           entries = (double)(wh_matrix_stored(&problem->Q) + wh_matrix_stored(&problem->R) +
                              wh_matrix_stored(&problem->C));
    return size * fmin(size * size, 10 * entries) * (double)bits / 128;
}

static whlcp_code update_jacobian(enclosing *e, bool *done, whlcp_error *error) {
    long bits = e->jacobian.bits;
    *done = bits == 0 || e->work_left >= precise_work(e, bits);
    if (!*done)
        return WHLCP_OK;
    e->work_left -= precise_work(e, bits) / 3;
    WH_TRY(wh_jacobian_update(&e->jacobian, &e->curve, done, error));
    e->needs_bits |= *done ? e->jacobian.log_inverse > (bits ? bits : WH_DOUBLE_BITS) - 20
                           : e->jacobian.holder != NULL;
    return WHLCP_OK;
}

/* Takes one step with the Jacobian as it is, and gives log2 of its length. */
static whlcp_code take_step(enclosing *e, long *length, bool *done, whlcp_error *error) {
    wh_curve *curve = &e->curve;
    mpfr_ptr v = curve->v, step = curve->step;
    size_t n = (size_t)curve->n;
    wh_linear_product_mp(curve->data, step, v, v + n, curve->size > curve->n ? v + 2 * n : NULL);
    mpfr_t b;
    mpfr_init2(b, curve->bits);
    for (int i = 0; i < curve->size; i++) {
        wh_exact_get_mpfr(b, &curve->problem->b.values[i]);
        mpfr_sub(step + i, curve->left_out[i] ? b : step + i, b, MPFR_RNDN);
        mpfr_mul_2si(step + i, step + i, e->jacobian.row_exponents[i], MPFR_RNDN);
    }
    mpfr_clear(b);
    WH_TRY(wh_jacobian_solve(&e->jacobian, step, done, error));
    *length = e->scale = -(1L << 29);
    for (int j = 0; *done && j < curve->size; j++) {
        mpfr_sub(curve->t + j, curve->t + j, step + j, MPFR_RNDN);
        *length = FLINT_MAX(*length, wh_log2(step + j));
    }
    wh_curve_place(curve);
    for (int j = 0; j < curve->size; j++)
        e->scale = FLINT_MAX(e->scale, log_size(curve, j));
    return WHLCP_OK;
}

/* A Jacobian serves for as long as each step gains enough bits. */
static whlcp_code converge(enclosing *e, bool *done, whlcp_error *error) {
    long previous = LONG_MAX;
    for (int jacobians = 0; *done;) {
        long length;
        WH_TRY(take_step(e, &length, done, error));
        if (!*done || length <= noise(e))
            return WHLCP_OK;
        *done = !wh_certify_stops(e->curve.request);
        if (*done && length > previous - (jacobians < 3 ? 16 : 2)) {
            *done = ++jacobians <= MAX_JACOBIANS;
            if (*done)
                WH_TRY(update_jacobian(e, done, error));
            length = LONG_MAX;
        }
        previous = length;
    }
    return WHLCP_OK;
}

/* Within the box no variable may move by more than the width wanted, nor xs = w bend by more than
 * the inverse can bear. */
static long choose_radius(const enclosing *e) {
    long straight = e->jacobian.log_inverse + ilogb(e->curve.size) + WH_RADIUS_SPREAD + 8;
    long smallest = e->scale;
    for (int j = 0; j < e->curve.size; j++)
        if (!is_zero(e, j))
            smallest = FLINT_MIN(smallest, log_size(&e->curve, j));
    return smallest - FLINT_MAX(e->wanted_bits, straight) - 2;
}

/* Raises the precision until the noise is far below the radius. */
static whlcp_code refine(enclosing *e, bool *done, whlcp_error *error) {
    WH_TRY(update_jacobian(e, done, error));
    while (*done) {
        WH_TRY(converge(e, done, error));
        long lack = noise(e) + WH_RADIUS_SPREAD + GUARD_BITS - choose_radius(e);
        if (!*done || lack <= 0)
            break;
        *done = e->curve.bits + lack + GUARD_BITS <= WH_MAX_BITS;
        if (*done)
            WH_TRY(wh_curve_set_bits(&e->curve, e->curve.bits + lack + GUARD_BITS, error));
    }
    return WHLCP_OK;
}

static whlcp_code try_box(whlcp_certificate **certificate, enclosing *e, whlcp_error *error) {
    bool done;
    WH_TRY(refine(e, &done, error));
    if (!done)
        return WHLCP_OK;
    return wh_prove_box(certificate, &e->curve, &e->jacobian, choose_radius(e), error);
}

/* A degenerate solution that no box can hold may still be rational. */
static whlcp_code try_fractions(whlcp_certificate **certificate, const enclosing *e,
                                whlcp_error *error) {
    const wh_curve *curve = &e->curve;
    size_t n = (size_t)curve->n, count = n + (size_t)curve->size;
    mpq_ptr v = wh_rationals_new(count);
    if (!v)
        return wh_fail_memory(error);
    fmpq *ends = _fmpq_vec_init(3);
    for (size_t j = 0; j < count; j++) {
        long radius = noise(e) + 8 + wh_curve_unit(curve, (int)j);
        mpfr_get_q(v + j, curve->v + j);
        fmpq_set_mpq(ends + 2, v + j);
        fmpq_one(ends);
        (radius > 0 ? fmpq_mul_2exp : fmpq_div_2exp)(ends, ends, (ulong)labs(radius));
        fmpq_add(ends + 1, ends + 2, ends);
        fmpq_sub(ends, ends + 2, ends);
        if (fmpq_sgn(ends) != fmpq_sgn(ends + 1))
            fmpq_zero(ends + 2);
        else
            fmpq_simplest_between(ends + 2, ends, ends + 1);
        fmpq_get_mpq(v + j, ends + 2);
    }
    _fmpq_vec_clear(ends, 3);
    whlcp_code code = wh_certificate_exact(certificate, curve->problem, v, v + n, v + 2 * n, error);
    wh_rationals_free(v, count);
    return code == WHLCP_OK ? wh_keep_if_accepted(certificate, curve->problem, error) : code;
}

/* A pair that is 0 on both sides is pinned there if its row then follows from the others, and is
 * otherwise free to turn the corner. */
static whlcp_code try_from_here(whlcp_certificate **certificate, enclosing *e, whlcp_error *error) {
    wh_curve *curve = &e->curve;
    bool done, degenerate = false;
    WH_TRY(refine(e, &done, error));
    if (!done)
        return WHLCP_OK;
    for (int j = 0; j < curve->n; j++) {
        curve->roles[j] = is_zero(e, j) ? WH_PINNED : WH_REGULAR;
        degenerate |= curve->roles[j] == WH_PINNED;
    }
    wh_curve_place(curve);
    if (!degenerate)
        return try_box(certificate, e, error);
    whlcp_certificate *rational = NULL;
    whlcp_code code = try_fractions(&rational, e, error);
    if (code == WHLCP_OK)
        code = try_box(certificate, e, error);
    if (code == WHLCP_OK && !*certificate) {
        long radius = choose_radius(e);
        code = wh_turn_corners(curve, &e->jacobian, &done, error);
        if (code == WHLCP_OK && done)
            code = wh_prove_box(certificate, curve, &e->jacobian, radius, error);
    }
    e->needs_bits |= e->jacobian.bits == 0; /* the small radii of corners need more than double */
    if (code == WHLCP_OK && !*certificate)
        *certificate = rational;
    else
        whlcp_certificate_free(rational);
    return code;
}

/* Where x decays below the accuracy of the point, as a price does far out of the money, both sides
 * of a pair look like 0, and each of Newton's steps would free only the next pair. This frees them
 * all, and tells whether there were any. */
static bool free_unclear_pairs(wh_curve *curve) {
    long largest = LONG_MIN;
    bool any = false;
    for (int j = 0; j < curve->size; j++)
        largest = FLINT_MAX(largest, wh_log2(curve->t + j));
    for (int j = 0; j < curve->n; j++) {
        if (wh_curve_is_weighted(curve, j) || mpfr_sgn(curve->t + j) > 0 ||
            wh_log2(curve->t + j) > largest - UNCLEAR_BITS)
            continue;
        mpfr_set_ui_2exp(curve->t + j, 1, largest - 2L * UNCLEAR_BITS, MPFR_RNDN);
        any = true;
    }
    wh_curve_place(curve);
    return any;
}

static whlcp_code run(whlcp_certificate **certificate, enclosing *e, const wh_approximation *point,
                      whlcp_error *error) {
    e->work_left = MAX_PRECISE_WORK * wh_certify_effort(e->curve.request);
    for (long bits = 0; !*certificate && !e->curve.request->interrupted; bits = 2 * bits + 128) {
        if (bits > 0 &&
            (!e->needs_bits || bits > MAX_JACOBIAN_BITS || e->work_left < precise_work(e, bits)))
            break;
        e->needs_bits = false;
        wh_jacobian_clear(&e->jacobian);
        e->jacobian.bits = bits;
        long start = FLINT_MAX(e->wanted_bits, 64) + bits + 5L * GUARD_BITS;
        WH_TRY(wh_curve_set_bits(&e->curve, FLINT_MIN(start, WH_MAX_BITS), error));
        wh_curve_start(&e->curve, point);
        WH_TRY(try_from_here(certificate, e, error));
        wh_curve_start(&e->curve, point);
        if (!*certificate && free_unclear_pairs(&e->curve))
            WH_TRY(try_from_here(certificate, e, error));
    }
    return WHLCP_OK;
}

whlcp_code wh_enclose(whlcp_certificate **certificate, const whlcp_problem *problem,
                      const wh_approximation *point, wh_certify_request *request,
                      whlcp_error *error) {
    *certificate = NULL;
    long digits = request->digits > 0 ? request->digits : DEFAULT_DIGITS;
    enclosing e = {.wanted_bits = (long)ceil((double)digits * log2(10)) + 2};
    whlcp_code code = wh_curve_init(&e.curve, problem, request, error);
    if (code == WHLCP_OK)
        code = run(certificate, &e, point, error);
    wh_jacobian_clear(&e.jacobian);
    wh_curve_clear(&e.curve);
    return wh_certificate_finish(certificate, code);
}

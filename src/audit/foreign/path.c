#include "audit/foreign/path.h"

#include "audit/formulas/formulas.h"
#include "audit/judge/hypothesis.h"

static void widen(wh_real_ball *ball, double relative_error) {
    mag_t error, size;
    mag_init(error);
    mag_init(size);
    mag_set_d(error, relative_error);
    arb_get_mag(size, &ball->value);
    mag_addmul(arb_radref(&ball->value), size, error);
    mag_clear(error);
    mag_clear(size);
}

static void set_constants(wh_path *path, double relative_error) {
    const wh_premises *premises = path->premises;
    wh_iteration_ball *it = &path->it;
    wh_real_ball *m = path->number, *largest = &m[WH_PATH_TERM], *distance = &m[WH_PATH_OTHER_TERM];
    wh_set_int_ball(m[WH_PATH_ONE], 1);
    wh_from_mpq_ball(&m[WH_PATH_EPS], premises->settings->eps);
    wh_from_mpq_ball(&m[WH_PATH_R], premises->r);
    wh_from_mpq_ball(largest, premises->largest_c);
    for (int i = 0; i < it->n; i++) {
        widen(&it->c[i], relative_error);
        widen(&it->s[i], relative_error);
    }
    widen(largest, relative_error);
    widen(&m[WH_PATH_R], 3 * relative_error);
    /* kappa~ + 1/4 is proportional to r. */
    wh_set_double_ball(*distance, 0.25);
    wh_add_ball(it->kappa_tilde, it->kappa_tilde, *distance);
    widen(&it->kappa_tilde, 3 * relative_error);
    wh_sub_ball(it->kappa_tilde, it->kappa_tilde, *distance);
    wh_gap_ball(&it->gap, it->x, it->s, it->omega, it->n);
    if (it->variant == WH_GENERAL) {
        wh_gamma_ball(&it->gamma, it->c, it->n);
        wh_rho_ball(&it->rho, it->c, it->omega, it->gamma, it->n);
        wh_general_scale_ball(&m[WH_PATH_SCALE], it->gamma, it->rho, it->H);
    } else if (it->variant == WH_REPAIRED) {
        wh_repaired_scale_ball(&m[WH_PATH_SCALE], *largest, it->gap);
    } else {
        wh_paper_scale_ball(&m[WH_PATH_SCALE], it->kappa_tilde, *largest, it->gap);
    }
}

bool wh_path_init(wh_path *path, const wh_premises *premises, long bits, double relative_error) {
    *path = (wh_path){.premises = premises, .number = wh_vector_new_ball(WH_PATH_NUMBERS, bits)};
    if (!path->number || !wh_iteration_init_ball(&path->it, premises, bits))
        return false;
    set_constants(path, relative_error);
    return true;
}

void wh_path_clear(wh_path *path) {
    if (path->it.c)
        wh_iteration_clear_ball(&path->it);
    if (path->number)
        wh_vector_free_ball(path->number, WH_PATH_NUMBERS);
    *path = (wh_path){0};
}

/* Line 8, once. */
static void shorten(wh_path *path) {
    wh_iteration_ball *it = &path->it;
    wh_real_ball *limit = &path->number[WH_PATH_TERM], *rest = &path->number[WH_PATH_OTHER_TERM];
    if (it->variant == WH_GENERAL)
        wh_general_theta_ball(limit, it->H, it->rho);
    else
        wh_theta_ball(limit, it->t, it->kappa_tilde, it->n);
    if (it->theta_from_theory)
        wh_set_ball(it->theta, *limit);
    else if (!wh_at_most_ball(it->theta, *limit))
        path->theta =
            wh_both(path->theta, wh_less_ball(*limit, it->theta) ? WH_THETA_TOO_LARGE
                                                                 : WH_HYPOTHESIS_WITHIN_ROUNDING);
    wh_set_ball(path->number[WH_PATH_PREVIOUS_T], it->t);
    wh_mul_ball(*rest, it->theta, it->t);
    wh_int_sub_ball(*rest, 1, *rest);
    wh_mul_ball(it->shrink, it->shrink, *rest);
    wh_int_sub_ball(*rest, 1, it->theta);
    wh_mul_ball(it->t, it->t, *rest);
}

/* An adaptive theta depends on directions that the iterates do not show. So t is the one that makes
 * sigma least, g'g / g'(c - omega) with g = xs - omega, but no more than the least theta leaves. */
static void fit_t(wh_path *path, const wh_real_ball *at_most) {
    wh_iteration_ball *it = &path->it;
    wh_real_ball *g = &it->xc[0], *d = &it->sc[0], *squares = &it->next_t, *dot = &it->next_shrink;
    wh_set_int_ball(*squares, 0);
    wh_set_int_ball(*dot, 0);
    for (int i = 0; i < it->n; i++) {
        wh_mul_ball(*g, it->x[i], it->s[i]);
        wh_sub_ball(*g, *g, it->omega[i]);
        wh_sub_ball(*d, it->c[i], it->omega[i]);
        wh_addmul_ball(*squares, *g, *g);
        wh_addmul_ball(*dot, *g, *d);
    }
    wh_div_ball(*squares, *squares, *dot);
    if (wh_is_positive_ball(*dot))
        wh_min_ball(it->t, *squares, *at_most);
    else if (arb_is_nonpositive(&dot->value))
        wh_set_ball(it->t, *at_most);
    else
        arb_indeterminate(&it->t.value);
}

static void load(wh_real_ball *vector, mpfr_srcptr point, mpfr_srcptr radius, int n) {
    arf_t error;
    arf_init(error);
    for (int i = 0; i < n; i++) {
        wh_from_mpfr_ball(&vector[i], point + i);
        arf_set_mpfr(error, radius + i);
        arb_add_error_arf(&vector[i].value, error);
    }
    arf_clear(error);
}

static void take_point(wh_path *path, mpfr_srcptr point, mpfr_srcptr radius) {
    wh_iteration_ball *it = &path->it;
    wh_real_ball *m = path->number, *x = it->xp, *s = it->sp;
    load(x, point, radius, it->n);
    load(s, point + it->n, radius + it->n, it->n);
    wh_boundary_fraction_ball(&m[WH_PATH_FRACTION], x, it->x, it->n);
    wh_boundary_fraction_ball(&m[WH_PATH_TERM], s, it->s, it->n);
    wh_max_ball(m[WH_PATH_FRACTION], m[WH_PATH_FRACTION], m[WH_PATH_TERM]);
    it->xp = it->x;
    it->sp = it->s;
    it->x = x;
    it->s = s;
    wh_gap_ball(&it->gap, x, s, it->omega, it->n);
}

static void measure(wh_path *path) {
    wh_iteration_ball *it = &path->it;
    wh_real_ball *m = path->number, *radius = &m[WH_PATH_TERM];
    if (it->variant == WH_PRINTED)
        wh_shrunk_target_ball(it->target, it->c, it->shrink, it->n);
    else
        wh_target_ball(it->target, it->c, it->omega, it->t, it->n);
    if (it->variant == WH_GENERAL) {
        wh_sigma_ball(&m[WH_PATH_DISTANCE], it->x, it->s, it->target, it->gamma, it->t, it->n);
        wh_sigma_bound_ball(&m[WH_PATH_DISTANCE_BOUND], it->H);
        wh_mul_ball(m[WH_PATH_GAP_BOUND], m[WH_PATH_SCALE], it->t);
        return;
    }
    wh_delta_ball(&m[WH_PATH_DISTANCE], it->x, it->s, it->target, it->q, it->n);
    if (it->variant != WH_REPAIRED)
        wh_set_ball(*radius, it->t);
    else if (path->premises->weights == WH_WEIGHTS_ZERO)
        wh_set_int_ball(*radius, 1);
    else
        wh_radius_ball(radius, m[WH_PATH_R], it->t);
    wh_neighbourhood_bound_ball(&m[WH_PATH_DISTANCE_BOUND], *radius, it->kappa_tilde);
    wh_mul_ball(m[WH_PATH_GAP_BOUND], m[WH_PATH_SCALE], m[WH_PATH_PREVIOUS_T]);
}

void wh_path_move(wh_path *path, long iteration, mpfr_srcptr point, mpfr_srcptr radius) {
    wh_iteration_ball *it = &path->it;
    wh_real_ball *scheduled = &it->step;
    take_point(path, point, radius);
    if (it->theta_adaptive && path->iteration > 0)
        wh_set_ball(it->t, *scheduled);
    for (; path->iteration < iteration; path->iteration++)
        shorten(path);
    if (it->theta_adaptive) {
        wh_set_ball(*scheduled, it->t);
        fit_t(path, scheduled);
    }
    measure(path);
}

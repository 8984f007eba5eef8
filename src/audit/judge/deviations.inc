/* Generic: the measured sides again, from z = xs / target - 1 = v^2 - 1.
 *
 * Near the path the corrector's bounds are of the order of z^2, while xs carries a rounding error of
 * the order of the target. Here only the first z takes twice the precision. The rest follows from it
 * by identities in which nothing cancels, and so keeps its relative accuracy however small z is.
 * theory/rounding.md lists them. The including file supplies `product_less_line`. */

/* parts[0] is exact, and parts[1] encloses the rest of `value`, which is used up. */
static void WH(split)(REAL *parts, mpq_ptr value) {
    mpfr_t rounded;
    mpq_t head;
    mpfr_init2(rounded, real_bits(parts[0]));
    mpq_init(head);
    WH(from_mpq)(&parts[0], value);
    WH(to_mpfr)(rounded, &parts[0]);
    WH(from_mpfr)(&parts[0], rounded);
    mpfr_get_q(head, rounded);
    mpq_sub(value, value, head);
    WH(from_mpq)(&parts[1], value);
    mpfr_clear(rounded);
    mpq_clear(head);
}

/* The target is base + t slope, or under `printed` shrink c. `line` has both, each in two parts. */
static bool WH(reserve_deviations)(WH_T(exact_step) *exact_step) {
    const wh_premises *premises = exact_step->premises;
    size_t n = (size_t)exact_step->it.n;
    if (exact_step->deviation)
        return true;
    if (!WH(reserve_midpoints)(exact_step) ||
        !(exact_step->deviation = WH(vector_new)(5 * n, real_bits(exact_step->it.t))))
        return false;
    exact_step->line = exact_step->deviation + n;
    mpq_t base, slope;
    mpq_inits(base, slope, NULL);
    for (size_t i = 0; i < n; i++) {
        mpq_set_ui(base, 0, 1);
        if (exact_step->it.variant != WH_PRINTED)
            wh_exact_get_mpq(base, &premises->problem->w.values[i]);
        wh_exact_get_mpq(slope, &premises->c.values[i]);
        mpq_sub(slope, slope, base);
        WH(split)(&exact_step->line[4 * i], base);
        WH(split)(&exact_step->line[4 * i + 2], slope);
    }
    mpq_clears(base, slope, NULL);
    return true;
}

/* From one z: a = v - 1; d = v^(1 - q) - v = -a S_q; and, unless it is NULL,
 * e = v^2 - 1 + (2 / q) v d = a^2 (2 T_q - q) / q. S_k = 1 + ... + v^(1 - k), T_k = S_1 + ... + S_(k - 1). */
static void WH(expand)(REAL *a, REAL *d, REAL *e, const REAL *z, int q) {
    real_local(inverse, *z);
    real_add_int(*a, *z, 1);
    real_sqrt(*a, *a);
    real_int_div(inverse, 1, *a);
    real_add_int(*a, *a, 1);
    real_div(*a, *z, *a);
    real_set_int(*d, 1);
    if (e)
        real_set_int(*e, 0);
    for (int k = 1; k < q; k++) {
        if (e)
            real_add(*e, *e, *d);
        real_mul(*d, *d, inverse);
        real_add_int(*d, *d, 1);
    }
    real_mul(*d, *d, *a);
    real_neg(*d, *d);
    if (e) {
        real_mul_int(*e, *e, 2);
        real_add_int(*e, *e, -q);
        real_div_int(*e, *e, q);
        real_mul(*e, *e, *a);
        real_mul(*e, *e, *a);
    }
    real_release(inverse);
}

/* delta, 1 - min v, max v - 1 and ||e - v^2|| of the present z go to the numbers of these indices. */
static void WH(measure_z)(WH_T(exact_step) *exact_step, int delta, int deficit, int excess,
                          int defect) {
    const REAL *z = exact_step->deviation;
    REAL *m = exact_step->number;
    real_local(a, *z);
    real_local(d, *z);
    real_set_int(m[delta], 0);
    real_set_int(m[defect], 0);
    for (int i = 0; i < exact_step->it.n; i++) {
        WH(expand)(&a, &d, NULL, &z[i], exact_step->it.q);
        real_addmul(m[delta], d, d);
        real_addmul(m[defect], z[i], z[i]);
        if (i == 0) {
            real_set(m[deficit], a);
            real_set(m[excess], a);
        }
        real_min(m[deficit], m[deficit], a);
        real_max(m[excess], m[excess], a);
    }
    real_neg(m[deficit], m[deficit]);
    real_sqrt_nonnegative(m[delta], m[delta]);
    real_sqrt_nonnegative(m[defect], m[defect]);
    real_release(a);
    real_release(d);
}

/* sigma = ||z target|| / (gamma t) */
static void WH(measure_sigma)(WH_T(exact_step) *exact_step, int sigma, const REAL *target,
                              const REAL *t) {
    const WH_T(iteration) *it = &exact_step->it;
    REAL *m = exact_step->number;
    if (it->variant == WH_GENERAL)
        WH(curvature)(&m[sigma], exact_step->deviation, target, it->gamma, *t, it->n);
}

/* The run solved for a right-hand side that was mostly rounding error, so this solves again. */
static void WH(enclose_corrector_again)(WH_T(exact_step) *exact_step, const wh_record *record) {
    WH_T(iteration) *it = &exact_step->it;
    REAL *z = exact_step->deviation, *rhs = it->corrector.rhs, *a = &exact_step->number[WH_TERM];
    const REAL *t = it->variant == WH_PRINTED ? &it->shrink : &it->t;
    for (int i = 0; i < it->n; i++) {
        WH(product_less_line)(&z[i], &it->x[i], &it->s[i], t, &exact_step->line[4 * (size_t)i]);
        real_div(z[i], z[i], it->target[i]);
        WH(expand)(a, &rhs[i], NULL, &z[i], it->q);
        real_add_int(*a, *a, 1);
        real_mul(rhs[i], rhs[i], *a); /* (2.4) */
        real_mul(rhs[i], rhs[i], it->target[i]);
        real_mul_int(rhs[i], rhs[i], 2);
        real_div_int(rhs[i], rhs[i], it->q);
    }
    if (!WH(solve_again)(exact_step, record->MIDPOINT(linear), &it->corrector, it->x, it->s,
                         &record->corrector.condition))
        WH(forget_solution)(&it->corrector, it->n);
}

/* (3.9): z_c = e + dx ds / target */
static void WH(deviate_corrector)(WH_T(exact_step) *exact_step) {
    const WH_T(iteration) *it = &exact_step->it;
    const REAL *dx = it->corrector.dx, *ds = it->corrector.ds;
    REAL *z = exact_step->deviation, *m = exact_step->number, *term = &m[WH_TERM];
    WH(measure_z)(exact_step, WH_DELTA, WH_V_DEFICIT, WH_V_EXCESS, WH_TERM);
    WH(measure_sigma)(exact_step, WH_SIGMA, it->target, &it->t);
    real_set_int(m[WH_FRACTION], 0);
    for (int i = 0; i < it->n; i++) {
        WH(expand)(term, &m[WH_OTHER_TERM], &m[WH_BOUND], &z[i], it->q);
        real_mul(z[i], dx[i], ds[i]);
        real_div(z[i], z[i], it->target[i]);
        real_add(z[i], z[i], m[WH_BOUND]);
        real_div(*term, ds[i], it->s[i]);
        real_min(*term, *term, it->corrector.u[i]); /* dx / x */
        real_min(m[WH_FRACTION], m[WH_FRACTION], *term);
    }
    real_neg(m[WH_FRACTION], m[WH_FRACTION]);
    WH(measure_z)(exact_step, WH_DELTA_C, WH_VC_DEFICIT, WH_TERM, WH_VC_DEFECT);
    WH(measure_sigma)(exact_step, WH_SIGMA_C, it->target, &it->t);
}

/* (3.27): against (1 - step) target, plus step omega if the predictor aims at omega, the product is
 * off by (1 - step) target z_c + step^2 dx ds. That is the next target, except under `tables`. */
static void WH(deviate_predictor)(WH_T(exact_step) *exact_step) {
    const WH_T(iteration) *it = &exact_step->it;
    bool aims_at_omega = WH_AIMS_AT_OMEGA(it->variant);
    const REAL *aim = aims_at_omega ? it->next_target : exact_step->paper_target;
    REAL *z = exact_step->deviation, *m = exact_step->number, *term = &m[WH_TERM];
    REAL *rest = &m[WH_BOUND], *square = &m[WH_LIMIT];
    real_int_sub(*rest, 1, it->step);
    real_mul(*square, it->step, it->step);
    for (int i = 0; i < it->n; i++) {
        real_mul(z[i], z[i], it->target[i]);
        real_mul(z[i], z[i], *rest);
        real_mul(*term, it->predictor.dx[i], it->predictor.ds[i]);
        real_addmul(z[i], *term, *square);
        real_div(z[i], z[i], aim[i]);
    }
    if (!aims_at_omega)
        WH(measure_z)(exact_step, WH_PAPER_DELTA_P, WH_TERM, WH_OTHER_TERM, WH_PAPER_DEFECT_P);
    /* There the aim is beyond the next target by step (c - omega - target). */
    for (int i = 0; it->variant == WH_TABLES && i < it->n; i++) {
        real_sub(*term, it->c[i], it->omega[i]);
        real_sub(*term, *term, it->target[i]);
        real_mul(z[i], z[i], aim[i]);
        real_addmul(z[i], *term, it->step);
        real_div(z[i], z[i], it->next_target[i]);
    }
    WH(measure_z)(exact_step, WH_DELTA_P, WH_TERM, WH_OTHER_TERM, WH_BOUND);
    WH(measure_sigma)(exact_step, WH_SIGMA_P, it->next_target, &it->next_t);
}

bool WH(exact_step_measure_deviations)(WH_T(exact_step) *exact_step, const wh_record *record) {
    if (!WH(reserve_deviations)(exact_step))
        return false;
    if (exact_step->at_start) {
        for (int i = 0; i < exact_step->it.n; i++)
            real_set_int(exact_step->deviation[i], 0);
    } else {
        WH(enclose_corrector_again)(exact_step, record);
        WH(enclose_rest)(exact_step, record);
        WH(exact_step_measure)(exact_step);
        WH(deviate_corrector)(exact_step);
    }
    if (exact_step->has_predictor)
        WH(deviate_predictor)(exact_step);
    return true;
}

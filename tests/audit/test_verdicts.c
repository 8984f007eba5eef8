/* The judge's choice of hypothesis, measured side and bound for each part, against a table. It is
 * compiled here in double, where a number can lie exactly on its limit. The bounds themselves are
 * those of audit/formulas, which have their own proofs and tests. */
#include "support/support.h"

#include "audit/judge/exact_step.h"
#include "audit/judge/hypothesis.h"
#include "core/random.h"

#define WH_ARITHMETIC d
#include "audit/judge/verdict.inc"

#include "audit/judge/decide_corrector.inc"
#include "audit/judge/decide_predictor.inc"

#include "audit/judge/decide_path.inc"

#include "audit/judge/decide_parameters.inc"

#undef WH_ARITHMETIC
#define WH_ARITHMETIC ball
#include "audit/judge/verdict.inc"

static struct {
    whlcp_verdict verdict;
    double measured, bound;
    long applied;
} noted[WH_PART_TOTAL];

static void wh_note_d(wh_findings *findings, wh_claim_part part, whlcp_verdict verdict,
                      wh_reason hypothesis, double measured, double bound) {
    (void)findings;
    assert_int_equal(hypothesis != WH_NO_REASON, verdict == WHLCP_NOT_APPLICABLE);
    noted[part].verdict = verdict;
    noted[part].measured = measured;
    noted[part].bound = bound;
}

static void wh_note_ball(wh_findings *findings, wh_claim_part part, whlcp_verdict verdict,
                         wh_reason hypothesis, wh_real_ball measured, wh_real_ball bound) {
    wh_note_d(findings, part, verdict, hypothesis, real_get_double(measured),
              real_get_double(bound));
}

static void expect(wh_claim_part part, bool given, double measured, bool strict, double bound) {
    bool holds = strict ? measured < bound : measured <= bound;
    whlcp_verdict verdict = !given ? WHLCP_NOT_APPLICABLE : holds ? WHLCP_HELD : WHLCP_VIOLATED;
    if (noted[part].verdict != verdict ||
        (given && (noted[part].measured != measured || noted[part].bound != bound)))
        fail_msg("part %d: verdict %d on %g and %g, not %d on %g and %g", part, noted[part].verdict,
                 noted[part].measured, noted[part].bound, verdict, measured, bound);
    noted[part].applied += given;
}

/* The limits in the hypotheses. */
typedef struct {
    double corrector, quadratic, predictor_delta, predictor_theta, theta, tau, radius, next_radius;
    double general_theta, sigma;
} limits;

static limits limits_of(const wh_judging_d *j) {
    const wh_iteration_d *it = j->it;
    double kt = it->kappa_tilde, now = it->t, next = it->next_t;
    limits l;
    wh_corrector_limit_d(&l.corrector, kt, it->q);
    wh_quadratic_limit_d(&l.quadratic, kt);
    wh_predictor_delta_limit_d(&l.predictor_delta, kt);
    wh_predictor_theta_limit_d(&l.predictor_theta, kt, it->n);
    wh_theta_d(&l.theta, it->t, kt, it->n);
    wh_tau_d(&l.tau, kt);
    if (it->variant == WH_REPAIRED) {
        wh_radius_d(&now, j->number[WH_RATIO_R], it->t);
        wh_radius_d(&next, j->number[WH_RATIO_R], it->next_t);
    }
    bool whole = it->variant == WH_REPAIRED && j->zero_weights;
    wh_neighbourhood_bound_d(&l.radius, whole ? 1 : now, kt);
    wh_neighbourhood_bound_d(&l.next_radius, whole ? 1 : next, kt);
    wh_general_theta_d(&l.general_theta, it->H, it->rho);
    wh_sigma_bound_d(&l.sigma, it->H);
    return l;
}

static void expect_corrector(const wh_judging_d *j, const limits *l) {
    const double *m = j->number, delta = m[WH_DELTA], kt = j->it->kappa_tilde;
    int q = j->it->q;
    double bound;
    wh_sigma_plus_bound_d(&bound, delta, q);
    expect(WH_3_1_SIGMA_PLUS, true, m[WH_SIGMA_PLUS], false, bound);
    expect(WH_3_2_LOWER, true, m[WH_V_DEFICIT], false, delta);
    expect(WH_3_2_UPPER, true, m[WH_V_EXCESS], false, delta);
    for (int fifth = 0; fifth < 2; fifth++) { /* each lemma, and then its corollary for q = 5 */
        bool given = !j->balanced && (!fifth || q == 5);
        wh_product_max_bound_d(&bound, delta, kt, q);
        expect(WH_3_1_SIGMA_MINUS, !j->balanced, m[WH_SIGMA_MINUS], false, bound);
        expect(fifth ? WH_3_3_MAX : WH_3_1_MAX, given, m[WH_PRODUCT_MAX], false, bound);
        wh_product_norm_bound_d(&bound, delta, kt, q);
        expect(fifth ? WH_3_3_NORM : WH_3_1_NORM, given, m[WH_PRODUCT_NORM], false, bound);
        given = given && delta < l->corrector;
        expect(fifth ? WH_3_6_FEASIBLE : WH_3_4_FEASIBLE, given, m[WH_FRACTION], true, 1);
        if (given)
            wh_eta_deficit_d(&bound, delta, kt, q);
        expect(fifth ? WH_3_6_MIN : WH_3_5_MIN, given, m[WH_VC_DEFICIT], false, bound);
        wh_zeta_d(&bound, delta, kt, q);
        expect(fifth ? WH_3_6_DEFECT : WH_3_5_DEFECT, given, m[WH_VC_DEFECT], false, bound);
        if (given)
            wh_corrected_bound_d(&bound, delta, kt, q);
        expect(fifth ? WH_3_8_DELTA : WH_3_7_DELTA, given, m[WH_DELTA_C], false, bound);
        wh_quadratic_bound_d(&bound, delta, kt);
        if (fifth)
            expect(WH_3_8_QUADRATIC, given && delta < l->quadratic, m[WH_DELTA_C], false, bound);
    }
}

static void expect_predictor(const wh_judging_d *j, const limits *l) {
    const wh_iteration_d *it = j->it;
    const double *m = j->number, delta = m[WH_DELTA], kt = it->kappa_tilde;
    bool taken = (it->variant == WH_PRINTED || it->variant == WH_TABLES) && j->has_predictor &&
                 it->q == 5 && !j->balanced;
    bool given = taken && delta < l->corrector;
    double bound = 0, defect = 0, deficit;
    if (given)
        wh_predictor_product_bound_d(&bound, delta, kt, it->n);
    expect(WH_3_9_NORM, given, m[WH_P_PRODUCT_NORM], false, bound);
    wh_predictor_dot_bound_d(&bound, m[WH_VC_SQUARED], kt);
    expect(WH_3_9_DOT, given, m[WH_P_MINUS_DOT], false, bound);
    wh_predictor_squares_bound_d(&bound, m[WH_VC_SQUARED], kt);
    expect(WH_3_9_SQUARES, given, m[WH_P_SQUARES], false, bound);
    given = taken && it->n >= 2 && it->theta < l->predictor_theta && delta < l->predictor_delta;
    expect(WH_3_10_FEASIBLE, given, m[WH_P_FRACTION], true, 1);
    given = given && !j->paper;
    if (given) {
        wh_z_deficit_d(&deficit, delta, it->theta, it->t, kt, it->n);
        wh_predicted_defect_bound_d(&defect, delta, deficit);
        wh_predicted_bound_d(&bound, delta, deficit);
    }
    expect(WH_3_11_DEFECT, given, m[WH_PAPER_DEFECT_P], false, defect);
    expect(WH_3_11_NEXT_TARGET, given, m[WH_DELTA_P], false, bound);
    expect(WH_3_11_PAPER_TARGET, given, m[WH_PAPER_DELTA_P], false, bound);
}

static void expect_path(const wh_judging_d *j, const limits *l) {
    const wh_iteration_d *it = j->it;
    const double *m = j->number;
    bool near = it->q == 5 && it->n >= 2 && m[WH_DELTA] <= l->radius &&
                (it->theta_from_theory || it->theta <= l->theta);
    bool given = near && (it->variant == WH_PRINTED || it->variant == WH_TABLES) && !j->paper &&
                 j->has_predictor;
    expect(WH_3_12_DELTA, given, m[WH_DELTA_P], false, l->next_radius);
    expect(WH_3_13_GAP, given, it->gap, false, m[WH_PAPER_SCALE] * it->t);
    given = near && it->variant == WH_REPAIRED && !j->balanced;
    expect(WH_REPAIRED_CORRECTOR, given, m[WH_FRACTION], true, 1);
    given = given && j->has_predictor;
    expect(WH_REPAIRED_PREDICTOR, given, m[WH_P_FRACTION], true, 1);
    expect(WH_REPAIRED_DELTA, given, m[WH_DELTA_P], false, l->next_radius);
    expect(WH_REPAIRED_GAP, given, it->gap, false, m[WH_REPAIRED_SCALE] * it->t);
    given = it->variant == WH_GENERAL && !j->kappa && m[WH_SIGMA] <= l->sigma &&
            (it->theta_from_theory || it->theta <= l->general_theta);
    double half;
    wh_corrected_sigma_bound_d(&half, it->H);
    expect(WH_GENERAL_CORRECTOR, given, m[WH_FRACTION], true, 1);
    expect(WH_GENERAL_SIGMA_C, given, m[WH_SIGMA_C], false, half);
    given = given && j->has_predictor;
    expect(WH_GENERAL_PREDICTOR, given, m[WH_P_FRACTION], true, 1);
    expect(WH_GENERAL_SIGMA_P, given, m[WH_SIGMA_P], false, l->sigma);
    expect(WH_GENERAL_GAP, given, it->gap, false, m[WH_GENERAL_SCALE] * it->next_t);
}

/* A value that the user chose is no violation when it is too large. */
static void expect_choice(wh_claim_part part, bool given, bool from_theory, double value,
                          bool strict, double limit) {
    expect(part, given && (from_theory || (strict ? value < limit : value <= limit)), value, strict,
           limit);
}

static void expect_parameters(const wh_judging_d *j, const limits *l, double rounding) {
    const wh_iteration_d *it = j->it;
    bool given = it->variant != WH_GENERAL && it->n >= 2 &&
                 !(it->variant == WH_REPAIRED ? j->balanced : j->paper);
    bool own = it->theta_from_theory;
    double theta = own ? j->number[WH_THETA_USED] : it->theta, tau = j->number[WH_TAU_USED];
    expect_choice(WH_THETA_FOR_3_10, given, own, theta, true, l->predictor_theta);
    expect_choice(WH_THETA_FOR_3_12, given, own, theta, false,
                  l->theta + l->theta * own * rounding);
    own = j->tau_from_theory;
    expect_choice(WH_TAU_FOR_3_4, given, own, tau * it->t, true, l->corrector);
    expect_choice(WH_TAU_FOR_3_10, given, own, tau * it->t, true, l->predictor_delta);
    expect_choice(WH_TAU_FOR_3_12, given, own, tau, false, l->tau + l->tau * own * rounding);
}

static bool often(wh_random *random) {
    return wh_random_integer(random, 0, 4) > 0;
}

/* On one of the limits, or near it. */
static double beside(wh_random *random, const double *choices, long count) {
    static const double factors[] = {1, 1, 0.999, 1.001, 0.3};
    double limit = choices[wh_random_integer(random, 0, count - 1)];
    return limit * factors[wh_random_integer(random, 0, 4)];
}

static void each_part_is_judged_as_it_is_stated(void **state) {
    (void)state;
    wh_random random = {4};
    for (int round = 0; round < 6000; round++) {
        double m[WH_EXACT_STEP_NUMBERS];
        for (int k = 0; k < WH_EXACT_STEP_NUMBERS; k++)
            m[k] = often(&random) ? exp(-8 * wh_random_unit(&random) + 2) : 1;
        m[WH_RATIO_R] += 1;
        wh_iteration_d it = {.variant = (wh_variant)(round % 4), .t = 0.5, .next_t = 0.4};
        it.n = (int)wh_random_integer(&random, 1, 5);
        it.q = often(&random) ? 5 : 3;
        it.kappa_tilde = 2 * wh_random_unit(&random);
        it.H = 7 + it.kappa_tilde;
        it.rho = 3 * wh_random_unit(&random);
        it.gap = wh_random_unit(&random);
        it.theta_from_theory = round / 4 % 2;
        wh_judging_d j = {.it = &it, .number = m, .tau_from_theory = round / 8 % 2};
        j.kappa = wh_require(often(&random), WH_NO_KAPPA);
        j.balanced = wh_both(j.kappa, wh_require(often(&random), WH_START_BELOW_WEIGHTS));
        j.zero_weights = !often(&random);
        j.paper = wh_both(j.balanced, wh_require(!j.zero_weights, WH_ZERO_WEIGHT));
        j.has_predictor = often(&random);
        limits l = limits_of(&j);
        const double deltas[] = {l.radius, l.quadratic, l.corrector, l.predictor_delta};
        const double thetas[] = {l.theta, l.predictor_theta, l.general_theta};
        const double taus[] = {l.tau, 2 * l.corrector, 2 * l.predictor_delta};
        m[WH_DELTA] = beside(&random, deltas, 4);
        it.theta = beside(&random, thetas, 3);
        m[WH_THETA_USED] = beside(&random, thetas, 2);
        m[WH_TAU_USED] = beside(&random, taus, 3);
        m[WH_SIGMA] = beside(&random, &l.sigma, 1);
        m[WH_V_EXCESS] = beside(&random, &m[WH_DELTA], 1);
        for (int part = 0; part < WH_PART_TOTAL; part++)
            noted[part].verdict = WHLCP_UNDECIDED;
        wh_decide_products_d(&j);
        wh_decide_corrector_d(&j);
        wh_decide_predictor_products_d(&j);
        wh_decide_predictor_d(&j);
        wh_decide_path_d(&j);
        wh_decide_general_d(&j);
        wh_decide_theta_d(&j, 0x1p-20);
        wh_decide_tau_d(&j, 0x1p-20);
        expect_corrector(&j, &l);
        expect_predictor(&j, &l);
        expect_path(&j, &l);
        expect_parameters(&j, &l, 0x1p-20);
    }
    for (int part = 0; part < WH_PART_TOTAL; part++)
        assert_true(noted[part].applied >= 50 ||
                    wh_is_count_claim(wh_part((wh_claim_part)part)->claim));
}

static void doubt_is_neither_failure_nor_success(void **state) {
    (void)state;
    const wh_reason doubt = WH_HYPOTHESIS_WITHIN_ROUNDING;
    assert_int_equal(wh_suppose_d(NAN, true, 1, WH_DELTA_TOO_LARGE), doubt);
    assert_int_equal(wh_weigh_d(1, false, NAN), WHLCP_UNDECIDED);
    assert_int_equal(wh_both(doubt, WH_NO_REASON), doubt);
    assert_int_equal(wh_both(WH_NO_REASON, doubt), doubt);
    assert_int_equal(wh_both(doubt, WH_OTHER_PREDICTOR), WH_OTHER_PREDICTOR);
    assert_int_equal(wh_both(WH_NO_KAPPA, doubt), WH_NO_KAPPA);
}

/* [1, 3] touches 1 at one end, which decides a strict claim and leaves a weak one open. */
static void balls_that_touch(void **state) {
    (void)state;
    const wh_real_ball like = {.bits = 64};
    real_local(one, like);
    real_local(above, like);
    real_set_int(one, 1);
    real_set_int(above, 2);
    mag_one(arb_radref(&above.value));
    wh_check_ball(NULL, WH_3_1_MAX, WH_NO_REASON, above, one);
    assert_int_equal(noted[WH_3_1_MAX].verdict, WHLCP_UNDECIDED);
    wh_check_inside_ball(NULL, WH_3_4_FEASIBLE, WH_NO_REASON, above);
    assert_int_equal(noted[WH_3_4_FEASIBLE].verdict, WHLCP_VIOLATED);
    assert_int_equal(wh_suppose_ball(one, false, above, WH_NO_KAPPA), WH_NO_REASON);
    assert_int_equal(wh_suppose_ball(one, true, above, WH_NO_KAPPA), WH_HYPOTHESIS_WITHIN_ROUNDING);
    assert_false(wh_breaks_kappa_ball(one, above, one));
    real_release(one);
    real_release(above);
}

static void a_direction_breaks_kappa_only_beyond_it(void **state) {
    (void)state;
    assert_false(wh_breaks_kappa_d(2, -6, 0.5));
    assert_true(wh_breaks_kappa_d(2, -6.01, 0.5));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_part_is_judged_as_it_is_stated),
                                       cmocka_unit_test(balls_that_touch),
                                       cmocka_unit_test(doubt_is_neither_failure_nor_success),
                                       cmocka_unit_test(a_direction_breaks_kappa_only_beyond_it)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

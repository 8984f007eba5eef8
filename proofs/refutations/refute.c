/* The counterexamples to Lemmas 3.11 to 3.13 and (3.39), decided in ball arithmetic.
 *
 * Each run is the shipped `ball` instance of the step, from the exact start. Arb encloses each
 * linear solve and nothing is rounded to a midpoint, so every ball contains the value of the exact
 * run. A comparison that the balls cannot decide fails. */
#include "audit/formulas/formulas.h"

#include <stdbool.h>
#include <stdio.h>

#define WH_ARITHMETIC ball

enum { N = 2, POWER = 5, BITS = 4096, VECTORS = 18 };

/* Each has x0 = s0 = e, omega = 0.99 e and eps = 10^-4. */
typedef struct {
    long Q[N][N], R[N][N], b[N], four_kappa;
} example;

static const example problem_1 = {{{4, -2}, {1, 4}}, {{-1, 0}, {0, -1}}, {1, 4}, 0},
                     skew = {{{0, 100}, {-1, 0}}, {{-1, 0}, {0, -100}}, {99, -101}, 9999};

typedef struct {
    const example *problem;
    WH_T(iteration) it;
    REAL pool[VECTORS][N];
    REAL largest, distance, eps, measured, bound; /* max c, ||c - omega||, eps, and two sides */
} exact_run;

static int checks, failures;

static void check(bool holds, const char *claim) {
    checks++;
    failures += !holds;
    printf("  %s  %s\n", holds ? "1 / 1" : "FAILED", claim);
}

static void show(const REAL *measured, const REAL *bound) {
    printf("         %.5g against %.5g\n", real_get_double(*measured), real_get_double(*bound));
}

static void each_number(exact_run *run, void (*act)(REAL *)) {
    WH_T(iteration) *it = &run->it;
    REAL *numbers[] = {&it->kappa_tilde, &it->t,         &it->shrink,      &it->theta,
                       &it->step,        &it->next_t,    &it->next_shrink, &it->gap,
                       &run->largest,    &run->distance, &run->eps,        &run->measured,
                       &run->bound};
    for (size_t k = 0; k < sizeof numbers / sizeof(REAL *); k++)
        act(numbers[k]);
    for (size_t k = 0; k < VECTORS; k++)
        for (int i = 0; i < N; i++)
            act(&run->pool[k][i]);
}

static void init_number(REAL *number) {
    arb_init(&number->value);
    number->bits = BITS;
}

static void clear_number(REAL *number) {
    real_release(*number);
}

static void set_ratio(REAL *number, long numerator, long denominator) {
    real_set_int(*number, numerator);
    real_div_int(*number, *number, denominator);
}

static void start(exact_run *run, const example *problem, wh_variant variant) {
    run->problem = problem;
    WH_T(iteration) *it = &run->it;
    *it = (WH_T(iteration)){.n = N, .q = POWER, .variant = variant, .theta_from_theory = 1};
    REAL **vectors[VECTORS] = {&it->c,           &it->omega,        &it->x,
                               &it->s,           &it->target,       &it->corrector.rhs,
                               &it->corrector.u, &it->corrector.dx, &it->corrector.ds,
                               &it->xc,          &it->sc,           &it->predictor.rhs,
                               &it->predictor.u, &it->predictor.dx, &it->predictor.ds,
                               &it->xp,          &it->sp,           &it->next_target};
    for (size_t k = 0; k < VECTORS; k++)
        *vectors[k] = run->pool[k];
    each_number(run, init_number);
    for (int i = 0; i < N; i++) {
        real_set_int(it->x[i], 1);
        real_set_int(it->s[i], 1);
        real_mul(it->c[i], it->x[i], it->s[i]);
        set_ratio(&it->omega[i], 99, 100);
        real_max(run->largest, run->largest, it->c[i]);
    }
    real_set_int(it->t, 1);
    real_set_int(it->shrink, 1);
    set_ratio(&run->eps, 1, 10000);
    WH(gap)(&run->distance, it->x, it->s, it->omega, N);
    real_local(kappa, it->t);
    real_local(r, it->t);
    set_ratio(&kappa, problem->four_kappa, 4);
    real_div(r, run->largest, it->omega[0]);
    WH(kappa_tilde)(&it->kappa_tilde, kappa, r);
    real_release(kappa);
    real_release(r);
}

static void finish(exact_run *run) {
    each_number(run, clear_number);
}

/* Encloses the u of the reduced system; see step/direction.h. */
static bool solve(const example *problem, WH_T(direction) *direction, const REAL *x,
                  const REAL *s) {
    const long(*Q)[N] = problem->Q, (*R)[N] = problem->R;
    arb_mat_t matrix, side, u;
    arb_mat_init(matrix, N, N);
    arb_mat_init(side, N, 1);
    arb_mat_init(u, N, 1);
    real_local(offset, x[0]);
    for (int j = 0; j < N; j++) {
        WH(reduce_rhs)(&offset, &direction->rhs[j], &x[j], 1);
        for (int i = 0; i < N; i++) {
            arb_mul_si(arb_mat_entry(matrix, i, j), &x[j].value, Q[i][j], BITS);
            arb_submul_si(arb_mat_entry(matrix, i, j), &s[j].value, R[i][j], BITS);
            arb_submul_si(arb_mat_entry(side, i, 0), &offset.value, R[i][j], BITS);
        }
    }
    bool solved = arb_mat_solve(u, matrix, side, BITS);
    for (int i = 0; i < N; i++)
        arb_set(&direction->u[i].value, arb_mat_entry(u, i, 0));
    real_release(offset);
    arb_mat_clear(matrix);
    arb_mat_clear(side);
    arb_mat_clear(u);
    return solved;
}

/* Iteration k, counted from 1. True if both steps certainly stay strictly feasible. */
static bool iterate(exact_run *run, long k) {
    WH_T(iteration) *it = &run->it;
    if (k > 1)
        WH(advance)(it);
    WH(begin_corrector)(it);
    bool inside = solve(run->problem, &it->corrector, it->x, it->s);
    WH(finish_corrector)(it);
    WH(begin_predictor)(it);
    inside &= solve(run->problem, &it->predictor, it->xc, it->sc);
    WH(finish_predictor)(it);
    return inside && WH(is_interior)(it->xc, it->sc, N) && WH(is_interior)(it->xp, it->sp, N);
}

/* The hypothesis of Lemmas 3.12 and 3.13 on the iterate. Theirs on theta holds with equality. */
static bool starts_within_tau_t(exact_run *run) {
    const WH_T(iteration) *it = &run->it;
    WH(delta)(&run->measured, it->x, it->s, it->target, POWER, N);
    WH(neighbourhood_bound)(&run->bound, it->t, it->kappa_tilde);
    return real_less(run->measured, run->bound);
}

/* The ceiling of `count`, plus 1; or 0 if the ball does not settle it. */
static long promised(const REAL *count) {
    arb_t ceiling;
    fmpz_t whole;
    arb_init(ceiling);
    fmpz_init(whole);
    arb_ceil(ceiling, &count->value, BITS);
    long result = arb_get_unique_fmpz(whole, ceiling) ? fmpz_get_si(whole) + 1 : 0;
    arb_clear(ceiling);
    fmpz_clear(whole);
    return result;
}

/* The iterations, up to `limit`, through which the gap certainly stays above eps; -1 if a step is
 * not certainly feasible. */
static long iterations_above_eps(exact_run *run, long limit) {
    for (long k = 1; k <= limit; k++) {
        if (!iterate(run, k))
            return -1;
        if (!real_less(run->eps, run->it.gap))
            return k - 1;
    }
    return limit;
}

/* R is diagonal and negative, so Q u + R r = 0 gives r. */
static void check_pairs(void) {
    const long(*Q)[N] = problem_1.Q, (*R)[N] = problem_1.R;
    long mixed = Q[0][1] + Q[1][0];
    check(R[0][0] == -1 && R[1][1] == -1 && !R[0][1] && !R[1][0] && Q[0][0] > 0 &&
              4 * Q[0][0] * Q[1][1] > mixed * mixed,
          "Problem 1: R = -I and Q + Q^T is positive definite, so (Q, R) is a P*(0) pair");
    Q = skew.Q;
    R = skew.R;
    long first = Q[0][1] * -R[1][1], second = Q[1][0] * -R[0][0];
    check(R[0][0] < 0 && R[1][1] < 0 && !R[0][1] && !R[1][0] && !Q[0][0] && !Q[1][1] &&
              second < 0 && first == -(1 + skew.four_kappa) * second,
          "skew pair: u1 r1 = -(1 + 4 kappa) u2 r2 if Q u + R r = 0, so it is a P*(kappa) pair");
}

static void check_start(const example *problem) {
    exact_run run;
    start(&run, problem, WH_TABLES);
    const WH_T(iteration) *it = &run.it;
    const long(*Q)[N] = problem->Q, (*R)[N] = problem->R;
    bool feasible = true, weights = true;
    for (int i = 0; i < N; i++) {
        real_set_int(run.measured, -problem->b[i]);
        for (int j = 0; j < N; j++) {
            arb_addmul_si(&run.measured.value, &it->x[j].value, Q[i][j], BITS);
            arb_addmul_si(&run.measured.value, &it->s[j].value, R[i][j], BITS);
        }
        feasible &= real_is_zero(run.measured);
        weights &= real_is_positive(it->omega[i]) && real_at_most(it->omega[i], it->c[i]);
    }
    check(feasible && WH(is_interior)(it->x, it->s, N),
          "hypothesis: the start is strictly feasible");
    check(weights && real_less(run.eps, run.distance),
          "hypothesis: x0 s0 >= omega > 0, and the start's gap is above eps");
    finish(&run);
}

/* The lemma is true of the target of line 8. It fails for the one that the next corrector uses. */
static void refute_lemma_3_11(void) {
    exact_run run;
    start(&run, &problem_1, WH_TABLES);
    const WH_T(iteration) *it = &run.it;
    real_local(delta, it->t);
    real_local(deficit, it->t);
    bool applies = iterate(&run, 1);
    WH(delta)(&delta, it->x, it->s, it->target, POWER, N);
    WH(predictor_delta_limit)(&run.bound, it->kappa_tilde);
    applies &= real_less(delta, run.bound);
    WH(predictor_theta_limit)(&run.bound, it->kappa_tilde, N);
    check(applies && real_less(it->theta, run.bound),
          "Lemma 3.11, tables: iteration 1 has delta and theta below their limits");
    WH(z_deficit)(&deficit, delta, it->theta, it->t, it->kappa_tilde, N);
    WH(predicted_bound)(&run.bound, delta, deficit);
    WH(delta)(&run.measured, it->xp, it->sp, it->next_target, POWER, N);
    check(real_less(run.bound, run.measured), "Lemma 3.11, tables: refuted for the target (2.1)");
    show(&run.measured, &run.bound);
    real_release(delta);
    real_release(deficit);
    finish(&run);
}

static void refute_lemma_3_12(void) {
    exact_run run;
    start(&run, &problem_1, WH_TABLES);
    const WH_T(iteration) *it = &run.it;
    check(iterate(&run, 1) && starts_within_tau_t(&run),
          "Lemma 3.12, tables: iteration 1 has delta <= tau t and stays feasible");
    WH(delta)(&run.measured, it->xp, it->sp, it->next_target, POWER, N);
    WH(neighbourhood_bound)(&run.bound, it->next_t, it->kappa_tilde);
    check(real_less(run.bound, run.measured), "Lemma 3.12, tables: refuted, delta_p > tau t_p");
    show(&run.measured, &run.bound);
    /* With K >= 1 under the roots, the hypotheses are weaker and so hold too. */
    real_local(root, it->t);
    WH(big_k)(&root, it->kappa_tilde);
    real_sqrt(root, root);
    real_mul(run.bound, run.bound, root);
    check(real_is_positive(it->kappa_tilde) && real_less(run.bound, run.measured),
          "Lemma 3.12, tables: refuted also with 1 + 4 kappa~ under the root");
    real_release(root);
    finish(&run);
}

/* The statement has K under the roots, so its theta and tau are sqrt(K) times those of Theorem
 * 3.14. That fails even for the target of line 8, for which the lemma with K outside is proved. */
static void refute_lemma_3_12_as_stated(void) {
    exact_run run;
    start(&run, &skew, WH_PRINTED);
    WH_T(iteration) *it = &run.it;
    real_local(root, it->t);
    WH(big_k)(&root, it->kappa_tilde);
    real_sqrt(root, root);
    it->theta_from_theory = 0;
    set_ratio(&it->theta, 11, 10000);
    WH(theta)(&run.bound, it->t, it->kappa_tilde, N);
    real_mul(run.bound, run.bound, root);
    check(real_less(it->theta, run.bound) && iterate(&run, 1) && starts_within_tau_t(&run) &&
              real_is_positive(it->kappa_tilde),
          "Lemma 3.12 as stated, printed: theta = 0.0011 and delta are below their limits");
    WH(delta)(&run.measured, it->xp, it->sp, it->next_target, POWER, N);
    WH(neighbourhood_bound)(&run.bound, it->next_t, it->kappa_tilde);
    real_mul(run.bound, run.bound, root);
    check(real_less(run.bound, run.measured), "Lemma 3.12 as stated, printed: refuted");
    show(&run.measured, &run.bound);
    real_release(root);
    finish(&run);
}

static void refute_lemma_3_13(void) {
    exact_run run;
    start(&run, &problem_1, WH_PRINTED);
    const WH_T(iteration) *it = &run.it;
    bool applies = true;
    for (long k = 1; k <= 3; k++)
        applies &= iterate(&run, k) && starts_within_tau_t(&run);
    check(applies, "Lemma 3.13, printed: iterations 1 to 3 have delta <= tau t and stay feasible");
    WH(paper_scale)(&run.bound, it->kappa_tilde, run.largest, run.distance);
    real_mul(run.bound, run.bound, it->t);
    check(real_less(run.bound, it->gap), "Lemma 3.13, printed: refuted by the gap of iteration 3");
    show(&it->gap, &run.bound);
    finish(&run);
}

static long paper_promise(exact_run *run) {
    WH(paper_scale)(&run->measured, run->it.kappa_tilde, run->largest, run->distance);
    WH(paper_count)(&run->bound, run->measured, run->eps, run->it.kappa_tilde, N);
    return promised(&run->bound);
}

static void refute_count(void) {
    exact_run run;
    start(&run, &problem_1, WH_TABLES);
    long promise = paper_promise(&run);
    check(promise == 74, "(3.39), with the paper's theta_min, promises 74 iterations");
    long above = iterations_above_eps(&run, 2 * promise);
    check(above >= promise && above + 1 == 102 && real_at_most(run.it.gap, run.eps),
          "(3.39), tables: refuted, the gap first meets eps at iteration 102");
    finish(&run);

    start(&run, &problem_1, WH_PRINTED);
    check(promise > 0 && iterations_above_eps(&run, 2 * promise) == 2 * promise,
          "(3.39), printed: refuted, even with twice the count");
    show(&run.it.gap, &run.eps);
    finish(&run);
}

/* The same machinery must find nothing wrong where the theorem is proved. */
static void confirm_repaired(void) {
    exact_run run;
    start(&run, &problem_1, WH_REPAIRED);
    const WH_T(iteration) *it = &run.it;
    WH(repaired_scale)(&run.measured, run.largest, run.distance);
    WH(repaired_count)(&run.bound, run.measured, run.eps, it->kappa_tilde, N);
    long promise = promised(&run.bound);
    bool holds = promise > 0;
    for (long k = 1; k <= promise; k++) {
        holds &= iterate(&run, k);
        WH(delta)(&run.measured, it->xp, it->sp, it->next_target, POWER, N);
        WH(neighbourhood_bound)(&run.bound, it->next_t, it->kappa_tilde);
        holds &= real_less(run.measured, run.bound);
    }
    check(holds && real_at_most(it->gap, run.eps),
          "control: repaired keeps delta <= tau t, and meets eps within the count of repaired-4");
    finish(&run);
}

int main(void) {
    check_pairs();
    check_start(&problem_1);
    check_start(&skew);
    refute_lemma_3_11();
    refute_lemma_3_12();
    refute_lemma_3_12_as_stated();
    refute_lemma_3_13();
    refute_count();
    confirm_repaired();
    printf("prove-refutations: %d of %d checks decided as stated\n", checks - failures, checks);
    flint_cleanup();
    return failures != 0;
}

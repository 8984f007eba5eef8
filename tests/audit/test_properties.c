/* The claims that are true, on seeded random problems. */
#include "support/audited.h"

typedef struct {
    long counts[WH_PART_TOTAL][WH_VERDICT_COUNT];
} totals;

static bool is_true_claim(wh_claim_part part) {
    wh_claim claim = wh_part(part)->claim;
    return claim <= WH_LEMMA_3_10 || claim >= WH_THETA || part == WH_3_11_PAPER_TARGET ||
           part == WH_3_11_DEFECT;
}

static void audit_one(totals *sum, uint64_t seed, const char *arithmetic) {
    static const char *const variants[] = {"repaired", "tables", "printed", "general"};
    static const char *const thetas[] = {"theory", "0.01", "0.15", "0.4", "theory"};
    wh_random random = {seed};
    mpq_t kappa;
    mpq_init(kappa);
    int variant = (int)(seed / 8 % 4), theta = (int)((seed + seed / 8) % 5);
    long q = seed / PAIR_KINDS % 2 ? 5 : 1 + (long)(seed / PAIR_KINDS / 2 % 8);
    bool zero_weights = variant % 3 == 0 && wh_random_integer(&random, 0, 3) == 0;
    whlcp_problem *problem =
        random_audit_problem(&random, (pair_kind)(seed % PAIR_KINDS), zero_weights, kappa);
    whlcp_audit *audit =
        configured_audit(problem, "variant=%s q=%ld theta=%s eps=%s max-iter=%d %s",
                         variants[variant], q, thetas[theta], theta == 4 ? "0.1" : "1e-6",
                         theta == 4 && variant % 3 == 0 ? 2000 : 80, arithmetic);
    wh_audit_know_kappa(audit, kappa);
    assert_ok(whlcp_audit_run(audit, &error));
    for (wh_claim_part part = 0; part < WH_PART_TOTAL; part++) {
        const wh_score *score = &audit->checked.tally.parts[part];
        if (is_true_claim(part) && score->first_violation)
            fail_msg("seed %lu, %s: %s %s is violated", seed, arithmetic,
                     whlcp_claim_name((int)wh_part(part)->claim), wh_part(part)->name);
        for (int verdict = 0; verdict < WH_VERDICT_COUNT; verdict++)
            sum->counts[part][verdict] += score->counts[verdict];
    }
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
    mpq_clear(kappa);
}

/* Returns the share of the applicable checks that were undecided, ties included. */
static double audit_many(int count, const char *arithmetic) {
    totals sum = {{{0}}};
    for (int seed = 0; seed < count; seed++)
        audit_one(&sum, (uint64_t)seed, arithmetic);
    long undecided = 0, applicable = 0;
    for (wh_claim_part part = 0; part < WH_PART_TOTAL; part++) {
        assert_true(!is_true_claim(part) || sum.counts[part][WHLCP_HELD] > 0);
        undecided += sum.counts[part][WHLCP_UNDECIDED];
        applicable += sum.counts[part][WHLCP_HELD] + sum.counts[part][WHLCP_VIOLATED] +
                      sum.counts[part][WHLCP_UNDECIDED];
    }
    print_message("%s: %ld of %ld applicable checks undecided\n", arithmetic, undecided,
                  applicable);
    return (double)undecided / (double)applicable;
}

static void true_claims_hold_in_double(void **state) {
    (void)state;
    assert_true(audit_many(640, "precision=double") < 0.001);
}

static void true_claims_hold_at_256_bits(void **state) {
    (void)state;
    assert_true(audit_many(128, "precision=256") < 0.001);
}

static void true_claims_hold_rigorously(void **state) {
    (void)state;
    assert_true(audit_many(64, "rigorous=true") < 0.01);
}

/* Far beyond what the precision can resolve, rounding must still not look like a violation. */
static void rounding_never_violates(void **state) {
    (void)state;
    mpq_t kappa;
    mpq_init(kappa);
    long undecided = 0;
    for (uint64_t seed = 0; seed < 16; seed++) {
        wh_random random = {seed};
        whlcp_problem *problem =
            random_audit_problem(&random, (pair_kind)(seed % PAIR_KINDS), false, kappa);
        whlcp_audit *audit = configured_audit(
            problem, "variant=repaired eps=1e-40 no-recheck=true theta=%s precision=%s",
            seed < 4 ? "theory" : "0.1", seed < 12 ? "double" : "53");
        wh_audit_know_kappa(audit, kappa);
        assert_ok(whlcp_audit_run(audit, &error));
        assert_int_equal(whlcp_audit_status(audit), WHLCP_PRECISION_EXHAUSTED);
        assert_false(whlcp_audit_violated(audit));
        undecided += whlcp_audit_count(audit, "lemma-3.7", WHLCP_UNDECIDED);
        whlcp_audit_free(audit);
        whlcp_problem_free(problem);
    }
    assert_true(undecided > 0);
    mpq_clear(kappa);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(true_claims_hold_in_double),
                                       cmocka_unit_test(true_claims_hold_at_256_bits),
                                       cmocka_unit_test(true_claims_hold_rigorously),
                                       cmocka_unit_test(rounding_never_violates)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "audit/claims.h"

#include <string.h>

static const char *const names[WH_CLAIM_COUNT] = {
    "lemma-3.1",  "lemma-3.2",     "corollary-3.3", "lemma-3.4",  "lemma-3.5",  "corollary-3.6",
    "lemma-3.7",  "corollary-3.8", "lemma-3.9",     "lemma-3.10", "lemma-3.11", "lemma-3.12",
    "lemma-3.13", "theorem-3.14",  "theta",         "tau",        "repaired-1", "repaired-2",
    "repaired-3", "repaired-4",    "general-1",     "general-2",  "general-3",  "general-4"};

const char *whlcp_claim_name(int index) {
    return index >= 0 && index < WH_CLAIM_COUNT ? names[index] : NULL;
}

int wh_table_find(const wh_claim_table *table, const char *name) {
    int claim = 0;
    while (claim < table->claim_count && (!name || strcmp(name, table->names[claim]) != 0))
        claim++;
    return claim;
}

wh_claim wh_claim_named(const char *name) {
    return (wh_claim)wh_table_find(wh_paper_claims(), name);
}

/* kt is kappa tilde, K = 1 + 4 kt, and c = x0 s0. */
// clang-format off
static const wh_part_entry parts[WH_PART_TOTAL] = {
    [WH_3_1_MAX] = {WH_LEMMA_3_1, WH_STATEMENT, "max-norm",
        "max |d_x d_s|", "<=", "K delta^2 / q^2", true},
    [WH_3_1_NORM] = {WH_LEMMA_3_1, WH_STATEMENT, "2-norm",
        "||d_x d_s||", "<=", "(3 + 8 kt) delta^2 / (2 q^2)", true},
    [WH_3_1_SIGMA_PLUS] = {WH_LEMMA_3_1, WH_PROOF_STEP, "(3.2)",
        "sigma+", "<=", "delta^2 / q^2", false},
    [WH_3_1_SIGMA_MINUS] = {WH_LEMMA_3_1, WH_PROOF_STEP, "(3.3)",
        "-sigma-", "<=", "K delta^2 / q^2", true},
    [WH_3_2_LOWER] = {WH_LEMMA_3_2, WH_STATEMENT, "lower",
        "1 - min v", "<=", "delta", false},
    [WH_3_2_UPPER] = {WH_LEMMA_3_2, WH_STATEMENT, "upper",
        "max v - 1", "<=", "delta", false},
    [WH_3_3_MAX] = {WH_COROLLARY_3_3, WH_STATEMENT, "max-norm",
        "max |d_x d_s|", "<=", "K delta^2 / 25", true},
    [WH_3_3_NORM] = {WH_COROLLARY_3_3, WH_STATEMENT, "2-norm",
        "||d_x d_s||", "<=", "(3 + 8 kt) delta^2 / 50", true},
    [WH_3_4_FEASIBLE] = {WH_LEMMA_3_4, WH_STATEMENT, "feasible",
        "corrector's share of the way to the boundary", "<", "the whole way", true},
    [WH_3_5_MIN] = {WH_LEMMA_3_5, WH_STATEMENT, "(i)",
        "1 - min v_c", "<=", "1 - eta(delta)", true},
    [WH_3_5_DEFECT] = {WH_LEMMA_3_5, WH_STATEMENT, "(ii)",
        "||e - v_c^2||", "<=", "zeta(q, delta)", true},
    [WH_3_6_FEASIBLE] = {WH_COROLLARY_3_6, WH_STATEMENT, "feasible",
        "corrector's share of the way to the boundary", "<", "the whole way", true},
    [WH_3_6_MIN] = {WH_COROLLARY_3_6, WH_STATEMENT, "(i)",
        "1 - min v_c", "<=", "1 - eta(delta)", true},
    [WH_3_6_DEFECT] = {WH_COROLLARY_3_6, WH_STATEMENT, "(ii)",
        "||e - v_c^2||", "<=", "(33 + 8 kt) delta^2 / 50", true},
    [WH_3_7_DELTA] = {WH_LEMMA_3_7, WH_STATEMENT, "delta",
        "delta_c", "<=", "h(eta) zeta(q, delta)", true},
    [WH_3_8_DELTA] = {WH_COROLLARY_3_8, WH_STATEMENT, "delta",
        "delta_c", "<=", "g(eta) (33 + 8 kt) delta^2 / 50", true},
    [WH_3_8_QUADRATIC] = {WH_COROLLARY_3_8, WH_RIDER, "quadratic",
        "delta_c", "<=", "2 (4 + kt) delta^2", true},
    [WH_3_9_NORM] = {WH_LEMMA_3_9, WH_STATEMENT, "2-norm",
        "||d_x^p d_s^p||", "<=", "n (1 + 2 kt) (1 + g(eta) zeta)^2 / 2", true},
    [WH_3_9_DOT] = {WH_LEMMA_3_9, WH_PROOF_STEP, "(3.25)",
        "-d_x^p . d_s^p", "<=", "kt ||v_c||^2", true},
    [WH_3_9_SQUARES] = {WH_LEMMA_3_9, WH_PROOF_STEP, "(3.26)",
        "||d_x^p||^2 + ||d_s^p||^2", "<=", "(1 + 2 kt) ||v_c||^2", true},
    [WH_3_10_FEASIBLE] = {WH_LEMMA_3_10, WH_STATEMENT, "feasible",
        "predictor's share of the way to the boundary", "<", "the whole way", true},
    [WH_3_11_NEXT_TARGET] = {WH_LEMMA_3_11, WH_STATEMENT, "next-target",
        "delta_p", "<=", "g(sqrt z) (31 delta^2 / 50 + 1 - z)", true},
    [WH_3_11_PAPER_TARGET] = {WH_LEMMA_3_11, WH_STATEMENT, "paper-target",
        "delta_p against (1 - theta t) w(t)", "<=", "g(sqrt z) (31 delta^2 / 50 + 1 - z)", true},
    [WH_3_11_DEFECT] = {WH_LEMMA_3_11, WH_PROOF_STEP, "(3.31)",
        "||e - v_p^2||", "<=", "31 delta^2 / 50 + 1 - z", true},
    [WH_3_12_DELTA] = {WH_LEMMA_3_12, WH_STATEMENT, "delta",
        "delta_p", "<=", "tau t_p", true},
    [WH_3_13_GAP] = {WH_LEMMA_3_13, WH_STATEMENT, "gap",
        "||x_p s_p - w||", "<=", "(phi(kt) max c + ||c - w||) t", true},
    [WH_3_14_COUNT] = {WH_THEOREM_3_14, WH_STATEMENT, "(3.39)",
        "iterations", "<=", "the count (3.39)", true},
    [WH_THETA_FOR_3_10] = {WH_THETA, WH_STATEMENT, "for-3.10",
        "theta", "<", "1 / sqrt(3 n (1 + 2 kt))", true},
    [WH_THETA_FOR_3_12] = {WH_THETA, WH_STATEMENT, "for-3.12",
        "theta", "<=", "(1 + t) / (4 sqrt(10 n) K)", true},
    [WH_TAU_FOR_3_4] = {WH_TAU, WH_STATEMENT, "for-3.4",
        "tau t", "<", "q / sqrt(2^lambda + 4 kt)", true},
    [WH_TAU_FOR_3_10] = {WH_TAU, WH_STATEMENT, "for-3.10",
        "tau t", "<", "1 / sqrt(3 K)", true},
    [WH_TAU_FOR_3_12] = {WH_TAU, WH_STATEMENT, "for-3.12",
        "tau", "<=", "1 / (sqrt(6) K)", true},
    [WH_REPAIRED_CORRECTOR] = {WH_REPAIRED_1, WH_STATEMENT, "corrector",
        "corrector's share of the way to the boundary", "<", "the whole way", true},
    [WH_REPAIRED_PREDICTOR] = {WH_REPAIRED_1, WH_STATEMENT, "predictor",
        "predictor's share of the way to the boundary", "<", "the whole way", true},
    [WH_REPAIRED_DELTA] = {WH_REPAIRED_2, WH_STATEMENT, "delta",
        "delta_p", "<=", "tau m(t_p)", true},
    [WH_REPAIRED_GAP] = {WH_REPAIRED_3, WH_STATEMENT, "gap",
        "||x_p s_p - w||", "<=", "(max c / 7 + ||c - w||) t", true},
    [WH_REPAIRED_COUNT] = {WH_REPAIRED_4, WH_STATEMENT, "count",
        "iterations", "<=", "the repaired count", true},
    [WH_GENERAL_CORRECTOR] = {WH_GENERAL_1, WH_STATEMENT, "corrector",
        "corrector's share of the way to the boundary", "<", "the whole way", true},
    [WH_GENERAL_PREDICTOR] = {WH_GENERAL_1, WH_STATEMENT, "predictor",
        "predictor's share of the way to the boundary", "<", "the whole way", true},
    [WH_GENERAL_SIGMA_C] = {WH_GENERAL_2, WH_STATEMENT, "corrector",
        "sigma_c", "<=", "1 / (2 H)", true},
    [WH_GENERAL_SIGMA_P] = {WH_GENERAL_2, WH_STATEMENT, "predictor",
        "sigma_p", "<=", "1 / H", true},
    [WH_GENERAL_GAP] = {WH_GENERAL_3, WH_STATEMENT, "gap",
        "||x_p s_p - w||", "<=", "gamma (rho + 1 / H) t_p", true},
    [WH_GENERAL_COUNT] = {WH_GENERAL_4, WH_STATEMENT, "count",
        "iterations", "<=", "the general count", true},
};
// clang-format on

const wh_part_entry *wh_part(wh_claim_part part) {
    return &parts[part];
}

const wh_claim_table *wh_paper_claims(void) {
    static const wh_claim_table table = {WH_CLAIM_COUNT, WH_PART_TOTAL, names, parts,
                                         1U << WH_THEOREM_3_14 | 1U << WH_REPAIRED_4 |
                                             1U << WH_GENERAL_4};
    return &table;
}

const char *wh_part_explanation(wh_claim_part part) {
    switch (part) {
    case WH_3_11_NEXT_TARGET:
    case WH_3_12_DELTA:
        return "theory/errata.md#lemmas-311-and-312-under-tables";
    case WH_3_13_GAP:
        return "theory/errata.md#lemma-313-under-printed";
    case WH_3_14_COUNT:
        return "theory/errata.md#the-count-in-theorem-314";
    default:
        return "theory/claims.md#a-violation-of-a-proved-claim";
    }
}

const char *wh_reason_text(wh_reason reason) {
    static const char *const texts[WH_REASON_COUNT] = {
        [WH_NO_REASON] = "",
        [WH_WITHIN_ROUNDING] = "sides equal within rounding",
        [WH_HYPOTHESIS_WITHIN_ROUNDING] = "a hypothesis is within rounding",
        [WH_NOT_ENCLOSED] = "no error bound at this precision",
        [WH_RUN_CUT_SHORT] = "the run ended before the count",
        [WH_RUN_TOO_LONG] = "exceeded; too long to prove whole",
        [WH_WITHIN_PRINTING] = "within the digits that the iterates are given to",
        [WH_BRANCH_IN_DOUBT] = "a branch or a step length is within rounding",
        [WH_OUTSIDE_DOMAIN] = "a side is not defined",
        [WH_ONLY_AGREES] = "an identity, whose sides agree",
        [WH_HYPOTHESIS_FAILS] = "its hypothesis fails",
        [WH_REQUIRE_FAILS] = "a require fails",
        [WH_NOT_REACHED] = "not reached",
        [WH_OTHER_PREDICTOR] = "about the paper's predictor",
        [WH_ONLY_REPAIRED] = "about the variant repaired",
        [WH_NEEDS_Q_5] = "needs q = 5",
        [WH_NEEDS_N_2] = "needs n >= 2",
        [WH_ZERO_WEIGHT] = "needs w > 0",
        [WH_MIXED_WEIGHTS] = "needs w > 0 or w = 0",
        [WH_START_BELOW_WEIGHTS] = "needs x0 s0 >= w",
        [WH_NO_KAPPA] = "needs kappa",
        [WH_KAPPA_REFUTED] = "the given kappa is refuted",
        [WH_DELTA_TOO_LARGE] = "needs a smaller delta",
        [WH_THETA_TOO_LARGE] = "needs a smaller theta",
        [WH_TAU_TOO_LARGE] = "needs a smaller tau",
        [WH_NEEDS_THEORY] = "needs the theory's theta and tau",
        [WH_STEP_NOT_TAKEN] = "the step was not taken",
        [WH_ONLY_GENERAL] = "about the variant general",
        [WH_SIGMA_TOO_LARGE] = "needs a smaller sigma",
        [WH_OTHER_PARAMETERS] = "about the paper's theta and tau",
        [WH_SINGULAR_SYSTEM] = "needs a regular Newton system",
        [WH_NEEDS_STEP] = "the iterates do not show the steps between them"};
    return texts[reason];
}

const char *wh_verdict_name(whlcp_verdict verdict) {
    static const char *const words[WH_VERDICT_COUNT] = {"held", "violated", "undecided",
                                                        "not_applicable"};
    return words[verdict];
}

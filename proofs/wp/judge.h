/* The terms of the contracts in src/audit/judge. verdict.inc includes this after its type. */
// clang-format off

/* What the findings hold for each part. */
//@ ghost extern int wh_verdicts[WH_PART_TOTAL];

#define BELOW(left, strict, right) (strict != 0 ? left < right : left <= right)
#define VERDICT(reason, claim)                                                                     \
    (reason == WH_NO_REASON ? (claim ? WHLCP_HELD : WHLCP_VIOLATED)                                \
     : FAILS(reason) ? WHLCP_NOT_APPLICABLE : WHLCP_UNDECIDED)

/* The part is not applicable just when its hypothesis fails, and otherwise held just when its claim
 * is true. */
#define RULED(part, hypothesis, claim)                                                             \
    ((hypothesis) ? ((claim) ? IS(part, HELD) : IS(part, VIOLATED)) : IS(part, NOT_APPLICABLE))
#define IS(part, verdict) (wh_verdicts[part] == WHLCP_##verdict)

/* For a value that is not the theory's own, the claim is a hypothesis too. */
#define CHOSEN(part, hypothesis, from_theory, claim)                                               \
    RULED(part, (hypothesis) && ((from_theory) || (claim)), claim)

#define IT(name) judging->it->name
#define M(name) judging->number[WH_##name]
#define DELTA M(DELTA)
#define KT IT(kappa_tilde)
#define LOWER_Z LowerZ(DELTA, IT(theta), IT(t), KT, IT(n))
#define THETA_USED (IT(theta_from_theory) != 0 ? M(THETA_USED) : IT(theta))

/* The hypotheses. */
#define KAPPA (judging->kappa == WH_NO_REASON)
#define BALANCED (judging->balanced == WH_NO_REASON)
#define PAPER (judging->paper == WH_NO_REASON)
#define PROBLEM (IT(variant) == WH_GENERAL ? KAPPA : IT(variant) == WH_REPAIRED ? BALANCED : PAPER)
#define FIFTH (IT(q) == 5)
#define PREDICTED (judging->has_predictor != 0)
#define PAPER_PREDICTOR (!WH_AIMS_AT_OMEGA(IT(variant)))
#define THEORY_TAU (judging->tau_from_theory != 0)
#define CORRECTABLE (BALANCED && DELTA < CorrectorLimit(KT, IT(q)))
#define GIVEN_3_9 (PAPER_PREDICTOR && FIFTH && CORRECTABLE && PREDICTED)
#define GIVEN_3_10                                                                                 \
    (PAPER_PREDICTOR && FIFTH && IT(n) >= 2 && BALANCED && PREDICTED                               \
     && IT(theta) < PredictorThetaLimit(KT, IT(n)) && DELTA < PredictorDeltaLimit(KT))
#define ON_COURSE                                                                                  \
    (FIFTH && IT(n) >= 2 && PROBLEM && DELTA <= DeltaBound(judging, IT(t))                         \
     && (IT(theta_from_theory) != 0 || IT(theta) <= Theta(IT(t), KT, IT(n))))
#define GIVEN_3_12 (PAPER_PREDICTOR && ON_COURSE && PREDICTED)
#define GIVEN_3_14 (IT(variant) != WH_GENERAL && PROBLEM && IT(n) >= 2)
#define GIVEN_REPAIRED (IT(variant) == WH_REPAIRED && ON_COURSE)
#define GIVEN_GENERAL                                                                              \
    (IT(variant) == WH_GENERAL && KAPPA && M(SIGMA) <= SigmaBound(IT(H))                           \
     && (IT(theta_from_theory) != 0 || IT(theta) <= GeneralTheta(IT(H), IT(rho))))

/*@
  predicate Judging{L}(wh_judging_d *judging) =
    \valid_read(judging) && \valid_read(judging->it)
    && Readable(judging->number, WH_EXACT_STEP_NUMBERS)
    && MEANS(judging->kappa, KAPPA) && MEANS(judging->balanced, BALANCED)
    && MEANS(judging->paper, PAPER)
    && IT(n) >= 1 && IT(q) >= 1 && KT >= 0 && DELTA >= 0 && 0 < IT(t) <= 1 && 0 < IT(theta) < 1
    && (IT(variant) == WH_GENERAL ==> IT(H) > 0 && IT(rho) >= 0);

  // tau t, or tau m(t) under `repaired`.
  logic real DeltaBound{L}(wh_judging_d *judging, real t) =
    NeighbourhoodBound(IT(variant) != WH_REPAIRED ? t
                       : judging->zero_weights != 0 ? 1.0 : Radius(M(RATIO_R), t), KT);
*/

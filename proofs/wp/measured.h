/* What each measured number m[WH_...] of an exact step is. */
// clang-format off

#define MEASURABLE                                                                                 \
    \valid_read(it) && it->n >= 1 && it->q >= 1                                                    \
    && Readable(it->x, it->n) && Readable(it->s, it->n) && Readable(it->target, it->n)             \
    && Readable(it->corrector.dx, it->n) && Readable(it->corrector.ds, it->n)                      \
    && Readable(it->xc, it->n) && Readable(it->sc, it->n)                                          \
    && Readable(it->predictor.dx, it->n) && Readable(it->predictor.ds, it->n)                      \
    && Readable(it->xp, it->n) && Readable(it->sp, it->n) && Readable(it->next_target, it->n)

#define KEEPS(first, last) (\forall integer k; first <= k <= last ==> \result.at[k] == m.at[k])

#define CORRECTOR_MEASURED(m, it)                                                                  \
    (m[WH_DELTA] == Delta(it->x, it->s, it->target, it->q, it->n)                                  \
     && m[WH_V_DEFICIT] == 1 - MinV(it->x, it->s, it->target, it->n)                               \
     && m[WH_V_EXCESS] == MaxV(it->x, it->s, it->target, it->n) - 1                                \
     && m[WH_PLUS] == PlusPart(it->corrector.dx, it->corrector.ds, it->n)                          \
     && m[WH_MINUS] == MinusPart(it->corrector.dx, it->corrector.ds, it->n)                        \
     && m[WH_SIGMA_PLUS] == SigmaPlus(it->corrector.dx, it->corrector.ds, it->target, it->n)       \
     && m[WH_SIGMA_MINUS] == -SigmaMinus(it->corrector.dx, it->corrector.ds, it->target, it->n)    \
     && m[WH_PRODUCT_MAX] == ProductMax(it->corrector.dx, it->corrector.ds, it->target, it->n)     \
     && m[WH_PRODUCT_NORM] == ProductNorm(it->corrector.dx, it->corrector.ds, it->target, it->n)   \
     && (m[WH_FRACTION] < 1 <==> Interior(it->xc, it->sc, it->n))                                  \
     && m[WH_VC_DEFECT] == Defect(it->xc, it->sc, it->target, it->n)                               \
     && (Interior(it->xc, it->sc, it->n)                                                           \
         ==> m[WH_VC_DEFICIT] == 1 - MinV(it->xc, it->sc, it->target, it->n)                       \
             && m[WH_DELTA_C] == Delta(it->xc, it->sc, it->target, it->q, it->n))                  \
     && (it->variant == WH_GENERAL                                                                 \
         ==> m[WH_SIGMA] == Sigma(it->x, it->s, it->target, it->gamma, it->t, it->n)               \
             && m[WH_SIGMA_C] == Sigma(it->xc, it->sc, it->target, it->gamma, it->t, it->n)))

#define PREDICTOR_MEASURED(m, it)                                                                  \
    ((m[WH_P_FRACTION] < 1 <==> Interior(it->xp, it->sp, it->n))                                   \
     && m[WH_P_PLUS] == PlusPart(it->predictor.dx, it->predictor.ds, it->n)                        \
     && m[WH_P_MINUS] == MinusPart(it->predictor.dx, it->predictor.ds, it->n)                      \
     && (Interior(it->xp, it->sp, it->n)                                                           \
         ==> m[WH_DELTA_P] == Delta(it->xp, it->sp, it->next_target, it->q, it->n))                \
     && (it->variant == WH_GENERAL                                                                 \
         ==> m[WH_SIGMA_P] == Sigma(it->xp, it->sp, it->next_target, it->gamma, it->next_t, it->n)))

/* Wp is the target of (3.22). */
#define PAPER_PREDICTOR_MEASURED(m, it, Wp)                                                        \
    (m[WH_P_PRODUCT_NORM] == ProductNorm(it->predictor.dx, it->predictor.ds, it->target, it->n)    \
     && m[WH_P_MINUS_DOT] == -ScaledDot(it->predictor.dx, it->predictor.ds, it->target, it->n)     \
     && m[WH_P_SQUARES]                                                                            \
        == ScaledSquares(it->predictor.dx, it->predictor.ds, it->xc, it->sc, it->target, it->n)    \
     && m[WH_VC_SQUARED] == ScaledDot(it->xc, it->sc, it->target, it->n)                           \
     && m[WH_PAPER_DEFECT_P] == Defect(it->xp, it->sp, Wp, it->n)                                  \
     && (Interior(it->xp, it->sp, it->n)                                                           \
         ==> m[WH_PAPER_DELTA_P] == Delta(it->xp, it->sp, Wp, it->q, it->n)))

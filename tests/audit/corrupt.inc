/* Generic: judges the run's record, with a fault put into the enclosed step. */

static void WH(scale)(REAL *vector, int n, double factor) {
    real_local(multiplier, vector[0]);
    real_set_double(multiplier, factor);
    for (int i = 0; i < n; i++)
        real_mul(vector[i], vector[i], multiplier);
    real_release(multiplier);
}

static void WH(judge_with)(WH_T(exact_step) *exact_step, const wh_record *record, fault kind,
                           wh_findings *findings) {
    WH_T(iteration) *it = &exact_step->it;
    const struct {
        REAL *values;
        int count;
        double factor;
    } damage[] = {[NO_FAULT] = {it->x, 0, 1},
                  [LONG_CORRECTOR] = {it->corrector.dx, it->n, 1e4},
                  [REVERSED_CORRECTOR] = {it->corrector.dx, it->n, -1e4},
                  [SHORT_XC] = {it->xc, 1, 0.5},
                  [NEGATIVE_XC] = {it->xc, 1, -1},
                  [LONG_PREDICTOR] = {it->predictor.dx, it->n, 1e4},
                  [SHORT_XP] = {it->xp, 1, 0.25},
                  [NEGATIVE_SP] = {it->sp, 1, -1},
                  [LARGE_GAP] = {&it->gap, 1, 100},
                  [LARGE_THETA] = {&exact_step->number[WH_THETA_USED], 1, 100},
                  [LARGE_TAU] = {&exact_step->number[WH_TAU_USED], 1, 100},
                  [SMALL_DELTA] = {&exact_step->number[WH_DELTA], 1, 1e-3}};
    WH(exact_step_enclose)(exact_step, record);
    if (kind != SMALL_DELTA)
        WH(scale)(damage[kind].values, damage[kind].count, damage[kind].factor);
    exact_step->has_predictor &= kind != NEGATIVE_XC; /* none starts from such a point */
    WH(exact_step_measure)(exact_step);
    if (kind == SMALL_DELTA)
        WH(scale)(damage[kind].values, damage[kind].count, damage[kind].factor);
    WH(exact_step_decide)(exact_step, false, findings);
}

static int WH(solve_direction)(struct WH_T(linear) *linear, WH_T(direction) *direction,
                               const REAL *x, const REAL *s) {
    return WH(newton_solve)(linear, direction->u, &direction->backward_error, &direction->condition,
                            x, s, direction->rhs);
}

wh_step_outcome WH(iterate)(WH_T(iteration) *it, struct WH_T(linear) *linear) {
    WH(begin_corrector)(it);
    if (!WH(solve_direction)(linear, &it->corrector, it->x, it->s))
        return WH_CORRECTOR_SINGULAR;
    WH(finish_corrector)(it);
    if (!WH(is_interior)(it->xc, it->sc, it->n))
        return WH_CORRECTOR_OUTSIDE;
    WH(begin_predictor)(it);
    if (!WH(solve_direction)(linear, &it->predictor, it->xc, it->sc))
        return WH_PREDICTOR_SINGULAR;
    WH(finish_predictor)(it);
    return WH(is_interior)(it->xp, it->sp, it->n) ? WH_STEP_COMPLETE : WH_PREDICTOR_OUTSIDE;
}

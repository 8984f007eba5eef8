/*@ requires record: \valid_read(it) && it->n >= 0;
    requires inputs: Readable(it->c, it->n) && Readable(it->omega, it->n);
    requires output: \valid(CELLS(target, it->n));
    requires apart:
      \separated(CELLS(target, it->n), \union(CELLS(it->c, it->n), CELLS(it->omega, it->n)));
    assigns target[0 .. it->n - 1];
    ensures target: IsTarget(target, it, t, shrink); */
static void WH(variant_target)(REAL *target, const WH_T(iteration) *it, REAL t, REAL shrink) {
    if (it->variant == WH_PRINTED)
        WH(shrunk_target)(target, it->c, shrink, it->n);
    else
        WH(target)(target, it->c, it->omega, t, it->n);
}

void WH(begin_corrector)(WH_T(iteration) *it) {
    if (it->theta_from_theory)
        WH(theta)(&it->theta, it->t, it->kappa_tilde, it->n);
    WH(variant_target)(it->target, it, it->t, it->shrink);
    WH(corrector_rhs)(it->corrector.rhs, it->x, it->s, it->target, it->q, it->n);
}

void WH(finish_corrector)(WH_T(iteration) *it) {
    WH_T(direction) *corrector = &it->corrector;
    real_local(one, it->t);
    real_set_int(one, 1);
    WH(recover)(corrector->dx, corrector->ds, corrector->u, corrector->rhs, it->x, it->s, it->n);
    WH(move)(it->xc, it->x, corrector->dx, one, it->n);
    WH(move)(it->sc, it->s, corrector->ds, one, it->n);
    real_release(one);
}

void WH(begin_predictor)(WH_T(iteration) *it) {
    if (it->variant == WH_REPAIRED) {
        WH(repaired_rhs)(it->predictor.rhs, it->xc, it->sc, it->omega, it->n);
        real_set(it->step, it->theta);
    } else {
        WH(paper_rhs)(it->predictor.rhs, it->xc, it->sc, it->n);
        real_mul(it->step, it->theta, it->t);
    }
}

void WH(finish_predictor)(WH_T(iteration) *it) {
    WH_T(direction) *predictor = &it->predictor;
    WH(recover)(predictor->dx, predictor->ds, predictor->u, predictor->rhs, it->xc, it->sc, it->n);
    WH(move)(it->xp, it->xc, predictor->dx, it->step, it->n);
    WH(move)(it->sp, it->sc, predictor->ds, it->step, it->n);
    real_int_sub(it->next_t, 1, it->theta);
    real_mul(it->next_t, it->next_t, it->t);
    real_int_sub(it->next_shrink, 1, it->step);
    real_mul(it->next_shrink, it->next_shrink, it->shrink);
    WH(variant_target)(it->next_target, it, it->next_t, it->next_shrink);
    WH(gap)(&it->gap, it->xp, it->sp, it->omega, it->n);
}

void WH(advance)(WH_T(iteration) *it) {
    REAL *x = it->x, *s = it->s;
    it->x = it->xp;
    it->s = it->sp;
    it->xp = x;
    it->sp = s;
    real_set(it->t, it->next_t);
    real_set(it->shrink, it->next_shrink);
}

static void WH(load)(REAL *vector, const wh_matrix *exact) {
    for (int i = 0; i < exact->rows; i++)
        WH(from_exact)(&vector[i], &exact->values[i]);
}

void WH(iteration_restart)(WH_T(iteration) *it, const whlcp_problem *problem) {
    WH(load)(it->x, &problem->x0);
    WH(load)(it->s, &problem->s0);
    real_set_int(it->t, 1);
    real_set_int(it->shrink, 1);
}

static void WH(set_general_constants)(WH_T(iteration) *it, const wh_premises *premises) {
    real_local(kappa, it->H);
    WH(from_mpq)(&kappa, premises->kappa);
    WH(big_h)(&it->H, kappa, it->q);
    WH(gamma)(&it->gamma, it->c, it->n);
    if (real_is_positive(it->gamma)) /* if it underflows, the run refuses the data */
        WH(rho)(&it->rho, it->c, it->omega, it->gamma, it->n);
    real_release(kappa);
}

bool WH(iteration_init)(WH_T(iteration) *it, const wh_premises *premises, long bits) {
    const wh_audit_settings *settings = premises->settings;
    size_t n = (size_t)premises->problem->n;
    REAL *pool = WH(vector_new)(VECTOR_COUNT * n, bits);
    if (!pool)
        return false;
    *it = (WH_T(iteration)){.n = (int)n,
                            .q = (int)settings->q,
                            .variant = settings->variant,
                            .theta_from_theory = settings->theta_from_theory,
                            .theta_adaptive = settings->theta_adaptive};
    REAL **vectors[VECTOR_COUNT] = {VECTORS(it)}, *scalars[] = {SCALARS(it)};
    for (size_t i = 0; i < VECTOR_COUNT; i++)
        *vectors[i] = pool + i * n;
    for (size_t i = 0; i < sizeof scalars / sizeof(REAL *); i++)
        WH(init)(scalars[i], bits);
    WH(load)(it->c, &premises->c);
    WH(load)(it->omega, &premises->problem->w);
    WH(from_mpq)(&it->kappa_tilde, premises->kappa_tilde);
    WH(from_mpq)(&it->theta, settings->theta);
    if (it->variant == WH_GENERAL)
        WH(set_general_constants)(it, premises);
    WH(iteration_restart)(it, premises->problem);
    return true;
}

void WH(iteration_clear)(WH_T(iteration) *it) {
    REAL *scalars[] = {SCALARS(it)};
    for (size_t i = 0; i < sizeof scalars / sizeof(REAL *); i++)
        WH(clear)(scalars[i]);
    WH(vector_free)(it->c, VECTOR_COUNT * (size_t)it->n);
}

/* Generic: what the two handles share. The includer defines solve_once, for z = M^-1 z. */

/* residual = kept - M z, and its size relative to the weights of the rows. */
static void find_residual(WH_T(linear) *linear, REAL *size, const REAL *z) {
    int n = linear->shape.n;
    REAL *residual = linear->residual;
    for (int j = 0; j < n; j++) {
        real_mul(linear->dx[j], linear->alpha[j], z[j]);
        real_mul(linear->ds[j], linear->beta[j], z[j]);
        real_neg(linear->ds[j], linear->ds[j]);
    }
    WH(linear_product)(linear, residual, linear->dx, linear->ds, z + n);
    real_local(ratio, z[0]);
    real_set_int(*size, 0);
    for (int i = 0; i < linear->shape.size; i++) {
        real_sub(residual[i], linear->kept[i], residual[i]);
        if (!real_is_positive(linear->weights[i]))
            continue;
        real_abs(ratio, residual[i]);
        real_div(ratio, ratio, linear->weights[i]);
        real_max(*size, *size, ratio);
    }
    real_release(ratio);
}

/* Improves z towards M^-1 kept. It keeps a step that lessens the residual, and goes on after one
 * that halves it. */
static void refine(WH_T(linear) *linear, REAL *z, int steps) {
    int size = linear->shape.size;
    REAL *trial = linear->work;
    real_local(before, z[0]);
    real_local(after, z[0]);
    for (int j = linear->shape.n; j < size; j++)
        real_set_int(trial[j], 1);
    WH(linear_absolute_product)
    (linear, linear->weights, linear->alpha, linear->beta, trial + linear->shape.n);
    find_residual(linear, &before, z);
    for (int step = 0; step < steps && solve_once(linear, linear->residual); step++) {
        for (int j = 0; j < size; j++)
            real_add(trial[j], z[j], linear->residual[j]);
        find_residual(linear, &after, trial);
        if (!real_less(after, before))
            break;
        for (int j = 0; j < size; j++)
            real_set(z[j], trial[j]);
        real_div_int(before, before, 2);
        if (!real_less(after, before))
            break;
        real_set(before, after);
    }
    real_release(before);
    real_release(after);
}

int WH(linear_solve)(WH_T(linear) *linear, REAL *z, int count, int refinements) {
    int size = linear->shape.size;
    for (int k = 0; k < count; k++, z += size) {
        for (int i = 0; refinements > 0 && i < size; i++)
            real_set(linear->kept[i], z[i]);
        if (!solve_once(linear, z))
            return 0;
        if (refinements > 0)
            refine(linear, z, refinements);
    }
    return linear->failure.code == WHLCP_OK;
}

const char *WH(linear_name)(const WH_T(linear) *linear) {
    return wh_form_name(linear->shape.form);
}

whlcp_code WH(linear_failure)(const WH_T(linear) *linear, whlcp_error *error) {
    return wh_failure_report(&linear->failure, error);
}

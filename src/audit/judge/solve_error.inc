/* Raises `largest` to max |exact - computed| / scale. */
static void WH(track_drift)(REAL *largest, const REAL *exact, wh_view computed, const REAL *scale,
                            int n) {
    real_local(term, *largest);
    for (int i = 0; i < n; i++) {
        WH(from_view)(&term, computed, i);
        real_sub(term, exact[i], term);
        real_div(term, term, scale[i]);
        real_abs(term, term);
        real_max(*largest, *largest, term);
    }
    real_release(term);
}

/* The estimate needs the exact matrix to be close to the rounded one, on the scale of its condition. */
static bool WH(is_near)(const REAL *x, const REAL *s, const wh_direction_record *record,
                        const REAL *condition, int n, long bits) {
    real_local(spread, *condition);
    WH(power_of_two)(&spread, 1 - bits);
    WH(track_drift)(&spread, x, record->x, x, n);
    WH(track_drift)(&spread, s, record->s, s, n);
    real_mul(spread, spread, *condition);
    real_mul_int(spread, spread, 4);
    real_int_sub(spread, 1, spread);
    bool near = real_is_positive(spread);
    real_release(spread);
    return near;
}

/* The allowance is 2 condition (backward error + drift). The drift is how far the exact dx and ds at
 * the record's u lie from the record's. */
bool WH(estimate_solve)(WH_T(direction) *direction, const REAL *x, const REAL *s,
                        const wh_direction_record *record, int n, long bits) {
    for (int i = 0; i < n; i++)
        WH(from_view)(&direction->u[i], record->u, i);
    WH(recover)(direction->dx, direction->ds, direction->u, direction->rhs, x, s, n);
    WH(from_view)(&direction->condition, record->condition, 0);
    WH(from_view)(&direction->backward_error, record->backward_error, 0);

    real_local(allowance, direction->condition);
    WH(track_drift)(&allowance, direction->dx, record->dx, x, n);
    WH(track_drift)(&allowance, direction->ds, record->ds, s, n);
    real_add(allowance, allowance, direction->backward_error);
    real_mul(allowance, allowance, direction->condition);
    real_mul_int(allowance, allowance, 2);
    for (int i = 0; i < n; i++)
        WH(widen)(&direction->u[i], &allowance);
    bool finite = real_is_finite(allowance);
    real_release(allowance);
    return finite && WH(is_near)(x, s, record, &direction->condition, n, bits);
}

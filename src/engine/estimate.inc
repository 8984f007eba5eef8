/* The forward error of a solution, to first order: what one more Newton step on its active set would
 * change, plus the response to a random rounding of every equation. */

/* An entry smaller than this share of the largest is judged against that share. */
static const double SMALL_SHARE = 1e-3;

/* Entry j of a solution u of the reduced system, in units. */
static double WH(scaled_entry)(const WH_T(state) *state, const REAL *u, int j) {
    return fabs(j < state->n ? real_get_double(u[j]) : WH(ratio)(u[j], state->unit[state->n + j]));
}

static double WH(scaled_norm)(const WH_T(state) *state, const REAL *u) {
    double largest = 0;
    for (int j = 0; j < state->rows; j++)
        largest = fmax(largest, WH(scaled_entry)(state, u, j));
    return largest;
}

/* Sets `slack_sizes` to the Jacobian's inverse times the sizes of the rows, with random signs. False
 * unless a step of refinement shows that the factors in hand do invert the Jacobian. */
static bool WH(respond_to_noise)(WH_T(state) *state) {
    int n = state->n, m = state->rows - n;
    REAL *u = state->slack_sizes, *noise = state->work, *move = state->direction;
    wh_random random = {1};
    WH(term_sizes)(state, state->point);
    for (int i = 0; i < state->rows; i++) {
        double draw = 2 * wh_random_unit(&random) - 1;
        real_set_double(u[i], draw + copysign(0.5, draw));
        real_mul(noise[i], noise[i], u[i]);
        real_set(u[i], noise[i]);
    }
    if (!WH(linear_solve)(state->linear, u, 1, 0))
        return false;
    for (int j = 0; j < n; j++) {
        signed char side = state->context->side[j];
        real_mul(move[j], state->alpha[j], u[j]);
        real_mul(move[n + j], state->beta[j], u[j]);
        real_neg(move[n + j], move[n + j]);
        if (side != WH_SIDE_BOTH)
            real_set_int(move[side == WH_SIDE_X ? n + j : j], 0);
    }
    WH(linear_product)(state->linear, state->residual, move, move + n, m ? u + n : NULL);
    for (int i = 0; i < state->rows; i++)
        real_sub(noise[i], noise[i], state->residual[i]);
    return WH(linear_solve)(state->linear, noise, 1, 0) &&
           WH(scaled_norm)(state, noise) <= 0.25 * WH(scaled_norm)(state, u);
}

/* The largest relative error in the entries from `first` to `end`, which are one of x, s and y.
 * `largest` is the size of the whole point, in units. */
static double WH(relative_error)(WH_T(state) *state, int first, int end, double largest,
                                 double rounding, double noise) {
    int n = state->n;
    double worst = 0;
    real_local(top, *state->point);
    real_local(change, *state->point);
    real_set_int(top, 0);
    for (int j = first; j < end; j++) {
        real_abs(change, state->point[j]);
        if (WH(ratio)(change, state->unit[j]) > noise)
            real_max(top, top, change);
    }
    for (int j = first; j < end; j++) {
        int column = j < n ? j : j - n;
        bool is_free = column >= n, is_weighted = !is_free && !real_is_zero(state->w[column]);
        double size = fabs(WH(ratio)(state->point[j], state->unit[j]));
        double error = rounding * WH(scaled_entry)(state, state->slack_sizes, column);
        real_sub(change, state->trial[j], state->point[j]);
        if (is_weighted) {
            error += fabs(WH(ratio)(change, state->point[j]));
        } else if (!is_free && WH(ratio)(state->trial[j], state->unit[j]) < -noise) {
            error = 1; /* the active set is wrong, and the step says nothing */
        } else {
            bool is_dropped = !is_free && (state->context->side[column] == WH_SIDE_X) != (j < n);
            double peak =
                real_is_zero(top) ? largest : fmin(largest, WH(ratio)(top, state->unit[j]));
            error = (is_dropped ? 0 : error) + fabs(WH(ratio)(change, state->unit[j]));
            error = error == 0 ? 0 : error / fmax(size, SMALL_SHARE * peak);
        }
        worst = error <= worst ? worst : isnan(error) ? 1 : error;
    }
    real_release(top);
    real_release(change);
    return worst;
}

/* For the active set `side`. Sets `noise` to what rounding leaves in doubt, in units. */
static double WH(digits_on_sides)(WH_T(state) *state, double *noise) {
    int n = state->n;
    WH(begin_trial)(state);
    WH(weigh_sides)(state, 0);
    WH(choose_float)(state, false);
    if (!(state->has_final_factors && WH(respond_to_noise)(state)) &&
        !(WH(factor)(state, state->alpha, state->beta) && WH(respond_to_noise)(state)))
        return -1;
    WH(state_measure)(state, state->trial);
    if (!WH(step_on_sides)(state))
        return 0;
    double rounding = exp2(fmax(1 - (double)state->bits, -1000)), worst = rounding, largest = 0;
    for (int j = 0; j < state->size; j++)
        largest = fmax(largest, fabs(WH(ratio)(state->point[j], state->unit[j])));
    *noise = 16 * rounding * fmax(largest, WH(scaled_norm)(state, state->slack_sizes));
    for (int part = 0; part < 3; part++)
        worst =
            fmax(worst, WH(relative_error)(state, part * n, part < 2 ? part * n + n : state->size,
                                           largest, rounding, *noise));
    return fmax(0, -log10(worst));
}

/* Where s_j may be 0 as well as x_j, the solution may lie on the larger face, and far away if that is
 * ill-conditioned. */
double WH(state_digits)(WH_T(state) *state) {
    signed char *side = state->context->side;
    double noise = 0;
    state->context->settled = true;
    WH(state_choose_sides)(state);
    double digits = WH(digits_on_sides)(state, &noise);
    bool in_doubt = false;
    for (int j = 0; j < state->n && digits >= 1; j++) {
        if (side[j] == WH_SIDE_S &&
            WH(ratio)(state->trial[state->n + j], state->unit[state->n + j]) < noise) {
            side[j] = WH_SIDE_X;
            in_doubt = true;
        }
    }
    state->has_final_factors = false;
    return in_doubt ? fmin(digits, WH(digits_on_sides)(state, &noise)) : digits;
}

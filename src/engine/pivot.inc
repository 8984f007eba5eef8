/* Block principal pivoting to the end. Every pair of the wrong sign changes sides, which for an
 * M-matrix is policy iteration and takes at most n + 1 rounds. Once an active set comes round again,
 * only the first such pair does, until fewer are wrong than ever before. That is Murty's rule, which
 * ends for any P-matrix. */

/* Brent's search for a cycle, on hashes of the active sets. */
typedef struct {
    uint64_t kept;
    long age, span;
} cycle_search;

static bool comes_round(cycle_search *search, const signed char *side, int n) {
    uint64_t hash = 1;
    for (int j = 0; j < n; j++) {
        hash = (hash + (uint64_t)(side[j] + 2)) * UINT64_C(0x9E3779B97F4A7C15);
        hash ^= hash >> 29;
    }
    if (search->span > 0 && hash == search->kept)
        return true;
    if (++search->age > search->span)
        *search = (cycle_search){.kept = hash, .span = 2 * search->span + 1};
    return false;
}

whlcp_status WH(state_pivot)(WH_T(state) *state) {
    wh_context *context = state->context;
    double noise = WH(sign_noise)(state);
    cycle_search search = {0};
    bool singly = false;
    state->is_interior = false;
    WH(begin_trial)(state);
    for (int fewest = INT_MAX; !wh_context_exhausted(context);) {
        if (!WH(factor_sides)(state, 0, false) || !WH(converge_on_sides)(state))
            return WHLCP_SINGULAR;
        int count = WH(wrong_sides)(state, noise, 0);
        if (singly && count < fewest) {
            singly = false;
            search = (cycle_search){0};
        }
        fewest = count < fewest ? count : fewest;
        WH(wrong_sides)(state, noise, singly ? 1 : INT_MAX);
        wh_distance distance = WH(state_measure)(state, state->trial);
        wh_context_count(context, real_get_double(*state->gap));
        state->has_final_factors = WH(state_accepts)(state, state->trial, &distance);
        if (state->has_final_factors || (count == 0 && noise == 0)) {
            WH(take_trial)(state);
            context->settled = true;
            return state->has_final_factors ? WHLCP_SOLVED : WHLCP_PRECISION_EXHAUSTED;
        }
        if (count == 0) {
            noise = 0;
            search = (cycle_search){0};
        } else if (comes_round(&search, context->side, state->n)) {
            if (singly)
                return noise == 0 ? WHLCP_PRECISION_EXHAUSTED : WHLCP_STALLED;
            singly = true;
            search = (cycle_search){0};
        }
    }
    return WHLCP_MAX_ITERATIONS;
}

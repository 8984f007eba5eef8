/* Generic, for `d` and `mp`: lines 4 to 8 of Algorithm 1. x, s and t are left as they were, so a
 * failed iteration loses nothing. */
wh_step_outcome WH(iterate)(WH_T(iteration) *it, struct WH_T(linear) *linear);

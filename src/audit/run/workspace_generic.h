/* Generic. Allocates `it` and puts it at the start point, with the exact data rounded once. Returns
 * false when out of memory, and `it` then needs no clearing. */
bool WH(iteration_init)(WH_T(iteration) *it, const wh_premises *premises, long bits);
void WH(iteration_clear)(WH_T(iteration) *it);

/* Returns to the start point. */
void WH(iteration_restart)(WH_T(iteration) *it, const whlcp_problem *problem);

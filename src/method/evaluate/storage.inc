/* Generic: an evaluator's memory, and its variables from one stretch of the run to the next. */

/* Replaces entry `cell` of a carried variable by what the run has there. */
static void WH(load)(WH_T(evaluator) *e, REAL *result, size_t cell, wh_entry entry);

static void WH(release_storage)(wh_evaluator *base) {
    WH_T(evaluator) *e = (WH_T(evaluator) *)base;
    WH(vector_free)(e->values, e->value_count);
    WH(vector_free)(e->entries, e->entry_count);
    free(e->stamps);
    free(e);
}

static whlcp_code WH(make_storage)(wh_evaluator **result, wh_frame *frame, long bits,
                                   const wh_evaluator_operations *operations, size_t work,
                                   whlcp_error *error) {
    const wh_program *program = frame->program;
    const wh_matrix *Q = &frame->problem->Q, *R = &frame->problem->R;
    size_t nodes = frame->cells[program->node_count],
           all = frame->cells[program->node_count + program->variable_count];
    size_t value_count = 2 * all - nodes + 3 + work,
           entry_count = program->uses_residual ? wh_matrix_stored(Q) + wh_matrix_stored(R) : 0;
    *result = NULL;
    double bytes = (double)(value_count + entry_count) * ((double)sizeof(REAL) + (double)bits / 8);
    if (bytes > 1e8)
        WH_TRY(wh_require_memory(bytes, "this method at this size", error));
    WH_T(evaluator) *e = calloc(1, sizeof *e);
    if (!e)
        return wh_fail_memory(error);
    *e = (WH_T(evaluator)){.base = {.call = operations, .frame = frame},
                           .nodes = program->nodes,
                           .cells = frame->cells,
                           .n = frame->n,
                           .values = WH(vector_new)(value_count, bits),
                           .entries = WH(vector_new)(entry_count, bits),
                           .value_count = value_count,
                           .entry_count = entry_count,
                           .stamps = calloc((size_t)program->node_count, sizeof(long))};
    *result = &e->base;
    if (!e->values || !e->entries || !e->stamps)
        return wh_fail_memory(error);
    e->kept = e->values + all;
    e->trial = e->kept + (all - nodes);
    e->centre = e->trial + 1;
    e->drift = e->trial + 2;
    e->work = e->trial + 3;
    if (program->uses_residual) {
        WH(import)(e->entries, Q->values, wh_matrix_stored(Q));
        WH(import)(e->entries + wh_matrix_stored(Q), R->values, wh_matrix_stored(R));
    }
    return WHLCP_OK;
}

/* Makes all that depends on the trial be computed again. */
static void WH(new_trial)(WH_T(evaluator) *e) {
    e->now[WH_ON_TRIAL] = e->now[WH_ON_TRIAL | WH_ON_STATE] = ++e->clock;
}

static void WH(restore)(WH_T(evaluator) *e, wh_entry entry) {
    const wh_program *program = e->base.frame->program;
    const size_t *cells = e->cells + program->node_count;
    e->now[WH_ON_STATE] = ++e->clock;
    if (entry == WH_FROM_START)
        e->now[0] = e->clock;
    WH(new_trial)(e);
    e->is_at_state = entry == WH_AT_STATE;
    for (int k = 0; entry >= WH_FROM_KEPT && k < program->variable_count; k++) {
        const wh_variable *variable = &program->variables[k];
        bool is_rounded = variable->steers && variable->depends & WH_ON_NEWTON;
        bool from_run = entry == WH_AT_STATE || (entry == WH_AROUND_STATE && is_rounded);
        for (size_t cell = cells[k]; variable->is_carried && cell < cells[k + 1]; cell++) {
            if (from_run)
                WH(load)(e, &e->values[cell], cell - cells[0], entry);
            else
                real_set(e->values[cell], e->kept[cell - cells[0]]);
        }
    }
}

static void WH(keep)(wh_evaluator *base) {
    WH_T(evaluator) *e = (WH_T(evaluator) *)base;
    const wh_program *program = base->frame->program;
    const size_t *cells = e->cells + program->node_count;
    for (int k = 0; k < program->variable_count; k++) {
        size_t count = program->variables[k].is_carried ? cells[k + 1] - cells[k] : 0;
        WH(copy)(e->kept + (cells[k] - cells[0]), e->values + cells[k], count);
    }
}

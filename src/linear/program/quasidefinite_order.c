/* The order of elimination, and the layout of the factor. */
#include "linear/program/quasidefinite.h"

#include "core/memory.h"

#include <cholmod.h>
#include <string.h>

enum { PANEL_WIDTH = 96 };

/* With `sets`, the unknowns of set 0 come first. */
static cholmod_factor *analyse(cholmod_sparse *pattern, wh_index *sets, wh_index *order,
                               cholmod_common *common) {
    common->method[0].ordering = sets ? CHOLMOD_GIVEN : CHOLMOD_AMD;
    if (sets && !cholmod_l_camd(pattern, NULL, 0, sets, order, common))
        return NULL;
    return cholmod_l_analyze_p(pattern, sets ? order : NULL, NULL, 0, common);
}

/* The constrained order is the stabler one: for an LP it forms the normal equations. */
static cholmod_factor *choose_order(wh_quasidefinite *f, const wh_columns *K,
                                    cholmod_common *common) {
    const double cheap_flops_per_entry = 500, saving = 4;
    wh_pool pool = {0};
    wh_index *starts, *rows, *sets, *order;
    WH_TAKE(&pool, starts, f->size + 1);
    WH_TAKE(&pool, rows, K->stored);
    WH_TAKE(&pool, sets, f->size);
    WH_TAKE(&pool, order, f->size);
    cholmod_factor *L = NULL, *other = NULL;
    if (!pool.failed) {
        for (int j = 0; j < f->size; j++) {
            starts[j + 1] = K->starts[j + 1];
            sets[j] = f->negatives > 0 && j >= f->negatives;
        }
        for (int k = 0; k < K->stored; k++)
            rows[k] = K->rows[k];
        cholmod_sparse pattern = {.nrow = (size_t)f->size,
                                  .ncol = (size_t)f->size,
                                  .nzmax = (size_t)K->stored,
                                  .p = starts,
                                  .i = rows,
                                  .stype = 1,
                                  .itype = CHOLMOD_LONG,
                                  .xtype = CHOLMOD_PATTERN,
                                  .packed = true};
        L = analyse(&pattern, sets, order, common);
        f->flops = common->fl;
        if (L && f->flops > cheap_flops_per_entry * (K->stored + f->size))
            other = analyse(&pattern, NULL, NULL, common);
    }
    wh_pool_clear(&pool);
    if (other && saving * common->fl < f->flops) {
        f->flops = common->fl;
        cholmod_l_free_factor(&L, common);
        return other;
    }
    cholmod_l_free_factor(&other, common);
    return L;
}

static whlcp_code lay_out(wh_quasidefinite *f, const cholmod_factor *L, whlcp_error *error) {
    const wh_index *first = L->super, *starts = L->pi;
    wh_index *rows, tallest = 0, widest = 0;
    WH_TAKE(&f->pool, f->panel, L->nsuper + L->n / PANEL_WIDTH);
    WH_TAKE(&f->pool, rows, L->ssize);
    if (f->pool.failed)
        return wh_fail_memory(error);
    memcpy(rows, L->s, L->ssize * sizeof *rows);
    for (size_t s = 0; s < L->nsuper; s++)
        for (wh_index j = first[s]; j < first[s + 1]; j += PANEL_WIDTH) {
            wh_index start = starts[s] + j - first[s], rest = first[s + 1] - j;
            wh_supernode panel = {j, rest < PANEL_WIDTH ? rest : PANEL_WIDTH, starts[s + 1] - start,
                                  rows + start, NULL};
            f->panel[f->panels++] = panel;
            f->fill += (double)(panel.width * panel.height);
            tallest = panel.height > tallest ? panel.height : tallest;
            widest = panel.width > widest ? panel.width : widest;
        }
    WH_TRY(wh_require_memory(8 * f->fill, "the sparse factorisation", error));
    double *values;
    WH_TAKE(&f->pool, values, f->fill);
    WH_TAKE(&f->pool, f->block, widest * widest);
    WH_TAKE(&f->pool, f->product, widest * tallest);
    if (f->pool.failed)
        return wh_fail_memory(error);
    for (int p = 0; p < f->panels; p++) {
        f->panel[p].values = values;
        values += f->panel[p].width * f->panel[p].height;
        for (int j = 0; j < f->panel[p].width; j++)
            f->panel_of[f->panel[p].first + j] = p;
    }
    return WHLCP_OK;
}

static void permute(wh_quasidefinite *f, const wh_columns *K, const wh_index *order) {
    for (int j = 0; j < f->size; j++) {
        f->position[order[j]] = j;
        f->signs[j] = order[j] < f->negatives ? -1 : 1;
    }
    for (int j = 0; j < f->size; j++) {
        for (int k = K->starts[order[j]]; k < K->starts[order[j] + 1]; k++)
            if (f->position[K->rows[k]] > j)
                wh_columns_add(&f->lower, f->position[K->rows[k]], K->values[k]);
        wh_columns_end(&f->lower);
    }
}

whlcp_code wh_quasidefinite_start(wh_quasidefinite *f, const wh_columns *K, int negatives,
                                  whlcp_error *error) {
    *f = (wh_quasidefinite){.size = K->count, .negatives = negatives};
    int **lists[] = {&f->position, &f->panel_of, &f->local_row, &f->waiting, &f->next, &f->reached};
    for (size_t k = 0; k < sizeof lists / sizeof *lists; k++)
        WH_TAKE(&f->pool, *lists[k], f->size);
    WH_TAKE(&f->pool, f->signs, f->size);
    WH_TAKE(&f->pool, f->magnitudes, f->size);
    WH_TAKE(&f->pool, f->vector, f->size);
    cholmod_common common;
    cholmod_l_start(&common);
    common.print = 0;
    common.nmethods = 1;
    common.supernodal = CHOLMOD_SUPERNODAL;
    common.nrelax[0] = common.nrelax[1] = 0; /* small supernodes gain nothing from padding */
    common.zrelax[1] = common.zrelax[2];
    cholmod_factor *L = choose_order(f, K, &common);
    whlcp_code code = L ? lay_out(f, L, error) : wh_fail_memory(error);
    if (code == WHLCP_OK)
        permute(f, K, L->Perm);
    cholmod_l_free_factor(&L, &common);
    cholmod_l_finish(&common);
    return f->lower.failed ? wh_fail_memory(error) : code;
}

void wh_quasidefinite_clear(wh_quasidefinite *f) {
    wh_columns_clear(&f->lower);
    wh_pool_clear(&f->pool);
}

#include "linear/program/basis.h"

#include <math.h>

static const double NEGLIGIBLE = 1e-15;

bool wh_float_basis_start(wh_float_basis *b, const wh_columns *M, int rows) {
    *b = (wh_float_basis){.M = M, .rows = rows};
    WH_TAKE(&b->pool, b->variable_at, rows);
    WH_TAKE(&b->pool, b->place, M->count);
    WH_TAKE(&b->pool, b->row_at, rows);
    WH_TAKE(&b->pool, b->pivots, rows);
    return !b->pool.failed;
}

void wh_float_basis_clear(wh_float_basis *b) {
    wh_columns *parts[] = {&b->L, &b->U, &b->L_transposed, &b->U_transposed, &b->updates};
    for (int k = 0; k < 5; k++)
        wh_columns_clear(parts[k]);
    wh_pool_clear(&b->pool);
}

void wh_float_basis_solve(wh_float_basis *b, double *v) {
    for (int step = 0; step < b->rows; step++)
        if (v[b->row_at[step]] != 0)
            wh_column_add_to(v, &b->L, step, -v[b->row_at[step]]);
    for (int step = b->rows; step-- > 0;) {
        int row = b->row_at[step];
        if (v[row] != 0)
            wh_column_add_to(v, &b->U_transposed, row, -(v[row] /= b->pivots[step]));
    }
    const wh_columns *updates = &b->updates;
    for (int k = 0; k < updates->count; k++) {
        int first = updates->starts[k], place = updates->rows[first];
        if (v[place] == 0)
            continue;
        double known = v[place] / updates->values[first];
        wh_column_add_to(v, updates, k, -known);
        v[place] = known;
    }
}

void wh_float_basis_solve_transposed(wh_float_basis *b, double *v) {
    const wh_columns *updates = &b->updates;
    for (int k = updates->count; k-- > 0;) {
        int first = updates->starts[k], place = updates->rows[first];
        double own = v[place];
        v[place] = 0;
        v[place] = (own - wh_column_dot(updates, k, v)) / updates->values[first];
    }
    b->update_work += 2.0 * updates->stored;
    for (int step = 0; step < b->rows; step++)
        if (v[b->row_at[step]] != 0)
            wh_column_add_to(v, &b->U, step, -(v[b->row_at[step]] /= b->pivots[step]));
    for (int step = b->rows; step-- > 0;)
        if (v[b->row_at[step]] != 0)
            wh_column_add_to(v, &b->L_transposed, b->row_at[step], -v[b->row_at[step]]);
}

bool wh_float_basis_exchange(wh_float_basis *b, int place, int entering, const double *column) {
    wh_columns_add(&b->updates, place, column[place]);
    for (int i = 0; i < b->rows; i++)
        if (i != place && fabs(column[i]) > NEGLIGIBLE)
            wh_columns_add(&b->updates, i, column[i]);
    wh_columns_end(&b->updates);
    b->place[b->variable_at[place]] = -1;
    b->place[entering] = place;
    b->variable_at[place] = entering;
    return !b->updates.failed;
}

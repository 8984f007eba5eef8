/* Gaussian elimination with Markowitz's choice of pivots, under a threshold on their size. */
#include "linear/program/basis.h"

#include <math.h>
#include <string.h>

enum { LINES_SEARCHED = 4 };
static const double THRESHOLD = 0.1;

/* A row or a column of what is left. A row has no values, and keeps columns that have gone. */
typedef struct {
    int *indices, length, capacity;
    double *values;
    int count;          /* of its entries; -1 once it has gone */
    int previous, next; /* among the lines of its kind with that count */
} line;

typedef struct {
    line *lines;
    int *first; /* by count */
} family;

typedef struct {
    wh_float_basis *basis;
    wh_pool pool;
    family rows, columns;
    int longest, *place_of, *seen;
    double least_pivot, *multipliers;
    bool is_square;
} elimination;

/* Moves line k to the list of another count, or with -1 to none. */
static void recount(family *f, int k, int count) {
    line *own = &f->lines[k];
    if (own->count >= 0) {
        *(own->previous >= 0 ? &f->lines[own->previous].next : &f->first[own->count]) = own->next;
        if (own->next >= 0)
            f->lines[own->next].previous = own->previous;
    }
    own->count = count;
    if (count < 0)
        return;
    own->previous = -1;
    own->next = f->first[count];
    if (own->next >= 0)
        f->lines[own->next].previous = k;
    f->first[count] = k;
}

static bool make_space(elimination *e, line *own, int more, bool with_values) {
    if (own->length + more <= own->capacity)
        return true;
    line old = *own;
    own->capacity = 2 * (own->length + more);
    if (!WH_TAKE(&e->pool, own->indices, own->capacity) ||
        (with_values && !WH_TAKE(&e->pool, own->values, own->capacity)))
        return false;
    memcpy(own->indices, old.indices, (size_t)old.length * sizeof(int));
    if (with_values)
        memcpy(own->values, old.values, (size_t)old.length * sizeof(double));
    return true;
}

static bool load(elimination *e, const int *candidates, int count) {
    const wh_columns *M = e->basis->M;
    int height = e->basis->rows, *indices;
    size_t space = 2 * ((size_t)count + (size_t)height);
    for (int j = 0; j < count; j++)
        space += (size_t)(M->starts[candidates[j] + 1] - M->starts[candidates[j]]);
    double *values;
    e->longest = height > count ? height : count;
    WH_TAKE(&e->pool, e->rows.lines, height);
    WH_TAKE(&e->pool, e->columns.lines, count);
    WH_TAKE(&e->pool, e->rows.first, e->longest + 1);
    WH_TAKE(&e->pool, e->columns.first, e->longest + 1);
    WH_TAKE(&e->pool, e->place_of, count);
    WH_TAKE(&e->pool, e->seen, height);
    WH_TAKE(&e->pool, e->multipliers, height);
    WH_TAKE(&e->pool, indices, 2 * space);
    WH_TAKE(&e->pool, values, space);
    if (e->pool.failed)
        return false;
    for (int k = 0; k <= e->longest; k++)
        e->rows.first[k] = e->columns.first[k] = -1;
    for (int j = 0; j < count; j++) {
        int start = M->starts[candidates[j]], length = M->starts[candidates[j] + 1] - start;
        e->columns.lines[j] = (line){indices, length, length + 2, values, .count = -1};
        for (int k = 0; k < length; k++) {
            e->rows.lines[indices[k] = M->rows[start + k]].capacity++;
            values[k] = M->values[start + k];
        }
        indices += length + 2;
        values += length + 2;
        e->place_of[j] = -1;
        recount(&e->columns, j, length);
    }
    for (line *row = e->rows.lines; row < e->rows.lines + height; indices += row++->capacity)
        *row = (line){indices, 0, row->capacity + 2, .count = -1};
    for (int j = 0; j < count; j++)
        for (int k = 0; k < e->columns.lines[j].length; k++) {
            line *row = &e->rows.lines[e->columns.lines[j].indices[k]];
            row->indices[row->length++] = j;
        }
    for (int i = 0; i < height; i++)
        recount(&e->rows, i, e->rows.lines[i].length);
    e->basis->factor_work = 40.0 * (double)space;
    return true;
}

static void remove_column(elimination *e, int j) {
    const line *column = &e->columns.lines[j];
    for (int k = 0; k < column->length; k++)
        recount(&e->rows, column->indices[k], e->rows.lines[column->indices[k]].count - 1);
    recount(&e->columns, j, -1);
}

typedef struct {
    int row, column;
    double cost, value;
} choice;

/* Offers the entries of column j that are large enough; only that of `row`, unless it is -1. False
 * if the whole column is negligible. */
static bool offer(choice *best, const elimination *e, int j, int row) {
    const line *column = &e->columns.lines[j];
    double largest = 0;
    for (int k = 0; k < column->length; k++)
        largest = fabs(column->values[k]) > largest ? fabs(column->values[k]) : largest;
    for (int k = 0; k < column->length; k++) {
        int i = column->indices[k], others = e->rows.lines[i].count - 1;
        double size = fabs(column->values[k]), cost = (double)others * (column->length - 1);
        bool is_stable = size >= THRESHOLD * largest || (others == 0 && e->is_square);
        if ((row < 0 || i == row) && is_stable && size > e->least_pivot &&
            (cost < best->cost || (cost == best->cost && size > fabs(best->value))))
            *best = (choice){i, j, cost, column->values[k]};
    }
    e->basis->factor_work += 3.0 * column->length;
    return largest > e->least_pivot;
}

/* The column is -1 when none is left. */
static choice search(elimination *e) {
    choice best = {-1, -1, INFINITY, 0};
    for (int count = 1, searched = 0; count <= e->longest; count++) {
        for (int j = e->columns.first[count], next; j >= 0; j = next) {
            next = e->columns.lines[j].next;
            if (!offer(&best, e, j, -1))
                remove_column(e, j);
            else if (best.cost <= (count - 1.0) * (count - 1) || ++searched >= LINES_SEARCHED)
                return best;
        }
        for (int i = e->rows.first[count]; i >= 0; i = e->rows.lines[i].next) {
            const line *row = &e->rows.lines[i];
            for (int k = 0; k < row->length; k++)
                if (e->columns.lines[row->indices[k]].count >= 0)
                    offer(&best, e, row->indices[k], i);
            if (best.column >= 0 &&
                (best.cost <= count * (count - 1.0) || ++searched >= LINES_SEARCHED))
                return best;
        }
    }
    return best;
}

/* Moves the pivot row's entry of column j to U, and subtracts that much of L's last column. */
static bool update_column(elimination *e, int j, int pivot_row) {
    const wh_columns *L = &e->basis->L;
    line *column = &e->columns.lines[j];
    int at = 0, first = L->starts[L->count - 1], missing = L->stored - first;
    while (column->indices[at] != pivot_row)
        at++;
    double entry = column->values[at];
    column->indices[at] = column->indices[--column->length];
    column->values[at] = column->values[column->length];
    wh_columns_add(&e->basis->U, j, entry);
    for (int k = 0; missing > 0 && k < column->length; k++) {
        int i = column->indices[k];
        column->values[k] -= entry * e->multipliers[i];
        missing -= e->multipliers[i] != 0;
        e->seen[i] = j + 1;
    }
    e->basis->factor_work += 2.0 * column->length + 10;
    if (!make_space(e, column, missing, true))
        return false;
    for (int k = first; missing > 0 && k < L->stored; k++) {
        int i = L->rows[k];
        line *row = &e->rows.lines[i];
        if (e->seen[i] == j + 1)
            continue;
        if (!make_space(e, row, 1, false))
            return false;
        column->indices[column->length] = i;
        column->values[column->length++] = -entry * L->values[k];
        row->indices[row->length++] = j;
        recount(&e->rows, i, row->count + 1);
    }
    recount(&e->columns, j, column->length);
    return true;
}

static bool eliminate(elimination *e, choice pivot) {
    wh_float_basis *b = e->basis;
    const line *column = &e->columns.lines[pivot.column], *row = &e->rows.lines[pivot.row];
    b->row_at[b->L.count] = e->place_of[pivot.column] = pivot.row;
    b->pivots[b->L.count] = pivot.value;
    for (int k = 0; k < column->length; k++) {
        int i = column->indices[k];
        e->multipliers[i] = i == pivot.row ? 0 : column->values[k] / pivot.value;
        if (e->multipliers[i] != 0)
            wh_columns_add(&b->L, i, e->multipliers[i]);
    }
    wh_columns_end(&b->L);
    remove_column(e, pivot.column);
    recount(&e->rows, pivot.row, -1);
    bool done = !b->L.failed;
    for (int k = 0; done && k < row->length; k++)
        if (e->columns.lines[row->indices[k]].count >= 0)
            done = update_column(e, row->indices[k], pivot.row);
    wh_columns_end(&b->U);
    for (int k = 0; k < column->length; k++)
        e->multipliers[column->indices[k]] = 0;
    return done && !b->U.failed;
}

/* Names the basic variables, gives slacks to the rows without a pivot, and rids U of the columns
 * that were not taken. */
static bool finish(elimination *e, const int *candidates, int count) {
    wh_float_basis *b = e->basis;
    for (int j = 0; j < b->M->count; j++)
        b->place[j] = -1;
    for (int j = 0; j < count; j++)
        b->place[candidates[j]] = e->place_of[j];
    for (int step = 0, k = b->U.stored = 0; step < b->U.count; b->U.starts[++step] = b->U.stored)
        for (; k < b->U.starts[step + 1]; k++)
            if (e->place_of[b->U.rows[k]] >= 0 && b->U.values[k] != 0)
                wh_columns_add(&b->U, e->place_of[b->U.rows[k]], b->U.values[k]);
    for (int i = 0; i < b->rows; i++) {
        if (e->rows.lines[i].count < 0)
            continue;
        b->row_at[b->L.count] = b->place[b->M->count - b->rows + i] = i;
        b->pivots[b->L.count] = -1;
        wh_columns_end(&b->L);
        wh_columns_end(&b->U);
    }
    for (int j = 0; j < b->M->count; j++)
        if (b->place[j] >= 0)
            b->variable_at[b->place[j]] = j;
    wh_columns_transpose(&b->L_transposed, &b->L, b->rows, b->row_at);
    wh_columns_transpose(&b->U_transposed, &b->U, b->rows, b->row_at);
    return !b->L_transposed.failed && !b->U_transposed.failed;
}

bool wh_float_basis_factor(wh_float_basis *b, const int *candidates, int count,
                           double least_pivot) {
    elimination e = {.basis = b, .least_pivot = least_pivot, .is_square = count == b->rows};
    b->L.count = b->L.stored = b->U.count = b->U.stored = 0;
    b->updates.count = b->updates.stored = 0;
    b->update_work = 0;
    bool done = load(&e, candidates, count);
    for (choice pivot; done && (pivot = search(&e)).column >= 0;)
        done = eliminate(&e, pivot);
    done = done && finish(&e, candidates, count);
    wh_pool_clear(&e.pool);
    return done;
}

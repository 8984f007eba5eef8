#include "certify/exact/modular.h"

#include <colamd.h>
#include <flint/ulong_extras.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

bool wh_modular_init(wh_modular *f, wh_system *system) {
    size_t rows = (size_t)system->rows;
    *f = (wh_modular){.system = system,
                      .variable_at = calloc(rows, sizeof(int)),
                      .row_at = calloc(rows, sizeof(int)),
                      .step_of_row = calloc(rows, sizeof(int)),
                      .is_basic = calloc((size_t)system->variables, sizeof(bool)),
                      .lower.starts = calloc(rows + 1, sizeof(size_t)),
                      .upper.starts = calloc(rows + 1, sizeof(size_t)),
                      .inverse_pivots = calloc(rows, sizeof(ulong)),
                      .column = calloc(rows, sizeof(ulong)),
                      .pending = calloc(rows / FLINT_BITS + 1, sizeof(ulong)),
                      .pattern = calloc(rows, sizeof(int)),
                      .row_counts = calloc(rows, sizeof(int)),
                      .in_pattern = calloc(rows, sizeof(bool))};
    nmod_init(&f->modulus, WH_PRIME);
    if (!f->variable_at || !f->row_at || !f->step_of_row || !f->is_basic || !f->lower.starts ||
        !f->upper.starts || !f->inverse_pivots || !f->column || !f->pending || !f->pattern ||
        !f->row_counts || !f->in_pattern) {
        system->out_of_memory = true;
        return false;
    }
    wh_modular_reset(f);
    return true;
}

void wh_modular_clear(wh_modular *f) {
    void *blocks[] = {f->variable_at,    f->row_at,       f->step_of_row,  f->is_basic,
                      f->lower.starts,   f->lower.rows,   f->lower.values, f->upper.starts,
                      f->upper.rows,     f->upper.values, f->column,       f->pending,
                      f->inverse_pivots, f->pattern,      f->row_counts,   f->in_pattern};
    for (size_t k = 0; k < sizeof blocks / sizeof(void *); k++)
        free(blocks[k]);
}

void wh_modular_reset(wh_modular *f) {
    f->rank = 0;
    memset(f->is_basic, 0, (size_t)f->system->variables * sizeof(bool));
    for (int i = 0; i < f->system->rows; i++)
        f->step_of_row[i] = -1;
}

static bool reserve(wh_triangle *t, size_t needed) {
    if (needed <= t->capacity)
        return true;
    int *rows = realloc(t->rows, 2 * needed * sizeof *rows);
    t->rows = rows ? rows : t->rows;
    ulong *values = realloc(t->values, 2 * needed * sizeof *values);
    t->values = values ? values : t->values;
    if (rows && values)
        t->capacity = 2 * needed;
    return rows && values;
}

/* v -= multiple * (column `step` of t). */
static void subtract_column(ulong *v, const wh_triangle *t, int step, ulong multiple) {
    size_t first = t->starts[step], end = t->starts[step + 1];
    if (multiple == 0 || first == end)
        return;
    ulong quotient = n_mulmod_precomp_shoup(multiple, WH_PRIME);
    for (size_t k = first; k < end; k++) {
        ulong term = n_mulmod_shoup(multiple, t->values[k], quotient, WH_PRIME);
        ulong entry = v[t->rows[k]];
        v[t->rows[k]] = entry - term + (entry < term ? WH_PRIME : 0);
    }
}

/* The rows that the column in hand touches, and the words of `pending` that hold a bit. */
typedef struct {
    int count, first_word, last_word;
} extent;

static void touch(wh_modular *f, extent *e, int row) {
    f->in_pattern[row] = true;
    f->pattern[e->count++] = row;
    int step = f->step_of_row[row], word = step / FLINT_BITS;
    if (step < 0)
        return;
    f->pending[word] |= UWORD(1) << step % FLINT_BITS;
    e->first_word = FLINT_MIN(e->first_word, word);
    e->last_word = FLINT_MAX(e->last_word, word);
}

/* Reduces a column by the steps so far, in their order, and returns the size of its pattern. */
static int eliminate(wh_modular *f, int variable) {
    wh_system *system = f->system;
    extent e = {0, INT_MAX, -1};
    for (size_t k = system->starts[variable]; k < system->starts[variable + 1]; k++) {
        touch(f, &e, system->row_indices[k]);
        f->column[system->row_indices[k]] = fmpz_fdiv_ui(system->values + k, WH_PRIME);
    }
    for (int word = e.first_word; word <= e.last_word; word++) {
        for (; f->pending[word] != 0; f->pending[word] &= f->pending[word] - 1) {
            int step = word * FLINT_BITS + __builtin_ctzl(f->pending[word]);
            ulong multiple = f->column[f->row_at[step]];
            if (multiple == 0)
                continue;
            size_t first = f->lower.starts[step], end = f->lower.starts[step + 1];
            for (size_t k = first; e.count < system->rows && k < end; k++)
                if (!f->in_pattern[f->lower.rows[k]])
                    touch(f, &e, f->lower.rows[k]);
            subtract_column(f->column, &f->lower, step, multiple);
            system->work += 2.0 * (double)(end - first);
        }
    }
    system->work += 30.0 * e.count + 100 + FLINT_MAX(0, e.last_word - e.first_word);
    return e.count;
}

static void record_step(wh_modular *f, int variable, int pivot, int count) {
    int step = f->rank;
    size_t in_lower = f->lower.starts[step], in_upper = f->upper.starts[step];
    if (!reserve(&f->lower, in_lower + (size_t)count) ||
        !reserve(&f->upper, in_upper + (size_t)count)) {
        f->system->out_of_memory = true;
        return;
    }
    ulong inverse = n_invmod(f->column[pivot], WH_PRIME);
    for (int k = 0; k < count; k++) {
        int row = f->pattern[k];
        if (row == pivot || f->column[row] == 0)
            continue;
        if (f->step_of_row[row] >= 0) {
            f->upper.rows[in_upper] = row;
            f->upper.values[in_upper++] = f->column[row];
        } else {
            f->lower.rows[in_lower] = row;
            f->lower.values[in_lower++] = nmod_mul(f->column[row], inverse, f->modulus);
        }
    }
    f->lower.starts[step + 1] = in_lower;
    f->upper.starts[step + 1] = in_upper;
    f->inverse_pivots[step] = inverse;
    f->variable_at[step] = variable;
    f->row_at[step] = pivot;
    f->step_of_row[pivot] = f->rank++;
    f->is_basic[variable] = true;
}

/* Any nonzero is a stable pivot here, so the row that the fewest later columns touch is taken. */
void wh_modular_add(wh_modular *f, int variable, int preferred_row) {
    int count = eliminate(f, variable), pivot = -1;
    for (int k = 0; k < count; k++) {
        int row = f->pattern[k];
        if (f->step_of_row[row] < 0 && f->column[row] != 0 &&
            (pivot < 0 || row == preferred_row ||
             (pivot != preferred_row && f->row_counts[row] < f->row_counts[pivot])))
            pivot = row;
    }
    if (pivot >= 0)
        record_step(f, variable, pivot, count);
    for (int k = 0; k < count; k++) {
        f->column[f->pattern[k]] = 0;
        f->in_pattern[f->pattern[k]] = false;
    }
}

static size_t length_of(const wh_system *system, int variable) {
    return system->starts[variable + 1] - system->starts[variable];
}

/* COLAMD's order of the columns that are not basic, on the rows with no pivot yet; NULL where that
 * cannot help or cannot be had. */
static int *sparse_order(const wh_modular *f, const int *variables, int count) {
    const wh_system *system = f->system;
    size_t entries = 0;
    for (int j = 0; j < count; j++)
        entries += length_of(system, variables[j]);
    if (count < 16 || 4 * entries > (size_t)count * (size_t)system->rows || entries > INT_MAX / 4 ||
        wh_system_halted(f->system))
        return NULL;
    size_t capacity = colamd_recommended((int)entries, system->rows, count);
    int *rows = malloc((capacity + 1) * sizeof *rows),
        *order = calloc((size_t)count + 1, sizeof *order);
    int statistics[COLAMD_STATS], used = 0;
    for (int j = 0; rows && order && j < count; order[++j] = used)
        for (size_t k = system->starts[variables[j]]; k < system->starts[variables[j] + 1]; k++)
            if (!f->is_basic[variables[j]] && f->step_of_row[system->row_indices[k]] < 0)
                rows[used++] = system->row_indices[k];
    if (!rows || !order ||
        !colamd(system->rows, count, (int)capacity, rows, order, NULL, statistics)) {
        free(order);
        order = NULL;
    }
    free(rows);
    return order;
}

static void count_rows(wh_modular *f, int variable, int change) {
    for (size_t k = f->system->starts[variable]; k < f->system->starts[variable + 1]; k++)
        f->row_counts[f->system->row_indices[k]] += change;
}

/* The one row without a pivot in which a column has an entry, or -1. */
static int only_open_row(const wh_modular *f, int variable) {
    int found = -1;
    for (size_t k = f->system->starts[variable]; k < f->system->starts[variable + 1]; k++) {
        int row = f->system->row_indices[k];
        if (f->step_of_row[row] < 0 && found >= 0)
            return -1;
        found = f->step_of_row[row] < 0 ? row : found;
    }
    return found;
}

/* Takes what makes the basis triangular, which costs no fill and keeps its determinant short. Each
 * sweep takes only the columns that were ready when it began, so that the chains stay short too. */
static void add_triangle(wh_modular *f, const int *variables, int count) {
    int *ready = malloc(((size_t)count + 1) * sizeof *ready);
    for (int taken = count + 1; ready && 500L * taken >= count && taken > 1;) {
        int waiting = 0, before = f->rank;
        for (int j = 0; j < count; j++)
            if (!f->is_basic[variables[j]] && only_open_row(f, variables[j]) >= 0)
                ready[waiting++] = variables[j];
        for (int j = 0, row; j < waiting && !wh_system_halted(f->system); j++)
            if ((row = only_open_row(f, ready[j])) >= 0)
                wh_modular_add(f, ready[j], row);
        taken = f->rank - before;
        f->system->work += 10.0 * count;
    }
    free(ready);
}

void wh_modular_extend(wh_modular *f, const int *variables, int count) {
    wh_system *system = f->system;
    for (int j = 0; j < count; j++)
        count_rows(f, variables[j], 1);
    add_triangle(f, variables, count);
    int *order = sparse_order(f, variables, count);
    for (int j = 0; j < count; j++) {
        int variable = variables[order ? order[j] : j];
        if (!f->is_basic[variable] && f->rank < system->rows && !wh_system_halted(system))
            wh_modular_add(f, variable, -1);
        count_rows(f, variable, -1);
    }
    free(order);
}

bool wh_modular_complete(wh_modular *f) {
    for (int i = 0; i < f->system->rows; i++)
        if (f->step_of_row[i] < 0)
            wh_modular_add(f, f->system->unknowns + i, i);
    return !wh_system_halted(f->system);
}

static ulong subtract_dot(const wh_modular *f, ulong start, const wh_triangle *t, int step,
                          const ulong *v) {
    for (size_t k = t->starts[step]; k < t->starts[step + 1]; k++)
        start = nmod_sub(start, nmod_mul(t->values[k], v[t->rows[k]], f->modulus), f->modulus);
    return start;
}

void wh_modular_solve_residues(const wh_modular *f, ulong *v, ulong *c, bool transposed) {
    if (transposed) {
        for (int step = 0; step < f->rank; step++)
            v[f->row_at[step]] = nmod_mul(subtract_dot(f, c[step], &f->upper, step, v),
                                          f->inverse_pivots[step], f->modulus);
        for (int step = f->rank - 1; step >= 0; step--)
            v[f->row_at[step]] = subtract_dot(f, v[f->row_at[step]], &f->lower, step, v);
    } else {
        for (int step = 0; step < f->rank; step++)
            subtract_column(c, &f->lower, step, c[f->row_at[step]]);
        for (int step = f->rank - 1; step >= 0; step--) {
            v[step] = nmod_mul(c[f->row_at[step]], f->inverse_pivots[step], f->modulus);
            subtract_column(c, &f->upper, step, v[step]);
        }
    }
    f->system->work += 2.0 * (double)(f->lower.starts[f->rank] + f->upper.starts[f->rank]);
}

#include "linear/shape.h"

#include "core/error.h"

#include <colamd.h>
#include <limits.h>
#include <stdlib.h>

const char *wh_form_name(wh_linear_form form) {
    return form == WH_FORM_DENSE ? "dense" : form == WH_FORM_BANDED ? "banded" : "sparse";
}

wh_column_walk wh_column_start(const wh_shape *shape, int column) {
    const whlcp_problem *problem = shape->problem;
    bool is_free = column >= shape->n;
    wh_column_walk walk = {.first = is_free ? &problem->C : &problem->Q,
                           .R = &problem->R,
                           .column = is_free ? column - shape->n : column,
                           .partner = is_free ? shape->partner[column] : INT_MAX};
    walk.next_first = wh_matrix_start(walk.first, walk.column);
    walk.end_first = wh_matrix_start(walk.first, walk.column + 1);
    if (!is_free) {
        walk.next_R = wh_matrix_start(walk.R, column);
        walk.end_R = wh_matrix_start(walk.R, column + 1);
    }
    return walk;
}

/* Moves *k to the next entry that is not zero, and gives its row, or INT_MAX. */
static int next_row(const wh_matrix *a, int column, size_t *k, size_t end) {
    while (*k < end && !a->starts && wh_exact_is_zero(&a->values[*k]))
        ++*k;
    return *k < end ? wh_matrix_row(a, column, *k) : INT_MAX;
}

bool wh_column_next(wh_column_walk *walk) {
    int first = next_row(walk->first, walk->column, &walk->next_first, walk->end_first);
    int second = next_row(walk->R, walk->column, &walk->next_R, walk->end_R);
    walk->row = first < second ? first : second;
    if (walk->partner <= walk->row) {
        walk->row = walk->partner;
        walk->partner = INT_MAX;
    }
    if (walk->row == INT_MAX)
        return false;
    walk->in_first = first == walk->row ? (long)walk->next_first++ : -1;
    walk->in_R = second == walk->row ? (long)walk->next_R++ : -1;
    return true;
}

/* Fills in partner and its inverse, `owner`; false if R is not of the kind that has them. */
static bool match_rows(wh_shape *shape, int *owner) {
    const wh_matrix *R = &shape->problem->R;
    for (int i = 0; i < shape->size; i++)
        owner[i] = -1;
    for (int j = 0; j < shape->n; j++) {
        size_t k = wh_matrix_start(R, j), end = wh_matrix_start(R, j + 1);
        int row = next_row(R, j, &k, end);
        k++;
        if (row == INT_MAX || owner[row] >= 0 || next_row(R, j, &k, end) != INT_MAX)
            return false;
        shape->partner[j] = row;
        owner[row] = j;
    }
    for (int i = 0, j = shape->n; i < shape->size; i++)
        if (owner[i] < 0) {
            shape->partner[j] = i;
            owner[i] = j++;
        }
    return true;
}

static int sign_at(const wh_matrix *a, int row, int column) {
    return wh_exact_sign(wh_matrix_at(a, row, column));
}

/* Gives a sign to the free columns whose partners column k meets, and adds them to the queue. */
static void spread_sign(wh_shape *shape, int k, const int *owner, int *queue, int *queued) {
    const whlcp_problem *problem = shape->problem;
    int n = shape->n, row = shape->partner[k];
    int sign = k < n ? -sign_at(&problem->R, row, k) : shape->sign[k - n];
    for (wh_column_walk walk = wh_column_start(shape, k); wh_column_next(&walk);) {
        int j = owner[walk.row] - n;
        if (j < 0 || shape->sign[j] || walk.in_first < 0)
            continue;
        shape->sign[j] = (signed char)(-sign * wh_exact_sign(&walk.first->values[walk.in_first]) *
                                       sign_at(&problem->C, row, j));
        if (shape->sign[j])
            queue[(*queued)++] = n + j;
    }
}

/* Some choice of row signs makes a convex KKT matrix positive semidefinite, and regularisation must
 * add to that one. Its diagonal is not negative, and where that is 0 its row and column are skew. */
static void find_signs(wh_shape *shape, const int *owner, int *queue) {
    int n = shape->n, queued = 0, done = 0;
    for (int j = 0; j < shape->size; j++) {
        if (j >= n)
            shape->sign[j - n] = (signed char)sign_at(&shape->problem->C, shape->partner[j], j - n);
        if (j < n || shape->sign[j - n])
            queue[queued++] = j;
    }
    for (int j = n; j < shape->size; j++) {
        while (done < queued)
            spread_sign(shape, queue[done++], owner, queue, &queued);
        if (!shape->sign[j - n]) {
            shape->sign[j - n] = 1;
            queue[queued++] = j;
        }
    }
}

static void measure(wh_shape *shape) {
    for (int j = 0; j < shape->size; j++)
        for (wh_column_walk walk = wh_column_start(shape, j); wh_column_next(&walk);) {
            shape->entries++;
            if (walk.row - j > shape->below)
                shape->below = walk.row - j;
            if (j - walk.row > shape->above)
                shape->above = j - walk.row;
        }
}

static wh_linear_form choose_form(wh_shape *shape) {
    const whlcp_problem *problem = shape->problem;
    double size = shape->size;
    /* A matrix that is stored densely is over a third full, and need not be read. */
    if (problem->Q.starts && problem->R.starts) {
        measure(shape);
        double width = shape->below + shape->above + 1.0, entries = (double)shape->entries;
        if (2 * width <= size && size * width <= (width <= 100 ? 20 : 4) * entries)
            return WH_FORM_BANDED;
        if (size > 100 && entries <= size * size / 10)
            return WH_FORM_SPARSE;
    }
    return WH_FORM_DENSE;
}

whlcp_code wh_shape_find(wh_shape *shape, const whlcp_problem *problem, wh_linear_form form,
                         whlcp_error *error) {
    size_t size = (size_t)problem->n + (size_t)problem->m;
    *shape = (wh_shape){.problem = problem, .n = problem->n, .size = (int)size, .form = form};
    shape->partner = malloc(size * sizeof(int));
    shape->sign = calloc((size_t)problem->m + 1, 1);
    int *owner = calloc(2 * size, sizeof(int));
    if (!shape->partner || !shape->sign || !owner) {
        free(owner);
        wh_shape_clear(shape);
        return wh_fail_memory(error);
    }
    bool matched = match_rows(shape, owner);
    shape->diagonal_R = matched && problem->m == 0;
    for (int j = 0; j < shape->size; j++) {
        if (!matched)
            shape->partner[j] = owner[j] = j;
        shape->diagonal_R &= shape->partner[j] == j;
    }
    find_signs(shape, owner, owner + size);
    free(owner);

    if (form == WH_FORM_AUTOMATIC)
        shape->form = choose_form(shape);
    else if (form != WH_FORM_DENSE)
        measure(shape);
    if (shape->form == WH_FORM_DENSE) {
        shape->below = shape->above = shape->size - 1;
        shape->entries = size * size;
    }
    return WHLCP_OK;
}

bool wh_shape_order_columns(const wh_shape *shape, int *order) {
    SuiteSparse_long size = shape->size, statistics[COLAMD_STATS], count = 0;
    size_t length = colamd_l_recommended((SuiteSparse_long)shape->entries, size, size);
    SuiteSparse_long *rows = malloc((length + (size_t)size + 1) * sizeof *rows);
    if (!rows)
        return false;
    SuiteSparse_long *starts = rows + length;
    for (int j = 0; j < size; j++) {
        starts[j] = count;
        for (wh_column_walk walk = wh_column_start(shape, j); wh_column_next(&walk);)
            rows[count++] = walk.row;
    }
    starts[size] = count;
    bool ordered = colamd_l(size, size, (SuiteSparse_long)length, rows, starts, NULL, statistics);
    for (int k = 0; ordered && k < size; k++)
        order[k] = (int)starts[k];
    free(rows);
    return ordered;
}

void wh_shape_clear(wh_shape *shape) {
    free(shape->partner);
    free(shape->sign);
    *shape = (wh_shape){0};
}

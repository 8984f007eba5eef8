#include "linear/direct.h"

#include "scalar/vector.h"
#include "step/step.h"

#include <stdlib.h>

struct wh_direct {
    const wh_shape *shape;
    wh_failure *failure;
    long bits;
    mpfr_ptr Q, R, C; /* rounded, in the order of the exact values */

    /* Step k eliminates column order[k] with row pivot_row[k]; step_of[row] is k, or -1 until then.
     * Its entries of U start at starts[k], 1 / pivot is at pivots[k], and its entries of L follow. */
    int *order, *pivot_row, *step_of;
    size_t *starts, *pivots, count, capacity;
    int *rows;
    mpfr_ptr values;

    /* The column under way: its value in each row seen at this step, a heap of the earlier steps
     * that have yet to act on it, and the rows that may be its pivot. */
    mpfr_ptr work, product, zero;
    int *seen_at, *heap, *candidates;
    int heap_size, candidate_count;
    size_t products; /* since the observer was asked */
};

void wh_direct_free(wh_direct *lu) {
    if (!lu)
        return;
    mpfr_ptr vectors[] = {lu->Q, lu->R, lu->C, lu->values, lu->work};
    for (size_t k = 0; k < 5; k++)
        wh_vector_free_mp(vectors[k], 0);
    free(lu->order);
    free(lu->starts);
    free(lu->rows);
    free(lu);
}

static whlcp_code require_memory(const wh_direct *lu, size_t numbers, whlcp_error *error) {
    size_t each = sizeof(wh_real_mp) + mpfr_custom_get_size(lu->bits) + sizeof(int);
    return wh_require_memory((double)numbers * (double)each, "a factorisation at this precision",
                             error);
}

static whlcp_code reserve(wh_direct *lu, size_t capacity, whlcp_error *error) {
    WH_TRY(require_memory(lu, capacity + lu->capacity, error));
    int *rows = realloc(lu->rows, capacity * sizeof *rows);
    if (!rows)
        return wh_fail_memory(error);
    lu->rows = rows;
    mpfr_ptr values = wh_vector_new_mp(capacity, lu->bits);
    if (!values)
        return wh_fail_memory(error);
    for (size_t k = 0; k < lu->count; k++)
        wh_set_mp(values[k], lu->values[k]);
    wh_vector_free_mp(lu->values, lu->capacity);
    lu->values = values;
    lu->capacity = capacity;
    return WHLCP_OK;
}

static mpfr_ptr round_part(const wh_matrix *part, long bits) {
    size_t count = wh_matrix_stored(part);
    mpfr_ptr values = wh_vector_new_mp(count, bits);
    for (size_t k = 0; values && k < count; k++)
        wh_from_exact_mp(values + k, &part->values[k]);
    return values;
}

static whlcp_code start(wh_direct *lu, whlcp_error *error) {
    const wh_shape *shape = lu->shape;
    const whlcp_problem *problem = shape->problem;
    size_t size = (size_t)shape->size, band = 2 * (size_t)shape->below + (size_t)shape->above + 1;
    size_t capacity = shape->form == WH_FORM_SPARSE ? 2 * shape->entries + size
                                                    : size * (band < size ? band : size);
    WH_TRY(require_memory(lu,
                          capacity + wh_matrix_stored(&problem->Q) + wh_matrix_stored(&problem->R) +
                              wh_matrix_stored(&problem->C),
                          error));
    lu->Q = round_part(&problem->Q, lu->bits);
    lu->R = round_part(&problem->R, lu->bits);
    lu->C = round_part(&problem->C, lu->bits);
    lu->work = wh_vector_new_mp(size + 2, lu->bits);
    lu->order = malloc(6 * size * sizeof(int));
    lu->starts = malloc((2 * size + 1) * sizeof(size_t));
    if (!lu->Q || !lu->R || !lu->C || !lu->work || !lu->order || !lu->starts)
        return wh_fail_memory(error);
    lu->product = lu->work + size;
    lu->zero = lu->product + 1;
    lu->pivots = lu->starts + size + 1;
    lu->pivot_row = lu->order + size;
    lu->step_of = lu->pivot_row + size;
    lu->seen_at = lu->step_of + size;
    lu->heap = lu->seen_at + size;
    lu->candidates = lu->heap + size;
    for (int j = 0; j < shape->size; j++)
        lu->order[j] = j;
    if (shape->form == WH_FORM_SPARSE && !wh_shape_order_columns(shape, lu->order))
        return wh_fail_memory(error);
    return reserve(lu, capacity, error);
}

wh_direct *wh_direct_new(const wh_shape *shape, long bits, wh_failure *failure) {
    wh_direct *lu = calloc(1, sizeof *lu);
    if (lu)
        *lu = (wh_direct){.shape = shape, .failure = failure, .bits = bits};
    failure->code = lu ? start(lu, &failure->error) : wh_fail_memory(&failure->error);
    if (failure->code == WHLCP_OK)
        return lu;
    wh_direct_free(lu);
    return NULL;
}

static void push_step(wh_direct *lu, int step) {
    int at = lu->heap_size++;
    for (; at > 0 && lu->heap[(at - 1) / 2] > step; at = (at - 1) / 2)
        lu->heap[at] = lu->heap[(at - 1) / 2];
    lu->heap[at] = step;
}

static int pop_earliest_step(wh_direct *lu) {
    int *heap = lu->heap, earliest = heap[0], moved = heap[--lu->heap_size], at = 0;
    for (int child = 1; child < lu->heap_size; at = child, child = 2 * child + 1) {
        child += child + 1 < lu->heap_size && heap[child + 1] < heap[child];
        if (heap[child] >= moved)
            break;
        heap[at] = heap[child];
    }
    heap[at] = moved;
    return earliest;
}

/* The value in `row` of the column of this step, which starts as 0. */
static mpfr_ptr touch(wh_direct *lu, int row, int step) {
    if (lu->seen_at[row] != step) {
        lu->seen_at[row] = step;
        mpfr_set_zero(lu->work + row, 1);
        if (lu->step_of[row] >= 0)
            push_step(lu, lu->step_of[row]);
        else
            lu->candidates[lu->candidate_count++] = row;
    }
    return lu->work + row;
}

/* Two roundings are quicker than MPFR's fused operation. */
static void subtract_product(const wh_direct *lu, mpfr_ptr result, mpfr_srcptr a, mpfr_srcptr b) {
    mpfr_mul(lu->product, a, b, MPFR_RNDN);
    mpfr_sub(result, result, lu->product, MPFR_RNDN);
}

static void load_column(wh_direct *lu, int step, mpfr_srcptr alpha, mpfr_srcptr beta,
                        mpfr_srcptr shift) {
    int j = lu->order[step], n = lu->shape->n;
    for (wh_column_walk walk = wh_column_start(lu->shape, j); wh_column_next(&walk);) {
        mpfr_ptr entry = touch(lu, walk.row, step);
        mpfr_srcptr first = walk.in_first < 0 ? lu->zero : (j < n ? lu->Q : lu->C) + walk.in_first;
        if (j < n)
            wh_reduce_column_mp(entry, first, walk.in_R < 0 ? lu->zero : lu->R + walk.in_R,
                                alpha[j], beta[j], 1);
        else
            mpfr_add(entry, first, walk.row == lu->shape->partner[j] ? shift + (j - n) : lu->zero,
                     MPFR_RNDN);
    }
}

/* A new entry of the factors, or NULL on a failure. */
static mpfr_ptr append(wh_direct *lu, int row) {
    if (lu->count == lu->capacity) {
        lu->failure->code = reserve(lu, 2 * lu->capacity + 1, &lu->failure->error);
        if (lu->failure->code != WHLCP_OK)
            return NULL;
    }
    lu->rows[lu->count] = row;
    return lu->values + lu->count++;
}

static bool apply_earlier_steps(wh_direct *lu, int step) {
    while (lu->heap_size > 0) {
        int earlier = pop_earliest_step(lu), row = lu->pivot_row[earlier];
        if (mpfr_zero_p(lu->work + row))
            continue;
        mpfr_ptr entry = append(lu, row);
        if (!entry)
            return false;
        wh_set_mp(*entry, lu->work[row]);
        lu->products += lu->starts[earlier + 1] - lu->pivots[earlier];
        for (size_t k = lu->pivots[earlier] + 1; k < lu->starts[earlier + 1]; k++)
            subtract_product(lu, touch(lu, lu->rows[k], step), lu->values + k, entry);
    }
    return true;
}

/* The candidate that is largest beside the weight of its row, or -1. */
static int choose_pivot(const wh_direct *lu, mpfr_srcptr weights) {
    int best = -1;
    double best_size = 0;
    for (int c = 0; c < lu->candidate_count; c++) {
        int row = lu->candidates[c];
        if (!mpfr_regular_p(lu->work + row) || !mpfr_regular_p(weights + row))
            continue;
        long exponent; /* with the fraction, in [1/2, 1), it orders the magnitudes */
        double size = fabs(mpfr_get_d_2exp(&exponent, lu->work + row, MPFR_RNDZ));
        size += (double)(exponent - mpfr_get_exp(weights + row));
        if (best < 0 || size > best_size) {
            best = row;
            best_size = size;
        }
    }
    return best;
}

static bool store_pivot_and_multipliers(wh_direct *lu, int step, int pivot) {
    lu->pivot_row[step] = pivot;
    lu->step_of[pivot] = step;
    lu->pivots[step] = lu->count;
    mpfr_ptr entry = append(lu, pivot);
    if (entry)
        wh_int_div_mp(*entry, 1, lu->work[pivot]);
    for (int c = 0; entry && c < lu->candidate_count; c++) {
        int row = lu->candidates[c];
        if (row == pivot || mpfr_zero_p(lu->work + row))
            continue;
        entry = append(lu, row);
        if (entry)
            wh_div_mp(*entry, lu->work[row], lu->work[pivot]);
    }
    lu->starts[step + 1] = lu->count;
    return entry != NULL;
}

bool wh_direct_factor(wh_direct *lu, mpfr_srcptr alpha, mpfr_srcptr beta, mpfr_srcptr shift,
                      mpfr_srcptr weights, const wh_observer *observer) {
    enum { LIMBS_BETWEEN_QUESTIONS = 1000000 };
    int size = lu->shape->size;
    for (int i = 0; i < size; i++)
        lu->step_of[i] = lu->seen_at[i] = -1;
    lu->starts[0] = lu->count = 0;
    for (int step = 0; step < size; step++) {
        if (lu->products * (size_t)(lu->bits / 64 + 1) > LIMBS_BETWEEN_QUESTIONS) {
            lu->products = 0;
            if (wh_observer_stops(observer, 0, 0, 0))
                return false;
        }
        lu->heap_size = lu->candidate_count = 0;
        load_column(lu, step, alpha, beta, shift);
        if (!apply_earlier_steps(lu, step))
            return false;
        int pivot = choose_pivot(lu, weights);
        if (pivot < 0 || !store_pivot_and_multipliers(lu, step, pivot))
            return false;
    }
    return true;
}

/* y[row] -= value * known, or if transposed known -= value * y[row], for a run of entries. */
static void apply_entries(const wh_direct *lu, size_t first, size_t end, mpfr_ptr known,
                          bool transposed) {
    if (!transposed && mpfr_zero_p(known))
        return;
    for (size_t k = first; k < end; k++) {
        mpfr_ptr other = lu->work + lu->rows[k];
        subtract_product(lu, transposed ? known : other, lu->values + k,
                         transposed ? other : known);
    }
}

bool wh_direct_solve(wh_direct *lu, mpfr_ptr z, bool transposed) {
    int size = lu->shape->size;
    mpfr_ptr y = lu->work;
    for (int k = 0; k < size; k++)
        wh_set_mp(y[lu->pivot_row[k]], z[transposed ? lu->order[k] : lu->pivot_row[k]]);
    for (int k = 0; k < size; k++) {
        mpfr_ptr known = y + lu->pivot_row[k];
        if (transposed) {
            apply_entries(lu, lu->starts[k], lu->pivots[k], known, true);
            wh_mul_mp(*known, *known, lu->values[lu->pivots[k]]);
        } else {
            apply_entries(lu, lu->pivots[k] + 1, lu->starts[k + 1], known, false);
        }
    }
    bool finite = true;
    for (int k = size - 1; k >= 0; k--) {
        mpfr_ptr known = y + lu->pivot_row[k];
        if (transposed) {
            apply_entries(lu, lu->pivots[k] + 1, lu->starts[k + 1], known, true);
        } else {
            wh_mul_mp(*known, *known, lu->values[lu->pivots[k]]);
            apply_entries(lu, lu->starts[k], lu->pivots[k], known, false);
        }
        wh_set_mp(z[transposed ? lu->pivot_row[k] : lu->order[k]], *known);
        finite &= mpfr_number_p(known) != 0;
    }
    return finite;
}

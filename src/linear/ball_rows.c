#include "linear/ball_rows.h"

#include "core/memory.h"
#include "scalar/vector.h"

#include <stdlib.h>

arb_ptr wh_balls_new(size_t count) {
    arb_ptr balls = wh_calloc_large(count, sizeof *balls);
    for (size_t k = 0; balls && k < count; k++)
        arb_init(balls + k);
    return balls;
}

void wh_balls_free(arb_ptr balls, size_t count) {
    for (size_t k = 0; balls && k < count; k++)
        arb_clear(balls + k);
    free(balls);
}

/* Counts the entries of row i in counts[i], and gives the bytes that they take. */
static double count_part(size_t *counts, const wh_matrix *part, long bits) {
    double bytes = 0;
    for (int j = 0; j < part->columns; j++)
        for (size_t k = wh_matrix_start(part, j); k < wh_matrix_start(part, j + 1); k++) {
            const wh_exact *value = &part->values[k];
            if (wh_exact_is_zero(value))
                continue;
            counts[wh_matrix_row(part, j, k)]++;
            bool is_long = value->is_big || value->fives || value->divisor_less_one;
            bytes += sizeof(arb_struct) + sizeof(int) + (is_long ? (double)bits / 8 : 0);
        }
    return bytes;
}

static void fill_part(wh_ball_rows *a, size_t *next, const wh_matrix *part, int offset, long bits) {
    for (int j = 0; j < part->columns; j++)
        for (size_t k = wh_matrix_start(part, j); k < wh_matrix_start(part, j + 1); k++) {
            if (wh_exact_is_zero(&part->values[k]))
                continue;
            size_t at = next[wh_matrix_row(part, j, k)]++;
            wh_real_ball entry;
            wh_init_ball(&entry, bits);
            wh_from_exact_ball(&entry, &part->values[k]);
            a->entries[at] = entry.value;
            a->indices[at] = offset + j;
        }
}

whlcp_code wh_ball_rows_start(wh_ball_rows *a, const whlcp_problem *problem, long bits,
                              whlcp_error *error) {
    const wh_matrix *parts[] = {&problem->Q, &problem->R, &problem->C};
    *a = (wh_ball_rows){.rows = problem->n + problem->m, .columns = 2 * problem->n + problem->m};
    a->starts = calloc((size_t)a->rows + 2, sizeof(size_t));
    if (!a->starts)
        return wh_fail_memory(error);
    /* Filling advances starts[i + 1] from the start of row i to its end. */
    double bytes = 0;
    for (int p = 0; p < 3; p++)
        bytes += count_part(a->starts + 2, parts[p], bits);
    WH_TRY(wh_require_memory(bytes, "the problem at this precision", error));
    size_t longest = 1;
    for (int i = 2; i < a->rows + 2; i++) {
        longest = a->starts[i] > longest ? a->starts[i] : longest;
        a->starts[i] += a->starts[i - 1];
    }
    size_t entries = a->starts[a->rows + 1];
    a->indices = wh_calloc_large(entries, sizeof(int));
    a->operand = wh_balls_new((size_t)a->columns);
    a->gathered = malloc(longest * sizeof(arb_struct));
    if (!a->indices || !a->operand || !a->gathered)
        return wh_fail_memory(error);
    a->entries = wh_calloc_large(entries, sizeof(arb_struct));
    if (!a->entries)
        return wh_fail_memory(error);
    for (int p = 0; p < 3; p++)
        fill_part(a, a->starts + 1, parts[p], p * problem->n, bits);
    return WHLCP_OK;
}

void wh_ball_rows_clear(wh_ball_rows *a) {
    wh_balls_free(a->entries, a->entries ? a->starts[a->rows] : 0);
    wh_balls_free(a->operand, (size_t)a->columns);
    free(a->starts);
    free(a->indices);
    free(a->gathered);
    *a = (wh_ball_rows){0};
}

/* The entries of the operand that row i meets, and their number. */
static arb_srcptr gather(wh_ball_rows *a, int i, slong *count) {
    const int *indices = a->indices + a->starts[i];
    *count = (slong)(a->starts[i + 1] - a->starts[i]);
    if (*count == a->columns)
        return a->operand;
    for (slong k = 0; k < *count; k++)
        a->gathered[k] = a->operand[indices[k]];
    return a->gathered;
}

void wh_ball_rows_enclose(arb_ptr result, wh_ball_rows *a, int i, long bits) {
    slong count;
    arb_srcptr operand = gather(a, i, &count);
    arb_dot(result, NULL, 0, a->entries + a->starts[i], 1, operand, 1, count, bits);
}

void wh_ball_rows_approximate(arb_ptr result, wh_ball_rows *a, int i, long bits) {
    slong count;
    arb_srcptr operand = gather(a, i, &count);
    arb_approx_dot(result, NULL, 0, a->entries + a->starts[i], 1, operand, 1, count, bits);
}

void wh_ball_rows_magnitude(mag_ptr result, const wh_ball_rows *a, int i) {
    mag_t entry, factor;
    mag_init(entry);
    mag_init(factor);
    mag_zero(result);
    for (size_t k = a->starts[i]; k < a->starts[i + 1]; k++) {
        arb_get_mag_lower(entry, a->entries + k);
        arb_get_mag_lower(factor, a->operand + a->indices[k]);
        mag_mul_lower(entry, entry, factor);
        mag_add_lower(result, result, entry);
    }
    mag_clear(entry);
    mag_clear(factor);
}

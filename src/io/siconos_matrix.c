#include "io/siconos_matrix.h"

#include <stdlib.h>

typedef struct {
    int *items;
    long count;
} list;

typedef struct {
    wh_words *words;
    long n;
    list row_ends, column_ends, starts, block_columns;
    wh_triplets triplets;
} reader;

static whlcp_code read_count(reader *r, long *result, const char *name, long low, long high,
                             whlcp_error *error) {
    return wh_words_count(r->words, false, result, name, low, high, error);
}

whlcp_code wh_siconos_expect(wh_words *words, const char *name, long expected, whlcp_error *error) {
    long value = 0;
    WH_TRY(wh_words_count(words, false, &value, name, 0, WH_MAX_ENTRIES, error));
    if (value != expected)
        return wh_fail_input(error, "%s is %ld, but must be %ld", name, value, expected);
    return WHLCP_OK;
}

static whlcp_code read_dense(wh_matrix *a, wh_words *words, long rows, long columns,
                             whlcp_error *error) {
    wh_entries entries = {0};
    whlcp_code code = wh_check_dense_size((size_t)rows, (size_t)columns, error);
    for (long k = rows * columns; k > 0 && code == WHLCP_OK; k--) {
        wh_exact *value;
        code = wh_entries_append(&entries, &value, error);
        if (code == WHLCP_OK)
            code = wh_words_number(words, false, value, error);
    }
    if (code == WHLCP_OK)
        code = wh_entries_finish(&entries, a, (size_t)rows, (size_t)columns, WHLCP_COLUMN_MAJOR,
                                 error);
    wh_entries_clear(&entries);
    return code;
}

/* Reads `count` numbers up to `high`. A sorted list ends at `high`. */
static whlcp_code read_list(reader *r, list *l, long count, const char *name, long high,
                            bool sorted, whlcp_error *error) {
    for (long value = 0; l->count < count; l->items[l->count++] = (int)value) {
        if ((l->count & (l->count - 1)) == 0) {
            int *items = realloc(l->items, (2 * (size_t)l->count + 1) * sizeof *items);
            if (!items)
                return wh_fail_memory(error);
            l->items = items;
        }
        long low = !sorted ? 0 : l->count + 1 < count ? value : high;
        WH_TRY(read_count(r, &value, name, low, high, error));
    }
    return WHLCP_OK;
}

static int start_of(const list *ends, long block) {
    return block > 0 ? ends->items[block - 1] : 0;
}

static whlcp_code read_block(reader *r, long row, long block, whlcp_error *error) {
    int column = r->block_columns.items[block];
    int top = start_of(&r->row_ends, row), bottom = r->row_ends.items[row];
    int left = start_of(&r->column_ends, column), right = r->column_ends.items[column];
    WH_TRY(wh_siconos_expect(r->words, "the block's number", block, error));
    for (int j = left; j < right && top < bottom; j++) {
        for (int i = top; i < bottom; i++) {
            wh_exact value = {0};
            WH_TRY(wh_words_number(r->words, false, &value, error));
            WH_TRY(wh_triplets_add(&r->triplets, i, j, &value, error));
        }
    }
    return WHLCP_OK;
}

static whlcp_code read_blocks(reader *r, long blocks, whlcp_error *error) {
    long rows = 0, columns = 0, pointers = 0;
    WH_TRY(read_count(r, &rows, "the number of block rows", 1, r->n, error));
    WH_TRY(read_count(r, &columns, "the number of block columns", 1, r->n, error));
    WH_TRY(read_list(r, &r->row_ends, rows, "a cumulative row size", r->n, true, error));
    WH_TRY(read_list(r, &r->column_ends, columns, "a cumulative column size", r->n, true, error));
    WH_TRY(read_count(r, &pointers, "the number of row pointers", 1, rows + 1, error));
    WH_TRY(wh_siconos_expect(r->words, "the length of the list of block columns", blocks, error));
    WH_TRY(read_list(r, &r->starts, pointers, "a row pointer", blocks, true, error));
    if (r->starts.count == 0 || r->starts.items[0] != 0)
        return wh_fail_input(error, "the first row pointer must be 0");
    WH_TRY(read_list(r, &r->block_columns, blocks, "a block column", columns - 1, false, error));
    for (long row = 0; row + 1 < r->starts.count; row++)
        for (long block = r->starts.items[row]; block < r->starts.items[row + 1]; block++)
            WH_TRY(read_block(r, row, block, error));
    return WHLCP_OK;
}

static whlcp_code read_system(reader *r, wh_matrix *M, wh_matrix *q, long storage, long first,
                              whlcp_error *error) {
    if (storage == 1) {
        WH_TRY(read_blocks(r, first, error));
    } else {
        if (first != r->n)
            return wh_fail_input(error, "the number of rows is %ld, but must be %ld", first, r->n);
        WH_TRY(wh_siconos_expect(r->words, "the number of columns", r->n, error));
        WH_TRY(read_dense(M, r->words, r->n, r->n, error));
    }
    /* Before the blocks become a matrix, as proof that n is no empty claim. */
    WH_TRY(read_dense(q, r->words, r->n, 1, error));
    return storage == 1 ? wh_triplets_finish(&r->triplets, M, (int)r->n, (int)r->n, error)
                        : WHLCP_OK;
}

whlcp_code wh_siconos_system(wh_matrix *M, wh_matrix *q, wh_words *words, long n, long storage,
                             long first, whlcp_error *error) {
    reader r = {.words = words, .n = n};
    whlcp_code code = read_system(&r, M, q, storage, first, error);
    free(r.row_ends.items);
    free(r.column_ends.items);
    free(r.starts.items);
    free(r.block_columns.items);
    wh_triplets_clear(&r.triplets);
    return code;
}

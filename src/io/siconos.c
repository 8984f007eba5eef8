/* The LCP files of Siconos: n, the storage, the rows and columns, M, q, and then any free text.
 * Storage 0 is dense, and storage 1 is made of blocks in compressed rows. */
#include "io/readers.h"

#include "io/words.h"

#include <stdlib.h>

typedef struct {
    int *items;
    long count;
} list;

typedef struct {
    wh_words words;
    long n;
    list row_ends, column_ends, starts, block_columns;
    wh_entries entries;
    wh_triplets triplets;
} reader;

static whlcp_code read_count(reader *r, long *result, const char *name, long low, long high,
                             whlcp_error *error) {
    return wh_words_count(&r->words, false, result, name, low, high, error);
}

static whlcp_code expect(reader *r, const char *name, long expected, whlcp_error *error) {
    long value = 0;
    WH_TRY(read_count(r, &value, name, 0, WH_MAX_ENTRIES, error));
    if (value != expected)
        return wh_fail_input(error, "%s is %ld, but must be %ld", name, value, expected);
    return WHLCP_OK;
}

static whlcp_code expect_square(reader *r, whlcp_error *error) {
    WH_TRY(expect(r, "the number of rows", r->n, error));
    return expect(r, "the number of columns", r->n, error);
}

static whlcp_code read_dense(reader *r, wh_matrix *a, size_t columns, whlcp_error *error) {
    WH_TRY(wh_check_dense_size((size_t)r->n, columns, error));
    for (size_t k = (size_t)r->n * columns; k > 0; k--) {
        wh_exact *value;
        WH_TRY(wh_entries_append(&r->entries, &value, error));
        WH_TRY(wh_words_number(&r->words, false, value, error));
    }
    return wh_entries_finish(&r->entries, a, (size_t)r->n, columns, WHLCP_COLUMN_MAJOR, error);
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
    WH_TRY(expect(r, "the block's number", block, error));
    for (int j = left; j < right && top < bottom; j++) {
        for (int i = top; i < bottom; i++) {
            wh_exact value = {0};
            WH_TRY(wh_words_number(&r->words, false, &value, error));
            WH_TRY(wh_triplets_add(&r->triplets, i, j, &value, error));
        }
    }
    return WHLCP_OK;
}

static whlcp_code read_blocks(reader *r, whlcp_error *error) {
    long blocks = 0, rows = 0, columns = 0, pointers = 0;
    WH_TRY(read_count(r, &blocks, "the number of blocks", 0, WH_MAX_ENTRIES, error));
    WH_TRY(read_count(r, &rows, "the number of block rows", 1, r->n, error));
    WH_TRY(read_count(r, &columns, "the number of block columns", 1, r->n, error));
    WH_TRY(read_list(r, &r->row_ends, rows, "a cumulative row size", r->n, true, error));
    WH_TRY(read_list(r, &r->column_ends, columns, "a cumulative column size", r->n, true, error));
    WH_TRY(read_count(r, &pointers, "the number of row pointers", 1, rows + 1, error));
    WH_TRY(expect(r, "the length of the list of block columns", blocks, error));
    WH_TRY(read_list(r, &r->starts, pointers, "a row pointer", blocks, true, error));
    if (r->starts.count == 0 || r->starts.items[0] != 0)
        return wh_fail_input(error, "the first row pointer must be 0");
    WH_TRY(read_list(r, &r->block_columns, blocks, "a block column", columns - 1, false, error));
    for (long row = 0; row + 1 < r->starts.count; row++)
        for (long block = r->starts.items[row]; block < r->starts.items[row + 1]; block++)
            WH_TRY(read_block(r, row, block, error));
    return WHLCP_OK;
}

static whlcp_code read_all(reader *r, wh_parts *parts, bool *recognised, whlcp_error *error) {
    long storage = 0;
    wh_slot *M, *q;
    WH_TRY(read_count(r, &r->n, "n", 1, WH_MAX_DIMENSION, error));
    WH_TRY(read_count(r, &storage, "the storage", 0, 1, error));
    WH_TRY(expect_square(r, error));
    *recognised = true;
    WH_TRY(wh_parts_claim(parts, &M, "M", error));
    WH_TRY(wh_parts_claim(parts, &q, "q", error));
    if (storage == 0) {
        WH_TRY(expect_square(r, error));
        WH_TRY(read_dense(r, &M->matrix, (size_t)r->n, error));
        return read_dense(r, &q->matrix, 1, error);
    }
    WH_TRY(read_blocks(r, error));
    WH_TRY(read_dense(r, &q->matrix, 1, error)); /* first, as proof that n is no empty claim */
    return wh_triplets_finish(&r->triplets, &M->matrix, (int)r->n, (int)r->n, error);
}

whlcp_code wh_read_siconos(wh_parts *parts, wh_source *source, whlcp_error *error) {
    reader r = {.words = {.source = source, .comment = '#'}};
    bool recognised = false;
    whlcp_code code = read_all(&r, parts, &recognised, error);
    free(r.row_ends.items);
    free(r.column_ends.items);
    free(r.starts.items);
    free(r.block_columns.items);
    wh_entries_clear(&r.entries);
    wh_triplets_clear(&r.triplets);
    if (!recognised && !r.words.located)
        wh_error_set(error,
                     "this is not a whole problem in JSON, .mat or Siconos form (as the last, %s); "
                     "a single array goes with an option such as --matrix-m",
                     whlcp_error_message(error));
    return wh_words_locate(&r.words, code, error);
}

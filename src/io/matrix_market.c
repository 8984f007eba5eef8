/* Matrix Market: array or coordinate; real, integer, pattern, or complex with no imaginary part;
 * general, symmetric, skew-symmetric or Hermitian. */
#include "io/readers.h"

#include "io/format.h"
#include "io/words.h"

enum { MATRIX, VECTOR };
enum { ARRAY, COORDINATE };
enum { REAL_FIELD, DOUBLE_FIELD, INTEGER, UNSIGNED, COMPLEX, PATTERN };
enum { GENERAL, SYMMETRIC, SKEW, HERMITIAN };

typedef struct {
    wh_words words;
    int object, storage, field, symmetry;
    long rows, columns, count;
    int triangle; /* the sign of row - column in the entries so far */
    wh_entries entries;
    wh_triplets triplets;
    wh_exact value, other;
} reader;

static whlcp_code choose(wh_words *words, int *result, const char *const *choices,
                         const char *expected, whlcp_error *error) {
    if (!wh_words_next_in_line(words))
        return wh_fail_input(error, "the header ends where %s should be", expected);
    for (*result = 0; choices[*result]; ++*result)
        if (wh_same_word(words->word, words->length, choices[*result]))
            return WHLCP_OK;
    return wh_fail_input(error, "the header has \"%.*s\" where %s should be",
                         words->length < 40 ? (int)words->length : 40, words->word, expected);
}

static whlcp_code read_banner(reader *r, whlcp_error *error) {
    static const char *const objects[] = {"matrix", "vector", NULL};
    static const char *const storages[] = {"array", "coordinate", NULL};
    static const char *const fields[] = {"real",    "double",  "integer", "unsigned-integer",
                                         "complex", "pattern", NULL};
    static const char *const symmetries[] = {"general", "symmetric", "skew-symmetric", "hermitian",
                                             NULL};
    wh_words *words = &r->words;
    static const char *const banners[] = {"%%matrixmarket", "%matrixmarket", NULL};
    int banner = 0;
    WH_TRY(wh_words_next_line(words, error));
    WH_TRY(choose(words, &banner, banners, "%%MatrixMarket", error));
    WH_TRY(choose(words, &r->object, objects, "matrix", error));
    WH_TRY(choose(words, &r->storage, storages, "array or coordinate", error));
    WH_TRY(choose(words, &r->field, fields, "real, integer, complex or pattern", error));
    WH_TRY(choose(words, &r->symmetry, symmetries, "general, symmetric or skew-symmetric", error));
    if (r->field == PATTERN && r->storage == ARRAY)
        return wh_fail_input(error, "a pattern must be in coordinate form");
    words->comment = '%';
    return wh_words_next_line(words, error);
}

static whlcp_code read_size(reader *r, whlcp_error *error) {
    wh_words *words = &r->words;
    r->columns = 1;
    WH_TRY(wh_words_count(words, true, &r->rows, "the number of rows", 1, WH_MAX_DIMENSION, error));
    if (r->object == MATRIX)
        WH_TRY(wh_words_count(words, true, &r->columns, "the number of columns", 1,
                              WH_MAX_DIMENSION, error));
    if (r->symmetry != GENERAL && r->rows != r->columns)
        return wh_fail_input(error, "a matrix with a symmetry must be square, not %ld x %ld",
                             r->rows, r->columns);
    if (r->storage == COORDINATE) {
        WH_TRY(wh_words_count(words, true, &r->count, "the number of entries", 0, WH_MAX_ENTRIES,
                              error));
    } else {
        WH_TRY(wh_check_dense_size((size_t)r->rows, (size_t)r->columns, error));
        r->count = r->symmetry == GENERAL
                       ? r->rows * r->columns
                       : r->rows * (r->rows + (r->symmetry == SKEW ? -1 : 1)) / 2;
    }
    return wh_words_end_of_line(words, error);
}

static whlcp_code read_value(reader *r, wh_exact *value, whlcp_error *error) {
    if (r->field == PATTERN) {
        *value = wh_exact_dyadic(1, 0);
        return WHLCP_OK;
    }
    WH_TRY(wh_words_number(&r->words, r->storage == COORDINATE, value, error));
    if (r->field != COMPLEX)
        return WHLCP_OK;
    WH_TRY(wh_words_number(&r->words, true, &r->other, error));
    return wh_exact_is_zero(&r->other) ? WHLCP_OK : wh_fail_input(error, "the entry is not real");
}

/* Adds the value, and its mirror image under a symmetry. */
static whlcp_code add_entry(reader *r, int i, int j, whlcp_error *error) {
    int side = (i > j) - (i < j);
    if (r->symmetry == SKEW && side == 0 && !wh_exact_is_zero(&r->value))
        return wh_fail_input(error, "a skew-symmetric matrix must have a zero diagonal");
    if (r->symmetry != GENERAL && side != 0) {
        if (side == -r->triangle)
            return wh_fail_input(error, "there are entries on both sides of the diagonal; give one "
                                        "triangle, or call the matrix general");
        r->triangle = side;
        if (!wh_exact_copy(&r->other, &r->value))
            return wh_fail_memory(error);
        if (r->symmetry == SKEW)
            wh_exact_negate(&r->other);
        WH_TRY(wh_triplets_add(&r->triplets, j, i, &r->other, error));
    }
    return wh_triplets_add(&r->triplets, i, j, &r->value, error);
}

static whlcp_code read_coordinates(reader *r, whlcp_error *error) {
    for (long k = 0; k < r->count; k++) {
        long i = 1, j = 1;
        WH_TRY(wh_words_next_line(&r->words, error));
        if (!r->words.rest)
            return wh_fail_input(error, "the file ends after %ld of its %ld entries", k, r->count);
        WH_TRY(wh_words_count(&r->words, true, &i, "the row", 1, r->rows, error));
        if (r->object == MATRIX)
            WH_TRY(wh_words_count(&r->words, true, &j, "the column", 1, r->columns, error));
        WH_TRY(read_value(r, &r->value, error));
        WH_TRY(wh_words_end_of_line(&r->words, error));
        WH_TRY(add_entry(r, (int)i - 1, (int)j - 1, error));
    }
    return wh_check_sparse_size(r->words.source, (size_t)r->rows, (size_t)r->columns, error);
}

/* Column by column; under a symmetry, only the lower triangle. */
static whlcp_code read_array(reader *r, whlcp_error *error) {
    for (int j = 0; j < r->columns; j++) {
        for (int i = r->symmetry == GENERAL ? 0 : j + (r->symmetry == SKEW); i < r->rows; i++) {
            wh_exact *value = &r->value;
            if (r->symmetry == GENERAL)
                WH_TRY(wh_entries_append(&r->entries, &value, error));
            WH_TRY(read_value(r, value, error));
            if (r->symmetry != GENERAL)
                WH_TRY(add_entry(r, i, j, error));
        }
    }
    return WHLCP_OK;
}

static whlcp_code read_all(reader *r, wh_matrix *matrix, whlcp_error *error) {
    WH_TRY(read_banner(r, error));
    WH_TRY(read_size(r, error));
    WH_TRY(r->storage == ARRAY ? read_array(r, error) : read_coordinates(r, error));
    WH_TRY(wh_words_next(&r->words, error));
    if (r->words.length > 0)
        return wh_fail_input(error, "there is more than the %ld entries that the header announces",
                             r->count);
    if (r->storage == ARRAY && r->symmetry == GENERAL)
        return wh_entries_finish(&r->entries, matrix, (size_t)r->rows, (size_t)r->columns,
                                 WHLCP_COLUMN_MAJOR, error);
    return wh_triplets_finish(&r->triplets, matrix, (int)r->rows, (int)r->columns, error);
}

whlcp_code wh_read_matrix_market(wh_matrix *matrix, wh_source *source, whlcp_error *error) {
    reader r = {.words = {.source = source}};
    whlcp_code code = read_all(&r, matrix, error);
    wh_entries_clear(&r.entries);
    wh_triplets_clear(&r.triplets);
    wh_exact_clear(&r.value);
    wh_exact_clear(&r.other);
    return wh_words_locate(&r.words, code, error);
}

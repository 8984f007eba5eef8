/* The files of Siconos.
 *
 * An LCP is n, the storage, the rows and columns, M, q, and then any free text. A relay problem has
 * its lower and upper bounds after q. A mixed problem begins with a flag for each of two layouts, and
 * the numbers of free and of complementary variables; its free variables become absent bounds. */
#include "io/readers.h"

#include "io/format.h"
#include "io/siconos_matrix.h"

#include <string.h>

typedef struct {
    wh_words words;
    wh_parts *parts;
    wh_slot *M, *q;
    bool recognised;
    wh_entries entries;
    wh_matrix second; /* an array of the second layout */
} reader;

static whlcp_code read_count(reader *r, long *result, const char *name, long low, long high,
                             whlcp_error *error) {
    return wh_words_count(&r->words, false, result, name, low, high, error);
}

/* Such as "-1,1" or "[-1;1]", which a writer meant as data. */
static bool begins_as_number(const wh_words *words) {
    size_t k = 0;
    while (k < words->length && strchr("+-.([", words->word[k]))
        k++;
    return k < words->length && words->word[k] >= '0' && words->word[k] <= '9';
}

/* Reads to the end of the file. Up to `wanted` of the numbers that come first go to `entries`;
 * `leading` counts those, and `later` the numbers among free text. */
static whlcp_code read_rest(reader *r, size_t wanted, size_t *leading, size_t *later,
                            whlcp_error *error) {
    wh_words *words = &r->words;
    for (bool in_text = false;;) {
        WH_TRY(wh_words_next(words, error));
        if (words->length == 0)
            return WHLCP_OK;
        int sign = wh_infinity_sign(words->word, words->length);
        wh_exact value = sign ? wh_exact_infinity(sign) : (wh_exact){0}, *place;
        bool is_number =
            sign || wh_exact_parse(&value, words->word, words->length, NULL) == WHLCP_OK;
        in_text |= !is_number;
        *(in_text ? later : leading) += is_number || begins_as_number(words);
        bool is_wanted = !in_text && *leading <= wanted;
        whlcp_code code = is_wanted ? wh_entries_append(&r->entries, &place, error) : WHLCP_OK;
        if (is_wanted && code == WHLCP_OK)
            *place = value;
        else
            wh_exact_clear(&value);
        WH_TRY(code);
    }
}

/* Makes a bound, whose entries are 0. */
static whlcp_code claim_bound(reader *r, wh_exact **values, const char *name, whlcp_error *error) {
    wh_slot *slot;
    WH_TRY(wh_parts_claim(r->parts, &slot, name, error));
    WH_TRY(wh_matrix_dense(&slot->matrix, r->q->matrix.rows, 1, error));
    *values = slot->matrix.values;
    return WHLCP_OK;
}

static whlcp_code read_bounds(reader *r, size_t n, whlcp_error *error) {
    size_t leading = 0, later = 0;
    WH_TRY(read_rest(r, 2 * n, &leading, &later, error));
    if (later > 0)
        wh_source_note(r->words.source, 0,
                       "the text after q is passed over, with %zu number%s in it", later,
                       later == 1 ? "" : "s");
    if (leading == 0)
        return WHLCP_OK;
    if (leading != 2 * n)
        return wh_fail_input(error,
                             "q is followed by %zu number%s: an LCP has none there, and a relay "
                             "problem has %zu bounds",
                             leading, leading == 1 ? "" : "s", 2 * n);
    WH_TRY(wh_entries_finish(&r->entries, &r->second, n, 2, WHLCP_COLUMN_MAJOR, error));
    for (size_t side = 0; side < 2; side++) {
        wh_exact *bound;
        WH_TRY(claim_bound(r, &bound, side ? "upper" : "lower", error));
        for (size_t i = 0; i < n; i++)
            if (!wh_exact_copy(&bound[i], wh_matrix_at(&r->second, (int)i, (int)side)))
                return wh_fail_memory(error);
    }
    return WHLCP_OK;
}

/* The boundaries of the blocks after their 0, a flag for each block, M and q. */
static whlcp_code read_first_layout(reader *r, long size, long free_count, whlcp_error *error) {
    long storage = 0, first = 0, flag = 0, found = 0;
    /* Each block is held as its end, which is negative if its variables are free. */
    for (long end = 0; end < size;) {
        wh_exact *place;
        WH_TRY(read_count(r, &end, "a block boundary", end, size, error));
        WH_TRY(wh_entries_append(&r->entries, &place, error));
        *place = wh_exact_dyadic(end, 0);
    }
    WH_TRY(
        wh_entries_finish(&r->entries, &r->second, r->entries.count, 1, WHLCP_COLUMN_MAJOR, error));
    wh_exact *ends = r->second.values, *lower;
    for (int block = 0; block < r->second.rows; block++) {
        WH_TRY(read_count(r, &flag, "the flag of a block", 0, 1, error));
        if (!flag)
            wh_exact_negate(&ends[block]);
    }
    WH_TRY(read_count(r, &storage, "the storage", 0, 1, error));
    WH_TRY(wh_siconos_expect(&r->words, "the number of rows", size, error));
    WH_TRY(wh_siconos_expect(&r->words, "the number of columns", size, error));
    WH_TRY(read_count(r, &first, "the number of rows or blocks", 0, WH_MAX_ENTRIES, error));
    WH_TRY(wh_siconos_system(&r->M->matrix, &r->q->matrix, &r->words, size, storage, first, error));
    WH_TRY(claim_bound(r, &lower, "lower", error));
    for (size_t i = 0; i < (size_t)size; i++) {
        while (ends->magnitude <= i)
            ends++;
        lower[i] = ends->negative ? wh_exact_infinity(-1) : (wh_exact){0};
        found += ends->negative;
    }
    if (found != free_count)
        return wh_fail_input(error,
                             "the blocks have %ld free variables, but the file begins with %ld",
                             found, free_count);
    return WHLCP_OK;
}

/* With M = [A C; D B] and q = (a, b), it is A, B, C, D, a and b, each by rows. `sizes` are those of
 * the free and of the complementary part. They go to `lists`, for M and q. */
static whlcp_code read_second_layout(reader *r, wh_triplets *lists, const long *sizes,
                                     whlcp_error *error) {
    static const int places[][2] = {{0, 0}, {1, 1}, {0, 1}, {1, 0}, {0, -1}, {1, -1}};
    for (int k = 0; k < 6; k++) {
        int down = places[k][0], across = places[k][1];
        long columns = across < 0 ? 1 : sizes[across];
        for (long entry = 0; entry < sizes[down] * columns; entry++) {
            wh_exact value = {0};
            WH_TRY(wh_words_number(&r->words, false, &value, error));
            WH_TRY(wh_triplets_add(&lists[across < 0], (int)(down * sizes[0] + entry / columns),
                                   (int)((across > 0) * sizes[0] + entry % columns), &value,
                                   error));
        }
    }
    return WHLCP_OK;
}

static bool are_equal(const wh_matrix *a, const wh_matrix *b) {
    for (int j = 0; j < a->columns; j++)
        for (int i = 0; i < a->rows; i++)
            if (!wh_exact_equal(wh_matrix_at(a, i, j), wh_matrix_at(b, i, j)))
                return false;
    return true;
}

static whlcp_code take_second_layout(reader *r, wh_triplets *lists, const long *sizes,
                                     whlcp_error *error) {
    int size = (int)(sizes[0] + sizes[1]);
    bool is_only = !r->q->matrix.values;
    WH_TRY(read_second_layout(r, lists, sizes, error));
    for (int k = 0; k < 2; k++) {
        wh_matrix *first = k ? &r->q->matrix : &r->M->matrix;
        wh_matrix_clear(&r->second);
        WH_TRY(
            wh_triplets_finish(&lists[k], is_only ? first : &r->second, size, k ? 1 : size, error));
        if (!is_only && !are_equal(first, &r->second))
            wh_source_note(r->words.source, 0, "the two layouts differ in %s; the first is used",
                           k ? "q" : "M");
    }
    wh_exact *lower = NULL;
    if (is_only)
        WH_TRY(claim_bound(r, &lower, "lower", error));
    for (long i = 0; lower && i < sizes[0]; i++)
        lower[i] = wh_exact_infinity(-1);
    return WHLCP_OK;
}

static whlcp_code read_mixed(reader *r, const long *header, whlcp_error *error) {
    size_t left = 0;
    wh_triplets lists[2] = {{0}};
    if (header[0])
        WH_TRY(read_first_layout(r, header[2] + header[3], header[2], error));
    whlcp_code code = header[1] ? take_second_layout(r, lists, header + 2, error) : WHLCP_OK;
    wh_triplets_clear(&lists[0]);
    wh_triplets_clear(&lists[1]);
    WH_TRY(code);
    WH_TRY(read_rest(r, 0, &left, &left, error));
    if (left > 0)
        wh_source_note(r->words.source, 0,
                       "the %zu number%s after the problem, such as a solution, %s passed over",
                       left, left == 1 ? "" : "s", left == 1 ? "is" : "are");
    return WHLCP_OK;
}

static whlcp_code read_all(reader *r, whlcp_error *error) {
    long header[4] = {0}, first = 0;
    WH_TRY(read_count(r, &header[0], "n", 0, WH_MAX_DIMENSION, error));
    WH_TRY(read_count(r, &header[1], "the storage", header[0] == 0, 1, error));
    long n = header[0];
    if (n > 1) {
        WH_TRY(wh_siconos_expect(&r->words, "the number of rows", n, error));
        WH_TRY(wh_siconos_expect(&r->words, "the number of columns", n, error));
        r->recognised = true;
    } else {
        WH_TRY(read_count(r, &header[2], "the number of rows", 0, WH_MAX_DIMENSION, error));
        WH_TRY(read_count(r, &header[3], "the number of columns", header[2] == 0,
                          WH_MAX_DIMENSION - header[2], error));
    }
    WH_TRY(wh_parts_claim(r->parts, &r->M, "M", error));
    WH_TRY(wh_parts_claim(r->parts, &r->q, "q", error));
    if (n > 0)
        WH_TRY(read_count(r, &first, "the number of rows or blocks", 0, WH_MAX_ENTRIES, error));
    /* Where an LCP of order 1 has a 1, the first layout of a mixed problem has its boundary 0. */
    if (n == 1 && first != 0 && (header[2] != 1 || header[3] != 1))
        return wh_fail_input(error, "n is 1, but the matrix is %ld x %ld", header[2], header[3]);
    r->recognised |= n == 1;
    if (n <= 1 && first == 0)
        return read_mixed(r, header, error);
    WH_TRY(wh_siconos_system(&r->M->matrix, &r->q->matrix, &r->words, n, header[1], first, error));
    return read_bounds(r, (size_t)n, error);
}

whlcp_code wh_read_siconos(wh_parts *parts, wh_source *source, whlcp_error *error) {
    reader r = {.words = {.source = source, .comment = '#'}, .parts = parts};
    whlcp_code code = read_all(&r, error);
    wh_entries_clear(&r.entries);
    wh_matrix_clear(&r.second);
    if (code != WHLCP_OK && !r.recognised && !r.words.located)
        wh_error_set(error,
                     "this is not a whole problem in JSON, .mat or Siconos form (as the last, %s); "
                     "a single array goes with an option such as --matrix-m",
                     whlcp_error_message(error));
    return wh_words_locate(&r.words, code, error);
}

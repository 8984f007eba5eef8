/* The product has two ways to the same exact result. A long one clears the denominators, splits the
 * whole numbers into digits and sums their products in 128 bits, at a hundredth of the cost. */
#include "check/sparse.h"

__extension__ typedef __int128 wide;
__extension__ typedef unsigned __int128 unsigned_wide;

/* MOST_TERMS products of two digits stay below 2^126. */
enum { DIGIT_BITS = 52, MOST_TERMS = 1 << 22, LONG_VECTOR = 8, LONG_DENOMINATOR = 4, BUNDLE = 4 };

/* Number k is the sum of digits[t * count + k] 2^(t DIGIT_BITS) / multiple, over t < width. */
struct wh_digits {
    size_t width, count, capacity; /* a width of 0 if the numbers do not suit */
    int64_t *digits;
    mpq_ptr multiple;
    /* For a matrix, the workspace of its products. `sums` is zero between them. */
    struct wh_digits *vector;
    wide *sums;
    size_t sum_capacity;
};

static mpq_srcptr entry_of(wh_check *check, const wh_sparse_matrix *a, size_t k) {
    if (a->values)
        return a->values + a->places[k];
    wh_check_entry(check->a, &a->stored[a->places[k]]);
    return check->a;
}

static bool is_whole(mpq_srcptr value) {
    return mpz_cmp_ui(mpq_denref(value), 1) == 0;
}

static void add_product(wh_check *check, mpq_ptr sum, mpq_srcptr a, mpq_srcptr b) {
    if (is_whole(sum) && is_whole(a) && is_whole(b)) {
        mpz_addmul(mpq_numref(sum), mpq_numref(a), mpq_numref(b));
        return;
    }
    wh_sparse_multiply(check->b, a, b);
    if (mpq_sgn(sum) == 0)
        mpq_swap(sum, check->b);
    else
        mpq_add(sum, sum, check->b);
}

/* Sets the multiple, and returns a width that holds every number times it, or 0. */
static size_t find_width(struct wh_digits *d, wh_check *check, const wh_sparse_matrix *a) {
    mpz_ptr multiple = mpq_numref(d->multiple);
    size_t limbs = 0;
    long excess = 0;
    mpz_set_ui(multiple, 1);
    for (size_t k = 0; k < d->count; k++) {
        mpq_srcptr value = entry_of(check, a, k);
        if (!mpz_divisible_p(multiple, mpq_denref(value)))
            mpz_lcm(multiple, multiple, mpq_denref(value));
        if (mpz_size(multiple) > LONG_DENOMINATOR)
            return 0;
        long bits =
            (long)mpz_sizeinbase(mpq_numref(value), 2) - (long)mpz_sizeinbase(mpq_denref(value), 2);
        excess = bits > excess ? bits : excess;
        limbs += mpz_size(mpq_numref(value)) + 1;
    }
    size_t width = ((size_t)excess + mpz_sizeinbase(multiple, 2)) / DIGIT_BITS + 1;
    return width * d->count <= 4 * limbs ? width : 0;
}

static bool split(struct wh_digits *d, wh_check *check, const wh_sparse_matrix *a, size_t count) {
    d->count = count;
    d->width = find_width(d, check, a);
    if (d->width * count > d->capacity) {
        d->capacity = d->capacity + d->width * count;
        if (!(d->digits = wh_check_memory(check, d->capacity, sizeof *d->digits)))
            return false;
    }
    mpz_ptr whole = mpq_numref(check->b);
    for (size_t k = 0; d->width > 0 && k < count; k++) {
        mpq_srcptr value = entry_of(check, a, k);
        mpz_divexact(whole, mpq_numref(d->multiple), mpq_denref(value));
        mpz_mul(whole, whole, mpq_numref(value));
        for (size_t t = 0; t < d->width; t++) {
            mp_size_t limb = (mp_size_t)(t * DIGIT_BITS / 64);
            unsigned_wide both =
                (unsigned_wide)mpz_getlimbn(whole, limb + 1) << 64 | mpz_getlimbn(whole, limb);
            uint64_t digit = (uint64_t)(both >> t * DIGIT_BITS % 64) % (1UL << DIGIT_BITS);
            d->digits[t * count + k] = mpz_sgn(whole) * (int64_t)digit;
        }
    }
    return true;
}

/* Splits the matrix, the first time, and then the vector. */
static bool split_both(wh_check *check, wh_sparse_matrix *a, const wh_sparse_vector *x) {
    if (!a->digits) {
        mpq_ptr multiples = wh_check_rationals(check, 2);
        if (!multiples || !(a->digits = wh_check_memory(check, 2, sizeof *a->digits)))
            return false;
        a->digits[0] = (struct wh_digits){.multiple = multiples, .vector = a->digits + 1};
        a->digits[1].multiple = multiples + 1;
        if (!split(a->digits, check, a, a->starts[a->columns]))
            return false;
    }
    const wh_sparse_matrix column = {.values = x->values, .places = x->list};
    return a->digits->width == 0 || split(a->digits->vector, check, &column, x->count);
}

/* The first entry of column j that is not before row `first`. */
static size_t start_from(const wh_sparse_matrix *a, int j, int first) {
    size_t low = a->starts[j], high = a->starts[j + 1], most = a->rows - (size_t)first;
    if (low < high && high - low >= most && a->indices[high - most] == first)
        return high - most;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (a->indices[middle] < first)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Out of line, since the compiler otherwise widens the factor and multiplies three times. */
__attribute__((noinline)) static void
add_digit_column(wide *sums, const int *rows, const int64_t *digits, size_t count, int64_t factor) {
    for (size_t k = 0; k < count; k++)
        sums[rows[k]] += (wide)digits[k] * factor;
}

/* BUNDLE columns without gaps read and write each sum only once. */
__attribute__((noinline)) static void add_digit_bundle(wide *sums, const int64_t *digits,
                                                       const size_t *starts, size_t count,
                                                       const int64_t *factors) {
    const int64_t *a = digits + starts[0], *b = digits + starts[1];
    const int64_t *c = digits + starts[2], *d = digits + starts[3];
    for (size_t k = 0; k < count; k++)
        sums[k] += (wide)a[k] * factors[0] + (wide)b[k] * factors[1] + (wide)c[k] * factors[2] +
                   (wide)d[k] * factors[3];
}

/* Adds the column of entry p of x, or a bundle of columns from there on. Returns how many. */
static size_t add_columns(wh_sparse_vector *sum, const wh_sparse_matrix *a,
                          const wh_sparse_vector *x, size_t p, int first) {
    const struct wh_digits *d = a->digits;
    size_t starts[BUNDLE], most = a->rows - (size_t)first, full = 0;
    do
        starts[full] = start_from(a, x->list[p + full], first);
    while (a->starts[x->list[p + full] + 1] - starts[full] == most && ++full < BUNDLE &&
           p + full < x->count);
    size_t count = a->starts[x->list[p] + 1] - starts[0];
    const int *rows = a->indices + starts[0];
    for (size_t k = 0; k < count && sum->count < most; k++)
        wh_sparse_vector_at(sum, rows[k]);
    for (size_t s = 0; s < d->vector->width; s++)
        for (size_t t = 0; t < d->width; t++) {
            const int64_t *factors = d->vector->digits + s * x->count + p;
            const int64_t *digits = d->digits + t * d->count;
            wide *sums = d->sums + (s + t) * a->rows;
            if (full == BUNDLE)
                add_digit_bundle(sums + first, digits, starts, count, factors);
            else if (*factors != 0)
                add_digit_column(sums, rows, digits + starts[0], count, *factors);
        }
    return full == BUNDLE ? BUNDLE : 1;
}

/* Moves the sums of digit products into `sum`. */
static void carry(wh_sparse_vector *sum, wh_check *check, const wh_sparse_matrix *a) {
    const struct wh_digits *d = a->digits;
    mpz_ptr total = mpq_numref(check->a), part = mpq_numref(check->b);
    mpq_mul(check->c, d->multiple, d->vector->multiple);
    mpq_inv(check->c, check->c);
    for (size_t k = 0; k < sum->count; k++) {
        mpq_set_ui(check->a, 0, 1);
        for (size_t t = d->width + d->vector->width - 1; t-- > 0;) {
            wide *place = d->sums + t * a->rows + sum->list[k];
            mpz_set_si(part, (long)(*place >> 64));
            mpz_mul_2exp(part, part, 64);
            mpz_add_ui(part, part, (unsigned long)*place);
            mpz_mul_2exp(total, total, DIGIT_BITS);
            mpz_add(total, total, part);
            *place = 0;
        }
        add_product(check, sum->values + sum->list[k], check->a, check->c);
    }
}

static bool add_by_digits(wh_sparse_vector *sum, wh_check *check, const wh_sparse_matrix *a,
                          const wh_sparse_vector *x, int first) {
    struct wh_digits *d = a->digits;
    size_t needed = (d->width + d->vector->width) * a->rows;
    if (needed > d->sum_capacity) {
        d->sum_capacity += needed;
        if (!(d->sums = wh_check_memory(check, d->sum_capacity, sizeof *d->sums)))
            return false;
    }
    for (size_t p = 0; p < x->count;)
        p += add_columns(sum, a, x, p, first);
    carry(sum, check, a);
    return true;
}

bool wh_sparse_add_product(wh_sparse_vector *sum, wh_check *check, wh_sparse_matrix *a,
                           const wh_sparse_vector *x, int first) {
    if (x->count >= LONG_VECTOR && a->starts[a->columns] > 2 * a->rows) {
        if (!split_both(check, a, x))
            return false;
        size_t width = a->digits->vector->width;
        if (width > 0 && width * x->count <= MOST_TERMS)
            return add_by_digits(sum, check, a, x, first);
    }
    for (size_t p = 0; p < x->count; p++) {
        int j = x->list[p];
        size_t end = mpq_sgn(x->values + j) != 0 ? a->starts[j + 1] : 0;
        for (size_t k = start_from(a, j, first); k < end; k++)
            add_product(check, wh_sparse_vector_at(sum, a->indices[k]), entry_of(check, a, k),
                        x->values + j);
    }
    return true;
}

#include "check/row_sums.h"

enum { MAX_WIDTH = 32 };

static bool read_members(wh_row_sums *s, wh_check *check) {
    size_t size = s->size, count = size * size;
    if (wh_certificate_member(check->certificate, "inverse_starts")) {
        count = whlcp_certificate_length(check->certificate, "inverse");
        s->starts = wh_check_indices(check, "inverse_starts", size + 1, count + 1);
        s->rows = s->starts ? wh_check_indices(check, "inverse_rows", count, size) : NULL;
        if (!s->rows)
            return false;
        for (size_t i = 0; i < size; i++)
            if (s->starts[i] > s->starts[i + 1])
                return wh_reject(check, "inverse_starts decreases");
    }
    s->inverse = wh_check_member(check, "inverse", count);
    s->row_scale = s->inverse ? wh_check_member(check, "row_scale", size) : NULL;
    s->unit = s->row_scale ? wh_check_member(check, "unit", 1) : NULL;
    for (size_t k = 0; s->unit && k <= count; k++)
        if (mpz_cmp_ui(mpq_denref(k < count ? s->inverse + k : s->unit), 1) != 0)
            return wh_reject(check, "inverse and unit must be whole numbers");
    return s->unit != NULL;
}

/* packed = the sum of (values[k] + half) 2^(k width limbs); no values count as zeros. */
static void pack(const wh_row_sums *s, mpz_ptr packed, mpq_srcptr values, mpz_ptr digit) {
    mp_limb_t *limbs = mpz_limbs_write(packed, (mp_size_t)(s->size * s->width));
    for (size_t k = 0; k < s->size; k++) {
        mpz_set(digit, mpq_numref(s->half));
        if (values)
            mpz_add(digit, digit, mpq_numref(values + k));
        for (size_t limb = 0; limb < s->width; limb++)
            *limbs++ = mpz_getlimbn(digit, (mp_size_t)limb);
    }
    mpz_limbs_finish(packed, (mp_size_t)(s->size * s->width));
}

/* One long product is ten times faster than many short ones. An entry has room, with its sign, for
 * the sum of `size` products of an entry of Y and a number no larger than `unit`. */
static bool pack_inverse(wh_row_sums *s, wh_check *check) {
    size_t bits = 0;
    for (size_t k = 0; k < s->size * s->size; k++)
        if (mpz_sizeinbase(mpq_numref(s->inverse + k), 2) > bits)
            bits = mpz_sizeinbase(mpq_numref(s->inverse + k), 2);
    mpq_set(check->a, s->unit);
    mpz_mul_ui(mpq_numref(check->a), mpq_numref(check->a), s->size);
    s->width = (bits + mpz_sizeinbase(mpq_numref(check->a), 2)) / GMP_NUMB_BITS + 1;
    if (s->width > MAX_WIDTH)
        return true;
    if (!(s->packed = wh_check_rationals(check, s->size + 3)))
        return false;
    s->packed_image = s->packed + s->size;
    s->offset = s->packed_image + 1;
    s->half = s->offset + 1;
    mpz_setbit(mpq_numref(s->half), s->width * GMP_NUMB_BITS - 1);
    pack(s, mpq_numref(s->offset), NULL, mpq_numref(check->a));
    for (size_t i = 0; i < s->size; i++) {
        pack(s, mpq_numref(s->packed + i), s->inverse + i * s->size, mpq_numref(check->a));
        mpz_sub(mpq_numref(s->packed + i), mpq_numref(s->packed + i), mpq_numref(s->offset));
    }
    return true;
}

bool wh_row_sums_start(wh_row_sums *s, wh_check *check) {
    size_t size = check->rows;
    *s = (wh_row_sums){.size = size,
                       .image = wh_check_rationals(check, size),
                       .total = wh_check_rationals(check, size),
                       .touched = wh_check_memory(check, size, sizeof(size_t)),
                       .roundings = wh_check_memory(check, size, sizeof(size_t)),
                       .is_touched = wh_check_memory(check, size, sizeof(bool))};
    return s->image && s->total && s->touched && s->roundings && s->is_touched &&
           read_members(s, check) && (s->starts || pack_inverse(s, check));
}

static size_t start(const wh_row_sums *s, size_t i) {
    return s->starts ? s->starts[i] : i * s->size;
}

static size_t row_of(const wh_row_sums *s, size_t i, size_t k) {
    return s->rows ? s->rows[k] : k - i * s->size;
}

static mpz_ptr image_entry(wh_row_sums *s, size_t j) {
    if (!s->is_touched[j]) {
        s->is_touched[j] = true;
        s->touched[s->touched_count++] = j;
    }
    return mpq_numref(s->image + j);
}

/* The scaled entry is cut to a whole number, which changes it by less than 1. */
void wh_row_sums_push(wh_row_sums *s, size_t i, mpq_ptr entry) {
    mpz_ptr whole = mpq_numref(entry);
    if (mpq_sgn(entry) == 0)
        return;
    mpz_mul(whole, whole, mpq_numref(s->row_scale + i));
    mpz_mul(mpq_denref(entry), mpq_denref(entry), mpq_denref(s->row_scale + i));
    mpz_tdiv_q(whole, whole, mpq_denref(entry));
    s->roundings[i]++;
    if (s->packed && mpz_cmpabs(whole, mpq_numref(s->unit)) <= 0)
        mpz_addmul(mpq_numref(s->packed_image), mpq_numref(s->packed + i), whole);
    else
        for (size_t k = start(s, i); mpz_sgn(whole) != 0 && k < start(s, i + 1); k++)
            mpz_addmul(image_entry(s, row_of(s, i, k)), mpq_numref(s->inverse + k), whole);
    mpq_set_ui(entry, 0, 1);
}

/* With `half` added to each, no entry is negative or carries into the next. */
static void unpack_image(wh_row_sums *s) {
    mpz_ptr packed = mpq_numref(s->packed_image);
    mpz_add(packed, packed, mpq_numref(s->offset));
    for (size_t k = 0; k < s->size; k++) {
        mp_limb_t limbs[MAX_WIDTH];
        for (size_t limb = 0; limb < s->width; limb++)
            limbs[limb] = mpz_getlimbn(packed, (mp_size_t)(k * s->width + limb));
        mpz_t digit;
        mpz_ptr entry = image_entry(s, k);
        mpz_add(entry, entry, mpz_roinit_n(digit, limbs, (mp_size_t)s->width));
        mpz_sub(entry, entry, mpq_numref(s->half));
    }
    mpz_set_ui(packed, 0);
}

void wh_row_sums_end_column(wh_row_sums *s, size_t one) {
    if (s->packed && mpq_sgn(s->packed_image) != 0)
        unpack_image(s);
    if (one < s->size)
        mpz_sub(image_entry(s, one), mpq_numref(s->image + one), mpq_numref(s->unit));
    while (s->touched_count > 0) {
        size_t j = s->touched[--s->touched_count];
        mpz_ptr entry = mpq_numref(s->image + j), total = mpq_numref(s->total + j);
        mpz_abs(entry, entry);
        mpz_add(total, total, entry);
        mpz_set_ui(entry, 0);
        s->is_touched[j] = false;
    }
}

void wh_row_sums_add_rounding(wh_row_sums *s) {
    for (size_t i = 0; i < s->size; i++) {
        for (size_t k = start(s, i); k < start(s, i + 1); k++) {
            mpz_srcptr y = mpq_numref(s->inverse + k);
            mpz_ptr total = mpq_numref(s->total + row_of(s, i, k));
            (mpz_sgn(y) > 0 ? mpz_addmul_ui : mpz_submul_ui)(total, y, s->roundings[i]);
        }
    }
}

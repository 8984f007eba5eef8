/* W = T'ST - L diag(p) L' is made one column at a time, from its diagonal down, and never stored. */
#include "check/semidefinite.h"

#include <stdio.h>

typedef struct {
    wh_check *check;
    const wh_term *terms;
    int sign, count;
    mpq_srcptr scale, pivots;
    wh_sparse_matrix shear[2], factor[2];
    wh_sparse_vector x, inner, image, column; /* zero between columns */
    char name[WH_CERTIFICATE_MAX_NAME + 1];
} proof;

static const char *member_name(proof *p, const char *prefix, const char *part) {
    snprintf(p->name, sizeof p->name, "%s_%s", prefix, part);
    return p->name;
}

/* T is invertible: its diagonal has no zero, and the square of the shear is 0. */
static bool read_congruence(proof *p, const char *prefix) {
    wh_check *check = p->check;
    size_t size = check->rows;
    if (wh_certificate_member(check->certificate, member_name(p, prefix, "scale")) &&
        !(p->scale = wh_check_member(check, p->name, size)))
        return false;
    for (size_t i = 0; p->scale && i < size; i++)
        if (mpq_sgn(p->scale + i) == 0)
            return wh_reject(check, "entry %zu of %s is 0", i + 1, p->name);
    if (!wh_sparse_from_members(p->shear, check, member_name(p, prefix, "shear"), size, size))
        return false;
    const size_t *columns = p->shear[0].starts, *rows = p->shear[1].starts;
    for (size_t i = 0; i < size; i++)
        if (columns[i] < columns[i + 1] && rows[i] < rows[i + 1])
            return wh_reject(check, "%s has entries in both row and column %zu", p->name, i + 1);
    return true;
}

static bool read_factor(proof *p, const char *prefix) {
    wh_check *check = p->check;
    size_t count = whlcp_certificate_length(check->certificate, member_name(p, prefix, "pivots"));
    p->pivots = wh_check_member(check, p->name, count);
    for (size_t k = 0; k < count; k++)
        if (mpq_sgn(p->pivots + k) < 0)
            return wh_reject(check, "entry %zu of %s is negative", k + 1, p->name);
    return wh_sparse_from_members(p->factor, check, member_name(p, prefix, "factor"), check->rows,
                                  count);
}

/* image = S T e_j, in the rows from `first` on. */
static bool apply_form(proof *p, int j, int first) {
    wh_check *check = p->check;
    mpq_set_si(wh_sparse_vector_at(&p->inner, j), p->sign, 1);
    mpq_set_si(wh_sparse_vector_at(&p->x, j), p->sign, 1);
    wh_sparse_vector_scale(&p->x, p->scale);
    bool done = wh_sparse_add_product(&p->x, check, p->shear, &p->inner, 0);
    for (const wh_term *term = p->terms; done && term < p->terms + p->count; term++) {
        wh_sparse_vector_zero(&p->inner);
        done = !term->B || wh_sparse_add_product(&p->inner, check, term->B + 1, &p->x, 0);
        wh_sparse_vector_scale(&p->inner, term->weights);
        done = done &&
               wh_sparse_add_product(&p->image, check, term->A, term->B ? &p->inner : &p->x, first);
    }
    wh_sparse_vector_zero(&p->inner);
    wh_sparse_vector_zero(&p->x);
    return done;
}

static bool make_column(proof *p, int j) {
    wh_check *check = p->check;
    bool sheared = p->shear->starts[check->rows] > 0;
    if (!apply_form(p, j, sheared ? 0 : j) ||
        (sheared && !wh_sparse_add_product(&p->column, check, p->shear + 1, &p->image, j)))
        return false;
    wh_sparse_vector_scale(&p->image, p->scale);
    for (size_t k = 0; k < p->image.count; k++) {
        int i = p->image.list[k];
        if (i >= j && p->column.listed[i])
            mpq_add(p->column.values + i, p->column.values + i, p->image.values + i);
        else if (i >= j)
            mpq_swap(wh_sparse_vector_at(&p->column, i), p->image.values + i);
    }
    wh_sparse_vector_zero(&p->image);
    const wh_sparse_matrix *rows = p->factor + 1;
    for (size_t k = rows->starts[j]; k < rows->starts[j + 1]; k++)
        mpq_neg(wh_sparse_vector_at(&p->inner, rows->indices[k]), rows->values + rows->places[k]);
    wh_sparse_vector_scale(&p->inner, p->pivots);
    bool done = wh_sparse_add_product(&p->column, check, p->factor, &p->inner, j);
    wh_sparse_vector_zero(&p->inner);
    return done;
}

bool wh_check_semidefinite(wh_check *check, const char *prefix, int sign, const wh_term *terms,
                           int count, bool strict) {
    proof p = {.check = check, .terms = terms, .sign = sign, .count = count};
    size_t size = check->rows;
    if (!read_congruence(&p, prefix) || !read_factor(&p, prefix))
        return false;
    size_t longest = p.factor->columns > size ? p.factor->columns : size;
    mpq_ptr margins = wh_check_rationals(check, size);
    if (!margins || !wh_sparse_vector_make(&p.x, check, size) ||
        !wh_sparse_vector_make(&p.inner, check, longest) ||
        !wh_sparse_vector_make(&p.image, check, size) ||
        !wh_sparse_vector_make(&p.column, check, size))
        return false;
    for (int j = 0; j < (int)size; j++) {
        if (!make_column(&p, j))
            return false;
        mpq_add(margins + j, margins + j, p.column.values + j);
        for (size_t k = 0; k < p.column.count; k++) {
            int i = p.column.list[k];
            if (i == j)
                continue;
            mpq_abs(p.column.values + i, p.column.values + i);
            mpq_sub(margins + i, margins + i, p.column.values + i);
            mpq_sub(margins + j, margins + j, p.column.values + i);
        }
        wh_sparse_vector_zero(&p.column);
        if (mpq_sgn(margins + j) < 0 || (strict && mpq_sgn(margins + j) == 0))
            return wh_reject(check, "row %d of the remainder in the proof %s is not %sdominant",
                             j + 1, prefix, strict ? "strictly " : "");
    }
    return true;
}

/* A face sets some of the u_i and r_i to zero. On each face, and for each choice of weights d_i
 * from {1, K}, one vector with sum d_i u_i r_i < 0 is tried, if there is one. */
#include "handicap/patterns.h"

#include "handicap/eliminate.h"

typedef enum { OPEN, SETTLED, BROKEN, ABANDONED } finding;

typedef struct {
    slong n, length;
    fmpq_t K;      /* 1 + 4 kappa */
    bool infinite; /* K is */
    wh_bracket *bracket;
    wh_effort *effort;
    fmpz *z, *vector, *sums;
} search;

/* Whether z, in the coordinates of the face, breaks the bound; it is then recorded. */
static bool breaks_bound(search *s, const fmpz_mat_t face) {
    fmpz *positive = s->sums, *negative = s->sums + 1, *w = s->vector;
    _fmpz_vec_zero(w, s->length);
    _fmpz_vec_zero(s->sums, 2);
    for (slong a = 0; a < fmpz_mat_nrows(face); a++)
        _fmpz_vec_scalar_addmul_fmpz(w, fmpz_mat_entry(face, a, 0), s->length, s->z + a);
    for (slong i = 0; i < s->n; i++)
        fmpz_addmul(fmpz_sgn(w + i) == fmpz_sgn(w + s->n + i) ? positive : negative, w + i,
                    w + s->n + i);
    fmpz_mul(negative, negative, fmpq_denref(s->K));
    fmpz_addmul(negative, positive, fmpq_numref(s->K));
    if (fmpz_sgn(negative) >= 0 || (s->infinite && !fmpz_is_zero(positive)))
        return false;
    fmpq *witness = _fmpq_vec_init(s->length);
    wh_make_primitive(w, s->length);
    _fmpq_vec_set_fmpz_vec(witness, w, s->length);
    wh_bracket_offer(s->bracket, witness);
    _fmpq_vec_clear(witness, s->length);
    return true;
}

/* Sets `forms` to the matrices of the products u_i r_i that do not vanish on the face, and returns
 * their number. Only upper triangles are kept. */
static int product_forms(fmpz_mat_struct *forms, const search *s, const fmpz_mat_t face) {
    slong k = fmpz_mat_nrows(face);
    int count = 0;
    for (slong i = 0; i < s->n; i++) {
        fmpz_mat_init(forms + count, k, k);
        for (slong a = 0; a < k; a++) {
            for (slong b = a; b < k; b++) {
                fmpz *entry = fmpz_mat_entry(forms + count, a, b);
                fmpz_mul(entry, fmpz_mat_entry(face, a, i), fmpz_mat_entry(face, b, s->n + i));
                fmpz_addmul(entry, fmpz_mat_entry(face, b, i), fmpz_mat_entry(face, a, s->n + i));
            }
        }
        if (fmpz_mat_is_zero(forms + count))
            fmpz_mat_clear(forms + count);
        else
            count++;
    }
    return count;
}

/* Goes through the weights in the order of a Gray code, so that one changes at a time. */
static finding try_weights(search *s, const fmpz_mat_t face) {
    slong k = fmpz_mat_nrows(face);
    fmpz_mat_struct forms[WH_MAX_PATTERN_SIZE];
    int count = product_forms(forms, s, face);
    fmpz_mat_t sum, scratch;
    fmpz_t step;
    fmpz_mat_init(sum, k, k);
    fmpz_mat_init(scratch, k, k);
    fmpz_init(step);
    fmpz_sub(step, fmpq_numref(s->K), fmpq_denref(s->K));
    for (int i = 0; i < count; i++)
        fmpz_mat_scalar_addmul_fmpz(sum, forms + i, fmpq_denref(s->K));
    double bits = (double)labs(fmpz_mat_max_bits(sum)) + (double)fmpz_bits(step), size = (double)k;
    double cost = size * size * (size / 2 + 4) * wh_integer_cost(bits * size / 2);
    finding found = OPEN;
    for (unsigned code = 0; found == OPEN && code < (s->infinite ? 1 : 1U << count); code++) {
        int i = code ? __builtin_ctz(code) : 0;
        if (code && ((code ^ code >> 1) >> i & 1))
            fmpz_mat_scalar_addmul_fmpz(sum, forms + i, step);
        else if (code)
            fmpz_mat_scalar_submul_fmpz(sum, forms + i, step);
        fmpz_mat_set(scratch, sum);
        if (!wh_effort_spend(s->effort, code ? cost : 3 * cost))
            found = ABANDONED;
        else if (wh_is_semidefinite(scratch, s->z))
            found = SETTLED;
        else if (breaks_bound(s, face))
            found = BROKEN;
    }
    for (int i = 0; i < count; i++)
        fmpz_mat_clear(forms + i);
    fmpz_mat_clear(sum);
    fmpz_mat_clear(scratch);
    fmpz_clear(step);
    return found;
}

/* The part of a face on which coordinate c vanishes; false if that is all of it. */
static bool restrict_face(fmpz_mat_t part, const fmpz_mat_t face, slong c) {
    slong k = fmpz_mat_nrows(face), length = fmpz_mat_ncols(face), pivot = 0;
    while (pivot < k && fmpz_is_zero(fmpz_mat_entry(face, pivot, c)))
        pivot++;
    if (pivot == k)
        return false;
    for (slong a = 0; a < k - 1; a++) {
        const fmpz *row = fmpz_mat_entry(face, a + (a >= pivot), 0);
        fmpz *target = fmpz_mat_entry(part, a, 0);
        _fmpz_vec_scalar_mul_fmpz(target, row, length, fmpz_mat_entry(face, pivot, c));
        _fmpz_vec_scalar_submul_fmpz(target, fmpz_mat_entry(face, pivot, 0), length, row + c);
        wh_make_primitive(target, length);
    }
    return true;
}

/* Searches a face, and those within it that set coordinates from `first` on to zero. */
static finding visit(search *s, const fmpz_mat_t face, slong first) {
    finding found = try_weights(s, face);
    if (found != OPEN || fmpz_mat_nrows(face) <= 1)
        return found == OPEN ? SETTLED : found;
    fmpz_mat_t part;
    fmpz_mat_init(part, fmpz_mat_nrows(face) - 1, s->length);
    found = SETTLED;
    for (slong c = first; c < 2 * s->n && found == SETTLED; c++)
        if (restrict_face(part, face, c))
            found = visit(s, part, c + 1);
    fmpz_mat_clear(part);
    return found;
}

bool wh_patterns_test(wh_bracket *bracket, const fmpz_mat_t space, const fmpq *kappa,
                      wh_effort *effort) {
    slong length = fmpz_mat_ncols(space);
    fmpz *work = _fmpz_vec_init(2 * length + 2);
    search s = {.n = bracket->n,
                .length = length,
                .infinite = !kappa,
                .bracket = bracket,
                .effort = effort,
                .z = work,
                .vector = work + length,
                .sums = work + 2 * length};
    fmpq_init(s.K);
    if (kappa)
        fmpq_mul_2exp(s.K, kappa, 2);
    fmpq_add_si(s.K, s.K, 1);
    bool holds = visit(&s, space, 0) == SETTLED;
    if (holds && kappa)
        wh_bracket_bound(bracket, kappa, WH_BY_SIGN_PATTERNS, NULL);
    fmpq_clear(s.K);
    _fmpz_vec_clear(work, 2 * length + 2);
    return holds;
}

/* Tests a bound. False if that told nothing, for lack of effort. */
static bool learns(wh_bracket *bracket, const fmpz_mat_t space, const fmpq_t candidate,
                   wh_effort *effort) {
    return wh_patterns_test(bracket, space, candidate, effort) ||
           fmpq_cmp(bracket->lower, candidate) > 0;
}

void wh_patterns_bisect(wh_bracket *bracket, const fmpz_mat_t space, const fmpq_t tolerance,
                        wh_effort *effort) {
    fmpq_t reach, width, candidate;
    fmpq_init(reach);
    fmpq_init(width);
    fmpq_init(candidate);
    /* The lower bound is usually right already, so the candidates start beside it and move away. */
    fmpq_div_2exp(reach, tolerance, 1);
    bool going = true;
    for (ulong round = 0; going && !wh_bracket_is_closed(bracket, tolerance); round++) {
        fmpq_sub(width, bracket->upper, bracket->lower);
        fmpq_div_2exp(width, width, 2);
        if (bracket->method == WH_BY_NOTHING || fmpq_cmp(reach, width) < 0)
            fmpq_set(width, reach);
        fmpq_set(candidate, bracket->lower);
        if (round > 0)
            fmpq_add(candidate, candidate, width);
        wh_short_fraction(candidate, candidate, width);
        going = learns(bracket, space, candidate, effort);
        fmpq_mul_2exp(reach, reach, 4);
    }
    /* The handicap itself may be the shortest fraction in the bracket, or its lower end. */
    for (int attempt = 0; going && attempt < 2 && !bracket->refuted; attempt++) {
        fmpq_set(candidate, bracket->lower);
        if (attempt == 0)
            fmpq_simplest_between(candidate, bracket->lower, bracket->upper);
        if (fmpq_cmp(candidate, bracket->upper) < 0)
            going = learns(bracket, space, candidate, effort);
    }
    fmpq_clear(reach);
    fmpq_clear(width);
    fmpq_clear(candidate);
}

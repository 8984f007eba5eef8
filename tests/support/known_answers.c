#include "support/known_answers.h"

#include "certify/certify.h"
#include "core/random.h"
#include "scalar/exact.h"

/* An LCP s = Mx + q of `size` rows, of which the last `free` have a free x and s = 0. */
typedef struct {
    wh_random random;
    int size, free;
    bool unique;
    long *M, *z; /* by rows; and the Farkas vector, if there is to be one */
    mpq_ptr x, s, q, w;
} plan;

static long pick(plan *p, long low, long high) {
    return wh_random_integer(&p->random, low, high);
}

static long *entry(const plan *p, int i, int j) {
    return &p->M[(size_t)i * (size_t)p->size + (size_t)j];
}

static long *new_longs(size_t count) {
    long *values = calloc(count, sizeof *values);
    require(values);
    return values;
}

/* Adds vv', or uv' - vu', where u and v are orthogonal to z. */
static void add_outer_product(plan *p, bool skew, long range) {
    long *u = new_longs(2 * (size_t)p->size), *v = u + p->size;
    for (long *vector = u; vector <= v; vector += p->size) {
        long along = 0;
        for (int i = 0; i < p->size; i++) {
            vector[i] = pick(p, 0, 2) ? pick(p, -range, range) : 0;
            along += vector[i] * p->z[i];
        }
        vector[0] -= along; /* z starts with 1, or is 0 */
    }
    for (int i = 0; i < p->size; i++)
        for (int j = 0; j < p->size; j++)
            *entry(p, i, j) += skew ? u[i] * v[j] - v[i] * u[j] : v[i] * v[j];
    free(u);
}

static void make_monotone(plan *p) {
    long range = pick(p, 0, 1) ? 1 : 9, shape = pick(p, 0, 3);
    for (long k = shape == 0 ? 0 : pick(p, 0, p->size); k > 0; k--)
        add_outer_product(p, false, range);
    for (long k = shape == 1 ? 0 : pick(p, 0, p->size / 2); k > 0; k--)
        add_outer_product(p, true, range);
    for (int i = 0; p->unique && i < p->size; i++)
        ++*entry(p, i, i);
    /* sigma z' - z sigma', for a sigma >= 0 off the support of z, leaves M'z <= 0. */
    for (int i = 0; i < p->size - p->free; i++) {
        long sigma = p->z[i] == 0 ? pick(p, 0, 2) : 0;
        for (int j = 0; j < p->size; j++) {
            *entry(p, i, j) += sigma * p->z[j];
            *entry(p, j, i) -= sigma * p->z[j];
        }
    }
}

/* A triangular P-matrix, or blocks [0 a; -1 0]: sufficient, and far from monotone. */
static void make_handicapped(plan *p) {
    bool triangular = p->unique || pick(p, 0, 1);
    for (int i = 0; i < p->size; i++) {
        for (int j = 0; triangular && j <= i; j++)
            *entry(p, i, j) = j == i ? pick(p, 1, 3) : pick(p, -3, 3);
        if (!triangular && i % 2 == 1) {
            *entry(p, i - 1, i) = pick(p, 1, 1000);
            *entry(p, i, i - 1) = -1;
        }
    }
}

/* Repeats the last free row and column, which makes C and the rows dependent. */
static void repeat_last(plan *p) {
    int last = p->size - 1;
    for (int j = 0; j < p->size; j++)
        *entry(p, last, j) = *entry(p, last - 1, j);
    for (int i = 0; i < p->size; i++)
        *entry(p, i, last) = *entry(p, i, last - 1);
}

static void plant_point(plan *p, known_answer answer) {
    long top = pick(p, 0, 1) ? 1 : 99, degenerate_in_four = pick(p, 0, 2);
    for (int i = 0; i < p->size; i++) {
        mpq_set_si(p->x + i, pick(p, 1, top), (unsigned long)pick(p, 1, top > 1 ? 7 : 1));
        mpq_canonicalize(p->x + i);
        mpq_set_si(p->s + i, i < p->size - p->free ? pick(p, 1, top) : 0, 1);
        bool weighted = answer == KNOWN_WEIGHTED || (answer == KNOWN_MIXED && i % 2 == 0);
        if (i < p->size - p->free && !weighted) {
            bool both = pick(p, 0, 3) < degenerate_in_four, side = pick(p, 0, 1);
            if (both || side)
                mpq_set_ui(p->x + i, 0, 1);
            if (both || !side)
                mpq_set_ui(p->s + i, 0, 1);
        }
        mpq_mul(p->w + i, p->x + i, p->s + i);
    }
    mpq_t term;
    mpq_init(term);
    for (int i = 0; i < p->size; i++) {
        mpq_set(p->q + i, p->s + i);
        for (int j = 0; j < p->size; j++) {
            mpq_set_si(term, *entry(p, i, j), 1);
            mpq_mul(term, term, p->x + j);
            mpq_sub(p->q + i, p->q + i, term);
        }
    }
    mpq_clear(term);
}

/* Makes q'z = -1, -10^-6 or -10^-12. */
static void make_infeasible(plan *p) {
    static const char *const margins[] = {"-1", "-1", "-1e-6", "-1e-12"};
    assert_ok(wh_rational_parse(p->q, margins[pick(p, 0, 3)], &error));
    mpq_t term;
    mpq_init(term);
    bool weighted = pick(p, 0, 3) == 0;
    for (int i = 0; i < p->size; i++) {
        mpq_set_si(p->w + i, weighted ? pick(p, 0, 3) : 0, 1);
        mpq_set_si(term, i > 0 ? p->z[i] : 0, 1);
        mpq_mul(term, term, p->q + i);
        mpq_sub(p->q, p->q, term);
    }
    mpq_clear(term);
}

static void scale_by_ten(mpq_ptr value, long exponent) {
    mpz_ptr part = exponent > 0 ? mpq_numref(value) : mpq_denref(value);
    for (long k = labs(exponent); k > 0; k--)
        mpz_mul_ui(part, part, 10);
    mpq_canonicalize(value);
}

/* `table` is [Q R C b] by columns. Scaling a row and the variables keeps a pair sufficient. */
static void fill_table(plan *p, mpq_ptr table) {
    size_t size = (size_t)p->size, n = size - (size_t)p->free;
    long spread = pick(p, 0, 2) ? 0 : 4, *powers = new_longs(size);
    for (size_t i = 0; i < size; i++)
        powers[i] = pick(p, -spread, spread);
    for (size_t j = 0; j < size; j++) {
        long power = pick(p, -spread, spread);
        mpq_ptr column = table + (j < n ? j : n + j) * size, b = table + (n + size) * size + j;
        for (size_t i = 0; i < size; i++) {
            mpq_set_si(column + i, *entry(p, (int)i, (int)j), 1);
            scale_by_ten(column + i, powers[i] + power);
        }
        if (j < n)
            mpq_set_si(table + (n + j) * size + j, -1, 1);
        mpq_neg(b, p->q + j);
        scale_by_ten(b, powers[j]);
        scale_by_ten(p->x + j, -power);
        scale_by_ten(p->s + j, powers[j]);
        scale_by_ten(p->w + j, powers[j] - power);
    }
    free(powers);
}

/* Adds rows to one another and exchanges x_i with s_i, so that neither Q nor R is special. */
static void make_horizontal(plan *p, mpq_ptr table) {
    size_t size = (size_t)p->size, n = size - (size_t)p->free;
    for (size_t k = 0; k < size; k++) {
        size_t from = (size_t)pick(p, 0, p->size - 1), to = (size_t)pick(p, 0, p->size - 1);
        for (size_t j = 0; from != to && j <= n + size; j++)
            mpq_add(table + j * size + to, table + j * size + to, table + j * size + from);
    }
    for (size_t j = 0; j < n; j++) {
        if (pick(p, 0, 1))
            continue;
        mpq_swap(p->x + j, p->s + j);
        for (size_t i = 0; i < size; i++)
            mpq_swap(table + j * size + i, table + (n + j) * size + i);
    }
}

static whlcp_problem *make_problem(plan *p) {
    size_t size = (size_t)p->size, n = size - (size_t)p->free, count = size * (n + size + 1);
    mpq_ptr table = wh_rationals_new(count);
    require(table);
    fill_table(p, table);
    if (pick(p, 0, 2) == 0)
        make_horizontal(p, table);
    whlcp_problem *problem;
    assert_ok(whlcp_problem_new(&problem, (int)n, p->free, &error));
    mpq_srcptr parts[] = {table, table + n * size, table + 2 * n * size, table + count - size,
                          p->w};
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_W; part++)
        if (part != WHLCP_C || p->free > 0)
            assert_ok(whlcp_problem_set_dense(problem, part, WHLCP_COLUMN_MAJOR, WHLCP_MPQ,
                                              parts[part], &error));
    wh_rationals_free(table, count);
    return problem;
}

static void make_matrix(plan *p, known_answer answer) {
    bool repeats = p->free > 1 && pick(p, 0, 1);
    for (int i = 0; answer == KNOWN_INFEASIBLE && i < p->size - (repeats ? 2 : 0); i++)
        p->z[i] = i == 0 ? 1 : pick(p, 0, 1) * pick(p, i < p->size - p->free ? 1 : -3, 3);
    if (answer != KNOWN_INFEASIBLE && p->free == 0 && pick(p, 0, 3) == 0)
        make_handicapped(p);
    else
        make_monotone(p);
    if (repeats)
        repeat_last(p);
}

known_problem known_problem_new(uint64_t seed, int largest) {
    static const known_answer answers[] = {KNOWN_SOLVABLE, KNOWN_SOLVABLE,   KNOWN_SOLVABLE,
                                           KNOWN_SOLVABLE, KNOWN_INFEASIBLE, KNOWN_INFEASIBLE,
                                           KNOWN_WEIGHTED, KNOWN_MIXED};
    plan p = {.random = {seed}};
    known_problem known = {.answer = answers[seed % 8]};
    known.n = (int)pick(&p, 1, pick(&p, 0, 3) ? largest : 3);
    p.free = pick(&p, 0, 3) ? 0 : (int)pick(&p, 1, 2 + known.n / 3);
    p.size = known.n + p.free;
    p.unique = known.answer == KNOWN_MIXED || (known.answer == KNOWN_SOLVABLE && !pick(&p, 0, 3));
    size_t size = (size_t)p.size;
    p.M = new_longs(size * size);
    p.z = new_longs(size);
    p.x = wh_rationals_new(4 * size);
    require(p.x);
    p.s = p.x + size;
    p.q = p.s + size;
    p.w = p.q + size;
    make_matrix(&p, known.answer);
    plant_point(&p, known.answer);
    bool planted = p.unique || known.answer == KNOWN_WEIGHTED;
    if (known.answer == KNOWN_INFEASIBLE)
        make_infeasible(&p);
    if (known.answer >= KNOWN_WEIGHTED && pick(&p, 0, 1)) { /* now the solution is irrational */
        mpq_mul_2exp(p.w, p.w, 1);
        planted = false;
    }
    known.problem = make_problem(&p);
    if (planted) {
        known.x = wh_rationals_new(2 * (size_t)known.n);
        require(known.x);
        known.s = known.x + known.n;
        for (int i = 0; i < known.n; i++) {
            mpq_set(known.x + i, p.x + i);
            mpq_set(known.s + i, p.s + i);
        }
    }
    wh_rationals_free(p.x, 4 * size);
    free(p.M);
    free(p.z);
    return known;
}

void known_problem_clear(known_problem *known) {
    wh_rationals_free(known->x, 2 * (size_t)known->n);
    whlcp_problem_free(known->problem);
}

static char *with_quotes(const char *text) {
    char *json = strdup(text);
    require(json);
    for (char *c = json; (c = strchr(c, '\'')) != NULL;)
        *c = '"';
    return json;
}

whlcp_problem *problem_from_text(const char *text) {
    char *json = with_quotes(text);
    whlcp_problem *problem;
    assert_ok(whlcp_problem_parse(&problem, json, strlen(json), &error));
    free(json);
    return problem;
}

whlcp_certificate *certificate_from_text(const char *text) {
    char *json = with_quotes(text);
    whlcp_certificate *certificate;
    assert_ok(whlcp_certificate_parse(&certificate, json, strlen(json), &error));
    free(json);
    return certificate;
}

bool is_accepted(const whlcp_problem *problem, const whlcp_certificate *certificate) {
    int accepted;
    assert_ok(whlcp_verify(problem, certificate, &accepted, NULL, &error));
    return accepted;
}

mpq_ptr member_of(const whlcp_certificate *certificate, const char *name) {
    const wh_member *member = wh_certificate_member(certificate, name);
    require(member);
    return member->values;
}

whlcp_certificate *certificate_of(const whlcp_problem *problem, long digits) {
    whlcp_solver *solver;
    whlcp_certificate *certificate;
    char text[24];
    snprintf(text, sizeof text, "%ld", digits ? digits : 18);
    assert_ok(whlcp_solver_new(&solver, problem, &error));
    assert_ok(whlcp_solver_set(solver, "certify", "true", &error));
    assert_ok(whlcp_solver_set(solver, "digits", text, &error));
    assert_ok(whlcp_solver_run(solver, &error));
    require(whlcp_solver_certificate(solver));
    assert_ok(wh_certificate_copy(&certificate, whlcp_solver_certificate(solver), &error));
    whlcp_solver_free(solver);
    require(certificate && is_accepted(problem, certificate));
    return certificate;
}

bool agrees_with_plant(const known_problem *known, const whlcp_certificate *certificate) {
    if ((known->answer == KNOWN_INFEASIBLE) != (certificate->kind == WHLCP_CERTIFICATE_INFEASIBLE))
        return false;
    if (known->answer == KNOWN_INFEASIBLE)
        return true;
    bool box = certificate->kind == WHLCP_CERTIFICATE_ENCLOSURE;
    if (box ? known->answer == KNOWN_SOLVABLE
            : certificate->kind != WHLCP_CERTIFICATE_EXACT || known->answer == KNOWN_WEIGHTED)
        return false;
    for (int i = 0; known->x && i < known->n; i++)
        if (mpq_cmp(member_of(certificate, box ? "x_low" : "x") + i, known->x + i) > 0 ||
            mpq_cmp(member_of(certificate, box ? "x_high" : "x") + i, known->x + i) < 0 ||
            mpq_cmp(member_of(certificate, box ? "s_low" : "s") + i, known->s + i) > 0 ||
            mpq_cmp(member_of(certificate, box ? "s_high" : "s") + i, known->s + i) < 0)
            return false;
    return true;
}

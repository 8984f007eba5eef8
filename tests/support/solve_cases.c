#include "support/solve_cases.h"

#include "core/random.h"
#include "problem/problem.h"
#include "support/support.h"

#include <math.h>

/* [Q R C b] by rows, with the planted point (x, s, y). */
typedef struct {
    int n, rows, columns;
    mpq_ptr entries, point;
    wh_random random;
} draft;

static mpq_ptr at(const draft *d, int i, int j) {
    return &d->entries[(size_t)i * (size_t)d->columns + (size_t)j];
}

static long draw(draft *d, long low, long high) {
    return wh_random_integer(&d->random, low, high);
}

/* value 10^exponent */
static void set_decimal(mpq_ptr result, long value, long exponent) {
    mpq_set_ui(result, 1, 1);
    mpz_ui_pow_ui(exponent < 0 ? mpq_denref(result) : mpq_numref(result), 10,
                  (unsigned long)labs(exponent));
    mpz_mul_si(mpq_numref(result), mpq_numref(result), value);
    mpq_canonicalize(result);
}

static void add_product(mpq_ptr sum, mpq_srcptr a, mpq_srcptr b) {
    mpq_t product;
    mpq_init(product);
    mpq_mul(product, a, b);
    mpq_add(sum, sum, product);
    mpq_clear(product);
}

/* Q += a a' for `rank` random vectors; with `balanced` each sums to 0, so that Qe = 0. */
static void add_squares(draft *d, int rank, long spread, bool balanced) {
    mpq_ptr a = wh_rationals_new((size_t)d->n);
    require(a);
    for (int k = 0; k < rank; k++) {
        for (int i = 0; i < d->n; i++) {
            long value = draw(d, -3, 3);
            set_decimal(&a[i], value, draw(d, -spread, spread));
        }
        if (balanced)
            mpq_set_ui(&a[0], 0, 1);
        for (int i = 1; balanced && i < d->n; i++)
            mpq_sub(&a[0], &a[0], &a[i]);
        for (int i = 0; i < d->n; i++)
            for (int j = 0; j < d->n; j++)
                add_product(at(d, i, j), &a[i], &a[j]);
    }
    wh_rationals_free(a, (size_t)d->n);
}

/* Adds to the entries below the diagonal, and with `skew` takes the same from those above. With
 * `split`, only to those that join the two halves. */
static void add_below(draft *d, bool skew, bool split, long spread) {
    mpq_t value;
    mpq_init(value);
    for (int i = split ? d->n / 2 : 0; i < d->n; i++) {
        for (int j = 0; j < (split ? d->n / 2 : i); j++) {
            long digit = draw(d, 0, 1) ? draw(d, -3, 3) : 0;
            set_decimal(value, digit, draw(d, -spread, spread));
            mpq_add(at(d, i, j), at(d, i, j), value);
            if (skew)
                mpq_sub(at(d, j, i), at(d, j, i), value);
        }
    }
    mpq_clear(value);
}

/* [Q C] = [H -A'; A 0], where the last row of A is the sum of the others. */
static void add_equations(draft *d) {
    for (int i = d->n; i < d->rows; i++) {
        for (int j = 0; j < d->n; j++) {
            if (i < d->rows - 1) {
                mpq_set_si(at(d, i, j), draw(d, -2, 2), 1);
                mpq_add(at(d, d->rows - 1, j), at(d, d->rows - 1, j), at(d, i, j));
            }
            mpq_neg(at(d, j, d->n + i), at(d, i, j));
        }
    }
}

static void make_pair(draft *d, const solve_case *recipe) {
    case_matrix kind = recipe->matrix;
    if (kind != CASE_SKEW && kind != CASE_TRIANGULAR)
        add_squares(d, kind == CASE_DEFINITE ? d->n : (int)draw(d, 0, d->n / 2),
                    kind == CASE_WIDE ? 4 : 0, recipe->infeasible);
    if (kind == CASE_LOW_RANK_AND_SKEW || kind == CASE_SKEW || kind == CASE_TRIANGULAR ||
        kind == CASE_WIDE)
        add_below(d, kind != CASE_TRIANGULAR, kind == CASE_SKEW, kind == CASE_WIDE ? 8 : 0);
    if (kind == CASE_FREE)
        add_equations(d);
    for (int i = 0; i < d->n; i++) {
        mpq_set_si(at(d, i, d->n + i), -1, 1);
        if (kind == CASE_DEFINITE || kind == CASE_TRIANGULAR)
            mpz_add_ui(mpq_numref(at(d, i, i)), mpq_numref(at(d, i, i)), 1);
    }
}

/* Chooses the solution, and b to fit. An infeasible problem has e'Q = 0 and e'b = 1. */
static void plant(draft *d, const solve_case *recipe) {
    long spread = recipe->disguise == CASE_WIDE_SOLUTION ? 8 : 0;
    for (int j = 0; j < d->columns - 1; j++) {
        long digit = draw(d, j < 2 * d->n ? 1 : -9, 9);
        set_decimal(&d->point[j], digit, draw(d, -spread, spread));
    }
    for (int j = 0; j < d->n; j++) {
        if (recipe->weights == CASE_WEIGHTED || (recipe->weights == CASE_MIXED && draw(d, 0, 1)))
            continue;
        long zero = draw(d, 0, recipe->degenerate ? 2 : 1);
        if (zero != 0)
            mpq_set_ui(&d->point[j], 0, 1);
        if (zero != 1)
            mpq_set_ui(&d->point[d->n + j], 0, 1);
    }
    for (int i = 0; i < d->rows; i++)
        for (int j = 0; j < d->columns - 1; j++)
            add_product(at(d, i, d->columns - 1), at(d, i, j), &d->point[j]);
    if (!recipe->infeasible)
        return;
    mpq_ptr first = at(d, 0, d->columns - 1);
    mpq_set_ui(first, 1, 1);
    for (int i = 1; i < d->rows; i++)
        mpq_sub(first, first, at(d, i, d->columns - 1));
}

static void make_horizontal(draft *d) {
    mpq_t factor;
    mpq_init(factor);
    for (int i = 0; i < d->n; i++) {
        int other = (int)draw(d, 0, d->n - 1);
        mpq_set_si(factor, other == i ? 0 : draw(d, -2, 2), 1);
        for (int j = 0; j < d->columns; j++)
            add_product(at(d, i, j), factor, at(d, other, j));
    }
    for (int j = 0; j < d->n && d->rows == d->n; j++)
        for (int i = draw(d, 0, 1) ? 0 : d->rows; i < d->rows; i++)
            mpq_swap(at(d, i, j), at(d, i, d->n + j));
    mpq_clear(factor);
}

/* The problem stays an LCP, with the matrix D1 M D2. */
static void scale(draft *d) {
    mpq_t factor;
    mpq_init(factor);
    for (int i = 0; i < d->rows; i++) {
        set_decimal(factor, 1, draw(d, -4, 4));
        for (int j = 0; j < d->columns; j++)
            if (j < d->n || j >= 2 * d->n)
                mpq_mul(at(d, i, j), at(d, i, j), factor);
        if (i < d->n)
            mpq_mul(&d->point[d->n + i], &d->point[d->n + i], factor);
    }
    for (int j = 0; j < d->n; j++) {
        set_decimal(factor, 1, draw(d, -4, 4));
        for (int i = 0; i < d->rows; i++)
            mpq_mul(at(d, i, j), at(d, i, j), factor);
        mpq_div(&d->point[j], &d->point[j], factor);
    }
    mpq_clear(factor);
}

static void hand_over(whlcp_problem *problem, whlcp_part part, const draft *d, int first,
                      int count) {
    size_t size = (size_t)d->rows * (size_t)count;
    mpq_ptr values = wh_rationals_new(size);
    require(values);
    for (size_t k = 0; k < size; k++)
        mpq_set(&values[k], at(d, (int)(k / (size_t)count), first + (int)(k % (size_t)count)));
    assert_ok(whlcp_problem_set_dense(problem, part, WHLCP_ROW_MAJOR, WHLCP_MPQ, values, &error));
    wh_rationals_free(values, size);
}

whlcp_problem *solve_case_problem(const solve_case *recipe) {
    int n = recipe->n, m = recipe->matrix == CASE_FREE ? n / 3 + 2 : 0;
    draft d = {.n = n, .rows = n + m, .columns = 2 * n + m + 1, .random = {recipe->seed}};
    size_t size = (size_t)(d.rows + 1) * (size_t)d.columns;
    d.entries = wh_rationals_new(size);
    require(d.entries);
    d.point = at(&d, d.rows, 0);
    make_pair(&d, recipe);
    plant(&d, recipe);
    if (recipe->disguise == CASE_HORIZONTAL)
        make_horizontal(&d);
    if (recipe->disguise == CASE_SCALED)
        scale(&d);
    whlcp_problem *problem = NULL;
    assert_ok(whlcp_problem_new(&problem, n, m, &error));
    hand_over(problem, WHLCP_Q, &d, 0, n);
    hand_over(problem, WHLCP_R, &d, n, n);
    if (m > 0)
        hand_over(problem, WHLCP_C, &d, 2 * n, m);
    hand_over(problem, WHLCP_B, &d, 2 * n + m, 1);
    for (int j = 0; j < n; j++)
        mpq_mul(&d.point[j], &d.point[j], &d.point[n + j]);
    assert_ok(
        whlcp_problem_set_dense(problem, WHLCP_W, WHLCP_ROW_MAJOR, WHLCP_MPQ, d.point, &error));
    wh_rationals_free(d.entries, size);
    return problem;
}

solve_case solve_case_number(int number, int largest) {
    wh_random random = {(uint64_t)number};
    int rest = number / CASE_MATRICES;
    solve_case recipe = {.seed = wh_random_bits(&random), .matrix = number % CASE_MATRICES};
    recipe.n = (int)wh_random_integer(&random, 1, largest);
    recipe.weights = rest % CASE_WEIGHTINGS;
    recipe.disguise = rest / CASE_WEIGHTINGS % CASE_DISGUISES;
    recipe.degenerate = rest / CASE_WEIGHTINGS / CASE_DISGUISES % 2;
    return recipe;
}

static void read_variable(mpq_ptr values, const whlcp_solver *solver, whlcp_variable variable,
                          int count) {
    mpfr_ptr numbers = malloc((size_t)(count + 1) * sizeof *numbers);
    require(numbers);
    for (int i = 0; i < count; i++)
        mpfr_init2(&numbers[i], whlcp_solver_precision(solver));
    assert_ok(whlcp_solver_get_mpfr(solver, variable, numbers, &error));
    for (int i = 0; i < count; i++) {
        mpfr_get_q(&values[i], &numbers[i]);
        mpfr_clear(&numbers[i]);
    }
    free(numbers);
}

/* |value| / scale, with 0 / 0 = 0. */
static double relative(mpq_ptr value, mpq_srcptr scale) {
    if (mpq_sgn(scale) == 0)
        return mpq_sgn(value) ? INFINITY : 0;
    mpq_div(value, value, scale);
    return fabs(wh_rational_get_double(value));
}

double solve_case_error(const whlcp_problem *problem, const whlcp_solver *solver) {
    int n = problem->n, rows = n + problem->m;
    size_t size = 2 * (size_t)rows + (size_t)n + 2;
    mpq_ptr x = wh_rationals_new(size);
    require(x);
    mpq_ptr s = x + n, y = s + n, residual = s + rows, scale = residual + rows, value = scale + 1;
    read_variable(x, solver, WHLCP_X, n);
    read_variable(s, solver, WHLCP_S, n);
    read_variable(y, solver, WHLCP_Y, problem->m);
    for (int i = 0; i < rows + n; i++) {
        wh_exact_get_mpq(value, i < rows ? &problem->b.values[i] : &problem->w.values[i - rows]);
        if (i < rows)
            mpq_neg(&residual[i], value);
        mpq_abs(value, value);
        if (mpq_cmp(value, scale) > 0)
            mpq_set(scale, value);
    }
    wh_matrix_add_product(residual, &problem->Q, x);
    wh_matrix_add_product(residual, &problem->R, s);
    wh_matrix_add_product(residual, &problem->C, y);
    double worst = 0, gap = 0;
    for (int i = 0; i < rows; i++)
        worst = fmax(worst, relative(&residual[i], scale));
    for (int j = 0; j < n; j++) {
        worst = mpq_sgn(&x[j]) < 0 || mpq_sgn(&s[j]) < 0 ? INFINITY : worst;
        wh_exact_get_mpq(value, &problem->w.values[j]);
        mpq_neg(value, value);
        add_product(value, &x[j], &s[j]);
        gap = hypot(gap, relative(value, scale));
    }
    wh_rationals_free(x, size);
    return fmax(worst, gap);
}

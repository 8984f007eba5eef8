/* The solution is an approximate one plus M^-1 times its residual. MPFR gives the first, which need
 * not be trusted; balls enclose the residual; and inverse_bound.h bounds M^-1. */
#include "linear/enclose.h"

#include "linear/handle_mp.h"
#include "linear/inverse_bound.h"

#include <limits.h>
#include <stdlib.h>

struct wh_enclosure {
    const whlcp_problem *problem;
    wh_failure failure;

    /* The rest is made for one precision, and again when that changes. */
    wh_linear_mp *linear;
    mpfr_ptr midpoints; /* x, s, rhs, u, r, the backward error and the condition estimate */
    wh_ball_system A;   /* M, with row i divided by 2^scale_of_row and free columns scaled to 1 */
    arb_ptr residual, error;
    long *free_exponents; /* of the largest entry in each free column */
    wh_gram_proof *gram;
    wh_inverse_proof *inverse;
};

whlcp_code wh_enclosure_new(wh_enclosure **enclosure, const whlcp_problem *problem,
                            whlcp_error *error) {
    *enclosure = calloc(1, sizeof **enclosure);
    if (!*enclosure)
        return wh_fail_memory(error);
    (*enclosure)->problem = problem;
    return WHLCP_OK;
}

static void release(wh_enclosure *enclosure) {
    size_t n = (size_t)enclosure->A.n;
    wh_linear_free_mp(enclosure->linear);
    wh_vector_free_mp(enclosure->midpoints, 5 * n + 2);
    free(enclosure->free_exponents);
    wh_balls_free(enclosure->A.entries, enclosure->A.entries ? enclosure->A.starts[n] : 0);
    free(enclosure->A.starts);
    free(enclosure->A.columns);
    wh_balls_free(enclosure->residual, 2 * n);
    wh_gram_proof_free(enclosure->gram);
    wh_inverse_proof_free(enclosure->inverse);
    *enclosure = (wh_enclosure){.problem = enclosure->problem, .failure = enclosure->failure};
}

void wh_enclosure_free(wh_enclosure *enclosure) {
    if (enclosure)
        release(enclosure);
    free(enclosure);
}

whlcp_code wh_enclosure_failure(const wh_enclosure *enclosure, whlcp_error *error) {
    return wh_failure_report(&enclosure->failure, error);
}

/* Walks along a row of Q and of R together, and then of C in the place of R. An entry that one of them
 * lacks is NULL. */
typedef struct {
    const wh_ball_rows *rows;
    size_t next_Q, end_Q, next_R, end_R;
    int column;
    arb_srcptr Q, R;
} row_walk;

static row_walk row_start(const wh_ball_rows *rows, int i) {
    size_t split = rows->starts[i];
    while (split < rows->starts[i + 1] && rows->indices[split] < rows->columns - rows->rows)
        split++;
    return (row_walk){rows, rows->starts[i], split, split, rows->starts[i + 1], 0, NULL, NULL};
}

static bool row_next(row_walk *walk) {
    const wh_ball_rows *rows = walk->rows;
    int size = rows->rows, n = rows->columns - size;
    int in_Q = walk->next_Q < walk->end_Q ? rows->indices[walk->next_Q] : size;
    int in_R = walk->next_R < walk->end_R ? rows->indices[walk->next_R] - n : size;
    walk->column = in_Q < in_R ? in_Q : in_R;
    if (walk->column == size)
        return false;
    walk->Q = in_Q == walk->column ? rows->entries + walk->next_Q++ : NULL;
    walk->R = in_R == walk->column ? rows->entries + walk->next_R++ : NULL;
    return true;
}

static whlcp_code start(wh_enclosure *enclosure, long bits, whlcp_error *error) {
    int n = enclosure->problem->n + enclosure->problem->m;
    WH_TRY(wh_linear_new_mp(&enclosure->linear, enclosure->problem, bits, NULL, error));
    const wh_ball_rows *rows = &enclosure->linear->rows;
    wh_ball_system *A = &enclosure->A;
    A->n = n;
    A->starts = calloc((size_t)n + 1, sizeof(size_t));
    A->columns = malloc((rows->starts[n] + 1) * sizeof(int));
    enclosure->midpoints = wh_vector_new_mp(5 * (size_t)n + 2, bits);
    enclosure->free_exponents = calloc((size_t)enclosure->problem->m + 1, sizeof(long));
    enclosure->residual = wh_balls_new(2 * (size_t)n);
    if (!A->starts || !A->columns || !enclosure->midpoints || !enclosure->residual ||
        !enclosure->free_exponents)
        return wh_fail_memory(error);
    enclosure->error = enclosure->residual + n;
    size_t count = 0;
    for (int i = 0; i < n; i++) {
        for (row_walk walk = row_start(rows, i); row_next(&walk);)
            A->columns[count++] = walk.column;
        A->starts[i + 1] = count;
    }
    A->entries = wh_balls_new(count);
    if (!A->entries)
        return wh_fail_memory(error);
    return wh_gram_proof_new(&enclosure->gram, A, &enclosure->linear->shape, error);
}

static bool prepare(wh_enclosure *enclosure, long bits) {
    enclosure->failure.code = WHLCP_OK;
    if (enclosure->linear && enclosure->linear->bits == bits)
        return true;
    release(enclosure);
    enclosure->failure.code = start(enclosure, bits, &enclosure->failure.error);
    if (enclosure->failure.code != WHLCP_OK)
        release(enclosure);
    return enclosure->failure.code == WHLCP_OK;
}

/* Sets u to exact points near the solution, and gives log2 of the condition estimate, or -1. */
static long approximate(wh_enclosure *enclosure, wh_real_ball *u, const wh_real_ball *x,
                        const wh_real_ball *s, const wh_real_ball *rhs, const wh_real_ball *r) {
    int n = enclosure->problem->n;
    mpfr_ptr mid_x = enclosure->midpoints, mid_s = mid_x + n, mid_rhs = mid_s + n;
    mpfr_ptr mid_u = mid_rhs + n, backward_error = mid_u + n, condition = backward_error + 1;
    mpfr_ptr mid_r = r ? condition + 1 : NULL;
    for (int i = 0; r && i < enclosure->A.n; i++) {
        if (!wh_is_finite_ball(r[i]))
            return -1;
        wh_to_mpfr_ball(mid_r + i, r + i);
    }
    for (int i = 0; i < n; i++) {
        if (!wh_is_finite_ball(x[i]) || !wh_is_finite_ball(s[i]) || !wh_is_finite_ball(rhs[i]))
            return -1;
        wh_to_mpfr_ball(mid_x + i, x + i);
        wh_to_mpfr_ball(mid_s + i, s + i);
        wh_to_mpfr_ball(mid_rhs + i, rhs + i);
        if (!arb_is_nonzero(&x[i].value) || !mpfr_regular_p(mid_x + i) ||
            !mpfr_number_p(mid_s + i) || !mpfr_number_p(mid_rhs + i))
            return -1;
    }
    if (!wh_newton_solve_with_mp(enclosure->linear, mid_u, backward_error, condition, mid_x, mid_s,
                                 mid_rhs, mid_r)) {
        enclosure->failure.code =
            wh_linear_failure_mp(enclosure->linear, &enclosure->failure.error);
        return -1;
    }
    for (int i = 0; i < n; i++)
        wh_from_mpfr_ball(u + i, mid_u + i);
    return mpfr_get_exp(condition);
}

static long scale_of_row(const wh_enclosure *enclosure, int i) {
    return mpfr_get_exp(enclosure->linear->weights + i) - 1;
}

/* Q dx + R ds + C dy - r, scaled as A is. Only the radii are set. */
static void enclose_residual(wh_enclosure *enclosure, const wh_real_ball *u, const wh_real_ball *x,
                             const wh_real_ball *s, const wh_real_ball *rhs,
                             const wh_real_ball *r) {
    wh_linear_mp *linear = enclosure->linear;
    int n = enclosure->problem->n;
    long bits = linear->bits + WH_GUARD_BITS;
    arb_ptr operand = linear->rows.operand;
    for (int j = 0; j < n; j++) {
        wh_real_ball dx = {operand[j], bits}, ds = {operand[n + j], bits};
        wh_recover_ball(&dx, &ds, u + j, rhs + j, x + j, s + j, 1);
        operand[j] = dx.value;
        operand[n + j] = ds.value;
    }
    for (int j = n; j < enclosure->A.n; j++) { /* dy, where newton_mp.c leaves it */
        arf_set_mpfr(arb_midref(operand + n + j), linear->residual + j);
        mag_zero(arb_radref(operand + n + j));
    }
    for (int i = 0; i < enclosure->A.n; i++) {
        mag_ptr size = arb_radref(enclosure->residual + i);
        wh_ball_rows_enclose(linear->sum, &linear->rows, i, bits);
        if (r)
            arb_sub(linear->sum, linear->sum, &r[i].value, bits);
        arb_get_mag(size, linear->sum);
        mag_mul_2exp_si(size, size, -scale_of_row(enclosure, i));
    }
}

static void enclose_matrix(wh_enclosure *enclosure, const wh_real_ball *x, const wh_real_ball *s,
                           long bits) {
    arb_ptr entry = enclosure->A.entries;
    arb_t zero;
    arb_init(zero);
    for (int i = 0; i < enclosure->A.n; i++)
        for (row_walk walk = row_start(&enclosure->linear->rows, i); row_next(&walk); entry++) {
            wh_real_ball Q = {walk.Q ? *walk.Q : *zero, bits}, R = {walk.R ? *walk.R : *zero, bits};
            wh_real_ball result = {*entry, bits};
            if (walk.column < enclosure->problem->n)
                wh_reduce_column_ball(&result, &Q, &R, x[walk.column], s[walk.column], 1);
            else
                wh_set_ball(result, R);
            *entry = result.value;
            arb_mul_2exp_si(entry, entry, -scale_of_row(enclosure, i));
        }
}

/* This changes the units of dy, and nothing of u. */
static void scale_free_columns(wh_enclosure *enclosure) {
    const wh_ball_system *A = &enclosure->A;
    int n = enclosure->problem->n;
    long *exponents = enclosure->free_exponents;
    for (int j = n; j < A->n; j++)
        exponents[j - n] = LONG_MIN;
    for (size_t k = 0; k < A->starts[A->n]; k++)
        if (A->columns[k] >= n) {
            long exponent = arf_abs_bound_lt_2exp_si(arb_midref(A->entries + k));
            exponents[A->columns[k] - n] = FLINT_MAX(exponents[A->columns[k] - n], exponent);
        }
    for (size_t k = 0; k < A->starts[A->n]; k++)
        if (A->columns[k] >= n)
            arb_mul_2exp_si(A->entries + k, A->entries + k, -exponents[A->columns[k] - n]);
}

/* The estimate is of another norm than the proof's, and they can differ by a factor of sqrt(n). It
 * also leaves out the rows of dy, which may be far larger. */
static bool bound_error(wh_enclosure *enclosure, long log_condition, long slack) {
    wh_failure *failure = &enclosure->failure;
    const wh_ball_system *A = &enclosure->A;
    if (!wh_gram_is_quicker(enclosure->gram)) {
        if (!enclosure->inverse)
            failure->code = wh_inverse_proof_new(&enclosure->inverse, A->n, &failure->error);
        if (enclosure->inverse &&
            wh_inverse_prove(enclosure->inverse, A, enclosure->error, enclosure->residual))
            return true;
    }
    long most = log_condition +
                (enclosure->problem->m > 0 ? FLINT_MAX(slack, enclosure->linear->bits / 2) : slack);
    for (long exponent = log_condition; exponent <= most; exponent += slack, slack *= 2) {
        failure->code = wh_gram_reserve(enclosure->gram, exponent, &failure->error);
        if (failure->code == WHLCP_OK &&
            wh_gram_prove(enclosure->gram, A, exponent, enclosure->error, enclosure->residual))
            return true;
    }
    return false;
}

int wh_newton_enclose(wh_enclosure *enclosure, wh_real_ball *u, const wh_real_ball *x,
                      const wh_real_ball *s, const wh_real_ball *rhs) {
    return wh_newton_enclose_with(enclosure, u, x, s, rhs, NULL);
}

int wh_newton_enclose_with(wh_enclosure *enclosure, wh_real_ball *u, const wh_real_ball *x,
                           const wh_real_ball *s, const wh_real_ball *rhs, const wh_real_ball *r) {
    int n = enclosure->problem->n;
    /* Extra bits in the approximation make up for the slack in the bound on M^-1. */
    long slack = (long)FLINT_BIT_COUNT((mp_limb_t)n) / 2 + 4;
    if (!prepare(enclosure, (u[0].bits < 53 ? 53 : u[0].bits) + 2 * slack))
        return 0;
    long log_condition = approximate(enclosure, u, x, s, rhs, r);
    if (log_condition < 0)
        return 0;
    enclose_residual(enclosure, u, x, s, rhs, r);
    enclose_matrix(enclosure, x, s, 53 + log_condition);
    scale_free_columns(enclosure);
    if (!bound_error(enclosure, log_condition, slack))
        return 0;
    for (int i = 0; i < n; i++) {
        arb_add_error_mag(&u[i].value, arb_radref(enclosure->error + i));
        arb_set_round(&u[i].value, &u[i].value, u[i].bits);
    }
    return 1;
}

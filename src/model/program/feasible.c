/* The variables outside a basis keep their values, and the basis takes up the residual exactly. A
 * sparse basis may magnify that residual by hundreds of bits, so it is first made small enough, by
 * projections in which each variable moves in proportion to its distance from its bound. */
#include "model/program/feasible.h"

#include "model/program/basic.h"
#include "model/program/kkt.h"
#include "model/program/vertex.h"

#include <math.h>
#include <string.h>

/* The basis should move no value by more than 2^-CLOSE_BITS of itself. */
enum { CLOSE_BITS = 34, SPARE_BITS = 128, LEAST_GAIN = 3 };
static const double WORK_LIMIT = 2e10;
static const double BOX = 1e-6; /* the relative distance within which pivoting first looks */

typedef struct {
    const wh_estimate *estimates;
    wh_scaled program;
    wh_basic basic;
    wh_kkt kkt;
    wh_model_point near, *point; /* the y of the first holds its residual */
    double *theta, *g, *r, *dv, *dy;
    int *list;
    wh_pool pool;
    mpq_t scratch;
} search;

/* With `on_face` the active bounds are met exactly, and otherwise the point stays inside. */
static void place(search *s, int j, bool on_face) {
    const wh_estimate *estimate = &s->estimates[j];
    const wh_range *range = wh_scaled_range(&s->program, j);
    mpq_ptr value = wh_model_value(&s->near, j);
    bool is_held = wh_range_is_point(range) || (on_face && estimate->is_active);
    double distance = estimate->distance / s->program.unit[j];
    s->theta[j] = is_held ? INFINITY : pow(fmin(fmax(distance, 1e-30), 1), -2);
    if (!is_held && !(estimate->distance < fabs(estimate->value))) {
        mpq_set_d(value, estimate->value);
        return;
    }
    wh_exact_get_mpq(value, estimate->is_upper ? &range->high : &range->low);
    mpq_set_d(s->scratch, is_held ? 0 : estimate->distance);
    (estimate->is_upper ? mpq_sub : mpq_add)(value, value, s->scratch);
}

static bool choose_basis(search *s) {
    wh_modular_reset(&s->basic.factor);
    for (int held = 0; held < 2; held++) {
        int count = 0;
        for (int j = s->program.size; j-- > 0;)
            if ((isinf(s->theta[j]) != 0) == held && (!held || j >= s->program.n))
                s->list[count++] = j;
        wh_modular_extend(&s->basic.factor, s->list, count);
    }
    return wh_modular_complete(&s->basic.factor);
}

/* log2 of a value in the unit of v_j; very low for 0. */
static long log_size(const search *s, mpq_srcptr value, int j) {
    if (mpq_sgn(value) == 0)
        return INT_MIN;
    return (long)mpz_sizeinbase(mpq_numref(value), 2) - (long)mpz_sizeinbase(mpq_denref(value), 2) -
           ilogb(s->program.unit[j]);
}

/* Sets r to the residual over 2^size, and returns that size. */
static long find_residual(search *s) {
    const wh_scaled *p = &s->program;
    mpq_ptr excess = s->near.y;
    long size = INT_MIN;
    for (int i = 0; i < p->m; i++)
        mpq_neg(excess + i, s->near.activity + i);
    wh_matrix_add_product(excess, &p->model->A, s->near.x);
    for (int i = 0; i < p->m; i++)
        size = FLINT_MAX(size, log_size(s, excess + i, p->n + i));
    for (int i = 0; i < p->m && size > INT_MIN; i++) {
        (size < 0 ? mpq_mul_2exp : mpq_div_2exp)(excess + i, excess + i, (ulong)labs(size));
        s->r[i] = -mpq_get_d(excess + i) / p->unit[p->n + i];
    }
    s->basic.system.work += 500.0 * p->M.stored + 100 * s->kkt.factor.fill;
    return size;
}

/* Shrinks the residual by 2^bits, or for as long as it does shrink; on a wrong face it will not. */
static void project(search *s, long bits) {
    long size = find_residual(s);
    for (long goal = size - bits; size > goal && size > INT_MIN;) {
        wh_kkt_solve(&s->kkt, s->dv, s->dy, s->g, s->r, 1e-3, 1e-10);
        for (int j = 0; j < s->program.size; j++) {
            if (!isnormal(s->dv[j] * s->program.unit[j]))
                continue;
            mpq_set_d(s->scratch, s->dv[j] * s->program.unit[j]);
            (size > 0 ? mpq_mul_2exp : mpq_div_2exp)(s->scratch, s->scratch, (ulong)labs(size));
            mpq_add(wh_model_value(&s->near, j), wh_model_value(&s->near, j), s->scratch);
        }
        long before = size;
        size = find_residual(s);
        if (size > before - LEAST_GAIN || wh_system_halted(&s->basic.system))
            return;
    }
}

static bool is_within_bounds(search *s, const wh_model_point *point) {
    for (int j = 0; j < s->program.size; j++)
        if (wh_range_excess(s->scratch, wh_scaled_range(&s->program, j), wh_model_value(point, j)))
            return false;
    return true;
}

/* Sets `moved` to log2 of how far the basis moves the point. False if the system has halted. */
static bool solve_basis(search *s, long *moved) {
    for (int j = 0; j < s->program.size; j++)
        mpq_set(wh_model_value(s->point, j), wh_model_value(&s->near, j));
    if (!wh_basic_values(&s->basic, s->point))
        return false;
    *moved = INT_MIN;
    for (int j = 0; j < s->program.size; j++) {
        mpq_srcptr before = wh_model_value(&s->near, j);
        mpq_sub(s->scratch, wh_model_value(s->point, j), before);
        *moved =
            FLINT_MAX(*moved, log_size(s, s->scratch, j) - FLINT_MAX(0, log_size(s, before, j)));
    }
    return true;
}

/* The first solve shows by how much the basis magnifies the residual. */
static whlcp_code attempt(search *s, bool *found, bool on_face, whlcp_error *error) {
    long moved;
    for (int j = 0; j < s->program.size; j++)
        place(s, j, on_face);
    if (!choose_basis(s) || !solve_basis(s, &moved))
        return WHLCP_OK;
    *found = moved < -CLOSE_BITS && is_within_bounds(s, s->point);
    if (*found)
        return WHLCP_OK;
    wh_kkt_clear(&s->kkt);
    WH_TRY(wh_kkt_start(&s->kkt, &s->program, s->theta, false, &s->basic.system.request->observer,
                        error));
    if (!wh_kkt_factor(&s->kkt))
        return WHLCP_OK;
    project(s, FLINT_MAX(moved, -CLOSE_BITS) + SPARE_BITS);
    *found = is_within_bounds(s, &s->near) && solve_basis(s, &moved) && moved < -CLOSE_BITS / 2 &&
             is_within_bounds(s, s->point);
    return WHLCP_OK;
}

/* On the central path a multiplier is in inverse proportion to the distance, and leaving an active
 * bound costs that much. */
static void start_variable(wh_simplex *simplex, const search *s, int j) {
    const wh_scaled *p = &s->program;
    const wh_estimate *estimate = &s->estimates[j];
    double v = mpq_get_d(wh_model_value(&s->near, j)) / p->unit[j];
    double distance = estimate->distance / p->unit[j], reach = BOX * (1 + fabs(v));
    if (isinf(s->theta[j])) {
        v = estimate->is_upper ? p->high[j] : p->low[j];
        simplex->cost[j] = (estimate->is_upper ? -1 : 1) * 1e-10 / fmax(distance, 1e-14);
        reach += 2 * distance;
    }
    simplex->v[j] = v;
    simplex->low[j] = fmax(p->low[j], v - reach);
    simplex->high[j] = fmin(p->high[j], v + reach);
}

/* Where pairs are 0 on both sides, the face may be wrong and the constraints have no inside. The
 * simplex method then mends the bounds that a basis breaks. */
static whlcp_code pivot(search *s, bool *found, whlcp_error *error) {
    const wh_scaled *p = &s->program;
    wh_simplex simplex;
    whlcp_code code = WHLCP_OK;
    if (wh_simplex_start(&simplex, p, &s->basic.system.request->observer)) {
        int count = 0;
        for (int j = 0; j < p->size; j++) {
            place(s, j, true);
            start_variable(&simplex, s, j);
            if (isfinite(s->theta[j]))
                s->list[count++] = j;
        }
        wh_simplex_factor(&simplex, s->list, count, 1e-4);
        bool is_feasible = wh_simplex_solve(&simplex) == WH_SIMPLEX_OPTIMAL;
        memcpy(simplex.low, p->low, (size_t)p->size * sizeof(double));
        memcpy(simplex.high, p->high, (size_t)p->size * sizeof(double));
        if (is_feasible || wh_simplex_solve(&simplex) == WH_SIMPLEX_OPTIMAL)
            code = wh_exact_vertex(s->point, found, &simplex, s->basic.system.request, error);
    }
    s->basic.system.out_of_memory |= simplex.out_of_memory;
    wh_simplex_clear(&simplex);
    return code;
}

/* The inside comes first, as it leaves more slacks for the basis, and so gives shorter numbers. */
static whlcp_code run(search *s, bool *found, whlcp_error *error) {
    double **vectors[] = {&s->theta, &s->g, &s->r, &s->dv, &s->dy};
    for (size_t k = 0; k < sizeof vectors / sizeof *vectors; k++)
        WH_TAKE(&s->pool, *vectors[k], s->program.size);
    WH_TAKE(&s->pool, s->list, s->program.size);
    if (s->pool.failed)
        return wh_fail_memory(error);
    WH_TRY(wh_model_point_init(&s->near, s->program.model, error));
    wh_system *system = &s->basic.system;
    for (int on_face = 0; on_face < 2 && !*found; on_face++) {
        system->work = system->work_when_asked = 0;
        system->limit = WORK_LIMIT;
        WH_TRY(attempt(s, found, on_face, error));
    }
    return *found || system->request->interrupted ? WHLCP_OK : pivot(s, found, error);
}

whlcp_code wh_feasible_point(wh_model_point *point, bool *found, const whlcp_model *model,
                             const wh_estimate *estimates, wh_certify_request *request,
                             whlcp_error *error) {
    search s = {.estimates = estimates, .point = point};
    *found = false;
    mpq_init(s.scratch);
    whlcp_model constraints = *model; /* with no objective; the rest is borrowed */
    constraints.c = constraints.H = (wh_matrix){0};
    int n = model->columns.count;
    whlcp_code code = wh_basic_init(&s.basic, &constraints, request, error);
    if (code == WHLCP_OK)
        code = wh_matrix_dense(&constraints.c, n, 1, error);
    if (code == WHLCP_OK)
        code = wh_matrix_sparse(&constraints.H, n, n, 0, error);
    if (code == WHLCP_OK)
        code = wh_scaled_make(&s.program, &constraints, error);
    if (code == WHLCP_OK && s.program.in_range)
        code = run(&s, found, error);
    mpq_clear(s.scratch);
    wh_matrix_clear(&constraints.c);
    wh_matrix_clear(&constraints.H);
    wh_model_point_clear(&s.near);
    wh_kkt_clear(&s.kkt);
    wh_scaled_clear(&s.program);
    wh_pool_clear(&s.pool);
    return wh_basic_clear(&s.basic, code, error);
}

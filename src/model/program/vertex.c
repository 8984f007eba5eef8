/* Gleixner, Steffy and Wolter's refinement. Where the exact basic solution breaks a bound or a sign
 * by too little for double to see, the LP is moved so that this solution is its origin, and
 * magnified. The simplex method then sees it, and goes on from the same basis. */
#include "model/program/vertex.h"

#include "model/program/basic.h"

#include <math.h>

enum { MAX_ROUNDS = 30 };
static const double WORK_LIMIT = 3e11;
/* What the greatest violation is magnified to, and the least magnification where there is none. */
static const double SEEN_VIOLATION = 1e-3, LEAST_MAGNIFICATION = 0x1p16;

typedef struct {
    wh_simplex *simplex;
    const wh_scaled *program;
    wh_model_point *point;
    wh_basic basic;
    double primal_scale, dual_scale; /* the magnifications */
    mpq_t scratch;
} refinement;

/* The order of the pivots in double serves modulo the prime too. */
static bool take_basis(refinement *r) {
    const wh_float_basis *basis = &r->simplex->basis;
    wh_modular *factor = &r->basic.factor;
    wh_modular_reset(factor);
    for (int step = 0; step < basis->rows && !wh_system_halted(factor->system); step++)
        wh_modular_add(factor, basis->variable_at[basis->row_at[step]], basis->row_at[step]);
    return wh_modular_complete(factor);
}

/* Bounds that differ may be equal in double, and then the multiplier chooses. */
static void place_nonbasic(refinement *r, int j) {
    const wh_simplex *s = r->simplex;
    const wh_range *range = wh_scaled_range(r->program, j);
    mpq_ptr value = wh_model_value(r->point, j);
    bool at_low = s->v[j] <= s->low[j], at_high = s->v[j] >= s->high[j];
    if (at_low || at_high) {
        wh_exact_get_mpq(value, at_low && (!at_high || s->d[j] >= 0) ? &range->low : &range->high);
    } else {
        mpq_set_d(r->scratch, s->v[j] / r->primal_scale * r->program->unit[j]);
        mpq_add(value, value, r->scratch);
    }
}

static double scaled_multiplier(const refinement *r, int j) {
    return mpq_get_d(wh_model_multiplier(r->point, j)) * r->program->unit[j] /
           r->program->objective_unit;
}

static bool has_right_sign(refinement *r, int j) {
    const wh_range *range = wh_scaled_range(r->program, j);
    int sign = mpq_sgn(wh_model_multiplier(r->point, j)) * (r->program->model->maximise ? -1 : 1);
    if (sign == 0 || !(sign > 0 ? range->has_low : range->has_high))
        return sign == 0;
    wh_exact_get_mpq(r->scratch, sign > 0 ? &range->low : &range->high);
    return mpq_equal(r->scratch, wh_model_value(r->point, j));
}

static double magnification(double violation, double before) {
    return violation > 0 ? ldexp(1, ilogb(SEEN_VIOLATION / violation))
                         : fmax(before, LEAST_MAGNIFICATION);
}

/* If it is not, this chooses the magnifications. */
static bool is_optimal(refinement *r) {
    const double least = 1e-200;
    double primal = 0, dual = 0;
    for (int j = 0; j < r->program->size; j++) {
        if (wh_range_excess(r->scratch, wh_scaled_range(r->program, j),
                            wh_model_value(r->point, j)))
            primal = fmax(primal, least + fabs(mpq_get_d(r->scratch)) / r->program->unit[j]);
        if (!has_right_sign(r, j))
            dual = fmax(dual, least + fabs(scaled_multiplier(r, j)));
    }
    r->primal_scale = magnification(primal, r->primal_scale);
    r->dual_scale = magnification(dual, r->dual_scale);
    return primal == 0 && dual == 0;
}

static double magnified_bound(refinement *r, int j, const wh_exact *bound) {
    wh_exact_get_mpq(r->scratch, bound);
    mpq_sub(r->scratch, r->scratch, wh_model_value(r->point, j));
    return mpq_get_d(r->scratch) / r->program->unit[j] * r->primal_scale;
}

static void magnify(refinement *r) {
    wh_simplex *s = r->simplex;
    for (int j = 0; j < r->program->size; j++) {
        const wh_range *range = wh_scaled_range(r->program, j);
        s->low[j] = range->has_low ? magnified_bound(r, j, &range->low) : -INFINITY;
        s->high[j] = range->has_high ? magnified_bound(r, j, &range->high) : INFINITY;
        s->cost[j] = scaled_multiplier(r, j) * r->dual_scale;
        s->v[j] = 0;
    }
}

static bool refine(refinement *r) {
    for (int j = 0; j < r->program->size; j++)
        mpq_set_ui(wh_model_value(r->point, j), 0, 1);
    for (int round = 0; round < MAX_ROUNDS && take_basis(r); round++) {
        for (int j = 0; j < r->program->size; j++)
            if (!r->basic.factor.is_basic[j])
                place_nonbasic(r, j);
        if (!wh_basic_values(&r->basic, r->point) || !wh_basic_multipliers(&r->basic, r->point))
            return false;
        if (is_optimal(r))
            return true;
        magnify(r);
        if (wh_simplex_solve(r->simplex) != WH_SIMPLEX_OPTIMAL)
            return false;
    }
    return false;
}

whlcp_code wh_exact_vertex(wh_model_point *point, bool *found, wh_simplex *simplex,
                           wh_certify_request *request, whlcp_error *error) {
    refinement r = {simplex, simplex->program, point, .primal_scale = 1, .dual_scale = 1};
    mpq_init(r.scratch);
    whlcp_code code = wh_basic_init(&r.basic, r.program->model, request, error);
    r.basic.system.limit = WORK_LIMIT;
    *found = code == WHLCP_OK && refine(&r);
    mpq_clear(r.scratch);
    return wh_basic_clear(&r.basic, code, error);
}

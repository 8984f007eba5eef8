/* The check of a certificate against a model as it was read. It does not go through the mixed
 * problem, so a fault in that conversion cannot lead to an acceptance. */
#include "check/check.h"
#include "problem/program.h"
#include "scalar/decimal.h"

/* The rows or the columns: the tests treat both alike. */
typedef struct {
    const char *noun;
    const wh_names *names;
    const wh_range *ranges;
} family;

typedef struct {
    wh_check check;
    const whlcp_model *model;
    family columns, rows;
    size_t n, m;
    int sense; /* 1 to minimise, -1 to maximise */
    /* The vectors of a point, and all that follows from them, are held times this positive number.
     * It clears their denominators, which spares a long gcd in each operation. */
    mpq_ptr unit;
} inspection;

static bool fault(inspection *in, const family *of, int index, const char *what) {
    return wh_check_blame(&in->check, of->noun, of->names->names[index], what);
}

/* The sign of value - bound. */
static int against(inspection *in, mpq_srcptr value, const wh_exact *bound) {
    wh_check_entry(in->check.a, bound);
    mpq_mul(in->check.a, in->check.a, in->unit);
    return mpq_cmp(value, in->check.a);
}

static bool within_bounds(inspection *in, const family *of, mpq_srcptr values) {
    for (int k = 0; k < of->names->count; k++) {
        const wh_range *range = &of->ranges[k];
        if (range->has_low && against(in, &values[k], &range->low) < 0)
            return fault(in, of, k, "is below its lower bound");
        if (range->has_high && against(in, &values[k], &range->high) > 0)
            return fault(in, of, k, "is above its upper bound");
    }
    return true;
}

/* Returns Ax if x is feasible, and otherwise NULL. */
static mpq_srcptr feasible_activity(inspection *in, mpq_srcptr x) {
    mpq_srcptr activity = wh_check_product(&in->check, &in->model->A, x, false);
    bool feasible =
        activity && within_bounds(in, &in->columns, x) && within_bounds(in, &in->rows, activity);
    return feasible ? activity : NULL;
}

/* The bound that a multiplier of this sign belongs to; NULL if it is infinite. */
static const wh_exact *side(const wh_range *range, int sign) {
    return sign > 0 ? (range->has_low ? &range->low : NULL)
                    : (range->has_high ? &range->high : NULL);
}

static bool complementary(inspection *in, const family *of, mpq_srcptr values,
                          mpq_srcptr multipliers) {
    for (int k = 0; k < of->names->count; k++) {
        int sign = in->sense * mpq_sgn(&multipliers[k]);
        const wh_exact *bound = side(&of->ranges[k], sign);
        if (sign != 0 && (!bound || against(in, &values[k], bound) != 0))
            return fault(in, of, k,
                         sign > 0 ? "has the multiplier of a lower bound that it is not at"
                                  : "has the multiplier of an upper bound that it is not at");
    }
    return true;
}

/* sum += c'v */
static void add_cost(mpq_ptr sum, inspection *in, mpq_srcptr v) {
    for (size_t j = 0; j < in->n; j++) {
        wh_check_entry(in->check.a, &in->model->c.values[j]);
        mpq_mul(in->check.a, in->check.a, &v[j]);
        mpq_add(sum, sum, in->check.a);
    }
}

/* sum += the least (for a `sense` of -1, the largest) value that the multipliers times the members can take within their bounds. */
static bool add_extreme(mpq_ptr sum, inspection *in, const family *of, mpq_srcptr multipliers,
                        int sense) {
    for (int k = 0; k < of->names->count; k++) {
        if (mpq_sgn(&multipliers[k]) == 0)
            continue;
        const wh_exact *bound = side(&of->ranges[k], sense * mpq_sgn(&multipliers[k]));
        if (!bound)
            return fault(in, of, k, "has the multiplier of a bound that it lacks");
        wh_check_entry(in->check.a, bound);
        mpq_mul(in->check.a, in->check.a, &multipliers[k]);
        mpq_add(sum, sum, in->check.a);
    }
    return true;
}

/* The members primal, dual and, if there are three, tangent: as one vector, times the unit. */
static mpq_srcptr read_point(inspection *in, int members) {
    static const char *const names[] = {"primal", "dual", "tangent"};
    const size_t starts[] = {0, in->n, in->n + in->m, 2 * in->n + in->m};
    mpq_ptr point = wh_check_rationals(&in->check, starts[members]);
    for (int k = 0; point && k < members; k++) {
        mpq_srcptr values = wh_check_member(&in->check, names[k], starts[k + 1] - starts[k]);
        if (!values)
            return NULL;
        for (size_t i = starts[k]; i < starts[k + 1]; i++)
            mpq_set(point + i, values++);
    }
    return point ? wh_check_scaled(&in->check, in->unit, point, starts[members]) : NULL;
}

/* value = c0 + linear + sign v'Hv/2, in the model's own units. `value` holds the linear term. */
static void add_rest(mpq_ptr value, inspection *in, int sign, mpq_srcptr v, mpq_srcptr Hv) {
    mpq_ptr term = in->check.a;
    mpq_mul(value, value, in->unit);
    for (size_t j = 0; j < in->n; j++) {
        mpq_mul(term, &Hv[j], &v[j]);
        mpq_div_2exp(term, term, 1);
        (sign > 0 ? mpq_add : mpq_sub)(value, value, term);
    }
    mpq_mul(term, in->unit, in->unit);
    mpq_div(value, value, term);
    wh_check_entry(term, &in->model->c0);
    mpq_add(value, value, term);
}

/* c + Hv - A'y; NULL when out of memory. */
static mpq_srcptr reduced_costs(inspection *in, mpq_srcptr Hv, mpq_srcptr y) {
    mpq_ptr s = Hv ? wh_check_product(&in->check, &in->model->A, y, true) : NULL;
    for (size_t j = 0; s && j < in->n; j++) {
        wh_check_entry(in->check.a, &in->model->c.values[j]);
        mpq_mul(in->check.a, in->check.a, in->unit);
        mpq_add(in->check.a, in->check.a, &Hv[j]);
        mpq_sub(&s[j], in->check.a, &s[j]);
    }
    return s;
}

static bool check_optimum(inspection *in) {
    wh_check *check = &in->check;
    mpq_srcptr x = read_point(in, 2);
    mpq_srcptr claimed = x ? wh_check_member(check, "objective", 1) : NULL;
    mpq_srcptr activity = claimed ? feasible_activity(in, x) : NULL;
    if (!activity)
        return false;
    mpq_srcptr y = x + in->n, Hx = wh_check_product(check, &in->model->H, x, false);
    mpq_srcptr s = reduced_costs(in, Hx, y);
    mpq_ptr objective = wh_check_rationals(check, 1);
    if (!s || !objective || !complementary(in, &in->rows, activity, y) ||
        !complementary(in, &in->columns, x, s))
        return false;
    add_cost(objective, in, x);
    add_rest(objective, in, 1, x, Hx);
    bool agrees = mpq_equal(objective, claimed);
    wh_text_printf(&check->statement,
                   agrees ? "the point is feasible and attains the exact %s, about "
                          : "the objective is not the one claimed: the %s is about ",
                   in->sense > 0 ? "minimum" : "maximum");
    wh_text_add_decimal(&check->statement, objective, 32);
    return agrees;
}

/* A convex objective lies above its tangent at w, c0 - w'Hw/2 + s'x + y'Ax with s = c + Hw - A'y,
 * and the bounds on x and Ax bound that. A concave one lies below. */
static bool check_optimum_enclosure(inspection *in) {
    wh_check *check = &in->check;
    mpq_srcptr x = read_point(in, 3);
    mpq_srcptr low = x ? wh_check_member(check, "objective_low", 1) : NULL;
    mpq_srcptr high = low ? wh_check_member(check, "objective_high", 1) : NULL;
    if (!high || !feasible_activity(in, x))
        return false;
    mpq_srcptr y = x + in->n, w = y + in->m;
    mpq_srcptr Hx = wh_check_product(check, &in->model->H, x, false);
    mpq_srcptr Hw = wh_check_product(check, &in->model->H, w, false), s = reduced_costs(in, Hw, y);
    mpq_ptr attained = wh_check_rationals(check, 1), bound = wh_check_rationals(check, 1);
    if (check->statement.failed || !add_extreme(bound, in, &in->rows, y, in->sense) ||
        !add_extreme(bound, in, &in->columns, s, in->sense))
        return false;
    add_cost(attained, in, x);
    add_rest(attained, in, 1, x, Hx);
    add_rest(bound, in, -1, w, Hw);
    if (mpq_cmp(low, in->sense > 0 ? bound : attained) > 0)
        return wh_reject(check, "objective_low is above what the certificate proves");
    if (mpq_cmp(high, in->sense > 0 ? attained : bound) < 0)
        return wh_reject(check, "objective_high is below what the certificate proves");
    wh_text_printf(&check->statement, "the point is feasible, and the %s lies between about ",
                   in->sense > 0 ? "minimum" : "maximum");
    wh_text_add_decimal(&check->statement, low, 32);
    wh_text_add(&check->statement, " and ");
    wh_text_add_decimal(&check->statement, high, 32);
    return true;
}

/* With r = -A'y every x has y'Ax + r'x = 0, but within the bounds that sum is positive. */
static bool check_no_feasible_point(inspection *in) {
    wh_check *check = &in->check;
    mpq_srcptr y = wh_check_member(check, "dual", in->m);
    mpq_ptr r = y ? wh_check_product(check, &in->model->A, y, true) : NULL;
    if (!r)
        return false;
    for (int j = 0; j < in->model->columns.count; j++) {
        const wh_range *range = &in->model->column_ranges[j];
        wh_check_entry(check->b, &range->low);
        if (range->has_low && range->has_high && against(in, check->b, &range->high) > 0)
            return !wh_check_blame(check, "there is no feasible point: the lower bound of",
                                   in->model->columns.names[j], "exceeds its upper bound");
        mpq_neg(&r[j], &r[j]);
    }
    mpq_set_ui(check->c, 0, 1);
    if (!add_extreme(check->c, in, &in->rows, y, 1) ||
        !add_extreme(check->c, in, &in->columns, r, 1))
        return false;
    if (mpq_sgn(check->c) <= 0)
        return wh_reject(check, "this combination of the rows does not contradict the bounds");
    wh_text_add(&check->statement,
                "there is no feasible point: a combination of the rows contradicts the bounds");
    return true;
}

static bool stays_within_bounds(inspection *in, const family *of, mpq_srcptr changes) {
    for (int k = 0; k < of->names->count; k++)
        if (mpq_sgn(&changes[k]) != 0 && side(&of->ranges[k], -mpq_sgn(&changes[k])))
            return fault(in, of, k, "meets a bound along the ray");
    return true;
}

static bool check_unbounded(inspection *in) {
    wh_check *check = &in->check;
    mpq_srcptr x = wh_check_member(check, "primal", in->n);
    mpq_srcptr d = x ? wh_check_member(check, "ray", in->n) : NULL;
    if (!d || !feasible_activity(in, x))
        return false;
    mpq_srcptr Ad = wh_check_product(check, &in->model->A, d, false);
    mpq_srcptr Hd = wh_check_product(check, &in->model->H, d, false);
    if (!Ad || !Hd || !stays_within_bounds(in, &in->columns, d) ||
        !stays_within_bounds(in, &in->rows, Ad))
        return false;
    for (size_t j = 0; j < in->n; j++)
        if (mpq_sgn(&Hd[j]) != 0)
            return wh_reject(check, "the objective's gradient changes along the ray");
    mpq_set_ui(check->c, 0, 1);
    add_cost(check->c, in, d);
    if (in->sense * mpq_sgn(check->c) >= 0)
        return wh_reject(check, "the objective does not improve along the ray");
    wh_text_printf(&check->statement,
                   "the model is unbounded: the objective %s for ever along a feasible ray",
                   in->sense > 0 ? "falls" : "rises");
    return true;
}

static bool check_kind(inspection *in) {
    whlcp_certificate_kind kind = in->check.certificate->kind;
    if (!(in->unit = wh_check_rationals(&in->check, 1)))
        return false;
    mpq_set_ui(in->unit, 1, 1);
    if (kind == WHLCP_CERTIFICATE_OPTIMUM_ENCLOSURE)
        return check_optimum_enclosure(in);
    if (kind == WHLCP_CERTIFICATE_OPTIMUM)
        return check_optimum(in);
    if (kind == WHLCP_CERTIFICATE_NO_FEASIBLE_POINT)
        return check_no_feasible_point(in);
    if (kind == WHLCP_CERTIFICATE_UNBOUNDED)
        return check_unbounded(in);
    return wh_reject(&in->check, "a certificate of the kind %s is not about an LP or a QP",
                     whlcp_certificate_kind_name(kind));
}

whlcp_code wh_check_program(const whlcp_model *model, const whlcp_certificate *certificate,
                            int *accepted, char **statement, whlcp_error *error) {
    inspection in = {.check.certificate = certificate,
                     .model = model,
                     .columns = {"the column", &model->columns, model->column_ranges},
                     .rows = {"the row", &model->rows, model->row_ranges},
                     .n = (size_t)model->columns.count,
                     .m = (size_t)model->rows.count,
                     .sense = model->maximise ? -1 : 1};
    mpq_inits(in.check.a, in.check.b, in.check.c, NULL);
    bool proved = wh_check_nothing_else(&in.check, check_kind(&in));
    return wh_check_finish(&in.check, proved, false, accepted, statement, error);
}

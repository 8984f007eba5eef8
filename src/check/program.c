/* The check of a certificate against a model as it was read. It does not go through the mixed
 * problem, so a fault in that conversion cannot lead to an acceptance. */
#include "check/semidefinite.h"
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
} inspection;

static bool fault(inspection *in, const family *of, int index, const char *what) {
    return wh_check_blame(&in->check, of->noun, of->names->names[index], what);
}

/* The sign of value - bound. */
static int against(inspection *in, mpq_srcptr value, const wh_exact *bound) {
    wh_check_entry(in->check.a, bound);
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

static bool check_optimum(inspection *in) {
    wh_check *check = &in->check;
    mpq_srcptr x = wh_check_member(check, "primal", in->n);
    mpq_srcptr y = x ? wh_check_member(check, "dual", in->m) : NULL;
    mpq_srcptr claimed = y ? wh_check_member(check, "objective", 1) : NULL;
    mpq_srcptr activity = claimed ? feasible_activity(in, x) : NULL;
    mpq_srcptr Hx = activity ? wh_check_product(check, &in->model->H, x, false) : NULL;
    mpq_ptr s = Hx ? wh_check_product(check, &in->model->A, y, true) : NULL;
    if (!s)
        return false;
    mpq_ptr objective = check->c;
    wh_check_entry(objective, &in->model->c0);
    add_cost(objective, in, x);
    for (size_t j = 0; j < in->n; j++) {
        mpq_mul(check->a, &Hx[j], &x[j]);
        mpq_div_2exp(check->a, check->a, 1);
        mpq_add(objective, objective, check->a);
        wh_check_entry(check->a, &in->model->c.values[j]);
        mpq_add(check->a, check->a, &Hx[j]);
        mpq_sub(&s[j], check->a, &s[j]);
    }
    if (!complementary(in, &in->rows, activity, y) || !complementary(in, &in->columns, x, s))
        return false;
    bool agrees = mpq_equal(objective, claimed);
    wh_text_printf(&check->statement,
                   agrees ? "the point is feasible and attains the exact %s, about "
                          : "the objective is not the one claimed: the %s is about ",
                   in->sense > 0 ? "minimum" : "maximum");
    wh_text_add_decimal(&check->statement, objective, 32);
    return agrees;
}

/* sum += the least value that the multipliers times the members can take within their bounds. */
static bool add_least(mpq_ptr sum, inspection *in, const family *of, mpq_srcptr multipliers) {
    for (int k = 0; k < of->names->count; k++) {
        if (mpq_sgn(&multipliers[k]) == 0)
            continue;
        const wh_exact *bound = side(&of->ranges[k], mpq_sgn(&multipliers[k]));
        if (!bound)
            return fault(in, of, k, "has the multiplier of a bound that it lacks");
        wh_check_entry(in->check.a, bound);
        mpq_mul(in->check.a, in->check.a, &multipliers[k]);
        mpq_add(sum, sum, in->check.a);
    }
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
    if (!add_least(check->c, in, &in->rows, y) || !add_least(check->c, in, &in->columns, r))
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

whlcp_code wh_check_convexity(const whlcp_model *model, const whlcp_certificate *proof,
                              int *accepted, whlcp_error *error) {
    wh_check check = {.certificate = proof, .rows = (size_t)model->columns.count};
    mpq_inits(check.a, check.b, check.c, NULL);
    wh_sparse_matrix H[2];
    bool proved = wh_sparse_from_data(H, &check, &model->H) &&
                  wh_check_semidefinite(&check, "convexity", model->maximise ? -1 : 1,
                                        &(wh_term){H, NULL, NULL}, 1, false);
    return wh_check_finish(&check, proved, false, accepted, NULL, error);
}

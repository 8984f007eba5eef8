/* An enclosure for a problem with bounds. Near a solution only one bound of each x_i matters. With
 * that alone the mixed form is an LCP with the same rows, and its proof needs only changes of sign. */
#include "solve/bounded_box.h"

#include "solve/mixed_form.h"

#include "scalar/vector.h"

#include <math.h>

enum { POINT_BITS = 128 };

/* Keeps the nearer bound. If that is far or absent, one of the size of x_i stands in. */
static void keep_one_bound(wh_mixed_form *form, mpq_srcptr point, int i, double unit) {
    mpq_srcptr x = point + i;
    bool *has = form->variables[i].has;
    mpq_t below, above, reach;
    mpq_inits(below, above, reach, NULL);
    mpq_sub(below, x, form->bounds[0] + i);
    mpq_sub(above, form->bounds[1] + i, x);
    int order = mpq_cmp(below, above);
    bool upper = has[1] && (!has[0] || (order ? order > 0 : mpq_sgn(x + form->given->n) < 0));
    mpq_set_ui(reach, 1, 1);
    (unit > 0 ? mpq_mul_2exp : mpq_div_2exp)(reach, reach, (mp_bitcnt_t)lround(fabs(unit)));
    (mpq_sgn(x) > 0 ? mpq_add : mpq_sub)(reach, reach, x);
    if (!has[upper] || mpq_cmp(upper ? above : below, reach) > 0)
        (upper ? mpq_add : mpq_sub)(form->bounds[upper] + i, x, reach);
    has[upper] = true;
    has[!upper] = false;
    mpq_clears(below, above, reach, NULL);
}

static whlcp_code enclose_form(whlcp_certificate **certificate, const wh_mixed_form *form,
                               mpq_srcptr given, wh_certify_request *request, whlcp_error *error) {
    size_t n = (size_t)form->given->n;
    mpfr_ptr v = wh_vector_new_mp(2 * n, POINT_BITS);
    if (!v)
        return wh_fail_memory(error);
    mpq_t shifted;
    mpq_init(shifted);
    for (size_t j = 0; j < 2 * n; j++) {
        mpq_set(shifted, given + j);
        if (j < n)
            mpq_sub(shifted, shifted, form->origin + j);
        mpfr_set_q(v + j, shifted, MPFR_RNDN);
        mpfr_mul_si(v + j, v + j, form->variables[j % n].sign, MPFR_RNDN);
        if (mpfr_sgn(v + j) <= 0)
            mpfr_set_zero(v + j, 1);
    }
    mpq_clear(shifted);
    wh_point point;
    whlcp_code code = wh_point_from_approximation(&point, form->problem,
                                                  &(wh_approximation){.x = v, .s = v + n}, error);
    if (code == WHLCP_OK)
        code = wh_enclose(certificate, form->problem, &point.view, request, error);
    wh_point_clear(&point);
    wh_vector_free_mp(v, 2 * n);
    return code;
}

static mpq_ptr values_of(const whlcp_certificate *certificate, const char *name) {
    const wh_member *member = wh_certificate_member(certificate, name);
    return member ? member->values : NULL;
}

/* `origin` is NULL for s. */
static void translate_box(mpq_ptr low, mpq_ptr high, const wh_mixed_form *form, mpq_srcptr origin) {
    for (int i = 0; i < form->given->n; i++) {
        if (form->variables[i].sign < 0) {
            mpq_swap(low + i, high + i);
            mpq_neg(low + i, low + i);
            mpq_neg(high + i, high + i);
        }
        if (origin) {
            mpq_add(low + i, low + i, origin + i);
            mpq_add(high + i, high + i, origin + i);
        }
    }
}

static size_t index_at(mpq_srcptr indices, size_t k) {
    return mpz_get_ui(mpq_numref(indices + k));
}

/* A variable that is measured downwards has its row and its column of the Jacobian negated. */
static void translate_proof(whlcp_certificate *certificate, const wh_mixed_form *form) {
    const wh_bounded_variable *v = form->variables;
    size_t n = (size_t)form->given->n;
    mpq_ptr inverse = values_of(certificate, "inverse"), z = values_of(certificate, "dependencies");
    mpq_srcptr starts = values_of(certificate, "inverse_starts"),
               rows = values_of(certificate, "inverse_rows");
    for (size_t j = 0, k = 0; j < n; j++)
        for (; k < (starts ? index_at(starts, j + 1) : (j + 1) * n); k++)
            if (v[j].sign != v[rows ? index_at(rows, k) : k % n].sign)
                mpq_neg(inverse + k, inverse + k);
    for (size_t k = 0; k < whlcp_certificate_length(certificate, "dependencies"); k++)
        if (v[k % n].sign < 0)
            mpq_neg(z + k, z + k);
}

static whlcp_code translate(whlcp_certificate **certificate, mpq_ptr point,
                            const wh_mixed_form *form, whlcp_error *error) {
    static const char *const LOW[] = {"x_low", "s_low"}, *const HIGH[] = {"x_high", "s_high"};
    size_t n = (size_t)form->given->n;
    if ((*certificate)->kind != WHLCP_CERTIFICATE_ENCLOSURE) {
        whlcp_certificate_free(*certificate);
        *certificate = NULL;
        return WHLCP_OK;
    }
    for (size_t part = 0; part < 2; part++)
        translate_box(values_of(*certificate, LOW[part]), values_of(*certificate, HIGH[part]), form,
                      part ? NULL : form->origin);
    translate_proof(*certificate, form);
    WH_TRY(wh_keep_if_accepted(certificate, form->given, error));
    for (size_t j = 0; *certificate && j < 2 * n; j++) {
        mpq_add(point + j, values_of(*certificate, LOW[j / n]) + j % n,
                values_of(*certificate, HIGH[j / n]) + j % n);
        mpq_div_2exp(point + j, point + j, 1);
    }
    return WHLCP_OK;
}

whlcp_code wh_enclose_within_bounds(whlcp_certificate **certificate, mpq_ptr point,
                                    const wh_engine *engine, wh_certify_request *request,
                                    whlcp_error *error) {
    const whlcp_problem *problem = wh_engine_problem(engine);
    wh_mixed_form form;
    *certificate = NULL;
    whlcp_code code = wh_mixed_form_init(&form, problem, error);
    for (int i = 0; code == WHLCP_OK && i < problem->n; i++)
        keep_one_bound(&form, point, i, wh_engine_unit(engine, i));
    if (code == WHLCP_OK)
        code = wh_mixed_form_build(&form, error);
    if (code == WHLCP_OK)
        code = enclose_form(certificate, &form, point, request, error);
    if (code == WHLCP_OK && *certificate)
        code = translate(certificate, point, &form, error);
    wh_mixed_form_clear(&form);
    return wh_certificate_finish(certificate, code);
}

/* The result of `solve` as JSON. */
#include "solve/solver.h"
#include "io/certificate_json.h"

#include "io/json_writer.h"
#include "scalar/setting.h"

#include <stdlib.h>

static void add_number(wh_json *json, const char *key, mpfr_srcptr value, long bits) {
    if (bits == WH_DOUBLE_BITS && (!mpfr_regular_p(value) || labs(mpfr_get_exp(value)) < 1000))
        wh_json_double(json, key, mpfr_get_d(value, MPFR_RNDN));
    else
        wh_json_mpfr(json, key, value);
}

static void add_vector(wh_json *json, const char *key, const whlcp_solver *solver,
                       whlcp_variable variable) {
    long bits = whlcp_solver_precision(solver);
    mpfr_t value;
    mpfr_init2(value, bits);
    wh_json_array(json, key);
    for (int i = 0; i < wh_solver_length(solver, variable); i++) {
        wh_solver_entry(solver, variable, i, value);
        add_number(json, NULL, value, bits);
    }
    wh_json_end_array(json);
    mpfr_clear(value);
}

whlcp_code whlcp_solver_json(const whlcp_solver *solver, char **text, whlcp_error *error) {
    const wh_solver_result *result = &solver->result;
    const char *method = wh_solver_method(solver);
    long bits = whlcp_solver_precision(solver);
    *text = NULL;
    WH_TRY(wh_solver_require_result(solver, error));
    wh_json json;
    wh_json_start(&json, true);
    wh_json_object(&json, NULL);
    wh_json_integer(&json, "format", WH_RESULT_FORMAT);
    wh_json_string(&json, "status", whlcp_status_name(result->status));
    wh_json_string(&json, "note", result->note.message[0] ? result->note.message : NULL);
    wh_json_integer(&json, "iterations", result->iterations);
    wh_json_integer(&json, "factorisations", result->factorisations);
    wh_json_string(&json, "method", method[0] ? method : NULL);
    wh_json_integer(&json, "precision", bits);
    wh_json_bool(&json, "precision_raised", result->raised_bits > 0);
    add_number(&json, "gap", result->gap, bits);
    add_number(&json, "residual", result->residual, bits);
    if (result->digits_state != WH_DIGITS_NONE) {
        wh_json_integer(&json, "digits", result->digits);
        wh_json_bool(&json, "digits_proved", result->digits_state == WH_DIGITS_PROVED);
    }
    if (result->digits_estimated >= 0)
        wh_json_integer(&json, "digits_estimated", result->digits_estimated);
    else
        wh_json_string(&json, "digits_estimated", NULL);
    add_vector(&json, "x", solver, WHLCP_X);
    add_vector(&json, "s", solver, WHLCP_S);
    if (wh_solver_length(solver, WHLCP_Y) > 0)
        add_vector(&json, "y", solver, WHLCP_Y);
    const whlcp_certificate *certificate = result->certificate;
    wh_json_string(&json, "certificate",
                   certificate ? whlcp_certificate_kind_name(certificate->kind) : NULL);
    const wh_member *distance = certificate ? wh_certificate_member(certificate, "distance") : NULL;
    if (distance) {
        MPFR_DECL_INIT(value, WH_DOUBLE_BITS);
        mpfr_set_q(value, distance->values, MPFR_RNDU);
        add_number(&json, "nearby_distance", value, WH_DOUBLE_BITS);
    }
    if (certificate)
        wh_certificate_add_to_json(&json, certificate);
    wh_json_end_object(&json);
    return wh_json_finish(&json, text, error);
}

/* The result of an LP or a QP as JSON. */
#include "problem/certificate.h"
#include "io/json_writer.h"
#include "scalar/setting.h"
#include "model/program/optimizer.h"

#include <stdlib.h>
#include <string.h>

enum { EXACT = 0 };

/* `bits` is a precision, or EXACT. */
static void put_number(wh_json *json, const char *key, mpq_srcptr value, long bits) {
    if (bits == EXACT) {
        wh_json_mpq(json, key, value);
        return;
    }
    mpfr_t rounded;
    mpfr_init2(rounded, bits);
    mpfr_set_q(rounded, value, MPFR_RNDN);
    if (bits == WH_DOUBLE_BITS && (mpfr_zero_p(rounded) || labs(mpfr_get_exp(rounded)) < 1000))
        wh_json_double(json, key, mpfr_get_d(rounded, MPFR_RNDN));
    else
        wh_json_mpfr(json, key, rounded);
    mpfr_clear(rounded);
}

static void put_list(wh_json *json, const char *key, mpq_srcptr values, int count, long bits) {
    wh_json_array(json, key);
    for (int k = 0; k < count; k++)
        put_number(json, NULL, &values[k], bits);
    wh_json_end_array(json);
}

static void put_named(wh_json *json, const char *key, mpq_srcptr values, const wh_names *names,
                      long bits) {
    wh_json_object(json, key);
    for (int k = 0; k < names->count; k++)
        put_number(json, names->names[k], &values[k], bits);
    wh_json_end_object(json);
}

static void put_point(wh_json *json, const whlcp_optimizer *optimizer, long bits) {
    const whlcp_model *model = optimizer->model;
    const wh_model_point *point = &optimizer->point;
    if (optimizer->status == WHLCP_SOLVED) {
        put_number(json, "objective", point->objective, bits);
        put_named(json, "primal", point->x, &model->columns, bits);
        put_named(json, "dual", point->y, &model->rows, bits);
        put_named(json, "activity", point->activity, &model->rows, bits);
    } else {
        wh_json_null(json, "objective");
    }
    put_list(json, "x", point->x, model->columns.count, bits);
    put_list(json, "s", point->s, model->columns.count, bits);
    put_list(json, "y", point->y, model->rows.count, bits);
}

static void put_proof(wh_json *json, const whlcp_optimizer *optimizer) {
    const whlcp_certificate *certificate = optimizer->certificate;
    const whlcp_model *model = optimizer->model;
    if (wh_optimizer_is_exact(optimizer)) {
        wh_json_object(json, "exact");
        put_point(json, optimizer, EXACT);
    } else if (optimizer->status == WHLCP_SOLVED) {
        wh_json_object(json, "enclosure");
        for (int high = 0; high < 2; high++) {
            const char *end = high ? "objective_high" : "objective_low";
            wh_json_mpq(json, end, wh_certificate_member(certificate, end)->values);
        }
    } else if (optimizer->status == WHLCP_INFEASIBLE) {
        wh_json_object(json, "farkas");
        put_named(json, "dual", wh_certificate_member(certificate, "dual")->values, &model->rows,
                  EXACT);
    } else {
        wh_json_object(json, "unbounded");
        put_named(json, "primal", optimizer->point.x, &model->columns, EXACT);
        put_named(json, "ray", wh_certificate_member(certificate, "ray")->values, &model->columns,
                  EXACT);
    }
    wh_json_end_object(json);
}

static void put_notes(wh_json *json, const whlcp_optimizer *optimizer) {
    wh_json_array(json, "notes");
    for (const char *line = optimizer->model->notes.data; line && *line;) {
        size_t length = strcspn(line, "\n");
        char *note = strndup(line, length);
        json->text.failed = json->text.failed || !note;
        wh_json_string(json, NULL, note);
        free(note);
        line += length + 1;
    }
    if (optimizer->note.message[0])
        wh_json_string(json, NULL, optimizer->note.message);
    wh_json_end_array(json);
}

whlcp_code whlcp_optimizer_json(const whlcp_optimizer *optimizer, char **text, whlcp_error *error) {
    *text = NULL;
    WH_TRY(wh_optimizer_require_result(optimizer, error));
    wh_json json;
    wh_json_start(&json, true);
    wh_json_object(&json, NULL);
    wh_json_integer(&json, "format", WH_RESULT_FORMAT);
    wh_json_string(&json, "model", wh_model_is_quadratic(optimizer->model) ? "qp" : "lp");
    wh_json_string(&json, "name", optimizer->model->name);
    wh_json_string(&json, "sense", optimizer->model->maximise ? "max" : "min");
    wh_json_string(&json, "status", whlcp_status_name(optimizer->status));
    wh_json_integer(&json, "iterations", optimizer->iterations);
    wh_json_integer(&json, "precision", optimizer->bits);
    wh_json_double(&json, "gap", optimizer->gap);
    if (optimizer->digits > 0 && optimizer->status == WHLCP_SOLVED) {
        wh_json_integer(&json, "digits", optimizer->digits);
        wh_json_bool(&json, "digits_proved", wh_optimizer_is_exact(optimizer));
    }
    if (wh_optimizer_is_exact(optimizer))
        wh_json_integer(&json, "digits_estimated", optimizer->bits * 30103 / 100000);
    else
        wh_json_null(&json, "digits_estimated");
    put_notes(&json, optimizer);
    put_point(&json, optimizer, optimizer->bits);
    if (optimizer->certificate)
        put_proof(&json, optimizer);
    wh_json_end_object(&json);
    return wh_json_finish(&json, text, error);
}

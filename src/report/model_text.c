/* The result of an LP or a QP as text. */
#include "problem/certificate.h"
#include "model/program/optimizer.h"
#include "report/grid.h"

enum { LONGEST_TABLE = 200, DOUBLE_DIGITS = 12 };

typedef struct {
    const char *const *headings; /* of the names, and of one or two columns of numbers */
    const wh_names *names;
    mpq_srcptr first, second; /* without a second column, zeros are left out */
} listing;

static void add_listing(wh_text *text, const listing *list, long digits) {
    wh_grid grid = {.alignment = list->second ? "lrr" : "lr"};
    int count = 0;
    for (int k = 0; k < list->names->count; k++) {
        if ((!list->second && mpq_sgn(&list->first[k]) == 0) || ++count > LONGEST_TABLE)
            continue;
        if (count == 1)
            wh_grid_words(&grid, list->headings);
        wh_text_add_printable(wh_grid_cell(&grid), list->names->names[k]);
        wh_text_add_decimal(wh_grid_cell(&grid), &list->first[k], digits);
        if (list->second)
            wh_text_add_decimal(wh_grid_cell(&grid), &list->second[k], digits);
    }
    wh_text_add(text, count > 0 ? "\n" : "");
    wh_grid_finish(&grid, text);
    if (count > LONGEST_TABLE)
        wh_text_printf(text, "... and %d more, which --json gives\n", count - LONGEST_TABLE);
}

static void add_solution(wh_text *text, const whlcp_optimizer *optimizer, long digits) {
    const whlcp_model *model = optimizer->model;
    const wh_model_point *point = &optimizer->point;
    wh_text_add(text, "objective   ");
    if (wh_optimizer_is_exact(optimizer)) {
        wh_text_add_decimal(text, point->objective, digits > 32 ? digits : 32);
        wh_text_add(text, "\nexactly     ");
        wh_text_add_short_fraction(text, point->objective);
    } else {
        wh_text_add_decimal(text, point->objective, digits);
    }
    for (int high = 0; high < 2 && wh_optimizer_has(optimizer, WHLCP_CERTIFICATE_OPTIMUM_ENCLOSURE);
         high++) {
        const char *end = high ? "objective_high" : "objective_low";
        wh_text_add(text, high ? "\nat most     " : "\nat least    ");
        wh_text_add_decimal(text, wh_certificate_member(optimizer->certificate, end)->values, 32);
    }
    wh_text_add(text, "\n");
    const listing columns = {(const char *[]){"column", "value", "reduced cost", NULL},
                             &model->columns, point->x, point->s};
    const listing rows = {(const char *[]){"row", "activity", "dual", NULL}, &model->rows,
                          point->activity, point->y};
    add_listing(text, &columns, digits);
    add_listing(text, &rows, digits);
}

static whlcp_code add_reason(wh_text *text, const whlcp_optimizer *optimizer, whlcp_error *error) {
    const whlcp_model *model = optimizer->model;
    bool infeasible = optimizer->status == WHLCP_INFEASIBLE;
    int accepted;
    char *statement;
    WH_TRY(wh_model_verify(model, optimizer->certificate, true, &accepted, &statement, error));
    wh_text_printf(text, "proved      %s\n", statement);
    whlcp_text_free(statement);
    mpq_srcptr values =
        wh_certificate_member(optimizer->certificate, infeasible ? "dual" : "ray")->values;
    const listing rows = {(const char *[]){"row", "multiplier", NULL}, &model->rows, values, NULL};
    const listing ray = {(const char *[]){"column", "along the ray", NULL}, &model->columns, values,
                         NULL};
    add_listing(text, infeasible ? &rows : &ray, DOUBLE_DIGITS);
    return WHLCP_OK;
}

static void add_summary(wh_text *text, const whlcp_optimizer *optimizer) {
    const whlcp_model *model = optimizer->model;
    wh_text_add(text, "model       ");
    if (model->name) {
        wh_text_add_printable(text, model->name);
        wh_text_add(text, ": ");
    }
    wh_text_printf(text, "%s to %s, %d x %d\n", wh_model_is_quadratic(model) ? "QP" : "LP",
                   model->maximise ? "maximise" : "minimise", model->rows.count,
                   model->columns.count);
    wh_text_printf(text, "status      %s%s\n", whlcp_status_name(optimizer->status),
                   wh_optimizer_is_exact(optimizer) ? ", exactly and verified"
                   : wh_optimizer_has(optimizer, WHLCP_CERTIFICATE_OPTIMUM_ENCLOSURE)
                       ? ", with a verified enclosure"
                       : "");
    wh_text_printf(text, "iterations  %ld\n", optimizer->iterations);
    if (optimizer->digits > 0 && optimizer->status == WHLCP_SOLVED)
        wh_text_printf(text, "digits      %ld, %s\n", optimizer->digits,
                       wh_optimizer_is_exact(optimizer) ? "proved" : "estimated by refinement");
    if (optimizer->note.message[0])
        wh_text_printf(text, "note        %s\n", optimizer->note.message);
}

whlcp_code whlcp_optimizer_text(const whlcp_optimizer *optimizer, char **text, whlcp_error *error) {
    *text = NULL;
    WH_TRY(wh_optimizer_require_result(optimizer, error));
    wh_text out = {0};
    whlcp_code code = WHLCP_OK;
    add_summary(&out, optimizer);
    if (optimizer->status == WHLCP_SOLVED)
        add_solution(&out, optimizer, optimizer->digits > 0 ? optimizer->digits : DOUBLE_DIGITS);
    else if (optimizer->certificate)
        code = add_reason(&out, optimizer, error);
    if (code == WHLCP_OK)
        return wh_text_take(&out, text, error);
    wh_text_clear(&out);
    return code;
}

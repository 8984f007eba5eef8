/* The result of `solve` for a reader: one screen, whatever the size. */
#include "solve/solver.h"

#include "scalar/decimal.h"
#include "scalar/setting.h"
#include "problem/problem.h"
#include "scalar/vector.h"

#include <stdlib.h>

enum {
    MAX_ROWS = 20,
    ROWS_OF_MANY = 10,
    DEFAULT_DIGITS = 10,
    MAX_FRACTION = 24,
    SIDE_BY_SIDE = 36
};

static const char *explanation(whlcp_status status) {
    switch (status) {
    case WHLCP_STALLED:
        return ": the iterates stopped approaching a solution";
    case WHLCP_SINGULAR:
        return ": a Newton system could not be solved";
    case WHLCP_PRECISION_EXHAUSTED:
        return ": the tolerance is beyond the precision";
    case WHLCP_INFEASIBLE:
        return ": there is no solution";
    case WHLCP_NOT_SUFFICIENT:
        return ": (Q, R) is a P*(kappa) pair for no kappa";
    case WHLCP_TIME_LIMIT:
        return ": --json gives the best iterate";
    default:
        return "";
    }
}

static const wh_member *nearby_distance(const whlcp_solver *solver) {
    const whlcp_certificate *certificate = solver->result.certificate;
    return certificate ? wh_certificate_member(certificate, "distance") : NULL;
}

static void add_summary(wh_text *text, const whlcp_solver *solver) {
    static const char *const proofs[] = {"an exact rational solution",
                                         "a box that holds a true solution", "a Farkas vector",
                                         "a witness"};
    const wh_solver_result *result = &solver->result;
    const char *name = whlcp_problem_name(solver->problem);
    const char *method = wh_solver_method(solver);
    wh_text_add(text, "problem      ");
    wh_text_add_printable(text, name);
    wh_text_printf(text, "%sn = %d", name[0] ? ", " : "", solver->problem->n);
    if (solver->problem->m > 0)
        wh_text_printf(text, ", %d free", solver->problem->m);
    if (whlcp_problem_has_bounds(solver->problem))
        wh_text_add(text, ", with bounds");
    wh_text_printf(text, "\nstatus       %s%s\n", whlcp_status_name(result->status),
                   explanation(result->status));
    if (result->note.message[0])
        wh_text_printf(text, "note         %s\n", result->note.message);
    wh_text_printf(text, "iterations   %ld", result->iterations);
    if (method[0])
        wh_text_printf(text, " (%s)", method);
    wh_text_add(text, result->by_pivoting ? ", then exact arithmetic\n" : "\n");
    if (result->certificate)
        wh_text_printf(text, "proof        %s, verified\n", proofs[result->certificate->kind]);
    if (nearby_distance(solver)) {
        wh_text_add(text, "nearby       the point below is a solution once each entry of b moves "
                          "by at most about ");
        wh_text_add_decimal(text, nearby_distance(solver)->values, 3);
        wh_text_add(text, ", verified\n");
    }
    if (result->status == WHLCP_INFEASIBLE || result->status == WHLCP_NOT_SUFFICIENT)
        return;
    if (whlcp_solver_precision(solver) == WH_DOUBLE_BITS && solver->settings.bits <= 0)
        wh_text_add(text, "precision    double\n");
    else
        wh_text_printf(text, "precision    %ld bits\n", whlcp_solver_precision(solver));
    if (result->digits_state != WH_DIGITS_NONE)
        wh_text_printf(text, "digits       %ld, %s\n", result->digits,
                       result->digits_state == WH_DIGITS_PROVED ? "proved"
                                                                : "estimated by refinement");
    else if (result->digits_estimated >= 0)
        wh_text_printf(text, "digits       about %ld\n", result->digits_estimated);
    wh_text_add(text, "||xs - w||   ");
    wh_text_add_mpfr(text, result->gap, 2);
    wh_text_add(text, "\nresidual     ");
    wh_text_add_mpfr(text, result->residual, 2);
    wh_text_add(text, "\n");
}

/* A short exact value as a fraction, and any other as a decimal. */
static void add_entry(wh_text *text, const whlcp_solver *solver, whlcp_variable variable, int i) {
    const char name[] = {"xsy"[variable], 0};
    const whlcp_certificate *certificate = solver->result.certificate;
    const wh_member *exact = certificate && certificate->kind == WHLCP_CERTIFICATE_EXACT
                                 ? wh_certificate_member(certificate, name)
                                 : NULL;
    long digits = solver->result.digits, bits = whlcp_solver_precision(solver);
    if (exact && !digits &&
        mpz_sizeinbase(mpq_numref(&exact->values[i]), 10) +
                mpz_sizeinbase(mpq_denref(&exact->values[i]), 10) <
            MAX_FRACTION) {
        wh_text_add_mpq(text, &exact->values[i]);
        return;
    }
    mpfr_t value;
    mpfr_init2(value, bits);
    wh_solver_entry(solver, variable, i, value);
    if (mpfr_zero_p(value))
        wh_text_add(text, "0");
    else if (!digits && labs(mpfr_get_exp(value)) < 1000)
        wh_text_printf(text, "%.*g", DEFAULT_DIGITS, mpfr_get_d(value, MPFR_RNDN));
    else
        wh_text_add_mpfr(text, value, digits ? digits : DEFAULT_DIGITS);
    mpfr_clear(value);
}

/* The variables from `first` to `last`, side by side. */
static void add_table(wh_text *text, const whlcp_solver *solver, whlcp_variable first,
                      whlcp_variable last) {
    int count = wh_solver_length(solver, first), shown = count > MAX_ROWS ? ROWS_OF_MANY : count;
    long width =
        solver->result.digits + 9 > MAX_FRACTION ? solver->result.digits + 9 : MAX_FRACTION;
    for (int i = -1; count > 0 && i < shown; i++) {
        if (i < 0)
            wh_text_add(text, "\n    i");
        else
            wh_text_printf(text, "%5d", i + 1);
        for (whlcp_variable variable = first; variable <= last; variable++) {
            size_t start = text->length;
            wh_text_add(text, "  ");
            if (i < 0)
                wh_text_printf(text, "%c", "xsy"[variable]);
            else
                add_entry(text, solver, variable, i);
            while (variable < last && !text->failed && (long)(text->length - start) < width + 2)
                wh_text_add(text, " ");
        }
        wh_text_add(text, "\n");
    }
    if (shown < count)
        wh_text_printf(text, "       and %d more; --json and --output give them all\n",
                       count - shown);
}

whlcp_code whlcp_solver_text(const whlcp_solver *solver, char **result, whlcp_error *error) {
    wh_text text = {0};
    *result = NULL;
    WH_TRY(wh_solver_require_result(solver, error));
    add_summary(&text, solver);
    if (solver->result.status == WHLCP_SOLVED || nearby_distance(solver)) {
        bool wide = solver->result.digits > SIDE_BY_SIDE;
        add_table(&text, solver, WHLCP_X, wide ? WHLCP_X : WHLCP_S);
        if (wide)
            add_table(&text, solver, WHLCP_S, WHLCP_S);
        add_table(&text, solver, WHLCP_Y, WHLCP_Y);
    }
    return wh_text_take(&text, result, error);
}

/* The judge of ties: it knows only the data, the constants and what follows from them exactly. */
#include "method/evaluate/generic.h"
#include "method/evaluate/rational.h"

#define WH_ARITHMETIC rational

static REAL *WH(vector_new)(size_t count, long bits) {
    (void)bits;
    REAL *vector = wh_calloc_large(count, sizeof *vector);
    for (size_t i = 0; vector && i < count; i++)
        vector[i] = wh_rational_whole(0);
    return vector;
}

static void WH(vector_free)(REAL *vector, size_t count) {
    for (size_t i = 0; vector && i < count; i++)
        real_release(vector[i]);
    free(vector);
}

static void WH(set_unknown)(REAL *number) {
    number->is_unknown = true;
}

static void WH(from_mpq)(REAL *result, mpq_srcptr value) {
    fmpq_set_mpq(&result->value, value);
    result->is_unknown = false;
}

static void WH(from_exact)(REAL *result, const wh_exact *value) {
    mpq_t rational;
    mpq_init(rational);
    wh_exact_get_mpq(rational, value);
    WH(from_mpq)(result, rational);
    mpq_clear(rational);
}

static void WH(to_mpfr)(mpfr_ptr result, const REAL *value) {
    if (value->is_unknown)
        mpfr_set_nan(result);
    else
        fmpq_get_mpfr(result, &value->value, MPFR_RNDN);
}

static void WH(literal)(REAL *result, const wh_program *program, int index) {
    WH(from_exact)(result, &program->numbers[index]);
}

static bool WH(is_whole)(const REAL *value, long *whole) {
    bool is_whole = fmpz_is_one(&value->value.den) && fmpz_bits(&value->value.num) <= 30;
    *whole = is_whole ? fmpz_get_si(&value->value.num) : 0;
    return is_whole;
}

static void WH(function)(REAL *result, int function, const REAL *a) {
    real_set_int(*result, function == WH_EXP);
    if (function == WH_CEIL || function == WH_FLOOR)
        (function == WH_CEIL ? fmpz_cdiv_q : fmpz_fdiv_q)(&result->value.num, &a->value.num,
                                                          &a->value.den);
    else
        result->is_unknown =
            function == WH_LOG ? !fmpq_is_one(&a->value) : function != WH_EXP || !real_is_zero(*a);
}

static void WH(general_power)(REAL *result, const REAL *a, const REAL *b) {
    real_set(*result, *a);
    result->is_unknown = !fmpq_is_one(&a->value) && !(real_is_zero(*a) && real_is_positive(*b));
}

#define wh_widen_rational(number, error) wh_set_unknown_rational(number)
#define wh_sharpen_rational(op, result, a, b) ((void)0)
#define wh_has_two_digits_rational(number) wh_is_finite_rational(*(number))
#define wh_agreeing_digits_rational(a, b) NAN

#include "method/evaluate/values.inc"
#include "method/evaluate/comparisons.inc"
#include "method/evaluate/storage.inc"

static void WH(step_length)(WH_T(evaluator) *e, const wh_node *node, REAL *result) {
    const wh_step_length *step = &e->base.frame->steps[node->index];
    e->base.step_in_doubt |= !isnan(step->taken) && !step->confirmed;
    WH(set_unknown)(result);
}

static void WH(blur)(WH_T(evaluator) *e, REAL *entry, int j) {
    (void)e, (void)entry, (void)j;
}

static void WH(load)(WH_T(evaluator) *e, REAL *result, size_t cell, wh_entry entry) {
    (void)e, (void)cell, (void)entry;
    WH(set_unknown)(result);
}

static void WH(begin)(wh_evaluator *base, wh_entry entry) {
    WH(restore)((WH_T(evaluator) *)base, entry);
}

/* It knows only that the right side 0 gives the direction 0. */
static wh_solve_outcome WH(newton)(wh_evaluator *base, const wh_statement *statement) {
    WH_T(evaluator) *e = (WH_T(evaluator) *)base;
    bool is_zero = true;
    for (int k = 0; k < 2; k++)
        for (int i = 0; statement->nodes[k] && is_zero && i < e->n; i++)
            is_zero = real_is_zero(WH(value)(e, statement->nodes[k])[i]);
    for (int k = 0; k < 2; k++) {
        REAL *direction = WH(variable)(e, statement->variables[k]);
        for (int i = 0; i < e->n; i++) {
            real_set_int(direction[i], 0);
            direction[i].is_unknown = !is_zero;
        }
    }
    return WH_SOLVE_DONE;
}

whlcp_code WH(evaluator_new)(wh_evaluator **evaluator, wh_frame *frame, long bits,
                             whlcp_error *error) {
    static const wh_evaluator_operations operations = {
        WH(release_storage), WH(begin),   WH(keep),     WH(assign),
        WH(newton),          WH(compare), WH(diagnose), .get = WH(get)};
    return WH(make_storage)(evaluator, frame, bits, &operations, 0, error);
}

/* The run in double. */
#include "linear/linear.h"
#include "method/evaluate/generic.h"

static void wh_literal_d(double *result, const wh_program *program, int index) {
    *result = program->rounded_numbers[index].middle;
}

static bool wh_is_whole_d(const double *value, long *whole) {
    *whole = fabs(*value) < WH_MOST_WHOLE_EXPONENT ? (long)*value : 0;
    return (double)*whole == *value;
}

static void wh_function_d(double *result, int function, const double *a) {
    *result = wh_function_of(function)->in_double(*a);
}

static void wh_general_power_d(double *result, const double *a, const double *b) {
    *result = pow(*a, *b);
}

static void wh_from_midpoint_d(double *result, const wh_real_ball *ball) {
    *result = wh_get_double_ball(*ball);
}

#define WH_ARITHMETIC d
#include "method/evaluate/run.inc"

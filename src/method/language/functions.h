/* The functions of one variable that a library supplies, in each arithmetic. */
#ifndef WH_METHOD_LANGUAGE_FUNCTIONS_H
#define WH_METHOD_LANGUAGE_FUNCTIONS_H

#include "scalar/arb_library.h"

#include <stdbool.h>

typedef enum {
    WH_EXP,
    WH_LOG,
    WH_CEIL,
    WH_FLOOR,
    WH_SIN,
    WH_COS,
    WH_TAN,
    WH_ASIN,
    WH_ACOS,
    WH_ATAN,
    WH_SINH,
    WH_COSH,
    WH_TANH,
    WH_ASINH,
    WH_ACOSH,
    WH_ATANH,
    WH_FUNCTION_COUNT
} wh_function;

typedef struct {
    const char *name;
    double (*in_double)(double);
    int (*in_mpfr)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
    void (*in_arb)(arb_ptr, arb_srcptr, slong);
    double low, high; /* the ends of the domain */
    bool is_open;
} wh_function_entry;

const wh_function_entry *wh_function_of(int function);

#endif

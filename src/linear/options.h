/* What a caller may choose about the linear algebra. {0} leaves every choice to it. */
#ifndef WH_LINEAR_OPTIONS_H
#define WH_LINEAR_OPTIONS_H

#include "core/run.h"

typedef enum { WH_FORM_AUTOMATIC, WH_FORM_DENSE, WH_FORM_BANDED, WH_FORM_SPARSE } wh_linear_form;

/* How `mp` reaches its precision. */
typedef enum {
    WH_MP_CHEAPER, /* whichever of these two takes fewer operations */
    WH_MP_REFINE,  /* refine a factorisation in double, and go direct when that does not converge */
    WH_MP_DIRECT   /* factor at the working precision */
} wh_mp_method;

typedef struct {
    wh_linear_form form;
    wh_mp_method mp_method;
    bool no_cholesky;
    wh_observer observer; /* may stop a factorisation in MPFR, which then fails as if singular */
} wh_linear_options;

#endif

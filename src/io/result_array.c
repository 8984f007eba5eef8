#include "io/results.h"

#include "scalar/vector.h"

double wh_result_double(const wh_result_array *array, size_t index) {
    if (array->type == WHLCP_MPQ)
        return wh_rational_get_double((mpq_srcptr)array->values + index);
    if (array->type == WHLCP_MPFR)
        return mpfr_get_d((mpfr_srcptr)array->values + index, MPFR_RNDN);
    return ((const double *)array->values)[index];
}

void wh_result_add_full(wh_text *text, const wh_result_array *array, size_t index) {
    if (array->type == WHLCP_MPQ)
        wh_text_add_mpq(text, (mpq_srcptr)array->values + index);
    else if (array->type == WHLCP_MPFR)
        wh_text_add_mpfr(text, (mpfr_srcptr)array->values + index, 0);
    else
        wh_text_printf(text, "%.17g", wh_result_double(array, index));
}

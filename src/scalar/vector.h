/* Storage and conversions for each arithmetic; see vector_generic.h. */
#ifndef WH_SCALAR_VECTOR_H
#define WH_SCALAR_VECTOR_H

#include "core/text.h"
#include "scalar/exact.h"

#define WH_GENERIC "scalar/vector_generic.h"
#include "scalar/each.h"

/* Adds `value` in scientific notation with `digits` significant digits. With `digits` 0 there are
 * enough to read the value back at its precision. */
void wh_text_add_mpfr(wh_text *text, mpfr_srcptr value, long digits);

/* Adds "p/q", or "p" for an integer. */
void wh_text_add_mpq(wh_text *text, mpq_srcptr value);

#endif

/* Rationals as decimals, for people to read. */
#ifndef WH_SCALAR_DECIMAL_H
#define WH_SCALAR_DECIMAL_H

#include "core/text.h"
#include "whlcp/problem.h"

/* A decimal of at most that many significant digits, with no zeros at its end. */
void wh_text_add_decimal(wh_text *text, mpq_srcptr value, long digits);

#endif

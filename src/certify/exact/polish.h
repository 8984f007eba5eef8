/* Moving a point onto the equations of a face by the shortest steps, to any precision. A basis
 * chosen modulo a prime may magnify an error by thousands of bits; these steps do not. */
#ifndef WH_CERTIFY_EXACT_POLISH_H
#define WH_CERTIFY_EXACT_POLISH_H

#include "certify/exact/system.h"

/* Zeros, from FLINT's allocator. */
arf_ptr wh_floats_new(int count);
void wh_floats_free(arf_ptr values, int count);

typedef struct wh_polisher wh_polisher;

/* Only the variables that are `on_face` move, and the others must be 0. `v` is borrowed. NULL when
 * the system has halted, or the factorisation is too large. */
wh_polisher *wh_polisher_new(wh_system *system, const bool *on_face, arf_ptr v);
void wh_polisher_free(wh_polisher *polisher);

/* Shrinks the residual by 2^bits. False if it stops shrinking, as it does on a wrong face. */
bool wh_polish(wh_polisher *polisher, long bits);

#endif

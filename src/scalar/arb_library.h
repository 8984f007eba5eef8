/* Arb, which is a library of its own before FLINT 3 and a part of FLINT since. */
#ifndef WH_SCALAR_ARB_LIBRARY_H
#define WH_SCALAR_ARB_LIBRARY_H

#include <stdio.h>

#include <mpfr.h> /* first, so that FLINT 3 declares its conversions */

#include <flint/flint.h>
#include <flint/fmpq.h>
#if __FLINT_VERSION >= 3
#include <flint/arb.h>
#include <flint/arb_mat.h>
#else
#include <arb.h>
#include <arb_mat.h>
#endif

#endif

/* The exhaustive search over sign patterns, in integers. theory/handicap.md proves it complete. */
#ifndef WH_HANDICAP_PATTERNS_H
#define WH_HANDICAP_PATTERNS_H

#include "handicap/bracket.h"

enum { WH_MAX_PATTERN_SIZE = 10 };

/* Decides whether `kappa` bounds the handicap; with NULL, whether no (u, r) refutes the pair. The
 * rows of `space` span the null space. Returns true if so. Otherwise it has either improved the
 * bracket by a witness, or run out of effort. */
bool wh_patterns_test(wh_bracket *bracket, const fmpz_mat_t space, const fmpq *kappa,
                      wh_effort *effort);

/* Narrows the bracket of a sufficient pair by bisection, until it is closed. */
void wh_patterns_bisect(wh_bracket *bracket, const fmpz_mat_t space, const fmpq_t tolerance,
                        wh_effort *effort);

#endif

/* What is known about the handicap of one pair. */
#ifndef WH_HANDICAP_BRACKET_H
#define WH_HANDICAP_BRACKET_H

#include "handicap/integers.h"

/* In the order of how much each adds to a proof. */
typedef enum {
    WH_BY_NOTHING,
    WH_BY_MONOTONICITY,
    WH_BY_SCALING,
    WH_BY_SIGN_PATTERNS
} wh_bound_method;

/* A phrase that can follow "proved by"; NULL for WH_BY_NOTHING. */
const char *wh_bound_method_name(wh_bound_method method);

typedef struct {
    slong n, m;
    fmpq_t lower, upper;
    wh_bound_method method; /* of `upper`, which means nothing with WH_BY_NOTHING */
    fmpq *scaling;     /* NULL, or with WH_BY_SCALING the d from 1 to 1 + 4 upper that proves it */
    bool refuted;      /* the pair is not sufficient */
    fmpq *witness;     /* NULL, or (u, r, y) that forces `lower` or refutes the pair */
    fmpq *row_witness; /* NULL, or z with (Q'z)(R'z) >= 0, not all 0, which refutes it too */
} wh_bracket;

void wh_bracket_init(wh_bracket *bracket, slong n, slong m);
void wh_bracket_clear(wh_bracket *bracket);

/* Keeps a copy of (u, r, y), which must solve Qu + Rr + Cy = 0, if it improves the lower bound. */
void wh_bracket_offer(wh_bracket *bracket, const fmpq *witness);
/* Keeps a proved bound if it improves the upper one, and with WH_BY_SCALING a copy of `scaling`. */
void wh_bracket_bound(wh_bracket *bracket, const fmpq_t upper, wh_bound_method method,
                      const fmpq *scaling);

/* Whether the pair is refuted, or its bounds lie within `tolerance`. */
bool wh_bracket_is_closed(const wh_bracket *bracket, const fmpq_t tolerance);

/* The fraction of least denominator in [low, low + width]. */
void wh_short_fraction(fmpq_t result, const fmpq_t low, const fmpq_t width);
/* The same within a relative `tolerance` of a finite value; exact when that is 0. */
void wh_fraction_near(fmpq_t result, double value, double tolerance);

#endif

/* How an absent bound is held: as a number beyond any that a file or an array can give. */
#ifndef WH_PROBLEM_INFINITY_H
#define WH_PROBLEM_INFINITY_H

#include "scalar/exact.h"

static inline wh_exact wh_exact_infinity(int sign) {
    return (wh_exact){
        .magnitude = UINT64_MAX, .twos = INT16_MAX, .fives = INT16_MAX, .negative = sign < 0};
}

static inline bool wh_exact_is_infinite(const wh_exact *x) {
    return !x->is_big && x->magnitude == UINT64_MAX && x->twos == INT16_MAX &&
           x->fives == INT16_MAX;
}

#endif

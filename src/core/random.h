/* A seeded generator (SplitMix64). Built-in problems are defined by its output, so the stream is
 * the same on every machine and must never change. */
#ifndef WH_CORE_RANDOM_H
#define WH_CORE_RANDOM_H

#include <stdint.h>

/* Starts as {seed}. */
typedef struct {
    uint64_t state;
} wh_random;

static inline uint64_t wh_random_bits(wh_random *random) {
    uint64_t z = random->state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ (z >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94D049BB133111EB);
    return z ^ (z >> 31);
}

/* Uniform on low .. high, both included. */
static inline long wh_random_integer(wh_random *random, long low, long high) {
    return low + (long)(wh_random_bits(random) % (uint64_t)(high - low + 1));
}

/* Uniform on [0, 1). */
static inline double wh_random_unit(wh_random *random) {
    return (double)(wh_random_bits(random) >> 11) * 0x1p-53;
}

#endif

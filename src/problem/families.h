/* The built-in problems. What a spec gives must never change: tests pin each family. */
#ifndef WH_PROBLEM_FAMILIES_H
#define WH_PROBLEM_FAMILIES_H

#include "core/random.h"
#include "problem/problem.h"

/* Whether `spec` starts with the name of a family, followed by ':' or by nothing. */
bool wh_names_family(const char *spec);

/* whlcp_problem_generate, refusing more than `largest` unknowns. */
whlcp_code wh_generate_at_most(whlcp_problem **problem, const char *spec, long largest,
                               whlcp_error *error);

/* The rest is for the files of the families. */

/* Random entries are multiples of 2^-WH_GRID_BITS. */
enum { WH_GRID_BITS = 16, WH_GRID = 1 << WH_GRID_BITS };

typedef struct {
    wh_random random;
    int side;
    mpq_t s0, kappa;
} wh_family_settings;

/* Each sets all but the weights of a new problem. */
typedef whlcp_code wh_family_builder(whlcp_problem *problem, wh_family_settings *settings,
                                     whlcp_error *error);
wh_family_builder wh_build_problem1, wh_build_problem2, wh_build_problem2_monotone,
    wh_build_problem3, wh_build_problem3_signed, wh_build_csizmadia, wh_build_murty, wh_build_fathi,
    wh_build_handicap, wh_build_obstacle;

/* Stores the next entry of a sparse matrix that is being filled column by column. Call
 * wh_family_next_column before the entries of each. */
static inline void wh_family_next_column(wh_matrix *a, int column) {
    a->starts[column + 1] = a->starts[column];
}

static inline void wh_family_put(wh_matrix *a, int row, int column, int64_t mantissa, int twos) {
    if (mantissa == 0)
        return;
    int k = a->starts[column + 1]++;
    a->row_indices[k] = row;
    a->values[k] = wh_exact_dyadic(mantissa, twos);
}

whlcp_code wh_family_set_constant(whlcp_problem *problem, whlcp_part part, mpq_srcptr value,
                                  whlcp_error *error);
/* Sets Q, taking it over, and R = -I. */
whlcp_code wh_family_set_lcp_matrix(whlcp_problem *problem, wh_matrix *M, whlcp_error *error);
/* Sets x0 = e, s0 = `s0` e and b = Q x0 + R s0. */
whlcp_code wh_family_start_at(whlcp_problem *problem, mpq_srcptr s0, whlcp_error *error);

#endif

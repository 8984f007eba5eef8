/* The equations of a problem in integers, and the work that may be spent on them.
 *
 * Its variables are numbered x, s, y; then an artificial one for each row, with a unit column;
 * then the cover, whose column the pivoting sets. */
#ifndef WH_CERTIFY_EXACT_SYSTEM_H
#define WH_CERTIFY_EXACT_SYSTEM_H

#include "certify/certify.h"
#include "problem/problem.h"
#include "scalar/arb_library.h"

#include <flint/fmpq_vec.h>
#include <flint/fmpz_vec.h>

typedef struct {
    const whlcp_problem *problem;
    int n, rows, unknowns, cover, variables;
    size_t *starts; /* compressed columns; the cover's has room for every row */
    int *row_indices;
    fmpz *values;
    fmpz *row_scale; /* the positive factors that made the rows whole */
    fmpq *b;
    /* Work is counted, not timed, so that a busy machine gives the same answer. A unit is very
     * roughly a nanosecond. */
    double work, limit, work_when_asked;
    long pivots;
    wh_certify_request *request;
    bool out_of_memory;
} wh_system;

/* With no limit on the work. Clear it even after a failure. */
whlcp_code wh_system_init(wh_system *system, const whlcp_problem *problem,
                          wh_certify_request *request, whlcp_error *error);
/* Likewise for matrices side by side, in a list that ends with NULL: b = 0, and there are no pairs. */
whlcp_code wh_system_from_matrices(wh_system *system, const wh_matrix *const *parts,
                                   wh_certify_request *request, whlcp_error *error);
void wh_system_clear(wh_system *system);

/* Whether to give up: at the limit, out of memory, or on the observer's word. */
bool wh_system_halted(wh_system *system);

static inline double wh_gcd_cost(double limbs) {
    return 20 + limbs * (300 + 3 * limbs);
}

/* Counts the work of reducing a fraction about as long as `number`. */
static inline void wh_charge_gcd(wh_system *system, const fmpz_t number) {
    system->work += wh_gcd_cost((double)fmpz_size(number));
}

/* sum += factor * (the column of `variable`). */
void wh_system_add_column(const wh_system *system, fmpq *sum, int variable, const fmpq_t factor);

/* The other of x_i and s_i. */
static inline int wh_partner(const wh_system *system, int variable) {
    return variable < system->n ? variable + system->n : variable - system->n;
}

/* Makes an unchecked certificate from values of x, s, y (of u, r, y for the kind not_sufficient),
 * or from multipliers of the integer rows (infeasible). NULL when out of memory. */
whlcp_certificate *wh_system_certificate(wh_system *system, whlcp_certificate_kind kind,
                                         const fmpq *values);

/* whole = denominator * values, for the least such denominator. */
void wh_clear_denominators(fmpz *whole, fmpz_t denominator, const fmpq *values, int count);

#endif

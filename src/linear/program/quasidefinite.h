/* K = L S L' for a quasi-definite K, where S is -1 on the first `negatives` unknowns and 1 on the
 * rest. The order and the supernodes are CHOLMOD's, and the arithmetic is the BLAS's. CHOLMOD's own
 * LDL' is not supernodal, cannot mend a pivot that has cancelled, and cannot be interrupted. */
#ifndef WH_LINEAR_PROGRAM_QUASIDEFINITE_H
#define WH_LINEAR_PROGRAM_QUASIDEFINITE_H

#include "core/pool.h"
#include "core/run.h"
#include "linear/program/columns.h"
#include "linear/supernode.h"

typedef struct {
    wh_pool pool;
    int size, negatives, panels;
    int *position;      /* of each unknown in the order of elimination */
    double flops, fill; /* of a factorisation */

    /* The rest is in that order. A panel is a supernode, or a strip of a wide one. */
    wh_columns lower; /* of K, without the diagonal */
    wh_supernode *panel;
    int *panel_of, *local_row;
    int *waiting, *next, *reached; /* lists of the panels that update each, and from which row */
    double *signs, *magnitudes, *vector, *block, *product;
} wh_quasidefinite;

/* `K` has both triangles and no diagonal, which each factorisation gives. The negative unknowns
 * are eliminated first, unless that costs much fill. Clear the factor even after a failure. */
whlcp_code wh_quasidefinite_start(wh_quasidefinite *factor, const wh_columns *K, int negatives,
                                  whlcp_error *error);
void wh_quasidefinite_clear(wh_quasidefinite *factor);

/* A pivot that is lost in rounding is raised, so solves need refinement. False if told to stop. */
bool wh_quasidefinite_factor(wh_quasidefinite *factor, const double *diagonal,
                             const wh_observer *observer);
void wh_quasidefinite_solve(wh_quasidefinite *factor, double *z);

#endif

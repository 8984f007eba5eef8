/* What the contracts in src use beside proofs/logic. Frama-C reads this before each source file. */
#ifndef WH_PROOFS_VOCABULARY_H
#define WH_PROOFS_VOCABULARY_H

#include "../logic/general.h"
#include "../logic/pair.h"

#define CELLS(x, n) ((x) + (0..(n)-1))
#define Readable(x, n) \valid_read(CELLS(x, n))

/*@
  predicate IsQuotient{L}(double *z, double *x, double *y, integer n) =
    \forall integer i; 0 <= i < n ==> z[i] == x[i] / y[i];

  predicate IsCorrectorRhs{L}(double *rhs, double *x, double *s, double *W, integer q, integer n) =
    \forall integer i; 0 <= i < n ==> rhs[i] == CorrectorRhs(x[i], s[i], W[i], q);

  predicate IsPaperRhs{L}(double *rhs, double *x, double *s, integer n) =
    \forall integer i; 0 <= i < n ==> rhs[i] == PaperRhs(x[i], s[i]);

  predicate IsRepairedRhs{L}(double *rhs, double *x, double *s, double *w, integer n) =
    \forall integer i; 0 <= i < n ==> rhs[i] == RepairedRhs(x[i], s[i], w[i]);

  predicate IsReducedColumn{L}(double *column, double *Q, double *R, real x, real s, integer n) =
    \forall integer i; 0 <= i < n ==> column[i] == ReducedEntry(Q[i], R[i], x, s);

  // The second equation of a Newton system, whatever its right-hand side.
  predicate Linearised{L}(double *dx, double *ds, double *x, double *s, double *rhs, integer n) =
    \forall integer i; 0 <= i < n ==> s[i] * dx[i] + x[i] * ds[i] == rhs[i];

  logic real BoundaryFraction{L}(double *next, double *x, integer n) =
    n <= 0 ? 0.0 : \max(BoundaryFraction(next, x, n - 1), 1 - next[n - 1] / x[n - 1]);
*/

/* The linear solver is opaque. It holds one pair (Q, R) of order n for its whole life, and whatever
 * else it writes is stood for by wh_workspace. A solve that fails leaves its right-hand side in
 * wh_unsolved, and nothing else says what that holds. */
struct wh_linear_d;
//@ ghost extern int wh_workspace;
//@ ghost extern const double *wh_unsolved;
#define SOLVER wh_workspace, wh_unsolved

/*@
  axiomatic Pair {
    logic \list<real> PairQ(struct wh_linear_d *linear);
    logic \list<real> PairR(struct wh_linear_d *linear);
    logic integer Order(struct wh_linear_d *linear);
  }
*/

#endif

/* Powers, and reductions over the first n cells of an array, in real arithmetic.
 *
 * Every recursive definition in this folder has the form `n <= 0 ? base : step`, where n is the
 * last parameter and the step calls the function at n - 1. That is one turn of a C loop, and the
 * only recursion that proofs/coq/export.ml accepts. */
#ifndef WH_LOGIC_VECTORS_H
#define WH_LOGIC_VECTORS_H

/*@
  logic real Square(real x) = x * x;

  logic real Power(real x, integer k) = k <= 0 ? 1.0 : Power(x, k - 1) * x;

  predicate Positive{L}(double *x, integer n) = \forall integer i; 0 <= i < n ==> x[i] > 0;

  predicate NonNegative{L}(double *x, integer n) = \forall integer i; 0 <= i < n ==> x[i] >= 0;

  predicate Multiple{L}(double *y, double *x, real factor, integer n) =
    \forall integer i; 0 <= i < n ==> y[i] == factor * x[i];

  predicate Same{A, B}(double *x, double *y, integer n) =
    \forall integer i; 0 <= i < n ==> \at(x[i], A) == \at(y[i], B);

  logic real Min{L}(double *x, integer n) =
    n <= 0 ? (real)x[0] : \min(Min(x, n - 1), (real)x[n - 1]);

  logic real Max{L}(double *x, integer n) =
    n <= 0 ? (real)x[0] : \max(Max(x, n - 1), (real)x[n - 1]);

  logic real Dot{L}(double *x, double *y, integer n) =
    n <= 0 ? 0.0 : Dot(x, y, n - 1) + x[n - 1] * y[n - 1];

  logic real NormSquared{L}(double *x, integer n) =
    n <= 0 ? 0.0 : NormSquared(x, n - 1) + Square(x[n - 1]);

  logic real Norm{L}(double *x, integer n) = \sqrt(NormSquared(x, n));

  logic real DistanceSquared{L}(double *x, double *y, integer n) =
    n <= 0 ? 0.0 : DistanceSquared(x, y, n - 1) + Square(x[n - 1] - y[n - 1]);

  logic real Distance{L}(double *x, double *y, integer n) = \sqrt(DistanceSquared(x, y, n));
*/

#endif

/* The measured sides of the inequalities in Section 3. By (2.8), d_x d_s is dx ds / W. */
#ifndef WH_LOGIC_MEASURES_H
#define WH_LOGIC_MEASURES_H

#include "step.h"

/*@
  // (3.2)
  logic real SigmaPlus{L}(double *dx, double *ds, double *W, integer n) =
    n <= 0 ? 0.0 : SigmaPlus(dx, ds, W, n - 1) + \max(dx[n - 1] * ds[n - 1] / W[n - 1], 0.0);

  // (3.3)
  logic real SigmaMinus{L}(double *dx, double *ds, double *W, integer n) =
    n <= 0 ? 0.0 : SigmaMinus(dx, ds, W, n - 1) + \min(dx[n - 1] * ds[n - 1] / W[n - 1], 0.0);

  // The infinity norm of d_x d_s.
  logic real ProductMax{L}(double *dx, double *ds, double *W, integer n) =
    n <= 0 ? 0.0 : \max(ProductMax(dx, ds, W, n - 1), \abs(dx[n - 1] * ds[n - 1] / W[n - 1]));

  logic real ProductSquared{L}(double *dx, double *ds, double *W, integer n) =
    n <= 0 ? 0.0 : ProductSquared(dx, ds, W, n - 1) + Square(dx[n - 1] * ds[n - 1] / W[n - 1]);

  // |d_x d_s|
  logic real ProductNorm{L}(double *dx, double *ds, double *W, integer n) =
    \sqrt(ProductSquared(dx, ds, W, n));

  // The sum of xs / W. It is |v|^2 for an iterate, and d_x^T d_s for a direction.
  logic real ScaledDot{L}(double *x, double *s, double *W, integer n) =
    n <= 0 ? 0.0 : ScaledDot(x, s, W, n - 1) + x[n - 1] * s[n - 1] / W[n - 1];

  // |d_x|^2 + |d_s|^2, with the scaling (2.7).
  logic real ScaledSquares{L}(double *dx, double *ds, double *x, double *s, double *W, integer n) =
    n <= 0 ? 0.0 : ScaledSquares(dx, ds, x, s, W, n - 1)
                   + (Square(V(x[n - 1], s[n - 1], W[n - 1]) * dx[n - 1] / x[n - 1])
                      + Square(V(x[n - 1], s[n - 1], W[n - 1]) * ds[n - 1] / s[n - 1]));

  logic real MinV{L}(double *x, double *s, double *W, integer n) =
    n <= 0 ? V(x[0], s[0], W[0]) : \min(MinV(x, s, W, n - 1), V(x[n - 1], s[n - 1], W[n - 1]));

  logic real MaxV{L}(double *x, double *s, double *W, integer n) =
    n <= 0 ? V(x[0], s[0], W[0]) : \max(MaxV(x, s, W, n - 1), V(x[n - 1], s[n - 1], W[n - 1]));

  logic real DefectSquared{L}(double *x, double *s, double *W, integer n) =
    n <= 0 ? 0.0 : DefectSquared(x, s, W, n - 1) + Square(1 - x[n - 1] * s[n - 1] / W[n - 1]);

  // |e - v^2|
  logic real Defect{L}(double *x, double *s, double *W, integer n) =
    \sqrt(DefectSquared(x, s, W, n));
*/

#endif

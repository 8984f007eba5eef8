#include "linear/small.h"

#include <math.h>

/* The diagonal holds the reciprocals of the pivots. */
#define AT(i, j) a[(j)*n + (i)]

static void swap(double *a, double *b) {
    double kept = *a;
    *a = *b;
    *b = kept;
}

bool wh_small_factor(double *a, int *swaps, int n) {
    for (int k = 0; k < n; k++) {
        int best = k;
        for (int i = k + 1; i < n; i++)
            if (fabs(AT(i, k)) > fabs(AT(best, k)))
                best = i;
        swaps[k] = best;
        for (int j = 0; best != k && j < n; j++)
            swap(&AT(k, j), &AT(best, j));
        double pivot = AT(k, k);
        AT(k, k) = 1 / pivot;
        if (!isfinite(pivot) || !isfinite(AT(k, k)))
            return false;
        for (int i = k + 1; i < n; i++)
            AT(i, k) /= pivot; /* a division, so that a repeated row cancels exactly */
        for (int j = k + 1; j < n; j++) {
            double factor = AT(k, j);
            for (int i = k + 1; i < n; i++)
                AT(i, j) -= AT(i, k) * factor;
        }
    }
    return true;
}

static void solve_transposed(const double *a, const int *swaps, int n, double *z) {
    for (int k = 0; k < n; k++) {
        double known = z[k] *= AT(k, k);
        for (int j = k + 1; j < n; j++)
            z[j] -= AT(k, j) * known;
    }
    for (int k = n - 1; k > 0; k--) {
        double known = z[k];
        for (int j = k - 1; j >= 0; j--)
            z[j] -= AT(k, j) * known;
    }
    for (int k = n - 1; k >= 0; k--)
        swap(z + k, z + swaps[k]);
}

void wh_small_solve(const double *a, const int *swaps, int n, double *z, bool transposed) {
    if (transposed) {
        solve_transposed(a, swaps, n, z);
        return;
    }
    for (int k = 0; k < n; k++)
        swap(z + k, z + swaps[k]);
    for (int k = 0; k < n; k++) {
        double known = z[k];
        for (int i = k + 1; i < n; i++)
            z[i] -= AT(i, k) * known;
    }
    for (int k = n - 1; k >= 0; k--) {
        double known = z[k] *= AT(k, k);
        for (int i = k - 1; i >= 0; i--)
            z[i] -= AT(i, k) * known;
    }
}

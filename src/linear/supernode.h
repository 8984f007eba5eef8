/* Substitution with a Cholesky factor, a supernode at a time. `local` has room for one's rows. */
#ifndef WH_LINEAR_SUPERNODE_H
#define WH_LINEAR_SUPERNODE_H

#include "linear/sparse.h"

/* Columns of L that share their rows, stored as one dense block; see cholmod_core.h. A factor that
 * is not supernodal has a block for each column. */
typedef struct {
    wh_index first, width, height;
    const wh_index *rows;
    double *values;
} wh_supernode;

static inline void wh_supernode_forward(wh_supernode node, double *restrict y,
                                        double *restrict local) {
    if (node.width == 1) {
        double known = y[node.first] /= node.values[0];
        for (wh_index i = 1; i < node.height; i++)
            y[node.rows[i]] -= node.values[i] * known;
        return;
    }
    for (wh_index i = 0; i < node.height; i++)
        local[i] = y[node.rows[i]];
    for (wh_index j = 0; j < node.width; j++) {
        const double *column = node.values + j * node.height;
        double known = local[j] /= column[j];
        for (wh_index i = j + 1; i < node.height; i++)
            local[i] -= column[i] * known;
    }
    for (wh_index i = 0; i < node.height; i++)
        y[node.rows[i]] = local[i];
}

static inline void wh_supernode_backward(wh_supernode node, double *restrict y,
                                         double *restrict local) {
    if (node.width == 1) {
        double sum = y[node.first];
        for (wh_index i = 1; i < node.height; i++)
            sum -= node.values[i] * y[node.rows[i]];
        y[node.first] = sum / node.values[0];
        return;
    }
    for (wh_index i = 0; i < node.height; i++)
        local[i] = y[node.rows[i]];
    for (wh_index j = node.width - 1; j >= 0; j--) {
        const double *column = node.values + j * node.height;
        double sums[4] = {0}; /* apart, so that no addition waits for the last */
        wh_index i = node.height;
        for (; i - 4 > j; i -= 4)
            for (int lane = 0; lane < 4; lane++)
                sums[lane] += column[i - 4 + lane] * local[i - 4 + lane];
        for (i--; i > j; i--)
            sums[0] += column[i] * local[i];
        y[node.first + j] = local[j] =
            (local[j] - ((sums[0] + sums[1]) + (sums[2] + sums[3]))) / column[j];
    }
}

#endif

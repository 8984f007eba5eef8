/* The left-looking supernodal factorisation, and its solves. */
#include "linear/program/quasidefinite.h"

#include <cblas.h>
#include <math.h>
#include <string.h>

enum { LEAST_FOR_BLAS = 600 }; /* products in an update */
/* A pivot below this share of the terms that were summed for it is rounding error. */
static const double NOISE = 0x1p-49;
static const double FLOPS_BETWEEN_QUESTIONS = 2e8;

static void load(wh_quasidefinite *f, wh_supernode panel) {
    memset(panel.values, 0, (size_t)(panel.width * panel.height) * sizeof(double));
    for (int i = 0; i < panel.height; i++)
        f->local_row[panel.rows[i]] = i;
    for (wh_index j = 0; j < panel.width; j++) {
        double *column = panel.values + j * panel.height;
        const int *starts = f->lower.starts + panel.first + j;
        column[j] = f->vector[panel.first + j];
        for (int k = starts[0]; k < starts[1]; k++)
            column[f->local_row[f->lower.rows[k]]] = f->lower.values[k];
    }
}

/* Subtracts the part of an earlier panel whose rows `top` to `end` are columns of this one. */
static void update(wh_quasidefinite *f, wh_supernode panel, wh_supernode from, int top, int end) {
    int height = (int)from.height - top, width = end - top, depth = (int)from.width;
    const wh_index *rows = from.rows + top;
    const double *values = from.values + top, *signs = f->signs + from.first;
    bool by_blas = depth > 1 && (long)height * width * depth >= LEAST_FOR_BLAS;
    if (by_blas) {
        for (int k = 0; k < depth; k++)
            for (int j = 0; j < width; j++)
                f->block[k * width + j] = signs[k] * values[k * from.height + j];
        cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, height, width, depth, 1, values,
                    (int)from.height, f->block, width, 0, f->product, height);
    }
    for (int j = 0; j < width; j++) {
        double *column = panel.values + (rows[j] - panel.first) * panel.height;
        for (int k = 0; k < (by_blas ? 1 : depth); k++) {
            const double *terms =
                by_blas ? f->product + (long)j * height : values + k * from.height;
            double factor = by_blas ? 1 : signs[k] * terms[j];
            for (int i = j; i < height; i++)
                column[f->local_row[rows[i]]] -= factor * terms[i];
        }
    }
}

static void subtract(double *restrict column, const double *restrict earlier, double factor,
                     wh_index count) {
    for (wh_index i = 0; i < count; i++)
        column[i] -= factor * earlier[i];
}

static void eliminate(wh_quasidefinite *f, wh_supernode panel) {
    const double *signs = f->signs + panel.first;
    wh_index width = panel.width, height = panel.height, looped = width < 8 ? height : width;
    for (wh_index j = 0; j < width; j++) {
        double *column = panel.values + j * height, magnitude = f->magnitudes[panel.first + j];
        for (wh_index k = 0; k < j; k++) {
            const double *earlier = panel.values + k * height + j;
            subtract(column + j, earlier, signs[k] * *earlier, looped - j);
            magnitude += *earlier * *earlier;
        }
        double pivot = signs[j] * column[j], noise = NOISE * magnitude;
        column[j] = sqrt(pivot > noise ? pivot : 16 * (fabs(pivot) + noise));
        double scale = signs[j] / column[j];
        for (wh_index i = j + 1; i < looped; i++)
            column[i] *= scale;
    }
    if (looped < height)
        cblas_dtrsm(CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit,
                    (int)(height - width), (int)width, 1, panel.values, (int)height,
                    panel.values + width, (int)height);
    for (wh_index j = 0; j < width; j++) {
        double *column = panel.values + j * height, sign = looped < height ? signs[j] : 1;
        for (wh_index i = width; i < height; i++) {
            column[i] *= sign;
            f->magnitudes[panel.rows[i]] += column[i] * column[i];
        }
    }
}

/* Panel p has served its rows above `row`, and waits for the panel that holds that one. */
static void enlist(wh_quasidefinite *f, int p, int row) {
    if (row == f->panel[p].height)
        return;
    int *first = &f->waiting[f->panel_of[f->panel[p].rows[row]]];
    f->reached[p] = row;
    f->next[p] = *first;
    *first = p;
}

bool wh_quasidefinite_factor(wh_quasidefinite *f, const double *diagonal,
                             const wh_observer *observer) {
    for (int j = 0; j < f->size; j++) {
        f->vector[f->position[j]] = diagonal[j];
        f->magnitudes[f->position[j]] = fabs(diagonal[j]);
        f->waiting[j] = -1;
    }
    double flops = 0;
    for (int p = 0; p < f->panels; p++) {
        wh_supernode panel = f->panel[p];
        load(f, panel);
        for (int q = f->waiting[p], next; q >= 0; q = next) {
            wh_supernode from = f->panel[q];
            int top = f->reached[q], end = top + 1;
            while (end < from.height && from.rows[end] < panel.first + panel.width)
                end++;
            update(f, panel, from, top, end);
            flops += (double)((from.height - top) * (end - top) * (from.width + 8));
            next = f->next[q];
            enlist(f, q, end);
        }
        eliminate(f, panel);
        enlist(f, p, (int)panel.width);
        if (flops > FLOPS_BETWEEN_QUESTIONS) {
            flops = 0;
            if (wh_observer_stops(observer, 0, 0, 0))
                return false;
        }
    }
    return true;
}

void wh_quasidefinite_solve(wh_quasidefinite *f, double *z) {
    for (int j = 0; j < f->size; j++)
        f->vector[f->position[j]] = z[j];
    for (int p = 0; p < f->panels; p++)
        wh_supernode_forward(f->panel[p], f->vector, f->product);
    for (int j = 0; j < f->size; j++)
        f->vector[j] *= f->signs[j];
    for (int p = f->panels; p-- > 0;)
        wh_supernode_backward(f->panel[p], f->vector, f->product);
    for (int j = 0; j < f->size; j++)
        z[j] = f->vector[f->position[j]];
}

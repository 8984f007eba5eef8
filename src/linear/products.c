/* The products of pair.h. */
#include "linear/pair.h"

#include <cblas.h>
#include <math.h>
#include <string.h>

/* Below this many columns a plain loop beats both BLAS and summing in panels. */
enum { FEW_COLUMNS = 16, PANEL = 16 /* quartets */ };

static bool is_wide_and_dense(const wh_matrix *a) {
    return !a->starts && a->columns >= FEW_COLUMNS;
}

/* Runs `statement` with i, j and value set to each stored entry in some columns of `a`, or in all. */
#define FOR_ENTRIES(a, first, stride, statement)                                                   \
    do {                                                                                           \
        const wh_matrix pattern = *(a)->pattern;                                                   \
        for (int j = (first); j < pattern.columns; j += (stride))                                  \
            for (size_t k = wh_matrix_start(&pattern, j); k < wh_matrix_start(&pattern, j + 1);    \
                 k++) {                                                                            \
                int i = wh_matrix_row(&pattern, j, k);                                             \
                double value = (a)->values[k];                                                     \
                statement;                                                                         \
            }                                                                                      \
    } while (0)
#define FOR_EACH_ENTRY(a, statement) FOR_ENTRIES(a, 0, 1, statement)

/* A second copy of a loop, for processors with wider vectors. It gives the same results. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__)
#define ALSO_WIDE __attribute__((target_clones("avx2", "default")))
#else
#define ALSO_WIDE
#endif

void wh_rounded_add_product(double *sum, const wh_rounded *a, const double *v) {
    int rows = a->pattern->rows, columns = a->pattern->columns;
    if (!is_wide_and_dense(a->pattern))
        FOR_EACH_ENTRY(a, sum[i] += value * v[j]);
    else if (a->symmetric)
        cblas_dsymv(CblasColMajor, CblasLower, rows, 1, a->values, rows, v, 1, 1, sum, 1);
    else
        cblas_dgemv(CblasColMajor, CblasNoTrans, rows, columns, 1, a->values, rows, v, 1, 1, sum,
                    1);
}

void wh_rounded_transposed_product(double *result, const wh_rounded *a, const double *v) {
    int rows = a->pattern->rows, columns = a->pattern->columns;
    memset(result, 0, (size_t)columns * sizeof *result);
    if (is_wide_and_dense(a->pattern))
        cblas_dgemv(CblasColMajor, CblasTrans, rows, columns, 1, a->values, rows, v, 1, 1, result,
                    1);
    else
        FOR_EACH_ENTRY(a, result[j] += value * v[i]);
}

/* In place of a column that does not exist it repeats the first, with the factor 0. */
typedef struct {
    const double *column[4];
    double factor[4];
} quartet;

static quartet quartet_at(const wh_rounded *a, const double *v, int first) {
    quartet four;
    for (int k = 0, columns = a->pattern->columns; k < 4; k++) {
        int j = first + k * wh_quartet_stride(columns);
        four.column[k] = a->values + wh_matrix_start(a->pattern, j < columns ? j : first);
        four.factor[k] = j < columns ? v[j] : 0;
    }
    return four;
}

#define TERM(k) (four.column[k][i] * four.factor[k])

ALSO_WIDE static void add_quartet_magnitude(double *restrict magnitude, quartet four, int rows) {
    for (int i = 0; i < rows; i++)
        magnitude[i] += (fabs(TERM(0)) + fabs(TERM(1))) + (fabs(TERM(2)) + fabs(TERM(3)));
}

ALSO_WIDE static void add_quartet(double *restrict sum, double *restrict magnitude, quartet four,
                                  int rows) {
    for (int i = 0; i < rows; i++) {
        double a = TERM(0), b = TERM(1), c = TERM(2), d = TERM(3);
        sum[i] += (a + b) + (c + d);
        magnitude[i] += (fabs(a) + fabs(b)) + (fabs(c) + fabs(d));
    }
}

void wh_rounded_add_quartet_magnitude(double *magnitude, const wh_rounded *a, const double *v,
                                      int first) {
    int stride = wh_quartet_stride(a->pattern->columns);
    if (is_wide_and_dense(a->pattern))
        add_quartet_magnitude(magnitude, quartet_at(a, v, first), a->pattern->rows);
    else
        FOR_ENTRIES(a, first, stride, magnitude[i] += fabs(value * v[j]));
}

void wh_rounded_add_magnitude(double *magnitude, const wh_rounded *a, const double *v) {
    if (is_wide_and_dense(a->pattern))
        for (int j = 0; j < wh_quartet_stride(a->pattern->columns); j++)
            wh_rounded_add_quartet_magnitude(magnitude, a, v, j);
    else
        FOR_EACH_ENTRY(a, magnitude[i] += fabs(value * v[j]));
}

/* Summing each panel apart keeps the bound on the rounding error near n / 64 units, not n. */
void wh_rounded_add_both(double *sum, double *magnitude, const wh_rounded *a, const double *v,
                         double *work) {
    if (!is_wide_and_dense(a->pattern)) {
        FOR_EACH_ENTRY(a, (sum[i] += value * v[j], magnitude[i] += fabs(value * v[j])));
        return;
    }
    int rows = a->pattern->rows, quartets = wh_quartet_stride(a->pattern->columns);
    for (int first = 0; first < quartets; first += PANEL) {
        memset(work, 0, (size_t)rows * sizeof *work);
        for (int j = first; j < first + PANEL && j < quartets; j++)
            add_quartet(work, magnitude, quartet_at(a, v, j), rows);
        for (int i = 0; i < rows; i++)
            sum[i] += work[i];
    }
}

void wh_rounded_add_depth(double *depth, const wh_rounded *a) {
    if (!is_wide_and_dense(a->pattern)) {
        FOR_EACH_ENTRY(a, depth[i] += value != 0); /* adding 0 is exact */
        return;
    }
    int quartets = wh_quartet_stride(a->pattern->columns), panels = (quartets + PANEL - 1) / PANEL;
    for (int i = 0; i < a->pattern->rows; i++)
        depth[i] += 2 + (quartets < PANEL ? quartets : PANEL) + panels;
}

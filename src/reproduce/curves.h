/* The functions of the paper's Tables 2 and 3 and Figures 1 to 4. */
#ifndef WH_REPRODUCE_CURVES_H
#define WH_REPRODUCE_CURVES_H

#include <stdbool.h>

/* (2.10), from the step functions that the runs use. */
double wh_paper_p(double v, int q);
double wh_paper_slope(double v, int q);
double wh_paper_curvature(double v, int q);
/* From the proofs of Lemmas 3.4 and 3.5, for q > 2. */
double wh_paper_f(double sigma, int q);
double wh_paper_xi(double sigma, int q);

/* Where the curvature is largest, to 4 decimals; NaN for q = 1. */
double wh_curvature_peak(int q);

/* An entry of Table 2 or 3 as printed, and the function that it should be. */
typedef struct {
    int table, q;
    const char *quantity, *printed, *derived;
    double difference; /* the largest on a grid, relative to 1 + the size of the derived value */
    bool agrees;
} wh_formula;

enum { WH_FORMULA_COUNT = 21 };

wh_formula wh_formula_check(int index);

#endif

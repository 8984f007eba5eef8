#include "reproduce/curves.h"

#include "step/step.h"

#include <math.h>

double wh_paper_p(double v, int q) {
    double deviation;
    wh_deviation_d(&deviation, v, q);
    return 2 * deviation / q;
}

double wh_paper_slope(double v, int q) {
    return 2 * ((1 - q) * pow(v, -q) - 1) / q;
}

double wh_paper_curvature(double v, int q) {
    double slope = wh_paper_slope(v, q);
    return 2 * (q - 1) * pow(v, -q - 1) / pow(1 + slope * slope, 1.5);
}

double wh_paper_f(double sigma, int q) {
    return (2 * pow(sigma, 2 - q) + (q - 2) * sigma * sigma) / q - 1;
}

/* The formula is 0 / 0 at 1. */
double wh_paper_xi(double sigma, int q) {
    if (fabs(sigma - 1) < 1e-5)
        return (double)(q - 2) / (q * q);
    double power = pow(sigma, q);
    return ((q - 2) * power * power - q * pow(sigma, 2 * q - 2) + 2 * power) /
           (q * (power - 1) * (power - 1));
}

double wh_curvature_peak(int q) {
    double peak = NAN, height = 0;
    for (int k = 5000; k <= 30000; k++) {
        double v = k / 1e4, curvature = wh_paper_curvature(v, q);
        if (curvature > height) {
            peak = v;
            height = curvature;
        }
    }
    return peak;
}

typedef enum { PHI, A_PHI, P_V, CURVATURE } quantity;

/* The paper's entries, letter for letter, at xs = v^2 omega(t). */
static double printed_value(quantity what, int q, double v, double w) {
    double t = v * v, xs = t * w;
    const double entries[][5] = {
        [PHI] = {t, sqrt(t), pow(t, 1.5), t * t, pow(t, 2.5)},
        [A_PHI] = {2 * (sqrt(w * xs) - xs), w - xs, 2.0 / 3 * (w * pow(xs / w, -0.5) - xs),
                   0.5 * (w * w / xs - xs), 0.4 * (w * pow(xs / w, -1.5) - xs)},
        [P_V] = {2 * (1 - v), 1 / v - v, 2.0 / 3 * (pow(v, -2) - v), 0.5 * (pow(v, -3) - v),
                 0.4 * (pow(v, -4) - v)},
        [CURVATURE] = {0, NAN,
                       4 * pow(v, -4) / pow(1 + pow(-4.0 / 3 * pow(v, -3) - 2.0 / 3, 2), 1.5), NAN,
                       8 * pow(v, -6) / pow(1 + pow(-1.6 * pow(v, -5) - 0.4, 2), 1.5)}};
    return entries[what][q - 1];
}

static double derived_value(quantity what, int q, double v, double w) {
    if (what == PHI)
        return pow(v * v, q / 2.0);
    if (what != A_PHI)
        return what == P_V ? wh_paper_p(v, q) : wh_paper_curvature(v, q);
    double rhs, x = v * w;
    wh_corrector_rhs_d(&rhs, &x, &v, &w, q, 1);
    return rhs;
}

static const struct {
    int table, q;
    quantity what;
    const char *printed;
} entries[WH_FORMULA_COUNT] = {{2, 1, PHI, "t"},
                               {2, 1, A_PHI, "2(√(ω(t)xs) − xs)"},
                               {2, 1, P_V, "2(e − v)"},
                               {2, 2, PHI, "√t"},
                               {2, 2, A_PHI, "ω(t) − xs"},
                               {2, 2, P_V, "v⁻¹ − v"},
                               {2, 3, PHI, "t^(3/2)"},
                               {2, 3, A_PHI, "(2/3)(ω(t)(xs/ω(t))^(−1/2) − xs)"},
                               {2, 3, P_V, "(2/3)(v⁻² − v)"},
                               {2, 4, PHI, "t²"},
                               {2, 4, A_PHI, "(1/2)(ω²(t)/(xs) − xs)"},
                               {2, 4, P_V, "(1/2)(v⁻³ − v)"},
                               {2, 5, PHI, "t^(5/2)"},
                               {2, 5, A_PHI, "(2/5)(ω(t)(xs/ω(t))^(−3/2) − xs)"},
                               {2, 5, P_V, "(2/5)(v⁻⁴ − v)"},
                               {3, 1, P_V, "2(e − v)"},
                               {3, 1, CURVATURE, "0"},
                               {3, 3, P_V, "(2/3)(v⁻² − v)"},
                               {3, 3, CURVATURE, "4v⁻⁴ / [1 + (−(4/3)v⁻³ − 2/3)²]^(3/2)"},
                               {3, 5, P_V, "(2/5)(v⁻⁴ − v)"},
                               {3, 5, CURVATURE, "8v⁻⁶ / [1 + (−(8/5)v⁻⁵ − 2/5)²]^(3/2)"}};

wh_formula wh_formula_check(int index) {
    static const char *const names[][2] = {[PHI] = {"φ", "t^(q/2)"},
                                           [A_PHI] = {"a_φ", "ω(t) v p_v"},
                                           [P_V] = {"p_v", "2(v^(1−q) − v)/q"},
                                           [CURVATURE] = {"curvature", "|p″| / (1 + p′²)^(3/2)"}};
    quantity what = entries[index].what;
    wh_formula formula = {.table = entries[index].table,
                          .q = entries[index].q,
                          .quantity = names[what][0],
                          .printed = entries[index].printed,
                          .derived = names[what][1]};
    for (int k = 50; k <= 200; k++) {
        double v = k / 100.0, target = 0.3 + k % 7;
        double derived = derived_value(what, formula.q, v, target);
        double difference = fabs(printed_value(what, formula.q, v, target) - derived);
        formula.difference = fmax(formula.difference, difference / (1 + fabs(derived)));
    }
    formula.agrees = formula.difference < 1e-12;
    return formula;
}

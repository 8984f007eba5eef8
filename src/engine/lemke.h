/* Complementary pivoting in double, for w = 0 and any matrices. It follows one path after another:
 * Lemke's for several covering vectors, and Lemke and Howson's for each label where every basic
 * variable starts negative, as in a bimatrix game. What it finds is only a candidate. */
#ifndef WH_ENGINE_LEMKE_H
#define WH_ENGINE_LEMKE_H

#include "core/random.h"
#include "core/run.h"
#include "engine/tableau.h"

typedef struct {
    wh_float_tableau tableau;
    bool usable;
    int paths, rays; /* so far; the second counts the covers that led nowhere */
    double limit, work_when_asked;
    const wh_observer *observer;
    bool interrupted;
    wh_random random;
} wh_float_lemke;

/* For `limit` multiplications in all. Clear `tableau` even after a failure. */
whlcp_code wh_float_lemke_init(wh_float_lemke *lemke, const whlcp_problem *problem, double limit,
                               const wh_observer *observer, whlcp_error *error);

/* Follows paths until one ends at a solution. Sets x, s and y in `point`, and `leaning` to infinity
 * where x is basic and to its opposite elsewhere. False when it gives up. */
bool wh_float_lemke_next(wh_float_lemke *lemke, mpfr_ptr point, double *leaning);

#endif

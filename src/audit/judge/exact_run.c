/* The whole of Algorithm 1 in balls. A count is a claim about the exact run, so enclosing each step
 * from a rounded iterate does not refute it. Here nothing is rounded away; the balls then widen by
 * some bits at every iteration, and the precision must grow with the length of the run. */
#include "audit/judge/judge.h"

#include "scalar/setting.h"

#define WH_ARITHMETIC ball

/* In rough multiplications of one word; about ten seconds. */
#define WORK_LIMIT 4e9

static bool solve(wh_enclosure *verifier, WH_T(direction) *direction, const REAL *x, const REAL *s,
                  int n) {
    return WH(is_interior)(x, s, n) &&
           wh_newton_enclose(verifier, direction->u, x, s, direction->rhs);
}

/* How many iterates, up to `count`, are proved to have a gap above eps. */
static long iterates_above(WH_T(iteration) *it, wh_enclosure *verifier, mpq_srcptr tolerance,
                           long count) {
    real_local(eps, it->gap);
    WH(from_mpq)(&eps, tolerance);
    long done = 0;
    for (; done < count; done++) {
        WH(begin_corrector)(it);
        if (!solve(verifier, &it->corrector, it->x, it->s, it->n))
            break;
        WH(finish_corrector)(it);
        WH(begin_predictor)(it);
        if (!solve(verifier, &it->predictor, it->xc, it->sc, it->n))
            break;
        WH(finish_predictor)(it);
        if (!real_less(eps, it->gap))
            break;
        WH(advance)(it);
    }
    real_release(eps);
    return done;
}

static double work_of(const whlcp_problem *problem, long bits, long count) {
    double n = problem->n,
           entries = (double)(wh_matrix_stored(&problem->Q) + wh_matrix_stored(&problem->R));
    return (double)count * (200 * n + entries * entries / n) * pow((double)bits / 64, 1.6);
}

bool wh_exact_run_exceeds(const wh_premises *premises, wh_enclosure *verifier, long count) {
    long bits = 256;
    while (work_of(premises->problem, bits, count) <= WORK_LIMIT) {
        WH_T(iteration) it;
        if (!WH(iteration_init)(&it, premises, bits))
            return false;
        long done = iterates_above(&it, verifier, premises->settings->eps, count);
        WH(iteration_clear)(&it);
        if (done == count)
            return true;
        /* Extrapolate from how far this precision got. */
        double needed = (double)bits * fmax(2, 1.25 * (double)count / (double)(done + 1));
        if (needed > WH_MAX_BITS)
            return false;
        bits = (long)needed;
    }
    return false;
}

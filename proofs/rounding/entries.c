/* The shipped operations whose rounding is analysed, each on one component; see unfold.ml. */
#include "scalar/dball.h"
#include "step/step_d.c"

#define UNARY(type, name)                                                                          \
    type unfold_ball_##name(double a, double ra) {                                                 \
        return wh_dball_##name((wh_real_dball){a, ra});                                            \
    }
#define BINARY(type, name)                                                                         \
    type unfold_ball_##name(double a, double ra, double b, double rb) {                            \
        return wh_dball_##name((wh_real_dball){a, ra}, (wh_real_dball){b, rb});                    \
    }

UNARY(wh_real_dball, neg)
UNARY(wh_real_dball, abs)
UNARY(wh_real_dball, sqrt)
UNARY(wh_real_dball, sqrt_nonnegative)
UNARY(wh_real_dball, log)
BINARY(wh_real_dball, add)
BINARY(wh_real_dball, sub)
BINARY(wh_real_dball, mul)
BINARY(wh_real_dball, div)
BINARY(wh_real_dball, max)
BINARY(wh_real_dball, min)
BINARY(bool, less)
BINARY(bool, at_most)

#define KERNEL(name, call, ...)                                                                    \
    double unfold_##name(__VA_ARGS__) {                                                            \
        double y, other;                                                                           \
        call;                                                                                      \
        return y;                                                                                  \
    }

KERNEL(target, wh_target_d(&y, &c, &w, t, 1), double c, double w, double t)
KERNEL(shrunk_target, wh_shrunk_target_d(&y, &c, shrink, 1), double c, double shrink)
KERNEL(v, wh_v_d(&y, x, s, W), double x, double s, double W)
KERNEL(deviation, wh_deviation_d(&y, v, 5), double v)
KERNEL(corrector_rhs, wh_corrector_rhs_d(&y, &x, &s, &W, 5, 1), double x, double s, double W)
KERNEL(paper_rhs, wh_paper_rhs_d(&y, &x, &s, 1), double x, double s)
KERNEL(repaired_rhs, wh_repaired_rhs_d(&y, &x, &s, &w, 1), double x, double s, double w)
KERNEL(reduce_column, wh_reduce_column_d(&y, &Q, &R, x, s, 1), double Q, double R, double x,
       double s)
KERNEL(reduce_rhs, wh_reduce_rhs_d(&y, &rhs, &x, 1), double rhs, double x)
KERNEL(recover_dx, wh_recover_d(&y, &other, &u, &x, &x, &x, 1), double u, double x)
KERNEL(recover_ds, wh_recover_d(&other, &y, &u, &rhs, &x, &s, 1), double u, double rhs, double x,
       double s)
KERNEL(move, wh_move_d(&y, &x, &dx, step, 1), double x, double dx, double step)
KERNEL(tau, wh_tau_d(&y, kt), double kt)

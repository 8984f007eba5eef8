/* One whole iteration of the shipped double instance, for Eva: every start in a box, all four
 * variants, IEEE arithmetic. Cramer's rule stands in for LAPACK.
 *
 * step_d.i is src/step/step_d.c without its comments. Eva would take the contracts in them for
 * granted, and they speak of real numbers. */
#include <__fc_builtin.h>
#include <math.h>

#include "step_d.i"

enum { N = 2 };

/* By columns. */
struct wh_linear_d {
    double Q[N][N], R[N][N];
};

int wh_newton_solve_d(struct wh_linear_d *linear, double *u, double *backward_error,
                      double *condition, const double *x, const double *s, const double *rhs) {
    double M[N][N], offset[N], side[N];
    wh_reduce_rhs_d(offset, rhs, x, N);
    for (int j = 0; j < N; j++) {
        wh_reduce_column_d(M[j], linear->Q[j], linear->R[j], x[j], s[j], N);
        side[j] = -(linear->R[0][j] * offset[0] + linear->R[1][j] * offset[1]);
    }
    double determinant = M[0][0] * M[1][1] - M[1][0] * M[0][1];
    u[0] = (side[0] * M[1][1] - side[1] * M[1][0]) / determinant;
    u[1] = (side[1] * M[0][0] - side[0] * M[0][1]) / determinant;
    *backward_error = *condition = 0;
    return 1;
}

static void iterate_from_box(wh_variant variant) {
    struct wh_linear_d linear = {{{4, 1}, {-2, 4}}, {{-1, 0}, {0, -1}}};
    double v[18][N], delta;
    wh_iteration_d it = {.n = N,
                         .q = 5,
                         .variant = variant,
                         .theta_from_theory = 1,
                         .c = v[0],
                         .omega = v[1],
                         .x = v[2],
                         .s = v[3],
                         .target = v[4],
                         .corrector = {v[5], v[6], v[7], v[8]},
                         .xc = v[9],
                         .sc = v[10],
                         .predictor = {v[11], v[12], v[13], v[14]},
                         .xp = v[15],
                         .sp = v[16],
                         .next_target = v[17]};
    for (int i = 0; i < N; i++) {
        it.c[i] = Frama_C_double_interval(0.98, 1.02);
        it.omega[i] = Frama_C_double_interval(0, 0.98);
        it.x[i] = Frama_C_double_interval(0.95, 1.05);
        it.s[i] = Frama_C_double_interval(0.95, 1.05);
    }
    it.t = Frama_C_double_interval(0.95, 1);
    it.shrink = Frama_C_double_interval(0.95, 1);
    it.kappa_tilde = Frama_C_double_interval(0, 1e6);
    it.H = Frama_C_double_interval(7, 1e6);
    it.rho = Frama_C_double_interval(1, 2);

    wh_step_outcome outcome = wh_iterate_d(&it, &linear);
    //@ assert complete: outcome == WH_STEP_COMPLETE;
    wh_advance_d(&it);
    wh_delta_d(&delta, it.x, it.s, it.next_target, it.q, N);
    Frama_C_show_each_finished(variant, it.gap, delta);
}

int main(void) {
    iterate_from_box(WH_PRINTED);
    iterate_from_box(WH_TABLES);
    iterate_from_box(WH_REPAIRED);
    iterate_from_box(WH_GENERAL);
    return 0;
}

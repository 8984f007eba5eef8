#include "support/variations.h"

enum { MOST_ROWS = 9 };

void draw_any_weights(whlcp_problem *problem, wh_random *random) {
    double w[MOST_ROWS];
    for (int i = 0; i < problem->n; i++)
        w[i] = fmax(0, (double)wh_random_integer(random, -8, 24) / 8);
    assert_ok(whlcp_problem_set_dense(problem, WHLCP_W, WHLCP_ROW_MAJOR, WHLCP_DOUBLE, w, &error));
}

/* The rows of [Q R C]. Every entry is a short binary fraction, so the arithmetic is exact. */
typedef struct {
    int n, m;
    double rows[MOST_ROWS][2 * MOST_ROWS];
} equations;

static void set_columns(whlcp_problem *problem, whlcp_part part, const equations *e, int first,
                        int count) {
    double values[MOST_ROWS * MOST_ROWS];
    for (int k = 0; k < (e->n + e->m) * count; k++)
        values[k] = e->rows[k / count][first + k % count];
    assert_ok(
        whlcp_problem_set_dense(problem, part, WHLCP_ROW_MAJOR, WHLCP_DOUBLE, values, &error));
}

static void copy_vector(whlcp_problem *to, const whlcp_problem *from, whlcp_part part) {
    wh_matrix copy;
    assert_ok(wh_matrix_copy(&copy, wh_problem_part(from, part), &error));
    assert_ok(wh_problem_take(to, part, &copy, &error));
}

/* Row n + k defines y_k by x, s and the y before it. Multiples of it are added to the old rows. */
static void define_free_variable(equations *e, int k, wh_random *random) {
    int n = e->n;
    double *row = e->rows[n + k];
    for (int j = k == 1 ? 2 * n : 0; j < 2 * n + k; j++)
        row[j] = (double)wh_random_integer(random, -4, 4) / 2;
    row[2 * n + k] = -1;
    for (int i = 0; i < n; i++) {
        double factor = (double)wh_random_integer(random, -2, 2);
        for (int j = 0; j <= 2 * n + k; j++)
            e->rows[i][j] += factor * row[j];
    }
}

void add_free_variables(whlcp_problem **problem, int m, wh_random *random) {
    whlcp_problem *old = *problem;
    int n = old->n;
    equations e = {.n = n, .m = m};
    for (int k = 0; k < n * n; k++) {
        e.rows[k / n][k % n] = wh_exact_get_double(wh_matrix_at(&old->Q, k / n, k % n));
        e.rows[k / n][n + k % n] = wh_exact_get_double(wh_matrix_at(&old->R, k / n, k % n));
    }
    for (int k = 0; k < m; k++)
        define_free_variable(&e, k, random);
    assert_ok(whlcp_problem_new(problem, n, m, &error));
    set_columns(*problem, WHLCP_Q, &e, 0, n);
    set_columns(*problem, WHLCP_R, &e, n, n);
    set_columns(*problem, WHLCP_C, &e, 2 * n, m);
    copy_vector(*problem, old, WHLCP_W);
    copy_vector(*problem, old, WHLCP_X0);
    copy_vector(*problem, old, WHLCP_S0);
    assert_ok(wh_problem_fit_to_start(*problem, &error));
    whlcp_problem_free(old);
}

/* LPs and QPs from arrays, built about a known answer. The argument is how many. */
#include "core/random.h"
#include "model/program/enclosure.h"
#include "model/program/optimizer.h"
#include "support/written.h"

#include <math.h>
#include <stdlib.h>

enum { MOST = 40 };
static int problems = 300;

/* Small integers times powers of two, so that the planted answer is exact in double. Rows come
 * after the columns in `low`, `high`, `value` and `multiplier`. */
typedef struct {
    int n, m;
    double A[MOST][MOST], H[MOST][MOST], c[MOST], optimum;
    double low[2 * MOST], high[2 * MOST], value[2 * MOST], multiplier[2 * MOST];
    wh_random random;
} planted;

static double draw(planted *p, int least, int most) {
    return (double)wh_random_integer(&p->random, least, most);
}

/* Every kind of range, and pairs that are 0 on both sides. */
static void plant_range(planted *p, int j) {
    double value = p->value[j], reach = draw(p, 1, 9), kind = draw(p, 0, 5);
    p->low[j] = kind == 0 || kind == 2 ? value : draw(p, 0, 1) ? value - reach : -INFINITY;
    p->high[j] = kind == 1 || kind == 2 ? value : draw(p, 0, 1) ? value + reach : INFINITY;
    p->multiplier[j] = kind > 2 ? 0 : draw(p, kind == 0 ? 0 : -3, kind == 1 ? 0 : 3);
}

static void plant_hessian(planted *p) {
    for (int rank = (int)draw(p, 1, p->n); rank > 0; rank--) {
        double u[MOST];
        for (int j = 0; j < p->n; j++)
            u[j] = draw(p, 0, 3) == 0 ? draw(p, -2, 2) : 0;
        for (int i = 0; i < p->n; i++)
            for (int j = 0; j < p->n; j++)
                p->H[i][j] += u[i] * u[j];
    }
}

static void plant(planted *p, int seed, bool quadratic) {
    *p = (planted){.random = {(uint64_t)seed}};
    p->n = (int)draw(p, 2, MOST - 2);
    p->m = (int)draw(p, 0, MOST - 2);
    for (int j = 0; j < p->n; j++)
        p->value[j] = draw(p, -4, 4);
    for (int i = 0; i < p->m; i++) {
        bool is_dependent = i > 1 && draw(p, 0, 5) == 0;
        for (int j = 0; j < p->n; j++) {
            p->A[i][j] = is_dependent         ? p->A[i - 1][j] - p->A[i - 2][j]
                         : draw(p, 0, 3) == 0 ? draw(p, -5, 5)
                                              : 0;
            p->value[p->n + i] += p->A[i][j] * p->value[j];
        }
    }
    if (quadratic)
        plant_hessian(p);
    for (int j = 0; j < p->n + p->m; j++)
        plant_range(p, j);
    for (int j = 0; j < p->n; j++) {
        double Hx = 0;
        for (int k = 0; k < p->n; k++)
            Hx += p->H[j][k] * p->value[k];
        p->c[j] = p->multiplier[j] - Hx;
        for (int i = 0; i < p->m; i++)
            p->c[j] += p->A[i][j] * p->multiplier[p->n + i];
        p->optimum += (p->c[j] + Hx / 2) * p->value[j];
    }
}

/* Asks for less than the tangent at the optimum can give, by 2^-bits. */
static void make_infeasible(planted *p, int bits) {
    double least = 0;
    for (int j = 0; j < p->n; j++) {
        p->A[p->m][j] = p->c[j];
        for (int k = 0; k < p->n; k++)
            p->A[p->m][j] += p->H[j][k] * p->value[k];
        least += p->A[p->m][j] * p->value[j];
    }
    p->low[p->n + p->m] = -INFINITY;
    p->high[p->n + p->m++] = least - ldexp(1, -bits);
}

/* Makes the last two columns free and opposite, with costs that differ by 2^-bits. */
static void make_unbounded(planted *p, int bits) {
    int j = p->n++;
    for (int k = p->n + p->m - 1; k > j; k--) {
        p->low[k] = p->low[k - 1];
        p->high[k] = p->high[k - 1];
    }
    for (int i = 0; i < p->m; i++)
        p->A[i][j] = -p->A[i][j - 1];
    for (int k = 0; k < j; k++)
        p->H[j][k] = p->H[k][j] = -p->H[k][j - 1];
    p->H[j][j] = p->H[j - 1][j - 1];
    p->c[j] = -p->c[j - 1] - ldexp(1, -bits);
    p->low[j] = p->low[j - 1] = -INFINITY;
    p->high[j] = p->high[j - 1] = INFINITY;
}

/* In units that differ by up to 2^spread each way. */
static whlcp_model *make_model(planted *p, int spread, double sense) {
    static double A[MOST * MOST], H[MOST * MOST];
    double unit[2 * MOST] = {0}, low[2 * MOST], high[2 * MOST], c[MOST];
    int n = p->n;
    for (int j = 0; j < n + p->m; j++) {
        unit[j] = ldexp(1, (int)draw(p, -spread, spread));
        low[j] = p->low[j] * unit[j];
        high[j] = p->high[j] * unit[j];
    }
    for (int j = 0; j < n; j++) {
        c[j] = sense * p->c[j] / unit[j];
        for (int i = 0; i < p->m; i++)
            A[i * n + j] = p->A[i][j] * unit[n + i] / unit[j];
        for (int i = 0; i < n; i++)
            H[i * n + j] = sense * p->H[i][j] / (unit[i] * unit[j]);
    }
    whlcp_model *model;
    const double *parts[] = {A, H, c};
    assert_ok(whlcp_model_new(&model, p->m, n, &error));
    for (whlcp_model_part part = WHLCP_MODEL_MATRIX; part <= WHLCP_MODEL_COST; part++)
        assert_ok(
            whlcp_model_set_dense(model, part, WHLCP_ROW_MAJOR, WHLCP_DOUBLE, parts[part], &error));
    assert_ok(whlcp_model_set_column_bounds(model, WHLCP_DOUBLE, low, high, &error));
    assert_ok(whlcp_model_set_row_bounds(model, WHLCP_DOUBLE, low + n, high + n, &error));
    whlcp_model_set_maximise(model, sense < 0);
    return model;
}

static void assert_accepted(const whlcp_model *model, const whlcp_certificate *certificate) {
    int accepted;
    require(certificate);
    assert_ok(whlcp_model_verify(model, certificate, &accepted, NULL, &error));
    assert_true(accepted);
}

static void assert_answer(const whlcp_model *model, whlcp_status status, double optimum) {
    whlcp_optimizer *optimizer;
    double objective;
    assert_ok(whlcp_optimizer_new(&optimizer, model, &error));
    for (int certify = status != WHLCP_SOLVED; certify < 2; certify++) {
        assert_ok(whlcp_optimizer_set(optimizer, "certify", certify ? "true" : "false", &error));
        assert_ok(whlcp_optimizer_run(optimizer, &error));
        assert_int_equal(whlcp_optimizer_status(optimizer), status);
        assert_ok(whlcp_optimizer_get(optimizer, &objective, NULL, NULL, NULL, &error));
        assert_true(status != WHLCP_SOLVED ||
                    fabs(objective - optimum) <= (certify ? 0 : 1e-6 * (1 + fabs(optimum))));
    }
    assert_accepted(model, whlcp_optimizer_certificate(optimizer));
    whlcp_optimizer_free(optimizer);
}

static void every_answer_is_right_and_proved(void **state) {
    (void)state;
    static const whlcp_status statuses[] = {WHLCP_SOLVED, WHLCP_INFEASIBLE, WHLCP_UNBOUNDED};
    static planted p;
    for (int seed = 0; seed < problems; seed++) {
        whlcp_status status = statuses[seed % 3];
        plant(&p, seed, seed % 2);
        int bits = seed % 5 == 0 ? 36 : 0;
        if (status != WHLCP_SOLVED)
            (status == WHLCP_INFEASIBLE ? make_infeasible : make_unbounded)(&p, bits);
        double sense = seed % 7 < 3 ? -1 : 1;
        whlcp_model *model = make_model(&p, seed % 11 < 5 ? 0 : 14, sense);
        assert_answer(model, status, sense * p.optimum);
        whlcp_model_free(model);
    }
}

static int compare_end(const whlcp_certificate *certificate, const char *name, double value) {
    mpq_t exact;
    mpq_init(exact);
    mpq_set_d(exact, value);
    int order = mpq_cmp(wh_certificate_member(certificate, name)->values, exact);
    mpq_clear(exact);
    return order;
}

/* The plan would round these to the exact optimum. */
static void enclosures_hold_the_optimum(void **state) {
    (void)state;
    static planted p;
    int tried = problems / 5, enclosed = 0;
    for (int seed = 0; seed < tried; seed++) {
        plant(&p, seed, true);
        double sense = seed % 2 ? -1 : 1;
        whlcp_model *model = make_model(&p, seed % 3 ? 0 : 8, sense);
        wh_scaled scaled;
        wh_interior_point interior;
        wh_model_point point;
        wh_certify_request request = {0};
        whlcp_certificate *certificate;
        assert_ok(wh_scaled_make(&scaled, model, &error));
        assert_ok(wh_interior_solve(&interior, &scaled, 1e-13, &request.observer, &error));
        assert_ok(wh_model_point_init(&point, model, &error));
        assert_ok(wh_enclose_optimum(&certificate, &point, &scaled, &interior, &request, &error));
        if (certificate) {
            enclosed++;
            assert_accepted(model, certificate);
            assert_true(compare_end(certificate, "objective_low", sense * p.optimum) <= 0);
            assert_true(compare_end(certificate, "objective_high", sense * p.optimum) >= 0);
        }
        whlcp_certificate_free(certificate);
        wh_model_point_clear(&point);
        wh_pool_clear(&interior.pool);
        wh_scaled_clear(&scaled);
        whlcp_model_free(model);
    }
    print_message("%d of %d enclosed\n", enclosed, tried);
    assert_true(enclosed >= tried * 9 / 10);
}

static int stop_when_spent(const whlcp_progress *progress, void *calls_left) {
    (void)progress;
    return --*(int *)calls_left < 0;
}

static void a_run_stops_at_any_question(void **state) {
    (void)state;
    static planted p;
    for (int seed = 0; seed < 4; seed++) {
        plant(&p, seed + 100, seed % 2);
        if (seed >= 2)
            make_infeasible(&p, 0);
        whlcp_model *model = make_model(&p, 0, 1);
        whlcp_optimizer *optimizer;
        assert_ok(whlcp_optimizer_new(&optimizer, model, &error));
        assert_ok(whlcp_optimizer_set(optimizer, "certify", "true", &error));
        int calls = 0;
        for (int left = -1; left < 0; calls++) {
            left = calls;
            whlcp_optimizer_set_callback(optimizer, stop_when_spent, &left);
            assert_ok(whlcp_optimizer_run(optimizer, &error));
            assert_true(left >= -1);
            assert_true(whlcp_optimizer_certificate(optimizer) ||
                        (left < 0 && whlcp_optimizer_status(optimizer) == WHLCP_INTERRUPTED));
        }
        assert_true(calls > 2);
        whlcp_optimizer_set_callback(optimizer, NULL, NULL);
        assert_ok(whlcp_optimizer_set(optimizer, "max-iter", "1", &error));
        assert_ok(whlcp_optimizer_run(optimizer, &error));
        assert_true(seed >= 2 || whlcp_optimizer_status(optimizer) == WHLCP_MAX_ITERATIONS);
        assert_ok(whlcp_optimizer_set(optimizer, "time-limit", "1e-9", &error));
        assert_ok(whlcp_optimizer_run(optimizer, &error));
        assert_int_equal(whlcp_optimizer_status(optimizer), WHLCP_TIME_LIMIT);
        whlcp_optimizer_free(optimizer);
        whlcp_model_free(model);
    }
}

static void arrays_are_checked_and_leave_the_model_whole(void **state) {
    (void)state;
    const int starts[] = {0, 1, 2}, rows[] = {0, 0};
    const char *ones[] = {"1", "1"}, *third[] = {"1/3"}, *none[] = {NULL, "inf"}, *up[] = {"inf"};
    whlcp_model *model;
    assert_refused(whlcp_model_new(&model, 1, 0, &error), "0 columns");
    assert_ok(whlcp_model_new(&model, 1, 2, &error));
    assert_ok(
        whlcp_model_set_sparse(model, WHLCP_MODEL_MATRIX, starts, rows, WHLCP_TEXT, ones, &error));
    assert_ok(
        whlcp_model_set_dense(model, WHLCP_MODEL_COST, WHLCP_ROW_MAJOR, WHLCP_TEXT, ones, &error));
    assert_ok(whlcp_model_set_dense(model, WHLCP_MODEL_CONSTANT, WHLCP_ROW_MAJOR, WHLCP_TEXT, ones,
                                    &error));
    assert_ok(whlcp_model_set_row_bounds(model, WHLCP_TEXT, ones, none, &error));
    assert_refused(
        whlcp_model_set_sparse(model, WHLCP_MODEL_HESSIAN, starts, rows, WHLCP_TEXT, ones, &error),
        "not symmetric at row 1, column 2");
    assert_refused(whlcp_model_set_row_bounds(model, WHLCP_TEXT, ones, third, &error),
                   "row 1: the lower bound exceeds");
    assert_refused(whlcp_model_set_row_bounds(model, WHLCP_TEXT, up, NULL, &error), "wrong side");
    assert_refused(
        whlcp_model_set_column_bounds(model, WHLCP_DOUBLE, (double[]){0, NAN}, NULL, &error),
        "column 2: the lower bound");
    assert_answer(model, WHLCP_SOLVED, 2);
    whlcp_model_free(model);
}

int main(int count, char **words) {
    if (count > 1)
        problems = (int)strtol(words[1], NULL, 10);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_answer_is_right_and_proved),
        cmocka_unit_test(enclosures_hold_the_optimum),
        cmocka_unit_test(a_run_stops_at_any_question),
        cmocka_unit_test(arrays_are_checked_and_leave_the_model_whole)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

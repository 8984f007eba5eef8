#include "support/audited.h"

whlcp_problem *audit_problem(const char *text) {
    whlcp_problem *problem = NULL;
    assert_ok(text[0] == '{' ? whlcp_problem_parse(&problem, text, strlen(text), &error)
                             : whlcp_problem_generate(&problem, text, &error));
    return problem;
}

WH_PRINTF(2, 0)
static whlcp_audit *configure(const whlcp_problem *problem, const char *format, va_list values) {
    char settings[512], *rest = NULL;
    vsnprintf(settings, sizeof settings, format, values);
    whlcp_audit *audit = NULL;
    assert_ok(whlcp_audit_new(&audit, problem, &error));
    for (char *name = strtok_r(settings, " ", &rest); name; name = strtok_r(NULL, " ", &rest)) {
        char *value = strchr(name, '=');
        require(value);
        *value++ = '\0';
        assert_ok(whlcp_audit_set(audit, name, value, &error));
    }
    return audit;
}

whlcp_audit *configured_audit(const whlcp_problem *problem, const char *format, ...) {
    va_list values;
    va_start(values, format);
    whlcp_audit *audit = configure(problem, format, values);
    va_end(values);
    return audit;
}

whlcp_audit *finished_audit(const whlcp_problem *problem, const char *format, ...) {
    va_list values;
    va_start(values, format);
    whlcp_audit *audit = configure(problem, format, values);
    va_end(values);
    assert_ok(whlcp_audit_run(audit, &error));
    return audit;
}

/* Every entry is a short binary fraction, so all the arithmetic below is exact. */
enum { MOST = 6 };

typedef struct {
    int n;
    double Q[MOST][MOST], R[MOST][MOST], x[MOST], s[MOST], w[MOST];
} draft;

static double small(wh_random *random) {
    return (double)wh_random_integer(random, -8, 8) / 4;
}

/* A semidefinite matrix of any rank, plus a skew one. */
static void fill_monotone(draft *d, wh_random *random) {
    for (long rank = wh_random_integer(random, 1, d->n); rank > 0; rank--) {
        double a[MOST];
        for (int i = 0; i < d->n; i++)
            a[i] = small(random);
        for (int i = 0; i < d->n; i++)
            for (int j = 0; j < d->n; j++)
                d->Q[i][j] += a[i] * a[j];
    }
    for (int i = 0; i < d->n; i++) {
        for (int j = 0; j < i; j++) {
            double skew = small(random);
            d->Q[i][j] += skew;
            d->Q[j][i] -= skew;
        }
    }
}

/* Blocks [1 0; -a 1], of handicap a^2 / 16 - 1/4, and [0 1 + 4k; -1 0], of handicap k. */
static double fill_blocks(draft *d, wh_random *random) {
    double kappa = 0;
    d->Q[d->n - 1][d->n - 1] = d->n % 2;
    for (int i = 0; i + 1 < d->n; i += 2) {
        double a = (double)wh_random_integer(random, 4, 12) / 2, k = a * a / 16 - 0.25;
        bool triangular = wh_random_integer(random, 0, 1);
        d->Q[i][i] = d->Q[i + 1][i + 1] = triangular;
        d->Q[i + 1][i] = triangular ? -a : -1;
        d->Q[i][i + 1] = triangular ? 0 : 1 + 4 * k;
        kappa = fmax(kappa, k);
    }
    return kappa;
}

/* Adding rows to one another, and exchanging an x with its s, keep the handicap. */
static void make_horizontal(draft *d, wh_random *random) {
    for (int step = 0; step < 2 * d->n; step++) {
        int to = step % d->n, from = (to + (int)wh_random_integer(random, 1, d->n - 1)) % d->n;
        double factor = (double)wh_random_integer(random, -2, 2);
        for (int j = 0; j < d->n; j++) {
            d->Q[to][j] += factor * d->Q[from][j];
            d->R[to][j] += factor * d->R[from][j];
        }
    }
    for (int i = 0, j = (int)wh_random_integer(random, 0, d->n - 1); i < d->n; i++) {
        double entry = d->Q[i][j];
        d->Q[i][j] = d->R[i][j];
        d->R[i][j] = entry;
    }
}

/* So do scaling a row, and scaling an x against its s. The factors reach 10^8 either way. */
static void scale_badly(draft *d, wh_random *random) {
    for (int k = 0; k < d->n; k++) {
        double row = ldexp(1, (int)wh_random_integer(random, -27, 27)),
               unit = ldexp(1, (int)wh_random_integer(random, -27, 27));
        d->x[k] *= unit;
        d->s[k] /= unit;
        for (int other = 0; other < d->n; other++) {
            d->Q[k][other] *= row;
            d->R[k][other] *= row;
            d->Q[other][k] /= unit;
            d->R[other][k] *= unit;
        }
    }
}

static whlcp_problem *finish_draft(const draft *d) {
    double Q[MOST * MOST], R[MOST * MOST];
    for (int k = 0; k < d->n * d->n; k++) {
        Q[k] = d->Q[k / d->n][k % d->n];
        R[k] = d->R[k / d->n][k % d->n];
    }
    const double *const values[WH_PART_COUNT] = {
        [WHLCP_Q] = Q, [WHLCP_R] = R, [WHLCP_W] = d->w, [WHLCP_X0] = d->x, [WHLCP_S0] = d->s};
    whlcp_problem *problem = NULL;
    assert_ok(whlcp_problem_new(&problem, d->n, 0, &error));
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_S0; part++)
        if (values[part])
            assert_ok(whlcp_problem_set_dense(problem, part, WHLCP_ROW_MAJOR, WHLCP_DOUBLE,
                                              values[part], &error));
    assert_ok(wh_problem_fit_to_start(problem, &error));
    return problem;
}

whlcp_problem *random_audit_problem(wh_random *random, pair_kind kind, bool zero_weights,
                                    mpq_ptr kappa) {
    draft d = {.n = (int)wh_random_integer(random, 2, MOST)};
    for (int i = 0; i < d.n; i++) {
        d.R[i][i] = -1;
        d.x[i] = (double)wh_random_integer(random, 48, 96) / 64;
        d.s[i] = (double)wh_random_integer(random, 48, 96) / 64;
        d.w[i] =
            zero_weights ? 0 : d.x[i] * d.s[i] * (double)wh_random_integer(random, 24, 63) / 64;
    }
    mpq_set_ui(kappa, 0, 1);
    if (kind == PAIR_HANDICAP || (kind != PAIR_MONOTONE && wh_random_integer(random, 0, 1)))
        mpq_set_d(kappa, fill_blocks(&d, random));
    else
        fill_monotone(&d, random);
    if (kind >= PAIR_HORIZONTAL)
        make_horizontal(&d, random);
    if (kind == PAIR_BADLY_SCALED)
        scale_badly(&d, random);
    return finish_draft(&d);
}

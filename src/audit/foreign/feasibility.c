#include "audit/foreign/feasibility.h"

enum { GUARD_BITS = 64, SCALARS = 3 };

whlcp_code wh_feasibility_init(wh_feasibility *feasibility, const whlcp_problem *problem, long bits,
                               double start_residual, whlcp_error *error) {
    size_t rows = (size_t)problem->n + (size_t)problem->m;
    *feasibility =
        (wh_feasibility){.share = wh_vector_new_mp(SCALARS + 2 * rows, bits + GUARD_BITS)};
    if (!feasibility->share)
        return wh_fail_memory(error);
    feasibility->sides = feasibility->share + 1;
    feasibility->largest = feasibility->share + SCALARS;
    feasibility->allowance = feasibility->largest + rows;
    /* Half of the digits, as for a divergence. */
    mpfr_set_ui_2exp(feasibility->share, 1, -(bits / 2), MPFR_RNDN);
    mpfr_add_d(feasibility->share, feasibility->share, 2 * start_residual, MPFR_RNDN);
    return wh_equations_init(&feasibility->equations, problem, bits + GUARD_BITS, error);
}

void wh_feasibility_clear(wh_feasibility *feasibility) {
    wh_equations_clear(&feasibility->equations);
    wh_vector_free_mp(feasibility->share, 0);
    *feasibility = (wh_feasibility){0};
}

static void set_allowances(wh_feasibility *feasibility, mpfr_srcptr radius) {
    wh_equations *equations = &feasibility->equations;
    int n = equations->problem->n;
    wh_linear_absolute_product_mp(equations->linear, feasibility->allowance, radius, radius + n,
                                  NULL);
    for (int i = 0; i < n + equations->problem->m; i++) {
        wh_max_mp(feasibility->largest[i], feasibility->largest[i], equations->size[i]);
        wh_addmul_mp(feasibility->allowance[i], feasibility->largest[i], *feasibility->share);
    }
}

/* With free variables, another y might meet every allowance unless even the least sum of squares is
 * above the number of rows. */
static whlcp_verdict weigh(const wh_feasibility *feasibility, int *worst_row) {
    const wh_equations *equations = &feasibility->equations;
    int m = equations->problem->m, rows = equations->problem->n + m;
    MPFR_DECL_INIT(quotient, 53);
    double worst = 0, squares = 0;
    for (int i = 0; i < rows; i++) {
        if (mpfr_zero_p(equations->residual + i))
            continue;
        mpfr_div(quotient, equations->residual + i, feasibility->allowance + i, MPFR_RNDN);
        double ratio = fabs(mpfr_get_d(quotient, MPFR_RNDN));
        squares += ratio * ratio;
        if (ratio > worst) {
            worst = ratio;
            *worst_row = i;
        }
    }
    return worst <= 1 ? WHLCP_HELD : m == 0 || squares > rows ? WHLCP_VIOLATED : WHLCP_UNDECIDED;
}

whlcp_code wh_feasibility_judge(wh_feasibility *feasibility, whlcp_verdict *verdict, long iteration,
                                mpfr_srcptr point, mpfr_srcptr radius, whlcp_error *error) {
    wh_equations *equations = &feasibility->equations;
    int n = equations->problem->n, row = 0;
    WH_TRY(wh_equations_fit(equations, point, point + n, NULL, error));
    set_allowances(feasibility, radius);
    *verdict = weigh(feasibility, &row);
    if (*verdict != WHLCP_HELD && equations->problem->m > 0) {
        WH_TRY(wh_equations_fit(equations, point, point + n, feasibility->allowance, error));
        *verdict = weigh(feasibility, &row);
    }
    if (iteration == 0)
        return WHLCP_OK;
    feasibility->counts[*verdict]++;
    if (*verdict == WHLCP_VIOLATED && !feasibility->first_off) {
        feasibility->first_off = iteration;
        feasibility->row = row;
        wh_abs_mp(feasibility->sides[0], equations->residual[row]);
        wh_set_mp(feasibility->sides[1], feasibility->allowance[row]);
    }
    return WHLCP_OK;
}

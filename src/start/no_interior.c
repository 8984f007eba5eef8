/* The words for a proof that there is no interior point. The multipliers z have Q'z <= 0, R'z <= 0,
 * C'z = 0 and b'z >= 0. So they add the rows up to (Q'z)'x + (R'z)'s = b'z, which x, s >= 0 can meet
 * only if b'z = 0 and each variable in it is 0. */
#include "start/no_interior.h"

#include "core/error.h"
#include "scalar/vector.h"

enum { MOST_LISTED = 5, LONGEST_FACTOR = 60 /* bits */ };

static void list_forced(wh_text *text, mpq_srcptr sums, int n) {
    int count = 0;
    for (int j = 0; j < 2 * n; j++)
        if (mpq_sgn(sums + j) < 0 && count++ < MOST_LISTED)
            wh_text_printf(text, "%s%c%d", count > 1 ? ", " : "", j < n ? 'x' : 's', j % n + 1);
    if (count > MOST_LISTED)
        wh_text_printf(text, " and %d more", count - MOST_LISTED);
}

/* The sum itself where it is short, with a first factor of 1, and else its length. */
static void describe_sum(wh_text *text, mpq_srcptr z, int rows) {
    wh_text sum = {0};
    mpq_t factor;
    mpq_init(factor);
    int count = 0, first = 0;
    bool is_short = true;
    for (int i = 0; i < rows; i++) {
        if (mpq_sgn(z + i) == 0)
            continue;
        first = count++ == 0 ? i : first;
        mpq_div(factor, z + i, z + first);
        is_short &= count <= MOST_LISTED &&
                    mpz_sizeinbase(mpq_numref(factor), 2) + mpz_sizeinbase(mpq_denref(factor), 2) <=
                        LONGEST_FACTOR;
        if (!is_short)
            continue;
        wh_text_add(&sum, count == 1 ? "" : mpq_sgn(factor) > 0 ? " + " : " - ");
        mpq_abs(factor, factor);
        if (mpq_cmp_ui(factor, 1, 1) != 0) {
            wh_text_add_mpq(&sum, factor);
            wh_text_add(&sum, " * ");
        }
        wh_text_printf(&sum, "row %d", i + 1);
    }
    if (is_short && sum.data)
        wh_text_add(text, sum.data);
    else
        wh_text_printf(text, "a combination of %d rows", count);
    wh_text_clear(&sum);
    mpq_clear(factor);
}

whlcp_code wh_fail_no_interior(const whlcp_problem *problem, mpq_srcptr z, whlcp_error *error) {
    size_t n = (size_t)problem->n;
    mpq_ptr sums = wh_rationals_new(2 * n + 1);
    if (!sums)
        return wh_fail_memory(error);
    wh_matrix_add_transposed_product(sums, &problem->Q, z);
    wh_matrix_add_transposed_product(sums + n, &problem->R, z);
    wh_matrix_add_transposed_product(sums + 2 * n, &problem->b, z);
    bool is_infeasible = mpq_sgn(sums + 2 * n) > 0;
    wh_text text = {0};
    wh_text_printf(&text, "the problem has no interior point%s: ",
                   is_infeasible ? ", and no feasible point at all" : "");
    describe_sum(&text, z, problem->n + problem->m);
    wh_text_printf(&text, " of Qx + Rs%s = b ", problem->m ? " + Cy" : "");
    if (is_infeasible) {
        wh_text_add(&text, "cannot hold with x, s >= 0");
    } else {
        wh_text_add(&text, "forces ");
        list_forced(&text, sums, problem->n);
        wh_text_add(&text, " to 0");
    }
    wh_text_printf(
        &text, " (proved in exact arithmetic); %s",
        is_infeasible
            ? "whlcp solve --certify writes the proof"
            : "take out what is forced to 0 (in a program, fix such a variable and make such an "
              "inequality an equation), or use whlcp solve, which needs no start");
    whlcp_code code = text.failed ? wh_fail_memory(error) : wh_fail_input(error, "%s", text.data);
    wh_text_clear(&text);
    wh_rationals_free(sums, 2 * n + 1);
    return code;
}

/* An upper bound on the handicap. The pair ([Q C], [RD E]) is monotone if S = -(QDR' + RDQ' + CE' + EC') is semidefinite and
 * A = [Q R C E] has independent rows. theory/handicap.md has the proof. */
#include "check/semidefinite.h"

static bool is_monotone(wh_check *check, mpq_srcptr d) {
    wh_sparse_matrix Q[2], R[2], C[2], E[2];
    size_t n = check->n, m = check->m;
    if (!wh_sparse_from_data(Q, check, &check->problem->Q) ||
        !wh_sparse_from_data(R, check, &check->problem->R) ||
        !wh_sparse_from_data(C, check, &check->problem->C) ||
        !wh_sparse_from_members(E, check, "slack", check->rows, m))
        return false;
    const wh_term form[] = {{Q, R, d}, {R, Q, d}, {C, E, NULL}, {E, C, NULL}};
    /* A definite S leaves no z with A'z = 0, and nor does a definite A diag(c) A'. */
    if (!wh_certificate_member(check->certificate, "gram_weights"))
        return wh_check_semidefinite(check, "form", -1, form, 4, true);
    mpq_srcptr c = wh_check_member(check, "gram_weights", 2 * n + 2 * m);
    if (!c)
        return false;
    wh_term gram[] = {{Q, Q, c}, {R, R, c + n}, {C, C, c + 2 * n}, {E, E, c + 2 * n + m}};
    int count = 0; /* terms without weight are left out, for speed */
    for (int t = 0; t < 4; t++) {
        size_t j = 0;
        while (j < gram[t].A->columns && mpq_sgn(gram[t].weights + j) == 0)
            j++;
        if (j < gram[t].A->columns)
            gram[count++] = gram[t];
    }
    return wh_check_semidefinite(check, "form", -1, form, 4, false) &&
           wh_check_semidefinite(check, "gram", 1, gram, count, true);
}

/* Then the sum of u_i r_i / d_i is not negative, and 1 <= d <= 1 + 4 kappa gives P*(kappa). */
bool wh_check_handicap_upper(wh_check *check) {
    mpq_srcptr kappa = wh_check_member(check, "kappa", 1), d = NULL;
    if (!kappa || (wh_certificate_member(check->certificate, "scaling") &&
                   !(d = wh_check_member(check, "scaling", check->n))))
        return false;
    if (mpq_sgn(kappa) < 0)
        return wh_reject(check, "kappa is negative");
    mpq_set_ui(check->a, 1, 1);
    mpq_mul_2exp(check->b, kappa, 2);
    mpq_add(check->b, check->b, check->a);
    for (size_t i = 0; d && i < check->n; i++)
        if (mpq_cmp(d + i, check->a) < 0 || mpq_cmp(d + i, check->b) > 0)
            return wh_reject(check, "entry %zu of scaling is not between 1 and 1 + 4 kappa", i + 1);
    if (!is_monotone(check, d))
        return false;
    wh_text_add(&check->statement, "the handicap of (Q, R) is at most ");
    wh_check_add_kappa(check, kappa);
    return true;
}

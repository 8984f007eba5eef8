/* Which test each kind of certificate of a problem gets. */
#include "check/bounds.h"

whlcp_code whlcp_verify(const whlcp_problem *problem, const whlcp_certificate *certificate,
                        int *accepted, char **statement, whlcp_error *error) {
    static bool (*const kinds[WH_CERTIFICATE_KINDS])(wh_check *) = {
        wh_check_exact,      wh_check_enclosure,
        wh_check_infeasible, wh_check_not_sufficient,
        wh_check_handicap,   [WHLCP_CERTIFICATE_HANDICAP_UPPER] = wh_check_handicap_upper};
    size_t n = (size_t)problem->n, m = (size_t)problem->m;
    wh_check check = {.problem = problem, .certificate = certificate, .n = n, .m = m};
    check.rows = n + m;
    check.unknowns = 2 * n + m;
    mpq_inits(check.a, check.b, check.c, NULL);
    bool proved =
        certificate->kind <= WHLCP_CERTIFICATE_INFEASIBLE && wh_problem_has_bounds(problem)
            ? wh_check_with_bounds(&check)
        : kinds[certificate->kind]
            ? kinds[certificate->kind](&check)
            : wh_reject(&check, "a certificate of the kind %s is about a model or a market",
                        whlcp_certificate_kind_name(certificate->kind));
    return wh_check_finish(&check, proved, true, accepted, statement, error);
}

/* The order in which the exact methods are tried. */
#include "certify/exact/basis.h"

#include "core/error.h"

#include <math.h>

static const double WORK_LIMIT = 6e10;
/* Once the pair is known not to be sufficient, a solution is a bonus. */
static const double WORK_AFTER_WITNESS = 3e9;

typedef enum { CUT_SHORT, FEASIBLE, ANSWERED } outcome;

static void take_solution(wh_basis *basis) {
    basis->answer =
        wh_system_certificate(basis->system, WHLCP_CERTIFICATE_EXACT, basis->value[WH_TRUE_VALUE]);
}

/* Lemke's path, and the simplex method from where that ends. */
static outcome follow_path(wh_basis *basis, const double *leaning) {
    wh_system *system = basis->system;
    if (!wh_basis_choose(basis, leaning, 0, true) || !wh_basis_evaluate(basis))
        return CUT_SHORT;
    bool complementary = wh_basis_is_complementary(basis);
    int left;
    if (basis->answer)
        return ANSWERED;
    if (!wh_basis_cover(basis, !leaning, &left))
        return CUT_SHORT;
    if (complementary && left >= 0)
        wh_lemke(basis, left, system->work + 0.7 * (system->limit - system->work));
    if (wh_system_halted(system))
        return CUT_SHORT;
    if (wh_basis_sign(basis, system->cover) > 0) {
        if (!wh_remove_cover(basis))
            return CUT_SHORT;
    } else if (complementary && !wh_has_weights(system->problem)) {
        take_solution(basis);
    }
    return basis->answer ? ANSWERED : FEASIBLE;
}

static void allow_share(wh_basis *basis, double limit, double share) {
    double allowed = basis->witness ? basis->work_after_witness : share * limit;
    basis->system->limit = fmin(limit, basis->system->work + allowed);
}

/* Returns whether it has been shown that there is no solution, though there are feasible points. */
static bool try_methods(wh_basis *basis, const double *leaning) {
    wh_system *system = basis->system;
    double limit = system->limit;
    if (follow_path(basis, leaning) != FEASIBLE)
        return false;
    allow_share(basis, limit, 0.2);
    if (wh_basis_choose(basis, NULL, 0, true))
        wh_scan_for_witness(basis);
    if (wh_has_weights(system->problem))
        return false;
    allow_share(basis, limit, 1);
    int left;
    return wh_basis_choose(basis, leaning, 0, true) && wh_basis_evaluate(basis) &&
           wh_basis_cover(basis, false, &left) && wh_branch(basis) && !basis->answer;
}

/* Hands over what has been found, if the checker agrees, and releases the rest. */
static whlcp_code finish(whlcp_certificate **certificate, wh_basis *basis, whlcp_error *error) {
    wh_system *system = basis->system;
    whlcp_code code = system->out_of_memory ? wh_fail_memory(error) : WHLCP_OK;
    whlcp_certificate **found[] = {&basis->answer, &basis->witness};
    for (int k = 0; k < 2 && code == WHLCP_OK && !*certificate; k++) {
        *certificate = *found[k];
        *found[k] = NULL;
        code = wh_keep_if_accepted(certificate, system->problem, error);
    }
    wh_basis_clear(basis);
    return code;
}

static void explain(const wh_system *system, bool unsolvable, whlcp_error *error) {
    if (system->work > system->limit)
        wh_error_set(error, "exact pivoting reached its limit on work after %ld pivots",
                     system->pivots);
    else if (unsolvable)
        wh_error_set(error, "the problem is feasible, and a search of all its faces found no "
                            "solution; no kind of certificate can show that");
    else
        wh_error_set(error, "the problem is feasible, and exact pivoting found no witness that "
                            "(Q, R) is not sufficient");
}

whlcp_code wh_pivot(whlcp_certificate **certificate, const whlcp_problem *problem,
                    const double *leaning, double share, bool *exhausted,
                    wh_certify_request *request, whlcp_error *error) {
    *certificate = NULL;
    wh_system system;
    whlcp_code code = wh_system_init(&system, problem, request, error);
    if (code == WHLCP_OK) {
        wh_basis basis;
        system.limit = WORK_LIMIT * share * wh_certify_effort(request);
        bool ready = wh_basis_init(&basis, &system);
        basis.work_after_witness = WORK_AFTER_WITNESS * wh_certify_effort(request);
        bool unsolvable = ready && try_methods(&basis, leaning);
        *exhausted = system.work > system.limit;
        code = finish(certificate, &basis, error);
        if (code == WHLCP_OK && !*certificate)
            explain(&system, unsolvable, error);
    }
    wh_system_clear(&system);
    return code;
}

whlcp_code wh_round_exactly(whlcp_certificate **certificate, const whlcp_problem *problem,
                            const wh_approximation *point, wh_certify_request *request,
                            whlcp_error *error) {
    *certificate = NULL;
    wh_system system;
    whlcp_code code = wh_system_init(&system, problem, request, error);
    if (code == WHLCP_OK) {
        wh_basis basis;
        system.limit = 2 * WORK_LIMIT * wh_certify_effort(request);
        if (wh_basis_init(&basis, &system))
            wh_round(&basis, point);
        request->too_large = system.work > system.limit;
        code = finish(certificate, &basis, error);
    }
    wh_system_clear(&system);
    return code;
}

/* The solution as a result file. */
#include "solve/solver.h"

#include "io/results.h"
#include "scalar/setting.h"
#include "scalar/vector.h"

#include <stdlib.h>

/* Exact values where there are some, and otherwise those of the working precision. */
whlcp_code whlcp_solver_write(const whlcp_solver *solver, const char *path, whlcp_error *error) {
    static const char *const names[] = {"x", "s", "y"};
    if (whlcp_solver_status(solver) != WHLCP_SOLVED)
        return wh_fail_input(error, "there is no solution to write: the status is %s",
                             whlcp_status_name(whlcp_solver_status(solver)));
    const whlcp_certificate *certificate = whlcp_solver_certificate(solver);
    bool exact = certificate && certificate->kind == WHLCP_CERTIFICATE_EXACT;
    long bits = whlcp_solver_precision(solver);
    size_t n = (size_t)wh_solver_length(solver, WHLCP_X);
    size_t size = 2 * n + (size_t)wh_solver_length(solver, WHLCP_Y);
    double *doubles = bits == WH_DOUBLE_BITS ? malloc(size * sizeof *doubles) : NULL;
    mpfr_ptr numbers = bits == WH_DOUBLE_BITS ? NULL : wh_vector_new_mp(size, bits);
    whlcp_code code = doubles || numbers ? WHLCP_OK : wh_fail_memory(error);
    wh_result_array arrays[3] = {{0}};
    for (whlcp_variable k = WHLCP_X; k <= WHLCP_Y && code == WHLCP_OK; k++) {
        const wh_member *member = exact ? wh_certificate_member(certificate, names[k]) : NULL;
        arrays[k] =
            (wh_result_array){.name = names[k], .rows = (size_t)wh_solver_length(solver, k)};
        arrays[k].type = member ? WHLCP_MPQ : doubles ? WHLCP_DOUBLE : WHLCP_MPFR;
        if (member) {
            arrays[k].values = member->values;
        } else if (doubles) {
            arrays[k].values = doubles + k * n;
            code = whlcp_solver_get(solver, k, doubles + k * n, error);
        } else {
            arrays[k].values = numbers + k * n;
            code = whlcp_solver_get_mpfr(solver, k, numbers + k * n, error);
        }
    }
    if (code == WHLCP_OK)
        code = wh_results_write(path, arrays, 3, error);
    free(doubles);
    if (numbers)
        wh_vector_free_mp(numbers, size);
    return code;
}

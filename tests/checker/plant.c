/* Usage: plant COUNT. Writes the first planted problems of tests/certify/test_planted.c, and their
 * certificates, to SEED.json and SEED.proof in the current folder. */
#include "support/known_answers.h"

int main(int count, char **words) {
    long problems = count == 2 ? strtol(words[1], NULL, 10) : 0;
    for (long seed = 0; seed < problems; seed++) {
        known_problem known = known_problem_new((uint64_t)seed, seed % 25 == 0 ? 60 : 20);
        whlcp_solver *solver;
        assert_ok(whlcp_solver_new(&solver, known.problem, &error));
        assert_ok(whlcp_solver_set(solver, "certify", "true", &error));
        assert_ok(whlcp_solver_run(solver, &error));
        require(whlcp_solver_certificate(solver));
        char path[32];
        snprintf(path, sizeof path, "%ld.json", seed);
        assert_ok(whlcp_problem_write(known.problem, path, &error));
        snprintf(path, sizeof path, "%ld.proof", seed);
        assert_ok(whlcp_certificate_write(whlcp_solver_certificate(solver), path, &error));
        whlcp_solver_free(solver);
        known_problem_clear(&known);
    }
    return problems > 0 ? 0 : 2;
}

/* Sufficient problems with planted answers, through the public solver. The first argument is how
 * many; `make test-planted` gives the full number. */
#include "support/known_answers.h"

static long problem_count = 240;

/* Returns what is wrong, or NULL. */
static const char *judge(const known_problem *known, whlcp_solver *solver, long *kinds) {
    whlcp_status right = known->answer == KNOWN_INFEASIBLE ? WHLCP_INFEASIBLE : WHLCP_SOLVED;
    if (whlcp_solver_status(solver) != right)
        return whlcp_status_name(whlcp_solver_status(solver));
    if (!whlcp_solver_certificate(solver))
        return "no certificate";
    char *text;
    whlcp_certificate *read;
    assert_ok(whlcp_certificate_json(whlcp_solver_certificate(solver), &text, &error));
    assert_ok(whlcp_certificate_parse(&read, text, strlen(text), &error));
    const char *fault = !is_accepted(known->problem, read) ? "rejected"
                        : !agrees_with_plant(known, read)  ? "not the planted answer"
                                                           : NULL;
    kinds[whlcp_certificate_get_kind(read)] += !fault;
    whlcp_certificate_free(read);
    whlcp_text_free(text);
    return fault;
}

static void every_answer_is_right_and_proved(void **state) {
    (void)state;
    long faults = 0, kinds[WHLCP_CERTIFICATE_HANDICAP + 1] = {0};
    for (long seed = 0; seed < problem_count; seed++) {
        known_problem known = known_problem_new((uint64_t)seed, seed % 25 == 0 ? 60 : 20);
        whlcp_solver *solver;
        assert_ok(whlcp_solver_new(&solver, known.problem, &error));
        assert_ok(whlcp_solver_set(solver, "certify", "true", &error));
        assert_ok(whlcp_solver_run(solver, &error));
        const char *fault = judge(&known, solver, kinds);
        if (fault)
            print_error("seed %ld: %s\n", seed, fault);
        faults += fault != NULL;
        whlcp_solver_free(solver);
        known_problem_clear(&known);
    }
    print_message("%ld problems: %ld exact, %ld enclosed, %ld infeasible, %ld faults\n",
                  problem_count, kinds[WHLCP_CERTIFICATE_EXACT], kinds[WHLCP_CERTIFICATE_ENCLOSURE],
                  kinds[WHLCP_CERTIFICATE_INFEASIBLE], faults);
    assert_int_equal(faults, 0);
}

int main(int count, char **words) {
    if (count > 1)
        problem_count = strtol(words[1], NULL, 10);
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_answer_is_right_and_proved)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

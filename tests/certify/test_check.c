/* The checker, on certificates that are true, and then false in one respect. */
#include "support/known_answers.h"

#include "problem/certificate.h"
#include "core/random.h"
#include "scalar/exact.h"

typedef struct {
    const char *problem, *certificate;
    const char *words; /* of the statement; a leading '+' means that it is accepted */
} verdict;

#define DEUDEU "{'M': [[2, 1], [1, 2]], 'q': [-5, -6]}"
#define FREE "{'Q': [[1], [1]], 'R': [[-1], [0]], 'C': [[1], [0]], 'b': [3, 1]}"
#define EMPTY "{'M': [[1, -1], [-1, 1]], 'q': [-1, 0]}"
#define PINCHED(w) "{'M': [[0, 1], [-1, 0]], 'q': [1, 0], 'w': " w "}"
#define FREE_EMPTY "{'Q': [[1], [0]], 'R': [[1], [0]], 'C': [[1], [1]], 'b': [1, 2]}"
#define INDEFINITE "{'M': [[1, 2], [2, 1]], 'q': [1, 1]}"
#define FREE_NEGATIVE "{'Q': [[1], [0]], 'R': [[0], [1]], 'C': [[-1], [1]], 'b': [0, 0]}"
#define COLUMNS_ONLY "{'M': [[0, 1], [0, 1]], 'q': [1, 1]}"
#define KAPPA_ONE "{'M': [[0, 5], [-1, 0]], 'q': [1, 1]}"
#define ROOT_TWO "{'M': [[1]], 'q': [0], 'w': [2]}"
#define CORNER(m, q) "{'M': [[" m "]], 'q': [" q "]}"
#define TWIN(b)                                                                                    \
    "{'Q': [[1], [0], [0]], 'R': [[-1], [0], [0]], 'w': [1], 'b': [0, 1, " b "],"                  \
    "'C': [[0, 0], [1, 1], [2, 2]]}"

#define OF(kind, members) "{'format': 1, 'kind': '" kind "', " members "}"
#define EXACT(members) OF("exact", members)
#define FARKAS(z) OF("infeasible", "'z': " z)
#define WITNESS(members) OF("not_sufficient", members)
#define BOUND(u, r, kappa) OF("handicap", "'u': " u ", 'r': " r ", 'kappa': " kappa)
#define ENDS(x_low, x_high, s_low, s_high)                                                         \
    "'x_low': [" x_low "], 'x_high': [" x_high "], 's_low': [" s_low "], 's_high': [" s_high "], "
#define PROOF(inverse, scale, unit)                                                                \
    "'inverse': [" inverse "], 'row_scale': [" scale "], 'unit': " unit
#define GOOD_ENDS ENDS("1.41", "1.42", "1.408", "1.419")
#define GOOD_PROOF PROOF("95", "1e4", "1e4")
#define BOX(members) OF("enclosure", members)
#define SPARSE(starts, rows)                                                                       \
    BOX(GOOD_ENDS GOOD_PROOF ", 'inverse_starts': [" starts "], 'inverse_rows': [" rows "]")
#define CORNER_BOX(x_low) BOX(ENDS(x_low, "1", "0", "1") PROOF("1", "1e3", "1e3"))
#define TWIN_BOX(y_low, y_high, scale, dependencies)                                               \
    BOX(ENDS("0.99", "1.01", "0.99",                                                               \
             "1.011") "'y_low': [" y_low "], 'y_high': [" y_high                                   \
                      "], " PROOF("49, 0, 0, 0, 10, 0, 0, 0, 0", scale,                            \
                                  "1e4") ", 'dependencies': [" dependencies "]")

static const verdict verdicts[] = {
    {DEUDEU, EXACT("'x': ['4/3', '7/3'], 's': [0, 0]"), "+exact solution"},
    {DEUDEU, EXACT("'x': ['4/3', '7/3'], 's': [0, 0], 'cost': 1"), "+member cost was not checked"},
    {DEUDEU, EXACT("'x': [1.3333333333333333333333333, '7/3'], 's': [0, 0]"), "row 1 of"},
    {DEUDEU, EXACT("'x': [2, 2], 's': [1, 0]"), "entry 1 of xs = w"},
    {DEUDEU, EXACT("'x': [0, 0], 's': [-5, -6]"), "entry 1 of s is negative"},
    {"{'M': [[1]], 'q': [1]}", EXACT("'x': [-1], 's': [0]"), "entry 1 of x is negative"},
    {DEUDEU, EXACT("'x': ['4/3'], 's': [0, 0]"), "x has 1 entries"},
    {DEUDEU, EXACT("'x': ['4/3', '7/3']"), "s has 0 entries"},
    {DEUDEU, EXACT("'x': ['4/3', '7/3'], 's': [0, 0], 'y': [1]"), "y has 1 entries"},
    {"{'M': [[1]], 'q': [0], 'w': [4]}", EXACT("'x': [2], 's': [2]"), "+exact solution"},
    {ROOT_TWO, EXACT("'x': [0], 's': [0]"), "xs = w"},
    {FREE, EXACT("'x': [1], 's': [0], 'y': [2]"), "+Cy = b"},
    {FREE, EXACT("'x': [1], 's': [0], 'y': [3]"), "row 1 of"},

    {EMPTY, FARKAS("[1, 1]"), "+cannot hold"},
    {EMPTY, FARKAS("[0, 0]"), "b'z is not positive"},
    {EMPTY, FARKAS("[2, 1]"), "entry 1 of Q'z is positive"},
    {EMPTY, FARKAS("[-1, -1]"), "entry 1 of R'z is positive"},
    {EMPTY, FARKAS("[1, 1, 1]"), "z has 3 entries"},
    {"{'M': [[1, -1], [-1, 1]], 'q': [1, 0]}", FARKAS("[1, 1]"), "b'z is not positive"},
    {PINCHED("[1, 0]"), FARKAS("[0, 1]"), "+force entry 1 of xs to be 0"},
    {PINCHED("[0, 0]"), FARKAS("[0, 1]"), "b'z is not positive"},
    {"{'M': [[0, 0], [0, 1]], 'q': [0, 1], 'w': [0, 1]}", FARKAS("[1, 0]"), "b'z is not positive"},
    {"{'M': [[0]], 'q': [1], 'w': [1]}", FARKAS("[1]"), "b'z is not positive"},
    {FREE_EMPTY, FARKAS("[-1, 1]"), "+no solution"},
    {FREE_EMPTY, FARKAS("[-1, 2]"), "C'z is not 0"},

    {INDEFINITE, WITNESS("'u': [1, -1], 'r': [-1, 1]"), "+not sufficient"},
    {INDEFINITE, WITNESS("'u': [1, -2], 'r': [-1, 1]"), "row 1 of Qu + Rr = 0"},
    {INDEFINITE, WITNESS("'u': [1, -1], 'r': [-1, 2]"), "row 2 of Qu + Rr = 0"},
    {INDEFINITE, WITNESS("'u': [0, 0], 'r': [0, 0]"), "no product"},
    {INDEFINITE, WITNESS("'u': [3, -1], 'r': [1, 5]"), "some kappa covers"},
    {FREE_NEGATIVE, WITNESS("'u': [1], 'r': [-1], 'y': [1]"), "+not sufficient"},
    {FREE_NEGATIVE, WITNESS("'u': [1], 'r': [-1], 'y': [0]"), "row 1 of"},
    {COLUMNS_ONLY, WITNESS("'z': [2, -1]"), "+not sufficient"},
    {COLUMNS_ONLY, WITNESS("'z': [1, -1]"), "no entry"},
    {COLUMNS_ONLY, WITNESS("'z': [1, 1]"), "is negative"},
    {"{'Q': [[1], [0]], 'R': [[0], [1]], 'C': [[0], [0]], 'b': [0, 0]}", WITNESS("'z': [1, 1]"),
     "free variables"},

    {KAPPA_ONE, BOUND("[1, -1]", "[-5, -1]", "1"), "+at least 1"},
    {KAPPA_ONE, BOUND("[1, -1]", "[-5, -1]", "'1/3'"), "+at least 1/3"},
    {KAPPA_ONE, BOUND("[1, -1]", "[-5, -1]", "1.000000000000000000001"), "smaller kappa"},
    {KAPPA_ONE, BOUND("[1, -1]", "[-5, -1]", "-1"), "negative"},
    {KAPPA_ONE, BOUND("[2, -1]", "[-5, -1]", "1"), "row 2 of"},
    {KAPPA_ONE, BOUND("[1, -1]", "[-9, -1]", "1"), "row 1 of"},
    {KAPPA_ONE, BOUND("[0, 0]", "[0, 0]", "1"), "smaller kappa"},
    {KAPPA_ONE, BOUND("[1, 1]", "[5, -1]", "1"), "smaller kappa"},

    {ROOT_TWO, BOX(GOOD_ENDS GOOD_PROOF), "+holds an exact solution"},
    {ROOT_TWO, BOX(ENDS("1.415", "1.42", "1.408", "1.419") GOOD_PROOF), "Krawczyk"},
    {ROOT_TWO, BOX(ENDS("1.41", "1.414", "1.408", "1.419") GOOD_PROOF), "Krawczyk"},
    {ROOT_TWO, BOX(ENDS("1.41", "1.42", "1.415", "1.419") GOOD_PROOF), "does not hold w / x"},
    {ROOT_TWO, BOX(ENDS("1.41", "1.42", "1.408", "1.414") GOOD_PROOF), "does not hold w / x"},
    {ROOT_TWO, BOX(ENDS("1.42", "1.41", "1.408", "1.419") GOOD_PROOF), "empty"},
    {ROOT_TWO, BOX(ENDS("-1.42", "-1.41", "-1.419", "-1.408") GOOD_PROOF), "negative"},
    {ROOT_TWO, BOX(ENDS("1", "1", "2", "2") GOOD_PROOF), "1 unknowns are fixed"},
    {ROOT_TWO, BOX(GOOD_ENDS PROOF("0", "1e4", "1e4")), "Krawczyk"},
    {ROOT_TWO, BOX(GOOD_ENDS PROOF("-95", "1e4", "1e4")), "Krawczyk"},
    {ROOT_TWO, BOX(GOOD_ENDS PROOF("95.5", "1e4", "1e4")), "whole numbers"},
    {ROOT_TWO, BOX(GOOD_ENDS PROOF("95", "0", "1e4")), "1 rows left out"},
    {ROOT_TWO, BOX(GOOD_ENDS PROOF("95", "1e9", "1e4")), "Krawczyk"},
    {ROOT_TWO, BOX(GOOD_ENDS PROOF("0", "1e4", "0")), "Krawczyk"},
    {ROOT_TWO, BOX(GOOD_ENDS PROOF("95", "1e4", "1e9")), "+holds"}, /* a shorter step will do */
    {ROOT_TWO, BOX(GOOD_ENDS PROOF("95", "1e4", "5e3")), "Krawczyk"},
    {ROOT_TWO, BOX(GOOD_ENDS PROOF("95", "1e4", "-1e4")), "Krawczyk"},
    {ROOT_TWO, SPARSE("0, 1", "0"), "+holds"},
    {ROOT_TWO, SPARSE("1, 1", "0"), "Krawczyk"},
    {ROOT_TWO, SPARSE("1, 0", "0"), "decreases"},
    {ROOT_TWO, SPARSE("0, 2", "0"), "below 2"},
    {ROOT_TWO, SPARSE("0, 1", "1"), "below 1"},
    {ROOT_TWO, SPARSE("0, 1", "-1"), "below 1"},
    /* There is no solution in these, but there would be on the chord, or after rounding. */
    {"{'Q': [[0.01]], 'R': [[1]], 'b': [0.19], 'w': [1]}",
     BOX(ENDS("1", "8", "0.125", "1") PROOF("-1", "1e4", "4025")), "Krawczyk"},
    {CORNER("1", "-2.1"), BOX(ENDS("1", "2", "0", "0") PROOF("1", "1.2", "1")), "Krawczyk"},
    {CORNER("1", "-2.1"), BOX(ENDS("1", "2", "0", "0") PROOF("10", "1.6", "1")), "Krawczyk"},
    {"{'Q': [[1]], 'R': [[0.5]], 'b': [0.75]}",
     BOX(ENDS("0", "0.7", "0", "1.4") PROOF("1", "1e3", "1")), "Krawczyk"},
    {CORNER("1", "0"), CORNER_BOX("0"), "+holds"},
    {CORNER("1", "0.99"), BOX(ENDS("0", "2", "0", "1") PROOF("1", "1e4", "15000")), "+holds"},
    {CORNER("1", "-2.01"), BOX(ENDS("0", "2", "0", "1") PROOF("1", "1e4", "15000")), "Krawczyk"},
    {CORNER("1", "0"), CORNER_BOX("0.1"), "xs at 0"},
    {CORNER("1", "1.01"), CORNER_BOX("0"), "Krawczyk"},
    {CORNER("1", "-1.01"), CORNER_BOX("0"), "Krawczyk"},
    {CORNER("0", "-0.01"), BOX(ENDS("0", "1", "0", "1") PROOF("2", "1e3", "1e3")), "Krawczyk"},
    {TWIN("2"), TWIN_BOX("0.9, 0", "1.1, 0", "1e4, 1e4, 0", "0, -2, 1"), "+holds"},
    {TWIN("3"), TWIN_BOX("0.9, 0", "1.1, 0", "1e4, 1e4, 0", "0, -2, 1"), "row 3 is left out"},
    {TWIN("3"), TWIN_BOX("0.9, 0", "1.1, 0", "1e4, 1e4, 0", "0, 0, 0"), "row 3 is left out"},
    {TWIN("3"), TWIN_BOX("0.9, 0", "1.1, 0", "1e4, 1e4, 0", ""), "dependencies has 0"},
    {TWIN("2"), TWIN_BOX("0.9, 0", "1.1, 0", "1e4, 1e4, 0", "0, -3, 1"), "row 3 is left out"},
    {TWIN("2"), TWIN_BOX("0.9, 0", "1.1, 0", "1e4, 1e4, 1", ""), "1 unknowns are fixed"},
    {TWIN("2"), TWIN_BOX("1.01, 0", "1.1, 0", "1e4, 1e4, 0", "0, -2, 1"), "entry 1 of y"},
    {TWIN("2"), TWIN_BOX("0.9, 0", "0.99, 0", "1e4, 1e4, 0", "0, -2, 1"), "entry 1 of y"},

    {DEUDEU, OF("optimum", "'x': [1]"), "about a model"}};

static void each_verdict_has_its_reason(void **state) {
    (void)state;
    for (size_t k = 0; k < sizeof verdicts / sizeof *verdicts; k++) {
        const verdict *v = &verdicts[k];
        whlcp_problem *problem = problem_from_text(v->problem);
        whlcp_certificate *certificate = certificate_from_text(v->certificate);
        int accepted, expected = v->words[0] == '+';
        char *statement;
        assert_ok(whlcp_verify(problem, certificate, &accepted, &statement, &error));
        if (accepted != expected || !strstr(statement, v->words + expected))
            fail_msg("%s for %s: %s", v->certificate, v->problem, statement);
        whlcp_text_free(statement);
        whlcp_certificate_free(certificate);
        whlcp_problem_free(problem);
    }
}

/* The solution is unique, so every other value of an entry is false. */
static void change_each_entry(const known_problem *known, whlcp_certificate *certificate) {
    mpq_t tiny;
    mpq_init(tiny);
    assert_ok(wh_rational_parse(tiny, "1e-200", &error));
    for (int i = 0; i < 2 * known->n; i++) {
        mpq_ptr entry = member_of(certificate, i % 2 ? "x" : "s") + i / 2;
        mpq_add(entry, entry, tiny);
        assert_false(is_accepted(known->problem, certificate));
        mpq_sub(entry, entry, tiny);
    }
    mpq_clear(tiny);
}

/* Moves each end in turn just past the solution. */
static void cut_off_each_entry(const known_problem *known, whlcp_certificate *certificate) {
    static const char *const ends[] = {"x_low", "x_high", "s_low", "s_high"};
    mpq_t other;
    mpq_init(other);
    for (int i = 0; i < known->n; i++) {
        for (int k = 0; k < 4; k++) {
            mpq_ptr end = member_of(certificate, ends[k]) + i;
            assert_ok(wh_rational_parse(other, k % 2 ? "-1e-200" : "1e-200", &error));
            mpq_add(other, other, (k < 2 ? known->x : known->s) + i);
            mpq_swap(end, other);
            assert_false(is_accepted(known->problem, certificate));
            mpq_swap(end, other);
        }
    }
    mpq_clear(other);
}

static void the_solvers_certificates_allow_no_change(void **state) {
    (void)state;
    int seen[2] = {0};
    for (uint64_t seed = 0; seed < 160; seed++) {
        known_problem known = known_problem_new(seed, 6);
        if (known.x) {
            whlcp_certificate *certificate = certificate_of(known.problem, 0);
            bool box = certificate->kind == WHLCP_CERTIFICATE_ENCLOSURE;
            (box ? cut_off_each_entry : change_each_entry)(&known, certificate);
            assert_true(is_accepted(known.problem, certificate));
            seen[box]++;
            whlcp_certificate_free(certificate);
        }
        known_problem_clear(&known);
    }
    assert_true(seen[0] >= 10 && seen[1] >= 10);
}

static void set_fraction(mpq_ptr value, wh_random *random, long low, long high, long denominator) {
    mpq_set_si(value, wh_random_integer(random, low, high), (unsigned long)denominator);
    mpq_canonicalize(value);
}

/* Wide boxes and crude proofs for ax - s = b, xs = w, which holds in [low, high] exactly when
 * ax^2 - bx - w changes sign there. The bend and the rounding decide many of these. */
static void no_proof_passes_for_a_box_without_a_solution(void **state) {
    (void)state;
    wh_random random = {7};
    whlcp_problem *problem = problem_from_text(ROOT_TWO);
    whlcp_certificate *c = certificate_from_text(BOX(GOOD_ENDS GOOD_PROOF));
    int accepted = 0;
    for (int trial = 0; trial < 60000; trial++) {
        double a = (double)wh_random_integer(&random, -2, 4) / 2;
        double b = (double)wh_random_integer(&random, -16, 16) / 4;
        long w = wh_random_integer(&random, 1, 4), low = wh_random_integer(&random, 1, 24);
        long high = low + wh_random_integer(&random, 1, 16);
        double data[] = {a, b, (double)w}, values[2];
        whlcp_part parts[] = {WHLCP_Q, WHLCP_B, WHLCP_W};
        for (int k = 0; k < 3; k++)
            assert_ok(whlcp_problem_set_dense(problem, parts[k], WHLCP_ROW_MAJOR, WHLCP_DOUBLE,
                                              &data[k], &error));
        set_fraction(member_of(c, "x_low"), &random, low, low, 8);
        set_fraction(member_of(c, "x_high"), &random, high, high, 8);
        set_fraction(member_of(c, "s_low"), &random, 8 * w - 1, 8 * w, high);
        set_fraction(member_of(c, "s_high"), &random, 8 * w, 8 * w + 1, low);
        set_fraction(member_of(c, "inverse"), &random, -1, 4, 1);
        set_fraction(member_of(c, "row_scale"), &random, 1, trial % 2 ? 40 : 4000, 3);
        set_fraction(member_of(c, "unit"), &random, 1, trial % 2 ? 80 : 8000, 1);
        if (!is_accepted(problem, c))
            continue;
        for (int k = 0; k < 2; k++) {
            double x = (double)(k ? high : low) / 8;
            values[k] = a * x * x - b * x - (double)w;
        }
        assert_true(values[0] * values[1] <= 0);
        accepted++;
    }
    assert_true(accepted > 500);
    whlcp_certificate_free(c);
    whlcp_problem_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_verdict_has_its_reason),
        cmocka_unit_test(the_solvers_certificates_allow_no_change),
        cmocka_unit_test(no_proof_passes_for_a_box_without_a_solution)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

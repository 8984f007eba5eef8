#include "search/candidate.h"

#include "method/machine.h"
#include "search/edge.h"
#include "whlcp/io.h"

#include <stdlib.h>
#include <string.h>

void wh_candidate_drop(wh_candidate *candidate, int index) {
    wh_candidate old = *candidate;
    memset(candidate->genes, 0, sizeof candidate->genes);
    candidate->deviations[--candidate->n] = 0;
    for (int i = 0; i < candidate->n; i++) {
        candidate->deviations[i] = old.deviations[i + (i >= index)];
        for (int k = 0; k < WH_GENE_MATRIX + candidate->n; k++)
            candidate->genes[i][k] = old.genes[i + (i >= index)][k + (k >= WH_GENE_MATRIX + index)];
    }
}

static void set_fraction(mpq_ptr result, long numerator, long denominator) {
    mpq_set_si(result, numerator, (unsigned long)denominator);
    mpq_canonicalize(result);
}

static char *add_option(wh_candidate_options *options, const char *name) {
    options->items[options->count].name = name;
    return options->items[options->count++].value;
}

/* Numbers have 17 digits, so that the state is read back exactly. */
static void spell_state(char *value, size_t capacity, const wh_candidate *candidate,
                        wh_variant variant) {
    wh_edge_state state = wh_edge_locate(candidate, variant);
    wh_text text = {0};
    wh_text_printf(&text, "t=%.6g", state.t);
    if (variant == WH_PRINTED)
        wh_text_printf(&text, ",shrink=%.17g", state.shrink);
    for (int i = 0; i < candidate->n; i++)
        wh_text_printf(&text, ",s%d=%.17g", i + 1, state.s[i]);
    snprintf(value, capacity, "%s", text.failed ? "" : text.data);
    wh_text_clear(&text);
}

static void spell_perturbation(char *value, size_t capacity, const wh_candidate *candidate) {
    wh_text text = {0};
    wh_method_add_perturbation(&text, candidate->t, candidate->deviations, candidate->n);
    snprintf(value, capacity, "%s", text.failed ? "" : text.data);
    wh_text_clear(&text);
}

void wh_candidate_get_options(wh_candidate_options *options, const wh_candidate *candidate,
                              wh_variant variant) {
    size_t capacity = sizeof options->items[0].value;
    mpq_t number;
    mpq_init(number);
    options->count = 0;
    if (!candidate->is_for_method)
        snprintf(add_option(options, "variant"), capacity, "%s", wh_variant_name(variant));
    if (candidate->q != 5)
        snprintf(add_option(options, "q"), capacity, "%d", candidate->q);
    set_fraction(number, candidate->theta, WH_GENE_UNIT);
    if (candidate->theta == WH_ADAPTIVE_THETA)
        snprintf(add_option(options, "theta"), capacity, "adaptive");
    else if (candidate->theta != 0)
        gmp_snprintf(add_option(options, "theta"), capacity, "%Qd", number);
    wh_fraction kappa = wh_candidate_kappa(candidate);
    set_fraction(number, kappa.numerator, kappa.denominator);
    gmp_snprintf(add_option(options, "kappa"), capacity, "%Qd", number);
    if (candidate->digits != 4)
        snprintf(add_option(options, "eps"), capacity, "1e-%d", candidate->digits);
    if (candidate->edge == WH_INVARIANT_EDGE)
        spell_perturbation(add_option(options, "perturb"), capacity, candidate);
    if (candidate->edge != WH_NO_EDGE && !candidate->is_for_method)
        spell_state(add_option(options, "step-from"), capacity, candidate, variant);
    else
        snprintf(add_option(options, "max-iter"), capacity, "%d", candidate->iterations);
    mpq_clear(number);
}

/* The data, in one array: M by rows, then these vectors. */
enum { Q_VECTOR, WEIGHTS, X0, S0, VECTORS };

static size_t data_size(const wh_candidate *candidate) {
    return (size_t)candidate->n * (size_t)(candidate->n + VECTORS);
}

static mpq_ptr vector_of(mpq_ptr data, int n, int vector) {
    return data + (size_t)n * (size_t)(n + vector);
}

static void get_entry(mpq_ptr entry, const wh_candidate *candidate, int i, int j) {
    const int *row = candidate->genes[i] + WH_GENE_MATRIX,
              *other = candidate->genes[j] + WH_GENE_MATRIX;
    /* At most 8 products of 10^18 each, which fits. */
    long sum = (long)WH_GENE_UNIT * (i < j ? row[j] : i > j ? -other[i] : 0);
    for (int k = 0; k <= i && k <= j; k++)
        sum += (long)row[k] * other[k];
    mpq_set_si(entry, sum, (unsigned long)WH_GENE_UNIT * WH_GENE_UNIT * WH_GENE_UNIT);
    mpz_mul_si(mpq_numref(entry), mpq_numref(entry),
               WH_GENE_UNIT + candidate->genes[i][WH_GENE_SCALE]);
    mpq_canonicalize(entry);
}

/* NULL when out of memory. */
static mpq_ptr get_data(const wh_candidate *candidate) {
    int n = candidate->n;
    mpq_ptr data = wh_rationals_new(data_size(candidate)), entry = data;
    for (int i = 0; i < n && data; i++) {
        mpq_ptr q = vector_of(data, n, Q_VECTOR) + i;
        set_fraction(vector_of(data, n, WEIGHTS) + i, wh_candidate_weight(candidate, i),
                     WH_GENE_UNIT);
        mpq_set_ui(vector_of(data, n, X0) + i, 1, 1);
        set_fraction(q, wh_candidate_start(candidate, i), WH_GENE_UNIT);
        mpq_set(vector_of(data, n, S0) + i, q);
        for (int j = 0; j < n; j++, entry++) {
            get_entry(entry, candidate, i, j);
            mpq_sub(q, q, entry);
        }
    }
    return data;
}

whlcp_code wh_candidate_add_problem(wh_json *json, const char *key, const wh_candidate *candidate,
                                    whlcp_error *error) {
    static const char *const names[VECTORS] = {"q", "w", "x0", "s0"};
    size_t n = (size_t)candidate->n;
    mpq_ptr data = get_data(candidate);
    if (!data)
        return wh_fail_memory(error);
    wh_json_object(json, key);
    wh_json_integer(json, "format", 1);
    wh_json_array(json, "M");
    for (size_t i = 0; i < n; i++)
        wh_json_mpqs(json, NULL, data + i * n, n);
    wh_json_end_array(json);
    for (int vector = 0; vector < VECTORS; vector++)
        wh_json_mpqs(json, names[vector], vector_of(data, candidate->n, vector), n);
    wh_json_end_object(json);
    wh_rationals_free(data, data_size(candidate));
    return WHLCP_OK;
}

static whlcp_code fill_problem(whlcp_problem *problem, mpq_ptr data, whlcp_error *error) {
    static const whlcp_part parts[VECTORS] = {
        [WEIGHTS] = WHLCP_W, [X0] = WHLCP_X0, [S0] = WHLCP_S0};
    WH_TRY(whlcp_problem_set_dense(problem, WHLCP_Q, WHLCP_ROW_MAJOR, WHLCP_MPQ, data, error));
    for (int vector = WEIGHTS; vector < VECTORS; vector++)
        WH_TRY(whlcp_problem_set_dense(problem, parts[vector], WHLCP_COLUMN_MAJOR, WHLCP_MPQ,
                                       vector_of(data, problem->n, vector), error));
    return whlcp_problem_set_lcp(problem, WHLCP_MPQ, vector_of(data, problem->n, Q_VECTOR), error);
}

static whlcp_code build_problem(whlcp_problem **problem, const wh_candidate *candidate,
                                whlcp_error *error) {
    WH_TRY(whlcp_problem_new(problem, candidate->n, 0, error));
    mpq_ptr data = get_data(candidate);
    if (!data)
        return wh_fail_memory(error);
    whlcp_code code = fill_problem(*problem, data, error);
    wh_rationals_free(data, data_size(candidate));
    return code;
}

whlcp_code wh_candidate_problem_text(char **text, const wh_candidate *candidate,
                                     whlcp_error *error) {
    wh_json json;
    wh_json_start(&json, false);
    whlcp_code added = wh_candidate_add_problem(&json, NULL, candidate, error);
    whlcp_code finished = wh_json_finish(&json, text, added == WHLCP_OK ? error : NULL);
    return added == WHLCP_OK ? finished : added;
}

static whlcp_code read_back_problem(whlcp_problem **problem, const wh_candidate *candidate,
                                    whlcp_error *error) {
    char *text = NULL;
    whlcp_code code = wh_candidate_problem_text(&text, candidate, error);
    if (code == WHLCP_OK)
        code = whlcp_problem_parse(problem, text, strlen(text), error);
    free(text);
    return code;
}

static whlcp_code run_audit(whlcp_audit *audit, const wh_candidate *candidate, wh_variant variant,
                            bool rigorous, whlcp_error *error) {
    wh_candidate_options options;
    wh_candidate_get_options(&options, candidate, variant);
    for (int k = 0; k < options.count; k++)
        if (strcmp(options.items[k].name, "perturb") != 0) /* the borrowed method has it already */
            WH_TRY(whlcp_audit_set(audit, options.items[k].name, options.items[k].value, error));
    /* What double cannot decide is too near a bound to steer a climb. */
    WH_TRY(whlcp_audit_set(audit, rigorous ? "rigorous" : "no-recheck", "true", error));
    wh_audit_know_kappa(audit, audit->settings.kappa);
    return whlcp_audit_run(audit, error);
}

/* A copy that shares the program, and owns nothing. */
static whlcp_method borrow(const whlcp_method *method, const wh_candidate *candidate,
                           int *deviations, wh_audit_kind kind) {
    whlcp_method copy = *method;
    copy.algorithm.release = NULL;
    copy.perturbed_pass = candidate->edge == WH_NO_EDGE ? 0 : candidate->t;
    copy.perturbation = deviations;
    copy.perturbation_count = candidate->n;
    copy.is_searched = true;
    copy.is_quick = kind != WH_RIGOROUS_AUDIT;
    copy.fits = kind == WH_FITTING_AUDIT;
    return copy;
}

static void take_scores(wh_candidate_scores *scores, const whlcp_audit *audit, bool is_one_step) {
    const wh_tally *tally = &audit->checked.tally;
    const wh_machine *machine = wh_machine_of(&audit->checked);
    scores->table = tally->table;
    memcpy(scores->parts, tally->parts, (size_t)tally->table->part_count * sizeof(wh_score));
    memcpy(scores->claims, tally->claims, (size_t)tally->table->claim_count * sizeof(wh_score));
    scores->iterations = machine       ? machine->passes
                         : is_one_step ? 1
                                       : whlcp_audit_iterations(audit);
    scores->is_refused = machine && machine->objection && machine->objection != WH_BRANCH_IN_DOUBT;
}

whlcp_code wh_candidate_audit(wh_candidate_scores *scores, const wh_candidate *candidate,
                              wh_search_target target, wh_audit_kind kind, whlcp_error *error) {
    bool rigorous = kind == WH_RIGOROUS_AUDIT;
    whlcp_problem *problem = NULL;
    whlcp_audit *audit = NULL;
    whlcp_method method;
    memcpy(scores->deviations, candidate->deviations, sizeof scores->deviations);
    whlcp_code code = (rigorous ? read_back_problem : build_problem)(&problem, candidate, error);
    if (code == WHLCP_OK)
        code = whlcp_audit_new(&audit, problem, error);
    if (code == WHLCP_OK && target.method) {
        method = borrow(target.method, candidate, scores->deviations, kind);
        wh_audit_take_algorithm(audit, &method.algorithm);
    }
    if (code == WHLCP_OK)
        code = run_audit(audit, candidate, target.variant, rigorous, error);
    if (code == WHLCP_OK)
        take_scores(scores, audit, candidate->edge != WH_NO_EDGE);
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
    return code;
}

#include "certify/certify.h"

#include "handicap/handicap.h"
#include "problem/problem.h"
#include "scalar/vector.h"

/* A short run of pivots mends a nearly right face for less than more accuracy would cost. */
static const double FIRST_SHARE = 0.01;
static const double SEARCH_SECONDS = 5;
static const long ACCURACIES[] = {42, 80, 160, 320};

bool wh_certify_stops(wh_certify_request *request) {
    request->interrupted =
        request->interrupted || wh_observer_stops(&request->observer, ++request->questions, 0, 0);
    return request->interrupted;
}

bool wh_has_weights(const whlcp_problem *problem) {
    return wh_matrix_nonzeros(&problem->w) > 0;
}

whlcp_code wh_keep_if_accepted(whlcp_certificate **certificate, const whlcp_problem *problem,
                               whlcp_error *error) {
    int accepted = 0;
    whlcp_code code =
        *certificate ? whlcp_verify(problem, *certificate, &accepted, NULL, error) : WHLCP_OK;
    if (!accepted) {
        whlcp_certificate_free(*certificate);
        *certificate = NULL;
    }
    return code;
}

/* `ended` is how the run that gave the point ended. */
static void explain(const whlcp_problem *problem, const wh_certify_request *request,
                    whlcp_status ended, whlcp_error *error) {
    if (request->interrupted)
        wh_error_set(error, "interrupted before a certificate was found");
    else if (request->too_large)
        wh_error_set(error, "the exact solution is too long for the limits on work and memory");
    else if (ended == WHLCP_SOLVED && wh_has_weights(problem))
        wh_error_set(error, "no box about the point could be proved to hold a solution: it may be "
                            "singular there, or too large for an inverse and not diagonally "
                            "dominant");
}

static whlcp_code round_point(whlcp_certificate **certificate, const whlcp_problem *problem,
                              const wh_approximation *point, wh_certify_request *request,
                              whlcp_error *error) {
    return (wh_has_weights(problem) ? wh_enclose : wh_round_exactly)(certificate, problem, point,
                                                                     request, error);
}

whlcp_code wh_certify_point(whlcp_certificate **certificate, const whlcp_problem *problem,
                            const wh_approximation *given, wh_certify_request *request,
                            whlcp_error *error) {
    *certificate = NULL;
    wh_point point;
    whlcp_code code = wh_point_from_approximation(&point, problem, given, error);
    if (code == WHLCP_OK)
        code = round_point(certificate, problem, &point.view, request, error);
    wh_point_clear(&point);
    if (code == WHLCP_OK && !*certificate) {
        wh_error_set(error, "the face that the point suggests holds no solution near it");
        explain(problem, request, WHLCP_SOLVED, error);
    }
    return code;
}

whlcp_code wh_certify_by_pivoting(whlcp_certificate **certificate, const whlcp_problem *problem,
                                  const wh_approximation *given, wh_certify_request *request,
                                  whlcp_error *error) {
    *certificate = NULL;
    wh_point point = {0};
    bool exhausted;
    whlcp_code code = given ? wh_point_from_approximation(&point, problem, given, error) : WHLCP_OK;
    if (code == WHLCP_OK)
        code = wh_pivot(certificate, problem, point.leaning, 1, &exhausted, request, error);
    wh_point_clear(&point);
    if (code == WHLCP_OK && !*certificate)
        explain(problem, request, WHLCP_STALLED, error);
    return code;
}

typedef struct {
    wh_engine *engine;
    const whlcp_problem *problem;
    wh_certify_request *request;
    wh_point point;
    whlcp_certificate *found, *witness; /* the second is held back while a solution is sought */
    bool exhausted;                     /* pivoting has not yet run to its end */
    whlcp_error *error;
} attempt;

static bool is_open(const attempt *a) {
    return !a->found && !a->request->interrupted && !a->request->too_large;
}

static whlcp_code round_iterate(attempt *a) {
    wh_point_clear(&a->point);
    WH_TRY(wh_point_from_engine(&a->point, a->engine, a->error));
    return round_point(&a->found, a->problem, &a->point.view, a->request, a->error);
}

static whlcp_code pivot(attempt *a, double share) {
    if (!is_open(a) || !a->exhausted)
        return WHLCP_OK;
    WH_TRY(wh_pivot(&a->found, a->problem, a->point.leaning, share, &a->exhausted, a->request,
                    a->error));
    if (a->found && a->found->kind == WHLCP_CERTIFICATE_NOT_SUFFICIENT) {
        whlcp_certificate_free(a->witness);
        a->witness = a->found;
        a->found = NULL;
        a->exhausted &= !wh_has_weights(a->problem);
    }
    return WHLCP_OK;
}

static whlcp_code round_with_more_accuracy(attempt *a) {
    whlcp_status status = WHLCP_SOLVED;
    for (size_t k = 0; k < sizeof ACCURACIES / sizeof *ACCURACIES; k++) {
        if (!is_open(a) || status != WHLCP_SOLVED)
            break;
        wh_goal goal = {
            .accuracy = ACCURACIES[k], .is_brief = true, .observer = a->request->observer};
        long before = wh_engine_iterations(a->engine);
        WH_TRY(wh_engine_run(a->engine, &goal, &status, a->error));
        a->request->interrupted |= status == WHLCP_INTERRUPTED;
        if (is_open(a) && wh_engine_iterations(a->engine) > before)
            WH_TRY(round_iterate(a));
    }
    return WHLCP_OK;
}

static int ask_observer(const whlcp_progress *progress, void *request) {
    (void)progress;
    return wh_certify_stops(request);
}

/* Local search in floating point reaches sizes at which exact pivots are too slow. */
static whlcp_code search_for_witness(attempt *a) {
    if (!is_open(a) || a->witness)
        return WHLCP_OK;
    whlcp_handicap *handicap;
    WH_TRY(whlcp_handicap_new(&handicap, a->problem, a->error));
    handicap->time_limit = SEARCH_SECONDS * wh_certify_effort(a->request);
    whlcp_handicap_set_callback(handicap, ask_observer, a->request);
    whlcp_code code = whlcp_handicap_set(handicap, "tolerance", "1e1000", a->error);
    if (code == WHLCP_OK)
        code = whlcp_handicap_run(handicap, a->error);
    if (code == WHLCP_OK && whlcp_handicap_get_status(handicap) == WHLCP_HANDICAP_NOT_SUFFICIENT) {
        code = wh_certificate_copy(&a->witness, whlcp_handicap_certificate(handicap), a->error);
        a->exhausted &= !wh_has_weights(a->problem);
    }
    whlcp_handicap_free(handicap);
    return code;
}

static whlcp_code after_success(attempt *a) {
    WH_TRY(round_iterate(a));
    if (!wh_has_weights(a->problem))
        WH_TRY(pivot(a, FIRST_SHARE));
    WH_TRY(round_with_more_accuracy(a));
    /* Small residuals do not rule out that the problem is infeasible by less. */
    return pivot(a, wh_has_weights(a->problem) ? 10 * FIRST_SHARE : 1);
}

/* Rounding costs little beside the search for a Farkas vector, but an enclosure costs more. */
static whlcp_code try_near_and_far(attempt *a) {
    bool is_near = !wh_engine_diverged(a->engine), weighted = wh_has_weights(a->problem);
    if (is_near && !weighted)
        WH_TRY(round_iterate(a));
    if (a->request->is_auxiliary)
        return WHLCP_OK;
    WH_TRY(search_for_witness(a));
    if (is_open(a) && a->exhausted && !a->witness)
        WH_TRY(wh_find_farkas(&a->found, a->problem, a->request, a->error));
    return is_open(a) && is_near && weighted ? round_iterate(a) : WHLCP_OK;
}

static whlcp_code after_failure(attempt *a) {
    WH_TRY(wh_point_from_engine(&a->point, a->engine, a->error));
    WH_TRY(pivot(a, FIRST_SHARE));
    if (is_open(a)) {
        whlcp_error reason = a->error ? *a->error : (whlcp_error){{0}};
        WH_TRY(try_near_and_far(a));
        wh_error_set(a->error, "%s", reason.message);
    }
    return pivot(a, a->witness || a->request->is_auxiliary ? 10 * FIRST_SHARE : 1);
}

whlcp_code wh_certify_engine(whlcp_certificate **certificate, wh_engine *engine, whlcp_status ended,
                             wh_certify_request *request, whlcp_error *error) {
    attempt a = {.engine = engine,
                 .problem = wh_engine_problem(engine),
                 .request = request,
                 .exhausted = true,
                 .error = error};
    request->too_large = false;
    whlcp_code code = ended == WHLCP_SOLVED ? after_success(&a) : after_failure(&a);
    wh_point_clear(&a.point);
    *certificate = a.found ? a.found : a.witness;
    if (a.found)
        whlcp_certificate_free(a.witness);
    if (code == WHLCP_OK && !*certificate)
        explain(a.problem, request, ended, error);
    return wh_certificate_finish(certificate, code);
}

enum { IMPORT_BITS = 256 };

static whlcp_code import(mpfr_ptr v, const char *name, whlcp_type type, const void *values,
                         int count, whlcp_error *error) {
    for (int i = 0; values && i < count; i++) {
        wh_exact value = {0};
        whlcp_code code = wh_exact_import(&value, type, values, (size_t)i, error);
        if (code != WHLCP_OK) {
            wh_error_prefix(error, "entry %d of %s", i + 1, name);
            return code;
        }
        wh_exact_get_mpfr(v + i, &value);
        wh_exact_clear(&value);
    }
    return WHLCP_OK;
}

whlcp_code whlcp_certify(whlcp_certificate **certificate, const whlcp_problem *problem,
                         whlcp_type type, const void *x, const void *s, const void *y,
                         whlcp_callback callback, void *user, whlcp_error *error) {
    *certificate = NULL;
    if (!x != !s)
        return wh_fail_input(error, "give both x and s, or neither");
    size_t n = (size_t)problem->n, count = 2 * n + (size_t)problem->m;
    mpfr_ptr v = wh_vector_new_mp(count, IMPORT_BITS);
    if (!v)
        return wh_fail_memory(error);
    wh_approximation point = {.x = v, .s = v + n, .y = v + 2 * n};
    wh_certify_request request = {.observer = {callback, user}};
    whlcp_code code = import(v, "x", type, x, problem->n, error);
    if (code == WHLCP_OK)
        code = import(v + n, "s", type, s, problem->n, error);
    if (code == WHLCP_OK)
        code = import(v + 2 * n, "y", type, y, problem->m, error);
    if (code == WHLCP_OK && x)
        code = wh_certify_point(certificate, problem, &point, &request, error);
    if (code == WHLCP_OK && !*certificate && !request.too_large) {
        code = wh_certify_by_pivoting(certificate, problem, x ? &point : NULL, &request, error);
        if (code == WHLCP_OK && !*certificate && x)
            explain(problem, &request, WHLCP_SOLVED, error);
    }
    wh_vector_free_mp(v, count);
    return code;
}

/* The checker. It reads the problem's stored numbers and the certificate, trusts nothing else, and
 * computes in GMP's integers and rationals alone. theory/certificates.md proves each test sound. */
#ifndef WH_CHECK_CHECK_H
#define WH_CHECK_CHECK_H

#include "problem/certificate.h"
#include "core/text.h"
#include "problem/problem.h"
#include "whlcp/model.h"

/* The unknowns are numbered x, s, y, as the columns of A = [Q R C]. */
typedef struct {
    const whlcp_problem *problem;
    const whlcp_certificate *certificate;
    size_t n, m, rows, unknowns;
    bool used[WH_CERTIFICATE_MAX_MEMBERS];
    wh_text statement; /* its `failed` also records a lack of memory */
    struct wh_check_block *blocks;
    mpq_t a, b, c; /* scratch, which any function here may overwrite */
} wh_check;

/* Says why, and has the value false. */
#define wh_reject(check, ...) (wh_text_printf(&(check)->statement, __VA_ARGS__), false)

/* Zeros that last as long as the check; NULL when out of memory. */
void *wh_check_memory(wh_check *check, size_t count, size_t size);
mpq_ptr wh_check_rationals(wh_check *check, size_t count);

/* A member that must have `count` entries; NULL after a rejection. */
mpq_srcptr wh_check_member(wh_check *check, const char *name, size_t count);
/* A member of `count` whole numbers below `limit`; NULL after a rejection. */
size_t *wh_check_indices(wh_check *check, const char *name, size_t count, size_t limit);
/* Three members as one vector of all the unknowns; NULL after a rejection. */
mpq_ptr wh_check_unknowns(wh_check *check, const char *x, const char *s, const char *y);

void wh_check_entry(mpq_ptr value, const wh_exact *stored);
/* The matrix that holds column `unknown` of A, and its place there. */
const wh_matrix *wh_check_column(const wh_check *check, size_t unknown, int *place);

/* v times `multiple`, which is set to a positive number that clears most denominators. This is for
 * speed only: sums of whole numbers need no reduction. NULL when out of memory. */
mpq_ptr wh_check_scaled(wh_check *check, mpq_ptr multiple, mpq_srcptr v, size_t count);
/* Av or A'v for any matrix; NULL when out of memory. It leaves check->c alone. */
mpq_ptr wh_check_product(wh_check *check, const wh_matrix *a, mpq_srcptr v, bool transposed);
/* Av - b, or Av when `homogeneous`; and A'z. NULL when out of memory. */
mpq_ptr wh_check_residual(wh_check *check, mpq_srcptr v, bool homogeneous);
mpq_ptr wh_check_transposed(wh_check *check, mpq_srcptr z);

/* Says why, as `before`, a user's name in quotes, and `after`. Returns false. */
bool wh_check_blame(wh_check *check, const char *before, const char *name, const char *after);
/* Adds a kappa to the statement, or refers to it if it is long. */
void wh_check_add_kappa(wh_check *check, mpq_srcptr kappa);
/* Turns an acceptance into a rejection if the certificate claims anything that was not checked. */
bool wh_check_nothing_else(wh_check *check, bool proved);

/* Ends a check, whose scratch has been initialised, with the results of whlcp_verify. */
whlcp_code wh_check_finish(wh_check *check, bool proved, bool name_unchecked, int *accepted,
                           char **statement, whlcp_error *error);

/* Each states what it has proved, or why it rejects. */
bool wh_check_exact(wh_check *check);
bool wh_check_infeasible(wh_check *check);
bool wh_check_not_sufficient(wh_check *check);
bool wh_check_handicap(wh_check *check);
bool wh_check_handicap_upper(wh_check *check);
bool wh_check_enclosure(wh_check *check);

/* Whether the members convexity_* prove that H is semidefinite, or to maximise, -H. */
whlcp_code wh_check_convexity(const whlcp_model *model, const whlcp_certificate *proof,
                              int *accepted, whlcp_error *error);
/* whlcp_model_verify without the convexity, on which an optimum of a quadratic program also rests. */
whlcp_code wh_check_program(const whlcp_model *model, const whlcp_certificate *certificate,
                            int *accepted, char **statement, whlcp_error *error);

#endif

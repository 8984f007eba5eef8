/* Certificates: exact evidence about a problem, and the checker that judges it.
 *
 * A certificate is a kind and some named vectors of rationals, its members:
 *
 *     exact            x, s, y                    a solution
 *     enclosure        x_low, x_high, s_low ...   a box that holds a solution, and its proof
 *     infeasible       z                          Q'z <= 0, R'z <= 0, C'z = 0 and b'z > 0
 *     not_sufficient   u, r, y                    Qu + Rr + Cy = 0, ur <= 0 and ur != 0
 *                      or z, when m = 0           (Q'z)(R'z) >= 0 and not 0
 *     handicap         u, r, y, kappa             Qu + Rr + Cy = 0, which no smaller kappa covers
 *     handicap_upper   kappa, scaling ...         (Q, R) is a P*(kappa) pair, and its proof
 *
 * It does not borrow the problem, and means nothing until whlcp_verify has accepted it. The
 * library only hands out certificates that have passed that check. */
#ifndef WHLCP_CERTIFICATE_H
#define WHLCP_CERTIFICATE_H

#include "problem.h"

typedef struct whlcp_certificate whlcp_certificate;

typedef enum {
    WHLCP_CERTIFICATE_EXACT = 0,
    WHLCP_CERTIFICATE_ENCLOSURE,
    WHLCP_CERTIFICATE_INFEASIBLE,
    WHLCP_CERTIFICATE_NOT_SUFFICIENT,
    WHLCP_CERTIFICATE_HANDICAP,
    /* About a linear or quadratic program: see model.h. */
    WHLCP_CERTIFICATE_OPTIMUM,
    WHLCP_CERTIFICATE_NO_FEASIBLE_POINT,
    WHLCP_CERTIFICATE_UNBOUNDED,
    /* About a market: see market.h. */
    WHLCP_CERTIFICATE_FISHER_EQUILIBRIUM,
    WHLCP_CERTIFICATE_NO_FISHER_EQUILIBRIUM,
    WHLCP_CERTIFICATE_EXCHANGE_EQUILIBRIUM,
    WHLCP_CERTIFICATE_NO_EXCHANGE_EQUILIBRIUM,
    WHLCP_CERTIFICATE_HANDICAP_UPPER,   /* about a problem */
    WHLCP_CERTIFICATE_OPTIMUM_ENCLOSURE /* about a program */
} whlcp_certificate_kind;

WHLCP_API void whlcp_certificate_free(whlcp_certificate *certificate);

WHLCP_API whlcp_certificate_kind whlcp_certificate_get_kind(const whlcp_certificate *certificate);
/* The kind as files spell it, such as "not_sufficient". */
WHLCP_API const char *whlcp_certificate_kind_name(whlcp_certificate_kind kind);

/* The length of a member; 0 when there is none of that name. */
WHLCP_API size_t whlcp_certificate_length(const whlcp_certificate *certificate, const char *member);
/* Reads one entry, counted from 0, into an initialised `value`. */
WHLCP_API whlcp_code whlcp_certificate_get(const whlcp_certificate *certificate, const char *member,
                                           size_t index, mpq_ptr value, whlcp_error *error);
/* Reads a whole member, rounded to nearest: a rounded bound is no longer a proved one. */
WHLCP_API whlcp_code whlcp_certificate_get_doubles(const whlcp_certificate *certificate,
                                                   const char *member, double *values,
                                                   whlcp_error *error);

/* The file format is versioned JSON. The path "-" reads standard input. A file is replaced
 * atomically. Release `text` with whlcp_text_free. */
WHLCP_API whlcp_code whlcp_certificate_read(whlcp_certificate **certificate, const char *path,
                                            whlcp_error *error);
WHLCP_API whlcp_code whlcp_certificate_parse(whlcp_certificate **certificate, const char *text,
                                             size_t length, whlcp_error *error);
WHLCP_API whlcp_code whlcp_certificate_write(const whlcp_certificate *certificate, const char *path,
                                             whlcp_error *error);
WHLCP_API whlcp_code whlcp_certificate_json(const whlcp_certificate *certificate, char **text,
                                            whlcp_error *error);

/* Checks a certificate against a problem, in GMP's integers and rationals alone. A rejection is
 * not a failure of the call: `accepted` is then 0. `statement`, which may be NULL, receives what
 * was proved, or why the certificate is rejected; release it with whlcp_text_free. */
WHLCP_API whlcp_code whlcp_verify(const whlcp_problem *problem,
                                  const whlcp_certificate *certificate, int *accepted,
                                  char **statement, whlcp_error *error);

/* Makes a certificate from an approximate solution, such as another solver's: an exact solution
 * when w = 0, and an enclosure otherwise. Where that fails it pivots in exact arithmetic, which
 * may also end in a proof of infeasibility or insufficiency. `x` and `s` may both be NULL, to
 * pivot from the start; `y` may be NULL. `callback`, which may be NULL, is asked now and then
 * whether to cancel the work; the progress that it receives has no meaning.
 * When no certificate can be had the call succeeds, `certificate` is NULL, and `error` says why. */
WHLCP_API whlcp_code whlcp_certify(whlcp_certificate **certificate, const whlcp_problem *problem,
                                   whlcp_type type, const void *x, const void *s, const void *y,
                                   whlcp_callback callback, void *user, whlcp_error *error);

#endif

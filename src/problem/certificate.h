/* The inside of a whlcp_certificate, and how to make one. */
#ifndef WH_PROBLEM_CERTIFICATE_H
#define WH_PROBLEM_CERTIFICATE_H

#include "core/error.h"
#include "problem/matrix.h"
#include "whlcp/certificate.h"

#include <stdbool.h>

enum {
    WH_CERTIFICATE_FORMAT = 1,
    WH_CERTIFICATE_KINDS = WHLCP_CERTIFICATE_OPTIMUM_ENCLOSURE + 1,
    WH_CERTIFICATE_MAX_MEMBERS = 32,
    WH_CERTIFICATE_MAX_NAME = 31,
    WH_CERTIFICATE_MAX_DIGITS = 10000000 /* of one number */
};

typedef struct {
    char name[WH_CERTIFICATE_MAX_NAME + 1]; /* lower-case letters, digits and '_' */
    size_t count;
    mpq_ptr values;
    mp_limb_t *limbs; /* NULL, or the memory of which the values are read-only views */
    bool is_scalar;   /* written without brackets */
} wh_member;

/* Members beyond those of the kind, such as an objective, are claims for a model to check. */
struct whlcp_certificate {
    whlcp_certificate_kind kind;
    int member_count;
    wh_member members[WH_CERTIFICATE_MAX_MEMBERS];
};

/* With no members. */
whlcp_code wh_certificate_new(whlcp_certificate **certificate, whlcp_certificate_kind kind,
                              whlcp_error *error);
whlcp_code wh_certificate_copy(whlcp_certificate **certificate, const whlcp_certificate *source,
                               whlcp_error *error);

/* Returns `code`, and releases a half-made certificate if that is a failure. */
whlcp_code wh_certificate_finish(whlcp_certificate **certificate, whlcp_code code);

/* NULL when there is none of that name. */
const wh_member *wh_certificate_member(const whlcp_certificate *certificate, const char *name);

/* These copy the values (zeros, if `values` is NULL), and replace a member of the same name. */
whlcp_code wh_certificate_set(whlcp_certificate *certificate, const char *name, mpq_srcptr values,
                              size_t count, whlcp_error *error);
whlcp_code wh_certificate_set_scalar(whlcp_certificate *certificate, const char *name,
                                     mpq_srcptr value, whlcp_error *error);
/* A member of zeros, for the caller to fill in. */
whlcp_code wh_certificate_add(mpq_ptr *values, whlcp_certificate *certificate, const char *name,
                              size_t count, whlcp_error *error);
/* A sparse matrix, as the members NAME_starts, NAME_rows and NAME, which are not to be changed. */
whlcp_code wh_certificate_set_matrix(whlcp_certificate *certificate, const char *name,
                                     const wh_matrix *a, whlcp_error *error);

/* Constructors, which copy and do not check. `y` may be NULL when m = 0. */
whlcp_code wh_certificate_exact(whlcp_certificate **certificate, const whlcp_problem *problem,
                                mpq_srcptr x, mpq_srcptr s, mpq_srcptr y, whlcp_error *error);
whlcp_code wh_certificate_infeasible(whlcp_certificate **certificate, const whlcp_problem *problem,
                                     mpq_srcptr z, whlcp_error *error);
/* From Qu + Rr + Cy = 0. The kind is not_sufficient where no u_i r_i is positive and one is
 * negative; otherwise it is handicap, with the kappa >= 0 that the products force. */
whlcp_code wh_certificate_witness(whlcp_certificate **certificate, const whlcp_problem *problem,
                                  mpq_srcptr u, mpq_srcptr r, mpq_srcptr y, whlcp_error *error);

#endif

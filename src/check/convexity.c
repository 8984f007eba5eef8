/* The convexity of a quadratic program. */
#include "check/semidefinite.h"
#include "problem/program.h"

whlcp_code wh_check_convexity(const whlcp_model *model, const whlcp_certificate *proof,
                              int *accepted, whlcp_error *error) {
    wh_check check = {.certificate = proof, .rows = (size_t)model->columns.count};
    mpq_inits(check.a, check.b, check.c, NULL);
    wh_sparse_matrix H[2];
    bool proved = wh_sparse_from_data(H, &check, &model->H) &&
                  wh_check_semidefinite(&check, "convexity", model->maximise ? -1 : 1,
                                        &(wh_term){H, NULL, NULL}, 1, false);
    return wh_check_finish(&check, proved, false, accepted, NULL, error);
}

#include "cli/deliver.h"

whlcp_code wh_deliver_certificate(const wh_arguments *arguments,
                                  const whlcp_certificate *certificate, whlcp_error *error) {
    const char *path = wh_argument(arguments, "certify");
    if (path && !certificate)
        wh_complain("%s was not written: there is no certificate", path);
    return path && certificate ? whlcp_certificate_write(certificate, path, error) : WHLCP_OK;
}

const char *wh_output_path(const wh_arguments *arguments, bool solved) {
    const char *path = wh_argument(arguments, "output");
    if (path && !solved)
        wh_complain("%s was not written: there is no solution", path);
    return solved ? path : NULL;
}

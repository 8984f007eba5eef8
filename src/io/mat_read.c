#include "io/mat_file.h"

#include "io/format.h"

whlcp_code wh_read_mat(const wh_request *request, wh_source *source, whlcp_error *error) {
    const char *bytes;
    size_t length;
    WH_TRY(wh_source_peek(source, WH_MAT_HEADER, &bytes, &length, error));
    int level = wh_mat_level(bytes, length);
    if (level != 7)
        WH_TRY(wh_source_peek(source, SIZE_MAX, &bytes, &length, error));
    whlcp_code code = level == 7   ? wh_read_mat_hdf5(request, source, error)
                      : level == 5 ? wh_read_mat_5(request, source, bytes, length, error)
                                   : wh_read_mat_4(request, source, bytes, length, error);
    if (code != WHLCP_OK)
        wh_error_prefix(error, "%s", source->name);
    return code;
}

/* What the fuzz targets share. */
#ifndef WH_TESTS_FUZZ_H
#define WH_TESTS_FUZZ_H

#include "io/format.h"
#include "whlcp.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A failed promise is a crash, so that libFuzzer keeps the input. */
#define promise(condition)                                                                         \
    ((condition) ? (void)0 : (fprintf(stderr, "broken: %s\n", #condition), abort()))

/* Whether a call succeeded. If it did not, it must have said why. */
static inline bool accepted(whlcp_code code, whlcp_error *error) {
    promise(code == WHLCP_OK || error->message[0]);
    error->message[0] = '\0';
    return code == WHLCP_OK;
}

/* Version 7.3 of MAT-files is parsed by matio and HDF5, which are not built for fuzzing here. */
static inline bool is_for_matio(const uint8_t *data, size_t size) {
    wh_source source;
    const char *bytes = NULL;
    size_t length = 0;
    if (wh_source_open_memory(&source, "input", (const char *)data, size, NULL) == WHLCP_OK)
        (void)wh_source_peek(&source, 128, &bytes, &length, NULL);
    bool is_hdf5 = wh_mat_level(bytes, length) == 7;
    wh_source_close(&source);
    return is_hdf5;
}

#endif

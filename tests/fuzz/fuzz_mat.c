/* Binary MAT-files of levels 4 and 5. Damage rarely gets past a checksum, so each input is also tried
 * as the content of a compressed variable. */
#include "fuzz/fuzz.h"

#include "io/mat_file.h"

#include <zlib.h>

static void read_as_problem_and_array(const char *bytes, size_t size) {
    whlcp_error error = {{0}};
    whlcp_problem *problem;
    if (accepted(whlcp_problem_parse(&problem, bytes, size, &error), &error))
        whlcp_problem_free(problem);
    wh_source source;
    wh_table table;
    if (accepted(wh_source_open_memory(&source, "input", bytes, size, &error), &error) &&
        accepted(wh_table_read_source(&table, &source, "lower", &error), &error)) {
        const wh_matrix *a = &table.matrix;
        for (size_t k = 0; a->starts && k < wh_matrix_stored(a); k++)
            promise(a->row_indices[k] >= 0 && a->row_indices[k] < a->rows);
        wh_table_clear(&table);
    }
    wh_source_close(&source);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    int level = wh_mat_level((const char *)data, size);
    if (level == 4 || level == 5)
        read_as_problem_and_array((const char *)data, size);
    uLongf length = compressBound(size);
    unsigned char *packed = level == 5 ? malloc(WH_MAT_HEADER + WH_MAT_TAG + length) : NULL;
    if (packed && compress2(packed + WH_MAT_HEADER + WH_MAT_TAG, &length, data + WH_MAT_HEADER,
                            size - WH_MAT_HEADER, Z_NO_COMPRESSION) == Z_OK) {
        memcpy(packed, data, WH_MAT_HEADER);
        memcpy(packed + WH_MAT_HEADER, (uint32_t[]){WH_MI_COMPRESSED, (uint32_t)length},
               WH_MAT_TAG);
        read_as_problem_and_array((const char *)packed, WH_MAT_HEADER + WH_MAT_TAG + length);
    }
    free(packed);
    return 0;
}

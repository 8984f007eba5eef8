/* What the readers of the three kinds of MAT-file share. Levels 4 and 5 are read here, because
 * matio misreads files that SciPy and Octave write and is not safe on damaged ones. */
#ifndef WH_IO_MAT_FILE_H
#define WH_IO_MAT_FILE_H

#include "io/machine.h"
#include "io/workspace.h"

/* Numbers of one type, as they lie in the file. */
typedef struct {
    wh_machine_type type;
    const void *bytes;
    size_t count;
} wh_mat_numbers;

typedef struct {
    bool is_numeric, is_complex, is_sparse;
    size_t rank, rows, columns;
    wh_mat_numbers values;
    wh_mat_numbers row_indices, starts; /* of compressed columns */
} wh_mat_array;

/* The codes of level 5. */
enum { WH_MAT_HEADER = 128, WH_MAT_TAG = 8 };
enum { WH_MI_INT8 = 1, WH_MI_INT32 = 5, WH_MI_UINT32, WH_MI_DOUBLE = 9, WH_MI_MATRIX = 14 };
enum { WH_MI_COMPRESSED = 15, WH_MI_UTF8, WH_MI_UTF16 };
enum { WH_MX_CELL = 1, WH_MX_STRUCT, WH_MX_CHAR = 4, WH_MX_SPARSE, WH_MX_DOUBLE };
enum { WH_MX_UINT64 = 15, WH_MX_OPAQUE = 17 };

/* mat_array.c */

#define wh_mat_damaged(error) wh_fail_input((error), "the MAT-file is damaged or was cut short")

/* The size is 0 if the code is not that of a number. */
wh_machine_type wh_mat_type(uint32_t code, bool swapped);
/* An entry as a size or an index; SIZE_MAX if it is none, or is not there. */
size_t wh_mat_index(const wh_mat_numbers *numbers, size_t k);
/* Refuses what is not a real matrix within the limits of size. */
whlcp_code wh_mat_check(const wh_mat_array *array, const wh_source *source, whlcp_error *error);
/* Does that too, and trusts no count or index. */
whlcp_code wh_mat_convert(wh_matrix *result, const wh_mat_array *array, const wh_source *source,
                          whlcp_error *error);

/* The readers. Their errors do not name the file. */
whlcp_code wh_read_mat_4(const wh_request *request, wh_source *source, const char *bytes,
                         size_t length, whlcp_error *error);
whlcp_code wh_read_mat_5(const wh_request *request, wh_source *source, const char *bytes,
                         size_t length, whlcp_error *error);
whlcp_code wh_read_mat_hdf5(const wh_request *request, wh_source *source, whlcp_error *error);

#endif

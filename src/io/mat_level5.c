/* Level 5, which -v6 and -v7 write. After the header, each variable is an element: a type, a length
 * and data. Those are further elements, for its flags, size, name and values, or are deflated. */
#include "io/mat_file.h"

#include "core/memory.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { COMPLEX = 0x800, LOGICAL = 0x200, LONGEST_HEADING = 1 << 13, SCRATCH = 1 << 14 };

typedef struct {
    uint32_t type;
    const char *at, *end;
} element;

typedef struct {
    size_t flags;
    wh_mat_numbers size;
    element name, rest;
} heading;

typedef struct {
    element stored;
    size_t unpacked; /* its length once inflated, tag included */
} variable;

typedef struct {
    const wh_source *source;
    bool swapped;
    size_t count;
    char *names[WH_MAX_VARIABLES];
    variable variables[WH_MAX_VARIABLES];
    char *only_struct; /* inflated; its fields are the variables */
} mat_file;

static size_t length_of(element e) {
    return (size_t)(e.end - e.at);
}

/* Takes the next element off the front of `list`. Up to four bytes may share the tag's eight. */
static bool next(element *e, element *list, const mat_file *file) {
    if (length_of(*list) < WH_MAT_TAG)
        return false;
    wh_mat_numbers tag = {wh_mat_type(WH_MI_UINT32, file->swapped), list->at, 2};
    size_t first = wh_mat_index(&tag, 0), is_short = first >> 16 != 0;
    size_t length = is_short ? first >> 16 : wh_mat_index(&tag, 1);
    size_t left = length_of(*list) - WH_MAT_TAG;
    if (length > (is_short ? 4 : left))
        return false;
    const char *data = list->at + (is_short ? 4 : WH_MAT_TAG);
    *e = (element){first & 0xFFFF, data, data + length};
    size_t padded = is_short ? 0 : e->type == WH_MI_COMPRESSED ? length : (length + 7) / 8 * 8;
    list->at += WH_MAT_TAG + (padded < left ? padded : left);
    return true;
}

static bool next_numbers(wh_mat_numbers *numbers, element *list, const mat_file *file) {
    element e;
    if (!next(&e, list, file))
        return false;
    wh_machine_type type = wh_mat_type(e.type, file->swapped);
    *numbers = (wh_mat_numbers){type, e.at, type.size ? length_of(e) / type.size : 0};
    return type.size > 0;
}

static bool read_heading(heading *h, element matrix, const mat_file *file) {
    wh_mat_numbers flags;
    *h = (heading){.rest = matrix};
    if (matrix.type != WH_MI_MATRIX || !next_numbers(&flags, &h->rest, file))
        return false;
    h->flags = wh_mat_index(&flags, 0);
    bool has_size = (h->flags & 0xFF) != WH_MX_OPAQUE; /* MATLAB's objects have none */
    return (!has_size || next_numbers(&h->size, &h->rest, file)) && next(&h->name, &h->rest, file);
}

/* Inflates all of it, for the checksum, and keeps what fits into `out`. Some writers leave the end of
 * the stream out, so one that stops in its checksum's place passes. */
static whlcp_code unpack(char *out, size_t capacity, variable *v, const mat_file *file,
                         whlcp_error *error) {
    unsigned char scratch[SCRATCH];
    z_stream z = {.next_in = (unsigned char *)v->stored.at, .avail_in = (uInt)length_of(v->stored)};
    int status = inflateInit(&z);
    while (status == Z_OK && z.total_out <= UINT32_MAX) {
        bool keeps = z.total_out < capacity;
        z.next_out = keeps ? (unsigned char *)out + z.total_out : scratch;
        z.avail_out = keeps ? (uInt)(capacity - z.total_out) : SCRATCH;
        status = inflate(&z, Z_NO_FLUSH);
    }
    v->unpacked = z.total_out;
    inflateEnd(&z);
    if (status == Z_MEM_ERROR)
        return wh_fail_memory(error);
    wh_mat_numbers tag = {wh_mat_type(WH_MI_UINT32, file->swapped), out, 2};
    bool complete = v->unpacked >= WH_MAT_TAG && wh_mat_index(&tag, 0) == WH_MI_MATRIX &&
                    (status == Z_STREAM_END ||
                     (status == Z_BUF_ERROR && v->unpacked == WH_MAT_TAG + wh_mat_index(&tag, 1)));
    return complete ? WHLCP_OK : wh_mat_damaged(error);
}

/* The variable as a plain element, in `*memory` if it had to be inflated. */
static whlcp_code open_variable(element *matrix, char **memory, variable v, const mat_file *file,
                                whlcp_error *error) {
    *matrix = v.stored;
    if (v.stored.type != WH_MI_COMPRESSED)
        return WHLCP_OK;
    if (!(*memory = wh_calloc_large(v.unpacked, 1)))
        return wh_fail_memory(error);
    *matrix = (element){WH_MI_MATRIX, *memory + WH_MAT_TAG, *memory + v.unpacked};
    return unpack(*memory, v.unpacked, &v, file, error);
}

static whlcp_code describe(wh_mat_array *array, element matrix, const mat_file *file,
                           whlcp_error *error) {
    heading h;
    if (matrix.type == WH_MI_MATRIX && length_of(matrix) == 0) { /* an empty field */
        *array = (wh_mat_array){.is_numeric = true, .rank = 2};
        return WHLCP_OK;
    }
    if (!read_heading(&h, matrix, file))
        return wh_mat_damaged(error);
    size_t kind = h.flags & 0xFF;
    *array = (wh_mat_array){.is_numeric = kind >= WH_MX_SPARSE && kind <= WH_MX_UINT64,
                            .is_complex = h.flags & COMPLEX,
                            .is_sparse = kind == WH_MX_SPARSE,
                            .rank = h.size.count,
                            .rows = wh_mat_index(&h.size, 0),
                            .columns = wh_mat_index(&h.size, 1)};
    if (!array->is_numeric || array->is_complex)
        return WHLCP_OK;
    wh_mat_numbers parts[3];
    int count = 0;
    for (; count < 3 && length_of(h.rest) > 0; count++)
        if (!next_numbers(&parts[count], &h.rest, file))
            return wh_mat_damaged(error);
    /* Octave gives a sparse logical array the class of a dense one. */
    array->is_sparse |= (h.flags & LOGICAL) && count == 3;
    if (count != (array->is_sparse ? 3 : 1) || length_of(h.rest) > 0)
        return wh_mat_damaged(error);
    array->values = parts[count - 1];
    if (array->is_sparse) {
        array->row_indices = parts[0];
        array->starts = parts[1];
    }
    return WHLCP_OK;
}

/* MATLAB may call the bytes of a sparse logical array doubles. Their number gives that away. */
static void mend_logical(wh_mat_array *array, element matrix, const mat_file *file) {
    heading h;
    element values = {0};
    size_t nonzeros = wh_mat_index(&array->starts, array->columns);
    if (array->values.count >= nonzeros || !read_heading(&h, matrix, file) || !(h.flags & LOGICAL))
        return;
    while (next(&values, &h.rest, file))
        array->values = (wh_mat_numbers){{'u', 1, false}, values.at, length_of(values)};
}

static whlcp_code load(void *context, size_t index, wh_matrix *result, whlcp_error *error) {
    const mat_file *file = context;
    char *memory = NULL;
    element matrix;
    wh_mat_array array;
    whlcp_code code = open_variable(&matrix, &memory, file->variables[index], file, error);
    if (code == WHLCP_OK)
        code = describe(&array, matrix, file, error);
    if (code == WHLCP_OK) {
        mend_logical(&array, matrix, file);
        code = wh_mat_convert(result, &array, file->source, error);
    }
    free(memory);
    return code;
}

static whlcp_code add(mat_file *file, variable v, const char *name, size_t length,
                      whlcp_error *error) {
    if (file->count == WH_MAX_VARIABLES)
        return wh_too_many_variables(error);
    file->variables[file->count] = v;
    file->names[file->count] = strndup(name, length);
    return file->names[file->count++] ? WHLCP_OK : wh_fail_memory(error);
}

/* `is_struct` tells whether the last variable is a single struct. */
static whlcp_code list_variables(mat_file *file, element list, bool *is_struct,
                                 whlcp_error *error) {
    while (length_of(list) > 0) {
        char start[LONGEST_HEADING];
        variable v = {0};
        heading h;
        if (!next(&v.stored, &list, file))
            return wh_mat_damaged(error);
        element matrix = v.stored;
        if (v.stored.type == WH_MI_COMPRESSED) {
            WH_TRY(unpack(start, sizeof start, &v, file, error));
            matrix = (element){WH_MI_MATRIX, start + WH_MAT_TAG,
                               start + (v.unpacked < sizeof start ? v.unpacked : sizeof start)};
        }
        if (!read_heading(&h, matrix, file))
            return wh_mat_damaged(error);
        if (length_of(h.name) == 0) /* MATLAB keeps its objects' data in one without a name */
            continue;
        WH_TRY(add(file, v, h.name.at, length_of(h.name), error));
        *is_struct = (h.flags & 0xFF) == WH_MX_STRUCT && h.size.count == 2 &&
                     wh_mat_index(&h.size, 0) == 1 && wh_mat_index(&h.size, 1) == 1;
    }
    return WHLCP_OK;
}

/* A struct holds the width of its names, the names, and then an element for each. */
static whlcp_code list_fields(mat_file *file, whlcp_error *error) {
    element matrix, names;
    heading h;
    wh_mat_numbers widths;
    WH_TRY(open_variable(&matrix, &file->only_struct, file->variables[0], file, error));
    free(file->names[--file->count]);
    if (!read_heading(&h, matrix, file) || !next_numbers(&widths, &h.rest, file) ||
        !next(&names, &h.rest, file))
        return wh_mat_damaged(error);
    for (size_t width = wh_mat_index(&widths, 0); length_of(names) > 0; names.at += width) {
        variable v = {0};
        if (width == 0 || width > length_of(names) || !next(&v.stored, &h.rest, file) ||
            v.stored.type != WH_MI_MATRIX)
            return wh_mat_damaged(error);
        WH_TRY(add(file, v, names.at, width, error));
    }
    return WHLCP_OK;
}

whlcp_code wh_read_mat_5(const wh_request *request, wh_source *source, const char *bytes,
                         size_t length, whlcp_error *error) {
    mat_file *file = calloc(1, sizeof *file);
    if (!file)
        return wh_fail_memory(error);
    file->source = source;
    file->swapped = (bytes[WH_MAT_HEADER - 1] == 'I') != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
    bool is_struct = false;
    whlcp_code code = list_variables(file, (element){0, bytes + WH_MAT_HEADER, bytes + length},
                                     &is_struct, error);
    if (code == WHLCP_OK && file->count == 1 && is_struct)
        code = list_fields(file, error);
    wh_workspace workspace = {(const char *const *)file->names, file->count, load, file, source};
    if (code == WHLCP_OK)
        code = wh_workspace_extract(&workspace, request, error);
    for (size_t k = 0; k < file->count; k++)
        free(file->names[k]);
    free(file->only_struct);
    free(file);
    return code;
}

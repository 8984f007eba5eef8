/* Reading MAT-files through matio, which prints nothing unless the program gives it a log. */
#include "io/workspace.h"

#include "io/entries.h"
#include "io/machine.h"
#include "io/mat.h"

#include <dlfcn.h>
#include <matio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Deflate shrinks data by no more than this. */
enum { BEST_COMPRESSION = 1032 };

typedef struct {
    const wh_source *source;
    mat_t *mat;
    matvar_t *top[WH_MAX_VARIABLES], *members[WH_MAX_VARIABLES];
    const char *names[WH_MAX_VARIABLES];
    size_t top_count, count;
} mat_file;

static whlcp_code damaged(whlcp_error *error) {
    return wh_fail_input(error, "the MAT-file is damaged or was cut short");
}

static bool find_type(wh_machine_type *type, enum matio_types code) {
    static const struct {
        enum matio_types code;
        wh_machine_type type;
    } types[] = {{MAT_T_DOUBLE, {'f', 8, false}}, {MAT_T_SINGLE, {'f', 4, false}},
                 {MAT_T_INT8, {'i', 1, false}},   {MAT_T_UINT8, {'u', 1, false}},
                 {MAT_T_INT16, {'i', 2, false}},  {MAT_T_UINT16, {'u', 2, false}},
                 {MAT_T_INT32, {'i', 4, false}},  {MAT_T_UINT32, {'u', 4, false}},
                 {MAT_T_INT64, {'i', 8, false}},  {MAT_T_UINT64, {'u', 8, false}}};
    for (size_t i = 0; i < sizeof types / sizeof types[0]; i++) {
        *type = types[i].type;
        if (types[i].code == code)
            return true;
    }
    return false;
}

static whlcp_code check_claim(const mat_file *file, const matvar_t *v, whlcp_error *error) {
    bool is_sparse = v->class_type == MAT_C_SPARSE;
    if (!is_sparse && (v->class_type < MAT_C_DOUBLE || v->class_type > MAT_C_UINT64))
        return wh_fail_input(error, "this is not an array of numbers");
    if (v->isComplex)
        return wh_fail_input(error, "the array is complex");
    if (v->rank != 2 || !v->dims)
        return wh_fail_input(error, "the array has %d dimensions, not 2", v->rank);
    size_t bytes = file->source->size, rows = v->dims[0], columns = v->dims[1];
    if (is_sparse)
        return wh_check_sparse_size(file->source, rows, columns, error);
    WH_TRY(wh_check_dense_size(rows, columns, error));
    bool may_shrink =
        v->compression != MAT_COMPRESSION_NONE || Mat_GetVersion(file->mat) == MAT_FT_MAT73;
    if (rows * columns > bytes * (may_shrink ? BEST_COMPRESSION : 1))
        return wh_fail_input(error, "a file of %zu bytes cannot hold a %zu x %zu array", bytes,
                             rows, columns);
    return WHLCP_OK;
}

static whlcp_code convert_dense(wh_matrix *a, const matvar_t *v, whlcp_error *error) {
    size_t rows = v->dims[0], columns = v->dims[1];
    wh_machine_type type = {0};
    if (rows * columns > 0 &&
        (!find_type(&type, v->data_type) || !v->data || v->nbytes < rows * columns * type.size))
        return damaged(error);
    WH_TRY(wh_matrix_dense(a, (int)rows, (int)columns, error));
    for (size_t j = 0, k = 0; j < columns && rows > 0; j++)
        for (size_t i = 0; i < rows; i++, k++)
            WH_TRY(wh_machine_number(&a->values[k], type, (const char *)v->data + k * type.size, i,
                                     j, error));
    return WHLCP_OK;
}

static whlcp_code collect_sparse(wh_triplets *list, const matvar_t *v, whlcp_error *error) {
    const mat_sparse_t *s = v->data;
    if (!s || !s->jc || s->njc != v->dims[1] + 1)
        return damaged(error);
    wh_machine_type type;
    bool has_data = find_type(&type, v->data_type) && s->ir && s->data;
    for (size_t j = 0; j < v->dims[1]; j++) {
        if (s->jc[j] > s->jc[j + 1])
            return damaged(error);
        for (size_t k = s->jc[j]; k < s->jc[j + 1]; k++) {
            wh_exact value;
            if (!has_data || k >= s->nir || k >= s->ndata || s->ir[k] >= v->dims[0])
                return damaged(error);
            WH_TRY(wh_machine_number(&value, type, (const char *)s->data + k * type.size, s->ir[k],
                                     j, error));
            WH_TRY(wh_triplets_add(list, (int)s->ir[k], (int)j, &value, error));
        }
    }
    return WHLCP_OK;
}

static whlcp_code convert(wh_matrix *a, const matvar_t *v, whlcp_error *error) {
    if (v->class_type != MAT_C_SPARSE)
        return convert_dense(a, v, error);
    wh_triplets list = {0};
    whlcp_code code = collect_sparse(&list, v, error);
    if (code == WHLCP_OK)
        code = wh_triplets_finish(&list, a, (int)v->dims[0], (int)v->dims[1], error);
    wh_triplets_clear(&list);
    return code;
}

static whlcp_code load(void *context, size_t index, wh_matrix *result, whlcp_error *error) {
    mat_file *file = context;
    matvar_t *v = file->members[index];
    if (!v)
        return damaged(error);
    WH_TRY(check_claim(file, v, error));
    if (Mat_VarReadDataAll(file->mat, v) != 0)
        return damaged(error);
    whlcp_code code = convert(result, v, error);
    if (code != WHLCP_OK)
        wh_matrix_clear(result);
    return code;
}

static whlcp_code list_variables(mat_file *file, whlcp_error *error) {
    for (matvar_t *v; (v = Mat_VarReadNextInfo(file->mat));) {
        file->top[file->top_count++] = v;
        if (file->top_count == WH_MAX_VARIABLES)
            return wh_fail(error, WHLCP_ERROR_LIMIT, "there must be fewer than %d variables",
                           WH_MAX_VARIABLES);
        if (v->name && *v->name) { /* MATLAB keeps its objects' data in one without a name */
            file->members[file->count] = v;
            file->names[file->count++] = v->name;
        }
    }
    matvar_t *only = file->count == 1 ? file->members[0] : NULL;
    if (!only || only->class_type != MAT_C_STRUCT || only->rank != 2 || only->dims[0] != 1 ||
        only->dims[1] != 1 || !only->data)
        return WHLCP_OK;
    char *const *fields = Mat_VarGetStructFieldnames(only);
    size_t count = fields ? Mat_VarGetNumberOfFields(only) : 0;
    for (file->count = 0; file->count < count && file->count < WH_MAX_VARIABLES; file->count++) {
        file->members[file->count] = Mat_VarGetStructFieldByIndex(only, file->count, 0);
        file->names[file->count] = fields[file->count] ? fields[file->count] : "";
    }
    return WHLCP_OK;
}

static whlcp_code extract(mat_file *file, const wh_request *request, const char *path,
                          whlcp_error *error) {
    file->mat = Mat_Open(path, MAT_ACC_RDONLY);
    if (!file->mat)
        return damaged(error);
    bool is_level_5 = Mat_GetVersion(file->mat) == MAT_FT_MAT5;
    long expected = is_level_5 ? wh_mat_count_variables(path) : 0;
    if (expected < 0)
        return damaged(error);
    WH_TRY(list_variables(file, error));
    if (file->top_count < (size_t)expected || (file->top_count == 0 && !is_level_5))
        return damaged(error);
    return wh_workspace_extract(&(wh_workspace){file->names, file->count, load, file}, request,
                                error);
}

/* HDF5, which matio uses for version 7.3, prints its errors unless this thread's handler is unset.
 * It is looked up at run time, since matio may have been built without it. */
typedef struct {
    int (*set)(int64_t stack, void *handler, void *data);
    void *handler, *data;
} hdf5_printing;

static hdf5_printing silence_hdf5(void) {
    hdf5_printing old = {0};
    int (*get)(int64_t stack, void **handler, void **data);
    void *getter = dlsym(RTLD_DEFAULT, "H5Eget_auto2"),
         *setter = dlsym(RTLD_DEFAULT, "H5Eset_auto2");
    memcpy(&get, &getter, sizeof get);
    if (getter && setter && get(0, &old.handler, &old.data) >= 0) {
        memcpy(&old.set, &setter, sizeof old.set);
        old.set(0, NULL, NULL);
    }
    return old;
}

static whlcp_code read_path(const wh_request *request, const wh_source *source, const char *path,
                            whlcp_error *error) {
    mat_file *file = calloc(1, sizeof *file);
    if (!file)
        return wh_fail_memory(error);
    file->source = source;
    hdf5_printing printing = silence_hdf5();
    whlcp_code code = extract(file, request, path, error);
    for (size_t k = 0; k < file->top_count; k++)
        Mat_VarFree(file->top[k]);
    if (file->mat)
        Mat_Close(file->mat);
    if (printing.set)
        printing.set(0, printing.handler, printing.data);
    free(file);
    return code;
}

static whlcp_code copy(wh_source *source, int descriptor, const char *path, whlcp_error *error) {
    for (;;) {
        const char *bytes;
        size_t length;
        WH_TRY(wh_source_peek(source, 1, &bytes, &length, error));
        if (length == 0)
            break;
        ssize_t written = write(descriptor, bytes, length);
        if (written <= 0)
            return wh_fail(error, WHLCP_ERROR_FILE, "cannot write the temporary file %s", path);
        wh_source_skip(source, (size_t)written);
    }
    source->size = source->fetched;
    return WHLCP_OK;
}

/* matio reads only files that have a name. */
static whlcp_code read_copy(const wh_request *request, wh_source *source, whlcp_error *error) {
    const char *folder = getenv("TMPDIR");
    char *path;
    if (asprintf(&path, "%s/whlcp-XXXXXX", folder && *folder ? folder : P_tmpdir) < 0)
        return wh_fail_memory(error);
    int descriptor = mkstemp(path);
    whlcp_code code =
        descriptor < 0 ? wh_fail(error, WHLCP_ERROR_FILE, "cannot make the temporary file %s", path)
                       : copy(source, descriptor, path, error);
    if (code == WHLCP_OK)
        code = read_path(request, source, path, error);
    if (descriptor >= 0) {
        close(descriptor);
        unlink(path);
    }
    free(path);
    return code;
}

whlcp_code wh_read_mat(const wh_request *request, wh_source *source, whlcp_error *error) {
    whlcp_code code = source->path ? read_path(request, source, source->path, error)
                                   : read_copy(request, source, error);
    if (code != WHLCP_OK)
        wh_error_prefix(error, "%s", source->name);
    return code;
}

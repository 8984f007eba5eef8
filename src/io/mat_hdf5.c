/* MAT-files of version 7.3, which are HDF5, through matio. It is loaded only now: with HDF5 it
 * brings some thirty libraries, which would double the time that a program takes to start. */
#include "io/mat_file.h"

#include <dlfcn.h>
#include <matio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Deflate shrinks data by no more than this. */
enum { BEST_COMPRESSION = 1032 };

#define MATIO_FUNCTIONS(each)                                                                      \
    each(Mat_Open) each(Mat_Close) each(Mat_VarReadNextInfo) each(Mat_VarReadDataAll)              \
        each(Mat_VarFree) each(Mat_VarGetStructFieldnames) each(Mat_VarGetNumberOfFields)          \
            each(Mat_VarGetStructFieldByIndex)
#define DECLARE(name) __typeof__(name) *(name);

typedef struct {
    MATIO_FUNCTIONS(DECLARE)
    /* HDF5 prints its errors unless this thread's handler is unset. */
    int (*H5Eget_auto2)(int64_t stack, void **handler, void **data);
    int (*H5Eset_auto2)(int64_t stack, void *handler, void *data);

    wh_source *source;
    mat_t *mat;
    matvar_t *top[WH_MAX_VARIABLES], *members[WH_MAX_VARIABLES];
    const char *names[WH_MAX_VARIABLES];
    size_t top_count, count;
} mat_file;

static bool look_up(void *function, void *library, const char *name) {
    void *address = dlsym(library, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

#define LOOK_UP(name) found = look_up(&file->name, library, #name) && found;

static whlcp_code load_matio(mat_file *file, whlcp_error *error) {
    /* GnuTLS, which comes with HDF5, gives GMP other memory functions as it loads. */
    void *(*allocate)(size_t), *(*reallocate)(void *, size_t, size_t), (*release)(void *, size_t);
    mp_get_memory_functions(&allocate, &reallocate, &release);
    void *library = dlopen(WH_MATIO_SONAME, RTLD_LAZY | RTLD_NODELETE);
    mp_set_memory_functions(allocate, reallocate, release);
    if (!library)
        return wh_fail(error, WHLCP_ERROR_INTERNAL,
                       "version 7.3 needs matio (%s); install it, or save with -v7", dlerror());
    bool found = true;
    MATIO_FUNCTIONS(LOOK_UP) LOOK_UP(H5Eget_auto2) LOOK_UP(H5Eset_auto2) dlclose(library);
    return found ? WHLCP_OK
                 : wh_fail(error, WHLCP_ERROR_INTERNAL,
                           "version 7.3 needs a matio that is built with HDF5; save with -v7");
}

static wh_mat_array describe(const matvar_t *v) {
    bool has_size = v->rank == 2 && v->dims;
    return (wh_mat_array){.is_numeric =
                              v->class_type >= MAT_C_SPARSE && v->class_type <= MAT_C_UINT64,
                          .is_complex = v->isComplex,
                          .is_sparse = v->class_type == MAT_C_SPARSE,
                          .rank = (size_t)v->rank,
                          .rows = has_size ? v->dims[0] : SIZE_MAX,
                          .columns = has_size ? v->dims[1] : SIZE_MAX};
}

static whlcp_code load(void *context, size_t index, wh_matrix *result, whlcp_error *error) {
    mat_file *file = context;
    matvar_t *v = file->members[index];
    if (!v)
        return wh_mat_damaged(error);
    wh_mat_array array = describe(v);
    WH_TRY(wh_mat_check(&array, file->source, error));
    if (!array.is_sparse && array.rows * array.columns > file->source->size * BEST_COMPRESSION)
        return wh_fail_input(error, "a file of %zu bytes cannot hold a %zu x %zu array",
                             file->source->size, array.rows, array.columns);
    if (file->Mat_VarReadDataAll(file->mat, v) != 0)
        return wh_mat_damaged(error);
    array = describe(v); /* reading may have changed any of it */
    wh_machine_type type = wh_mat_type(v->data_type, false), index_type = {'u', 4, false};
    const mat_sparse_t *s = array.is_sparse ? v->data : NULL;
    if (s) {
        array.values = (wh_mat_numbers){type, s->data, s->data && type.size ? s->ndata : 0};
        array.row_indices = (wh_mat_numbers){index_type, s->ir, s->ir ? s->nir : 0};
        array.starts = (wh_mat_numbers){index_type, s->jc, s->jc ? s->njc : 0};
    } else if (v->data && type.size) {
        array.values = (wh_mat_numbers){type, v->data, v->nbytes / type.size};
    }
    return wh_mat_convert(result, &array, file->source, error);
}

static whlcp_code list_variables(mat_file *file, whlcp_error *error) {
    for (matvar_t *v; (v = file->Mat_VarReadNextInfo(file->mat));) {
        file->top[file->top_count++] = v;
        if (file->top_count == WH_MAX_VARIABLES)
            return wh_too_many_variables(error);
        if (v->name && *v->name) {
            file->members[file->count] = v;
            file->names[file->count++] = v->name;
        }
    }
    matvar_t *only = file->count == 1 ? file->members[0] : NULL;
    if (!only || only->class_type != MAT_C_STRUCT || only->rank != 2 || only->dims[0] != 1 ||
        only->dims[1] != 1 || !only->data)
        return file->top_count > 0 ? WHLCP_OK : wh_mat_damaged(error);
    char *const *fields = file->Mat_VarGetStructFieldnames(only);
    size_t count = fields ? file->Mat_VarGetNumberOfFields(only) : 0;
    if (count > WH_MAX_VARIABLES)
        return wh_too_many_variables(error);
    for (file->count = 0; file->count < count; file->count++) {
        file->members[file->count] = file->Mat_VarGetStructFieldByIndex(only, file->count, 0);
        file->names[file->count] = fields[file->count] ? fields[file->count] : "";
    }
    return WHLCP_OK;
}

static whlcp_code extract(mat_file *file, const wh_request *request, const char *path,
                          whlcp_error *error) {
    void *handler = NULL, *data = NULL;
    file->H5Eget_auto2(0, &handler, &data);
    file->H5Eset_auto2(0, NULL, NULL);
    file->mat = file->Mat_Open(path, MAT_ACC_RDONLY);
    whlcp_code code = file->mat ? list_variables(file, error) : wh_mat_damaged(error);
    wh_workspace workspace = {file->names, file->count, load, file, file->source};
    if (code == WHLCP_OK)
        code = wh_workspace_extract(&workspace, request, error);
    for (size_t k = 0; k < file->top_count; k++)
        file->Mat_VarFree(file->top[k]);
    if (file->mat)
        file->Mat_Close(file->mat);
    file->H5Eset_auto2(0, handler, data);
    return code;
}

static whlcp_code read_path(const wh_request *request, wh_source *source, const char *path,
                            whlcp_error *error) {
    mat_file *file = calloc(1, sizeof *file);
    if (!file)
        return wh_fail_memory(error);
    file->source = source;
    whlcp_code code = load_matio(file, error);
    if (code == WHLCP_OK)
        code = extract(file, request, path, error);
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

whlcp_code wh_read_mat_hdf5(const wh_request *request, wh_source *source, whlcp_error *error) {
    return source->path ? read_path(request, source, source->path, error)
                        : read_copy(request, source, error);
}

/* From the entries of an MPS file to the model's matrices and ranges. */
#include "io/mps_reader.h"

#include <stdlib.h>

static int by_position(const void *left, const void *right) {
    const struct wh_mps_entry *a = left, *b = right;
    if (a->column != b->column)
        return a->column < b->column ? -1 : 1;
    return (a->row > b->row) - (a->row < b->row);
}

static const char *row_name(const wh_mps_reader *reader, int row) {
    return row == WH_MPS_OBJECTIVE ? reader->objective : reader->model->rows.names[row];
}

/* Programs differ on whether a repeat adds to the first value or replaces it. */
static whlcp_code sort_distinct(wh_mps_reader *reader, wh_mps_entries *list, whlcp_error *error) {
    char *const *columns = reader->model->columns.names;
    if (list->count > 1)
        qsort(list->entries, list->count, sizeof *list->entries, by_position);
    for (size_t k = 1; k < list->count; k++) {
        const struct wh_mps_entry *a = &list->entries[k - 1], *b = a + 1;
        if (by_position(a, b) != 0)
            continue;
        long earlier = a->line < b->line ? a->line : b->line;
        reader->line = a->line + b->line - earlier;
        if (list == &reader->rhs || list == &reader->ranges)
            return wh_fail_input(error, "line %ld already gave this value for the row \"%.60s\"",
                                 earlier, row_name(reader, a->row));
        return wh_fail_input(error, "line %ld already gave the entry of \"%.60s\" and \"%.60s\"",
                             earlier, columns[a->column],
                             list == &reader->linear ? row_name(reader, a->row) : columns[a->row]);
    }
    return WHLCP_OK;
}

static struct wh_mps_entry *find(const wh_mps_entries *list, int row, int column) {
    struct wh_mps_entry key = {.row = row, .column = column};
    return list->count ? bsearch(&key, list->entries, list->count, sizeof key, by_position) : NULL;
}

static whlcp_code add_copy(wh_triplets *list, int row, int column, const wh_exact *value,
                           whlcp_error *error) {
    wh_exact copy = {0};
    if (!wh_exact_copy(&copy, value))
        return wh_fail_memory(error);
    return wh_triplets_add(list, row, column, &copy, error);
}

static whlcp_code assemble_linear(wh_mps_reader *reader, wh_triplets *list, whlcp_error *error) {
    whlcp_model *model = reader->model;
    WH_TRY(wh_matrix_dense(&model->c, model->columns.count, 1, error));
    for (size_t k = 0; k < reader->linear.count; k++) {
        struct wh_mps_entry *entry = &reader->linear.entries[k];
        if (entry->row != WH_MPS_OBJECTIVE)
            WH_TRY(wh_triplets_add(list, entry->row, entry->column, &entry->value, error));
        else if (!wh_exact_copy(&model->c.values[entry->column], &entry->value))
            return wh_fail_memory(error);
    }
    return wh_triplets_finish(list, &model->A, model->rows.count, model->columns.count, error);
}

static bool gives_both_triangles(const wh_mps_reader *reader) {
    if (reader->quadratic_section != WH_MPS_QSECTION)
        return reader->quadratic_section == WH_MPS_QMATRIX;
    for (size_t k = 0; k < reader->quadratic.count; k++) {
        const struct wh_mps_entry *entry = &reader->quadratic.entries[k];
        if (entry->row != entry->column && find(&reader->quadratic, entry->column, entry->row))
            return true;
    }
    return false;
}

static whlcp_code assemble_quadratic(wh_mps_reader *reader, wh_triplets *list, whlcp_error *error) {
    whlcp_model *model = reader->model;
    const wh_exact zero = {0};
    bool both = gives_both_triangles(reader);
    for (size_t k = 0; k < reader->quadratic.count; k++) {
        const struct wh_mps_entry *entry = &reader->quadratic.entries[k];
        WH_TRY(add_copy(list, entry->row, entry->column, &entry->value, error));
        if (entry->row == entry->column)
            continue;
        const struct wh_mps_entry *mirror = find(&reader->quadratic, entry->column, entry->row);
        if (both ? !wh_exact_equal(&entry->value, mirror ? &mirror->value : &zero) : !!mirror) {
            reader->line = entry->line;
            return wh_fail_input(
                error, "\"%.60s\" and \"%.60s\" %s", model->columns.names[entry->column],
                model->columns.names[entry->row],
                both ? "need the same entry in both orders; QUADOBJ takes one triangle"
                     : "come in both orders; QUADOBJ takes one triangle, QMATRIX both");
        }
        if (!both)
            WH_TRY(add_copy(list, entry->column, entry->row, &entry->value, error));
    }
    return wh_triplets_finish(list, &model->H, model->columns.count, model->columns.count, error);
}

/* Gives the row a second side, at the distance |width| from its right-hand side. */
static bool widen(wh_range *range, char type, const wh_exact *rhs, wh_exact *width) {
    bool upwards = type == 'G' || (type == 'E' && wh_exact_sign(width) > 0);
    wh_exact *side = upwards ? &range->high : &range->low;
    bool finite = !wh_mps_infinite(width);
    *(upwards ? &range->has_high : &range->has_low) = finite;
    wh_exact_clear(side);
    if ((wh_exact_sign(width) > 0) != upwards)
        wh_exact_negate(width);
    return !finite || (wh_exact_copy(side, rhs) && wh_exact_add(side, width));
}

static void note_unused(wh_mps_reader *reader, const struct wh_mps_entry *entry, const char *what) {
    if (entry && !wh_exact_is_zero(&entry->value))
        wh_text_printf(&reader->model->notes,
                       "line %ld: \"%.60s\" is of type N, so its %s is passed over\n", entry->line,
                       row_name(reader, entry->row), what);
}

static whlcp_code assemble_row(wh_mps_reader *reader, int row, whlcp_error *error) {
    wh_range *range = &reader->model->row_ranges[row];
    char type = reader->row_types.data[row];
    struct wh_mps_entry *given = find(&reader->rhs, row, 0), *width = find(&reader->ranges, row, 0);
    const wh_exact zero = {0}, *rhs = given ? &given->value : &zero;
    if (type == 'N') {
        note_unused(reader, given, "right-hand side");
        note_unused(reader, width, "range");
        return WHLCP_OK;
    }
    if (given && wh_mps_infinite(rhs)) {
        if (!width && type == (wh_exact_sign(rhs) > 0 ? 'L' : 'G'))
            return WHLCP_OK;
        reader->line = given->line;
        return wh_fail_input(error, "the right-hand side would make the row \"%.60s\" infinite",
                             row_name(reader, row));
    }
    range->has_low = type != 'L';
    range->has_high = type != 'G';
    if ((range->has_low && !wh_exact_copy(&range->low, rhs)) ||
        (range->has_high && !wh_exact_copy(&range->high, rhs)) ||
        (width && !widen(range, type, rhs, &width->value)))
        return wh_fail_memory(error);
    return WHLCP_OK;
}

static whlcp_code assemble_rows(wh_mps_reader *reader, whlcp_error *error) {
    whlcp_model *model = reader->model;
    model->row_ranges = calloc((size_t)model->rows.count + 1, sizeof *model->row_ranges);
    if (!model->row_ranges)
        return wh_fail_memory(error);
    for (int i = 0; i < model->rows.count; i++)
        WH_TRY(assemble_row(reader, i, error));
    note_unused(reader, find(&reader->ranges, WH_MPS_OBJECTIVE, 0), "range");
    const struct wh_mps_entry *constant = find(&reader->rhs, WH_MPS_OBJECTIVE, 0);
    if (!constant)
        return WHLCP_OK;
    if (wh_mps_infinite(&constant->value)) {
        reader->line = constant->line;
        return wh_fail_input(error, "the objective's constant is infinite");
    }
    if (!wh_exact_copy(&model->c0, &constant->value))
        return wh_fail_memory(error);
    wh_exact_negate(&model->c0);
    return WHLCP_OK;
}

static void free_below_negative_bounds(wh_mps_reader *reader) {
    whlcp_model *model = reader->model;
    int count = 0, first = 0;
    for (int j = 0; j < model->columns.count; j++) {
        if (reader->low_given[j] || wh_exact_sign(&model->column_ranges[j].high) >= 0)
            continue;
        model->column_ranges[j].has_low = false;
        first = count++ == 0 ? j : first;
    }
    if (count > 0)
        wh_text_printf(&model->notes,
                       "a negative upper bound removes the default lower bound 0 of \"%.60s\"%s\n",
                       model->columns.names[first], count > 1 ? " and others" : "");
}

whlcp_code wh_mps_assemble(wh_mps_reader *reader, whlcp_error *error) {
    reader->line = 0;
    if (reader->wanted_objective && !reader->objective)
        return wh_fail_input(error, "OBJNAME asks for \"%.60s\", which is not a row of type N",
                             reader->wanted_objective);
    WH_TRY(sort_distinct(reader, &reader->linear, error));
    WH_TRY(sort_distinct(reader, &reader->rhs, error));
    WH_TRY(sort_distinct(reader, &reader->ranges, error));
    WH_TRY(sort_distinct(reader, &reader->quadratic, error));
    WH_TRY(assemble_rows(reader, error));
    free_below_negative_bounds(reader);
    if (reader->model->notes.failed)
        return wh_fail_memory(error);
    wh_triplets list = {0};
    whlcp_code code = assemble_linear(reader, &list, error);
    if (code == WHLCP_OK)
        code = assemble_quadratic(reader, &list, error);
    wh_triplets_clear(&list);
    return code;
}

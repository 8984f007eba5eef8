/* whlcp/iterates.h */
#include "whlcp/iterates.h"

#include "audit/audit.h"
#include "scalar/setting.h"

static whlcp_code import(wh_iterate_arrays *arrays, int first_column, int n, const char *name,
                         whlcp_type type, const void *values, whlcp_error *error) {
    size_t count = (size_t)arrays->matrix.rows;
    for (size_t k = 0; k < count * (size_t)n; k++) {
        wh_exact *entry = &arrays->matrix.values[(first_column + k % n) * count + k / n];
        whlcp_code code = wh_exact_import(entry, type, values, k, error);
        if (code != WHLCP_OK) {
            wh_error_prefix(error, "entry %zu of %s in iterate %zu of the array", k % n + 1, name,
                            k / n + 1);
            return code;
        }
        /* A start is often given with few bits, since it needs no more. */
        long bits = type == WHLCP_MPFR ? (long)mpfr_get_prec((mpfr_srcptr)values + k) : 0;
        if (bits > arrays->bits)
            arrays->bits = bits < WH_MAX_BITS ? bits : WH_MAX_BITS;
    }
    return WHLCP_OK;
}

static whlcp_code fill(wh_iterate_arrays *arrays, int n, long count, const long *numbers,
                       whlcp_type type, const void *x, const void *s, whlcp_error *error) {
    int first = numbers != NULL;
    if (count < 0 || count > WH_MAX_DIMENSION || !x || !s)
        return wh_fail_input(error, "iterates need x, s and a count from 0 to %d",
                             WH_MAX_DIMENSION);
    WH_TRY(wh_matrix_dense(&arrays->matrix, (int)count, first + 2 * n, error));
    for (long k = 0; numbers && k < count; k++)
        arrays->matrix.values[k] = wh_exact_dyadic(numbers[k], 0);
    arrays->bits = type == WHLCP_TEXT ? 0 : WH_DOUBLE_BITS;
    WH_TRY(import(arrays, first, n, "x", type, x, error));
    return import(arrays, first + n, n, "s", type, s, error);
}

whlcp_code whlcp_audit_set_iterates(whlcp_audit *audit, whlcp_iterates_use use, long count,
                                    const long *numbers, whlcp_type type, const void *x,
                                    const void *s, whlcp_error *error) {
    if ((unsigned)use > WHLCP_COMPARE_ITERATES)
        return wh_fail_input(error, "%d is not a whlcp_iterates_use", (int)use);
    wh_iterate_arrays arrays = {.are_judged = use == WHLCP_JUDGE_ITERATES};
    whlcp_code code =
        count == 0 ? WHLCP_OK : fill(&arrays, audit->problem->n, count, numbers, type, x, s, error);
    if (code == WHLCP_OK)
        wh_audit_reset(audit);
    wh_matrix_clear(code == WHLCP_OK ? &audit->arrays.matrix : &arrays.matrix);
    if (code == WHLCP_OK)
        audit->arrays = arrays;
    return code;
}

static whlcp_code check_type(whlcp_type type, whlcp_error *error) {
    return type == WHLCP_DOUBLE || type == WHLCP_MPFR || type == WHLCP_MPQ
               ? WHLCP_OK
               : wh_fail_input(error, "results can be copied to double, MPFR or GMP values");
}

whlcp_code whlcp_audit_get_start(const whlcp_audit *audit, whlcp_type type, void *x0, void *s0,
                                 whlcp_error *error) {
    WH_TRY(check_type(type, error));
    if (audit->stage == WH_AUDIT_NEW)
        return wh_fail_input(error, "the audit has not been prepared");
    const whlcp_problem *problem = &audit->start.problem;
    if (!wh_problem_has_start(problem))
        return wh_fail_input(error, "the method makes its own start");
    for (int j = 0; j < 2 * problem->n; j++) {
        int i = j % problem->n;
        void *values = j == i ? x0 : s0;
        const wh_exact *entry = j == i ? &problem->x0.values[i] : &problem->s0.values[i];
        if (values && type == WHLCP_DOUBLE)
            ((double *)values)[i] = wh_exact_get_double(entry);
        else if (values && type == WHLCP_MPFR)
            wh_exact_get_mpfr((mpfr_ptr)values + i, entry);
        else if (values)
            wh_exact_get_mpq((mpq_ptr)values + i, entry);
    }
    return WHLCP_OK;
}

whlcp_code whlcp_audit_get_gap(const whlcp_audit *audit, mpfr_ptr gap, whlcp_error *error) {
    WH_TRY(wh_audit_need_results(audit, error));
    wh_view_get(gap, audit->checked.run.gap, 0);
    return WHLCP_OK;
}

long whlcp_audit_kept(const whlcp_audit *audit) {
    return audit->stage == WH_AUDIT_FINISHED ? audit->kept.count : 0;
}

static whlcp_code need_kept(const whlcp_audit *audit, whlcp_type type, whlcp_error *error) {
    WH_TRY(wh_audit_need_results(audit, error));
    if (!audit->settings.keep_iterates)
        return wh_fail_input(error, "no iterates were kept; set keep-iterates before the run");
    return check_type(type, error);
}

static void put(void *values, whlcp_type type, size_t index, mpfr_srcptr value) {
    if (type == WHLCP_DOUBLE)
        ((double *)values)[index] = mpfr_get_d(value, MPFR_RNDN);
    else if (type == WHLCP_MPFR)
        mpfr_set((mpfr_ptr)values + index, value, MPFR_RNDN);
    else
        mpfr_get_q((mpq_ptr)values + index, value);
}

static void put_wide(void *values, whlcp_type type, size_t index, wh_wide value) {
    MPFR_DECL_INIT(number, 64);
    wh_wide_get_mpfr(number, value);
    put(values, type, index, number);
}

static void put_kept(void *values, whlcp_type type, size_t index, const wh_kept_iterate *iterate,
                     size_t place) {
    if (iterate->numbers)
        put(values, type, index, iterate->numbers + place);
    else if (type == WHLCP_DOUBLE)
        ((double *)values)[index] = iterate->doubles[place];
    else
        put_wide(values, type, index, wh_wide_of(iterate->doubles[place]));
}

whlcp_code whlcp_audit_get_kept(const whlcp_audit *audit, const char *name, whlcp_type type,
                                void *values, whlcp_error *error) {
    enum { T, GAP, X, S, DELTA, ITERATION };
    static const char *const names[] = {"t", "gap", "x", "s", "delta", "iteration", NULL};
    WH_TRY(need_kept(audit, type, error));
    int which = 0;
    WH_TRY(wh_setting_choice(&which, "what is kept", name ? name : "", names, error));
    size_t n = (size_t)audit->problem->n, width = which == X || which == S ? n : 1;
    const size_t places[] = {WH_KEPT_T, WH_KEPT_GAP, WH_KEPT_X, WH_KEPT_X + n};
    for (size_t k = 0; k < (size_t)audit->kept.count; k++) {
        const wh_kept_iterate *iterate = &audit->kept.iterates[k];
        if (which >= DELTA)
            put_wide(values, type, k,
                     which == DELTA ? iterate->delta : wh_wide_of((double)iterate->iteration));
        for (size_t i = 0; which < DELTA && i < width; i++)
            put_kept(values, type, k * width + i, iterate, places[which] + i);
    }
    return WHLCP_OK;
}

static bool is_withdrawn(const wh_checked_run *checked, int claim) {
    const wh_claim_table *table = checked->tally.table;
    for (int part = 0; checked->refuted_at && part < table->part_count; part++)
        if ((int)table->parts[part].claim == claim && table->parts[part].needs_kappa)
            return true;
    return false;
}

whlcp_code whlcp_audit_get_margins(const whlcp_audit *audit, const char *claim, whlcp_type type,
                                   void *ratios, whlcp_verdict *verdicts, whlcp_error *error) {
    WH_TRY(need_kept(audit, type, error));
    const wh_tally *tally = &audit->checked.tally;
    int index = wh_table_find(tally->table, claim);
    if (index == tally->table->claim_count)
        return wh_fail_input(error, "there is no claim \"%.60s\"", claim ? claim : "");
    bool withdrawn = is_withdrawn(&audit->checked, index);
    for (long k = 0; k < audit->kept.count; k++) {
        wh_margin margin = audit->kept.iterates[k].margins[index];
        if (wh_table_is_count(tally->table, index) && k + 1 == audit->kept.count)
            margin = (wh_margin){wh_wide_of(tally->latest_ratio[index]), tally->latest[index]};
        if (withdrawn)
            margin = (wh_margin){wh_wide_of(NAN), WHLCP_NOT_APPLICABLE};
        if (ratios)
            put_wide(ratios, type, (size_t)k, margin.ratio);
        if (verdicts)
            verdicts[k] = margin.verdict;
    }
    return WHLCP_OK;
}

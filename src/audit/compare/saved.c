#include "audit/compare/saved.h"

#include "io/format.h"
#include "scalar/setting.h"

#include <limits.h>
#include <stdlib.h>

enum { GUARD_BITS = 128, SPARE_BITS = 3 /* that the other program's own rounding may have cost */ };

static void set_defaults(wh_saved *saved, const whlcp_problem *problem) {
    saved->n = problem->n;
    saved->bits = WH_DOUBLE_BITS;
    saved->digits = LONG_MAX;
    saved->iteration = saved->iteration_column = -1;
    saved->status = WHLCP_NOT_RUN;
}

static whlcp_code read_first(wh_saved *saved, const wh_audit_settings *settings,
                             const whlcp_problem *problem, whlcp_error *error) {
    /* A trace reads back exactly at its own precision. */
    long ours = wh_settings_bits(settings), most = ours > saved->bits ? ours : saved->bits;
    saved->point =
        wh_vector_new_mp(2 * (size_t)saved->n, saved->is_trace ? saved->bits : most + GUARD_BITS);
    if (!saved->point)
        return wh_fail_memory(error);
    WH_TRY(wh_saved_next(saved, error));
    if (wh_problem_has_start(problem))
        wh_saved_align(saved, problem);
    return WHLCP_OK;
}

whlcp_code wh_saved_start(wh_saved *saved, wh_audit_settings *settings,
                          const whlcp_problem *problem, whlcp_error *error) {
    set_defaults(saved, problem);
    wh_format format;
    WH_TRY(wh_detect_format(&format, &saved->source, error));
    saved->is_trace = format == WH_FORMAT_JSON;
    WH_TRY(saved->is_trace ? wh_saved_trace_open(saved, settings, error)
                           : wh_saved_table_open(saved, NULL, error));
    return read_first(saved, settings, problem, error);
}

whlcp_code wh_saved_open(wh_saved *saved, const char *path, const wh_iterate_arrays *arrays,
                         wh_audit_settings *settings, const whlcp_problem *problem,
                         whlcp_error *error) {
    *saved = (wh_saved){0};
    if (path) {
        WH_TRY(wh_source_open(&saved->source, path, error));
        return wh_saved_start(saved, settings, problem, error);
    }
    set_defaults(saved, problem);
    saved->source.name = "the array of iterates";
    WH_TRY(wh_saved_table_open(saved, arrays, error));
    return read_first(saved, settings, problem, error);
}

static double largest_relative_radius(const wh_saved *saved) {
    MPFR_DECL_INIT(radius, 64);
    double largest = 0;
    for (int j = 0; j < 2 * saved->n; j++) {
        wh_saved_radius(radius, saved, j);
        mpfr_div(radius, radius, saved->point + j, MPFR_RNDU);
        largest = fmax(largest, mpfr_get_d(radius, MPFR_RNDU));
    }
    return largest;
}

mpfr_srcptr wh_saved_offer_start(wh_saved *saved, wh_start_choice choice,
                                 const whlcp_problem *problem) {
    if (!saved->point || choice == WH_START_GIVEN)
        return NULL;
    if (saved->start)
        return saved->start;
    /* A run that is judged starts where it does; one that is compared should start where ours does. */
    bool is_needed = (!problem->x0.values && !problem->s0.values) ||
                     (saved->is_judged && !saved->begins_with_start);
    saved->gave_start = choice == WH_START_DEFAULT && saved->iteration == 0 && is_needed;
    saved->start_error = saved->gave_start ? largest_relative_radius(saved) : 0;
    return saved->gave_start ? saved->point : NULL;
}

static bool is_at_start(const wh_saved *saved, const whlcp_problem *problem) {
    wh_local_mp(difference, *saved->point);
    MPFR_DECL_INIT(radius, 64);
    for (int j = 0; j < 2 * saved->n; j++) {
        wh_exact_get_mpfr(&difference, j < saved->n ? &problem->x0.values[j]
                                                    : &problem->s0.values[j - saved->n]);
        wh_sub_mp(difference, difference, saved->point[j]);
        wh_saved_radius(radius, saved, j);
        if (mpfr_cmpabs(&difference, radius) > 0)
            return false;
    }
    return true;
}

void wh_saved_align(wh_saved *saved, const whlcp_problem *problem) {
    saved->begins_with_start = saved->gave_start || is_at_start(saved, problem);
    if (saved->is_trace)
        return;
    if (saved->iteration_column < 0) {
        saved->iteration = !saved->begins_with_start;
    } else if (saved->is_judged && saved->begins_with_start && saved->iteration == 1) {
        saved->counts_from_one = true;
        saved->iteration = 0;
    }
}

whlcp_code wh_saved_next(wh_saved *saved, whlcp_error *error) {
    for (int claim = 0; claim < WH_MOST_CLAIMS; claim++)
        saved->verdicts[claim] = WHLCP_UNDECIDED;
    return saved->is_trace ? wh_saved_trace_next(saved, error) : wh_saved_table_next(saved, error);
}

/* The greatest power of ten that is at most `size`, or the next if it is very near; 0 for 0. */
static void set_leading_place(mpfr_ptr place, mpfr_srcptr size) {
    long exponent = 0;
    double mantissa = mpfr_get_d_2exp(&exponent, size, MPFR_RNDU);
    mpfr_set_ui(place, mantissa > 0 ? 10 : 0, MPFR_RNDN);
    if (mantissa > 0)
        mpfr_pow_si(place, place, (long)floor(log10(mantissa) + (double)exponent * log10(2) + 1e-6),
                    MPFR_RNDU);
}

/* One unit in the last place, whether the numbers were printed in the style of %g or of %f. */
void wh_saved_radius(mpfr_ptr radius, const wh_saved *saved, int j) {
    MPFR_DECL_INIT(size, 64);
    MPFR_DECL_INIT(unit, 64);
    mpfr_abs(size, saved->point + j, MPFR_RNDU);
    mpfr_mul_2si(radius, size, SPARE_BITS - saved->bits, MPFR_RNDU);
    if (saved->digits == LONG_MAX)
        return;
    mpfr_srcptr units = saved->units + (j < saved->n ? 0 : 2);
    set_leading_place(unit, size);
    mpfr_mul(unit, unit, units, MPFR_RNDU);
    mpfr_max(unit, unit, units + 1, MPFR_RNDU);
    mpfr_add(radius, radius, unit, MPFR_RNDU);
}

void wh_saved_radii(mpfr_ptr radii, const wh_saved *saved) {
    for (int j = 0; j < 2 * saved->n; j++)
        wh_saved_radius(radii + j, saved, j);
}

void wh_saved_close(wh_saved *saved) {
    wh_source_close(&saved->source);
    wh_table_clear(&saved->table);
    wh_vector_free_mp(saved->point, 2 * (size_t)saved->n);
    wh_vector_free_mp(saved->start, 2 * (size_t)saved->n);
    wh_vector_free_mp(saved->units, 4);
    free(saved->claims);
    free(saved->columns);
    *saved = (wh_saved){0};
}

/* A read-only view of numbers in either working arithmetic, for code that serves both. */
#ifndef WH_AUDIT_RUN_VIEW_H
#define WH_AUDIT_RUN_VIEW_H

#include "io/json_writer.h"
#include "scalar/vector.h"

/* One of the two is NULL. */
typedef struct {
    const double *d;
    const wh_real_mp *mp;
} wh_view;

static inline wh_view wh_view_d(const double *values) {
    return (wh_view){.d = values};
}

static inline wh_view wh_view_mp(const wh_real_mp *values) {
    return (wh_view){.mp = values};
}

static inline double wh_view_double(wh_view view, int i) {
    return view.d ? view.d[i] : mpfr_get_d(view.mp + i, MPFR_RNDN);
}

static inline void wh_view_get(mpfr_ptr result, wh_view view, int i) {
    if (view.d)
        mpfr_set_d(result, view.d[i], MPFR_RNDN);
    else
        mpfr_set(result, view.mp + i, MPFR_RNDN);
}

static inline void wh_from_view_d(double *result, wh_view view, int i) {
    *result = wh_view_double(view, i);
}

static inline void wh_from_view_mp(wh_real_mp *result, wh_view view, int i) {
    wh_view_get(result, view, i);
}

static inline void wh_json_view(wh_json *json, const char *key, wh_view view) {
    if (view.d)
        wh_json_double(json, key, *view.d);
    else
        wh_json_mpfr(json, key, view.mp);
}

static inline void wh_json_views(wh_json *json, const char *key, wh_view view, int n) {
    if (view.d)
        wh_json_doubles(json, key, view.d, (size_t)n);
    else
        wh_json_mpfrs(json, key, view.mp, (size_t)n);
}

#endif

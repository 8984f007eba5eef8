/* The inside of a whlcp_solver. */
#ifndef WH_SOLVE_SOLVER_H
#define WH_SOLVE_SOLVER_H

#include "problem/certificate.h"
#include "engine/engine.h"

/* So that twice the bits of that many digits still fit WH_MAX_BITS. */
enum { WH_SOLVER_MAX_DIGITS = 9000 };
/* A solution with fewer is refined. */
enum { WH_WANTED_DIGITS = 6 };

typedef struct {
    mpq_t eps;           /* 0 for auto */
    long digits;         /* 0 for none */
    long bits;           /* 0 for double, -1 for auto */
    long max_iterations; /* 0 for the default */
    double time_limit;   /* in seconds; 0 for none */
    bool certify, warm_start;
} wh_solver_settings;

typedef enum { WH_DIGITS_NONE, WH_DIGITS_ESTIMATED, WH_DIGITS_PROVED } wh_digits_state;

/* With the engine's iterate, all that a report needs. */
typedef struct {
    whlcp_status status;
    long iterations, factorisations;
    long digits;
    wh_digits_state digits_state;
    long digits_estimated; /* -1 where that has no meaning */
    bool wanted_certificate;
    long raised_bits; /* the precision that the iteration rose to by itself, or 0 */
    bool by_pivoting; /* the iteration failed, and exact arithmetic gave the answer */
    bool is_too_long; /* that is why there is no exact solution */
    whlcp_certificate *certificate;
    mpfr_t gap, residual;
    /* x and s, and the last factorisation, where they are those of a derived problem's engine. */
    mpfr_ptr point;
    char method[64];
    whlcp_error note; /* why something that was asked for is missing, or empty */
} wh_solver_result;

struct whlcp_solver {
    const whlcp_problem *problem;
    wh_engine *engine;
    wh_solver_settings settings;
    wh_observer observer;
    wh_watch watch;      /* of the run */
    long last_iteration; /* of the engine, as it was last counted */
    double last_gap;     /* that the observer was told */
    bool has_guess;      /* the user gave one for the next run */
    double *guess;       /* that x and s, if the problem has bounds */
    /* What is known and wanted of a problem that was derived from the user's. */
    bool is_monotone;    /* and its user judges the accuracy, as with an LP or QP */
    bool is_auxiliary;   /* it is a wh_farkas_program, of which only the proof is wanted */
    bool is_block;       /* of a reducible problem, which judges the accuracy */
    bool is_tentative;   /* if the iteration fails, nothing else is tried */
    bool is_mixed_form;  /* of a problem with bounds, which makes its own enclosure */
    bool needs_exact;    /* an enclosure is of no use */
    long extra_accuracy; /* in bits */
    long extra_digits;   /* beyond WH_WANTED_DIGITS */
    double effort;       /* multiplies the limits on exact work */
    wh_solver_result result;
};

/* Refuses a solver that has no result. */
whlcp_code wh_solver_require_result(const whlcp_solver *solver, whlcp_error *error);

/* The length of x, s or y. */
int wh_solver_length(const whlcp_solver *solver, whlcp_variable variable);

/* One entry of the result, which is exact if `value` has whlcp_solver_precision; or all of them. */
void wh_solver_entry(const whlcp_solver *solver, whlcp_variable variable, int i, mpfr_ptr value);
void wh_solver_rationals(mpq_ptr values, const whlcp_solver *solver);
/* The last factorisation, such as "dense Cholesky". */
const char *wh_solver_method(const whlcp_solver *solver);
/* Makes the result's `point`, for the caller to fill in from a derived problem's result. */
whlcp_code wh_solver_hold_point(whlcp_solver *solver, const whlcp_solver *derived,
                                whlcp_error *error);

/* The bits that hold `digits` decimal digits, with a margin. */
long wh_bits_for_digits(long digits);

#endif

/* The inside of a whlcp_solver. */
#ifndef WH_SOLVE_SOLVER_H
#define WH_SOLVE_SOLVER_H

#include "problem/certificate.h"
#include "engine/engine.h"

/* So that twice the bits of that many digits still fit WH_MAX_BITS. */
enum { WH_SOLVER_MAX_DIGITS = 9000 };

typedef struct {
    mpq_t eps;           /* 0 for auto */
    long digits;         /* 0 for none */
    long bits;           /* 0 for double, -1 for auto */
    long max_iterations; /* 0 for the default */
    bool certify, warm_start;
} wh_solver_settings;

typedef enum { WH_DIGITS_NONE, WH_DIGITS_ESTIMATED, WH_DIGITS_PROVED } wh_digits_state;

/* With the engine's iterate, all that a report needs. */
typedef struct {
    whlcp_status status;
    long iterations, factorisations;
    long digits;
    wh_digits_state digits_state;
    bool wanted_certificate;
    long raised_bits; /* the precision that the iteration rose to by itself, or 0 */
    bool by_pivoting; /* the iteration failed, and exact arithmetic gave the answer */
    whlcp_certificate *certificate;
    mpfr_t gap, residual;
    whlcp_error note; /* why something that was asked for is missing, or empty */
} wh_solver_result;

struct whlcp_solver {
    const whlcp_problem *problem;
    wh_engine *engine;
    wh_solver_settings settings;
    wh_observer observer;
    double last_gap;   /* that the observer was told */
    bool has_guess;    /* the user gave one for the next run */
    bool is_auxiliary; /* the problem is a wh_farkas_program, of which only the proof is wanted */
    double effort;     /* multiplies the limits on exact work */
    wh_solver_result result;
};

/* Refuses a solver that has no result. */
whlcp_code wh_solver_require_result(const whlcp_solver *solver, whlcp_error *error);

/* The length of x, s or y. */
int wh_solver_length(const whlcp_solver *solver, whlcp_variable variable);

/* The bits that hold `digits` decimal digits, with a margin. */
long wh_bits_for_digits(long digits);

#endif

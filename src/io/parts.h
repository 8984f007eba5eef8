/* The named arrays that a file gives, on their way to a problem. */
#ifndef WH_IO_PARTS_H
#define WH_IO_PARTS_H

#include "problem/bounds.h"

/* The "format" of the problem files that are written: the second only where it is needed. */
enum { WH_PROBLEM_FORMAT = 1, WH_BOUNDED_FORMAT = 2 };

#define WH_PROBLEM_FORMS "a problem needs Q, R and b, or M and q"

/* A slot is a whlcp_part, or one of the two arrays of an LCP. */
enum { WH_SLOT_M = WH_PART_COUNT, WH_SLOT_LCP_Q, WH_SLOT_COUNT };

typedef struct {
    wh_matrix matrix;
    const char *name; /* as the user spelled it; NULL while the slot is empty */
    const char *file; /* where each array has its own; borrowed */
} wh_slot;

/* Starts as {0}. */
typedef struct {
    wh_slot slots[WH_SLOT_COUNT];
    char *name;
} wh_parts;

/* Names the slot for an array. Refuses an unknown name, and a slot that is taken. */
whlcp_code wh_parts_claim(wh_parts *parts, wh_slot **slot, const char *name, whlcp_error *error);

/* Checks that the arrays make one problem, and moves them into it. */
whlcp_code wh_parts_assemble(wh_parts *parts, whlcp_problem **problem, whlcp_error *error);
void wh_parts_clear(wh_parts *parts);

/* Gives an LCP that has only x0 the start s0 = M x0 + q, and refuses any other half of a start. */
whlcp_code wh_problem_complete_start(whlcp_problem *problem, whlcp_error *error);

#endif

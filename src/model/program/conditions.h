/* A model's optimality conditions as a mixed problem, and the way back.
 *
 * Each column is measured from one of its bounds or from 0, and each other finite bound gets a multiplier.
 * With v for those columns and multipliers, the conditions read (s, 0) = Mv + q, where
 * M = [H -G'; G 0] up to the order of its rows and columns. v is (x, y): y holds the free columns
 * and the multipliers of equations. So [Q C] = M, R = [-I; 0] and b = -q. */
#ifndef WH_MODEL_PROGRAM_CONDITIONS_H
#define WH_MODEL_PROGRAM_CONDITIONS_H

#include "problem/program.h"

/* Places in v, or -1. */
typedef struct {
    int low, high; /* the multipliers of the two sides; an equation has only `low` */
} wh_side_places;

typedef struct {
    int value;             /* -1 for a fixed column */
    int sign;              /* the column is its origin + sign * v[value] */
    wh_side_places bounds; /* those that are not its origin */
} wh_column_places;

typedef struct {
    const whlcp_model *model;
    whlcp_problem *problem;
    wh_side_places *rows;
    wh_column_places *columns;
} wh_conditions;

whlcp_code wh_conditions_make(wh_conditions *conditions, const whlcp_model *model,
                              whlcp_error *error);
void wh_conditions_clear(wh_conditions *conditions);

/* The columns' values at v. */
void wh_conditions_columns(mpq_ptr x, const wh_conditions *conditions, mpq_srcptr v);

/* The rows' multipliers at v: positive for a lower bound, and negative for an upper one. */
void wh_conditions_multipliers(mpq_ptr y, const wh_conditions *conditions, mpq_srcptr v);

#endif

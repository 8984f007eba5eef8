/* [Q R C] in Arb, row by row, for products at any precision and any exponent. Arb's dot product
 * sums in fixed point and multiplies only the limbs that an entry has, which makes it several
 * times quicker than MPFR on short data. */
#ifndef WH_LINEAR_BALL_ROWS_H
#define WH_LINEAR_BALL_ROWS_H

#include "problem/problem.h"
#include "scalar/ball.h"

typedef struct {
    int rows, columns; /* n + m and 2n + m */
    size_t *starts;
    int *indices;
    arb_ptr entries;  /* each contains the exact one; zeros are left out */
    arb_ptr operand;  /* (x, s, y): the caller sets it before a product */
    arb_ptr gathered; /* shallow copies */
} wh_ball_rows;

/* Clear the matrix even if this fails. */
whlcp_code wh_ball_rows_start(wh_ball_rows *a, const whlcp_problem *problem, long bits,
                              whlcp_error *error);
void wh_ball_rows_clear(wh_ball_rows *a);

/* Row i times the operand: enclosed, or from the midpoints alone. */
void wh_ball_rows_enclose(arb_ptr result, wh_ball_rows *a, int i, long bits);
void wh_ball_rows_approximate(arb_ptr result, wh_ball_rows *a, int i, long bits);

/* A lower bound on |row i| times |operand|, with a relative error of 2^-28 for each term. */
void wh_ball_rows_magnitude(mag_ptr result, const wh_ball_rows *a, int i);

/* Vectors of balls that are 0, or NULL: Arb's own constructor aborts when out of memory. */
arb_ptr wh_balls_new(size_t count);
void wh_balls_free(arb_ptr balls, size_t count);

#endif

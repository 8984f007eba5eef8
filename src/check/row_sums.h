/* Upper bounds on the absolute row sums of Y diag(row_scale) M - unit E, where the certificate
 * gives Y, row_scale and unit, and the columns of M and of the 0-1 matrix E come one at a time. */
#ifndef WH_CHECK_ROW_SUMS_H
#define WH_CHECK_ROW_SUMS_H

#include "check/check.h"

/* All but `row_scale` are whole numbers, of which only the numerators are used. */
typedef struct {
    size_t size;
    mpq_srcptr row_scale, unit, inverse;
    size_t *starts, *rows; /* of Y by columns; NULL when it is dense */
    mpq_ptr image, total;  /* Y times the column in hand; the sums so far */
    size_t *touched, touched_count, *roundings;
    bool *is_touched;
    /* A dense Y also has each column packed into one integer, `width` limbs to an entry. */
    size_t width;
    mpq_ptr packed, packed_image, offset, half;
} wh_row_sums;

/* False after a rejection. */
bool wh_row_sums_start(wh_row_sums *sums, wh_check *check);

/* Takes entry i of a column of M, and leaves `entry` 0. */
void wh_row_sums_push(wh_row_sums *sums, size_t i, mpq_ptr entry);
/* The column of E has its 1 in row `one`, or none if that is the size. */
void wh_row_sums_end_column(wh_row_sums *sums, size_t one);
/* After the last column, this makes `total` a bound. */
void wh_row_sums_add_rounding(wh_row_sums *sums);

#endif

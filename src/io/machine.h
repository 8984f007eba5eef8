/* Numbers as binary files hold them. */
#ifndef WH_IO_MACHINE_H
#define WH_IO_MACHINE_H

#include "scalar/exact.h"

typedef struct {
    char kind;    /* 'f' for IEEE floating point, 'i' for signed and 'u' for unsigned integers */
    size_t size;  /* 1, 2, 4 or 8 bytes; not 1 for 'f' */
    bool swapped; /* the byte order is not this machine's */
} wh_machine_type;

/* Reads entry (row, column), counted from 0, and refuses NaN by that place; infinity too, unless the
 * entry `is_bound`. The result owns no memory. */
whlcp_code wh_machine_number(wh_exact *result, wh_machine_type type, const void *bytes, size_t row,
                             size_t column, bool is_bound, whlcp_error *error);

#endif

/* The arrays in the files of Siconos. */
#ifndef WH_IO_SICONOS_MATRIX_H
#define WH_IO_SICONOS_MATRIX_H

#include "io/words.h"

/* Reads a count that can have only one value. */
whlcp_code wh_siconos_expect(wh_words *words, const char *name, long expected, whlcp_error *error);

/* M and then q. Storage 0 is dense, and storage 1 is made of blocks in compressed rows. The caller
 * has read their `first` number: that of the rows, or of the blocks. */
whlcp_code wh_siconos_system(wh_matrix *M, wh_matrix *q, wh_words *words, long n, long storage,
                             long first, whlcp_error *error);

#endif

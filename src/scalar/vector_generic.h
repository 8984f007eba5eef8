/* Generic: storage and conversions. `d` and `dball` ignore `bits`. */

/* `count` zeros, or NULL. MPFR numbers share one block: never clear one, change its precision, or
 * swap it with a number of another vector. */
REAL *WH(vector_new)(size_t count, long bits);
void WH(vector_free)(REAL *vector, size_t count);

/* One number on its own, such as a member of a struct. It starts as 0. */
void WH(init)(REAL *number, long bits);
void WH(clear)(REAL *number);

/* Each rounds once to nearest, or encloses. */
void WH(from_exact)(REAL *result, const wh_exact *value);
void WH(from_mpq)(REAL *result, mpq_srcptr value);
void WH(from_mpfr)(REAL *result, mpfr_srcptr value);

/* Of a ball, these take the midpoint. The text reads back to the same number. */
void WH(to_mpfr)(mpfr_ptr result, const REAL *value);
void WH(to_text)(wh_text *text, const REAL *value);

/* Generic: vectors to and from rationals. */

static REAL *WH(rounded)(mpq_srcptr values, int count, long bits) {
    REAL *vector = WH(vector_new)((size_t)count, bits);
    require(vector);
    for (int i = 0; values && i < count; i++)
        WH(from_mpq)(vector + i, values + i);
    return vector;
}

static mpq_ptr WH(exactly)(const REAL *vector, int count) {
    mpq_ptr values = wh_rationals_new((size_t)count);
    require(values);
    mpfr_t value;
    mpfr_init2(value, real_bits(vector[0]));
    for (int i = 0; i < count; i++) {
        WH(to_mpfr)(value, vector + i);
        require(mpfr_number_p(value));
        mpfr_get_q(values + i, value);
    }
    mpfr_clear(value);
    return values;
}
